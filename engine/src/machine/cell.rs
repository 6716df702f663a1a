//! A cell of a transition table, or the right side of a δ equation: reading it and writing it.

use super::{Kind, State, label};
use crate::symbol::{Symbol, spelling};
use crate::text::{Text, math};
use crate::{Error, Result};

/// The name of a state that is moved to, and the output of that move.
pub type Target = (String, Option<Symbol>);

/// The stored form of a typed name: `{q_0, q_1}` is `{q0,q1}`.
pub fn parse_name(text: &str) -> String {
    let text = text.trim();
    match members(text) {
        _ if spelling::is_bare(text) => text.to_owned(),
        Some(inner) => {
            let names: Vec<String> =
                spelling::split_names(inner, |c| c == ',').into_iter().map(spelling::canonical).collect();
            format!("{}{}{}", &text[..1], names.join(","), &text[text.len() - 1..])
        }
        None => spelling::literal(text),
    }
}

fn members(text: &str) -> Option<&str> {
    spelling::enclosed(text, '{', '}').or_else(|| spelling::enclosed(text, '[', ']'))
}

/// Reads `q1`, `{q0, q1}` or `-`. A set, or `∅`, for which `is_state` holds is that one state.
pub fn parse_names(text: &str, is_state: &dyn Fn(&str) -> bool) -> Vec<String> {
    let text = text.trim();
    if spelling::is_bare(text) {
        return vec![text.to_owned()];
    }
    let could_be_name = members(text).is_some() || matches!(text, "∅" | "Ø" | "ø" | "Φ" | "φ" | "ϕ");
    if could_be_name && is_state(&parse_name(text)) {
        return vec![parse_name(text)];
    }
    if spelling::is_nothing(text) {
        return Vec::new();
    }
    let items = || members(text).unwrap_or(text).split(',').map(str::trim);
    if items().all(spelling::is_bare) {
        return items().map(str::to_owned).collect();
    }
    let mut names = Vec::new();
    for item in spelling::split_names(members(text).unwrap_or(text), |c| c == ',' || c == ';') {
        let words = spelling::split_names(item, char::is_whitespace);
        let are_states = words.iter().all(|word| word.is_empty() || is_state(&parse_name(word)));
        let parts = if are_states && !is_state(&parse_name(item)) { words } else { vec![item] };
        names.extend(parts.into_iter().filter(|part| !part.is_empty()).map(parse_name));
    }
    names
}

/// Reads the output in a cell, where a dash too means none.
pub fn parse_output(text: &str) -> Option<Symbol> {
    label::parse_output(text).filter(|_| !spelling::is_nothing(text.trim()))
}

/// Reads a cell of a machine of `kind`. A Mealy move is `q1/0`, `(q1, 0)` or `q1, 0`.
pub fn parse(text: &str, kind: Kind, is_state: &dyn Fn(&str) -> bool) -> Result<Vec<Target>> {
    let text = text.trim();
    if kind != Kind::Mealy || spelling::is_nothing(text) {
        return Ok(parse_names(text, is_state).into_iter().map(|name| (name, None)).collect());
    }
    let list = spelling::enclosed(text, '{', '}').unwrap_or(text);
    let moves: Option<Vec<_>> = spelling::split_names(list, |c| c == ',').into_iter().map(marked_pair).collect();
    let moves = moves.or_else(|| bare_pair(text).map(|pair| vec![pair]));
    let moves =
        moves.ok_or_else(|| Error::input(format!("“{text}” is not a state and an output; write it as q1/0")))?;
    Ok(moves
        .into_iter()
        .filter(|(name, _)| !name.starts_with('-'))
        .map(|(name, output)| (parse_name(name), parse_output(output)))
        .collect())
}

/// The two parts of `q1/0` or `(q1, 0)`.
pub fn marked_pair(text: &str) -> Option<(&str, &str)> {
    match spelling::enclosed(text, '(', ')') {
        Some(inner) => bare_pair(inner).or_else(|| pair(inner, '/')),
        None => pair(text, '/'),
    }
}

/// The two parts of `q1, 0`.
pub fn bare_pair(text: &str) -> Option<(&str, &str)> {
    pair(text, ',')
}

fn pair(text: &str, separator: char) -> Option<(&str, &str)> {
    match spelling::split_names(text, |character| character == separator)[..] {
        [name, output] if !name.is_empty() => Some((name, output)),
        _ => None,
    }
}

/// A cell as [`parse`] reads it, with no spaces outside quotes; empty if there is no move.
pub fn spell(targets: &[(&State, Option<Symbol>)], kind: Kind, is_state: &dyn Fn(&str) -> bool) -> String {
    let target = |(state, output): &(&State, Option<Symbol>)| match kind {
        Kind::Mealy => format!("{}/{}", spelling::spell_name(&state.name), label::spell_output(*output)),
        _ => spelling::spell_name(&state.name),
    };
    let list = targets.iter().map(target).collect::<Vec<_>>().join(",");
    let set = format!("{{{list}}}");
    if targets.len() < 2 || is_state(&set) { list } else { set }
}

/// A cell as it is shown; `as_set` puts braces even round one state.
pub fn text(targets: &[(&State, Option<Symbol>)], kind: Kind, as_set: bool) -> Text {
    let shown = targets.iter().map(|(state, output)| match kind {
        Kind::Mealy => math!("{}/{}", state.text(), Text::output(*output)),
        _ => state.text(),
    });
    match targets {
        _ if as_set => Text::set(shown),
        [] => math!("–"),
        _ => Text::list(shown),
    }
}
