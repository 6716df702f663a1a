//! Minimisation of DFAs, Mealy and Moore machines: drop what is unreachable, then merge equivalent states.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::complete::{complete, existing_trap, new_trap};
use super::determinise::{Subsets, determinise_indexed};
use super::dfa::Dfa;
use super::{Automaton, FiniteMove, announce_index, begin, hopcroft, pair_table, partition};
use crate::machine::index::{Index, flagged};
use crate::machine::names::{MOST_STATES_NAMED, Names, Naming, set_name};
use crate::machine::{Kind, Machine, Move, State, StateId};
use crate::steps::{Blank, Steps};
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// A larger class is named after its first member.
const LARGEST_NAMED_CLASS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Equivalence {
    Partition,
    PairTable,
}

/// The class of each state. Classes are numbered from 0 in the order of their first members.
pub type Classes = Vec<usize>;

/// The smallest complete DFA for the language of `machine`.
pub fn minimise(machine: &Automaton, method: Equivalence, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    match table(machine, budget, steps)? {
        Table::Given(dfa) => merge_equivalent::<FiniteMove>(dfa, method, budget, steps),
        Table::Subsets(dfa) => merge_reachable::<FiniteMove>(dfa, method, budget, steps),
    }
}

/// A complete DFA for the language of `machine`, by the shortest way.
pub fn complete_dfa(machine: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    let (Table::Given(dfa) | Table::Subsets(dfa)) = table(machine, budget, steps)?;
    Ok(dfa)
}

enum Table {
    Given(Dfa),
    /// It has no unreachable states.
    Subsets(Dfa),
}

