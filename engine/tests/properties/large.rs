//! The ways that only large machines and long words take give what the plain ways do.

use deltapad_engine::diagram::{Figure, Item, Point, Scene};
use deltapad_engine::question::Question;
use deltapad_engine::run::Verdict;
use deltapad_engine::{Budget, Document, EdgeId, Kind, StateId, format};
use proptest::prelude::*;

use crate::plain::*;

fn ring(states: usize) -> Document {
    let rows = (0..states).map(|at| format!("q{at} q{} q{}\n", (at + 1) % states, (at + 7) % states));
    let mut document =
        format::read_text(&format!("δ a b\n->{}", String::from_iter(rows))).expect("it is read").document;
    document.lay_out(&Budget::default()).expect("it is laid out");
    document
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn every_store_of_subsets_gives_the_same_dfa(nfa in nfa()) {
        let (words, small) = (words(5), convert("determinise", &nfa.document()));
        for stride in [20, 60, 120, 600] {
            // The states are spread out, so that a subset has members in several machine words.
            let accepting = (0..stride * 5).map(|at| at % stride == 0 && nfa.accepting.get(at / stride) == Some(&true)).collect();
            let spread = Nfa { accepting, moves: nfa.moves.iter().map(|&(from, read, to)| (from * stride, read, to * stride)).collect() };
            let large = convert("determinise", &spread.document());
            prop_assert_eq!(large.states().len(), small.states().len());
            prop_assert_eq!(language(&large, &words), those(&words, |word| nfa.accepts(word)));
        }
    }

    #[test]
    fn leaving_the_moves_into_the_trap_out_gives_the_classes_that_the_pairs_do(nfa in nfa(), dfa in dfa(), lost in 0..6usize) {
        let mut partial = dfa.nfa();
        partial.moves.truncate(partial.moves.len().saturating_sub(lost));
        for source in [nfa.document(), partial.document()] {
            prop_assert_eq!(convert("minimise partition", &source), convert("minimise table", &source));
        }
    }

    #[test]
    fn two_dfas_differ_first_where_their_words_do(first in dfa(), second in dfa(), is_partial: bool) {
        let (words, one, mut other) = (words(9), first.nfa(), second.nfa());
        other.moves.truncate(other.moves.len() - usize::from(is_partial));
        let witness = |question: Question, other: &Document| {
            let answer = question.ask(&[&one.document(), other], false, &Budget::default()).expect("an answer");
            answer.witness.map(|word| answer.alphabet.spell_word(&word)).filter(|word| word.len() <= 9)
        };
        prop_assert_eq!(witness(Question::Equal, &other.document()), words.iter().find(|word| one.accepts(word) != other.accepts(word)).cloned());
        prop_assert_eq!(witness(Question::Subset, &other.document()), words.iter().find(|word| one.accepts(word) && !other.accepts(word)).cloned());
        prop_assert_eq!(witness(Question::Equal, &convert("minimise", &one.document())), None);
    }

    #[test]
    fn a_long_word_ends_as_it_does_step_by_step(dfa in dfa(), lost in 0..3usize, word in "[ab]{64,90}c?[ab]{0,5}", limit in 50..120usize) {
        let mut nfa = dfa.nfa();
        nfa.moves.truncate(nfa.moves.len() - lost);
        let (runner, budget) = (nfa.document().runner().expect("it runs"), Budget::default());
        let symbols = runner.alphabet().read_word(&word);
        prop_assert_eq!(runner.run(&symbols, &budget)?.verdict == Verdict::Accept, nfa.accepts(&word));
        let runner = runner.with_max_steps(limit);
        prop_assert_eq!(runner.run(&symbols, &budget)?, runner.trace(&symbols, &budget)?.run);
    }

    #[test]
    fn a_scene_that_is_kept_has_the_lines_of_a_new_one(edits in prop::collection::vec((0..5usize, 0..200usize, 0..200usize), 1..8)) {
        let mut document = ring(220);
        let mut figure = Figure::new(document.sketch());
        let mut scene = Scene::new(&figure, document.diagram());
        for (sort, from, to) in edits {
            let (before, edge) = (document.clone(), EdgeId { from: StateId::new(from), to: StateId::new(to) });
            match sort {
                0 => document.move_to(Item::State(edge.from), Point::new(to as f64 * 13.0, 999.0)),
                1 => document.remove(&[Item::State(edge.from)].into()),
                2 => document.add_moves(EdgeId { from: StateId::new(from + 1), to: edge.from }, "c")?,
                3 => document.set_bend(EdgeId { to: StateId::new(from + 1), ..edge }, Some(to as f64 / 2.0)),
                _ => _ = document.rename_state(edge.from, &format!("a much longer name {to}")),
            }
            document.update_figure(&before, &mut figure);
            scene = scene.after(before.diagram(), &figure, document.diagram(), false);
            let lines = |scene: &Scene| Vec::from_iter(scene.edges.iter().map(|edge| (edge.id, edge.arrow, edge.label.size)));
            prop_assert!(lines(&scene) == lines(&document.scene()), "after {:?}", (sort, from, to));
            prop_assert!(scene.edges.iter().all(|edge| edge.arrow.curve.distance(edge.label_at) < 40.0));
        }
    }
}

