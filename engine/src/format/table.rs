//! Writes the transition table: as aligned text, Markdown and CSV, which all read back, and as LaTeX.

use super::{latex, moves, tapes, tiles};
use crate::content::Content;
use crate::document::TransitionTable;
use crate::finite::row_title;
use crate::machine::{Kind, Read, StateId, label};
use crate::symbol::{Symbol, spelling};
use crate::text::{Text, math, prose};
use crate::turing::fields;
use crate::{Document, Error, Result};

/// The header lines that the table needs to read back as it is.
fn headers(document: &Document, table: &TransitionTable) -> Vec<String> {
    if let Some(tm) = document.tm() {
        return tapes::headers(tm);
    }
    let mut lines = Vec::new();
    let could_mislead = document
        .alphabet()
        .iter()
        .any(|symbol| symbol.as_str().to_lowercase().starts_with('o') && symbol.as_char().is_none());
    let is_evident = match document.kind() {
        Kind::Finite => document.states().iter().any(|state| state.accepting) && !could_mislead,
        _ => false,
    };
    if !is_evident {
        lines.push(format!("kind: {}", document.kind().code()));
    }
    if document.start().is_none() {
        lines.push("start:".to_owned());
    }
    if table.columns().iter().any(|column| matches!(column.0, Read::Word(_))) {
        lines.push(format!("alphabet: {}", label::spell_alphabet(&document.alphabet())));
    }
    lines
}

/// The header lines, and the cells in the text notation. `arrow` marks the start and `nothing` a cell with no move.
fn spelled(document: &Document, arrow: &str, nothing: &str) -> (Vec<String>, Vec<Vec<String>>) {
    match &*document.content {
        Content::Pushdown(pda) => return (moves::headers(pda), moves::spelled(pda)),
        Content::Turing(tm) if !tm.has_table() => return (tapes::headers(tm), tapes::spelled(tm)),
        Content::Pcp(instance) => return (vec![tiles::header(instance)], tiles::spelled(instance, nothing.is_empty())),
        _ => {}
    }
    let (table, alphabet) = (TransitionTable::new(document, false), document.alphabet());
    let is_moore = document.kind() == Kind::Moore;
    let title = |read: &Read| match label::spell_read(read, &alphabet) {
        // Bare, these would be taken for the output column, for marks, or for a header line.
        title if title.to_lowercase().starts_with("out") || title.contains(['>', ':', '=']) && !title.contains('"') => {
            read.symbols().iter().map(|symbol| spelling::quote(symbol.as_str())).collect()
        }
        title => inert_word(read.symbols(), title),
    };
    let titles = table.columns().iter().map(|column| {
        document.tapes().map_or_else(|| title(&column.0), |tapes| fields::spell_scan(tapes, column.scan()))
    });
    let mut rows =
        vec![std::iter::once("δ".to_owned()).chain(titles).chain(is_moore.then(|| "output".to_owned())).collect()];
    for (at, state) in document.states().iter().enumerate() {
        let id = StateId::new(at);
        let marks =
            [if document.start() == Some(id) { arrow } else { "" }, if state.accepting { "*" } else { "" }].concat();
        let cells = table.columns().iter().map(|column| table.spelling(id, column));
        let cells = cells.map(|cell| if cell.is_empty() { nothing.to_owned() } else { cell });
        let output = is_moore.then(|| label::spell_output(state.output));
        rows.push(std::iter::once(marks + &spelling::spell_name(&state.name)).chain(cells).chain(output).collect());
    }
    (headers(document, &table), rows)
}

/// Pads the cells of each column to one width.
pub fn aligned(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let padded = |(cell, width): (&String, &usize)| format!("{cell}{}", " ".repeat(width - cell.chars().count()));
    rows.iter().map(|row| row.iter().zip(&widths).map(padded).collect()).collect()
}

pub fn text(document: &Document) -> String {
    match &*document.content {
        Content::Pushdown(pda) => return moves::equations(pda),
        Content::Turing(tm) if !tm.has_table() => return tapes::equations(tm),
        Content::Pcp(instance) => return tiles::lines(instance),
        _ => {}
    }
    let (mut lines, mut rows) = spelled(document, "->", "-");
    let marks = |row: &Vec<String>| row[0].len() - row[0].trim_start_matches(['-', '>', '*']).len();
    let widest = rows.iter().map(marks).max().unwrap_or(0);
    for row in &mut rows {
        row[0] = " ".repeat(widest - marks(row)) + &row[0];
    }
    lines.extend(aligned(&rows).into_iter().map(|row| row.join("  ").trim_end().to_owned()));
    lines.join("\n") + "\n"
}

