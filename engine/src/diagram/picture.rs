//! A page of strokes, fills and text: what SVG, PNG and PDF are written from.

use kurbo::{Affine, BezPath, Circle, Line, RoundedRect, Shape};

use super::{Arrow, Point, RING_GAP, Run, STROKE_WIDTH, Scene, Size, TextBlock, Vec2};

/// Empty room around a cropped picture.
const MARGIN: f64 = 6.0;
const TOLERANCE: f64 = 0.02;

/// Red, green and blue.
pub type Color = [u8; 3];
pub const BLACK: Color = [0; 3];
pub const WHITE: Color = [255; 3];

#[derive(Clone, Debug)]
pub enum Mark {
    /// A path and the width of its line.
    Stroke(BezPath, f64),
    Fill(BezPath),
    /// A line of text. Offsets are from the top left corner of the picture.
    Text(Vec<Run>),
}

/// All marks are in one ink, which the format chooses.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub size: Size,
    pub marks: Vec<Mark>,
}

impl Picture {
    /// The scene, cropped.
    pub fn of(scene: &Scene) -> Self {
        let mut drawn = Self::default();
        for note in &scene.notes {
            drawn.stroke(&RoundedRect::from_rect(note.rect, 4.0), STROKE_WIDTH / 3.0);
            drawn.block(&note.text, note.rect.center());
        }
        if let Some((_, arrow)) = &scene.start {
            drawn.arrow(arrow);
        }
        for state in &scene.states {
            if !state.bare {
                drawn.stroke(&Circle::new(state.center, state.radius), STROKE_WIDTH);
            }
            if state.accepting {
                drawn.stroke(&Circle::new(state.center, state.radius - RING_GAP), STROKE_WIDTH);
            }
            if state.divided {
                let half = Vec2::new(state.radius, 0.0);
                drawn.stroke(&Line::new(state.center - half, state.center + half), STROKE_WIDTH * 0.6);
            }
            drawn.block(&state.text, state.center);
        }
        for edge in &scene.edges {
            drawn.arrow(&edge.arrow);
            drawn.block(&edge.label, edge.label_at);
        }
        let bounds = scene.bounds().inflate(MARGIN, MARGIN).expand();
        let mut picture = Self { size: bounds.size(), marks: Vec::new() };
        picture.place(&drawn, -bounds.origin().to_vec2(), 1.0);
        picture
    }

    /// Adds `other`, scaled, with its top left corner at `at`.
    pub fn place(&mut self, other: &Self, at: Vec2, scale: f64) {
        let transform = Affine::translate(at) * Affine::scale(scale);
        let moved = |run: &Run| Run {
            size: run.size * scale,
            width: run.width * scale,
            offset: at + run.offset * scale,
            ..run.clone()
        };
        self.marks.extend(other.marks.iter().map(|mark| match mark {
            Mark::Stroke(path, width) => Mark::Stroke(transform * path, width * scale),
            Mark::Fill(path) => Mark::Fill(transform * path),
            Mark::Text(runs) => Mark::Text(runs.iter().map(moved).collect()),
        }));
    }

    pub fn stroke(&mut self, shape: &impl Shape, width: f64) {
        self.marks.push(Mark::Stroke(shape.to_path(TOLERANCE), width));
    }

    pub fn text(&mut self, runs: &[Run], origin: Point) {
        if !runs.is_empty() {
            self.marks.push(Mark::Text(
                runs.iter().map(|run| Run { offset: run.offset + origin.to_vec2(), ..run.clone() }).collect(),
            ));
        }
    }

    fn block(&mut self, block: &TextBlock, center: Point) {
        self.text(&block.runs, center);
    }

    fn arrow(&mut self, arrow: &Arrow) {
        self.marks.push(Mark::Stroke(arrow.shaft().path(), STROKE_WIDTH));
        let mut head = BezPath::new();
        head.move_to(arrow.head[0]);
        arrow.head[1..].iter().for_each(|&point| head.line_to(point));
        head.close_path();
        self.marks.extend(arrow.has_head().then_some(Mark::Fill(head)));
    }
}
