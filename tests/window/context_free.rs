//! Grammars and pushdown automata.

use deltapad_engine::run::Verdict;
use deltapad_engine::{Acceptance, Kind};
use egui::Key;

use crate::driver::*;

const SUMS: &str = "E -> E+T | T\nT -> (E) | a";
const PALINDROMES: &str = "start: p\nfinal: f\nstack: Z\nδ(p, a, ε) = (p, a)\nδ(p, b, ε) = (p, b)\nδ(p, ε, ε) = (q, ε)\n\
    δ(q, a, a) = (q, ε)\nδ(q, b, b) = (q, ε)\nδ(q, ε, Z) = (f, Z)";

#[test]
fn rules_are_typed_with_their_errors_and_their_type() {
    let mut user = User::new();
    user.command("new grammar");
    user.write("S -> aS |");
    user.see("an alternative is missing");
    user.write(" \\e");
    user.see("Type 3, regular");
    user.write(" | SbA");
    user.see("Type 2, context-free");
    user.see("Nullable: {S}");
    user.see("Reachable: {S, A}");
}

#[test]
fn a_word_is_derived_in_either_order_and_a_rejection_has_its_place() {
    let mut user = User::with_pasted(SUMS);
    user.run("a+a");
    user.see("⇒ T+T");
    user.see("Parse tree of 7 nodes");
    user.press("Rightmost");
    user.see("⇒ E+a");
    user.press("Step back");
    user.see("Parse tree of 6 nodes");
    user.run("a+)");
    user.see("Symbol 3 is ), where only ( or a can stand.");
}

#[test]
fn a_derivation_by_hand_says_when_it_has_gone_astray() {
    let mut user = User::with_pasted(SUMS);
    user.run("a");
    user.press("By hand");
    user.press("Apply E → E+T");
    user.see("This cannot lead to the word");
    user.press("Take back the step");
    user.press("Apply E → T");
    user.press("Apply T → a");
    user.see("The word is derived");
}

#[test]
fn the_cyk_table_and_the_ambiguity_search_open_as_workings() {
    let mut user = User::with_pasted("S -> SS | a");
    user.run("aa");
    user.press("CYK table");
    user.press("To the end");
    user.see("so the grammar derives aa.");
    user.key(Key::Escape);
    user.press("Is it ambiguous?");
    user.see("aaa has two parse trees");
}

#[test]
fn a_parse_tree_is_exported_like_a_diagram() {
    let mut user = User::with_pasted(SUMS);
    user.run("(a)");
    user.see("Parse tree of");
    user.command("copy as tikz");
    assert_eq!(user.clipboard.matches("\\node").count(), 7, "{}", user.clipboard);
}

#[test]
fn a_grammar_goes_to_its_automaton_and_back_in_new_tabs() {
    let mut user = User::with_pasted(SUMS);
    for (command, kind) in
        [("chomsky normal", Kind::Grammar), ("expand and match", Kind::Pushdown), ("to context-free", Kind::Grammar)]
    {
        user.command(command);
        assert_eq!(user.document().kind(), kind);
        assert_eq!(["(a)+a", "a+"].map(|word| user.result(word).verdict), [Verdict::Accept, Verdict::Reject]);
    }
}

#[test]
fn a_pushdown_automaton_is_drawn_set_up_and_stepped_with_its_stack() {
    let mut user = User::new();
    user.command("new pushdown");
    user.double_click(LEFT);
    user.double_click(MIDDLE);
    user.connect(LEFT, LEFT, "a, Z0 / AZ0; a, A -> AA");
    user.connect(LEFT, MIDDLE, "b, A /");
    user.connect(MIDDLE, MIDDLE, "b, A / ; , Z0 /");
    user.see("δ(q0, a, A) = (q0, AA)");
    user.press("Accept by empty stack");
    assert_eq!(user.document().acceptance(), Acceptance::EmptyStack);
    user.see("deterministic PDA");
    user.run("aabb");
    user.see("Accepted");
    for _ in 0..3 {
        user.key(Key::Enter);
    }
    user.see("Stack: AAZ0");
    user.see("⊢ (q0, bb, AAZ0)");
}

#[test]
fn a_branch_is_picked_by_hand_and_the_verdict_stays_that_of_the_word() {
    let mut user = User::with_pasted(PALINDROMES);
    user.see("p has a choice between");
    user.run("abba");
    user.press("To the start");
    user.press("Take ε, ε / ε to q");
    user.see("This branch: rejected");
    user.see("Accepted");
    user.press("Forget my choices");
    assert!(!user.sees("This branch"));
}

#[test]
fn an_equation_that_is_typed_shows_in_the_diagram() {
    let mut user = User::with_pasted("start: p\nfinal: p\nstack: Z\nδ(p, a, Z) = (p, Z)");
    user.press("New equation");
    user.enter("(p, b, Z) = (r, XZ)");
    assert_eq!(user.label("p", "r").as_deref(), Some("b, Z / XZ"));
    user.press("a, X → Y");
    assert_eq!(user.label("p", "r").as_deref(), Some("b, Z → XZ"));
}
