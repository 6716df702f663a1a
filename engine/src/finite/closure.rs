//! The two things that an NFA does to a set of states: follow a symbol, and close under ε-moves.
//!
//! Runs and constructions both go through here, so they cannot disagree.

use crate::machine::StateId;
use crate::machine::index::{Arc, Column, EPSILON, Index};
use crate::steps::{Blank, Steps};
use crate::symbol::Symbol;
use crate::text::{Text, empty_word, math, prose};

/// Works on sets as sorted vectors, with one flag for each state so that no operation hashes or allocates.
pub struct Stepper<'a> {
    index: &'a Index,
    has_epsilon: bool,
    /// All false between calls.
    member: Vec<bool>,
}

impl<'a> Stepper<'a> {
    pub fn new(index: &'a Index) -> Self {
        Self { index, has_epsilon: index.has_epsilon(), member: vec![false; index.states.len()] }
    }

    /// Replaces `into` by δ(`from`, `column`), telling `taken` of each arc.
    pub fn follow(&mut self, from: &[StateId], column: Column, into: &mut Vec<StateId>, mut taken: impl FnMut(&Arc)) {
        into.clear();
        for arc in from.iter().flat_map(|&state| self.index.arcs_on(state, column)) {
            taken(arc);
            if !std::mem::replace(&mut self.member[arc.to.index()], true) {
                into.push(arc.to);
            }
        }
        self.finish(into);
    }

    /// Grows `set` to its ε-closure, telling `taken` of each arc.
    pub fn close(&mut self, set: &mut Vec<StateId>, mut taken: impl FnMut(&Arc)) {
        if !self.has_epsilon {
            return;
        }
        for state in set.iter() {
            self.member[state.index()] = true;
        }
        let mut next = 0;
        while let Some(&state) = set.get(next) {
            for arc in self.index.arcs_on(state, EPSILON) {
                taken(arc);
                if !std::mem::replace(&mut self.member[arc.to.index()], true) {
                    set.push(arc.to);
                }
            }
            next += 1;
        }
        self.finish(set);
    }

    /// Makes a list of states, in any order and with repeats, the sorted set of its ε-closure.
    pub fn settle(&mut self, set: &mut Vec<StateId>) {
        set.retain(|state| !std::mem::replace(&mut self.member[state.index()], true));
        if self.has_epsilon { self.close(set, |_| {}) } else { self.finish(set) }
    }

    fn finish(&mut self, set: &mut [StateId]) {
        for state in set.iter() {
            self.member[state.index()] = false;
        }
        set.sort_unstable();
    }

    pub fn closure_of(&mut self, state: StateId) -> Vec<StateId> {
        let mut set = vec![state];
        self.close(&mut set, |_| {});
        set
    }

    pub fn targets(&mut self, from: &[StateId], column: Column) -> Vec<StateId> {
        let mut set = Vec::new();
        self.follow(from, column, &mut set, |_| {});
        set
    }

    /// Where the machine is after reading `symbol` in `from`, ε-closure included. The symbol may be foreign.
    pub fn after(&mut self, from: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let mut set = self.index.column(symbol).map_or(Vec::new(), |column| self.targets(from, column));
        self.close(&mut set, |_| {});
        set
    }

    /// Writes out the ε-closure of every state.
    pub fn explain_closures(&mut self, steps: &mut Steps) {
        let index = self.index;
        steps.say(|| {
            prose!(
                "{} is the {}-closure of {}: the states that it reaches by {}-moves alone, itself included.",
                closure(&math!("q")),
                math!(empty_word()),
                math!("q"),
                math!(empty_word())
            )
        });
        for state in index.ids() {
            steps.step(|step| {
                step.lit = self.closure_of(state);
                let (prompt, empty) = (math!("{} =", closure(&index.name(state))), Text::epsilon());
                let lacking = prose!("The state itself is in it, and {}-moves can follow one another.", empty);
                let stray = prose!("No chain of {}-moves leads there.", empty);
                let blank = Blank::set(prompt, index.set(&step.lit), lacking, stray).about(&[state]);
                step.ask(blank.task(prose!("Which states does it reach by {}-moves alone?", empty)));
                step.equation(math!("{} = {}", closure(&index.name(state)), index.set(&step.lit)));
            });
        }
    }
}

/// The notation for an ε-closure.
pub fn closure(of: &Text) -> Text {
    math!("E({})", *of)
}

pub fn any_accepting(index: &Index, set: &[StateId]) -> bool {
    set.iter().any(|&state| index.state(state).accepting)
}

/// Asks for `targets`, where `from` moves on `column`. `direct` is what they are before their ε-closure.
pub fn ask_targets(
    index: &Index,
    prompt: Text,
    from: &[StateId],
    column: Column,
    [direct, targets]: [&[StateId]; 2],
) -> Blank {
    let (symbol, from_text, empty) = (index.read(column).text(), index.set(from), Text::epsilon());
    let lacking = prose!("Follow {} from every member of {}.", symbol, from_text);
    let stray = prose!("Reading {} does not lead there from {}.", symbol, from_text);
    let unclosed = prose!("Those are the targets of {} alone. Add what {}-moves reach from them.", symbol, empty);
    Blank::set(prompt, index.set(targets), lacking, stray).near(index.set(direct), unclosed).about(from)
}
