//! δ as a list of equations that can be edited, for the machines that no table suits.

use super::edit::add_plain_moves;
use super::{Document, PlainMove};
use crate::content::Content;
use crate::machine::equation::{self, Typed};
use crate::machine::{EdgeId, Kind, StateId, Transition, cell, label};
use crate::pushdown::equation::Speller;
use crate::pushdown::label::{known_symbols, parse_swaps};
use crate::pushdown::{self, StackMove};
use crate::text::Text;
use crate::turing::fields::{self, Source};
use crate::turing::{self, TapeMove};
use crate::{Error, Result};

/// The moves that share their state and all that they read, pop or scan.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Equation {
    /// One of the two is empty.
    on_stacks: Vec<Transition<StackMove>>,
    on_tapes: Vec<Transition<TapeMove>>,
}

impl Equation {
    pub(super) fn on_tapes(group: turing::equation::Group<'_>) -> Self {
        Self { on_tapes: group.into_iter().cloned().collect(), ..Self::default() }
    }

    /// The edges that its moves lie on.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> + '_ {
        self.on_stacks.iter().map(Transition::edge).chain(self.on_tapes.iter().map(Transition::edge))
    }

    /// As it is shown. `document` must be the one that it is from.
    pub fn text(&self, document: &Document) -> Text {
        match &*document.content {
            Content::Pushdown(pda) => pushdown::equation::text(pda, &Vec::from_iter(&self.on_stacks)),
            Content::Turing(tm) => turing::equation::text(tm, &Vec::from_iter(&self.on_tapes)),
            _ => Text::default(),
        }
    }

    /// As it is typed. `document` must be the one that it is from.
    pub fn spelling(&self, document: &Document) -> String {
        match &*document.content {
            Content::Pushdown(pda) => Speller::new(pda).equation(&Vec::from_iter(&self.on_stacks)),
            Content::Turing(tm) => turing::equation::spelling(tm, &Vec::from_iter(&self.on_tapes)),
            _ => String::new(),
        }
    }
}

fn misshapen(example: &str) -> Error {
    Error::input(format!("write an equation such as {example}; the δ may be left out"))
}

#[doc(hidden)]
impl Document {
    /// Whether its δ is a [table](super::TransitionTable). That of other machines is a list of equations.
    pub fn has_table(&self) -> bool {
        self.tm().map_or(self.kind().is_machine() && self.kind() != Kind::Pushdown, turing::Tm::has_table)
    }

    /// The δ of a pushdown automaton or a Turing machine; empty for other kinds.
    pub fn equations(&self) -> Vec<Equation> {
        let on_stacks = self.pda().into_iter().flat_map(pushdown::equation::groups);
        let on_tapes = self.tm().into_iter().flat_map(turing::equation::groups);
        (on_stacks.map(|group| Equation { on_stacks: group.into_iter().cloned().collect(), ..Equation::default() }))
            .chain(on_tapes.map(Equation::on_tapes))
            .collect()
    }

    /// Adds the moves of a typed equation, in place of those of `old`. Empty text adds none. A state that does not exist
    /// yet is added.
    ///
    /// # Errors
    /// If its kind has no equations, or the text is not one for its number of stacks or heads.
    pub fn set_equation(&mut self, old: Option<&Equation>, text: &str) -> Result<()> {
        let (from, moves) = match self.kind() {
            Kind::Pushdown | Kind::Turing if text.trim().is_empty() => ("", Vec::new()),
            Kind::Pushdown => self.stack_moves(text)?,
            Kind::Turing => self.tape_moves(text)?,
            kind => return Err(Error::input(format!("a {} has no such equations", kind.noun()))),
        };
        let place = |(to, step): (&str, PlainMove)| {
            let from = self.state_named(&cell::parse_name(from), None);
            PlainMove { from, to: self.state_named(&cell::parse_name(to), Some(from)), ..step }
        };
        let (moves, old) = (moves.into_iter().map(place).collect(), old.cloned().unwrap_or_default());
        match self.content_mut() {
            Content::Pushdown(pda) => {
                pda.retain_moves(|step| !old.on_stacks.contains(step));
                add_plain_moves(pda, moves);
            }
            Content::Turing(tm) => {
                tm.retain_moves(|step| !old.on_tapes.contains(step));
                add_plain_moves(tm, moves);
            }
            _ => {}
        }
        self.forget_stale_bends();
        Ok(())
    }

    /// The name of the state, and each move with the name of its target. The moves have no states yet.
    fn stack_moves<'a>(&self, text: &'a str) -> Result<(&'a str, Vec<(&'a str, PlainMove)>)> {
        let example =
            if self.stack_count() == 1 { "δ(q0, a, Z0) = (q1, aZ0)" } else { "δ(q0, a, X, Y) = (q1, aX, Y)" };
        let typed = equation::parse(text, |pops| (pops == self.stack_count()).then_some(pops))
            .ok_or_else(|| misshapen(example))?;
        let (reads, known) =
            (label::parse_reads(typed.read, &self.alphabet())?, self.pda().map(known_symbols).unwrap_or_default());
        let mut moves = Vec::new();
        for (to, pushes) in &typed.targets {
            let (swaps, nowhere) = (parse_swaps(&typed.others, pushes, &known), StateId::new(0));
            moves.extend(reads.iter().map(|read| {
                (*to, PlainMove { swaps: Some(swaps.clone()), ..PlainMove::new(nowhere, nowhere, read.clone(), None) })
            }));
        }
        Ok((typed.from, moves))
    }

    /// As [`stack_moves`](Self::stack_moves).
    fn tape_moves<'a>(&self, text: &'a str) -> Result<(&'a str, Vec<(&'a str, PlainMove)>)> {
        let (tapes, nowhere) = (self.tapes().cloned().unwrap_or_default(), StateId::new(0));
        let typed = equation::parse(text, |others| (others + 1 == tapes.heads).then_some(fields::deed_count(&tapes)));
        let Typed { from, read, others, targets } = typed.ok_or_else(|| misshapen(&tapes.example_equation()))?;
        let scans = [vec![read], others].concat();
        let step = |(to, deeds): equation::Target<'a>| {
            Ok((to, PlainMove::on_tapes(nowhere, nowhere, fields::parse(&tapes, &scans, &deeds, Source::Window)?.0)))
        };
        Ok((from, targets.into_iter().map(step).collect::<Result<_>>()?))
    }
}
