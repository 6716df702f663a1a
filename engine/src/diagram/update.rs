//! The scene after an edit. Routing and labelling are the slow part of drawing, so what an edit has not come near is kept.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::route::MOST_EDGES_COMPARED;
use super::{Diagram, EdgeShape, Figure, Point, Rect, Scene, square};
use crate::machine::{EdgeId, StateId};

/// A smaller diagram is always made anew, in well under a frame.
const MOST_EDGES_REDONE: usize = 24;
/// How far from its rim a state has a say in the shape of an edge.
const INFLUENCE: f64 = 24.0;

impl Scene {
    /// The scene of `figure` and `diagram`, where this one is that of `before`.
    ///
    /// A diagram of up to 400 edges comes out as [`new`](Self::new) gives it, unless `is_passing`, as in the middle
    /// of a drag. Otherwise the labels of edges that the change has not touched stay where they are.
    #[must_use]
    pub fn after(&self, before: &Diagram, figure: &Figure, diagram: &Diagram, is_passing: bool) -> Self {
        let is_compared = figure.labels.len() <= MOST_EDGES_COMPARED;
        if figure.labels.len() <= MOST_EDGES_REDONE
            || is_compared && !is_passing
            || diagram.positions.len() != figure.len()
        {
            return Self::new(figure, diagram);
        }
        let same = self.same_states(figure, diagram);
        let moved = (0..figure.len()).filter(|&at| is_compared && same[at].is_none());
        let centers = |at: usize| {
            self.states
                .get(at)
                .map(|old| old.center)
                .into_iter()
                .chain([diagram.positions[at]])
                .map(move |center| (center, figure.radii[at] + INFLUENCE))
        };
        let stirred: Vec<(Point, f64)> = moved.flat_map(centers).collect();
        let is_stirred = |shape: &EdgeShape| {
            // An edge that has gone round a state may be far from it, so the straight way counts too.
            let room: Rect = shape.rect();
            stirred.iter().any(|&(center, reach)| match shape.bend == 0.0 {
                true => {
                    shape.arrow.curve.intrusion(center, reach) > 0.0
                        || shape.label_rect().overlaps(square(center, reach))
                }
                false => room.overlaps(square(center, reach)),
            })
        };
        let mut next = 0;
        let kept = |(edge, label): (EdgeId, &Arc<_>)| {
            let old = EdgeId { from: same[edge.from.index()]?, to: same[edge.to.index()]? };
            // Edges keep their order, so the next one is nearly always the one.
            next = if self.edges.get(next).is_some_and(|shape| shape.id == old) {
                next
            } else {
                self.edges.binary_search_by_key(&old, |shape| shape.id).ok()?
            } + 1;
            let shape = &self.edges[next - 1];
            let is_alike = Arc::ptr_eq(&shape.label, label)
                && [before.bend(old), before.bend(old.reversed())]
                    == [diagram.bend(edge), diagram.bend(edge.reversed())]
                && (edge.is_loop()
                    || diagram.bend(edge).is_some()
                    || is_compared
                    || (shape.bend != 0.0) == figure.has(edge.reversed()));
            Some(shape).filter(|shape| is_alike && (stirred.is_empty() || !is_stirred(shape)))
        };
        Self::keeping(figure, diagram, &Vec::from_iter(figure.edges().zip(&figure.labels).map(kept)))
    }

    /// For each state of `figure`, the one of this scene with the same circle.
    fn same_states(&self, figure: &Figure, diagram: &Diagram) -> Vec<Option<StateId>> {
        let key = |center: Point| (center.x.to_bits(), center.y.to_bits());
        // Removing states renumbers the others.
        let renumbered = self.states.iter().filter(|_| figure.len() < self.states.len());
        let places: FxHashMap<_, usize> = renumbered.map(|state| (key(state.center), state.id.index())).collect();
        let same = |(at, (&center, &radius)): (usize, (&Point, &f64))| {
            let old = self.states.get(places.get(&key(center)).copied().unwrap_or(at))?;
            (old.center == center && old.radius == radius).then_some(old.id)
        };
        diagram.positions.iter().zip(&figure.radii).enumerate().map(same).collect()
    }
}
