//! The manual inside the window, and its first page followed to the letter.

use deltapad_engine::question::{Question, Truth};
use deltapad_engine::{Budget, format};
use egui::{Key, vec2};

use crate::driver::*;

fn assert_is_contains_01(user: &mut User) {
    let wanted = format::read_text("regex: (0+1)*01(0+1)*").expect("it is read").document;
    let answer = Question::Equal.ask(&[user.document(), &wanted], false, &Budget::default()).expect("an answer");
    assert_eq!((answer.truth, user.document().review().class.to_string()), (Truth::Yes, "DFA".to_owned()));
    user.run("1101");
    user.see("Accepted");
    user.chord(CTRL, Key::T);
    user.chord(CTRL_SHIFT, Key::I);
    user.wait_until("the picture", |user| user.copied_image.is_some());
    assert_eq!(user.document().tests().len(), 1);
}

#[test]
fn the_first_machine_is_drawn_beside_its_page() {
    let mut user = User::new();
    user.command("first machine");
    user.see("Draw it");
    let places = [0.0, 150.0, 300.0].map(|across| user.rect("Canvas").left_center() + vec2(100.0 + across, 0.0));
    places.iter().for_each(|&place| user.double_click(place));
    user.double_click(places[2]);
    for (from, to, label) in [(0, 1, "0"), (1, 2, "1"), (0, 0, "1"), (1, 1, "0"), (2, 2, "0, 1")] {
        user.point(places[from]);
        user.pull(places[from] + vec2(0.0, 27.0), places[from] + vec2(0.0, 60.0));
        user.point(places[to]);
        user.button(places[to], egui::PointerButton::Primary, false);
        user.steps(2);
        user.enter(label);
    }
    assert_is_contains_01(&mut user);
}

#[test]
fn the_first_machine_is_made_with_the_keyboard_alone() {
    let mut user = User::new();
    for (at, label) in ["1", "0", "0, 1"].into_iter().enumerate() {
        match at {
            0 => user.chord(CTRL, Key::Enter),
            _ => {
                user.chord(CTRL, Key::Enter);
                user.key(Key::ArrowLeft);
                user.chord(CTRL, Key::L);
                user.key(Key::ArrowRight);
                user.key(Key::Enter);
                user.enter(&(at - 1).to_string());
                user.key(Key::ArrowRight);
            }
        }
        (at == 2).then(|| user.chord(CTRL, Key::F));
        user.chord(CTRL_SHIFT, Key::L);
        user.enter(label);
    }
    assert_is_contains_01(&mut user);
}

#[test]
fn a_page_is_found_by_a_search_and_by_links_and_left_again() {
    let mut user = User::new();
    user.key(Key::F1);
    user.press("Running");
    user.see("The computation tree");
    user.press("Page before");
    user.press("Search the manual");
    user.write("zzzz");
    user.see("No page has those words.");
    user.chord(CTRL, Key::A);
    user.enter("convert one");
    user.steps(3);
    assert!(user.rect("Convert one").top() < 200.0);
    user.press("Copy");
    user.key(Key::F1);
    assert!(!user.sees("Search the manual"));
    user.paste(&user.clipboard.clone());
    assert_eq!(user.state_names(), ["p", "q", "r"]);
}

#[test]
fn the_version_and_the_licences_are_inside_the_program() {
    let mut user = User::new();
    user.command("about");
    user.see(concat!("Deltapad ", env!("CARGO_PKG_VERSION")));
    user.see("SIL OPEN FONT LICENSE");
}
