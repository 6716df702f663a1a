//! The input of a run, cell by cell, with what has been read; and under it the output that each symbol gave.

use deltapad_engine::Symbol;
use deltapad_engine::run::Trace;
use deltapad_engine::text::Text;
use egui::{Align2, Color32, FontId, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::window::look::theme::SMALL_SIZE;
use crate::window::look::{Palette, rich};

const CELL: f32 = 28.0;
pub const TITLE_WIDTH: f32 = 52.0;

/// What step `frame` wrote. In a machine with output, that step reads the symbol of the same number.
fn written(trace: &Trace, frame: usize) -> &[Symbol] {
    if trace.run.output.is_empty() {
        return &[];
    }
    let before = frame.checked_sub(1).map_or(0, |before| trace.frames[before].written);
    &trace.run.output[before..trace.frames[frame].written]
}

/// Shows the run in `frame`. Returns the first frame that has read a symbol that was clicked.
pub fn show(ui: &mut Ui, trace: &Trace, frame: usize, has_output: bool) -> Option<usize> {
    let palette = Palette::of(ui.ctx());
    let failed_at = trace
        .branch
        .as_ref()
        .unwrap_or(&trace.run)
        .failed_at
        .filter(|&at| frame + 1 == trace.frames.len() && at <= trace.frames[frame].read);
    let position = failed_at.map_or(trace.frames[frame].read, |at| at + 1);
    let rows = if has_output { 2.0 } else { 1.0 };
    let (room, response) = ui.allocate_exact_size(vec2(ui.available_width(), rows * (CELL + 4.0)), Sense::click());
    let near = trace.word[position.saturating_sub(20)..].iter().take(40).chain(trace.run.output.iter().take(40));
    let widths =
        near.filter(|symbol| symbol.as_str().len() > 1).map(|&symbol| rich::width(ui, &Text::symbol(symbol)) + 12.0);
    let width = widths.fold(CELL, f32::max).min(120.0);
    // Column n is the step that reads symbol n. Column 0 is there only for the first output of a Moore machine.
    let lowest = usize::from(written(trace, 0).is_empty());
    let fitting = (((room.width() - TITLE_WIDTH - 16.0) / (width + 3.0)) as usize).max(1);
    let first = position.saturating_sub(fitting / 2).min((trace.word.len() + 1).saturating_sub(fitting)).max(lowest);
    let cell = |column: usize, row: f32| {
        let left = room.left() + TITLE_WIDTH + (column - first) as f32 * (width + 3.0);
        Rect::from_min_size(pos2(left, room.top() + row * (CELL + 4.0)), vec2(width, CELL))
    };
    let note = |at: egui::Pos2, align: Align2, text: &str| {
        ui.painter().text(at, align, text, FontId::proportional(SMALL_SIZE), palette.muted)
    };
    let paint = |rect: Rect, text: &Text, fill: Color32, border: Stroke, ink: Color32| {
        ui.painter().rect(rect, 5.0, fill, border, StrokeKind::Inside);
        let galley = rich::line(ui, text, ink, rect.width());
        ui.painter().galley(rect.center() - galley.size() / 2.0, galley, ink);
    };
    for (row, title) in ["Input", "Output"].into_iter().take(rows as usize).enumerate() {
        note(pos2(room.left(), cell(first, row as f32).center().y), Align2::LEFT_CENTER, title);
    }
    if trace.word.is_empty() {
        note(cell(1, 0.0).left_center(), Align2::LEFT_CENTER, "the empty word");
    }
    let columns = first..(first + fitting).min(trace.word.len() + 1);
    for column in columns.clone() {
        let is_stuck = column == position && failed_at.is_some();
        let color = if is_stuck { palette.bad } else { palette.accent };
        let (fill, border) = match column.cmp(&position) {
            std::cmp::Ordering::Less => (palette.tint(color), Stroke::NONE),
            std::cmp::Ordering::Equal => (palette.tint(color), Stroke::new(1.8, color)),
            std::cmp::Ordering::Greater => (palette.surface, Stroke::new(1.0, palette.border)),
        };
        if column > 0 {
            paint(
                cell(column, 0.0),
                &Text::symbol(trace.word[column - 1]),
                fill,
                border,
                if column <= position { color } else { palette.text },
            );
        }
        if column <= position && !written(trace, column).is_empty() {
            let border = if column == position { Stroke::new(1.8, palette.good) } else { Stroke::NONE };
            paint(
                cell(column, 1.0),
                &Text::word(written(trace, column)),
                palette.tint(palette.good),
                border,
                palette.good,
            );
        }
    }
    if first > lowest {
        note(cell(first, 0.0).left_center() - vec2(3.0, 0.0), Align2::RIGHT_CENTER, "…");
    }
    if columns.end <= trace.word.len() {
        note(cell(columns.end, 0.0).left_center(), Align2::LEFT_CENTER, "…");
    }
    response.widget_info(|| {
        let output = Text::word(&trace.run.output[..trace.frames[frame].written]);
        let output = if has_output { format!(", written {output}") } else { String::new() };
        WidgetInfo::labeled(WidgetType::Other, true, format!("Read {}{output}", Text::word(&trace.word[..position])))
    });
    let pointer = response.interact_pointer_pos().filter(|_| response.clicked())?;
    let clicked = columns.into_iter().find(|&column| cell(column, 0.0).x_range().contains(pointer.x))?;
    Some(trace.frames.partition_point(|frame| frame.read < clicked))
}
