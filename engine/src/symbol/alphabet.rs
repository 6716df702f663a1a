//! A set of symbols, and the splitting of typed text into them.

use rustc_hash::FxHashMap;

use super::{Symbol, joined, spelling};

/// A sorted set of symbols. A symbol's position in it is its column in every table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    symbols: Vec<Symbol>,
    positions: FxHashMap<Symbol, usize>,
    by_text: FxHashMap<&'static str, Symbol>,
    /// The distinct byte lengths of the symbols, longest first.
    lengths: Vec<usize>,
}

impl FromIterator<Symbol> for Alphabet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        // Collecting would reserve room for every repeat.
        let mut distinct = rustc_hash::FxHashSet::default();
        // Millions of moves have a few symbols between them, and a repeat that is found here needs no hashing.
        let mut recent = [None; 128];
        symbols.into_iter().for_each(|symbol| {
            let seen = &mut recent[symbol.number() % 128];
            if *seen != Some(symbol) {
                *seen = Some(symbol);
                distinct.insert(symbol);
            }
        });
        let mut symbols: Vec<Symbol> = distinct.into_iter().collect();
        symbols.sort_unstable();
        let positions = symbols.iter().enumerate().map(|(position, &symbol)| (symbol, position)).collect();
        let by_text = symbols.iter().map(|&symbol| (symbol.as_str(), symbol)).collect();
        let mut lengths: Vec<usize> = symbols.iter().map(|symbol| symbol.as_str().len()).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { symbols, positions, by_text, lengths }
    }
}

impl Alphabet {
    /// The symbols, in alphabetical order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub(crate) fn len(&self) -> usize {
        self.symbols.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.symbols.iter().copied()
    }

    pub(crate) fn position(&self, symbol: Symbol) -> Option<usize> {
        self.positions.get(&symbol).copied()
    }

    pub(crate) fn has(&self, text: &str) -> bool {
        self.by_text.contains_key(text)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).collect()
    }

    /// Reads an input word. `ε` or `λ` alone is the empty word, unless it is made of symbols of this alphabet.
    pub fn read_word(&self, text: &str) -> Vec<Symbol> {
        if let Some(word) = self.read_plain(text) {
            return word;
        }
        let word = self.split(text);
        let is_own = word.iter().all(|&symbol| self.position(symbol).is_some());
        if !is_own && spelling::is_empty_word(text.trim()) { Vec::new() } else { word }
    }

    /// The word of a long text in which each byte is a symbol, with no lookups by text.
    fn read_plain(&self, text: &str) -> Option<Vec<Symbol>> {
        const SHORTEST: usize = 64;
        let filler = *self.symbols.first().filter(|_| text.len() >= SHORTEST && self.lengths == [1])?;
        let mut table = [None; 256];
        self.iter().for_each(|symbol| table[usize::from(symbol.as_str().as_bytes()[0])] = Some(symbol));
        let is_plain = text.bytes().all(|byte| table[usize::from(byte)].is_some());
        is_plain.then(|| text.bytes().map(|byte| table[usize::from(byte)].unwrap_or(filler)).collect())
    }

    /// Writes a word so that [`read_word`](Self::read_word) gives it back. The empty word is the empty string.
    pub fn spell_word(&self, word: &[Symbol]) -> String {
        let spaced = || word.iter().map(|symbol| symbol.as_str()).collect::<Vec<_>>().join(" ");
        let all_quoted = || word.iter().map(|symbol| spelling::quote(symbol.as_str())).collect();
        let reads_back = |text: &String| self.read_word(text) == word;
        Some(joined(word)).filter(reads_back).or_else(|| Some(spaced()).filter(reads_back)).unwrap_or_else(all_quoted)
    }

    /// Splits run-together text by longest match against these symbols, then into characters.
    pub(crate) fn split(&self, text: &str) -> Vec<Symbol> {
        self.split_with(text, !self.has("\""))
    }

    /// As [`split`](Self::split); `quotes` says whether they make literal symbols.
    pub(crate) fn split_with(&self, mut text: &str, quotes: bool) -> Vec<Symbol> {
        let mut word = Vec::new();
        while !text.is_empty() {
            let (symbol, rest) = self.first_symbol(text, quotes);
            word.extend(symbol);
            text = rest;
        }
        word
    }

    /// The symbol that `text` starts with, if it does not start with a separating space, and the rest.
    pub(crate) fn first_symbol<'a>(&self, text: &'a str, quotes: bool) -> (Option<Symbol>, &'a str) {
        if quotes && let Some((literal, rest)) = spelling::quoted(text) {
            return (Some(Symbol::new(&literal)), rest);
        }
        let Some(first) = text.chars().next() else { return (None, text) };
        let known = self.lengths.iter().find_map(|&length| self.by_text.get(text.get(..length)?)).copied();
        let (head, rest) = text.split_at(known.map_or(first.len_utf8(), |symbol| symbol.as_str().len()));
        if first.is_alphabetic()
            && let Some((digits, after)) = spelling::subscript_digits(rest)
            && !rest.get(..1).is_some_and(|underscore| self.has(underscore))
        {
            return (Some(Symbol::new(&format!("{head}{digits}"))), after);
        }
        (known.or_else(|| (!first.is_whitespace()).then(|| Symbol::of_char(first))), rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(symbols: &[&str], text: &str) -> Vec<&'static str> {
        let alphabet: Alphabet = symbols.iter().map(|text| Symbol::new(text)).collect();
        alphabet.read_word(text).into_iter().map(Symbol::as_str).collect()
    }

    #[test]
    fn longest_match_comes_before_characters() {
        assert_eq!(split(&["Z", "Z0"], "ZZ0x"), ["Z", "Z0", "x"]);
        assert_eq!(split(&["Z0"], "Z_0 Z₀"), ["Z0", "Z0"]);
    }

    #[test]
    fn spaces_split_unless_they_are_symbols() {
        assert_eq!(split(&["a", "ab", "b"], "a b"), ["a", "b"]);
        assert_eq!(split(&["a", " "], "a a"), ["a", " ", "a"]);
    }

    #[test]
    fn epsilon_is_the_empty_word_unless_it_is_a_symbol() {
        assert!(split(&["a"], "λ").is_empty());
        assert_eq!(split(&["λ"], "λ"), ["λ"]);
        assert_eq!(split(&["e", "p", "s"], "eps"), ["e", "p", "s"]);
    }

    #[test]
    fn numbers_sort_by_value() {
        let alphabet: Alphabet = ["25", "a", "5", "10"].into_iter().map(Symbol::new).collect();
        assert_eq!(joined(alphabet.symbols()), "51025a");
    }
}
