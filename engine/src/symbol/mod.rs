//! Symbols, alphabets and how they are spelled.

mod alphabet;
pub(crate) mod spelling;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

pub use alphabet::Alphabet;

/// A letter of an alphabet: any non-empty string, such as `a`, `Z0` or `coin`.
///
/// Symbols are interned for the life of the process, so one is a single pointer and compares in one instruction.
/// They sort alphabetically, numbers by value.
#[derive(Clone, Copy)]
pub struct Symbol(&'static Interned);

struct Interned {
    text: String,
    number: usize,
}

impl Symbol {
    /// The symbol with exactly this text.
    pub fn new(text: &str) -> Self {
        static INTERNED: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);
        let mut interned = INTERNED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = interned.get(text) {
            return symbol;
        }
        let symbol = Self(Box::leak(Box::new(Interned { text: text.to_owned(), number: interned.len() })));
        interned.insert(symbol.as_str(), symbol);
        symbol
    }

    /// Its text.
    pub fn as_str(self) -> &'static str {
        &self.0.text
    }

    /// Symbols are numbered as they are first met, so a plain list can hold something for each.
    pub(crate) fn number(self) -> usize {
        self.0.number
    }

    pub(crate) fn of_char(character: char) -> Self {
        Self::new(character.encode_utf8(&mut [0; 4]))
    }

    /// Its character, if it has only one.
    pub(crate) fn as_char(self) -> Option<char> {
        let mut characters = self.as_str().chars();
        characters.next().filter(|_| characters.next().is_none())
    }

    fn sort_key(self) -> (&'static str, usize, &'static str) {
        let text = self.as_str();
        if text.bytes().all(|byte| byte.is_ascii_digit()) { ("0", text.len(), text) } else { (text, 0, "") }
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.as_str().as_bytes(), other.as_str().as_bytes()) {
            ([one], [other]) => one.cmp(other),
            _ if self == other => Ordering::Equal,
            _ => self.sort_key().cmp(&other.sort_key()),
        }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

/// The symbols of a word, run together.
pub(crate) fn joined(word: &[Symbol]) -> String {
    word.iter().map(|symbol| symbol.as_str()).collect()
}
