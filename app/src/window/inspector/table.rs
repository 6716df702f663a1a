//! The transition table. Every cell can be edited, and the diagram follows.

use deltapad_engine::diagram::Item;
use deltapad_engine::text::{Style, Text};
use deltapad_engine::{Kind, StateId};
use egui::{Align, Align2, FontId, Rect, Sense, Ui, WidgetInfo, WidgetType};

use crate::window::commands::Command;
use crate::window::look::grid::{self, Grid};
use crate::window::look::widgets::Editable;
use crate::window::look::{Palette, widgets};
use crate::window::tab::Tab;
use crate::window::toasts;

/// Column widths are taken from this many rows.
const ROWS_MEASURED: usize = 40;
const MARK_WIDTH: f32 = 17.0;

impl Tab {
    pub(super) fn show_table(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        widgets::heading(ui, "Transitions", |ui| {
            self.show_new_symbols(ui);
            if widgets::link(ui, "+ State").clicked() {
                Command::AddState.send(ui.ctx());
            }
        });
        self.refresh();
        let (document, table) = (self.document(), &self.analysis.table);
        let rows = document.states().len();
        if rows == 0 {
            widgets::muted(ui, "The table fills in as you draw. You can type in it too.");
            return;
        }
        let is_moore = document.kind() == Kind::Moore;
        let mut header = vec![Text::styled("δ", Style::Math)];
        header.extend(table.columns().iter().map(|column| column.title()));
        header.extend(is_moore.then(|| Text::styled("λ", Style::Math)));
        let measured = || (0..rows.min(ROWS_MEASURED)).map(StateId::new);
        let names = measured().map(|state| Text::name(&document.states()[state.index()].name));
        let mut widths = vec![grid::width_for(ui, names, 150.0) + 2.0 * MARK_WIDTH - 8.0];
        for (at, column) in table.columns().iter().enumerate() {
            let cells = measured().filter(|_| at < ROWS_MEASURED).map(|state| table.text(state, column));
            widths.push(grid::width_for(ui, cells.chain([column.title()]), 190.0));
        }
        widths.extend(is_moore.then_some(48.0));
        let grid = Grid {
            id: "transitions",
            header: &header,
            widths,
            rows,
            max_height: ui.ctx().content_rect().height() * 0.42,
            reveal: None,
        };
        widgets::card(ui.ctx()).inner_margin(4).show(ui, |ui| {
            let id = ui.id();
            grid.show(ui, |ui, row, column, rect| {
                self.show_cell(ui, id.with((row, column)), StateId::new(row), column, rect)
            });
        });
        if let Some(refusal) = &self.inspector.refusal {
            ui.colored_label(Palette::of(ui.ctx()).bad, refusal);
        }
    }

    fn show_new_symbols(&mut self, ui: &mut Ui) {
        let text = &mut self.inspector.new_symbols;
        if widgets::entered(&widgets::field(ui, ui.id().with("symbol"), "Add symbols", text, "+ Symbol", 84.0)) {
            match self.history.try_edit("Add symbols", |document| document.add_symbols(text)) {
                Ok(()) => text.clear(),
                Err(error) => toasts::error(ui.ctx(), toasts::sentence(&error.cause)),
            }
        }
    }

    fn show_cell(&mut self, ui: &mut Ui, id: egui::Id, state: StateId, column: usize, rect: Rect) {
        let row = self.document().states()[state.index()].clone();
        if self.canvas.selection.contains(&Item::State(state)) {
            let palette = Palette::of(ui.ctx());
            ui.painter().rect_filled(rect.expand(1.5), 0.0, palette.accent.gamma_multiply(0.08));
        }
        let cell = |name, shown| Editable { id, name, shown, align: Align::Center };
        if column == 0 {
            let (marks, rect) = rect.split_left_right_at_x(rect.left() + 2.0 * MARK_WIDTH);
            self.show_marks(ui, id, state, marks);
            let (name, shown) = (format!("Name of {}", row.name), Text::name(&row.name));
            let field = Editable { align: Align::Min, ..cell(&name, &shown) };
            if let Some(text) = field.show(ui, rect, || row.name.to_string()) {
                self.apply_typed(ui, &field, text, |document, text| document.rename_state(state, text));
            }
        } else if let Some(column) = self.analysis.table.columns().get(column - 1).cloned() {
            let (name, shown) =
                (format!("δ({}, {})", row.name, column.title()), self.analysis.table.text(state, &column));
            let field = cell(&name, &shown);
            if let Some(text) = field.show(ui, rect, || self.analysis.table.spelling(state, &column)) {
                self.apply_typed(ui, &field, text, |document, text| document.set_cell(state, &column, text));
            }
        } else {
            let (name, shown) = (format!("Output of {}", row.name), row.output.map_or(Text::word(&[]), Text::symbol));
            let field = cell(&name, &shown);
            if let Some(text) = field.show(ui, rect, || row.output.map(|output| output.to_string()).unwrap_or_default())
            {
                self.history.edit("Set output", |document| document.set_output(state, &text));
            }
        }
    }

    /// The → of the start and the * of an accepting state, which a click sets.
    fn show_marks(&mut self, ui: &Ui, id: egui::Id, state: StateId, rect: Rect) {
        let (palette, document) = (Palette::of(ui.ctx()), self.document());
        let (is_start, row) = (document.start() == Some(state), document.states()[state.index()].clone());
        let can_accept = !document.kind().has_output();
        let is_near = ui.rect_contains_pointer(rect.expand2(egui::vec2(40.0, 1.0)));
        let mark = |rect: Rect, glyph: &str, is_set: bool, name: String| {
            let response = ui.interact(rect, id.with(glyph), Sense::CLICK);
            widgets::backdrop(ui, &response, false);
            if is_set || is_near {
                let color = if is_set { palette.text } else { palette.border };
                ui.painter().text(rect.center(), Align2::CENTER_CENTER, glyph, FontId::proportional(13.0), color);
            }
            response.widget_info(|| WidgetInfo::selected(WidgetType::Checkbox, true, is_set, &name));
            response.on_hover_text(&name).clicked()
        };
        let (left, right) = rect.split_left_right_at_fraction(0.5);
        if mark(left, "→", is_start, format!("{} is the start", row.name)) {
            self.history.edit("Make start state", |document| document.set_start((!is_start).then_some(state)));
        }
        if can_accept && mark(right, "∗", row.accepting, format!("{} is accepting", row.name)) {
            self.history.edit("Toggle accepting", |document| document.set_accepting(state, !row.accepting));
        }
    }
}
