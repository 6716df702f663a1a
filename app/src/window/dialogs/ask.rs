//! Questions about the open tabs. The answer shows at once, and the word behind a no runs with one click.

use deltapad_engine::Document;
use deltapad_engine::question::{Answer, Question, Truth};
use egui::{Context, Sense, Ui};

use super::operands::choose_tabs;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::panels::working::Viewer;
use crate::window::tab::TabId;
use crate::window::tasks::finish;
use crate::window::{App, toasts};

const TITLES: [(Question, &str); 5] = [
    (Question::Equal, "Equal"),
    (Question::Subset, "Subset"),
    (Question::Empty, "Empty"),
    (Question::Finite, "Finite"),
    (Question::Universal, "Universal"),
];

pub struct Ask {
    question: Question,
    tabs: [TabId; 2],
    answer: Latest<(Question, Vec<TabId>), Answer>,
}

impl Ask {
    pub fn new(question: Question, tabs: [TabId; 2]) -> Self {
        Self { question, tabs, answer: Latest::default() }
    }

    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        super::modal(ctx, "Ask about languages", 660.0, |ui| {
            widgets::segmented(ui, &mut self.question, &TITLES);
            let (question, count) = (self.question, self.question.operands());
            choose_tabs(ui, &app.workspace, &mut self.tabs[..count], |kind| {
                kind.has_language() || question == Question::Equal && kind.has_output()
            });
            let documents: Vec<Document> =
                self.tabs[..count].iter().filter_map(|&id| Some(app.workspace.get(id)?.document().clone())).collect();
            let ask = move |steps: bool, budget: &_| question.ask(&documents.iter().collect::<Vec<_>>(), steps, budget);
            self.answer.update(ctx, (question, self.tabs[..count].to_vec()), || {
                let ask = ask.clone();
                move |budget| ask(false, budget)
            });
            ui.add_space(6.0);
            self.show_answer(ui);
            let Some(Ok(answer)) = self.answer.get() else { return true };
            super::buttons(ui, |ui| {
                if let Some(word) = &answer.witness
                    && super::confirm(ui, if count == 2 { "Run the word on both" } else { "Run the word" })
                {
                    app.workspace.set_on_show(ctx, &self.tabs[..count]);
                    app.workspace.active_mut().run_bar.run(&answer.alphabet.spell_word(word));
                } else if ui.button("Show the working").clicked() {
                    app.tasks.start(ctx, question.title(), move |budget| {
                        let viewer = ask(true, budget)?.solution.and_then(Viewer::new);
                        finish(|app, _| app.workspace.active_mut().answer = viewer)
                    });
                } else {
                    return true;
                }
                false
            })
        })
    }

    fn show_answer(&self, ui: &mut Ui) {
        let palette = Palette::of(ui.ctx());
        ui.horizontal(|ui| {
            ui.set_min_height(44.0);
            match self.answer.get() {
                None => _ = ui.spinner(),
                Some(Err(error)) => {
                    _ = ui.add(
                        egui::Label::new(egui::RichText::new(toasts::sentence(&error.to_string())).color(palette.bad))
                            .wrap(),
                    )
                }
                Some(Ok(answer)) => {
                    let (icon, color) = match answer.truth {
                        Truth::Yes => (Icon::Check, palette.good),
                        Truth::No => (Icon::Close, palette.bad),
                        _ => (Icon::Warning, palette.warning),
                    };
                    widgets::pill(ui, Some(icon), self.question.title(), color, Sense::hover());
                    rich::label(ui, &answer.reason, palette.text);
                }
            }
        });
    }
}
