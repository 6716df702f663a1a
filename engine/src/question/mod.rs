//! Questions about languages, and a summary of one. All kinds of language mix freely.
//!
//! Answers about regular languages are exact. Where a question cannot be decided for the others, words are tried by
//! length, and the answer is no or unknown, but never yes.

mod bounded;
mod context_free;
mod summary;

pub(crate) use bounded::all_words;
#[doc(hidden)]
pub use summary::Summary;

use crate::content::with_machine;
use crate::finite::decide;
use crate::finite::minimise::{Equivalence, minimise};
use crate::machine::index::Index;
use crate::operation::Solution;
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, prose};
use crate::{Budget, Document, Error, Result, transducer};

/// Something that is true or false of one language, or of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// It has no words.
    Empty,
    /// It has finitely many.
    Finite,
    /// It has every word over its alphabet.
    Universal,
    /// Every word of the first is in the second.
    Subset,
    /// They have the same words or, for machines with output, give the same outputs.
    Equal,
}

/// What a [`Question`] comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Truth {
    /// It is so.
    Yes,
    /// It is not.
    No,
    /// No word that was tried shows that it is not.
    Unknown {
        /// Every word shorter than this was tried.
        clear_below: usize,
    },
}

/// An answer, before its working is laid out.
struct Finding {
    truth: Truth,
    witness: Option<Vec<Symbol>>,
    reason: Text,
}

/// Of an exact search for a witness.
impl From<(Option<Vec<Symbol>>, Text)> for Finding {
    fn from((witness, reason): (Option<Vec<Symbol>>, Text)) -> Self {
        Self { truth: if witness.is_some() { Truth::No } else { Truth::Yes }, witness, reason }
    }
}

/// The answer to a [`Question`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Yes, no or unknown.
    pub truth: Truth,
    /// For no, a shortest word that shows it. A context-free language that is not finite has a rule for its reason
    /// instead, and one whose words are all very long has none.
    pub witness: Option<Vec<Symbol>>,
    /// The symbols of all operands, by which the witness is spelled.
    pub alphabet: Alphabet,
    /// The answer, in a sentence.
    pub reason: Text,
    /// The working, if it was asked for.
    pub solution: Option<Solution>,
}

impl Question {
    /// Every question.
    pub const ALL: &'static [Self] = &[Self::Equal, Self::Subset, Self::Empty, Self::Finite, Self::Universal];

