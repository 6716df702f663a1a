//! Lining states up.

use super::{Diagram, Point, tidy_point};
use crate::machine::StateId;

/// The distance between the lines of the canvas grid.
pub const GRID_STEP: f64 = 20.0;

/// A way to line states up by their centres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alignment {
    /// On one level line.
    Row,
    /// On one upright line.
    Column,
    /// At equal distances from left to right.
    SpreadAcross,
    /// At equal distances from top to bottom.
    SpreadDown,
    /// Each on the nearest point of the grid.
    Grid,
}

/// The nearest point of the grid.
pub fn snapped(point: Point) -> Point {
    ((point.to_vec2() / GRID_STEP).round() * GRID_STEP).to_point()
}

impl Diagram {
    /// This diagram with `states` lined up.
    ///
    /// # Panics
    /// If one of `states` has no position.
    #[must_use]
    pub fn aligned(&self, states: &[StateId], alignment: Alignment) -> Self {
        let across = matches!(alignment, Alignment::Column | Alignment::SpreadAcross);
        let coordinate =
            |state: &StateId| if across { self.positions[state.index()].x } else { self.positions[state.index()].y };
        let mut states = states.to_vec();
        states.sort_by(|a, b| coordinate(a).total_cmp(&coordinate(b)));
        let mut result = self.clone();
        let (Some(low), Some(high)) = (states.first().map(coordinate), states.last().map(coordinate)) else {
            return result;
        };
        for (rank, state) in states.iter().enumerate() {
            let point = &mut result.positions[state.index()];
            let t = match alignment {
                Alignment::Grid => {
                    *point = snapped(*point);
                    continue;
                }
                Alignment::Row | Alignment::Column => 0.5,
                Alignment::SpreadAcross | Alignment::SpreadDown => rank as f64 / (states.len() - 1).max(1) as f64,
            };
            *if across { &mut point.x } else { &mut point.y } = low + (high - low) * t;
            *point = tidy_point(*point);
        }
        result
    }
}
