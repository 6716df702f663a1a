//! The kernel of the subset construction: it finds the subsets, and the moves between them.
//!
//! Subsets lie in one array in the order in which they were found, so that is the work queue too, and an
//! open-addressed table finds them by their contents. The subsets of a small NFA are bit sets, for which a row of
//! the result is a few ORs for each member. Those of a large one are sorted lists.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::closure::Stepper;
use super::dfa::check_cells;
use crate::machine::StateId;
use crate::machine::index::{EPSILON, Index};
use crate::text::grouped;
use crate::{Budget, Error, Result};

pub const CONSTRUCTION: &str = "the subset construction";
/// The members of all lists together. This bounds memory where the limit on states does not.
const MOST_MEMBERS: usize = 200_000_000;
/// The rows of this many subsets are worked out before any is looked up, so that the waits for memory overlap.
const BATCH: usize = 32;

/// Numbers what it is given by its hash. It stores only numbers, each with a part of its hash.
struct Table {
    /// The upper half of the hash, and one more than the number; 0 if it is free.
    slots: Vec<u64>,
    count: usize,
}

impl Table {
    fn hash(subset: impl Hash) -> u32 {
        (FxBuildHasher.hash_one(subset).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }

    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The number of the entry that `is_it`, or else `new`.
    fn number(&mut self, hash: u32, is_it: impl Fn(usize) -> bool, new: usize) -> usize {
        let mut at = self.home(hash);
        while self.slots[at] != 0 {
            let number = self.slots[at] as u32 as usize - 1;
            if (self.slots[at] >> 32) as u32 == hash && is_it(number) {
                return number;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.count += 1;
        self.slots[at] = u64::from(hash) << 32 | (new + 1) as u64;
        if self.count * 8 > self.slots.len() * 5 {
            self.grow();
        }
        new
    }

    fn grow(&mut self) {
        let larger = vec![0; self.slots.len() * 2];
        for slot in std::mem::replace(&mut self.slots, larger).into_iter().filter(|&slot| slot != 0) {
            let mut at = self.home((slot >> 32) as u32);
            while self.slots[at] != 0 {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] = slot;
        }
    }
}

impl Default for Table {
    fn default() -> Self {
        Self { slots: vec![0; 64], count: 0 }
    }
}

/// The subsets that have been found, by their numbers.
pub trait Store {
    fn len(&self) -> usize;
    /// The number of a sorted subset, which is added if it is new.
    fn add(&mut self, members: &[StateId]) -> StateId;
    fn members(&self, subset: usize) -> Vec<StateId>;
    fn is_empty(&self, subset: usize) -> bool;
    fn is_accepting(&self, subset: usize) -> bool;
    /// Adds every subset that can be reached, and returns the table of moves.
    fn explore(&mut self, budget: &Budget) -> Result<Vec<Option<StateId>>>;
}

pub fn store(index: &Index) -> Box<dyn Store + '_> {
    /// Bit sets need the moves of each state on each symbol as one.
    const MOST_ROWS: usize = 500_000;
    match index.states.len().div_ceil(64) {
        _ if index.states.len() * index.alphabet.len() > MOST_ROWS => Box::new(Lists::new(index)),
        1 => Box::new(Bits::<1>::new(index)),
        2 => Box::new(Bits::<2>::new(index)),
        3..=4 => Box::new(Bits::<4>::new(index)),
        5..=8 => Box::new(Bits::<8>::new(index)),
        _ => Box::new(Lists::new(index)),
    }
}

struct Bits<const WORDS: usize> {
    width: usize,
    /// For each state and symbol, the ε-closure of its targets.
    rows: Vec<[u64; WORDS]>,
    accepting: [u64; WORDS],
    subsets: Vec<[u64; WORDS]>,
    table: Table,
}

impl<const WORDS: usize> Bits<WORDS> {
    fn new(index: &Index) -> Self {
        let (mut stepper, width) = (Stepper::new(index), index.alphabet.len());
        let closures: Vec<_> = index.ids().map(|state| Self::set(stepper.closure_of(state))).collect();
        let mut rows = vec![[0; WORDS]; index.states.len() * width];
        for (from, arc) in index
            .ids()
            .flat_map(|from| index.arcs(from).iter().map(move |arc| (from, arc)))
            .filter(|(_, arc)| arc.column != EPSILON)
        {
            Self::unite(&mut rows[from.index() * width + arc.column as usize], &closures[arc.to.index()]);
        }
        let accepting = Self::set(index.ids().filter(|&state| index.state(state).accepting));
        Self { width, rows, accepting, subsets: Vec::new(), table: Table::default() }
    }

    fn set(members: impl IntoIterator<Item = StateId>) -> [u64; WORDS] {
        let mut set = [0; WORDS];
        members.into_iter().for_each(|state| set[state.index() / 64] |= 1 << (state.index() % 64));
        set
    }

    fn unite(set: &mut [u64; WORDS], other: &[u64; WORDS]) {
        (0..WORDS).for_each(|word| set[word] |= other[word]);
    }

    fn each_member(set: [u64; WORDS], mut visit: impl FnMut(usize)) {
        for (word, mut bits) in set.into_iter().enumerate() {
            while bits != 0 {
                visit(word * 64 + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    fn number(&mut self, set: [u64; WORDS], hash: u32) -> StateId {
        let number = self.table.number(hash, |number| self.subsets[number] == set, self.subsets.len());
        self.subsets.extend((number == self.subsets.len()).then_some(set));
        StateId::new(number)
    }
}

impl<const WORDS: usize> Store for Bits<WORDS> {
    fn len(&self) -> usize {
        self.subsets.len()
    }

    fn add(&mut self, members: &[StateId]) -> StateId {
        let set = Self::set(members.iter().copied());
        self.number(set, Table::hash(set))
    }

    fn members(&self, subset: usize) -> Vec<StateId> {
        let mut members = Vec::new();
        Self::each_member(self.subsets[subset], |member| members.push(StateId::new(member)));
        members
    }

    fn is_empty(&self, subset: usize) -> bool {
        self.subsets[subset] == [0; WORDS]
    }

    fn is_accepting(&self, subset: usize) -> bool {
        (0..WORDS).any(|word| self.subsets[subset][word] & self.accepting[word] != 0)
    }

    fn explore(&mut self, budget: &Budget) -> Result<Vec<Option<StateId>>> {
        let (width, mut next, mut targets, mut hashes, mut done) = (self.width, Vec::new(), Vec::new(), Vec::new(), 0);
        while done < self.subsets.len() && width > 0 {
            let batch = &self.subsets[done..self.subsets.len().min(done + BATCH)];
            done += batch.len();
            targets.clear();
            targets.resize(batch.len() * width, [0; WORDS]);
            for (&subset, row) in batch.iter().zip(targets.chunks_mut(width)) {
                Self::each_member(subset, |member| {
                    row.iter_mut().zip(&self.rows[member * width..]).for_each(|(set, more)| Self::unite(set, more))
                });
            }
            hashes.clear();
            hashes.extend(targets.iter().map(Table::hash));
            // Reading the slots now has them in the cache when they are needed.
            std::hint::black_box(hashes.iter().fold(0, |sum, &hash| sum ^ self.table.slots[self.table.home(hash)]));
            next.extend(targets.iter().zip(&hashes).map(|(&set, &hash)| Some(self.number(set, hash))));
            budget.built(self.subsets.len(), CONSTRUCTION)?;
            check_cells(self.subsets.len(), width)?;
        }
        Ok(next)
    }
}

struct Lists<'a> {
    index: &'a Index,
    /// Subset `s` is `members[starts[s]..starts[s + 1]]`.
    starts: Vec<usize>,
    members: Vec<StateId>,
    table: Table,
    /// For each state, the subset of it alone. A machine with little choice has hardly any others.
    singletons: Vec<Option<StateId>>,
    /// For each state. These stay in the cache, where the states themselves would not.
    accepting: Vec<bool>,
}

impl<'a> Lists<'a> {
    fn new(index: &'a Index) -> Self {
        Self {
            index,
            starts: vec![0],
            members: Vec::new(),
            table: Table::default(),
            singletons: vec![None; index.states.len()],
            accepting: index.states.iter().map(|state| state.accepting).collect(),
        }
    }

    fn get(&self, subset: usize) -> &[StateId] {
        &self.members[self.starts[subset]..self.starts[subset + 1]]
    }
}

impl Store for Lists<'_> {
    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn add(&mut self, members: &[StateId]) -> StateId {
        let new = self.len();
        let is_it = |number: usize| self.members[self.starts[number]..self.starts[number + 1]] == *members;
        let number = match members {
            [only] => self.singletons[only.index()].get_or_insert(StateId::new(new)).index(),
            _ => self.table.number(Table::hash(members), is_it, new),
        };
        if number == new {
            self.members.extend_from_slice(members);
            self.starts.push(self.members.len());
        }
        StateId::new(number)
    }

    fn members(&self, subset: usize) -> Vec<StateId> {
        self.get(subset).to_vec()
    }

    fn is_empty(&self, subset: usize) -> bool {
        self.get(subset).is_empty()
    }

    fn is_accepting(&self, subset: usize) -> bool {
        self.get(subset).iter().any(|member| self.accepting[member.index()])
    }

    fn explore(&mut self, budget: &Budget) -> Result<Vec<Option<StateId>>> {
        /// Room for as many subsets as states, up to this many cells, spares most tables their growing.
        const MOST_RESERVED: usize = 4_000_000;
        let (index, mut empty, mut done) = (self.index, None, 0);
        let mut next = Vec::with_capacity((index.states.len() * index.alphabet.len()).min(MOST_RESERVED));
        let (mut stepper, mut targets) = (Stepper::new(index), vec![Vec::new(); index.alphabet.len()]);
        let mut columns = Vec::new();
        while done < self.len() {
            for arc in self.get(done).iter().flat_map(|&member| index.arcs(member)).filter(|arc| arc.column != EPSILON)
            {
                let target = &mut targets[arc.column as usize];
                columns.extend(target.is_empty().then_some(arc.column as usize));
                target.push(arc.to);
            }
            // Once the empty set has its number, only the columns that have a move need a look.
            if empty.is_none() {
                columns = (0..targets.len()).collect();
            }
            columns.sort_unstable();
            let row = next.len();
            next.resize(row + targets.len(), empty);
            for column in columns.drain(..) {
                let target = &mut targets[column];
                stepper.settle(target);
                next[row + column] = Some(self.add(target));
                empty = if target.is_empty() { next[row + column] } else { empty };
                target.clear();
            }
            done += 1;
            budget.built(self.len(), CONSTRUCTION)?;
            check_cells(self.len(), targets.len())?;
            if self.members.len() > MOST_MEMBERS {
                return Err(Error::limit(format!(
                    "{CONSTRUCTION} stopped at the limit of {} members of subsets",
                    grouped(MOST_MEMBERS)
                )));
            }
        }
        Ok(next)
    }
}
