//! The word of a pumping game in cells, with its split. While the split is the student's to choose, a drag marks a part.

use deltapad_engine::pumping::{Game, Lemma, Turn};
use deltapad_engine::text::{Style, Text};
use egui::{Align2, Pos2, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, vec2};

use crate::window::look::{Palette, grid, rich, widgets};

const CELL: f32 = 26.0;
/// Of a cell, with the name of its part under it.
const ROW_HEIGHT: f32 = 52.0;

#[derive(Default)]
pub struct SplitView {
    cuts: Vec<usize>,
    /// Which of the pumped parts a drag marks.
    marking: usize,
}

impl SplitView {
    pub fn cuts(&self) -> &[usize] {
        &self.cuts
    }

    /// Lets `edit` change the length of each part but the last.
    pub fn edit_lengths(&mut self, mut edit: impl FnMut(usize, &mut usize)) {
        let (mut before, mut end) = (0, 0);
        for (at, cut) in self.cuts.iter_mut().enumerate() {
            let mut length = *cut - std::mem::replace(&mut before, *cut);
            edit(at, &mut length);
            end += length;
            *cut = end;
        }
    }

    pub fn show(&mut self, ui: &mut Ui, game: &Game, lemma: Lemma) {
        let (palette, word, names, is_open) =
            (Palette::of(ui.ctx()), game.word(), lemma.parts(), game.turn() == Turn::Split);
        if !is_open || self.cuts.is_empty() {
            self.cuts = if is_open { [0, 1, 1, 1][..names.len() - 1].to_vec() } else { game.cuts().to_vec() };
        }
        if is_open {
            ui.horizontal(|ui| {
                widgets::muted(
                    ui,
                    if lemma == Lemma::Regular {
                        "Drag across the symbols to mark y."
                    } else {
                        "Drag across the symbols to mark"
                    },
                );
                (lemma != Lemma::Regular).then(|| widgets::segmented(ui, &mut self.marking, &[(0, "v"), (1, "y")]));
            });
        }
        let across = ((ui.available_width() / CELL) as usize).clamp(1, word.len());
        let size = vec2(across as f32 * CELL, word.len().div_ceil(across) as f32 * ROW_HEIGHT);
        let (room, response) = ui.allocate_exact_size(size, if is_open { Sense::DRAG } else { Sense::hover() });
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, "The word in cells"));
        let place = |at: Pos2| {
            let offset = room.shrink(1.0).clamp(at) - room.min;
            ((offset.y / ROW_HEIGHT) as usize * across + (offset.x / CELL) as usize).min(word.len() - 1)
        };
        if let Some((from, to)) = ui.input(|input| input.pointer.press_origin()).zip(response.interact_pointer_pos()) {
            let (first, end) = (place(from).min(place(to)), place(from).max(place(to)) + 1);
            for (at, cut) in self.cuts.iter_mut().enumerate() {
                *cut = match at.checked_sub(2 * self.marking) {
                    None => first.min(*cut),
                    Some(0) => first,
                    Some(1) => end,
                    Some(_) => end.max(*cut),
                };
            }
        }
        let part_of = |at: usize| self.cuts.partition_point(|&cut| cut <= at);
        for (at, &symbol) in word.iter().enumerate() {
            let cell = Rect::from_min_size(
                room.min + vec2((at % across) as f32 * CELL, (at / across) as f32 * ROW_HEIGHT),
                vec2(CELL, CELL + 2.0),
            );
            let (fill, border) = match part_of(at) % 2 {
                1 => (palette.tint(palette.accent), Stroke::new(2.0, palette.accent)),
                _ => (palette.surface, Stroke::new(1.0, palette.border)),
            };
            ui.painter().rect(cell.shrink(1.0), 4.0, fill, border, StrokeKind::Inside);
            let letter = rich::line(ui, &Text::styled(char::from(symbol).to_string(), Style::Math), palette.text, CELL);
            ui.painter().galley(cell.center() - letter.size() / 2.0, letter, palette.text);
            if at == 0 || part_of(at - 1) != part_of(at) {
                let below = cell.translate(vec2(0.0, CELL - 2.0));
                grid::text(
                    ui,
                    below,
                    &Text::styled(names[part_of(at)], Style::Math),
                    Align2::CENTER_CENTER,
                    palette.muted,
                );
                ui.painter().vline(below.left() + 1.0, below.y_range().shrink(6.0), Stroke::new(1.0, palette.muted));
            }
        }
    }
}
