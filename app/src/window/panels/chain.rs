//! The lines of δ̂, or of a ⊢ chain, as far as a run has been stepped. A click on one goes back to it.

use std::ops::RangeInclusive;

use deltapad_engine::run::Trace;
use deltapad_engine::text::Text;
use egui::{ScrollArea, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::transport::{Motion, Transport};
use crate::window::look::{Palette, rich, widgets};

pub const LINE_HEIGHT: f32 = 24.0;

pub fn of_trace(ui: &mut Ui, trace: &Trace, transport: &mut Transport) {
    let line = |step: usize, is_brief: bool| if is_brief { trace.brief_equation(step) } else { trace.equation(step) };
    let has_moved = transport.has_moved();
    show(ui, 0..=transport.position(), has_moved, line, transport);
}

/// `line` gives that of a step, in full or for where there is little room. If it `has_moved`, the last is scrolled to.
pub fn show(
    ui: &mut Ui,
    steps: RangeInclusive<usize>,
    has_moved: bool,
    line: impl Fn(usize, bool) -> Text,
    transport: &mut Transport,
) {
    let (palette, count) = (Palette::of(ui.ctx()), steps.end() + 1 - steps.start());
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut area = ScrollArea::vertical().id_salt("trace").auto_shrink(false).min_scrolled_height(0.0);
    if has_moved {
        area = area.vertical_scroll_offset((count as f32 * LINE_HEIGHT - ui.available_height()).max(0.0));
    }
    area.show_rows(ui, LINE_HEIGHT, count, |ui, rows| {
        for step in rows.map(|row| steps.start() + row) {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), LINE_HEIGHT), Sense::CLICK);
            widgets::backdrop(ui, &response, step == *steps.end());
            let whole = line(step, false);
            let is_cut = rich::width(ui, &whole) > rect.width() - 16.0;
            let galley = rich::line(
                ui,
                &if is_cut { line(step, true) } else { whole.clone() },
                palette.text,
                rect.width() - 16.0,
            );
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, whole.to_string()));
            if response.clicked() {
                transport.apply(Motion::To(step));
            }
            if is_cut {
                response.on_hover_ui(|ui| _ = rich::label(ui, &whole, palette.text));
            }
            ui.painter().galley(rect.left_center() + vec2(8.0, -galley.size().y / 2.0), galley, palette.text);
        }
    });
}
