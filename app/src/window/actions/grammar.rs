//! The workings of a grammar that leave it as it is: the CYK table, ambiguity, and a derivation to hand in.

use deltapad_engine::operation::Solution;
use deltapad_engine::parsing::{self, Ambiguity};
use deltapad_engine::{Budget, Document, Result};
use egui::Context;

use crate::window::App;
use crate::window::dialogs::Dialog;
use crate::window::dialogs::export::{Export, Subject};
use crate::window::panels::working::Viewer;
use crate::window::tasks::finish;

impl App {
    /// Shows the working that `work` gives, over the tab that it is about.
    pub(super) fn work_out(
        &mut self,
        ctx: &Context,
        title: &str,
        work: impl FnOnce(&Document, &Budget) -> Result<Solution> + Send + 'static,
    ) {
        let (id, document) = (self.workspace.active().id, self.workspace.active().document().clone());
        self.tasks.start(ctx, title, move |budget| {
            let viewer = Viewer::new(work(&document, budget)?);
            finish(move |app, ctx| {
                ctx.memory_mut(egui::Memory::stop_text_input);
                app.workspace.get_mut(id).into_iter().zip([viewer]).for_each(|(tab, viewer)| tab.answer = viewer);
            })
        });
    }

    pub(in crate::window) fn show_cyk(&mut self, ctx: &Context) {
        let run_bar = &mut self.workspace.active_mut().run_bar;
        if run_bar.word.is_empty() {
            crate::window::toasts::info(ctx, "Type the word first.");
            return run_bar.focus();
        }
        let word = run_bar.word.clone();
        self.work_out(ctx, "CYK", move |document, budget| {
            Ok(parsing::cyk(document, &document.alphabet().read_word(&word), budget)?.1)
        });
    }

    pub(in crate::window) fn search_for_ambiguity(&mut self, ctx: &Context) {
        self.work_out(ctx, "Searching for ambiguity", |document, budget| {
            Ok(Ambiguity::search(document, Ambiguity::USUAL_LENGTH, budget)?.solution)
        });
    }

    pub(in crate::window) fn export_derivation(&mut self, ctx: &Context) {
        let Some(derivation) = self.workspace.active().run_bar.derivation.shown().cloned() else { return };
        self.tasks.start(ctx, "Setting the derivation", move |budget| {
            let subject = Subject::Solution(derivation.solution(budget)?.into());
            finish(|app, _| app.dialog = Some(Dialog::Export(Export::new(subject).into())))
        });
    }
}
