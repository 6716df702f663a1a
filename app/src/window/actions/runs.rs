//! A run to hand in, and the binary code of a Turing machine with its word.

use deltapad_engine::explain::BinaryCode;
use deltapad_engine::{Budget, Document, Result};
use egui::Context;

use crate::window::dialogs::Dialog;
use crate::window::dialogs::export::{Export, Subject};
use crate::window::examples::UNIVERSAL;
use crate::window::tab::Tab;
use crate::window::tasks::finish;
use crate::window::{App, toasts};

impl App {
    pub(in crate::window) fn export_run(&mut self, ctx: &Context) {
        let tab = self.workspace.active();
        let (Some(trace), document) = (tab.run_bar.trace().cloned(), tab.document().clone()) else { return };
        self.tasks.start(ctx, "Setting the run", move |budget| {
            let subject = Subject::Solution(trace.solution(&document, budget)?.into());
            finish(|app, _| app.dialog = Some(Dialog::Export(Export::new(subject).into())))
        });
    }

    /// Encodes the active machine with the word of its run bar.
    fn encoder(&self) -> impl FnOnce(&Budget) -> Result<BinaryCode> + Send + 'static {
        let tab = self.workspace.active();
        let (document, word) = (tab.document().clone(), tab.run_bar.input(tab.document()));
        move |budget| document.encode(&document.alphabet().read_word(&word), budget)
    }

    pub(in crate::window) fn show_code(&mut self, ctx: &Context) {
        let encode = self.encoder();
        self.work_out(ctx, "Encoding", |_: &Document, budget| Ok(encode(budget)?.solution));
    }

    pub(in crate::window) fn copy_code(&mut self, ctx: &Context) {
        let encode = self.encoder();
        self.tasks.start(ctx, "Encoding", |budget| {
            let digits = encode(budget)?.digits;
            finish(|_, ctx| {
                ctx.copy_text(digits);
                toasts::info(ctx, "Copied.");
            })
        });
    }

    pub(in crate::window) fn run_on_universal(&mut self, ctx: &Context) {
        let encode = self.encoder();
        self.tasks.start(ctx, "Encoding", |budget| {
            let mut tab = Tab::new(UNIVERSAL.title, UNIVERSAL.document(budget)?);
            tab.run_bar.run(&encode(budget)?.digits);
            finish(|app, _| app.workspace.add(tab))
        });
    }
}
