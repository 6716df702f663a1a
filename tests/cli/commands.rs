//! Arguments, output and exit statuses.

use serde_json::json;

use crate::{Folder, json};

fn ends_in_01() -> Folder {
    Folder::with("course/nfa-ends-in-01.txt", "m.txt")
}

#[test]
fn run_takes_words_as_arguments_and_from_a_list() {
    let folder = ends_in_01();
    folder.write("words", "\u{feff}001 \r\n\r\nε\r\n10\r\n\r\n");
    assert_eq!(
        folder.deltapad("run m.txt --words words 01 λ"),
        "01: accept\nλ: reject\n001: accept\nε: reject\n10: reject\n"
    );
}

#[test]
fn a_symbol_outside_the_alphabet_rejects_with_a_warning() {
    let printed = ends_in_01().try_deltapad("run m.txt --json 0x1", "");
    assert_eq!((printed.status, json(&printed.out)), (0, json!({"word": "0x1", "verdict": "reject"})));
    assert!(printed.err.contains("“x” is not in the alphabet"));
}

#[test]
fn a_trace_writes_out_each_step() {
    let trace = ends_in_01().deltapad("run m.txt --trace 01");
    assert!(trace.contains("δ̂(q0, 01) = δ({q0, q1}, 1) = {q0, q2}"), "{trace}");
}

#[test]
fn a_limit_gives_status_3_and_never_a_rejection() {
    let folder = ends_in_01();
    let printed = folder.try_deltapad("run m.txt --json --max-steps 1 01", "");
    assert_eq!((printed.status, &json(&printed.out)["verdict"]), (3, &json!("unknown")));
    let printed = folder.try_deltapad("convert determinise m.txt --max-states 2", "");
    assert!(printed.status == 3 && printed.err.contains("the limit of 2 states"), "{}", printed.err);
}

#[test]
fn the_text_of_a_result_pipes_into_the_next_command() {
    let folder = ends_in_01();
    let info =
        json(&folder.try_deltapad("convert minimize - --info", &folder.deltapad("convert determinize m.txt")).out);
    assert_eq!((&info["states"], &info["moves"], &info["class"]), (&json!(3), &json!(6), &json!("DFA")));
}

#[test]
fn partial_leaves_the_trap_out_and_an_empty_language_is_noted() {
    let folder = Folder::new();
    let size = |line: &str| json(&folder.try_deltapad(line, "start: p\nfinal: q\nδ(p, a) = q").out)["states"].clone();
    assert_eq!([size("convert minimise - --info"), size("convert minimise - --info --partial")], [3, 2]);
    let printed = folder.try_deltapad("convert trim -", "start: p\nδ(p, a) = q");
    assert!(printed.status == 0 && printed.err.contains("The language is empty."));
}

#[test]
fn bad_input_gives_status_2_and_names_the_place_and_the_cause() {
    let folder = ends_in_01();
    for (line, input, message) in [
        ("info missing.txt", "", "missing.txt: cannot be read: there is no such file"),
        ("info -", "δ a b\n->p p q\nq p", "line 3: the row of q has 1 cell, but the header has 2"),
        ("info -", "(version: 1, kind: fa,\n start: \"x\")", "line 2, column 9: there is no state “x”"),
        ("info -", "(version: 1, kind: fa,\n colour: 3)", "line 2, column "),
        ("info -", "(version: 99, kind: hologram)", "format version 99"),
        ("convert shrink m.txt", "", "there is no operation “shrink”"),
        ("convert minimise m.txt --method magic", "", "choose partition or table"),
        ("convert to-mealy m.txt", "", "takes a Moore machine, not a finite automaton"),
        ("export m.txt -o m.bmp", "", "the extension must be one of"),
        ("export m.txt -o nowhere/m.svg", "", "cannot be written"),
        ("m.txt", "", "the window cannot be opened"),
    ] {
        let printed = folder.try_deltapad(line, input);
        assert!(
            printed.status == 2 && printed.out.is_empty() && printed.err.contains(message),
            "{line}: {}",
            printed.err
        );
    }
    assert_eq!(folder.0.path().read_dir().expect("a folder").count(), 1, "nothing is left behind");
}

#[test]
fn ops_lists_every_operation_and_method() {
    let listed = Folder::new().deltapad("ops");
    for operation in deltapad_engine::operation::OPERATIONS {
        for name in operation.methods.iter().map(|method| method.name).chain([operation.name]) {
            assert!(listed.contains(name), "{name}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file_whole() {
    let folder = ends_in_01();
    folder.write("m.svg", "old");
    let printed =
        folder.call("sh", &["-c", "trap '' XFSZ; ulimit -f 1; exec \"$0\" export m.txt -o m.svg", crate::PROGRAM], "");
    assert!(printed.status == 2 && printed.err.contains("m.svg: cannot be written"), "{}", printed.err);
    assert_eq!((folder.read("m.svg").as_str(), folder.0.path().read_dir().expect("a folder").count()), ("old", 2));
}
