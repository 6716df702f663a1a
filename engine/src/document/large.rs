//! Large machines: bringing a picture up to date after an edit, and looking at one that has no picture.

use std::ops::Range;

use super::Document;
use crate::content::{Content, with_machine};
use crate::diagram::Figure;
use crate::machine::{Machine, Move, StateId, Transition};
use crate::text::{Text, math};

/// The states next to one state, each with the label of its edge.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Neighbourhood {
    /// The first of those with a move into it.
    pub sources: Vec<(StateId, Text)>,
    /// The first of those that it moves to.
    pub targets: Vec<(StateId, Text)>,
    /// How many sources and targets there are in all.
    pub counts: [usize; 2],
}

#[doc(hidden)]
impl Document {
    /// No machine with more states is drawn in the window.
    pub const MAX_STATES_DRAWN: usize = 10_000;

    /// Whether a picture of it would be of no use: it has over 2,500 states and no positions, or more than
    /// [`MAX_STATES_DRAWN`](Self::MAX_STATES_DRAWN).
    pub fn is_too_large_to_draw(&self) -> bool {
        self.states().len() > if self.diagram.positions.is_empty() { 2500 } else { Self::MAX_STATES_DRAWN }
    }

    /// Up to `most` of the sources of `state`, and of its targets.
    pub fn neighbourhood(&self, state: StateId, most: usize) -> Neighbourhood {
        with_machine!(&*self.content, machine => {
            let entering: Vec<_> = machine.moves().iter().filter(|step| step.to == state).cloned().collect();
            let [(sources, ins), (targets, outs)] = [(&entering[..], true), (machine.moves_from(state), false)].map(|(moves, is_source)| {
                let listed = machine.sketch_edges(moves).take(most).map(|edge| (if is_source { edge.id.from } else { edge.id.to }, Text::join(edge.label, &math!("; "))));
                (listed.collect(), moves.chunk_by(|a, b| a.edge() == b.edge()).count())
            });
            Neighbourhood { sources, targets, counts: [ins, outs] }
        })
    }

    /// Makes `figure`, which is that of `before`, this document's. Only the text that differs is set anew.
    pub fn update_figure(&self, before: &Self, figure: &mut Figure) {
        let is_patched = match (&*before.content, &*self.content) {
            (Content::Finite(old), Content::Finite(new)) => patch(old, new, figure),
            (Content::Mealy(old), Content::Mealy(new)) => patch(old, new, figure),
            (Content::Moore(old), Content::Moore(new)) => patch(old, new, figure),
            (Content::Pushdown(old), Content::Pushdown(new)) => patch(old, new, figure),
            (Content::Turing(old), Content::Turing(new)) => patch(old, new, figure),
            _ => false,
        };
        if !is_patched {
            *figure = Figure::new(self.sketch());
        }
    }
}

/// Where each list differs from the other, between what they start and end with alike.
fn changed<T: PartialEq>(old: &[T], new: &[T]) -> [Range<usize>; 2] {
    let same = |(a, b): &(&T, &T)| a == b;
    let front = if std::ptr::eq(old, new) { old.len() } else { old.iter().zip(new).take_while(same).count() };
    let back = old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(same).count();
    [front..old.len() - back, front..new.len() - back]
}

fn patch<M: Move>(old: &Machine<M>, new: &Machine<M>, figure: &mut Figure) -> bool {
    if old.settings != new.settings || figure.len() != old.states.len() {
        return false;
    }
    let [gone, come] = changed(&old.states, &new.states);
    figure.replace_states(gone, new.states[come].iter().map(Machine::<M>::sketch_state).collect());
    figure.sketch.start = new.start;
    let [gone, come] = changed(old.moves(), new.moves());
    let ends = [&old.moves()[gone], &new.moves()[come]]
        .into_iter()
        .flat_map(|moves| moves.first().into_iter().chain(moves.last()))
        .map(Transition::edge);
    if let Some((first, last)) = ends.clone().min().zip(ends.max()) {
        let moves = &new.moves()[new.moves().partition_point(|step| step.edge() < first)
            ..new.moves().partition_point(|step| step.edge() <= last)];
        let edges = &figure.sketch.edges;
        let places = edges.partition_point(|edge| edge.id < first)..edges.partition_point(|edge| edge.id <= last);
        figure.replace_edges(places, new.sketch_edges(moves).collect());
    }
    true
}
