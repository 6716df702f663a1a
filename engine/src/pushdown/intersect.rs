//! The product of a pushdown automaton and a DFA, which needs no second stack.

use indexmap::IndexSet;

use super::acceptance::to_final_state;
use super::equation::move_text;
use super::{Acceptance, Pda};
use crate::finite::minimise::complete_dfa;
use crate::finite::words::distances_to;
use crate::finite::{Automaton, FiniteMove};
use crate::machine::names::Names;
use crate::machine::{State, StateId, Transition};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

pub fn intersect(pda: &Pda, automaton: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Pda> {
    let by_state =
        if pda.settings.acceptance == Acceptance::FinalState { pda.clone() } else { to_final_state(pda, steps)? };
    let ((pda, start), dfa) = (by_state.explicit()?, complete_dfa(automaton, budget, steps)?);
    steps.start_from("The DFA", &dfa.to_machine::<FiniteMove>());
    steps.say(|| prose!("It runs beside the pushdown automaton, and stays where it is on a move that reads nothing."));
    steps.start_from("Product construction", &pda);
    steps.say(|| {
        prose!(
            "A state is a pair {}. Only pairs that can be reached are made, and none from which the DFA cannot accept.",
            math!("[p,q]")
        )
    });
    let to_end = distances_to(&dfa, |state| dfa.state(state).accepting);
    let next = |state: StateId, symbol: &Symbol| dfa.row(state)[dfa.alphabet.position(*symbol)?];
    let (mut pairs, mut names, mut moves) = (IndexSet::from([(start, dfa.start)]), Names::default(), Vec::new());
    let mut product = Pda::default();
    (product.start, product.settings) = (Some(StateId::new(0)), pda.settings.clone());
    let mut row = 0;
    while let Some(&(p, q)) = pairs.get_index(row) {
        let (from, first) = (StateId::new(row), moves.len());
        for step in pda.moves_from(p) {
            if let Some(q) = step.label.read.symbols().iter().try_fold(q, next).filter(|q| to_end[q.index()].is_some())
            {
                moves.push(Transition {
                    from,
                    to: StateId::new(pairs.insert_full((step.to, q)).0),
                    label: step.label.clone(),
                });
            }
        }
        budget.built(pairs.len(), "the product construction")?;
        for &(p, q) in &pairs[product.states.len()..] {
            let (p, q) = (pda.state(p), dfa.state(q));
            product.add_state(State {
                accepting: p.accepting && q.accepting,
                ..State::named(names.fresh(format!("[{},{}]", p.name, q.name)))
            });
        }
        steps.step(|step| {
            step.say(prose!(
                if moves.len() == first { "{} has no moves." } else { "The moves of {}:" },
                product.state(from).text()
            ));
            moves[first..].iter().take(60).for_each(|added| _ = step.equation(move_text(&product, added)));
            (step.lit, step.finished) = (vec![p], vec![from]);
        });
        row += 1;
    }
    product.add_moves(moves);
    steps.conclude(|step| {
        let accepting = Text::set(product.states.iter().filter(|state| state.accepting).map(State::text));
        step.say(prose!("A pair is accepting if both of its states are.")).equation(math!("F = {}", accepting));
    });
    steps.end_in(&product);
    Ok(product.over(&pda.alphabet().union(&dfa.alphabet)))
}
