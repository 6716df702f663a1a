//! Layouts in columns: dagre's for small machines, and a cheap one that takes time in proportion to any machine.

use dagre::graph::{Graph as DagreGraph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::graph::Graph;
use crate::diagram::Point;

const SWEEPS: usize = 4;
/// dagre's time grows with about the cube of the links.
const MOST_LINKS_FOR_DAGRE: usize = 110;

/// A column, and a row counted in halves so that a state can stand midway between two others.
pub type Cell = (i32, i32);

/// Columns by distance from the start, each ordered by the mean row of its neighbours.
pub fn cells(graph: &Graph<'_>) -> Vec<Cell> {
    let mut columns: Vec<Vec<usize>> = vec![Vec::new(); graph.depth.iter().max().map_or(0, |last| last + 1)];
    for &state in &graph.order {
        columns[graph.depth[state]].push(state);
    }
    let mut cells = vec![(0, 0); graph.len()];
    for sweep in 0..=SWEEPS {
        for (column, states) in columns.iter_mut().enumerate() {
            if sweep > 0 {
                let mean = |&state: &usize| {
                    let rows = graph.neighbours(state).map(|other| i64::from(cells[other].1));
                    (rows.sum::<i64>() + i64::from(cells[state].1)) * 64 / (graph.incident[state].len() as i64 + 1)
                };
                states.sort_by_cached_key(mean);
            }
            for (row, &state) in states.iter().enumerate() {
                cells[state] = (column as i32, 2 * row as i32 + 1 - states.len() as i32);
            }
        }
    }
    cells
}

pub fn by_distance(graph: &Graph<'_>) -> Vec<Point> {
    positions(graph, &cells(graph))
}

/// Gives columns the width, and rows the height, that their states and labels need.
pub fn positions(graph: &Graph<'_>, cells: &[Cell]) -> Vec<Point> {
    let columns = cells.iter().map(|cell| cell.0 as usize + 1).max().unwrap_or(0);
    let (mut radii, mut labels, mut heights) = (vec![0.0f64; columns], vec![0.0f64; columns], vec![0; columns]);
    for (cell, &radius) in cells.iter().zip(&graph.figure.radii) {
        radii[cell.0 as usize] = radii[cell.0 as usize].max(radius);
        heights[cell.0 as usize] += 1;
    }
    for link in &graph.links {
        let (a, b) = (cells[link.near].0, cells[link.far].0);
        let label = &mut labels[a.min(b) as usize];
        *label = label.max(if (a - b).abs() <= 1 { link.label.width } else { 0.0 });
    }
    let row_height = 2.0 * graph.largest_radius() + 78.0;
    let mut xs = vec![0.0; columns];
    for column in 1..columns {
        // Tall columns stand further apart, or the edges between them would be nearly upright.
        let for_height = f64::from(heights[column].max(heights[column - 1]) - 4) * row_height / 6.0;
        xs[column] =
            xs[column - 1] + radii[column - 1] + radii[column] + Graph::edge_length(labels[column - 1]).max(for_height);
    }
    cells.iter().map(|&(column, row)| Point::new(xs[column as usize], f64::from(row) * row_height / 2.0)).collect()
}

/// Sugiyama's method, on links that all point away from the start.
pub fn by_dagre(graph: &Graph<'_>) -> Option<Vec<Point>> {
    if graph.links.len() > MOST_LINKS_FOR_DAGRE {
        return None;
    }
    let mut rank = vec![0; graph.len()];
    graph.order.iter().enumerate().for_each(|(position, &state)| rank[state] = position);
    let mut dagre = DagreGraph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for &state in &graph.order {
        let size = 2.0 * graph.figure.radii[state];
        let for_loop = graph.loops[state].map_or(0.0, |label| 30.0 + label.height);
        dagre.set_node(
            state.to_string(),
            Some(NodeLabel { width: size, height: size + for_loop, ..NodeLabel::default() }),
        );
    }
    for link in &graph.links {
        let (from, to) = if rank[link.near] < rank[link.far] { (link.near, link.far) } else { (link.far, link.near) };
        let weight = if graph.parent[to] == Some(from) { 4 } else { 1 };
        let label =
            EdgeLabel { weight, width: link.label.width.max(24.0), height: link.label.height, ..EdgeLabel::default() };
        dagre.set_edge(from.to_string(), to.to_string(), Some(label), None);
    }
    let options = LayoutOptions { rankdir: RankDir::LR, nodesep: 56.0, ranksep: 52.0, ..LayoutOptions::default() };
    dagre::layout(&mut dagre, Some(options));
    let position = |state: usize| dagre.node(&state.to_string()).and_then(|node| Some(Point::new(node.x?, node.y?)));
    let mut positions: Vec<Point> = (0..graph.len()).map(position).collect::<Option<_>>()?;
    // The first fork should read from top to bottom.
    let level = positions[graph.root].y;
    if positions.iter().find(|point| (point.y - level).abs() > 1.0).is_some_and(|point| point.y > level)
        && positions.iter().any(|point| point.y < level - 1.0)
    {
        positions.iter_mut().for_each(|point| point.y = -point.y);
    }
    Some(positions)
}
