//! How a grammar derives a word: derivations and parse trees, the CYK table, and the search for ambiguity.

use std::sync::Arc;

pub use crate::grammar::derivation::{Application, Derivation, Order};

use crate::diagram::Scene;
use crate::grammar::cfg::{Cfg, Fresh};
use crate::grammar::derivation::{MOST_STEPS, forest};
use crate::grammar::earley::{Earley, Parse};
use crate::grammar::stage::Stage;
use crate::grammar::words::Words;
use crate::machine::StateId;
use crate::operation::Solution;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Budget, Document, Result};

fn solution(title: String, steps: Steps, budget: &Budget) -> Result<Solution> {
    Solution::new(title, steps.finish().unwrap_or_default(), &[], None, budget)
}

impl Derivation {
    /// A derivation with no steps yet, to go on with by hand. [`Trace::derivation`](crate::run::Trace::derivation)
    /// gives that of a word.
    ///
    /// # Errors
    /// If `document` is not a grammar that can be read.
    pub fn begin(document: &Document) -> Result<Self> {
        Ok(Self::new(Arc::new(document.grammar()?)))
    }

    /// Its parse tree, unless the grammar is not context-free or the tree has more than 4,000 nodes.
    pub fn tree(&self) -> Option<Scene> {
        forest(&[self]).map(|tree| Scene::forest(&tree))
    }

    /// Whether its last form derives `word`; `None` if the grammar is not context-free, or the word is too long.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn can_reach(&self, word: &[Symbol], budget: &Budget) -> Result<Option<bool>> {
        let Ok(mut cfg) = Cfg::of(&self.grammar) else { return Ok(None) };
        cfg.add_start(Fresh::beside([&cfg]).like(cfg.start), [self.last().to_vec()]);
        Ok(match Earley::new(&cfg.grammar()).parse(word, false, budget)? {
            Parse::TooLarge => None,
            parse => Some(matches!(parse, Parse::Accepted(_))),
        })
    }

    /// It as a working, with the grammar and the tree.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn solution(&self, budget: &Budget) -> Result<Solution> {
        let (mut steps, grammar) = (Steps::recording(), &self.grammar);
        steps.section("Derivation");
        steps.source(grammar.listing_size(), || grammar.listing());
        let nodes = self.nodes().map_or_else(Vec::new, |nodes| nodes.steps);
        for form in 0..=self.length() {
            steps.step(|step| {
                step.equation(
                    self.rule(form).map_or(self.line(form), |rule| prose!("{},  by {}", self.line(form), rule)),
                );
                step.found = vec![StateId::new(0)];
                step.finished.extend(nodes.get(form.wrapping_sub(1)).map(|step| StateId::new(step.0)));
            });
        }
        forest(&[self]).into_iter().for_each(|tree| _ = steps.result(0, || tree));
        let is = |order: Order| !nodes.is_empty() && self.word().is_some() && self.in_order(order) == *self;
        let kind = if is(Order::Leftmost) {
            "Leftmost derivation"
        } else if is(Order::Rightmost) {
            "Rightmost derivation"
        } else {
            "Derivation"
        };
        solution(format!("{kind} of {}", Text::join(self.parts(self.length()), &Text::default())), steps, budget)
    }

    /// All its forms on one line.
    fn chain(&self) -> Text {
        Text::join((0..=self.length()).map(|form| self.line(form)), &crate::text::math!(" "))
    }
}

/// Whether the grammar derives `word`, and the CYK table that shows it.
///
/// # Errors
/// If `document` has no context-free grammar, a limit is passed, or `budget` is cancelled.
pub fn cyk(document: &Document, word: &[Symbol], budget: &Budget) -> Result<(bool, Solution)> {
    let mut steps = Steps::recording();
    let is_derived = crate::grammar::cyk::cyk(&document.cfg(budget, &mut steps)?, word, budget, &mut steps)?;
    Ok((is_derived, solution(format!("CYK on {}", Text::word(word)), steps, budget)?))
}

