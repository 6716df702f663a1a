//! Sets the engine's [`Text`] in panels: prose in the interface's type, mathematics in that of the diagram.

use std::sync::Arc;

use deltapad_engine::diagram::Face;
use deltapad_engine::text::{Style, Text};
use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Color32, FontId, Galley, Response, Ui, WidgetInfo, WidgetType};

use super::theme::{self, BODY_SIZE, Level};

/// The serif of the mathematics is smaller for its size than the sans beside it.
const MATH_SCALE: f32 = 1.22;
const SCRIPT_SCALE: f32 = 0.72;
const HAT: char = '\u{302}';

/// `size` is that of the prose.
pub fn job(text: &Text, size: f32, color: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    append(&mut job, text, size, color);
    job
}

fn append(job: &mut LayoutJob, text: &Text, size: f32, color: Color32) {
    // Lines are aligned by their tops, so each font gets the line height that puts its baseline on the prose's.
    let format = |font_id: FontId, ascent: f32| {
        let line_height = Some(size * 0.42 + font_id.size * ascent);
        TextFormat { font_id, color, valign: Align::BOTTOM, line_height, ..TextFormat::default() }
    };
    for span in text.spans() {
        let (level, scale) = match span.style {
            Style::Prose => {
                job.append(&span.text, 0.0, format(FontId::proportional(size), 0.97));
                continue;
            }
            Style::Subscript => (Level::Lowered, SCRIPT_SCALE),
            Style::Superscript if span.text != "*" => (Level::Raised, SCRIPT_SCALE),
            _ => (Level::Base, 1.0),
        };
        let size = size * MATH_SCALE * scale;
        let characters: Vec<char> = span.text.chars().collect();
        for run in characters.chunk_by(|&a, &b| Face::for_math(a) == Face::for_math(b) && a != HAT && b != HAT) {
            let face = Face::for_math(run[0]);
            let ascent = if face == Face::Fallback { 0.93 } else { 1.055 };
            let ascent = ascent - if matches!(level, Level::Lowered) { 0.14 } else { 0.0 };
            if run == [HAT] {
                // The font's own hat is for short letters, and would run through a δ.
                job.append("ˆ", -size * 0.36, format(theme::math(Face::Upright, Level::Accent, size), ascent));
            } else {
                job.append(&run.iter().collect::<String>(), 0.0, format(theme::math(face, level, size), ascent));
            }
        }
    }
}

/// One line, cut with an ellipsis if it is wider than `width`.
pub fn line(ui: &Ui, text: &Text, color: Color32, width: f32) -> Arc<Galley> {
    pieces(ui, &[(text, color)], width)
}

/// As [`line`], in several colours.
pub fn pieces(ui: &Ui, pieces: &[(&Text, Color32)], width: f32) -> Arc<Galley> {
    let mut job = LayoutJob::default();
    pieces.iter().for_each(|&(text, color)| append(&mut job, text, BODY_SIZE, color));
    job.wrap = egui::text::TextWrapping::truncate_at_width(width);
    ui.painter().layout_job(job)
}

pub fn width(ui: &Ui, text: &Text) -> f32 {
    line(ui, text, Color32::PLACEHOLDER, f32::INFINITY).size().x
}

/// A label that wraps, and that screen readers get as plain text.
pub fn label(ui: &mut Ui, text: &Text, color: Color32) -> Response {
    let mut job = job(text, BODY_SIZE, color);
    job.wrap.max_width = ui.available_width();
    let galley = ui.painter().layout_job(job);
    let (rect, response) = ui.allocate_exact_size(galley.size(), egui::Sense::hover());
    ui.painter().galley(rect.min, galley, color);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text.to_string()));
    response
}

/// A label of one line, with all of it in a tooltip if there is no room.
pub fn single_line(ui: &mut Ui, text: &Text, color: Color32) -> Response {
    lines(ui, text, color, 1)
}

/// As [`single_line`], but it may take `most` lines.
pub fn lines(ui: &mut Ui, text: &Text, color: Color32, most: usize) -> Response {
    let mut job = job(text, BODY_SIZE, color);
    (job.wrap.max_width, job.wrap.max_rows, job.wrap.break_anywhere) = (ui.available_width(), most, most == 1);
    let galley = ui.painter().layout_job(job);
    let (rect, response) = ui.allocate_exact_size(galley.size(), egui::Sense::hover());
    let is_cut = galley.elided;
    ui.painter().galley(rect.min, galley, color);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text.to_string()));
    if is_cut { response.on_hover_ui(|ui| _ = label(ui, text, color)) } else { response }
}
