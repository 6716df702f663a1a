//! Practice: every answer of a working is taken, in other spellings too, and a wrong entry gets a hint that keeps it back.

use deltapad_engine::operation::{OPERATIONS, Options};
use deltapad_engine::practice::{Practice, Progress, Topic};
use deltapad_engine::steps::Blank;
use deltapad_engine::{Budget, Document, format};

fn read(text: &str) -> Document {
    format::read_text(text).expect("it is read").document
}

fn practice(topic: Topic, document: &Document, word: &str) -> Practice {
    let solution =
        topic.solve(document, &document.alphabet().read_word(word), &Budget::default()).expect("it is solved");
    Practice::new(&solution.working)
}

fn blank(practice: &Practice, prompt: &str) -> Blank {
    let mut blanks = practice.entries().iter().map(|entry| &entry.blank);
    blanks
        .find(|blank| blank.prompt.to_string() == prompt)
        .unwrap_or_else(|| panic!("no {prompt} in {practice:?}"))
        .clone()
}

#[track_caller]
fn check(blank: &Blank, right: &[&str], wrong: &[(&str, &str)]) {
    for typed in right {
        assert_eq!(blank.hint(typed).map(|hint| hint.to_string()), None, "{typed} for {blank:?}");
    }
    for (typed, part) in wrong {
        let hint = blank.hint(typed).unwrap_or_else(|| panic!("{typed} is taken for {blank:?}")).to_string();
        assert!(hint.contains(part), "{typed}: {hint}");
    }
}

#[test]
fn instances_are_seeded_and_small_and_can_be_played_through() {
    for &topic in Topic::ALL {
        let instance = |seed| topic.instance(seed, &Budget::default()).expect("there is one");
        assert_eq!(instance(1).document, instance(1).document);
        assert!((2..5).any(|seed| instance(seed).document != instance(1).document));
        for instance in (1..=6).map(instance) {
            let mut practice =
                practice(topic, &instance.document, &instance.document.alphabet().spell_word(&instance.word));
            assert!((3..=30).contains(&practice.entries().len()), "{topic:?}: {practice:?}");
            for (at, entry) in practice.entries().to_vec().into_iter().enumerate() {
                assert_eq!(practice.frontier(), Some(entry.step));
                assert!(!practice.submit(at, "z9") && practice.entries()[at].hint.is_some(), "{:?}", entry.blank);
                assert!(
                    practice.submit(at, &entry.blank.answer.to_string()),
                    "{:?}: {:?}",
                    entry.blank,
                    practice.entries()[at].hint
                );
            }
            assert!(
                practice.frontier().is_none()
                    && practice.entries().iter().all(|entry| entry.progress == Progress::Solved)
            );
        }
    }
}

#[test]
fn every_working_takes_its_own_answers() {
    let sources = [
        "start: q0\nfinal: q2\nδ(q0, a) = {q0, q1}\nδ(q0, ε) = q1\nδ(q1, b) = q2\nδ(q2, a) = q0",
        "δ 0 1\n->*{a,b} {a,b} [c,d]\n[c,d] q_x {a,b}\nq_x [c,d] q_x",
        "regex: (a+b)*ab",
        "E -> E+T | T\nT -> (E) | aT | <x>\n<x> -> \"|\" | ε",
        "δ a b\n->p q/0 p/1\nq p/0 q/1",
        "kind: pda\nstart: p\nstack: Z\nfinal: f\nδ(p, a, Z) = (p, XZ)\nδ(p, b, X) = (f, ε)",
    ];
    let mut asked = 0;
    for (document, operation) in
        sources.map(read).iter().flat_map(|document| OPERATIONS.iter().map(move |operation| (document, operation)))
    {
        for method in operation
            .methods
            .iter()
            .map(|method| Some(method.name.to_owned()))
            .chain(operation.methods.is_empty().then_some(None))
        {
            let mut options = Options::default();
            (options.method, options.steps) = (method, true);
            let applied = operation
                .inputs
                .contains(&document.kind())
                .then(|| operation.apply(&vec![document; operation.operands], &options, &Budget::default()));
            let Some(solution) = applied.and_then(Result::ok).and_then(|outcome| outcome.solution) else { continue };
            for entry in Practice::new(&solution.working).entries() {
                let hint = entry.blank.hint(&entry.blank.answer.to_string()).map(|hint| hint.to_string());
                assert_eq!(hint, None, "{}: {:?}", solution.title, entry.blank);
                asked += 1;
            }
        }
    }
    assert!(asked > 200, "{asked}");
}

