//! Geometry: where things stand, and the plain shapes that the canvas and every picture format draw.
//!
//! `Sketch` → [`Figure`] (text is measured) → with a [`Diagram`] → [`Scene`] (edges are routed, labels placed).
//! Units are logical pixels at 100% zoom, with y downwards.

mod align;
mod bare;
mod curve;
mod faults;
mod figure;
mod font;
mod grid;
mod labels;
mod layout;
pub(crate) mod picture;
mod route;
mod scene;
mod syntax_tree;
pub(crate) mod typeset;
mod update;

use std::collections::{BTreeMap, BTreeSet};

pub use kurbo::{Point, Rect, Size, Vec2};

pub use align::{Alignment, GRID_STEP, snapped};
pub use curve::{Arrow, Curve, bend_through};
pub use faults::Faults;
pub use figure::Figure;
pub use font::Face;
pub use layout::Arrangement;
pub use scene::{EdgeShape, NoteShape, RING_GAP, STROKE_WIDTH, Scene, StateShape};
pub use typeset::{Run, TextBlock};

pub(crate) use scene::states_of;

use crate::machine::{EdgeId, StateId};

/// No coordinate lies further from the origin than this.
pub(crate) const EXTENT: f64 = 10_000_000.0;
/// The sharpest bend of an edge, in degrees.
pub(crate) const MOST_BEND: f64 = 130.0;

/// Something on the canvas that can be selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Item {
    /// A state.
    State(StateId),
    /// An arrow, with all its moves.
    Edge(EdgeId),
    /// A note, by its place in the list.
    Note(usize),
}

impl Item {
    /// The state, if it is one.
    pub fn state(self) -> Option<StateId> {
        if let Self::State(state) = self { Some(state) } else { None }
    }

    /// The edge, if it is one.
    pub fn edge(self) -> Option<EdgeId> {
        if let Self::Edge(edge) = self { Some(edge) } else { None }
    }
}

/// A set of items.
pub type Selection = BTreeSet<Item>;

/// Free text on the canvas.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// Its top left corner.
    pub at: Point,
    /// It may have several lines.
    pub text: String,
}

/// Where the parts of a machine stand. Values are rounded as they are set, which keeps saved files tidy.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    /// One for each state, or none at all before the first layout.
    pub(crate) positions: Vec<Point>,
    /// In degrees. For a loop, its direction, anticlockwise from the right. For any other edge, the angle between
    /// its arc and the straight line, positive to the left. An edge with no entry shapes itself.
    pub(crate) bends: BTreeMap<EdgeId, f64>,
    pub(crate) notes: Vec<Note>,
}

impl Diagram {
    /// The centre of each state.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    /// The bend or loop direction that was given to `edge`, in degrees; `None` if it shapes itself.
    pub fn bend(&self, edge: EdgeId) -> Option<f64> {
        self.bends.get(&edge).copied()
    }

    /// The notes.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The diagram a fraction `t` of the way from this one to `end`, for animating an arrangement.
    #[must_use]
    pub fn towards(&self, end: &Self, t: f64) -> Self {
        let mut between = end.clone();
        for (to, from) in between.positions.iter_mut().zip(&self.positions) {
            *to = from.lerp(*to, t);
        }
        for (edge, bend) in between.bends.iter_mut().filter(|(edge, _)| !edge.is_loop()) {
            *bend = *bend * t + self.bend(*edge).unwrap_or(0.0) * (1.0 - t);
        }
        between
    }

    pub(crate) fn placed_at(positions: impl IntoIterator<Item = Point>) -> Self {
        Self { positions: positions.into_iter().map(tidy_point).collect(), ..Self::default() }
    }

    pub(crate) fn set_bend(&mut self, edge: EdgeId, degrees: Option<f64>) {
        let tenths = |degrees: f64| (degrees * 10.0).round() / 10.0 + 0.0;
        match degrees.filter(|degrees| degrees.is_finite()) {
            Some(degrees) if edge.is_loop() => self.bends.insert(edge, degrees.round().rem_euclid(360.0) + 0.0),
            Some(degrees) => self.bends.insert(edge, tenths(degrees.clamp(-MOST_BEND, MOST_BEND))),
            None => self.bends.remove(&edge),
        };
    }
}

/// `point` on whole units, within the extent of the canvas.
pub(crate) fn tidy_point(point: Point) -> Point {
    // Adding zero turns -0 into 0.
    let tidy = |value: f64| if value.is_nan() { 0.0 } else { value.clamp(-EXTENT, EXTENT).round() + 0.0 };
    Point::new(tidy(point.x), tidy(point.y))
}

/// The smallest rectangle around `rects`; empty if there are none.
pub(crate) fn around(rects: impl IntoIterator<Item = Rect>) -> Rect {
    rects.into_iter().reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// The square around a circle.
pub(crate) fn square(center: Point, radius: f64) -> Rect {
    Rect::new(center.x - radius, center.y - radius, center.x + radius, center.y + radius)
}

/// How far `point` lies outside `rect`.
pub(crate) fn distance_to_rect(point: Point, rect: Rect) -> f64 {
    (point - Point::new(point.x.clamp(rect.x0, rect.x1), point.y.clamp(rect.y0, rect.y1))).length()
}
