//! The middle of the window: one canvas, or a result beside its source.

use egui::{Id, Rect, Sense, Stroke, Ui};

use crate::window::App;
use crate::window::canvas::Turn;
use crate::window::commands::Command;
use crate::window::look::{Icon, Palette, widgets};
use crate::window::tab::TabId;

impl App {
    pub(super) fn show_stage(&mut self, ui: &mut Ui, takes_input: bool) {
        let rect = ui.available_rect_before_wrap();
        match self.workspace.pair() {
            None => self.show_canvas(ui, self.workspace.active().id, rect, takes_input),
            Some([left, right]) => {
                let halves = rect.split_left_right_at_fraction(0.5);
                self.show_canvas(ui, left, halves.0, takes_input);
                self.show_canvas(ui, right, halves.1, takes_input);
                ui.painter().vline(rect.center().x, rect.y_range(), Stroke::new(1.0, Palette::of(ui.ctx()).border));
            }
        }
        ui.advance_cursor_after_rect(rect);
    }

    fn show_canvas(&mut self, ui: &mut Ui, id: TabId, rect: Rect, takes_input: bool) {
        let (active, is_paired) = (self.workspace.active(), self.workspace.pair().is_some());
        let (is_active, cue) = (active.id == id, active.run_bar.cue());
        let has_source = active.source.is_some_and(|source| self.workspace.get(source).is_some());
        let Some(tab) = self.workspace.get_mut(id) else { return };
        if !is_active {
            tab.refresh();
            tab.run_bar.follow(ui.ctx(), cue, tab.history.document(), &tab.analysis);
        }
        let palette = Palette::of(ui.ctx());
        let mut highlight = tab.run_bar.highlight(&palette);
        highlight.extend(std::mem::take(&mut tab.inspector.pointed).into_iter().map(|item| (item, palette.warning)));
        let (title, has_working) = (tab.title.clone(), tab.viewer.is_some());
        tab.check_target(ui.ctx());
        tab.analysis.catch_up(ui.ctx());
        let (verdict, target) =
            (tab.run_bar.verdict(&palette).filter(|_| is_paired), tab.target_status(&palette).filter(|_| is_active));
        let mut mistake = None;
        let tools = |ui: &mut Ui| {
            if is_paired {
                let title: String = title.chars().take(28).collect();
                widgets::pill(ui, None, &title, if is_active { palette.text } else { palette.muted }, Sense::hover());
            }
            if let Some((icon, label, color)) = verdict {
                widgets::name(
                    &widgets::pill(ui, Some(icon), label, color, Sense::hover()),
                    format!("{title}: {label}"),
                );
            }
            if let Some((icon, label, color, word)) = target
                && widgets::pill(ui, Some(icon), &label, color, Sense::click()).clicked()
            {
                mistake = word;
                Command::ShowLanguage.send(ui.ctx());
            }

            let offers = [
                (is_active && has_working, Command::Working, Icon::Play, "Working"),
                (is_active && has_source && !is_paired, Command::SideBySide, Icon::Split, "Beside source"),
            ];
            for (_, command, icon, label) in offers.into_iter().filter(|offer| offer.0) {
                if widgets::pill(ui, Some(icon), label, palette.muted, Sense::click()).clicked() {
                    command.send(ui.ctx());
                }
            }
        };
        let turn =
            Turn { id: Id::new(("stage", id, tab.document().kind())), is_active, takes_input, highlight: &highlight };
        let revision = tab.history.revision();
        let was_pressed = match tab.document().kind() {
            _ if tab.document().is_too_large_to_draw() => tab.show_overview(ui, rect, &turn, tools),
            kind if kind.is_machine() => tab.surface(self.settings.snap_to_grid).show(ui, rect, &turn, tools),
            kind if kind.is_text() => tab.show_writing(ui, rect, &turn, tools),
            _ => tab.show_tiles(ui, rect, &turn, tools),
        };
        mistake.into_iter().for_each(|word| tab.run_bar.run(&word));
        // The panels were drawn before this edit.
        if tab.history.revision() != revision {
            ui.ctx().request_repaint();
        }
        if was_pressed {
            self.workspace.activate(ui.ctx(), id);
        }
    }
}
