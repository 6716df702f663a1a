//! Choosing the tabs that an operation on two documents takes.

use deltapad_engine::Kind;
use deltapad_engine::operation::OPERATIONS;
use egui::{Context, RichText, ScrollArea, Ui};

use crate::window::App;
use crate::window::look::{theme, widgets};
use crate::window::tab::{Tab, TabId};
use crate::window::workspace::Workspace;

pub struct Operands {
    pub operation: usize,
    pub method: usize,
    pub tabs: [TabId; 2],
}

/// The active tab, and the one most likely meant as the other operand: the nearest whose kind `suits`.
pub fn likely_pair(workspace: &Workspace, suits: impl Fn(Kind) -> bool) -> [TabId; 2] {
    let active = workspace.active().id;
    let beside = workspace.pair().or(workspace.partner()).into_iter().flatten().filter_map(|id| workspace.get(id));
    let other = beside
        .chain(workspace.tabs())
        .find(|tab| tab.id != active && suits(tab.document().kind()) && !tab.document().is_blank());
    [active, other.map_or(active, |tab| tab.id)]
}

/// A column of the open tabs for each of `chosen`.
pub fn choose_tabs(ui: &mut Ui, workspace: &Workspace, chosen: &mut [TabId], suits: impl Fn(Kind) -> bool) {
    let titles: &[&str] = if chosen.len() == 1 { &["Document"] } else { &["First", "Second"] };
    ui.columns(chosen.len(), |columns| {
        for ((ui, chosen), title) in columns.iter_mut().zip(chosen).zip(titles) {
            ui.label(RichText::new(*title).font(theme::strong(theme::BODY_SIZE)));
            widgets::card(ui.ctx()).inner_margin(3).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let height = super::room(ui.ctx(), 330.0) - 170.0;
                ScrollArea::vertical().id_salt(title).max_height(height).min_scrolled_height(height).show(ui, |ui| {
                    let is_listed = |tab: &&Tab| {
                        suits(tab.document().kind()) && (!tab.document().is_blank() || tab.id == workspace.active().id)
                    };
                    for tab in workspace.tabs().iter().filter(is_listed) {
                        let row =
                            widgets::choice(ui, &tab.title, &tab.analysis.review.class.to_string(), tab.id == *chosen);
                        widgets::name(&row, format!("{title}: {}", tab.title));
                        *chosen = if row.clicked() { tab.id } else { *chosen };
                    }
                });
            });
        }
    });
}

impl Operands {
    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        let operation = &OPERATIONS[self.operation];
        super::modal(ctx, operation.title, 640.0, |ui| {
            widgets::muted(ui, operation.help);
            choose_tabs(ui, &app.workspace, &mut self.tabs, |kind| operation.takes(kind));
            super::buttons(ui, |ui| {
                let is_confirmed = super::confirm(ui, "Make it");
                if is_confirmed {
                    app.convert(ctx, self.operation, self.method, &self.tabs, Vec::new());
                }
                !is_confirmed && !ui.button("Cancel").clicked()
            })
        })
    }
}
