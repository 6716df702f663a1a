//! Parsing, ambiguity, and comparisons that cannot be decided.

use serde_json::json;

use crate::{Folder, json};

const SUMS: &str = "E -> E+E | a";

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs the tools that scripts/test installs")]
fn parse_prints_a_derivation_and_writes_its_tree_and_its_table() {
    let folder = Folder::new();
    folder.write("g", SUMS);
    assert_eq!(folder.deltapad("parse g a+a --rightmost"), "E\n⇒ E+E\n⇒ E+a\n⇒ a+a\n");
    folder.deltapad("parse g a+a -o tree.tex --cyk --steps cyk.tex");
    for (name, shown) in [("tree", "+"), ("cyk", "CYK table")] {
        folder.tool("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", &format!("{name}.tex")]);
        assert!(folder.tool("pdftotext", &[&format!("{name}.pdf"), "-"]).contains(shown));
    }
    let printed = folder.try_deltapad("parse g a+", "");
    assert!(printed.status == 1 && printed.out.contains("ends too early"), "{}", printed.out);
}

#[test]
fn ambiguity_gives_a_shortest_word_or_the_length_that_it_covered() {
    let search = |rules: &str| Folder::new().try_deltapad("ambiguity - --json --max-length 7", rules);
    let (found, clear) = (search(SUMS), search("E -> E+a | a"));
    assert_eq!((found.status, &json(&found.out)["witness"]), (0, &json!("a+a+a")));
    assert_eq!((clear.status, &json(&clear.out)["length"]), (3, &json!(7)));
}

#[test]
fn equiv_never_claims_that_context_free_languages_are_equal() {
    let folder = Folder::new();
    folder.write("g", "S -> aSb | ε");
    let same = folder.try_deltapad("equiv g - --json", &folder.deltapad("convert to-pda g"));
    assert_eq!((same.status, json(&same.out)), (3, json!({"verdict": "unknown", "witness": null, "length": 100})));
    let other = folder.try_deltapad("equiv g - --json", "S -> aSb | ε | aaabb");
    assert_eq!((other.status, &json(&other.out)["witness"]), (1, &json!("aaabb")));
}

#[test]
fn one_stack_is_decided_where_it_pushes_without_end_and_two_may_be_unknown() {
    let verdict = |moves: &str| {
        let printed =
            Folder::new().try_deltapad("run - a --json --max-steps 50", &format!("start: p\nfinal: f\n{moves}"));
        json(&printed.out)["verdict"].clone()
    };
    assert_eq!(verdict("stack: Z\nδ(p, ε, ε) = (p, X)\nδ(p, a, Y) = (f, ε)"), "reject");
    assert_eq!(verdict("stack: Z, Z\nδ(p, ε, ε, ε) = (p, X, X)\nδ(p, a, Y, ε) = (f, ε, ε)"), "unknown");
}
