//! The window. Panels show the active tab and send commands; commands change documents, or start tasks that do.

mod actions;
mod analysis;
mod canvas;
mod commands;
mod dialogs;
mod examples;
mod exercises;
#[cfg(target_os = "macos")]
mod finder;
mod inspector;
mod job;
mod look;
mod manual;
mod pacing;
mod panels;
mod recovery;
mod settings;
mod tab;
mod tasks;
mod toasts;
mod workspace;

use std::path::PathBuf;

use deltapad_engine::Document;
use egui::{Context, Event, Ui, ViewportBuilder, ViewportCommand};

use commands::Command;
use dialogs::Dialog;
use settings::Settings;

/// The whole window.
pub struct App {
    workspace: workspace::Workspace,
    settings: Settings,
    dialog: Option<Dialog>,
    manual: manual::Manual,
    tasks: tasks::Tasks,
    pacer: pacing::Pacer,
    recovery: Option<recovery::Recovery>,
    uses_system_dialogs: bool,
    /// Whether a menu was open in the last frame. The click or key that closes it is not for the canvas.
    had_popup: bool,
    /// Whether a text field had the keyboard in the last frame. The Escape that leaves it is for nothing else.
    was_typing: bool,
    /// The scale of the interface to go back to, while it is being presented.
    zoom_before_presenting: Option<f32>,
    /// Of the folder that was graded last.
    grades: Option<dialogs::grades::Grades>,
    /// The title that the window was last given.
    title: String,
}

/// Opens the window with `files` in tabs, and returns when it is closed.
///
/// # Errors
/// If there is no display, or no OpenGL.
pub fn open(files: Vec<PathBuf>) -> Result<(), String> {
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../../assets/icon.png")).unwrap_or_default();
    let viewport = ViewportBuilder::default().with_app_id("deltapad").with_title("Deltapad").with_icon(icon);
    let viewport = viewport.with_inner_size([1280.0, 800.0]).with_min_inner_size([760.0, 480.0]);
    let options = eframe::NativeOptions { viewport, ..eframe::NativeOptions::default() };
    let create = |creation: &eframe::CreationContext<'_>| {
        let mut app =
            App::keeping_tabs(creation, files, eframe::storage_dir("deltapad").map(|folder| folder.join("tabs")));
        app.uses_system_dialogs = true;
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    #[cfg(target_os = "macos")]
    finder::listen();
    eframe::run_native("Deltapad", options, Box::new(create)).map_err(|error| {
        // Started from its icon, the program has no terminal to say this in.
        if cfg!(any(windows, target_os = "macos")) {
            let cause = format!("The window cannot be opened ({error}). It needs a graphics driver with OpenGL 2.");
            rfd::MessageDialog::new().set_title("Deltapad").set_description(cause).show();
        }
        format!("the window cannot be opened ({error}); the subcommands in `deltapad --help` need no display")
    })
}

/// Maximises a window that would pass the edge of a small screen, once its title bar and a task bar have their room.
fn fit_screen(ctx: &Context) {
    const BARS: f32 = 80.0;
    let screen = ctx.input(|input| input.viewport().monitor_size);
    if screen.is_some_and(|screen| ctx.viewport_rect().height() + BARS > screen.y) {
        ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
}

impl App {
    /// A window that asks for files in a dialog of its own, and not in the system's.
    pub fn new(creation: &eframe::CreationContext<'_>, files: Vec<PathBuf>) -> Self {
        Self::keeping_tabs(creation, files, None)
    }

    /// As [`new`](Self::new). With a `folder`, it opens the tabs that were last left there, and keeps its own there.
    pub fn keeping_tabs(creation: &eframe::CreationContext<'_>, files: Vec<PathBuf>, folder: Option<PathBuf>) -> Self {
        let ctx = &creation.egui_ctx;
        let settings: Settings =
            creation.storage.and_then(|storage| eframe::get_value(storage, eframe::APP_KEY)).unwrap_or_default();
        look::theme::install(ctx);
        settings.apply(ctx);
        let mut app = Self {
            workspace: Default::default(),
            settings,
            dialog: None,
            manual: Default::default(),
            tasks: Default::default(),
            pacer: Default::default(),
            recovery: None,
            uses_system_dialogs: false,
            had_popup: false,
            was_typing: false,
            zoom_before_presenting: None,
            grades: None,
            title: String::new(),
        };
        match folder {
            Some(folder) => app.recover(ctx, folder, files),
            None => app.open_files(ctx, files, true),
        }
        app
    }

    /// The document of the active tab.
    pub fn document(&self) -> &Document {
        self.workspace.active().document()
    }

    /// Whether work that the user asked for is still going on.
    pub fn is_busy(&self) -> bool {
        self.tasks.is_busy()
    }

    fn take_input(&mut self, ctx: &Context) {
        self.workspace.active_mut().surface(false).close_editor_if_left(ctx);
        if ctx.input(|input| input.viewport().close_requested()) {
            self.workspace.active_mut().surface(false).settle(ctx);
            if self.workspace.tabs().iter().any(tab::Tab::is_unsaved) {
                ctx.send_viewport_cmd(ViewportCommand::CancelClose);
                self.quit(ctx);
            }
        }
        let dropped: Vec<PathBuf> =
            ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        #[cfg(target_os = "macos")]
        let dropped = [dropped, finder::take_opened(ctx)].concat();
        if !dropped.is_empty() {
            self.open_files(ctx, dropped, false);
        }
        if self.dialog.is_none() {
            commands::send_shortcuts(ctx);
            let text_of = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
            if let Some(text) =
                ctx.input(|input| input.events.iter().find_map(text_of)).filter(|_| !ctx.text_edit_focused())
            {
                self.paste(ctx, text);
            }
        }
    }

    /// Carries out the commands of this frame, and what finished tasks leave to do.
    fn act(&mut self, ctx: &Context) {
        for command in Command::take_sent(ctx) {
            self.perform(ctx, command);
            ctx.request_repaint();
        }
        if self.workspace.active_mut().surface(false).is_at_rest()
            && !matches!(self.dialog, Some(Dialog::Unsaved { .. } | Dialog::Changed(_)))
        {
            for finish in self.tasks.collect(ctx) {
                finish(self, ctx);
                ctx.request_repaint();
            }
        }
        let tab = self.workspace.active();
        let title = format!("{}{} – Deltapad", if tab.is_unsaved() { "• " } else { "" }, tab.title);
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = ui.ctx().clone();
        // The second frame is the first in which the window is on the screen.
        (ctx.cumulative_frame_nr() == 1).then(|| fit_screen(&ctx));
        let takes_input = self.dialog.is_none() && !self.had_popup;
        job::set_patient(&ctx, !analysis::is_large(self.document()));
        let tab = self.workspace.active().id;
        self.take_input(&ctx);
        let stage = self.show_panels(ui, takes_input);
        (self.had_popup, self.was_typing) = (ctx.any_popup_open(), ctx.text_edit_focused());
        self.show_dialog(&ctx);
        self.act(&ctx);
        (self.workspace.active().id != tab).then(|| toasts::leave_tab(&ctx));
        self.recovery.iter_mut().for_each(|recovery| recovery.keep(&ctx, &self.workspace));
        self.tasks.show(&ctx);
        toasts::show(&ctx, stage);
    }

    fn raw_input_hook(&mut self, ctx: &Context, input: &mut egui::RawInput) {
        self.pacer.pace(ctx, input);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.settings);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.recovery.take().into_iter().for_each(|recovery| recovery.finish(&self.workspace));
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
