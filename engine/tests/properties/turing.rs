//! Runs of Turing machines of every variant, their constructions, and the universal machine.

use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::run::{Fate, Run, Snapshot, Unary, Verdict};
use deltapad_engine::{Budget, Document, StateId};
use proptest::prelude::*;

use crate::plain::{convert, language, nfa, those, words};
use crate::plain_context_free::read;
use crate::plain_turing::{Description, Tm, any_variant, machine};

/// How far the plain definition looks. The engine gets more, since it sees a loop only some rounds later.
const PLAIN_STEPS: usize = 60;
const STEPS: usize = 400;

fn run(document: &Document, word: &str, most: usize) -> Run {
    let runner = document.runner().expect("it has a start").with_max_steps(most);
    runner.run(&runner.alphabet().read_word(word), &Budget::default()).expect("it runs")
}

fn is_shown_by(plain: &Tm, now: &Description, document: &Document, shot: &Snapshot) -> bool {
    let cell =
        |&(tape, y, x): &(usize, i64, i64)| shot.cell(tape, (x, y)).and_then(|symbol| symbol.as_str().chars().next());
    document.states()[shot.state().index()].name == format!("q{}", now.state)
        && shot.heads() == now.heads
        && now.cells.iter().all(|(place, &symbol)| cell(place) == Some(symbol))
        && shot.output().iter().map(|symbol| symbol.as_str()).collect::<String>() == plain.output(now)
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn stepping_and_full_speed_both_follow_the_definition(plain in any_variant(), word in prop::sample::select(words(4))) {
        let (document, budget) = (plain.document(), Budget::default());
        let runner = document.runner()?.with_max_steps(STEPS);
        let trace = runner.trace(&runner.alphabet().read_word(&word), &budget)?;
        let (simulation, mut shots) = (trace.simulation().expect("it has one"), Vec::new());
        simulation.replay(0..=usize::MAX, &budget, |shot| shots.push(shot.clone()))?;
        let mut path: Vec<Description> = Vec::new();
        for shot in &shots {
            let possible = path.last().map_or([plain.first(&word)].into(), |now| plain.after(now));
            let next = possible.into_iter().find(|next| is_shown_by(&plain, next, &document, shot));
            path.push(next.ok_or_else(|| TestCaseError::fail(format!("step {} is not a move", shot.step())))?);
        }
        let (last, fast) = (&path[path.len() - 1], run(&document, &word, STEPS));
        prop_assert_eq!(&fast, &trace.run);
        prop_assert_eq!((fast.steps, fast.output_text(), fast.verdict == Verdict::Accept), (Some(path.len() - 1), plain.output(last), plain.accepts(last)));
        prop_assert!(is_shown_by(&plain, last, &document, &simulation.replay(usize::MAX..=usize::MAX, &budget, |_| {})?), "the checkpoints lead elsewhere");
        prop_assert!(!fast.loops || path.iter().collect::<std::collections::BTreeSet<_>>().len() == path.len() - 1 && path[..path.len() - 1].contains(last));
        match plain.decide(&word, PLAIN_STEPS) {
            Some((true, steps)) => prop_assert_eq!((fast.verdict, fast.steps), (Verdict::Accept, Some(steps))),
            Some((false, _)) => prop_assert_eq!(fast.verdict, Verdict::Reject),
            None => prop_assert!(fast.verdict != Verdict::Reject || plain.decide(&word, 4 * STEPS).is_some_and(|found| !found.0)),
        }
        let stop = (1..shots.len()).find(|&step| shots[step].state() == StateId::new(1)).unwrap_or(shots.len() - 1);
        prop_assert_eq!(simulation.next_stop(0, &[StateId::new(1)], &budget)?, stop);
        prop_assert_eq!(simulation.space_time(20, &budget)?.strips[0].rows.len(), shots.len().min(20));
        let has_accepting_leaf = runner.tree(&trace.word, &budget)?.nodes.iter().any(|node| node.fate == Fate::Accepts);
        prop_assert!(shots.len() > 100 || has_accepting_leaf == (fast.verdict == Verdict::Accept));
    }

    #[test]
    fn every_variant_reads_back_from_every_format_and_from_its_labels(plain in any_variant()) {
        let mut document = plain.document();
        document.lay_out(&Budget::default())?;
        let definition = |document: &Document| {
            let equations: std::collections::BTreeSet<String> = document.equations().iter().map(|equation| equation.spelling(document).split(['{', '}', '(', ')', ',']).map(str::trim).filter(|part| !part.is_empty()).collect::<std::collections::BTreeSet<_>>().into_iter().collect()).collect();
            (document.tapes().cloned(), document.alphabet(), document.move_count(), equations, words(2).iter().map(|word| run(document, word, 50).verdict).collect::<Vec<_>>())
        };
        for format in [Format::Ron, Format::Text, Format::Csv, Format::Markdown] {
            let text = String::from_utf8(format::write(&document, format, &Options::default())?)?;
            let copy = format::read_text(&text).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
            prop_assert!(definition(&copy.document) == definition(&document) && copy.warnings.is_empty(), "{:?}\n{}", copy.warnings, text);
        }
        let mut retyped = document.clone();
        document.scene().items().into_iter().try_for_each(|item| retyped.respell(item, &document.spelling(item)))?;
        prop_assert_eq!(retyped, document);
    }

    #[test]
    fn a_bounded_tape_always_has_a_verdict(plain in any::<bool>().prop_flat_map(|is_deterministic| machine("bounded", "tapes", 1, is_deterministic))) {
        let (document, words) = (plain.document(), words(3));
        prop_assert_eq!(language(&document, &words), those(&words, |word| plain.decide(word, usize::MAX).is_some_and(|found| found.0)));
    }

    #[test]
    fn an_enumerator_prints_its_last_tape_in_its_accepting_states(plain in machine("two-way", "tapes", 1, true)) {
        let mut document = plain.document();
        let mut tapes = document.tapes().expect("it has them").clone();
        tapes.is_enumerator = true;
        document.set_tapes(tapes)?;
        document.set_accepting(document.find_state("q1").expect("it is there"), true);
        let trace = document.runner()?.with_max_steps(STEPS).enumerate(5, &Budget::default())?;
        let printed: Vec<String> = trace.simulation().expect("it has one").printed().iter().map(|(_, word)| word.iter().map(|symbol| symbol.as_str()).collect()).collect();
        let path = std::iter::successors(Some(plain.first("")), |now| plain.after(now).pop_first()).take(STEPS + 1);
        let wanted: Vec<String> = path.filter(|now| now.state % 2 == 1).map(|now| plain.output(&now)).collect();
        prop_assert!(wanted.starts_with(&printed) && (printed.len() == wanted.len().min(5) || trace.run.loops));
        prop_assert!(trace.run.verdict != Verdict::Done || wanted.iter().all(|word| printed.contains(word)));
        prop_assert!(printed.iter().filter(|word| !word.contains('B')).all(|word| run(&document, word, STEPS).verdict == Verdict::Accept));
    }

    #[test]
    fn an_automaton_keeps_its_language_as_a_turing_machine(nfa in nfa(), how in prop::sample::select(vec!["to-tm deterministic", "to-tm direct"])) {
        let (result, words) = (convert(how, &nfa.document()), words(4));
        prop_assert_eq!(language(&result, &words), those(&words, |word| nfa.accepts(word)));
        prop_assert_eq!(result.alphabet(), nfa.document().alphabet());
        prop_assert!(how.ends_with("direct") || result.review().class == deltapad_engine::document::Class::Dtm);
    }

    #[test]
    fn the_decoded_machine_and_the_universal_one_agree_with_a_direct_run(plain in machine("two-way", "tapes", 1, true), word in prop::sample::select(words(3))) {
        static UNIVERSAL: std::sync::LazyLock<Document> = std::sync::LazyLock::new(|| read(include_str!("../../../assets/examples/universal.ron")));
        let document = Tm { by_halting: false, ..plain }.document();
        let code = document.encode(&document.alphabet().read_word(&word), &Budget::default())?.digits;
        let (direct, decoded) = (run(&document, &word, 40), run(&Document::decode(&code)?, &word.replace('a', "0").replace('b', "1"), 40));
        prop_assert_eq!((decoded.verdict, decoded.steps, decoded.output_text()), (direct.verdict, direct.steps, direct.output_text().replace('a', "0").replace('b', "1")));
        if direct.has_result() {
            let simulated = run(&UNIVERSAL, &code, 100_000);
            prop_assert!(simulated.verdict == direct.verdict && !simulated.loops, "{}", simulated.reason);
        } else {
            prop_assert!(!run(&UNIVERSAL, &code, 3000).has_result());
        }
    }

    #[test]
    fn numbers_are_read_back_as_they_were_written(numbers in prop::collection::vec(1..30usize, 1..4), pattern in prop::sample::select(vec!["110111", "0010001", "111+1111", "aa##aaa"])) {
        let mut document = read("blank: B\nδ(q, B) = (q, B, S)");
        let mut tapes = document.tapes().expect("it has them").clone();
        tapes.numbers = Some(pattern.to_owned());
        document.set_tapes(tapes)?;
        let word = document.unary().encode(&numbers.iter().map(|number| format!("{number}, ")).collect::<String>())?;
        prop_assert_eq!(Unary::of(pattern)?.encode("2, 3")?, pattern);
        prop_assert_eq!(document.numbers_in(&document.alphabet().read_word(&word)), numbers);
    }
}

