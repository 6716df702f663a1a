//! Stepping a Turing machine: its speed and breakpoints, its tapes, the ⊢ chain, and what it has put out.

use deltapad_engine::run::{Simulation, Snapshot, Trace};
use deltapad_engine::text::{Text, grouped};
use deltapad_engine::{Document, StateId};
use egui::{Context, RichText, ScrollArea, Sense, Ui, UiBuilder, vec2};

use super::run_bar::Question;
use super::transport::{Motion, Transport};
use super::{chain, tape::TITLE_WIDTH, tapes};
use crate::window::job::Latest;
use crate::window::look::theme::SMALL_SIZE;
use crate::window::look::{Palette, rich, widgets};

/// In steps a second. The last is so high that the next frame is at the next stop.
const SPEEDS: [(u64, &str); 5] = [(2, "2/s"), (10, "10/s"), (100, "100/s"), (10_000, "10k/s"), (u64::MAX, "Full")];
const LINES_KEPT: usize = 200;

/// How many symbols a line of the chain has on each side of a head, over all heads.
const REACH: usize = 14;
const MOST_WORDS_SHOWN: usize = 200;

/// The machine at one step, and the chain that led there.
#[derive(Clone)]
struct View {
    now: Snapshot,
    lines: Vec<Text>,
}

#[derive(Default)]
pub struct TapeRun {
    /// Its place in [`SPEEDS`].
    speed: usize,
    view: Latest<(Question, usize), View>,
    /// The last view that there was. It stays on show while the next is replayed, so that nothing flickers.
    shown: Option<(Question, View)>,
    /// The step from which it is playing.
    origin: Option<usize>,
    stop: Latest<(Question, usize, Vec<StateId>), usize>,
}

impl TapeRun {
    /// It lets go of the run, and keeps the speed.
    pub fn at_rest(self) -> Self {
        Self { speed: self.speed, ..Self::default() }
    }

    pub fn now(&self) -> Option<&Snapshot> {
        self.shown.as_ref().map(|(_, view)| &view.now)
    }

    pub fn update(&mut self, ctx: &Context, question: &Question, simulation: Option<&Simulation>, position: usize) {
        self.shown.take_if(|(old, _)| old != question);
        let Some(simulation) = simulation else { return };
        // A replay that is under way is waited for, or quick playing would cancel every one.
        let position =
            self.view.key().filter(|(old, _)| old == question && self.view.is_busy()).map_or(position, |key| key.1);
        self.view.update(ctx, (question.clone(), position), || {
            let (simulation, mut lines) = (simulation.clone(), Vec::new());
            move |budget| {
                let line = |now: &Snapshot| lines.push(now.line((REACH / now.heads().len()).max(4)));
                let now = simulation.replay(position.saturating_sub(LINES_KEPT - 1)..=position, budget, line)?;
                Ok(View { now, lines })
            }
        });
        if let Some(Ok(view)) = self.view.get().filter(|_| self.now().is_none_or(|now| now.step() != position)) {
            self.shown = Some((question.clone(), view.clone()));
            ctx.request_repaint();
        }
    }

