//! Questions about regular languages, each answered with a shortest word where the answer is no.

use super::Automaton;
use super::closure::{Stepper, any_accepting};
use super::combine::show_operands;
use super::dfa::Dfa;
use super::dfa_pair::DfaPair;
use super::search::Search;
use super::words::{distances_to, first_word_to};
use crate::machine::StateId;
use crate::machine::index::Index;
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, grouped, math, prose};
use crate::{Budget, Error, Result};

/// Members of the sets that a search keeps. This bounds memory where the limit on states does not.
const MOST_ENTRIES: usize = 200_000_000;

/// The first word for whose two verdicts `is_wanted` holds. The subset automata are built only as far as it takes.
pub fn difference(
    first: &Automaton,
    second: &Automaton,
    is_wanted: fn(bool, bool) -> bool,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Option<Vec<Symbol>>> {
    show_operands("Running both on every word", [first, second], steps);
    witness(&[first, second], |verdicts| is_wanted(verdicts[0], verdicts[1]), budget, steps)
}

/// The first word on which `machine` gives the verdict `accepted`.
pub fn first_word(
    machine: &Automaton,
    accepted: bool,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Option<Vec<Symbol>>> {
    steps.start_from("Running it on every word", machine);
    witness(&[machine], |verdicts| verdicts[0] == accepted, budget, steps)
}

fn witness(
    machines: &[&Automaton],
    is_wanted: impl Fn(&[bool]) -> bool,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Option<Vec<Symbol>>> {
    let indexes: Vec<Index> = machines.iter().map(|machine| Index::new(machine)).collect();
    let alphabet: Alphabet = indexes.iter().flat_map(|index| index.alphabet.iter()).collect();
    if let [first, second] = &indexes[..]
        && !steps.is_recording()
        && let Some(pair) = DfaPair::new([first, second], &alphabet)
    {
        return pair.witness(|first, second| is_wanted(&[first, second]), budget);
    }
    let mut steppers: Vec<Stepper<'_>> = indexes.iter().map(Stepper::new).collect();
    let starts =
        indexes.iter().zip(&mut steppers).map(|(index, stepper)| Ok(stepper.closure_of(index.require_start()?)));
    let mut search = Search::from(starts.collect::<Result<Vec<Vec<StateId>>>>()?, &alphabet);
    let verdicts = |sets: &[Vec<StateId>]| {
        indexes.iter().zip(sets).map(|(index, set)| any_accepting(index, set)).collect::<Vec<bool>>()
    };
    let entries = std::cell::Cell::new(0);
    let next = |sets: &Vec<Vec<StateId>>, column: usize| {
        steppers.iter_mut().zip(sets).map(|(stepper, set)| stepper.after(set, alphabet.symbols()[column])).collect()
    };
    let stops = |sets: &Vec<Vec<StateId>>| {
        entries.set(entries.get() + sets.iter().map(Vec::len).sum::<usize>());
        entries.get() > MOST_ENTRIES || is_wanted(&verdicts(sets))
    };
    let found = search.find(next, stops, budget)?;
    if entries.get() > MOST_ENTRIES {
        return Err(Error::limit(format!(
            "the search stopped at the limit of {} table entries",
            grouped(MOST_ENTRIES)
        )));
    }
    let title = |at: usize| if machines.len() == 1 { prose!("States") } else { Text::name(&format!("M{}", at + 1)) };
    steps.table(|| {
        std::iter::once(prose!("Word"))
            .chain((0..machines.len()).flat_map(|at| [title(at), prose!("Verdict")]))
            .collect()
    });
    steps.say(|| prose!("Words are tried by length, and then alphabetically. One that leads to the same states as an earlier word is left out, with all that start with it."));
    for (at, sets) in search.nodes.iter().enumerate() {
        if !steps.wanted() {
            break;
        }
        let word = Text::word(&search.word(at));
        let shown = |(index, set): (&Index, &Vec<StateId>)| {
            if let [state] = set[..] { index.name(state) } else { index.set(set) }
        };
        let states: Vec<Text> = indexes.iter().zip(sets).map(shown).collect();
        steps.step(|step| {
            step.say(prose!("{} leads to {}.", word, Text::join(states.clone(), &prose!(" and ")))).lit =
                if machines.len() == 1 { sets[0].clone() } else { Vec::new() }
        });
        let cells = states
            .into_iter()
            .zip(verdicts(sets))
            .flat_map(|(states, accepted)| [states, prose!(if accepted { "accept" } else { "reject" })]);
        steps.row(|| std::iter::once(word).chain(cells).collect());
    }
    Ok(found)
}

/// For each state of a DFA whose states can all be reached, whether a cycle leads to it and it leads to acceptance.
/// States that nothing enters are peeled off in turn, which leaves nothing of a finite language.
pub fn after_cycles(dfa: &Dfa) -> Vec<bool> {
    let to_end = distances_to(dfa, |state| dfa.state(state).accepting);
    let targets = |state: StateId| dfa.row(state).iter().flatten().copied().filter(|to| to_end[to.index()].is_some());
    let mut entering = vec![0; dfa.states.len()];
    dfa.ids().flat_map(targets).for_each(|to| entering[to.index()] += 1);
    let mut free: Vec<StateId> = dfa.ids().filter(|state| entering[state.index()] == 0).collect();
    while let Some(state) = free.pop() {
        for to in targets(state) {
            entering[to.index()] -= 1;
            free.extend((entering[to.index()] == 0).then_some(to));
        }
    }
    entering.into_iter().map(|count| count > 0).collect()
}

/// A shortest accepted word xyz in which y can be repeated, as its three parts; `None` if the language is finite.
pub fn pumpable(dfa: &Dfa, budget: &Budget, steps: &mut Steps) -> Result<Option<[Vec<Symbol>; 3]>> {
    steps.section("Looking for a cycle");
    let to_end = distances_to(dfa, |state| dfa.state(state).accepting);
    let mut reach = Search::from(dfa.start, &dfa.alphabet);
    reach.find(|&state, column| dfa.row(state)[column].unwrap_or(state), |_| false, budget)?;
    let may_be_on_cycle = after_cycles(dfa);
    let mut best: Option<(StateId, [Vec<Symbol>; 3])> = None;
    let length = |parts: &[Vec<Symbol>; 3]| parts.iter().map(Vec::len).sum::<usize>();
    for (at, &state) in reach.nodes.iter().enumerate().filter(|(_, state)| may_be_on_cycle[state.index()]) {
        let before = reach.word(at);
        if best.as_ref().is_some_and(|(_, best)| length(best) <= before.len() + to_end[state.index()].unwrap_or(0) + 1)
        {
            continue;
        }
        let mut around = Search::from(None, &dfa.alphabet);
        let cycle =
            around.find(|from, column| dfa.row(from.unwrap_or(state))[column], |&now| now == Some(state), budget)?;
        let found = cycle.map(|cycle| (state, [before, cycle, first_word_to(dfa, state, &to_end)]));
        best = best.into_iter().chain(found).min_by_key(|(_, parts)| length(parts));
    }
    steps.source(dfa.states.len(), || dfa.to_machine::<super::FiniteMove>().sketch());
    steps.say(|| {
        prose!("The language is infinite just if some cycle lies on a way from the start to an accepting state.")
    });
    steps.step(|step| match &best {
        None => _ = step.say(prose!("There is no such cycle.")),
        Some((state, parts)) => {
            let [x, y, z] = parts.each_ref().map(|part| Text::word(part));
            let sentence = "{} leads to {}, {} leads from there back to it, and {} leads on to acceptance.";
            step.say(prose!(sentence, math!("x = {}", x), dfa.name(*state), math!("y = {}", y), math!("z = {}", z)))
                .lit = vec![*state];
        }
    });
    Ok(best.map(|(_, parts)| parts))
}
