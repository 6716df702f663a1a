//! δ as a list of equations. Each can be edited, and the diagram follows.

use deltapad_engine::diagram::Item;
use deltapad_engine::text::{Style, Text};
use egui::{Align, Rect, Ui, vec2};

use crate::window::look::Palette;
use crate::window::look::grid::ROW_HEIGHT;
use crate::window::look::widgets::{self, Editable};
use crate::window::tab::Tab;

impl Tab {
    pub(super) fn show_equations(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        widgets::heading(ui, "Transitions", |_| {});
        widgets::card(ui.ctx()).inner_margin(4).show(ui, |ui| self.show_equation_rows(ui));
        if let Some(refusal) = &self.inspector.refusal {
            ui.colored_label(Palette::of(ui.ctx()).bad, refusal);
        }
    }

    /// Only the rows in view are made. The last one adds an equation.
    fn show_equation_rows(&mut self, ui: &mut Ui) {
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
                (self.analysis.equations.get(at).filter(|_| at < count).cloned(), &self.analysis.equations_of);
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