#[test]
fn the_five_state_busy_beaver_halts_and_any_step_is_reached_again() {
    let (runner, budget) =
        (read("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA").runner().expect("it has a start"), Budget::default());
    let trace = runner.trace(&[], &budget).expect("it runs");
    assert_eq!(
        (trace.run.verdict, trace.run.steps, trace.run.output_text().matches('1').count()),
        (Verdict::Accept, Some(47_176_870), 4098)
    );
    let middle =
        trace.simulation().and_then(|simulation| simulation.replay(1_234_567..=1_234_567, &budget, |_| {}).ok());
    assert_eq!(
        middle.map(|shot| shot.output()),
        runner.with_max_steps(1_234_567).run(&[], &budget).ok().map(|run| run.output)
    );
}

#[test]
fn a_run_without_end_is_unknown_and_one_that_repeats_says_when() {
    let runaway = read("blank: B\nδ(q, B) = (q, 1, R)")
        .runner()
        .and_then(|runner| runner.run(&[], &Budget::default()))
        .expect("it runs");
    assert_eq!(runaway.verdict, Verdict::Unknown);
    let looping = run(
        &read("blank: B\nδ(p, a) = (p, a, R)\nδ(p, B) = (q, B, L)\nδ(q, a) = (p, a, R)"),
        &"a".repeat(1000),
        100_000,
    );
    assert_eq!(looping.reason.to_string(), "It loops for ever: after 1,002 steps it is just as it was after 1,000.");
}

