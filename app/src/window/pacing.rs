//! Spreads a burst of input over frames.
//!
//! egui hands a frame all the events since the last one. If a click opens a text field, keys in the same frame would
//! miss it, so a fast typist on a slow machine would lose letters. Here they wait for the next frame.

use std::collections::VecDeque;

use egui::{Context, Event, Key, RawInput};

#[derive(Default)]
pub struct Pacer {
    waiting: VecDeque<Event>,
    /// Frames that must pass with no input, for a field that was asked for to appear and take the keyboard.
    rest: u8,
}

fn is_typing(event: &Event) -> bool {
    matches!(event, Event::Text(_) | Event::Key { pressed: true, .. } | Event::Paste(_) | Event::Copy | Event::Cut)
}

/// Whether what follows may be meant for another widget.
fn is_decisive(event: &Event) -> bool {
    match event {
        Event::Key { key, pressed: true, modifiers, .. } => {
            modifiers.command || matches!(key, Key::Enter | Key::Escape | Key::Tab | Key::F2 | Key::F6 | Key::Delete)
        }
        Event::Paste(_) | Event::Copy | Event::Cut => true,
        _ => false,
    }
}

impl Pacer {
    pub fn pace(&mut self, ctx: &Context, input: &mut RawInput) {
        self.waiting.extend(input.events.drain(..));
        let (mut has_clicked, mut has_typed) = (false, false);
        let resting = self.rest > 0;
        self.rest = self.rest.saturating_sub(1);
        while let Some(event) = self.waiting.front().filter(|_| !resting) {
            let is_click = matches!(event, Event::PointerButton { .. });
            if has_clicked && is_typing(event) || has_typed && is_click {
                break;
            }
            has_clicked |= is_click;
            has_typed |= is_typing(event);
            let ends_frame = is_decisive(event);
            input.events.extend(self.waiting.pop_front());
            if ends_frame {
                self.rest = 1;
                break;
            }
        }
        if !self.waiting.is_empty() {
            ctx.request_repaint();
        }
    }
}
