//! The table of a working, as far as it is filled.

use deltapad_engine::practice::Progress;
use deltapad_engine::steps::Table;
use deltapad_engine::text::{Style, Text};
use egui::{Align2, Sense, Stroke, StrokeKind, Ui};

use super::practice::Trying;
use crate::window::look::Palette;
use crate::window::look::grid::{self, Grid};

pub fn column_widths(ui: &Ui, table: &Table) -> Vec<f32> {
    let cells = |column: usize| table.rows.iter().take(64).filter_map(move |row| Some(row.get(column)?.text.clone()));
    table
        .header
        .iter()
        .enumerate()
        .map(|(column, title)| grid::width_for(ui, cells(column).chain([title.clone()]), 320.0))
        .collect()
}

pub fn show_table(ui: &mut Ui, table: &Table, widths: Vec<f32>, step: usize, has_moved: bool) {
    let palette = Palette::of(ui.ctx());
    let rows: Vec<_> = table.rows.iter().filter(|row| row.first().is_some_and(|cell| cell.step <= step)).collect();
    let reveal = rows
        .iter()
        .position(|row| row.iter().any(|cell| cell.step == step && !cell.text.is_empty()))
        .filter(|_| has_moved);
    let grid = Grid {
        id: "working",
        header: &table.header,
        widths,
        rows: rows.len(),
        max_height: ui.available_height(),
        reveal,
    };
    grid.show(ui, |ui, row, column, rect| {
        let Some(cell) = rows[row].get(column).filter(|cell| cell.step <= step && cell.text != Text::default()) else {
            return;
        };
        if cell.step == step {
            ui.painter().rect_filled(rect, 5.0, palette.tint(palette.accent));
        }
        grid::text(
            ui,
            rect,
            &cell.text,
            if column == 0 { Align2::RIGHT_CENTER } else { Align2::CENTER_CENTER },
            palette.text,
        );
    });
}

/// The table before `step` of its section, which is at `position` among all. A click on a `?` goes to its field.
pub fn show_asked_table(
    ui: &mut Ui,
    table: &Table,
    widths: Vec<f32>,
    (step, position): (usize, usize),
    trying: &mut Trying,
) {
    let (palette, mut chosen) = (Palette::of(ui.ctx()), None);
    let entries = |row: usize| {
        trying.entries(position).filter(move |(_, entry)| entry.blank.cell.is_some_and(|cell| cell.0 == row))
    };
    let is_known =
        |&row: &usize| table.rows[row].first().is_some_and(|title| title.step < step) || entries(row).next().is_some();
    let rows: Vec<usize> = (0..table.rows.len()).filter(is_known).collect();
    let current = rows.iter().position(|&row| entries(row).any(|(at, _)| at == trying.current()));
    let has_moved = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(ui.id(), usize::MAX), trying.current()))
        != trying.current();
    let grid = Grid {
        id: "working",
        header: &table.header,
        widths,
        rows: rows.len(),
        max_height: ui.available_height(),
        reveal: current.filter(|_| has_moved),
    };
    grid.show(ui, |ui, row, column, rect| {
        let known = table.rows[rows[row]].get(column).filter(|cell| column == 0 || cell.step < step);
        match entries(rows[row]).find(|(_, entry)| entry.blank.cell == Some((rows[row], column))) {
            Some((at, entry)) if entry.progress == Progress::Open => {
                let border = if at == trying.current() { Stroke::new(1.5, palette.accent) } else { Stroke::NONE };
                ui.painter().rect(rect, 5.0, palette.tint(palette.accent), border, StrokeKind::Inside);
                grid::text(ui, rect, &Text::styled("?", Style::Prose), Align2::CENTER_CENTER, palette.accent);
                chosen = chosen.or(ui.interact(rect, ui.id().with(at), Sense::CLICK).clicked().then_some(at));
            }
            Some((_, entry)) => grid::text(ui, rect, &entry.blank.answer, Align2::CENTER_CENTER, palette.text),
            None => known.into_iter().for_each(|cell| {
                grid::text(
                    ui,
                    rect,
                    &cell.text,
                    if column == 0 { Align2::RIGHT_CENTER } else { Align2::CENTER_CENTER },
                    palette.text,
                )
            }),
        }
    });
    chosen.into_iter().for_each(|at| trying.go_to(at));
}
