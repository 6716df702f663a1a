//! δ equations: `δ(q0, a) = q1`, `= {q0, q1}` or `= (q1, 0)`, and outputs as `λ(q0) = 1` or `λ(q0, a) = 1`.

use rustc_hash::FxHashMap;

use super::{Builder, Line};
use crate::Result;
use crate::document::PlainMove;
use crate::machine::{Kind, Read, StateId, cell, label};
use crate::symbol::{Alphabet, Symbol, spelling};

const MOVE_FUNCTIONS: [&str; 6] = ["δ", "delta", "Delta", "d", "Δ", "∂"];
const OUTPUT_FUNCTIONS: [&str; 5] = ["λ", "lambda", "ω", "output", "out"];

struct Equation<'a> {
    line: &'a Line,
    is_output: bool,
    state: String,
    symbol: Option<&'a str>,
    value: &'a str,
}

/// Whether it is an output function, and the text after its opening bracket, if `text` starts an equation.
fn opening(text: &str) -> Option<(bool, &str)> {
    let (function, rest) = text.split_once('(')?;
    let function = function
        .trim_start_matches(|c: char| c.is_ascii_digit() || " \t.)-•".contains(c))
        .trim_end_matches([' ', '\'', '′']);
    let is_output = OUTPUT_FUNCTIONS.contains(&function);
    (is_output || MOVE_FUNCTIONS.contains(&function)).then_some((is_output, rest))
}

pub fn is_equation(text: &str) -> bool {
    opening(text).is_some()
}

/// A line may hold several equations, with commas, semicolons or spaces between them.
pub fn split(text: &str) -> Vec<&str> {
    let mut starts = vec![0];
    if text.matches('(').nth(1).is_some() {
        let gaps =
            spelling::top_level(text, true).into_iter().filter(|&(_, c)| ",; \t".contains(c)).map(|(at, _)| at + 1);
        let is_start = |&at: &usize| text[at..].starts_with(char::is_alphabetic) && is_equation(&text[at..]);
        starts.extend(gaps.filter(|at| text[..*at].contains('=') && is_start(at)));
    }
    starts.push(text.len());
    starts.windows(2).map(|pair| text[pair[0]..pair[1]].trim().trim_end_matches([',', ';', ' ', '\t'])).collect()
}

fn parse<'a>(line: &'a Line, text: &'a str) -> Result<Equation<'a>> {
    let shape = || line.error(format!("“{text}” is not an equation like δ(q0, a) = q1"));
    let (is_output, rest) = opening(text).ok_or_else(shape)?;
    let at_equals = |(at, _): (usize, char)| {
        let after = rest[at..].strip_prefix(')')?.trim_start_matches([' ', '\t', '&']);
        Some((&rest[..at], ["=", "→", "->", ":="].iter().find_map(|sign| after.strip_prefix(sign))?.trim()))
    };
    let (arguments, value) = spelling::top_level(rest, false).into_iter().find_map(at_equals).ok_or_else(shape)?;
    let (state, symbol) = match spelling::split_names(arguments, |c| c == ',')[..] {
        [state] if is_output => (state, None),
        [state, symbol] if !symbol.is_empty() => (state, Some(symbol)),
        [state, "", ""] => (state, Some("\",\"")),
        _ => return Err(shape()),
    };
    if state.is_empty() || value.is_empty() {
        return Err(shape());
    }
    let value = value.strip_suffix('.').filter(|value| !value.is_empty()).unwrap_or(value);
    Ok(Equation { line, is_output, state: cell::parse_name(state), symbol, value })
}

/// The text of each equation, after any titles.
pub fn texts<'a>(body: &'a [Line], builder: &mut Builder<'_>) -> Vec<(&'a Line, &'a str)> {
    let (titles, rest) =
        body.split_at(body.iter().take_while(|line| !is_equation(&line.text) && !line.text.contains('=')).count());
    titles.iter().for_each(|line| builder.warn(line.number, format!("“{}” was taken as a title", line.text.trim())));
    rest.iter().flat_map(|line| split(&line.text).into_iter().map(move |text| (line, text))).collect()
}

