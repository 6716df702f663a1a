//! What a language is like, for the panel that follows every edit.

use super::bounded::{Source, all_words};
use super::context_free::shortest_words;
use crate::content::Content;
use crate::finite::minimise::{Equivalence, minimise};
use crate::finite::{decide, words};
use crate::grammar::search::Rewriter;
use crate::machine::Kind;
use crate::regex::{eliminate::eliminate, shorten::shortened};
use crate::run::Verdict;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::Text;
use crate::{Budget, Document, Result};

const WORDS: usize = 8;
const LONGEST_COUNTED: usize = 8;

/// What a language is like. Beyond regular languages, the lists hold as much as was found within the budget.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// Its first few words, by length and then alphabetically.
    pub accepted: Vec<Vec<Symbol>>,
    /// The first few words over its alphabet that it lacks.
    pub rejected: Vec<Vec<Symbol>>,
    /// How many words it has of each length from 0 to 8; `u128::MAX` if there are more than that.
    pub counts: Vec<u128>,
    /// Whether it has no words, if that is known.
    pub is_empty: Option<bool>,
    /// Whether it has finitely many words, if that is known.
    pub is_finite: Option<bool>,
    /// The size of its minimal complete DFA, if its form shows that it is regular.
    pub minimal_states: Option<usize>,
    /// A regular expression for such a language, unless that would be too long to read.
    pub expression: Option<Text>,
}

impl Summary {
    /// Sums up the language of `document`.
    ///
    /// # Errors
    /// If it has no language, a limit is passed, or `budget` is cancelled.
    pub fn of(document: &Document, budget: &Budget) -> Result<Self> {
        if document.is_regular() { Self::of_regular(document, budget) } else { Self::of_other(document, budget) }
    }

    fn of_other(document: &Document, budget: &Budget) -> Result<Self> {
        const MOST_TRIED: usize = 500;
        const LONGEST_TRIED: usize = 24;
        let runner = document.runner()?.with_max_steps(budget.limit() / 50);
        let mut rejected = Vec::new();
        for word in (0..=LONGEST_TRIED).flat_map(|length| all_words(runner.alphabet(), length)).take(MOST_TRIED) {
            match runner.run(&word, budget)?.verdict {
                Verdict::Accept => {}
                Verdict::Reject if rejected.len() < WORDS => rejected.push(word),
                _ => break,
            }
        }
        let (mut source, mut counts, mut accepted) = (Source::of(document, budget)?, Vec::new(), Vec::new());
        while let Some(words) =
            (counts.len() <= LONGEST_COUNTED).then(|| source.of_length(counts.len(), budget)).transpose()?.flatten()
        {
            counts.push(words.len() as u128);
            accepted.extend(words.into_iter().take(WORDS - accepted.len()));
        }
        let (mut is_empty, mut is_finite) = (None, None);
        if let Source::Made(_) = source {
            let cfg = document.cfg(budget, &mut Steps::default())?;
            let grammar = cfg.grammar();
            (is_empty, is_finite) =
                (Some(!grammar.generating().contains_key(&cfg.start)), Some(grammar.pumping_rule().is_none()));
            accepted = shortest_words(&cfg, WORDS, budget)?;
        } else if let Ok(grammar) = document.grammar() {
            let (words, is_all) = Rewriter::new(&grammar).words(budget.limit(), budget)?;
            (is_empty, is_finite) = (is_all.then_some(words.is_empty()), is_all.then_some(true));
            accepted = words.into_iter().take(WORDS).collect();
        }
        let is_empty = if accepted.is_empty() { is_empty } else { Some(false) };
        Ok(Self { accepted, rejected, counts, is_empty, is_finite, minimal_states: None, expression: None })
    }

    fn of_regular(document: &Document, budget: &Budget) -> Result<Self> {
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
            is_empty: Some(dfa.states.iter().all(|state| !state.accepting)),
            is_finite: Some(!decide::after_cycles(&dfa).contains(&true)),
            minimal_states: Some(dfa.states.len()),
            expression: shortest.filter(|regex| regex.size() <= LONGEST_EXPRESSION).map(|regex| regex.text()),
        })
    }
}
