//! Presenting, practice, the pumping game, exercises and grading, with wrong answers on the way.

use deltapad_engine::diagram::Item;
use egui::{Key, vec2};

use crate::driver::{BELOW, CTRL, ENDS_IN_AB, LEFT, MIDDLE, User};

impl User {
    /// Types over what stands in the field that has the keyboard.
    fn answer(&mut self, text: &str) {
        self.chord(CTRL, Key::A);
        self.enter(text);
        self.steps(3);
    }
}

#[test]
fn a_practice_is_played_through_with_hints() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("try on this subset");
    assert!(user.sees("Which set of states does the DFA start in?") && !user.sees("The start is"));
    user.answer("p");
    user.answer("q");
    assert!(user.sees("1 member is missing") && !user.sees("{p, q}"));
    user.answer("q, r, p");
    user.see("r does not belong");
    user.answer("q p");
    user.see("Right: δ′({p}, a) = {p, q}");
    user.key(Key::PageDown);
    assert!(!user.sees("is new"), "no key gets past an open entry");
    user.press("Show me");
    user.see("{p, q} is new");
    ["{p,q}", "r, p", "pq", "p"].iter().for_each(|set| user.answer(set));
    user.see("Done: 5 right at once, 1 after a hint, 1 shown");
    user.press("Another one");
    let first = user.document().clone();
    assert!(user.sees("Subset construction, no. 1") && user.sees("Which set"));
    user.press("Another one");
    assert!(user.sees("no. 2") && !user.sees("no. 1") && *user.document() != first);
}

#[test]
fn every_topic_opens_and_can_be_shown_to_its_end() {
    let mut user = User::new();
    for topic in deltapad_engine::practice::Topic::ALL {
        user.command(&format!("practise: {}", topic.title()));
        for _ in 0..60 {
            let Some(button) = ["Show me", "Go on"].into_iter().find(|button| user.sees(button)) else { break };
            egui_kittest::kittest::Queryable::get_by_label(&user.harness, button).click_accesskit();
            user.steps(3);
        }
        assert!(user.sees("Done: ") && !user.sees("right at once"), "{topic:?}");
    }
}

#[test]
fn the_working_of_a_conversion_can_be_tried() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("regular expression elimination");
    user.command("let me try");
    user.answer("a");
    user.see("Yours matches a, but should not");
    user.press("Show the solution");
    user.key(Key::End);
    user.see("The one edge that is left");
}

#[test]
fn the_pumping_game_is_played_from_both_sides() {
    let mut user = User::new();
    user.command("pumping game");
    user.answer("ab");
    user.see("needs at least p");
    user.answer("a^p b^2p");
    user.see("not in the language");
    user.answer("a^p b^p");
    user.answer("1");
    assert!(user.sees("Deltapad wins") && user.sees("i = 2 would have won"));
    user.press("Play again");
    user.answer("a^p b^p");
    user.answer("0");
    assert!(user.sees("You win") && user.sees("One game is not a proof") && user.sees("the language is not regular"));

    user.press("Context-free");
    user.press("As many b as a");
    user.press("I say it can");
    user.answer("3");
    let cells = user.rect("The word in cells");
    let cell = |at: f32| cells.min + vec2(26.0 * at + 13.0, 13.0);
    user.drag(cell(0.0), cell(4.0));
    user.see("vxy must have at most p symbols");
    user.click(cell(2.0));
    user.press("y");
    user.click(cell(3.0));
    user.press("Play");
    assert!(
        user.sees("u = aa, v = a, x = ε, y = b, z = bb") && user.sees("You win") && user.sees("satisfies the lemma")
    );
}

#[test]
fn an_own_word_shows_its_loop() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.run("bab");
    user.command("pump the word");
    user.see("p = 3 is a pumping length");
    user.key(Key::End);
    assert!(user.sees("x = ε, y = b, z = ab") && user.sees("bbbab"));
}

