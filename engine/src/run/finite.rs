//! Runs finite automata, and Mealy and Moore machines.
//!
//! The machine is in a set of states, so nondeterminism costs O(moves) for each symbol and ε-cycles are harmless.

use std::sync::OnceLock;

use super::table::Table;
use super::{Run, Verdict};
use crate::finite::closure::{Stepper, any_accepting};
use crate::machine::index::{Arc, EPSILON, Index, clash};
use crate::machine::{Kind, Machine, Move, StateId};
use crate::symbol::Symbol;
use crate::text::{Text, grouped, prose};
use crate::{Budget, Error, Result};

#[derive(Debug)]
pub struct Finite {
    pub kind: Kind,
    pub index: Index,
    pub start: StateId,
    /// It is made for the first long word.
    table: OnceLock<Option<Table>>,
}

/// The machine after a step, as the loop shows it to an observer.
pub struct Moment<'a> {
    /// The states that the symbol led to, before the ε-closure.
    pub direct: &'a [StateId],
    pub active: &'a [StateId],
    pub taken: &'a [Arc],
    pub written: usize,
}

impl Finite {
    /// The automaton of an expression, whose states the user never sees, has that `kind`. All must then be useful.
    pub fn new<M: Move>(machine: &Machine<M>, kind: Kind) -> Result<Self> {
        let mut index = Index::new(machine);
        let start = index.require_start()?;
        // The user never sees helper states, so each is named for how far along its edge it lies.
        for from in index.ids().take(if index.own_states < index.states.len() { usize::MAX } else { 0 }) {
            for arc in index.arcs(from).to_vec().into_iter().filter(|arc| arc.to.index() >= machine.states.len()) {
                index.states[arc.to.index()].name =
                    format!("{}·{}", index.state(from).name, index.read(arc.column).text()).into();
            }
        }
        Ok(Self { kind, index, start, table: OnceLock::new() })
    }

    pub fn run(&self, word: &[Symbol], max_steps: usize, budget: &Budget) -> Result<Run> {
        // A step of the general loop costs about as much as this many cells of the table.
        const CELLS_PER_STEP: usize = 8;
        let is_long = word.len() * CELLS_PER_STEP >= self.index.states.len() * self.index.alphabet.len();
        let table = (is_long && !self.kind.has_output())
            .then(|| self.table.get_or_init(|| Table::new(&self.index)).as_ref())
            .flatten();
        let from =
            table.map(|table| table.follow(self.start, &word[..word.len().min(max_steps)], budget)).transpose()?;
        self.go_on(from.unwrap_or((self.start, 0)), word, max_steps, budget, |_| {})
    }

    /// A step reads one symbol.
    pub fn observe(
        &self,
        word: &[Symbol],
        max_steps: usize,
        budget: &Budget,
        observer: impl FnMut(Moment<'_>),
    ) -> Result<Run> {
        self.go_on((self.start, 0), word, max_steps, budget, observer)
    }

    /// From `state`, with `read` symbols behind it.
    fn go_on(
        &self,
        (state, mut read): (StateId, usize),
        word: &[Symbol],
        max_steps: usize,
        budget: &Budget,
        mut observer: impl FnMut(Moment<'_>),
    ) -> Result<Run> {
        let index = &self.index;
        let mut stepper = Stepper::new(index);
        let (mut direct, mut active, mut taken) = (vec![state], Vec::new(), Vec::new());
        let mut output: Vec<Symbol> = Vec::new();

        let (verdict, reason) = loop {
            output.extend(taken.first().and_then(|arc: &Arc| arc.output));
            output.extend(index.state(direct[0]).output);
            active.clone_from(&direct);
            stepper.close(&mut active, |arc| taken.push(*arc));
            if self.kind.has_output() && taken.last().is_some_and(|arc| arc.column == EPSILON) {
                return Err(Error::input(format!(
                    "{} has a move that reads nothing; give it a symbol",
                    index.name(direct[0])
                )));
            }
            observer(Moment { direct: &direct, active: &active, taken: &taken, written: output.len() });
            let Some(&symbol) = word.get(read) else { break self.at_end(&active) };
            if read == max_steps {
                break (
                    Verdict::Unknown,
                    prose!("The run was stopped at the limit of {} steps.", Text::plain(grouped(read))),
                );
            }
            budget.check()?;
            read += 1;
            taken.clear();
            direct.clear();
            if let Some(column) = index.column(symbol) {
                stepper.follow(&active, column, &mut direct, |arc| taken.push(*arc));
            }
            if direct.is_empty() {
                observer(Moment { direct: &[], active: &[], taken: &[], written: output.len() });
                break self.without_move(&active, symbol, read);
            }
            if self.kind.has_output() && clash(&taken) {
                let name = index.name(taken[0].edge.from);
                return Err(Error::input(format!("{name} has clashing moves on {symbol}; keep one of them")));
            }
        };
        let foreign = word[read.saturating_sub(1)..].iter().copied().find(|&symbol| index.column(symbol).is_none());
        Ok(Run { output, foreign, failed_at: direct.is_empty().then(|| read - 1), ..Run::new(verdict, reason, read) })
    }

    fn names(&self, states: &[StateId]) -> Text {
        if let [state] = states { self.index.name(*state) } else { self.index.set(states) }
    }

    fn at_end(&self, active: &[StateId]) -> (Verdict, Text) {
        let index = &self.index;
        let failure = if self.kind.has_output() { Verdict::Stuck } else { Verdict::Reject };
        let names = self.names(active);
        if !self.kind.is_machine() {
            match any_accepting(index, active) {
                true => (Verdict::Accept, prose!("The expression matches the word.")),
                false if crate::finite::is_empty(index) => (failure, prose!("The language is empty.")),
                false => (failure, prose!("The word is only the beginning of a word of the language.")),
            }
        } else if active.iter().all(|state| state.index() >= index.own_states) {
            (failure, prose!("The word ends part of the way along a move that reads several symbols."))
        } else if self.kind.has_output() {
            (Verdict::Done, prose!("The whole word is read, and the machine is in {}.", names))
        } else if active.len() == 1 && any_accepting(index, active) {
            (Verdict::Accept, prose!("The word ends in {}, which is accepting.", names))
        } else if let Some(&state) = active.iter().find(|&&state| index.state(state).accepting) {
            (Verdict::Accept, prose!("The word can end in {}, which is accepting.", index.name(state)))
        } else if active.len() == 1 {
            (failure, prose!("The word ends in {}, which is not accepting.", names))
        } else {
            (failure, prose!("The word ends in {}, and none of these is accepting.", names))
        }
    }

    fn without_move(&self, active: &[StateId], symbol: Symbol, position: usize) -> (Verdict, Text) {
        let (shown, place) = (Text::symbol(symbol), Text::plain(grouped(position)));
        let reason = if self.index.column(symbol).is_none() {
            prose!("Symbol {} of the word, {}, is not in the alphabet.", place, shown)
        } else if !self.kind.is_machine() {
            prose!("No word of the language goes on with {} at symbol {}.", shown, place)
        } else if active.len() == 1 {
            prose!("{} has no move on {}, symbol {} of the word.", self.names(active), shown, place)
        } else {
            prose!("None of {} has a move on {}, symbol {} of the word.", self.names(active), shown, place)
        };
        (if self.kind.has_output() { Verdict::Stuck } else { Verdict::Reject }, reason)
    }
}
