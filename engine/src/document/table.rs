//! The transition table of a document: a second view of the same moves, which can be edited.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::edit::add_plain_moves;
use super::{Document, Equation, PlainMove};
use crate::content::with_machine;
use crate::machine::equation::parse_targets;
use crate::machine::names::Names;
use crate::machine::{Kind, Machine, Move, Read, State, StateId, cell, label};
use crate::symbol::{Symbol, spelling};
use crate::text::Text;
use crate::turing::{Scan, Tm, equation, fields};
use crate::{Error, Result};

/// What the moves of one column read: a symbol, a word, `other` or ε.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column(pub(crate) Read);

impl Column {
    /// What stands above it.
    pub fn title(&self) -> Text {
        self.0.text()
    }

    /// What the head of a Turing machine sees in it.
    pub(crate) fn scan(&self) -> Scan {
        self.0.symbols().first().copied().map_or(Scan::Any, Scan::Symbol)
    }

    fn tape_moves<'a>(&self, tm: &'a Tm, state: StateId) -> equation::Group<'a> {
        tm.moves_from(state).iter().filter(|step| step.label.0[0].scan == self.scan()).collect()
    }
}

/// The table of a document as it was when the table was made. Cells are found when they are asked for.
pub struct TransitionTable {
    document: Document,
    columns: Vec<Column>,
    /// They are gathered when a cell is first spelled.
    names: OnceLock<Names>,
    /// Whether cells are shown as sets, as they are for an NFA.
    has_sets: bool,
}

/// What its moves read besides single symbols, and whether two moves of one state read the same.
fn survey<M: Move>(machine: &Machine<M>) -> (FxHashSet<Read>, bool) {
    let others = machine.moves().iter().map(|step| step.label.read()).filter(|read| !matches!(read, Read::Symbol(_)));
    let mut seen = FxHashSet::default();
    let mut rows = machine.moves().chunk_by(|a, b| a.from == b.from);
    let has_choice = rows.any(|row| (seen.clear(), !row.iter().all(|step| seen.insert(step.label.read()))).1);
    (others.cloned().collect(), has_choice)
}

impl TransitionTable {
    /// The table of `document`. With `spare_epsilon`, an automaton gets an ε column even if it has no such move.
    /// It has no columns unless the document [has a table](Document::has_table).
    pub fn new(document: &Document, spare_epsilon: bool) -> Self {
        let (others, has_choice) = with_machine!(&*document.content, machine => survey(machine));
        let mut reads: Vec<Read> = document.alphabet().iter().map(Read::Symbol).chain(others).collect();
        let is_finite = document.kind() == Kind::Finite;
        let has_sets = is_finite && (reads.contains(&Read::Epsilon) || has_choice);
        reads.extend((spare_epsilon && is_finite).then_some(Read::Epsilon));
        reads.sort();
        reads.dedup();
        if let Some(tm) = document.tm() {
            reads = tm
                .tape_alphabet()
                .into_iter()
                .map(Read::Symbol)
                .chain(tm.has_wildcard().then_some(Read::Other))
                .collect();
        }
        reads.truncate(if document.has_table() { usize::MAX } else { 0 });
        let columns = reads.into_iter().map(Column).collect();
        Self { document: document.clone(), columns, names: OnceLock::new(), has_sets }
    }

    /// Takes its cells from an edited `document` and keeps its columns, which only a scan of all moves would find.
    #[doc(hidden)]
    pub fn follow(&mut self, document: &Document) {
        (self.document, self.names) = (document.clone(), OnceLock::new());
    }

    /// The columns, in order.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    fn targets(&self, state: StateId, column: &Column) -> Vec<(&State, Option<Symbol>)> {
        with_machine!(&*self.document.content, machine => {
            let moves = machine.moves_from(state).iter().filter(|step| *step.label.read() == column.0);
            moves.map(|step| (machine.state(step.to), step.label.output())).collect()
        })
    }

    /// A cell, as it is shown.
    pub fn text(&self, state: StateId, column: &Column) -> Text {
        if let Some(tm) = self.document.tm() {
            return equation::cell_text(tm, &column.tape_moves(tm, state));
        }
        cell::text(&self.targets(state, column), self.document.kind(), self.has_sets)
    }

    /// A cell, as it is typed; empty if there is no move.
    pub fn spelling(&self, state: StateId, column: &Column) -> String {
        if let Some(tm) = self.document.tm() {
            return equation::cell_spelling(tm, &column.tape_moves(tm, state), ",");
        }
        cell::spell(&self.targets(state, column), self.document.kind(), &|name| {
            self.names.get_or_init(|| Names::of(self.document.states())).has(name)
        })
    }
}

#[doc(hidden)]
impl Document {
    /// Replaces the moves of one cell by those in `text`. A state that does not exist yet is added.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn set_cell(&mut self, from: StateId, column: &Column, text: &str) -> Result<()> {
        if !self.has_table() {
            return Err(Error::input(format!("this {} has no table", self.kind().noun())));
        }
        if let Some(tm) = self.tm() {
            let (scan, name) = (fields::spell_scan(&tm.settings, column.scan()), spelling::spell_name(self.name(from)));
            let old = Equation::on_tapes(column.tape_moves(tm, from));
            parse_targets(text.trim(), 2)
                .ok_or_else(|| Error::input("write the next state, a symbol and a direction, as in q1, X, R"))?;
            let equation = if text.trim().is_empty() { String::new() } else { format!("δ({name}, {scan}) = {text}") };
            return self.set_equation(Some(&old), &equation);
        }
        let targets = cell::parse(text, self.kind(), &|name| self.find_state(name).is_some())?;
        let to_move = |(name, output): cell::Target| {
            PlainMove::new(from, self.state_named(&name, Some(from)), column.0.clone(), output)
        };
        let moves: Vec<PlainMove> = targets.into_iter().map(to_move).collect();
        with_machine!(self.content_mut(), machine => {
            // Emptying the last cell of a column must not take the column away.
            let alphabet = machine.alphabet();
            machine.retain_moves(|step| step.from != from || *step.label.read() != column.0);
            add_plain_moves(machine, moves);
            if machine.alphabet() != alphabet {
                machine.declared = Some(alphabet);
            }
        });
        self.forget_stale_bends();
        Ok(())
    }

    /// Adds columns for the symbols in `text`, by declaring them.
    ///
    /// # Errors
    /// If a range in the text cannot be read.
    pub fn add_symbols(&mut self, text: &str) -> Result<()> {
        let alphabet = self.alphabet().union(&label::parse_alphabet(text)?);
        self.declare_alphabet(&label::spell_alphabet(&alphabet))
    }
}
