//! What the menus offer, and what they say of an entry that cannot be used.

use egui::Key;

use crate::driver::*;

#[test]
fn menus_leave_out_what_does_not_fit_the_kind() {
    let has = |user: &User, title: &str| user.names().iter().any(|name| name == title);
    let mut user = User::with_pasted("S -> aSb | ε");
    assert!(!has(&user, "Arrange") && has(&user, "Convert"));
    user.press("Run");
    assert!(has(&user, "Search for ambiguity") && !has(&user, "Toggle breakpoint"));
    user.key(Key::Escape);
    user.command("new mealy");
    user.press("Language");
    assert!(user.sees("Are they equal?") && !user.sees("Is it empty?"));
}

#[test]
fn a_disabled_entry_says_why_under_the_pointer() {
    let mut user = User::new();
    user.press("Convert");
    let entry = user.at("Complete");
    user.point(entry);
    user.see("Add a state first");
}