#[test]
fn an_exercise_is_drawn_until_it_is_right() {
    let mut user = User::new();
    user.command("exercises");
    user.press("An even number of 0");
    user.see("Draw a DFA for the words with an even number of 0");
    [LEFT, MIDDLE].into_iter().for_each(|place| user.double_click(place));
    user.see("The word ε should be accepted");
    user.double_click(LEFT);
    user.connect(LEFT, MIDDLE, "0");
    user.connect(MIDDLE, LEFT, "0");
    user.connect(LEFT, LEFT, "1");
    user.see("The word 010 should be accepted");
    user.press("Run it");
    user.see("Rejected");
    user.connect(MIDDLE, MIDDLE, "1");
    user.see("It is right on every word");
    assert!(user.sees("Correct") && user.sees("Kept: must be a complete DFA"));
    user.double_click(BELOW);
    user.see("Broken: must have at most 2 states");
    user.press("Language");
    assert!(user.sees("Breaks a limit") && !user.sees("Remove the target"));
}

#[test]
fn a_teacher_sets_an_exercise_and_grades_a_folder() {
    let folder = tempfile::tempdir().expect("a folder");
    for (name, text) in [
        ("right.txt", "δ a b\n->p q p\nq q r\n*r q p"),
        ("wrong.txt", "δ a b\n->p q p\nq q r\n*r r r"),
        ("torn.jff", "<structure>"),
    ] {
        std::fs::write(folder.path().join(name), text).expect("it is written");
    }
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.command("make an exercise");
    user.write("End in ab.");
    user.press("It must be a complete DFA");
    user.see("Your own answer breaks");
    user.press("Make it");
    assert!(user.document().is_empty() && user.sees("End in ab."));
    user.chord(CTRL, Key::S);
    user.answer(&folder.path().join("key").display().to_string());
    user.command("grade a folder");
    user.press("Grade this folder");
    user.see("3 files: 1 correct, 1 wrong, 1 broken");
    user.steps(3);
    user.press("Save as CSV…");
    user.answer("grades");
    user.see("Saved");
    assert!(std::fs::read_to_string(folder.path().join("grades.csv")).is_ok_and(|text| text.contains("“aba”")));
    user.press("wrong.txt: Wrong. The word aba should be rejected.");
    assert_eq!(user.value("Word"), "aba");
    user.command("last grades");
    user.see("right.txt: Correct");
}

#[test]
fn a_presenter_steps_types_and_edits() {
    let mut user = User::with_pasted(ENDS_IN_AB);
    user.key(Key::F11);
    user.steps(4);
    assert!(!user.sees("Convert") && user.harness.ctx.zoom_factor() > 1.5);
    user.enter("bab");
    user.see("Read ε");
    assert!(!user.sees("Accepted"), "the verdict waits for the end");
    for (key, read) in [
        (Key::ArrowRight, "b"),
        (Key::Space, "ba"),
        (Key::PageUp, "b"),
        (Key::PageDown, "ba"),
        (Key::ArrowDown, "bab"),
        (Key::Space, "bab"),
    ] {
        user.key(key);
        user.rect(&format!("Read {read}"));
    }
    user.see("Accepted");
    let state = user.at("State q");
    user.double_click(state);
    assert!(
        user.document().states()[user.state("q").index()].accepting
            && user.document().has(Item::State(user.state("q")))
    );
    user.command("determinise");
    user.chord(CTRL, Key::J);
    user.key(Key::Space);
    assert!(user.sees("is new") && !user.sees("The start is"));
    user.key(Key::Escape);
    user.steps(3);
    assert!(user.sees("Convert") && user.harness.ctx.zoom_factor() == 1.0);
}

#[test]
fn with_motion_off_an_arrangement_is_there_at_once() {
    let mut user = User::with_edge();
    user.command("animate");
    user.command("arrange in a circle");
    let place = user.at("State q2");
    user.steps(12);
    assert_eq!(user.at("State q2"), place);
}
