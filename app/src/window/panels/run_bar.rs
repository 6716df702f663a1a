//! The bar under the canvas: a word, its verdict at once, and the run to step through.

use deltapad_engine::diagram::Item;
use deltapad_engine::run::{Branch, Run, Trace, Verdict};
use deltapad_engine::text::Text;
use deltapad_engine::{Document, Kind};
use egui::{
    Align, Color32, Context, Id, Key, Layout, Rect, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo, WidgetType, vec2,
};

use super::transport::{Motion, Transport};
use super::{derivation::DerivationView, stacks, tape, tree::TreeView};
use crate::window::canvas::Highlight;
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::tab::Analysis;
use crate::window::toasts;

const FIELD: &str = "word";
const SECONDS_PER_STEP: f64 = 0.7;
const DETAIL_HEIGHT: f32 = 100.0;
const LINE_HEIGHT: f32 = 24.0;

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
    /// Whether a run is on show. An empty field runs the empty word only while it has the keyboard.
    is_engaged: bool,
    wants_focus: bool,
    transport: Transport,
    /// Keyed by the machine's stamp, the word and the branch.
    trace: Latest<(u64, String, Branch), Trace>,
    /// The moves that were picked by hand, for the machine with this stamp and this word.
    branch: Option<((u64, String), Branch)>,
    /// Where to stand once the trace of a new branch is there.
    resume_at: Option<usize>,
    tree: TreeView,
    pub derivation: DerivationView,
}

pub fn has_tree(kind: Kind) -> bool {
    matches!(kind, Kind::Finite | Kind::Pushdown)
}