/// What a search for ambiguity found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The first of the shortest words with two parse trees, if one was found.
    pub word: Option<Vec<Symbol>>,
    /// Two leftmost derivations of that word; empty if none was found.
    pub derivations: Vec<Derivation>,
    /// No word shorter than this has two trees.
    pub clear_below: usize,
    /// The finding, in a sentence.
    pub reason: Text,
    /// The finding, with the two trees side by side.
    pub solution: Solution,
}

impl Ambiguity {
    /// How far a search goes unless its user chooses. The budget often ends it sooner.
    pub const USUAL_LENGTH: usize = 40;

    /// Tries every word of up to `longest` symbols, or as many lengths as `budget` allows: each of its states counts
    /// for one word that is made.
    ///
    /// # Errors
    /// If `document` is not a context-free grammar, a limit is passed, or `budget` is cancelled.
    pub fn search(document: &Document, longest: usize, budget: &Budget) -> Result<Self> {
        let grammar = Arc::new(document.grammar()?);
        let (cfg, mut steps) = (Cfg::of(&grammar)?, Steps::recording());
        let (clear_below, derivations) = first_ambiguous(&grammar, &cfg, longest, budget)?;
        let word = derivations.first().and_then(Derivation::word);
        let reason = match (&word, clear_below.checked_sub(1)) {
            (Some(word), _) => {
                prose!("The grammar is ambiguous: {} has two parse trees, and no shorter word has.", Text::word(word))
            }
            (None, Some(length)) => {
                prose!("No word of up to {} symbols has two parse trees. A longer one may.", Text::plain(length))
            }
            (None, None) => prose!("The search stopped before it had tried any word."),
        };
        Stage::begin("Ambiguity", &cfg, &mut steps);
        let trees = forest(&derivations.iter().collect::<Vec<_>>()).filter(|_| word.is_some());
        let sketch = trees.and_then(|trees| steps.sketch(0, || trees));
        steps.step(|step| {
            step.say(reason.clone()).sketch = sketch;
            for (derivation, side) in derivations.iter().zip(["left", "right"]) {
                step.say(prose!("The leftmost derivation of the tree on the {}:", prose!(side)))
                    .equation(derivation.chain());
            }
        });
        Ok(Self {
            word,
            derivations,
            clear_below,
            reason,
            solution: solution("Search for ambiguity".to_owned(), steps, budget)?,
        })
    }
}

/// The length at which the search ended, and two derivations if that is why.
fn first_ambiguous(
    grammar: &Arc<crate::grammar::Grammar>,
    cfg: &Cfg,
    longest: usize,
    budget: &Budget,
) -> Result<(usize, Vec<Derivation>)> {
    /// Parsing may make this many items for each word that the budget allows.
    const ITEMS_PER_WORD: usize = 4;
    let (parser, mut words, mut items) =
        (Earley::new(grammar), Words::new(cfg, usize::MAX, budget.limit(), budget)?, 0);
    for length in 0..=longest {
        let Some(words) = words.of_length(length, budget)? else { return Ok((length, Vec::new())) };
        for word in words {
            let Parse::Accepted(chart) = parser.parse(&word, true, budget)? else { return Ok((length, Vec::new())) };
            let derivation = |detour: bool| {
                Derivation::replayed(
                    grammar.clone(),
                    chart.leftmost(detour, MOST_STEPS)?.into_iter().map(|rule| (None, rule)),
                )
            };
            items += chart.size();
            if chart.may_have_two_trees(MOST_STEPS) {
                return Ok((
                    length,
                    derivation(false).zip(derivation(true)).map_or_else(Vec::new, |(one, other)| vec![one, other]),
                ));
            }
            if items / ITEMS_PER_WORD > budget.limit() {
                return Ok((length, Vec::new()));
            }
        }
    }
    Ok((longest.saturating_add(1), Vec::new()))
}
