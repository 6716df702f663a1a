//! The sheet of gestures and shortcuts. The shortcuts come from the table of commands.

use egui::{Align, Context, Layout, RichText, ScrollArea, Ui};

use crate::window::commands::{self, ENTRIES, MENUS};
use crate::window::look::theme::{self, SMALL_SIZE};

const POINTER: &[(&str, &str)] = &[
    ("Add a state", "Double-click the canvas"),
    ("Make it accepting", "Double-click it"),
    ("Add an edge", "Drag from the rim, or Shift-drag"),
    ("Add a loop", "Drop the edge on its own state"),
    ("Rename, relabel", "Select and type"),
    ("Type ε", "\\e, or an empty label"),
    ("Bend an edge", "Drag it"),
    ("Reconnect an edge", "Drag an end"),
    ("Select several", "Shift-click, or drag a band"),
    ("Move without guides", "Alt-drag"),
    ("Cancel a drag", "Esc"),
    ("Pan", "Scroll, Space-drag, middle-drag"),
    ("Zoom", "Ctrl+scroll, or pinch"),
];

const KEYBOARD: &[(&str, &str)] = &[
    ("Next state or edge", "Tab, arrows"),
    ("Move it, or bend it", "Shift+arrows"),
    ("Rename it", "Enter"),
    ("Step through the word", "Enter, Shift+Enter"),
    ("Back to the canvas", "Esc"),
];

fn section(ui: &mut Ui, title: &str, rows: impl IntoIterator<Item = (String, String)>) {
    let mut rows = rows.into_iter().peekable();
    if rows.peek().is_some() {
        ui.label(RichText::new(title).font(theme::strong(theme::BODY_SIZE)));
        for (what, how) in rows {
            ui.horizontal(|ui| {
                ui.label(RichText::new(what).size(SMALL_SIZE + 0.5));
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.label(RichText::new(how).size(SMALL_SIZE).weak())
                });
            });
        }
        ui.add_space(10.0);
    }
}

pub fn show(ctx: &Context) -> bool {
    let owned = |rows: &'static [(&str, &str)]| {
        rows.iter().map(|&(what, how)| (what.to_owned(), commands::in_local_keys(ctx, how)))
    };
    let shortcuts = |ui: &mut Ui, menu: &str| {
        let entries = ENTRIES.iter().filter(|entry| entry.menu == menu);
        section(
            ui,
            menu,
            entries.filter_map(|entry| Some((entry.title.replace('…', ""), commands::spell(ctx, entry.keys.first()?)))),
        );
    };
    super::modal(ctx, "Gestures and shortcuts", 1040.0, |ui| {
        ScrollArea::vertical().max_height(super::room(ctx, 640.0)).min_scrolled_height(super::room(ctx, 640.0)).show(
            ui,
            |ui| {
                (ui.spacing_mut().item_spacing, ui.spacing_mut().interact_size.y) = (egui::vec2(28.0, 2.0), 18.0);
                ui.columns(if ui.available_width() > 900.0 { 3 } else { 2 }, |columns| {
                    section(&mut columns[0], "With the mouse", owned(POINTER));
                    section(&mut columns[0], "Without a mouse", owned(KEYBOARD));
                    for (at, menu) in MENUS.into_iter().enumerate() {
                        shortcuts(&mut columns[if at < 3 { 1 } else { 2 % columns.len() }], menu);
                    }
                });
            },
        );
        true
    })
}
