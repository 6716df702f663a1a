//! Takes off what a list, Markdown or a spreadsheet puts round a rule, an equation or a header line.

use super::headers::Headers;
use super::{Line, cells, clean, equations, written};
use crate::grammar::parse::split_rule;

fn is_statement(text: &str) -> bool {
    let is_header = || Headers::default().take(&Line { number: 0, text: text.to_owned() }).unwrap_or(false);
    written::is_rule(text) || equations::is_equation(text) || is_header()
}

/// The text after a bullet or a number, and a space.
pub fn unlisted(text: &str) -> Option<&str> {
    let numbered = text.strip_prefix('(').unwrap_or(text).trim_start_matches(|c: char| c.is_ascii_digit());
    let number = numbered.strip_prefix(['.', ')']).filter(|_| numbered.len() < text.len());
    number.or_else(|| text.strip_prefix(['-', '*', '•', '>', '–']))?.strip_prefix([' ', '\t']).map(str::trim_start)
}

/// A rule whose left side, arrow and alternatives stand in cells; or anything else that fills one cell.
fn from_cells(text: &str) -> Option<String> {
    let is_one_field = clean::after_quotes(text).is_some_and(|rest| rest.chars().all(|c| ",;\t ".contains(c)));
    let joined = |cells: Vec<String>| match &Vec::from_iter(
        cells.iter().map(String::as_str).filter(|cell| !matches!(*cell, "" | "|")),
    )[..]
    {
        [only] => Some((*only).to_owned()).filter(|_| text.starts_with('|') || is_one_field),
        [left, arrow, rights @ ..] => {
            let (_, first) = split_rule(arrow).filter(|(before, _)| before.is_empty())?;
            Some(format!(
                "{left} → {}",
                Vec::from_iter([first.trim()].iter().chain(rights).copied().filter(|right| !right.is_empty()))
                    .join(" | ")
            ))
        }
        _ => None,
    };
    match text.starts_with('|') {
        true => joined(cells::by_bars(text)),
        false => ['\t', ';', ',']
            .into_iter()
            .filter(|&sign| text.contains(sign) || text.starts_with('"'))
            .filter_map(|sign| joined(cells::as_csv(text, sign)))
            .find(|text| is_statement(text)),
    }
}

/// The statement in `text`, if it is one that is wrapped.
pub fn unwrapped(text: &str) -> Option<String> {
    // Most lines of a large file are rows of a table, which have none of these signs.
    if !text.contains([':', '=', '>', '→']) {
        return None;
    }
    let mut inner = unlisted(text.trim()).unwrap_or(text.trim()).to_owned();
    if let Some(code) = inner.strip_prefix('`').and_then(|code| code.strip_suffix('`')) {
        inner = code.to_owned();
    }
    if let Some((bold, rest)) = inner.strip_prefix("**").and_then(|bold| bold.split_once("**")) {
        inner = format!("{bold}{rest}");
    }
    match split_rule(&inner) {
        Some((left, right)) if left.trim_end().ends_with('&') && left.matches('&').count() == 1 => {
            inner = format!("{} →{right}", left.trim_end_matches(['&', ' ']))
        }
        None if !inner.starts_with("=>") && !inner.contains('"') => inner = inner.replacen("=>", "→", 1),
        _ => {}
    }
    let inner = if is_statement(&inner) { inner } else { from_cells(&inner)? };
    Some(inner).filter(|inner| inner != text.trim() && is_statement(inner))
}

/// Strips the empty cells that a spreadsheet leaves after every rule. Returns whether there were any.
pub fn strip_padding(rules: &mut [Line]) -> bool {
    let is_padding = |padding: &&str| {
        let is_only_at_end = |line: &Line| {
            line.text.trim_end().ends_with(*padding)
                && !line.text.trim_end().trim_end_matches(&padding[..1]).contains(&padding[..1])
        };
        rules.iter().all(is_only_at_end) && (rules.len() > 1 || padding.len() > 1)
    };
    let Some(padding) = [";;", ",,", ";"].into_iter().find(is_padding).filter(|_| !rules.is_empty()) else {
        return false;
    };
    rules.iter_mut().for_each(|line| line.text = line.text.trim_end().trim_end_matches(&padding[..1]).to_owned());
    true
}
