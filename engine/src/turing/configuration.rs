//! The state, the heads and the tapes of a Turing machine at one time, and how they are written down.

use super::program::Program;
use super::tape::{Place, Tape};
use super::{Shape, Storage};
use crate::machine::StateId;
use crate::symbol::Symbol;
use crate::text::{Text, math};

/// Of what is read off a grid, whose rows can be far longer in all than what was written.
const LONGEST_GRID: usize = 10_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub heads: Vec<Place>,
    pub tapes: Vec<Tape>,
}

impl Configuration {
    pub fn size(&self) -> usize {
        self.tapes.iter().map(Tape::size).sum()
    }

    /// As `==`. Tapes that differ mostly do so near a head, so that is looked at first.
    pub fn repeats(&self, earlier: &Self) -> bool {
        const NEAR: i64 = 10;
        let is_alike_near = |(&(x, y), tapes): (&Place, (&Tape, &Tape))| {
            (x - NEAR..=x + NEAR).all(|x| tapes.0.get((x, y)) == tapes.1.get((x, y)))
        };
        self.state == earlier.state
            && self.heads == earlier.heads
            && self.heads.iter().zip(self.tapes.iter().zip(&earlier.tapes)).all(is_alike_near)
            && self.tapes == earlier.tapes
    }
}

impl Program {
    /// A tape without its end markers and the blanks at its ends. `/` parts the rows of a grid.
    pub fn contents(&self, tape: &Tape) -> Vec<Symbol> {
        let row = |y: i64| {
            tape.extent(y)
                .into_iter()
                .flat_map(move |(low, high)| (low..=high).map(move |x| self.symbol(tape.get((x, y)))))
        };
        match self.tapes().shape {
            Shape::Grid => tape
                .rows()
                .flat_map(|y| std::iter::once(Symbol::new("/")).chain(row(y)))
                .skip(1)
                .take(LONGEST_GRID)
                .collect(),
            Shape::Bounded => {
                let mut inner: Vec<Symbol> = row(0).skip(1).collect();
                inner.pop();
                let is_written = |&symbol: &Symbol| symbol != self.tapes().blank;
                let ends = inner.iter().position(is_written).zip(inner.iter().rposition(is_written));
                ends.map_or_else(Vec::new, |(low, high)| inner[low..=high].to_vec())
            }
            _ => row(0).collect(),
        }
    }

    /// The first tape or, for a counter machine, its counters in decimal with commas between them.
    pub fn output(&self, now: &Configuration) -> Vec<Symbol> {
        if self.tapes().storage != Storage::Counters {
            return self.contents(&now.tapes[0]);
        }
        now.heads[1..]
            .iter()
            .map(|head| head.0.to_string())
            .collect::<Vec<_>>()
            .join(",")
            .chars()
            .map(Symbol::of_char)
            .collect()
    }

    /// The instantaneous description: the state stands before the scanned symbol, with up to `reach` on each side.
    pub fn describe(&self, now: &Configuration, reach: usize) -> Text {
        let (tapes, state, reach) = (self.tapes(), self.tm.state(now.state).text(), reach as i64);
        let stretch = |tape: &Tape, low: i64, high: i64, y: i64| {
            let symbols: Vec<Symbol> = (low..=high).map(|x| self.symbol(tape.get((x, y)))).collect();
            if symbols.is_empty() { Text::default() } else { Text::beginning(&symbols, usize::MAX) }
        };
        let dots = |is_cut: bool| math!(if is_cut { "…" } else { "" });
        if tapes.storage == Storage::Counters {
            let (x, last) = (now.heads[0].0, now.tapes[0].extent(0).map_or(-1, |extent| extent.1));
            let rest = if x > last {
                Text::epsilon()
            } else {
                math!("{}{}", stretch(&now.tapes[0], x, last.min(x + reach), 0), dots(last > x + reach))
            };
            return math!(
                "({}, {}, {})",
                state,
                rest,
                Text::list(now.heads[1..].iter().map(|head| math!(&head.0.to_string())))
            );
        }
        let around = |(head, &(x, y)): (usize, &Place)| {
            let tape = &now.tapes[tapes.tape_of(head)];
            let (low, high) = tape.extent(y).map_or((x, x), |(low, high)| (low.min(x), high.max(x)));
            let row = math!(&if tapes.shape == Shape::Grid {
                format!("({x}, {y}): ").replace('-', "−")
            } else {
                String::new()
            });
            let (left, right) = (stretch(tape, low.max(x - reach), x - 1, y), stretch(tape, x, high.min(x + reach), y));
            math!(
                if left.is_empty() { "{}{}{}{} {}{}" } else { "{}{}{} {} {}{}" },
                row,
                dots(low < x - reach),
                left,
                state,
                right,
                dots(high > x + reach)
            )
        };
        Text::join(now.heads.iter().enumerate().map(around), &math!("  |  "))
    }
}
