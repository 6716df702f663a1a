//! What a student can fill in before a step is shown, and how an entry is checked.

use std::sync::Arc;

use super::meaning::{self, Reasons};
use crate::machine::StateId;
use crate::text::{Text, prose};

/// Gives a hint if what was typed is wrong.
type Judge = Arc<dyn Fn(&str) -> Option<Text> + Send + Sync>;

/// Something that a step works out, as a question.
#[derive(Clone)]
#[non_exhaustive]
pub struct Blank {
    /// What to do. Neighbours often share it.
    pub task: Text,
    /// What stands before the entry.
    pub prompt: Text,
    /// One right entry.
    pub answer: Text,
    /// The row and the column of the table's cell that it fills.
    pub cell: Option<(usize, usize)>,
    /// The states that the question is about.
    pub lit: Vec<StateId>,
    judge: Judge,
}

impl std::fmt::Debug for Blank {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.prompt, self.answer)
    }
}

impl PartialEq for Blank {
    fn eq(&self, other: &Self) -> bool {
        (&self.prompt, &self.answer, self.cell) == (&other.prompt, &other.answer, other.cell)
    }
}

impl Blank {
    /// `None` if `typed` means the same as the answer; else a hint that says what is off.
    pub fn hint(&self, typed: &str) -> Option<Text> {
        const LONGEST: usize = 2000;
        match typed.trim() {
            "" => Some(prose!(
                "Type something first. {} is the empty set, and \\e gives {}.",
                Text::plain("{}"),
                Text::epsilon()
            )),
            typed if typed.len() > LONGEST => Some(prose!("That is far longer than the answer.")),
            typed => (self.judge)(typed),
        }
    }

    pub(crate) fn judged(
        prompt: Text,
        answer: Text,
        judge: impl Fn(&str) -> Option<Text> + Send + Sync + 'static,
    ) -> Self {
        Self { task: Text::default(), prompt, answer, cell: None, lit: Vec::new(), judge: Arc::new(judge) }
    }

    /// A name, a word or a tuple.
    pub(crate) fn exact(prompt: Text, answer: Text, hint: Text) -> Self {
        let wanted = answer.clone();
        Self::judged(prompt, answer, move |typed| (!meaning::is_same(typed, &wanted)).then(|| hint.clone()))
    }

    /// `lacking` says where to look for a missing member, and `stray` why one does not belong.
    pub(crate) fn set(prompt: Text, answer: Text, lacking: Text, stray: Text) -> Self {
        let (wanted, reasons) = (answer.clone(), Reasons { lacking, stray });
        Self::judged(prompt, answer, move |typed| meaning::judge_set(typed, &wanted, &reasons))
    }

    /// The right sides of a variable's rules.
    pub(crate) fn alternatives(prompt: Text, answer: Text, lacking: Text, stray: Text) -> Self {
        let (wanted, reasons) = (answer.clone(), Reasons { lacking, stray });
        Self::judged(prompt, answer, move |typed| meaning::judge_alternatives(typed, &wanted, &reasons))
    }

    /// A list of blocks. `apart` says what parts two states.
    pub(crate) fn partition(prompt: Text, answer: Text, apart: Text) -> Self {
        let wanted = answer.clone();
        Self::judged(prompt, answer, move |typed| meaning::judge_partition(typed, &wanted, &apart))
    }

    /// Takes `other` as right too.
    pub(crate) fn or(self, other: Text) -> Self {
        let judge = self.judge;
        Self { judge: Arc::new(move |typed| judge(typed).filter(|_| !meaning::is_same(typed, &other))), ..self }
    }

    /// Gives a common mistake a hint of its own.
    pub(crate) fn near(self, mistake: Text, hint: Text) -> Self {
        let judge = self.judge;
        let own = move |typed: &str| {
            judge(typed).map(|usual| if meaning::is_same(typed, &mistake) { hint.clone() } else { usual })
        };
        Self { judge: Arc::new(own), ..self }
    }

    pub(crate) fn task(self, task: Text) -> Self {
        Self { task, ..self }
    }

    pub(crate) fn in_cell(self, row: usize, column: usize) -> Self {
        Self { cell: Some((row, column)), ..self }
    }

    pub(crate) fn about(self, states: &[StateId]) -> Self {
        Self { lit: states.to_vec(), ..self }
    }
}
