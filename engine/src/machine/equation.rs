//! Reads δ equations whose right sides are tuples, as those of pushdown automata and Turing machines are.
//!
//! Brackets are often symbols here, as in `δ(q, (, Z) = (q, (Z)`, so fields are told apart by counting commas.

use crate::symbol::spelling;

/// The state that is moved to, and the other fields of its tuple.
pub type Target<'a> = (&'a str, Vec<&'a str>);

/// An equation as slices of its text.
pub struct Typed<'a> {
    pub from: &'a str,
    pub read: &'a str,
    /// The further arguments: what is popped, or what the other heads scan.
    pub others: Vec<&'a str>,
    pub targets: Vec<Target<'a>>,
}

/// The state that `text` starts with, which may have commas in brackets, and the fields after it.
fn state_and_rest(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let end =
        spelling::top_level(text, false).into_iter().filter(|sign| sign.1 == ',').map(|sign| sign.0).find(|&at| {
            !text.starts_with(['{', '['])
                || spelling::top_level(text[..at].trim_end(), true).iter().all(|sign| !"{[".contains(sign.1))
        })?;
    Some((text[..end].trim(), &text[end + 1..])).filter(|(state, _)| !state.is_empty())
}

/// Reads one tuple, a list or a set of them, or nothing. Each has a state and `width` more fields.
pub fn parse_targets(value: &str, width: usize) -> Option<Vec<Target<'_>>> {
    let value = value.strip_suffix('.').filter(|value| value.ends_with([')', '}'])).unwrap_or(value);
    let mut rest = value.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(value).trim();
    let mut targets = Vec::new();
    while !spelling::is_nothing(rest) {
        // A single tuple may do without its brackets.
        let (inner, close) = rest.strip_prefix('(').map_or((rest, ""), |inner| (inner, ")"));
        let (to, fields) = state_and_rest(inner)?;
        let commas = spelling::top_level(fields, false).into_iter().filter(|sign| sign.1 == ',');
        let end = commas.map(|sign| sign.0).nth(width.checked_sub(1)?).filter(|_| !close.is_empty());
        let own = spelling::split_symbols(fields[..end.unwrap_or(fields.len())].trim_end().strip_suffix(close)?, ',');
        targets.push(Some((to, own)).filter(|target| target.1.len() == width)?);
        rest = end.map_or("", |end| fields[end + 1..].trim_start());
    }
    Some(targets)
}

/// `width` gives the number of fields after the state in a tuple, from the number of further arguments.
pub fn parse(text: &str, width: impl Fn(usize) -> Option<usize>) -> Option<Typed<'_>> {
    let rest = text.split_once('(')?.1;
    let at_equals = |(at, _): (usize, char)| {
        let after = rest[at..].strip_prefix(')')?.trim_start_matches([' ', '\t', '&']);
        Some((&rest[..at], ["=", "→", "->", ":=", "∋"].iter().find_map(|sign| after.strip_prefix(sign))?.trim()))
    };
    let (arguments, value) =
        spelling::top_level(rest, false).into_iter().find_map(at_equals).filter(|sides| !sides.1.is_empty())?;
    let (from, arguments) = state_and_rest(arguments)?;
    let mut others = spelling::split_symbols(arguments, ',');
    let read = others.remove(0);
    Some(Typed { from, read, targets: parse_targets(value, width(others.len())?)?, others })
}
