//! Compares two DFAs with no sets of states.
//!
//! Hopcroft and Karp's test of equality merges the states that must be equivalent, in time nearly linear in the two
//! machines and not in their product. Only if it fails is the product searched, as far as the first witness.

use super::search::Search;
use crate::machine::index::Index;
use crate::symbol::{Alphabet, Symbol};
use crate::{Budget, Result};

/// Both as one table. The last state is the trap of both.
pub struct DfaPair<'a> {
    alphabet: &'a Alphabet,
    next: Vec<u32>,
    accepting: Vec<bool>,
    starts: [u32; 2],
}

impl<'a> DfaPair<'a> {
    /// `None` unless both are deterministic and have a start.
    pub fn new(indexes: [&Index; 2], alphabet: &'a Alphabet) -> Option<Self> {
        let (trap, width) = (indexes[0].states.len() + indexes[1].states.len(), alphabet.len());
        super::dfa::check_cells(trap, width).ok().filter(|()| indexes.iter().all(|index| index.is_deterministic()))?;
        let mut pair =
            Self { alphabet, next: vec![trap as u32; (trap + 1) * width], accepting: Vec::new(), starts: [0; 2] };
        for (side, index) in indexes.into_iter().enumerate() {
            let (first, columns): (_, Vec<usize>) =
                (pair.accepting.len(), index.alphabet.iter().filter_map(|symbol| alphabet.position(symbol)).collect());
            pair.starts[side] = (first + index.start?.index()) as u32;
            for from in index.ids() {
                index.arcs(from).iter().for_each(|arc| {
                    pair.next[(first + from.index()) * width + columns[arc.column as usize]] =
                        (first + arc.to.index()) as u32
                });
            }
            pair.accepting.extend(index.states.iter().map(|state| state.accepting));
        }
        pair.accepting.push(false);
        Some(pair)
    }

    fn after(&self, pair: [u32; 2], column: usize) -> [u32; 2] {
        pair.map(|state| self.next[state as usize * self.alphabet.len() + column])
    }

    fn are_equal(&self) -> bool {
        let mut leaders: Vec<u32> = (0..self.accepting.len() as u32).collect();
        let mut pending = std::collections::VecDeque::from([self.starts]);
        while let Some(pair) = pending.pop_front() {
            let [one, other] = pair.map(|mut state| {
                while leaders[state as usize] != state {
                    leaders[state as usize] = leaders[leaders[state as usize] as usize];
                    state = leaders[state as usize];
                }
                state
            });
            if one != other {
                if self.accepting[pair[0] as usize] != self.accepting[pair[1] as usize] {
                    return false;
                }
                leaders[one.max(other) as usize] = one.min(other);
                pending.extend((0..self.alphabet.len()).map(|column| self.after(pair, column)));
            }
        }
        true
    }

    /// The first word for whose two verdicts `is_wanted` holds.
    pub fn witness(&self, is_wanted: impl Fn(bool, bool) -> bool, budget: &Budget) -> Result<Option<Vec<Symbol>>> {
        if !is_wanted(true, true) && !is_wanted(false, false) && self.are_equal() {
            return Ok(None);
        }
        let stops = |pair: &[u32; 2]| is_wanted(self.accepting[pair[0] as usize], self.accepting[pair[1] as usize]);
        Search::from(self.starts, self.alphabet).find(|&pair, column| self.after(pair, column), stops, budget)
    }
}
