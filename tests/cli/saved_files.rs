//! Files of each format version, frozen as they were saved. They must open whole for ever; never edit them.

use serde_json::json;

use crate::{Folder, data};

#[test]
fn version_1_files_open_with_nothing_lost() {
    for entry in data("format-v1").read_dir().expect("a folder") {
        let name = entry.expect("an entry").file_name().to_string_lossy().into_owned();
        let folder = Folder::with(&format!("format-v1/{name}"), "old.ron");
        folder.deltapad("export old.ron -o new.ron");
        assert_eq!(folder.read("new.ron"), folder.read("old.ron"), "{name}");
    }
}

#[test]
fn version_1_files_mean_what_they_meant() {
    let run = |name: &str, words: &str| {
        Folder::with(&format!("format-v1/{name}.ron"), "m").deltapad(&format!("run m {words}"))
    };
    assert_eq!(run("finite", "ab coin cab b"), "ab: accept\ncoin: accept\ncab: accept\nb: reject\n");
    assert_eq!(run("mealy", "abb"), "abb: done, output 0yes\n");
    assert_eq!(run("moore", "aa"), "aa: done, output 10\n");
    assert_eq!(run("regex", "aac a"), "aac: accept\na: reject\n");
    assert_eq!(run("grammar", "aif a"), "aif: accept\na: reject\n");
    assert_eq!(run("pda", "a aa"), "a: accept\naa: reject\n");
    assert_eq!(run("tm", "11"), "11: accept, output X1, 3 steps\n");
    assert_eq!(run("counter", "aab"), "aab: accept, output 1, 3 steps\n");
    assert_eq!(run("enumerator", "a"), "a: accept, output a, 1 step\n");
    assert_eq!(run("two-tapes", "aa"), "aa: accept, output aa, 3 steps\n");
    let exercise = Folder::with("format-v1/exercise.ron", "key");
    exercise.write("answer", "kind: tm\nblank: B\nstart: p\nfinal: q\nδ(p, B) = (q, 0, S)");
    assert!(exercise.deltapad("grade key answer").starts_with("answer: wrong"));
    assert_eq!(run("pcp", "12 21"), "12: accept\n21: reject\n");
    let state = &Folder::with("format-v1/finite.ron", "m").definition("m")["states"][1];
    assert_eq!(
        [&state["name"], &state["x"], &state["y"], &state["final"]],
        [&json!("{q1,\"é\"}"), &json!(180.0), &json!(-40.0), &json!(true)]
    );
}
