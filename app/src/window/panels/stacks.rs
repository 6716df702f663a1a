//! What a run of a pushdown automaton has more: its stacks, standing upright, and the moves to choose from.

use deltapad_engine::run::{Choice, Stack, Trace};
use deltapad_engine::text::{Text, grouped};
use egui::{
    Align2, FontId, Rect, RichText, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, pos2, vec2,
};

use super::tape::TITLE_WIDTH;
use crate::window::look::theme::SMALL_SIZE;
use crate::window::look::{Palette, rich, widgets};

/// Of the column of one stack.
pub const WIDTH: f32 = 88.0;
const CELL: f32 = 30.0;
const MOST_CHOICES: usize = 60;

pub fn show(ui: &mut Ui, stacks: &[Stack]) {
    let room = ui.available_rect_before_wrap();
    for (at, stack) in stacks.iter().enumerate() {
        let title = if stacks.len() == 1 { "Stack".to_owned() } else { format!("Stack {}", at + 1) };
        let column = Rect::from_min_size(room.min + vec2(at as f32 * WIDTH, 0.0), vec2(WIDTH, room.height()));
        show_stack(ui, column.shrink2(vec2(11.0, 12.0)), &title, stack);
    }
}

/// Of a stack that is too tall, the bottom is left out.
fn show_stack(ui: &Ui, room: Rect, title: &str, stack: &Stack) {
    let (palette, painter) = (Palette::of(ui.ctx()), ui.painter());
    let note = |at, align, text: &str| painter.text(at, align, text, FontId::proportional(SMALL_SIZE), palette.muted);
    let floor = note(room.center_bottom(), Align2::CENTER_BOTTOM, title).top() - 8.0;
    let fitting = (((floor - room.top()) / CELL) as usize).clamp(2, stack.top.len().max(2));
    let shown = if stack.height > fitting { fitting - 1 } else { stack.height };
    let rows = stack.height.min(fitting);
    let cell = |row: usize| {
        Rect::from_min_size(pos2(room.left(), floor - 3.0 - (rows - row) as f32 * CELL), vec2(room.width(), CELL))
            .shrink2(vec2(4.0, 1.5))
    };
    for (row, &symbol) in stack.top.iter().take(shown).enumerate() {
        let (fill, ink) = if row < stack.pushed {
            (palette.tint(palette.accent), palette.accent)
        } else {
            (palette.surface, palette.text)
        };
        let border =
            if row < stack.pushed.max(1) { Stroke::new(1.8, palette.accent) } else { Stroke::new(1.0, palette.border) };
        painter.rect(cell(row), 5.0, fill, border, StrokeKind::Inside);
        let galley = rich::line(ui, &Text::symbol(symbol), ink, cell(row).width());
        painter.galley(cell(row).center() - galley.size() / 2.0, galley, ink);
    }
    if stack.height == 0 {
        note(pos2(room.center().x, floor - CELL / 2.0), Align2::CENTER_CENTER, "empty");
    } else if shown < stack.height {
        note(cell(shown).center(), Align2::CENTER_CENTER, &format!("{} more", grouped(stack.height - shown)));
    }
    let rim = floor - (rows as f32 + 0.5).max(3.0) * CELL;
    let walls = [(room.left(), rim), (room.left(), floor), (room.right(), floor), (room.right(), rim)];
    painter.line(walls.map(|(x, y)| pos2(x, y.max(room.top()))).to_vec(), Stroke::new(1.4, palette.muted));
    let name = || WidgetInfo::labeled(WidgetType::Other, true, format!("{title}: {}", Text::word(&stack.top)));
    ui.interact(room, ui.id().with(title), Sense::hover()).widget_info(name);
}

/// The moves from `frame`, with the one that the run takes lit. Returns one that was clicked.
pub fn show_choices(ui: &mut Ui, trace: &Trace, frame: usize) -> Option<Choice> {
    let (palette, choices) = (Palette::of(ui.ctx()), trace.choices(frame));
    let chips = |ui: &mut Ui| {
        let is_clicked = |choice: &&Choice| {
            let color = if choice.is_taken { palette.accent } else { palette.muted };
            widgets::chip(ui, &choice.text, color, &format!("Take {}", choice.text))
                .on_hover_text("Take this move")
                .clicked()
        };
        choices.iter().take(MOST_CHOICES).filter(is_clicked).last().cloned()
    };
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let title = ui.label(RichText::new("Next").size(SMALL_SIZE).weak());
        ui.add_space(TITLE_WIDTH - title.rect.width());
        ui.spacing_mut().item_spacing.x = 4.0;
        if choices.is_empty() {
            ui.label(RichText::new("no move").size(SMALL_SIZE).weak());
        }
        ScrollArea::horizontal().id_salt("choices").show(ui, chips).inner
    });
    row.inner
}
