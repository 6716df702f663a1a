//! Cuts the lines of a table into cells, by whatever divides them: bars, tabs, semicolons, commas, `&` or spaces.

use super::{Line, clean};
use crate::symbol::spelling;

const START_MARKS: [&str; 7] = ["-->", "->", "=>", "–>", "—>", "→", ">"];

pub struct Row<'a> {
    pub line: &'a Line,
    pub cells: Vec<String>,
}

/// The first cell of a row, taken apart.
pub struct Title<'a> {
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
}

impl<'a> Title<'a> {
    pub fn of(cell: &'a str) -> Self {
        let mut title = Self { start: false, accepting: false, name: cell.trim() };
        loop {
            if let Some(rest) = START_MARKS.iter().find_map(|mark| title.name.strip_prefix(mark)) {
                (title.start, title.name) = (true, rest.trim());
            } else if let Some(rest) = title.name.strip_prefix('*').or_else(|| title.name.strip_suffix('*')) {
                (title.accepting, title.name) = (true, rest.trim());
            } else {
                return title;
            }
        }
    }

    pub fn is_marked(&self) -> bool {
        self.start || self.accepting
    }
}

/// The rows, and whether a delimiter divides them, so that a cell can be empty.
pub fn rows(lines: &[Line]) -> (Vec<Row<'_>>, bool) {
    let Some(delimiter) = delimiter(lines) else {
        return (lines.iter().map(|line| Row { line, cells: by_spaces(&line.text, false) }).collect(), false);
    };
    let cells = |line: &Line| match delimiter {
        '|' => by_bars(&line.text),
        '&' => spelling::split_symbols(&line.text, '&').into_iter().map(str::to_owned).collect(),
        _ => as_csv(&line.text, delimiter),
    };
    let mut rows: Vec<Row<'_>> = lines.iter().map(|line| Row { line, cells: cells(line) }).collect();
    rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
    // Empty columns at the left go, and a column of nothing but marks joins the names.
    let is_marks = |row: &Row<'_>| {
        row.cells.len() < 2 || Title::of(&row.cells[0]).name.is_empty() || row.cells[1..].iter().all(String::is_empty)
    };
    while rows.last().is_some_and(|row| row.cells.len() > 1 && Title::of(&row.cells[0]).name.is_empty())
        && rows.iter().all(is_marks)
    {
        for row in rows.iter_mut().filter(|row| row.cells.len() > 1) {
            let marks = row.cells.remove(0);
            row.cells[0].insert_str(0, &marks);
        }
    }
    (rows, true)
}

fn delimiter(lines: &[Line]) -> Option<char> {
    let last = lines.last()?;
    let has = |line: &Line, delimiter: char| {
        spelling::top_level(&clean::masked(&line.text), true).iter().any(|&(_, c)| c == delimiter)
    };
    ['|', '\t', ';', '&', ','].into_iter().find(|&delimiter| {
        let divided = lines.iter().rev().take_while(|line| has(line, delimiter)).count();
        let header_has_it = divided >= 2.min(lines.len()) && !Title::of(&lines[lines.len() - divided].text).start;
        let fields = spelling::split_names(&last.text, |c| c == delimiter);
        match delimiter {
            // Tabs that only line columns up come in runs of different lengths, or mixed with spaces.
            '\t' => {
                header_has_it
                    && lines[lines.len() - divided..].iter().all(|line| {
                        let tabs = |line: &Line| line.text.trim_end().matches('\t').count();
                        tabs(line) <= lines[lines.len() - divided..].iter().take(3).map(tabs).max().unwrap_or(0)
                    })
                    && !is_aligned_by_tabs(&lines[lines.len() - divided..])
            }
            // A comma may also stand inside a cell of a table that spaces divide.
            ',' | ';' => header_has_it && (divided == lines.len() || by_spaces(fields[0], true).len() <= 1),
            _ => header_has_it,
        }
    })
}

