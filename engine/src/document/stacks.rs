//! What only a pushdown automaton has: the settings of its stacks, and δ as a list of equations that can be edited.

use super::edit::add_plain_moves;
use super::{Document, PlainMove};
use crate::content::Content;
use crate::machine::{EdgeId, Transition, cell, label};
use crate::pushdown::equation::{self, Speller};
use crate::pushdown::label::{known_symbols, parse_swaps};
use crate::pushdown::{Acceptance, LabelStyle, Pda, StackMove};
use crate::symbol::Symbol;
use crate::text::Text;
use crate::{Error, Result};

/// The moves of a pushdown automaton that share their state, their input and what they pop.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation(Vec<Transition<StackMove>>);

impl Equation {
    /// The edges that its moves lie on.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> + '_ {
        self.0.iter().map(Transition::edge)
    }

    /// As it is shown. `document` must be the one that it is from.
    pub fn text(&self, document: &Document) -> Text {
        document.pda().map(|pda| equation::text(pda, &self.0.iter().collect::<Vec<_>>())).unwrap_or_default()
    }

    /// As it is typed. `document` must be the one that it is from.
    pub fn spelling(&self, document: &Document) -> String {
        document.pda().map(|pda| Speller::new(pda).equation(&self.0.iter().collect::<Vec<_>>())).unwrap_or_default()
    }
}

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
        self.pda().map(|pda| pda.settings.acceptance).unwrap_or_default()
    }

    /// Changes when a pushdown automaton accepts, and so its language. Other kinds do not change.
    pub fn set_acceptance(&mut self, acceptance: Acceptance) {
        self.change_pda(|pda| pda.settings.acceptance = acceptance);
    }

    /// How the labels of a pushdown automaton are shown.
    pub fn label_style(&self) -> LabelStyle {
        self.pda().map(|pda| pda.settings.style).unwrap_or_default()
    }

    /// Changes how the labels of a pushdown automaton are shown. Other kinds do not change.
    pub fn set_label_style(&mut self, style: LabelStyle) {
        self.change_pda(|pda| pda.settings.style = style);
    }

    /// The δ of a pushdown automaton; empty for other kinds.
    pub fn equations(&self) -> Vec<Equation> {
        let groups = self.pda().map(equation::groups).unwrap_or_default();
        groups.into_iter().map(|group| Equation(group.into_iter().cloned().collect())).collect()
    }

    /// Adds the moves of a typed equation, in place of those of `old`. Empty text adds none. A state that does not exist
    /// yet is added.
    ///
    /// # Errors
    /// If it is not a pushdown automaton, or the text is not an equation for its number of stacks.
    pub fn set_equation(&mut self, old: Option<&Equation>, text: &str) -> Result<()> {
        let pda = self.pda().ok_or_else(|| Error::input(format!("a {} has no stack", self.kind().noun())))?;
        let (known, mut moves) = (known_symbols(pda), Vec::new());
        if !text.trim().is_empty() {
            let example =
                if pda.stack_count() == 1 { "δ(q0, a, Z0) = (q1, aZ0)" } else { "δ(q0, a, X, Y) = (q1, aX, Y)" };
            let typed = equation::parse(text).filter(|typed| typed.pops.len() == pda.stack_count());
            let typed = typed
                .ok_or_else(|| Error::input(format!("write an equation such as {example}; the δ may be left out")))?;
            let reads = label::parse_reads(typed.read, &pda.alphabet())?;
            let from = self.state_named(&cell::parse_name(typed.from), None);
            for (name, pushes) in &typed.targets {
                let (to, swaps) =
                    (self.state_named(&cell::parse_name(name), Some(from)), parse_swaps(&typed.pops, pushes, &known));
                moves.extend(reads.iter().map(|read| PlainMove {
                    swaps: Some(swaps.clone()),
                    ..PlainMove::new(from, to, read.clone(), None)
                }));
            }
        }
        self.change_pda(|pda| {
            pda.retain_moves(|step| old.is_none_or(|old| !old.0.contains(step)));
            add_plain_moves(pda, moves);
        });
        self.forget_stale_bends();
        Ok(())
    }
}
