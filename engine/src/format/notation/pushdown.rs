//! A pushdown automaton, as δ equations or as a table with a row for each move.

use super::headers::Headers;
use super::{Builder, Line, cells, equations};
use crate::document::PlainMove;
use crate::machine::equation::Typed;
use crate::machine::{Kind, cell, label};
use crate::pushdown::equation;
use crate::pushdown::label::{is_indexed, parse_bottoms, parse_swaps};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::{Acceptance, Result};

/// The header of the table of moves.
pub fn titles(stacks: usize) -> &'static [&'static str] {
    match stacks {
        1 => &["State", "Input", "Pop", "Next state", "Push"],
        _ => &["State", "Input", "Pop 1", "Pop 2", "Next state", "Push 1", "Push 2"],
    }
}

/// The number of stacks, if `cells` are the header of a table of moves.
fn stacks_under(cells: &[String]) -> Option<usize> {
    (1..=2).find(|&stacks| titles(stacks).iter().all(|title| cells.iter().any(|cell| cell.eq_ignore_ascii_case(title))))
}

/// Only the first lines are looked at, so that a large table of another kind is not read twice.
pub fn is_pushdown(headers: &Headers, body: &[Line]) -> bool {
    const FIRST_LINES: usize = 6;
    let first = &body[..body.len().min(FIRST_LINES)];
    let has_move =
        |line: &Line| equations::is_equation(&line.text) && equation::parse(equations::split(&line.text)[0]).is_some();
    let is_evident =
        || first.iter().any(has_move) || cells::rows(first).0.iter().any(|row| stacks_under(&row.cells).is_some());
    headers.stack.is_some()
        || headers.acceptance.is_some()
        || headers.kind.map_or_else(is_evident, |kind| kind == Kind::Pushdown)
}

pub fn read(body: &[Line], builder: &mut Builder<'_>) -> Result<()> {
    if let Some(kind) = builder.headers.kind.filter(|&kind| kind != Kind::Pushdown) {
        return Err(crate::Error::input(format!(
            "a {} has no stack; remove the kind, or the lines about the stack",
            kind.noun()
        )));
    }
    if builder.headers.acceptance == Some(Acceptance::Halting) {
        return Err(crate::Error::input("a pushdown automaton accepts by final state or by empty stack"));
    }
    builder.kind = Kind::Pushdown;
    let rows =
        if body.iter().any(|line| equations::is_equation(&line.text)) { Vec::new() } else { cells::rows(body).0 };
    let selected;
    let moves: Vec<(&Line, Typed<'_>)> =
        match rows.iter().enumerate().find_map(|(at, row)| Some((at, stacks_under(&row.cells)?))) {
            Some((header, stacks)) => {
                rows[..header].iter().for_each(|row| builder.warn(row.line.number, "this was taken as a title"));
                selected = cells::selected(&rows[header], &rows[header + 1..], titles(stacks)).unwrap_or_default();
                selected.iter().map(|row| Ok((row.line, of_row(row, stacks)?))).collect::<Result<_>>()?
            }
            None if !rows.is_empty() => {
                return Err(rows[0].line.error(
                    "write moves as δ(q0, a, Z0) = (q1, aZ0), or under the header State, Input, Pop, Next state, Push",
                ));
            }
            None => equations::texts(body, builder).into_iter().map(of_equation).collect::<Result<_>>()?,
        };
    let stated = builder
        .headers
        .stack
        .as_ref()
        .map(|line| parse_bottoms(&line.text).map_err(|error| error.on_line(line.number)))
        .transpose()?;
    let stacks = stated.as_ref().map_or(moves.first().map_or(1, |first| first.1.others.len()), Vec::len);
    if let Some((line, typed)) = moves.iter().find(|(_, typed)| typed.others.len() != stacks) {
        let source = if stated.is_some() { "the “stack:” line" } else { "the first move" };
        return Err(line.error(
            format!("this move pops from {} stacks, but {source} has {stacks}", typed.others.len())
                .replace("1 stacks", "1 stack"),
        ));
    }
    add_moves(&moves, stated.iter().flatten().flatten().copied(), builder)?;
    builder.parts.stacks.bottoms = stated.unwrap_or_else(|| infer_bottoms(stacks, builder));
    builder.parts.stacks.acceptance = builder.headers.acceptance.unwrap_or_else(|| {
        if builder.headers.accepting.is_some() || moves.is_empty() {
            return Acceptance::FinalState;
        }
        builder.warnings.push("No final state is given, so it was taken to accept by empty stack.".to_owned());
        Acceptance::EmptyStack
    });
    Ok(())
}

fn of_equation<'a>((line, text): (&'a Line, &'a str)) -> Result<(&'a Line, Typed<'a>)> {
    let typed = equation::parse(text).filter(|_| equations::is_equation(text));
    Ok((line, typed.ok_or_else(|| line.error(format!("“{text}” is not an equation like δ(q0, a, Z0) = (q1, aZ0)")))?))
}