fn table(machine: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Table> {
    if let Some(dfa) = Dfa::of_complete(machine) {
        steps.start_from("", machine);
        return Ok(Table::Given(dfa));
    }
    let index = Index::new(machine);
    if !index.is_deterministic() {
        return determinise_indexed(machine, index, Subsets::Reachable, budget, steps).map(Table::Subsets);
    }
    let mut dfa = Dfa::new(&index)?;
    if dfa.next.contains(&None) {
        steps.is_recording().then(|| complete(machine, steps));
        let trap = existing_trap(&index).unwrap_or_else(|| {
            dfa.states.push(new_trap(&index));
            dfa.next.resize(dfa.states.len() * dfa.width(), None);
            StateId::new(dfa.states.len() - 1)
        });
        dfa.next.iter_mut().for_each(|to| *to = to.or(Some(trap)));
    } else {
        announce_index("", machine, &index, steps);
    }
    Ok(Table::Given(dfa))
}

/// The smallest machine with the same outputs, which gets stuck on the same words.
pub fn minimise_transducer<M: Move>(
    machine: &Machine<M>,
    method: Equivalence,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Machine<M>> {
    let dfa = Dfa::new(&begin("", machine, steps))?;
    Ok(merge_equivalent::<M>(dfa, method, budget, steps)?.to_machine())
}

pub fn merge_equivalent<M: Move>(dfa: Dfa, method: Equivalence, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    merge_reachable::<M>(without_unreachable::<M>(dfa, steps), method, budget, steps)
}

fn merge_reachable<M: Move>(dfa: Dfa, method: Equivalence, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    steps.section(if method == Equivalence::Partition { "Refining the partition" } else { "Marking pairs" });
    let lettered = (steps.wanted()
        && dfa.states.len() <= partition::MOST_STATES_EXPLAINED
        && dfa.states.iter().any(is_named_as_set))
    .then(|| lettered(&dfa));
    let shown = lettered.as_ref().unwrap_or(&dfa);
    steps.source(shown.states.len(), || shown.to_machine::<M>().sketch());
    if lettered.is_some() {
        let definitions = dfa.ids().map(|state| math!("{} = {}", shown.name(state), dfa.name(state)));
        steps.say(|| prose!("For short, write {}.", Text::list(definitions)));
    }
    let classes = match method {
        Equivalence::PairTable => pair_table::classes(shown, M::KIND, budget, steps)?,
        Equivalence::Partition => match partition::explained_classes(shown, M::KIND, steps) {
            Some(classes) => classes,
            None => {
                let trap = (M::KIND == Kind::Finite).then(|| dfa.ids().find(|&state| dfa.is_trap(state))).flatten();
                hopcroft::classes(&dfa, first_classes(&dfa), trap, budget)?
            }
        },
    };
    steps.section("Merging equivalent states");
    steps.source(dfa.states.len(), || dfa.to_machine::<M>().sketch());
    if classes.last() == Some(&(classes.len() - 1)) {
        steps.say(|| prose!("No two states are equivalent: the machine is minimal as it is."));
        steps.result(dfa.states.len(), || dfa.to_machine::<M>().sketch());
        return Ok(dfa);
    }
    let mut firsts: Vec<StateId> = Vec::new();
    dfa.ids().for_each(|state| firsts.extend((classes[state.index()] == firsts.len()).then_some(state)));
    let blocks = if firsts.len() <= MOST_STATES_NAMED || steps.wanted() { blocks(&classes) } else { Vec::new() };
    let mut result = dfa.mapped(&firsts, |state| Some(StateId::new(classes[state.index()])));
    let mut names = Names::of(if firsts.len() <= MOST_STATES_NAMED { &result.states } else { &[] });
    for (state, block) in result.states.iter_mut().zip(&blocks).filter(|_| firsts.len() <= MOST_STATES_NAMED) {
        if (2..=LARGEST_NAMED_CLASS).contains(&block.len())
            && !block.iter().any(|&member| is_named_as_set(dfa.state(member)))
        {
            state.name = names.fresh(set_name(block.iter().map(|&member| dfa.state(member))));
        }
    }
    explain_merging(&dfa, &blocks, &result, steps);
    steps.result(result.states.len(), || result.to_machine::<M>().sketch());
    Ok(result)
}

/// Sets of such states are too hard to read.
fn is_named_as_set(state: &State) -> bool {
    state.name.contains(['{', '['])
}

fn lettered(dfa: &Dfa) -> Dfa {
    let states = dfa.states.iter().enumerate().map(|(at, state)| State { name: Naming::Letters.nth(at), ..*state });
    Dfa { states: states.collect(), ..dfa.clone() }
}

fn without_unreachable<M: Move>(dfa: Dfa, steps: &mut Steps) -> Dfa {
    let reachable = dfa.reachable();
    if !reachable.contains(&false) {
        return dfa;
    }
    steps.section("Removing unreachable states");
    steps.source(dfa.states.len(), || dfa.to_machine::<M>().sketch());
    steps.step(|step| {
        step.lit = flagged(&reachable, false);
        let (lacking, stray) =
            (prose!("Follow every move from the start, and see what is left."), prose!("Some word leads there."));
        step.ask(
            Blank::set(prose!("Unreachable:"), dfa.set(&step.lit), lacking, stray)
                .task(prose!("Which states can no word reach?")),
        );
        step.say(prose!("No word leads from the start to {}, so they play no part.", dfa.set(&step.lit)));
    });
    let kept = flagged(&reachable, true);
    let result = dfa.mapped(&kept, |state| kept.binary_search(&state).ok().map(StateId::new));
    steps.result(result.states.len(), || result.to_machine::<M>().sketch());
    result
}

fn explain_merging(dfa: &Dfa, blocks: &[Vec<StateId>], result: &Dfa, steps: &mut Steps) {
    for (id, block) in result.ids().zip(blocks) {
        steps.step(|step| {
            let name = result.name(id);
            step.say(match block[..] {
                [_] => prose!("{} stays as it is.", name),
                _ => prose!("{} merge into {}.", Text::list(block.iter().map(|&state| dfa.name(state))), name),
            });
            for (column, to) in result.row(id).iter().enumerate() {
                if let Some(to) = *to {
                    let (prompt, symbol) = (math!("δ′({}, {}) =", name, result.symbol(column)), result.symbol(column));
                    let hint =
                        prose!("Follow {} from any member, and give the whole block that it leads into.", symbol);
                    let blank = Blank::exact(prompt.clone(), result.name(to), hint)
                        .or(dfa.set(&blocks[to.index()]))
                        .about(block);
                    step.ask(blank.task(prose!("Each block becomes one state. Where does {} move?", dfa.set(block))));
                    step.equation(math!("{} {}", prompt, result.name(to)));
                }
            }
            (step.lit, step.finished) = (block.clone(), vec![id]);
        });
    }
}

/// Groups states by what can be seen without following a move: acceptance, outputs, and which moves exist.
pub(super) fn first_classes(dfa: &Dfa) -> Classes {
    if dfa.outputs.is_empty() && dfa.next.iter().fold(true, |all, to| all & to.is_some()) {
        return numbered(dfa.states.iter().map(|state| (state.accepting, state.output)));
    }
    numbered(dfa.ids().map(|state| {
        let remarkable =
            |&(column, to): &(usize, &Option<StateId>)| to.is_none() || dfa.output(state, column).is_some();
        let moves = dfa.row(state).iter().enumerate().filter(remarkable).map(|(c, _)| (c, dfa.output(state, c)));
        (dfa.state(state).accepting, dfa.state(state).output, moves.collect::<Vec<_>>())
    }))
}

/// Gives equal keys the same class.
pub(super) fn numbered<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Classes {
    let mut seen: FxHashMap<K, usize> = FxHashMap::default();
    keys.map(|key| {
        let next = seen.len();
        *seen.entry(key).or_insert(next)
    })
    .collect()
}

/// The members of each class.
pub(super) fn blocks(classes: &Classes) -> Vec<Vec<StateId>> {
    let mut blocks = vec![Vec::new(); classes.iter().max().map_or(0, |last| last + 1)];
    for (state, &class) in classes.iter().enumerate() {
        blocks[class].push(StateId::new(state));
    }
    blocks
}