#[test]
fn a_set_is_checked_by_its_members() {
    let nfa = read("start: q0\nfinal: q2\nδ(q0, a) = q1\nδ(q0, ε) = q1\nδ(q1, ε) = q2\nδ(q2, b) = q2");
    let practice = practice(Topic::Subsets, &nfa, "");
    let right = ["{q0, q1, q2}", "q2,q0,q1", "q1 q0 q2", "q0q1q2", "{q_2, q₁, q_{0}, q0}"];
    check(
        &blank(&practice, "E(q0) ="),
        &right,
        &[("q0, q1", "1 member is missing"), ("q0 q1 q2 q7", "q7 does not belong"), ("{}", "3 members"), (" ", "Type")],
    );
    check(&blank(&practice, "δ′({q0, q1, q2}, a) ="), &["q2, q1"], &[("q1", "Add what")]);
    check(&blank(&practice, "δ′({q2}, a) ="), &["∅", "{}", "-", "{ }"], &[("q2", "does not belong")]);
    assert!(!blank(&practice, "E(q0) =").hint("q0, q1").expect("a hint").to_string().contains("q2"));
}

#[test]
fn partitions_and_pairs_are_checked_by_meaning() {
    let dfa = read("δ a b\n->A B C\nB D D\nC D D\n*D D D");
    let rounds = practice(Topic::Partition, &dfa, "");
    let right = ["{A} {B, C} {D}", "{{D},{C,B},{A}}", "D | A | BC", "(A)(B C)(D)", "A, CB, D"];
    let wrong = [
        ("{A,B,C} {D}", "A and B cannot stay"),
        ("A B C D", "Nothing parts B and C"),
        ("{A} {B,C}", "D stands in no"),
        ("{A,B} {B,C} {D}", "two blocks"),
    ];
    check(&blank(&rounds, "π1 ="), &right, &wrong);
    let pairs = practice(Topic::PairTable, &dfa, "");
    check(&blank(&pairs, "(A, B):"), &["a", "b"], &[("=", "does tell"), ("aa", "the same"), ("c", "a word over")]);
    check(&blank(&pairs, "(B, C):"), &["=", "≡"], &[("ε", "the same")]);
}

#[test]
fn expressions_and_equations_are_checked_by_their_words() {
    let dfa = read("δ 0 1\n->A A B\n*B - B");
    check(
        &blank(&practice(Topic::Elimination, &dfa, ""), "R(s, f) ="),
        &["0*11*", "0*1^+", "(ε+00*)1*1"],
        &[("0*1*", "matches ε, but should not"), ("0*1", "does not match 11"), ("(0", "cannot be read")],
    );
    check(
        &blank(&practice(Topic::Arden, &dfa, ""), "B ="),
        &["B1 + A1", "(A+B)1", "B = A 1 + B 1"],
        &[("A1", "does not match B1")],
    );
}

#[test]
fn copies_rules_and_cells_are_checked_by_meaning() {
    let moore = practice(Topic::MealyToMoore, &read("δ a b\n->p q/0 q/1\nq p/0 q/1"), "");
    check(
        &blank(&moore, "δ′(p, a) ="),
        &["[q,0]", "q/0", "(q, 0)", "q,0"],
        &[("q", "Which copy"), ("q/1", "Follow a")],
    );
    let simple = practice(Topic::Simplification, &read("S -> aAb | A\nA -> aA | ε"), "");
    check(&blank(&simple, "Nullable:"), &["SA", "A, S"], &[("A", "missing")]);
    check(
        &blank(&simple, "S →"),
        &["A | ab | aAb", "S -> a b|aAb|A"],
        &[("aAb | A", "1 rule is missing"), ("aAb | ab | A | ε", "ε does not belong")],
    );
    let cyk = practice(Topic::Cyk, &read("S -> AB\nA -> a\nB -> b | a"), "ab");
    check(&blank(&cyk, "X1,1 ="), &["B A"], &[("S", "does not belong")]);
}
