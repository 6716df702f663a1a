//! Questions about languages, and a summary of one. Automata, regular expressions and regular grammars mix freely.

use crate::content::{Content, with_machine};
use crate::finite::minimise::{Equivalence, minimise};
use crate::finite::{decide, words};
use crate::machine::Kind;
use crate::machine::index::Index;
use crate::operation::Solution;
use crate::regex::{eliminate::eliminate, shorten::shortened};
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

/// The answer to a [`Question`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// `None` for yes. For no, a shortest word that shows it.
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
        let (witness, reason) = match inputs {
            [first, second] if self == Self::Equal && first.kind().has_output() && second.kind().has_output() => {
                compare_outputs(first, second, budget, &mut steps)?
            }
            [first, second] => self.compare(first, second, budget, &mut steps)?,
            _ => self.examine(inputs[0], budget, &mut steps)?,
        };
        steps.conclude(|step| _ = step.say(reason.clone()));
        let solution =
            steps.finish().map(|working| Solution::new(self.title().to_owned(), working, inputs, None, budget));
        let alphabet = inputs.iter().flat_map(|input| input.alphabet().symbols().to_vec()).collect();
        Ok(Answer { witness, alphabet, reason, solution: solution.transpose()? })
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
        let [has, lacks] = if is_in_first { ["first", "second"] } else { ["second", "first"] };
        let reason = prose!("No: {} is in the {}, but not in the {}.", Text::word(&word), prose!(has), prose!(lacks));
        Ok((Some(word), reason))
    }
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

/// What a language is like.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// Its first few words, by length and then alphabetically.
    pub accepted: Vec<Vec<Symbol>>,
    /// The first few words over its alphabet that it lacks.
    pub rejected: Vec<Vec<Symbol>>,
    /// How many words it has of each length from 0 to 8; `u128::MAX` if there are more than that.
    pub counts: Vec<u128>,
    /// Whether it has finitely many words.
    pub is_finite: bool,
    /// The size of its minimal complete DFA.
    pub minimal_states: usize,
    /// A regular expression for it, unless that would be too long to read.
    pub expression: Option<Text>,
}

impl Summary {
    /// Sums up the language of `document`.
    ///
    /// # Errors
    /// If it has no regular language, a limit is passed, or `budget` is cancelled.
    pub fn of(document: &Document, budget: &Budget) -> Result<Self> {
        const WORDS: usize = 8;
        const LONGEST_COUNTED: usize = 8;
        const MOST_STATES_FOR_EXPRESSION: usize = 40;
        const LONGEST_EXPRESSION: usize = 200;
        let silent = &mut Steps::default();
        let machine = document.automaton(silent)?;
        let dfa = minimise(&machine, Equivalence::Partition, budget, silent)?;
        let small = if document.kind() == Kind::Finite && machine.states.len() <= dfa.states.len() {
            machine
        } else {
            dfa.to_machine()
        };
        let expression = (small.states.len() <= MOST_STATES_FOR_EXPRESSION)
            .then(|| shortened(eliminate(&small, &[], budget, silent)?, &small, budget, silent));
        let own = if let Content::Regex(written) = &*document.content { Some(written.regex()?.0) } else { None };
        let shortest = own.into_iter().chain(expression.and_then(Result::ok)).min_by_key(|regex| regex.size());
        budget.check()?;
        Ok(Self {
            accepted: words::shortest_words(&dfa, true, WORDS),
            rejected: words::shortest_words(&dfa, false, WORDS),
            counts: words::counts(&dfa, LONGEST_COUNTED),
            is_finite: !decide::after_cycles(&dfa).contains(&true),
            minimal_states: dfa.states.len(),
            expression: shortest.filter(|regex| regex.size() <= LONGEST_EXPRESSION).map(|regex| regex.text()),
        })
    }
}
