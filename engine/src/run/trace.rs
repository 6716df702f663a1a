//! A run with every step kept, for stepping through it and writing out δ̂.

use super::{Run, Runner};
use crate::finite::closure::closure;
use crate::machine::{EdgeId, StateId};
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// Frames are kept until they hold this many states and edges in all. The verdict is still that of the whole word.
const MOST_ENTRIES: usize = 2_000_000;
/// Only the end of a longer prefix is written in an equation.
const LONGEST_PREFIX: usize = 12;

/// The machine after some of the word. Frame `n` of a trace has read `n` symbols.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The states that it is in, with their ε-closure.
    pub states: Vec<StateId>,
    /// The edges that it has just taken, ε-moves included.
    pub edges: Vec<EdgeId>,
    /// How many symbols of the output it has written.
    pub written: usize,
    /// As `states`, but with the helpers on edges that read several symbols.
    active: Vec<StateId>,
    direct: Vec<StateId>,
}

/// A run that can be stepped through.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The input.
    pub word: Vec<Symbol>,
    /// The result for the whole word.
    pub run: Run,
    /// Never empty. They end early where the machine has no move, or where the trace is cut.
    pub frames: Vec<Frame>,
    /// Whether frames were left out to bound memory.
    pub cut: bool,
    runner: Runner,
    is_deterministic: bool,
    has_epsilon: bool,
}

impl Runner {
    /// Runs `word` and keeps every step.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn trace(&self, word: &[Symbol], budget: &Budget) -> Result<Trace> {
        let (mut frames, mut entries, mut cut) = (Vec::new(), 0, false);
        let run = self.observe(word, budget, |moment| {
            cut = entries > MOST_ENTRIES;
            if !cut {
                entries += moment.active.len() + moment.taken.len();
                frames.push(Frame {
                    states: moment
                        .active
                        .iter()
                        .copied()
                        .filter(|state| state.index() < self.index.own_states)
                        .collect(),
                    edges: moment.taken.iter().map(|arc| arc.edge).collect(),
                    written: moment.written,
                    active: moment.active.to_vec(),
                    direct: moment.direct.to_vec(),
                });
            }
        })?;
        let is_deterministic = self.kind.has_output() || self.index.is_deterministic();
        let has_epsilon = !is_deterministic && self.index.has_epsilon();
        Ok(Trace { word: word.to_vec(), run, frames, cut, runner: self.clone(), is_deterministic, has_epsilon })
    }
}

impl Trace {
    /// The line of δ̂ for a frame, such as `δ̂(q0, ab) = δ(q1, b) = q2`.
    ///
    /// # Panics
    /// If there is no such frame.
    pub fn equation(&self, frame: usize) -> Text {
        self.line(frame, false)
    }

    /// As [`equation`](Self::equation), with only its first and last side.
    pub fn brief_equation(&self, frame: usize) -> Text {
        self.line(frame, true)
    }

    fn line(&self, frame: usize, is_brief: bool) -> Text {
        let index = &self.runner.index;
        let shown = |states: &[StateId]| match states {
            [state] if self.is_deterministic => index.name(*state),
            [] if self.is_deterministic => prose!("undefined"),
            _ => index.set(states),
        };
        let now = &self.frames[frame];
        let mut prefix = Text::word(&self.word[frame.saturating_sub(LONGEST_PREFIX)..frame]);
        if frame > LONGEST_PREFIX {
            prefix = math!("…{}", prefix);
        }
        let mut sides = vec![math!("δ̂({}, {})", index.name(self.runner.start), prefix)];
        let before = frame.checked_sub(1);
        if let Some(before) = before {
            let step = math!("δ({}, {})", shown(&self.frames[before].active), Text::symbol(self.word[before]));
            sides.push(if self.has_epsilon { closure(&step) } else { step });
        }
        if self.has_epsilon && (now.direct != now.active || frame == 0) {
            sides.push(closure(&shown(&now.direct)));
        }
        sides.truncate(if is_brief { 1 } else { sides.len() });
        sides.push(shown(&now.active));
        let equation = Text::join(sides, &math!(" = "));
        match self.run.output[before.map_or(0, |before| self.frames[before].written)..now.written] {
            [] => equation,
            ref written => prose!("{}, with output {}", equation, Text::word(written)),
        }
    }
}
