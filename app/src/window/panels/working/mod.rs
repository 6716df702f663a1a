//! The viewer of a worked solution: its pictures, and below them what is written down so far and the table.

mod pictures;
mod practice;
mod table;

use std::sync::Arc;

use deltapad_engine::operation::Solution;
use deltapad_engine::practice::Topic;
use deltapad_engine::steps::{Line, Step};
use egui::{Align, Frame, Key, Layout, Margin, Modifiers, Panel, RichText, ScrollArea, Sense, Ui};

use self::pictures::pictures;
use self::practice::Trying;
use self::table::{column_widths, show_asked_table, show_table};
use super::transport::{Motion, Transport};
use crate::window::commands::Command;
use crate::window::look::{Icon, Palette, rich, theme, widgets};

const SECONDS_PER_STEP: f64 = 1.8;
/// Earlier steps than these are not laid out, however far one scrolls.
const MOST_STEPS_SHOWN: usize = 150;

pub struct Viewer {
    pub is_open: bool,
    pub transport: Transport,
    pub solution: Arc<Solution>,
    /// The section and the step within it, for each position.
    places: Vec<(usize, usize)>,
    /// What “Another one” makes an instance of.
    pub topic: Option<Topic>,
    trying: Option<Trying>,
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
        (!places.is_empty()).then(|| Self {
            is_open: false,
            transport,
            solution: solution.into(),
            places,
            topic: None,
            trying: None,
        })
    }

    pub fn is_being_tried(&self) -> bool {
        self.trying.is_some()
    }

    pub fn toggle_trying(&mut self) {
        self.trying = self.trying.is_none().then(|| Trying::new(&self.solution.working));
        let position = if self.is_being_tried() { 0 } else { self.transport.position() };
        self.go_on_from(position);
    }

    /// The first step that is still hidden.
    fn frontier(&self) -> Option<usize> {
        self.trying.as_ref()?.practice.frontier()
    }

    /// Goes to the next question, but no further than the end of the stage that `position` is in.
    fn go_on_from(&mut self, position: usize) {
        let last = self.frontier().unwrap_or(self.places.len() - 1);
        let end = self.places.partition_point(|place| place.0 <= self.places[position].0) - 1;
        let has_entries = self.trying.as_ref().is_some_and(|trying| !trying.practice.entries().is_empty());
        self.transport.set_length(last + 1);
        self.transport.apply(Motion::To(if has_entries { last.min(end) } else { position }));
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
        let (section, position) = (&solution.working.sections[stage], self.transport.position());
        let is_asked = self.frontier() == Some(position);
        let asking = self.trying.as_mut().filter(|_| is_asked);
        let has_pictures =
            section.source.or(section.result).is_some() || section.steps.iter().any(|step| step.sketch.is_some());
        if has_pictures {
            let height = ui.available_height();
            let panel = Panel::top(egui::Id::new(("working pictures", palette.is_projected, height as u32 / 50)))
                .frame(Frame::new().fill(palette.canvas))
                .resizable(true);
            panel
                .default_size(height * if palette.is_projected { 0.58 } else { 0.5 })
                .size_range(120.0..=(height - 120.0).max(120.0))
                .show(ui, |ui| pictures(ui, &solution, section, step, asking.as_deref().map(Trying::lit)));
        }
        let frame = frame.fill(palette.surface);
        if let Some(table) = &section.table {
            let widths = column_widths(ui, table);
            let width = (widths.iter().sum::<f32>() + 60.0)
                .max(if palette.is_projected { 180.0 } else { 280.0 })
                .min(ui.available_width() * 0.55);
            let panel = Panel::right("working table").frame(frame).resizable(false).exact_size(width);
            panel.show(ui, |ui| match asking {
                Some(trying) => show_asked_table(ui, table, widths, (step, position), trying),
                None => show_table(ui, table, widths, step, has_moved),
            });
        }
        egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            ui.label(RichText::new(&section.heading).font(theme::strong(theme::BODY_SIZE)));
            ScrollArea::vertical().id_salt("steps").auto_shrink(false).show(ui, |ui| {
                let first = step.saturating_sub(if palette.is_projected { 0 } else { MOST_STEPS_SHOWN });
                let chosen = show_steps(ui, &section.steps[first..step + usize::from(!is_asked)], !is_asked, has_moved);
                chosen
                    .into_iter()
                    .for_each(|chosen| self.transport.apply(Motion::To(position - step + first + chosen)));
                self.show_practice(ui, position, has_moved);
            });
        });
    }

    /// What follows the steps: the question, or the way on to it, or the score.
    fn show_practice(&mut self, ui: &mut Ui, position: usize, has_moved: bool) {
        let (frontier, is_last) = (self.frontier(), position + 1 == self.places.len());
        let Some(trying) = &mut self.trying else { return };
        ui.add_space(4.0);
        if frontier == Some(position) {
            trying.show(ui, position);
            return if self.frontier() != frontier {
                self.go_on_from(position)
            };
        }
        let (score, has_entries) = (trying.score(), !trying.practice.entries().is_empty());
        let row = ui.horizontal(|ui| match (is_last, self.topic) {
            (false, _) => {
                let button = widgets::primary(ui, if has_entries { "Go on" } else { "Show me" });
                (!has_entries)
                    .then(|| widgets::muted(ui, "There is nothing to type here. Work out the next step first."));
                // Enter has brought the student here, and takes them on.
                if button.clicked()
                    || ui.memory(|memory| memory.focused().is_none()) && ui.input(|input| input.key_pressed(Key::Enter))
                {
                    self.go_on_from(position + 1);
                }
            }
            (true, topic) => {
                widgets::pill(
                    ui,
                    Some(Icon::Check),
                    &format!("Done{}{score}", if has_entries { ": " } else { "" }),
                    Palette::of(ui.ctx()).good,
                    Sense::hover(),
                );
                if let Some(topic) = topic.filter(|_| widgets::primary(ui, "Another one").clicked()) {
                    Command::Practise(topic).send(ui.ctx());
                }
            }
        });
        has_moved.then(|| row.response.scroll_to_me(None));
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
            if !self.is_being_tried() && presses(Key::Escape) > 0 {
                Command::Working.send(ui.ctx());
            }
        }
    }

    fn show_header(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            if Palette::of(ui.ctx()).is_projected {
                self.transport.show_count(ui, 1);
                ui.add(egui::Label::new(RichText::new(&self.solution.title).font(theme::strong(14.5))).truncate());
                return;
            }
            self.transport.show(ui, (ui.available_width() * 0.16).min(240.0), 1);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::primary(ui, "Close the working").clicked() {
                    Command::Working.send(ui.ctx());
                }
                if !self.is_being_tried() && ui.button("Export…").clicked() {
                    Command::ExportWorking.send(ui.ctx());
                }
                if ui.button(if self.is_being_tried() { "Show the solution" } else { "Let me try" }).clicked() {
                    Command::LetMeTry.send(ui.ctx());
                }
                if let Some(topic) = self.topic.filter(|_| self.is_being_tried() && ui.button("Another one").clicked())
                {
                    Command::Practise(topic).send(ui.ctx());
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add_space(10.0);
                    ui.add(egui::Label::new(RichText::new(&self.solution.title).font(theme::strong(14.5))).truncate());
                });
            });
        });
    }
}

/// With `ends_now`, the last of `steps` is the current one. Returns one that was clicked.
fn show_steps(ui: &mut Ui, steps: &[Step], ends_now: bool, has_moved: bool) -> Option<usize> {
    let (palette, mut chosen) = (Palette::of(ui.ctx()), None);
    ui.spacing_mut().item_spacing.y = 2.0;
    for (at, step) in steps.iter().enumerate() {
        let is_current = ends_now && at + 1 == steps.len();
        let fill = if is_current && !palette.is_projected { palette.tint(palette.accent) } else { palette.surface };
        let shown = Frame::new().fill(fill).corner_radius(6).inner_margin(Margin::symmetric(10, 5)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            for line in &step.lines {
                let indent = Margin { left: if matches!(line, Line::Equation(_)) { 18 } else { 0 }, ..Margin::ZERO };
                Frame::new().inner_margin(indent).show(ui, |ui| rich::label(ui, line.text(), palette.text));
            }
        });
        if is_current && has_moved {
            shown.response.scroll_to_me(None);
        }
        chosen = chosen.or(shown.response.interact(Sense::CLICK).clicked().then_some(at));
    }
    chosen
}
