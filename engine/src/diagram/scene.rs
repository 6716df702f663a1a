//! A diagram as plain shapes and text. The canvas, its hit tests and every picture format draw from it.

use std::sync::Arc;

use super::curve::{Arrow, Curve};
use super::route::{MOST_EDGES_COMPARED, Router};
use super::typeset::{self, TextBlock};
use super::{Diagram, Figure, Item, Note, Point, Rect, Selection, Size, Vec2, around, labels, square};
use crate::machine::{EdgeId, StateId};
use crate::text::Text;

/// The width of rims and edges.
pub const STROKE_WIDTH: f64 = 1.4;
/// Between the two rims of an accepting state.
pub const RING_GAP: f64 = 4.0;
const NOTE_SIZE: f64 = 17.0;
const NOTE_WIDTH: f64 = 340.0;
const NOTE_MARGIN: Size = Size::new(10.0, 7.0);

/// Everything that is drawn.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scene {
    /// In the order of their ids.
    pub states: Vec<StateShape>,
    /// In the order of their ids.
    pub edges: Vec<EdgeShape>,
    /// The start state and its arrow.
    pub start: Option<(StateId, Arrow)>,
    /// In the order of the diagram's list.
    pub notes: Vec<NoteShape>,
}

/// A drawn state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StateShape {
    /// Which state it is.
    pub id: StateId,
    /// Its middle.
    pub center: Point,
    /// Of the outer rim.
    pub radius: f64,
    /// Whether it has a second rim, [`RING_GAP`] inside the first.
    pub accepting: bool,
    /// Whether a level line parts its name from its output.
    pub divided: bool,
    /// Whether it is text with no circle, as a node of a parse tree or a line of a grammar is.
    pub bare: bool,
    /// Its name, and its output if it is divided.
    pub text: Arc<TextBlock>,
}

/// A drawn edge.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EdgeShape {
    /// Which edge it is.
    pub id: EdgeId,
    /// Its line and head.
    pub arrow: Arrow,
    /// Its bend or loop direction in degrees, whether given or found.
    pub bend: f64,
    /// Its label.
    pub label: Arc<TextBlock>,
    /// The middle of its label.
    pub label_at: Point,
}

/// A drawn note.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NoteShape {
    /// Its box.
    pub rect: Rect,
    /// Its text, centred in the box.
    pub text: TextBlock,
}

impl StateShape {
    /// The room that it takes.
    pub fn rect(&self) -> Rect {
        if self.bare { self.text.rect(self.center) } else { square(self.center, self.radius) }
    }
}

impl EdgeShape {
    /// The room of its label.
    pub fn label_rect(&self) -> Rect {
        self.label.rect(self.label_at)
    }

    /// The rectangle around its line, head and label.
    pub fn rect(&self) -> Rect {
        self.arrow
            .head
            .iter()
            .fold(self.arrow.curve.bounds.union(self.label_rect()), |rect, &point| rect.union_pt(point))
    }
}

impl Scene {
    /// Routes the edges and places the labels. A state that `diagram` has no position for stands at the origin.
    pub fn new(figure: &Figure, diagram: &Diagram) -> Self {
        Self::keeping(figure, diagram, &[])
    }

    /// As [`new`](Self::new), with the shape and the label's place that `kept` has for an edge, if it has one.
    pub(super) fn keeping(figure: &Figure, diagram: &Diagram, kept: &[Option<&EdgeShape>]) -> Self {
        let kept = |at: usize| kept.get(at).copied().flatten();
        let mut positions = diagram.positions.clone();
        positions.resize(figure.len(), Point::ZERO);
        let router = Router::new(figure, &positions);
        let ids: Vec<EdgeId> = figure.edges().collect();
        let compared = ids.len() <= MOST_EDGES_COMPARED;

        // Loops that shape themselves come last, because they take the side that everything else leaves free.
        let given_or_own =
            |(at, &edge): (usize, &EdgeId)| match kept(at).map(|shape| shape.bend).or_else(|| diagram.bend(edge)) {
                None if !edge.is_loop() => Some(router.own_bend(edge, diagram.bend(edge.reversed()))),
                given => given,
            };
        let bends: Vec<Option<f64>> = ids.iter().enumerate().map(given_or_own).collect();
        let shaped = ids.iter().zip(&bends).filter_map(|(&edge, bend)| Some(router.curve(edge, (*bend)?)));
        let mut drawn: Vec<Curve> = if compared { shaped.collect() } else { Vec::new() };
        let start = figure.sketch.start.map(|start| (start, router.start_arrow(start, &drawn).0));
        drawn.extend(start.map(|start| start.1));
        let mut edges = Vec::with_capacity(ids.len());
        for ((&id, bend), label) in ids.iter().zip(bends).zip(&figure.labels) {
            let bend = bend.unwrap_or_else(|| {
                let direction = router.loop_direction(id, label.size, &drawn);
                drawn.extend(compared.then(|| router.curve(id, direction)));
                direction
            });
            let arrow = kept(edges.len()).map_or_else(|| Arrow::new(router.curve(id, bend)), |shape| shape.arrow);
            edges.push(EdgeShape { id, arrow, bend, label: label.clone(), label_at: Point::ZERO });
        }

        let curves: Vec<Curve> = edges.iter().map(|edge| edge.arrow.curve).chain(start.map(|start| start.1)).collect();
        let sizes: Vec<Size> = figure.labels.iter().map(|label| label.size).collect();
        for (edge, at) in
            edges.iter_mut().zip(labels::place(&router, &curves, &sizes, |at| kept(at).map(|shape| shape.label_at)))
        {
            edge.label_at = at;
        }
        let states = figure.sketch.states.iter().enumerate().map(|(at, state)| StateShape {
            id: StateId::new(at),
            center: positions[at],
            radius: figure.radii[at],
            accepting: state.accepting,
            divided: state.output.is_some(),
            bare: false,
            text: figure.names[at].clone(),
        });
        Self {
            states: states.collect(),
            edges,
            start: start.map(|(state, curve)| (state, Arrow::new(curve))),
            notes: diagram.notes.iter().map(note_shape).collect(),
        }
    }

