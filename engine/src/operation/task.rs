//! The glue between an operation and its construction: it brings operands to the kind that is needed, and results back.

use super::Task;
use crate::content::Content;
use crate::finite::Automaton;
use crate::finite::complete::{complete, without_traps};
use crate::finite::dfa::check_cells;
use crate::finite::product::{Rule, product};
use crate::grammar::cfg::Cfg;
use crate::grammar::linear::{Side, from_automaton};
use crate::pushdown::{Pda, intersect::intersect};
use crate::regex::{
    arden::arden, eliminate::eliminate, kleene::kleene, shorten::shortened, simplify::simplify, top_down::top_down,
};
use crate::steps::Steps;
use crate::symbol::{Alphabet, spelling};
use crate::{Budget, Error, Result};

pub fn wrong_kind() -> Error {
    Error::input("this operation does not take this kind of document")
}

impl Task<'_> {
    /// An operand as a finite automaton. The steps say how it became one.
    pub(super) fn automaton(&mut self, operand: usize) -> Result<Automaton> {
        self.inputs[operand].automaton(&mut self.steps)
    }

    /// A complete DFA as the result; if a partial one was asked for, without the traps that `is_trap` names.
    pub(super) fn dfa(&mut self, dfa: Automaton, is_trap: fn(&str) -> bool) -> Content {
        Content::Finite(if self.options.partial {
            without_traps(dfa, |state| is_trap(&state.name), &mut self.steps)
        } else {
            dfa
        })
    }

    pub(super) fn complete(&mut self) -> Result<Content> {
        let machine = self.automaton(0)?;
        check_cells(machine.states.len(), machine.alphabet().len())?;
        Ok(Content::Finite(complete(&machine, &mut self.steps)))
    }

    /// An automaton for another language.
    pub(super) fn change(
        &mut self,
        construct: impl FnOnce(&Automaton, &mut Steps) -> Result<Automaton>,
    ) -> Result<Content> {
        self.keeps_meaning = false;
        construct(&self.automaton(0)?, &mut self.steps).map(Content::Finite)
    }

    pub(super) fn join(
        &mut self,
        construct: fn(&Automaton, &Automaton, &mut Steps) -> Result<Automaton>,
    ) -> Result<Content> {
        construct(&self.automaton(0)?, &self.automaton(1)?, &mut self.steps).map(Content::Finite)
    }

    pub(super) fn product(&mut self, rule: Rule) -> Result<Content> {
        let dfa = product([&self.automaton(0)?, &self.automaton(1)?], rule, self.budget, &mut self.steps)?;
        Ok(self.dfa(dfa.to_machine(), |_| true))
    }

    /// The symbols of all operands.
    pub(super) fn alphabet(&self) -> Alphabet {
        self.inputs.iter().fold(Alphabet::default(), |all, input| all.union(&input.alphabet()))
    }

    pub(super) fn cfg(&mut self, operand: usize) -> Result<Cfg> {
        self.inputs[operand].cfg(self.budget, &mut self.steps)
    }

    pub(super) fn pda(&mut self, operand: usize) -> Result<Pda> {
        self.inputs[operand].pushdown(self.budget, &mut self.steps)
    }

    pub(super) fn rewrite(
        &mut self,
        construct: impl FnOnce(&Cfg, &Budget, &mut Steps) -> Result<Cfg>,
    ) -> Result<Content> {
        let cfg = construct(&self.cfg(0)?, self.budget, &mut self.steps)?;
        Ok(Content::of_grammar(&cfg.grammar(), &self.alphabet()))
    }

    /// A grammar for another language.
    pub(super) fn change_grammar(&mut self, construct: fn(&Cfg, &mut Steps) -> Cfg) -> Result<Content> {
        self.keeps_meaning = false;
        self.rewrite(|cfg, _, steps| Ok(construct(cfg, steps)))
    }

    pub(super) fn join_grammars(&mut self, construct: fn(&Cfg, &Cfg, &mut Steps) -> Cfg) -> Result<Content> {
        let cfg = construct(&self.cfg(0)?, &self.cfg(1)?, &mut self.steps);
        Ok(Content::of_grammar(&cfg.grammar(), &self.alphabet()))
    }

    /// A DFA if both are regular, and else a pushdown automaton.
    pub(super) fn intersection(&mut self) -> Result<Content> {
        match [0, 1].map(|operand| self.inputs[operand].is_regular()) {
            [true, true] => self.product(Rule::Both),
            [false, false] => Err(Error::input(
                "one of the two must be regular: the intersection of two context-free languages may not be context-free",
            )),
            [is_first, _] => {
                let (pda, automaton) = (self.pda(usize::from(is_first))?, self.automaton(usize::from(!is_first))?);
                intersect(&pda, &automaton, self.budget, &mut self.steps).map(Content::Pushdown)
            }
        }
    }

    pub(super) fn nfa(&mut self) -> Result<Content> {
        if let (Content::Regex(written), "top-down") = (&*self.inputs[0].content, self.method) {
            let (regex, alphabet) = written.regex()?;
            return Ok(Content::Finite(top_down(&regex.checked()?, &mut self.steps).over(&alphabet)));
        }
        self.diagram = self.inputs[0].thompson_picture().map(|(_, diagram)| diagram);
        self.automaton(0).map(Content::Finite)
    }

    pub(super) fn regex(&mut self) -> Result<Content> {
        let (machine, budget) = (self.automaton(0)?, self.budget);
        let known = |name: &String| {
            let found = [name.clone(), spelling::canonical(name)]
                .into_iter()
                .find(|name| machine.states.iter().any(|state| state.name == *name));
            found.ok_or_else(|| Error::input(format!("the order names {name}, but there is no such state")))
        };
        let (order, steps) = (self.options.order.iter().map(known).collect::<Result<Vec<String>>>()?, &mut self.steps);
        let regex = match self.method {
            "arden" => arden(&machine, &order, budget, steps)?,
            "kleene" => kleene(&machine, budget, steps)?,
            _ => eliminate(&machine, &order, budget, steps)?,
        };
        Ok(Content::of_regex(&shortened(regex, &machine, budget, steps)?, &machine.alphabet()))
    }

    pub(super) fn simplify(&mut self) -> Result<Content> {
        let Content::Regex(written) = &*self.inputs[0].content else { return Err(wrong_kind()) };
        let (regex, alphabet) = written.regex()?;
        Ok(Content::of_regex(&simplify(&regex, self.budget, &mut self.steps)?, &alphabet))
    }

    pub(super) fn grammar(&mut self) -> Result<Content> {
        let (machine, side) = (self.automaton(0)?, if self.method == "left-linear" { Side::Left } else { Side::Right });
        Ok(Content::of_grammar(&from_automaton(&machine, side, self.budget, &mut self.steps)?, &machine.alphabet()))
    }
}
