//! Whether one small expression matches all that another does. The laws that absorb a part rest on this.
//!
//! Each becomes Glushkov's automaton, whose states are the occurrences of symbols and fit in one machine word.

use rustc_hash::FxHashSet;

use super::{Regex, Shape};
use crate::symbol::Symbol;

/// Larger expressions, and longer searches, get the answer "not known to".
const MOST_SYMBOLS: usize = 63;
const MOST_PAIRS: usize = 400;

type States = u64;

fn members(mut states: States) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || (states != 0).then(|| (states.trailing_zeros() as usize, states &= states - 1).0))
}

/// State 0 is the start, and state n is entered by reading `symbols[n - 1]`.
struct Glushkov {
    symbols: Vec<Symbol>,
    follow: Vec<States>,
    accepting: States,
}

impl Glushkov {
    fn of(regex: &Regex) -> Self {
        let mut automaton = Self { symbols: Vec::new(), follow: vec![0], accepting: 0 };
        let (first, last) = automaton.add(regex);
        (automaton.follow[0], automaton.accepting) = (first, last | States::from(regex.is_nullable()));
        automaton
    }

    fn link(&mut self, from: States, to: States) {
        members(from).for_each(|state| self.follow[state] |= to);
    }

    /// The occurrences that can come first in a match of `regex`, and those that can come last.
    fn add(&mut self, regex: &Regex) -> (States, States) {
        let (mut first, mut last) = (0, 0);
        match regex.shape() {
            _ if regex.symbols() == 0 => {}
            Shape::Power(..) => return self.add(&regex.written_out()),
            Shape::Symbol(symbol) => {
                self.symbols.push(*symbol);
                self.follow.push(0);
                (first, last) = (1 << self.symbols.len(), 1 << self.symbols.len());
            }
            Shape::Concat(factors) => {
                let mut is_nullable = true;
                for factor in factors {
                    let (own_first, own_last) = self.add(factor);
                    self.link(last, own_first);
                    first |= if is_nullable { own_first } else { 0 };
                    last = own_last | if factor.is_nullable() { last } else { 0 };
                    is_nullable &= factor.is_nullable();
                }
            }
            shape => {
                for part in regex.parts() {
                    let (own_first, own_last) = self.add(part);
                    (first, last) = (first | own_first, last | own_last);
                }
                if matches!(shape, Shape::Star(_) | Shape::Plus(_)) {
                    self.link(last, first);
                }
            }
        }
        (first, last)
    }
}

/// True only if `outer` matches every word that `inner` does.
pub fn includes(outer: &Regex, inner: &Regex) -> bool {
    if inner.is_nullable() && !outer.is_nullable() {
        return false;
    }
    if inner == outer || inner.symbols() == 0 && (outer.is_nullable() || !inner.is_nullable()) {
        return true;
    }
    if inner.symbols().max(outer.symbols()) > MOST_SYMBOLS || outer.symbols() == 0 {
        return false;
    }
    let (inner, outer) = (Glushkov::of(inner), Glushkov::of(outer));
    let (mut seen, mut pending) = (FxHashSet::default(), vec![(0, 1)]);
    while let Some((state, others)) = pending.pop() {
        if inner.accepting >> state & 1 == 1 && others & outer.accepting == 0 || others == 0 || seen.len() > MOST_PAIRS
        {
            return false;
        }
        let ahead = members(others).fold(0, |ahead, other| ahead | outer.follow[other]);
        for next in members(inner.follow[state]) {
            let matching = members(ahead).filter(|&other| outer.symbols[other - 1] == inner.symbols[next - 1]);
            let pair = (next, matching.fold(0, |states: States, other| states | 1 << other));
            pending.extend(seen.insert(pair).then_some(pair));
        }
    }
    true
}
