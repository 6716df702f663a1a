//! Decides whether a grammar derives a word: by Earley's parser if it is context-free, and else by a search.

use std::sync::Arc;

use super::{Run, Verdict};
use crate::grammar::Grammar;
use crate::grammar::derivation::{Derivation, MOST_STEPS};
use crate::grammar::earley::{Earley, MOST_ITEMS, Parse};
use crate::grammar::search::{Outcome, Rewriter};
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, grouped, prose};
use crate::{Budget, Result};

/// How many sentential forms a search makes, unless it is told otherwise. One that must end is only kept in memory.
const FORMS_IF_IT_ENDS: usize = 5_000_000;
const FORMS_IF_IT_MAY_NOT: usize = 200_000;

#[derive(Debug)]
pub struct Parser {
    grammar: Arc<Grammar>,
    pub alphabet: Alphabet,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Earley(Earley),
    Search(Rewriter),
}

/// Steps of a derivation, each with its place unless that is the leftmost variable.
type Steps = Option<Vec<(Option<usize>, usize)>>;

fn accepted(effort: usize) -> Run {
    Run::new(Verdict::Accept, prose!("The grammar derives the word."), effort)
}

impl Parser {
    pub fn new(grammar: Grammar, alphabet: Alphabet) -> Self {
        let method = match grammar.first_rule_with_context() {
            None => Method::Earley(Earley::new(&grammar)),
            Some(_) => Method::Search(Rewriter::new(&grammar)),
        };
        Self { grammar: grammar.into(), alphabet, method }
    }

    /// The verdict and, if it `derives`, a derivation that is short enough to write out.
    pub fn parse(
        &self,
        word: &[Symbol],
        max_steps: Option<usize>,
        derives: bool,
        budget: &Budget,
    ) -> Result<(Run, Option<Derivation>)> {
        let (run, steps) = match (Run::of_foreign(word, &self.alphabet), &self.method) {
            (Some(run), _) => (run, None),
            (None, Method::Earley(earley)) => by_earley(earley, word, derives, budget)?,
            (None, Method::Search(rewriter)) => by_search(rewriter, word, max_steps, budget)?,
        };
        Ok((run, steps.filter(|_| derives).and_then(|steps| Derivation::replayed(self.grammar.clone(), steps))))
    }
}

fn by_earley(earley: &Earley, word: &[Symbol], derives: bool, budget: &Budget) -> Result<(Run, Steps)> {
    let (read, expected, may_end) = match earley.parse(word, false, budget)? {
        Parse::Accepted(chart) => {
            let rules = derives.then(|| chart.leftmost(false, MOST_STEPS)).flatten();
            return Ok((
                accepted(chart.size()),
                rules.map(|rules| rules.into_iter().map(|rule| (None, rule)).collect()),
            ));
        }
        Parse::TooLarge => {
            let reason = prose!("Parsing was stopped at the limit of {} items.", Text::plain(grouped(MOST_ITEMS)));
            return Ok((Run::new(Verdict::Unknown, reason, MOST_ITEMS), None));
        }
        Parse::Rejected { read, expected, may_end } => (read, expected, may_end),
    };
    let mut wanted: Vec<Text> = expected.iter().take(12).copied().map(Text::symbol).collect();
    wanted.extend(expected.get(12).map(|_| prose!("one of {} more", Text::plain(expected.len() - 12))));
    wanted.extend(may_end.then(|| prose!("the end of the word")));
    let last = wanted.pop().unwrap_or_default();
    let wanted = if wanted.is_empty() { last } else { prose!("{} or {}", Text::list(wanted), last) };
    let reason = match word.get(read) {
        _ if earley.has_no_words() => prose!("The language is empty."),
        Some(&symbol) => prose!(
            "Symbol {} is {}, where only {} can stand.",
            Text::plain(grouped(read + 1)),
            Text::symbol(symbol),
            wanted
        ),
        None => prose!("The word ends too early: {} must follow.", wanted),
    };
    Ok((Run { failed_at: (read < word.len()).then_some(read), ..Run::new(Verdict::Reject, reason, read) }, None))
}

fn by_search(rewriter: &Rewriter, word: &[Symbol], max_steps: Option<usize>, budget: &Budget) -> Result<(Run, Steps)> {
    let most = max_steps.unwrap_or(if rewriter.is_non_contracting { FORMS_IF_IT_ENDS } else { FORMS_IF_IT_MAY_NOT });
    let (outcome, forms) = rewriter.derive(word, most, budget)?;
    let (verdict, reason) = match outcome {
        Outcome::Derived(steps) => {
            return Ok((accepted(forms), Some(steps.into_iter().map(|(at, rule)| (Some(at), rule)).collect())));
        }
        Outcome::Exhausted => {
            (Verdict::Reject, prose!("Every form that could lead to the word was tried, and none does."))
        }
        Outcome::Stopped => (
            Verdict::Unknown,
            prose!("The search was stopped after {} forms, with no derivation yet.", Text::plain(grouped(forms - 1))),
        ),
    };
    Ok((Run::new(verdict, reason, forms), None))
}
