//! The pairs of moves between which a pushdown automaton may have to choose.

use super::StackMove;
use crate::machine::Transition;
use crate::symbol::Symbol;

/// Whether some word starts with both.
fn overlap(one: &[Symbol], other: &[Symbol]) -> bool {
    one.starts_with(other) || other.starts_with(one)
}

/// `moves` are those of an automaton with `other` written out. It is deterministic just if there are none.
pub fn clashes(moves: &[Transition<StackMove>]) -> impl Iterator<Item = [&Transition<StackMove>; 2]> {
    let clash = |[one, other]: &[&Transition<StackMove>; 2]| {
        overlap(one.label.read.symbols(), other.label.read.symbols())
            && one.label.swaps.iter().zip(other.label.swaps.iter()).all(|(one, other)| overlap(&one.pop, &other.pop))
    };
    let rows = moves.chunk_by(|a, b| a.from == b.from);
    rows.flat_map(|row| {
        row.iter().enumerate().flat_map(move |(at, one)| row[at + 1..].iter().map(move |other| [one, other]))
    })
    .filter(clash)
}
