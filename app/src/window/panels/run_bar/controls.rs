//! What the run bar shows: the word, its verdict, and the steps.

use deltapad_engine::document::Class;
use deltapad_engine::run::{Branch, Trace, Verdict};
use deltapad_engine::text::{Text, counted};
use deltapad_engine::{Document, Kind, StateId};
use egui::{Align, Id, Key, Layout, Rect, Sense, Ui, UiBuilder, vec2};

use crate::window::analysis::Analysis;
use crate::window::commands::Command;
use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::panels::transport::Motion;
use crate::window::panels::{derivation::DerivationView, stacks, tape};
use crate::window::toasts;

use super::{FIELD, RunBar, SECONDS_PER_STEP, has_tree, verdict};

const DETAIL_HEIGHT: f32 = 100.0;

impl RunBar {
    /// A Turing machine that is played pauses on entering one of `breakpoints`.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, analysis: &Analysis, breakpoints: &[StateId]) {
        ui.horizontal(|ui| {
            self.show_field(ui, document);
            self.update(ui.ctx(), document, analysis);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if Palette::of(ui.ctx()).is_projected {
                    self.is_engaged.then(|| self.transport.show_count(ui, 0));
                } else if !self.word.is_empty() || self.is_engaged && document.kind() == Kind::Turing {
                    self.show_offers(ui, document, analysis);
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.show_verdict(ui, document));
            });
        });
        let (takes_numbers, trace) =
            (self.takes_numbers(document), self.trace.get().and_then(|trace| trace.as_ref().ok()));
        match trace.and_then(Trace::simulation) {
            Some(simulation) => {
                self.tape_run.play(ui.ctx(), &self.question, simulation, &mut self.transport, breakpoints)
            }
            None => self.transport.play(ui.ctx(), SECONDS_PER_STEP),
        }
        if !self.is_engaged || !document.kind().is_machine() || matches!(self.trace.get(), Some(Err(_))) {
            return;
        }
        if document.kind() == Kind::Turing {
            self.tape_run.update(
                ui.ctx(),
                &self.question,
                trace.and_then(Trace::simulation),
                self.transport.position(),
            );
            let position = self.transport.position();
            self.tape_run.show(ui, document, trace, &mut self.transport, takes_numbers);
            if self.transport.position() != position {
                ui.ctx().request_repaint();
            }
        } else if let Some(trace) = trace.filter(|_| Palette::of(ui.ctx()).is_projected) {
            tape::show(ui, trace, self.transport.position(), document.kind().has_output())
                .into_iter()
                .for_each(|position| self.transport.apply(Motion::To(position)));
        } else if !Palette::of(ui.ctx()).is_projected {
            let (_, room) = ui.allocate_space(vec2(ui.available_width(), DETAIL_HEIGHT));
            self.show_steps(ui, room, document.kind());
        }
    }

    fn show_field(&mut self, ui: &mut Ui, document: &Document) {
        let id = Id::new(FIELD);
        if std::mem::take(&mut self.wants_focus) {
            widgets::select(ui.ctx(), id, 0..self.word.chars().count());
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let (mut takes_numbers, is_enumerator) =
            (self.takes_numbers(document), document.tapes().is_some_and(|tapes| tapes.is_enumerator));
        let what = match document.kind() {
            Kind::Pcp => "Lay tiles by number",
            _ if is_enumerator => "Run, or wait for a word",
            _ if takes_numbers => "Numbers, as in 3, 4",
            _ => "Run a word",
        };
        let hint = format!("{what}  ({})", Command::TypeWord.keys(ui.ctx()));
        let field = widgets::field(
            ui,
            id,
            "Word",
            &mut self.word,
            &hint,
            (ui.available_width() * if document.kind() == Kind::Turing { 0.18 } else { 0.26 }).clamp(150.0, 300.0),
        );
        let is_projected = Palette::of(ui.ctx()).is_projected;
        if document.kind() == Kind::Turing
            && !is_enumerator
            && !is_projected
            && widgets::segmented(ui, &mut takes_numbers, &[(false, "Word"), (true, "Numbers")])
        {
            self.takes_numbers = Some(takes_numbers);
            self.focus();
        }
        if field.changed() {
            self.transport.apply(Motion::To(usize::MAX));
            self.resume_at = is_projected.then_some(0);
        }
        if widgets::entered(&field) && is_projected {
            // The field lets go of the keyboard, so that the arrows and Space step.
            self.word += if self.word.is_empty() && document.kind() != Kind::Turing {
                deltapad_engine::text::empty_word()
            } else {
                ""
            };
            self.rewind();
        } else if widgets::entered(&field) {
            field.request_focus();
            self.step(if ui.input(|input| input.modifiers.shift) { Motion::Back } else { Motion::Forward });
        }
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
            self.word.truncate(if is_projected { self.word.len() } else { 0 });
            self.is_engaged &= document.kind() != Kind::Turing;
        }
        let is_engaged = !self.word.is_empty()
            || self.shows_tree
            || self.shows_space_time
            || self.is_engaged && document.kind() == Kind::Turing
            || self.derivation.is_by_hand()
            || ui.memory(|memory| memory.has_focus(id));
        if std::mem::replace(&mut self.is_engaged, is_engaged) != is_engaged {
            ui.ctx().request_repaint();
        }
    }

    fn show_offers(&mut self, ui: &mut Ui, document: &Document, analysis: &Analysis) {
        ui.spacing_mut().item_spacing.x = 2.0;
        if widgets::icon_button(ui, Icon::Close, "End the run").clicked() {
            (self.word, self.shows_tree, self.derivation) = (String::new(), false, DerivationView::default());
            (self.shows_space_time, self.is_engaged) = (false, false);
            ui.ctx().request_repaint();
        }
        if self.question.branch != Branch::default() && widgets::link(ui, "Forget my choices").clicked() {
            self.question.branch = Branch::default();
            ui.ctx().request_repaint();
        }
        if widgets::link(ui, "Keep as test").clicked() {
            Command::AddTest.send(ui.ctx());
        }
        let is_turing = document.kind() == Kind::Turing;
        if is_turing && widgets::link(ui, "Space-time").clicked() {
            Command::SpaceTime.send(ui.ctx());
        }
        if has_tree(document.kind())
            && (!is_turing || analysis.review.class == Class::Ntm || self.shows_tree)
            && widgets::link(ui, if self.shows_tree { "Hide tree" } else { "Show tree" }).clicked()
        {
            Command::Tree.send(ui.ctx());
        }
        ui.spacing_mut().item_spacing.x = 8.0;
    }

    fn show_verdict(&mut self, ui: &mut Ui, document: &Document) {
        let palette = Palette::of(ui.ctx());
        match self.trace.get() {
            None if self.trace.is_busy() => {
                ui.spinner();
                (self.trace.steps_made() > 0)
                    .then(|| widgets::muted(ui, format!("{} so far", counted(self.trace.steps_made(), "step"))));
            }
            None => {}
            Some(Err(error)) => {
                widgets::pill(ui, Some(Icon::Warning), "Cannot run", palette.warning, Sense::hover());
                ui.add(egui::Label::new(toasts::sentence(&error.to_string())).truncate());
            }
            // A class should not read the end before it gets there.
            Some(Ok(_)) if palette.is_projected && !self.transport.is_at_end() => {}
            Some(Ok(trace)) => {
                let (icon, label, color) = match document.lay(&self.word) {
                    Ok(row) if row.is_solution() => (Icon::Check, "A solution", palette.good),
                    Ok(row) if row.is_sound() => (Icon::Info, "Not yet", palette.accent),
                    Ok(_) => (Icon::Close, "No match", palette.bad),
                    Err(_) => verdict(&trace.run, &palette),
                };
                widgets::pill(ui, Some(icon), label, color, Sense::hover());
                if trace.simulation().is_some()
                    && trace.run.verdict == Verdict::Unknown
                    && widgets::link(ui, "Keep going").on_hover_text("Go ten times as far").clicked()
                {
                    self.question.extensions += 1;
                    self.transport.apply(Motion::To(usize::MAX));
                    ui.ctx().request_repaint();
                }
                if document.kind().has_output() {
                    ui.label("Output");
                    rich::single_line(ui, &Text::word(&trace.run.output), palette.text);
                }
                if let Some(branch) = &trace.branch {
                    let (icon, label, color) = verdict(branch, &palette);
                    widgets::pill(
                        ui,
                        Some(icon),
                        &format!("This branch: {}", label.to_lowercase()),
                        color,
                        Sense::hover(),
                    );
                }
                if trace.run.verdict != Verdict::Done || trace.simulation().is_some() {
                    rich::lines(ui, &trace.branch.as_ref().unwrap_or(&trace.run).reason, palette.text, 2);
                }
            }
        }
    }

    fn show_steps(&mut self, ui: &mut Ui, room: Rect, kind: Kind) {
        let has_output = kind.has_output();
        let Some(Ok(trace)) = self.trace.get() else { return };
        let (left, right) = room.split_left_right_at_fraction(0.46);
        let left = &mut ui.new_child(UiBuilder::new().max_rect(left.with_max_x(left.right() - 16.0)));
        left.horizontal(|ui| self.transport.show(ui, ui.available_width() - 215.0, 0));
        if let Some(position) = tape::show(left, trace, self.transport.position(), has_output) {
            self.transport.apply(Motion::To(position));
        }
        if trace.cut && !has_output {
            widgets::muted(left, "Only the first steps are kept. The verdict is for the whole word.");
        } else if kind == Kind::Pushdown
            && let Some(choice) = stacks::show_choices(left, trace, self.transport.position())
        {
            if choice.is_taken {
                self.transport.apply(Motion::Forward);
            } else {
                self.question.branch = trace.taking(&choice);
                self.resume_at = Some(self.transport.position() + 1);
            }
            ui.ctx().request_repaint();
        }
        let right = &mut ui.new_child(UiBuilder::new().max_rect(right));
        widgets::card(ui.ctx())
            .inner_margin(2)
            .show(right, |ui| crate::window::panels::chain::of_trace(ui, trace, &mut self.transport));
    }
}