pub fn read(body: &[Line], builder: &mut Builder<'_>) -> Result<()> {
    let equations: Vec<Equation<'_>> =
        texts(body, builder).into_iter().map(|(line, text)| parse(line, text)).collect::<Result<_>>()?;
    check_ranges(equations.iter().filter_map(|equation| Some((equation.line, equation.symbol?))), builder)?;
    let has_pairs = infer_kind(&equations, builder)?;
    for equation in &equations {
        builder.state(&equation.state);
    }
    let known = known_symbols(equations.iter().filter_map(|equation| equation.symbol), builder);
    let mut outputs: FxHashMap<(StateId, Read), Option<Symbol>> = FxHashMap::default();
    for equation in &equations {
        let (from, on_line) =
            (builder.state(&equation.state), |error: crate::Error| error.on_line(equation.line.number));
        let Some(symbol) = equation.symbol else {
            builder.parts.states[from.index()].output = cell::parse_output(equation.value);
            continue;
        };
        let reads = label::parse_reads(symbol, &known).map_err(on_line)?;
        if let [Read::Word(word)] = &reads[..]
            && builder.headers.alphabet.is_none()
        {
            builder.warn(
                equation.line.number,
                format!("{symbol} was read as {} symbols in a row; quote it if it is one", word.len()),
            );
        }
        if equation.is_output {
            outputs.extend(reads.into_iter().map(|read| ((from, read), cell::parse_output(equation.value))));
            continue;
        }
        let kind = if has_pairs { Kind::Mealy } else { Kind::Finite };
        for (name, output) in
            cell::parse(equation.value, kind, &|name| builder.find(name).is_some()).map_err(on_line)?
        {
            builder.make_room(reads.len(), equation.line)?;
            let to = builder.state(&name);
            builder.parts.moves.extend(reads.iter().map(|read| PlainMove::new(from, to, read.clone(), output)));
        }
    }
    if !outputs.is_empty() {
        for step in &mut builder.parts.moves {
            step.output = outputs.get(&(step.from, step.read.clone())).copied().unwrap_or(step.output);
        }
    }
    builder.listed = known;
    Ok(())
}

/// Sets the kind, and returns whether the right sides of δ are pairs of a state and an output.
fn infer_kind(equations: &[Equation<'_>], builder: &mut Builder<'_>) -> Result<bool> {
    let mut has_pairs = false;
    for equation in equations {
        let list = spelling::enclosed(equation.value, '{', '}').unwrap_or(equation.value);
        let first = spelling::split_names(list, |c| c == ',')[0];
        if spelling::enclosed(first, '(', ')').is_some_and(|inner| spelling::split_names(inner, |c| c == ',').len() > 2)
        {
            return Err(equation.line.error("this is a move of a Turing machine; if all are, add the line “kind: tm”"));
        }
        let is_pair = !equation.is_output && cell::marked_pair(first).is_some();
        has_pairs |= is_pair;
        let implied = match equation.symbol {
            None => Kind::Moore,
            Some(_) if is_pair || equation.is_output => Kind::Mealy,
            Some(_) => continue,
        };
        if builder.kind != implied && (builder.kind != Kind::Finite || builder.headers.kind.is_some()) {
            return Err(equation.line.error(format!(
                "this is an equation of a {}, not of a {}",
                implied.noun(),
                builder.kind.noun()
            )));
        }
        builder.kind = implied;
    }
    Ok(has_pairs)
}

/// Ranges are counted before any is kept, since outputs and symbols are gathered from them as well as moves.
pub fn check_ranges<'a>(reads: impl Iterator<Item = (&'a Line, &'a str)>, builder: &Builder<'_>) -> Result<()> {
    let length = |read: &str| label::range(read).ok().flatten().map_or(0, |symbols| symbols.len());
    builder.make_room_for_all(reads.map(|(line, read)| (line, length(read))))
}

/// With no declared alphabet, run-together text is one symbol, unless it is made of symbols that stand alone.
pub fn known_symbols<'a>(reads: impl Iterator<Item = &'a str>, builder: &Builder<'_>) -> Alphabet {
    if let Some(declared) = &builder.headers.alphabet {
        return declared.clone();
    }
    let is_plain = |text: &&str| !spelling::is_empty_word(text) && *text != "other" && !text.contains([' ', '"']);
    let is_range = |text: &&str| !matches!(label::range(text), Ok(None));
    let written = reads.filter(|text| is_plain(text) && !is_range(text));
    let written: Alphabet = written.map(|text| Symbol::new(&spelling::canonical(text))).collect();
    let is_word =
        |symbol: &Symbol| symbol.as_char().is_none() && symbol.as_str().chars().all(|c| written.has(&c.to_string()));
    written.iter().filter(|symbol| !is_word(symbol)).collect()
}
