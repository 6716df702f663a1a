//! Compares by running both on every word, shortest first. A run that does not end costs only its own word.

use super::{Grade, Key, Mark};
use crate::question::all_words;
use crate::run::Verdict;
use crate::symbol::Symbol;
use crate::text::{Text, grouped, prose};
use crate::{Budget, Document, Result};

const STEPS_PER_WORD: usize = 200_000;
/// Steps for all words of one answer.
const ALLOWANCE: usize = 6_000_000;
/// What it costs to start a run, in steps.
const STEPS_PER_RUN: usize = 100;
const LONGEST: usize = 100;

pub fn compare(key: &Key, answer: &Document, budget: &Budget) -> Result<Grade> {
    // A step of a search costs far more than a step on one tape.
    let is_quick = |document: &Document| {
        document.tm().is_some_and(|tm| tm.clashes().next().is_none()) || document.is_context_free()
    };
    let weight = if is_quick(answer) && is_quick(&key.reference) { 1 } else { 10 };
    let limit = STEPS_PER_WORD / weight;
    let (reference, runner) = (key.reference.runner()?.with_max_steps(limit), answer.runner()?.with_max_steps(limit));
    let (mut spent, mut endless) = (0, None);
    // Returns the grade if the word is wrong, and what has been spent.
    let mut try_word = |word: &[Symbol]| -> Result<(Option<Grade>, usize)> {
        let (wanted, given) = (reference.run(word, budget)?, runner.run(word, budget)?);
        spent += (wanted.effort + given.effort) * weight + STEPS_PER_RUN;
        let is_wrong = match (wanted.verdict, given.verdict) {
            (Verdict::Unknown, _) => return Ok((None, usize::MAX)),
            (Verdict::Reject, _) if key.exercise.checks_output => false,
            (_, Verdict::Unknown) => (endless.get_or_insert_with(|| word.to_vec()), false).1,
            _ if key.exercise.checks_output => !given.has_result() || given.output != wanted.output,
            (wanted, given) => wanted != given,
        };
        Ok((is_wrong.then(|| key.wrong(word, &key.alphabet, &wanted)), spent))
    };
    let mut length = 0;
    'lengths: while length <= LONGEST {
        for word in all_words(&key.alphabet, length) {
            match try_word(&word)? {
                (Some(grade), _) => return Ok(grade),
                (_, ALLOWANCE..) => break 'lengths,
                _ => {}
            }
        }
        length += 1;
    }
    for test in &key.reference.tests {
        if let (Some(grade), _) = try_word(&key.alphabet.read_word(&test.word))? {
            return Ok(grade);
        }
    }
    Ok(endless.map_or(Grade::clear_below(length), |word| {
        let reason =
            prose!("It gave no verdict on {} within {} steps.", Text::word(&word), Text::plain(grouped(limit)));
        Grade {
            mark: Mark::Unknown,
            witness: Some(key.alphabet.spell_word(&word)),
            reason,
            ..Grade::clear_below(length)
        }
    }))
}
