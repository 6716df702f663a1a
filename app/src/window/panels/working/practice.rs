//! “Let me try”: the fields of the step that is still hidden, with their hints.

use deltapad_engine::StateId;
use deltapad_engine::practice::{Entry, Practice, Progress};
use deltapad_engine::steps::Working;
use egui::{Align, Frame, Id, Layout, Margin, Stroke, Ui, vec2};

use crate::window::look::{Icon, Palette, rich, theme, widgets};

pub struct Trying {
    pub practice: Practice,
    drafts: Vec<String>,
    /// The entry that is being worked on.
    current: usize,
    wants_focus: bool,
}

impl Trying {
    pub fn new(working: &Working) -> Self {
        let practice = Practice::new(working);
        Self { drafts: vec![String::new(); practice.entries().len()], practice, current: 0, wants_focus: true }
    }

    /// The entries of `step`, each with its place among all.
    pub fn entries(&self, step: usize) -> impl Iterator<Item = (usize, &Entry)> {
        self.practice.entries().iter().enumerate().filter(move |(_, entry)| entry.step == step)
    }

    pub fn current(&self) -> usize {
        self.current
    }

    pub fn go_to(&mut self, entry: usize) {
        (self.current, self.wants_focus) = (entry, true);
    }

    /// The states that the current question is about.
    pub fn lit(&self) -> &[StateId] {
        self.practice.entries().get(self.current).map_or(&[], |entry| &entry.blank.lit)
    }

    /// As in “5 right at once, 1 after a hint, 2 shown”.
    pub fn score(&self) -> String {
        let count = |is_it: fn(&Entry) -> bool| self.practice.entries().iter().filter(|entry| is_it(entry)).count();
        let counts = [
            (count(|entry| entry.progress == Progress::Solved && entry.hint.is_none()), "right at once"),
            (count(|entry| entry.progress == Progress::Solved && entry.hint.is_some()), "after a hint"),
            (count(|entry| entry.progress == Progress::Shown), "shown"),
        ];
        Vec::from_iter(counts.iter().filter(|count| count.0 > 0).map(|(count, how)| format!("{count} {how}")))
            .join(", ")
    }

    pub fn show(&mut self, ui: &mut Ui, step: usize) {
        let palette = Palette::of(ui.ctx());
        let entries: Vec<(usize, Entry)> = self.entries(step).map(|(at, entry)| (at, entry.clone())).collect();
        let width = entries
            .iter()
            .map(|(_, entry)| rich::width(ui, &entry.blank.prompt))
            .fold(0.0, f32::max)
            .min(ui.available_width() * 0.4);
        let frame = Frame::new()
            .stroke(Stroke::new(1.5, palette.accent))
            .corner_radius(8)
            .inner_margin(Margin::symmetric(10, 8));
        frame.show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 5.0;
            for entries in entries.chunk_by(|a, b| a.1.blank.task == b.1.blank.task) {
                rich::label(ui, &entries[0].1.blank.task, palette.text);
                for (at, entry) in entries {
                    let shown = ui.scope(|ui| self.show_entry(ui, *at, entry, width));
                    if shown.inner {
                        ui.scroll_to_rect(shown.response.rect.expand2(vec2(0.0, 44.0)), None);
                    }
                }
            }
        });
    }

    /// Returns whether it has just taken the keyboard.
    fn show_entry(&mut self, ui: &mut Ui, at: usize, entry: &Entry, width: f32) -> bool {
        let (palette, prompt) = (Palette::of(ui.ctx()), &entry.blank.prompt);
        let is_called = self.current == at && entry.progress == Progress::Open && std::mem::take(&mut self.wants_focus);
        ui.horizontal(|ui| {
            ui.allocate_ui_with_layout(
                vec2(width + 2.0, theme::CONTROL_HEIGHT),
                Layout::right_to_left(Align::Center),
                |ui| {
                    ui.set_min_width(width + 2.0);
                    rich::single_line(ui, prompt, palette.text);
                },
            );
            if entry.progress != Progress::Open {
                let (icon, color, how) = if entry.progress == Progress::Solved {
                    (Icon::Check, palette.good, "Right")
                } else {
                    (Icon::Info, palette.muted, "Shown")
                };
                widgets::icon(ui, icon, color);
                return widgets::name(
                    &rich::single_line(ui, &entry.blank.answer, palette.text),
                    format!("{how}: {prompt} {}", entry.blank.answer),
                );
            }
            let room = (ui.available_width() - 170.0).clamp(90.0, 320.0);
            let field =
                widgets::field(ui, Id::new(("entry", at)), &format!("Entry {prompt}"), &mut self.drafts[at], "", room);
            if is_called {
                field.request_focus();
            }
            self.current = if field.gained_focus() { at } else { self.current };
            let is_current = self.current == at;
            if widgets::entered(&field) || is_current && widgets::link(ui, "Check").clicked() {
                self.practice.submit(at, &self.drafts[at]);
            } else if is_current && widgets::link(ui, "Show me").clicked() {
                self.practice.reveal(at);
            } else {
                return;
            }
            let mut open =
                self.practice.entries().iter().enumerate().filter(|(_, other)| other.progress == Progress::Open);
            let next =
                open.clone().find(|(other, next)| *other >= at && next.step == entry.step).or_else(|| open.next());
            self.go_to(next.map_or(at, |next| next.0));
            ui.ctx().request_repaint();
        });
        if let Some(hint) = entry.hint.as_ref().filter(|_| entry.progress == Progress::Open) {
            ui.horizontal(|ui| {
                ui.add_space(width + 10.0);
                widgets::icon(ui, Icon::Close, palette.bad);
                rich::label(ui, hint, palette.bad);
            });
        }
        is_called
    }
}
