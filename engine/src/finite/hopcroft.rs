//! Hopcroft's algorithm: the classes of equivalent states in O(m·log n), for m moves.
//!
//! The partition is one array of states in which each block is a range, so a split moves only the states that were
//! marked. Its time goes into waiting for memory, so what is needed together is stored together.

use super::dfa::Dfa;
use super::minimise::{Classes, numbered};
use crate::machine::StateId;
use crate::{Budget, Result};

#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    end: u32,
    /// The marked states stand at the front of the range.
    marked: u32,
}

#[derive(Clone, Copy, Default)]
struct Seat {
    place: u32,
    block: u32,
}

struct Partition {
    states: Vec<u32>,
    seats: Vec<Seat>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    /// The blocks that others have yet to be split by.
    pending: Vec<u32>,
}

/// Refines `first` until no move leads from one block into two. States in one of its classes must have the same moves missing.
///
/// `trap` may name the trap state of a complete automaton. The moves into it then cost nothing.
pub fn classes(dfa: &Dfa, mut first: Classes, trap: Option<StateId>, budget: &Budget) -> Result<Classes> {
    let (count, width) = (dfa.states.len(), dfa.width());
    // Source and column in one number.
    let shift = width.next_power_of_two().trailing_zeros();
    let entering = dfa.entering(trap, |from, column| (from.index() << shift | column) as u32);
    if trap.is_some() {
        // The dead states are one class for good, since none of them has a move into another class.
        let live =
            dfa.live(|state| entering.get(state.index()).iter().map(|arc| StateId::new((arc >> shift) as usize)));
        first = numbered(first.iter().zip(live));
    }
    let mut partition = Partition::new(first);
    // What all other blocks leave together, one block would not split. That of the trap is left out, or the dearest.
    let cost =
        |&block: &u32| partition.members(block).iter().map(|&state| entering.get(state as usize).len()).sum::<usize>();
    let spared = trap
        .map(|trap| partition.seats[trap.index()].block)
        .or_else(|| partition.pending.iter().copied().max_by_key(cost));
    partition.pending.retain(|&block| Some(block) != spared);
    let (mut sources, mut columns): (Vec<Vec<u32>>, Vec<usize>) = (vec![Vec::new(); width], Vec::new());
    while let Some(block) = partition.pending.pop().filter(|_| partition.blocks.len() < count) {
        budget.check()?;
        for &target in partition.members(block) {
            for &arc in entering.get(target as usize) {
                let column = (arc & ((1 << shift) - 1)) as usize;
                columns.extend(sources[column].is_empty().then_some(column));
                sources[column].push(arc >> shift);
            }
        }
        for column in columns.drain(..) {
            sources[column].drain(..).for_each(|source| partition.mark(source));
            partition.split();
        }
    }
    drop(entering);
    let (mut numbers, mut next) = (vec![u32::MAX; partition.blocks.len()], 0..);
    let number = |seat: &Seat| {
        let number = &mut numbers[seat.block as usize];
        *number = if *number == u32::MAX { next.next().unwrap_or_default() } else { *number };
        *number as usize
    };
    Ok(partition.seats.iter().map(number).collect())
}

impl Partition {
    fn new(first: Classes) -> Self {
        let mut blocks = Vec::with_capacity(first.len());
        blocks.resize(first.iter().max().map_or(0, |last| last + 1), Block::default());
        first.iter().for_each(|&class| blocks[class].end += 1);
        let mut start = 0;
        for block in &mut blocks {
            (block.start, block.end, start) = (start, start, start + block.end);
        }
        let mut states = vec![0; first.len()];
        let seat = |(&class, state): (&usize, u32)| {
            let place = blocks[class].end;
            (states[place as usize], blocks[class].end) = (state, place + 1);
            Seat { place, block: class as u32 }
        };
        let seats = first.iter().zip(0..).map(seat).collect();
        Self { states, seats, pending: (0..blocks.len() as u32).collect(), blocks, touched: Vec::new() }
    }

    fn members(&self, block: u32) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.states[start as usize..end as usize]
    }

    /// A state has one move on each symbol, so it is marked at most once between splits.
    fn mark(&mut self, state: u32) {
        let Seat { place, block: id } = self.seats[state as usize];
        let block = &mut self.blocks[id as usize];
        if block.end - block.start == 1 {
            return;
        }
        self.touched.extend((block.marked == 0).then_some(id));
        let front = block.start + block.marked;
        block.marked += 1;
        let other = std::mem::replace(&mut self.states[front as usize], state);
        self.states[place as usize] = other;
        self.seats[other as usize].place = place;
        self.seats[state as usize].place = front;
    }

    /// The smaller part becomes the new block and is queued; the larger keeps its number and its place in the queue.
    fn split(&mut self) {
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
            let new = self.blocks.len() as u32;
            self.states[start as usize..end as usize].iter().for_each(|&state| self.seats[state as usize].block = new);
            self.pending.push(new);
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}
