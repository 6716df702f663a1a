//! The picture of a whole run of a Turing machine: the tape across, and time downwards. A click goes to that step.

use deltapad_engine::run::{Simulation, SpaceTime};
use deltapad_engine::text::{Text, grouped};
use egui::{
    Color32, ColorImage, Rect, Sense, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui, Vec2, WidgetInfo,
    WidgetType, pos2, vec2,
};

use super::run_bar::Question;
use super::transport::{Motion, Transport};
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::toasts;

/// Of rows, and of columns for each tape.
const SIZE: usize = 400;
const LARGEST_CELL: f32 = 24.0;
/// Cells of this size have their symbols on them.
const LETTERED_CELL: f32 = 15.0;
const MOST_IN_LEGEND: usize = 12;
const INKS: [[u8; 3]; 8] = [
    [143, 156, 245],
    [245, 184, 92],
    [106, 204, 160],
    [240, 138, 150],
    [120, 205, 230],
    [200, 150, 230],
    [190, 200, 100],
    [170, 160, 150],
];

#[derive(Default)]
pub struct SpaceTimeView {
    /// Keyed by the run and by whether the theme is dark.
    picture: Latest<(Question, bool), (SpaceTime, TextureHandle)>,
}

fn ink(code: usize, palette: &Palette) -> Color32 {
    code.checked_sub(1).map(|at| INKS[at % INKS.len()]).map_or(palette.surface, |[r, g, b]| Color32::from_rgb(r, g, b))
}

/// The first column of each strip, with an empty one between strips, and then the width of all.
fn lefts(picture: &SpaceTime) -> Vec<usize> {
    picture
        .strips
        .iter()
        .fold(vec![0], |lefts, strip| [&lefts[..], &[lefts[lefts.len() - 1] + strip.rows[0].len() + 1]].concat())
}

/// Each cell is `scale` pixels wide and high. A head covers the middle of its cell.
fn image(picture: &SpaceTime, scale: usize, palette: &Palette) -> ColorImage {
    let lefts = lefts(picture);
    let mut image =
        ColorImage::filled([(lefts[picture.strips.len()] - 1) * scale, picture.steps.len() * scale], palette.panel);
    let mut fill = |column: usize, row: usize, inset: usize, color: Color32| {
        let side = || inset..scale - inset;
        side()
            .flat_map(|y| side().map(move |x| (column * scale + x, row * scale + y)))
            .for_each(|at| image[at] = color);
    };
    for (strip, left) in picture.strips.iter().zip(lefts) {
        for (row, cells) in strip.rows.iter().enumerate() {
            cells.iter().enumerate().for_each(|(column, &code)| fill(left + column, row, 0, ink(code.into(), palette)));
        }
        strip.heads.iter().for_each(|&(row, column)| fill(left + column, row, scale / 3, palette.text));
    }
    image
}

fn scale_for(picture: &SpaceTime) -> usize {
    (1200 / picture.steps.len().max(lefts(picture)[picture.strips.len()])).clamp(1, 24)
}

