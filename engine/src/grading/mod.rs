//! Holds answers against a key: an exercise, or any machine, expression or grammar.
//!
//! Regular languages and machines with output are decided exactly. Others are tried on all words, by length.

mod files;
mod report;
mod trial;

pub use report::{Report, Row};

use crate::document::Exercise;
use crate::question::{Question, Truth};
use crate::run::{Expected, Verdict};
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, prose};
use crate::{Budget, Document, Error, ErrorKind, Kind, Result};

/// States that are built, or words that are made, for one answer.
const ALLOWANCE: usize = 200_000;

/// What an answer comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// It is proved to do the same as the key, and keeps every limit.
    Correct,
    /// No word that was tried tells it from the key, and it keeps every limit.
    Passed,
    /// No word is wrong, but it breaks a limit.
    BreaksLimit,
    /// Some word is wrong.
    Wrong,
    /// No word is wrong, but a run or the comparison did not end in time.
    Unknown,
    /// It cannot be read or run.
    Broken,
}

impl Mark {
    /// The word for it in a report.
    pub fn code(self) -> &'static str {
        ["correct", "passed", "breaks a limit", "wrong", "unknown", "broken"][self as usize]
    }

    /// Whether it is correct, or has passed.
    pub fn is_good(self) -> bool {
        matches!(self, Self::Correct | Self::Passed)
    }
}

/// The finding on one answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grade {
    /// The verdict.
    pub mark: Mark,
    /// A shortest word that is wrong, or the first whose run did not end. It is spelled so that it can be run.
    pub witness: Option<String>,
    /// Every word of up to this length was tried; `None` where the comparison is exact, or ended at a wrong word.
    pub tested_up_to: Option<usize>,
    /// The wording of each limit that it breaks.
    pub broken_limits: Vec<String>,
    /// Why, in a sentence.
    pub reason: Text,
}

impl Grade {
    fn new(mark: Mark, reason: Text) -> Self {
        Self { mark, witness: None, tested_up_to: None, broken_limits: Vec::new(), reason }
    }

    fn failed(error: &Error) -> Self {
        let mark = if error.kind == ErrorKind::Limit { Mark::Unknown } else { Mark::Broken };
        Self::new(mark, prose!("It could not be checked: {}.", Text::plain(error)))
    }

    /// Of a search that found no wrong word shorter than `length`.
    fn clear_below(length: usize) -> Self {
        match length.checked_sub(1) {
            None => Self::new(Mark::Unknown, prose!("Not even the empty word was decided within the limit.")),
            Some(longest) => Self {
                tested_up_to: Some(longest),
                ..Self::new(
                    Mark::Passed,
                    prose!(
                        "It is right on every word of up to {} symbols. Longer words were not all tried.",
                        Text::plain(longest)
                    ),
                )
            },
        }
    }
}

/// What answers are held against.
#[derive(Clone, Debug)]
pub struct Key {
    reference: Document,
    alphabet: Alphabet,
    /// The kind that an exercise asks for.
    kind: Option<Kind>,
    exercise: Exercise,
}

impl Key {
    /// The reference answer and the limits of an exercise; or any other document as it is.
    ///
    /// # Errors
    /// If the reference cannot run, or is a correspondence problem.
    pub fn new(document: &Document) -> Result<Self> {
        let mut reference = document.exercise().and(document.target()).unwrap_or_else(|| document.clone());
        reference.tests.clone_from(&document.tests);
        let computes = reference.tapes().is_some_and(|tapes| {
            tapes.numbers.is_some() || document.tests.iter().any(|test| matches!(test.expected, Expected::Output(_)))
        });
        let exercise =
            document.exercise().cloned().unwrap_or(Exercise { checks_output: computes, ..Exercise::default() });
        exercise.check(reference.kind(), document.kind())?;
        reference.runner()?;
        Ok(Self {
            alphabet: reference.alphabet(),
            reference,
            kind: document.exercise().map(|_| document.kind()),
            exercise,
        })
    }

    /// Grades one answer. One that cannot run, or loops, gets a grade too.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn grade(&self, answer: &Document, budget: &Budget) -> Result<Grade> {
        let mut answer = answer.clone();
        // `other` and Σ mean the key's symbols, and a DFA is complete only if it has moves on them all.
        if answer.kind() != Kind::Turing {
            answer.assume_alphabet(&self.alphabet);
        }
        let mut grade = match self.compare(&answer, &budget.within(ALLOWANCE)) {
            Err(error) if error.kind == ErrorKind::Cancelled => return Err(error),
            compared => compared.unwrap_or_else(|error| Grade::failed(&error)),
        };
        grade.broken_limits = match self.kind.filter(|&kind| kind != answer.kind()) {
            Some(kind) => vec![format!("must be a {}", kind.noun())],
            None => self.exercise.limits(&answer).into_iter().filter(|limit| !limit.1).map(|limit| limit.0).collect(),
        };
        if grade.mark.is_good() && !grade.broken_limits.is_empty() {
            grade.mark = Mark::BreaksLimit;
        }
        Ok(grade)
    }

    fn compare(&self, answer: &Document, budget: &Budget) -> Result<Grade> {
        let (reference, kind) = (&self.reference, answer.kind());
        if kind == Kind::Pcp
            || kind.has_output() != reference.kind().has_output()
            || self.exercise.checks_output && kind != Kind::Turing
        {
            return Ok(Grade::new(
                Mark::Wrong,
                prose!("It is a {}, and the key is a {}.", prose!(kind.noun()), prose!(reference.kind().noun())),
            ));
        }
        if !reference.is_context_free() || !answer.is_context_free() {
            return trial::compare(self, answer, budget);
        }
        answer.runner()?;
        let found = Question::Equal.ask(&[answer, reference], false, budget)?;
        Ok(match (found.witness, found.truth) {
            (Some(word), _) => self.wrong(&word, &found.alphabet, &reference.runner()?.run(&word, budget)?),
            (_, Truth::Unknown { clear_below }) => Grade::clear_below(clear_below),
            _ => Grade::new(Mark::Correct, prose!("It is right on every word.")),
        })
    }

    /// `wanted` is the reference's run on `word`.
    fn wrong(&self, word: &[Symbol], alphabet: &Alphabet, wanted: &crate::run::Run) -> Grade {
        let should = match wanted.verdict {
            Verdict::Accept if !self.exercise.checks_output => prose!("be accepted"),
            Verdict::Accept | Verdict::Done => prose!("give {}", Text::word(&wanted.output)),
            Verdict::Stuck => prose!("get stuck"),
            _ => prose!("be rejected"),
        };
        Grade {
            witness: Some(alphabet.spell_word(word)),
            ..Grade::new(Mark::Wrong, prose!("The word {} should {}.", Text::word(word), should))
        }
    }
}
