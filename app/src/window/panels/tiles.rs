//! The stage of a correspondence problem: its tiles to edit, the row that is laid with them, and the search.
//!
//! The row is the word of the run bar, so it can be typed too, and kept as a test.

use deltapad_engine::explain::{self, Finding};
use deltapad_engine::pcp::{self, Outcome, Row, Tile};
use deltapad_engine::text::Text;
use egui::{
    Align, Align2, FontId, Id, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo,
    WidgetType, pos2, vec2,
};

use super::working::Viewer;
use crate::window::canvas::Turn;
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::widgets::Editable;
use crate::window::look::{Icon, Palette, rich, theme, widgets};
use crate::window::tab::Tab;

const HALF: f32 = 36.0;
const BAR: f32 = 28.0;
const CELL: f32 = 28.0;
const SIDES: [&str; 2] = ["Top", "Bottom"];

#[derive(Default)]
pub struct Tiles {
    /// The stamp of the tiles for which a solution was asked.
    pub asked: Option<u64>,
    finding: Latest<u64, Finding>,
    /// Whether the solution that was found has been laid.
    is_laid: bool,
    /// The tile and the side that get the keyboard, once they are drawn.
    next: Option<(usize, usize)>,
}

fn numbers(tiles: &[usize]) -> String {
    tiles.iter().map(|tile| (tile + 1).to_string()).collect::<Vec<_>>().join(" ")
}

