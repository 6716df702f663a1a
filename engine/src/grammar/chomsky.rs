//! The place of a grammar in Chomsky's hierarchy, and the rule that puts it there.

use super::linear::{Side, side_of};
use super::{Grammar, Letter, Rule};
use crate::text::{Text, prose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Regular(Side),
    ContextFree,
    /// No rule shortens a form, but for an ε-rule of a start that stands on no right side.
    NonContracting,
    Unrestricted,
}

impl Type {
    pub fn is_context_free(self) -> bool {
        matches!(self, Self::Regular(_) | Self::ContextFree)
    }
}

impl Grammar {
    pub fn first_rule_with_context(&self) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.left.len() > 1)
    }

    /// The narrowest type, and why it has no narrower one.
    pub fn chomsky_type(&self) -> (Type, Text) {
        let Some(with_context) = self.first_rule_with_context() else {
            return match side_of(self) {
                Ok(Side::Right) => {
                    (Type::Regular(Side::Right), prose!("A right side has at most one variable, at its right end."))
                }
                Ok(Side::Left) => {
                    (Type::Regular(Side::Left), prose!("A right side has at most one variable, at its left end."))
                }
                Err(why) => {
                    (Type::ContextFree, prose!("Each left side is one variable. It is not regular, because {}.", why))
                }
            };
        };
        let may_vanish = !self.is_on_a_right_side(self.start);
        let is_allowed = |rule: &Rule| may_vanish && rule.left == [Letter::Variable(self.start)];
        match self.rules.iter().find(|rule| rule.right.len() < rule.left.len() && !is_allowed(rule)) {
            None => (
                Type::NonContracting,
                prose!(
                    "No rule makes a form shorter. It is not context-free, because {} has several symbols on its left.",
                    with_context.text()
                ),
            ),
            Some(shorter) if shorter.left.len() > 1 => (
                Type::Unrestricted,
                prose!("{} has several symbols on its left, and makes a form shorter.", shorter.text()),
            ),
            Some(shorter) => (
                Type::Unrestricted,
                prose!(
                    "{} has several symbols on its left, and {} makes a form shorter.",
                    with_context.text(),
                    shorter.text()
                ),
            ),
        }
    }
}
