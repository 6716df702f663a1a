//! The viewer of a worked solution: the source with the states concerned lit, the result growing beside it, and
//! below them what is written down so far.

use std::collections::BTreeSet;
use std::sync::Arc;

use deltapad_engine::StateId;
use deltapad_engine::diagram::Item;
use deltapad_engine::operation::Solution;
use deltapad_engine::steps::{Line, Section, Step, Table};
use deltapad_engine::text::Text;
use egui::{
    Align, Align2, FontId, Frame, Key, Layout, Margin, Modifiers, Panel, Rect, RichText, ScrollArea, Sense, Stroke, Ui,
    vec2,
};

use super::transport::{Motion, Transport};
use crate::window::canvas::paint::{self, Stress};
use crate::window::commands::Command;
use crate::window::look::grid::{self, Grid};
use crate::window::look::{Palette, rich, theme, widgets};

const SECONDS_PER_STEP: f64 = 1.8;
/// Earlier steps than these are not laid out, however far one scrolls.
const MOST_STEPS_SHOWN: usize = 150;

pub struct Viewer {
    pub is_open: bool,
    pub transport: Transport,
    pub solution: Arc<Solution>,
    /// The section and the step within it, for each position.
    places: Vec<(usize, usize)>,
}

impl Viewer {
    /// `None` if the solution has no steps.
    pub fn new(solution: Solution) -> Option<Self> {
        let sections = solution.working.sections.iter().enumerate();
        let places: Vec<_> =
            sections.flat_map(|(at, section)| (0..section.steps.len()).map(move |step| (at, step))).collect();
        let mut transport = Transport::default();
        transport.set_length(places.len());
        transport.apply(Motion::To(0));
        (!places.is_empty()).then(|| Self { is_open: false, transport, solution: solution.into(), places })
    }

    pub fn show(&mut self, ui: &mut Ui, takes_input: bool) {
        if takes_input {
            self.follow_keys(ui);
        }
        self.transport.play(ui.ctx(), SECONDS_PER_STEP);
        let palette = Palette::of(ui.ctx());
        let frame = Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(14, 8));
        Panel::top("working header").frame(frame).show(ui, |ui| self.show_header(ui));
        let (solution, has_moved) = (self.solution.clone(), self.transport.has_moved());
        let (stage, step) = self.places[self.transport.position()];
        let section = &solution.working.sections[stage];
        let has_pictures =
            section.source.or(section.result).is_some() || section.steps.iter().any(|step| step.sketch.is_some());
        if has_pictures {
            let height = ui.available_height();
            let panel = Panel::top("working pictures").frame(Frame::new().fill(palette.canvas)).resizable(true);
            panel
                .default_size(height * 0.5)
                .size_range(120.0..=(height - 120.0).max(120.0))
                .show(ui, |ui| pictures(ui, &solution, section, step));
        }
        let frame = frame.fill(palette.surface);
        if let Some(table) = &section.table {
            let widths = column_widths(ui, table);
            let width = (widths.iter().sum::<f32>() + 60.0).clamp(280.0, ui.available_width() * 0.55);
            let panel = Panel::right("working table").frame(frame).resizable(false).exact_size(width);
            panel.show(ui, |ui| show_table(ui, table, widths, step, has_moved));
        }
        egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            if let Some(chosen) = show_steps(ui, section, step, has_moved) {
                self.transport.apply(Motion::To(self.transport.position() - step + chosen));
            }
        });
    }

    fn follow_keys(&mut self, ui: &Ui) {
        let presses = |key: Key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let keys = [
            (Key::ArrowLeft, Motion::Back),
            (Key::ArrowUp, Motion::Back),
            (Key::ArrowRight, Motion::Forward),
            (Key::ArrowDown, Motion::Forward),
            (Key::Space, Motion::Forward),
            (Key::Home, Motion::To(0)),
            (Key::End, Motion::To(usize::MAX)),
        ];
        // The text of a document is hidden by its working, but would keep the keyboard for one more key.
        if super::writing::has_keyboard(ui.ctx()) {
            ui.memory_mut(egui::Memory::stop_text_input);
        }
        if ui.memory(|memory| memory.focused().is_none()) {
            for (key, motion) in keys {
                (0..presses(key)).for_each(|_| self.transport.apply(motion));
            }
            if presses(Key::Escape) > 0 {
                Command::Working.send(ui.ctx());
            }
        }
    }

    fn show_header(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            self.transport.show(ui, (ui.available_width() * 0.16).min(240.0), 1);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::primary(ui, "Close the working").clicked() {
                    Command::Working.send(ui.ctx());
                }
                if ui.button("Export…").clicked() {
                    Command::ExportWorking.send(ui.ctx());
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add_space(10.0);
                    ui.add(egui::Label::new(RichText::new(&self.solution.title).font(theme::strong(14.5))).truncate());
                });
            });
        });
    }
}

