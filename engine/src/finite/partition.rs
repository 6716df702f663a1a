//! Refinement in rounds, π0, π1, …, as courses teach it (Moore's algorithm).
//!
//! It can take n rounds of n·k work, so it runs only while its steps are being kept; otherwise
//! [`hopcroft`](super::hopcroft) finds the same classes.

use super::dfa::Dfa;
use super::minimise::{Classes, blocks, first_classes, numbered};
use crate::machine::{Kind, StateId};
use crate::steps::{Blank, Steps};
use crate::text::{Text, math, prose};

/// A partition of more states would not fit on a page.
pub const MOST_STATES_EXPLAINED: usize = 60;

/// The classes of equivalent states, or `None` if the steps are not wanted to the end.
pub fn explained_classes(dfa: &Dfa, kind: Kind, steps: &mut Steps) -> Option<Classes> {
    if dfa.states.len() > MOST_STATES_EXPLAINED {
        steps.cut();
    }
    if !steps.wanted() {
        return None;
    }
    let mut classes = first_classes(dfa);
    steps.table(|| vec![prose!("Round"), prose!("Blocks")]);
    steps.step(|step| {
        step.say(prose!(match kind {
            Kind::Mealy => "First group the states that give the same output on every symbol.",
            Kind::Moore => "First group the states by their output, and by which moves they have.",
            _ => "First part the accepting states from the others.",
        }));
        let apart = prose!(if kind.has_output() {
            "Only the outputs, and which moves exist, count here."
        } else {
            "Only acceptance counts here."
        });
        step.ask(ask_round(dfa, &classes, 0, apart).task(prose!("Write the first partition, as in {A, B} {C}.")));
        step.equation(math!("{} = {{}}", pi(0), listed(dfa, &classes)));
        step.lit = dfa.ids().filter(|&state| dfa.state(state).accepting).collect();
    });
    steps.row(|| vec![pi(0), listed(dfa, &classes)]);
    let mut round = 0;
    while steps.wanted() {
        round += 1;
        let class_of = |to: &Option<StateId>| to.map(|to| classes[to.index()]);
        let signature =
            |state: StateId| (classes[state.index()], dfa.row(state).iter().map(class_of).collect::<Vec<_>>());
        let refined = numbered(dfa.ids().map(signature));
        let apart =
            prose!("Two states of one block part when a symbol takes them into different blocks of {}.", pi(round - 1));
        let mut blank = Some(
            ask_round(dfa, &refined, round, apart).task(prose!("Refine {} once. It may stay as it is.", pi(round - 1))),
        );
        explain_splits(dfa, [&classes, &refined], round, &mut blank, steps);
        let stable = refined == classes;
        steps.step(|step| {
            step.blanks.extend(blank);
            step.equation(math!("{} = {{}}", pi(round), listed(dfa, &refined)));
            if stable {
                let same = math!("{} = {}", pi(round), pi(round - 1));
                step.say(prose!("No block splits, so {}. The states in each block are equivalent.", same));
            }
        });
        steps.row(|| vec![pi(round), listed(dfa, &refined)]);
        if stable {
            return Some(classes);
        }
        classes = refined;
    }
    None
}

fn ask_round(dfa: &Dfa, classes: &Classes, round: usize, apart: Text) -> Blank {
    Blank::partition(math!("{} =", pi(round)), listed(dfa, classes), apart).in_cell(round, 1)
}

/// The first split would give the round away, so it takes `blank`.
fn explain_splits(
    dfa: &Dfa,
    [before, after]: [&Classes; 2],
    round: usize,
    blank: &mut Option<Blank>,
    steps: &mut Steps,
) {
    let (old_blocks, new_blocks) = (blocks(before), blocks(after));
    for (class, block) in old_blocks.iter().enumerate() {
        let parts: Vec<&Vec<StateId>> = new_blocks.iter().filter(|part| before[part[0].index()] == class).collect();
        if parts.len() < 2 {
            continue;
        }
        steps.step(|step| {
            let into = Text::list(parts.iter().map(|part| dfa.set(part)));
            step.say(prose!(
                "{} splits into {}, as they move into different blocks of {}:",
                dfa.set(block),
                into,
                pi(round - 1)
            ));
            let target = |part: &[StateId], column: usize| dfa.row(part[0])[column].map(|to| before[to.index()]);
            let differs = |&column: &usize| parts.iter().any(|part| target(part, column) != target(parts[0], column));
            for part in &parts {
                let moves = (0..dfa.width()).filter(differs).filter_map(|column| {
                    let block = dfa.set(&old_blocks[target(part, column)?]);
                    Some(prose!("on {} into {}", dfa.symbol(column), block))
                });
                let states = Text::list(part.iter().map(|&state| dfa.name(state)));
                step.equation(prose!("{}: {}", states, Text::join(moves, &prose!("; "))));
            }
            step.blanks.extend(blank.take());
            step.lit = block.clone();
        });
    }
}

fn pi(round: usize) -> Text {
    math!("π{}", Text::lowered(round))
}

fn listed(dfa: &Dfa, classes: &Classes) -> Text {
    Text::list(blocks(classes).iter().map(|block| dfa.set(block)))
}
