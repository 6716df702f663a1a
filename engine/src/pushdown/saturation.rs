//! The exact verdict of an automaton with one stack, however its ε-moves push, and a shortest accepting run.
//!
//! What happens above a pushed symbol does not depend on what lies under it. So all runs that make the same push at the
//! same place in the word share one *level*, which is explored once; when its symbol is popped, each of them goes on.
//! There are finitely many levels, so the search ends. It is cubic at worst, and linear for a deterministic automaton.
//! The cheapest item goes first, as in Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::configuration::{Configuration, Found, Space};
use super::{Acceptance, Pda};
use crate::machine::StateId;
use crate::symbol::Symbol;
use crate::{Budget, Result};

/// Past this many items the search goes on to its verdict, but no longer keeps what it needs to give the run.
const MOST_ITEMS_KEPT: usize = 20_000_000;
/// At one place in the word. Only an automaton with many thousands of moves comes near it; it bounds memory.
const MOST_ITEMS_AT_ONCE: usize = 20_000_000;
/// A run can be exponentially longer than the search for it.
const MOST_MOVES: usize = 200_000;
const NONE: u32 = u32::MAX;
/// The level of the empty stack.
const FLOOR: u32 = 0;

/// A move is a row of these, each of which does one thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Op {
    /// The first ops stand for the states.
    Choose(StateId),
    Read(Symbol),
    Pop(Symbol),
    /// The move at this place in the list has been made, but for its pushes; they start at the op with this number.
    Arrive(u32, u32),
    /// With the number of the op that follows. Moves that end alike share these, and so share their levels.
    Push(Symbol, u32),
}

#[derive(Debug)]
pub struct Program {
    ops: Vec<Op>,
    /// For each move, its first op.
    entries: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    /// The number of moves from the start.
    cost: u64,
    op: u32,
    level: u32,
    /// The item before it on its level.
    before: u32,
    /// If a level was left in between, the item that popped its symbol.
    above: u32,
}

/// An item that has been taken up, with its place among those that are kept.
type Taken = (Item, u32);

#[derive(Default)]
struct Level {
    symbol: Option<Symbol>,
    /// The items that push its symbol, the cheapest first.
    pushers: Vec<Taken>,
}

struct Search<'a> {
    program: &'a Program,
    pda: &'a Pda,
    word: &'a [Symbol],
    levels: Vec<Level>,
    kept: Vec<Item>,
    queue: BinaryHeap<Reverse<Item>>,
    /// These four are for the current place in the word alone.
    seen: FxHashSet<(u32, u32)>,
    /// The least cost at which each item waits, so that the queue does not fill with dearer copies.
    offered: FxHashMap<(u32, u32), u64>,
    pushed: FxHashMap<u32, u32>,
    poppers: FxHashMap<u32, Vec<Taken>>,
    /// The items that have read the next symbol.
    next: Vec<Reverse<Item>>,
}

impl Program {
    pub fn new(pda: &Pda) -> Self {
        let (mut ops, mut entries): (Vec<Op>, _) = (pda.ids().map(Op::Choose).collect(), Vec::new());
        let mut shared = FxHashMap::default();
        for (step, at) in pda.moves().iter().zip(0..) {
            let swap = &step.label.swaps[0];
            let pushes = swap.push.iter().fold(step.to.index() as u32, |after, &symbol| {
                *shared.entry(Op::Push(symbol, after)).or_insert_with_key(|&op| {
                    ops.push(op);
                    ops.len() as u32 - 1
                })
            });
            entries.push(ops.len() as u32);
            ops.extend(swap.pop.iter().copied().map(Op::Pop));
            ops.extend(step.label.read.symbols().iter().copied().map(Op::Read));
            ops.push(Op::Arrive(at, pushes));
        }
        Self { ops, entries }
    }

