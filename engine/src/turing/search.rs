//! The breadth-first search through the configurations of a nondeterministic Turing machine.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::configuration::Configuration;
use super::course::{Course, Ending};
use super::program::Program;
use crate::{Budget, Result};

/// Of all configurations together. Each counts for some cells beside those of its tapes.
const MOST_CELLS: usize = 500_000_000;
const OVERHEAD: usize = 100;

impl Program {
    /// Each move that can be made, and where it leads. `length` is that of the word.
    pub fn successors(&self, now: &Configuration, length: usize) -> Vec<(usize, Configuration)> {
        let after = |step: usize| {
            let mut next = now.clone();
            self.apply(&mut next, step);
            (step, next)
        };
        let is_free = |&step: &usize| self.obstacle(now, step, length).is_none();
        self.moves_on(now.state, &self.seen(now)).filter(is_free).map(after).collect()
    }
}

impl Course {
    /// Takes a shortest accepting branch, or else one that goes as deep as any of the first `most` configurations.
    pub fn search(&mut self, most: usize, budget: &Budget) -> Result<()> {
        // For each configuration, the one before it and the move from there. Their order is that of the queue.
        let mut seen: IndexMap<Configuration, (usize, usize), FxBuildHasher> =
            [(self.last.clone(), (0, 0))].into_iter().collect();
        let (mut at, mut cells) = (0, 0);
        self.ending = loop {
            budget.report(at)?;
            let Some((now, _)) = seen.get_index(at) else { break Ending::NoBranch };
            if self.program.accepts(now) {
                break Ending::Accepted;
            }
            if at == most || cells > MOST_CELLS {
                break if at == most { Ending::OutOfSteps } else { Ending::OutOfCells };
            }
            for (step, next) in self.program.successors(now, self.length) {
                seen.entry(next).or_insert_with_key(|next| {
                    cells += next.size() + OVERHEAD * next.tapes.len();
                    (at, step)
                });
            }
            at += 1;
        };
        let back = std::iter::successors(Some(at.min(seen.len() - 1)), |&at| Some(seen[at].0)).take_while(|&at| at > 0);
        let mut path: Vec<usize> = back.map(|at| seen[at].1).collect();
        path.reverse();
        self.take(path);
        self.effort = at;
        Ok(())
    }
}
