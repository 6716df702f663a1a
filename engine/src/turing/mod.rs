//! Turing machines. Every variant is a setting of one model: a move tells each head what to scan, write and do.
//!
//! A counter is a one-way tape that is never written: its head stands at its value, and only the first cell is marked.

pub mod code;
pub mod configuration;
pub mod course;
pub mod equation;
pub mod fields;
pub mod from_automaton;
pub mod label;
pub mod numbers;
pub mod program;
pub mod search;
mod settings;
pub mod tape;

pub use settings::{Shape, Storage, Tapes};

use crate::Result;
pub use crate::machine::acts::{Act, Acts, Scan, Shift};
use crate::machine::{Kind, Machine, Move, Read, StateId, Transition};
use crate::symbol::{Alphabet, Symbol};
use crate::text::Text;

pub type Tm = Machine<TapeMove>;

/// It has an act for each head.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TapeMove(pub Acts);

/// The mark on the first cell of a counter.
pub fn zero() -> Symbol {
    Symbol::new("0")
}

impl Scan {
    pub fn symbol(self) -> Option<Symbol> {
        if let Self::Symbol(symbol) | Self::Except(symbol) = self { Some(symbol) } else { None }
    }

    pub fn overlaps(self, other: Self) -> bool {
        match (self.min(other), self.max(other)) {
            (Self::Symbol(one), Self::Symbol(other)) => one == other,
            (Self::Symbol(one), Self::Except(other)) => one != other,
            _ => true,
        }
    }

    fn vagueness(self) -> u8 {
        match self {
            Self::Symbol(_) => 0,
            Self::Except(_) => 1,
            Self::Any => 2,
        }
    }
}

impl Shift {
    pub fn letter(self) -> &'static str {
        ["L", "R", "S", "U", "D"][self as usize]
    }

    pub fn parse(text: &str) -> Option<Self> {
        Some(match text.to_lowercase().as_str() {
            "l" | "left" | "←" | "<" => Self::Left,
            "r" | "right" | "→" | ">" => Self::Right,
            "s" | "h" | "n" | "stay" | "-" | "–" => Self::Stay,
            "u" | "up" | "↑" => Self::Up,
            "d" | "down" | "↓" => Self::Down,
            _ => return None,
        })
    }

    /// To the right, and downwards.
    pub fn offset(self) -> (i64, i64) {
        [(-1, 0), (1, 0), (0, 0), (0, -1), (0, 1)][self as usize]
    }
}

impl Act {
    pub const IDLE: Self = Self { scan: Scan::Any, write: None, shift: Shift::Stay };

    pub fn new(scan: Scan, write: Option<Symbol>, shift: Shift) -> Self {
        Self { scan, write: write.filter(|&write| scan != Scan::Symbol(write)), shift }
    }

    /// What the cell holds afterwards, if that does not depend on what it held.
    pub fn written(self) -> Option<Symbol> {
        if let Scan::Symbol(scanned) = self.scan { self.write.or(Some(scanned)) } else { self.write }
    }
}

impl TapeMove {
    /// Whether `other` gives way where both apply: no scan of this move is vaguer, and one is more exact.
    pub fn overrides(&self, other: &Self) -> bool {
        let pairs =
            || self.0.iter().zip(other.0.iter()).map(|(own, other)| (own.scan.vagueness(), other.scan.vagueness()));
        pairs().all(|(own, other)| own <= other) && pairs().any(|(own, other)| own < other)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0.iter()).all(|(own, other)| own.scan.overlaps(other.scan))
    }
}

impl Move for TapeMove {
    const KIND: Kind = Kind::Turing;
    type Settings = Tapes;

    fn new(_: Read, _: Option<Symbol>) -> Self {
        Self([Act::IDLE].into())
    }

    /// It takes nothing from an input that comes in a row.
    fn read(&self) -> &Read {
        &Read::Epsilon
    }

    fn acts(&self) -> Option<&Acts> {
        Some(&self.0)
    }

    fn with_acts(self, acts: Option<Acts>) -> Self {
        acts.map_or(self, Self)
    }

