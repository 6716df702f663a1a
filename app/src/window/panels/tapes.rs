//! The tapes of a Turing machine, which slide to keep their heads in view; its grids; and its counters.

use deltapad_engine::run::Snapshot;
use deltapad_engine::text::{Text, grouped};
use deltapad_engine::{Shape, Storage, Symbol, Tapes};
use egui::{Align2, FontId, Id, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, WidgetType, pos2, vec2};

use super::tape::TITLE_WIDTH;
use crate::window::look::theme::{self, SMALL_SIZE};
use crate::window::look::{Palette, rich};

const CELL: f32 = 30.0;
const GAP: f32 = 5.0;
/// Above the first tape, for the state that rides on its head.
const HEADROOM: f32 = 24.0;
/// A head or a view that would go further than this many cells jumps, and does not slide.
const LONGEST_SLIDE: f32 = 4.0;

fn rows(tapes: &Tapes) -> f32 {
    match (tapes.shape, tapes.tape_count()) {
        (Shape::Grid, 1) => 5.0,
        (Shape::Grid, _) => 3.0,
        _ => 1.0,
    }
}

pub fn height(tapes: &Tapes) -> f32 {
    HEADROOM + tapes.tape_count() as f32 * (rows(tapes) * CELL + GAP)
}

/// `seconds` is how long a head takes to slide to the next cell.
pub fn show(ui: &mut Ui, now: &Snapshot, seconds: f32) {
    let (tapes, palette) = (now.tapes(), Palette::of(ui.ctx()));
    let (id, all) = ui.allocate_space(vec2(ui.available_width(), height(tapes)));
    for tape in 0..tapes.tape_count() {
        let top = all.top() + HEADROOM + tape as f32 * (rows(tapes) * CELL + GAP);
        let room = Rect::from_x_y_ranges(all.left() + TITLE_WIDTH + 8.0..=all.right(), top..=top + rows(tapes) * CELL);
        let title = match (tapes.storage, tapes.tape_count()) {
            (Storage::Counters, _) => {
                if tape == 0 {
                    "Input".to_owned()
                } else {
                    format!("Counter {tape}")
                }
            }
            (_, 1) => "Tape".to_owned(),
            _ => format!("Tape {}", tape + 1),
        };
        ui.painter().text(
            pos2(all.left(), room.center().y),
            Align2::LEFT_CENTER,
            &title,
            FontId::proportional(SMALL_SIZE),
            palette.muted,
        );
        if tapes.is_counter(tape) {
            show_counter(ui, room, now.heads()[tape].0 as usize);
        } else {
            show_cells(ui, id.with(tape), room, now, tape, seconds);
        }
        let describe = || match (now.heads()[tape], tapes.is_counter(tape)) {
            ((value, _), true) => format!("{title}: {value}"),
            (place, _) => format!("{title}: {} in cell {}", now.cell(tape, place).map_or("", Symbol::as_str), place.0),
        };
        ui.interact(room, id.with((tape, "name")), Sense::hover())
            .widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, describe()));
    }
}

fn show_counter(ui: &Ui, room: Rect, value: usize) {
    let (palette, painter) = (Palette::of(ui.ctx()), ui.painter_at(room));
    let number = painter.text(
        room.left_center() + vec2(8.0, 0.0),
        Align2::LEFT_CENTER,
        grouped(value),
        theme::strong(16.0),
        palette.text,
    );
    let left = number.right().max(room.left() + 34.0) + 14.0;
    for at in 0..value.min((room.width() / 16.0) as usize) {
        painter.circle_filled(pos2(left + at as f32 * 16.0, room.center().y), 5.0, palette.accent);
    }
}

/// Where something stands now on its way to `goal`, in cells.
fn slide(ui: &Ui, id: Id, goal: Vec2, seconds: f32) -> Vec2 {
    let before = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, goal), goal));
    let seconds = if (goal - before).length() > LONGEST_SLIDE || seconds < 0.02 || !theme::has_motion(ui.ctx()) {
        0.0
    } else {
        seconds
    };
    let along = |axis: usize| {
        let value = ui.ctx().animate_value_with_time(id.with(axis), goal[axis], seconds);
        if seconds == 0.0 { goal[axis] } else { value }
    };
    vec2(along(0), along(1))
}

