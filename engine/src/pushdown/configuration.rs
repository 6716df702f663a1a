//! Configurations of a pushdown automaton, and the one step function that every run, trace and tree uses.
//!
//! Equal stacks are stored once and share their lower parts, so a configuration is four numbers however deep it is.

use std::collections::VecDeque;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::{Acceptance, Pda};
use crate::machine::StateId;
use crate::symbol::Symbol;
use crate::text::{Text, math};
use crate::{Budget, Result};

/// The search stops at this many cells of all stacks, which bounds memory where one move pushes much.
const MOST_CELLS: usize = 30_000_000;

/// An instantaneous description.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    /// How many symbols of the word have been read.
    pub read: usize,
    /// The top cell of each stack, counted from 1; 0 is the empty stack.
    tops: [u32; 2],
}

/// What a search for an accepting run found.
pub struct Found {
    /// `None` if it was stopped.
    pub accepts: Option<bool>,
    /// A shortest accepting run, or else one that reads as much as any does; as places in the list of moves.
    pub moves: Vec<usize>,
    /// Whether that run was too long to keep whole.
    pub is_cut: bool,
    /// How many symbols that run reads.
    pub read: usize,
    /// How many configurations were looked at.
    pub effort: usize,
}

/// The configurations of one automaton on one word.
#[derive(Clone, Debug)]
pub struct Space {
    /// It has no `other` moves.
    pub pda: Arc<Pda>,
    pub word: Arc<[Symbol]>,
    /// A symbol, the cell under it, and its height.
    cells: IndexSet<(Symbol, u32, u32), FxBuildHasher>,
}

impl Space {
    pub fn new(pda: Arc<Pda>, word: &[Symbol]) -> Self {
        Self { pda, word: word.into(), cells: IndexSet::default() }
    }

    fn cell(&self, top: u32) -> Option<&(Symbol, u32, u32)> {
        self.cells.get_index((top as usize).checked_sub(1)?)
    }

    fn pushed(&mut self, top: u32, word: &[Symbol]) -> u32 {
        word.iter().rev().fold(top, |below, &symbol| {
            let height = self.cell(below).map_or(1, |cell| cell.2 + 1);
            self.cells.insert_full((symbol, below, height)).0 as u32 + 1
        })
    }

    fn popped(&self, top: u32, word: &[Symbol]) -> Option<u32> {
        word.iter().try_fold(top, |top, &symbol| self.cell(top).filter(|cell| cell.0 == symbol).map(|cell| cell.1))
    }

    pub fn first(&mut self, state: StateId) -> Configuration {
        let pda = self.pda.clone();
        let tops = [0, 1].map(|at| self.pushed(0, pda.settings.bottoms.get(at).map_or(&[], Option::as_slice)));
        Configuration { state, read: 0, tops }
    }

    /// The symbols of a stack, from the top.
    pub fn stack(&self, now: Configuration, stack: usize) -> impl Iterator<Item = Symbol> + '_ {
        std::iter::successors(self.cell(now.tops[stack]), |cell| self.cell(cell.1)).map(|cell| cell.0)
    }

    pub fn height(&self, now: Configuration, stack: usize) -> usize {
        self.cell(now.tops[stack]).map_or(0, |cell| cell.2 as usize)
    }

    pub fn accepts(&self, now: Configuration) -> bool {
        now.read == self.word.len()
            && match self.pda.settings.acceptance {
                Acceptance::EmptyStack => now.tops == [0; 2],
                _ => self.pda.state(now.state).accepting,
            }
    }

    /// The moves that can be taken, as places in the list of moves.
    pub fn moves(&self, now: Configuration) -> Vec<usize> {
        let applies = |&at: &usize| {
            let label = &self.pda.moves()[at].label;
            self.word[now.read..].starts_with(label.read.symbols())
                && now.tops.iter().zip(label.swaps.iter()).all(|(&top, swap)| self.popped(top, &swap.pop).is_some())
        };
        self.pda.places_from(now.state).filter(applies).collect()
    }

    /// `step` must be one of [`moves`](Self::moves).
    pub fn after(&mut self, now: Configuration, step: usize) -> Configuration {
        let pda = self.pda.clone();
        let step = &pda.moves()[step];
        let tops = [0, 1].map(|at| {
            let swap = &step.label.swaps[at];
            self.pushed(self.popped(now.tops[at], &swap.pop).unwrap_or_default(), &swap.push)
        });
        Configuration { state: step.to, read: now.read + step.label.read.symbols().len(), tops }
    }

    /// `(q, w, γ)`, with at most `most` symbols of each word.
    pub fn text(&self, now: Configuration, most: usize) -> Text {
        let stack = |at: usize| Text::beginning(&self.stack(now, at).take(most + 1).collect::<Vec<_>>(), most);
        let rest = Text::beginning(&self.word[now.read..], most);
        math!(
            "({}, {}, {})",
            self.pda.state(now.state).text(),
            rest,
            Text::list((0..self.pda.stack_count()).map(stack))
        )
    }

    /// Breadth first, through at most `most` configurations. It is all that can be done for two stacks.
    pub fn search(&mut self, from: Configuration, most: usize, budget: &Budget) -> Result<Found> {
        // For each configuration, the one before it and the move from there.
        let mut seen: IndexMap<Configuration, (usize, usize), FxBuildHasher> = [(from, (0, 0))].into_iter().collect();
        let (mut queue, mut best, mut accepts) = (VecDeque::from([(0, from)]), (0, from), Some(false));
        while let Some((at, now)) = queue.pop_front() {
            budget.check()?;
            best = if now.read >= best.1.read { (at, now) } else { best };
            if self.accepts(now) || at >= most || self.cells.len() > MOST_CELLS {
                accepts = self.accepts(now).then_some(true);
                break;
            }
            for step in self.moves(now) {
                let next = self.after(now, step);
                if !seen.contains_key(&next) {
                    queue.push_back((seen.insert_full(next, (at, step)).0, next));
                }
            }
        }
        let back = std::iter::successors(Some(best.0), |&at| Some(seen[at].0)).take_while(|&at| at > 0);
        let mut moves: Vec<usize> = back.map(|at| seen[at].1).collect();
        moves.reverse();
        Ok(Found { accepts, moves, is_cut: false, read: best.1.read, effort: seen.len() })
    }
}
