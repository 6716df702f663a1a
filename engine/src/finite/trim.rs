//! Removal of the states that play no part: unreachable ones and, in an automaton, dead ones.

use super::{Automaton, begin};
use crate::Result;
use crate::machine::index::{Index, flagged};
use crate::machine::{Machine, Move};
use crate::steps::Steps;
use crate::text::prose;

/// The start state always stays, so the empty language is one state with no moves.
pub fn trim<M: Move>(machine: &Machine<M>, steps: &mut Steps) -> Result<Machine<M>> {
    let index = begin("Trimming", machine, steps);
    let start = index.require_start()?;
    // Written out, because `other` would take over the symbols of the moves that go.
    let mut result: Machine<M> = index.to_machine();
    let mut keep = index.reachable();
    steps.step(|step| {
        step.lit = flagged(&keep, true);
        step.say(prose!("The start reaches {}.", index.set(&step.lit)));
    });
    if !M::KIND.has_output() {
        let live = index.live();
        steps.step(|step| {
            step.lit = flagged(&live, true);
            step.say(prose!("An accepting state can be reached from {}.", index.set(&step.lit)));
        });
        result.retain_moves(|step| live[step.to.index()]);
        keep.iter_mut().zip(live).for_each(|(kept, live)| *kept &= live);
    }
    keep[start.index()] = true;
    steps.step(|step| {
        step.lit = flagged(&keep, false);
        step.say(if step.lit.is_empty() {
            prose!("Every state is kept.")
        } else {
            prose!("Remove {}.", index.set(&step.lit))
        });
    });
    result.retain_states(&keep);
    let result = result.over(&index.alphabet);
    steps.end_in(&result);
    Ok(result)
}

/// `machine` itself if every state lies on a way from the start to acceptance, or else trimmed.
pub fn useful_part(machine: &Automaton, steps: &mut Steps) -> Result<Automaton> {
    let index = Index::new(machine);
    index.require_start()?;
    if index.reachable().contains(&false) || index.live().contains(&false) {
        trim(machine, steps)
    } else {
        Ok(machine.clone())
    }
}