#[test]
fn large_results_have_their_known_sizes() {
    let rows = (1..14).map(|at| format!("q{at} q{0} q{0}\n", at + 1));
    let nfa = format::read_text(&format!("δ a b\n->q0 {{q0,q1}} q0\n{}*q14 - -", String::from_iter(rows)))
        .expect("it is read")
        .document;
    let minimal = convert("minimise", &nfa);
    assert_eq!((minimal.kind(), minimal.states().len(), minimal.is_too_large_to_draw()), (Kind::Finite, 1 << 14, true));
    assert_eq!(minimal.neighbourhood(StateId::new(5), 1).counts, [2, 2]);
    // All 4,096 words of twelve symbols, one by one.
    let all = format::read_text(&format!(
        "regex: {}",
        Vec::from_iter(words(12).into_iter().filter(|word| word.len() == 12)).join("+")
    ));
    assert_eq!(convert("minimise", &all.expect("it is read").document).states().len(), 14);
}

proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn plain_text_is_read_as_the_readers_of_typed_text_read_it(
        headers in prop::sample::subsequence(vec!["kind: nfa", "start: q0", "final: q0, B", "states: B, C", "alphabet: a, b, 0", "# note", "blank: B"], 0..3),
        body in prop_oneof![
            "(δ )? *a( +[b0ε])?\n->\\*?(q0|state)( (q0|B|-|∅|\\{q0,B\\})){1,2}\n((->)?\\*?(B|∅|q0)( (q0|B|-|∅|\\{q0,B\\})){1,2}\n){0,2}",
            "δ a b\n((->)?\\*?(B|∅|q0|7|eps)( (q0|B|-|∅|\\{q0,B\\})){2}\n){1,3}",
            "(δ\\((q0|B|7), ?[ab0ε]\\) ?= ?(q0|B|C|-|∅|\\{q0, ?C\\})\n){1,4}",
        ],
    ) {
        let text = format!("{}\n{body}", headers.join("\n"));
        let read = |text: &str| format::read_text(text).map(|loaded| (loaded.document, loaded.warnings)).map_err(|error| error.to_string());
        // A fence means nothing, but is not plain.
        prop_assert_eq!(read(&text), read(&format!("{text}```")));
    }
}

#[test]
fn numbered_names_that_differ_in_spelling_or_are_far_apart_are_different_states() {
    let text = "δ a\n->q7 q07\nq07 q0\nq0 q99999999999999999999\nq99999999999999999999 q500\n*q500 q7\n";
    let document = format::read_text(text).expect("it is read").document;
    assert_eq!(convert("minimise", &document).states().len(), 5);
}
