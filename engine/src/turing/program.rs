//! A Turing machine with its symbols numbered, and the one step function of every variant.
//!
//! For one head on a line there is also a table, with which [`Program::dash`] makes the steps at which nothing needs
//! to be judged. It stops short of every other, and leaves that to the step function.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::configuration::Configuration;
use super::tape::{BLANK, Code, Place, Tape, cover};
use super::{Scan, Shape, Storage, Tapes, Tm, zero};
use crate::machine::StateId;
use crate::symbol::Symbol;
use crate::{Acceptance, Error, Result};

const LARGEST_TABLE: usize = 4_000_000;

/// An act, by codes.
#[derive(Clone, Copy, Debug)]
struct Coded {
    /// The head must see `scan`, or must not if `is_negated`.
    scan: Code,
    is_negated: bool,
    write: Option<Code>,
    offset: Place,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// Where the entries of the next state start, or `STOP`.
    row: u32,
    write: Code,
    shift: i16,
}

const STOP: u32 = u32::MAX;

/// Why a move that applies cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// This head would go past the left end of a one-way tape, or this counter below zero.
    LeftEnd(usize),
    /// An end marker would be crossed or overwritten.
    Marker(Symbol),
}

#[derive(Clone, Debug)]
pub struct Program {
    pub tm: Arc<Tm>,
    pub start: StateId,
    pub is_deterministic: bool,
    /// The blank comes first.
    symbols: IndexSet<Symbol, FxBuildHasher>,
    /// For each move, one for each head.
    acts: Vec<Coded>,
    /// For each state, its moves.
    rows: Vec<std::ops::Range<usize>>,
    /// For each state, an entry for each symbol. It is empty if the machine has no such table.
    table: Vec<Entry>,
}

impl Program {
    /// It can run words of the machine's own symbols and of `more`.
    pub fn new(tm: Arc<Tm>, more: &[Symbol]) -> Result<Self> {
        let start = tm.start.ok_or_else(|| Error::input("the machine has no start state"))?;
        let mark = (tm.settings.storage == Storage::Counters).then(zero);
        let symbols: IndexSet<Symbol, _> =
            [tm.settings.blank].into_iter().chain(tm.tape_alphabet()).chain(mark).chain(more.iter().copied()).collect();
        if symbols.len() >= Code::MAX.into() {
            return Err(Error::limit("a tape has up to 65,534 different symbols"));
        }
        let code = |symbol: Symbol| symbols.get_index_of(&symbol).map_or(BLANK, |at| at as Code);
        let acts = tm.moves().iter().flat_map(|step| step.label.0.iter()).map(|act| Coded {
            scan: act.scan.symbol().map_or(Code::MAX, code),
            is_negated: !matches!(act.scan, Scan::Symbol(_)),
            write: act.write.map(code),
            offset: act.shift.offset(),
        });
        let (acts, rows) = (acts.collect(), tm.ids().map(|state| tm.places_from(state)).collect());
        let is_deterministic = tm.clashes().next().is_none();
        let mut program = Self { start, is_deterministic, symbols, acts, rows, table: Vec::new(), tm };
        if program.tapes().is_enumerator && !is_deterministic {
            return Err(Error::input("an enumerator must not have a choice of moves; the problems list names them"));
        }
        program.tabulate(&[]);
        Ok(program)
    }

    /// Makes the table, so that a dash enters no accepting state and none of `stops`.
    pub fn tabulate(&mut self, stops: &[StateId]) {
        let (tapes, width) = (self.tapes(), self.symbols.len());
        if tapes.heads > 1
            || tapes.shape == Shape::Grid
            || !self.is_deterministic
            || self.rows.len() * width > LARGEST_TABLE
        {
            return;
        }
        let entry = |(state, code): (StateId, Code)| {
            let step = self.moves_on(state, &[code]).next().map(|step| (self.tm.moves()[step].to, self.acts[step]));
            step.filter(|&(to, _)| !self.tm.state(to).accepting && !stops.contains(&to)).map_or(
                Entry { row: STOP, write: code, shift: 0 },
                |(to, act)| Entry {
                    row: (to.index() * width) as u32,
                    write: act.write.unwrap_or(code),
                    shift: act.offset.0 as i16,
                },
            )
        };
        self.table =
            self.tm.ids().flat_map(|state| (0..width as Code).map(move |code| (state, code))).map(entry).collect();
    }

    pub fn tapes(&self) -> &Tapes {
        &self.tm.settings
    }

    pub fn is_fast(&self) -> bool {
        !self.table.is_empty()
    }

    pub fn symbol(&self, code: Code) -> Symbol {
        self.symbols[usize::from(code)]
    }

    pub fn symbols(&self) -> Vec<Symbol> {
        self.symbols.iter().copied().collect()
    }

    pub fn code(&self, symbol: Symbol) -> Option<Code> {
        self.symbols.get_index_of(&symbol).map(|at| at as Code)
    }

    /// Every head stands on the first symbol of `word`, which must be one that it can run.
    pub fn first(&self, word: &[Symbol]) -> Configuration {
        let tapes = self.tapes();
        let tape = |number: usize| {
            let mut tape = if tapes.shape == Shape::Grid {
                Tape::Grid([].into())
            } else {
                Tape::Line { first: 0, cells: Vec::new() }
            };
            let written = word.iter().copied().zip(0..).filter(|_| number == 0);
            let markers =
                tapes.markers.into_iter().zip([-1, word.len() as i64]).filter(|_| tapes.shape == Shape::Bounded);
            for (symbol, x) in written.chain(markers).chain(tapes.is_counter(number).then(|| (zero(), 0))) {
                tape.set((x, 0), self.code(symbol).unwrap_or(BLANK));
            }
            tape
        };
        Configuration {
            state: self.start,
            heads: vec![(0, 0); tapes.heads],
            tapes: (0..tapes.tape_count()).map(tape).collect(),
        }
    }

