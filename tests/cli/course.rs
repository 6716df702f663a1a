//! Standard course exercises with their right answers, clean and as people type them.

use deltapad_engine::diagram::Faults;
use deltapad_engine::operation::{OPERATIONS, Options};
use deltapad_engine::{Budget, Document, ErrorKind, format};
use serde_json::Value;

use crate::{Folder, PROGRAM, data, json};

/// The path of each exercise within the test data, and what is expected of it.
fn exercises(set: &str) -> Vec<(String, Value)> {
    let entries = std::fs::read_to_string(data(set).join("expected.jsonl")).expect("it is read");
    entries
        .lines()
        .map(json)
        .map(|entry| (format!("{set}/{}", entry["file"].as_str().expect("a name")), entry))
        .collect()
}

fn check_cases(folder: &Folder, file: &str, entry: &Value) {
    let Some(cases) = entry["cases"].as_array() else { return };
    let words = cases.iter().map(|case| case["word"].as_str().expect("a word"));
    let printed = folder.tool(PROGRAM, &["run", file, "--json", "--"].into_iter().chain(words).collect::<Vec<_>>());
    assert_eq!(printed.lines().count(), cases.len());
    for (case, got) in cases.iter().zip(printed.lines().map(json)) {
        assert!(
            case.as_object().expect("an object").iter().all(|(key, value)| got[key] == *value),
            "{}: {got}",
            entry["file"]
        );
    }
}

#[test]
fn every_exercise_runs_saves_and_converts_as_expected() {
    for (path, entry) in [exercises("course"), exercises("typed")].concat() {
        let folder = Folder::with(&path, "source");
        for copy in ["copy.ron", "copy.txt"] {
            folder.deltapad(&format!("export source -o {copy}"));
            check_cases(&folder, copy, &entry);
        }
        if let Some(solution) = entry.get("solution") {
            assert_eq!(json(&folder.try_deltapad("solve copy.txt --json", "").out)["indices"], *solution);
        }
        if matches!(entry["type"].as_str(), Some("grammar" | "pda" | "tm" | "pcp")) {
            for how in entry["keeps_meaning"].as_array().into_iter().flatten().filter_map(Value::as_str) {
                folder.deltapad(&format!("convert {} source -o result.txt", how.replace(':', " --method ")));
                check_cases(&folder, "result.txt", &entry);
            }
            continue;
        }
        folder.deltapad("convert minimise source -o minimal.ron");
        check_cases(&folder, "minimal.ron", &entry);
        if !entry["min_states"].is_null() {
            assert_eq!(json(&folder.deltapad("info minimal.ron --json"))["states"], entry["min_states"], "{path}");
        }
    }
}

#[test]
fn every_exercise_that_jflap_can_hold_keeps_its_verdicts_there() {
    for (path, entry) in exercises("course") {
        let folder = Folder::with(&path, "source");
        let printed = folder.try_deltapad("export source -o copy.jff", "");
        if entry["type"] == "pcp" || path.contains("two-stacks") {
            assert_eq!(printed.status, 2, "{path}");
        } else {
            check_cases(&folder, "copy.jff", &entry);
        }
    }
}

/// `source`, and what each operation makes of it by each method, unless that is huge.
fn conversions(source: &Document) -> Vec<(String, Document)> {
    let mut results = vec![("itself".to_owned(), source.clone())];
    for operation in
        OPERATIONS.iter().filter(|operation| operation.operands == 1 && operation.inputs.contains(&source.kind()))
    {
        for method in 0..operation.methods.len().max(1) {
            let mut options = Options::default();
            options.method = operation.methods.get(method).map(|method| method.name.to_owned());
            match operation.apply(&[source], &options, &Budget::with_max_states(1000)) {
                Ok(outcome) => results.push((format!("{} {method}", operation.name), outcome.document)),
                Err(error) => {
                    let is_beyond = error.cause.contains("a regular grammar")
                        || error.cause.contains("two stacks")
                        || error.cause.contains("a modified problem");
                    assert!(error.kind == ErrorKind::Limit || is_beyond, "{}: {error}", operation.name);
                }
            }
        }
    }
    results
}

#[test]
fn no_exercise_and_none_of_its_small_conversions_has_a_collision() {
    for (path, _) in exercises("course") {
        let source = format::read(&std::fs::read(data(&path)).expect("it is read")).expect("a document").document;
        for (how, result) in conversions(&source)
            .into_iter()
            .filter(|(_, result)| result.kind().is_machine() && result.states().len() <= 20)
        {
            let scene = result.scene();
            assert_eq!(Faults::of(&scene).collisions(), 0, "{path}, {how}: {:?}", Faults::of(&scene));
            if let Some(start) = result.start().and_then(|start| scene.state(start)) {
                assert!(scene.states.iter().all(|state| state.center.x >= start.center.x), "{path}, {how}");
            }
        }
    }
}

#[test]
fn a_chain_is_straight_and_a_cycle_is_a_ring() {
    let places = |moves: &[(usize, usize)]| {
        let text: String = moves.iter().map(|(from, to)| format!("δ(q{from}, a) = q{to}\n")).collect();
        let scene = format::read_text(&format!("start: q0\n{text}")).expect("equations").document.scene();
        scene.states.iter().map(|state| state.center).collect::<Vec<_>>()
    };
    let chain = places(&[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6)]);
    assert!(chain.windows(2).all(|pair| pair[0].y == pair[1].y && pair[0].x < pair[1].x));
    for size in 3..=8 {
        let ring = places(&(0..size).map(|at| (at, (at + 1) % size)).collect::<Vec<_>>());
        let center =
            (ring.iter().fold(Default::default(), |sum: deltapad_engine::diagram::Vec2, at| sum + at.to_vec2())
                / size as f64)
                .to_point();
        assert!(ring.iter().all(|at| (at.distance(center) - ring[0].distance(center)).abs() < 2.0), "{size}: {ring:?}");
    }
}
