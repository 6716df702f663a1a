//! What a machine looks like, before it has positions.

use super::{EdgeId, Kind, Machine, Move, State, StateId, Transition};
use crate::text::Text;

/// States and labelled arrows with no kind and no geometry: all that layout and painting need to know.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sketch {
    /// Indexed by [`StateId`].
    pub states: Vec<SketchState>,
    /// Sorted by id.
    pub edges: Vec<SketchEdge>,
    /// The state with the start arrow.
    pub start: Option<StateId>,
    pub(crate) form: Form,
}

/// What the states of a [`Sketch`] stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Machine,
    /// The nodes of ordered trees. Each comes after its parent.
    Forest,
    /// Lines of text.
    Listing,
}

/// A circle of a [`Sketch`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SketchState {
    /// Its name.
    pub name: Text,
    /// Whether it has a double rim.
    pub accepting: bool,
    /// What stands under the name in a Moore machine.
    pub output: Option<Text>,
}

/// An arrow of a [`Sketch`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SketchEdge {
    /// Its ends.
    pub id: EdgeId,
    /// The lines of its label.
    pub label: Vec<Text>,
}

impl Sketch {
    pub(crate) fn listing(lines: Vec<Text>) -> Self {
        let states = lines.into_iter().map(|name| SketchState { name, accepting: false, output: None });
        Self { states: states.collect(), form: Form::Listing, ..Self::default() }
    }

    /// `edges` lead from parents to children, by their places among `labels`.
    pub(crate) fn forest(labels: Vec<Text>, mut edges: Vec<(usize, usize)>) -> Self {
        edges.sort_unstable();
        let edge = |(from, to)| SketchEdge {
            id: EdgeId { from: StateId::new(from), to: StateId::new(to) },
            label: Vec::new(),
        };
        Self { edges: edges.into_iter().map(edge).collect(), form: Form::Forest, ..Self::listing(labels) }
    }

    /// The place of an edge in [`edges`](Self::edges), or the place where it would go.
    pub(crate) fn find(&self, edge: EdgeId) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&edge, |edge| edge.id)
    }
}

impl<M: Move> Machine<M> {
    pub fn sketch(&self) -> Sketch {
        let (states, edges) =
            (self.states.iter().map(Self::sketch_state).collect(), self.sketch_edges(self.moves()).collect());
        Sketch { states, edges, start: self.start, form: Form::Machine }
    }

    pub fn sketch_state(state: &State) -> SketchState {
        SketchState {
            name: state.text(),
            accepting: state.accepting,
            output: (M::KIND == Kind::Moore).then(|| Text::output(state.output)),
        }
    }

    /// The edges of some of its moves, which are in order.
    pub fn sketch_edges(&self, moves: &[Transition<M>]) -> impl Iterator<Item = SketchEdge> {
        moves.chunk_by(|a, b| a.edge() == b.edge()).map(|moves| {
            let labels: Vec<M> = moves.iter().map(|step| step.label.clone()).collect();
            SketchEdge { id: moves[0].edge(), label: M::label_lines(&self.settings, &labels) }
        })
    }
}