impl Tab {
    /// Returns whether a button was pressed on it.
    pub(super) fn show_tiles(&mut self, ui: &mut Ui, rect: Rect, turn: &Turn<'_>, tools: impl FnOnce(&mut Ui)) -> bool {
        let palette = Palette::of(ui.ctx());
        ui.painter().rect_filled(rect, 0.0, palette.canvas);
        let ui = &mut ui.new_child(UiBuilder::new().id(turn.id.with("ui")).max_rect(rect.shrink(12.0)));
        ui.set_clip_rect(rect);
        ui.horizontal_wrapped(|ui| {
            widgets::pill(ui, None, &self.analysis.review.class.to_string(), palette.accent, Sense::hover());
            let mut is_modified = self.document().is_modified_problem();
            if widgets::segmented(ui, &mut is_modified, &[(false, "Any tile starts"), (true, "Tile 1 starts")]) {
                self.history.edit("Change the first tile", |document| document.set_modified_problem(is_modified));
            }
            tools(ui);
        });
        let row = self.document().lay(&self.run_bar.word).unwrap_or_default();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space(8.0);
            ui.horizontal_wrapped(|ui| self.show_stock(ui, turn.id, &row));
            if self.document().tiles().is_empty() {
                widgets::muted(ui, "Add tiles, or paste lines such as  1 / 111  under the line  kind: pcp.");
                return;
            }
            ui.add_space(14.0);
            self.show_row(ui, &row);
            ui.add_space(14.0);
            self.show_search(ui);
        });
        turn.takes_input && ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed())
    }

    fn show_stock(&mut self, ui: &mut Ui, stage: Id, row: &Row) {
        let (palette, mut tiles, mut removed) = (Palette::of(ui.ctx()), self.document().tiles().to_vec(), None);

        ui.spacing_mut().item_spacing = vec2(12.0, 12.0);
        for (at, tile) in tiles.iter_mut().enumerate() {
            let words = tile.each_ref().map(|word| Text::word(word));
            let width = words.iter().map(|word| rich::width(ui, word) + 28.0).fold(92.0, f32::max).min(300.0);
            let (_, all) = ui.allocate_space(vec2(width, 2.0 * (HALF + BAR)));
            if !ui.is_rect_visible(all) {
                continue;
            }
            let (domino, longer) = (all.shrink2(vec2(0.0, BAR)), numbers(&[&row.tiles[..], &[at]].concat()));
            let fits = self.document().lay(&longer).is_ok_and(|longer| longer.is_sound());
            ui.painter().text(
                all.min + vec2(4.0, BAR / 2.0),
                Align2::LEFT_CENTER,
                at + 1,
                theme::strong(theme::BODY_SIZE),
                palette.muted,
            );
            ui.painter().rect(
                domino,
                8.0,
                palette.surface,
                Stroke::new(1.5, if fits { palette.accent } else { palette.border }),
                StrokeKind::Inside,
            );
            ui.painter().hline(domino.x_range().shrink(8.0), domino.center().y, Stroke::new(1.0, palette.muted));
            for (side, half) in <[Rect; 2]>::from(domino.split_top_bottom_at_fraction(0.5)).into_iter().enumerate() {
                let field = Editable {
                    id: stage.with((at, side)),
                    name: &format!("{} of tile {}", SIDES[side], at + 1),
                    shown: &words[side],
                    align: Align::Center,
                };
                // The Enter that ended the top must not end the bottom too.
                if !ui.input(|input| input.key_pressed(egui::Key::Enter))
                    && self.tiles.next.take_if(|next| *next == (at, side)).is_some()
                {
                    ui.memory_mut(|memory| memory.request_focus(field.id));
                }
                if let Some(text) = field.show(ui, half.shrink(4.0), || pcp::spell_word(&tile[side])) {
                    tile[side] = pcp::parse_word(&text);
                    // Enter in the top goes on to the bottom.
                    if side == 0 && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
                        self.tiles.next = Some((at, 1));
                        ui.ctx().request_repaint();
                    }
                }
            }
            let corner = Rect::from_min_size(pos2(all.right() - BAR, all.top()), Vec2::splat(BAR));
            if widgets::icon_button(
                &mut ui.new_child(UiBuilder::new().id_salt((at, 0)).max_rect(corner)),
                Icon::Close,
                &format!("Remove tile {}", at + 1),
            )
            .clicked()
            {
                removed = Some(at);
            }
            let foot = UiBuilder::new()
                .id_salt((at, 1))
                .max_rect(all.with_min_y(domino.bottom() + 4.0))
                .layout(egui::Layout::top_down(Align::Center));
            let lay = widgets::link(&mut ui.new_child(foot), if fits { "Lay ✓" } else { "Lay" });
            widgets::name(&lay, format!("Lay tile {}{}", at + 1, if fits { ", which fits" } else { "" }));
            if lay.clicked() {
                self.run_bar.run(&longer);
            }
        }
        if show_new_tile(ui) {
            self.tiles.next = Some((tiles.len(), 0));
            ui.ctx().request_repaint();
            tiles.push(Tile::default());
        }
        if let Some(at) = removed {
            tiles.remove(at);
            self.run_bar.word.clear();
        }
        if tiles != self.document().tiles() {
            self.history.edit("Change tiles", |document| document.set_tiles(tiles));
        }
    }

    fn show_row(&mut self, ui: &mut Ui, row: &Row) {
        let palette = Palette::of(ui.ctx());
        widgets::heading(ui, "Your row", |ui| {
            for (label, kept) in [("Clear", 0), ("Take back the tile", row.tiles.len().saturating_sub(1))] {
                if !row.tiles.is_empty() && widgets::link(ui, label).clicked() {
                    self.run_bar.word = numbers(&row.tiles[..kept]);
                    ui.ctx().request_repaint();
                }
            }
        });
        widgets::card(ui.ctx()).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.set_min_height(2.0 * CELL + 44.0);
            if row.tiles.is_empty() {
                widgets::muted(
                    ui,
                    "Lay tiles, each as often as you like, until the top and the bottom spell the same.",
                );
            } else {
                ScrollArea::horizontal()
                    .stick_to_right(true)
                    .show(ui, |ui| show_strings(ui, row, self.history.document().tiles(), &palette));
            }
        });
    }

    fn show_search(&mut self, ui: &mut Ui) {
        let (palette, tiles) = (Palette::of(ui.ctx()), &mut self.tiles);
        if tiles.asked != Some(self.analysis.stamp) {
            (tiles.finding, tiles.is_laid) = (Latest::default(), false);
            if widgets::primary(ui, Command::Solve.title()).clicked() {
                Command::Solve.send(ui.ctx());
            }
            return;
        }
        tiles.finding.update(ui.ctx(), self.analysis.stamp, || {
            let document = self.history.document().clone();
            move |budget| explain::solve(&document, budget)
        });
        let Some(Ok(finding)) = tiles.finding.get() else {
            let is_cancelled = ui.horizontal(|ui| (ui.spinner(), widgets::link(ui, "Cancel")).1.clicked()).inner;
            tiles.asked.take_if(|_| is_cancelled);
            return;
        };
        let (icon, label, color) = match finding.outcome {
            Outcome::Solved(_) => (Icon::Check, "Solved", palette.good),
            Outcome::Unsolvable => (Icon::Close, "Unsolvable", palette.bad),
            _ => (Icon::Warning, "Unknown", palette.warning),
        };
        ui.horizontal(|ui| {
            widgets::pill(ui, Some(icon), label, color, Sense::hover());
            if let Outcome::Solved(row) = &finding.outcome
                && (widgets::link(ui, "Lay it").clicked() || !std::mem::replace(&mut tiles.is_laid, true))
            {
                self.run_bar.run(&numbers(row));
                ui.ctx().request_repaint();
            }
            if widgets::link(ui, "Show the working").clicked() {
                self.answer = Viewer::new(finding.solution.clone());
            }
        });
        rich::label(ui, &finding.reason, palette.text);
    }
}

