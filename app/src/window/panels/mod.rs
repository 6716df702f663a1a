//! The parts of the window around the canvas, and how they share the room.

mod chain;
mod derivation;
mod exercise;
mod graph;
mod menus;
pub mod overview;
mod present;
pub mod run_bar;
mod space_time;
mod stacks;
mod stage;
mod tab_bar;
mod tape;
mod tape_run;
mod tapes;
pub mod tiles;
pub mod transport;
mod tree;
pub mod working;
pub mod writing;

use deltapad_engine::Kind;
use egui::{CentralPanel, Frame, Margin, Panel, Rect, Ui};

pub use self::exercise::{Checked, mark_pill};
use self::run_bar::RunBar;
use super::App;
use super::inspector::Page;
use super::inspector::language::Candidate;
use super::look::Palette;
use super::tab::Tab;

/// Without it the canvas would be too narrow to draw on.
const NARROWEST_STAGE: f32 = 420.0;
const NARROWEST_PANEL: f32 = 310.0;

impl App {
    /// Returns the room of the canvas.
    pub(super) fn show_panels(&mut self, ui: &mut Ui, takes_input: bool) -> Rect {
        if self.is_presenting() {
            return self.show_presentation(ui, takes_input);
        }
        let frame = Frame::new().fill(Palette::of(ui.ctx()).panel);
        Panel::top("top").frame(frame.inner_margin(Margin { left: 8, right: 8, top: 5, bottom: 0 })).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            self.show_menus(ui);
            tab_bar::show(ui, &mut self.workspace);
        });
        if self.manual.is_open() {
            let widest = (ui.available_width() - NARROWEST_STAGE).max(NARROWEST_PANEL);
            let panel = Panel::left("manual").frame(frame.inner_margin(Margin::symmetric(12, 8))).default_size(410.0);
            panel.size_range(NARROWEST_PANEL..=widest).show(ui, |ui| self.manual.show(ui));
        }
        let others = self
            .workspace
            .tabs()
            .iter()
            .filter(|tab| tab.id != self.workspace.active().id && !tab.document().is_blank());
        let is_asked = self.workspace.active().inspector.page == Page::Language;
        let candidates: Vec<Candidate> = others
            .filter(|_| is_asked)
            .map(|tab| Candidate { title: tab.title.clone(), document: tab.document().clone() })
            .collect();
        let tab = self.workspace.active_mut();
        tab.refresh();
        if let Some(viewer) = tab.working_mut() {
            return CentralPanel::no_frame().show(ui, |ui| viewer.show(ui, takes_input)).response.rect;
        }
        // In a narrow window the side panel makes way for the manual.
        if self.settings.inspector && ui.available_width() >= NARROWEST_STAGE + NARROWEST_PANEL {
            let widest = ui.available_width() - NARROWEST_STAGE;
            let panel = Panel::right("inspector").frame(frame).default_size(350.0).size_range(NARROWEST_PANEL..=widest);
            panel.show(ui, |ui| tab.show_inspector(ui, &candidates));
            tab.refresh();
        }
        tab.show_exercise(ui, frame);
        tab.show_run_bar(ui, frame.inner_margin(Margin::symmetric(12, 9)));
        if tab.run_bar.shows_tree {
            let height = ui.available_height();
            let panel = Panel::bottom("tree").frame(Frame::NONE).resizable(true).default_size(height * 0.5);
            panel
                .size_range(120.0..=(height - 100.0).max(120.0))
                .show(ui, |ui| tab.run_bar.show_tree(ui, tab.history.document(), &tab.analysis));
        }
        match tab.document().kind() {
            Kind::Grammar if tab.run_bar.is_engaged() => {
                let height = ui.available_height();
                let panel = Panel::bottom("derivation").frame(Frame::NONE).resizable(true).default_size(height * 0.56);
                panel
                    .size_range(160.0..=(height - 120.0).max(160.0))
                    .show(ui, |ui| tab.run_bar.show_derivation(ui, tab.history.document(), &tab.analysis));
            }
            Kind::Pushdown if tab.run_bar.is_engaged() => tab.show_stacks(ui, frame),
            Kind::Turing if tab.run_bar.shows_space_time => {
                let panel =
                    Panel::right("space-time").frame(frame.inner_margin(10)).resizable(true).default_size(330.0);
                panel.size_range(240.0..=(ui.available_width() - 160.0).max(240.0)).show(ui, |ui| {
                    ui.set_min_size(ui.available_size());
                    tab.run_bar.show_space_time(ui);
                });
            }
            _ => tab.run_bar.derivation.forget(),
        }
        CentralPanel::no_frame().show(ui, |ui| self.show_stage(ui, takes_input)).response.rect
    }
}

impl Tab {
    fn show_run_bar(&mut self, ui: &mut Ui, frame: Frame) {
        Panel::bottom("run bar").frame(frame).resizable(false).show(ui, |ui| {
            let breakpoints = self.canvas.breakpoints(self.history.document());
            self.run_bar.show(ui, self.history.document(), &self.analysis, &breakpoints);
        });
        // A selection could be taken for a state that the run lights.
        if RunBar::has_keyboard(ui.ctx()) {
            self.canvas.selection.clear();
        }
    }

    fn show_stacks(&self, ui: &mut Ui, frame: Frame) {
        let panel = Panel::right("stacks").frame(frame).resizable(false);
        panel
            .exact_size(stacks::WIDTH * self.document().stack_count() as f32)
            .show(ui, |ui| self.run_bar.show_stacks(ui));
    }
}
