//! The grades of a folder. A click on a row opens its file, and runs the word that is wrong.

use std::path::PathBuf;
use std::sync::Arc;

use deltapad_engine::format;
use deltapad_engine::grading::{Report, Row};
use deltapad_engine::text::{Style, Text};
use egui::{Align2, Context, Rect, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::chooser::Request;
use crate::window::look::{Palette, grid, rich, widgets};
use crate::window::panels::mark_pill;
use crate::window::{App, toasts};

const ROW_HEIGHT: f32 = 30.0;

#[derive(Clone)]
pub struct Grades {
    /// The title of the key.
    pub key: String,
    pub folder: PathBuf,
    pub report: Arc<Report>,
}

impl Grades {
    pub fn show(&self, ctx: &Context, app: &mut App) -> bool {
        super::modal(ctx, "Grades", 1040.0, |ui| {
            ui.label(format!("Against “{}”, {}.", self.key, self.report.summary()));
            let (rows, mut chosen) = (&self.report.rows, None);
            widgets::card(ctx).inner_margin(3).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let height = (super::room(ctx, 520.0) - 40.0).min(rows.len() as f32 * ROW_HEIGHT);
                ScrollArea::vertical().max_height(height).min_scrolled_height(height).show_rows(
                    ui,
                    ROW_HEIGHT,
                    rows.len(),
                    |ui, shown| {
                        chosen = rows[shown].iter().filter(|row| self.show_row(ui, row)).last();
                    },
                );
            });
            if let Some(row) = chosen {
                app.open_and_run(ctx, row.path.clone(), row.grade.witness.clone());
            }
            super::buttons(ui, |ui| {
                if widgets::primary(ui, "Save as CSV…").clicked() {
                    let grades = self.clone();
                    app.choose(
                        ctx,
                        Request::save("Save", &format!("{} grades", self.key), "csv"),
                        move |app, ctx, paths| {
                            match format::write_atomically(&paths[0], &grades.report.csv()) {
                                Ok(()) => toasts::info(ctx, format!("Saved {}.", paths[0].display())),
                                Err(error) => toasts::error(ctx, format!("{} {error}.", paths[0].display())),
                            }
                            app.dialog = Some(super::Dialog::Grades(grades));
                        },
                    );
                }
                widgets::muted(ui, "Click a row to open its file. The Class menu brings this list back.");
            });
            chosen.is_none()
        })
    }

    /// Returns whether it was clicked.
    fn show_row(&self, ui: &mut Ui, Row { path, grade, .. }: &Row) -> bool {
        let (palette, prose) = (Palette::of(ui.ctx()), |text: &str| Text::styled(text, Style::Prose));
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        widgets::backdrop(ui, &response, false);
        let (name, (icon, mark, color)) =
            (path.strip_prefix(&self.folder).unwrap_or(path).display().to_string(), mark_pill(grade.mark, &palette));
        let limits = prose(&grade.broken_limits.iter().map(|limit| format!("It {limit}. ")).collect::<String>());
        let (file, rest) = rect.split_left_right_at_fraction(0.25);
        let (verdict, why): (Rect, Rect) = rest.split_left_right_at_x(rest.left() + 140.0);
        grid::text(ui, file, &prose(&name), Align2::LEFT_CENTER, palette.text);
        icon.paint(ui.painter(), verdict.left_center() + vec2(10.0, 0.0), color);
        grid::text(ui, verdict.with_min_x(verdict.left() + 18.0), &prose(mark), Align2::LEFT_CENTER, color);
        let line = rich::pieces(ui, &[(&limits, palette.warning), (&grade.reason, palette.text)], why.width() - 8.0);
        let is_cut = line.elided;
        ui.painter().galley(why.left_center() - vec2(0.0, line.size().y / 2.0), line, palette.text);
        response.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Button, true, format!("{name}: {mark}. {limits}{}", grade.reason))
        });
        if is_cut { response.on_hover_ui(|ui| _ = rich::label(ui, &grade.reason, palette.text)) } else { response }
            .clicked()
    }
}