    /// Plays as far as the next step that enters one of `breakpoints`.
    pub fn play(
        &mut self,
        ctx: &Context,
        question: &Question,
        simulation: &Simulation,
        transport: &mut Transport,
        breakpoints: &[StateId],
    ) {
        self.origin = transport.is_playing().then(|| self.origin.unwrap_or(transport.position()));
        let Some(origin) = self.origin else { return };
        self.stop.update(ctx, (question.clone(), origin, breakpoints.to_vec()), || {
            let (simulation, states, from) = (simulation.clone(), breakpoints.to_vec(), transport.position());
            move |budget| simulation.next_stop(from, &states, budget)
        });
        if let Some(&Ok(stop)) = self.stop.get() {
            transport.play_to(ctx, 1.0 / SPEEDS[self.speed].0 as f64, stop);
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        trace: Option<&Trace>,
        transport: &mut Transport,
        takes_numbers: bool,
    ) {
        let Some(settings) = document.tapes() else { return };
        let seconds = if transport.is_playing() { (0.6 / SPEEDS[self.speed].0 as f32).min(0.2) } else { 0.14 };
        if Palette::of(ui.ctx()).is_projected {
            let room = ScrollArea::vertical()
                .max_height(ui.ctx().content_rect().height() * 0.45)
                .min_scrolled_height(tapes::height(settings).min(200.0));
            room.show(ui, |ui| match self.now() {
                Some(now) => tapes::show(ui, now, seconds),
                None => ui.add_space(tapes::height(settings)),
            });
            if let Some((trace, now)) = trace.zip(self.now()).filter(|_| settings.is_enumerator) {
                ui.horizontal(|ui| show_printed(ui, trace, now.step(), transport));
            }
            return;
        }
        ui.horizontal_wrapped(|ui| {
            let speeds: Vec<(usize, &str)> = SPEEDS.iter().map(|speed| speed.1).enumerate().collect();
            widgets::segmented(ui, &mut self.speed, &speeds);
            transport.show(ui, (ui.available_width() - 330.0).min(420.0), 0);
        });
        let (_, room) = ui.allocate_space(vec2(
            ui.available_width(),
            tapes::height(settings).max(3.0 * chain::LINE_HEIGHT + 6.0).min(ui.ctx().content_rect().height() * 0.4),
        ));
        let (left, right) = room.split_left_right_at_fraction(if settings.heads > 2 { 0.5 } else { 0.62 });
        if let Some((_, view)) = &self.shown {
            let left = &mut ui.new_child(UiBuilder::new().max_rect(left.with_max_x(left.right() - 12.0)));
            ScrollArea::vertical().id_salt("tapes").show(left, |ui| tapes::show(ui, &view.now, seconds));
            let right = &mut ui.new_child(UiBuilder::new().max_rect(right));
            widgets::card(ui.ctx()).inner_margin(2).show(right, |ui| show_chain(ui, view, transport));
        }
        ui.horizontal(|ui| {
            ui.set_min_height(26.0);
            match trace.zip(self.now()) {
                Some((trace, now)) if settings.is_enumerator => show_printed(ui, trace, now.step(), transport),
                Some((trace, _)) => show_output(ui, document, trace, takes_numbers),
                None => {}
            }
        });
    }
}

fn title(ui: &mut Ui, text: &str) {
    let title = ui.label(RichText::new(text).size(SMALL_SIZE).weak());
    ui.add_space((TITLE_WIDTH - title.rect.width() - ui.spacing().item_spacing.x).max(0.0));
}

fn show_output(ui: &mut Ui, document: &Document, trace: &Trace, takes_numbers: bool) {
    let (palette, run) = (Palette::of(ui.ctx()), &trace.run);
    if !run.has_result() {
        return;
    }
    if takes_numbers {
        title(ui, "Result");
        let numbers = document.numbers_in(&run.output).into_iter().take(20).map(grouped).collect::<Vec<_>>().join("; ");
        widgets::name(&widgets::pill(ui, None, &numbers, palette.accent, Sense::hover()), format!("Result: {numbers}"));
    }
    title(ui, "Output");
    let output = Text::word(&run.output);
    widgets::name(&rich::single_line(ui, &output, palette.text), format!("Output: {output}"));
    if run.output.len() > 20 {
        widgets::muted(ui, format!("{} symbols", grouped(run.output.len())));
        if widgets::link(ui, "Copy").clicked() {
            ui.ctx().copy_text(run.output_text());
        }
    }
}

/// The words printed so far. A click goes to the step that printed one.
fn show_printed(ui: &mut Ui, trace: &Trace, step: usize, transport: &mut Transport) {
    let all = trace.simulation().map_or(&[][..], Simulation::printed);
    let printed = &all[..all.partition_point(|word| word.0 <= step)];
    title(ui, "Printed");
    ScrollArea::horizontal().id_salt("printed").show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (at, word) in &printed[printed.len().saturating_sub(MOST_WORDS_SHOWN)..] {
            let (text, palette) = (Text::word(word), Palette::of(ui.ctx()));
            if widgets::chip(
                ui,
                &text,
                if *at == step { palette.accent } else { palette.muted },
                &format!("Printed {text}"),
            )
            .clicked()
            {
                transport.apply(Motion::To(*at));
            }
        }
    });
}

fn show_chain(ui: &mut Ui, view: &View, transport: &mut Transport) {
    let (id, last) = (ui.id(), view.now.step());
    let (first, has_moved) = (
        last + 1 - view.lines.len(),
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, usize::MAX), last)) != last,
    );
    chain::show(ui, first..=last, has_moved, |step, _| view.lines[step - first].clone(), transport);
}
