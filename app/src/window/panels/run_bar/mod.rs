//! The bar under the canvas: a word, its verdict at once, and the run to step through.

mod controls;

use deltapad_engine::diagram::Item;
use deltapad_engine::run::{Branch, Run, Trace, Verdict};
use deltapad_engine::{Budget, Document, Kind, Result};
use egui::{Color32, Context, Id, Ui};

use super::transport::{Motion, Transport};
use super::{derivation::DerivationView, space_time::SpaceTimeView, stacks, tape_run::TapeRun, tree::TreeView};
use crate::window::analysis::Analysis;
use crate::window::canvas::Highlight;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, widgets};

const FIELD: &str = "word";
const SECONDS_PER_STEP: f64 = 0.7;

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
