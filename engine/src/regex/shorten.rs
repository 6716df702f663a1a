//! Looks for a much shorter expression for the same language, where the laws alone do not find one.
//!
//! The DFA for "ends in 01" gives a tangle under any order of elimination, but the minimal DFA of the reversed
//! language gives `(0+1)*01` at once. So a few other routes are tried, within small limits.

use super::Regex;
use super::arden::arden;
use super::eliminate::eliminate;
use super::inclusion::includes;
use super::simplify::Simplifier;
use crate::finite::combine::reverse;
use crate::finite::minimise::{Equivalence, minimise};
use crate::finite::words::shortest_words;
use crate::finite::{Automaton, decide};
use crate::steps::Steps;
use crate::text::{math, prose};
use crate::{Budget, Result};

const MOST_STATES: usize = 200;
/// Of the words that a guess is made from.
const MOST_WORDS: usize = 4;

type Route = fn(&Automaton, &Budget) -> Result<Option<Regex>>;

/// `regex` if nothing much shorter is found for the language of `machine`. Concludes the working.
pub fn shortened(regex: Regex, machine: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Regex> {
    let small = budget.within(MOST_STATES);
    let routes: [(Route, &str); 4] = [
        (
            |machine, budget| from_minimal(machine, budget).map(Some),
            "Eliminating states in the minimal DFA gives a shorter expression for the same language:",
        ),
        (
            from_equations,
            "Solving Arden’s equations of the minimal DFA gives a shorter expression for the same language:",
        ),
        (
            from_reversal,
            "Eliminating states in the minimal DFA of the reversed language, and reversing the result, gives a shorter expression for the same language:",
        ),
        (
            from_words,
            "The language is that of the words which contain one of its shortest words, as comparing the two automata shows. So it has a shorter expression:",
        ),
    ];
    // A route that runs into a limit has simply found nothing.
    let found = routes
        .into_iter()
        .filter(|_| machine.states.len() <= MOST_STATES)
        .filter_map(|(route, how)| Some((route(machine, &small).ok()??, how)));
    let best = found.min_by_key(|(found, _)| found.size()).filter(|(found, _)| found.size() * 5 <= regex.size() * 4);
    budget.check()?;
    let Some((shorter, how)) = best else { return Ok(regex) };
    steps.conclude(|step| _ = step.say(prose!(how)).equation(math!("L = {}", shorter.text())));
    Ok(shorter)
}

fn from_minimal(machine: &Automaton, budget: &Budget) -> Result<Regex> {
    let minimal = minimise(machine, Equivalence::Partition, budget, &mut Steps::default())?.to_machine();
    eliminate(&minimal, &[], budget, &mut Steps::default())
}

fn from_equations(machine: &Automaton, budget: &Budget) -> Result<Option<Regex>> {
    let minimal = minimise(machine, Equivalence::Partition, budget, &mut Steps::default())?.to_machine();
    arden(&minimal, &[], budget, &mut Steps::default()).map(Some)
}

fn from_reversal(machine: &Automaton, budget: &Budget) -> Result<Option<Regex>> {
    Ok(Some(from_minimal(&reverse(machine, &mut Steps::default())?, budget)?.reversed()))
}

/// Σ*(w + …)Σ* for the first few words of the language, if that is the language.
fn from_words(machine: &Automaton, budget: &Budget) -> Result<Option<Regex>> {
    let dfa = minimise(machine, Equivalence::Partition, budget, &mut Steps::default())?;
    let anything = Regex::any_of(&dfa.alphabet).star();
    let around = |words: &[Regex]| Regex::concat([anything.clone(), Regex::union(words.to_vec()), anything.clone()]);
    let mut words: Vec<Regex> = Vec::new();
    for word in shortest_words(&dfa, true, 8 * MOST_WORDS).iter().map(|word| Regex::word(word)) {
        if words.len() < MOST_WORDS && !includes(&around(&words), &word) {
            words.push(word);
        }
    }
    let guess = super::thompson::thompson(&around(&words), &mut Steps::default()).0;
    let is_right = decide::difference(machine, &guess, |a, b| a != b, budget, &mut Steps::default())?.is_none();
    is_right.then(|| Simplifier::new(budget).simplified(around(&words))).transpose()
}
