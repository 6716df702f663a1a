//! Takes a DFA through a long word with one lookup for each symbol. The general loop then says how the run ends.

use crate::finite::dfa::Dfa;
use crate::machine::StateId;
use crate::machine::index::Index;
use crate::symbol::Symbol;
use crate::{Budget, Result};

const NONE: u32 = u32::MAX;

#[derive(Debug)]
pub struct Table {
    width: usize,
    /// By the number of a symbol.
    columns: Vec<u32>,
    /// A state is kept as the place of its row.
    next: Vec<u32>,
}

impl Table {
    /// `None` unless it is deterministic.
    pub fn new(index: &Index) -> Option<Self> {
        let (dfa, width) = (Dfa::new(index).ok()?, index.alphabet.len());
        let mut columns = vec![NONE; index.alphabet.iter().map(Symbol::number).max()? + 1];
        index.alphabet.iter().zip(0..).for_each(|(symbol, column)| columns[symbol.number()] = column);
        Some(Self {
            width,
            columns,
            next: dfa.next.iter().map(|to| to.map_or(NONE, |to| (to.index() * width) as u32)).collect(),
        })
    }

    /// Where `word` leads from `start` as long as there is a move, and how much of it that reads.
    pub fn follow(&self, start: StateId, word: &[Symbol], budget: &Budget) -> Result<(StateId, usize)> {
        const BETWEEN_CHECKS: usize = 1 << 16;
        let (mut row, mut read) = (start.index() * self.width, 0);
        'word: for part in word.chunks(BETWEEN_CHECKS) {
            budget.check()?;
            for symbol in part {
                let column = self.columns.get(symbol.number()).copied().unwrap_or(NONE);
                match self.next.get(row + column as usize) {
                    None | Some(&NONE) => break 'word,
                    Some(&next) => (row, read) = (next as usize, read + 1),
                }
            }
        }
        Ok((StateId::new(row / self.width), read))
    }
}
