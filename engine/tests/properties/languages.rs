//! Operations on languages and questions about them, against their definitions as sets of words.

use deltapad_engine::question::{Question, Summary};
use deltapad_engine::{Budget, Document, Kind, Symbol};
use proptest::prelude::*;

use crate::plain::*;

fn spelled(word: &[Symbol]) -> String {
    word.iter().map(|symbol| symbol.as_str()).collect()
}

fn witness(question: Question, inputs: &[&Document]) -> Option<String> {
    question.ask(inputs, false, &Budget::default()).expect("an answer").witness.as_deref().map(spelled)
}

/// Whether `found` is the first of `words` that `shows`, or there is none among them.
fn is_first(found: Option<String>, words: &[String], shows: impl Fn(&str) -> bool) -> bool {
    match words.iter().find(|word| shows(word)) {
        Some(first) => found.as_ref() == Some(first),
        None => found.is_none_or(|longer| shows(&longer)),
    }
}

fn in_star(nfa: &Nfa, word: &str) -> bool {
    word.is_empty() || (1..=word.len()).any(|cut| nfa.accepts(&word[..cut]) && in_star(nfa, &word[cut..]))
}

proptest! {
    #![proptest_config(crate::seeded(120))]

    #[test]
    fn each_operation_gives_the_language_of_its_definition(first in nfa(), second in nfa()) {
        let (words, one, two) = (words(5), first.document(), second.document());
        let definitions: [(&str, Definition<'_>); 8] = [
            ("union product", &|word| first.accepts(word) || second.accepts(word)),
            ("union new-start", &|word| first.accepts(word) || second.accepts(word)),
            ("intersect", &|word| first.accepts(word) && second.accepts(word)),
            ("difference", &|word| first.accepts(word) && !second.accepts(word)),
            ("concat", &|word| (0..=word.len()).any(|cut| first.accepts(&word[..cut]) && second.accepts(&word[cut..]))),
            ("complement", &|word| !first.accepts(word)),
            ("star", &|word| in_star(&first, word)),
            ("reverse", &|word| first.accepts(&word.chars().rev().collect::<String>())),
        ];
        for (at, (how, is_in)) in definitions.into_iter().enumerate() {
            let result = apply(how, &[&one, &two][..if at < 5 { 2 } else { 1 }], |_| {}).document;
            prop_assert_eq!(language(&result, &words), those(&words, is_in), "{}", how);
        }
    }

    /// In a DFA of n states, what is cut off a word need never be longer than n − 1.
    #[test]
    fn prefixes_suffixes_and_substrings_are_the_pieces_of_words(mut dfa in dfa()) {
        dfa.0.truncate(4);
        dfa.0.iter_mut().for_each(|row| row.1 = row.1.map(|to| to % 4));
        let (nfa, short) = (dfa.nfa(), words(3));
        for (how, before, after) in [("prefixes", &short[..1], &short[..]), ("suffixes", &short[..], &short[..1]), ("substrings", &short[..], &short[..])] {
            let is_piece = |word: &str| before.iter().any(|x| after.iter().any(|z| nfa.accepts(&format!("{x}{word}{z}"))));
            prop_assert_eq!(language(&convert(how, &nfa.document()), &short), those(&short, is_piece), "{}", how);
        }
    }

    #[test]
    fn every_no_comes_with_the_first_shortest_witness(first in nfa(), second in nfa()) {
        let (words, one) = (words(7), first.document());
        for two in [second.document(), convert("to-regex", &second.document()), convert("to-grammar left-linear", &second.document())] {
            prop_assert!(is_first(witness(Question::Equal, &[&one, &two]), &words, |word| first.accepts(word) != second.accepts(word)));
            prop_assert!(is_first(witness(Question::Subset, &[&one, &two]), &words, |word| first.accepts(word) && !second.accepts(word)));
            prop_assert_eq!(witness(Question::Equal, &[&second.document(), &two]), None);
        }
        prop_assert!(is_first(witness(Question::Empty, &[&one]), &words, |word| first.accepts(word)));
        prop_assert!(is_first(witness(Question::Universal, &[&one]), &words, |word| !first.accepts(word)));
    }

    /// A DFA of n states has an infinite language just if it accepts a word of n to 2n − 1 symbols.
    #[test]
    fn the_summary_and_finiteness_agree_with_the_words(dfa in dfa(), keeps in prop::collection::vec(prop::bool::weighted(0.6), 14)) {
        let (mut nfa, mut keeps) = (dfa.nfa(), keeps.into_iter());
        nfa.moves.retain(|_| keeps.next() == Some(true));
        let (document, words) = (nfa.document(), words((2 * dfa.0.len()).max(9) - 1));
        let (accepted, summary) = (those(&words, |word| nfa.accepts(word)), Summary::of(&document, &Budget::default())?);
        let is_finite = accepted.iter().all(|word| word.len() < dfa.0.len());
        prop_assert_eq!(summary.is_finite == Some(true), is_finite);
        let pumped = witness(Question::Finite, &[&document]);
        prop_assert!(pumped.is_none() == is_finite && pumped.is_none_or(|word| nfa.accepts(&word)));
        prop_assert_eq!(summary.counts, (0..=8).map(|length| accepted.iter().filter(|word| word.len() == length).count() as u128).collect::<Vec<_>>());
        for (listed, all) in [(summary.accepted, accepted), (summary.rejected, those(&words, |word| !nfa.accepts(word)))] {
            prop_assert!(listed.len() >= all.len().min(8) && listed.iter().zip(&all).all(|(listed, word)| spelled(listed) == *word));
        }
    }

    #[test]
    fn machines_with_output_differ_first_on_their_witness(first in transducer(), second in transducer()) {
        for kind in [Kind::Mealy, Kind::Moore] {
            let (one, two) = (first.document(kind), second.document(kind));
            prop_assert!(is_first(witness(Question::Equal, &[&one, &two]), &words(7), |word| first.output(kind, word) != second.output(kind, word)));
            for how in ["minimise", if kind == Kind::Mealy { "to-moore reuse-start" } else { "to-mealy" }] {
                prop_assert_eq!(witness(Question::Equal, &[&one, &convert(how, &one)]), None, "{}", how);
            }
        }
    }
}
