//! The questions that can be decided for a context-free language: whether it is empty, and whether it is finite.

use super::{Finding, Question, Truth};
use crate::grammar::cfg::Cfg;
use crate::grammar::useless::remove_useless;
use crate::grammar::variable_text;
use crate::grammar::words::Words;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Budget, Document, Result};

/// The shortest words of a grammar can be exponentially long. None longer than this is looked for.
const LONGEST: usize = 300;

/// The first `count` words, by length and then alphabetically, or as many as the budget allows.
pub fn shortest_words(cfg: &Cfg, count: usize, budget: &Budget) -> Result<Vec<Vec<Symbol>>> {
    let (mut words, mut found) = (Words::new(cfg, count, budget.limit(), budget)?, Vec::new());
    for length in 0..=LONGEST {
        let Some(more) = words.of_length(length, budget)? else { break };
        found.extend(more.into_iter().take(count - found.len()));
        if found.len() == count {
            break;
        }
    }
    Ok(found)
}

pub fn examine(question: Question, input: &Document, budget: &Budget, steps: &mut Steps) -> Result<Finding> {
    let cfg = remove_useless(&input.cfg(budget, steps)?, steps);
    let no = |witness: Option<Vec<Symbol>>, reason: Text| Finding { truth: Truth::No, witness, reason };
    if question == Question::Finite {
        return Ok(match cfg.grammar().pumping_rule() {
            None => {
                (None, prose!("Yes: no useful variable derives itself with more beside it, so the language is finite."))
                    .into()
            }
            Some(rule) => no(
                None,
                prose!(
                    "No: through {}, {} derives itself with more beside it, as often as one likes.",
                    rule.text(),
                    variable_text(rule.head())
                ),
            ),
        });
    }
    if cfg.rules[&cfg.start].is_empty() {
        return Ok((None, prose!("Yes: the language is empty.")).into());
    }
    Ok(match shortest_words(&cfg, 1, budget)?.pop() {
        Some(word) => no(Some(word.clone()), prose!("No: {} is in it.", Text::word(&word))),
        None => no(None, prose!("No: the start derives a word, though a very long one.")),
    })
}
