//! Measures what is wrong with a picture.

use super::grid::Grid;
use super::{Rect, Scene, StateShape, distance_to_rect, labels};

/// Counts of what a careful author avoids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Faults {
    /// Pairs of states that overlap.
    pub overlapping_states: usize,
    /// Times that an edge, or the start arrow, runs through a state.
    pub edges_through_states: usize,
    /// Times that a label touches a state.
    pub labels_on_states: usize,
    /// Pairs of labels that touch.
    pub labels_on_labels: usize,
    /// Times that an edge runs through a label. Not always avoidable.
    pub edges_through_labels: usize,
    /// Points where two edges cross. Not always avoidable.
    pub crossings: usize,
}

impl Faults {
    /// Counts the faults of `scene`. Counting crossings takes time in the square of its edges.
    pub fn of(scene: &Scene) -> Self {
        let circles: Vec<Rect> = scene.states.iter().map(StateShape::rect).collect();
        let texts: Vec<Rect> = scene.edges.iter().map(super::EdgeShape::label_rect).collect();
        let (circle_grid, text_grid) = (Grid::of(&circles), Grid::of(&texts));
        let states_near = |rect: Rect| circle_grid.overlapping(rect).map(|at| &scene.states[at]);
        let mut faults = Self::default();
        for state in &scene.states {
            let overlaps = |other: &&StateShape| {
                other.id < state.id && other.center.distance(state.center) < other.radius + state.radius
            };
            faults.overlapping_states += states_near(state.rect()).filter(overlaps).count();
        }
        for (at, &text) in texts.iter().enumerate() {
            faults.labels_on_states +=
                states_near(text).filter(|state| distance_to_rect(state.center, text) <= state.radius).count();
            faults.labels_on_labels += text_grid.overlapping(text).filter(|&other| other < at).count();
        }
        let edges = scene.edges.iter().map(|edge| ([edge.id.from, edge.id.to], edge.arrow.curve));
        let curves: Vec<_> = edges.chain(scene.start.map(|(state, arrow)| ([state; 2], arrow.curve))).collect();
        for (at, (ends, curve)) in curves.iter().enumerate() {
            let is_cut =
                |state: &&StateShape| !ends.contains(&state.id) && curve.intrusion(state.center, state.radius) > 0.0;
            faults.edges_through_states += states_near(curve.bounds).filter(is_cut).count();
            faults.edges_through_labels +=
                text_grid.overlapping(curve.bounds).filter(|&text| curve.touches(labels::ink(texts[text]))).count();
            faults.crossings += curves[..at].iter().map(|other| curve.crossings(&other.1)).sum::<usize>();
        }
        faults
    }

    /// The sum of the faults that a layout must not have.
    pub fn collisions(&self) -> usize {
        self.overlapping_states + self.edges_through_states + self.labels_on_states + self.labels_on_labels
    }
}
