//! Practising, pumping the user's own language, exercises and grading.

use deltapad_engine::grading::Key;
use deltapad_engine::practice::Topic;
use deltapad_engine::{Budget, Document, Result, Symbol, format, pumping};
use egui::Context;

use crate::window::dialogs::Dialog;
use crate::window::dialogs::chooser::Request;
use crate::window::dialogs::grades::Grades;
use crate::window::exercises::EXERCISES;
use crate::window::panels::working::Viewer;
use crate::window::tab::Tab;
use crate::window::tasks::finish;
use crate::window::{App, toasts};

fn viewer_to_try(topic: Topic, document: &Document, word: &[Symbol], budget: &Budget) -> Result<Option<Viewer>> {
    Ok(Viewer::new(topic.solve(document, word, budget)?).map(|mut viewer| {
        viewer.topic = Some(topic);
        viewer.toggle_trying();
        viewer
    }))
}

impl App {
    /// Opens a fresh instance, in the place of the last one if that is still as it was made.
    pub(in crate::window) fn practise(&mut self, ctx: &Context, topic: Topic) {
        self.settings.instance += 1;
        let seed = self.settings.instance;
        self.tasks.start(ctx, topic.title(), move |budget| {
            let mut instance = topic.instance(seed, budget)?;
            instance.document.lay_out(budget)?;
            let viewer = viewer_to_try(topic, &instance.document, &instance.word, budget)?;
            let word = instance.document.alphabet().spell_word(&instance.word);
            let mut tab = Tab::new(format!("{}, no. {seed}", topic.title()), instance.document);
            (tab.viewer, tab.run_bar.word) = (viewer, word);
            tab.toggle_working();
            finish(|app, _| {
                let old = app.workspace.active_mut();
                if old.viewer.as_ref().is_some_and(|viewer| viewer.topic.is_some())
                    && old.path.is_none()
                    && !old.is_unsaved()
                {
                    *old = tab;
                } else {
                    app.workspace.add_in_place_of_blank(tab);
                }
            })
        });
    }

    /// The word of the run bar; if there is none, the user is asked for one.
    pub(super) fn word_to_work_on(&mut self, ctx: &Context) -> Option<Vec<Symbol>> {
        let tab = self.workspace.active_mut();
        if tab.run_bar.word.is_empty() {
            toasts::info(ctx, "Type the word first.");
            tab.hide_working();
            tab.run_bar.focus();
            return None;
        }
        Some(tab.document().alphabet().read_word(&tab.run_bar.word))
    }

    pub(in crate::window) fn practise_here(&mut self, ctx: &Context, topic: Topic) {
        let Some(word) = (if topic == Topic::Cyk { self.word_to_work_on(ctx) } else { Some(Vec::new()) }) else {
            return;
        };
        self.show_over_tab(ctx, topic.title(), move |document, budget| viewer_to_try(topic, document, &word, budget));
    }

    pub(in crate::window) fn pump_word(&mut self, ctx: &Context) {
        let Some(word) = self.word_to_work_on(ctx) else { return };
        self.work_out(ctx, "Pumping", move |document, budget| pumping::explain(document, &word, budget));
    }

    pub(in crate::window) fn open_exercise(&mut self, ctx: &Context, at: usize) {
        self.tasks.start(ctx, "Opening", move |_| {
            let tab = Tab::new(EXERCISES[at].title, format::read_text(EXERCISES[at].source)?.document);
            finish(|app, _| app.workspace.add_in_place_of_blank(tab))
        });
    }

    /// Holds a folder against the active tab.
    pub(in crate::window) fn grade(&mut self, ctx: &Context) {
        let tab = self.workspace.active();
        let (title, document, own) = (tab.title.clone(), tab.document().clone(), Vec::from_iter(tab.path.clone()));
        self.choose(ctx, Request::folder("Grade this folder"), move |app, ctx, paths| {
            app.tasks.start(ctx, "Grading", move |budget| {
                let report = Key::new(&document)?.grade_files(&paths, &own, budget)?.into();
                let folder = if paths[0].is_dir() { paths[0].clone() } else { paths[0].with_file_name("") };
                finish(|app, _| {
                    app.grades = Some(Grades { key: title, folder, report });
                    app.dialog = app.dialog.take().or(app.grades.clone().map(Dialog::Grades));
                })
            });
        });
    }
}
