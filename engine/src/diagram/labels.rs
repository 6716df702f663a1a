//! Places each label beside its edge, clear of states, other labels and, where it can be, other edges.

use super::curve::Curve;
use super::grid::Grid;
use super::route::{MOST_EDGES_COMPARED, Router};
use super::{Point, Rect, Size, Vec2, around, distance_to_rect};

/// Between a label and its edge.
const GAP: f64 = 3.0;
/// More beside an upright edge, because a line of text has room above and below its glyphs but none at its ends.
const SIDE_GAP: f64 = 3.5;
/// The places that are tried along an edge, in order of preference.
const PLACES: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
/// An edge this close to a label could be taken for the label's own.
const CONFUSING: f64 = 7.0;

/// With no more labels to place than this, only those near them are looked at.
const FEW: usize = 16;

/// The room that a label takes on the side `away` of `point`.
pub fn beside(point: Point, away: Vec2, size: Size) -> Rect {
    // Text does not fill its corners, so a slanted edge may come a little closer than the box allows.
    let (x, y) = (away.x.abs() * size.width / 2.0, away.y.abs() * size.height / 2.0);
    Rect::from_center_size(point + away * (GAP + SIDE_GAP * away.x.abs() + x.max(y) + 0.7 * x.min(y)), size)
}

/// The centre of the label of each curve. `curves` may end with ones that have no label, and so no entry in `sizes`.
/// A label stays where `kept` has it.
pub fn place(
    router: &Router<'_>,
    curves: &[Curve],
    sizes: &[Size],
    kept: impl Fn(usize) -> Option<Point>,
) -> Vec<Point> {
    let compared = if sizes.len() <= MOST_EDGES_COMPARED { curves } else { &[] };
    let mut placed = Grid::new(around(curves.iter().map(|curve| curve.bounds)), sizes.len());
    let mut rects: Vec<Rect> =
        (0..sizes.len()).map(|at| Rect::from_center_size(kept(at).unwrap_or_default(), sizes[at])).collect();
    let (stay, free): (Vec<usize>, Vec<usize>) = (0..sizes.len()).partition(|&at| kept(at).is_some());
    let rooms: Vec<Rect> = free.iter().take(FEW).map(|&at| reach(&curves[at], sizes[at])).collect();
    stay.into_iter()
        .filter(|&at| free.len() > FEW || rooms.iter().any(|room| room.overlaps(rects[at])))
        .for_each(|at| placed.insert(at, rects[at]));
    let mut choices: Vec<Choice> = free.iter().map(|&at| Choice::new(at, &curves[at], sizes[at], compared)).collect();
    // In the second pass, labels that were placed early can make way for later ones.
    for pass in 0..if compared.is_empty() { 1 } else { 2 } {
        let mut worst: f64 = 0.0;
        for choice in &mut choices {
            let at = choice.edge;
            if pass > 0 {
                placed.remove(at, rects[at]);
            }
            let (cost, rect) = choice.best(router, curves, &placed);
            (worst, rects[at]) = (worst.max(cost), rect);
            placed.insert(at, rect);
        }
        if worst < 1.5 {
            break;
        }
    }
    rects.iter().map(Rect::center).collect()
}

/// The search for the place of one label.
struct Choice {
    edge: usize,
    size: Size,
    /// The curves that may come near it.
    near: Vec<usize>,
    /// Of each candidate that has been tried, what does not depend on the other labels.
    fixed_costs: [Option<f64>; 2 * PLACES.len()],
}

impl Choice {
    fn new(edge: usize, curve: &Curve, size: Size, compared: &[Curve]) -> Self {
        let room = reach(curve, size);
        let near = (0..compared.len()).filter(|&other| compared[other].bounds.overlaps(room)).collect();
        Self { edge, size, near, fixed_costs: [None; _] }
    }

    fn best(&mut self, router: &Router<'_>, curves: &[Curve], placed: &Grid) -> (f64, Rect) {
        let (curve, mut best) = (&curves[self.edge], (f64::INFINITY, Rect::ZERO));
        for (number, (preference, t, side)) in candidates(curve).enumerate() {
            if preference + self.fixed_costs[number].unwrap_or(0.0) >= best.0 {
                continue;
            }
            let rect = beside(curve.at(t), curve.left_at(t) * side, self.size);
            let fixed = self.fixed_costs[number].unwrap_or_else(|| self.fixed_cost(router, curves, rect));
            self.fixed_costs[number] = Some(fixed);
            if preference + fixed >= best.0 {
                continue;
            }
            let cost = preference
                + fixed
                + 100.0 * placed.overlapping(rect.inflate(1.0, 0.0)).count() as f64
                + 1.5 * placed.overlapping(rect.inflate(9.0, 2.0)).count() as f64;
            if cost < best.0 {
                best = (cost, rect);
            }
        }
        best
    }

    fn fixed_cost(&self, router: &Router<'_>, curves: &[Curve], rect: Rect) -> f64 {
        let covers = |state| distance_to_rect(router.circle(state).0, rect) < router.circle(state).1 + 2.0;
        let (wide, ink) = (rect.inflate(CONFUSING, CONFUSING * 0.6), ink(rect));
        let crossing =
            self.near.iter().filter(|&&other| curves[other].touches(if other == self.edge { ink } else { wide }));
        100.0 * router.states_near(rect).filter(|&state| covers(state)).count() as f64
            + crossing.map(|&other| if curves[other].touches(ink) { 8.0 } else { 2.0 }).sum::<f64>()
    }
}

/// Nothing outside this has a say in where a label goes.
fn reach(curve: &Curve, size: Size) -> Rect {
    let margin = size.max_side() + 20.0;
    curve.bounds.inflate(margin, margin)
}

/// The part of a label's room that its glyphs cover.
pub fn ink(rect: Rect) -> Rect {
    rect.inflate(0.0, -3.0)
}

/// Each as its cost, how far along the edge it is, and its side: 1 for the left, and -1 for the right.
fn candidates(curve: &Curve) -> impl Iterator<Item = (f64, f64, f64)> + use<> {
    let left = curve.left_at(0.5);
    let bulge = left.dot(curve.middle - curve.start.midpoint(curve.end));
    // Outside an arc; above a straight edge, or right of an upright one.
    let prefers_left = if bulge.abs() > 0.5 { bulge > 0.0 } else { left.x * 0.05 - left.y > 0.0 };
    let side = if prefers_left { 1.0 } else { -1.0 };
    let other_side = if bulge.abs() > 0.5 { 1.2 } else { 0.3 };
    PLACES.into_iter().flat_map(move |t| {
        [(0.0, side), (other_side, -side)].map(|(cost, side)| (cost + (t - 0.5f64).abs() * 5.0, t, side))
    })
}
