//! Changes how a pushdown automaton accepts. Both ways put a new symbol under the stack, so that the new machine can
//! tell when the old one's stack is empty, and never empties its own by accident.

use super::equation::move_text;
use super::{Acceptance, Pda, StackMove, stack_move, swap};
use crate::Result;
use crate::machine::names::Names;
use crate::machine::{Read, State, StateId, Swap, Transition};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};

fn add(pda: &mut Pda, moves: Vec<Transition<StackMove>>, sentence: Text, steps: &mut Steps) {
    steps.step(|step| {
        step.say(sentence).finished = moves.iter().map(|step| step.from).collect();
        moves.iter().take(60).for_each(|added| _ = step.equation(move_text(pda, added)));
    });
    pda.add_moves(moves);
}

/// A copy with a new start that pushes the old first symbols over a new one. Returns that symbol, and a new last state.
fn with_guard(source: &Pda, last: &str, steps: &mut Steps) -> Result<(Pda, Symbol, StateId)> {
    let ((mut pda, old), mut names, guard) = (source.explicit()?, Names::of(&source.states), source.fresh_symbol("X0"));
    let (start, end) = (pda.add_state(State::named(names.fresh("p0"))), pda.add_state(State::named(names.fresh(last))));
    let swaps: Vec<Swap> =
        pda.settings.bottoms.iter().map(|bottom| swap(&[guard], &[bottom.as_slice(), &[guard]].concat())).collect();
    pda.settings.bottoms.fill(Some(guard));
    pda.start = Some(start);
    steps.step(|step| step.say(prose!("All the old moves stay.")).finished = source.ids().collect());
    let sentence = prose!(
        "The stack now starts with the new symbol {}. A new start sets the old machine going above it:",
        Text::symbol(guard)
    );
    add(&mut pda, vec![stack_move(start, Read::Epsilon, swaps, old)], sentence, steps);
    Ok((pda, guard, end))
}

fn unchanged(pda: &Pda, steps: &mut Steps) -> Pda {
    steps.say(|| prose!("It accepts in that way already."));
    steps.end_in(pda);
    pda.clone()
}

pub fn to_empty_stack(source: &Pda, steps: &mut Steps) -> Result<Pda> {
    steps.start_from("From final state to empty stack", source);
    if source.settings.acceptance == Acceptance::EmptyStack {
        return Ok(unchanged(source, steps));
    }
    let (mut pda, _, drain) = with_guard(source, "p_e", steps)?;
    let accepting = source.ids().filter(|&state| source.state(state).accepting);
    let moves = accepting.map(|from| stack_move(from, Read::Epsilon, [], drain)).collect();
    let sentence = prose!("From each accepting state it may go to the new state {}:", pda.state(drain).text());
    add(&mut pda, moves, sentence, steps);
    let popping = |stack: usize| {
        let pushed = pda.moves().iter().flat_map(|step| step.label.swaps[stack].push.clone());
        let pop = move |symbol: Symbol| {
            (0..=stack).map(move |at| if at == stack { swap(&[symbol], &[]) } else { Swap::default() })
        };
        pushed
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .map(move |symbol| stack_move(drain, Read::Epsilon, pop(symbol), drain))
    };
    let moves = (0..pda.stack_count()).flat_map(popping).collect();
    add(&mut pda, moves, prose!("There it pops everything. No state needs to be accepting any more."), steps);
    pda.states.iter_mut().for_each(|state| state.accepting = false);
    pda.settings.acceptance = Acceptance::EmptyStack;
    steps.end_in(&pda);
    Ok(pda)
}

pub fn to_final_state(source: &Pda, steps: &mut Steps) -> Result<Pda> {
    steps.start_from("From empty stack to final state", source);
    if source.settings.acceptance == Acceptance::FinalState {
        return Ok(unchanged(source, steps));
    }
    let pda = guarded(source, Acceptance::FinalState, steps)?;
    steps.end_in(&pda);
    Ok(pda)
}

/// For a machine that accepts by empty stack: one whose stack is empty only in a last state, which has no moves. It has
/// the same language by either `acceptance`.
pub fn guarded(source: &Pda, acceptance: Acceptance, steps: &mut Steps) -> Result<Pda> {
    let (mut pda, guard, end) = with_guard(source, "pf", steps)?;
    let pops = vec![swap(&[guard], &[]); pda.stack_count()];
    let moves = source.ids().map(|from| stack_move(from, Read::Epsilon, pops.clone(), end)).collect();
    let sentence =
        "{} is on top just when the old stack would be empty. So every state may pop it and go to the new state {}:";
    let sentence = prose!(sentence, Text::symbol(guard), pda.state(end).text());
    add(&mut pda, moves, sentence, steps);
    pda.ids()
        .for_each(|state| pda.states[state.index()].accepting = state == end && acceptance == Acceptance::FinalState);
    pda.settings.acceptance = acceptance;
    Ok(pda)
}