impl SpaceTimeView {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        question: &Question,
        simulation: Option<&Simulation>,
        transport: &mut Transport,
    ) {
        let (palette, mut is_copied) = (Palette::of(ui.ctx()), false);
        widgets::heading(ui, "Space and time", |ui| {
            if widgets::icon_button(ui, Icon::Close, "Close the picture").clicked() {
                Command::SpaceTime.send(ui.ctx());
            }
            is_copied = widgets::link(ui, "Copy as image").clicked();
        });
        let Some(simulation) = simulation else { return };
        self.picture.update(ui.ctx(), (question.clone(), ui.visuals().dark_mode), || {
            let (simulation, ctx) = (simulation.clone(), ui.ctx().clone());
            move |budget| {
                let picture = simulation.space_time(SIZE.min(2000 / simulation.tapes().tape_count()), budget)?;
                let options = TextureOptions { magnification: egui::TextureFilter::Nearest, ..TextureOptions::LINEAR };
                let texture = ctx.load_texture("space-time", image(&picture, scale_for(&picture), &palette), options);
                Ok((picture, texture))
            }
        });
        let Some(Ok((picture, texture))) = self.picture.get() else {
            ui.spinner();
            return;
        };
        if is_copied {
            ui.ctx().copy_image(image(picture, scale_for(picture), &palette));
            toasts::info(ui.ctx(), "Copied.");
        }
        show_legend(ui, picture);
        let (room, cells) = (
            ui.available_rect_before_wrap(),
            vec2((lefts(picture)[picture.strips.len()] - 1) as f32, picture.steps.len() as f32),
        );
        let cell = (room.size() / cells).min(Vec2::splat(LARGEST_CELL));
        let rect = Rect::from_min_size(room.min, cell * cells);
        if cell.min_elem() >= LETTERED_CELL {
            paint_lettered(ui, picture, rect, cell);
        } else {
            egui::Image::new((texture.id(), rect.size())).paint_at(ui, rect);
        }
        let row = picture.steps.partition_point(|&step| step <= transport.position()).saturating_sub(1) as f32;
        let current = Rect::from_min_size(rect.min + vec2(0.0, row * cell.y), vec2(rect.width(), cell.y));
        ui.painter().rect_stroke(current, 1.0, Stroke::new(1.5, palette.accent), StrokeKind::Outside);
        let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
        let step_at = |y: f32| picture.steps[(((y - rect.top()) / cell.y) as usize).min(picture.steps.len() - 1)];
        if let Some(pointer) = response.interact_pointer_pos() {
            transport.apply(Motion::To(step_at(pointer.y)));
            ui.ctx().request_repaint();
        }
        let name =
            || format!("Picture of {} steps on {} cells", grouped(simulation.steps()), grouped(picture.strips[0].span));
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, name()));
        if let Some(pointer) = response.hover_pos() {
            response.on_hover_text_at_pointer(format!("Step {}", grouped(step_at(pointer.y))));
        }
    }
}

fn show_legend(ui: &mut Ui, picture: &SpaceTime) {
    let palette = Palette::of(ui.ctx());
    let symbols = picture
        .symbols
        .iter()
        .enumerate()
        .take(MOST_IN_LEGEND)
        .map(|(code, &symbol)| (ink(code, &palette), Text::symbol(symbol)));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (color, name) in symbols.chain([(palette.text, Text::styled("head", deltapad_engine::text::Style::Prose))])
        {
            let galley = rich::line(ui, &name, palette.text, 60.0);
            let (_, rect) = ui.allocate_space(vec2(galley.size().x + 22.0, 20.0));
            ui.painter().rect(
                Rect::from_center_size(rect.left_center() + vec2(6.0, 0.0), Vec2::splat(11.0)),
                2.0,
                color,
                Stroke::new(1.0, palette.border),
                StrokeKind::Outside,
            );
            ui.painter().galley(
                pos2(rect.left() + 16.0, rect.center().y - galley.size().y / 2.0),
                galley,
                palette.text,
            );
        }
    });
}

fn paint_lettered(ui: &Ui, picture: &SpaceTime, rect: Rect, size: Vec2) {
    let palette = Palette::of(ui.ctx());
    for (strip, left) in picture.strips.iter().zip(lefts(picture)) {
        let cell = |row: usize, column: usize| {
            Rect::from_min_size(rect.min + vec2((left + column) as f32, row as f32) * size, size).shrink(0.5)
        };
        for (row, cells) in strip.rows.iter().enumerate() {
            for (column, code) in cells.iter().copied().map(usize::from).enumerate() {
                ui.painter().rect_filled(cell(row, column), 2.0, ink(code, &palette));
                let galley = rich::line(
                    ui,
                    &Text::symbol(picture.symbols[code]),
                    if code == 0 { palette.border } else { Color32::BLACK },
                    size.x,
                );
                ui.painter().galley(cell(row, column).center() - galley.size() / 2.0, galley, Color32::BLACK);
            }
        }
        for &(row, column) in &strip.heads {
            ui.painter().rect_stroke(cell(row, column), 2.0, Stroke::new(1.8, palette.text), StrokeKind::Inside);
        }
    }
}
