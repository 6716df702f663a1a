//! Splits of a word, as the places of their cuts, and what pumping them gives.

use super::{Language, Lemma, marked};
use crate::text::{Text, math};

/// The parts between `cuts`.
pub fn parts<'a, T>(word: &'a [T], cuts: &[usize]) -> Vec<&'a [T]> {
    [&[0], cuts, &[word.len()]].concat().windows(2).map(|ends| &word[ends[0]..ends[1]]).collect()
}

pub fn pumped<T: Copy>(word: &[T], cuts: &[usize], exponent: usize) -> Vec<T> {
    parts(word, cuts)
        .into_iter()
        .enumerate()
        .flat_map(|(at, part)| part.repeat(if at % 2 == 1 { exponent } else { 1 }))
        .collect()
}

/// Why `cuts` is not a split that the lemma allows for the length `p`, if it is not.
pub fn fault(lemma: Lemma, length: usize, p: usize, cuts: &[usize]) -> Option<&'static str> {
    match (lemma, cuts) {
        _ if !cuts.is_sorted() || cuts.last() > Some(&length) || cuts.len() + 1 != lemma.parts().len() => {
            Some("the cuts must lie in order within the word")
        }
        (_, &[x, y]) if x == y => Some("y must not be empty"),
        (_, &[_, y]) if y > p => Some("xy must have at most p symbols"),
        (_, &[u, v, x, y]) if u == v && x == y => Some("v and y must not both be empty"),
        (_, &[u, _, _, y]) if y - u > p => Some("vxy must have at most p symbols"),
        _ => None,
    }
}

/// Every split that the lemma allows.
pub fn all(lemma: Lemma, length: usize, p: usize) -> Vec<Vec<usize>> {
    let mut splits: Vec<Vec<usize>> = (0..=length).map(|first| vec![first]).collect();
    for _ in 2..lemma.parts().len() {
        let longer = |cuts: Vec<usize>| {
            (cuts[cuts.len() - 1]..=length.min(cuts[0] + p)).map(move |next| [&cuts[..], &[next]].concat())
        };
        splits = splits.into_iter().flat_map(longer).collect();
    }
    splits.retain(|cuts| fault(lemma, length, p, cuts).is_none());
    splits
}

/// The program tries every exponent up to this one. A word whose length is prime needs |w| + 1.
pub fn highest_exponent(word: &[u8]) -> usize {
    word.len() + 2
}

/// An exponent that takes the word out of the language. Pumping up comes first, as it is easier to see.
pub fn escape(language: &Language, word: &[u8], cuts: &[usize]) -> Option<usize> {
    [2, 0]
        .into_iter()
        .chain(3..=highest_exponent(word))
        .find(|&exponent| !(language.has)(&pumped(word, cuts, exponent)))
}

/// A word with its runs as powers: a⁵b⁵.
pub fn in_powers(word: &[u8]) -> Text {
    const MOST_RUNS: usize = 60;
    let run = |run: &[u8]| match (char::from(run[0]), run.len()) {
        (symbol, count @ 3..) => format!("{symbol}^{{{count}}}"),
        (symbol, count) => symbol.to_string().repeat(count),
    };
    let mut runs = word.chunk_by(|a, b| a == b);
    let shown = marked(&format!("${}$", runs.by_ref().take(MOST_RUNS).map(run).collect::<String>()));
    if word.is_empty() { Text::epsilon() } else { math!(if runs.next().is_some() { "{}…" } else { "{}" }, shown) }
}
