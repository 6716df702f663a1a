//! Copying part of a document, and pasting one document into another.

use super::edit::add_plain_moves;
use super::{Document, PlainMove};
use crate::content::{Content, with_machine};
use crate::diagram::{Item, Selection, Vec2, states_of};
use crate::machine::names::Names;
use crate::machine::{EdgeId, State, StateId};
use crate::{Error, Result, Tapes};

#[doc(hidden)]
impl Document {
    /// A document of the selected states and notes, with the edges between those states.
    /// A selected edge brings its ends.
    #[must_use]
    pub fn extract(&self, selection: &Selection) -> Self {
        let states = states_of(selection);
        let other_states =
            (0..self.states().len()).map(StateId::new).filter(|state| states.binary_search(state).is_err());
        let other_notes = (0..self.diagram.notes.len()).map(Item::Note).filter(|note| !selection.contains(note));
        let mut part = Self { tests: Vec::new(), target: None, exercise: None, ..self.clone() };
        part.remove(&other_states.map(Item::State).chain(other_notes).collect());
        part
    }

    /// Adds the states, edges and notes of `other`, moved by `offset`, and returns them.
    /// States whose names are taken get new ones, and a machine that has a start keeps it.
    ///
    /// # Errors
    /// If `other` is not a machine, or has states and is of another kind or has moves that do not suit these tapes.
    pub fn paste(&mut self, other: &Self, offset: Vec2) -> Result<Selection> {
        if other.kind() != self.kind() && !other.states().is_empty() || !other.kind().is_machine() {
            return Err(Error::input(format!(
                "a {} cannot become part of a {}",
                other.kind().noun(),
                self.kind().noun()
            )));
        }
        let (mut other, first) = (other.laid_out(), self.states().len());
        if let (Some(own), Some(theirs)) = (self.tapes(), other.tapes()) {
            let both = Tapes { heads: own.heads.max(theirs.heads), ..own.clone() };
            other.set_tapes(both.clone())?;
            self.set_tapes(both)?;
        }
        let start = self.start().or(other.start().map(|start| StateId::new(first + start.index())));
        let moved = |state: StateId| StateId::new(first + state.index());
        let taken = Names::of(self.states());
        let mut names = Names::of(&[self.states(), other.states()].concat());
        let mut pasted = Selection::new();
        for (state, &at) in other.states().iter().zip(&other.diagram.positions) {
            let name = if taken.has(&state.name) { names.numbered() } else { state.name.clone() };
            pasted.insert(Item::State(self.add_named(State { name, ..state.clone() }, at + offset)));
        }
        let moves =
            other.moves(false).into_iter().map(|step| PlainMove { from: moved(step.from), to: moved(step.to), ..step });
        with_machine!(self.content_mut(), machine => {
            add_plain_moves(machine, moves.collect());
            machine.start = start;
            if let Some(declared) = other.declared_alphabet() {
                machine.declared = Some(machine.alphabet().union(declared));
            }
        });
        if let (Content::Pushdown(own), Content::Pushdown(theirs)) = (self.content_mut(), &*other.content) {
            own.settings.bottoms.extend(theirs.settings.bottoms.get(own.stack_count()));
        }
        for (edge, &bend) in &other.diagram.bends {
            self.diagram.set_bend(EdgeId { from: moved(edge.from), to: moved(edge.to) }, Some(bend));
        }
        pasted.extend(other.diagram.notes.iter().map(|note| self.add_note(note.at + offset, &note.text)));
        Ok(pasted)
    }
}
