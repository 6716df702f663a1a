//! A sketch with its text set, which fixes the size of every state and label.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::typeset::{self, TextBlock};
use crate::machine::{EdgeId, Sketch, SketchEdge, SketchState, StateId};
use crate::text::Text;

pub const NAME_SIZE: f64 = 20.0;
pub const LABEL_SIZE: f64 = 19.0;
pub const SMALLEST_RADIUS: f64 = 26.0;
/// Room between a name and the rim, which also holds the inner ring of an accepting state.
const NAME_MARGIN: f64 = 6.0;
/// A wider name is broken at its commas and spaces, if that makes the circle smaller.
const WIDEST_UNBROKEN_NAME: f64 = 62.0;
const MOST_NAME_LINES: usize = 6;

/// What layout and routing work on. Setting text is the slow part of drawing, so keep this while the machine stays.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub(crate) sketch: Sketch,
    pub(crate) radii: Vec<f64>,
    pub(crate) names: Vec<Arc<TextBlock>>,
    pub(crate) labels: Vec<Arc<TextBlock>>,
}

impl Figure {
    /// Sets the text of `sketch`.
    pub fn new(sketch: Sketch) -> Self {
        let Sketch { states, edges, start, form } = sketch;
        let mut figure = Self { sketch: Sketch { start, form, ..Sketch::default() }, ..Self::default() };
        figure.replace_states(0..0, states);
        figure.replace_edges(0..0, edges);
        figure
    }

    pub(crate) fn replace_states(&mut self, places: Range<usize>, states: Vec<SketchState>) {
        let names: Vec<Arc<TextBlock>> = states.iter().map(|state| Arc::new(name_block(state))).collect();
        self.radii.splice(places.clone(), names.iter().map(|name| radius_around(name)));
        self.names.splice(places.clone(), names);
        self.sketch.states.splice(places, states);
    }

    /// Equal labels share their block, with each other and with those that they replace.
    pub(crate) fn replace_edges(&mut self, places: Range<usize>, edges: Vec<SketchEdge>) {
        let old = self.sketch.edges[places.clone()].iter().zip(&self.labels[places.clone()]);
        let mut known: FxHashMap<&[Text], Arc<TextBlock>> =
            old.map(|(edge, label)| (&edge.label[..], label.clone())).collect();
        let set = |edge: &SketchEdge| Arc::new(TextBlock::centered(edge.label.clone(), LABEL_SIZE));
        let labels: Vec<_> =
            edges.iter().map(|edge| known.entry(&edge.label).or_insert_with(|| set(edge)).clone()).collect();
        self.labels.splice(places.clone(), labels);
        self.sketch.edges.splice(places, edges);
    }

    /// The sketch that it was made from.
    pub fn sketch(&self) -> &Sketch {
        &self.sketch
    }

    /// The same figure with `edge` present, without a label if it is new: the preview of an edge being drawn.
    #[must_use]
    pub fn with_edge(&self, edge: EdgeId) -> Self {
        let mut figure = self.clone();
        if let Err(place) = self.sketch.find(edge) {
            figure.sketch.edges.insert(place, SketchEdge { id: edge, label: Vec::new() });
            figure.labels.insert(place, Arc::new(TextBlock::centered(vec![Text::default()], LABEL_SIZE)));
        }
        figure
    }

    /// The figure of `states` alone, which must be sorted. They are renumbered in that order.
    pub(crate) fn part(&self, states: &[StateId]) -> Self {
        let new_id = |state: StateId| states.binary_search(&state).ok().map(StateId::new);
        let mut part = Self::default();
        part.sketch.start = self.sketch.start.and_then(new_id);
        for state in states.iter().map(|state| state.index()) {
            part.sketch.states.push(self.sketch.states[state].clone());
            part.radii.push(self.radii[state]);
            part.names.push(self.names[state].clone());
        }
        for (edge, label) in self.sketch.edges.iter().zip(&self.labels) {
            if let (Some(from), Some(to)) = (new_id(edge.id.from), new_id(edge.id.to)) {
                part.sketch.edges.push(SketchEdge { id: EdgeId { from, to }, label: edge.label.clone() });
                part.labels.push(label.clone());
            }
        }
        part
    }

    pub(crate) fn len(&self) -> usize {
        self.radii.len()
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = EdgeId> + '_ {
        self.sketch.edges.iter().map(|edge| edge.id)
    }

    pub(crate) fn has(&self, edge: EdgeId) -> bool {
        self.sketch.find(edge).is_ok()
    }
}

fn name_block(state: &SketchState) -> TextBlock {
    if let Some(output) = &state.output {
        return TextBlock::set(vec![state.name.clone(), output.clone()], NAME_SIZE - 1.0, 1.35, 0.5);
    }
    let whole = TextBlock::centered(vec![state.name.clone()], NAME_SIZE);
    let width = whole.size.width;
    if width <= WIDEST_UNBROKEN_NAME {
        return whole;
    }
    let size = NAME_SIZE - 2.0;
    let broken = (2..=2 * MOST_NAME_LINES).map(|halves| {
        let lines = typeset::wrap(&state.name, size, width * 2.0 / halves as f64, |c| c == ',' || c == ' ');
        TextBlock::centered(lines, size)
    });
    broken.min_by(|a, b| radius_around(a).total_cmp(&radius_around(b))).unwrap_or(whole)
}

fn radius_around(name: &TextBlock) -> f64 {
    // Glyphs do not fill the corners of their lines.
    let reach = |run: &typeset::Run| {
        let x = run.offset.x.abs().max((run.offset.x + run.width).abs());
        x.hypot(run.offset.y.abs().max((run.offset.y - run.size * 0.6).abs()))
    };
    let needed = name.runs.iter().map(reach).fold(0.0, f64::max) + NAME_MARGIN;
    let smallest = if name.lines.len() > 1 { SMALLEST_RADIUS + 6.0 } else { SMALLEST_RADIUS };
    ((needed / 2.0).ceil() * 2.0).max(smallest)
}
