//! The course of one run of a Turing machine. It keeps checkpoints, from which any step is reached again.
//!
//! A configuration that repeats is found by Brent's method: each is compared with one that is saved anew whenever the
//! number of steps has doubled.

use std::borrow::Cow;
use std::sync::Arc;

use super::configuration::Configuration;
use super::program::{Obstacle, Program};
use crate::machine::StateId;
use crate::symbol::Symbol;
use crate::{Budget, Result};

const STEPS_BETWEEN_CHECKS: usize = 1 << 16;
const MOST_CHECKPOINTS: usize = 128;
const MOST_CELLS_KEPT: usize = 8_000_000;
/// Of the words that an enumerator prints while a word is waited for.
const MOST_WORDS_KEPT: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Accepted,
    NoMove,
    Blocked(Obstacle),
    /// The last configuration is that after this many steps.
    Loops(usize),
    /// Every branch of a nondeterministic machine dies, or comes to a configuration that was seen.
    NoBranch,
    OutOfSteps,
    OutOfCells,
    /// An enumerator has printed as many words as were wanted.
    Listed,
}

/// What an enumerator is run for.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    Word(&'a [Symbol]),
    Words(usize),
}

#[derive(Clone, Debug)]
pub struct Course {
    pub program: Arc<Program>,
    /// Of the word on the tape.
    pub length: usize,
    pub ending: Ending,
    pub steps: usize,
    /// The steps or the configurations that it took to find out.
    pub effort: usize,
    pub last: Configuration,
    /// Each word with the step after which it was printed.
    pub printed: Vec<(usize, Vec<Symbol>)>,
    /// The moves of a nondeterministic machine.
    pub path: Option<Vec<usize>>,
    /// The first configuration, and one after each `interval` of steps.
    checkpoints: Vec<Configuration>,
    interval: usize,
}

/// How many cells a run may use. More steps bring more cells, so that a run which is told to keep going can.
pub fn most_cells(most_steps: usize) -> usize {
    (most_steps / 25).clamp(4_000_000, 200_000_000)
}

impl Course {
    /// One of no steps.
    pub fn new(program: Arc<Program>, word: &[Symbol]) -> Self {
        let last = program.first(word);
        let checkpoints = vec![last.clone()];
        Self {
            program,
            length: word.len(),
            ending: Ending::NoMove,
            steps: 0,
            effort: 0,
            last,
            printed: Vec::new(),
            path: None,
            checkpoints,
            interval: 256,
        }
    }

    /// Runs a deterministic machine to its end, or for `most` steps.
    pub fn follow(&mut self, goal: Goal<'_>, most: usize, budget: &Budget) -> Result<()> {
        let (program, cells) = (self.program.clone(), most_cells(most) + self.last.size());
        let (mut saved, mut next_check) = ((0, self.last.clone()), 0);
        self.ending = loop {
            if let Some(ending) = self.arrive(goal, most) {
                break ending;
            }
            if self.steps > saved.0 && self.last.repeats(&saved.1) {
                break Ending::Loops(self.first_repeated(self.steps - saved.0, budget)?);
            }
            if self.steps > 2 * saved.0 {
                saved = (self.steps, self.last.clone());
            }
            if self.steps >= next_check {
                budget.report(self.steps)?;
                next_check = self.steps + STEPS_BETWEEN_CHECKS;
                if self.last.size() > cells {
                    break Ending::OutOfCells;
                }
            }
            let until = self.keep().min(next_check).min(2 * saved.0 + 1).min(most);
            let made = program.dash(&mut self.last, until - self.steps, self.length, Some(&saved.1));
            if made == 0 {
                let Some(step) = program.first_move(&self.last) else { break Ending::NoMove };
                match program.obstacle(&self.last, step, self.length) {
                    Some(obstacle) => break Ending::Blocked(obstacle),
                    None if self.steps == most => break Ending::OutOfSteps,
                    None => program.apply(&mut self.last, step),
                }
            }
            self.steps += made.max(1);
        };
        self.effort += self.steps;
        Ok(())
    }

