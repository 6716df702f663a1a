//! A Turing machine: as a table of symbols, as δ equations, as a table with a row for each move, or in the short form
//! of busy beavers, `1RB1LB_1LA1RZ`.

use super::headers::Headers;
use super::{Builder, Line, cells, equations, table};
use crate::document::PlainMove;
use crate::machine::equation::{self, Typed, parse_targets};
use crate::machine::{Kind, StateId, Transition, cell};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::turing::fields::{self, Source};
use crate::turing::{Shape, Shift, Storage, TapeMove, Tapes, Tm};
use crate::{Error, Result};

/// Pairs that books use for the ends of a bounded tape.
const MARKERS: [[&str; 2]; 5] = [["<", ">"], ["⊢", "⊣"], ["[", "]"], ["¢", "$"], ["#", "$"]];

/// A move as it was typed.
struct Written<'a> {
    line: &'a Line,
    from: String,
    scans: Vec<String>,
    to: String,
    deeds: Vec<String>,
}

/// The header of the table that has a row for each move.
pub fn titles(tapes: &Tapes) -> Vec<String> {
    let each = |title: &str, count: usize| {
        (1..=count).map(|at| if count == 1 { title.to_owned() } else { format!("{title} {at}") }).collect::<Vec<_>>()
    };
    let (count, is_counting) = (tapes.heads, tapes.storage == Storage::Counters);
    let (scans, deeds) = match is_counting {
        true => ([each("Input", 1), each("Test", count - 1)].concat(), each("Change", count - 1)),
        false => (each("Read", count), [each("Write", count), each("Move", count)].concat()),
    };
    [each("State", 1), scans, each("Next state", 1), deeds].concat()
}

/// Settings with as many tapes or counters, if `cells` are the header of a table with a row for each move.
fn settings_under(cells: &[String]) -> Option<Tapes> {
    let has = |title: &String| cells.iter().any(|cell| cell.eq_ignore_ascii_case(title));
    let candidates = (1..=Tapes::MOST_HEADS)
        .rev()
        .flat_map(|count| [Tapes { heads: count, ..Tapes::default() }, Tapes::of_counters(count)]);
    candidates.filter(|_| has(&"next state".to_owned())).find(|tapes| titles(tapes).iter().all(has))
}

