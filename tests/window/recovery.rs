//! Nothing is lost: tabs that come back, files that others have changed, and files from JFLAP.

use std::path::{Path, PathBuf};

use deltapad_engine::run::Verdict;
use egui::Key;

use crate::driver::*;

fn journals(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect()
}

fn text_of(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_default()
}

fn exit(mut user: User) {
    eframe::App::on_exit(user.harness.state_mut(), None);
}

#[test]
fn tabs_come_back_as_they_were_and_a_saved_one_follows_its_file() {
    let folder = tempfile::tempdir().expect("a folder");
    let (kept, file) = (folder.path().join("tabs"), folder.path().join("m.ron"));
    let mut user = User::keeping_tabs(&[&file], Some(&kept));
    user.double_click(LEFT);
    user.chord(CTRL, Key::S);
    user.command("new grammar");
    user.write("S -> a |");
    exit(user);
    std::fs::write(&file, text_of(&file).replace("q0", "newer")).expect("it is written");
    let mut user = User::keeping_tabs(&[], Some(&kept));
    user.see("Recovered 1 unsaved tab.");
    assert_eq!(user.document().text(), "S -> a |");
    user.chord(CTRL, Key::W);
    user.press("Don’t save");
    assert_eq!(user.state_names(), ["newer"]);
    user.chord(CTRL, Key::W);
    exit(user);
    assert_eq!(kept.read_dir().expect("a folder").count(), 0, "nothing is left behind");
}

#[test]
fn two_running_copies_leave_each_others_tabs_alone() {
    let folder = tempfile::tempdir().expect("a folder");
    let mut first = User::keeping_tabs(&[], Some(folder.path()));
    first.paste("regex: first");
    first.wait_until("the journal", |_| journals(folder.path()).len() == 1);
    let mut second = User::keeping_tabs(&[], Some(folder.path()));
    assert!(second.document().is_blank());
    second.paste("regex: second");
    [first, second].into_iter().for_each(exit);
    let third = User::keeping_tabs(&[], Some(folder.path()));
    assert!(third.sees("Recovered 2 unsaved tabs."));
    exit(third);
    assert!(
        matches!(&journals(folder.path())[..], [only] if text_of(only).contains("first") && text_of(only).contains("second"))
    );
}

#[test]
fn a_journal_that_cannot_be_read_is_set_aside_and_one_that_cannot_be_written_is_reported() {
    let folder = tempfile::tempdir().expect("a folder");
    std::fs::write(folder.path().join("old.json"), "[{\"document\": \"(version: 99)\"}]").expect("it is written");
    assert!(User::keeping_tabs(&[], Some(folder.path())).sees("They are kept in"));
    assert!(text_of(&folder.path().join("old.unread")).contains("99"));
    let mut user = User::keeping_tabs(&[], Some(&folder.path().join("old.unread")));
    user.double_click(LEFT);
    user.see("would not survive a crash");
}

#[test]
fn a_file_that_another_program_changed_is_overwritten_only_on_request() {
    let folder = tempfile::tempdir().expect("a folder");
    let file = folder.path().join("m.ron");
    let mut user = User::opening(&[&file]);
    user.double_click(LEFT);
    user.chord(CTRL, Key::S);
    std::fs::write(&file, "theirs").expect("it is written");
    user.chord(CTRL, Key::S);
    user.press("Cancel");
    assert_eq!(text_of(&file), "theirs");
    user.chord(CTRL, Key::S);
    user.press("Overwrite");
    assert!(text_of(&file).contains("q0"));
    user.chord(CTRL, Key::S);
    assert!(!user.sees("The file has changed"));
}

#[test]
fn a_jflap_file_is_mended_with_a_click_never_saved_over_and_exported_with_notice() {
    let folder = tempfile::tempdir().expect("a folder");
    let (file, text) = (
        folder.path().join("m.jff"),
        "<structure><type>fa</type><state id=\"0\"><initial/><final/></state><transition><from>0</from><to>0</to><read>a,b</read></transition></structure>",
    );
    std::fs::write(&file, text).expect("it is written");
    let mut user = User::opening(&[&file]);
    user.see("m.jff: The move a,b reads all of that in a row");
    user.press("Make it a choice");
    assert_eq!(user.result("ba").verdict, Verdict::Accept);
    user.chord(CTRL, Key::S);
    user.enter(&file.display().to_string());
    assert!(text_of(&file) == text && folder.path().join("m.jff.ron").exists());
    user.paste("start: p\nfinal: p\nstack: Z0");
    user.chord(CTRL, Key::E);
    user.press("JFLAP");
    user.see("it gets Z0 as Z");
}

#[test]
fn the_frozen_journal_of_version_1_gives_its_tabs_back() {
    let folder = tempfile::tempdir().expect("a folder");
    std::fs::write(folder.path().join("1-1.json"), include_bytes!("../data/journal-v1/1-1.json"))
        .expect("it is written");
    let mut user = User::keeping_tabs(&[], Some(folder.path()));
    user.see("Recovered 2 unsaved tabs.");
    assert_eq!(user.result("coin").verdict, Verdict::Accept);
    user.command("next tab");
    assert_eq!(user.result("aif").verdict, Verdict::Accept);
}
