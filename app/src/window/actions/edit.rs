//! The commands that edit the document of one tab.

use deltapad_engine::diagram::{Item, Point, Vec2};
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::{Document, EdgeId};
use egui::Context;

use crate::window::canvas::Subject;
use crate::window::commands::Command;
use crate::window::inspector::tests;
use crate::window::tab::Tab;
use crate::window::toasts;

/// How far a copy stands from its original.
pub const COPY_OFFSET: Vec2 = Vec2::new(40.0, 80.0);

pub fn perform(tab: &mut Tab, command: Command) {
    tab.hide_working();
    let (states, selection) = (tab.canvas.selected_states(), tab.canvas.selection.clone());
    let edges: Vec<EdgeId> = selection.iter().filter_map(|item| item.edge()).collect();
    let shape = |document: &mut Document, bend: Option<f64>| {
        edges.iter().filter(|edge| bend.is_none() || !edge.is_loop()).for_each(|&edge| document.set_bend(edge, bend));
    };
    match command {
        Command::Undo | Command::Redo => undo_or_redo(tab, command == Command::Undo),
        Command::Delete => delete(tab, "Delete"),
        Command::SelectAll => tab.canvas.selection = tab.canvas.scene.items().into_iter().collect(),
        Command::Duplicate => {
            let part = tab.document().extract(&selection);
            tab.canvas.selection =
                tab.history.try_edit("Duplicate", |document| document.paste(&part, COPY_OFFSET)).unwrap_or_default();
        }
        Command::AddState => {
            let at = place_for_state(tab);
            tab.surface(false).add_state(at);
            tab.refresh();
            tab.canvas.reveal(tab.canvas.only_selected());
        }
        Command::AddNote => {
            let visible = tab.canvas.view.visible();
            let at = tab
                .canvas
                .menu_at
                .unwrap_or(visible.origin() + Vec2::new(0.1 * visible.width(), 0.15 * visible.height()));
            tab.surface(false).open_editor(Subject::NewNote(at));
        }
        Command::Connect => tab.canvas.choose_target(states[0]),
        Command::AddLoop => tab.surface(false).open_editor(Subject::NewEdge(EdgeId { from: states[0], to: states[0] })),
        Command::Rename => selection.into_iter().for_each(|item| tab.surface(false).open_editor(Subject::Item(item))),
        Command::MakeStart => tab.history.edit("Make start state", |document| document.set_start(Some(states[0]))),
        Command::ToggleAccepting => tab.history.edit("Toggle accepting", |document| {
            let accepting = !states.iter().all(|state| document.states()[state.index()].accepting);
            states.iter().for_each(|&state| document.set_accepting(state, accepting));
        }),
        Command::Straighten => tab.history.edit("Straighten edge", |document| shape(document, Some(0.0))),
        Command::ResetShape => tab.history.edit("Reset edge", |document| shape(document, None)),
        Command::Reverse => {
            tab.history.edit("Reverse edge", |document| reverse(document, &edges));
            tab.canvas.selection = edges.iter().map(|edge| Item::Edge(edge.reversed())).collect();
        }
        Command::ToggleBreakpoint => {
            for name in states.iter().map(|state| &tab.history.document().states()[state.index()].name) {
                _ = tab.canvas.breakpoint_names.remove(name.as_str())
                    || tab.canvas.breakpoint_names.insert(name.to_string());
            }
        }
        Command::RenameAll(naming) => tab.history.edit("Rename states", |document| document.rename_all(naming)),
        _ => {}
    }
}

fn undo_or_redo(tab: &mut Tab, undo: bool) {
    let counts = |tab: &Tab| (tab.document().states().len(), tab.document().diagram().notes().len());
    let before = counts(tab);
    if undo {
        tab.history.undo()
    } else {
        tab.history.redo()
    }
    // Items are known by their places in lists, which have then shifted.
    if counts(tab) != before {
        tab.canvas.selection.clear();
    }
}

fn delete(tab: &mut Tab, name: &'static str) {
    let selection = std::mem::take(&mut tab.canvas.selection);
    tab.history.edit(name, |document| document.remove(&selection));
}

fn reverse(document: &mut Document, edges: &[EdgeId]) {
    for &edge in edges {
        if !edges.contains(&edge.reversed()) {
            document.reconnect(edge, edge.reversed());
        } else if edge.from < edge.to {
            // Two opposite edges swap their moves, by way of a spare state so that they do not merge.
            let spare = document.add_state(Point::ZERO);
            let parked = EdgeId { from: spare, to: spare };
            document.reconnect(edge, parked);
            document.reconnect(edge.reversed(), edge);
            document.reconnect(parked, edge.reversed());
            document.remove(&[Item::State(spare)].into());
        }
    }
}

fn place_for_state(tab: &Tab) -> Point {
    let (visible, near) = (tab.canvas.view.visible(), tab.canvas.selected_states().first().copied());
    match tab.canvas.menu_at {
        Some(at) => at,
        None if tab.document().states().is_empty() => {
            Point::new(visible.x0 + visible.width() / 5.0, visible.center().y)
        }
        None => tab.document().diagram().free_place(near),
    }
}

/// The clipboard gets the native format, which other tabs and other windows read back.
pub fn copy(ctx: &Context, tab: &mut Tab, cut: bool) {
    match format::write(&tab.document().extract(&tab.canvas.selection), Format::Ron, &Options::default()) {
        Ok(bytes) => ctx.copy_text(String::from_utf8_lossy(&bytes).into_owned()),
        Err(error) => return toasts::error(ctx, toasts::sentence(&error.to_string())),
    }
    if cut {
        delete(tab, "Cut");
    }
}

pub fn keep_as_test(ctx: &Context, tab: &mut Tab) {
    let word = tab.run_bar.input(tab.history.document());
    if !tests::add(&mut tab.history, &[word.trim()]) {
        toasts::info(ctx, "That word is a test already.");
    }
}
