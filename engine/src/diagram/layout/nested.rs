//! Draws Thompson's automaton in the nested shape of its expression: concatenations in a row, the branches of a union
//! one above another, and the arcs of a star round what is repeated.

use crate::diagram::{Curve, Diagram, Point, Vec2, bend_through};
use crate::machine::{EdgeId, StateId};
use crate::regex::thompson::{Inside, Part};

/// Between the centres of two states in a row.
const STEP: f64 = 112.0;
/// The room that a state takes above and below its centre, and that an arc takes with its label.
const STATE_ROOM: f64 = 40.0;
const ARC_ROOM: f64 = 30.0;

/// A part, placed with its start at the origin and its end level with that.
#[derive(Default)]
struct Block {
    width: f64,
    states: Vec<(StateId, Point)>,
    bends: Vec<(EdgeId, f64)>,
    /// Points that whatever goes round the block must stay outside of.
    outline: Vec<Point>,
}

impl Block {
    fn add_state(&mut self, state: StateId, x: f64) {
        self.states.push((state, Point::new(x, 0.0)));
        self.outline.extend([-STATE_ROOM, STATE_ROOM].map(|y| Point::new(x, y)));
    }

    fn absorb(&mut self, other: Self, at: Vec2) {
        self.states.extend(other.states.into_iter().map(|(state, point)| (state, point + at)));
        self.outline.extend(other.outline.into_iter().map(|point| point + at));
        self.bends.extend(other.bends);
    }

    /// The highest and the lowest that it reaches.
    fn extent(&self) -> (f64, f64) {
        self.outline.iter().fold((0.0, 0.0), |(top, bottom), point| (point.y.min(top), point.y.max(bottom)))
    }

    /// Bends `edge`, which runs from `from` to `to` on the axis, to its right round all that lies between.
    fn arch(&mut self, edge: EdgeId, from: f64, to: f64) {
        let (from, to) = (Point::new(from, 0.0), Point::new(to, 0.0));
        let between = self.outline.iter().filter(|point| (point.x - from.x) * (point.x - to.x) < -1.0);
        let outside = between.map(|point| Point::new(point.x, point.y + 8.0 * point.y.signum()));
        let bend = outside.map(|point| bend_through(from, point, to)).fold(-48.0, f64::min).max(-125.0).floor();
        let arc = Curve::between((from, 0.0), (to, 0.0), bend);
        self.outline.extend(
            (1..8)
                .map(|step| arc.at(f64::from(step) / 8.0))
                .map(|point| Point::new(point.x, point.y + ARC_ROOM * point.y.signum())),
        );
        self.bends.push((edge, bend));
    }
}

fn place(part: &Part) -> Block {
    let mut block = Block::default();
    match &part.inside {
        Inside::Move => block.width = STEP,
        Inside::Row(parts) => {
            for inner in parts.iter().map(place) {
                let at = Vec2::new(block.width, 0.0);
                block.width += inner.width;
                block.absorb(inner, at);
            }
            return block;
        }
        Inside::Branches(parts) => {
            let branches: Vec<Block> = parts.iter().map(place).collect();
            let height: f64 = branches.iter().map(|branch| branch.extent().1 - branch.extent().0 + 20.0).sum();
            // The taller the fan, the further out its ends, or its edges would run through the inner states.
            let lead = STEP.max(height * parts.len() as f64 / 9.0).min(height).max(STEP) * 0.9;
            block.width = branches.iter().map(|branch| branch.width).fold(0.0, f64::max) + 2.0 * lead;
            let mut y = 10.0 - height / 2.0;
            for branch in branches {
                let (top, bottom) = branch.extent();
                let at = Vec2::new((block.width - branch.width) / 2.0, y - top);
                block.absorb(branch, at);
                y += bottom - top + 20.0;
            }
        }
        Inside::Repeat { part: inner, skips, returns } => {
            let placed = place(inner);
            block.width = placed.width + 2.0 * STEP;
            block.absorb(placed, Vec2::new(STEP, 0.0));
            if *returns {
                if matches!(inner.inside, Inside::Move) {
                    block.bends.push((EdgeId { from: inner.start, to: inner.end }, 0.0));
                }
                block.arch(EdgeId { from: inner.end, to: inner.start }, block.width - STEP, STEP);
            }
            if *skips {
                block.arch(EdgeId { from: part.start, to: part.end }, 0.0, block.width);
            }
        }
    }
    block.add_state(part.start, 0.0);
    block.add_state(part.end, block.width);
    block
}

impl Diagram {
    pub(crate) fn nested(whole: &Part) -> Self {
        let block = place(whole);
        let mut positions =
            vec![Point::ZERO; block.states.iter().map(|(state, _)| state.index() + 1).max().unwrap_or(0)];
        block.states.into_iter().for_each(|(state, point)| positions[state.index()] = point);
        let mut diagram = Self::placed_at(positions);
        block.bends.into_iter().for_each(|(edge, bend)| diagram.set_bend(edge, Some(bend)));
        diagram
    }
}
