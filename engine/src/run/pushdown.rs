//! Runs a pushdown automaton: exactly for one stack, and within a limit for two.

use std::sync::Arc;

use super::{Run, Verdict};
use crate::machine::StateId;
use crate::pushdown::configuration::{Configuration, Found, Space};
use crate::pushdown::saturation::Program;
use crate::pushdown::{Acceptance, Pda};
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, grouped, prose};
use crate::{Budget, Error, Result};

/// How many configurations of two stacks are looked at, unless the runner is told otherwise.
const CONFIGURATIONS: usize = 1_000_000;

#[derive(Debug)]
pub struct Pushdown {
    pub pda: Arc<Pda>,
    pub start: StateId,
    pub alphabet: Alphabet,
    /// For one stack.
    program: Option<Program>,
}

/// One run, and what can be said of all that begin as it does.
pub struct Path {
    pub run: Run,
    pub space: Space,
    /// Places in the list of moves.
    pub moves: Vec<usize>,
    /// The first, and the one after each move.
    pub configurations: Vec<Configuration>,
    pub is_cut: bool,
}

impl Pushdown {
    pub fn new(pda: &Pda) -> Result<Self> {
        let (pda, start) = pda.explicit()?;
        Ok(Self {
            alphabet: pda.alphabet(),
            program: (pda.stack_count() == 1).then(|| Program::new(&pda)),
            pda: pda.into(),
            start,
        })
    }

    /// Takes the `given` moves, and goes on by a shortest way to acceptance, or else as far as any way goes.
    pub fn follow(&self, word: &[Symbol], given: &[usize], max_steps: Option<usize>, budget: &Budget) -> Result<Path> {
        let mut space = Space::new(self.pda.clone(), word);
        let mut configurations = vec![space.first(self.start)];
        for (at, &step) in given.iter().enumerate() {
            if !space.moves(configurations[at]).contains(&step) {
                return Err(Error::input("that branch is not one of this run"));
            }
            configurations.push(space.after(configurations[at], step));
        }
        let from = configurations[given.len()];
        let found = match &self.program {
            Some(program) => program.search(&space, from, budget)?,
            None => space.search(from, max_steps.unwrap_or(CONFIGURATIONS), budget)?,
        };
        for (at, &step) in (given.len()..).zip(&found.moves) {
            configurations.push(space.after(configurations[at], step));
        }
        let last = configurations.last().copied().filter(|_| !found.is_cut);
        let run = Run::of_foreign(word, &self.alphabet).unwrap_or_else(|| self.judge(&space, &found, last));
        Ok(Path { run, moves: [given, &found.moves].concat(), configurations, is_cut: found.is_cut, space })
    }

    fn judge(&self, space: &Space, found: &Found, last: Option<Configuration>) -> Run {
        let by_state = self.pda.settings.acceptance == Acceptance::FinalState;
        let state = |last: Configuration| self.pda.state(last.state).text();
        let (verdict, reason) = match (found.accepts, space.word.get(found.read)) {
            (Some(true), _) => match last.filter(|_| by_state) {
                Some(last) => (Verdict::Accept, prose!("The word can end in {}, which is accepting.", state(last))),
                None if by_state => (Verdict::Accept, prose!("The word can end in an accepting state.")),
                None => (Verdict::Accept, prose!("The word can end with nothing on the stack.")),
            },
            (None, _) => {
                let count = Text::plain(grouped(found.effort));
                (
                    Verdict::Unknown,
                    prose!("The search was stopped after {} configurations, with none accepting yet.", count),
                )
            }
            (_, Some(&symbol)) => {
                let mut reason = prose!(
                    "No run gets past symbol {}, {}.",
                    Text::plain(grouped(found.read + 1)),
                    Text::symbol(symbol)
                );
                if let Some(last) = last.filter(|&last| space.moves(last).is_empty()) {
                    let top =
                        |stack: usize| space.stack(last, stack).next().map_or_else(|| prose!("nothing"), Text::symbol);
                    let tops = Text::join((0..self.pda.stack_count()).map(top), &prose!(" and "));
                    reason.append(&prose!(" {} has no move on it with {} on top.", state(last), tops));
                }
                (Verdict::Reject, reason)
            }
            (_, None) if by_state => {
                (Verdict::Reject, prose!("The whole word can be read, but no run then ends in an accepting state."))
            }
            (_, None) => (Verdict::Reject, prose!("The whole word can be read, but no run then empties the stack.")),
        };
        let failed_at = (verdict == Verdict::Reject && found.read < space.word.len()).then_some(found.read);
        Run { failed_at, ..Run::new(verdict, reason, found.effort) }
    }
}
