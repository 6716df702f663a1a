//! Feeds the pointer's events to the gestures, one by one, so that a whole drag within one frame still counts.

use egui::{Event, Key, PointerButton, Pos2, Response, Ui};

use super::Surface;
use super::gesture::Gesture;

/// Presses this close to the border belong to the splitter of the panel beside it.
const BORDER: f32 = 4.0;
/// A drag past the border scrolls by this much of the overshoot each second.
const SCROLL_RATE: f32 = 8.0;

impl Surface<'_> {
    fn is_exposed(&self, ui: &Ui, position: Pos2) -> bool {
        self.canvas.view.rect.shrink(BORDER).contains(position)
            && ui.ctx().layer_id_at(position).is_none_or(|layer| layer == ui.layer_id())
            && !self.canvas.covered.iter().any(|rect| rect.contains(position))
    }

    /// Returns whether a button was pressed on the canvas.
    pub(super) fn follow_pointer(&mut self, ui: &Ui, response: &Response) -> bool {
        let (events, time, held) = ui.input(|input| (input.events.clone(), input.time, input.modifiers));
        let is_space_down = ui.input(|input| input.key_down(Key::Space)) && !ui.ctx().text_edit_focused();
        let mut was_pressed = false;
        for event in events {
            match event {
                Event::PointerMoved(position) => self.drag(position, held),
                Event::PointerButton { pos, button, pressed: true, modifiers } if self.is_exposed(ui, pos) => {
                    (was_pressed, self.canvas.pointer, self.canvas.keeps_fitted) = (true, pos, false);
                    self.canvas.animation = None;
                    if button != PointerButton::Primary {
                        self.cancel_gesture();
                    }
                    match button {
                        PointerButton::Primary if !is_space_down => self.press(pos, modifiers, time),
                        PointerButton::Primary | PointerButton::Middle => self.canvas.gesture = Gesture::Panning,
                        _ => self.aim_menu(pos),
                    }
                }
                Event::PointerButton { pos, pressed: false, modifiers, .. } if !self.canvas.gesture.is_idle() => {
                    self.drag(pos, modifiers);
                    self.release(pos, modifiers, time);
                    self.refresh();
                }
                Event::WindowFocused(false) => self.cancel_gesture(),
                _ => {}
            }
        }
        let hover = ui.input(|input| input.pointer.hover_pos()).filter(|&position| self.is_exposed(ui, position));
        self.canvas.hover = hover.filter(|_| self.canvas.gesture.is_idle()).map(|position| self.target_at(position));
        if let Some(position) = hover {
            self.scroll_and_zoom(ui, position);
        }
        if response.dragged() && !matches!(self.canvas.gesture, Gesture::Idle | Gesture::Panning) {
            self.scroll_past_border(ui);
        }
        was_pressed
    }

    /// Selects what a context menu is about.
    fn aim_menu(&mut self, position: Pos2) {
        self.canvas.menu_at = Some(self.canvas.view.world(position));
        match self.target_at(position).item() {
            Some(item) if self.canvas.selection.contains(&item) => {}
            item => self.canvas.selection = item.into_iter().collect(),
        }
    }

    fn scroll_and_zoom(&mut self, ui: &Ui, about: Pos2) {
        let (scroll, zoom) = ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
        if scroll != egui::Vec2::ZERO || zoom != 1.0 {
            self.canvas.view.pan(scroll);
            self.canvas.view.zoom_by(zoom.into(), about);
            self.canvas.keeps_fitted = false;
        }
    }

    fn scroll_past_border(&mut self, ui: &Ui) {
        let pointer = self.canvas.pointer;
        let overshoot = self.canvas.view.rect.clamp(pointer) - pointer;
        if overshoot != egui::Vec2::ZERO {
            let (seconds, modifiers) = ui.input(|input| (input.stable_dt.min(0.05), input.modifiers));
            self.canvas.view.pan(overshoot * SCROLL_RATE * seconds);
            self.drag(pointer, modifiers);
            ui.ctx().request_repaint();
        }
    }
}
