//! Sets a page of the manual.

use egui::{Align, FontId, Label, Layout, RichText, ScrollArea, Ui, vec2};

use super::pages::{Block, Line, PAGES, Place, plain};
use crate::window::look::theme::{self, BODY_SIZE};
use crate::window::look::{Palette, widgets};

const LINE_HEIGHT: f32 = 20.0;
/// A table with less room for each column is set as a list.
const NARROWEST_COLUMN: f32 = 130.0;
/// And so is a table with a longer cell than this, in characters, if it has more than two columns.
const LONGEST_CELL: usize = 60;

pub struct Reading {
    pub place: Place,
    /// Whether the page has yet to scroll to `place`.
    pub seeks: bool,
    /// Where the link that was clicked leads.
    pub followed: Option<Place>,
}

impl Reading {
    pub fn show(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 8.0;
        ui.spacing_mut().interact_size.y = LINE_HEIGHT;
        for (at, block) in PAGES[self.place.page].blocks.iter().enumerate() {
            let sought = (self.seeks && at == self.place.block).then_some(self.place.row);
            (sought == Some(0)).then(|| ui.scroll_to_cursor(Some(Align::TOP)));
            match block {
                Block::Heading(level, title) => {
                    ui.add_space(if *level == 1 { 2.0 } else { 8.0 });
                    ui.add(Label::new(RichText::new(title).font(theme::strong(if *level == 1 { 20.0 } else { 15.5 }))));
                }
                Block::Paragraph(line) => self.line(ui, line, false),
                Block::Item(marker, line) => {
                    let marker = vec![super::pages::Span { text: marker.clone(), ..Default::default() }];
                    self.row(ui, [(&marker, 14.0), (line, ui.available_width() - 26.0)], false);
                }
                Block::Code(text) => code(ui, at, text),
                Block::Table(rows) => self.table(ui, rows, sought),
            }
        }
        ui.add_space(16.0);
    }

    fn line(&mut self, ui: &mut Ui, line: &Line, is_strong: bool) {
        let palette = Palette::of(ui.ctx());
        let layout = Layout::left_to_right(Align::BOTTOM).with_main_wrap(true);
        ui.allocate_ui_with_layout(vec2(ui.available_width(), LINE_HEIGHT), layout, |ui| {
            ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
            for span in line {
                let font = if span.is_strong || is_strong { theme::strong } else { FontId::proportional };
                let text = RichText::new(&span.text).font(font(BODY_SIZE)).line_height(Some(LINE_HEIGHT));
                let text = if span.is_code { text.background_color(palette.hover) } else { text };
                match span.link.as_ref().and_then(|link| self.place.follow(link)) {
                    Some(target) => self.followed = ui.link(text).clicked().then_some(target).or(self.followed),
                    None => _ = ui.label(text),
                }
            }
        });
    }

    /// Cells side by side, each with its width.
    fn row<'a>(&mut self, ui: &mut Ui, cells: impl IntoIterator<Item = (&'a Line, f32)>, is_strong: bool) {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 10.0;
            for (cell, width) in cells {
                ui.vertical(|ui| {
                    ui.set_width(width);
                    self.line(ui, cell, is_strong);
                });
            }
        });
    }

    fn table(&mut self, ui: &mut Ui, rows: &[Vec<Line>], sought: Option<usize>) {
        let (header, room) = (&rows[0], ui.available_width() - 10.0 * rows[0].len() as f32);
        let longest = |column: usize| rows.iter().map(|row| plain(&row[column]).chars().count()).max().unwrap_or(0);
        let lengths = Vec::from_iter((0..header.len()).map(longest));
        let is_listed = header.len() > 2
            && (room < NARROWEST_COLUMN * header.len() as f32 || lengths.iter().any(|&length| length > LONGEST_CELL));
        // Roots, so that one long cell does not squeeze the other columns flat.
        let weights = Vec::from_iter(lengths.iter().map(|&length| (length.min(100) as f32).sqrt()));
        let widths = Vec::from_iter(weights.iter().map(|weight| room * weight / weights.iter().sum::<f32>()));
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            for (at, row) in rows.iter().enumerate().skip(usize::from(is_listed)) {
                (sought == Some(at)).then(|| ui.scroll_to_cursor(Some(Align::TOP)));
                if is_listed {
                    self.line(ui, &row[0], true);
                    for (title, cell) in header.iter().zip(row).skip(1).filter(|(_, cell)| !cell.is_empty()) {
                        self.row(ui, [(title, room * 0.3), (cell, room * 0.7)], false);
                    }
                } else {
                    self.row(ui, row.iter().zip(widths.iter().copied()), at == 0);
                }
                ui.separator();
            }
        });
    }
}

fn code(ui: &mut Ui, at: usize, text: &str) {
    let card = widgets::card(ui.ctx()).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ScrollArea::horizontal()
            .id_salt(at)
            .show(ui, |ui| ui.add(Label::new(RichText::new(text).monospace()).extend()));
    });
    let corner =
        egui::UiBuilder::new().max_rect(card.response.rect.shrink(3.0)).layout(Layout::right_to_left(Align::TOP));
    if widgets::link(&mut ui.new_child(corner), "Copy").clicked() {
        ui.ctx().copy_text(format!("{text}\n"));
    }
}
