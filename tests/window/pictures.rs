//! Arranging, exporting and copying pictures.

use deltapad_engine::diagram::Faults;
use egui::{Key, pos2};

use crate::driver::*;

fn tangled() -> User {
    let places = [RIGHT, LEFT, BELOW, pos2(300.0, 180.0)];
    let mut user = User::with_states(&places);
    (0..4).for_each(|at| user.connect(places[at], places[(at + 1) % 4], "a"));
    user.key(Key::Escape);
    user
}

#[test]
fn each_arrangement_glides_to_a_tidy_picture_and_is_one_undo_step() {
    let mut user = tangled();
    let before = user.document().clone();
    for command in ["arrange automatically", "arrange in layers", "arrange in a circle", "arrange by forces"] {
        user.command(command);
        assert_eq!(Faults::of(&user.document().scene()).collisions(), 0, "{command}");
        assert!(user.document().diagram().positions().iter().all(|other| other.x >= user.place("q0").x), "{command}");
        user.chord(CTRL, Key::Z);
        assert_eq!(*user.document(), before, "{command}");
    }
}

#[test]
fn a_selection_is_arranged_alone() {
    let mut user = tangled();
    let before = user.document().diagram().positions().to_vec();
    user.drag(pos2(100.0, 140.0), pos2(480.0, 560.0));
    user.command("arrange in layers");
    let after = user.document().diagram().positions();
    assert!(after[0] == before[0] && after[1..] != before[1..]);
}

#[test]
fn tidy_edges_keeps_the_states() {
    let mut user = User::with_edge();
    let places = user.document().diagram().positions().to_vec();
    user.drag(LEFT.lerp(MIDDLE, 0.5), BELOW);
    user.command("tidy edges");
    assert_eq!((user.bend("q0", "q1"), user.document().diagram().positions()), (None, &places[..]));
}

#[test]
fn states_are_aligned_distributed_and_snapped_to_the_grid() {
    let mut user = User::with_states(&[pos2(203.0, 251.0), pos2(317.0, 333.0), pos2(611.0, 409.0)]);
    user.chord(CTRL, Key::A);
    user.command("align in a row");
    user.command("distribute across");
    assert_eq!(user.place("q1"), user.place("q0").midpoint(user.place("q2")));
    assert_eq!(user.place("q0").y, user.place("q2").y);
    user.command("move onto the grid");
    user.command("snap to the grid");
    user.double_click(pos2(433.0, 567.0));
    assert!(user.document().diagram().positions().iter().all(|at| at.x % 20.0 == 0.0 && at.y % 20.0 == 0.0));
}

#[test]
fn the_export_dialog_previews_and_writes() {
    let folder = tempfile::tempdir().expect("a folder");
    let mut user = User::with_edge();
    user.chord(CTRL, Key::E);
    user.press("TikZ");
    user.see("\\documentclass");
    user.press("Snippet");
    user.wait_until("the snippet", |user| user.sees("\\begin{tikzpicture}") && !user.sees("\\documentclass"));
    user.press("Save as…");
    user.enter(&folder.path().join("picture").display().to_string());
    user.see("Exported");
    let text = std::fs::read_to_string(folder.path().join("picture.tex")).expect("it was written");
    assert!(text.contains("\\begin{tikzpicture}") && !text.contains("\\documentclass"));
}

#[test]
fn an_export_that_cannot_be_written_says_so_and_leaves_nothing() {
    let folder = tempfile::tempdir().expect("a folder");
    let mut user = User::with_edge();
    user.chord(CTRL, Key::E);
    user.press("Save as…");
    user.enter(&folder.path().join("missing/picture.png").display().to_string());
    user.see("cannot be written: there is no such file or folder");
    assert_eq!(folder.path().read_dir().expect("a folder").count(), 0);
}

#[test]
fn a_copied_image_is_black_on_white_whatever_the_theme_and_the_selection() {
    let mut user = User::with_edge();
    user.command("dark theme");
    user.command("copy as image");
    let all = user.copied_image.take().expect("an image");
    user.click(RIGHT);
    user.command("copy as image");
    let part = user.copied_image.take().expect("an image");
    assert!(part.width() * 4 < all.width());
    for image in [all, part] {
        assert_eq!(image.pixels[0], egui::Color32::WHITE);
        assert!(image.pixels.contains(&egui::Color32::BLACK));
        assert!(image.pixels.iter().all(|pixel| pixel.r() == pixel.g() && pixel.g() == pixel.b()));
    }
}

#[test]
fn the_selection_is_copied_as_tikz() {
    let mut user = User::with_edge();
    user.click(LEFT.lerp(MIDDLE, 0.5));
    user.command("copy as tikz");
    assert!(user.clipboard.contains("(q1)") && !user.clipboard.contains("(q2)"), "{}", user.clipboard);
}
