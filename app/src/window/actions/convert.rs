//! Applying an operation to the active tab. The result opens in a tab of its own.

use deltapad_engine::operation::{OPERATIONS, Options};
use egui::Context;

use super::prepared;
use crate::window::panels::working::Viewer;
use crate::window::tab::Tab;
use crate::window::tasks::finish;
use crate::window::{App, toasts};

/// The name of a document without the note of how it was made, so that notes do not pile up.
fn stem(title: &str) -> &str {
    let made =
        |(_, note): &(&str, &str)| OPERATIONS.iter().any(|operation| note.split(')').next() == Some(operation.result));
    title.rsplit_once(" (").filter(made).map_or(title, |(stem, _)| stem)
}

impl App {
    pub(in crate::window) fn convert(&mut self, ctx: &Context, operation: usize, method: usize) {
        let (operation, source) = (&OPERATIONS[operation], self.workspace.active());
        let mut options = Options::default();
        options.method = operation.methods.get(method).map(|method| method.name.to_owned());
        (options.partial, options.steps) = (self.settings.partial, true);
        let (document, id, word) = (source.document().clone(), source.id, source.run_bar.word.clone());
        let title = format!("{} ({})", stem(&source.title), operation.result);
        self.tasks.start(ctx, operation.title, move |budget| {
            let outcome = operation.apply(&[&document], &options, budget)?;
            let mut tab = Tab::unsaved("", prepared(outcome.document, "the result", budget)?);
            (tab.source, tab.viewer) = (Some(id), outcome.solution.and_then(Viewer::new));
            tab.run_bar.word = word;
            let notes = outcome.notes;
            finish(move |app, ctx| {
                notes.into_iter().for_each(|note| toasts::info(ctx, note));
                tab.title = app.workspace.unused_title(&title);
                app.workspace.add(tab);
            })
        });
    }
}
