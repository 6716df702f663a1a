//! Right- and left-linear grammars, to and from automata. A variable is a state, and a rule is a move.

use rustc_hash::FxHashMap;

use super::{Grammar, Letter, Rule};
use crate::finite::remove_epsilon::without_epsilon;
use crate::finite::{Automaton, FiniteMove, trim::useful_part};
use crate::machine::names::Names;
use crate::machine::{Machine, Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Error, Result};

/// The end of a right side at which its one variable may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

/// The variable and the terminals of a rule's right side, if the rule is linear on `side`.
fn split(rule: &Rule, side: Side) -> Option<(Option<Symbol>, Vec<Symbol>)> {
    let [Letter::Variable(_)] = rule.left[..] else { return None };
    let (variable, word) = match (side, &rule.right[..]) {
        (Side::Right, [word @ .., Letter::Variable(variable)])
        | (Side::Left, [Letter::Variable(variable), word @ ..]) => (Some(*variable), word),
        (_, word) => (None, word),
    };
    Some((variable, word.iter().map(Letter::terminal).collect::<Option<_>>()?))
}

/// The error is the clause that says which rules keep the grammar from being regular.
pub fn side_of(grammar: &Grammar) -> std::result::Result<Side, Text> {
    let breaking = |side: Side| grammar.rules.iter().find(|rule| split(rule, side).is_none());
    let neither = grammar.rules.iter().find(|rule| split(rule, Side::Right).or(split(rule, Side::Left)).is_none());
    match (breaking(Side::Right), breaking(Side::Left), neither) {
        (None, ..) => Ok(Side::Right),
        (_, None, _) => Ok(Side::Left),
        (.., Some(rule)) => Err(prose!("{} is neither right-linear nor left-linear", rule.text())),
        (Some(left), Some(right), None) => {
            Err(prose!("{} is right-linear, but {} is left-linear", right.text(), left.text()))
        }
    }
}

pub fn to_automaton(grammar: &Grammar, steps: &mut Steps) -> Result<Automaton> {
    let side = side_of(grammar).map_err(|why| Error::input(format!("this takes a regular grammar, and {why}")))?;
    let variables = grammar.variables();
    let ids: FxHashMap<Symbol, StateId> = variables.iter().copied().zip((0..).map(StateId::new)).collect();
    let mut states: Vec<State> = variables.iter().map(|variable| State::named(variable.as_str())).collect();
    let (own, extra) = (StateId::new(0), StateId::new(states.len()));
    let needs_extra = side == Side::Left
        || grammar.rules.iter().any(|rule| rule.right.last().is_some_and(|last| last.terminal().is_some()));
    states.extend(
        needs_extra.then(|| State::named(Names::of(&states).fresh(if side == Side::Right { "qf" } else { "q0" }))),
    );
    if needs_extra {
        states[if side == Side::Right { extra } else { own }.index()].accepting = true;
    }
    steps.section("From rules to moves");
    steps.source(grammar.listing_size(), || grammar.listing());
    steps.step(|step| {
        step.say(prose!("The grammar is {}-linear.", prose!(if side == Side::Right { "right" } else { "left" })));
        let (start, new) = (states[0].text(), states.get(extra.index()).map(State::text));
        step.say(match (side, new) {
            (Side::Left, Some(new)) => prose!("Each variable is a state, and {} accepts. Words are read from the new start {}.", start, new),
            (_, Some(new)) => prose!("Each variable is a state, and {} is the start. A rule with no variable leads to the new accepting state {}.", start, new),
            (_, None) => prose!("Each variable is a state, and {} is the start.", start),
        });
        step.found = (0..states.len()).map(StateId::new).collect();
    });
    let mut moves = Vec::new();
    for (rule, (variable, word)) in grammar.rules.iter().filter_map(|rule| Some((rule, split(rule, side)?))) {
        let (left, other) = (ids[&rule.left[0].symbol()], variable.map_or(extra, |variable| ids[&variable]));
        if side == Side::Right && rule.right.is_empty() {
            states[left.index()].accepting = true;
            steps.say(|| prose!("{} makes {} accepting.", rule.text(), states[left.index()].text()));
            continue;
        }
        let (from, to) = if side == Side::Right { (left, other) } else { (other, left) };
        let step =
            || math!("{} ∈ δ({}, {})", states[to.index()].text(), states[from.index()].text(), Text::word(&word));
        steps.step(|made| made.equation(prose!("{} gives {}", rule.text(), step())).finished = vec![from]);
        moves.push(Transition { from, to, label: FiniteMove(Read::word(&word)) });
    }
    let machine = Machine::new(states, Some(if side == Side::Right { own } else { extra }), moves);
    steps.end_in(&machine);
    Ok(machine)
}

