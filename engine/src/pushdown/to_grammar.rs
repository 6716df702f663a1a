//! From a pushdown automaton to a grammar. The variable [p,X,q] derives the words on which the automaton goes from p to
//! q and, in all, pops X.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::acceptance::{guarded, to_empty_stack};
use super::equation::move_text;
use super::{Acceptance, Pda, StackMove, stack_move, swap};
use crate::grammar::Letter;
use crate::grammar::cfg::{Body, Cfg, Fresh, Tally, rule_line};
use crate::grammar::stage::Stage;
use crate::grammar::useless::remove_useless;
use crate::machine::names::Names;
use crate::machine::{Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::symbol::{Symbol, spelling};
use crate::text::{Text, math, prose};
use crate::{Budget, Error, Result};

/// If there would be more rules than this, those with a variable that derives nothing are never written.
const MOST_RULES_IN_FULL: usize = 300;
/// A move that pushes more is split, since its rules grow as the number of states to the power of this.
const LONGEST_PUSH: usize = 3;

/// For a state and a top symbol, the states in which that symbol may come to be popped.
type Exits = BTreeMap<(StateId, Symbol), BTreeSet<StateId>>;

pub fn to_grammar(source: &Pda, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    if source.stack_count() > 1 {
        return Err(Error::input(
            "an automaton with two stacks is as strong as a Turing machine, and has no context-free grammar",
        ));
    }
    let pda = popping_one(by_empty_stack(source, steps)?, budget, steps)?;
    let ((pda, start), bottom) = (pda.explicit()?, pda.settings.bottoms[0].unwrap_or_else(|| Symbol::new("Z0")));
    let rules = |step: &Transition<StackMove>| pda.states.len().saturating_pow(step.label.swaps[0].push.len() as u32);
    let is_in_full = pda.moves().iter().map(rules).fold(pda.states.len(), usize::saturating_add) <= MOST_RULES_IN_FULL;
    let exits = if is_in_full { all_exits(&pda) } else { real_exits(&pda, budget)? };
    steps.start_from("A variable for each way to pop a symbol", &pda);
    let (mut stage, mut tally, mut names) =
        (Stage::within(steps), Tally::new("the grammar of the automaton", budget), Triples::new(&pda));
    let mut cfg = Cfg::starting_at(names.fresh.named("S"));
    for &end in exits.get(&(start, bottom)).into_iter().flatten() {
        cfg.add(cfg.start, vec![Letter::Variable(names.of(start, bottom, end))]);
    }
    stage.step(&[cfg.start], |step| {
        step.say(prose!("{} derives the words that lead from {} to {} and pop {}. A word is accepted if it pops the first symbol:", math!("[p,X,q]"), math!("p"), math!("q"), math!("X")));
        step.equation(cfg.line(cfg.start)).lit = vec![start];
        step.say(prose!(match is_in_full {
            true => "A move gives a rule for each choice of the states in which its pushed symbols are popped.",
            false => "A move gives a rule for each choice of the states in which its pushed symbols can be popped. The other choices, which are many, derive nothing.",
        }));
    });
    for step in pda.moves() {
        let swap = &step.label.swaps[0];
        let mut partial: Vec<(StateId, Body)> =
            vec![(step.to, step.label.read.symbols().iter().copied().map(Letter::Terminal).collect())];
        for &symbol in &swap.push {
            let mut longer = Vec::new();
            for (from, body) in &partial {
                for &to in exits.get(&(*from, symbol)).into_iter().flatten() {
                    longer.push((
                        to,
                        tally.count([&body[..], &[Letter::Variable(names.of(*from, symbol, to))]].concat())?,
                    ));
                }
            }
            partial = longer;
        }
        let made: Vec<(Symbol, Body)> =
            partial.into_iter().map(|(end, body)| (names.of(step.from, swap.pop[0], end), body)).collect();
        stage.step(&made.iter().map(|rule| rule.0).collect::<Vec<_>>(), |written| {
            written.say(prose!(
                if made.is_empty() { "{} gives no rule that derives a word." } else { "{} gives" },
                move_text(&pda, step)
            ));
            made.iter().take(60).for_each(|(variable, body)| _ = written.equation(rule_line(*variable, [body])));
            made.get(60).into_iter().for_each(|_| _ = written.equation(math!("…")));
            written.lit = vec![step.from, step.to];
        });
        made.into_iter().for_each(|(variable, body)| cfg.add(variable, body));
    }
    let cfg = stage.end(cfg);
    Ok(remove_useless(&cfg, steps))
}

/// It accepts by empty stack, has a first symbol, and never moves on an empty stack.
fn by_empty_stack(pda: &Pda, steps: &mut Steps) -> Result<Pda> {
    if pda.settings.acceptance == Acceptance::FinalState {
        return to_empty_stack(pda, steps);
    }
    if pda.settings.bottoms[0].is_some() && pda.moves().iter().all(|step| step.label.swaps[0].pop.len() == 1) {
        return Ok(pda.clone());
    }
    steps.start_from("A symbol under the stack", pda);
    let guarded = guarded(pda, Acceptance::EmptyStack, steps)?;
    steps.end_in(&guarded);
    Ok(guarded)
}

/// Each move pops just one symbol, and pushes few.
fn popping_one(source: Pda, budget: &Budget, steps: &mut Steps) -> Result<Pda> {
    let (source, _) = source.explicit()?;
    let longest = if source.states.len() == 1 { usize::MAX } else { LONGEST_PUSH };
    let is_plain =
        |step: &Transition<StackMove>| step.label.swaps[0].pop.len() == 1 && step.label.swaps[0].push.len() <= longest;
    if source.moves().iter().all(is_plain) {
        return Ok(source);
    }
    steps.start_from("Moves that pop one symbol", &source);
    steps.step(|step| {
        step.say(prose!("A move that pops nothing pops any symbol, and pushes it back. One that pops several, or pushes many, becomes a chain."));
        step.found = source.ids().collect();
    });
    let (mut pda, mut names, symbols, mut moves) =
        (source.clone(), Names::of(&source.states), source.stack_alphabet(), Vec::new());
    for step in source.moves().iter().filter(|step| !is_plain(step)) {
        let (own, first) = (&step.label.swaps[0], moves.len());
        let swaps = if own.pop.is_empty() {
            symbols.iter().map(|top| swap(&[top], &[&own.push[..], &[top]].concat())).collect()
        } else {
            vec![own.clone()]
        };
        for mut left in swaps {
            let (mut from, mut read) = (step.from, step.label.read.clone());
            while left.pop.len() > 1 || left.push.len() > longest {
                // The lowest symbols are pushed first, and the top one of them is popped again by the next link.
                let keep = if left.pop.len() > 1 { left.push.len() } else { left.push.len() - longest };
                let (link, to) =
                    (swap(&left.pop[..1], &left.push[keep..]), pda.add_state(State::named(names.numbered())));
                left = if left.pop.len() > 1 {
                    swap(&left.pop[1..], &left.push)
                } else {
                    swap(&left.push[keep..=keep], &left.push[..=keep])
                };
                moves.push(stack_move(
                    std::mem::replace(&mut from, to),
                    std::mem::replace(&mut read, Read::Epsilon),
                    [link],
                    to,
                ));
                budget.built(pda.states.len(), "splitting the moves")?;
            }
            moves.push(stack_move(from, read, [left], step.to));
        }
        steps.step(|written| {
            written.say(prose!("{} becomes", move_text(&source, step))).lit = vec![step.from, step.to];
            written.equation(Text::list(moves[first..].iter().map(|added| move_text(&pda, added))));
        });
    }
    pda.retain_moves(is_plain);
    pda.add_moves(moves);
    steps.end_in(&pda);
    Ok(pda)
}

fn all_exits(pda: &Pda) -> Exits {
    let symbols = pda.stack_alphabet();
    pda.ids().flat_map(|state| symbols.iter().map(move |symbol| ((state, symbol), pda.ids().collect()))).collect()
}

/// The least sets that the moves force.
fn real_exits(pda: &Pda, budget: &Budget) -> Result<Exits> {
    let (mut exits, mut has_grown) = (Exits::new(), true);
    while std::mem::take(&mut has_grown) {
        for step in pda.moves() {
            budget.check()?;
            let swap = &step.label.swaps[0];
            let after = |states: BTreeSet<StateId>, &symbol: &Symbol| {
                states.into_iter().filter_map(|state| exits.get(&(state, symbol))).flatten().copied().collect()
            };
            let ends = swap.push.iter().fold(BTreeSet::from([step.to]), after);
            let known = exits.entry((step.from, swap.pop[0])).or_default();
            has_grown |= !ends.is_subset(known);
            known.extend(ends);
        }
    }
    Ok(exits)
}

/// The names of the variables.
struct Triples<'a> {
    pda: &'a Pda,
    fresh: Fresh,
    known: FxHashMap<(StateId, Symbol, StateId), Symbol>,
}

impl<'a> Triples<'a> {
    fn new(pda: &'a Pda) -> Self {
        Self { pda, fresh: Fresh::default(), known: FxHashMap::default() }
    }

    fn of(&mut self, from: StateId, symbol: Symbol, to: StateId) -> Symbol {
        // What a rule's own signs could be made of is left out; primes keep the names apart.
        let plain = |name: &str| {
            name.replace(['[', '{'], "(")
                .replace([']', '}'], ")")
                .replace(|c: char| c.is_whitespace() || "|\"<>→\\".contains(c), "")
        };
        *self.known.entry((from, symbol, to)).or_insert_with(|| {
            let [from, to] = [from, to].map(|state| plain(&self.pda.state(state).name));
            self.fresh.named(&spelling::canonical(&format!("[{from},{},{to}]", plain(symbol.as_str()))))
        })
    }
}
