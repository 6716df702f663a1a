//! An exercise: a document to be drawn or typed, with a statement, limits, and its reference answer as the target.

use std::sync::Arc;

use super::{Class, Document};
use crate::content::with_machine;
use crate::grammar::cfg::Cfg;
use crate::grammar::{cnf::is_in_cnf, gnf::is_in_gnf, linear};
use crate::machine::Kind;
use crate::symbol::Alphabet;
use crate::text::counted;
use crate::{Error, Result};

/// A form that an answer must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Restriction {
    /// A finite automaton with exactly one move for each state and symbol.
    Dfa,
    /// A machine that never has a choice of moves. Moves may be missing.
    Deterministic,
    /// A finite automaton with no ε-moves.
    NoEpsilon,
    /// A right- or left-linear grammar.
    Regular,
    /// A grammar whose left sides are single variables.
    ContextFree,
    /// A grammar in Chomsky normal form.
    Cnf,
    /// A grammar in Greibach normal form.
    Gnf,
    /// A pushdown automaton with one stack.
    OneStack,
    /// A Turing machine with one head.
    OneTape,
}

impl Restriction {
    /// Every restriction.
    pub const ALL: &'static [Self] = &[
        Self::Dfa,
        Self::Deterministic,
        Self::NoEpsilon,
        Self::Regular,
        Self::ContextFree,
        Self::Cnf,
        Self::Gnf,
        Self::OneStack,
        Self::OneTape,
    ];

    /// Its name in files, its wording, and the kinds that it is for.
    fn facts(self) -> (&'static str, &'static str, &'static [Kind]) {
        match self {
            Self::Dfa => ("dfa", "must be a complete DFA", &[Kind::Finite]),
            Self::Deterministic => {
                ("deterministic", "must be deterministic", &[Kind::Finite, Kind::Pushdown, Kind::Turing])
            }
            Self::NoEpsilon => ("no_epsilon", "must have no ε-moves", &[Kind::Finite]),
            Self::Regular => ("regular", "must be right- or left-linear", &[Kind::Grammar]),
            Self::ContextFree => ("context_free", "must be context-free", &[Kind::Grammar]),
            Self::Cnf => ("cnf", "must be in Chomsky normal form", &[Kind::Grammar]),
            Self::Gnf => ("gnf", "must be in Greibach normal form", &[Kind::Grammar]),
            Self::OneStack => ("one_stack", "must have one stack", &[Kind::Pushdown]),
            Self::OneTape => ("one_tape", "must have one tape and head", &[Kind::Turing]),
        }
    }

    pub(crate) fn code(self) -> &'static str {
        self.facts().0
    }

    /// As in “must be a complete DFA”.
    pub fn wording(self) -> &'static str {
        self.facts().1
    }

    /// Whether an answer of `kind` can meet it.
    pub fn suits(self, kind: Kind) -> bool {
        self.facts().2.contains(&kind)
    }

    fn is_met_by(self, answer: &Document) -> bool {
        let cfg = || Cfg::of(&answer.grammar().ok()?).ok();
        self.suits(answer.kind())
            && match self {
                Self::Dfa => answer.review().class == Class::Dfa,
                Self::Deterministic if answer.kind() == Kind::Turing => {
                    answer.tm().is_some_and(|tm| tm.clashes().next().is_none())
                }
                Self::Deterministic => matches!(answer.review().class, Class::Dfa | Class::PartialDfa | Class::Dpda),
                Self::NoEpsilon => answer.review().class != Class::EpsilonNfa,
                Self::Regular => answer.grammar().is_ok_and(|grammar| linear::side_of(&grammar).is_ok()),
                Self::ContextFree => cfg().is_some(),
                Self::Cnf => cfg().is_some_and(|cfg| is_in_cnf(&cfg)),
                Self::Gnf => cfg().is_some_and(|cfg| is_in_gnf(&cfg)),
                Self::OneStack => answer.stack_count() == 1,
                Self::OneTape => answer.tapes().is_some_and(|tapes| tapes.heads == 1),
            }
    }
}

/// What is asked, besides the language of the reference answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exercise {
    /// The task, in the teacher's words.
    pub statement: String,
    /// The forms that the answer must have.
    pub restrictions: Vec<Restriction>,
    /// How many states the answer may have.
    pub max_states: Option<usize>,
    /// Whether a Turing machine must leave the reference's output, on the words that the reference accepts.
    pub checks_output: bool,
}

impl Exercise {
    /// The wording of each limit, and whether `answer` keeps it.
    pub fn limits(&self, answer: &Document) -> Vec<(String, bool)> {
        let forms = self.restrictions.iter().map(|form| (form.wording().to_owned(), form.is_met_by(answer)));
        let size =
            |most: usize| (format!("must have at most {}", counted(most, "state")), answer.states().len() <= most);
        forms.chain(self.max_states.map(size)).collect()
    }

    /// The document that a student starts from: an empty one of `kind`, with the alphabet of `reference`.
    ///
    /// # Errors
    /// If `reference` cannot run, or an answer of `kind` cannot be compared with it or meet a limit.
    pub fn set(self, reference: &Document, kind: Kind) -> Result<Document> {
        reference.runner()?;
        self.check(reference.kind(), kind)?;
        let mut document = Document::new(kind);
        if let Some((own, theirs)) = document.tapes().cloned().zip(reference.tapes()) {
            document.set_tapes(crate::Tapes { numbers: theirs.numbers.clone(), ..own })?;
        }
        document.assume_alphabet(&reference.alphabet());
        (document.target, document.exercise) = (Some(reference.content.clone()), Some(Arc::new(self)));
        Ok(document)
    }

    pub(crate) fn check(&self, reference: Kind, kind: Kind) -> Result<()> {
        let cause = match self.restrictions.iter().find(|form| !form.suits(kind)) {
            _ if reference == Kind::Pcp || kind == Kind::Pcp => {
                "a correspondence problem has no answer to compare".to_owned()
            }
            _ if reference.has_output() != kind.has_output() => {
                format!("a {} cannot be compared with a {}", kind.noun(), reference.noun())
            }
            _ if self.checks_output && [reference, kind] != [Kind::Turing; 2] => {
                "only Turing machines have their output checked".to_owned()
            }
            _ if self.max_states.is_some() && !kind.is_machine() => format!("a {} has no states to limit", kind.noun()),
            Some(form) => format!("“{}” is no limit for a {}", form.wording(), kind.noun()),
            None => return Ok(()),
        };
        Err(Error::input(cause))
    }
}

#[doc(hidden)]
impl Document {
    /// What it is an answer to. Its [`target`](Self::target) is then the reference answer.
    pub fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_deref()
    }

    /// Declares `alphabet`, unless it declares one itself.
    pub(crate) fn assume_alphabet(&mut self, alphabet: &Alphabet) {
        if self.declared_alphabet().is_none() {
            with_machine!(Arc::make_mut(&mut self.content), machine => machine.declared = Some(alphabet.clone()));
        }
    }
}
