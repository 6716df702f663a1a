//! The formal tuple. A click on a part edits it.

use deltapad_engine::document::Part;
use egui::{Align, Align2, FontId, Sense, Ui, vec2};

use crate::window::look::grid::{self, ROW_HEIGHT};
use crate::window::look::widgets::Editable;
use crate::window::look::{Palette, rich, theme, widgets};
use crate::window::tab::Tab;

const LETTER_WIDTH: f32 = 26.0;

impl Tab {
    pub(super) fn show_definition(&mut self, ui: &mut Ui) {
        let (palette, tuple) = (Palette::of(ui.ctx()), self.analysis.tuple.clone());
        widgets::heading(ui, "Definition", |ui| _ = rich::single_line(ui, &tuple.formula, palette.text));
        widgets::card(ui.ctx()).inner_margin(4).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for component in &tuple.components {
                let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
                let (letter, mut value) = row.split_left_right_at_x(row.left() + LETTER_WIDTH + 14.0);
                grid::text(
                    ui,
                    letter.with_max_x(letter.left() + LETTER_WIDTH),
                    &component.letter,
                    Align2::CENTER_CENTER,
                    palette.text,
                );
                ui.painter().text(
                    letter.right_center() - vec2(8.0, 0.0),
                    Align2::CENTER_CENTER,
                    "=",
                    FontId::proportional(theme::BODY_SIZE),
                    palette.muted,
                );
                ui.interact(letter, ui.id().with((component.title, "letter")), Sense::hover())
                    .on_hover_text(component.title);
                if component.part == Some(Part::Alphabet) {
                    let origin;
                    (value, origin) = value.split_left_right_at_x(value.right() - 68.0);
                    self.show_alphabet_origin(&mut ui.new_child(
                        egui::UiBuilder::new().max_rect(origin).layout(egui::Layout::right_to_left(Align::Center)),
                    ));
                }
                let Some(part) = component.part else {
                    grid::text(ui, value.expand2(vec2(2.0, 0.0)), &component.value, Align2::LEFT_CENTER, palette.text);
                    continue;
                };
                let field = Editable {
                    id: ui.id().with(part),
                    name: component.title,
                    shown: &component.value,
                    align: Align::Min,
                };
                if let Some(text) = field.show(ui, value.shrink(1.0), || self.document().part_spelling(part)) {
                    self.apply_typed(ui, &field, text, |document, text| document.set_part(part, text));
                }
            }
        });
    }

    fn show_alphabet_origin(&mut self, ui: &mut Ui) {
        let is_declared = self.document().declared_alphabet().is_some();
        let (label, help) = if is_declared {
            ("declared", "Click to infer the alphabet from the moves")
        } else {
            ("inferred", "Click to declare this alphabet, or edit it")
        };
        if widgets::link(ui, label).on_hover_text(help).clicked() {
            let text = if is_declared { String::new() } else { self.document().part_spelling(Part::Alphabet) };
            // It was spelled by the document, so it reads back.
            _ = self.history.try_edit("Change alphabet", |document| document.declare_alphabet(&text));
        }
    }
}
