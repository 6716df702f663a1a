//! A machine made ready for algorithms: every move reads one numbered symbol or ε.
//!
//! `other` is written out, and a move that reads a word becomes a chain through helper states. The arcs lie in one
//! array sorted by state and symbol, so the moves on a symbol are found by binary search with no hashing.

use rustc_hash::FxHashMap;

use super::buckets::Buckets;
use super::names::Names;
use super::{EdgeId, Machine, Move, Read, State, StateId, Transition};
use crate::shared::Shared;
use crate::symbol::{Alphabet, Symbol};
use crate::text::Text;
use crate::{Error, Result};

/// A symbol by its position in the alphabet.
pub type Column = u32;
pub const EPSILON: Column = Column::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arc {
    pub column: Column,
    pub to: StateId,
    pub output: Option<Symbol>,
    /// The drawn edge that it is, or is part of.
    pub edge: EdgeId,
}

#[derive(Clone, Debug)]
pub struct Index {
    pub alphabet: Alphabet,
    /// The machine's own states, then the helpers.
    pub states: Shared<State>,
    pub own_states: usize,
    pub start: Option<StateId>,
    /// The arcs of state `s` are `arcs[first[s]..first[s + 1]]`.
    first: Vec<u32>,
    arcs: Vec<Arc>,
}

impl Index {
    pub fn new<M: Move>(machine: &Machine<M>) -> Self {
        let alphabet = machine.alphabet();
        let column = |symbol: Symbol| alphabet.position(symbol).map_or(EPSILON, |position| position as Column);
        let mut states = machine.states.clone();
        let mut names: Option<Names> = None;
        // Words with a common prefix share helpers, which keeps a deterministic machine deterministic.
        let mut helpers: FxHashMap<(StateId, Symbol), StateId> = FxHashMap::default();
        let moves = machine.explicit_moves();
        let (mut first, mut arcs) = (vec![0; states.len() + 1], Vec::with_capacity(moves.len()));
        // The moves come state by state, so only the arcs of helpers have to wait for their place.
        let mut later: Vec<(StateId, Arc)> = Vec::new();
        for step in moves.iter() {
            let (edge, mut from) = (step.edge(), step.from);
            let mut add = |from: StateId, arc: Arc| match from == step.from {
                true => {
                    first[from.index() + 1] += 1;
                    arcs.push(arc)
                }
                false => later.push((from, arc)),
            };
            let word = step.label.read().symbols();
            for &symbol in &word[..word.len().saturating_sub(1)] {
                let to = *helpers.entry((from, symbol)).or_insert_with(|| {
                    states.push(State::named(names.get_or_insert_with(|| Names::of(&machine.states)).numbered()));
                    StateId::new(states.len() - 1)
                });
                add(from, Arc { column: column(symbol), to, output: None, edge });
                from = to;
            }
            add(
                from,
                Arc {
                    column: word.last().map_or(EPSILON, |&symbol| column(symbol)),
                    to: step.to,
                    output: step.label.output(),
                    edge,
                },
            );
        }
        first.resize(states.len() + 1, 0);
        later.sort_by_key(|(from, _)| *from);
        for (from, arc) in later {
            first[from.index() + 1] += 1;
            arcs.push(arc);
        }
        for state in 0..states.len() {
            first[state + 1] += first[state];
            arcs[first[state] as usize..first[state + 1] as usize].sort_unstable();
        }
        Self { alphabet, states, own_states: machine.states.len(), start: machine.start, first, arcs }
    }

    pub fn to_machine<M: Move>(&self) -> Machine<M> {
        let moves = self.ids().flat_map(|from| {
            let label = |arc: &Arc| M::new(self.read(arc.column), arc.output);
            self.arcs(from).iter().map(move |arc| Transition { from, to: arc.to, label: label(arc) })
        });
        Machine::new(self.states.clone(), self.start, moves.collect()).over(&self.alphabet)
    }

