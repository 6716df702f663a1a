//! The menu bar, made from the table of commands.

use deltapad_engine::Kind;
use deltapad_engine::operation::OPERATIONS;
use egui::{Align, Layout, MenuBar, Ui};

use crate::window::App;
use crate::window::commands::menu::{item, restyle, submenu};
use crate::window::commands::{Command, ENTRIES, Entry, MENUS, misfit};
use crate::window::look::Icon;

/// The entries of a menu that fit a document of this kind.
fn listed(menu: &str, kind: Kind) -> Vec<&'static Entry> {
    let fits = |entry: &&Entry| match entry.command {
        // The palette also offers the operations that would have to convert the document first.
        Command::Convert { operation, .. } => OPERATIONS[operation].inputs.contains(&kind),
        command => misfit(command, kind).is_none(),
    };
    ENTRIES.iter().filter(|entry| entry.menu == menu).filter(fits).collect()
}

impl App {
    pub(super) fn show_menus(&self, ui: &mut Ui) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.spacing_mut().button_padding.x = 9.0;
            for menu in MENUS {
                let entries = listed(menu, self.document().kind());
                if !entries.is_empty() {
                    ui.menu_button(menu, |ui| self.show_menu(ui, &entries));
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                Command::ToggleInspector.icon_toggle(ui, Icon::Panel, self.settings.inspector);
                for (command, icon) in [
                    (Command::SideBySide, Icon::Split),
                    (Command::Present, Icon::Screen),
                    (Command::Palette, Icon::Search),
                    (Command::Redo, Icon::Redo),
                    (Command::Undo, Icon::Undo),
                ] {
                    let is_on = self.is_on(command) == Some(true);
                    let obstacle = self.obstacle(command);
                    let button = ui.add_enabled_ui(obstacle.is_none(), |ui| command.icon_toggle(ui, icon, is_on));
                    obstacle.map(|reason| button.inner.on_disabled_hover_text(reason));
                }
            });
        });
    }

    fn show_menu(&self, ui: &mut Ui, entries: &[&Entry]) {
        restyle(ui);
        for (at, group) in entries.chunk_by(|a, b| a.group == b.group).enumerate() {
            if at > 0 {
                ui.separator();
            }
            for entries in group.chunk_by(|a, b| a.submenu.is_some() && a.submenu == b.submenu) {
                match entries[0].submenu {
                    None => self.show_entry(ui, entries[0]),
                    Some(title) => {
                        // A click on an operation applies its default method.
                        let default =
                            Some(entries[0].command).filter(|command| matches!(command, Command::Convert { .. }));
                        submenu(ui, title, default, self.obstacle(entries[0].command), |ui| {
                            entries.iter().for_each(|entry| self.show_entry(ui, entry));
                        })
                    }
                }
            }
        }
    }

    fn show_entry(&self, ui: &mut Ui, entry: &Entry) {
        let (command, history) = (entry.command, &self.workspace.active().history);
        let step = match command {
            Command::Undo => history.undo_name(),
            Command::Redo => history.redo_name(),
            _ => None,
        };
        let title = step.map_or(entry.title.clone(), |step| format!("{} {}", entry.title, step.to_lowercase()));
        let response = item(ui, command, &title, self.is_on(command), self.obstacle(command));
        match command {
            Command::Convert { operation, .. } => _ = response.on_hover_text(OPERATIONS[operation].help),
            Command::Open => self.show_recent(ui),
            _ => {}
        }
    }

    fn show_recent(&self, ui: &mut Ui) {
        let obstacle = self.settings.recent.is_empty().then(|| "No file has been opened yet".to_owned());
        submenu(ui, "Open recent", None, obstacle, |ui| {
            for (at, path) in self.settings.recent.iter().enumerate() {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                item(ui, Command::OpenRecent(at), &name, None, None).on_hover_text(path.display().to_string());
            }
        });
    }
}
