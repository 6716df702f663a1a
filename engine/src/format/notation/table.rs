//! Transition tables: a header of symbols, and a row for each state.

use rustc_hash::FxHashSet;

use super::cells::{self, Row, Title};

use super::{Builder, Line};
use crate::Result;
use crate::document::PlainMove;
use crate::machine::equation::parse_targets;
use crate::machine::{Kind, Read, StateId, cell, label};
use crate::symbol::{Symbol, spelling};
use crate::text::counted;

const CORNERS: [&str; 10] =
    ["δ", "δ′", "δ'", "delta", "state", "states", "present state", "current state", "q/σ", "q\\σ"];
const OUTPUT_TITLES: [&str; 5] = ["output", "outputs", "out", "o/p", "output (λ)"];

enum Column {
    Moves(Vec<Read>),
    Output,
    /// A spreadsheet's empty column.
    Blank,
}

/// A table whose states have been added, in the order of its rows.
pub struct Frame<'a> {
    pub header: &'a Line,
    /// The title of each column after the states'.
    pub titles: Vec<String>,
    pub rows: Vec<Row<'a>>,
}

pub fn frame<'a>(body: &'a [Line], builder: &mut Builder<'_>) -> Result<Frame<'a>> {
    let (mut above, is_delimited) = cells::rows(body);
    let header_at = header_position(&above, is_delimited, builder)?;
    let mut rows = above.split_off(header_at + 1);
    for title in &above[..header_at] {
        let words: Vec<&str> = title.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
        builder.warn(title.line.number, format!("“{}” was taken as a title", words.join(" ")));
    }
    if !is_delimited {
        rows.iter_mut().for_each(|row| row.cells = cells::by_spaces(&row.line.text, true));
    }
    let header = &above[header_at];
    let titles = header.cells[corner_width(&header.cells, &rows, is_delimited)..].to_vec();
    for row in &rows {
        add_state(row, titles.len(), is_delimited, builder)?;
    }
    Ok(Frame { header: header.line, titles, rows })
}

pub fn read(body: &[Line], builder: &mut Builder<'_>) -> Result<()> {
    let Frame { header, titles, rows } = frame(body, builder)?;
    let columns = columns(header, &titles, builder)?;
    check_size(&rows, &columns, builder)?;
    infer_kind(header, &rows, &columns, builder)?;
    for (from, row) in rows.iter().enumerate() {
        for (text, column) in row.cells[1..].iter().zip(&columns) {
            add_cell(StateId::new(from), text, column, row.line, builder)?;
        }
    }
    Ok(())
}

