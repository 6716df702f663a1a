//! Turing machines and correspondence problems.

use std::path::Path;

use deltapad_engine::{Budget, Kind, format};
use serde_json::json;

use crate::{Folder, PROGRAM, json};

fn example(name: &str) -> Folder {
    Folder::with(&format!("../../assets/examples/{name}.ron"), "m.ron")
}

#[test]
fn the_command_line_gives_what_stepping_gives_on_every_variant() {
    let (budget, mut machines) = (Budget::default(), 0);
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("../assets/examples").read_dir().expect("a folder") {
        let path = entry.expect("an entry").path();
        let document = format::read(&std::fs::read(&path).expect("it is read")).expect("a document").document;
        for test in document.tests().iter().filter(|_| document.kind() == Kind::Turing) {
            let runner = document.runner().expect("it runs").with_max_steps(5000);
            let trace = runner.trace(&runner.alphabet().read_word(&test.word), &budget).expect("it runs");
            let last = trace
                .simulation()
                .and_then(|run| run.replay(0..=usize::MAX, &budget, |_| {}).ok())
                .expect("it is stepped");
            let tape: String = last.output().iter().map(|symbol| symbol.as_str()).collect();
            let arguments = ["run", &path.display().to_string(), "--json", "--max-steps", "5000", "--", &test.word];
            let printed = json(&Folder::new().call(PROGRAM, &arguments, "").out);
            assert_eq!(
                [&printed["verdict"], &printed["output"], &printed["steps"]],
                [&json!(trace.run.verdict.code()), &json!(tape), &json!(last.step())]
            );
            machines += 1;
        }
    }
    assert!(machines > 40);
}

#[test]
fn a_limit_is_unknown_and_a_loop_is_named() {
    let run = |moves: &str| Folder::new().try_deltapad("run - a --json --max-steps 9", &format!("blank: B\n{moves}"));
    let stopped = run("δ(p, ~) = (p, a, R)");
    assert_eq!(
        (stopped.status, &json(&stopped.out)["verdict"], &json(&stopped.out)["steps"]),
        (3, &json!("unknown"), &json!(9))
    );
    assert_eq!(
        json(&run("δ(p, a) = (p, a, S)").out),
        json!({"word": "a", "verdict": "reject", "output": "a", "steps": 1, "loops": true})
    );
}

#[test]
fn numbers_go_in_and_come_out_in_the_machines_own_unary() {
    for (name, result) in [("addition", 11), ("subtraction", 3), ("multiplication", 28)] {
        assert_eq!(json(&example(name).deltapad("run m.ron --numbers 7,4 --json"))["result"], json!([result]));
    }
}

#[test]
fn an_enumerator_lists_its_words() {
    assert_eq!(example("binary-numbers").deltapad("enumerate m.ron --count 4"), "0\n1\n10\n11\n");
}

#[test]
fn a_code_is_written_as_the_textbook_does_and_read_back() {
    let folder = Folder::new();
    let code = folder
        .try_deltapad("encode - 10", "blank: B\nstart: s\nfinal: t\nδ(s, 1) = (u, 0, R)\nδ(u, B) = (t, 1, L)")
        .out;
    assert_eq!(code, format!("111{}11{}11110\n", "0100100010100", "000100010010010"));
    assert!(folder.try_deltapad("decode -", &code).out.contains("(q2,1,L)"));
    let refused = folder.try_deltapad("decode 1110110", "");
    assert!(
        refused.status == 2 && refused.err.contains("character 6: move 1 lacks its scanned symbol"),
        "{}",
        refused.err
    );
}

#[test]
fn solve_has_a_status_for_each_answer() {
    for (tiles, status, verdict) in
        [("a / ab\nbb / b", 0, "solved"), ("a / b", 1, "unsolvable"), ("100 / 1\n0 / 100\n1 / 0", 3, "unknown")]
    {
        let printed = Folder::new().try_deltapad("solve - --json --max-states 50", &format!("kind: pcp\n{tiles}"));
        assert_eq!((printed.status, &json(&printed.out)["verdict"]), (status, &json!(verdict)));
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs the tools that scripts/test installs")]
fn the_workings_and_the_pictures_compile() {
    for (name, line, shown) in [
        ("two-tapes", "run m.ron a#a --steps out.tex", "accepting state"),
        ("matching-counts", "encode m.ron ab --steps out.tex", "Join the moves"),
        ("post", "solve m.ron --steps out.tex", "shortest solution"),
        ("post-modified", "convert to-pcp m.ron --steps out.tex", "catch up"),
        ("post", "export m.ron -o out.tex", "10111"),
        ("doubling-counter", "export m.ron -o out.tex --table", "Change"),
    ] {
        let folder = example(name);
        folder.deltapad(line);
        folder.tool("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "out.tex"]);
        assert!(folder.tool("pdftotext", &["-raw", "out.pdf", "-"]).contains(shown), "{line}");
    }
}
