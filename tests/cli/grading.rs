//! `deltapad grade`, and the exercises that are built in.

use deltapad_engine::grading::{Key, Mark};
use deltapad_engine::{Budget, format};

use super::{Folder, data};

/// The rows of a report, by the name of their file.
fn report(folder: &Folder, key: &str) -> std::collections::BTreeMap<String, Vec<String>> {
    let text = folder.deltapad(&format!("grade {key} -o -"));
    let mut reader =
        csv::Reader::from_reader(text.strip_prefix('\u{feff}').expect("it has a byte-order mark").as_bytes());
    assert_eq!(
        reader.headers().expect("it has a header"),
        vec!["file", "verdict", "witness", "broken limits", "tested", "detail"]
    );
    let rows = reader.records().map(|row| Vec::from_iter(row.expect("it is CSV").iter().map(str::to_owned)));
    rows.map(|row| (row[0].replace('\\', "/"), row[1..].to_vec())).collect()
}

fn with_class(exercise: &str, answers: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&format!("../../assets/exercises/{exercise}.ron"), "key.ron");
    std::fs::create_dir_all(folder.0.path().join("class/late")).expect("it is made");
    answers.iter().for_each(|(name, text)| folder.write(&format!("class/{name}"), text));
    folder
}

#[test]
fn every_reference_passes_its_exercise_and_a_near_miss_does_not() {
    let read = |path: &std::path::Path| {
        format::read(&format::read_bytes(path).expect("it is there")).expect("it is read").document
    };
    let paths: Vec<_> =
        data("../../assets/exercises").read_dir().expect("it is there").flatten().map(|entry| entry.path()).collect();
    assert!(paths.len() >= 30);
    for path in paths {
        let (exercise, name) = (read(&path), path.with_extension("txt").file_name().expect("a name").to_owned());
        assert_eq!(
            format::write(&exercise, format::Format::Ron, &Default::default()),
            format::read_bytes(&path),
            "{name:?}"
        );
        let grade =
            |answer| Key::new(&exercise).and_then(|key| key.grade(&answer, &Budget::default())).expect("it is graded");
        let (own, miss) =
            (grade(exercise.target().expect("it has its answer")), grade(read(&data("near-misses").join(&name))));
        assert!(own.mark.is_good() && own.tested_up_to.is_none_or(|length| length >= 8), "{name:?}: {own:?}");
        assert!(matches!(miss.mark, Mark::Wrong | Mark::BreaksLimit), "{name:?}: {miss:?}");
        assert!(!grade(exercise.clone()).mark.is_good(), "{name:?}");
    }
}

#[test]
fn each_file_gets_its_own_row() {
    let right = "δ a b\n->p q p\nq q r\n*r q p";
    let folder = with_class(
        "ends-in-ab",
        &[
            ("right.txt", right),
            ("late/wrong.csv", "δ,a,b\n->p,q,p\nq,q,r\n*r,p,p"),
            ("nfa.txt", "δ a b\n->p {p,q} p\nq - r\n*r - -"),
            ("expression.txt", "regex: (a+b)*ab"),
            ("mealy.txt", "δ a b\n->p p/0 p/1"),
            ("huge.txt", "regex: (a+b)*ab+(a+b)*a(a+b)^30ab"),
            ("torn.ron", "(version: 1, kind: fa, states: ["),
            (".hidden", ""),
        ],
    );
    folder.deltapad("export class/right.txt -o class/right.jff");
    let rows = report(&folder, "key.ron class missing.txt");
    let told: Vec<String> = rows.iter().map(|(file, row)| format!("{file}: {}", row[..4].join("|"))).collect();
    let expected = [
        "class/expression.txt: breaks a limit||must be a finite automaton|exactly",
        "class/huge.txt: unknown||must be a finite automaton|",
        "class/late/wrong.csv: wrong|“abab”||",
        "class/mealy.txt: wrong||must be a finite automaton|",
        "class/nfa.txt: breaks a limit||must be a complete DFA|exactly",
        "class/right.jff: correct|||exactly",
        "class/right.txt: correct|||exactly",
        "class/torn.ron: broken|||",
        "missing.txt: broken|||",
    ];
    assert_eq!(told, expected);
    assert!(rows["class/torn.ron"][4].contains("line 1"));
    assert_eq!(folder.deltapad("grade class/right.txt class/late -o out.csv"), "1 file: 1 wrong\n");
    assert!(folder.deltapad("grade key.ron class/late").contains("wrong. The word abab should be accepted."));
    assert_eq!(folder.try_deltapad("grade class/torn.ron class", "").status, 2);
}

#[test]
fn a_machine_that_loops_costs_only_its_own_row() {
    let runs_off = "kind: tm\nstart: s\nfinal: f\nδ(s, a) = (s, a, R)\nδ(s, b) = (s, b, R)\nδ(s, B) = (s, a, R)";
    let folder = with_class(
        "cross-off-pairs",
        &[("endless.txt", runs_off), ("grammar.txt", "S -> aSb | ab"), ("short.txt", "S -> aSb | ab | aaabb")],
    );
    let rows = report(&folder, "key.ron class");
    assert_eq!(rows["class/endless.txt"][..2], ["unknown", "ε"]);
    assert!(
        rows["class/grammar.txt"][0] == "breaks a limit" && rows["class/grammar.txt"][3].starts_with("up to length 1")
    );
    assert_eq!(report(&folder, "class/grammar.txt class")["class/short.txt"][..2], ["wrong", "“aaabb”"]);
    assert_eq!(report(&folder, "class/grammar.txt class/grammar.txt")["class/grammar.txt"][0], "passed");
}

#[test]
fn no_cell_is_a_formula_or_a_number() {
    let folder = Folder::new();
    folder.write("key.txt", "regex: 007");
    ["=x", "12", "@a,\u{1b}.txt"].iter().for_each(|name| folder.write(name, "regex: 0077"));
    let rows = report(&folder, "key.txt =x 12 @a,\u{1b}.txt");
    assert_eq!(Vec::from_iter(rows.keys()), ["./12", "./=x", "./@a,\u{1b}.txt"]);
    assert!(rows.values().all(|row| row[1] == "“007”"));
    assert!(!folder.deltapad("grade key.txt .").contains('\u{1b}'));
}

#[test]
fn a_faulty_exercise_is_refused_with_its_place() {
    let folder = with_class("ends-in-ab", &[]);
    for (old, new, cause) in
        [("\"dfa\"", "\"tidy\"", "`must_be` takes"), ("\"dfa\"", "\"cnf\"", "no limit for a finite automaton")]
    {
        let printed = folder.try_deltapad("info -", &folder.read("key.ron").replace(old, new));
        assert!(
            printed.status == 2 && printed.err.contains("line 6") && printed.err.contains(cause),
            "{}",
            printed.err
        );
    }
}
