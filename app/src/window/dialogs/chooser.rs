//! Asking for files. The system's dialog is tried first; where there is none, a dialog of our own stands in.

use std::path::{Path, PathBuf};

use egui::Context;

use super::Dialog;
use super::folder::{Answer, FolderView};
use crate::window::App;
use crate::window::job::Job;
use crate::window::look::widgets;

pub struct Request {
    pub title: &'static str,
    /// The name to suggest, without its extension.
    pub name: String,
    /// That of the file to write; `None` if one is to be read.
    pub extension: Option<&'static str>,
    pub is_for_folder: bool,
}

impl Request {
    pub fn open() -> Self {
        Self { title: "Open", name: String::new(), extension: None, is_for_folder: false }
    }

    pub fn folder(title: &'static str) -> Self {
        Self { title, is_for_folder: true, ..Self::open() }
    }

    pub fn save(title: &'static str, name: &str, extension: &'static str) -> Self {
        Self {
            title,
            name: name.replace(['/', '\\', ':', '*', '?', '"', '<', '>', '|'], "-"),
            extension: Some(extension),
            is_for_folder: false,
        }
    }

    pub fn file_name(&self) -> String {
        self.extension.map(|extension| format!("{}.{extension}", self.name)).unwrap_or_default()
    }

    /// Adds the extension where it is lacking, so that a file of another format is never written over.
    pub fn completed(&self, path: &Path) -> PathBuf {
        match self.extension {
            Some(wanted) if !path.extension().is_some_and(|has| has.eq_ignore_ascii_case(wanted)) => {
                path.with_added_extension(wanted)
            }
            _ => path.to_owned(),
        }
    }
}

type Then = Box<dyn FnOnce(&mut App, &Context, Vec<PathBuf>)>;

pub struct Chooser {
    request: Request,
    then: Option<Then>,
    /// The system's dialog while it is open.
    system: Option<Job<Vec<PathBuf>>>,
    /// A system that has no file dialog answers as if it had been cancelled, but the window never loses the focus.
    was_covered: bool,
    own: FolderView,
}

fn ask_system(ctx: &Context, request: &Request, folder: &Path) -> Job<Vec<PathBuf>> {
    let dialog = rfd::AsyncFileDialog::new().set_title(request.title).set_directory(folder);
    let (name, extension, is_for_folder) = (request.file_name(), request.extension, request.is_for_folder);
    Job::start(ctx, move |_| {
        let files = match extension {
            Some(extension) => {
                pollster::block_on(dialog.set_file_name(name).add_filter(extension, &[extension]).save_file())
                    .map(|file| vec![file])
            }
            None if is_for_folder => pollster::block_on(dialog.pick_folder()).map(|folder| vec![folder]),
            None => pollster::block_on(dialog.pick_files()),
        };
        Ok(files.iter().flatten().map(|file| file.path().to_owned()).collect())
    })
}

impl App {
    /// Calls `then` with the chosen paths, unless the user cancels.
    pub(in crate::window) fn choose(
        &mut self,
        ctx: &Context,
        request: Request,
        then: impl FnOnce(&mut Self, &Context, Vec<PathBuf>) + 'static,
    ) {
        let known = self.workspace.active().path.iter().chain(&self.settings.recent);
        let folder = known.filter_map(|path| path.parent()).find(|folder| folder.is_dir()).map(Path::to_owned);
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let system = self.uses_system_dialogs.then(|| ask_system(ctx, &request, &folder));
        let own = FolderView::new(folder, request.file_name());
        self.dialog =
            Some(Dialog::Chooser(Chooser { request, then: Some(Box::new(then)), system, was_covered: false, own }));
    }
}

impl Chooser {
    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        self.was_covered |= ctx.input(|input| input.events.contains(&egui::Event::WindowFocused(false)));
        let answer = match self.system.as_mut().map(Job::poll) {
            None => self.own.show(ctx, &self.request),
            Some(None) => {
                // The system's dialog cannot be closed from here, so a stray click must not stop the wait for it.
                let shown = super::framed(ctx, self.request.title, 320.0, |ui| {
                    widgets::muted(ui, "Choose the file in the system’s dialog.");
                    true
                });
                if shown.inner { Answer::Pending } else { Answer::Cancelled }
            }
            Some(Some(answer)) => {
                self.system = None;
                ctx.request_repaint();
                match answer.ok().filter(|paths| !paths.is_empty()) {
                    None if self.was_covered => Answer::Cancelled,
                    None => Answer::Pending,
                    // The system asked about replacing only the name that was typed.
                    Some(paths) if self.request.completed(&paths[0]) != paths[0] => {
                        self.own.submit(&self.request, &paths[0])
                    }
                    Some(paths) => Answer::Chosen(paths),
                }
            }
        };
        match answer {
            Answer::Pending => return true,
            Answer::Cancelled => {}
            Answer::Chosen(paths) => self.then.take().into_iter().for_each(|then| then(app, ctx, paths.clone())),
        }
        false
    }
}
