//! Each gesture of the mouse.

use deltapad_engine::diagram::{Faults, Vec2};
use egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, pos2, vec2};

use crate::driver::*;

#[test]
fn a_double_click_adds_a_state_and_the_first_is_the_start() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    assert_eq!(user.state_names(), ["q0", "q1"]);
    assert_eq!(user.document().start(), Some(user.state("q0")));
    assert_eq!(user.at("State q1"), MIDDLE);
}

#[test]
fn two_slow_clicks_add_nothing() {
    let mut user = User::new();
    user.click(LEFT);
    user.click(LEFT);
    assert!(user.document().is_blank());
}

#[test]
fn a_double_click_on_a_state_toggles_accepting() {
    let mut user = User::with_states(&[LEFT]);
    user.double_click(LEFT);
    assert!(user.document().states()[0].accepting);
    user.double_click(LEFT);
    assert!(!user.document().states()[0].accepting);
}

#[test]
fn a_drag_from_the_rim_makes_an_edge_and_opens_its_label() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    user.drag(LEFT + vec2(28.0, 0.0), MIDDLE);
    user.see("Edge label");
    user.enter("a, b");
    assert_eq!(user.label("q0", "q1").as_deref(), Some("a, b"));
}

#[test]
fn an_empty_label_and_backslash_e_are_epsilon() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    user.connect(LEFT, MIDDLE, "");
    user.connect(MIDDLE, LEFT, "\\e, a");
    assert_eq!((user.label("q0", "q1").as_deref(), user.label("q1", "q0").as_deref()), (Some("ε"), Some("a, ε")));
}

#[test]
fn a_second_edge_between_two_states_joins_the_first() {
    let mut user = User::with_edge();
    user.connect(LEFT, MIDDLE, "b");
    assert_eq!(user.label("q0", "q1").as_deref(), Some("a, b"));
}

#[test]
fn a_drop_on_the_state_itself_makes_a_loop() {
    let mut user = User::with_states(&[LEFT]);
    user.connect(LEFT, LEFT, "0");
    assert_eq!(user.label("q0", "q0").as_deref(), Some("0"));
}

#[test]
fn a_drop_on_empty_canvas_makes_a_state_in_the_same_undo_step() {
    let mut user = User::with_states(&[LEFT]);
    user.connect(LEFT, BELOW, "a");
    assert_eq!((user.at("State q1"), user.label("q0", "q1").as_deref()), (BELOW, Some("a")));
    user.chord(CTRL, Key::Z);
    assert_eq!(user.state_names(), ["q0"]);
}

#[test]
fn escape_in_a_new_label_takes_back_the_edge_and_its_new_state() {
    let mut user = User::with_states(&[LEFT]);
    let before = user.document().clone();
    user.drag_with(Modifiers::SHIFT, LEFT, BELOW);
    user.write("a");
    user.key(Key::Escape);
    assert_eq!(*user.document(), before);
}

#[test]
fn a_click_elsewhere_keeps_what_was_typed() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    user.drag_with(Modifiers::SHIFT, LEFT, MIDDLE);
    user.write("x");
    user.click(BELOW);
    assert_eq!(user.label("q0", "q1").as_deref(), Some("x"));
}

#[test]
fn a_label_that_cannot_be_read_stays_open_and_says_why() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    user.connect(LEFT, MIDDLE, "9-0");
    user.see("The range 9-0 runs backwards; write 0-9.");
    user.chord(CTRL, Key::A);
    user.enter("0-9");
    assert_eq!(user.document().move_count(), 10);
}

#[test]
fn typing_renames_the_selected_state_but_not_to_a_taken_name() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    user.click(LEFT);
    user.enter("q_1");
    user.see("Another state is already named q1.");
    user.key(Key::Escape);
    user.enter("even");
    assert_eq!(user.state_names(), ["even", "q1"]);
}

#[test]
fn a_state_grows_to_fit_its_name() {
    let mut user = User::with_states(&[LEFT]);
    let small = user.rect("State q0").width();
    user.enter("{q0,q1,q2}");
    assert!(user.rect("State {q0,q1,q2}").width() > small + 10.0);
}

#[test]
fn a_double_click_on_a_label_relabels() {
    let mut user = User::with_edge();
    let label = user.at("Edge from q0 to q1");
    user.double_click(label);
    user.enter("b");
    assert_eq!(user.label("q0", "q1").as_deref(), Some("b"));
}

