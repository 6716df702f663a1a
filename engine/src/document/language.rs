//! The language of a document, in whichever form a construction takes. The steps say how it came to that form.

use super::Document;
use crate::content::Content;
use crate::finite::{self, Automaton};
use crate::grammar::cfg::Cfg;
use crate::grammar::linear::{self, Side};
use crate::machine::Kind;
use crate::pushdown::{Pda, from_grammar::from_grammar, to_grammar::to_grammar};
use crate::regex::thompson::thompson;
use crate::steps::Steps;
use crate::{Budget, Error, Result};

impl Document {
    /// Whether its form shows that its language is regular. Text that cannot be read counts, and fails later.
    pub(crate) fn is_regular(&self) -> bool {
        !matches!(self.kind(), Kind::Pushdown | Kind::Turing)
            && self.grammar().map_or(true, |grammar| linear::side_of(&grammar).is_ok())
    }

    /// Whether its form shows that its language is context-free.
    pub(crate) fn is_context_free(&self) -> bool {
        self.kind() != Kind::Turing
            && self.stack_count() < 2
            && self.grammar().map_or(true, |grammar| grammar.first_rule_with_context().is_none())
    }

    /// An automaton for its language, over its alphabet.
    pub(crate) fn automaton(&self, steps: &mut Steps) -> Result<Automaton> {
        let machine: Automaton = match &*self.content {
            Content::Finite(machine) => return Ok(machine.clone()),
            Content::Regex(written) => {
                let (regex, alphabet) = written.regex()?;
                return Ok(thompson(&regex, steps).0.over(&alphabet));
            }
            Content::Grammar(_) => linear::to_automaton(&self.grammar()?, steps)?,
            Content::Pushdown(_) | Content::Turing(_) => {
                return Err(Error::input(format!("this takes a regular language, not a {}", self.kind().noun())));
            }
            Content::Pcp(_) => return Err(Error::input("a correspondence problem has no language")),
            _ => return Err(Error::input(format!("a {} has outputs, and not a language", self.kind().noun()))),
        };
        Ok(machine.over(&self.alphabet()))
    }

    pub(crate) fn cfg(&self, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
        match &*self.content {
            Content::Grammar(_) => Cfg::of(&self.grammar()?),
            Content::Pushdown(pda) => to_grammar(pda, budget, steps),
            _ => Cfg::of(&linear::from_automaton(&self.automaton(steps)?, Side::Right, budget, steps)?),
        }
    }

    pub(crate) fn pushdown(&self, budget: &Budget, steps: &mut Steps) -> Result<Pda> {
        match self.pda() {
            Some(pda) => Ok(pda.clone()),
            None => Ok(from_grammar(&self.cfg(budget, steps)?, false, budget, steps)?.over(&self.alphabet())),
        }
    }

    /// False if it has words, or if that cannot be told cheaply.
    pub(crate) fn has_no_words(&self, budget: &Budget) -> bool {
        const MOST_RULES: usize = 20_000;
        let silent = &mut Steps::default();
        match &*self.content {
            Content::Finite(machine) => finite::has_no_words(machine),
            Content::Regex(_) => self.automaton(silent).is_ok_and(|machine| finite::has_no_words(&machine)),
            _ => self
                .cfg(&budget.within(MOST_RULES), silent)
                .is_ok_and(|cfg| !cfg.grammar().generating().contains_key(&cfg.start)),
        }
    }
}
