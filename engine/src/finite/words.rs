//! Listing and counting the words of a complete DFA.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::dfa::Dfa;
use crate::machine::StateId;
use crate::symbol::Symbol;

/// For each state, the length of a shortest word that leads from it to a state that `is_goal`.
pub fn distances_to(dfa: &Dfa, is_goal: impl Fn(StateId) -> bool) -> Vec<Option<usize>> {
    let mut sources = vec![Vec::new(); dfa.states.len()];
    for from in dfa.ids() {
        dfa.row(from).iter().flatten().for_each(|to| sources[to.index()].push(from));
    }
    let mut distances = vec![None; dfa.states.len()];
    let mut queue: VecDeque<(StateId, usize)> =
        dfa.ids().filter(|&state| is_goal(state)).map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()].is_none() {
            distances[state.index()] = Some(distance);
            queue.extend(sources[state.index()].iter().map(|&from| (from, distance + 1)));
        }
    }
    distances
}

/// The first shortest word from `state` to the goal of `distances`.
pub fn first_word_to(dfa: &Dfa, mut state: StateId, distances: &[Option<usize>]) -> Vec<Symbol> {
    let mut word = Vec::new();
    for left in (0..distances[state.index()].unwrap_or(0)).rev() {
        let mut moves = dfa.alphabet.iter().zip(dfa.row(state)).filter_map(|(symbol, to)| Some((symbol, (*to)?)));
        let Some((symbol, to)) = moves.find(|(_, to)| distances[to.index()] == Some(left)) else { break };
        word.push(symbol);
        state = to;
    }
    word
}

/// The first `count` accepted, or rejected, words: by length, and then alphabetically.
pub fn shortest_words(dfa: &Dfa, accepted: bool, count: usize) -> Vec<Vec<Symbol>> {
    let distances = distances_to(dfa, |state| dfa.state(state).accepting == accepted);
    // A prefix waits under the length of its shortest completion, so only prefixes of wanted words are ever taken.
    let entry = |word: Vec<Symbol>, state: StateId| {
        distances[state.index()].map(|left| Reverse((word.len() + left, word, state)))
    };
    let (mut queue, mut words) = (BinaryHeap::from_iter(entry(Vec::new(), dfa.start)), Vec::new());
    while let Some(Reverse((length, word, state))) = queue.pop().filter(|_| words.len() < count) {
        queue.extend(
            dfa.alphabet
                .iter()
                .zip(dfa.row(state))
                .filter_map(|(symbol, to)| entry([&word[..], &[symbol]].concat(), (*to)?)),
        );
        words.extend((word.len() == length).then_some(word));
    }
    words
}

/// How many words of each length up to `longest` are accepted. A count that does not fit is `u128::MAX`.
pub fn counts(dfa: &Dfa, longest: usize) -> Vec<u128> {
    let mut from: Vec<u128> = dfa.states.iter().map(|state| state.accepting.into()).collect();
    let count = |_| {
        let longer = dfa
            .ids()
            .map(|state| dfa.row(state).iter().flatten().fold(0, |sum: u128, to| sum.saturating_add(from[to.index()])))
            .collect();
        std::mem::replace(&mut from, longer)[dfa.start.index()]
    };
    (0..=longest).map(count).collect()
}
