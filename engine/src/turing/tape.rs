//! The cells of a tape. Two tapes are equal if they hold the same symbols in the same places.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

/// A symbol, by its place in the program's list.
pub type Code = u16;
pub const BLANK: Code = 0;

/// To the right of the word's first symbol, and below it.
pub type Place = (i64, i64);

#[derive(Clone, Debug)]
pub enum Tape {
    /// `first` is the place of the first cell. All others are blank.
    Line { first: i64, cells: Vec<Code> },
    /// The cells that are not blank, by row and then by column.
    Grid(BTreeMap<(i64, i64), Code>),
}

impl Tape {
    pub fn get(&self, (x, y): Place) -> Code {
        let cell = match self {
            Self::Line { first, cells } => cells.get((x - first) as usize),
            Self::Grid(cells) => cells.get(&(y, x)),
        };
        cell.copied().unwrap_or(BLANK)
    }

    pub fn set(&mut self, (x, y): Place, code: Code) {
        match self {
            Self::Line { first, cells } => {
                let at = cover(first, cells, x);
                cells[at] = code;
            }
            Self::Grid(cells) if code == BLANK => _ = cells.remove(&(y, x)),
            Self::Grid(cells) => _ = cells.insert((y, x), code),
        }
    }

    /// The memory that it takes, in cells of a line.
    pub fn size(&self) -> usize {
        match self {
            Self::Line { cells, .. } => cells.len(),
            Self::Grid(cells) => cells.len() * 16,
        }
    }

    /// The first and the last column of row `y` that are not blank.
    pub fn extent(&self, y: i64) -> Option<(i64, i64)> {
        match self {
            Self::Line { .. } => Some(self.trimmed())
                .filter(|(_, cells)| !cells.is_empty())
                .map(|(first, cells)| (first, first + cells.len() as i64 - 1)),
            Self::Grid(cells) => {
                let columns = || cells.range((y, i64::MIN)..=(y, i64::MAX)).map(|((_, x), _)| *x);
                columns().next().zip(columns().next_back())
            }
        }
    }

    /// The rows that may have something in them.
    pub fn rows(&self) -> std::ops::RangeInclusive<i64> {
        let Self::Grid(cells) = self else { return 0..=0 };
        cells.keys().next().zip(cells.keys().next_back()).map_or(0..=0, |(top, bottom)| top.0..=bottom.0)
    }

    /// The cells of a line without the blanks at its ends, and the place of the first.
    fn trimmed(&self) -> (i64, &[Code]) {
        let Self::Line { first, cells } = self else { return (0, &[]) };
        let is_written = |&code: &Code| code != BLANK;
        let ends = cells.iter().position(is_written).zip(cells.iter().rposition(is_written));
        ends.map_or((0, &[]), |(low, high)| (first + low as i64, &cells[low..=high]))
    }
}

/// Grows a line until it has a cell at `x`, and returns the index of that. Growing by halves keeps a step's cost constant.
pub fn cover(first: &mut i64, cells: &mut Vec<Code>, x: i64) -> usize {
    let spare = cells.len() / 2 + 2;
    if x < *first {
        let added = (*first - x) as usize + spare;
        cells.splice(0..0, std::iter::repeat_n(BLANK, added));
        *first -= added as i64;
    } else if (x - *first) as usize >= cells.len() {
        cells.resize((x - *first) as usize + spare, BLANK);
    }
    (x - *first) as usize
}

impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Grid(own), Self::Grid(other)) => own == other,
            _ => self.trimmed() == other.trimmed(),
        }
    }
}

impl Eq for Tape {}

impl Hash for Tape {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Grid(cells) => cells.hash(state),
            Self::Line { .. } => self.trimmed().hash(state),
        }
    }
}
