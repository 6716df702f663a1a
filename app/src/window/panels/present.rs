//! The view for a projector: the diagram or the working, the word and its tape or stack, and nothing else.

use deltapad_engine::Kind;
use egui::{
    Align2, Area, CentralPanel, Color32, Context, Event, Frame, Id, Key, LayerId, Margin, Order, Rect, Stroke, Ui,
    Vec2, ViewportCommand, vec2,
};

use super::run_bar::RunBar;
use super::transport::Motion;
use crate::window::commands::Command;
use crate::window::look::{Icon, Palette, theme, widgets};
use crate::window::{App, toasts};

/// The interface is scaled until the screen has about this room, so it looks the same at 1024×768 and at 4K.
const ROOM: Vec2 = Vec2::new(660.0, 480.0);
/// In seconds. The controls in the corner go once the pointer has rested this long.
const REST: f32 = 2.5;

impl App {
    pub(in crate::window) fn is_presenting(&self) -> bool {
        self.zoom_before_presenting.is_some()
    }

    pub(in crate::window) fn toggle_presenting(&mut self, ctx: &Context) {
        match self.zoom_before_presenting.take() {
            Some(zoom) => ctx.set_zoom_factor(zoom),
            None => {
                self.zoom_before_presenting = Some(ctx.zoom_factor());
                self.workspace.active_mut().run_bar.rewind();
                toasts::info(ctx, "Type a word and Enter  ·  Arrows or Space step  ·  Esc leaves");
            }
        }
        theme::set_projected(ctx, self.is_presenting());
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(self.is_presenting()));
        for tab in self.workspace.tabs_mut() {
            tab.canvas.selection.clear();
            tab.canvas.keeps_fitted = !tab.document().states().is_empty();
        }
    }

    /// Returns the room of the canvas.
    pub(super) fn show_presentation(&mut self, ui: &mut Ui, takes_input: bool) -> Rect {
        let ctx = ui.ctx().clone();
        let scales = ctx.content_rect().size() * ctx.zoom_factor() / ROOM;
        // Each scale sets all type anew, so it moves in steps.
        let zoom = ((scales.min_elem() * 8.0 + 0.01).floor() / 8.0).max(1.0);
        if zoom != ctx.zoom_factor() {
            ctx.set_zoom_factor(zoom);
            // Its place is known only in the old scale, until it moves again.
            ctx.input_mut(|input| input.pointer = egui::PointerState::default());
        }
        if takes_input {
            self.follow_presenter(&ctx);
        }
        self.show_presenter_aids(&ctx);
        let frame = Frame::new().fill(Palette::of(&ctx).panel);
        let tab = self.workspace.active_mut();
        tab.refresh();
        if let Some(viewer) = tab.working_mut() {
            return CentralPanel::no_frame().show(ui, |ui| viewer.show(ui, takes_input)).response.rect;
        }
        tab.show_exercise(ui, frame);
        tab.show_run_bar(ui, frame.inner_margin(Margin::symmetric(12, 9)));
        match tab.document().kind() {
            Kind::Grammar if tab.run_bar.is_engaged() => {
                let show = |ui: &mut Ui| tab.run_bar.show_derivation(ui, tab.history.document(), &tab.analysis);
                return CentralPanel::no_frame().show(ui, show).response.rect;
            }
            Kind::Pushdown if tab.run_bar.is_engaged() => tab.show_stacks(ui, frame),
            _ => {}
        }
        CentralPanel::no_frame().show(ui, |ui| self.show_stage(ui, takes_input)).response.rect
    }

    /// Takes the keys that step, before the canvas can. Typing with nothing selected starts a new word.
    fn follow_presenter(&mut self, ctx: &Context) {
        let (is_typing, is_in_word) = (ctx.text_edit_focused(), RunBar::has_keyboard(ctx));
        let tab = self.workspace.active_mut();
        let mut events = ctx.input_mut(|input| std::mem::take(&mut input.events));
        events.retain(|event| {
            match *event {
                Event::Key { key, pressed: true, modifiers, .. }
                    if modifiers.is_none() && (!is_typing || is_in_word) =>
                {
                    match key {
                        Key::ArrowDown => Command::StepForward.send(ctx),
                        Key::ArrowUp => Command::StepBack.send(ctx),
                        _ if is_typing => return true,
                        Key::ArrowRight | Key::Space => Command::StepForward.send(ctx),
                        Key::ArrowLeft => Command::StepBack.send(ctx),
                        Key::Home => tab.step(Motion::To(0)),
                        Key::End => tab.step(Motion::To(usize::MAX)),
                        Key::Escape if !tab.canvas.is_in_use() && !self.was_typing => Command::Present.send(ctx),
                        _ => return true,
                    }
                }
                Event::Text(ref text) if text == " " && !is_typing => {}
                Event::Text(ref text)
                    if !ctx.text_edit_focused()
                        && !RunBar::has_keyboard(ctx)
                        && !tab.canvas.is_in_use()
                        && tab.working().is_none() =>
                {
                    tab.run_bar.begin_word(ctx, text)
                }
                _ => return true,
            }
            false
        });
        ctx.input_mut(|input| input.events = events);
    }

    /// The ring round the pointer and, while that moves, the controls in the corner.
    fn show_presenter_aids(&self, ctx: &Context) {
        let Some(pointer) = ctx.pointer_hover_pos() else { return };
        if self.settings.pointer {
            let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::new("pointer")));
            painter.circle(
                pointer,
                20.0,
                Color32::from_rgba_unmultiplied(255, 210, 0, 70),
                Stroke::new(2.5, Color32::from_rgb(235, 130, 0)),
            );
        }
        let (area, rested) = (Id::new("presenter"), ctx.input(|input| input.pointer.time_since_last_movement()));
        if rested < REST {
            ctx.request_repaint_after_secs(REST - rested);
        } else if ctx.layer_id_at(pointer).is_none_or(|layer| layer.id != area) {
            return;
        }
        Area::new(area).anchor(Align2::RIGHT_TOP, vec2(-6.0, 4.0)).show(ctx, |ui| {
            widgets::card(ctx).inner_margin(1).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 0.0;
                    Command::StepBack.icon_button(ui, Icon::Back);
                    Command::Play.icon_button(ui, Icon::Play);
                    Command::StepForward.icon_button(ui, Icon::Forward);
                    Command::TogglePointer.icon_toggle(ui, Icon::Ring, self.settings.pointer);
                    Command::Palette.icon_button(ui, Icon::Search);
                    if widgets::icon_button(ui, Icon::Close, "Stop presenting").clicked() {
                        Command::Present.send(ctx);
                    }
                });
            });
        });
    }
}
