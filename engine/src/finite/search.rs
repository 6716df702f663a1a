//! Breadth-first search for the first word, by length and then alphabetically, that leads to something.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::symbol::{Alphabet, Symbol};
use crate::{Budget, Result};

pub struct Search<'a, N> {
    alphabet: &'a Alphabet,
    /// In the order in which they were found, so it is the queue as well.
    pub nodes: IndexSet<N, FxBuildHasher>,
    /// For each node but the first, the node and the column that first led to it.
    parents: Vec<(usize, usize)>,
}

impl<'a, N: Hash + Eq> Search<'a, N> {
    pub fn from(start: N, alphabet: &'a Alphabet) -> Self {
        Self { alphabet, nodes: [start].into_iter().collect(), parents: Vec::new() }
    }

    /// Explores until a node `is_wanted`, which is then the last one. Only what the answer needs is built.
    pub fn find(
        &mut self,
        mut next: impl FnMut(&N, usize) -> N,
        is_wanted: impl Fn(&N) -> bool,
        budget: &Budget,
    ) -> Result<Option<Vec<Symbol>>> {
        if is_wanted(&self.nodes[0]) {
            return Ok(Some(Vec::new()));
        }
        let mut at = 0;
        while at < self.nodes.len() {
            for column in 0..self.alphabet.len() {
                let (place, is_new) = self.nodes.insert_full(next(&self.nodes[at], column));
                self.parents.extend(is_new.then_some((at, column)));
                if is_new && is_wanted(&self.nodes[place]) {
                    return Ok(Some(self.word(place)));
                }
            }
            budget.built(self.nodes.len(), "the search")?;
            at += 1;
        }
        Ok(None)
    }

    /// The first word that leads to a node.
    pub fn word(&self, mut node: usize) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some(&(parent, column)) = node.checked_sub(1).map(|before| &self.parents[before]) {
            word.push(self.alphabet.symbols()[column]);
            node = parent;
        }
        word.reverse();
        word
    }
}
