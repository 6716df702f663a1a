//! Regular expressions, questions about languages, targets, builders, and workings to hand in.

use deltapad_engine::Kind;
use deltapad_engine::run::Verdict;
use egui::Key;

use crate::driver::*;

fn type_expression(user: &mut User, text: &str) {
    user.command("new regular expression");
    user.write(text);
    user.wait();
}

fn with_expressions(texts: &[&str]) -> User {
    let mut user = User::new();
    texts.iter().for_each(|text| type_expression(&mut user, text));
    user
}

#[test]
fn an_expression_is_typed_with_its_error_its_tree_and_undo() {
    let mut user = with_expressions(&["a(b+c"]);
    user.see("Character 2: this ( is not closed");
    user.steps(30);
    user.write(")*");
    user.see("Syntax tree of 6 nodes");
    assert!(!user.sees("not closed"));
    user.chord(CTRL, Key::Z);
    assert_eq!(user.document().text(), "a(b+c");
    user.chord(CTRL_SHIFT, Key::Z);
    user.run("abcb");
    user.see("The expression matches the word.");
}

#[test]
fn the_dialect_decides_what_plus_means() {
    let mut user = with_expressions(&["a+b"]);
    assert_eq!(user.result("aab").verdict, Verdict::Reject);
    user.press("+ repeats");
    assert_eq!(user.result("aab").verdict, Verdict::Accept);
}

#[test]
fn a_difference_is_answered_with_a_word_that_runs_on_both() {
    let mut user = with_expressions(&["a*(b*a)*", "(a+b)*"]);
    user.command("are they equal");
    user.see("No: b is in the first, but not in the second.");
    user.press("Run the word on both");
    user.see("Untitled 2: Accepted");
    user.see("Untitled: Rejected");
}

#[test]
fn the_other_questions_are_one_click_away_and_have_a_working() {
    let mut user = with_expressions(&["ab*"]);
    user.command("is it empty");
    user.see("No: a is in it.");
    user.press("Universal");
    user.see("No: ε is not in it.");
    user.press("Finite");
    user.see("however often the b after a is repeated");
    user.press("Show the working");
    user.key(Key::ArrowRight);
    user.see("2 / ");
}

#[test]
fn an_operation_takes_its_operands_from_the_tabs() {
    let mut user = with_expressions(&["a*", "(aa)*"]);
    user.command("difference");
    user.press("First: Untitled");
    user.press("Second: Untitled 2");
    user.press("Make it");
    assert_eq!(["aaa", "aa"].map(|word| user.result(word).verdict), [Verdict::Accept, Verdict::Reject]);
}

#[test]
fn the_language_and_the_target_follow_every_edit() {
    let mut user = User::with_edge();
    user.double_click(MIDDLE);
    user.command("show its words");
    user.see("Shortest accepted: a");
    user.see("Counts from length 0: 0, 1, 0");
    user.press("Target expression");
    user.enter("ab*");
    user.see("ab should be accepted");
    user.connect(MIDDLE, MIDDLE, "b");
    user.see("Matches the target");
    user.see("Shortest accepted: abb");
}

#[test]
fn a_builder_makes_its_machine_and_names_a_bad_value() {
    let mut user = User::new();
    user.command("divisible by n");
    user.press("Divisor");
    user.write("x");
    user.see("Divisor: give a whole number");
    user.chord(CTRL, Key::A);
    user.write("5");
    user.see("5 states");
    user.press("Create");
    assert_eq!(["1010", "1011"].map(|word| user.result(word).verdict), [Verdict::Accept, Verdict::Reject]);
}

#[test]
fn a_lexer_splits_its_sample_by_longest_match() {
    let mut user = User::new();
    user.command("lexer");
    ["if “if”", "name “iffy”", "number “42”"].into_iter().for_each(|token| user.see(token));
}

#[test]
fn states_are_eliminated_in_the_order_in_which_they_are_clicked() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("my own order");
    user.press("Eliminate p");
    user.press("Eliminate");
    assert_eq!((user.document().kind(), user.document().text()), (Kind::Regex, "(a+b)*ab"));
    user.press("Working");
    user.key(Key::ArrowRight);
    user.see("Eliminate p.");
    assert!(!user.sees("Eliminate q."));
}

#[test]
fn a_working_is_exported_from_its_viewer() {
    let folder = tempfile::tempdir().expect("a folder");
    let path = folder.path().join("working.md");
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("determinise");
    user.press("Working");
    user.press("Export…");
    user.press("Markdown");
    user.press("Save as…");
    user.enter(&path.display().to_string());
    user.see("Exported");
    assert!(std::fs::read_to_string(path).expect("it was written").contains("δ′({p}, a) = {p, q}"));
}
