//! The bar under the canvas: a word, its verdict at once, and the run to step through.

use deltapad_engine::diagram::Item;
use deltapad_engine::document::Class;
use deltapad_engine::run::{Branch, Run, Trace, Verdict};
use deltapad_engine::text::{Text, counted};
use deltapad_engine::{Budget, Document, Kind, Result, StateId};
use egui::{Align, Color32, Context, Id, Key, Layout, Rect, Sense, Ui, UiBuilder, vec2};

use super::transport::{Motion, Transport};
use super::{derivation::DerivationView, space_time::SpaceTimeView, stacks, tape, tape_run::TapeRun, tree::TreeView};
use crate::window::analysis::Analysis;
use crate::window::canvas::Highlight;
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::toasts;

const FIELD: &str = "word";
const SECONDS_PER_STEP: f64 = 0.7;
const DETAIL_HEIGHT: f32 = 100.0;

/// An enumerator is run until it has printed this many words.
const WORDS: usize = 30;
/// “Keep going” gives this many times the steps.
const MORE: usize = 10;

/// All that a run depends on.
#[derive(Clone, Default, PartialEq)]
pub struct Question {
    stamp: u64,
    word: String,
    takes_numbers: bool,
    /// The moves that were picked by hand.
    branch: Branch,
    /// How often it was told to keep going.
    extensions: u32,
}

impl Question {
    fn answer(&self, document: &Document, budget: &Budget) -> Result<Trace> {
        let factor = MORE.saturating_pow(self.extensions);
        let runner = document.runner()?.with_more_steps(factor);
        if self.word.is_empty() && document.tapes().is_some_and(|tapes| tapes.is_enumerator) {
            return runner.enumerate(WORDS.saturating_mul(factor), budget);
        }
        let word = if self.takes_numbers { document.unary().encode(&self.word)? } else { self.word.clone() };
        runner.trace_along(&runner.alphabet().read_word(&word), &self.branch, budget)
    }
}

/// What one bar passes to the bar of the tab beside it, so that both machines run in step.
pub struct Cue {
    word: String,
    is_engaged: bool,
    position: usize,
}

#[derive(Default)]
pub struct RunBar {
    pub word: String,
    pub shows_tree: bool,
    pub shows_space_time: bool,
    /// Whether a run is on show. An empty field runs the empty word only while it has the keyboard, but a Turing
    /// machine, which often starts on a blank tape, runs until that is ended.
    is_engaged: bool,
    wants_focus: bool,
    transport: Transport,
    /// Whether numbers are typed for a Turing machine, and not its word; `None` until the user has chosen.
    takes_numbers: Option<bool>,
    question: Question,
    trace: Latest<Question, Trace>,
    /// Where to stand once the trace of a new branch is there.
    resume_at: Option<usize>,
    tree: TreeView,
    tape_run: TapeRun,
    space_time: SpaceTimeView,
    pub derivation: DerivationView,
}

pub fn has_tree(kind: Kind) -> bool {
    matches!(kind, Kind::Finite | Kind::Pushdown | Kind::Turing)
}

/// The icon, the word and the colour for how a run ended.
fn verdict(run: &Run, palette: &Palette) -> (Icon, &'static str, Color32) {
    match run.verdict {
        Verdict::Accept => (Icon::Check, "Accepted", palette.good),
        Verdict::Reject if run.loops => (Icon::Close, "Loops for ever", palette.bad),
        Verdict::Reject => (Icon::Close, "Rejected", palette.bad),
        Verdict::Done => (Icon::Check, "Done", palette.good),
        Verdict::Stuck => (Icon::Close, "Stuck", palette.bad),
        _ => (Icon::Warning, "Unknown", palette.warning),
    }
}

impl RunBar {
    pub fn has_keyboard(ctx: &Context) -> bool {
        ctx.memory(|memory| memory.has_focus(Id::new(FIELD)))
    }

    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    pub fn is_at_end(&self) -> bool {
        self.is_engaged && self.transport.is_at_end()
    }

    /// Goes to the start of the run, even of one that is still being worked out.
    pub fn rewind(&mut self) {
        self.resume_at = Some(0);
    }

    /// Starts a new word with `text`, and goes on typing there.
    pub fn begin_word(&mut self, ctx: &Context, text: &str) {
        text.clone_into(&mut self.word);
        widgets::select(ctx, Id::new(FIELD), text.chars().count()..text.chars().count());
        ctx.memory_mut(|memory| memory.request_focus(Id::new(FIELD)));
        self.rewind();
    }

    /// Runs `word`, which may be empty.
    pub fn run(&mut self, word: &str) {
        self.word = if word.is_empty() { deltapad_engine::text::empty_word() } else { word }.to_owned();
        self.takes_numbers = Some(false);
        self.transport.apply(Motion::To(usize::MAX));
    }

    fn takes_numbers(&self, document: &Document) -> bool {
        document
            .tapes()
            .is_some_and(|tapes| self.takes_numbers.unwrap_or(tapes.numbers.is_some()) && !tapes.is_enumerator)
    }

