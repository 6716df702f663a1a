//! What a tab shows and a file holds: a machine, where its parts stand, notes and test words.
//!
//! Methods that take a [`StateId`], an [`EdgeId`](crate::EdgeId) or the place of a note panic if it is not one of
//! this document's. So does adding a state to a kind that is not a machine. An edit that returns an error has changed nothing.

mod class;
mod clipboard;
mod edit;
mod equations;
mod exercise;
mod history;
mod language;
mod large;
mod problems;
mod rules;
mod slips;
mod stack_problems;
mod stacks;
mod table;
mod tape_problems;
mod tapes;
mod tiles;
mod tuple;
mod written;

use std::sync::Arc;

pub use crate::grammar::parse::Role;
pub use class::Class;
pub use equations::Equation;
pub use exercise::{Exercise, Restriction};
pub use history::History;
pub use large::Neighbourhood;
pub use problems::{Fix, Problem, Review, Severity};
pub use rules::{Chomsky, Variables};
pub use table::{Column, TransitionTable};
pub use tuple::{Component, Part, Tuple};

use crate::content::{Content, with_machine};
use crate::diagram::{Arrangement, Diagram, Figure, Item, Scene};
use crate::finite::trim::useful_part;
use crate::machine::{Kind, Move, Read, Sketch, State, StateId, Swaps, Transition};
use crate::pushdown::Stacks;
use crate::run::{Runner, TestCase};
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::turing::{Acts, Tapes};
use crate::{Budget, Result};

/// A machine and all that is saved with it. Clones share the machine until one of them edits it.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub(crate) content: Arc<Content>,
    pub(crate) diagram: Diagram,
    pub(crate) tests: Vec<TestCase>,
    pub(crate) target: Option<Arc<Content>>,
    /// There is a target if there is one.
    pub(crate) exercise: Option<Arc<Exercise>>,
}

/// One move, as formats list it.
pub(crate) struct PlainMove {
    pub from: StateId,
    pub to: StateId,
    pub read: Read,
    pub output: Option<Symbol>,
    pub swaps: Option<Swaps>,
    pub acts: Option<Acts>,
}

impl PlainMove {
    pub fn of<M: Move>(Transition { from, to, label }: &Transition<M>) -> Self {
        Self {
            from: *from,
            to: *to,
            read: label.read().clone(),
            output: label.output(),
            swaps: label.swaps().cloned(),
            acts: label.acts().cloned(),
        }
    }

    pub fn new(from: StateId, to: StateId, read: Read, output: Option<Symbol>) -> Self {
        Self { from, to, read, output, swaps: None, acts: None }
    }

    pub fn on_tapes(from: StateId, to: StateId, acts: Acts) -> Self {
        Self { acts: Some(acts), ..Self::new(from, to, Read::Epsilon, None) }
    }
}

impl Document {
    /// An empty document.
    pub fn new(kind: Kind) -> Self {
        Self::holding(Content::empty(kind))
    }

    /// A document that is not laid out yet.
    pub(crate) fn holding(content: Content) -> Self {
        Self {
            content: Arc::new(content),
            diagram: Diagram::default(),
            tests: Vec::new(),
            target: None,
            exercise: None,
        }
    }

    /// What it holds.
    pub fn kind(&self) -> Kind {
        self.content.kind()
    }

    /// The states, in the order of their ids.
    pub fn states(&self) -> &[State] {
        with_machine!(&*self.content, machine => &machine.states)
    }

    /// The start state.
    pub fn start(&self) -> Option<StateId> {
        with_machine!(&*self.content, machine => machine.start)
    }

    /// The number of moves, with one for each symbol that an edge reads.
    pub fn move_count(&self) -> usize {
        with_machine!(&*self.content, machine => machine.explicit_moves().len())
    }

    /// A bound on [`move_count`](Self::move_count) that does not write `other` out.
    pub(crate) fn most_moves(&self) -> usize {
        with_machine!(&*self.content, machine => {
            let others = machine.moves().iter().filter(|step| *step.label.read() == Read::Other).count();
            machine.moves().len() + if others == 0 { 0 } else { others.saturating_mul(machine.alphabet().len()) }
        })
    }

    /// The input symbols: the declared ones and all that the moves read.
    pub fn alphabet(&self) -> Alphabet {
        self.written_alphabet().unwrap_or_else(|| with_machine!(&*self.content, machine => machine.alphabet()))
    }

    /// The declared alphabet, if there is one.
    #[doc(hidden)]
    pub fn declared_alphabet(&self) -> Option<&Alphabet> {
        with_machine!(&*self.content, machine => machine.declared.as_ref())
    }

    /// The symbols that a Mealy or Moore machine can write.
    pub fn output_alphabet(&self) -> Alphabet {
        with_machine!(&*self.content, machine => machine.output_alphabet())
    }

    /// Where things stand. It has no positions until the document is laid out.
    #[doc(hidden)]
    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    /// The saved test words.
    pub fn tests(&self) -> &[TestCase] {
        &self.tests
    }

