//! The settings of a pushdown automaton.

use deltapad_engine::{Acceptance, LabelStyle};
use egui::Ui;

use super::titled_row;
use crate::window::look::widgets;
use crate::window::tab::Tab;
use crate::window::toasts;

impl Tab {
    pub(super) fn show_pushdown(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        widgets::card(ui.ctx()).show(ui, |ui| {
            ui.set_width(ui.available_width());
            self.show_stack_settings(ui);
        });
    }

    fn show_stack_settings(&mut self, ui: &mut Ui) {
        let (mut acceptance, mut count, mut style) =
            (self.document().acceptance(), self.document().stack_count(), self.document().label_style());
        let ways = [(Acceptance::FinalState, "Final state"), (Acceptance::EmptyStack, "Empty stack")];
        if titled_row(ui, "Accept by", "This changes the language; the Convert menu keeps it", |ui| {
            widgets::segmented(ui, &mut acceptance, &ways)
        }) {
            self.history.edit("Change acceptance", |document| document.set_acceptance(acceptance));
        }
        if titled_row(ui, "Stacks", "Two are as strong as a Turing machine", |ui| {
            widgets::segmented(ui, &mut count, &[(1, "One"), (2, "Two")])
        }) && let Err(error) = self.history.try_edit("Change stacks", |document| document.set_stack_count(count))
        {
            toasts::error(ui.ctx(), toasts::sentence(&error.cause));
        }
        let styles = [(LabelStyle::Slash, "a, X / Y"), (LabelStyle::Arrow, "a, X → Y")];
        if titled_row(ui, "Labels", "Either can always be typed", |ui| widgets::segmented(ui, &mut style, &styles)) {
            self.history.edit("Change label style", |document| document.set_label_style(style));
        }
    }
}
