//! The badge, the problems, the tuple and the table.

use egui::Key;

use crate::driver::*;

#[test]
fn the_badge_follows_the_drawing() {
    let mut user = User::with_states(&[LEFT, MIDDLE]);
    for (from, to, label, class) in [
        (LEFT, MIDDLE, "a", "partial DFA"),
        (MIDDLE, MIDDLE, "a", "DFA"),
        (LEFT, LEFT, "a", "NFA"),
        (MIDDLE, LEFT, "", "ε-NFA"),
    ] {
        user.connect(from, to, label);
        assert!(user.names().contains(&class.to_owned()), "{class}");
    }
}

#[test]
fn problems_are_listed_and_their_fixes_mend_them() {
    let mut user = User::with_edge();
    user.double_click(MIDDLE);
    user.see("q2 cannot be reached from the start.");
    user.press("Remove it");
    user.see("Moves are missing: q1 on a.");
    user.press("Send them to a trap state");
    assert!(user.names().contains(&"DFA".to_owned()));
    user.press("q0 is the start");
    user.see("There is no start state.");
    user.press("Start at the first state");
    assert_eq!(user.document().start(), Some(user.state("q0")));
}

#[test]
fn clashing_mealy_moves_are_a_problem_that_a_click_selects() {
    let mut user = User::new();
    user.command("new mealy");
    user.double_click(LEFT);
    user.connect(LEFT, MIDDLE, "a/0");
    user.connect(LEFT, LEFT, "a/1");
    user.press("q0 has clashing moves on a. Keep one of them.");
    assert_eq!(user.selected(), ["Edge from q0 to q0", "Edge from q0 to q1"]);
}

#[test]
fn the_table_and_the_diagram_follow_each_other() {
    let mut user = User::with_edge();
    assert_eq!(user.value("δ(q0, a)"), "q1");
    user.press("δ(q1, a)");
    user.enter("{q2, new}");
    user.see("Edge from q1 to new");
    assert_eq!(user.value("δ(q1, a)"), "{q2, new}");
    user.press("q2 is accepting");
    user.press("Name of q2");
    user.enter("end");
    assert_eq!(user.value("Accepting states"), "{end}");
}

#[test]
fn tab_goes_from_cell_to_cell() {
    let mut user = User::with_edge();
    user.press("δ(q0, a)");
    user.write("q2");
    user.key(Key::Tab);
    user.enter("q1");
    assert_eq!((user.label("q0", "q2").as_deref(), user.label("q0", "q1").as_deref()), (Some("a"), Some("ε")));
}

#[test]
fn the_tuple_is_edited_and_a_wrong_entry_is_refused() {
    let mut user = User::with_edge();
    user.press("Accepting states");
    user.enter("q1, q7");
    user.see("There is no state q7.");
    user.key(Key::Backspace);
    user.enter("2");
    assert_eq!(user.value("Accepting states"), "{q1, q2}");
}

#[test]
fn the_alphabet_is_inferred_until_it_is_declared() {
    let mut user = User::with_edge();
    assert_eq!((user.value("Alphabet").as_str(), user.document().declared_alphabet()), ("{a}", None));
    user.press("Alphabet");
    user.enter("a, coin");
    user.see("δ(q0, coin)");
    user.press("declared");
    assert_eq!(user.value("Alphabet"), "{a}");
}

#[test]
fn a_moore_state_gets_its_output_on_the_canvas_or_in_the_table() {
    let mut user = User::new();
    user.command("new moore");
    user.double_click(LEFT);
    user.enter("/0");
    user.connect(LEFT, MIDDLE, "a");
    user.press("Output of q1");
    user.enter("1");
    assert_eq!(user.result("a").output_text(), "01");
}

#[test]
fn an_idle_window_does_not_repaint() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.run("aab");
    user.press("Show tree");
    user.see("Tree: ");
    user.run("ab");
    let tree = user.at("Computation tree");
    user.point(tree + egui::vec2(300.0, 100.0));
    user.wait_until("rest", |user| !user.harness.ctx.has_requested_repaint());
    user.steps(40);
    for _ in 0..20 {
        user.step();
        let delays = user.harness.output().viewport_output.values().map(|viewport| viewport.repaint_delay);
        assert_eq!(delays.min(), Some(std::time::Duration::MAX), "{:?}", user.harness.ctx.repaint_causes());
    }
}

#[test]
fn the_count_of_problems_scrolls_the_panel_to_them() {
    let rows = String::from_iter((0..40).map(|at| format!("q{at} q{}\n", (at + 1) % 40)));
    let mut user = User::with_pasted(&format!("δ a\n->{rows}"));
    user.press("1 problem");
    user.steps(30);
    assert!(user.rect("No state is accepting, so the language is empty.").bottom() < 800.0);
}

#[test]
fn a_warning_stays_until_its_tab_is_left() {
    let mut user = User::with_pasted("δ a\n*p p");
    user.steps(400);
    assert!(user.sees("No start state is marked"));
    user.chord(CTRL, Key::N);
    assert!(!user.sees("No start state is marked"));
}

#[test]
fn the_table_and_the_tuple_of_a_large_machine_catch_up_with_an_edit() {
    let moves: String = (0..320).map(|at| format!("δ(p{at}, a) = p{}\n", at + 1)).collect();
    let mut user = User::with_pasted(&format!("start: p0\n{moves}"));
    user.press("Add symbols");
    user.enter("b");
    user.see("δ(p0, b)");
    assert_eq!(user.value("Alphabet"), "{a, b}");
    user.press("δ(p0, b)");
    user.enter("fresh");
    assert_eq!(user.value("δ(p0, b)"), "fresh");
    assert_eq!(user.label("p0", "fresh").as_deref(), Some("b"));
}

#[test]
fn the_equations_of_a_large_machine_catch_up_when_a_state_goes() {
    let moves: String = (0..320).map(|at| format!("δ(p{at}, a, Z) = (p{}, Z)\n", at + 1)).collect();
    let mut user = User::with_pasted(&format!("start: p0\nfinal: p0\nstack: Z\n{moves}"));
    user.press("δ(p0, a, Z) = (p1, Z)");
    user.enter("(p0, a, Z) = (fresh, Z)");
    user.see("δ(p0, a, Z) = (fresh, Z)");
    // Until they have caught up, the equations name a state that the machine no longer has.
    user.chord(CTRL, Key::Z);
    user.see("δ(p0, a, Z) = (p1, Z)");
    assert!(!user.sees("fresh"));
}
