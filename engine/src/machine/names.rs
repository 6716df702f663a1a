//! Names for states that the program makes.

use compact_str::{CompactString, format_compact};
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
    pub(crate) fn nth(self, position: usize) -> Name {
        if self == Self::Numbered {
            return Name(format_compact!("q{position}"));
        }
        let (mut letters, mut first, mut rest) = ([0; 16], 16, position + 1);
        while rest > 0 {
            first -= 1;
            (letters[first], rest) = (b'A' + ((rest - 1) % 26) as u8, (rest - 1) / 26);
        }
        str::from_utf8(&letters[first..]).unwrap_or_default().into()
    }
}

/// The name of a state. It reads as a `str`; a short one needs no allocation.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(CompactString);

impl Name {
    /// Its text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        self
    }
}

impl std::borrow::Borrow<str> for Name {
    fn borrow(&self) -> &str {
        self
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for Name {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl PartialEq<String> for Name {
    fn eq(&self, other: &String) -> bool {
        self.0 == other
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::fmt::Debug for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// The names in use in a machine, which hands out unused ones.
#[derive(Default)]
pub(crate) struct Names {
    taken: FxHashSet<Name>,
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
    pub fn fresh(&mut self, wanted: impl Into<Name>) -> Name {
        let mut name = wanted.into();
        while !self.taken.insert(name.clone()) {
            name.0.push('′');
        }
        name
    }

    /// The first of q0, q1, … that is free.
    pub fn numbered(&mut self) -> Name {
        while self.has(&Naming::Numbered.nth(self.lowest)) {
            self.lowest += 1;
        }
        self.fresh(Naming::Numbered.nth(self.lowest))
    }
}

/// The 7 of `q7`. Other spellings, such as `q07`, are other names.
pub(crate) fn number_in(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('q')?;
    (digits == "0" || matches!(digits.as_bytes().first()?, b'1'..=b'9')).then(|| digits.parse().ok())?
}

/// As [`Names::numbered`], for one name: no name is copied or hashed.
pub(crate) fn first_numbered(states: &[State]) -> Name {
    let mut is_taken = vec![false; states.len() + 1];
    let numbers = states.iter().filter_map(|state| number_in(&state.name));
    numbers.filter(|&number| number <= states.len()).for_each(|number| is_taken[number] = true);
    Naming::Numbered.nth(is_taken.iter().position(|&flag| !flag).unwrap_or_default())
}

/// Nobody reads the names in a larger result, so its states are not named by the sets that they stand for.
pub(crate) const MOST_STATES_NAMED: usize = 1000;

/// `{q0,q1}`, or `∅`.
pub(crate) fn set_name<'a>(members: impl IntoIterator<Item = &'a State>) -> String {
    let names: Vec<&str> = members.into_iter().map(|state| state.name.as_str()).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
}
