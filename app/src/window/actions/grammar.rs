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
        self.show_over_tab(ctx, title, |document, budget| Ok(Viewer::new(work(document, budget)?)));
    }

    pub(super) fn show_over_tab(
        &mut self,
        ctx: &Context,
        title: &str,
        work: impl FnOnce(&Document, &Budget) -> Result<Option<Viewer>> + Send + 'static,
    ) {
        let (id, document) = (self.workspace.active().id, self.workspace.active().document().clone());
        self.tasks.start(ctx, title, move |budget| {
            let viewer = work(&document, budget)?;
            finish(move |app, ctx| {
                ctx.memory_mut(egui::Memory::stop_text_input);
                app.workspace.get_mut(id).into_iter().zip([viewer]).for_each(|(tab, viewer)| tab.answer = viewer);
            })
        });
    }

    pub(in crate::window) fn show_cyk(&mut self, ctx: &Context) {
        let Some(word) = self.word_to_work_on(ctx) else { return };
        self.work_out(ctx, "CYK", move |document, budget| Ok(parsing::cyk(document, &word, budget)?.1));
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
