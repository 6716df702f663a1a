//! Every conversion keeps the language or the output, and gives the kind of machine that it promises.

use deltapad_engine::document::Class;
use deltapad_engine::run::{Fate, Verdict};
use deltapad_engine::{Budget, Document, Kind};
use proptest::prelude::*;

use crate::plain::*;

const ON_AUTOMATA: [&str; 8] = [
    "remove-epsilon closure",
    "remove-epsilon copy-edges",
    "determinise reachable",
    "determinise all-subsets",
    "minimise partition",
    "minimise table",
    "complete",
    "trim",
];

fn outputs(document: &Document, words: &[String]) -> Vec<(String, bool)> {
    runs(document, words).iter().map(|run| (run.output_text(), run.verdict == Verdict::Done)).collect()
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_run_its_trace_and_its_tree_agree_with_the_definition(nfa in nfa()) {
        let (words, runner) = (words(4), nfa.document().runner()?);
        prop_assert_eq!(language(&nfa.document(), &words), those(&words, |word| nfa.accepts(word)));
        for text in &words {
            let word = runner.alphabet().read_word(text);
            prop_assert_eq!(runner.trace(&word, &Budget::default())?.run.verdict == Verdict::Accept, nfa.accepts(text));
            prop_assert_eq!(runner.tree(&word, &Budget::default())?.nodes.iter().any(|node| node.fate == Fate::Accepts), nfa.accepts(text));
        }
    }

    #[test]
    fn conversions_keep_the_language_and_the_alphabet(nfa in nfa(), partial: bool) {
        let (source, words) = (nfa.document(), words(6));
        for how in ON_AUTOMATA {
            let result = apply(how, &[&source], |options| options.partial = partial).document;
            prop_assert_eq!(language(&result, &words), those(&words, |word| nfa.accepts(word)), "{}", how);
            prop_assert_eq!(result.alphabet(), source.alphabet(), "{}", how);
            let class = result.review().class;
            prop_assert!(!how.starts_with("remove") || class != Class::EpsilonNfa);
            prop_assert!(!how.contains("minise") && !how.contains("minimise") || class == Class::Dfa || partial && class == Class::PartialDfa);
        }
    }

    #[test]
    fn both_minimisations_give_one_state_for_each_class(dfa in dfa()) {
        let source = dfa.nfa().document();
        let minimal = convert("minimise partition", &source);
        prop_assert_eq!(minimal.states().len(), dfa.classes());
        prop_assert_eq!(minimal, convert("minimise table", &source));
    }

    #[test]
    fn machines_with_output_keep_it(machine in transducer()) {
        let words = words(5);
        let expected = |kind: Kind| words.iter().map(|word| machine.output(kind, word)).collect::<Vec<_>>();
        let without_first = |outputs: Vec<(String, bool)>| outputs.into_iter().map(|(text, done)| (text[1..].to_owned(), done)).collect::<Vec<_>>();
        for kind in [Kind::Mealy, Kind::Moore] {
            let source = machine.document(kind);
            prop_assert_eq!(outputs(&source, &words), expected(kind));
            for how in ["minimise partition", "minimise table", "trim"] {
                prop_assert_eq!(outputs(&convert(how, &source), &words), expected(kind), "{}", how);
            }
            let minimal = convert("minimise partition", &source);
            prop_assert_eq!(&minimal, &convert("minimise table", &source));
            let futures = (0..minimal.states().len()).map(|state| {
                let mut moved = minimal.clone();
                moved.set_start(Some(deltapad_engine::StateId::new(state)));
                outputs(&moved, &words)
            });
            prop_assert_eq!(futures.collect::<std::collections::BTreeSet<_>>().len(), minimal.states().len());
        }
        let (mealy, moore) = (machine.document(Kind::Mealy), machine.document(Kind::Moore));
        prop_assert_eq!(outputs(&convert("to-moore silent-start", &mealy), &words), expected(Kind::Mealy));
        prop_assert_eq!(without_first(expected(Kind::Moore)), outputs(&convert("to-mealy", &moore), &words));
        let reused = outputs(&convert("to-moore reuse-start", &mealy), &words);
        let first = reused[0].0.len();
        prop_assert!(first <= 1);
        prop_assert_eq!(reused.into_iter().map(|(text, done)| (text[first..].to_owned(), done)).collect::<Vec<_>>(), expected(Kind::Mealy));
    }
}

proptest! {
    #![proptest_config(crate::seeded(24))]

    /// With no listener the fast algorithms run, and with one the textbook's.
    #[test]
    fn the_recorded_steps_end_in_the_result_that_is_returned(nfa in nfa(), partial: bool) {
        let source = nfa.document();
        for how in ON_AUTOMATA {
            let plain = apply(how, &[&source], |options| options.partial = partial).document;
            let worked = apply(how, &[&source], |options| (options.steps, options.partial) = (true, partial));
            prop_assert_eq!(worked.document.sketch(), plain.sketch(), "{}", how);
            let working = worked.solution.expect("it was asked for").working;
            if let Some(last) = working.sections.last().expect("there are steps").result {
                prop_assert_eq!(&working.sketches[last], &plain.sketch(), "{}", how);
            }
        }
    }
}
