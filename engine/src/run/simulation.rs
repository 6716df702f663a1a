//! A run of a Turing machine, to look at any step of. Looking replays steps from a checkpoint, so it takes a budget.

use std::sync::Arc;

use crate::machine::{EdgeId, StateId};
use crate::symbol::Symbol;
use crate::text::{Text, math};
use crate::turing::configuration::Configuration;
use crate::turing::course::Course;
use crate::turing::program::Program;
use crate::turing::{Shape, Tapes};
use crate::{Budget, Result};

/// A run of a Turing machine. That of a nondeterministic one is a shortest accepting branch, or else a deepest.
#[derive(Clone, Debug)]
pub struct Simulation(pub(super) Arc<Course>);

/// A Turing machine after some steps.
#[derive(Clone, Debug)]
pub struct Snapshot {
    program: Arc<Program>,
    length: usize,
    now: Configuration,
    step: usize,
    edge: Option<EdgeId>,
}

/// A picture of a whole run: a row for each of some steps, from the first to the last.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpaceTime {
    /// The step of each row.
    pub steps: Vec<usize>,
    /// The symbols that the cells refer to. The blank is the first.
    pub symbols: Vec<Symbol>,
    /// One for each tape. Of a grid, it is the row that the head is in; a counter is filled up to its value.
    pub strips: Vec<Strip>,
}

/// The part of a [`SpaceTime`] that shows one tape.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Strip {
    /// How many cells of the tape the rows span.
    pub span: usize,
    /// Each row, as places in the list of symbols. Where the span is too wide, cells are left out evenly.
    pub rows: Vec<Vec<u16>>,
    /// The row and the column of each head in each row.
    pub heads: Vec<(usize, usize)>,
}

impl Snapshot {
    /// The settings of the machine.
    pub fn tapes(&self) -> &Tapes {
        self.program.tapes()
    }

    /// How many steps have been made.
    pub fn step(&self) -> usize {
        self.step
    }

    /// The state that it is in.
    pub fn state(&self) -> StateId {
        self.now.state
    }

    /// The name of that state.
    pub fn state_name(&self) -> Text {
        self.program.tm.state(self.now.state).text()
    }

    /// The edge that it has just taken.
    pub fn edge(&self) -> Option<EdgeId> {
        self.edge
    }

    /// Where each head is: to the right of the word's first symbol, and below it. For a counter, that is its value.
    pub fn heads(&self) -> &[(i64, i64)] {
        &self.now.heads
    }

    /// What a cell holds; `None` past an end of the tape, or if there is no such tape.
    pub fn cell(&self, tape: usize, (x, y): (i64, i64)) -> Option<Symbol> {
        let exists = match self.tapes().shape {
            Shape::OneWay => x >= 0,
            Shape::Bounded => (-1..=self.length as i64).contains(&x),
            _ => true,
        };
        self.now.tapes.get(tape).filter(|_| exists).map(|tape| self.program.symbol(tape.get((x, y))))
    }

    /// What the output would be if the run ended here.
    pub fn output(&self) -> Vec<Symbol> {
        self.program.output(&self.now)
    }

    /// Its line in the ⊢ chain, with up to `reach` symbols on each side of a head.
    pub fn line(&self, reach: usize) -> Text {
        math!(if self.step == 0 { "{}" } else { "⊢ {}" }, self.program.describe(&self.now, reach))
    }
}

impl Simulation {
    /// The settings of the machine.
    pub fn tapes(&self) -> &Tapes {
        self.0.program.tapes()
    }

    /// How many steps it has.
    pub fn steps(&self) -> usize {
        self.0.steps
    }

    /// The words that an enumerator prints, each after how many steps. While it waits for a word, it keeps 1,000.
    pub fn printed(&self) -> &[(usize, Vec<Symbol>)] {
        &self.0.printed
    }

    /// Shows `look` the machine after each number of steps in `steps`, and returns it after the last. Numbers past
    /// the end of the run count as the end.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn replay(
        &self,
        steps: std::ops::RangeInclusive<usize>,
        budget: &Budget,
        mut look: impl FnMut(&Snapshot),
    ) -> Result<Snapshot> {
        let (course, last) = (&self.0, self.steps().min(*steps.end()));
        let first = last.min(*steps.start());
        let step = first.saturating_sub(1);
        let mut shot = Snapshot {
            program: course.program.clone(),
            length: course.length,
            now: course.at(step, budget)?,
            step,
            edge: None,
        };
        loop {
            budget.check()?;
            if shot.step >= first {
                look(&shot);
            }
            let Some(next) = course.move_from(&shot.now, shot.step).filter(|_| shot.step < last) else {
                return Ok(shot);
            };
            course.program.apply(&mut shot.now, next);
            (shot.step, shot.edge) = (shot.step + 1, Some(course.program.tm.moves()[next].edge()));
        }
    }

    /// The first step after `from` that enters one of `states`, or else the last step.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn next_stop(&self, from: usize, states: &[StateId], budget: &Budget) -> Result<usize> {
        if states.is_empty() || from >= self.steps() {
            return Ok(self.steps());
        }
        self.0.walk(&mut self.0.at(from, budget)?, from..self.steps(), states, budget)
    }

    /// Its picture, with up to `size` rows and as many columns for each tape.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn space_time(&self, size: usize, budget: &Budget) -> Result<SpaceTime> {
        let (course, size, tapes) = (&self.0, size.max(2), self.0.program.tapes());
        let gaps = self.steps().min(size - 1);
        let steps: Vec<usize> =
            (0..=gaps).map(|row| (row as u128 * self.steps() as u128 / gaps.max(1) as u128) as usize).collect();
        let each_row = |look: &mut dyn FnMut(&Configuration)| {
            let (mut now, mut reached) = (course.at(0, budget)?, 0);
            steps.iter().try_for_each(|&step| {
                reached = course.walk(&mut now, reached..step, &[], budget)?;
                look(&now);
                Ok(())
            })
        };
        let mut extents = vec![(0, 0); tapes.tape_count()];
        each_row(&mut |now| {
            for (head, &(x, y)) in now.heads.iter().enumerate() {
                let (extent, (low, high)) =
                    (&mut extents[tapes.tape_of(head)], now.tapes[tapes.tape_of(head)].extent(y).unwrap_or((x, x)));
                *extent = (extent.0.min(low).min(x), extent.1.max(high).max(x));
            }
        })?;
        let mut strips: Vec<Strip> =
            extents.iter().map(|(low, high)| Strip { span: (high - low) as usize + 1, ..Strip::default() }).collect();
        each_row(&mut |now| {
            for (tape, (strip, &(low, _))) in strips.iter_mut().zip(&extents).enumerate() {
                let ((value, y), columns, span) = (now.heads[tape], strip.span.min(size), strip.span);
                let cell = |x: i64| {
                    now.tapes[tape].get(if tapes.is_counter(tape) {
                        (if x < value { 0 } else { 1 }, 0)
                    } else {
                        (x, y)
                    })
                };
                let heads = now
                    .heads
                    .iter()
                    .enumerate()
                    .filter(|&(head, _)| tapes.tape_of(head) == tape && !tapes.is_counter(head));
                strip
                    .heads
                    .extend(heads.map(|(_, place)| (strip.rows.len(), (place.0 - low) as usize * columns / span)));
                strip.rows.push((0..columns).map(|column| cell(low + (column * span / columns) as i64)).collect());
            }
        })?;
        Ok(SpaceTime { steps, symbols: course.program.symbols(), strips })
    }
}
