//! States on a circle, clockwise from the start on the left.

use std::f64::consts::{PI, TAU};

use super::graph::Graph;
use crate::diagram::{Point, Vec2};

/// Automatic layout considers a ring up to this size.
pub const MOST_STATES_PROPOSED: usize = 10;
/// Larger rings keep the depth-first order, without a search for a better one.
const MOST_STATES_REORDERED: usize = 24;

pub fn positions(graph: &Graph<'_>) -> Vec<Point> {
    let count = graph.len();
    let label = graph.links.iter().map(|link| link.label.width).fold(0.0, f64::max);
    let side = 2.0 * graph.largest_radius() + Graph::edge_length(label);
    let radius = side / (2.0 * (PI / count.max(2) as f64).sin());
    // A triangle stands on its base and a square on its side.
    let first = match count {
        3 => PI - PI / 6.0,
        4 => PI + PI / 4.0,
        _ => PI,
    };
    let mut positions = vec![Point::ZERO; count];
    for (place, state) in order(graph).into_iter().enumerate() {
        positions[state] = (Vec2::from_angle(first + TAU * place as f64 / count as f64) * radius).to_point();
    }
    positions
}

/// How much a ring is preferred to other layouts: a machine that is one cycle should look like one.
pub fn merit(graph: &Graph<'_>) -> f64 {
    let (order, count) = (order(graph), graph.len());
    let leads_on = |place: usize| graph.successors[order[place]].contains(&order[(place + 1) % count]);
    let is_cycle = count >= 3 && (0..count).all(leads_on);
    // Where only some steps can be taken back, the machine counts progress, and people draw that in a row.
    let is_even = graph.links.iter().all(|link| link.both_ways == graph.links[0].both_ways);
    if is_cycle && is_even && graph.links.len() <= count + count / 5 { 2.0 * count as f64 } else { -0.6 }
}

fn order(graph: &Graph<'_>) -> Vec<usize> {
    let mut order = Vec::with_capacity(graph.len());
    let mut seen = vec![false; graph.len()];
    let mut pending: Vec<usize> = graph.order.iter().rev().copied().collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            order.push(state);
            pending.extend(graph.successors[state].iter().rev());
        }
    }
    if graph.len() > MOST_STATES_REORDERED || graph.links.len() > 4 * MOST_STATES_REORDERED {
        return order;
    }
    let mut cost = tangle(graph, &order);
    for _ in 0..3 {
        let before = cost;
        for (from, to) in (1..order.len()).flat_map(|from| (1..graph.len()).map(move |to| (from, to))) {
            let mut moved = order.clone();
            let state = moved.remove(from);
            moved.insert(to, state);
            let moved_cost = tangle(graph, &moved);
            if moved_cost < cost {
                (order, cost) = (moved, moved_cost);
            }
        }
        if cost == before {
            break;
        }
    }
    order
}

/// Crossings of chords, and their lengths as a tie-break.
fn tangle(graph: &Graph<'_>, order: &[usize]) -> usize {
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &state)| place[state] = at);
    let chord =
        |link: &super::graph::Link| (place[link.near].min(place[link.far]), place[link.near].max(place[link.far]));
    let chords: Vec<(usize, usize)> = graph.links.iter().map(chord).collect();
    let cost = |&(a, b): &(usize, usize)| {
        3 * chords.iter().filter(|&&(c, d)| a < c && c < b && b < d).count() + (b - a).min(order.len() + a - b)
    };
    chords.iter().map(cost).sum()
}
