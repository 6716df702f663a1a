//! The Boolean operations, on complete DFAs: the product of two, and the complement of one.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::combine::show_operands;
use super::determinise::announce;
use super::dfa::Dfa;
use super::minimise::complete_dfa;
use super::{Automaton, FiniteMove, row_title, table_header};
use crate::machine::names::Names;
use crate::machine::{Machine, State, StateId};
use crate::steps::Steps;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

#[derive(Clone, Copy)]
pub enum Rule {
    Either,
    Both,
    OnlyFirst,
}

/// The reachable pairs of states, accepting by `rule`.
pub fn product(operands: [&Automaton; 2], rule: Rule, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    let alphabet = operands[0].alphabet().union(&operands[1].alphabet());
    let mut prepare = |machine: &Automaton| {
        let widened =
            Machine::new(machine.states.clone(), machine.start, machine.explicit_moves().to_vec()).over(&alphabet);
        complete_dfa(&widened, budget, steps)
    };
    let (first, second) = (prepare(operands[0])?, prepare(operands[1])?);
    let mut pairs: IndexSet<(StateId, StateId), FxBuildHasher> = [(first.start, second.start)].into_iter().collect();
    let (mut next, mut row) = (Vec::new(), 0);
    while let Some(&(p, q)) = pairs.get_index(row) {
        let targets = first.row(p).iter().zip(second.row(q)).map(|(p, q)| p.zip(*q));
        next.extend(targets.map(|pair| pair.map(|pair| StateId::new(pairs.insert_full(pair).0))));
        budget.built(pairs.len(), "the product construction")?;
        row += 1;
    }
    let mut names = Names::default();
    let state = |&(p, q): &(StateId, StateId)| {
        let (p, q) = (first.state(p), second.state(q));
        let accepting = match rule {
            Rule::Either => p.accepting || q.accepting,
            Rule::Both => p.accepting && q.accepting,
            Rule::OnlyFirst => p.accepting && !q.accepting,
        };
        State { accepting, ..State::named(names.fresh(format!("[{},{}]", p.name, q.name))) }
    };
    let dfa =
        Dfa { alphabet, states: pairs.iter().map(state).collect(), start: StateId::new(0), next, outputs: Vec::new() };
    if steps.is_recording() {
        show_operands("Product construction", [&first.to_machine(), &second.to_machine()], steps);
        explain(&dfa, rule, steps);
        steps.result(dfa.states.len(), || dfa.to_machine::<FiniteMove>().sketch());
    }
    Ok(dfa)
}

fn explain(dfa: &Dfa, rule: Rule, steps: &mut Steps) {
    let list_rows = |steps: &mut Steps, rows: std::ops::Range<usize>| {
        rows.map(StateId::new)
            .for_each(|id| steps.row(|| vec![row_title(&dfa.name(id), id == dfa.start, dfa.state(id).accepting)]));
    };
    steps.table(|| table_header(math!("δ"), &dfa.alphabet));
    steps.step(|step| {
        let [one, two] = [1, 2].map(Text::lowered);
        step.say(prose!("The product runs both at once, from {}.", dfa.name(dfa.start)));
        step.equation(math!("δ([p,q], a) = [δ{}(p, a), δ{}(q, a)]", one, two)).found = vec![dfa.start];
    });
    let mut listed = 1;
    list_rows(steps, 0..listed);
    for id in dfa.ids().take(1000) {
        let row = || dfa.row(id).iter().flatten().copied();
        let found = row().map(|to| to.index() + 1).fold(listed, usize::max);
        steps.step(|step| {
            row().enumerate().for_each(|(column, to)| {
                _ = step.equation(math!("δ({}, {}) = {}", dfa.name(id), dfa.symbol(column), dfa.name(to)))
            });
            announce(step, (listed..found).map(StateId::new).collect(), |id| dfa.name(id));
            step.finished = vec![id];
        });
        steps.cells(id.index(), 1, || row().map(|to| dfa.name(to)).collect());
        list_rows(steps, listed..found);
        listed = found;
    }
    steps.step(|step| {
        step.say(prose!(match rule {
            Rule::Either => "A pair is accepting if either of its states is.",
            Rule::Both => "A pair is accepting if both of its states are.",
            Rule::OnlyFirst => "A pair is accepting if its first state is and its second is not.",
        }));
        step.equation(math!("F = {}", dfa.set(&dfa.ids().filter(|&id| dfa.state(id).accepting).collect::<Vec<_>>())));
    });
}

/// All other words over the alphabet of `machine`.
pub fn complement(machine: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    let mut dfa = complete_dfa(machine, budget, steps)?;
    steps.section("Swapping accepting and rejecting states");
    steps.source(dfa.states.len(), || dfa.to_machine::<FiniteMove>().sketch());
    dfa.states.iter_mut().for_each(|state| state.accepting ^= true);
    steps.step(|step| {
        step.lit = dfa.ids().filter(|&id| dfa.state(id).accepting).collect();
        let alphabet = Text::set(dfa.alphabet.iter().map(Text::symbol));
        step.say(prose!(
            "In a complete DFA every word over {} ends in just one state, so swapping them swaps every verdict.",
            alphabet
        ));
        step.equation(math!("F′ = Q − F = {}", dfa.set(&step.lit)));
    });
    steps.result(dfa.states.len(), || dfa.to_machine::<FiniteMove>().sketch());
    Ok(dfa)
}
