//! Names for states that the program makes.

use rustc_hash::FxHashSet;

use super::State;

/// A series of state names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// A, B, …, Z, AA, AB, …
    Letters,
    /// q0, q1, q2, …
    Numbered,
}

impl Naming {
    pub(crate) fn nth(self, position: usize) -> String {
        match self {
            Self::Numbered => format!("q{position}"),
            Self::Letters => {
                let last = char::from(b'A' + (position % 26) as u8);
                if position < 26 { last.to_string() } else { format!("{}{last}", self.nth(position / 26 - 1)) }
            }
        }
    }
}

/// The names in use in a machine, which hands out unused ones.
#[derive(Default)]
pub(crate) struct Names {
    taken: FxHashSet<String>,
    /// No `q` with a lower number is free.
    lowest: usize,
}

impl Names {
    pub fn of(states: &[State]) -> Self {
        Self { taken: states.iter().map(|state| state.name.clone()).collect(), lowest: 0 }
    }

    pub fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// `wanted`, with as many primes as it takes to be new.
    pub fn fresh(&mut self, wanted: impl Into<String>) -> String {
        let mut name = wanted.into();
        while !self.taken.insert(name.clone()) {
            name.push('′');
        }
        name
    }

    /// The first of q0, q1, … that is free.
    pub fn numbered(&mut self) -> String {
        while self.has(&Naming::Numbered.nth(self.lowest)) {
            self.lowest += 1;
        }
        self.fresh(Naming::Numbered.nth(self.lowest))
    }
}

/// `{q0,q1}`, or `∅`.
pub(crate) fn set_name<'a>(members: impl IntoIterator<Item = &'a State>) -> String {
    let names: Vec<&str> = members.into_iter().map(|state| state.name.as_str()).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
}
