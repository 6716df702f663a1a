//! Opening, saving, pasting and closing.

use std::fs;
use std::path::{Path, PathBuf};

use deltapad_engine::Kind;
use egui::Key;
use tempfile::TempDir;

use crate::driver::*;

fn file(name: &str, text: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().expect("a folder");
    let path = folder.path().join(name);
    fs::write(&path, text).expect("it is written");
    (folder, path)
}

fn text_of(path: &Path) -> String {
    fs::read_to_string(path).expect("it is read")
}

#[test]
fn a_path_that_does_not_exist_opens_empty_and_saves_there_even_mid_label() {
    let (folder, _) = file("other", "");
    let path = folder.path().join("new.ron");
    let mut user = User::opening(&[&path]);
    assert!(user.document().is_blank() && !path.exists());
    user.double_click(LEFT);
    user.write("typed");
    user.chord(CTRL, Key::S);
    assert!(text_of(&path).contains("name: \"typed\""));
}

#[test]
fn save_never_writes_over_a_table() {
    let (_folder, path) = file("table.txt", ENDS_IN_AB);
    let mut user = User::opening(&[&path]);
    user.chord(CTRL, Key::S);
    user.enter(&path.display().to_string());
    assert_eq!(text_of(&path), ENDS_IN_AB);
    assert!(text_of(&path.with_added_extension("ron")).contains("version: 1"));
}

#[test]
fn save_as_asks_before_it_replaces_a_file() {
    let (_folder, path) = file("old.ron", "precious");
    let mut user = User::with_edge();
    user.chord(CTRL_SHIFT, Key::S);
    user.enter(&path.display().to_string());
    user.see("exists already");
    assert_eq!(text_of(&path), "precious");
    user.press("Replace");
    assert!(text_of(&path).contains("q2"));
}

#[test]
fn a_save_that_fails_says_so_and_keeps_the_tab() {
    let (_folder, path) = file("plain", "");
    let mut user = User::with_edge();
    user.chord(CTRL, Key::W);
    user.press("Save");
    user.enter(&path.join("inside.ron").display().to_string());
    user.see("cannot be written");
    assert_eq!(user.state_names().len(), 3);
}

#[test]
fn closing_unsaved_work_asks() {
    let mut user = User::with_edge();
    user.chord(CTRL, Key::W);
    user.press("Cancel");
    assert_eq!(user.state_names().len(), 3);
    user.press("Close Untitled");
    user.press("Don’t save");
    assert!(user.document().is_blank());
}

#[test]
fn quitting_asks_for_each_unsaved_tab() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("determinise");
    user.chord(CTRL, Key::Q);
    user.press("Don’t save");
    user.see("“Untitled (DFA)” has work that is not saved.");
    assert!(!user.has_quit);
    user.press("Don’t save");
    assert!(user.has_quit);
}

#[test]
fn undoing_back_to_what_was_saved_leaves_nothing_to_ask() {
    let mut user = User::with_states(&[LEFT]);
    user.chord(CTRL, Key::Z);
    user.chord(CTRL, Key::Q);
    assert!(user.has_quit);
}

#[test]
fn a_file_is_opened_and_then_found_among_the_recent_ones() {
    let (_folder, path) = file("ends.txt", ENDS_IN_AB);
    let mut user = User::new();
    user.chord(CTRL, Key::O);
    user.enter(&path.display().to_string());
    user.see("State r");
    user.chord(CTRL, Key::W);
    user.press("File");
    user.press("Open recent");
    user.press("ends.txt");
    assert_eq!(user.state_names(), ["p", "q", "r"]);
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let (_folder, path) = file("ends.txt", ENDS_IN_AB);
    let mut user = User::new();
    user.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    user.see("State r");
}

#[test]
fn a_damaged_file_gets_line_column_and_cause() {
    let (_folder, path) = file("bad.ron", "(\n    version: 1,\n    kind: fa,\n    states: [(name: 7)],\n)");
    User::opening(&[&path]).see("bad.ron: line 4, column ");
}

#[test]
fn a_file_from_a_newer_version_is_refused_and_left_untouched() {
    let text = "(version: 99, kind: hologram)";
    let (_folder, path) = file("future.ron", text);
    let mut user = User::opening(&[&path]);
    user.see("version 99");
    user.double_click(LEFT);
    user.chord(CTRL, Key::S);
    user.see("File name");
    assert_eq!(text_of(&path), text);
}

#[test]
fn a_pasted_table_lands_laid_out_and_another_kind_gets_its_own_tab() {
    let mut user = User::with_pasted("\t0\t1\n-> A\tA\tB\n* B\tA\tB\n");
    assert!(user.at("State A").x < user.at("State B").x);
    user.paste("start: s\nδ(s, a) = (s, 1)");
    assert_eq!(user.document().kind(), Kind::Mealy);
    user.paste("no machine here");
    user.see("Reading the pasted text: ");
}

#[test]
fn the_gallery_opens_an_example() {
    let mut user = User::new();
    user.chord(CTRL, Key::G);
    user.press("Turnstile");
    assert_eq!(user.result("coin push").output_text(), "clickpass");
}
