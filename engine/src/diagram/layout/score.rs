//! What makes one picture better than another. One unit of cost is about an edge that is one column too long.

use super::graph::{Graph, Link};
use crate::diagram::route::{Router, conflict};
use crate::diagram::{Faults, Point, Scene, Vec2};

/// The cost of a link that spans `span`, in columns, from its end nearer the start.
pub fn link_cost(graph: &Graph<'_>, link: &Link, span: Vec2) -> f64 {
    let (across, down) = (span.x.abs(), span.y.abs());
    let is_first_way_in = graph.parent[link.far] == Some(link.near);
    let slant = if down < 0.01 {
        0.0
    } else if across < 0.01 {
        0.1
    } else if (down - across).abs() < 0.1 * across || (2.0 * down - across).abs() < 0.15 * across {
        0.2
    } else {
        0.4
    };
    let against_flow = match (span.x, is_first_way_in) {
        (..-0.01, true) => 2.2,
        (..0.01, true) => 0.55,
        (..-0.01, false) if graph.depth[link.far] > graph.depth[link.near] => 0.5,
        (..0.01, false) if graph.depth[link.far] > graph.depth[link.near] => 0.3,
        _ => 0.0,
    };
    // The one way on from a state reads best as a straight line.
    let is_chain = is_first_way_in
        && graph.successors[link.near].iter().all(|&to| to == link.far || graph.parent[to] != Some(link.near));
    let kink = if is_chain && down > 0.01 { 0.45 } else { 0.0 };
    (span.length() - 1.0).max(0.0) * if link.both_ways { 0.9 } else { 0.6 } + slant + against_flow + kink
}

/// The cost of a state that stands in the first column, or does not.
pub fn state_cost(graph: &Graph<'_>, state: usize, in_first_column: bool) -> f64 {
    if in_first_column && state != graph.root { 0.3 } else { 0.0 }
}

/// The cost of a finished scene.
pub fn cost(graph: &Graph<'_>, scene: &Scene, faults: &Faults) -> f64 {
    let positions: Vec<Point> = scene.states.iter().map(|state| state.center).collect();
    let column = 2.0 * graph.largest_radius() + Graph::edge_length(0.0);
    let router = Router::new(graph.figure, &positions);
    let mut cost = 100.0 * faults.collisions() as f64 + 2.0 * faults.edges_through_labels as f64;
    for link in &graph.links {
        cost += link_cost(graph, link, (positions[link.far] - positions[link.near]) / column);
    }
    for (at, edge) in scene.edges.iter().enumerate() {
        cost +=
            0.7 * scene.edges[..at].iter().map(|other| conflict(&edge.arrow.curve, &other.arrow.curve)).sum::<f64>();
        cost += match edge.id.is_loop() {
            true if edge.bend % 90.0 == 0.0 => 0.0,
            true => 0.2,
            false => (edge.bend - router.natural_bend(edge.id)).abs() / 70.0,
        };
    }
    for (state, point) in positions.iter().enumerate() {
        let ahead = point.x - positions[graph.root].x;
        cost += state_cost(graph, state, ahead < 1.0) + if ahead < -1.0 { 50.0 } else { 0.0 };
    }
    cost
}
