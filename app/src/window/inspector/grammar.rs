//! The type of a grammar, and what its variables do.

use deltapad_engine::text::{Style, Text};
use egui::{Sense, Ui};

use crate::window::commands::Command;
use crate::window::look::{Palette, rich, widgets};
use crate::window::tab::Tab;

const TYPES: [&str; 4] = ["unrestricted", "context-sensitive", "context-free", "regular"];

impl Tab {
    pub(super) fn show_grammar(&mut self, ui: &mut Ui) {
        let palette = Palette::of(ui.ctx());
        ui.add_space(4.0);
        let Some(chomsky) = &self.analysis.chomsky else {
            widgets::muted(ui, "Its type and its variables show here once the rules can be read.");
            return;
        };
        widgets::heading(ui, "Chomsky type", |ui| {
            let label = format!("Type {}, {}", chomsky.number, TYPES[usize::from(chomsky.number)]);
            widgets::pill(ui, None, &label, palette.accent, Sense::hover());
        });
        widgets::card(ui.ctx()).show(ui, |ui| {
            ui.set_width(ui.available_width());
            rich::label(ui, &chomsky.reason, palette.text);
        });
        let Some(variables) = &chomsky.variables else { return };
        ui.add_space(4.0);
        widgets::heading(ui, "Variables", |ui| {
            if widgets::link(ui, "Is it ambiguous?").clicked() {
                Command::Ambiguity.send(ui.ctx());
            }
        });
        let size = if variables.is_empty {
            "empty"
        } else if variables.is_finite {
            "finite"
        } else {
            "infinite"
        };
        let rows = [
            ("Nullable", "They derive the empty word", Text::variables(&variables.nullable)),
            ("Generating", "They derive some word", Text::variables(&variables.generating)),
            ("Reachable", "They occur in some form derived from the start", Text::variables(&variables.reachable)),
            ("Language", "How many words the start derives", Text::styled(size, Style::Prose)),
        ];
        widgets::card(ui.ctx()).show(ui, |ui| {
            ui.set_width(ui.available_width());
            for (title, help, value) in rows {
                super::titled_row(ui, title, help, |ui| {
                    widgets::name(&rich::label(ui, &value, palette.text), format!("{title}: {value}"))
                });
            }
        });
    }
}
