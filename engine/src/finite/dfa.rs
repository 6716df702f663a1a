//! A deterministic machine as one flat table, with or without output.

use super::Automaton;
use crate::machine::buckets::Buckets;
use crate::machine::index::{EPSILON, Index, flood};
use crate::machine::{Machine, Move, Read, State, StateId, Transition};
use crate::shared::Shared;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, grouped};
use crate::{Error, Result};

/// A deterministic, possibly partial, machine. Minimisation serves DFAs, Mealy and Moore machines through it.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    pub states: Shared<State>,
    pub start: StateId,
    /// Row by row: the move of state `s` on column `c` is at `s * alphabet.len() + c`.
    pub next: Vec<Option<StateId>>,
    /// The output of each move, laid out as `next`; empty if no move has one.
    pub outputs: Vec<Option<Symbol>>,
}

/// Refuses a full table of `states` rows and `width` columns, if memory could not be expected to hold its moves.
pub fn check_cells(states: usize, width: usize) -> Result<()> {
    const MOST_CELLS: usize = 50_000_000;
    if states.saturating_mul(width) > MOST_CELLS {
        return Err(Error::limit(format!(
            "the table of states and symbols would pass the limit of {} cells",
            grouped(MOST_CELLS)
        )));
    }
    Ok(())
}

impl Dfa {
    /// # Errors
    /// If the machine has no start, an ε-move, or two different moves on one symbol from one state.
    pub fn new(index: &Index) -> Result<Self> {
        let start = index.require_start()?;
        let width = index.alphabet.len();
        check_cells(index.states.len(), width)?;
        let mut next = vec![None; index.states.len() * width];
        let mut outputs = Vec::new();
        for state in index.ids() {
            if let Some(arcs) = index.clashes(state).next() {
                let (name, symbol) = (index.name(arcs[0].edge.from), index.read(arcs[0].column).text());
                return Err(Error::input(format!("{name} has clashing moves on {symbol}; keep one of them")));
            }
            for arc in index.arcs(state) {
                if arc.column == EPSILON {
                    let name = index.name(state);
                    return Err(Error::input(format!("{name} has a move that reads nothing; give it a symbol")));
                }
                let cell = state.index() * width + arc.column as usize;
                next[cell] = Some(arc.to);
                if arc.output.is_some() {
                    outputs.resize(next.len(), None);
                    outputs[cell] = arc.output;
                }
            }
        }
        Ok(Self { alphabet: index.alphabet.clone(), states: index.states.clone(), start, next, outputs })
    }

    /// The table of a complete DFA whose moves each name one symbol. It takes a fraction of the time of an [`Index`].
    pub fn of_complete(machine: &Automaton) -> Option<Self> {
        let start = machine.start?;
        let read = machine.moves_from(start).iter().flat_map(|step| step.label.read().symbols());
        let alphabet: Alphabet = read.chain(machine.declared.iter().flat_map(Alphabet::symbols)).copied().collect();
        // As many moves as cells, and no two in one, fill the table.
        (machine.moves().len() == machine.states.len() * alphabet.len()).then_some(())?;
        let mut next = vec![None; machine.moves().len()];
        for step in machine.moves() {
            let Read::Symbol(symbol) = *step.label.read() else { return None };
            let cell = &mut next[step.from.index() * alphabet.len() + alphabet.position(symbol)?];
            cell.replace(step.to).is_none().then_some(())?;
        }
        Some(Self { alphabet, states: machine.states.clone(), start, next, outputs: Vec::new() })
    }

    pub fn to_machine<M: Move>(&self) -> Machine<M> {
        let (mut moves, mut row) = (Vec::with_capacity(self.next.len()), Vec::new());
        for from in self.ids() {
            // Sorting these numbers gives the machine's order, and is far cheaper than sorting its moves.
            row.extend(
                self.row(from)
                    .iter()
                    .zip(0..)
                    .filter_map(|(to, column)| Some((to.as_ref()?.index() as u64) << 32 | column)),
            );
            row.sort_unstable();
            moves.extend(row.drain(..).map(|key: u64| {
                let (to, column) = (StateId::new((key >> 32) as usize), key as u32 as usize);
                let label = M::new(Read::Symbol(self.alphabet.symbols()[column]), self.output(from, column));
                Transition { from, to, label }
            }));
        }
        let machine = Machine::of_sorted(self.states.clone(), Some(self.start), moves);
        if self.row(self.start).contains(&None) { machine.over(&self.alphabet) } else { machine }
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn width(&self) -> usize {
        self.alphabet.len()
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn row(&self, state: StateId) -> &[Option<StateId>] {
        &self.next[state.index() * self.width()..][..self.width()]
    }

    pub fn output(&self, state: StateId, column: usize) -> Option<Symbol> {
        self.outputs.get(state.index() * self.width() + column).copied().flatten()
    }

    pub fn reachable(&self) -> Vec<bool> {
        flood(self.states.len(), [self.start], |state| self.row(state).iter().flatten().copied())
    }

    /// Whether it rejects, and every move from it is a loop.
    pub fn is_trap(&self, state: StateId) -> bool {
        !self.state(state).accepting && self.row(state).iter().all(|&to| to == Some(state))
    }

    /// For each state, `entry(from, column)` of the moves into it. Those into `trap`, often nearly all, are left out.
    pub fn entering<T: Copy>(&self, trap: Option<StateId>, entry: impl Fn(StateId, usize) -> T + Copy) -> Buckets<T> {
        let backwards = |from: StateId| {
            let moves = self.row(from).iter().enumerate().filter(move |(_, to)| **to != trap);
            moves.filter_map(move |(column, to)| Some((to.as_ref()?.index(), entry(from, column))))
        };
        if trap.is_none() {
            return Buckets::new(self.states.len(), || self.ids().flat_map(backwards));
        }
        // Listing the few that are left spares a second pass over the table.
        let mut moves = Vec::new();
        self.ids().flat_map(backwards).for_each(|entry| moves.push(entry));
        Buckets::new(self.states.len(), || moves.iter().copied())
    }

    /// For each state, whether a path leads from it to an accepting state. `sources` has the states that move to one.
    pub fn live<I: Iterator<Item = StateId>>(&self, sources: impl Fn(StateId) -> I) -> Vec<bool> {
        flood(self.states.len(), self.ids().filter(|&state| self.state(state).accepting), sources)
    }

    /// The machine on the states `kept` alone, in that order, where `new_id` says what becomes of each old state.
    pub fn mapped(&self, kept: &[StateId], new_id: impl Fn(StateId) -> Option<StateId>) -> Self {
        let mut next = Vec::with_capacity(kept.len() * self.width());
        kept.iter().for_each(|&state| next.extend(self.row(state).iter().map(|to| to.and_then(&new_id))));
        let columns = if self.outputs.is_empty() { 0 } else { self.width() };
        let outputs = kept.iter().flat_map(|&state| (0..columns).map(move |c| self.output(state, c))).collect();
        let states = kept.iter().map(|&state| self.state(state).clone()).collect();
        let start = new_id(self.start).unwrap_or(StateId::new(0));
        Self { alphabet: self.alphabet.clone(), states, start, next, outputs }
    }

    pub fn name(&self, state: StateId) -> Text {
        self.state(state).text()
    }

    pub fn set(&self, states: &[StateId]) -> Text {
        Text::set(states.iter().map(|&state| self.name(state)))
    }

    pub fn symbol(&self, column: usize) -> Text {
        Text::symbol(self.alphabet.symbols()[column])
    }
}
