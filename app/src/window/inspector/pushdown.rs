//! The settings of a pushdown automaton, and its δ as equations. Each can be edited, and the diagram follows.

use deltapad_engine::diagram::Item;
use deltapad_engine::text::{Style, Text};
use deltapad_engine::{Acceptance, LabelStyle};
use egui::{Align, Rect, Ui, vec2};

use super::titled_row;
use crate::window::look::Palette;
use crate::window::look::grid::ROW_HEIGHT;
use crate::window::look::widgets::{self, Editable};
use crate::window::tab::Tab;
use crate::window::toasts;

impl Tab {
    pub(super) fn show_pushdown(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        widgets::card(ui.ctx()).show(ui, |ui| {
            ui.set_width(ui.available_width());
            self.show_stack_settings(ui);
        });
        self.refresh();
        ui.add_space(4.0);
        widgets::heading(ui, "Transitions", |_| {});
        widgets::card(ui.ctx()).inner_margin(4).show(ui, |ui| self.show_equations(ui));
        if let Some(refusal) = &self.inspector.refusal {
            ui.colored_label(Palette::of(ui.ctx()).bad, refusal);
        }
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

    /// Only the rows in view are made. The last one adds an equation.
    fn show_equations(&mut self, ui: &mut Ui) {
        let count = self.analysis.equations.len();
        let (id, all) = ui.allocate_space(vec2(ui.available_width(), (count + 1) as f32 * ROW_HEIGHT));
        let row = |at: usize| {
            Rect::from_min_size(all.min + vec2(0.0, at as f32 * ROW_HEIGHT), vec2(all.width(), ROW_HEIGHT)).shrink(1.0)
        };
        for at in 0..=count {
            if !ui.is_rect_visible(row(at)) {
                continue;
            }
            let (equation, document) =
                (self.analysis.equations.get(at).filter(|_| at < count).cloned(), self.document());
            let shown =
                equation.as_ref().map_or(Text::styled("+ Equation", Style::Prose), |equation| equation.text(document));
            let name = if equation.is_some() { shown.to_string() } else { "New equation".to_owned() };
            let edges = || equation.iter().flat_map(|equation| equation.edges()).map(Item::Edge);
            if edges().any(|edge| self.canvas.selection.contains(&edge)) {
                ui.painter().rect_filled(row(at), 5.0, Palette::of(ui.ctx()).accent.gamma_multiply(0.08));
            }
            let field = Editable { id: id.with(&name), name: &name, shown: &shown, align: Align::Min };
            let spelling = || equation.as_ref().map(|equation| equation.spelling(document)).unwrap_or_default();
            if let Some(text) = field.show(ui, row(at), spelling) {
                self.apply_typed(ui, &field, text, |document, text| document.set_equation(equation.as_ref(), text));
            }
        }
    }
}