fn of_row<'a>(row: &'a cells::Row<'_>, stacks: usize) -> Result<Typed<'a>> {
    let (cells, width): (Vec<&str>, _) = (row.cells.iter().map(String::as_str).collect(), titles(stacks).len());
    if cells.contains(&"") {
        return Err(row
            .line
            .error(format!("a move has {width} cells; write ε where nothing is read, popped or pushed")));
    }
    let targets = vec![(cells[2 + stacks], cells[3 + stacks..width].to_vec())];
    Ok(Typed { from: cells[0], read: cells[1], others: cells[2..2 + stacks].to_vec(), targets })
}

fn add_moves(
    moves: &[(&Line, Typed<'_>)],
    bottoms: impl Iterator<Item = Symbol>,
    builder: &mut Builder<'_>,
) -> Result<()> {
    equations::check_ranges(moves.iter().map(|(line, typed)| (*line, typed.read)), builder)?;
    let inputs = equations::known_symbols(moves.iter().map(|(_, typed)| typed.read), builder);
    // What is popped alone is one symbol, unless it is made of others that are.
    let is_alone = |text: &&str| {
        !spelling::is_empty_word(text) && !text.is_empty() && spelling::split_symbols(text, ' ').len() == 1
    };
    let alone: Vec<&str> = moves.iter().flat_map(|(_, typed)| typed.others.iter().copied()).filter(is_alone).collect();
    let is_sure =
        |text: &&str| text.chars().count() == 1 || text.starts_with('"') || is_indexed(&spelling::canonical(text));
    let symbol = |text: &str| Symbol::new(&spelling::literal(text));
    let read = moves.iter().filter_map(|(_, typed)| label::parse_reads(typed.read, &inputs).ok()).flatten();
    let sure: Alphabet = (alone.iter().copied().filter(is_sure).map(symbol).chain(bottoms).chain(inputs.iter()))
        .chain(read.flat_map(|read| read.symbols().to_vec()))
        .collect();
    let is_word = |text: &&str| sure.split(text).into_iter().all(|part| sure.position(part).is_some());
    let known: Alphabet = alone.iter().copied().filter(|text| !is_word(text)).map(symbol).chain(sure.iter()).collect();
    moves.iter().for_each(|(_, typed)| _ = builder.state(&cell::parse_name(typed.from)));
    for (line, typed) in moves {
        let (from, reads) = (builder.state(&cell::parse_name(typed.from)), label::parse_reads(typed.read, &inputs));
        let reads = reads.map_err(|error| error.on_line(line.number))?;
        builder.make_room(reads.len() * typed.targets.len(), line)?;
        for (name, pushes) in &typed.targets {
            let (to, swaps) =
                (builder.state(&cell::parse_name(name)), Some(parse_swaps(&typed.others, pushes, &known)));
            builder.parts.moves.extend(
                reads
                    .iter()
                    .map(|read| PlainMove { swaps: swaps.clone(), ..PlainMove::new(from, to, read.clone(), None) }),
            );
        }
    }
    builder.listed = inputs;
    Ok(())
}

/// A stack starts with the first symbol that is popped though nothing else puts it there; or empty, if there is none.
fn infer_bottoms(stacks: usize, builder: &mut Builder<'_>) -> Vec<Option<Symbol>> {
    if builder.parts.moves.is_empty() {
        return builder.parts.stacks.bottoms.clone();
    }
    let bottom = |stack: usize| {
        let swaps = || builder.parts.moves.iter().filter_map(|step| Some(&step.swaps.as_ref()?[stack]));
        let pushed: Alphabet =
            swaps().flat_map(|swap| swap.push.iter().filter(|symbol| !swap.pop.contains(symbol))).copied().collect();
        swaps().flat_map(|swap| &swap.pop).copied().find(|&symbol| pushed.position(symbol).is_none())
    };
    let bottoms: Vec<Option<Symbol>> = (0..stacks).map(bottom).collect();
    let assumed = bottoms.iter().map(|bottom| bottom.map_or("empty".to_owned(), |bottom| format!("with {bottom}")));
    let assumed = assumed.collect::<Vec<_>>().join(", and the second ");
    builder.warnings.push(format!("There is no “stack:” line, so the stack was taken to start {assumed}."));
    bottoms
}
