//! The settings that make a Turing machine one variant or another, and changing them under its moves.

use super::{Act, Scan, Shift, TapeMove, Tm, numbers::Unary};
use crate::machine::Transition;
use crate::symbol::Symbol;
use crate::{Acceptance, Error, Result};

/// Where a tape ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Nowhere.
    #[default]
    TwoWay,
    /// On the left of the word. A head that would fall off rejects.
    OneWay,
    /// At a marker on each side of the word.
    Bounded,
    /// Nowhere, in two dimensions.
    Grid,
}

/// What the heads work on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Storage {
    /// Each on a tape of its own. The word is on the first.
    #[default]
    Tapes,
    /// All on one tape.
    OneTape,
    /// The first reads the word once, from left to right. Each other is a counter.
    Counters,
}

/// The settings of a Turing machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tapes {
    /// What an unwritten cell holds. For a counter machine, it is the end of the word.
    pub blank: Symbol,
    /// Of every tape.
    pub shape: Shape,
    /// What the heads work on.
    pub storage: Storage,
    /// From 1 to [`MOST_HEADS`](Self::MOST_HEADS).
    pub heads: usize,
    /// By final state, or by halting.
    pub acceptance: Acceptance,
    /// Whether it starts on blank tapes, and prints its last tape whenever it enters an accepting state.
    pub is_enumerator: bool,
    /// The left and the right end marker of a bounded tape.
    pub markers: [Symbol; 2],
    /// How the arguments 2, 3 are written on the tape, as in `110111`, if it computes on numbers.
    pub numbers: Option<String>,
}

impl Shape {
    /// Every shape.
    pub const ALL: &'static [Self] = &[Self::TwoWay, Self::OneWay, Self::Bounded, Self::Grid];

    /// Its name in the text notation and in JSON.
    pub fn code(self) -> &'static str {
        ["two-way", "one-way", "bounded", "grid"][self as usize]
    }
}

impl Default for Tapes {
    fn default() -> Self {
        Self {
            blank: Symbol::new("B"),
            shape: Shape::default(),
            storage: Storage::default(),
            heads: 1,
            acceptance: Acceptance::default(),
            is_enumerator: false,
            markers: ["<", ">"].map(Symbol::new),
            numbers: None,
        }
    }
}

impl Tapes {
    /// A machine may have this many heads.
    pub const MOST_HEADS: usize = 16;

    /// Those of a machine with this many counters.
    pub fn of_counters(counters: usize) -> Self {
        Self {
            blank: Symbol::new("$"),
            storage: Storage::Counters,
            heads: counters.saturating_add(1),
            ..Self::default()
        }
    }

    /// The tape that a head is on, counted from 0.
    pub fn tape_of(&self, head: usize) -> usize {
        if self.storage == Storage::OneTape { 0 } else { head }
    }

    /// How many tapes there are, with the counters.
    pub fn tape_count(&self) -> usize {
        self.tape_of(self.heads.saturating_sub(1)) + 1
    }

    /// Whether this head is a counter.
    pub fn is_counter(&self, head: usize) -> bool {
        self.storage == Storage::Counters && head > 0
    }

    /// Whether a wildcard gives way to a more exact move. In a counter machine, as on a stack, both can be taken.
    pub(crate) fn has_priorities(&self) -> bool {
        self.storage != Storage::Counters
    }

    /// The symbols that no word has.
    pub(crate) fn reserved(&self) -> Vec<Symbol> {
        self.markers.into_iter().filter(|_| self.shape == Shape::Bounded).chain([self.blank]).collect()
    }