    /// The saved test words, to edit.
    #[doc(hidden)]
    pub fn tests_mut(&mut self) -> &mut Vec<TestCase> {
        &mut self.tests
    }

    /// Whether nothing has been put in it.
    #[doc(hidden)]
    pub fn is_blank(&self) -> bool {
        *self == Self::new(self.kind())
    }

    /// Whether it has no states, text or tiles. It may have settings, notes and tests.
    pub fn is_empty(&self) -> bool {
        self.states().is_empty() && self.text().trim().is_empty() && self.tiles().is_empty()
    }

    /// Whether `item` exists in it.
    #[doc(hidden)]
    pub fn has(&self, item: Item) -> bool {
        match item {
            Item::State(state) => state.index() < self.states().len(),
            Item::Edge(edge) => with_machine!(&*self.content, machine => !machine.labels_on(edge).is_empty()),
            Item::Note(note) => note < self.diagram.notes.len(),
        }
    }

    /// Whether the two still share one machine. It is instant, so caches can ask at every frame.
    #[doc(hidden)]
    pub fn shares_content_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.content, &other.content)
    }

    /// Its states and labelled arrows.
    #[doc(hidden)]
    pub fn sketch(&self) -> Sketch {
        with_machine!(&*self.content, machine => machine.sketch())
    }

    /// Gives the states positions, unless they have them.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn lay_out(&mut self, budget: &Budget) -> Result<()> {
        if self.diagram.positions.len() != self.states().len() {
            let notes = self.diagram.notes.clone();
            self.diagram =
                Diagram { notes, ..Diagram::of(&Figure::new(self.sketch()), &Arrangement::Automatic, budget)? };
        }
        Ok(())
    }

    /// This document with positions, for work that cannot be cancelled.
    pub(crate) fn laid_out(&self) -> Self {
        let mut document = self.clone();
        document.diagram_mut();
        document
    }

    fn diagram_mut(&mut self) -> &mut Diagram {
        self.lay_out(&Budget::default()).expect("nobody else holds this budget, so it is not cancelled");
        &mut self.diagram
    }

    /// Its picture, laid out automatically if it has no positions. That of a regular expression is its syntax tree,
    /// and that of a grammar is its rules.
    #[doc(hidden)]
    pub fn scene(&self) -> Scene {
        match &*self.content {
            Content::Regex(written) => written.regex().map(|(regex, _)| Scene::syntax_tree(&regex)).unwrap_or_default(),
            Content::Grammar(_) => self.grammar().map(|grammar| Scene::listing(&grammar.listing())).unwrap_or_default(),
            Content::Pcp(instance) => Scene::tiles(&instance.table()[1..]),
            _ => Scene::new(&Figure::new(self.sketch()), &self.laid_out().diagram),
        }
    }

    /// Prepares it for running words.
    ///
    /// # Errors
    /// If it has no start state, or its text cannot be read.
    pub fn runner(&self) -> Result<Runner> {
        let silent = &mut Steps::default();
        match &*self.content {
            Content::Regex(_) => Runner::finite(&useful_part(&self.automaton(silent)?, silent)?, Kind::Regex),
            Content::Grammar(_) => Ok(Runner::grammar(self.grammar()?, self.alphabet())),
            Content::Pushdown(pda) => Runner::pushdown(pda),
            Content::Turing(tm) => Runner::turing(tm),
            Content::Pcp(instance) => Ok(Runner::tiles(instance)),
            content => with_machine!(content, machine => Runner::finite(machine, self.kind())),
        }
    }

    /// The moves as they were written or, if `explicit`, with `other` written out.
    pub(crate) fn moves(&self, explicit: bool) -> Vec<PlainMove> {
        with_machine!(&*self.content, machine => {
            let all = explicit.then(|| machine.explicit_moves());
            all.as_deref().map_or(machine.moves(), Vec::as_slice).iter().map(PlainMove::of).collect()
        })
    }

    pub(crate) fn name(&self, state: StateId) -> &str {
        &self.states()[state.index()].name
    }
}

/// A machine as a reader assembles it, before its kind picks the move type.
#[derive(Default)]
pub(crate) struct Parts {
    pub states: Vec<State>,
    pub start: Option<StateId>,
    pub moves: Vec<PlainMove>,
    pub declared: Option<Alphabet>,
    pub stacks: Stacks,
    pub tapes: Tapes,
}

impl Parts {
    pub fn into_document(self, kind: Kind) -> Document {
        let mut content = Content::empty(kind);
        with_machine!(&mut content, machine => {
            (machine.states, machine.start, machine.declared) = (self.states.into(), self.start, self.declared);
            edit::add_plain_moves(machine, self.moves);
        });
        match &mut content {
            Content::Pushdown(pda) => pda.settings = self.stacks,
            Content::Turing(tm) => tm.settings = self.tapes,
            _ => {}
        }
        Document::holding(content)
    }
}
