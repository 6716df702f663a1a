//! Turing machines, their variants, and Post's problem.

use deltapad_engine::run::{Expected, Verdict};
use deltapad_engine::{Shape, Storage};
use egui::Key;

use crate::driver::*;

const ADDER: &str = "blank: B\n  1 0 B\n->p (p,1,R) (q,1,R) -\nq (q,1,R) - (r,B,L)\nr (f,B,L) - -\n*f - - -";

#[test]
fn a_machine_is_drawn_and_stepped_forward_and_back_on_its_tape() {
    let mut user = User::new();
    user.command("new turing");
    user.double_click(LEFT);
    user.double_click(MIDDLE);
    user.double_click(MIDDLE);
    user.connect(LEFT, LEFT, "a -> X, R");
    user.connect(LEFT, MIDDLE, "_, _, L");
    assert_eq!(user.value("δ(q0, a)"), "(q0, X, R)");
    user.run("aa");
    user.see("It enters the accepting state q1 after 3 steps.");
    user.see("Output: XX");
    user.press("Step back");
    user.see("Tape: B in cell 2");
    user.see("⊢ XX q0 B");
    user.press("To the start");
    user.see("Tape: a in cell 0");
}

#[test]
fn a_cell_of_the_table_and_the_blank_are_edited() {
    let mut user = User::with_pasted(ADDER);
    user.press("δ(r, 0)");
    user.enter("g, X, S");
    user.press("Blank");
    user.enter("□");
    assert_eq!([user.label("r", "g"), user.label("r", "f")].map(Option::unwrap_or_default), ["0 / X, S", "1 / □, L"]);
}

#[test]
fn numbers_are_typed_and_the_result_is_read_back() {
    let mut user = User::with_pasted(&format!("numbers: 110111\n{ADDER}"));
    user.run("3, 4");
    user.see("Result: 7");
    user.press("Keep as test");
    assert_eq!(
        (user.document().tests()[0].word.as_str(), &user.document().tests()[0].expected),
        ("11101111", &Expected::Output("1111111".to_owned()))
    );
    user.see("1 pass");
}

#[test]
fn playing_pauses_on_a_breakpoint_even_at_full_speed() {
    let mut user = User::with_pasted(ADDER);
    user.press("State r");
    user.key(Key::F8);
    user.see("Breakpoint on r");
    user.run("110111");
    user.press("Full");
    user.press("Play");
    user.see("7 / 8");
    user.press("Play");
    user.see("8 / 8");
}

#[test]
fn a_run_that_is_stopped_is_unknown_and_can_keep_going() {
    let mut user = User::with_pasted("blank: B\nδ(p, B, B) = (p, B, B, R, S)");
    user.run("");
    user.see("It was stopped after 10,000,000 steps");
    assert!(user.sees("Unknown") && !user.sees("Rejected"));
    // The bar grows, and the link moves, when the tapes are there.
    user.see("Tape 1: B in cell 10000000");
    user.steps(3);
    user.press("Keep going");
    user.see("steps so far");
    user.press("End the run");
    assert!(!user.sees("Unknown") && !user.sees("so far"));
}

#[test]
fn the_variant_is_a_setting_and_changes_how_a_run_ends() {
    let mut user = User::with_pasted("blank: B\nδ(p, a) = (q, a, L)\nδ(q, B) = (p, B, R)");
    user.run("a");
    user.see("Loops for ever");
    user.press("Tape: Two-way");
    user.press("One-way");
    user.see("falls off the left end");
    user.press("Memory: Tapes");
    user.press("Heads");
    let tapes = user.document().tapes().expect("it has them");
    assert_eq!((tapes.shape, tapes.storage, tapes.heads), (Shape::OneWay, Storage::OneTape, 2));
    assert_eq!(user.label("p", "q").as_deref(), Some("a / a, L | ~"));
}

#[test]
fn the_picture_of_a_run_leads_to_the_step_that_is_clicked() {
    let mut user = User::with_pasted(ADDER);
    user.run("101");
    user.press("Space-time");
    let picture = user.rect("Picture of 5 steps on 4 cells");
    user.click(picture.center_top() + egui::vec2(0.0, picture.height() * 0.42));
    user.see("2 / 5");
}

#[test]
fn a_nondeterministic_machine_has_a_tree_and_an_enumerator_a_list() {
    let mut user = User::with_pasted("blank: B\nfinal: f\nδ(p, a) = {(p, a, R), (f, a, R)}");
    user.run("aa");
    user.press("Show tree");
    user.see("Tree: 2 accepting and 1 dying branches");
    let mut user = User::with_pasted("kind: enumerator\nblank: B\nfinal: p\nδ(p, B) = (p, a, R)");
    user.run("");
    user.see("Printed aaa");
    user.press("Printed aa");
    user.see("2 / 29");
}

#[test]
fn a_counter_machine_shows_its_counter() {
    let mut user = User::new();
    user.command("new counter");
    user.double_click(LEFT);
    user.connect(LEFT, LEFT, "a, ~ / +1; b, >0 / -1");
    user.run("aab");
    user.see("Counter 1: 1");
}

#[test]
fn a_machine_goes_to_its_code_to_the_universal_machine_and_back() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("turing machine deterministic");
    user.run("aab");
    user.command("copy the binary code");
    let code = user.clipboard.clone();
    user.command("on the universal");
    user.see("It enters the accepting state accept");
    user.command("new from binary code");
    user.press("Code");
    user.chord(CTRL, Key::A);
    user.paste(&code);
    user.see("4 states");
    user.press("Create");
    assert_eq!(["001", "010"].map(|word| user.result(word).verdict), [Verdict::Accept, Verdict::Reject]);
}

#[test]
fn tiles_are_typed_laid_by_hand_and_solved() {
    let mut user = User::new();
    user.command("new correspondence");
    for [top, bottom] in [["1", "111"], ["10111", "10"], ["10", "0"]] {
        user.press("Add a tile");
        user.enter(top);
        user.enter(bottom);
    }
    user.press("Lay tile 2, which fits");
    user.see("The top is ahead by 111.");
    user.press("Lay tile 3");
    user.see("Symbol 3 is 1 at the top, but 0 at the bottom.");
    user.press("Find a shortest solution");
    user.see("A shortest solution has 4 tiles: 2, 1, 1, 3.");
    user.see("101111110 over 101111110");
    user.press("Tile 1 starts");
    user.command("to the plain problem");
    assert_eq!(user.document().tiles().len(), 5);
}
