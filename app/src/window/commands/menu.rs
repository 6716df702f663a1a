//! Commands as entries of a menu, for the menu bar and every context menu.

use egui::{Atom, Button, RichText, Ui, Vec2};

use super::Command;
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
pub fn submenu(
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
