//! Asks a student for an expression. Any that matches the same words is right.

use super::parse::parse;
use super::thompson::thompson;
use super::{Dialect, Regex};
use crate::finite::decide::difference;
use crate::steps::{Blank, Steps};
use crate::symbol::spelling;
use crate::text::{Text, prose};
use crate::{Budget, Result};

/// The check is made while the student waits.
const MOST_STATES: usize = 10_000;

/// `shown` is how `answer` is written. The states in an equation count as symbols, so equations are compared term by term.
pub fn ask(prompt: Text, shown: Text, answer: &Regex) -> Blank {
    let answer = answer.clone();
    let unreadable = |error: crate::Error| Some(prose!("That cannot be read: {}.", Text::plain(error.cause)));
    Blank::judged(prompt, shown, move |typed| judge(typed, &answer).unwrap_or_else(unreadable))
}

fn judge(typed: &str, answer: &Regex) -> Result<Option<Text>> {
    let alphabet = answer.alphabet();
    let mut typed =
        if alphabet.has("=") { typed } else { typed.rsplit('=').next().unwrap_or(typed) }.replace("{}", "∅");
    // The brackets in a state's name would be taken for operators, and `q_x` is read off the screen as `qx`.
    for symbol in alphabet.iter().filter(|symbol| symbol.as_char().is_none()) {
        let (name, shown) = (symbol.as_str(), Text::symbol(symbol).to_string());
        if name.starts_with(['{', '[']) || shown != name {
            typed = typed.replace(&shown, &spelling::quote(name));
        }
    }
    let (silent, given) = (&mut Steps::default(), parse(&typed, Dialect::Course, &alphabet)?.0);
    let (given, wanted, budget) =
        (thompson(&given, silent).0, thompson(answer, silent).0, Budget::with_max_states(MOST_STATES));
    if let Some(word) = difference(&given, &wanted, |given, wanted| given && !wanted, &budget, silent)? {
        return Ok(Some(prose!("Yours matches {}, but should not.", Text::word(&word))));
    }
    let lacking = difference(&wanted, &given, |wanted, given| wanted && !given, &budget, silent)?;
    Ok(lacking.map(|word| prose!("Yours does not match {}, but should.", Text::word(&word))))
}