    /// Its name in menus.
    pub fn title(self) -> &'static str {
        match self {
            Self::Empty => "Is it empty?",
            Self::Finite => "Is it finite?",
            Self::Universal => "Is it universal?",
            Self::Subset => "Is it a subset?",
            Self::Equal => "Are they equal?",
        }
    }

    /// How many documents it is about.
    pub fn operands(self) -> usize {
        if matches!(self, Self::Subset | Self::Equal) { 2 } else { 1 }
    }

    /// Answers it, with the working if `steps` is set.
    ///
    /// # Errors
    /// If the inputs do not suit it, a limit is passed, or `budget` is cancelled.
    pub fn ask(self, inputs: &[&Document], steps: bool, budget: &Budget) -> Result<Answer> {
        if inputs.len() != self.operands() {
            return Err(Error::input(format!(
                "this question is about {}",
                ["one document", "two documents"][self.operands() - 1]
            )));
        }
        let mut steps = if steps { Steps::recording() } else { Steps::default() };
        let Finding { truth, witness, reason } = match inputs {
            [first, second] if self == Self::Equal && first.kind().has_output() && second.kind().has_output() => {
                compare_outputs(first, second, budget, &mut steps)?.into()
            }
            [only] if matches!(self, Self::Empty | Self::Finite) && !only.is_regular() && only.is_context_free() => {
                context_free::examine(self, only, budget, &mut steps)?
            }
            _ if !inputs.iter().all(|input| input.is_regular()) => bounded::search(self, inputs, budget, &mut steps)?,
            [first, second] => self.compare(first, second, budget, &mut steps)?.into(),
            _ => self.examine(inputs[0], budget, &mut steps)?.into(),
        };
        steps.conclude(|step| _ = step.say(reason.clone()));
        let solution =
            steps.finish().map(|working| Solution::new(self.title().to_owned(), working, inputs, None, budget));
        let alphabet = inputs.iter().flat_map(|input| input.alphabet().symbols().to_vec()).collect();
        Ok(Answer { truth, witness, alphabet, reason, solution: solution.transpose()? })
    }

    fn examine(self, input: &Document, budget: &Budget, steps: &mut Steps) -> Result<(Option<Vec<Symbol>>, Text)> {
        let machine = input.automaton(steps)?;
        if self == Self::Finite {
            return Ok(
                match decide::pumpable(&minimise(&machine, Equivalence::Partition, budget, steps)?, budget, steps)? {
                    None => (None, prose!("Yes: the language is finite.")),
                    Some(parts) => {
                        let (word, cycle) = (parts.concat(), Text::word(&parts[1]));
                        let place = if parts[0].is_empty() {
                            prose!("at its start")
                        } else {
                            prose!("after {}", Text::word(&parts[0]))
                        };
                        let reason = prose!(
                            "No: {} is in it, and stays in it however often the {} {} is repeated.",
                            Text::word(&word),
                            cycle,
                            place
                        );
                        (Some(word), reason)
                    }
                },
            );
        }
        let witness = decide::first_word(&machine, self == Self::Empty, budget, steps)?;
        let reason = match (&witness, self) {
            (None, Self::Empty) => prose!("Yes: the language is empty."),
            (None, _) => {
                prose!("Yes: it has every word over {}.", Text::set(machine.alphabet().iter().map(Text::symbol)))
            }
            (Some(word), Self::Empty) => prose!("No: {} is in it.", Text::word(word)),
            (Some(word), _) => prose!("No: {} is not in it.", Text::word(word)),
        };
        Ok((witness, reason))
    }

    fn compare(
        self,
        first: &Document,
        second: &Document,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<(Option<Vec<Symbol>>, Text)> {
        let is_wanted: fn(bool, bool) -> bool = if self == Self::Equal { |a, b| a != b } else { |a, b| a && !b };
        let (first_machine, second_machine) = (first.automaton(steps)?, second.automaton(steps)?);
        let Some(word) = decide::difference(&first_machine, &second_machine, is_wanted, budget, steps)? else {
            let reason = if self == Self::Equal {
                "Yes: they have the same language."
            } else {
                "Yes: every word of the first is in the second."
            };
            return Ok((None, prose!(reason)));
        };
        let is_in_first = first.runner()?.run(&word, budget)?.verdict == crate::run::Verdict::Accept;
        let reason = only_in(is_in_first, &word);
        Ok((Some(word), reason))
    }
}

fn only_in(is_first: bool, word: &[Symbol]) -> Text {
    let [has, lacks] = if is_first { ["first", "second"] } else { ["second", "first"] };
    prose!("No: {} is in the {}, but not in the {}.", Text::word(word), prose!(has), prose!(lacks))
}

fn compare_outputs(
    first: &Document,
    second: &Document,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(Option<Vec<Symbol>>, Text)> {
    let indexes = [first, second].map(|input| with_machine!(&*input.content, machine => Index::new(machine)));
    for (input, heading) in [(first, "The first machine, M1"), (second, "The second machine, M2")] {
        with_machine!(&*input.content, machine => steps.start_from(heading, machine));
        steps.say(|| prose!("It is a {}.", prose!(input.kind().noun())));
    }
    let has_first_output = |index: &Index| index.start.is_some_and(|start| index.state(start).output.is_some());
    let skips_first = first.kind() != second.kind() && indexes.iter().any(has_first_output);
    let witness = transducer::compare::difference(indexes.each_ref(), skips_first, budget, steps)?;
    let outcome = |input: &Document, word: &[Symbol]| {
        let run = input.runner()?.run(word, budget)?;
        Ok::<_, Error>(prose!(
            if run.verdict == crate::run::Verdict::Done { "writes {}" } else { "writes {} and is stuck" },
            Text::word(&run.output)
        ))
    };
    let aside =
        prose!(if skips_first { ", leaving aside the output of the Moore machine’s start state" } else { "" });
    let reason = match &witness {
        None => prose!("Yes: they give the same output on every word{}.", aside),
        Some(word) => prose!(
            "No: on {}, the first {} and the second {}{}.",
            Text::word(word),
            outcome(first, word)?,
            outcome(second, word)?,
            aside
        ),
    };
    Ok((witness, reason))
}
