//! Compares what a student types with an answer by meaning: sets in any order, and names in any spelling.

use std::collections::BTreeMap;

use crate::symbol::spelling;
use crate::text::{Text, counted, prose};

/// Each member in its one spelling, and as it was written.
type Members = BTreeMap<String, String>;

pub struct Reasons {
    pub lacking: Text,
    pub stray: Text,
}

/// The one spelling of a name, a word, a tuple or a set.
fn normal(text: &str) -> String {
    let text = text.trim();
    if let Some(inner) = spelling::enclosed(text, '{', '}') {
        let members = Vec::from_iter(listed(inner).into_keys());
        return if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) };
    }
    let tuple = spelling::enclosed(text, '[', ']').or_else(|| spelling::enclosed(text, '(', ')'));
    if let Some(parts @ [_, _, ..]) = tuple.map(|inner| spelling::split_names(inner, |c| c == ',')).as_deref() {
        return format!("[{}]", Vec::from_iter(parts.iter().map(|part| normal(part))).join(","));
    }
    let plain = |character: char| match character {
        '\'' | '’' => Some('′'),
        '⟨' => Some('<'),
        '⟩' => Some('>'),
        '_' | '"' | '“' | '”' if text.len() > character.len_utf8() => None,
        _ => Some(character).filter(|c| !c.is_whitespace()),
    };
    match text {
        _ if spelling::is_empty_word(text) => "ε".to_owned(),
        _ => spelling::canonical(text).chars().filter_map(plain).collect(),
    }
}

fn members<'a>(parts: impl IntoIterator<Item = &'a str>) -> Members {
    parts.into_iter().filter(|part| !part.is_empty()).map(|part| (normal(part), part.to_owned())).collect()
}

fn listed(text: &str) -> Members {
    members(spelling::split_names(text, |c| c == ',' || c == ';'))
}

/// What `text` may mean as a set, the likeliest first. Braces may be left out, and so may the commas of `A B` or `q0q1`.
fn readings(text: &str) -> Vec<Members> {
    let inner = spelling::enclosed(text, '{', '}').unwrap_or(text);
    let starts = inner.char_indices().filter(|&(at, c)| at == 0 || c.is_alphabetic()).map(|(at, _)| at);
    let starts: Vec<usize> = starts.chain([inner.len()]).collect();
    let mut readings = vec![
        members(spelling::split_names(inner, |c| ",; ".contains(c))),
        listed(inner),
        listed(text),
        members(starts.windows(2).map(|pair| &inner[pair[0]..pair[1]])),
    ];
    readings.splice(0..0, spelling::is_nothing(text).then(Members::new));
    readings
}

fn answer_set(answer: &str) -> Members {
    spelling::enclosed(answer, '{', '}').map(listed).unwrap_or_default()
}

pub fn is_same(typed: &str, answer: &Text) -> bool {
    let answer = answer.to_string();
    let is_set = answer == "∅" || spelling::enclosed(&answer, '{', '}').is_some();
    // `q1, 0` and `q1/0` stand for `[q1,0]`.
    [typed.to_owned(), format!("[{}]", typed.replace('/', ","))].iter().any(|typed| normal(typed) == normal(&answer))
        || is_set && readings(typed).iter().any(|reading| reading.keys().eq(answer_set(&answer).keys()))
        || spelling::is_nothing(typed) && spelling::is_nothing(&answer)
}

/// A stray member is named, but a missing one is only counted.
fn compare(given: &Members, wanted: &Members, noun: &str, reasons: &Reasons) -> Option<Text> {
    if let Some((_, stray)) = given.iter().find(|member| !wanted.contains_key(member.0)) {
        return Some(prose!("{} does not belong. {}", Text::name(&spelling::canonical(stray)), reasons.stray));
    }
    let missing = wanted.len() - given.len();
    let verb = prose!(if missing == 1 { "is" } else { "are" });
    (missing > 0).then(|| prose!("{} {} missing. {}", Text::plain(counted(missing, noun)), verb, reasons.lacking))
}