    /// The code under each head.
    pub fn seen(&self, now: &Configuration) -> [Code; Tapes::MOST_HEADS] {
        let mut seen = [BLANK; Tapes::MOST_HEADS];
        for (head, &place) in now.heads.iter().enumerate() {
            seen[head] = now.tapes[self.tapes().tape_of(head)].get(place);
        }
        seen
    }

    fn acts_of(&self, step: usize) -> &[Coded] {
        &self.acts[step * self.tapes().heads..][..self.tapes().heads]
    }

    /// The moves that apply, as places in the list of moves.
    pub fn moves_on(&self, state: StateId, seen: &[Code]) -> impl Iterator<Item = usize> {
        let applies = move |&step: &usize| {
            self.acts_of(step).iter().zip(seen).all(|(act, &seen)| (act.scan == seen) != act.is_negated)
        };
        let (all, moves) = (self.rows[state.index()].clone().filter(applies), self.tm.moves());
        all.clone().filter(move |&step| {
            let may_give_way = self.tapes().has_priorities() && self.acts_of(step).iter().any(|act| act.is_negated);
            !may_give_way || !all.clone().any(|other| moves[other].label.overrides(&moves[step].label))
        })
    }

    pub fn first_move(&self, now: &Configuration) -> Option<usize> {
        self.moves_on(now.state, &self.seen(now)).next()
    }

    /// `length` is that of the word, which bounds a bounded tape.
    pub fn obstacle(&self, now: &Configuration, step: usize, length: usize) -> Option<Obstacle> {
        let tapes = self.tapes();
        now.heads.iter().zip(self.acts_of(step)).enumerate().find_map(|(head, (&(x, _), act))| {
            let has_left_end = tapes.shape == Shape::OneWay || tapes.is_counter(head);
            let side = [-1, length as i64].into_iter().position(|end| end == x && tapes.shape == Shape::Bounded);
            let is_breach = |&side: &usize| {
                act.offset.0 == [-1, 1][side] || act.write.is_some_and(|code| self.symbol(code) != tapes.markers[side])
            };
            let marker = side.filter(is_breach).map(|side| Obstacle::Marker(tapes.markers[side]));
            marker.or((has_left_end && x + act.offset.0 < 0).then_some(Obstacle::LeftEnd(head)))
        })
    }

    /// Where heads on one cell would change it, the first of them does.
    pub fn apply(&self, now: &mut Configuration, step: usize) {
        let seen = self.seen(now);
        for (head, act) in self.acts_of(step).iter().enumerate().rev() {
            let (x, y) = now.heads[head];
            if let Some(code) = act.write.filter(|&code| code != seen[head]) {
                now.tapes[self.tapes().tape_of(head)].set((x, y), code);
            }
            now.heads[head] = (x + act.offset.0, y + act.offset.1);
        }
        now.state = self.tm.moves()[step].to;
    }

    /// Whether the run ends here in acceptance. A counter machine must have read all of its word.
    pub fn accepts(&self, now: &Configuration) -> bool {
        let tapes = self.tapes();
        let is_over = if tapes.acceptance == Acceptance::Halting {
            self.first_move(now).is_none()
        } else {
            self.tm.state(now.state).accepting
        };
        is_over && !tapes.is_enumerator && (tapes.storage != Storage::Counters || self.seen(now)[0] == BLANK)
    }

    /// Makes up to `most` steps by the table, and returns how many. It stops where the state and the head are those
    /// of `watched`, and on any cell at an end of the tape.
    pub fn dash(&self, now: &mut Configuration, most: usize, length: usize, watched: Option<&Configuration>) -> usize {
        let (Tape::Line { first, cells }, false) = (&mut now.tapes[0], self.table.is_empty()) else { return 0 };
        cover(first, cells, now.heads[0].0);
        let (low, high) = match self.tapes().shape {
            Shape::OneWay => (1.max(*first), i64::MAX),
            Shape::Bounded => (0, length as i64),
            _ => (*first, i64::MAX),
        };
        let end = high.min(*first + cells.len() as i64);
        let Some(cells) = cells.get_mut((low - *first) as usize..(end - *first) as usize) else { return 0 };
        let place = |now: (StateId, i64)| (now.0.index() * self.symbols.len(), (now.1 - low) as usize);
        let (mut row, mut at) = place((now.state, now.heads[0].0));
        let watched = watched.map_or((usize::MAX, usize::MAX), |watched| place((watched.state, watched.heads[0].0)));
        let mut made = 0;
        while made < most
            && let Some(cell) = cells.get_mut(at)
        {
            let entry = self.table[row + usize::from(*cell)];
            if entry.row == STOP {
                break;
            }
            (*cell, row, at, made) =
                (entry.write, entry.row as usize, at.wrapping_add_signed(entry.shift.into()), made + 1);
            if at == watched.1 && row == watched.0 {
                break;
            }
        }
        (now.state, now.heads[0].0) = (StateId::new(row / self.symbols.len()), low + at as i64);
        made
    }
}