    pub fn search(&self, space: &Space, from: Configuration, budget: &Budget) -> Result<Found> {
        let item =
            |op: usize, level: usize| Item { cost: 0, op: op as u32, level: level as u32, before: NONE, above: NONE };
        let stack: Vec<Symbol> = space.stack(from, 0).collect();
        let given =
            |(under, &symbol): (usize, &Symbol)| Level { symbol: Some(symbol), pushers: vec![(item(0, under), NONE)] };
        let mut search = Search {
            program: self,
            pda: &space.pda,
            word: &space.word,
            levels: std::iter::once(Level::default()).chain(stack.iter().rev().enumerate().map(given)).collect(),
            kept: Vec::new(),
            queue: BinaryHeap::new(),
            seen: FxHashSet::default(),
            offered: FxHashMap::default(),
            pushed: FxHashMap::default(),
            poppers: FxHashMap::default(),
            next: vec![Reverse(item(from.state.index(), stack.len()))],
        };
        let (mut read, mut best, mut effort, mut accepts) = (from.read, (NONE, from.read), 0, false);
        while !search.next.is_empty() && !accepts {
            search.begin_place();
            while let Some(Reverse(item)) = search.queue.pop().filter(|_| !accepts) {
                budget.check()?;
                if search.offered.len() > MOST_ITEMS_AT_ONCE {
                    return Ok(Found { accepts: None, is_cut: true, moves: Vec::new(), read: from.read, effort });
                }
                let Some(taken) = search.take(item) else { continue };
                if let Op::Choose(state) = self.ops[item.op as usize] {
                    (best, effort) = ((taken.1, read), effort + 1);
                    accepts = read == space.word.len()
                        && match space.pda.settings.acceptance {
                            Acceptance::EmptyStack => item.level == FLOOR,
                            _ => space.pda.state(state).accepting,
                        };
                }
                search.follow(taken, read);
            }
            read += 1;
        }
        let moves = search.moves_to(best.0);
        Ok(Found {
            accepts: Some(accepts),
            is_cut: best.0 == NONE || moves.len() >= MOST_MOVES,
            moves,
            read: best.1,
            effort,
        })
    }
}

impl Search<'_> {
    fn begin_place(&mut self) {
        self.seen.clear();
        self.offered.clear();
        self.pushed.clear();
        self.poppers.clear();
        self.queue.extend(self.next.drain(..));
    }

    fn take(&mut self, item: Item) -> Option<Taken> {
        self.seen.insert((item.op, item.level)).then(|| {
            if self.kept.len() >= MOST_ITEMS_KEPT {
                return (item, NONE);
            }
            self.kept.push(item);
            (item, self.kept.len() as u32 - 1)
        })
    }

    fn add(&mut self, item: Item) {
        let key = (item.op, item.level);
        if self.offered.get(&key).is_none_or(|&cost| item.cost < cost) {
            self.offered.insert(key, item.cost);
            self.queue.push(Reverse(item));
        }
    }

    fn follow(&mut self, (item, id): Taken, read: usize) {
        let next = Item { op: item.op + 1, before: id, above: NONE, ..item };
        let top = self.levels[item.level as usize].symbol;
        match self.program.ops[item.op as usize] {
            Op::Choose(state) => {
                for at in self.pda.places_from(state) {
                    let label = &self.pda.moves()[at].label;
                    if self.word[read..].starts_with(label.read.symbols())
                        && label.swaps[0].pop.first().is_none_or(|&pop| Some(pop) == top)
                    {
                        self.add(Item { op: self.program.entries[at], ..next });
                    }
                }
            }
            Op::Arrive(_, op) => self.add(Item { op, cost: item.cost.saturating_add(1), ..next }),
            Op::Read(symbol) => self.next.extend((self.word.get(read) == Some(&symbol)).then_some(Reverse(next))),
            Op::Push(symbol, op) => {
                let level = *self.pushed.entry(item.op).or_insert(self.levels.len() as u32);
                if level as usize == self.levels.len() {
                    self.levels.push(Level { symbol: Some(symbol), pushers: Vec::new() });
                    self.add(Item { op, level, before: NONE, ..next });
                }
                self.levels[level as usize].pushers.push((item, id));
                for popper in self.poppers.get(&level).cloned().unwrap_or_default() {
                    self.resume((item, id), popper);
                }
            }
            Op::Pop(symbol) if top == Some(symbol) => {
                self.poppers.entry(item.level).or_default().push((item, id));
                for at in 0..self.levels[item.level as usize].pushers.len() {
                    self.resume(self.levels[item.level as usize].pushers[at], (item, id));
                }
            }
            Op::Pop(_) => {}
        }
    }

    /// Goes on after a pop, on the level of a run that made the push.
    fn resume(&mut self, (pusher, before): Taken, (popper, above): Taken) {
        let spent = popper.cost - self.levels[popper.level as usize].pushers[0].0.cost;
        self.add(Item {
            cost: pusher.cost.saturating_add(spent),
            op: popper.op + 1,
            level: pusher.level,
            before,
            above,
        });
    }

    fn moves_to(&self, last: u32) -> Vec<usize> {
        let under = |&id: &u32| Some(self.levels[self.kept.get(id as usize)?.level as usize].pushers.first()?.1);
        // An item is first replaced by what led to it, and then gives its own move.
        let mut pending: Vec<(u32, bool)> = std::iter::successors(Some(last), under).map(|id| (id, false)).collect();
        let mut moves = Vec::new();
        while let Some((id, is_opened)) = pending.pop().filter(|_| moves.len() < MOST_MOVES) {
            let Some(item) = self.kept.get(id as usize) else { continue };
            match self.program.ops[item.op as usize] {
                _ if !is_opened => pending.extend([(id, true), (item.above, false), (item.before, false)]),
                Op::Arrive(step, _) => moves.push(step as usize),
                _ => {}
            }
        }
        moves
    }
}