pub fn judge_set(typed: &str, answer: &Text, reasons: &Reasons) -> Option<Text> {
    let (wanted, readings) = (answer_set(&answer.to_string()), readings(typed));
    let fitting = readings.iter().filter(|reading| reading.keys().all(|member| wanted.contains_key(member)));
    compare(fitting.max_by_key(|reading| reading.len()).unwrap_or(&readings[0]), &wanted, "member", reasons)
}

pub fn judge_alternatives(typed: &str, answer: &Text, reasons: &Reasons) -> Option<Text> {
    let read = |text: &str| {
        members(
            spelling::split_symbols(&text.replace(['“', '”'], "\""), '|')
                .into_iter()
                .filter(|side| !matches!(*side, "∅" | "{}")),
        )
    };
    let wanted = read(&answer.to_string());
    let after_arrow = typed.split_once("->").or_else(|| typed.split_once('→')).map_or(typed, |(_, right)| right);
    compare(&read(typed), &wanted, "rule", reasons).and_then(|_| compare(&read(after_arrow), &wanted, "rule", reasons))
}

pub fn judge_partition(typed: &str, answer: &Text, apart: &Text) -> Option<Text> {
    let answer = answer.to_string();
    let wanted: Vec<Members> = spelling::split_names(&answer, |c| c == ',').into_iter().map(answer_set).collect();
    let block_of = |blocks: &[Members], state: &str| blocks.iter().position(|block| block.contains_key(state));
    let block = |text: &str| {
        let text = spelling::enclosed(text, '[', ']').or_else(|| spelling::enclosed(text, '(', ')')).unwrap_or(text);
        let mut readings = readings(text);
        let is_known = |reading: &Members| reading.keys().all(|state| block_of(&wanted, state).is_some());
        readings.swap_remove(readings.iter().position(|reading| !reading.is_empty() && is_known(reading)).unwrap_or(0))
    };
    let blocks = |text: &str| -> Vec<Members> {
        let spaced = text.replace("}{", "} {").replace(")(", ") (").replace("][", "] [");
        let has_bars = text.contains('|');
        let parts = spelling::split_names(&spaced, |c| if has_bars { c == '|' } else { ",; ".contains(c) });
        parts.into_iter().filter(|part| !part.is_empty()).map(block).collect()
    };
    let judge = |given: Vec<Members>| {
        let states =
            Vec::from_iter(given.iter().enumerate().flat_map(|(at, block)| block.iter().map(move |state| (at, state))));
        let name = |written: &String| Text::name(&spelling::canonical(written));
        for &(at, (state, written)) in &states {
            if block_of(&wanted, state).is_none() {
                return Some(prose!("There is no state {}. Write the blocks as {A, B} {C}.", name(written)));
            } else if block_of(&given, state) != Some(at) {
                return Some(prose!("{} stands in two blocks.", name(written)));
            }
        }
        if let Some((_, lost)) = wanted.iter().flatten().find(|state| block_of(&given, state.0).is_none()) {
            return Some(prose!("{} stands in no block.", name(lost)));
        }
        let mut pairs = states.iter().flat_map(|one| states.iter().map(move |other| (one, other)));
        let (one, other) = pairs
            .find(|(one, other)| (one.0 == other.0) != (block_of(&wanted, one.1.0) == block_of(&wanted, other.1.0)))?;
        let sentence =
            if one.0 == other.0 { "{} and {} cannot stay together. {}" } else { "Nothing parts {} and {} yet. {}" };
        Some(prose!(sentence, name(one.1.1), name(other.1.1), *apart))
    };
    // The whole may stand in braces too.
    let inner = spelling::enclosed(typed, '{', '}').filter(|inner| inner.starts_with('{'));
    judge(blocks(typed)).and_then(|hint| inner.map_or(Some(hint), |inner| judge(blocks(inner))))
}
