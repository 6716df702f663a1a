//! A move as the two lists that labels, cells and equations all share: what is scanned, and what is then done.
//!
//! With k heads that is k scans, then k symbols and k directions. For a counter machine it is the input and a test of
//! each counter, then a change of each.

use super::{Act, Scan, Shift, Storage, TapeMove, Tapes, zero};
use crate::symbol::{Symbol, spelling};
use crate::text::{Text, math};
use crate::{Error, Result};

/// In the window each of these is the blank, whatever that is called. In a file, a blank that is not stated is one of them.
pub const BLANKS: [&str; 4] = ["□", "␣", "⊔", "_"];

/// Where a move was typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Window,
    File,
}

fn is_wildcard(text: &str) -> bool {
    matches!(text, "~" | "other")
}

/// How many fields say what is done.
pub fn deed_count(tapes: &Tapes) -> usize {
    if tapes.storage == Storage::Counters { tapes.heads - 1 } else { 2 * tapes.heads }
}

pub fn parse_symbol(tapes: &Tapes, text: &str, source: Source) -> Result<Symbol> {
    if text.is_empty() || source == Source::Window && (BLANKS.contains(&text) || spelling::is_empty_word(text)) {
        return Ok(tapes.blank);
    }
    if spelling::split_symbols(text, ' ').len() > 1 {
        return Err(Error::input(format!("a cell holds one symbol, and “{text}” is several")));
    }
    Ok(Symbol::new(&spelling::literal(text)))
}

pub fn parse_scan(tapes: &Tapes, text: &str, source: Source) -> Result<Scan> {
    match text.strip_prefix(['!', '¬']).filter(|rest| !rest.is_empty()) {
        _ if is_wildcard(text) => Ok(Scan::Any),
        Some(rest) => parse_symbol(tapes, rest, source).map(Scan::Except),
        None => parse_symbol(tapes, text, source).map(Scan::Symbol),
    }
}

fn parse_counter(test: &str, change: &str) -> Result<Act> {
    let bare = |text: &str| spelling::literal(text).replace(' ', "").replace('−', "-").to_lowercase();
    let scan = match bare(test).as_str() {
        "=0" | "0" | "zero" => Scan::Symbol(zero()),
        ">0" | "≠0" | "!0" | "!=0" | "+" => Scan::Except(zero()),
        "~" | "" | "any" | "ε" => Scan::Any,
        _ => return Err(Error::input(format!("“{test}” is not a test of a counter; write =0, >0, or ~ for none"))),
    };
    let shift = match bare(change).as_str() {
        "+1" | "+" | "1" | "inc" => Shift::Right,
        "-1" | "-" | "dec" => Shift::Left,
        "0" | "" | "~" | "ε" => Shift::Stay,
        _ => return Err(Error::input(format!("“{change}” is not a change of a counter; write +1, -1 or 0"))),
    };
    Ok(Act::new(scan, None, shift))
}

/// There must be a scan for each head, and [`deed_count`] deeds.
pub fn parse(tapes: &Tapes, scans: &[&str], deeds: &[&str], source: Source) -> Result<TapeMove> {
    let act = |head: usize| match tapes.storage {
        Storage::Counters if head > 0 => parse_counter(scans[head], deeds[head - 1]),
        Storage::Counters if scans[0].is_empty() || spelling::is_empty_word(scans[0]) => Ok(Act::IDLE),
        Storage::Counters => Ok(tapes.reading(Some(parse_symbol(tapes, scans[0], source)?))),
        _ => {
            let (write, way) = (deeds[head], deeds[tapes.heads + head]);
            let ways = if tapes.shape == super::Shape::Grid { "L, R, U, D or S" } else { "L, R, or S to stay" };
            let shift =
                Shift::parse(way).ok_or_else(|| Error::input(format!("“{way}” is not a direction; write {ways}")))?;
            let write = (!is_wildcard(write)).then(|| parse_symbol(tapes, write, source)).transpose()?;
            Ok(Act::new(parse_scan(tapes, scans[head], source)?, write, shift))
        }
    };
    let step = TapeMove((0..tapes.heads).map(act).collect::<Result<_>>()?);
    tapes.check_move(&step.0).map(|()| step)
}

pub fn spell_symbol(tapes: &Tapes, symbol: Symbol) -> String {
    match symbol.as_str() {
        text @ ("#" | "$" | "*" | "⊢" | "⊣" | "¢") => text.to_owned(),
        text if symbol == tapes.blank && BLANKS.contains(&text) => text.to_owned(),
        text @ "~" => spelling::quote(text),
        _ => crate::machine::label::spell_symbol(symbol),
    }
}

pub fn spell_scan(tapes: &Tapes, scan: Scan) -> String {
    let sign = ["", "!", "~"][usize::from(scan.vagueness())];
    scan.symbol().map_or(sign.to_owned(), |symbol| format!("{sign}{}", spell_symbol(tapes, symbol)))
}

pub fn scan_text(scan: Scan) -> Text {
    // Bare, these would read as the wildcard and as punctuation.
    let symbol =
        |symbol: Symbol| math!(if matches!(symbol.as_str(), "~" | ",") { "“{}”" } else { "{}" }, Text::symbol(symbol));
    match scan {
        Scan::Symbol(scanned) => symbol(scanned),
        Scan::Except(other) => math!("!{}", symbol(other)),
        Scan::Any => math!("~"),
    }
}

/// The scans and the deeds, with `scan` for whatever names a symbol and `sign` for the rest.
fn fields<T>(tapes: &Tapes, step: &TapeMove, scan: impl Fn(Scan) -> T, sign: impl Fn(&str) -> T) -> [Vec<T>; 2] {
    let acts = step.0.iter();
    if tapes.storage == Storage::Counters {
        let input = if step.0[0] == Act::IDLE { sign("ε") } else { scan(step.0[0].scan) };
        let tests = acts.clone().skip(1).map(|act| sign(["=0", ">0", "~"][usize::from(act.scan.vagueness())]));
        let changes = acts.skip(1).map(|act| sign(["-1", "0", "+1"][(act.shift.offset().0 + 1) as usize]));
        return [std::iter::once(input).chain(tests).collect(), changes.collect()];
    }
    let writes = acts.clone().map(|act| scan(act.written().map_or(Scan::Any, Scan::Symbol)));
    [acts.clone().map(|act| scan(act.scan)).collect(), writes.chain(acts.map(|act| sign(act.shift.letter()))).collect()]
}

/// As [`parse`] reads them, from either source.
pub fn spelled(tapes: &Tapes, step: &TapeMove) -> [Vec<String>; 2] {
    fields(tapes, step, |scan| spell_scan(tapes, scan), str::to_owned)
}

pub fn shown(tapes: &Tapes, step: &TapeMove) -> [Vec<Text>; 2] {
    fields(tapes, step, scan_text, |sign| if sign == "ε" { Text::epsilon() } else { math!(&sign.replace('-', "−")) })
}