fn pictures(ui: &mut Ui, solution: &Solution, section: &Section, step: usize) {
    let (palette, (_, room)) = (Palette::of(ui.ctx()), ui.allocate_space(ui.available_size()));
    let (now, done) = (&section.steps[step], &section.steps[..=step]);
    let is_last = step + 1 == section.steps.len();
    let changing = done.iter().rev().find_map(|step| step.sketch);
    let result = if is_last { section.result.or(changing) } else { changing.or(section.result) };
    // A machine that changes is shown before and after the step.
    let before = done[..step]
        .iter()
        .rev()
        .find_map(|step| step.sketch)
        .filter(|&before| Some(before) != result)
        .or(section.source);
    let shows_trees = result
        .map(|result| &solution.scenes[result])
        .is_some_and(|scene| scene.states.iter().any(|state| state.bare) && !scene.edges.is_empty());
    let rooms = if before.is_some() && result.is_some() {
        room.split_left_right_at_fraction(if shows_trees { 0.3 } else { 0.5 })
    } else {
        (room, room)
    };
    let title = |rect: Rect, text: &str| {
        ui.painter().text(
            rect.min + vec2(14.0, 10.0),
            Align2::LEFT_TOP,
            text,
            FontId::proportional(theme::SMALL_SIZE),
            palette.muted,
        );
    };
    let lit_if = |is_lit: bool| Stress { lit: is_lit.then_some(palette.accent), ..Stress::default() };
    if let Some(source) = before {
        title(rooms.0, if result.is_some() && !shows_trees { "From" } else { "" });
        paint::explorable(ui, ui.id().with("from"), rooms.0, &solution.scenes[source], |item| {
            lit_if(item.state().is_some_and(|state| now.lit.contains(&state)))
        });
    }
    let Some(result) = result else { return };
    let gather = |part: fn(&Step) -> &Vec<StateId>| done.iter().flat_map(part).copied().collect::<BTreeSet<_>>();
    let finished = gather(|step| &step.finished);
    let mut found = &gather(|step| &step.found) | &finished;
    let scene = &solution.scenes[result];
    found.extend(scene.edges.iter().filter(|edge| finished.contains(&edge.id.from)).map(|edge| edge.id.to));
    let is_whole = is_last || Some(result) == changing;
    title(rooms.1, if shows_trees { "Parse trees" } else { "To" });
    ui.painter().vline(rooms.1.left(), room.y_range(), Stroke::new(1.0, palette.border));
    paint::explorable(ui, ui.id().with("to"), rooms.1, scene, |item| match item {
        Item::State(state) => {
            Stress { hidden: !is_whole && !found.contains(&state), ..lit_if(now.finished.contains(&state)) }
        }
        Item::Edge(edge) => {
            Stress { hidden: !is_whole && !finished.contains(&edge.from), ..lit_if(now.finished.contains(&edge.from)) }
        }
        _ => Stress::default(),
    });
}

/// The steps of `section` up to `current`. Returns one that was clicked.
fn show_steps(ui: &mut Ui, section: &Section, current: usize, has_moved: bool) -> Option<usize> {
    let (palette, mut chosen) = (Palette::of(ui.ctx()), None);
    ui.label(RichText::new(&section.heading).font(theme::strong(theme::BODY_SIZE)));
    ScrollArea::vertical().id_salt("steps").auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for at in current.saturating_sub(MOST_STEPS_SHOWN)..=current {
            let fill = if at == current { palette.tint(palette.accent) } else { palette.surface };
            let shown =
                Frame::new().fill(fill).corner_radius(6).inner_margin(Margin::symmetric(10, 5)).show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    for line in &section.steps[at].lines {
                        let indent =
                            Margin { left: if matches!(line, Line::Equation(_)) { 18 } else { 0 }, ..Margin::ZERO };
                        Frame::new().inner_margin(indent).show(ui, |ui| rich::label(ui, line.text(), palette.text));
                    }
                });
            if at == current && has_moved {
                shown.response.scroll_to_me(None);
            }
            chosen = chosen.or(shown.response.interact(Sense::CLICK).clicked().then_some(at));
        }
    });
    chosen
}

fn column_widths(ui: &Ui, table: &Table) -> Vec<f32> {
    let cells = |column: usize| table.rows.iter().take(64).filter_map(move |row| Some(row.get(column)?.text.clone()));
    table
        .header
        .iter()
        .enumerate()
        .map(|(column, title)| grid::width_for(ui, cells(column).chain([title.clone()]), 320.0))
        .collect()
}

fn show_table(ui: &mut Ui, table: &Table, widths: Vec<f32>, step: usize, has_moved: bool) {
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
