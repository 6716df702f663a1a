//! The settings of a pushdown automaton.

use super::Document;
use crate::content::Content;
use crate::pushdown::{Acceptance, LabelStyle, Pda};
use crate::symbol::Symbol;
use crate::{Error, Result};

#[doc(hidden)]
impl Document {
    pub(crate) fn pda(&self) -> Option<&Pda> {
        if let Content::Pushdown(pda) = &*self.content { Some(pda) } else { None }
    }

    fn change_pda(&mut self, change: impl FnOnce(&mut Pda)) {
        if let Content::Pushdown(pda) = self.content_mut() {
            change(pda);
        }
    }

    /// How many stacks it has; 0 for other kinds.
    pub fn stack_count(&self) -> usize {
        self.pda().map_or(0, Pda::stack_count)
    }

    /// Gives a pushdown automaton one stack or two. A new stack starts as the first does.
    ///
    /// # Errors
    /// For any other number, or if a move uses the stack that would go.
    pub fn set_stack_count(&mut self, count: usize) -> Result<()> {
        let bottoms = self.pda().map(|pda| pda.settings.bottoms.clone()).unwrap_or_default();
        self.set_bottoms(bottoms.into_iter().cycle().take(count.min(3)).collect())
    }

    pub(super) fn set_bottoms(&mut self, bottoms: Vec<Option<Symbol>>) -> Result<()> {
        match self.pda() {
            None => return Err(Error::input(format!("a {} has no stack", self.kind().noun()))),
            Some(_) if !(1..=2).contains(&bottoms.len()) => return Err(Error::input("there can be one stack or two")),
            Some(pda) if bottoms.len() == 1 && pda.uses_second_stack() => {
                return Err(Error::input("some moves use the second stack; change or remove them first"));
            }
            Some(_) => self.change_pda(|pda| pda.settings.bottoms = bottoms),
        }
        Ok(())
    }

    /// When it accepts. Other kinds accept by their final states.
    pub fn acceptance(&self) -> Acceptance {
        self.pda().map(|pda| pda.settings.acceptance).or(self.tapes().map(|tapes| tapes.acceptance)).unwrap_or_default()
    }

    /// Changes when it accepts, and so its language. A kind that cannot accept in that way does not change.
    pub fn set_acceptance(&mut self, acceptance: Acceptance) {
        match self.content_mut() {
            Content::Pushdown(pda) if acceptance != Acceptance::Halting => pda.settings.acceptance = acceptance,
            Content::Turing(tm) if acceptance != Acceptance::EmptyStack => tm.settings.acceptance = acceptance,
            _ => {}
        }
    }

    /// How the labels of a pushdown automaton are shown.
    pub fn label_style(&self) -> LabelStyle {
        self.pda().map(|pda| pda.settings.style).unwrap_or_default()
    }

    /// Changes how the labels of a pushdown automaton are shown. Other kinds do not change.
    pub fn set_label_style(&mut self, style: LabelStyle) {
        self.change_pda(|pda| pda.settings.style = style);
    }
}
