//! What a machine looks like, before it has positions.

use super::{EdgeId, Kind, Machine, Move, StateId, label};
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
    /// The place of an edge in [`edges`](Self::edges), or the place where it would go.
    pub(crate) fn find(&self, edge: EdgeId) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&edge, |edge| edge.id)
    }
}

impl<M: Move> Machine<M> {
    pub fn sketch(&self) -> Sketch {
        let states = self.states.iter().map(|state| SketchState {
            name: state.text(),
            accepting: state.accepting,
            output: (M::KIND == Kind::Moore).then(|| Text::output(state.output)),
        });
        let edges = self.moves().chunk_by(|a, b| a.edge() == b.edge()).map(|moves| {
            let labels: Vec<M> = moves.iter().map(|step| step.label.clone()).collect();
            SketchEdge { id: moves[0].edge(), label: label::lines(&labels) }
        });
        Sketch { states: states.collect(), edges: edges.collect(), start: self.start }
    }
}
