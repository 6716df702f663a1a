//! Answers by trying all words, one length after another, for as long as the budget allows.

use super::{Finding, Question, Truth, only_in};
use crate::grammar::words::Words;
use crate::run::{Runner, Verdict};
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, grouped, prose};
use crate::{Budget, Document, Error, ErrorKind, Result};

const LONGEST: usize = 100;
/// What it costs to start a run, in steps.
const STEPS_PER_RUN: usize = 10;

/// Every word of `length`, in alphabetical order.
pub fn all_words(alphabet: &Alphabet, length: usize) -> impl Iterator<Item = Vec<Symbol>> + '_ {
    let next = |digits: &Vec<usize>| {
        let at = digits.iter().rposition(|&digit| digit + 1 < alphabet.len())?;
        Some([&digits[..at], &[digits[at] + 1], &vec![0; digits.len() - at - 1]].concat())
    };
    let first = Some(vec![0; length]).filter(|_| length == 0 || alphabet.len() > 0);
    std::iter::successors(first, next).map(|digits| digits.into_iter().map(|digit| alphabet.symbols()[digit]).collect())
}

/// Gives the words of a language.
pub enum Source {
    /// A context-free one makes just its own.
    Made(Words),
    /// Any other has every word run on it, for this many more steps.
    Tried(Runner, usize),
}

impl Source {
    pub fn of(document: &Document, budget: &Budget) -> Result<Self> {
        let made = || Words::new(&document.cfg(budget, &mut Steps::default())?, usize::MAX, budget.limit(), budget);
        match (document.is_context_free() || document.kind().has_output()).then(made) {
            Some(Ok(words)) => Ok(Self::Made(words)),
            Some(Err(error)) if error.kind != ErrorKind::Limit => Err(error),
            _ => Ok(Self::Tried(document.runner()?.with_max_steps(budget.limit() / 10), budget.limit())),
        }
    }

    /// In alphabetical order; `None` if the budget does not reach that far.
    pub fn of_length(&mut self, length: usize, budget: &Budget) -> Result<Option<Vec<Vec<Symbol>>>> {
        let (runner, allowance) = match self {
            Self::Made(words) => return words.of_length(length, budget),
            Self::Tried(runner, allowance) => (runner, allowance),
        };
        let mut accepted = Vec::new();
        for word in all_words(runner.alphabet(), length) {
            let run = runner.run(&word, budget)?;
            *allowance = allowance.saturating_sub(run.effort + STEPS_PER_RUN);
            if run.verdict == Verdict::Unknown || *allowance == 0 {
                return Ok(None);
            }
            accepted.extend((run.verdict == Verdict::Accept).then_some(word));
        }
        Ok(Some(accepted))
    }
}

pub fn search(question: Question, inputs: &[&Document], budget: &Budget, steps: &mut Steps) -> Result<Finding> {
    if question == Question::Finite {
        return Err(Error::input(
            "whether a language is finite cannot be decided beyond context-free grammars and one stack",
        ));
    }
    let mut sources: Vec<Source> = inputs.iter().map(|input| Source::of(input, budget)).collect::<Result<_>>()?;
    let titles: &[&str] =
        if inputs.len() == 1 { &["Length", "Words"] } else { &["Length", "Words of the first", "Words of the second"] };
    steps.section("Trying the words by length");
    steps.table(|| titles.iter().map(Text::plain).collect());
    steps.say(|| prose!("No method decides this for all such languages. A word can show that the answer is no, but no search shows that it is yes."));
    let (alphabet, mut length) = (inputs[0].alphabet(), 0);
    while length <= LONGEST {
        let words =
            sources.iter_mut().map(|source| source.of_length(length, budget)).collect::<Result<Option<Vec<_>>>>()?;
        let Some(words) = words else { break };
        let found = witness(question, &words, &alphabet, length);
        steps.say(|| {
            prose!(
                if found.is_some() { "Length {} has such a word." } else { "Length {} has no such word." },
                Text::plain(length)
            )
        });
        steps.row(|| {
            std::iter::once(length)
                .chain(words.iter().map(Vec::len))
                .map(|number| Text::plain(grouped(number)))
                .collect()
        });
        if let Some((word, reason)) = found {
            return Ok((Some(word), reason).into());
        }
        length += 1;
    }
    let reason = match length.checked_sub(1) {
        Some(longest) => prose!(
            "Unknown: no word of up to {} symbols shows that the answer is no, but a longer one may.",
            Text::plain(longest)
        ),
        None => prose!("Unknown: not even the verdict on the empty word was found within the limit."),
    };
    Ok(Finding { truth: Truth::Unknown { clear_below: length }, witness: None, reason })
}

/// The first word of `length` that makes the answer no, from the sorted words of each language.
fn witness(
    question: Question,
    words: &[Vec<Vec<Symbol>>],
    alphabet: &Alphabet,
    length: usize,
) -> Option<(Vec<Symbol>, Text)> {
    let lacking = |own: usize| words[own].iter().find(|word| words[1 - own].binary_search(word).is_err());
    let told = |word: Vec<Symbol>, sentence: &str| (word.clone(), prose!(sentence, Text::word(&word)));
    match question {
        Question::Empty => words[0].first().map(|word| told(word.clone(), "No: {} is in it.")),
        Question::Universal => {
            let missing = all_words(alphabet, length).enumerate().find(|(at, word)| words[0].get(*at) != Some(word));
            missing.map(|(_, word)| told(word, "No: {} is not in it."))
        }
        _ if words[0] == words[1] => None,
        _ => {
            let sides = 0..if question == Question::Equal { 2 } else { 1 };
            let (word, own) = sides.filter_map(|own| Some((lacking(own)?, own))).min()?;
            Some((word.clone(), only_in(own == 0, word)))
        }
    }
}
