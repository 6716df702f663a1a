//! The edits of a document. Each keeps the machine and its diagram in step.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Document, PlainMove};
use crate::content::{Content, with_machine};
use crate::diagram::{Diagram, Item, Note, Point, Selection, tidy_point};
use crate::machine::index::{Index, flagged};
use crate::machine::names::{Naming, first_numbered};
use crate::machine::{EdgeId, Kind, Machine, Move, State, StateId, Transition, cell, label};
use crate::symbol::spelling;
use crate::{Error, Result};

pub(super) fn add_plain_moves<M: Move>(machine: &mut Machine<M>, moves: Vec<PlainMove>) {
    let typed = |step: PlainMove| Transition {
        from: step.from,
        to: step.to,
        label: M::new(step.read, step.output).with_swaps(step.swaps).with_acts(step.acts),
    };
    machine.add_moves(moves.into_iter().map(typed));
}

#[doc(hidden)]
impl Document {
    /// The machine, to edit. The document is laid out first, so that positions stay in step with states.
    pub(super) fn content_mut(&mut self) -> &mut Content {
        self.diagram_mut();
        Arc::make_mut(&mut self.content)
    }

    fn state_mut(&mut self, state: StateId) -> &mut State {
        with_machine!(self.content_mut(), machine => &mut machine.states[state.index()])
    }

    /// Adds a state named `q0`, `q1`, … The first state of a machine is its start.
    pub fn add_state(&mut self, at: Point) -> StateId {
        self.add_named(State::named(first_numbered(self.states())), at)
    }

    pub(super) fn add_named(&mut self, state: State, at: Point) -> StateId {
        assert!(self.kind().is_machine(), "only a machine has states");
        let id = with_machine!(self.content_mut(), machine => {
            let id = machine.add_state(state);
            machine.start = if id.index() == 0 { Some(id) } else { machine.start };
            id
        });
        self.diagram.positions.push(tidy_point(at));
        id
    }

    /// The state with this name, added in a free place near `near` if there is none.
    pub(super) fn state_named(&mut self, name: &str, near: Option<StateId>) -> StateId {
        self.find_state(name).unwrap_or_else(|| {
            let at = self.diagram_mut().free_place(near);
            self.add_named(State::named(name), at)
        })
    }

    /// The state with this name. `q0`, `q_0` and `q₀` are one name.
    pub fn find_state(&self, name: &str) -> Option<StateId> {
        let position = |name: &str| self.states().iter().position(|state| state.name == name);
        position(name).or_else(|| position(&spelling::canonical(name))).map(StateId::new)
    }

    /// The text to edit for an item: a name (with `/output` in a Moore machine), a label, or a note.
    pub fn spelling(&self, item: Item) -> String {
        match item {
            Item::State(id) => {
                let State { name, output, .. } = &self.states()[id.index()];
                let is_plain = *name == cell::parse_name(name) && (self.kind() != Kind::Moore || !name.contains('/'));
                let name = if is_plain { name.to_string() } else { spelling::quote(name) };
                output.map_or(name.clone(), |output| format!("{name}/{}", label::spell_symbol(output)))
            }
            Item::Edge(edge) => {
                with_machine!(&*self.content, machine => Move::spell_label(machine, &machine.labels_on(edge)))
            }
            Item::Note(note) => self.diagram.notes[note].text.clone(),
        }
    }

    /// Renames a state, relabels an edge or rewrites a note. An empty label is ε, and an empty note is removed.
    /// A Moore state takes `name/output`, or `/output` to keep its name.
    ///
    /// # Errors
    /// If the name is empty or taken, or the label cannot be read.
    pub fn respell(&mut self, item: Item, text: &str) -> Result<()> {
        match item {
            Item::State(state) => self.respell_state(state, text),
            Item::Edge(edge) => self.label_edge(edge, text, true),
            Item::Note(note) => {
                if text.trim().is_empty() {
                    self.diagram.notes.remove(note);
                } else {
                    text.trim_end().clone_into(&mut self.diagram.notes[note].text);
                }
                Ok(())
            }
        }
    }

    fn respell_state(&mut self, state: StateId, text: &str) -> Result<()> {
        let parts = spelling::split_names(text, |character| character == '/');
        match parts[..] {
            [name, output] if self.kind() == Kind::Moore => {
                if !name.is_empty() {
                    self.rename_state(state, name)?;
                }
                self.set_output(state, output);
                Ok(())
            }
            _ => self.rename_state(state, text),
        }
    }

    /// Gives a state a new name.
    ///
    /// # Errors
    /// If the name is empty, or another state has it.
    pub fn rename_state(&mut self, state: StateId, name: &str) -> Result<()> {
        let name = cell::parse_name(name);
        if name.is_empty() {
            return Err(Error::input("a state needs a name"));
        }
        if self.name(state) != name && self.states().iter().any(|other| other.name == name) {
            return Err(Error::input(format!("another state is already named {name}")));
        }
        self.state_mut(state).name = name.into();
        Ok(())
    }

    /// Renames all states in order, the start first and the unreachable ones last.
    pub fn rename_all(&mut self, naming: Naming) {
        with_machine!(self.content_mut(), machine => {
            let reachable = &Index::new(machine).reachable()[..machine.states.len()];
            let others = [flagged(reachable, true), flagged(reachable, false)].concat();
            let start = machine.start;
            let order = start.into_iter().chain(others.into_iter().filter(|&state| Some(state) != start));
            for (position, state) in order.enumerate() {
                machine.states[state.index()].name = naming.nth(position);
            }
        });
    }

