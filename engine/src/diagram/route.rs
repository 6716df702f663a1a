//! Chooses the shape of the edges that the user has not shaped.
//!
//! Two levels. An edge that shapes itself only keeps clear of states and of its opposite edge, so that it stays calm
//! while things are dragged. Tidying also weighs crossings and crowding, and stores the bends that it finds.

use super::curve::{Curve, direction};
use super::grid::Grid;
use super::{Diagram, Figure, Point, square};
use crate::machine::{EdgeId, StateId};
use crate::{Budget, Result};

/// Room wanted between an edge and a state that it passes.
const CLEARANCE: f64 = 10.0;
const START_ARROW_LENGTH: f64 = 34.0;
/// Ends closer than this on a rim have arrowheads that touch.
const END_SPACING: f64 = 12.0;
/// The bends that are tried, in degrees, to either side.
const BENDS: [f64; 10] = [10.0, 18.0, 25.0, 32.0, 40.0, 48.0, 57.0, 68.0, 80.0, 95.0];
/// Loop directions in order of preference.
const LOOP_DIRECTIONS: [f64; 16] =
    [90.0, 270.0, 0.0, 180.0, 45.0, 135.0, 315.0, 225.0, 68.0, 112.0, 292.0, 248.0, 22.0, 158.0, 338.0, 202.0];
/// With more edges than this, they are not compared with each other and do not go round states by themselves.
pub const MOST_EDGES_COMPARED: usize = 400;

const CROSSING_COST: f64 = 4.0;
const COLLISION_COST: f64 = 100.0;

pub struct Router<'a> {
    figure: &'a Figure,
    pub positions: &'a [Point],
    states: Grid,
}

impl<'a> Router<'a> {
    pub fn new(figure: &'a Figure, positions: &'a [Point]) -> Self {
        let room = |(&center, &radius): (&Point, &f64)| square(center, radius + CLEARANCE);
        let rects: Vec<_> = positions.iter().zip(&figure.radii).map(room).collect();
        Self { figure, positions, states: Grid::of(&rects) }
    }

    pub fn circle(&self, state: StateId) -> (Point, f64) {
        (self.positions[state.index()], self.figure.radii[state.index()])
    }

    /// The states whose circles, with their clearance, may overlap `rect`.
    pub fn states_near(&self, rect: super::Rect) -> impl Iterator<Item = StateId> + '_ {
        self.states.overlapping(rect).map(StateId::new)
    }

    pub fn curve(&self, edge: EdgeId, bend: f64) -> Curve {
        let (center, radius) = self.circle(edge.from);
        if edge.is_loop() {
            Curve::looped(center, radius, bend)
        } else {
            Curve::between((center, radius), self.circle(edge.to), bend)
        }
    }

    /// What it costs that `curve` comes close to, or runs through, states other than its own.
    fn obstruction(&self, edge: EdgeId, curve: &Curve) -> f64 {
        let cost = |state: StateId| {
            let (center, radius) = self.circle(state);
            let depth = curve.intrusion(center, radius + CLEARANCE);
            if depth > CLEARANCE - 3.0 { COLLISION_COST + depth } else { depth * 0.6 }
        };
        self.states_near(curve.bounds).filter(|&state| state != edge.from && state != edge.to).map(cost).sum()
    }

    /// The bend that an edge has when nothing is in its way: none, or enough to part it from its opposite.
    pub fn natural_bend(&self, edge: EdgeId) -> f64 {
        if !self.figure.has(edge.reversed()) {
            return 0.0;
        }
        let length = (self.circle(edge.to).0 - self.circle(edge.from).0).length().max(1.0);
        (2.0 * (2.0 * (length * 0.12).clamp(16.0, 26.0) / length).atan()).to_degrees().round().min(45.0)
    }

    /// The bend of an edge that shapes itself; `opposite` is the bend that was given to the edge back, if any.
    pub fn own_bend(&self, edge: EdgeId, opposite: Option<f64>) -> f64 {
        let natural = self.natural_bend(edge);
        if self.figure.labels.len() > MOST_EDGES_COMPARED {
            return natural;
        }
        let paired = natural > 0.0;
        // An edge covers its opposite when their bends add up to nothing.
        let is_apart =
            |bend: &f64| opposite.map_or(!paired || *bend >= natural, |other| (bend + other).abs() >= natural);
        let mut best = (f64::INFINITY, natural);
        for bend in [natural].into_iter().chain(BENDS.into_iter().flat_map(|bend| [bend, -bend])).filter(is_apart) {
            let cost = self.obstruction(edge, &self.curve(edge, bend));
            if cost < best.0 {
                best = (cost, bend);
            }
            if cost == 0.0 {
                break;
            }
        }
        best.1
    }

    fn start_curve(&self, start: StateId, degrees: f64) -> Curve {
        let (center, radius) = self.circle(start);
        Curve::line(center + direction(degrees) * (radius + START_ARROW_LENGTH), center + direction(degrees) * radius)
    }

    /// The start arrow and its direction: from the left, unless edges or states are in the way.
    pub fn start_arrow(&self, start: StateId, others: &[Curve]) -> (Curve, f64) {
        let directions = [180.0, 135.0, 225.0, 90.0, 270.0].into_iter().enumerate();
        let degrees = cheapest(directions.map(|(rank, degrees)| {
            let curve = self.start_curve(start, degrees);
            let own = EdgeId { from: start, to: start };
            (rank.min(1) as f64 * 2.0 + self.obstruction(own, &curve) + conflicts(&curve, others.iter()), degrees)
        }));
        (self.start_curve(start, degrees), degrees)
    }

    /// The free side of a state for its loop, whose label needs `label` room beyond it.
    pub fn loop_direction(&self, edge: EdgeId, label: super::Size, others: &[Curve]) -> f64 {
        let (center, radius) = self.circle(edge.from);
        let around = square(center, radius + 60.0 + label.max_side());
        let near: Vec<&Curve> = others.iter().filter(|other| other.bounds.overlaps(around)).collect();
        let mut best = (f64::INFINITY, 90.0);
        for (rank, degrees) in LOOP_DIRECTIONS.into_iter().enumerate() {
            let preference = [0.0, 0.2, 0.9, 0.9].get(rank).copied().unwrap_or(1.3 + rank as f64 * 0.04);
            if preference >= best.0 {
                break;
            }
            let curve = self.curve(edge, degrees);
            let room = super::labels::beside(curve.middle, direction(degrees), label);
            let covers =
                |state: StateId| super::distance_to_rect(self.circle(state).0, room) < self.circle(state).1 + 4.0;
            let cost = preference
                + self.obstruction(edge, &curve)
                + near
                    .iter()
                    .map(|other| conflict(&curve, other) + (30.0 - other.distance(curve.middle)).max(0.0) * 0.08)
                    .sum::<f64>()
                + near.iter().filter(|other| other.touches(room)).count() as f64 * 2.0
                + self.states_near(room).filter(|&state| covers(state)).count() as f64 * 20.0;
            if cost < best.0 {
                best = (cost, degrees);
            }
        }
        best.1
    }
}