    pub(crate) fn check(&self) -> Result<()> {
        let (is_counting, [left, right]) = (self.storage == Storage::Counters, self.markers);
        let cause = match () {
            () if self.heads > Self::MOST_HEADS => &format!("a machine has up to {} heads", Self::MOST_HEADS),
            () if self.heads <= usize::from(is_counting) => {
                if is_counting {
                    "there must be a counter"
                } else {
                    "there must be a head"
                }
            }
            () if self.acceptance == Acceptance::EmptyStack => "a Turing machine accepts by final state or by halting",
            () if is_counting && (self.shape != Shape::TwoWay || self.is_enumerator) => {
                "a counter machine has no tape to shape or to print"
            }
            () if self.is_enumerator && self.shape == Shape::Bounded => "an enumerator has no word to bound its tape",
            () if [self.blank, left, right].iter().any(|symbol| symbol.as_str().is_empty()) => {
                "a symbol cannot be empty"
            }
            () if left == right || self.shape == Shape::Bounded && self.markers.contains(&self.blank) => {
                "the two end markers and the blank must differ"
            }
            () => return self.numbers.as_deref().map_or(Ok(()), |pattern| Unary::of(pattern).map(drop)),
        };
        Err(Error::input(cause))
    }

    /// Whether a machine with these settings can have this move.
    pub(crate) fn check_move(&self, acts: &[Act]) -> Result<()> {
        let suits_counting = |(head, act): (usize, &Act)| {
            let is_test = act.scan.symbol().is_none_or(|symbol| symbol == super::zero());
            act.write.is_none() && if head == 0 { *act == self.reading(act.scan.symbol()) } else { is_test }
        };
        let cause = match () {
            () if acts.len() != self.heads => &format!(
                "this move is for {}, but the machine has {}",
                crate::text::counted(acts.len(), "head"),
                self.heads
            ),
            () if self.shape != Shape::Grid && acts.iter().any(|act| act.shift.offset().1 != 0) => {
                "U and D move on a grid, and this tape is not one"
            }
            () if self.storage == Storage::Counters && !acts.iter().enumerate().all(suits_counting) => {
                "this is not a move of a counter machine"
            }
            () => return Ok(()),
        };
        Err(Error::input(cause))
    }

    /// What the first head of a counter machine does to read a symbol, the end of the word, or nothing.
    pub(crate) fn reading(&self, symbol: Option<Symbol>) -> Act {
        symbol.map_or(Act::IDLE, |symbol| {
            Act::new(Scan::Symbol(symbol), None, if symbol == self.blank { Shift::Stay } else { Shift::Right })
        })
    }
}

impl Tm {
    /// The same machine under other settings. Its moves follow a new blank or new markers, and new heads do nothing.
    pub fn under(&self, new: Tapes) -> Result<Self> {
        new.check()?;
        let old = &self.settings;
        if (old.storage == Storage::Counters) != (new.storage == Storage::Counters) && !self.moves().is_empty() {
            return Err(Error::input("moves on tapes and moves on counters do not mix; remove the moves first"));
        }
        let markers = old.markers.into_iter().zip(new.markers).filter(|_| old.shape == Shape::Bounded);
        let renamed: Vec<(Symbol, Symbol)> = markers.chain([(old.blank, new.blank)]).collect();
        let rename = |symbol: Symbol| renamed.iter().find(|pair| pair.0 == symbol).map_or(symbol, |pair| pair.1);
        let fit = |step: &Transition<TapeMove>| {
            if step.label.0.iter().skip(new.heads).any(|&act| act != Act::IDLE) {
                return Err(Error::input(
                    "some moves use the tape, head or counter that would go; change or remove them first",
                ));
            }
            let act = |head: usize| match step.label.0.get(head).copied().unwrap_or(Act::IDLE) {
                act if new.is_counter(head) => act,
                act if new.storage == Storage::Counters => new.reading(act.scan.symbol().map(rename)),
                Act { scan: Scan::Symbol(symbol), write, shift } => {
                    Act::new(Scan::Symbol(rename(symbol)), write.map(rename), shift)
                }
                Act { scan, write, shift } => {
                    Act::new(scan.symbol().map(rename).map_or(Scan::Any, Scan::Except), write.map(rename), shift)
                }
            };
            let label = TapeMove((0..new.heads).map(act).collect());
            new.check_move(&label.0).map(|()| Transition { label, ..*step })
        };
        let mut tm = Self::new(self.states.clone(), self.start, self.moves().iter().map(fit).collect::<Result<_>>()?);
        (tm.declared, tm.settings) = (self.declared.clone(), new);
        Ok(tm)
    }
}
