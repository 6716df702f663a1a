//! The menu bar, made from the table of commands.

use deltapad_engine::Kind;
use egui::{Align, Atom, Button, Layout, MenuBar, RichText, Ui, Vec2};

use crate::window::App;
use crate::window::commands::{Command, ENTRIES, Entry, MENUS};
use crate::window::look::{Icon, Palette, widgets};

/// Room for a tick, which all entries keep so that their titles line up.
const TICK: Vec2 = Vec2::splat(14.0);

pub fn restyle(ui: &mut Ui) {
    ui.set_min_width(210.0);
    let spacing = ui.spacing_mut();
    (spacing.item_spacing.y, spacing.interact_size.y, spacing.button_padding) = (0.0, 26.0, egui::vec2(6.0, 2.0));
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
}

/// An entry of a menu. With an `obstacle` it is disabled, and says why.
pub fn item(
    ui: &mut Ui,
    command: Command,
    title: &str,
    is_on: Option<bool>,
    obstacle: Option<String>,
) -> egui::Response {
    let keys = RichText::new(format!("    {}", command.keys(ui.ctx()))).size(12.0);
    let response = ui.add_enabled(
        obstacle.is_none(),
        Button::new((Atom { size: Some(TICK), ..Atom::default() }, title)).shortcut_text(keys),
    );
    widgets::name(&response, title);
    if is_on == Some(true) {
        Icon::Check.paint(
            ui.painter(),
            response.rect.left_center() + egui::vec2(13.0, 0.0),
            Palette::of(ui.ctx()).accent,
        );
    }
    if response.clicked() {
        command.send(ui.ctx());
    }
    response.on_disabled_hover_text(obstacle.unwrap_or_default())
}

/// A click on its title carries out `default`, if there is one.
fn submenu(
    ui: &mut Ui,
    title: &str,
    default: Option<Command>,
    obstacle: Option<String>,
    entries: impl FnOnce(&mut Ui),
) {
    ui.add_enabled_ui(obstacle.is_none(), |ui| {
        let shown = ui.menu_button((Atom { size: Some(TICK), ..Atom::default() }, title), |ui| {
            restyle(ui);
            entries(ui);
        });
        widgets::name(&shown.response, title);
        if let Some(command) = default.filter(|_| shown.response.clicked()) {
            command.send(ui.ctx());
            ui.close();
        }
        shown.response.on_disabled_hover_text(obstacle.unwrap_or_default());
    });
}

impl App {
    pub(super) fn show_menus(&self, ui: &mut Ui) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.spacing_mut().button_padding.x = 9.0;
            for menu in MENUS {
                ui.menu_button(menu, |ui| self.show_menu(ui, menu));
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
                    ui.add_enabled_ui(self.obstacle(command).is_none(), |ui| command.icon_toggle(ui, icon, is_on));
                }
            });
        });
    }

    fn show_menu(&self, ui: &mut Ui, menu: &str) {
        restyle(ui);
        // There are too many operations to list those of other kinds.
        let kind = self.workspace.active().document().kind();
        let is_listed = |entry: &&Entry| match entry.command {
            Command::Convert { operation, .. } => {
                deltapad_engine::operation::OPERATIONS[operation].inputs.contains(&kind)
            }
            Command::ChooseOrder => kind == Kind::Finite,
            Command::PractiseHere(topic) => topic.kind() == kind,
            Command::ToggleBreakpoint
            | Command::SpaceTime
            | Command::ShowCode
            | Command::CopyCode
            | Command::RunOnUniversal => kind == Kind::Turing,
            Command::Solve => kind == Kind::Pcp,
            Command::ExportTree
            | Command::ExportDerivation
            | Command::DeriveByHand
            | Command::Cyk
            | Command::Ambiguity => kind == Kind::Grammar,
            _ => true,
        };
        let entries: Vec<&Entry> = ENTRIES.iter().filter(|entry| entry.menu == menu).filter(is_listed).collect();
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
            Command::Convert { operation, .. } => {
                _ = response.on_hover_text(deltapad_engine::operation::OPERATIONS[operation].help)
            }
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