fn is_beaver(text: &str) -> bool {
    let is_move = |step: &[u8]| matches!(step, [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z'] | b"---");
    let rows: Vec<&[u8]> = text.trim().split('_').map(str::as_bytes).collect();
    rows.len() <= 26
        && rows
            .iter()
            .all(|row| row.len() == rows[0].len() && (6..=30).contains(&row.len()) && row.chunks(3).all(is_move))
}

/// Only the first lines are looked at, so that a large table of another kind is not read twice.
pub fn is_turing(headers: &Headers, body: &[Line]) -> Result<bool> {
    const FIRST_LINES: usize = 8;
    let first = &body[..body.len().min(FIRST_LINES)];
    let ends_in_shift =
        |targets: &[equation::Target<'_>]| targets.first().and_then(|(_, deeds)| Shift::parse(deeds.last()?)).is_some();
    let has_move = |line: &Line| match equations::is_equation(&line.text) {
        true => equation::parse(equations::split(&line.text)[0], |others| Some(2 * others + 2))
            .is_some_and(|typed| ends_in_shift(&typed.targets)),
        false => line.text.split('(').skip(1).take(FIRST_LINES).any(|cell| {
            cell.split_once(')')
                .and_then(|(inner, _)| parse_targets(inner, 2))
                .is_some_and(|targets| ends_in_shift(&targets))
        }),
    };
    let is_grammar =
        || first.iter().any(|line| super::written::is_rule(&line.text) && !equations::is_equation(&line.text));
    let is_evident = || {
        first.iter().any(has_move)
            || cells::rows(first).0.iter().any(|row| settings_under(&row.cells).is_some())
            || matches!(first, [only] if is_beaver(&only.text))
    };
    match (headers.kind, headers.tapes.first()) {
        (Some(kind), Some((key, line))) if kind != Kind::Turing => {
            Err(line.error(format!("a {} has no {key}", kind.noun())))
        }
        (Some(kind), _) => Ok(kind == Kind::Turing),
        (None, stated) => {
            Ok(stated.is_some() || headers.regex.is_none() && headers.stack.is_none() && !is_grammar() && is_evident())
        }
    }
}

pub fn read(body: &[Line], builder: &mut Builder<'_>) -> Result<()> {
    if let Some(line) = &builder.headers.stack {
        return Err(line.error("a Turing machine has no stack"));
    }
    builder.kind = Kind::Turing;
    let (mut tapes, mut listed) = (stated_settings(builder.headers)?, Vec::new());
    let is_stated = |key: &str| builder.headers.tapes.iter().any(|(own, _)| own == key);
    let [mut has_blank, has_markers, has_shape] = ["blank", "markers", "tape"].map(is_stated);
    let has_count = ["tapes", "heads", "counters"].into_iter().any(is_stated);
    let moves = match body {
        [] => Vec::new(),
        [only] if is_beaver(&only.text) => {
            (tapes.blank, has_blank) = (Symbol::new("0"), true);
            of_beaver(only, builder)
        }
        _ if body.iter().any(|line| equations::is_equation(&line.text)) => of_equations(body, &tapes, builder)?,
        _ => of_rows(body, builder).transpose().unwrap_or_else(|| of_table(body, &mut listed, builder))?,
    };
    let scanned = || moves.iter().flat_map(|step| &step.scans).chain(&listed).map(|scan| spelling::literal(scan));
    if !has_count && let Some(first) = moves.first() {
        tapes.heads = first.scans.len();
    }
    if !has_blank && tapes.storage != Storage::Counters {
        let blank = fields::BLANKS
            .into_iter()
            .chain(["B", "Δ", "Λ", "λ", "#"])
            .find(|&blank| scanned().any(|scan| scan == blank));
        tapes.blank = blank.map_or(tapes.blank, Symbol::new);
        builder.warnings.push(format!("There is no “blank:” line, so the blank was taken to be {}.", tapes.blank));
    }
    if tapes.shape == Shape::Bounded && !has_markers {
        let is_used = |pair: &&[&str; 2]| {
            !pair.contains(&tapes.blank.as_str()) && scanned().any(|scan| pair.contains(&scan.as_str()))
        };
        tapes.markers = MARKERS.iter().find(is_used).map_or(tapes.markers, |pair| pair.map(Symbol::new));
        builder.warnings.push(format!(
            "There is no “markers:” line, so the end markers were taken to be {} and {}.",
            tapes.markers[0], tapes.markers[1]
        ));
    }
    let is_vertical = |step: &Written<'_>| {
        step.deeds.iter().skip(tapes.heads).any(|way| Shift::parse(way).is_some_and(|shift| shift.offset().1 != 0))
    };
    if !has_shape && tapes.shape == Shape::TwoWay && moves.iter().any(is_vertical) {
        tapes.shape = Shape::Grid;
    }
    tapes.check()?;
    add_moves(&moves, &tapes, builder)?;
    builder.parts.declared = builder.headers.alphabet.clone().or_else(|| with_unused(&listed, &tapes, builder));
    builder.parts.tapes = tapes;
    Ok(())
}

fn stated_settings(headers: &Headers) -> Result<Tapes> {
    let is_counting = headers.variant == "counter" || headers.tapes.iter().any(|(key, _)| key == "counters");
    let mut tapes = if is_counting { Tapes::of_counters(1) } else { Tapes::default() };
    (tapes.acceptance, tapes.is_enumerator) = (headers.acceptance.unwrap_or_default(), headers.variant == "enumerator");
    tapes.shape =
        if matches!(headers.variant.as_str(), "lba" | "linear bounded") { Shape::Bounded } else { Shape::TwoWay };
    for (key, line) in &headers.tapes {
        let symbol = |text: &str| {
            fields::parse_symbol(&Tapes::default(), text, Source::File).map_err(|error| error.on_line(line.number))
        };
        let count = || {
            line.text
                .parse::<usize>()
                .ok()
                .filter(|count| (1..=Tapes::MOST_HEADS).contains(count))
                .ok_or_else(|| line.error(format!("give a number of {key} from 1 to {}", Tapes::MOST_HEADS)))
        };
        match key.as_str() {
            "blank" if line.text.is_empty() => return Err(line.error("name the blank symbol, as in “blank: B”")),
            "blank" => tapes.blank = symbol(&line.text)?,
            "tape" => {
                let shape =
                    Shape::ALL.iter().find(|shape| shape.code() == line.text.to_lowercase().replace([' ', '_'], "-"));
                tapes.shape = *shape.ok_or_else(|| line.error("the tape is two-way, one-way, bounded or grid"))?;
            }
            "markers" => match spelling::split_symbols(&line.text, ',')[..] {
                [left, right] => tapes.markers = [symbol(left)?, symbol(right)?],
                _ => return Err(line.error("name the left and the right end marker, as in “markers: <, >”")),
            },
            "numbers" => tapes.numbers = Some(spelling::literal(&line.text)),
            "counters" => tapes.heads = count()? + 1,
            _ if is_counting
                || headers.tapes.iter().filter(|(key, _)| key == "tapes" || key == "heads").count() > 1 =>
            {
                return Err(line.error("a machine has several tapes, or several heads on one tape, or counters"));
            }
            _ => {
                (tapes.heads, tapes.storage) =
                    (count()?, if key == "heads" { Storage::OneTape } else { Storage::Tapes })
            }
        }
    }
    Ok(tapes)
}

fn owned(fields: &[&str]) -> Vec<String> {
    fields.iter().map(|&field| field.to_owned()).collect()
}

fn of_equations<'a>(body: &'a [Line], tapes: &Tapes, builder: &mut Builder<'_>) -> Result<Vec<Written<'a>>> {
    let mut moves = Vec::new();
    for (line, text) in equations::texts(body, builder) {
        let typed = equation::parse(text, |others| {
            Some(if tapes.storage == Storage::Counters { others } else { 2 * others + 2 })
        });
        let Typed { from, read, others, targets } = typed
            .ok_or_else(|| line.error(format!("“{text}” is not an equation like {}", tapes.example_equation())))?;
        let scans = owned(&[vec![read], others].concat());
        moves.extend(targets.iter().map(|(to, deeds)| Written {
            line,
            from: cell::parse_name(from),
            scans: scans.clone(),
            to: cell::parse_name(to),
            deeds: owned(deeds),
        }));
    }
    Ok(moves)
}

/// `None` if it has no such header.
fn of_rows<'a>(body: &'a [Line], builder: &mut Builder<'_>) -> Result<Option<Vec<Written<'a>>>> {
    let rows = cells::rows(body).0;
    let Some((header, tapes)) = rows.iter().enumerate().find_map(|(at, row)| Some((at, settings_under(&row.cells)?)))
    else {
        return Ok(None);
    };
    rows[..header].iter().for_each(|row| builder.warn(row.line.number, "this was taken as a title"));
    let (scans, width) = (tapes.heads, titles(&tapes).len());
    let step = |row: &cells::Row<'a>| {
        if row.cells.contains(&String::new()) {
            return Err(row.line.error(format!("a move has {width} cells, none of them empty")));
        }
        let [from, to] = [0, scans + 1].map(|at| cell::parse_name(&row.cells[at]));
        Ok(Written {
            line: row.line,
            from,
            scans: row.cells[1..=scans].to_vec(),
            to,
            deeds: row.cells[scans + 2..width].to_vec(),
        })
    };
    cells::selected(&rows[header], &rows[header + 1..], &titles(&tapes))
        .unwrap_or_default()
        .iter()
        .map(step)
        .collect::<Result<_>>()
        .map(Some)
}

/// `listed` gets the symbols of the header.
fn of_table<'a>(body: &'a [Line], listed: &mut Vec<String>, builder: &mut Builder<'_>) -> Result<Vec<Written<'a>>> {
    let (table::Frame { header, titles, rows }, mut moves) = (table::frame(body, builder)?, Vec::new());
    listed.extend(titles.iter().filter(|title| !title.is_empty()).cloned());
    if let Some((_, twice)) = listed.iter().enumerate().find(|(at, title)| listed[..*at].contains(title)) {
        return Err(header.error(format!("the header has {twice} twice")));
    }
    for (at, row) in rows.iter().enumerate() {
        for (text, title) in row.cells[1..].iter().zip(&titles).filter(|(text, _)| !text.is_empty()) {
            let targets = parse_targets(text, 2).filter(|_| !title.is_empty());
            for (to, deeds) in targets
                .ok_or_else(|| row.line.error(format!("“{text}” is not a move like (q1, X, R) under a symbol")))?
            {
                let (from, to) = (builder.parts.states[at].name.clone(), cell::parse_name(to));
                if builder.find(&to).is_none() {
                    builder.warn(row.line.number, format!("{to} has no row, so it was added with no moves"));
                    builder.add(&to);
                }
                moves.push(Written {
                    line: row.line,
                    from: from.to_string(),
                    scans: vec![title.clone()],
                    to,
                    deeds: owned(&deeds),
                });
            }
        }
    }
    Ok(moves)
}

/// Each state, from A on, has a move for 0, 1 and so on. A state with no row halts.
fn of_beaver<'a>(line: &'a Line, builder: &mut Builder<'_>) -> Vec<Written<'a>> {
    let (rows, mut moves) = (line.text.trim().split('_').zip('A'..), Vec::new());
    rows.clone().for_each(|(_, name)| _ = builder.add(&name.to_string()));
    builder.starts.push((StateId::new(0), line.number));
    for (row, from) in rows {
        for (scan, step) in
            (0..row.len() / 3).map(|scan| (scan, &row[3 * scan..][..3])).filter(|(_, step)| *step != "---")
        {
            if builder.find(&step[2..]).is_none() {
                let halt = builder.add(&step[2..]);
                builder.parts.states[halt.index()].accepting = true;
            }
            moves.push(Written {
                line,
                from: from.to_string(),
                scans: vec![scan.to_string()],
                to: step[2..].to_owned(),
                deeds: owned(&[&step[..1], &step[1..2]]),
            });
        }
    }
    moves
}

fn add_moves(moves: &[Written<'_>], tapes: &Tapes, builder: &mut Builder<'_>) -> Result<()> {
    moves.iter().for_each(|step| _ = builder.state(&step.from));
    for step in moves {
        let [scans, deeds] =
            [&step.scans, &step.deeds].map(|fields| fields.iter().map(String::as_str).collect::<Vec<_>>());
        let label = match scans.len() == tapes.heads && deeds.len() == fields::deed_count(tapes) {
            true => fields::parse(tapes, &scans, &deeds, Source::File),
            false => Err(Error::input(format!(
                "this move does not have the form of the machine’s, {}",
                tapes.example_equation()
            ))),
        };
        let (from, to) = (builder.state(&step.from), builder.state(&step.to));
        builder.parts.moves.push(PlainMove::on_tapes(
            from,
            to,
            label.map_err(|error| error.on_line(step.line.number))?.0,
        ));
    }
    Ok(())
}

/// A column with no moves can only be that of an input symbol, so the alphabet is then declared with it.
fn with_unused(listed: &[String], tapes: &Tapes, builder: &Builder<'_>) -> Option<Alphabet> {
    let moves = builder
        .parts
        .moves
        .iter()
        .filter_map(|step| Some(Transition { from: step.from, to: step.to, label: TapeMove(step.acts.clone()?) }));
    let mut tm = Tm::new(Vec::new(), None, moves.collect());
    tm.settings = tapes.clone();
    let (used, symbols) = (
        tm.tape_alphabet(),
        listed.iter().filter_map(|title| fields::parse_scan(tapes, title, Source::File).ok()?.symbol()),
    );
    let unused: Alphabet = symbols.filter(|symbol| !used.contains(symbol)).collect();
    (unused.len() > 0).then(|| unused.union(&tm.alphabet()))
}
