//! Hopcroft's algorithm: the classes of equivalent states in O(k·n·log n).
//!
//! The partition is one array of states in which each block is a range, so a split moves only the states that were
//! marked. Every first block is queued, which keeps the algorithm right for partial machines.

use super::dfa::Dfa;
use super::minimise::{Classes, numbered};
use crate::{Budget, Result};

#[derive(Clone, Copy, Default)]
struct Block {
    start: usize,
    end: usize,
    /// The marked states stand at the front of the range.
    marked: usize,
}

struct Partition {
    states: Vec<u32>,
    place: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

/// Refines `first` until no move leads from one block into two.
pub fn classes(dfa: &Dfa, first: &Classes, budget: &Budget) -> Result<Classes> {
    let (starts, sources) = sources(dfa);
    let mut partition = Partition::new(first);
    let mut pending: Vec<usize> = (0..partition.blocks.len()).collect();
    let mut splitter = Vec::new();
    while let Some(block) = pending.pop() {
        budget.check()?;
        let Block { start, end, .. } = partition.blocks[block];
        splitter.clear();
        splitter.extend_from_slice(&partition.states[start..end]);
        for column in 0..dfa.width() {
            for &target in &splitter {
                let cell = target as usize * dfa.width() + column;
                for &source in &sources[starts[cell] as usize..starts[cell + 1] as usize] {
                    partition.mark(source);
                }
            }
            partition.split(&mut pending);
        }
    }
    Ok(numbered(partition.block_of.into_iter()))
}

/// The moves backwards: the sources of cell `c` are `sources[starts[c]..starts[c + 1]]`.
fn sources(dfa: &Dfa) -> (Vec<u32>, Vec<u32>) {
    let width = dfa.width();
    let backwards = || {
        dfa.next.iter().enumerate().filter_map(|(at, to)| Some((to.as_ref()?.index() * width + at % width, at / width)))
    };
    let mut starts = vec![0u32; dfa.next.len() + 1];
    for (cell, _) in backwards() {
        starts[cell] += 1;
    }
    for cell in 1..starts.len() {
        starts[cell] += starts[cell - 1];
    }
    let mut sources = vec![0; dfa.next.len()];
    for (cell, source) in backwards() {
        starts[cell] -= 1;
        sources[starts[cell] as usize] = source as u32;
    }
    (starts, sources)
}

impl Partition {
    fn new(first: &Classes) -> Self {
        let mut states: Vec<u32> = (0..first.len() as u32).collect();
        states.sort_by_key(|&state| first[state as usize]);
        let mut place = vec![0; states.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (at, &state) in states.iter().enumerate() {
            place[state as usize] = at as u32;
            let class = first[state as usize];
            if class == blocks.len() {
                blocks.push(Block { start: at, ..Block::default() });
            }
            blocks[class].end = at + 1;
        }
        Self { states, place, block_of: first.iter().map(|&class| class as u32).collect(), blocks, touched: Vec::new() }
    }

    /// A state has one move on each symbol, so it is marked at most once between splits.
    fn mark(&mut self, state: u32) {
        let id = self.block_of[state as usize];
        let block = &mut self.blocks[id as usize];
        if block.marked == 0 {
            self.touched.push(id);
        }
        let (from, to) = (self.place[state as usize], block.start + block.marked);
        block.marked += 1;
        self.states.swap(from as usize, to);
        self.place[self.states[from as usize] as usize] = from;
        self.place[state as usize] = to as u32;
    }

    /// The smaller part becomes the new block and is queued; the larger keeps its number and its place in the queue.
    fn split(&mut self, pending: &mut Vec<usize>) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &state in &self.states[start..end] {
                self.block_of[state as usize] = self.blocks.len() as u32;
            }
            pending.push(self.blocks.len());
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}
