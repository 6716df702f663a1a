//! Finite automata and their constructions.

pub mod closure;
pub mod combine;
pub mod complete;
pub mod decide;
pub mod determinise;
pub mod dfa;
mod dfa_pair;
mod hopcroft;
pub mod minimise;
mod pair_table;
mod partition;
pub mod product;
pub mod remove_epsilon;
pub mod search;
mod subsets;
pub mod trim;
pub mod words;

use crate::machine::index::{Index, flagged};
use crate::machine::{Kind, Machine, Move, Read, State};
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, math, prose};

/// A DFA, NFA or ε-NFA: which of them is a property of its moves.
pub type Automaton = Machine<FiniteMove>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FiniteMove(pub Read);

impl Move for FiniteMove {
    const KIND: Kind = Kind::Finite;
    type Settings = ();

    fn new(read: Read, _: Option<Symbol>) -> Self {
        Self(read)
    }

    fn read(&self) -> &Read {
        &self.0
    }
}

/// Indexes `machine` for a construction and opens the section `heading`, after one that splits word moves if any.
pub fn begin<M: Move>(heading: &str, machine: &Machine<M>, steps: &mut Steps) -> Index {
    let index = Index::new(machine);
    announce_index(heading, machine, &index, steps);
    index
}

/// As [`begin`], for a machine that has been indexed.
fn announce_index<M: Move>(heading: &str, machine: &Machine<M>, index: &Index, steps: &mut Steps) {
    if index.states.len() == index.own_states {
        return steps.start_from(heading, machine);
    }
    steps.start_from("Moves of one symbol", machine);
    steps.say(|| {
        let helpers = Text::list(index.states[index.own_states..].iter().map(State::text));
        prose!("Each move that reads several symbols becomes a chain of moves that read one, through {}.", helpers)
    });
    steps.result(index.states.len(), || index.to_machine::<M>().sketch());
    steps.section(heading);
}

/// Whether the automaton accepts no word at all.
pub fn is_empty(index: &Index) -> bool {
    flagged(&index.reachable(), true).into_iter().all(|state| !index.state(state).accepting)
}

/// As [`is_empty`], but with no index where the moves show it: each state of a DFA that a construction has built
/// follows one that leads to it.
pub fn has_no_words(machine: &Automaton) -> bool {
    let mut reached = vec![false; machine.states.len()];
    machine.start.into_iter().for_each(|start| reached[start.index()] = true);
    for step in machine.moves().iter().filter(|step| step.label.0 != Read::Other) {
        if reached[step.from.index()] {
            if machine.state(step.to).accepting {
                return false;
            }
            reached[step.to.index()] = true;
        }
    }
    is_empty(&Index::new(machine))
}

/// The title of a row in a transition table: the name, after → for the start and * for an accepting state.
pub fn row_title(name: &Text, start: bool, accepting: bool) -> Text {
    math!("{}{}{}", math!(if start { "→" } else { "" }), math!(if accepting { "*" } else { "" }), *name)
}

/// The header of a transition table: `corner`, then the symbols.
pub fn table_header(corner: Text, alphabet: &Alphabet) -> Vec<Text> {
    std::iter::once(corner).chain(alphabet.iter().map(Text::symbol)).collect()
}