    /// Sets the output of a state in a Moore machine; empty text or ε is none. Other kinds do not change.
    pub fn set_output(&mut self, state: StateId, text: &str) {
        if self.kind() == Kind::Moore {
            self.state_mut(state).output = label::parse_output(text);
        }
    }

    /// Makes a state accepting, or not. Machines with output do not change.
    pub fn set_accepting(&mut self, state: StateId, accepting: bool) {
        if !self.kind().has_output() {
            self.state_mut(state).accepting = accepting;
        }
    }

    /// Moves the start arrow to a state, or removes it.
    pub fn set_start(&mut self, start: Option<StateId>) {
        assert!(start.is_none_or(|state| self.has(Item::State(state))), "no such state");
        with_machine!(self.content_mut(), machine => machine.start = start);
    }

    /// Declares the alphabet from a list such as `a, b, coin`. Empty text has it inferred from the moves.
    ///
    /// # Errors
    /// If a range in the list cannot be read.
    pub fn declare_alphabet(&mut self, text: &str) -> Result<()> {
        let alphabet = Some(label::parse_alphabet(text)?).filter(|alphabet| alphabet.len() > 0);
        with_machine!(self.content_mut(), machine => machine.declared = alphabet);
        Ok(())
    }

    /// Adds the moves of a typed label to an edge, which need not exist yet. An empty label is ε.
    ///
    /// # Errors
    /// If the label cannot be read.
    pub fn add_moves(&mut self, edge: EdgeId, label: &str) -> Result<()> {
        self.label_edge(edge, label, false)
    }

    fn label_edge(&mut self, edge: EdgeId, text: &str, replace: bool) -> Result<()> {
        assert!(self.has(Item::State(edge.from)) && self.has(Item::State(edge.to)), "no such state");
        with_machine!(self.content_mut(), machine => {
            let labels = Move::parse_label(machine, text)?;
            machine.retain_moves(|step| !replace || step.edge() != edge);
            machine.add_labels(edge, labels);
        });
        Ok(())
    }

    /// Moves all of an edge's moves to run between the ends of `new`.
    pub fn reconnect(&mut self, edge: EdgeId, new: EdgeId) {
        assert!(self.has(Item::State(new.from)) && self.has(Item::State(new.to)), "no such state");
        if edge != new {
            with_machine!(self.content_mut(), machine => {
                let labels = machine.labels_on(edge);
                machine.retain_moves(|step| step.edge() != edge);
                machine.add_labels(new, labels);
            });
            self.diagram.bends.remove(&edge);
        }
    }

    /// Removes the selected items, and the edges of the selected states. Later states and notes are renumbered.
    pub fn remove(&mut self, selection: &Selection) {
        let mut notes = (0..).map(Item::Note);
        self.diagram.notes.retain(|_| notes.next().is_none_or(|note| !selection.contains(&note)));
        let keep: Vec<bool> =
            (0..self.states().len()).map(|at| !selection.contains(&Item::State(StateId::new(at)))).collect();
        let renumbered = with_machine!(self.content_mut(), machine => {
            machine.retain_moves(|step| !selection.contains(&Item::Edge(step.edge())));
            machine.retain_states(&keep)
        });
        let mut kept = keep.iter();
        self.diagram.positions.retain(|_| kept.next() == Some(&true));
        let moved = |(edge, bend): (&EdgeId, &f64)| {
            Some((EdgeId { from: renumbered[edge.from.index()]?, to: renumbered[edge.to.index()]? }, *bend))
        };
        self.diagram.bends = self.diagram.bends.iter().filter_map(moved).collect();
        self.forget_stale_bends();
    }

    pub(super) fn forget_stale_bends(&mut self) {
        let bends: BTreeMap<EdgeId, f64> = std::mem::take(&mut self.diagram.bends);
        self.diagram.bends = bends.into_iter().filter(|&(edge, _)| self.has(Item::Edge(edge))).collect();
    }

    /// The centre of a state, or the top left corner of a note. Edges have no place of their own.
    pub fn place_of(&self, item: Item) -> Option<Point> {
        match item {
            Item::State(state) => self.diagram.positions.get(state.index()).copied(),
            Item::Note(note) => self.diagram.notes.get(note).map(|note| note.at),
            Item::Edge(_) => None,
        }
    }

    /// Moves a state or a note. An edge does not move.
    pub fn move_to(&mut self, item: Item, at: Point) {
        match item {
            Item::State(state) => self.diagram_mut().positions[state.index()] = tidy_point(at),
            Item::Note(note) => self.diagram.notes[note].at = tidy_point(at),
            Item::Edge(_) => {}
        }
    }

    /// Bends an edge by `degrees` to its left, or turns a loop to point that way. `None` lets it shape itself.
    pub fn set_bend(&mut self, edge: EdgeId, degrees: Option<f64>) {
        if self.has(Item::Edge(edge)) {
            self.diagram_mut().set_bend(edge, degrees);
        }
    }

    /// Takes over the positions and bends of `diagram`, which must have a position for each state.
    pub fn set_layout(&mut self, diagram: &Diagram) {
        assert_eq!(diagram.positions.len(), self.states().len(), "the diagram is not this document's");
        self.diagram.positions = diagram.positions.iter().copied().map(tidy_point).collect();
        self.diagram.bends.clone_from(&diagram.bends);
        self.forget_stale_bends();
    }

    /// Adds a note with its top left corner at `at`.
    pub fn add_note(&mut self, at: Point, text: &str) -> Item {
        self.diagram.notes.push(Note { at: tidy_point(at), text: text.to_owned() });
        Item::Note(self.diagram.notes.len() - 1)
    }
}
