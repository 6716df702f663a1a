//! The language while it is being made: its first words, how many there are, an expression, and a target to match.

use deltapad_engine::document::Part;
use deltapad_engine::question::{Question, Summary, Truth};
use deltapad_engine::run::Verdict;
use deltapad_engine::text::{Text, counted};
use deltapad_engine::{Document, Error, ErrorKind, Kind, Symbol};
use egui::{Align2, Color32, Context, FontId, Rect, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::window::commands::Command;
use crate::window::commands::menu;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, theme, widgets};
use crate::window::tab::Tab;
use crate::window::toasts;

/// What is worked out unasked, after every edit, builds no more states than this.
const MOST_STATES: usize = 50_000;

/// How a document compares with its target.
struct Comparison {
    truth: Truth,
    description: String,
    /// The shortest word on which they differ, spelled for the run bar.
    word: Option<String>,
}

#[derive(Default)]
pub struct Language {
    summary: Latest<u64, Summary>,
    /// Keyed by the stamp of the document and by its target.
    comparison: Latest<(u64, Document), Comparison>,
    new_target: String,
    refusal: Option<String>,
}

/// An open tab that could be a target.
pub struct Candidate {
    pub title: String,
    pub document: Document,
}

fn compare(
    document: &Document,
    target: &Document,
    budget: &deltapad_engine::Budget,
) -> deltapad_engine::Result<Comparison> {
    let answer = Question::Equal.ask(&[document, target], false, &budget.within(MOST_STATES))?;
    let Some(word) = answer.witness else {
        let description = match answer.truth {
            Truth::Yes => "Matches the target".to_owned(),
            Truth::Unknown { clear_below: shorter @ 1.. } => format!("Matches the target up to length {}", shorter - 1),
            _ => "Not compared with the target".to_owned(),
        };
        return Ok(Comparison { truth: answer.truth, description, word: None });
    };
    let (shown, wanted) = (Text::word(&word), target.runner()?.run(&word, budget)?);
    let description = match wanted.verdict {
        Verdict::Accept => format!("{shown} should be accepted"),
        Verdict::Reject => format!("{shown} should be rejected"),
        Verdict::Done => format!("{shown} should give {}", Text::word(&wanted.output)),
        _ => format!("{shown} should get stuck"),
    };
    Ok(Comparison { truth: answer.truth, description, word: Some(answer.alphabet.spell_word(&word)) })
}

impl Tab {
    /// Compares the document with its target again, if either has changed.
    pub(in crate::window) fn check_target(&mut self, ctx: &Context) {
        let Some(target) = self.document().target().filter(|_| self.document().exercise().is_none()) else {
            return self.inspector.language.comparison = Latest::default();
        };
        let document = self.history.document();
        self.inspector.language.comparison.update(ctx, (self.analysis.stamp, target.clone()), || {
            let document = document.clone();
            move |budget| compare(&document, &target, budget)
        });
    }

    /// The pill that says whether it matches its target, and the word that a click on it should run.
    pub(in crate::window) fn target_status(
        &self,
        palette: &Palette,
    ) -> Option<(Icon, String, Color32, Option<String>)> {
        Some(match self.inspector.language.comparison.get()? {
            Ok(comparison) => {
                let (icon, color) = match comparison.truth {
                    Truth::Yes => (Icon::Check, palette.good),
                    Truth::No => (Icon::Close, palette.bad),
                    _ => (Icon::Info, palette.accent),
                };
                (icon, comparison.description.clone(), color, comparison.word.clone())
            }
            Err(_) => (Icon::Info, "Not compared with the target".to_owned(), palette.muted, None),
        })
    }

    pub(super) fn show_language(&mut self, ui: &mut Ui, candidates: &[Candidate]) {
        self.show_target(ui, candidates);
        if self.document().kind().has_output() {
            return;
        }
        let document = self.history.document();
        self.inspector.language.summary.update(ui.ctx(), self.analysis.stamp, || {
            let document = document.clone();
            move |budget| match document.is_empty() {
                true => Err(Error::new(ErrorKind::Input, "its words show here as soon as there is something to run")),
                false => Summary::of(&document, &budget.within(MOST_STATES)),
            }
        });
        ui.add_space(4.0);
        let chosen = match self.inspector.language.summary.get() {
            Some(Ok(summary)) => show_summary(ui, summary),
            Some(Err(error)) => (widgets::muted(ui, toasts::sentence(&error.to_string())), None).1,
            None => (ui.spinner(), None).1,
        };
        if let Some(word) = chosen {
            self.run_bar.run(&self.document().alphabet().spell_word(&word));
        }
    }

