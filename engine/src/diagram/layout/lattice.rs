//! Simulated annealing on a coarse grid.
//!
//! People put states in rows and columns, and so does this: it moves states from cell to cell in search of short,
//! level edges that flow to the right and do not cross. A link that would run through a state is tried as an arc,
//! as it will be drawn. Each move rescores only the links that it affects.

use super::graph::Graph;
use super::layered::{self, Cell};
use super::score;
use crate::diagram::{Curve, Point, square};
use crate::random::Random;
use crate::{Budget, Result};

/// In units of one column.
const RADIUS: f64 = 0.2;
const CLEARANCE: f64 = 0.29;
const ARCS: [f64; 4] = [36.0, -36.0, 60.0, -60.0];
/// Curves are exact only for lengths of a few units or more, so the search works at this scale.
const UNIT: f64 = 100.0;

const CROSSING_COST: f64 = 2.6;
const BLOCKED_COST: f64 = 12.0;
const TEMPERATURES: (f64, f64) = (1.3, 0.08);

/// The best placements of a few independent searches, best first.
pub fn search(graph: &Graph<'_>, budget: &Budget) -> Result<Vec<Vec<Point>>> {
    let (searches, moves, kept) = match graph.len() {
        0..=3 => (2, 200, 2),
        4..=8 => (6, 260 * graph.len(), 4),
        9..=14 => (2, 380 * graph.len(), 2),
        15..=24 => (1, 200 * graph.len(), 1),
        _ => (1, 380 * graph.len(), 1),
    };
    // A move costs time in the square of the links at a state, so dense machines get fewer.
    let density = (graph.links.len() as f64 / (2 * graph.len()) as f64).max(1.0);
    let moves = (moves as f64 / density.powi(2)) as usize;
    let first = layered::cells(graph);
    let mut found = Vec::new();
    for seed in 0..searches {
        found.push(Search::new(graph, first.clone(), seed).run(moves, budget)?);
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.dedup_by(|a, b| (a.0 - b.0).abs() < 1e-6);
    Ok(found
        .into_iter()
        .take(kept)
        .map(|(_, cells)| layered::positions(graph, &upright(graph, balanced(graph, cells))))
        .collect())
}

/// Sets each state whose neighbours all stand in the next column, or all in the one before, midway between them.
fn balanced(graph: &Graph<'_>, mut cells: Vec<Cell>) -> Vec<Cell> {
    for state in 0..graph.len() {
        let ((column, _), others) =
            (cells[state], graph.neighbours(state).map(|other| cells[other]).collect::<Vec<Cell>>());
        let (Some(&top), Some(&bottom)) = (others.iter().min(), others.iter().max()) else { continue };
        let middle = (column, top.1.midpoint(bottom.1));
        let is_free = cells
            .iter()
            .enumerate()
            .all(|(other, cell)| other == state || cell.0 != column || (cell.1 - middle.1).abs() > 1);
        if top.0 == bottom.0 && (top.0 - column).abs() == 1 && (top.1 + bottom.1) % 2 == 0 && is_free {
            cells[state] = middle;
        }
    }
    cells
}

/// Of a placement and its mirror image, the one that reads from top to bottom in the order of the states.
fn upright(graph: &Graph<'_>, mut cells: Vec<Cell>) -> Vec<Cell> {
    let level = cells[graph.root].1;
    let leaning: i32 = cells.iter().map(|cell| (cell.1 - level).signum()).sum();
    let first_off_level = cells.iter().map(|cell| cell.1 - level).find(|&row| row != 0).unwrap_or(0);
    let one_sided = cells.iter().all(|cell| cell.1 <= level) || cells.iter().all(|cell| cell.1 >= level);
    if if one_sided { leaning < 0 } else { first_off_level > 0 } {
        cells.iter_mut().for_each(|cell| cell.1 = -cell.1);
    }
    cells
}

/// A link as it would be drawn.
#[derive(Clone, Copy)]
struct Shape {
    curve: Curve,
    /// What it costs that it is bent, or blocked in spite of that.
    cost: f64,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    cells: Vec<Cell>,
    shapes: Vec<Shape>,
    /// The links that the move under trial affects.
    affected: Vec<usize>,
    is_affected: Vec<bool>,
    random: Random,
}

fn point((column, row): Cell) -> Point {
    Point::new(f64::from(column) * UNIT, f64::from(row) * UNIT / 2.0)
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph<'a>, cells: Vec<Cell>, seed: u64) -> Self {
        let far_away = Shape { curve: Curve::line(Point::new(-1e6, 0.0), Point::new(-1e6, 1.0)), cost: 0.0 };
        let links = graph.links.len();
        let mut search = Self {
            graph,
            cells,
            shapes: vec![far_away; links],
            affected: Vec::new(),
            is_affected: vec![false; links],
            random: Random(seed),
        };
        for link in 0..links {
            search.shapes[link] = search.shape(link, f64::INFINITY).0;
        }
        search
    }

    /// The cheapest placement met, and its cost relative to the first.
    fn run(mut self, moves: usize, budget: &Budget) -> Result<(f64, Vec<Cell>)> {
        let mut cost = 0.0;
        let mut best = (cost, self.cells.clone());
        for step in 0..moves {
            budget.check()?;
            let temperature = TEMPERATURES.0 * (TEMPERATURES.1 / TEMPERATURES.0).powf(step as f64 / moves as f64);
            let allowance = -temperature * ((self.random.below(1 << 20) + 1) as f64 / f64::from(1 << 20)).ln();
            let Some(change) = self.propose().and_then(|moved| self.attempt(&moved, allowance)) else { continue };
            cost += change;
            if cost < best.0 - 1e-6 {
                best = (cost, self.cells.clone());
            }
        }
        Ok(best)
    }

    /// A state and its new cell, near where it is or near a neighbour; with a second state if they swap.
    fn propose(&mut self) -> Option<Vec<(usize, Cell)>> {
        let graph = self.graph;
        let state = self.random.below(graph.len());
        let pick = self.random.below(graph.incident[state].len() * 2 + 1);
        let anchor = self.cells[graph.neighbours(state).nth(pick).unwrap_or(state)];
        let cell = (anchor.0 + self.random.below(3) as i32 - 1, anchor.1 + self.random.below(5) as i32 - 2);
        let mut moved = vec![(state, cell)];
        if let Some(other) = self.cells.iter().position(|&taken| taken == cell) {
            moved.push((other, self.cells[state]));
        }
        let is_free = |cell: Cell| {
            let blocks =
                |(other, taken): (usize, &Cell)| taken.0 == cell.0 && (taken.1 - cell.1).abs() == 1 && other != state;
            moved.len() == 2 || !self.cells.iter().enumerate().any(blocks)
        };
        let is_allowed =
            |&(state, cell): &(usize, Cell)| cell.0 >= 0 && (state != graph.root || cell.0 == 0) && is_free(cell);
        (cell != self.cells[state] && moved.iter().all(is_allowed)).then_some(moved)
    }

    /// Makes the move if it raises the cost by no more than `allowance`, and returns the change.
    fn attempt(&mut self, moved: &[(usize, Cell)], allowance: f64) -> Option<f64> {
        let old_cells: Vec<(usize, Cell)> = moved.iter().map(|&(state, _)| (state, self.cells[state])).collect();
        self.find_affected(moved);
        let placement_before = self.placement_cost(moved);
        let drawing_before: f64 = self.affected.iter().map(|&link| self.drawing_cost(link)).sum();
        moved.iter().for_each(|&(state, cell)| self.cells[state] = cell);
        let mut change = self.placement_cost(moved) - placement_before - drawing_before;
        let mut old_shapes = Vec::new();
        // Each link is compared with those already redrawn, so that a crossing of two of them counts once.
        for at in 0..self.affected.len() {
            if change > allowance {
                break;
            }
            let link = self.affected[at];
            let (shape, cost) = self.shape(link, allowance - change);
            old_shapes.push((link, std::mem::replace(&mut self.shapes[link], shape)));
            self.is_affected[link] = false;
            change += cost;
        }
        self.affected.drain(..).for_each(|link| self.is_affected[link] = false);
        if change <= allowance {
            return Some(change);
        }
        old_cells.into_iter().for_each(|(state, cell)| self.cells[state] = cell);
        old_shapes.into_iter().for_each(|(link, shape)| self.shapes[link] = shape);
        None
    }

    fn find_affected(&mut self, moved: &[(usize, Cell)]) {
        let (state, cell) = moved[0];
        let (left, entered) = (square(point(self.cells[state]), CLEARANCE * UNIT), point(cell));
        for (at, (link, shape)) in self.graph.links.iter().zip(&self.shapes).enumerate() {
            let is_moved = moved.iter().any(|&(state, _)| state == link.near || state == link.far);
            // A swap leaves the same cells taken, so it neither blocks nor frees any other link.
            let is_freed =
                || shape.cost > 0.0 && shape.curve.bounds.union_pt(point(self.cells[link.near])).overlaps(left);
            if is_moved || moved.len() == 1 && (is_freed() || shape.curve.intrusion(entered, CLEARANCE * UNIT) > 0.0) {
                self.affected.push(at);
                self.is_affected[at] = true;
            }
        }
    }

    /// The part of the cost that depends only on where the moved states and their neighbours stand.
    fn placement_cost(&self, moved: &[(usize, Cell)]) -> f64 {
        let graph = self.graph;
        let of_link = |&link: &usize| {
            let link = &graph.links[link];
            score::link_cost(graph, link, (point(self.cells[link.far]) - point(self.cells[link.near])) / UNIT)
        };
        let of_state = |&(state, (_, _)): &(usize, Cell)| {
            let (column, row) = self.cells[state];
            score::state_cost(graph, state, column == 0) + 0.02 * f64::from(row.abs())
        };
        self.affected.iter().map(of_link).sum::<f64>() + moved.iter().map(of_state).sum::<f64>()
    }

    fn crossing_cost(&self, link: usize, other: usize, curve: &Curve) -> f64 {
        let crossings = curve.crossings(&self.shapes[other].curve);
        let weight = |link: usize| if self.graph.links[link].both_ways { 1.8 } else { 1.0 };
        if crossings == 0 || other == link {
            0.0
        } else {
            CROSSING_COST * weight(link) * weight(other) * crossings as f64
        }
    }

    /// The cost of an affected link as it is drawn now, sharing crossings with the other affected links.
    fn drawing_cost(&self, link: usize) -> f64 {
        let others = (0..self.shapes.len()).filter(|&other| !self.is_affected[other] || other < link);
        self.shapes[link].cost
            + others.map(|other| self.crossing_cost(link, other, &self.shapes[link].curve)).sum::<f64>()
    }

    /// The best shape for a link, and its cost with its crossings of the links that are not waiting to be redrawn.
    /// Any cost above `enough` dooms the move, and is not worked out to the end.
    fn shape(&self, link: usize, enough: f64) -> (Shape, f64) {
        let (near, far, both_ways) =
            (self.graph.links[link].near, self.graph.links[link].far, self.graph.links[link].both_ways);
        let circle = |state: usize| (point(self.cells[state]), RADIUS * UNIT);
        let blocked = |curve: &Curve| {
            let blocks = |&(state, &cell): &(usize, &Cell)| {
                state != near && state != far && curve.intrusion(point(cell), CLEARANCE * UNIT) > 0.0
            };
            self.cells.iter().enumerate().filter(blocks).count() as f64 * BLOCKED_COST
        };
        let with_crossings = |shape: Shape| {
            let mut cost = shape.cost;
            for other in (0..self.shapes.len()).filter(|&other| !self.is_affected[other]) {
                if cost > enough {
                    break;
                }
                cost += self.crossing_cost(link, other, &shape.curve);
            }
            (shape, cost)
        };
        let straight = Curve::between(circle(near), circle(far), 0.0);
        let cost = blocked(&straight);
        let mut best = with_crossings(Shape { curve: straight, cost });
        for bend in ARCS {
            let bent = bend.abs() / 70.0 * if both_ways { 2.5 } else { 1.0 };
            if cost == 0.0 || bent > enough || best.1 <= bent + CROSSING_COST / 2.0 {
                break;
            }
            let curve = Curve::between(circle(near), circle(far), bend);
            let cost = bent + blocked(&curve);
            if cost < best.1 && cost <= enough {
                let arc = with_crossings(Shape { curve, cost });
                best = if arc.1 < best.1 { arc } else { best };
            }
        }
        best
    }
}
