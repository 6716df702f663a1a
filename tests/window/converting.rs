//! Conversions, and the whole path from the first state to a reopened file.

use deltapad_engine::Kind;
use deltapad_engine::run::Verdict;
use egui::Key;

use crate::driver::*;

/// An NFA for "the n-th symbol from the end is a", whose DFA has 2ⁿ states.
fn nth_from_end(n: usize) -> String {
    let chain: String = (1..n).map(|at| format!("δ(q{at}, a) = q{0}\nδ(q{at}, b) = q{0}\n", at + 1)).collect();
    format!("start: q0\nfinal: q{n}\nδ(q0, a) = {{q0, q1}}\nδ(q0, b) = q0\n{chain}")
}

fn save_and_reopen(user: &mut User) -> User {
    let folder = tempfile::tempdir().expect("a folder");
    let path = folder.path().join("result.ron");
    user.chord(CTRL, Key::S);
    user.enter(&path.display().to_string());
    user.wait();
    let reopened = User::opening(&[&path]);
    assert_eq!(reopened.document(), user.document());
    reopened
}

#[test]
fn an_epsilon_nfa_is_drawn_run_determinised_minimised_edited_saved_and_reopened() {
    let mut user = User::with_states(&[LEFT, MIDDLE, RIGHT]);
    user.connect(LEFT, LEFT, "a");
    user.connect(LEFT, MIDDLE, "");
    user.connect(MIDDLE, RIGHT, "b");
    user.connect(RIGHT, RIGHT, "b");
    user.double_click(RIGHT);
    user.run("ab");
    user.key(Key::Enter);
    user.see("δ̂(q0, ε) = E({q0}) = {q0, q1}");
    user.key(Key::Enter);
    user.see("Read a");
    user.press("Convert");
    user.press("Determinise");
    assert_eq!(user.state_names(), ["{q0,q1}", "{q2}", "∅"]);
    user.command("minimise");
    user.command("rename states a");
    assert_eq!(user.state_names(), ["A", "B", "C"]);
    let start = user.at("State A");
    user.double_click(start);
    let reopened = save_and_reopen(&mut user);
    assert_eq!(
        ["aa", "abb", "ba"].map(|word| reopened.result(word).verdict),
        [Verdict::Accept, Verdict::Accept, Verdict::Reject]
    );
}

#[test]
fn a_mealy_machine_is_drawn_run_made_moore_edited_saved_and_reopened() {
    let mut user = User::new();
    user.command("new mealy");
    user.double_click(LEFT);
    user.connect(LEFT, LEFT, "0/0");
    user.connect(LEFT, MIDDLE, "1/1");
    user.connect(MIDDLE, MIDDLE, "0/1, 1/0");
    user.run("0110");
    user.see("written 0101");
    user.command("to moore");
    assert_eq!((user.document().kind(), user.result("0110").output_text().as_str()), (Kind::Moore, "0101"));
    let start = user.at(&format!("State {}", user.state_names()[0]));
    user.click(start);
    user.enter("/x");
    assert_eq!(save_and_reopen(&mut user).result("0110").output_text(), "x0101");
}

#[test]
fn a_result_opens_fitted_and_stands_beside_its_source() {
    let mut user = User::with_pasted(&nth_from_end(4));
    user.command("determinise");
    let canvas = user.rect("Canvas");
    let names: Vec<String> = user.state_names().iter().map(|name| format!("State {name}")).collect();
    assert_eq!(names.len(), 16);
    assert!(names.iter().all(|name| canvas.contains_rect(user.rect(name))));
    user.press("Beside source");
    let source = user.at("State q4");
    assert!(names.iter().all(|name| user.at(name).x > source.x));
    user.click(source);
    assert_eq!(user.state_names().len(), 5);
}

#[test]
fn the_working_is_stepped_through() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("minimise");
    user.press("Working");
    user.see("Subset construction");
    assert!(!user.sees("δ′({p}, a)"));
    user.key(Key::ArrowRight);
    user.see("δ′({p}, a) = {p, q}");
    user.key(Key::End);
    assert!(!user.sees("Subset construction"));
    user.key(Key::Escape);
    user.see("Canvas");
}

#[test]
fn a_determinisation_that_explodes_is_cancelled() {
    let mut user = User::with_pasted(&nth_from_end(40));
    user.start("determinise");
    user.see("so far");
    user.steps(2);
    let cancel = user.at("Cancel");
    user.click(cancel);
    assert!(!user.harness.state().is_busy() && !user.sees("limit"));
    assert_eq!(user.state_names().len(), 41);
}

#[test]
fn a_determinisation_that_explodes_stops_at_the_limit_with_a_message() {
    let mut user = User::with_pasted(&nth_from_end(40));
    user.start("determinise");
    user.see("stopped at the limit of 2,000,000 states");
    assert_eq!(user.state_names().len(), 41);
}

#[test]
fn a_result_too_large_to_draw_is_searched_run_converted_and_saved() {
    let mut user = User::with_pasted(&nth_from_end(14));
    user.command("determinise");
    user.see("16,384 states are too many to draw");
    user.press("Later states");
    user.see("1,001 to 2,000 of 16,384");
    user.press("Accepting");
    user.see("1 to 1,000 of 8,192");
    user.press("Accepting");
    let last = user.state_names()[16_383].to_owned();
    user.press("Find a state");
    user.write(&last);
    user.see(&format!("Row of *{last}"));
    user.key(Key::Enter);
    user.see(&format!("{last} is entered from 2 states, and moves to 2"));
    user.run(&format!("a{}", "b".repeat(13)));
    user.see("Accepted");
    user.chord(CTRL, Key::E);
    user.see("digraph machine");
    assert!(!user.sees("PNG"));
    user.key(Key::Escape);
    user.command("complement");
    let complement = save_and_reopen(&mut user);
    assert_eq!((complement.state_names().len(), complement.result("ab").verdict), (16_384, Verdict::Accept));
}