#[test]
fn a_dragged_edge_bends_keeps_its_bend_and_snaps_straight() {
    let mut user = User::with_edge();
    let (middle, top) = (LEFT.lerp(MIDDLE, 0.5), LEFT.lerp(MIDDLE, 0.5) - vec2(0.0, 60.0));
    user.drag(middle, top);
    let bend = user.bend("q0", "q1");
    assert!(bend.is_some_and(|degrees| (55.0..70.0).contains(&degrees)), "{bend:?}");
    user.drag(MIDDLE, BELOW);
    assert_eq!(user.bend("q0", "q1"), bend);
    user.chord(CTRL, Key::Z);
    user.drag(top, middle - vec2(0.0, 4.0));
    assert_eq!(user.bend("q0", "q1"), Some(0.0));
}

#[test]
fn a_loop_is_dragged_around_its_state() {
    let mut user = User::with_states(&[MIDDLE]);
    user.connect(MIDDLE, MIDDLE, "a");
    let label = user.at("Edge from q0 to q0");
    user.drag(label, MIDDLE + vec2(3.0, 70.0));
    assert_eq!(user.bend("q0", "q0"), Some(270.0));
}

#[test]
fn either_end_of_an_edge_is_dragged_to_another_state() {
    let mut user = User::with_edge();
    user.drag(MIDDLE - vec2(35.0, 0.0), RIGHT);
    assert_eq!((user.label("q0", "q1"), user.label("q0", "q2").as_deref()), (None, Some("a")));
    user.chord(CTRL, Key::Z);
    user.click(LEFT.lerp(MIDDLE, 0.5));
    user.drag(LEFT + vec2(27.0, 0.0), RIGHT);
    assert_eq!((user.label("q0", "q1"), user.label("q2", "q1").as_deref()), (None, Some("a")));
}

#[test]
fn an_edge_bends_around_a_state_in_its_way_and_apart_from_its_opposite() {
    let mut user = User::with_edge();
    user.connect(LEFT, RIGHT, "b");
    user.connect(MIDDLE, LEFT, "c");
    let scene = user.document().scene();
    assert_eq!(Faults::of(&scene).collisions(), 0);
    assert!(scene.edges.iter().all(|edge| edge.bend != 0.0));
}

#[test]
fn clicks_a_band_and_select_all_choose_what_moves() {
    let mut user = User::with_states(&[LEFT, MIDDLE, RIGHT]);
    user.click(LEFT);
    user.hold(Modifiers::SHIFT);
    user.click(RIGHT);
    user.hold(Modifiers::NONE);
    assert_eq!(user.selected(), ["State q0", "State q2"]);
    user.drag(pos2(330.0, 200.0), pos2(700.0, 400.0));
    assert_eq!(user.selected(), ["State q1", "State q2"]);
    user.drag(MIDDLE, BELOW);
    assert_eq!([user.at("State q0"), user.at("State q2")], [LEFT, RIGHT + (BELOW - MIDDLE)]);
    user.chord(CTRL, Key::A);
    assert_eq!(user.selected().len(), 3);
}

#[test]
fn guides_line_a_state_up_unless_alt_is_held() {
    let mut user = User::with_states(&[LEFT, BELOW]);
    user.drag(BELOW, MIDDLE + vec2(0.0, 5.0));
    assert_eq!(user.at("State q1"), MIDDLE);
    user.drag_with(Modifiers::ALT, MIDDLE, RIGHT + vec2(0.0, 5.0));
    assert_eq!(user.at("State q1"), RIGHT + vec2(0.0, 5.0));
}

#[test]
fn escape_cancels_every_drag_and_leaves_no_undo_step() {
    let mut user = User::with_edge();
    let before = user.document().clone();
    for from in [RIGHT, LEFT.lerp(MIDDLE, 0.5), RIGHT + vec2(28.0, 0.0), MIDDLE - vec2(35.0, 0.0)] {
        user.pull(from, BELOW);
        user.key(Key::Escape);
        user.button(BELOW, PointerButton::Primary, false);
        assert_eq!(*user.document(), before, "from {from}");
    }
    user.chord(CTRL, Key::Z);
    assert_eq!(user.label("q0", "q1"), None);
}

#[test]
fn delete_undo_and_redo() {
    let mut user = User::with_edge();
    let before = user.document().clone();
    for (delete, redo) in [(Key::Delete, (CTRL_SHIFT, Key::Z)), (Key::Backspace, (CTRL, Key::Y))] {
        user.click(MIDDLE);
        user.key(delete);
        assert_eq!((user.state_names(), user.document().move_count()), (vec!["q0", "q2"], 0));
        user.chord(CTRL, Key::Z);
        assert_eq!(*user.document(), before);
        user.chord(redo.0, redo.1);
        assert_eq!(user.state_names(), ["q0", "q2"]);
        user.chord(CTRL, Key::Z);
    }
}