#[test]
fn a_damaged_code_is_refused_at_its_character() {
    for (code, column, cause) in [
        ("110", 3, "starts with 111"),
        ("111 0102", 8, "only 0 and 1"),
        ("111 0101011", 11, "move 1 lacks its written symbol"),
        ("111 010101010000 111", 16, "no such direction"),
        ("111 010101010 10", 16, "after move 1 stands 11"),
        ("111 010101010", 14, "the closing 111"),
    ] {
        let error = Document::decode(code).expect_err(code);
        assert!(error.column == Some(column) && error.cause.contains(cause), "{code}: {error}");
    }
}

#[test]
fn every_way_to_write_a_label_gives_the_same_move() {
    let mut document = read("blank: B\nδ(q, a) = (q, a, R)");
    let edge = document.scene().items().into_iter().find(|item| item.edge().is_some()).expect("it has one");
    for (typed, meant) in [
        ("a → X, R", "a / X, R"),
        ("a,X,R", "a / X, R"),
        ("a ; X , r", "a / X, R"),
        ("_ -> □, N", "B / B, S"),
        ("0, 1 / L; !a / ~, R", "0 / 0, L; 1 / 1, L; !a / ~, R"),
    ] {
        document.respell(edge, typed).expect(typed);
        assert_eq!(document.spelling(edge), meant);
    }
    for (typed, cause) in
        [("a", "write a move as a / X, R"), ("a / X, Q", "not a direction"), ("a / X, U", "on a grid")]
    {
        assert!(document.respell(edge, typed).is_err_and(|error| error.cause.contains(cause)), "{typed}");
    }
}