    fn show_target(&mut self, ui: &mut Ui, candidates: &[Candidate]) {
        if self.document().exercise().is_some() {
            widgets::muted(ui, "Every edit is checked against the exercise’s answer.");
            return;
        }
        let (palette, has_output) = (Palette::of(ui.ctx()), self.document().kind().has_output());
        let (target, mut new) = (self.document().target(), None);
        widgets::heading(ui, "Target", |ui| {
            if target.is_some() && widgets::link(ui, "Remove the target").clicked() {
                new = Some(None);
            }
            let suits = |candidate: &&Candidate| {
                let kind = candidate.document.kind();
                if has_output { kind.has_output() } else { kind.has_language() }
            };
            if target.is_none() && candidates.iter().any(|candidate| suits(&candidate)) {
                egui::Popup::menu(&widgets::link(ui, "Use a tab…")).show(|ui| {
                    menu::restyle(ui);
                    let picked = candidates
                        .iter()
                        .filter(suits)
                        .filter(|candidate| ui.button(&candidate.title).clicked())
                        .last();
                    new = picked.map(|candidate| Some(candidate.document.clone()));
                });
            }
        });
        match &target {
            Some(target) => {
                _ = widgets::card(ui.ctx()).show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    match target.kind().is_machine() {
                        true => ui.label(format!(
                            "A {} of {}",
                            target.kind().noun(),
                            counted(target.states().len(), "state")
                        )),
                        false => ui.label(egui::RichText::new(target.text()).font(theme::math(
                            deltapad_engine::diagram::Face::Upright,
                            theme::Level::Free,
                            17.0,
                        ))),
                    };
                    if let Some(Err(error)) = self.inspector.language.comparison.get() {
                        widgets::muted(ui, toasts::sentence(&error.to_string()));
                    }
                })
            }
            None if has_output => {
                _ = widgets::muted(
                    ui,
                    "Open the machine that this one should equal, and use its tab. Every edit is then checked against it.",
                )
            }
            None => new = new.or(self.show_new_target(ui).map(Some)),
        }
        if let Some(refusal) = self.inspector.language.refusal.as_ref().filter(|_| target.is_none()) {
            ui.colored_label(palette.bad, refusal);
        }
        if let Some(new) = new {
            self.history.edit("Change target", |document| document.set_target(new.as_ref()));
            ui.ctx().request_repaint();
        }
    }

    /// Returns an expression that was entered and can be read.
    fn show_new_target(&mut self, ui: &mut Ui) -> Option<Document> {
        let (alphabet, language) = (self.document().part_spelling(Part::Alphabet), &mut self.inspector.language);
        let field = widgets::field(
            ui,
            ui.id().with("target"),
            "Target expression",
            &mut language.new_target,
            "An expression to match, then Enter",
            ui.available_width(),
        );
        if field.changed() {
            language.refusal = None;
        }
        if !widgets::entered(&field) || language.new_target.trim().is_empty() {
            return None;
        }
        let mut target = Document::new(Kind::Regex);
        target.set_text(language.new_target.trim());
        language.refusal = target
            .declare_alphabet(&alphabet)
            .err()
            .or(target.text_error())
            .map(|error| toasts::sentence(&error.to_string()));
        if language.refusal.is_some() {
            field.request_focus();
            return None;
        }
        language.new_target.clear();
        Some(target)
    }
}

/// Returns a word that was clicked.
fn show_summary(ui: &mut Ui, summary: &Summary) -> Option<Vec<Symbol>> {
    let (palette, mut chosen) = (Palette::of(ui.ctx()), None);
    for (title, words, color) in
        [("Shortest accepted", &summary.accepted, palette.good), ("Shortest rejected", &summary.rejected, palette.bad)]
    {
        widgets::heading(ui, title, |_| {});
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            if words.is_empty() {
                let is_sure = summary.minimal_states.is_some() || summary.is_empty == Some(true);
                widgets::muted(ui, if is_sure { "There are none." } else { "None was found." });
            }
            for word in words {
                if widgets::chip(ui, &Text::word(word), color, &format!("{title}: {}", Text::word(word)))
                    .on_hover_text("Run it")
                    .clicked()
                {
                    chosen = Some(word.clone());
                }
            }
        });
        ui.add_space(2.0);
    }
    widgets::heading(ui, "Words of each length", |ui| {
        _ = widgets::muted(ui, summary.is_finite.map_or("", |is_finite| if is_finite { "finite" } else { "infinite" }))
    });
    widgets::card(ui.ctx()).show(ui, |ui| show_counts(ui, &summary.counts));
    let Some(minimal_states) = summary.minimal_states else { return chosen };
    ui.add_space(2.0);
    widgets::heading(ui, "Regular expression", |ui| {
        if widgets::link(ui, "Work it out").clicked() {
            Command::conversion("to-regex").into_iter().for_each(|command| command.send(ui.ctx()));
        }
    });
    widgets::card(ui.ctx()).show(ui, |ui| {
        ui.set_width(ui.available_width());
        match &summary.expression {
            Some(expression) => rich::label(ui, expression, palette.text),
            None => widgets::muted(ui, "It is too long to show here."),
        }
    });
    widgets::muted(ui, format!("The minimal complete DFA has {}.", counted(minimal_states, "state")));
    chosen
}

/// A bar for each length, on a logarithmic scale, with its count over it.
fn show_counts(ui: &mut Ui, counts: &[u128]) {
    let palette = Palette::of(ui.ctx());
    let (room, response) = ui.allocate_exact_size(vec2(ui.available_width(), 74.0), Sense::hover());
    let (width, small) = (room.width() / counts.len() as f32, FontId::proportional(theme::SMALL_SIZE - 1.0));
    let height = |count: u128| (count as f32).ln_1p();
    let tallest = counts.iter().copied().map(height).fold(1.0, f32::max);
    for (length, &count) in counts.iter().enumerate() {
        let foot = pos2(room.left() + (length as f32 + 0.5) * width, room.bottom() - 17.0);
        let bar = Rect::from_two_pos(
            foot - vec2(width * 0.3, 0.0),
            foot + vec2(width * 0.3, -1.0 - 40.0 * height(count) / tallest),
        );
        ui.painter().rect_filled(bar, 2.0, palette.surface.lerp_to_gamma(palette.accent, 0.55));
        let shown = if count < 10_000 { count.to_string() } else { format!("{:.0e}", count as f64) };
        ui.painter().text(bar.center_top(), Align2::CENTER_BOTTOM, shown, small.clone(), palette.text);
        ui.painter().text(foot + vec2(0.0, 3.0), Align2::CENTER_TOP, length.to_string(), small.clone(), palette.muted);
    }
    let listed = counts.iter().map(u128::to_string).collect::<Vec<_>>().join(", ");
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, format!("Counts from length 0: {listed}")));
    response.on_hover_text(listed);
}