#[test]
fn duplicate_cut_and_paste_work_between_tabs() {
    let mut user = User::with_edge();
    user.drag(pos2(120.0, 220.0), pos2(470.0, 380.0));
    user.chord(CTRL, Key::D);
    assert_eq!(user.label("q3", "q4").as_deref(), Some("a"));
    user.send(Event::Cut);
    assert_eq!(user.state_names().len(), 3);
    user.chord(CTRL, Key::N);
    user.paste(&user.clipboard.clone());
    user.paste(&user.clipboard.clone());
    assert_eq!((user.state_names().len(), user.document().move_count()), (4, 2));
    assert_eq!(Faults::of(&user.document().scene()).overlapping_states, 0);
}

#[test]
fn the_view_pans_three_ways_and_the_document_stays() {
    let mut user = User::with_states(&[MIDDLE]);
    let before = user.document().clone();
    user.point(BELOW);
    user.button(BELOW, PointerButton::Middle, true);
    user.point(BELOW + vec2(30.0, 0.0));
    user.button(BELOW + vec2(30.0, 0.0), PointerButton::Middle, false);
    let space = |pressed| Event::Key {
        key: Key::Space,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers: Modifiers::NONE,
    };
    user.send(space(true));
    user.drag(BELOW, BELOW + vec2(0.0, 40.0));
    user.send(space(false));
    assert_eq!(user.at("State q0"), MIDDLE + vec2(30.0, 40.0));
    user.send(Event::MouseWheel {
        unit: MouseWheelUnit::Point,
        delta: vec2(0.0, -40.0),
        phase: egui::TouchPhase::Move,
        modifiers: Modifiers::NONE,
    });
    user.steps(20);
    assert!(user.at("State q0").distance(MIDDLE + vec2(30.0, 0.0)) < 0.5);
    assert_eq!(*user.document(), before);
}

#[test]
fn zoom_keeps_what_is_under_the_pointer_and_fit_brings_all_back() {
    let mut user = User::with_states(&[LEFT, RIGHT]);
    user.key(Key::Escape);
    user.point(LEFT);
    user.send(Event::Zoom(3.0));
    assert_eq!((user.at("State q0"), user.rect("State q0").width()), (LEFT, 156.0));
    assert!(!user.sees("State q1"));
    user.press("Fit to window");
    user.see("State q1");
}

#[test]
fn a_note_is_added_from_the_context_menu_moved_and_emptied() {
    let mut user = User::with_states(&[LEFT]);
    user.right_click(BELOW);
    user.press("Add note");
    user.write("two");
    user.chord(Modifiers::SHIFT, Key::Enter);
    user.enter("lines");
    let note = user.rect("Note: two\nlines");
    assert_eq!(note.min, BELOW);
    let before = user.document().diagram().notes()[0].at;
    user.drag(note.center(), note.center() + vec2(50.0, 20.0));
    assert_eq!(user.document().diagram().notes()[0].at, before + Vec2::new(50.0, 20.0));
    user.key(Key::F2);
    user.chord(CTRL, Key::A);
    user.key(Key::Backspace);
    user.key(Key::Enter);
    assert!(user.document().diagram().notes().is_empty());
}

#[test]
fn the_context_menu_acts_on_what_was_clicked() {
    let mut user = User::with_edge();
    user.right_click(RIGHT);
    user.press("Make start state");
    assert_eq!(user.document().start(), Some(user.state("q2")));
    user.right_click(RIGHT);
    user.press("Add edge from here");
    user.click(MIDDLE);
    user.enter("c");
    assert_eq!(user.label("q2", "q1").as_deref(), Some("c"));
}

#[test]
fn reversing_two_opposite_edges_swaps_them() {
    let mut user = User::with_edge();
    user.connect(MIDDLE, LEFT, "b");
    user.connect(MIDDLE, RIGHT, "c");
    user.chord(CTRL, Key::A);
    user.command("reverse edge");
    let labels = [("q0", "q1"), ("q1", "q0"), ("q2", "q1")].map(|(from, to)| user.label(from, to).unwrap_or_default());
    assert_eq!((labels, user.state_names().len()), (["b", "a", "c"].map(String::from), 3));
}
