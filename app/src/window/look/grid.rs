//! A ruled table that scrolls under a fixed header. Only the cells in view are made, so it may be any size.

use deltapad_engine::text::Text;
use egui::{Align2, Color32, Rect, ScrollArea, Sense, Stroke, Ui, UiBuilder, pos2, vec2};

use super::{Palette, rich};

pub const ROW_HEIGHT: f32 = 28.0;

pub struct Grid<'a> {
    pub id: &'a str,
    pub header: &'a [Text],
    /// The least width of each column. Spare room is shared out.
    pub widths: Vec<f32>,
    pub rows: usize,
    pub max_height: f32,
    /// A row to scroll into view.
    pub reveal: Option<usize>,
}

impl Grid<'_> {
    /// Calls `cell` with the row, the column and the room of each cell in view.
    pub fn show(mut self, ui: &mut Ui, mut cell: impl FnMut(&mut Ui, usize, usize, Rect)) {
        let palette = Palette::of(ui.ctx());
        let rule = Stroke::new(1.0, palette.border);
        let spare =
            ((ui.available_width() - self.widths.iter().sum::<f32>()) / self.widths.len() as f32).clamp(0.0, 90.0);
        self.widths.iter_mut().for_each(|width| *width += spare);
        let size = vec2(self.widths.iter().sum(), (self.rows + 1) as f32 * ROW_HEIGHT);
        ScrollArea::both()
            .id_salt(self.id)
            .max_height(self.max_height)
            .min_scrolled_height(size.y.min(self.max_height))
            .show_viewport(ui, |ui, view| {
                let (all, _) = ui.allocate_exact_size(size, Sense::hover());
                let top = all.top() + view.top().max(0.0);
                let row_top = |row: usize| all.top() + (row + 1) as f32 * ROW_HEIGHT;
                if let Some(row) = self.reveal {
                    let rect = Rect::from_x_y_ranges(
                        all.left() + view.left()..=all.left() + view.left(),
                        row_top(row) - ROW_HEIGHT..=row_top(row + 1),
                    );
                    ui.scroll_to_rect(rect, None);
                }
                let lefts =
                    self.widths.iter().scan(all.left(), |left, width| Some(std::mem::replace(left, *left + width)));
                let is_in_view = |&(column, left): &(usize, f32)| {
                    view.x_range().intersects((left - all.left()..=left - all.left() + self.widths[column]).into())
                };
                let columns: Vec<(usize, f32)> = lefts.enumerate().filter(is_in_view).collect();
                let mut body = ui.new_child(UiBuilder::new().max_rect(all));
                body.shrink_clip_rect(Rect::everything_below(top + ROW_HEIGHT));
                for row in (view.top().max(0.0) / ROW_HEIGHT) as usize
                    ..((view.bottom() / ROW_HEIGHT) as usize + 1).min(self.rows)
                {
                    if row > 0 {
                        body.painter().hline(
                            all.x_range(),
                            row_top(row),
                            Stroke::new(1.0, palette.border.gamma_multiply(0.5)),
                        );
                    }
                    for &(column, left) in &columns {
                        cell(
                            &mut body,
                            row,
                            column,
                            Rect::from_min_size(pos2(left, row_top(row)), vec2(self.widths[column], ROW_HEIGHT))
                                .shrink(1.5),
                        );
                    }
                }
                for &(column, left) in &columns {
                    let rect = Rect::from_min_size(pos2(left, top), vec2(self.widths[column], ROW_HEIGHT));
                    text(ui, rect, &self.header[column], Align2::CENTER_CENTER, palette.text);
                }
                ui.painter().hline(all.x_range(), top + ROW_HEIGHT, rule);
                ui.painter().vline(all.left() + self.widths[0], all.y_range(), rule);
            });
    }
}

/// Paints a line of text in a cell.
pub fn text(ui: &Ui, rect: Rect, text: &Text, align: Align2, color: Color32) {
    let galley = rich::line(ui, text, color, rect.width() - 8.0);
    ui.painter().galley(align.align_size_within_rect(galley.size(), rect.shrink2(vec2(6.0, 0.0))).min, galley, color);
}

/// The width that a column with these cells needs, up to `most`.
pub fn width_for(ui: &Ui, cells: impl IntoIterator<Item = Text>, most: f32) -> f32 {
    (cells.into_iter().map(|cell| rich::width(ui, &cell)).fold(0.0, f32::max) + 20.0).clamp(44.0, most)
}
