//! “Let me try”: any worked solution as a series of entries to fill in, and fresh instances to try it on.

mod generic;
mod instances;
mod topic;

pub use topic::{Instance, Topic};

use crate::steps::{Blank, Working};
use crate::text::Text;

/// How far a student has come with an [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// It is still to do.
    Open,
    /// The student has filled it in.
    Solved,
    /// The student has had it shown.
    Shown,
}

/// A blank, with what the student has made of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The question.
    pub blank: Blank,
    /// The step that gives its answer, counted through all sections.
    pub step: usize,
    /// Whether it is done.
    pub progress: Progress,
    /// What was off in the last wrong entry; `None` if there has been none.
    pub hint: Option<Text>,
}

/// A working that shows a step only when its blanks are done.
#[derive(Clone, Debug)]
pub struct Practice {
    entries: Vec<Entry>,
}

impl Practice {
    /// Starts with every blank open. A working that only draws, such as Thompson's, has none.
    pub fn new(working: &Working) -> Self {
        let blanks = working.sections.iter().flat_map(generic::blanks).enumerate();
        let entry = |step: usize, blank: Blank| Entry { blank, step, progress: Progress::Open, hint: None };
        Self {
            entries: blanks
                .flat_map(|(step, blanks)| blanks.into_iter().map(move |blank| entry(step, blank)))
                .collect(),
        }
    }

    /// In the order of their steps.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The first step that may not be shown yet; `None` once all is done.
    pub fn frontier(&self) -> Option<usize> {
        self.entries.iter().find(|entry| entry.progress == Progress::Open).map(|entry| entry.step)
    }

    /// Checks `typed` for the entry at this place in [`entries`](Self::entries). Returns whether it is right.
    pub fn submit(&mut self, at: usize, typed: &str) -> bool {
        let Some(entry) = self.entries.get_mut(at).filter(|entry| entry.progress == Progress::Open) else {
            return false;
        };
        match entry.blank.hint(typed) {
            None => entry.progress = Progress::Solved,
            hint => entry.hint = hint,
        }
        entry.progress == Progress::Solved
    }

    /// Gives up on an entry.
    pub fn reveal(&mut self, at: usize) {
        if let Some(entry) = self.entries.get_mut(at).filter(|entry| entry.progress == Progress::Open) {
            entry.progress = Progress::Shown;
        }
    }
}
