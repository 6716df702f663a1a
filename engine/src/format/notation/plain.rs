//! A finite automaton as programs write it: bare names, symbols of one character, and nothing to clean or to guess.
//!
//! Large files are like that, and this reads them in place, many times faster than the readers that allow for what
//! people type. It gives up at the first thing that is not plain, and those then read the text, or say what is wrong.

use super::cells::Title;
use super::{Builder, Headers, Line};
use crate::document::PlainMove;
use crate::machine::{Kind, Read, StateId};
use crate::symbol::{Symbol, spelling::is_bare};
use crate::{Document, Result};

/// The trap state, if a row has that name, and else no move.
const EMPTY_SET: &str = "∅";

pub fn read(text: &str) -> Option<Result<(Document, Vec<String>)>> {
    let (mut headers, mut body) = (Headers::default(), Vec::new());
    for (number, line) in (1..).zip(text.lines().map(trimmed)).filter(|(_, line)| !line.is_empty()) {
        if line.starts_with("# ") {
            continue;
        } else if body.is_empty() && is_plain_list(line) {
            headers.take(&Line { number, text: line.to_owned() }).ok()?.then_some(())?;
        } else if body.is_empty() && line.contains(':') {
            let line = Line::cleaned(number, line).ok().filter(|line| !super::written::is_rule(&line.text))?;
            headers.take(&line).ok()?.then_some(())?;
        } else {
            body.push((number, line));
        }
    }
    let is_finite = headers.kind.is_none_or(|kind| kind == Kind::Finite) && headers.tapes.is_empty();
    (is_finite && headers.regex.is_none() && headers.stack.is_none() && headers.acceptance.is_none()).then_some(())?;
    let mut builder = Builder::new(&headers);
    if body.first()?.1.starts_with("δ(") { equations(&body, &mut builder) } else { table(&body, &mut builder) }?;
    Some(builder.finish())
}

/// A header that may list thousands of states, and has nothing to clean.
fn is_plain_list(line: &str) -> bool {
    let names = line.strip_prefix("final: ").or_else(|| line.strip_prefix("states: "));
    names.is_some_and(|names| line.len() <= super::LONGEST_LIST && names.split(',').map(trimmed).all(is_bare))
}

fn trimmed(text: &str) -> &str {
    let bytes = text.as_bytes();
    let start = bytes.iter().position(|&byte| byte != b' ').unwrap_or(bytes.len());
    &text[start..bytes.iter().rposition(|&byte| byte != b' ').map_or(start, |last| last + 1)]
}

/// The text before and after the first `sign`. Over a few bytes, this is faster than a search for a pattern.
fn around(text: &str, sign: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == sign)?;
    Some((trimmed(&text[..at]), trimmed(&text[at + 1..])))
}

fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let word;
        (word, text) = around(text, b' ').unwrap_or((text, ""));
        Some(word).filter(|word| !word.is_empty())
    })
}

/// The symbols that have been met, by their bytes.
struct Symbols([Option<Symbol>; 128]);

impl Symbols {
    fn read(&mut self, text: &str) -> Option<Read> {
        match text.as_bytes() {
            &[byte] if is_bare(text) => {
                Some(Read::Symbol(*self.0[usize::from(byte)].get_or_insert_with(|| Symbol::new(text))))
            }
            _ => (text == "ε").then_some(Read::Epsilon),
        }
    }
}

/// Adds a move to each state in `cell`, which is `q1`, `{q0,q1}` or `-`.
fn add_moves(
    builder: &mut Builder<'_>,
    (from, read): (StateId, &Read),
    cell: &str,
    state: impl Fn(&mut Builder<'_>, &str) -> Option<StateId>,
) -> Option<()> {
    let add = |builder: &mut Builder<'_>, name: &str| {
        let to = state(builder, name)?;
        builder.parts.moves.push(PlainMove::new(from, to, read.clone(), None));
        crate::format::check_moves(builder.parts.moves.len()).ok()
    };
    match cell {
        _ if is_bare(cell) => add(builder, cell),
        EMPTY_SET if builder.has_exactly(cell) => add(builder, cell),
        EMPTY_SET | "-" => Some(()),
        _ => {
            let mut names = cell.strip_prefix('{')?.strip_suffix('}')?.split(',').map(trimmed);
            names.try_for_each(|name| is_bare(name).then(|| add(builder, name))?)
        }
    }
}

fn equations(body: &[(usize, &str)], builder: &mut Builder<'_>) -> Option<()> {
    let (mut symbols, mut moves) = (Symbols([None; 128]), Vec::with_capacity(body.len()));
    builder.reserve(body.len(), body.len());
    for (_, line) in body {
        let (from, rest) = around(line.strip_prefix("δ(")?, b',').filter(|(from, _)| is_bare(from))?;
        let (symbol, rest) = around(rest, b')')?;
        moves.push((builder.state(from), symbols.read(symbol)?, trimmed(rest.strip_prefix('=')?)));
    }
    for (from, read, cell) in moves {
        add_moves(builder, (from, &read), cell, |builder, name| Some(builder.state(name)))?;
    }
    builder.listed = builder.headers.alphabet.clone().unwrap_or_else(|| symbols.0.into_iter().flatten().collect());
    Some(())
}

fn table(body: &[(usize, &str)], builder: &mut Builder<'_>) -> Option<()> {
    let (((_, header), rows), mut symbols) = (body.split_first()?, Symbols([None; 128]));
    let titles = words(header.strip_prefix("δ ").map_or(header, trimmed));
    let columns: Vec<Read> = titles.map(|title| symbols.read(title)).collect::<Option<_>>()?;
    let has_repeats = (0..columns.len()).any(|at| columns[..at].contains(&columns[at]));
    // Without either sign, the header and the first row could be titles.
    let is_marked = header.starts_with('δ') || Title::of(rows.first()?.1).start;
    (is_marked && !has_repeats && !rows.is_empty()).then_some(())?;
    builder.reserve(rows.len(), rows.len().min(1 << 20) * columns.len().min(4));
    for &(number, row) in rows {
        let first = words(row).next()?;
        let (is_start, rest) = first.strip_prefix("->").map_or((false, first), |rest| (true, rest));
        let (is_accepting, name) = rest.strip_prefix('*').map_or((false, rest), |name| (true, name));
        ((is_bare(name) || name == EMPTY_SET) && !builder.has_exactly(name)).then_some(())?;
        let state = builder.add(name);
        builder.parts.states[state.index()].accepting = is_accepting;
        builder.starts.extend(is_start.then_some((state, number)));
    }
    for (from, (_, row)) in rows.iter().enumerate() {
        let mut cells = words(row).skip(1);
        for read in &columns {
            add_moves(builder, (StateId::new(from), read), cells.next()?, |builder, name| builder.find(name))?;
        }
        cells.next().is_none().then_some(())?;
    }
    builder.listed = symbols.0.into_iter().flatten().collect();
    Some(())
}
