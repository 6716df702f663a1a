//! Automatic layout.
//!
//! Several methods each propose positions. Every proposal is routed and labelled as it would be drawn, and the
//! best-looking scene wins. Nothing depends on time or chance, so the same input gives the same picture.

mod graph;
mod lattice;
mod layered;
mod nested;
mod ring;
mod score;

use graph::Graph;

use super::{Diagram, Faults, Figure, Point, Rect, Scene, Vec2, around, route, square, tidy_point};
use crate::machine::{EdgeId, StateId};
use crate::{Budget, Result};

/// Larger machines only get the cheap layering.
const MOST_STATES_SEARCHED: usize = 60;
/// A picture with collisions is spread out by this factor, at most this many times.
const SPREAD: (f64, usize) = (1.12, 6);
/// Room wanted between the rims of two states.
const STATE_GAP: f64 = 56.0;

/// A way to place states.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Arrangement {
    /// Whatever looks best: rows, a grid or a ring.
    Automatic,
    /// In columns, flowing from the start to the right.
    Layered,
    /// On a circle.
    Circular,
    /// Roughly at these positions, one for each arranged state in order of id, scaled until nothing overlaps.
    Like(Vec<Point>),
    /// Where they are: only the edges are reshaped.
    TidyEdges,
}

impl Diagram {
    /// Lays out all of `figure`.
    pub(crate) fn of(figure: &Figure, arrangement: &Arrangement, budget: &Budget) -> Result<Self> {
        if figure.len() == 0 {
            return Ok(Self::default());
        }
        let graph = Graph::new(figure);
        let searched = figure.len() <= MOST_STATES_SEARCHED && figure.labels.len() <= route::MOST_EDGES_COMPARED;
        let mut proposals: Vec<(Vec<Point>, f64)> = Vec::new();
        match arrangement {
            Arrangement::Like(positions) => proposals.push((spaced(figure, positions), 0.0)),
            Arrangement::Circular => proposals.push((ring::positions(&graph), 0.0)),
            Arrangement::Automatic if searched => {
                if figure.len() <= ring::MOST_STATES_PROPOSED {
                    proposals.push((ring::positions(&graph), ring::merit(&graph)));
                    proposals.extend(layered::by_dagre(&graph).map(|positions| (positions, 0.0)));
                }
                proposals.extend(lattice::search(&graph, budget)?.into_iter().map(|positions| (positions, 0.0)));
            }
            _ => {
                proposals.push((layered::by_distance(&graph), 0.0));
                proposals
                    .extend(searched.then(|| layered::by_dagre(&graph)).flatten().map(|positions| (positions, 0.0)));
            }
        }
        if !searched {
            let mut diagram = Self::placed_at(proposals.swap_remove(0).0);
            route::tidy(figure, &mut diagram, |_| true, budget)?;
            return Ok(diagram);
        }
        let mut best: Option<Judged> = None;
        for (positions, merit) in proposals {
            let mut judged = Judged::new(&graph, positions, budget)?;
            judged.cost -= merit;
            best = best.filter(|best| best.cost <= judged.cost).or(Some(judged));
        }
        let Some(mut best) = best else { return Ok(Self::default()) };
        let mut positions = best.diagram.positions.clone();
        for _ in 0..SPREAD.1 {
            if best.faults.collisions() == 0 {
                break;
            }
            positions.iter_mut().for_each(|point| *point = (point.to_vec2() * SPREAD.0).to_point());
            let wider = Judged::new(&graph, positions.clone(), budget)?;
            if wider.faults.collisions() < best.faults.collisions() {
                best = wider;
            }
        }
        Ok(best.diagram)
    }

    /// This diagram with `states` arranged about the place where they are; all states if `states` is empty.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    ///
    /// # Panics
    /// If the diagram, or one of `states`, does not belong to `figure`.
    pub fn arranged(
        &self,
        figure: &Figure,
        states: &[StateId],
        arrangement: &Arrangement,
        budget: &Budget,
    ) -> Result<Self> {
        let mut states =
            if states.is_empty() { (0..figure.len()).map(StateId::new).collect() } else { states.to_vec() };
        states.sort_unstable();
        states.dedup();
        let is_chosen = |state: StateId| states.binary_search(&state).is_ok();
        let mut result = self.clone();
        if *arrangement != Arrangement::TidyEdges {
            let part = figure.part(&states);
            let new = Self::of(&part, arrangement, budget)?;
            let old_room = around(states.iter().map(|state| square(self.positions[state.index()], 0.0)));
            let new_room = Scene::new(&part, &new).bounds();
            let mut shift = old_room.center() - around(new.positions.iter().map(|&point| square(point, 0.0))).center();
            let scene = Scene::new(figure, self);
            let others = scene.states.iter().filter(|state| !is_chosen(state.id)).map(|state| state.rect());
            let others: Vec<Rect> = others.chain(scene.notes.iter().map(|note| note.rect)).collect();
            while let Some(other) = others.iter().find(|other| other.overlaps(new_room + shift)) {
                shift.y = other.y1 + STATE_GAP / 2.0 - new_room.y0;
            }
            for (state, &point) in states.iter().zip(&new.positions) {
                result.positions[state.index()] = tidy_point(point + shift.round());
            }
            if states.len() == figure.len() {
                return Ok(Self { bends: new.bends, ..result });
            }
        }
        route::tidy(figure, &mut result, |edge: EdgeId| is_chosen(edge.from) || is_chosen(edge.to), budget)?;
        Ok(result)
    }

    /// A free place for a new state: to the right of `near`, or of the rightmost state.
    pub fn free_place(&self, near: Option<StateId>) -> Point {
        const STEP: f64 = 140.0;
        let rightmost = || self.positions.iter().max_by(|a, b| a.x.total_cmp(&b.x));
        let Some(&anchor) = near.and_then(|state| self.positions.get(state.index())).or_else(rightmost) else {
            return Point::ZERO;
        };
        let places =
            (1..).flat_map(|column| [0.0, 1.0, -1.0].map(|row| anchor + Vec2::new(f64::from(column), row) * STEP));
        let is_free = |place: &Point| self.positions.iter().all(|other| other.distance(*place) > STEP * 0.7);
        places.take(3000).find(is_free).unwrap_or(anchor)
    }
}

/// A proposal as it would be drawn.
struct Judged {
    diagram: Diagram,
    faults: Faults,
    cost: f64,
}

impl Judged {
    fn new(graph: &Graph<'_>, positions: Vec<Point>, budget: &Budget) -> Result<Self> {
        let origin = positions[graph.root].to_vec2();
        let mut diagram = Diagram::placed_at(positions.into_iter().map(|point| point - origin));
        route::tidy(graph.figure, &mut diagram, |_| true, budget)?;
        let scene = Scene::new(graph.figure, &diagram);
        let faults = Faults::of(&scene);
        Ok(Self { cost: score::cost(graph, &scene, &faults), diagram, faults })
    }
}

/// `positions` scaled so that the closest states are just far enough apart.
fn spaced(figure: &Figure, positions: &[Point]) -> Vec<Point> {
    let mut positions = positions.to_vec();
    positions.resize(figure.len(), Point::ZERO);
    let needed = |a: usize, b: usize| {
        (figure.radii[a] + figure.radii[b] + STATE_GAP) / positions[a].distance(positions[b]).max(1.0)
    };
    let pairs = (0..figure.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let scale = pairs.map(|(a, b)| needed(a, b)).reduce(f64::max).unwrap_or(1.0);
    positions.iter().map(|point| (point.to_vec2() * scale).to_point()).collect()
}