    pub fn require_start(&self) -> Result<StateId> {
        self.start.ok_or_else(|| Error::input("the machine has no start state"))
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn columns(&self) -> std::ops::Range<Column> {
        0..self.alphabet.len() as Column
    }

    pub fn column(&self, symbol: Symbol) -> Option<Column> {
        self.alphabet.position(symbol).map(|position| position as Column)
    }

    pub fn read(&self, column: Column) -> Read {
        self.alphabet.symbols().get(column as usize).map_or(Read::Epsilon, |&symbol| Read::Symbol(symbol))
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn arcs(&self, state: StateId) -> &[Arc] {
        &self.arcs[self.first[state.index()] as usize..self.first[state.index() + 1] as usize]
    }

    pub fn arcs_on(&self, state: StateId, column: Column) -> &[Arc] {
        let arcs = self.arcs(state);
        let rest = &arcs[arcs.partition_point(|arc| arc.column < column)..];
        &rest[..rest.partition_point(|arc| arc.column == column)]
    }

    pub fn has_epsilon(&self) -> bool {
        self.arcs.iter().any(|arc| arc.column == EPSILON)
    }

    /// The groups of arcs from `state` that read the same symbol but do different things.
    pub fn clashes(&self, state: StateId) -> impl Iterator<Item = &[Arc]> {
        self.arcs(state).chunk_by(|a, b| a.column == b.column).filter(|arcs| arcs[0].column != EPSILON && clash(arcs))
    }

    pub fn is_deterministic(&self) -> bool {
        !self.has_epsilon() && self.ids().all(|state| self.clashes(state).next().is_none())
    }

    /// The symbols on which `state` has no move.
    pub fn missing(&self, state: StateId) -> impl Iterator<Item = Column> {
        let mut arcs = self.arcs(state).iter().peekable();
        self.columns()
            .filter(move |&column| std::iter::from_fn(|| arcs.next_if(|arc| arc.column == column)).count() == 0)
    }

    /// For each state, whether a path leads to it from the start.
    pub fn reachable(&self) -> Vec<bool> {
        flood(self.states.len(), self.start, |state| self.arcs(state).iter().map(|arc| arc.to))
    }

    /// For each state, whether a path leads from it to an accepting state.
    pub fn live(&self) -> Vec<bool> {
        let sources = Buckets::new(self.states.len(), || {
            self.ids().flat_map(|from| self.arcs(from).iter().map(move |arc| (arc.to.index(), from)))
        });
        let accepting = self.ids().filter(|&state| self.state(state).accepting);
        flood(self.states.len(), accepting, |state| sources.get(state.index()).iter().copied())
    }

    pub fn name(&self, state: StateId) -> Text {
        self.state(state).text()
    }

    pub fn set(&self, states: &[StateId]) -> Text {
        Text::set(states.iter().map(|&state| self.name(state)))
    }
}

/// Whether arcs on one symbol from one state disagree.
pub fn clash(arcs: &[Arc]) -> bool {
    arcs.windows(2).any(|pair| (pair[0].to, pair[0].output) != (pair[1].to, pair[1].output))
}

/// Marks all that can be reached from `seeds` through `next`.
pub fn flood<I: Iterator<Item = StateId>>(
    states: usize,
    seeds: impl IntoIterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; states];
    let mut found: Vec<StateId> =
        seeds.into_iter().filter(|seed| !std::mem::replace(&mut seen[seed.index()], true)).collect();
    // Breadth first, since constructions number their states in that order, and memory is then read in order too.
    let mut at = 0;
    while let Some(&state) = found.get(at) {
        next(state).filter(|to| !std::mem::replace(&mut seen[to.index()], true)).for_each(|to| found.push(to));
        at += 1;
    }
    seen
}

/// The states whose flag is `wanted`.
pub fn flagged(flags: &[bool], wanted: bool) -> Vec<StateId> {
    (0..flags.len()).filter(|&state| flags[state] == wanted).map(StateId::new).collect()
}