    /// The shape of a state, if it is in the scene.
    pub fn state(&self, id: StateId) -> Option<&StateShape> {
        self.states.binary_search_by_key(&id, |state| state.id).ok().map(|at| &self.states[at])
    }

    /// The shape of an edge, if it is in the scene.
    pub fn edge(&self, id: EdgeId) -> Option<&EdgeShape> {
        self.edges.binary_search_by_key(&id, |edge| edge.id).ok().map(|at| &self.edges[at])
    }

    /// Every item: each state followed by the edges that leave it, then the notes.
    pub fn items(&self) -> Vec<Item> {
        let mut edges = self.edges.iter().peekable();
        let mut items = Vec::new();
        for state in &self.states {
            items.push(Item::State(state.id));
            while let Some(edge) = edges.next_if(|edge| edge.id.from == state.id) {
                items.push(Item::Edge(edge.id));
            }
        }
        items.extend((0..self.notes.len()).map(Item::Note));
        items
    }

    /// The room of a state, a note, or the label of an edge.
    pub fn rect_of(&self, item: Item) -> Option<Rect> {
        match item {
            Item::State(id) => self.state(id).map(StateShape::rect),
            Item::Edge(id) => self.edge(id).map(EdgeShape::label_rect),
            Item::Note(at) => self.notes.get(at).map(|note| note.rect),
        }
    }

    /// The rectangle around all that is drawn.
    pub fn bounds(&self) -> Rect {
        let shapes = self.states.iter().map(StateShape::rect).chain(self.edges.iter().map(EdgeShape::rect));
        around(
            shapes.chain(self.start.map(|start| start.1.curve.bounds)).chain(self.notes.iter().map(|note| note.rect)),
        )
    }

    /// The topmost item at `point`. Edges and labels count from `tolerance` away.
    pub fn item_at(&self, point: Point, tolerance: f64) -> Option<Item> {
        let state = self.states.iter().rev().find(|state| state.center.distance(point) <= state.radius);
        let label = || self.edges.iter().find(|edge| edge.label_rect().inflate(tolerance / 2.0, 0.0).contains(point));
        let line = || {
            let near =
                self.edges.iter().filter(|edge| edge.arrow.curve.bounds.inflate(tolerance, tolerance).contains(point));
            let measured = near.map(|edge| (edge.arrow.curve.distance(point), edge)).filter(|near| near.0 <= tolerance);
            measured.min_by(|a, b| a.0.total_cmp(&b.0)).map(|near| near.1)
        };
        let edge = || label().or_else(line).map(|edge| Item::Edge(edge.id));
        let note = || self.notes.iter().rposition(|note| note.rect.contains(point)).map(Item::Note);
        state.map(|state| Item::State(state.id)).or_else(edge).or_else(note)
    }

    /// What a rubber band takes: the states and notes that it touches, and the edges whose labels lie in it.
    pub fn items_in(&self, band: Rect) -> Selection {
        let taken = |item: &Item| match (*item, self.rect_of(*item)) {
            (_, None) => false,
            (Item::State(_), Some(rect)) => super::distance_to_rect(rect.center(), band) <= rect.width() / 2.0,
            (Item::Edge(_), Some(rect)) => band.contains(rect.center()),
            (Item::Note(_), Some(rect)) => rect.overlaps(band),
        };
        self.items().into_iter().filter(taken).collect()
    }

    /// The selected states and notes with the edges between those states; a selected edge brings its ends.
    #[must_use]
    pub fn part(&self, selection: &Selection) -> Self {
        let states = states_of(selection);
        let has = |state: StateId| states.binary_search(&state).is_ok();
        let notes = self.notes.iter().enumerate().filter(|(at, _)| selection.contains(&Item::Note(*at)));
        Self {
            states: self.states.iter().filter(|state| has(state.id)).cloned().collect(),
            edges: self.edges.iter().filter(|edge| has(edge.id.from) && has(edge.id.to)).cloned().collect(),
            start: self.start.filter(|start| has(start.0)),
            notes: notes.map(|(_, note)| note.clone()).collect(),
        }
    }
}

/// The selected states and the ends of the selected edges, sorted.
pub(crate) fn states_of(selection: &Selection) -> Vec<StateId> {
    let ends = selection.iter().filter_map(|item| item.edge()).flat_map(|edge| [edge.from, edge.to]);
    let mut states: Vec<StateId> = selection.iter().filter_map(|item| item.state()).chain(ends).collect();
    states.sort_unstable();
    states.dedup();
    states
}

fn note_shape(note: &Note) -> NoteShape {
    let wrapped = |line: &str| typeset::wrap(&Text::plain(line), NOTE_SIZE, NOTE_WIDTH, |c| c == ' ');
    let text = TextBlock::set(note.text.split('\n').flat_map(wrapped).collect(), NOTE_SIZE, 1.25, 0.0);
    let far = note.at + text.size.to_vec2() + Vec2::new(NOTE_MARGIN.width, NOTE_MARGIN.height) * 2.0;
    NoteShape { rect: Rect::from_points(note.at, far), text }
}
