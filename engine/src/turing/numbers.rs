//! Numbers in unary, for machines that compute on integers. The convention is given by how it writes 2 and 3.

use crate::symbol::{Symbol, joined};
use crate::text::grouped;
use crate::{Error, Result};

const LARGEST: usize = 1_000_000;

/// A way to write numbers on a tape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unary {
    digit: char,
    /// 1 where the number n is n + 1 digits.
    offset: usize,
    between: String,
    after: String,
}

impl Unary {
    /// The way that writes the arguments 2, 3 as `pattern`: `110111`, `0010001`, or `111+1111` where 0 is one digit.
    ///
    /// # Errors
    /// If it is not two such runs with something between them.
    pub fn of(pattern: &str) -> Result<Self> {
        let read = |digit: char| {
            let rest = pattern.trim_start_matches(digit);
            let (between, second) = rest.split_at(rest.find(digit)?);
            let (after, count) =
                (second.trim_start_matches(digit), |run: &str, rest: &str| (run.len() - rest.len()) / digit.len_utf8());
            let offset = count(pattern, rest)
                .checked_sub(2)
                .filter(|&offset| offset <= 1 && count(second, after) == 3 + offset)?;
            Some(Self { digit, offset, between: between.to_owned(), after: after.to_owned() })
        };
        let unary = pattern.chars().next().and_then(read).filter(|unary| !unary.after.contains(unary.digit));
        unary.ok_or_else(|| Error::input("write how the numbers 2, 3 stand on the tape, as in 110111 or 0010001"))
    }

    /// The word for arguments such as `3, 4`, as it would be typed.
    ///
    /// # Errors
    /// If they are not whole numbers up to a million.
    pub fn encode(&self, arguments: &str) -> Result<String> {
        let run = |text: &str| {
            let number = text.parse::<usize>().ok().filter(|&number| number <= LARGEST);
            let number = number.ok_or_else(|| {
                Error::input(format!("“{text}” is not a whole number from 0 to {}", grouped(LARGEST)))
            })?;
            Ok(self.digit.to_string().repeat(number + self.offset))
        };
        let runs: Vec<String> =
            arguments.split([',', ' ', '(', ')']).filter(|text| !text.is_empty()).map(run).collect::<Result<_>>()?;
        Ok(runs.join(&self.between) + &self.after)
    }

    /// The number that each run of digits on `tape` stands for. A tape with none is 0.
    pub(crate) fn decode(&self, tape: &[Symbol]) -> Vec<usize> {
        let text = joined(tape);
        let runs = text.split(|character| character != self.digit).filter(|run| !run.is_empty());
        let numbers: Vec<usize> = runs.map(|run| run.chars().count() - self.offset).collect();
        if numbers.is_empty() { vec![0] } else { numbers }
    }
}