/// Whether reading runs of white space as one divider gives a full table, while single tabs give a ragged one.
fn is_aligned_by_tabs(lines: &[Line]) -> bool {
    let Some((header, rows)) = lines.split_first() else { return false };
    let filled = |line: &Line| line.text.split('\t').map(|cell| !cell.trim().is_empty()).collect::<Vec<bool>>();
    let (columns, header_cells) = (filled(header), by_spaces(&header.text, false).len());
    let strays = |line: &Line| {
        filled(line).into_iter().enumerate().skip(1).any(|(at, full)| full && columns.get(at) != Some(&true))
    };
    let widths: Vec<usize> = rows.iter().map(|line| by_spaces(&line.text, true).len()).collect();
    let is_full = widths.iter().all(|&width| width == widths[0] && (header_cells..=header_cells + 1).contains(&width));
    is_full && rows.iter().any(strays)
}

/// Splits at white space. In a row of states (`glue`), marks join their name, and `q1, 0` or `q1 / 0` stays one cell.
pub fn by_spaces(text: &str, glue: bool) -> Vec<String> {
    let words = if glue { spelling::split_names(text, char::is_whitespace) } else { header_words(text) };
    let mut cells: Vec<String> = Vec::new();
    for word in words.into_iter().filter(|word| !word.is_empty()) {
        let only_marks = cells.len() == 1 && Title::of(&cells[0]).name.is_empty();
        match cells.last_mut() {
            Some(cell) if glue && (only_marks || cell.ends_with([',', '/']) || word.starts_with([',', '/'])) => {
                cell.push_str(word)
            }
            _ => cells.push(word.to_owned()),
        }
    }
    cells
}

/// In a header, brackets are symbols and do not group.
fn header_words(text: &str) -> Vec<&str> {
    spelling::split_symbols(text, '\t').into_iter().flat_map(|part| spelling::split_symbols(part, ' ')).collect()
}

pub fn by_bars(text: &str) -> Vec<String> {
    let mut cells = vec![String::new()];
    let mut characters = text.trim().chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = if character == '\\' { characters.next_if(char::is_ascii_punctuation) } else { None };
        match (escaped, character, cells.last_mut()) {
            (None, '|', _) => cells.push(String::new()),
            (None, '`', _) | (_, _, None) => {}
            (_, _, Some(cell)) => cell.push(escaped.unwrap_or(character)),
        }
    }
    if text.trim_start().starts_with('|') {
        cells.remove(0);
    }
    let unbolded =
        |cell: &str| cell.strip_prefix("**").and_then(|inner| inner.strip_suffix("**")).unwrap_or(cell).to_owned();
    cells.iter().map(|cell| unbolded(cell.trim())).collect()
}

pub fn as_csv(text: &str, delimiter: char) -> Vec<String> {
    if !text.contains('"') {
        // People type sets into such lines without the quotes that CSV asks for.
        let parts =
            if delimiter == ',' && text.contains(['{', '[']) || text.contains("(") && text.matches('(').count() > 1 {
                spelling::split_names(text, |c| c == delimiter)
            } else {
                text.split(delimiter).map(str::trim).collect()
            };
        return parts.into_iter().map(str::to_owned).collect();
    }
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter as u8).from_reader(text.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(|cell| cell.trim().to_owned()).collect()
}

/// Under `header`, each row's cells in the order of `titles`; `None` unless it has them all. Other columns are left out.
pub fn selected<'a>(header: &Row<'_>, rows: &[Row<'a>], titles: &[impl AsRef<str>]) -> Option<Vec<Row<'a>>> {
    let column = |title: &str| header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(title));
    let columns: Vec<usize> = titles.iter().map(|title| column(title.as_ref())).collect::<Option<_>>()?;
    let select = |row: &Row<'a>| Row {
        line: row.line,
        cells: columns.iter().map(|&at| row.cells.get(at).cloned().unwrap_or_default()).collect(),
    };
    Some(rows.iter().map(select).collect())
}