/// What it costs that two curves cross, share a place on a rim, or run along each other.
pub fn conflict(a: &Curve, b: &Curve) -> f64 {
    const NEAR: f64 = 14.0;
    if !a.bounds.inflate(NEAR, NEAR).overlaps(b.bounds) {
        return 0.0;
    }
    let close = |p: Point, q: Point, wanted: f64| {
        let squared = (p - q).hypot2();
        if squared < wanted * wanted { 1.0 - squared.sqrt() / wanted } else { 0.0 }
    };
    let ends =
        close(a.end, b.end, END_SPACING) + close(a.end, b.start, END_SPACING) + close(a.start, b.end, END_SPACING);
    let crowding = 7.0 * ends + 3.0 * close(a.start, b.start, END_SPACING * 0.7);
    let along = (1.0 - a.distance(b.middle).min(b.distance(a.middle)) / NEAR).max(0.0);
    match a.crossings(b) {
        0 => crowding + along * 12.0,
        crossings => crowding + along + crossings as f64 * CROSSING_COST,
    }
}

fn conflicts<'a>(curve: &Curve, others: impl Iterator<Item = &'a Curve>) -> f64 {
    others.map(|other| conflict(curve, other)).sum()
}

fn cheapest(options: impl Iterator<Item = (f64, f64)>) -> f64 {
    options.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |option| option.1)
}

/// Reshapes the edges for which `chosen` holds, leaving the states where they are.
pub fn tidy(figure: &Figure, diagram: &mut Diagram, chosen: impl Fn(EdgeId) -> bool, budget: &Budget) -> Result<()> {
    diagram.bends.retain(|&edge, _| !chosen(edge));
    let positions = diagram.positions.clone();
    let router = Router::new(figure, &positions);
    let edges: Vec<EdgeId> = figure.edges().filter(|edge| !edge.is_loop()).collect();
    if figure.labels.len() > MOST_EDGES_COMPARED {
        return Ok(());
    }
    let own_bend =
        |edge: EdgeId| diagram.bend(edge).unwrap_or_else(|| router.own_bend(edge, diagram.bend(edge.reversed())));
    let own: Vec<f64> = edges.iter().map(|&edge| own_bend(edge)).collect();
    let mut bends = own.clone();
    let mut curves: Vec<Curve> = edges.iter().zip(&bends).map(|(&edge, &bend)| router.curve(edge, bend)).collect();
    curves.extend(figure.sketch.start.map(|start| router.start_curve(start, 180.0)));
    let opposite = |at: usize| edges.binary_search(&edges[at].reversed()).ok();
    // Long edges give way first, which leaves the short ones their plain shapes.
    let mut order: Vec<(usize, EdgeId)> = edges.iter().copied().enumerate().filter(|(_, edge)| chosen(*edge)).collect();
    order.sort_by(|a, b| curves[b.0].length().total_cmp(&curves[a.0].length()));
    for _ in 0..3 {
        let before = bends.clone();
        for &(at, edge) in &order {
            budget.check()?;
            let natural = router.natural_bend(edge);
            let is_apart = |bend: &f64| opposite(at).is_none_or(|back| (bend + bends[back]).abs() >= natural * 0.95);
            let options = [bends[at], natural, 0.0].into_iter().chain(BENDS.into_iter().flat_map(|bend| [bend, -bend]));
            let mut best = (f64::INFINITY, bends[at]);
            for bend in options.filter(is_apart) {
                let mut cost = if bend == natural { 0.0 } else { 0.5 + (bend - natural).abs() / 35.0 };
                if cost >= best.0 {
                    continue;
                }
                let curve = router.curve(edge, bend);
                cost += router.obstruction(edge, &curve);
                for other in curves[..at].iter().chain(&curves[at + 1..]) {
                    if cost >= best.0 {
                        break;
                    }
                    cost += conflict(&curve, other);
                }
                if cost < best.0 {
                    best = (cost, bend);
                }
            }
            (bends[at], curves[at]) = (best.1, router.curve(edge, best.1));
        }
        if bends == before {
            break;
        }
    }
    // An edge that would find this shape by itself is left free, so that it adapts when states move.
    let differs = |at: usize| bends[at] != own[at];
    for (at, &edge) in edges.iter().enumerate() {
        if differs(at) || opposite(at).is_some_and(differs) {
            diagram.set_bend(edge, Some(bends[at]));
        }
    }
    Ok(())
}
