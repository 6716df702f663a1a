//! From an automaton to an expression by Arden's theorem.
//!
//! Each state stands for the words that lead to it. Its equation is the edges into it, so the system is kept as a
//! graph with one more state, from which the constant terms come.

use super::Regex;
use super::ask::ask;
use super::eliminate::Graph;
use super::simplify::{Simplifier, equality};
use crate::finite::remove_epsilon::without_epsilon;
use crate::finite::{Automaton, trim::useful_part};
use crate::machine::{State, StateId};
use crate::steps::{Blank, Steps};
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

struct System<'a> {
    graph: Graph,
    /// The state whose edges are the constant terms.
    constant: usize,
    simplifier: Simplifier<'a>,
}

pub fn arden(machine: &Automaton, order: &[String], budget: &Budget, steps: &mut Steps) -> Result<Regex> {
    // The theorem does not hold for a loop that can read nothing.
    let machine = useful_part(&without_epsilon(machine, budget, steps)?, steps)?;
    steps.start_from("Arden’s equations", &machine);
    let mut graph = Graph::of(&machine)?;
    let constant = graph.add_state(State::default());
    graph.add(constant, graph.start, Regex::epsilon());
    let mut system = System { graph, constant, simplifier: Simplifier::new(budget) };
    steps.step(|step| {
        step.say(prose!("Each state stands for the words that lead to it. Its equation has a term for each edge into it, and {} if it is the start.", Text::epsilon()));
        let task = prose!("Write each state’s equation. An edge into it from {} on {} gives the term {}, and the start has {}.", math!("P"), math!("a"), math!("P a"), Text::epsilon());
(0..constant).take(60).for_each(|state| _ = step.equation(system.equation(state)).ask(system.ask(state).task(task.clone())));
        let (equation, solution) = (math!("R = Q + RP"), math!("R = QP*"));
        step.say(prose!("Arden’s theorem: if {} does not match {}, the only solution of {} is {}.", math!("P"), Text::epsilon(), equation, solution));
    });
    let is_accepting = |state: usize| machine.states[state].accepting;
    let rank = |state: usize| order.iter().position(|name| machine.states[state].name == *name).unwrap_or(usize::MAX);
    let mut left: Vec<usize> = (0..constant).collect();
    while let Some(at) =
        (0..left.len()).min_by_key(|&at| (rank(left[at]), is_accepting(left[at]), system.graph.growth(left[at])))
    {
        budget.check()?;
        system.solve(left.remove(at), is_accepting, steps)?;
    }
    let accepting = || (0..constant).filter(|&state| is_accepting(state));
    let raw = Regex::union(accepting().filter_map(|state| system.graph.edges.get(&(constant, state)).cloned()));
    let regex = system.simplifier.simplified(raw.clone())?;
    steps.conclude(|step| {
        let states = Text::join(accepting().map(|state| system.graph.name(state)), &math!(" + "));
        step.say(prose!("The language is the union over the accepting states:"));
        step.equation(Text::join(
            [math!("L"), states, equality(&raw, &regex)].into_iter().filter(|side| !side.is_empty()),
            &math!(" = "),
        ));
        step.lit = accepting().map(StateId::new).collect();
        step.ask(ask(math!("L ="), regex.text(), &regex).task(prose!("Which expression is the language?")));
    });
    Ok(regex)
}

impl System<'_> {
    /// The right side of an equation, with the constant first and the state's own term last, as in Q + RP.
    fn side(&self, state: usize) -> Text {
        let mut terms: Vec<(usize, &Regex)> = self.graph.sources(state).collect();
        terms.sort_by_key(|&(from, _)| (from != self.constant, from == state));
        let term = |(from, label): (usize, &Regex)| match from == self.constant {
            true => label.text(),
            false => math!("{} {}", self.graph.name(from), label.factor_text()),
        };
        if terms.is_empty() { math!("∅") } else { Text::join(terms.into_iter().map(term), &math!(" + ")) }
    }

    fn equation(&self, state: usize) -> Text {
        math!("{} = {}", self.graph.name(state), self.side(state))
    }

    fn ask(&self, state: usize) -> Blank {
        let term = |(from, label): (usize, &Regex)| {
            let name =
                self.graph.states[from].iter().filter(|_| from != self.constant).map(|state| Symbol::new(&state.name));
            Regex::concat([Regex::word(&Vec::from_iter(name)), label.clone()])
        };
        let side = Regex::union(self.graph.sources(state).map(term));
        ask(math!("{} =", self.graph.name(state)), self.side(state), &side).about(&[StateId::new(state)])
    }

    fn simplify(&mut self, state: usize, steps: &Steps) -> Result<Text> {
        let raw = if steps.wanted() { self.equation(state) } else { Text::default() };
        for (from, label) in self.terms(state) {
            self.graph.edges.insert((from, state), self.simplifier.simplified(label)?);
        }
        Ok(if !steps.wanted() || raw == self.equation(state) { raw } else { math!("{} = {}", raw, self.side(state)) })
    }

    fn terms(&self, state: usize) -> Vec<(usize, Regex)> {
        self.graph.sources(state).map(|(from, label)| (from, label.clone())).collect()
    }

    /// Solves for `state`, and puts its solution into every equation that is still needed.
    fn solve(&mut self, state: usize, is_needed: impl Fn(usize) -> bool, steps: &mut Steps) -> Result<()> {
        let name = self.graph.name(state);
        if let Some(around) = self.graph.remove(state, state) {
            for (from, label) in self.terms(state) {
                self.graph.edges.insert((from, state), Regex::concat([label, around.star()]));
            }
            let equation = self.simplify(state, steps)?;
            steps.step(|step| {
                step.say(prose!("Solve for {} by Arden’s theorem, with {}:", name, math!("P = {}", around.text())));
                step.ask(self.ask(state).task(prose!("Solve for {} by Arden’s theorem.", name)));
                step.equation(equation).lit = vec![StateId::new(state)];
            });
        }
        let terms = self.terms(state);
        let users: Vec<(usize, Regex)> = self.graph.targets(state).map(|(to, label)| (to, label.clone())).collect();
        let mut equations = Vec::new();
        for (user, after) in &users {
            self.graph.remove(state, *user);
            terms.iter().for_each(|(from, label)| {
                _ = self.graph.add(*from, *user, Regex::concat([label.clone(), after.clone()]))
            });
            equations.push(self.simplify(*user, steps)?);
        }
        if !users.is_empty() {
            steps.step(|step| {
                step.say(prose!("Substitute {}:", self.equation(state)));
                users.iter().for_each(|&(user, _)| {
                    _ = step.ask(self.ask(user).task(prose!("Substitute {}.", self.equation(state))))
                });
                equations.into_iter().for_each(|equation| _ = step.equation(equation));
                step.lit = vec![StateId::new(state)];
            });
        }
        if !is_needed(state) {
            terms.iter().for_each(|(from, _)| _ = self.graph.remove(*from, state));
        }
        Ok(())
    }
}
