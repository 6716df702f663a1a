//! The test words of a document. They are saved with it, and run again after every edit.

use deltapad_engine::document::History;
use deltapad_engine::run::{Expected, Run, TestCase, Verdict};
use deltapad_engine::text::{Style, Text};
use deltapad_engine::{Budget, Document, Result, format};
use egui::{Align, Context, Event, Layout, Rect, Sense, Ui, UiBuilder, vec2};

use super::Page;
use crate::window::analysis::Analysis;
use crate::window::job::Latest;
use crate::window::look::widgets::Editable;
use crate::window::look::{Icon, Palette, widgets};
use crate::window::tab::Tab;
use crate::window::toasts;

const ROW_HEIGHT: f32 = 30.0;

#[derive(Default)]
pub struct Tests {
    new_word: String,
    /// Keyed by the machine's stamp and the words.
    runs: Latest<(u64, Vec<String>), Vec<Result<Run>>>,
}

impl Tests {
    pub fn rerun(&mut self, ctx: &Context, document: &Document, analysis: &Analysis) {
        let words: Vec<String> = document.tests().iter().map(|test| test.word.clone()).collect();
        if words.is_empty() {
            self.runs = Latest::default();
            return;
        }
        self.runs.update(ctx, (analysis.stamp, words.clone()), || {
            let document = document.clone();
            move |budget| {
                let runner = document.runner()?;
                Ok(words.iter().map(|word| runner.run(&runner.alphabet().read_word(word), budget)).collect())
            }
        });
    }

    /// `None` while it is being worked out.
    fn run(&self, at: usize) -> Option<std::result::Result<&Run, &deltapad_engine::Error>> {
        match self.runs.get()? {
            Ok(runs) => runs.get(at).map(Result::as_ref),
            Err(error) => Some(Err(error)),
        }
    }
}

/// Adds the words that are not tests yet, each expecting what the machine now gives. Returns whether there were any.
pub fn add(history: &mut History, words: &[&str]) -> bool {
    /// This runs in the window's own thread.
    const STEPS: usize = 50_000;
    let (runner, computes) =
        (history.document().runner(), history.document().tapes().is_some_and(|tapes| tapes.numbers.is_some()));
    let (runner, has_output) =
        (runner.map(|runner| runner.with_max_steps(STEPS)), history.document().kind().has_output() || computes);
    let expectation = |word: &str| {
        let run = runner
            .as_ref()
            .ok()
            .and_then(|runner| runner.run(&runner.alphabet().read_word(word), &Budget::default()).ok());
        match run {
            run if has_output => Expected::Output(run.map(|run| run.output_text()).unwrap_or_default()),
            Some(run) if run.verdict == Verdict::Reject => Expected::Reject,
            _ => Expected::Accept,
        }
    };
    history.edit("Add test", |document| {
        let before = document.tests().len();
        for &word in words {
            if document.tests().iter().all(|test| test.word != word) {
                document.tests_mut().push(TestCase::new(word, expectation(word)));
            }
        }
        document.tests().len() > before
    })
}

fn shown(word: &str) -> Text {
    if word.is_empty() { Text::word(&[]) } else { Text::styled(word, Style::Math) }
}

impl Tab {
    fn passes(&self, at: usize) -> Option<bool> {
        Some(self.inspector.tests.run(at)?.is_ok_and(|run| self.document().tests()[at].is_met_by(run)))
    }

