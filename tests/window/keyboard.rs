//! The window without a mouse.

use deltapad_engine::Kind;
use deltapad_engine::diagram::Vec2;
use deltapad_engine::run::Verdict;
use egui::{Key, Modifiers};

use crate::driver::*;

#[test]
fn a_whole_machine_is_drawn_with_keys() {
    let mut user = User::new();
    user.chord(CTRL, Key::Enter);
    user.chord(CTRL, Key::Enter);
    user.chord(CTRL, Key::F);
    user.chord(CTRL_SHIFT, Key::L);
    user.enter("b");
    user.key(Key::ArrowLeft);
    assert_eq!(user.selected(), ["State q0"]);
    user.chord(CTRL, Key::L);
    user.key(Key::ArrowRight);
    user.key(Key::Enter);
    user.enter("a");
    assert_eq!([user.result("abb").verdict, user.result("b").verdict], [Verdict::Accept, Verdict::Reject]);
}

#[test]
fn tab_walks_over_states_and_their_edges() {
    let mut user = User::with_edge();
    for expected in ["State q0", "Edge from q0 to q1", "State q1", "State q2", "State q0"] {
        user.key(Key::Tab);
        assert_eq!(user.selected(), [expected]);
    }
    user.chord(Modifiers::SHIFT, Key::Tab);
    assert_eq!(user.selected(), ["State q2"]);
}

#[test]
fn shift_and_an_arrow_moves_a_state_and_bends_an_edge() {
    let mut user = User::with_edge();
    let before = user.place("q0");
    user.key(Key::Tab);
    user.chord(Modifiers::SHIFT, Key::ArrowLeft);
    assert_eq!(user.place("q0"), before - Vec2::new(20.0, 0.0));
    user.key(Key::Tab);
    user.chord(Modifiers::SHIFT, Key::ArrowUp);
    assert_eq!(user.bend("q0", "q1"), Some(10.0));
}

#[test]
fn keys_in_a_field_leave_the_canvas_alone() {
    let mut user = User::with_edge();
    let before = user.document().clone();
    user.run("ab");
    user.chord(CTRL, Key::A);
    user.key(Key::Backspace);
    assert_eq!((user.value("Word").as_str(), user.document()), ("", &before));
}

#[test]
fn the_palette_finds_commands_in_either_spelling_and_says_why_one_is_off() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("determinize");
    assert_eq!(user.state_names(), ["{p}", "{p,q}", "{p,r}"]);
    user.command("to mealy machine");
    user.see("This takes a Moore machine.");
    user.command("new moore");
    assert_eq!(user.document().kind(), Kind::Moore);
}

#[test]
fn the_sheet_lists_gestures_and_shortcuts() {
    let mut user = User::new();
    user.chord(CTRL, Key::Slash);
    user.see("Drag from the rim");
    user.see("Ctrl+Shift+S");
    user.key(Key::Escape);
    assert!(!user.sees("Ctrl+Shift+S"));
}

#[test]
fn the_theme_is_chosen_in_the_view_menu() {
    let mut user = User::new();
    for (entry, theme) in [("Dark theme", egui::Theme::Dark), ("Light theme", egui::Theme::Light)] {
        user.press("View");
        user.press(entry);
        assert_eq!(user.harness.ctx.theme(), theme);
    }
}

#[test]
fn escape_closes_a_menu_and_keeps_the_selection() {
    let mut user = User::with_edge();
    user.right_click(RIGHT);
    user.see("Make start state");
    user.key(Key::Escape);
    assert!(!user.sees("Make start state"));
    assert_eq!(user.selected(), ["State q2"]);
}
