//! Runs of pushdown automata, and their constructions.

use deltapad_engine::document::Class;
use deltapad_engine::run::{Fate, Trace, Verdict};
use deltapad_engine::{Acceptance, Budget, Document, Kind};
use proptest::prelude::*;

use crate::plain::{apply, convert, language, nfa, those, words};
use crate::plain_context_free::{Description, Pda, pda, read};

/// The run as the plain definition writes it.
fn descriptions(document: &Document, trace: &Trace, word: &str) -> Vec<Description> {
    let description = |at: usize| {
        let (frame, stacks) = (&trace.frames[at], trace.stacks(at).into_iter());
        let state = document.states()[frame.states[0].index()].name[1..].parse().expect("a number");
        (
            state,
            word[frame.read..].to_owned(),
            stacks.map(|stack| stack.top.iter().map(|symbol| symbol.as_str()).collect()).collect(),
        )
    };
    (0..trace.frames.len()).map(description).collect()
}

/// An acceptance comes with a run that the definition can check. A rejection must not have a run with low stacks.
fn check_runs(plain: &Pda, max_steps: usize) -> Result<(), TestCaseError> {
    let document = plain.document();
    let runner = document.runner()?.with_max_steps(max_steps);
    for word in words(4) {
        let trace = runner.trace(&runner.alphabet().read_word(&word), &Budget::default())?;
        let (run, shortest) = (descriptions(&document, &trace, &word), plain.shortest_run(&word, 6));
        if trace.run.verdict == Verdict::Unknown {
            prop_assert_eq!(plain.bottoms.len(), 2);
            continue;
        }
        prop_assert!(
            run[0] == plain.first(&word) && run.windows(2).all(|pair| plain.after(&pair[0]).contains(&pair[1])),
            "{:?}",
            run
        );
        prop_assert_eq!(trace.run.verdict == Verdict::Accept, plain.is_accepting(&run[run.len() - 1]));
        prop_assert!(
            shortest.is_none_or(|moves| trace.run.verdict == Verdict::Accept && run.len() - 1 <= moves),
            "{}",
            word
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn one_stack_has_an_exact_verdict_and_a_shortest_run(plain in pda(1)) {
        check_runs(&plain, 1)?;
    }

    #[test]
    fn two_stacks_are_never_wrong(plain in pda(2)) {
        check_runs(&plain, 200)?;
    }

    #[test]
    fn every_conversion_keeps_the_words_and_has_its_form(plain in pda(1)) {
        let (document, words) = (plain.document(), words(5));
        let results = ["to-grammar", "to-empty-stack", "to-final-state"].map(|how| convert(how, &document));
        for result in &results {
            prop_assert_eq!(language(result, &words), language(&document, &words), "{}", result.text());
        }
        prop_assert_eq!((results[0].kind(), results[1].acceptance(), results[2].acceptance()), (Kind::Grammar, Acceptance::EmptyStack, Acceptance::FinalState));
        prop_assert_eq!(convert("remove-useless", &results[0]).text().len(), results[0].text().len());
    }

    #[test]
    fn changing_the_acceptance_of_two_stacks_keeps_the_verdicts_that_are_found(plain in pda(2), how in prop::sample::select(vec!["to-empty-stack", "to-final-state"])) {
        let runners = [plain.document().runner()?, convert(how, &plain.document()).runner()?].map(|runner| runner.with_max_steps(300));
        for word in words(3).iter().map(|word| runners[0].alphabet().read_word(word)) {
            let verdicts = [runners[0].run(&word, &Budget::default())?.verdict, runners[1].run(&word, &Budget::default())?.verdict];
            prop_assert!(verdicts[0] == verdicts[1] || verdicts.contains(&Verdict::Unknown));
        }
    }

    #[test]
    fn the_intersection_has_the_words_of_both(plain in pda(1), nfa in nfa()) {
        let (document, words) = (plain.document(), words(5));
        let (own, both) = (language(&document, &words), apply("intersect", &[&nfa.document(), &document], |_| {}).document);
        prop_assert_eq!(language(&both, &words), those(&words, |word| own.contains(&word) && nfa.accepts(word)));
    }

    #[test]
    fn it_is_deterministic_just_if_no_description_has_a_choice(plain in pda(1)) {
        let mut distinct = plain.clone();
        distinct.moves.sort();
        distinct.moves.dedup();
        let stacks = ["", "X", "Z", "XZ"].map(|stack| vec![stack.to_owned()]);
        let has_choice = (0..3).any(|state| words(2).iter().any(|word| stacks.iter().any(|stacks| distinct.after(&(state, word.clone(), stacks.clone())).len() > 1)));
        prop_assert_eq!(plain.document().review().class, if has_choice { Class::Npda } else { Class::Dpda });
    }

    #[test]
    fn a_branch_picked_by_hand_is_a_run_and_the_tree_has_the_accepting_one(plain in pda(1), picks in prop::collection::vec(0..6usize, 1..4), word in prop::sample::select(words(3))) {
        let (document, budget) = (plain.document(), Budget::default());
        let (runner, symbols) = (document.runner()?, document.alphabet().read_word(&word));
        let mut trace = runner.trace(&symbols, &budget)?;
        let verdict = trace.run.verdict;
        prop_assert_eq!(runner.tree(&symbols, &budget)?.nodes.iter().any(|node| node.fate == Fate::Accepts), verdict == Verdict::Accept);
        for (frame, pick) in picks.into_iter().enumerate() {
            let choices = trace.choices(frame);
            prop_assume!(frame > 0 || !choices.is_empty());
            let Some(choice) = choices.get(pick % choices.len().max(1)) else { break };
            trace = runner.trace_along(&symbols, &trace.taking(choice), &budget)?;
            let run = descriptions(&document, &trace, &word);
            prop_assert!(trace.choices(frame)[pick % choices.len()].is_taken && run.windows(2).all(|pair| plain.after(&pair[0]).contains(&pair[1])));
            prop_assert_eq!((trace.run.verdict, trace.branch.as_ref().map(|run| run.verdict == Verdict::Accept)), (verdict, Some(plain.is_accepting(&run[run.len() - 1]))));
        }
    }
}

#[test]
fn a_run_that_is_exponentially_long_still_has_its_verdict() {
    let doubling: String = (0..60).map(|at| format!("δ(q, ε, A{at}) = (q, A{0} A{0})\n", at + 1)).collect();
    let runner = read(&format!("start: q\nstack: A0\naccept by: empty stack\n{doubling}δ(q, ε, A60) = (q, ε)"))
        .runner()
        .expect("it has a start");
    let trace = runner.trace(&[], &Budget::default()).expect("it runs");
    assert!(trace.run.verdict == Verdict::Accept && trace.cut);
}

#[test]
fn brackets_can_be_symbols_in_equations() {
    let document = read(
        "start: q\nfinal: f\nδ(q, (, Z) = (q, (Z)\nδ(q, (, () = {(q, (()}\nδ(q, ), () = (q, ε)\nδ(q, ε, Z) = {(f, Z), (q, Z)}",
    );
    assert_eq!(language(&document, &["(())()", "(()", ")("].map(String::from)), ["(())()"]);
}
