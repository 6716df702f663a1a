//! Whether two machines with output do the same on every word.

use crate::finite::dfa::Dfa;
use crate::finite::search::Search;
use crate::machine::StateId;
use crate::machine::index::Index;
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// Where a machine is, unless it is stuck, and what it has just written.
type Place = (Option<StateId>, Option<Symbol>);

/// The first word on which the outputs differ, or on which only one gets stuck. With `skips_first`, the output of a
/// Moore machine's start state is left out, as it is when one is compared with a Mealy machine.
pub fn difference(
    indexes: [&Index; 2],
    skips_first: bool,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Option<Vec<Symbol>>> {
    let machines = [Dfa::new(indexes[0])?, Dfa::new(indexes[1])?];
    let alphabet: Alphabet = machines[0].alphabet.union(&machines[1].alphabet);
    let start = machines.each_ref().map(|dfa| (Some(dfa.start), dfa.state(dfa.start).output.filter(|_| !skips_first)));
    let after = |dfa: &Dfa, state: Option<StateId>, symbol: Symbol| {
        let (from, column) = (state?, dfa.alphabet.position(symbol)?);
        let to = dfa.row(from)[column]?;
        Some((Some(to), dfa.output(from, column).or(dfa.state(to).output)))
    };
    let next = |places: &[Place; 2], column: usize| {
        [0, 1].map(|at| after(&machines[at], places[at].0, alphabet.symbols()[column]).unwrap_or_default())
    };
    // Part of the way along a move that reads several symbols, a machine is not done.
    let seen = |places: &[Place; 2], at: usize| {
        (places[at].0.is_some_and(|state| state.index() < indexes[at].own_states), places[at].1)
    };
    let mut search = Search::from(start, &alphabet);
    let found = search.find(next, |places| seen(places, 0) != seen(places, 1), budget)?;
    steps.section("Running both on every word");
    steps.table(|| vec![prose!("Word"), Text::name("M1"), Text::name("M2")]);
    steps.say(|| prose!("Each row has the state that a word leads to, and the last output. A word that gives the same row as an earlier one is left out, with all that start with it."));
    for (at, places) in search.nodes.iter().enumerate().take(1000) {
        let word = Text::word(&search.word(at));
        let [first, second] = [0, 1].map(|at| {
            places[at]
                .0
                .map_or(prose!("stuck"), |state| math!("{}/{}", machines[at].name(state), Text::output(places[at].1)))
        });
        steps.say(|| prose!("{} gives {} and {}.", word, first, second));
        steps.row(|| vec![word, first, second]);
    }
    Ok(found)
}