    /// The word that is run, which numbers stand for.
    pub fn input(&self, document: &Document) -> String {
        self.takes_numbers(document)
            .then(|| document.unary().encode(&self.word).ok())
            .flatten()
            .unwrap_or_else(|| self.word.clone())
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.trace.get()?.as_ref().ok()
    }

    pub fn step(&mut self, motion: Motion) {
        match motion {
            _ if !self.is_engaged => self.focus(),
            // The verdict is shown first, so the first step goes to the start.
            Motion::Forward if self.transport.is_at_end() => self.transport.apply(Motion::To(0)),
            _ => self.transport.apply(motion),
        }
    }

    /// How the run that is on show ends.
    pub fn verdict(&self, palette: &Palette) -> Option<(Icon, &'static str, Color32)> {
        Some(verdict(&self.trace()?.run, palette))
    }

    pub fn cue(&self) -> Cue {
        let position = if self.transport.is_at_end() { usize::MAX } else { self.transport.position() };
        Cue { word: self.word.clone(), is_engaged: self.is_engaged, position }
    }

    pub fn follow(&mut self, ctx: &Context, cue: Cue, document: &Document, analysis: &Analysis) {
        (self.word, self.is_engaged) = (cue.word, cue.is_engaged);
        self.update(ctx, document, analysis);
        self.transport.apply(Motion::To(cue.position));
    }

    fn update(&mut self, ctx: &Context, document: &Document, analysis: &Analysis) {
        if !self.is_engaged {
            (self.trace, self.tape_run) = (Latest::default(), std::mem::take(&mut self.tape_run).at_rest());
            return;
        }
        let (stamp, takes_numbers) = (analysis.stamp, self.takes_numbers(document));
        if (self.question.stamp, &self.question.word, self.question.takes_numbers) != (stamp, &self.word, takes_numbers)
        {
            self.question = Question { stamp, word: self.word.clone(), takes_numbers, ..Question::default() };
        }
        self.trace.update(ctx, self.question.clone(), || {
            let (document, question) = (document.clone(), self.question.clone());
            move |budget| question.answer(&document, budget)
        });
        let trace = self.trace.get().and_then(|trace| trace.as_ref().ok());
        if let Some(trace) = trace {
            self.transport
                .set_length(trace.simulation().map_or(trace.frames.len(), |simulation| simulation.steps() + 1));
            self.resume_at.take().into_iter().for_each(|position| self.transport.apply(Motion::To(position)));
        }
        self.tape_run.update(ctx, &self.question, trace.and_then(Trace::simulation), self.transport.position());
    }

    /// The states that the machine is in and the edges that it has just taken; at the end, in the verdict's colour.
    pub fn highlight(&self, palette: &Palette) -> Highlight {
        let Some(Ok(trace)) = self.trace.get() else { return Highlight::new() };
        if let Some(simulation) = trace.simulation() {
            let Some(now) = self.tape_run.now() else { return Highlight::new() };
            let color = if now.step() == simulation.steps() { verdict(&trace.run, palette).2 } else { palette.accent };
            return now
                .edge()
                .map(|edge| (Item::Edge(edge), palette.accent))
                .into_iter()
                .chain([(Item::State(now.state()), color)])
                .collect();
        }
        let position = self.transport.position();
        let frame = &trace.frames[position];
        let is_over = self.transport.is_at_end() && !trace.cut;
        let color =
            if is_over { verdict(trace.branch.as_ref().unwrap_or(&trace.run), palette).2 } else { palette.accent };
        // Where no move is left, the states that lacked one are shown.
        let is_stuck = position > 0 && frame.edges.is_empty();
        let states = if is_stuck { &trace.frames[position - 1].states } else { &frame.states };
        let edges = frame.edges.iter().map(|&edge| (Item::Edge(edge), palette.accent));
        edges.chain(states.iter().map(|&state| (Item::State(state), color))).collect()
    }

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
                    rich::single_line(ui, &trace.branch.as_ref().unwrap_or(&trace.run).reason, palette.text);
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
            .show(right, |ui| super::chain::of_trace(ui, trace, &mut self.transport));
    }

    /// Whether a run is on show that has stacks, or a derivation, to show beside the document.
    pub fn is_engaged(&self) -> bool {
        self.is_engaged
    }

    pub fn show_stacks(&self, ui: &mut Ui) {
        if let Some(Ok(trace)) = self.trace.get() {
            stacks::show(ui, &trace.stacks(self.transport.position()));
        }
    }

    pub fn show_derivation(&mut self, ui: &mut Ui, document: &Document, analysis: &Analysis) {
        let trace = self.trace.get().and_then(|trace| trace.as_ref().ok());
        self.derivation.show(ui, document, (analysis.stamp, self.word.clone()), trace, &mut self.transport);
    }

    pub fn show_tree(&mut self, ui: &mut Ui, document: &Document, analysis: &Analysis) {
        self.shows_tree &= has_tree(document.kind());
        self.tree.show(ui, document, (analysis.stamp, self.input(document)), self.transport.position());
    }

    pub fn show_space_time(&mut self, ui: &mut Ui) {
        let simulation = self.trace.get().and_then(|trace| trace.as_ref().ok()?.simulation());
        self.space_time.show(ui, &self.question, simulation, &mut self.transport);
    }
}
