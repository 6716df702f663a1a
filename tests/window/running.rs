//! Running words, and the saved tests.

use deltapad_engine::run::Expected;
use egui::Key;

use crate::driver::*;

#[test]
fn the_verdict_shows_at_once_and_a_rejection_says_why() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.run("ab");
    user.see("Accepted");
    user.write("a");
    user.see("The word ends in {p, q}, and none of these is accepting.");
    user.write("c");
    user.see("Symbol 4 of the word, c, is not in the alphabet.");
}

#[test]
fn a_run_is_stepped_scrubbed_and_played() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.run("aab");
    user.press("To the start");
    user.see("Read ε");
    user.press("Step forward");
    user.see("δ̂(p, a) = δ({p}, a) = {p, q}");
    assert!(!user.sees("δ̂(p, aa)"));
    user.key(Key::PageDown);
    user.see("Read aa");
    user.press("Step back");
    assert!(!user.sees("Read aa"));
    let slider = user.rect("Step");
    user.drag(slider.center(), slider.left_center());
    user.see("Read ε");
    user.press("Play");
    user.see("Read aab");
    user.see("Play");
}

#[test]
fn the_output_of_a_mealy_machine_grows_with_the_input() {
    let mut user = User::new();
    user.command("detect 101");
    user.run("101");
    user.see("Read 101, written 001");
    user.press("Step back");
    user.see("Read 10, written 00");
}

#[test]
fn the_computation_tree_shows_every_branch() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.run("aab");
    user.press("Show tree");
    user.see("Tree: 1 accepting and 2 dying branches");
}

#[test]
fn a_machine_with_no_start_says_so() {
    let mut user = User::with_edge();
    user.press("q0 is the start");
    user.run("a");
    user.see("The machine has no start state.");
}

#[test]
fn test_words_are_kept_and_run_again_on_every_edit() {
    let mut user = User::with_edge();
    user.press("Tests");
    user.press("New test word");
    user.enter("a");
    user.paste("aa\r\naaa\r\n");
    user.press("Expected of a: reject");
    user.see("1 fail");
    user.double_click(MIDDLE);
    user.see("3 pass");
    user.press("Remove the test aa");
    let tests: Vec<_> =
        user.document().tests().iter().map(|test| (test.word.as_str(), test.expected.clone())).collect();
    assert_eq!(tests, [("a", Expected::Accept), ("aaa", Expected::Reject)]);
}
