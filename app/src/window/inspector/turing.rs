//! The settings that make a Turing machine one variant or another.

use deltapad_engine::text::{Style, Text};
use deltapad_engine::{Acceptance, Shape, Storage, Symbol, Tapes};
use egui::{Align, Ui, vec2};

use super::titled_row;
use crate::window::look::widgets::{self, Editable};
use crate::window::look::{Icon, theme};
use crate::window::tab::Tab;
use crate::window::toasts;

/// Returns the new text, once it has been changed.
fn editable(ui: &mut Ui, name: &str, text: &str, width: f32) -> Option<String> {
    let (_, rect) = ui.allocate_space(vec2(width, theme::CONTROL_HEIGHT));
    Editable { id: ui.id().with(name), name, shown: &Text::styled(text, Style::Math), align: Align::Min }.show(
        ui,
        rect,
        || text.to_owned(),
    )
}

impl Tab {
    pub(super) fn show_turing(&mut self, ui: &mut Ui) {
        let Some(mut tapes) = self.document().tapes().cloned() else { return };
        ui.add_space(4.0);
        widgets::card(ui.ctx()).inner_margin(egui::Margin::symmetric(8, 4)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 0.0;
            show_settings(ui, &mut tapes, self.document().number_pattern());
        });
        if self.document().tapes() != Some(&tapes)
            && let Err(error) = self.history.try_edit("Change settings", |document| document.set_tapes(tapes))
        {
            toasts::error(ui.ctx(), toasts::sentence(&error.cause));
        }
    }
}

fn show_settings(ui: &mut Ui, tapes: &mut Tapes, pattern: &str) {
    let is_counting = tapes.storage == Storage::Counters;
    let ways = [
        (Some(Acceptance::FinalState), "Entering a final state"),
        (Some(Acceptance::Halting), "Halting"),
        (None, "Printing, as an enumerator"),
    ];
    let way = Some(tapes.acceptance).filter(|_| !tapes.is_enumerator);
    if let Some(way) = titled_row(ui, "Accept by", "This changes the language", |ui| {
        widgets::picker(ui, "Accept by", way, &ways[..3 - usize::from(is_counting)])
    }) {
        (tapes.acceptance, tapes.is_enumerator) = (way.unwrap_or_default(), way.is_none());
    }
    titled_row(ui, "Memory", "What the heads work on, and how many there are", |ui| show_storage(ui, tapes));
    let shapes = [
        (Shape::TwoWay, "Two-way"),
        (Shape::OneWay, "One-way"),
        (Shape::Bounded, "Bounded by the word"),
        (Shape::Grid, "Two-dimensional"),
    ];
    if !is_counting
        && let Some(shape) =
            titled_row(ui, "Tape", "Where it ends", |ui| widgets::picker(ui, "Tape", tapes.shape, &shapes))
    {
        tapes.shape = shape;
    }
    if tapes.shape == Shape::Bounded {
        titled_row(ui, "Markers", "They stand at the ends of the word, and cannot be crossed or overwritten", |ui| {
            for (marker, name) in tapes.markers.iter_mut().zip(["Left marker", "Right marker"]) {
                *marker = editable(ui, name, marker.as_str(), 44.0).map_or(*marker, |text| Symbol::new(text.trim()));
            }
        });
    }
    if !tapes.is_enumerator {
        titled_row(
            ui,
            "Numbers",
            "How the arguments 2, 3 stand on the tape; that is how all numbers are written and read",
            |ui| {
                widgets::muted(ui, " 2, 3 is");
                if let Some(text) = editable(ui, "Number pattern", pattern, ui.available_width()) {
                    tapes.numbers = Some(text.trim().to_owned()).filter(|text| !text.is_empty());
                }
            },
        );
    }
}

fn show_storage(ui: &mut Ui, tapes: &mut Tapes) {
    let (is_counting, kinds) = (
        tapes.storage == Storage::Counters,
        [(Storage::Tapes, "Tapes"), (Storage::OneTape, "Heads"), (Storage::Counters, "Counters")],
    );
    match widgets::picker(ui, "Memory", tapes.storage, &kinds) {
        Some(Storage::Counters) => *tapes = Tapes::of_counters(1),
        Some(storage) => {
            *tapes = if is_counting { Tapes::default() } else { tapes.clone() };
            (tapes.storage, tapes.heads) = (storage, tapes.heads.max(if storage == Storage::OneTape { 2 } else { 1 }));
        }
        None => {}
    }
    let least = 1 + usize::from(tapes.storage == Storage::Counters);
    ui.spacing_mut().item_spacing.x = 2.0;
    tapes.heads -= usize::from(
        ui.add_enabled_ui(tapes.heads > least, |ui| widgets::icon_button(ui, Icon::Minus, "One fewer")).inner.clicked(),
    );
    ui.label((tapes.heads + 1 - least).to_string());
    tapes.heads += usize::from(
        ui.add_enabled_ui(tapes.heads < Tapes::MOST_HEADS, |ui| widgets::icon_button(ui, Icon::Plus, "One more"))
            .inner
            .clicked(),
    );
}
