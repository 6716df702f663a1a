//! What only a Turing machine has: its settings, numbers on its tape, and its binary code.

use super::Document;
use crate::content::Content;
use crate::run::{Expected, TestCase, Unary, Verdict};
use crate::symbol::Symbol;
use crate::turing::{Tapes, Tm, code, fields};
use crate::{Budget, Error, Result};

#[doc(hidden)]
impl Document {
    pub(crate) fn tm(&self) -> Option<&Tm> {
        if let Content::Turing(tm) = &*self.content { Some(tm) } else { None }
    }

    pub(crate) fn require_tm(&self) -> Result<&Tm> {
        self.tm().ok_or_else(|| Error::input(format!("this takes a Turing machine, not a {}", self.kind().noun())))
    }

    /// The settings of a Turing machine; `None` for other kinds.
    pub fn tapes(&self) -> Option<&Tapes> {
        self.tm().map(|tm| &tm.settings)
    }

    /// Changes the settings of a Turing machine. Its moves follow a new blank or new markers, and new heads do nothing.
    ///
    /// # Errors
    /// If it is not one, the settings do not go together, or some move does not suit them.
    pub fn set_tapes(&mut self, tapes: Tapes) -> Result<()> {
        let tm = self.require_tm()?.under(tapes)?;
        *self.content_mut() = Content::Turing(tm);
        Ok(())
    }

    pub(super) fn set_blank(&mut self, text: &str) -> Result<()> {
        let tapes = self.require_tm()?.settings.clone();
        self.set_tapes(Tapes { blank: fields::parse_symbol(&tapes, text.trim(), fields::Source::File)?, ..tapes })
    }

    /// How a Turing machine takes numbers: as it is set, or else as suits its alphabet.
    pub fn number_pattern(&self) -> &str {
        let usual = if self.alphabet().has("1") || !self.alphabet().has("0") { "110111" } else { "001000" };
        self.tapes().and_then(|tapes| tapes.numbers.as_deref()).unwrap_or(usual)
    }

    /// Writes and reads numbers in that way.
    pub fn unary(&self) -> Unary {
        Unary::of(self.number_pattern()).expect("a pattern is checked when it is set")
    }

    /// The numbers that the output of a run stands for: those on the tape, or the counters.
    pub fn numbers_in(&self, output: &[Symbol]) -> Vec<usize> {
        if self.tapes().is_some_and(|tapes| tapes.is_counter(1)) {
            return crate::symbol::joined(output).split(',').filter_map(|number| number.parse().ok()).collect();
        }
        self.unary().decode(output)
    }

    /// The Turing machine of a binary code. Its word, if it has one, becomes a test. It is not laid out.
    ///
    /// # Errors
    /// If it is not a code; the error has the character and the cause.
    pub fn decode(digits: &str) -> Result<Self> {
        const STEPS: usize = 100_000;
        let (tm, word) = code::decode(digits)?;
        let mut document = Self::holding(Content::Turing(tm));
        if !word.is_empty() {
            let run = document
                .runner()?
                .with_max_steps(STEPS)
                .run(&document.alphabet().read_word(&word), &Budget::default())?;
            document.tests.push(TestCase::new(
                word,
                if run.verdict == Verdict::Reject { Expected::Reject } else { Expected::Accept },
            ));
        }
        Ok(document)
    }
}