    fn alphabet(tm: &Tm) -> Alphabet {
        tm.declared.clone().unwrap_or_else(|| tm.likely_inputs())
    }

    fn parse_label(tm: &Tm, text: &str) -> Result<Vec<Self>> {
        label::parse(&tm.settings, text)
    }

    fn spell_label(tm: &Tm, moves: &[Self]) -> String {
        label::spell(&tm.settings, moves)
    }

    fn label_lines(tapes: &Tapes, moves: &[Self]) -> Vec<Text> {
        crate::machine::label::stacked(moves, |step| label::text(tapes, step))
    }
}

/// A move of a machine with one head.
pub fn tape_move(from: StateId, act: Act, to: StateId) -> Transition<TapeMove> {
    Transition { from, to, label: TapeMove([act].into()) }
}

impl Tm {
    /// The acts on tapes, and not on counters.
    fn tape_acts(&self) -> impl Iterator<Item = &Act> {
        let heads = if self.settings.storage == Storage::Counters { 1 } else { self.settings.heads };
        self.moves().iter().flat_map(move |step| &step.label.0[..heads])
    }

    fn named_symbols(&self) -> impl Iterator<Item = Symbol> {
        self.tape_acts().flat_map(|act| act.scan.symbol().into_iter().chain(act.write))
    }

    /// All that its moves name, but for the blank, the end markers, and the capitals and signs that it writes itself.
    pub fn likely_inputs(&self) -> Alphabet {
        let is_mark = |symbol: &Symbol| !symbol.as_str().starts_with(|c: char| c.is_lowercase() || c.is_numeric());
        let marks: Alphabet =
            self.tape_acts().filter_map(|act| act.write).filter(is_mark).chain(self.settings.reserved()).collect();
        self.named_symbols().filter(|&symbol| marks.position(symbol).is_none()).collect()
    }

    /// Γ, in the order of a table's columns: the input symbols first, and the blank last.
    pub fn tape_alphabet(&self) -> Vec<Symbol> {
        let (inputs, reserved) = (self.alphabet(), self.settings.reserved());
        let all: Alphabet = self.named_symbols().chain(inputs.iter()).chain(reserved.iter().copied()).collect();
        let mut symbols = all.symbols().to_vec();
        symbols.sort_by_key(|&symbol| {
            (reserved.iter().position(|&other| other == symbol), inputs.position(symbol).is_none())
        });
        symbols
    }

    pub fn has_wildcard(&self) -> bool {
        self.settings.storage != Storage::Counters && self.tape_acts().any(|act| act.scan.vagueness() > 0)
    }

    /// The pairs of moves between which it may have to choose. It is deterministic if there are none.
    pub fn clashes(&self) -> impl Iterator<Item = [&Transition<TapeMove>; 2]> {
        let rows = self.moves().chunk_by(|a, b| a.from == b.from);
        let pairs = rows.flat_map(|row| {
            // Moves with no wildcard can clash only where they scan the same, so a long row is not tried pair by pair.
            let scans = |step: &Transition<TapeMove>| step.label.0.iter().map(|act| act.scan).collect::<Vec<_>>();
            let (mut exact, vague): (Vec<_>, Vec<_>) =
                row.iter().partition(|step| step.label.0.iter().all(|act| act.scan.vagueness() == 0));
            exact.sort_by_cached_key(|step| scans(step));
            let (neighbours, count, all) = (
                Vec::from_iter(exact.windows(2).map(|pair| [pair[0], pair[1]])),
                vague.len(),
                std::rc::Rc::new([vague, exact].concat()),
            );
            let with_later = move |at: usize| {
                let all = all.clone();
                (at + 1..all.len()).map(move |other| [all[at], all[other]])
            };
            neighbours.into_iter().chain((0..count).flat_map(with_later))
        });
        pairs.filter(|[one, other]| {
            let is_settled = one.label.overrides(&other.label) || other.label.overrides(&one.label);
            one.label.overlaps(&other.label) && !(is_settled && self.settings.has_priorities())
        })
    }
}
