//! Comparing languages, short expressions, and the limits of expressions.

use serde_json::json;

use crate::{Folder, json};

fn compare(first: &str, second: &str) -> (i32, serde_json::Value) {
    let folder = Folder::new();
    folder.write("first", first);
    let printed = folder.try_deltapad("equiv first - --json", second);
    (printed.status, json(&printed.out))
}

#[test]
fn equiv_gives_the_first_of_the_shortest_witnesses() {
    let different = |witness: &str| (1, json!({"verdict": "different", "witness": witness}));
    assert_eq!(compare("regex: (a+b)*", "regex: a*(b*a)*"), different("b"));
    assert_eq!(compare("regex: a*", "S -> aS | a"), different(""));
    assert_eq!(compare("regex: a*b", "S -> aS | b"), (0, json!({"verdict": "equal", "witness": null})));
    assert_eq!(compare("δ(p, a) = (p, 0)", "δ(p, a) = (q, 0)\nδ(q, a) = (q, 1)"), different("aa"));
}

#[test]
fn every_method_gives_the_expression_that_a_person_would_write() {
    let folder = Folder::with("course/nfa-ends-in-01.txt", "nfa");
    folder.deltapad("convert minimise nfa -o dfa.ron");
    for (file, method) in
        ["nfa", "dfa.ron"].into_iter().flat_map(|f| ["elimination", "arden", "kleene"].map(|m| (f, m)))
    {
        assert_eq!(folder.deltapad(&format!("convert to-regex {file} --method {method}")), "regex: (0+1)*01\n");
    }
}

#[test]
fn simplifying_names_each_law() {
    let working = Folder::new().try_deltapad("convert simplify - --steps - -o short.txt", "regex: ε+(b+a)(b+a)*+∅").out;
    for law in ["By commutativity", "By identity", "By unrolling"] {
        assert!(working.contains(law), "{working}");
    }
}

#[test]
fn an_expression_past_a_limit_is_refused_with_status_3() {
    let deep = format!("regex: {}a{}", "(".repeat(20_000), ")".repeat(20_000));
    for (text, limit) in [(&deep[..], "200 levels"), ("regex: ((a^99)^99)^99", "500,000 symbols")] {
        let printed = Folder::new().try_deltapad("info -", text);
        assert!(printed.status == 3 && printed.err.contains(limit), "{}", printed.err);
    }
}

#[test]
fn the_partitions_of_a_subset_construction_are_written_with_letters() {
    let folder = Folder::with("course/nfa-ends-in-01.txt", "nfa");
    let working = folder.deltapad("convert minimise nfa --steps - -o dfa.ron");
    let partitions = &working[working.find("Refining the partition").expect("a section")..];
    assert!(partitions.contains("For short, write") && !partitions.contains("{{{"), "{partitions}");
    assert!(folder.read("dfa.ron").contains("{q0,q1}"));
}