/// The icon, the word and the colour for how a run ended.
fn verdict(run: &Run, palette: &Palette) -> (Icon, &'static str, Color32) {
    match run.verdict {
        Verdict::Accept => (Icon::Check, "Accepted", palette.good),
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

    /// Runs `word`, which may be empty.
    pub fn run(&mut self, word: &str) {
        self.word = if word.is_empty() { deltapad_engine::text::empty_word() } else { word }.to_owned();
        self.transport.apply(Motion::To(usize::MAX));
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
        Some(verdict(&self.trace.get()?.as_ref().ok()?.run, palette))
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
            self.trace = Latest::default();
            return;
        }
        self.branch.take_if(|(key, _)| key.0 != analysis.stamp || key.1 != self.word);
        let branch = self.branch.as_ref().map(|(_, branch)| branch.clone()).unwrap_or_default();
        self.trace.update(ctx, (analysis.stamp, self.word.clone(), branch.clone()), || {
            let (document, word) = (document.clone(), self.word.clone());
            move |budget| {
                document
                    .runner()
                    .and_then(|runner| runner.trace_along(&runner.alphabet().read_word(&word), &branch, budget))
            }
        });
        if let Some(Ok(trace)) = self.trace.get() {
            self.transport.set_length(trace.frames.len());
            self.resume_at.take().into_iter().for_each(|position| self.transport.apply(Motion::To(position)));
        }
    }

    /// The states that the machine is in and the edges that it has just taken; at the end, in the verdict's colour.
    pub fn highlight(&self, palette: &Palette) -> Highlight {
        let Some(Ok(trace)) = self.trace.get() else { return Highlight::new() };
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

    pub fn show(&mut self, ui: &mut Ui, document: &Document, analysis: &Analysis) {
        ui.horizontal(|ui| {
            self.show_field(ui);
            self.update(ui.ctx(), document, analysis);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if !self.word.is_empty() {
                    self.show_offers(ui, document);
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.show_verdict(ui, document));
            });
        });
        self.transport.play(ui.ctx(), SECONDS_PER_STEP);
        if self.is_engaged && document.kind().is_machine() && !matches!(self.trace.get(), Some(Err(_))) {
            let (_, room) = ui.allocate_space(vec2(ui.available_width(), DETAIL_HEIGHT));
            self.show_steps(ui, room, document.kind(), analysis.stamp);
        }
    }

    fn show_field(&mut self, ui: &mut Ui) {
        let id = Id::new(FIELD);
        if std::mem::take(&mut self.wants_focus) {
            widgets::select(ui.ctx(), id, 0..self.word.chars().count());
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let hint = format!("Run a word  ({})", Command::TypeWord.keys(ui.ctx()));
        let field =
            widgets::field(ui, id, "Word", &mut self.word, &hint, (ui.available_width() * 0.26).clamp(150.0, 300.0));
        if field.changed() {
            self.transport.apply(Motion::To(usize::MAX));
        }
        if widgets::entered(&field) {
            field.request_focus();
            self.step(if ui.input(|input| input.modifiers.shift) { Motion::Back } else { Motion::Forward });
        }
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
            self.word.clear();
        }
        let is_engaged = !self.word.is_empty()
            || self.shows_tree
            || self.derivation.is_by_hand()
            || ui.memory(|memory| memory.has_focus(id));
        if std::mem::replace(&mut self.is_engaged, is_engaged) != is_engaged {
            ui.ctx().request_repaint();
        }
    }

    fn show_offers(&mut self, ui: &mut Ui, document: &Document) {
        ui.spacing_mut().item_spacing.x = 2.0;
        if widgets::icon_button(ui, Icon::Close, "End the run").clicked() {
            (self.word, self.shows_tree, self.derivation) = (String::new(), false, DerivationView::default());
        }
        if self.branch.is_some() && widgets::link(ui, "Forget my choices").clicked() {
            self.branch = None;
            ui.ctx().request_repaint();
        }
        if widgets::link(ui, "Keep as test").clicked() {
            Command::AddTest.send(ui.ctx());
        }
        if has_tree(document.kind())
            && widgets::link(ui, if self.shows_tree { "Hide tree" } else { "Show tree" }).clicked()
        {
            Command::Tree.send(ui.ctx());
        }
        ui.spacing_mut().item_spacing.x = 8.0;
    }

    fn show_verdict(&self, ui: &mut Ui, document: &Document) {
        let palette = Palette::of(ui.ctx());
        match self.trace.get() {
            None if self.trace.is_busy() => _ = ui.spinner(),
            None => {}
            Some(Err(error)) => {
                widgets::pill(ui, Some(Icon::Warning), "Cannot run", palette.warning, Sense::hover());
                ui.add(egui::Label::new(toasts::sentence(&error.to_string())).truncate());
            }
            Some(Ok(trace)) => {
                let (icon, label, color) = verdict(&trace.run, &palette);
                widgets::pill(ui, Some(icon), label, color, Sense::hover());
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
                if trace.run.verdict != Verdict::Done {
                    rich::single_line(ui, &trace.branch.as_ref().unwrap_or(&trace.run).reason, palette.text);
                }
            }
        }
    }

    fn show_steps(&mut self, ui: &mut Ui, room: Rect, kind: Kind, stamp: u64) {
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
                self.branch = Some(((stamp, self.word.clone()), trace.taking(&choice)));
                self.resume_at = Some(self.transport.position() + 1);
            }
            ui.ctx().request_repaint();
        }
        let right = &mut ui.new_child(UiBuilder::new().max_rect(right));
        widgets::card(ui.ctx()).inner_margin(2).show(right, |ui| equations(ui, trace, &mut self.transport));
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
        self.tree.show(ui, document, (analysis.stamp, self.word.clone()), self.transport.position());
    }
}

/// The lines of δ̂, or of the ⊢ chain, so far.
fn equations(ui: &mut Ui, trace: &Trace, transport: &mut Transport) {
    let (palette, position) = (Palette::of(ui.ctx()), transport.position());
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut area = ScrollArea::vertical().id_salt("trace").auto_shrink(false);
    if transport.has_moved() {
        area = area.vertical_scroll_offset(((position + 1) as f32 * LINE_HEIGHT - ui.available_height()).max(0.0));
    }
    area.show_rows(ui, LINE_HEIGHT, position + 1, |ui, rows| {
        for row in rows {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), LINE_HEIGHT), Sense::CLICK);
            widgets::backdrop(ui, &response, row == position);
            let equation = trace.equation(row);
            let is_cut = rich::width(ui, &equation) > rect.width() - 16.0;
            let shown = if is_cut { trace.brief_equation(row) } else { equation.clone() };
            let galley = rich::line(ui, &shown, palette.text, rect.width() - 16.0);
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, equation.to_string()));
            if response.clicked() {
                transport.apply(Motion::To(row));
            }
            if is_cut {
                response.on_hover_ui(|ui| _ = rich::label(ui, &equation, palette.text));
            }
            ui.painter().galley(rect.left_center() + vec2(8.0, -galley.size().y / 2.0), galley, palette.text);
        }
    });
}