/// The header is the line before the first row of a state; what stands above it is a title.
fn header_position(rows: &[Row<'_>], is_delimited: bool, builder: &Builder<'_>) -> Result<usize> {
    let cells = |row: &Row<'_>| if is_delimited { row.cells.clone() } else { cells::by_spaces(&row.line.text, true) };
    let (Some(first), Some(last)) = (rows.first(), rows.last()) else {
        return Err(crate::Error::input("there is no machine in it: it has no table and no δ equations"));
    };
    let all: Vec<Vec<String>> = rows.iter().map(cells).collect();
    // This corner over a column of full rows marks the header, however those rows look.
    if first.cells[0] == "δ" && all[1..].iter().all(|row| row.len() == first.cells.len()) {
        return Ok(0);
    }
    let width = cells(last).len();
    let name = |row: &[String]| cell::parse_name(Title::of(row.first().map_or("", String::as_str)).name);
    if all[0].first().is_some_and(|cell| Title::of(cell).start)
        && !name(&all[0]).is_empty()
        && width > 1
        && all[0].len() == width
    {
        return Err(first.line.error("the table has no header; put a line of symbols above this row"));
    }
    let names: FxHashSet<String> = all[1..].iter().map(|row| name(row)).collect();
    let targets = |text: &String| match parse_targets(text, 2).filter(|_| builder.kind == Kind::Turing) {
        Some(targets) => targets.into_iter().map(|(to, _)| cell::parse_name(to)).collect(),
        None => cell::parse_names(text.split('/').next().unwrap_or(text), &|name| names.contains(name)),
    };
    let is_row = |row: &Vec<String>| {
        let own = name(row);
        let is_target = || all.iter().any(|other| other.iter().skip(1).any(|text| targets(text).contains(&own)));
        let leads_to_rows = || {
            row[1..].iter().any(|text| !text.is_empty())
                && row[1..].iter().flat_map(targets).all(|to| names.contains(&to))
        };
        let is_named = |header: &Option<Line>| header.iter().any(|line| builder.names_in(&line.text).contains(&own));
        !own.is_empty()
            && (Title::of(&row[0]).start || !CORNERS.contains(&own.to_lowercase().as_str()))
            && (Title::of(&row[0]).is_marked()
                || (is_delimited || row.len() == width)
                    && (is_named(&builder.headers.start) || is_target() || leads_to_rows()))
    };
    /// Titles are looked for in this many lines at the top.
    const MOST_TITLES: usize = 12;
    let found = all[1..].iter().take(MOST_TITLES).position(is_row);
    if found.is_none() && builder.headers.is_empty() {
        return Err(first.line.error(
            "this is not a transition table or a δ equation; a table has a line of symbols, then a row for each state, with -> on the start",
        ));
    }
    // A line above the header that is as wide as the table may be a row whose marks or targets are mistyped.
    let found = found.unwrap_or(0);
    let is_like_row = |at: &usize| {
        !is_delimited && all[*at].len() == width && (width - 1..=width).contains(&rows[at - 1].cells.len())
    };
    let is_short = |at: usize| rows[at - 1].cells.iter().all(|cell| cell.chars().count() == 1);
    Ok((1..=found).find(|at| is_like_row(at) && is_short(*at)).map_or(found, |at| at - 1))
}

/// How many cells of the header stand over the states.
fn corner_width(titles: &[String], rows: &[Row<'_>], is_delimited: bool) -> usize {
    let first_width = rows.first().map_or(0, |row| row.cells.len());
    let corner_words = |count: usize| {
        titles.get(..count).is_some_and(|words| CORNERS.contains(&words.join(" ").to_lowercase().as_str()))
    };
    match () {
        () if is_delimited => usize::from(
            titles[0].is_empty() || corner_words(1) || rows.iter().all(|row| row.cells.len() <= titles.len()),
        ),
        () if corner_words(2) => 2,
        () => usize::from(titles.len() == first_width || corner_words(1) && titles.len() + 1 != first_width),
    }
}

fn columns(header: &Line, titles: &[String], builder: &mut Builder<'_>) -> Result<Vec<Column>> {
    let known = builder.headers.alphabet.clone();
    let mut seen = FxHashSet::default();
    let mut columns = Vec::new();
    for title in titles {
        let on_line = |error: crate::Error| error.on_line(header.number);
        let is_special =
            spelling::is_empty_word(title) || title == "other" || label::range(title).map_err(on_line)?.is_some();
        let column = match &known {
            _ if title.is_empty() => Column::Blank,
            _ if OUTPUT_TITLES.contains(&title.to_lowercase().as_str())
                && builder.headers.kind.is_none_or(|kind| kind == Kind::Moore) =>
            {
                Column::Output
            }
            Some(known) => Column::Moves(label::parse_reads(title, known).map_err(on_line)?),
            None if is_special => Column::Moves(label::parse_reads(title, &builder.listed).map_err(on_line)?),
            None => Column::Moves(vec![Read::Symbol(Symbol::new(&spelling::literal(title)))]),
        };
        if matches!(&column, Column::Moves(reads) if !reads.iter().all(|read| seen.insert(read.clone()))) {
            return Err(header.error(format!("the header has {title} twice")));
        }
        columns.push(column);
    }
    // Where the kind says so, a last column λ is the output function and not the empty word.
    let has_output = columns.iter().any(|column| matches!(column, Column::Output));
    if builder.kind == Kind::Moore && !has_output && titles.last().is_some_and(|title| title == "λ") {
        columns.pop();
        columns.push(Column::Output);
    }
    builder.listed = seen.iter().flat_map(Read::symbols).copied().collect();
    Ok(columns)
}

fn add_state(row: &Row<'_>, width: usize, is_delimited: bool, builder: &mut Builder<'_>) -> Result<()> {
    let title = Title::of(&row.cells[0]);
    let name = cell::parse_name(title.name);
    let filled = row.cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
    if name.is_empty() {
        return Err(row.line.error("this row has no state in its first cell"));
    }
    if filled > width || !is_delimited && filled < width {
        let hint =
            if filled < width { "; write - where there is no move" } else { "; write several states as {q0,q1}" };
        return Err(row
            .line
            .error(format!("the row of {name} has {}, but the header has {width}{hint}", counted(filled, "cell"))));
    }
    if builder.has_exactly(&name) {
        return Err(row.line.error(format!("{name} has a row already")));
    }
    let state = builder.add(&name);
    builder.parts.states[state.index()].accepting = title.accepting;
    builder.starts.extend(title.start.then_some((state, row.line.number)));
    Ok(())
}

/// A cell under a range is a move for each of its symbols, so a short table can be too large before any move is kept.
fn check_size(rows: &[Row<'_>], columns: &[Column], builder: &Builder<'_>) -> Result<()> {
    let fewest_moves = |(text, column): (&String, &Column)| match column {
        Column::Moves(reads) if !spelling::is_nothing(text) => reads.len(),
        _ => 0,
    };
    let in_row = |row: &Row<'_>| row.cells[1..].iter().zip(columns).map(fewest_moves).sum();
    builder.make_room_for_all(rows.iter().map(|row| (row.line, in_row(row))))
}

/// `q1/0` is a Mealy move. So is `q1, 0`, if every cell is such a pair and not all second parts are states.
fn infer_kind(header: &Line, rows: &[Row<'_>], columns: &[Column], builder: &mut Builder<'_>) -> Result<()> {
    let cells = || {
        let of_moves = rows
            .iter()
            .flat_map(|row| row.cells[1..].iter().zip(columns).map(move |(text, column)| (row, text, column)));
        of_moves.filter(|(_, text, column)| matches!(column, Column::Moves(_)) && !spelling::is_nothing(text))
    };
    let is_triple = |text: &str| {
        spelling::enclosed(text, '(', ')').is_some_and(|inner| spelling::split_names(inner, |c| c == ',').len() > 2)
    };
    if let Some((row, ..)) = cells().find(|(_, text, _)| is_triple(text)) {
        return Err(row.line.error("this row has a move of a Turing machine; if all are, add the line “kind: tm”"));
    }
    if builder.headers.kind.is_some() {
        return Ok(());
    }
    let pairs: Option<Vec<_>> = cells().map(|(_, text, _)| cell::bare_pair(text)).collect();
    let has_accepting = builder.headers.accepting.is_some() || builder.parts.states.iter().any(|state| state.accepting);
    if columns.iter().any(|column| matches!(column, Column::Output)) {
        builder.kind = Kind::Moore;
    } else if cells().any(|(_, text, _)| cell::marked_pair(text).is_some()) {
        builder.kind = Kind::Mealy;
    } else if let Some(pairs) = pairs.filter(|pairs| !pairs.is_empty() && !has_accepting) {
        if pairs.iter().all(|pair| builder.find(&cell::parse_name(pair.1)).is_some()) {
            builder.warn(
                header.number,
                "the pairs were read as sets of states; add the line “kind: mealy” if they are moves with outputs",
            );
        } else {
            builder.kind = Kind::Mealy;
        }
    }
    Ok(())
}

fn add_cell(from: StateId, text: &str, column: &Column, line: &Line, builder: &mut Builder<'_>) -> Result<()> {
    match column {
        Column::Blank if text.is_empty() => {}
        Column::Blank => return Err(line.error(format!("“{text}” stands in a column that has no symbol above it"))),
        Column::Output => builder.parts.states[from.index()].output = cell::parse_output(text),
        Column::Moves(reads) => {
            let targets = cell::parse(text, builder.kind, &|name| builder.find(name).is_some());
            for (name, output) in targets.map_err(|error| error.on_line(line.number))? {
                if builder.find(&name).is_none() {
                    builder.warn(line.number, format!("{name} has no row, so it was added with no moves"));
                }
                builder.make_room(reads.len(), line)?;
                let to = builder.state(&name);
                builder.parts.moves.extend(reads.iter().map(|read| PlainMove::new(from, to, read.clone(), output)));
            }
        }
    }
    Ok(())
}
