//! Applying an operation to open tabs. The result opens in a tab of its own.

use deltapad_engine::Document;
use deltapad_engine::operation::{OPERATIONS, Options};
use egui::Context;

use super::prepared;
use crate::window::dialogs::Dialog;
use crate::window::dialogs::operands::{Operands, likely_pair};
use crate::window::panels::working::Viewer;
use crate::window::tab::{Tab, TabId};
use crate::window::tasks::finish;
use crate::window::{App, toasts};

/// The name of a document without the note of how it was made, so that notes do not pile up.
fn stem(title: &str) -> &str {
    let made =
        |(_, note): &(&str, &str)| OPERATIONS.iter().any(|operation| note.split(')').next() == Some(operation.result));
    title.rsplit_once(" (").filter(made).map_or(title, |(stem, _)| stem)
}

impl App {
    /// Applies it to the active tab, or asks which two it should take.
    pub(in crate::window) fn begin_conversion(&mut self, ctx: &Context, operation: usize, method: usize) {
        if OPERATIONS[operation].operands == 1 {
            return self.convert(ctx, operation, method, &[self.workspace.active().id], Vec::new());
        }
        let tabs = likely_pair(&self.workspace, |kind| OPERATIONS[operation].takes(kind));
        self.dialog = Some(Dialog::Operands(Operands { operation, method, tabs }));
    }

    /// `order` names the states to eliminate first.
    pub(in crate::window) fn convert(
        &mut self,
        ctx: &Context,
        operation: usize,
        method: usize,
        operands: &[TabId],
        order: Vec<String>,
    ) {
        let (operation, sources): (_, Vec<&Tab>) =
            (&OPERATIONS[operation], operands.iter().filter_map(|&id| self.workspace.get(id)).collect());
        let mut options = Options::default();
        options.method = operation.methods.get(method).map(|method| method.name.to_owned());
        (options.partial, options.steps, options.order) = (self.settings.partial, true, order);
        let documents: Vec<Document> = sources.iter().map(|tab| tab.document().clone()).collect();
        let title = format!(
            "{} ({})",
            sources.iter().map(|tab| stem(&tab.title)).collect::<Vec<_>>().join(", "),
            operation.result
        );
        let (source, word) = (operands.first().copied(), self.workspace.active().run_bar.word.clone());
        self.tasks.start(ctx, operation.title, move |budget| {
            let outcome = operation.apply(&documents.iter().collect::<Vec<_>>(), &options, budget)?;
            let mut tab = Tab::unsaved("", prepared(outcome.document, "the result", budget)?);
            (tab.source, tab.viewer, tab.run_bar.word) = (source, outcome.solution.and_then(Viewer::new), word);
            let notes = outcome.notes;
            finish(move |app, ctx| {
                notes.into_iter().for_each(|note| toasts::info(ctx, note));
                tab.title = app.workspace.unused_title(&title);
                app.workspace.add(tab);
            })
        });
    }
}