/// The first and the last cell that is written in the row of the tape's first head, if they lie within `width` cells.
fn written_ends(now: &Snapshot, tape: usize, width: i64) -> Option<[Vec2; 2]> {
    let (x, y) = now.heads()[tape];
    let mut written = (x - width - 1..=x + width + 1)
        .filter(|&x| now.cell(tape, (x, y)).is_some_and(|symbol| symbol != now.tapes().blank));
    let ends = written.next().zip(written.next_back()).filter(|(first, last)| last.max(&x) - first.min(&x) <= width)?;
    Some([ends.0, ends.1].map(|x| vec2(x as f32, y as f32)))
}

fn show_cells(ui: &Ui, id: Id, room: Rect, now: &Snapshot, tape: usize, seconds: f32) {
    let (tapes, palette, painter) = (now.tapes(), Palette::of(ui.ctx()), ui.painter_at(room.expand2(vec2(0.0, 2.0))));
    let heads: Vec<(usize, Vec2)> = now
        .heads()
        .iter()
        .map(|&(x, y)| vec2(x as f32, y as f32))
        .enumerate()
        .filter(|&(head, _)| tapes.tape_of(head) == tape)
        .collect();
    // The view rests until a head comes near its edge. Where the heads are too far apart, the first is followed.
    let (half, start) = (room.size() / CELL / 2.0, vec2((room.width() / CELL / 2.0 - 3.0).max(0.0), 0.0));
    let (slack, resting) =
        ((half - vec2(3.0, 1.5)).max(Vec2::ZERO), ui.data(|data| data.get_temp(id)).filter(|_| now.step() > 0));
    let places =
        written_ends(now, tape, 2 * slack.x as i64).into_iter().flatten().chain(heads.iter().rev().map(|head| head.1));
    let goal = places.fold(resting.unwrap_or(start), |center: Vec2, place| center.clamp(place - slack, place + slack));
    let center = slide(ui, id, goal, seconds);
    let rect = |place: Vec2| Rect::from_center_size(room.center() + (place - center) * CELL, Vec2::splat(CELL));
    let span = |axis: usize| (center[axis] - half[axis]).floor() as i64..=(center[axis] + half[axis]).ceil() as i64;
    for place in span(1).filter(|&y| y == 0 || tapes.shape == Shape::Grid).flat_map(|y| span(0).map(move |x| (x, y))) {
        let Some(symbol) = now.cell(tape, place) else { continue };
        let (cell, is_blank) = (rect(vec2(place.0 as f32, place.1 as f32)), symbol == tapes.blank);
        let is_marker = tapes.shape == Shape::Bounded && tapes.markers.contains(&symbol);
        let fill = if is_marker {
            palette.hover
        } else if is_blank {
            palette.panel
        } else {
            palette.surface
        };
        painter.rect(cell, 0.0, fill, Stroke::new(1.0, palette.border), StrokeKind::Middle);
        let ink = if is_blank { palette.muted.gamma_multiply(0.6) } else { palette.text };
        let galley = rich::line(ui, &Text::symbol(symbol), ink, CELL);
        painter.galley(cell.center() - galley.size() / 2.0, galley, ink);
    }
    if tapes.shape == Shape::OneWay {
        painter.vline(rect(Vec2::ZERO).left() - 2.0, room.y_range(), Stroke::new(3.0, palette.muted));
    }
    for &(head, place) in &heads {
        let frame = rect(slide(ui, id.with(("head", head)), place, seconds));
        painter.rect(
            frame,
            4.0,
            palette.accent.gamma_multiply(0.12),
            Stroke::new(2.2, palette.accent),
            StrokeKind::Middle,
        );
        if heads.len() > 1 {
            // Each number has a corner of its own, so heads on one cell can all be seen.
            let corner = [frame.left_bottom(), frame.right_bottom(), frame.left_top(), frame.right_top()][head % 4]
                .lerp(frame.center(), 0.2);
            let corner = pos2(room.x_range().shrink(7.0).clamp(corner.x), corner.y);
            painter.circle_filled(corner, 6.0, palette.accent);
            painter.text(corner, Align2::CENTER_CENTER, head + 1, theme::strong(9.5), palette.on_accent);
        }
        if head == 0 {
            let name = rich::line(ui, &now.state_name(), palette.accent, 160.0);
            ui.painter().galley(
                pos2(frame.center().x - name.size().x / 2.0, room.top() - 4.0 - name.size().y),
                name,
                palette.accent,
            );
        }
    }
}
