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
    let reach: Vec<Rect> = free
        .iter()
        .take(FEW)
        .map(|&at| curves[at].bounds.inflate(sizes[at].width + 20.0, sizes[at].height + 20.0))
        .collect();
    stay.into_iter()
        .filter(|&at| free.len() > FEW || reach.iter().any(|room| room.overlaps(rects[at])))
        .for_each(|at| placed.insert(at, rects[at]));
    let mut costs = vec![0.0; sizes.len()];
    // In the second pass, labels that were placed early can make way for later ones.
    for pass in 0..if compared.is_empty() { 1 } else { 2 } {
        for (at, curve, size) in free.iter().map(|&at| (at, &curves[at], sizes[at])) {
            if pass > 0 {
                placed.remove(at, rects[at]);
            }
            let mut best = (f64::INFINITY, Rect::ZERO);
            for (preference, rect) in candidates(curve, size) {
                if preference >= best.0 {
                    continue;
                }
                let covers = |state| distance_to_rect(router.circle(state).0, rect) < router.circle(state).1 + 2.0;
                let mut cost = preference
                    + 100.0 * router.states_near(rect).filter(|&state| covers(state)).count() as f64
                    + 100.0 * placed.overlapping(rect.inflate(1.0, 0.0)).count() as f64
                    + 1.5 * placed.overlapping(rect.inflate(9.0, 2.0)).count() as f64;
                let (wide, ink) = (rect.inflate(CONFUSING, CONFUSING * 0.6), ink(rect));
                for (other, curve) in compared.iter().enumerate() {
                    if cost < best.0 && curve.touches(if other == at { ink } else { wide }) {
                        cost += if curve.touches(ink) { 8.0 } else { 2.0 };
                    }
                }
                if cost < best.0 {
                    best = (cost, rect);
                }
            }
            costs[at] = best.0;

            rects[at] = best.1;
            placed.insert(at, best.1);
        }
        if costs.iter().all(|&cost| cost < 1.5) {
            break;
        }
    }
    rects.iter().map(Rect::center).collect()
}

/// The part of a label's room that its glyphs cover.
pub fn ink(rect: Rect) -> Rect {
    rect.inflate(0.0, -3.0)
}

fn candidates(curve: &Curve, size: Size) -> impl Iterator<Item = (f64, Rect)> {
    let left = curve.left_at(0.5);
    let bulge = left.dot(curve.middle - curve.start.midpoint(curve.end));
    // Outside an arc; above a straight edge, or right of an upright one.
    let prefers_left = if bulge.abs() > 0.5 { bulge > 0.0 } else { left.x * 0.05 - left.y > 0.0 };
    let side = if prefers_left { 1.0 } else { -1.0 };
    let other_side = if bulge.abs() > 0.5 { 1.2 } else { 0.3 };
    PLACES.into_iter().flat_map(move |t| {
        [(0.0, side), (other_side, -side)]
            .map(|(cost, side)| (cost + (t - 0.5f64).abs() * 5.0, beside(curve.at(t), curve.left_at(t) * side, size)))
    })
}
