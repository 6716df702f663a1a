//! How the binary code of a Turing machine is made.

use crate::operation::Solution;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::turing::code;
use crate::{Budget, Document, Result};

/// A Turing machine and a word, as one string of 0 and 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BinaryCode {
    /// The string.
    pub digits: String,
    /// How it is made.
    pub solution: Solution,
}

#[doc(hidden)]
impl Document {
    /// The binary code of a Turing machine and `word`.
    ///
    /// # Errors
    /// If it is not a plain one with one tape, the word has more than two different symbols, or `budget` is cancelled.
    pub fn encode(&self, word: &[Symbol], budget: &Budget) -> Result<BinaryCode> {
        let mut steps = Steps::recording();
        let digits = code::encode(self.require_tm()?, word, &mut steps)?;
        Ok(BinaryCode {
            digits,
            solution: Solution::new(
                "The binary code".to_owned(),
                steps.finish().unwrap_or_default(),
                &[self],
                None,
                budget,
            )?,
        })
    }
}