/// `text` with everything that Markdown could take for its own syntax escaped.
pub fn escape_markdown(text: &str) -> String {
    let escaped = |c: char| match c {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '$' | '#' | '~' | '!' => format!("\\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}

/// A Markdown table of cells that are escaped already.
pub fn markdown_table(rows: &[Vec<String>]) -> String {
    let mut rows = rows.to_vec();
    rows.insert(1, vec!["---".to_owned(); rows[0].len()]);
    aligned(&rows).into_iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
}

pub fn markdown(document: &Document) -> String {
    let (headers, rows) = spelled(document, "→", "–");
    let rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|cell| escape_markdown(cell)).collect()).collect();
    // In a code block, so that the symbols of an alphabet need no escapes.
    let headers = if headers.is_empty() { String::new() } else { format!("```\n{}\n```\n\n", headers.join("\n")) };
    headers + &markdown_table(&rows)
}

pub fn csv(document: &Document) -> Result<String> {
    let (headers, rows) = spelled(document, "→", "");
    // With the mark, spreadsheets read the file as UTF-8.
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer("\u{feff}".as_bytes().to_vec());
    let failed = |error: &dyn std::error::Error| Error::input(format!("the table cannot be written: {error}"));
    for header in headers {
        writer.write_record([header]).map_err(|error| failed(&error))?;
    }
    for row in rows {
        writer.write_record(row.iter().map(|cell| inert(cell))).map_err(|error| failed(&error))?;
    }
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|error| failed(&error))?).into_owned())
}

/// Each symbol in quotes of its own, if [`inert`] would otherwise quote the whole word and so make it one symbol.
pub fn inert_word(word: &[Symbol], spelled: String) -> String {
    if word.len() < 2 || inert(&spelled) == spelled {
        return spelled;
    }
    word.iter().map(|symbol| spelling::quote(symbol.as_str())).collect()
}

/// Quotes, in the notation's own way, what a spreadsheet would compute, or turn into a number or a date.
fn inert(cell: &str) -> String {
    let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    let survives = cell.parse::<u32>().is_ok_and(|number| number.to_string() == cell);
    match cell.split_once('/') {
        Some((name, output)) if is_number(name) => format!("{}/{output}", spelling::quote(name)),
        _ if cell.starts_with(['=', '+', '-', '@']) && !cell.contains('"') || is_number(cell) && !survives => {
            spelling::quote(cell)
        }
        _ if cell.starts_with(['=', '+', '-', '@']) => format!("{}{}", spelling::quote(&cell[..1]), &cell[1..]),
        _ => cell.to_owned(),
    }
}

fn shown(document: &Document) -> Vec<Vec<Text>> {
    let table = TransitionTable::new(document, false);
    let is_moore = document.kind() == Kind::Moore;
    let titles = table.columns().iter().map(|column| column.title());
    let mut rows: Vec<Vec<Text>> =
        vec![std::iter::once(math!("δ")).chain(titles).chain(is_moore.then(|| prose!("output"))).collect()];
    for (at, state) in document.states().iter().enumerate() {
        let id = StateId::new(at);
        let title = row_title(&state.text(), document.start() == Some(id), state.accepting);
        let cells = table.columns().iter().map(|column| table.text(id, column));
        rows.push(std::iter::once(title).chain(cells).chain(is_moore.then(|| Text::output(state.output))).collect());
    }
    rows
}

pub fn latex(document: &Document, snippet: bool) -> Result<String> {
    let set = |rows: Vec<Vec<Text>>| {
        latex::tabular(&rows.iter().map(|row| row.iter().map(latex::set).collect()).collect::<Vec<_>>())
    };
    let tabular = match &*document.content {
        Content::Pushdown(pda) => set(moves::shown(pda)),
        Content::Turing(tm) if !tm.has_table() => set(tapes::shown(tm)),
        Content::Pcp(instance) => set(instance.table()),
        Content::Grammar(_) => {
            let row = |line: Text| format!("  {} \\\\\n", latex::set(&line));
            format!(
                "\\begin{{tabular}}{{l}}\n{}\\end{{tabular}}\n",
                document.grammar()?.lines().into_iter().map(row).collect::<String>()
            )
        }
        _ => set(shown(document)),
    };
    Ok(if snippet { tabular } else { latex::cropped_document("", &tabular) })
}
