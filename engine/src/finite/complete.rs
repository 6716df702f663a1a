//! The trap state: adding it so that no move is missing, and leaving it out again.

use super::{Automaton, FiniteMove, begin};
use crate::machine::index::Index;
use crate::machine::names::Names;
use crate::machine::{State, StateId, Transition};
use crate::steps::Steps;
use crate::text::{Text, math, prose};

/// Sends every missing move to a trap state: one that the machine has already, or a new last state.
pub fn complete(machine: &Automaton, steps: &mut Steps) -> Automaton {
    let index = begin("Completing", machine, steps);
    let mut result: Automaton =
        if index.own_states == index.states.len() { machine.clone() } else { index.to_machine() };
    let lacking: Vec<StateId> = index.ids().filter(|&state| index.missing(state).next().is_some()).collect();
    if lacking.is_empty() {
        steps.say(|| prose!("Every state has a move on every symbol, so nothing changes."));
        steps.end_in(&result);
        return result;
    }
    let mut moves = Vec::new();
    let mut send = |from: StateId, to: StateId, columns: &mut dyn Iterator<Item = u32>| {
        moves.extend(columns.map(|column| Transition { from, to, label: FiniteMove(index.read(column)) }));
    };
    let trap = existing_trap(&index).unwrap_or_else(|| {
        let trap = result.add_state(new_trap(&index));
        send(trap, trap, &mut index.columns());
        trap
    });
    let name = result.state(trap).text();
    steps.say(|| prose!("Every missing move goes to {}, which rejects and is never left.", name));
    for from in lacking {
        send(from, trap, &mut index.missing(from));
        steps.step(|step| {
            for column in index.missing(from) {
                step.equation(math!("δ({}, {}) = {}", index.name(from), index.read(column).text(), name));
            }
            step.lit = vec![from];
        });
    }
    result.add_moves(moves);
    steps.end_in(&result);
    result
}

pub fn existing_trap(index: &Index) -> Option<StateId> {
    traps(index).find(|&trap| index.missing(trap).next().is_none())
}

pub fn new_trap(index: &Index) -> State {
    let rivals: Vec<State> = index.states.iter().filter(|state| state.name.starts_with("trap")).cloned().collect();
    State::named(Names::of(&rivals).fresh("trap"))
}

/// The rejecting states that no move leaves.
pub fn traps(index: &Index) -> impl Iterator<Item = StateId> {
    index.ids().filter(|&state| !index.state(state).accepting && index.arcs(state).iter().all(|arc| arc.to == state))
}

/// Leaves out the trap states that `is_unwanted` picks, with the moves into them. The start state stays.
pub fn without_traps(machine: Automaton, is_unwanted: impl Fn(&State) -> bool, steps: &mut Steps) -> Automaton {
    let index = Index::new(&machine);
    let traps: Vec<StateId> = traps(&index).filter(|&trap| is_unwanted(index.state(trap))).collect();
    if traps.is_empty() {
        return machine;
    }
    steps.start_from("Leaving out the trap state", &machine);
    steps.step(|step| {
        let names = Text::list(traps.iter().map(|&trap| index.name(trap)));
        step.say(prose!("No word is accepted from {}, so the moves into it are left out.", names)).lit = traps.clone();
    });
    let mut result = machine;
    result.retain_moves(|step| !traps.contains(&step.to));
    let keep: Vec<bool> = result.ids().map(|state| !traps.contains(&state) || result.start == Some(state)).collect();
    result.retain_states(&keep);
    let result = result.over(&index.alphabet);
    steps.end_in(&result);
    result
}