    /// Accepts, or prints. Printing counts against the limit too, since a long word costs more than a step.
    fn arrive(&mut self, goal: Goal<'_>, most: usize) -> Option<Ending> {
        let (program, now) = (&self.program, &self.last);
        if !program.tapes().is_enumerator || !program.tm.state(now.state).accepting {
            return program.accepts(now).then_some(Ending::Accepted);
        }
        let word = program.contents(now.tapes.last()?);
        self.effort += now.size();
        let (ending, kept) = match goal {
            Goal::Word(wanted) => ((word == wanted).then_some(Ending::Accepted), MOST_WORDS_KEPT),
            Goal::Words(count) => ((self.printed.len() + 1 >= count).then_some(Ending::Listed), count),
        };
        self.printed.extend((self.printed.len() < kept).then_some((self.steps, word)));
        ending.or((self.effort > most.max(STEPS_BETWEEN_CHECKS)).then_some(Ending::OutOfSteps))
    }

    /// Takes a checkpoint if one is due, and returns when the next is. Where they get too many, every other one goes.
    fn keep(&mut self) -> usize {
        if self.steps == self.checkpoints.len() * self.interval {
            self.checkpoints.push(self.last.clone());
            let size = self.checkpoints.iter().skip(1).map(Configuration::size).sum::<usize>();
            if self.checkpoints.len() > MOST_CHECKPOINTS || size > MOST_CELLS_KEPT {
                self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
                self.interval *= 2;
            }
        }
        self.checkpoints.len() * self.interval
    }

    /// Cuts the run at the first configuration that comes again after `period` steps, and returns when it first came.
    fn first_repeated(&mut self, period: usize, budget: &Budget) -> Result<usize> {
        let (mut low, mut high) = (0, self.steps - period);
        while low < high {
            let middle = low.midpoint(high);
            if self.at(middle, budget)? == self.at(middle + period, budget)? { high = middle } else { low = middle + 1 }
        }
        (self.last, self.steps) = (self.at(low, budget)?, low + period);
        self.printed.retain(|&(step, _)| step <= low + period);
        Ok(low)
    }

    /// Makes `path` its moves.
    pub fn take(&mut self, path: Vec<usize>) {
        for &step in &path {
            self.program.apply(&mut self.last, step);
            self.steps += 1;
            self.keep();
        }
        self.path = Some(path);
    }

    /// The move that is made from `now`, the configuration after `steps` steps.
    pub fn move_from(&self, now: &Configuration, steps: usize) -> Option<usize> {
        self.path.as_ref().map_or_else(|| self.program.first_move(now), |path| path.get(steps).copied())
    }

    /// The configuration after `steps` steps, which the run must have made.
    pub fn at(&self, steps: usize, budget: &Budget) -> Result<Configuration> {
        let nearest = (steps / self.interval).min(self.checkpoints.len() - 1);
        let mut now = self.checkpoints[nearest].clone();
        self.walk(&mut now, nearest * self.interval..steps, &[], budget)?;
        Ok(now)
    }

    /// Makes the steps of `range` again, but none after one that enters a state of `stops`. Returns how far it came.
    pub fn walk(
        &self,
        now: &mut Configuration,
        range: std::ops::Range<usize>,
        stops: &[StateId],
        budget: &Budget,
    ) -> Result<usize> {
        let (mut program, mut steps) = (Cow::Borrowed(&*self.program), range.start);
        if !stops.is_empty() {
            program.to_mut().tabulate(stops);
        }
        while steps < range.end && (steps == range.start || !stops.contains(&now.state)) {
            budget.check()?;
            let made = program.dash(now, (range.end - steps).min(STEPS_BETWEEN_CHECKS), self.length, None);
            if made == 0 {
                let Some(step) = self.move_from(now, steps) else { break };
                program.apply(now, step);
            }
            steps += made.max(1);
        }
        Ok(steps)
    }
}
