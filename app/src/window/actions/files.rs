//! Opening, saving and closing. Nothing that is unsaved goes without a question.

use std::path::{Path, PathBuf};

use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::{Budget, Document, ErrorKind, Kind, Result};
use egui::{Context, ViewportCommand};

use super::prepared;
use crate::window::dialogs::Dialog;
use crate::window::dialogs::chooser::Request;
use crate::window::examples::EXAMPLES;
use crate::window::tab::{Tab, TabId, fingerprint, title_of};
use crate::window::tasks::finish;
use crate::window::{App, toasts};

fn is_native(path: &Path) -> bool {
    Format::of_path(path).is_ok_and(|format| format == Format::Ron)
}

fn absolute(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

/// The tab for a file, and what was assumed in reading it.
pub fn load(path: &Path, may_be_new: bool, budget: &Budget) -> Result<(Tab, Vec<String>)> {
    if may_be_new && is_native(path) && path.try_exists().is_ok_and(|exists| !exists) {
        let mut tab = Tab::new(title_of(path), Document::new(Kind::Finite));
        tab.path = Some(path.to_owned());
        return Ok((tab, Vec::new()));
    }
    let bytes = format::read_bytes(path)?;
    let loaded = format::read(&bytes)?;
    let mut tab = Tab::new(title_of(path), prepared(loaded.document, "the machine", budget)?);
    if loaded.is_native {
        tab.mark_saved(path, fingerprint(&bytes), tab.document().clone());
    }
    Ok((tab, loaded.warnings))
}

/// Whether the file of `tab` holds something else than the tab last read or wrote. One that has gone has nothing to lose.
fn has_changed(tab: &Tab) -> bool {
    let bytes = tab.path.as_deref().filter(|path| path.is_file()).and_then(|path| format::read_bytes(path).ok());
    bytes.is_some_and(|bytes| Some(fingerprint(&bytes)) != tab.fingerprint)
}

/// What to go on with once a tab is saved.
pub type Then = Box<dyn FnOnce(&mut App, &Context) + Send>;

/// How the active tab is saved.
#[derive(Clone, Copy, PartialEq)]
pub enum Saving {
    /// To its file, unless another program has changed that.
    InPlace,
    Overwriting,
    Elsewhere,
}

impl App {
    /// With `may_be_new`, a `.ron` path that does not exist opens empty and saves there.
    pub(in crate::window) fn open_files(&mut self, ctx: &Context, paths: Vec<PathBuf>, may_be_new: bool) {
        self.tasks.start(ctx, "Opening", move |budget| {
            let paths = paths.iter().map(|path| absolute(path));
            let loaded: Vec<_> = paths.map(|path| (load(&path, may_be_new, budget), path)).collect();
            finish(|app, ctx| loaded.into_iter().for_each(|(loaded, path)| app.show_loaded(ctx, &path, loaded)))
        });
    }

    pub(in crate::window) fn open_and_run(&mut self, ctx: &Context, path: PathBuf, word: Option<String>) {
        self.tasks.start(ctx, "Opening", move |budget| {
            let (path, loaded) = (absolute(&path), load(&absolute(&path), false, budget));
            finish(move |app, ctx| {
                let word = word.filter(|_| loaded.is_ok());
                app.show_loaded(ctx, &path, loaded);
                word.into_iter().for_each(|word| app.workspace.active_mut().run_bar.run(&word));
            })
        });
    }

    fn show_loaded(&mut self, ctx: &Context, path: &Path, loaded: Result<(Tab, Vec<String>)>) {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        if let Some(open) = self.workspace.tabs().iter().find(|tab| tab.path.as_deref() == Some(path)) {
            return self.workspace.activate(ctx, open.id);
        }
        match loaded {
            Ok((tab, warnings)) => {
                warnings.iter().for_each(|warning| toasts::warning(ctx, format!("{name}: {warning}")));
                if path.exists() {
                    self.settings.remember(path);
                }
                self.workspace.add_in_place_of_blank(tab);
            }
            Err(error) => {
                self.settings.recent.retain(|recent| error.kind != ErrorKind::File || recent != path);
                toasts::error(ctx, format!("{name}: {error}"));
            }
        }
    }

    pub(in crate::window) fn open_example(&mut self, ctx: &Context, at: usize) {
        self.tasks.start(ctx, "Opening", move |budget| {
            let tab = Tab::new(EXAMPLES[at].title, EXAMPLES[at].document(budget)?);
            finish(|app, _| app.workspace.add_in_place_of_blank(tab))
        });
    }

    pub(in crate::window) fn choose_and_open(&mut self, ctx: &Context) {
        self.choose(ctx, Request::open(), |app, ctx, paths| app.open_files(ctx, paths, false));
    }

    /// Saves the active tab, and goes on with `then` only if that worked.
    pub(in crate::window) fn save(&mut self, ctx: &Context, saving: Saving, then: Then) {
        let tab = self.workspace.active();
        if saving == Saving::InPlace && has_changed(tab) {
            self.dialog = Some(Dialog::Changed(Some(then)));
            return;
        }
        let (id, known) = (tab.id, tab.path.clone().filter(|_| saving != Saving::Elsewhere));
        let request = Request::save("Save", &tab.title, Format::Ron.extension());
        let write =
            move |app: &mut Self, ctx: &Context, paths: Vec<PathBuf>| app.write_tab(ctx, id, absolute(&paths[0]), then);
        match known {
            Some(path) => write(self, ctx, vec![path]),
            None => self.choose(ctx, request, write),
        }
    }

    fn write_tab(&mut self, ctx: &Context, id: TabId, path: PathBuf, then: Then) {
        let Some(document) = self.workspace.get(id).map(|tab| tab.history.committed().clone()) else { return };
        let is_slow = document.is_too_large_to_draw();
        let write = move || {
            let bytes = format::write(&document, Format::Ron, &Options::default());
            let written = bytes.and_then(|bytes| format::write_atomically(&path, &bytes).map(|()| fingerprint(&bytes)));
            move |app: &mut Self, ctx: &Context| match written {
                Err(error) => toasts::error(
                    ctx,
                    format!("{} {error}. The document is still open, and not saved.", path.display()),
                ),
                Ok(fingerprint) => {
                    // Another tab that was saved there no longer has its document on disk.
                    let path = absolute(&path);
                    app.workspace.tabs_mut().filter(|tab| tab.path.as_ref() == Some(&path)).for_each(Tab::mark_unsaved);
                    app.settings.remember(&path);
                    if let Some(tab) = app.workspace.get_mut(id) {
                        tab.mark_saved(&path, fingerprint, document);
                        // What follows is about the active tab.
                        (app.workspace.active().id == id).then(|| then(app, ctx));
                    }
                }
            }
        };
        if is_slow { self.tasks.start(ctx, "Saving", |_| finish(write())) } else { write()(self, ctx) }
    }

    /// Closes the active tab, or asks first. `quitting` goes on to the other tabs afterwards.
    pub(in crate::window) fn close_active(&mut self, quitting: bool) {
        if self.workspace.active().is_unsaved() {
            self.dialog = Some(Dialog::Unsaved { quitting });
        } else {
            self.workspace.remove_active();
        }
    }

    pub(in crate::window) fn quit(&mut self, ctx: &Context) {
        match self.workspace.tabs().iter().find(|tab| tab.is_unsaved()) {
            Some(tab) => {
                self.workspace.activate(ctx, tab.id);
                self.close_active(true);
            }
            None => ctx.send_viewport_cmd(ViewportCommand::Close),
        }
    }
}