    /// For a Turing machine, which can be held to a verdict or to an output: the output that it gives now.
    fn output_of(&self, at: usize) -> Option<impl FnOnce() -> String + '_> {
        self.document().tapes().map(|_| {
            move || {
                self.inspector
                    .tests
                    .run(at)
                    .and_then(|run| run.ok())
                    .filter(|run| run.has_result())
                    .map(Run::output_text)
                    .unwrap_or_default()
            }
        })
    }

    pub(super) fn show_test_summary(&mut self, ui: &mut Ui) {
        let (palette, count) = (Palette::of(ui.ctx()), self.document().tests().len());
        let Some(results) = (0..count).map(|at| self.passes(at)).collect::<Option<Vec<bool>>>().filter(|_| count > 0)
        else {
            return;
        };
        let (icon, label, color) = match results.iter().filter(|&&passes| !passes).count() {
            0 => (Icon::Check, format!("{count} pass"), palette.good),
            failing => (Icon::Close, format!("{failing} fail"), palette.bad),
        };
        // A narrow panel has room only for the number.
        let pill = widgets::pill(
            ui,
            Some(icon),
            if ui.available_width() < 84.0 { label.split(' ').next().unwrap_or_default() } else { &label },
            color,
            Sense::click(),
        );
        widgets::name(&pill, &label);
        if pill.clicked() {
            self.inspector.page = Page::Tests;
        }
    }

    pub(super) fn show_tests(&mut self, ui: &mut Ui) {
        ui.add_space(2.0);
        self.show_new_test(ui);
        self.inspector.tests.rerun(ui.ctx(), self.history.document(), &self.analysis);
        let count = self.document().tests().len();
        if count == 0 {
            widgets::muted(
                ui,
                "Test words are saved with the machine and run again after every edit. Paste a list to add one on each line.",
            );
            return;
        }
        let mut removed = None;
        widgets::card(ui.ctx()).inner_margin(4).show(ui, |ui| {
            let (_, all) = ui.allocate_space(vec2(ui.available_width(), count as f32 * ROW_HEIGHT));
            for at in 0..count {
                let rect =
                    Rect::from_min_size(all.min + vec2(0.0, at as f32 * ROW_HEIGHT), vec2(all.width(), ROW_HEIGHT));
                let row = UiBuilder::new().id_salt(at).max_rect(rect).layout(Layout::right_to_left(Align::Center));
                if ui.is_rect_visible(rect) && self.show_test(&mut ui.new_child(row), at) {
                    removed = Some(at);
                }
            }
        });
        if let Some(at) = removed {
            self.history.edit("Remove test", |document| document.tests_mut().remove(at));
        }
        widgets::muted(ui, "A new word expects what the machine gives now. Click an expectation to change it.");
    }

    fn show_new_test(&mut self, ui: &mut Ui) {
        let id = ui.id().with("new test");
        if ui.memory(|memory| memory.has_focus(id)) {
            let mut lists = Vec::new();
            ui.input_mut(|input| {
                input.events.retain(|event| match event {
                    Event::Paste(text) if text.trim().contains('\n') => (lists.push(text.clone()), false).1,
                    _ => true,
                });
            });
            for list in lists {
                let alphabet = self
                    .document()
                    .runner()
                    .map_or_else(|_| self.document().alphabet(), |runner| runner.alphabet().clone());
                let (words, warnings) = format::read_words(&list, &alphabet);
                warnings.iter().for_each(|warning| toasts::info(ui.ctx(), toasts::sentence(warning)));
                add(&mut self.history, &words.iter().map(String::as_str).collect::<Vec<_>>());
            }
        }
        let word = &mut self.inspector.tests.new_word;
        let field = widgets::field(ui, id, "New test word", word, "Add a word, then Enter", ui.available_width());
        if widgets::entered(&field) {
            if !add(&mut self.history, &[std::mem::take(word).trim()]) {
                toasts::info(ui.ctx(), "That word is a test already.");
            }
            field.request_focus();
        }
    }

    /// Returns whether the test is to be removed.
    fn show_test(&mut self, ui: &mut Ui, at: usize) -> bool {
        let (palette, test) = (Palette::of(ui.ctx()), self.document().tests()[at].clone());
        let word = shown(&test.word);
        ui.spacing_mut().item_spacing.x = 0.0;
        let is_removed = widgets::icon_button(ui, Icon::Close, &format!("Remove the test {word}")).clicked();
        if widgets::icon_button(ui, Icon::Play, &format!("Run {word}")).clicked() {
            self.run_bar.run(&test.word);
        }
        if let Some(expected) = show_expectation(ui, &test, &word, self.output_of(at)) {
            self.history.edit("Change test", |document| document.tests_mut()[at].expected = expected);
        }
        let rest = ui.available_rect_before_wrap();
        let (mark, rect) = rest.split_left_right_at_x(rest.left() + 24.0);
        let field =
            Editable { id: ui.id().with("word"), name: &format!("Test {word}"), shown: &word, align: Align::Min };
        if let Some(text) = field.show(ui, rect.shrink(2.0), || test.word.clone()) {
            self.history.edit("Change test", |document| text.trim().clone_into(&mut document.tests_mut()[at].word));
        }
        if let (Some(passes), Some(run)) = (self.passes(at), self.inspector.tests.run(at)) {
            let (icon, color, verb) =
                if passes { (Icon::Check, palette.good, "passes") } else { (Icon::Close, palette.bad, "fails") };
            icon.paint(ui.painter(), mark.center(), color);
            let response = ui.interact(mark, ui.id().with("mark"), Sense::hover());
            response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Label, true, format!("{word} {verb}")));
            response.on_hover_text(match run {
                Ok(run) if run.has_result() && matches!(test.expected, Expected::Output(_)) => {
                    format!("The output is {}.", Text::word(&run.output))
                }
                Ok(run) => run.reason.to_string(),
                Err(error) => toasts::sentence(&error.cause),
            });
        }
        is_removed
    }
}

/// Returns the new expectation if it was changed.
fn show_expectation(
    ui: &mut Ui,
    test: &TestCase,
    word: &Text,
    tape: Option<impl FnOnce() -> String>,
) -> Option<Expected> {
    let name = format!("Expected of {word}");
    if let Expected::Output(output) = &test.expected {
        let (id, rect) = ui.allocate_space(vec2(ui.available_width() * 0.45, ROW_HEIGHT - 4.0));
        let arrow = ui.add_enabled_ui(tape.is_some(), |ui| widgets::link(ui, "→")).inner;
        widgets::name(&arrow, format!("Expect a verdict of {word}"));
        if arrow.clicked() {
            return Some(Expected::Accept);
        }
        return Editable { id, name: &name, shown: &shown(output), align: Align::Min }
            .show(ui, rect, || output.clone())
            .map(Expected::Output);
    }
    let (label, other) =
        if test.expected == Expected::Accept { ("accept", Expected::Reject) } else { ("reject", Expected::Accept) };
    let link = widgets::link(ui, label);
    widgets::name(&link, format!("{name}: {label}"));
    link.clicked()
        .then(|| tape.filter(|_| other == Expected::Accept).map_or(other, |output| Expected::Output(output())))
}
