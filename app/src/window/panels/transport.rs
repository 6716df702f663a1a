//! The place in a sequence of steps, and the buttons and the slider that move it. Runs and workings share it.

use std::time::Duration;

use deltapad_engine::text::grouped;
use egui::{Context, RichText, Slider, Ui};

use crate::window::look::theme::SMALL_SIZE;
use crate::window::look::{Icon, widgets};

/// In seconds. A frame that comes later does not make up for the rest.
const LONGEST_FRAME: f64 = 0.1;

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    Back,
    Forward,
    PlayOrPause,
    To(usize),
}

#[derive(Default)]
pub struct Transport {
    /// `None` stays on the last step, however many there come to be.
    position: Option<usize>,
    last: usize,
    is_playing: bool,
    /// When the next step is due, in seconds.
    due: Option<f64>,
    /// The position that [`has_moved`](Self::has_moved) last saw.
    seen: Option<(usize, usize)>,
}

impl Transport {
    pub fn position(&self) -> usize {
        self.position.map_or(self.last, |position| position.min(self.last))
    }

    pub fn is_at_end(&self) -> bool {
        self.position() == self.last
    }

    pub fn set_length(&mut self, steps: usize) {
        self.last = steps.saturating_sub(1);
    }

    pub fn has_moved(&mut self) -> bool {
        let now = Some((self.position(), self.last));
        std::mem::replace(&mut self.seen, now) != now
    }

    pub fn apply(&mut self, motion: Motion) {
        let position = match motion {
            Motion::Back => self.position().saturating_sub(1),
            Motion::Forward => self.position() + 1,
            Motion::PlayOrPause if self.is_at_end() && !self.is_playing => 0,
            Motion::PlayOrPause => self.position(),
            Motion::To(position) => position,
        };
        self.position = (position < self.last).then_some(position);
        (self.is_playing, self.due) = (motion == Motion::PlayOrPause && !self.is_playing, None);
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing
    }

    /// While it plays, moves on every `seconds`.
    pub fn play(&mut self, ctx: &Context, seconds: f64) {
        self.play_to(ctx, seconds, self.last);
    }

    /// As [`play`](Self::play), but it pauses at `stop`. Where steps are quicker than frames, a frame makes several.
    pub fn play_to(&mut self, ctx: &Context, seconds: f64, stop: usize) {
        let now = ctx.input(|input| input.time);
        if let Some(due) = self.due.filter(|&due| self.is_playing && now >= due) {
            let steps = ((now - due) / seconds).min(LONGEST_FRAME / seconds) as usize;
            self.apply(Motion::To(self.position().saturating_add(steps).saturating_add(1).min(stop)));
            self.is_playing = self.position() < stop;
        }
        self.is_playing &= !self.is_at_end();
        if self.is_playing {
            ctx.request_repaint_after(Duration::from_secs_f64((*self.due.get_or_insert(now + seconds) - now).max(0.0)));
        }
    }

    /// `first` is the number by which the first step is called.
    pub fn show(&mut self, ui: &mut Ui, slider_width: f32, first: usize) {
        let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 0.0);
        let (is_at_start, is_at_end) = (self.position() == 0, self.is_at_end());
        let (play, label) = if self.is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        for (icon, label, motion, is_off) in [
            (Icon::First, "To the start", Motion::To(0), is_at_start),
            (Icon::Back, "Step back", Motion::Back, is_at_start),
            (play, label, Motion::PlayOrPause, self.last == 0),
            (Icon::Forward, "Step forward", Motion::Forward, is_at_end),
            (Icon::Last, "To the end", Motion::To(usize::MAX), is_at_end),
        ] {
            if ui.add_enabled_ui(!is_off, |ui| widgets::icon_button(ui, icon, label)).inner.clicked() {
                self.apply(motion);
            }
        }
        ui.add_space(gap);
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().slider_width) = (gap, slider_width.max(40.0));
        let mut position = self.position();
        let slider = ui.scope(|ui| {
            let accent = ui.visuals().hyperlink_color;
            ui.visuals_mut().selection.bg_fill = accent;
            ui.spacing_mut().interact_size.y = 16.0;
            ui.add(Slider::new(&mut position, 0..=self.last).show_value(false).smart_aim(false))
        });
        widgets::name(&slider.inner, "Step");
        if slider.inner.changed() {
            self.apply(Motion::To(position));
        }
        self.show_count(ui, first);
    }

    pub fn show_count(&self, ui: &mut Ui, first: usize) {
        ui.label(
            RichText::new(format!("{} / {}", grouped(self.position() + first), grouped(self.last + first)))
                .size(SMALL_SIZE)
                .weak(),
        );
    }
}
