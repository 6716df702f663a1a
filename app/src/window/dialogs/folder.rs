//! The file dialog inside the window: a folder's entries, and a field for a name or a whole path.

use std::path::{Path, PathBuf};

use egui::{Align2, Context, FontId, Id, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::chooser::Request;
use crate::window::look::{Icon, Palette, theme, widgets};

const ROW_HEIGHT: f32 = 26.0;

pub enum Answer {
    Pending,
    Cancelled,
    Chosen(Vec<PathBuf>),
}

pub struct FolderView {
    folder: PathBuf,
    /// Whether each is a file, and its name; the folders come first.
    entries: Vec<(bool, String)>,
    name: String,
    error: Option<String>,
    /// A file that exists, and is replaced if it is chosen once more.
    doomed: Option<PathBuf>,
    wants_focus: bool,
}

impl FolderView {
    pub fn new(folder: PathBuf, name: String) -> Self {
        let mut view =
            Self { folder: folder.clone(), entries: Vec::new(), name, error: None, doomed: None, wants_focus: true };
        view.enter(&folder);
        view
    }

    fn enter(&mut self, folder: &Path) {
        match folder.canonicalize().and_then(|folder| Ok((folder.read_dir()?, folder))) {
            Ok((entries, folder)) => {
                let entries = entries
                    .flatten()
                    .map(|entry| (!entry.path().is_dir(), entry.file_name().to_string_lossy().into_owned()));
                self.entries = entries.filter(|(_, name)| !name.starts_with('.')).collect();
                self.entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
                self.entries.splice(0..0, folder.parent().map(|_| (false, "..".to_owned())));
                (self.folder, self.error, self.doomed) = (folder, None, None);
            }
            Err(error) => self.error = Some(format!("{} cannot be opened: {}.", folder.display(), error.kind())),
        }
    }

    pub fn submit(&mut self, request: &Request, typed: &Path) -> Answer {
        let home = typed.strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = home.unwrap_or_else(|| self.folder.join(typed));
        self.wants_focus = true;
        if path.is_dir() && !request.is_for_folder {
            self.enter(&path);
            self.name = request.file_name();
            return Answer::Pending;
        }
        let path = request.completed(&path);
        match request.extension {
            None if !path.exists() => self.error = Some(format!("There is no file {}.", path.display())),
            Some(_) if path.exists() && self.doomed.as_ref() != Some(&path) => {
                self.name = path.strip_prefix(&self.folder).unwrap_or(&path).display().to_string();
                (self.error, self.doomed) = (Some(format!("{} exists already. Replace it?", self.name)), Some(path));
            }
            _ => return Answer::Chosen(vec![path]),
        }
        Answer::Pending
    }

    pub fn show(&mut self, ctx: &Context, request: &Request) -> Answer {
        let mut answer = Answer::Pending;
        let stays = super::modal(ctx, request.title, 560.0, |ui| {
            widgets::muted(ui, self.folder.display().to_string());
            let is_opened = widgets::card(ctx).inner_margin(3).show(ui, |ui| self.show_entries(ui, request)).inner;
            let id = Id::new("file name");
            if super::is_in_front(ui) && std::mem::take(&mut self.wants_focus) {
                widgets::select(ctx, id, 0..self.name.chars().count());
                ui.memory_mut(|memory| memory.request_focus(id));
            }
            let edit = egui::TextEdit::singleline(&mut self.name)
                .id(id)
                .hint_text("A name, or a whole path")
                .margin(egui::Margin::symmetric(9, 6));
            let field = ui.add_sized(vec2(ui.available_width(), theme::CONTROL_HEIGHT), edit);
            widgets::name(&field, "File name");
            if field.changed() {
                (self.error, self.doomed) = (None, None);
            }
            if let Some(error) = &self.error {
                ui.colored_label(Palette::of(ctx).bad, error);
            }
            super::buttons(ui, |ui| {
                let verb = if self.doomed.is_some() { "Replace" } else { request.title };
                if (widgets::primary(ui, verb).clicked() || widgets::entered(&field) || is_opened)
                    && (request.is_for_folder || !self.name.trim().is_empty())
                {
                    answer = self.submit(request, &PathBuf::from(self.name.trim()));
                }
                !ui.button("Cancel").clicked()
            })
        });
        if stays { answer } else { Answer::Cancelled }
    }

    /// Returns whether a file was double-clicked.
    fn show_entries(&mut self, ui: &mut Ui, request: &Request) -> bool {
        let (palette, height) = (Palette::of(ui.ctx()), super::room(ui.ctx(), 340.0) - 60.0);
        let suits =
            |(is_file, name): &&(bool, String)| !is_file || request.completed(Path::new(name)) == Path::new(name);
        let entries: Vec<(bool, String)> = self.entries.iter().filter(suits).cloned().collect();
        let mut is_opened = false;
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical()
            .id_salt(&self.folder)
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height);
        area.show_rows(ui, ROW_HEIGHT, entries.len(), |ui, rows| {
            for (is_file, name) in &entries[rows] {
                let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
                widgets::backdrop(ui, &response, *name == self.name);
                response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
                ui.painter().text(
                    rect.left_center() + vec2(32.0, 0.0),
                    Align2::LEFT_CENTER,
                    name,
                    FontId::proportional(theme::BODY_SIZE),
                    palette.text,
                );
                if !is_file {
                    Icon::Folder.paint(ui.painter(), rect.left_center() + vec2(16.0, 0.0), palette.muted);
                }
                if response.clicked() && *is_file {
                    (self.name, self.error, self.doomed, is_opened) =
                        (name.clone(), None, None, response.double_clicked() && *name == self.name);
                } else if response.clicked() && !response.double_clicked() {
                    self.enter(&self.folder.join(name));
                }
                self.wants_focus |= response.clicked();
            }
        });
        is_opened
    }
}