/// A grammar with no ε-rule, but for one of a start variable that stands on no right side.
pub fn from_automaton(machine: &Automaton, side: Side, budget: &Budget, steps: &mut Steps) -> Result<Grammar> {
    let machine = useful_part(&without_epsilon(machine, budget, steps)?, steps)?;
    steps.start_from("From moves to rules", &machine);
    let (start, accepting): (Vec<StateId>, Vec<StateId>) =
        (machine.start.into_iter().collect(), machine.ids().filter(|&state| machine.state(state).accepting).collect());
    let has_epsilon = start.iter().any(|start| accepting.contains(start));
    // A left-linear grammar follows the moves backwards, from the accepting states to the start.
    let (roots, ends) = if side == Side::Right { (start, accepting) } else { (accepting, start) };
    let mut ways: Vec<Vec<(Read, StateId)>> = vec![Vec::new(); machine.states.len()];
    for step in machine.explicit_moves().iter().cloned() {
        let (owner, other) = if side == Side::Right { (step.from, step.to) } else { (step.to, step.from) };
        ways[owner.index()].push((step.label.0, other));
    }
    ways.iter_mut().for_each(|ways| ways.sort());
    let mut is_used = vec![false; ways.len()];
    ways.iter().flatten().for_each(|(_, other)| is_used[other.index()] = !ways[other.index()].is_empty());
    let own_root = roots.first().copied().filter(|root| roots.len() == 1 && !(has_epsilon && is_used[root.index()]));
    let (alphabet, count) = (machine.alphabet(), ways.len());
    let letters = "SABCDEFGHIJKLMNPQRTUVWXYZ".chars().map(String::from).take(if count < 24 { usize::MAX } else { 1 });
    let mut free = letters
        .chain((1..).map(|number| format!("A{number}")))
        .filter(|name| !alphabet.has(name))
        .map(|name| Symbol::new(&name));
    let first = free.next().unwrap_or_else(|| Symbol::new("S"));
    let variables: Vec<Option<Symbol>> =
        machine
            .ids()
            .map(|state| {
                if Some(state) == own_root {
                    Some(first)
                } else {
                    is_used[state.index()].then(|| free.next()).flatten()
                }
            })
            .collect();
    let rules_of = |left: Symbol, state: StateId| {
        let rule = |read: &Read, variable: Option<Symbol>| {
            let mut right: Vec<Letter> = read.symbols().iter().copied().map(Letter::Terminal).collect();
            variable.into_iter().for_each(|variable| {
                right.insert(if side == Side::Right { right.len() } else { 0 }, Letter::Variable(variable))
            });
            Rule { left: vec![Letter::Variable(left)], right }
        };
        let both = |(read, other): &(Read, StateId)| {
            let going_on =
                variables[other.index()].filter(|_| is_used[other.index()]).map(|variable| rule(read, Some(variable)));
            going_on.into_iter().chain(ends.binary_search(other).is_ok().then(|| rule(read, None)))
        };
        ways[state.index()].iter().flat_map(both).collect::<Vec<Rule>>()
    };
    steps.step(|step| {
        let named = machine.ids().filter_map(|state| Some(prose!("{} for {}", Text::symbol(variables[state.index()]?), machine.state(state).text())));
        step.say(match side {
            Side::Right => prose!("A variable derives the words that lead from its state to acceptance. A move from {} to {} on {} gives {}, and {} if it ends in an accepting state.", math!("A"), math!("B"), math!("a"), math!("A → aB"), math!("A → a")),
            Side::Left => prose!("A variable derives the words that lead from the start to its state. A move from {} to {} on {} gives {}, and {} if it comes from the start.", math!("A"), math!("B"), math!("a"), math!("B → Aa"), math!("B → a")),
        });
        Some(Text::list(named)).filter(|named| !named.is_empty()).into_iter().for_each(|named| _ = step.say(prose!("Write {}.", named)));
    });
    let owners = machine
        .ids()
        .filter(|&state| Some(state) != own_root)
        .filter_map(|state| Some((variables[state.index()]?, state)));
    let mut rules: indexmap::IndexSet<Rule> = indexmap::IndexSet::new();
    for (left, state) in
        roots.iter().map(|&root| (first, root)).chain(owners).filter(|(_, state)| !ways[state.index()].is_empty())
    {
        let made = Grammar { start: left, rules: rules_of(left, state) };
        steps.step(|step| {
            step.say(prose!(
                if side == Side::Right { "The moves from {}:" } else { "The moves into {}:" },
                machine.state(state).text()
            ));
            step.equation(made.lines().remove(0)).lit = vec![state];
        });
        rules.extend(made.rules);
    }
    if has_epsilon {
        let rule = Rule { left: vec![Letter::Variable(first)], right: Vec::new() };
        steps.say(|| prose!("The start state accepts, so {}.", rule.text()));
        rules.insert(rule);
    }
    let grammar = Grammar { start: first, rules: rules.into_iter().collect() };
    steps.say(|| prose!("The start variable is {}.", Text::symbol(first)));
    steps.result(grammar.listing_size(), || grammar.listing());
    Ok(grammar)
}