/// Returns whether it was clicked.
fn show_new_tile(ui: &mut Ui) -> bool {
    let (palette, (id, all)) = (Palette::of(ui.ctx()), ui.allocate_space(vec2(92.0, 2.0 * (HALF + BAR))));
    let response = ui.interact(all.shrink2(vec2(0.0, BAR)), id, Sense::click());
    widgets::backdrop(ui, &response, false);
    ui.painter().rect_stroke(response.rect, 8.0, Stroke::new(1.0, palette.border), StrokeKind::Inside);
    ui.painter().text(
        all.center(),
        Align2::CENTER_CENTER,
        "+ Tile",
        FontId::proportional(theme::BODY_SIZE),
        palette.accent,
    );
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, "Add a tile"));
    response.clicked()
}

/// The two strings, symbol over symbol. Each tile's share is one box, with its number on the outer side.
fn show_strings(ui: &mut Ui, row: &Row, tiles: &[Tile], palette: &Palette) {
    let (all, response) = ui.allocate_exact_size(
        vec2(row.strings[0].len().max(row.strings[1].len()) as f32 * CELL + 2.0, 2.0 * CELL + 44.0),
        Sense::hover(),
    );
    let common = row.strings[0].len().min(row.strings[1].len());
    for (side, string) in row.strings.iter().enumerate() {
        let cell = |at: usize| {
            Rect::from_min_size(
                all.min + vec2(1.0 + at as f32 * CELL, 20.0 + side as f32 * (CELL + 4.0)),
                Vec2::splat(CELL),
            )
        };
        for (at, &symbol) in string.iter().enumerate().filter(|&(at, _)| ui.is_rect_visible(cell(at))) {
            let color = match at {
                _ if at < row.matched => palette.good,
                _ if at < common && symbol != row.strings[1 - side][at] => palette.bad,
                _ if row.has_mismatch() => palette.muted,
                _ => palette.accent,
            };
            ui.painter().rect_filled(cell(at), 0.0, palette.tint(color));
            let galley = rich::line(ui, &Text::symbol(symbol), color, CELL);
            ui.painter().galley(cell(at).center() - galley.size() / 2.0, galley, color);
        }
        let mut end = 0;
        for &tile in row.tiles.iter().filter(|&&tile| !tiles[tile][side].is_empty()) {
            let share = cell(end).union(cell(end + tiles[tile][side].len() - 1));
            end += tiles[tile][side].len();
            ui.painter().rect_stroke(share, 3.0, Stroke::new(1.2, palette.muted), StrokeKind::Middle);
            let at = [share.center_top() - vec2(0.0, 10.0), share.center_bottom() + vec2(0.0, 10.0)][side];
            ui.painter().text(
                at,
                Align2::CENTER_CENTER,
                tile + 1,
                FontId::proportional(theme::SMALL_SIZE),
                palette.muted,
            );
        }
    }
    response.widget_info(|| {
        WidgetInfo::labeled(
            WidgetType::Other,
            true,
            format!("{} over {}", Text::word(&row.strings[0]), Text::word(&row.strings[1])),
        )
    });
}
