//! The list of problems. Pointing at one lights it on the canvas, a click selects it, and most offer a fix.

use deltapad_engine::document::Severity;
use egui::{Sense, Ui, UiBuilder};

use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::tab::Tab;

impl Tab {
    pub(super) fn show_problems(&mut self, ui: &mut Ui) {
        if self.document().is_empty() {
            return;
        }
        let palette = Palette::of(ui.ctx());
        ui.add_space(4.0);
        std::mem::take(&mut self.inspector.seeks_problems).then(|| ui.scroll_to_cursor(Some(egui::Align::TOP)));
        widgets::heading(ui, "Problems", |_| {});
        if self.analysis.review.problems.is_empty() {
            ui.horizontal(|ui| {
                widgets::icon(ui, Icon::Check, palette.good);
                widgets::muted(ui, "None found.");
            });
        }
        let mut chosen = None;
        for problem in &self.analysis.review.problems {
            let row = ui.scope_builder(UiBuilder::new().sense(Sense::CLICK), |ui| {
                widgets::card(ui.ctx()).show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    ui.horizontal_top(|ui| {
                        let icon = if problem.severity == Severity::Remark { Icon::Info } else { Icon::Warning };
                        widgets::icon(ui, icon, palette.of_severity(problem.severity));
                        ui.vertical(|ui| {
                            ui.spacing_mut().item_spacing.y = 2.0;
                            rich::label(ui, &problem.message, palette.text);
                            if problem.fix.as_ref().is_some_and(|fix| widgets::link(ui, fix.title()).clicked()) {
                                chosen.clone_from(&problem.fix);
                            }
                        });
                    });
                });
            });
            if row.response.contains_pointer() {
                self.inspector.pointed.clone_from(&problem.items);
            }
            if row.response.clicked() {
                self.canvas.selection = problem.items.iter().copied().collect();
                self.canvas.reveal(problem.items.iter().copied());
            }
        }
        if let Some(fix) = chosen {
            self.history.commit("Typing");
            self.history.edit("Fix problem", |document| document.apply_fix(&fix));
            self.canvas.selection.clear();
            self.inspector.pointed.clear();
            self.refresh();
            self.canvas.keeps_fitted |= !self.canvas.view.visible().contains_rect(self.canvas.scene.bounds());
            ui.ctx().request_repaint();
        }
    }
}
