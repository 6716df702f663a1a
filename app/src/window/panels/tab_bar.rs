//! The row of tabs. A tab is dragged to reorder it, and closed with its cross or the middle button.

use deltapad_engine::Kind;
use egui::text::{LayoutJob, TextWrapping};
use egui::{CornerRadius, FontId, Rect, Response, ScrollArea, Sense, Stroke, Ui, Vec2, WidgetInfo, WidgetType, vec2};

use crate::window::commands::Command;
use crate::window::commands::menu;
use crate::window::look::theme::BODY_SIZE;
use crate::window::look::{Icon, Palette, widgets};
use crate::window::tab::{Tab, TabId};
use crate::window::workspace::Workspace;

const HEIGHT: f32 = 32.0;
const WIDEST_TITLE: f32 = 220.0;

pub fn show(ui: &mut Ui, workspace: &mut Workspace) {
    let (active, pair) = (workspace.active().id, workspace.pair());
    let is_new = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(ui.id(), active), active) != active);
    let mut shown: Vec<(TabId, Response, bool)> = Vec::new();
    ScrollArea::horizontal().scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden).show(
        ui,
        |ui| {
            ui.horizontal(|ui| {
                ui.set_min_height(HEIGHT);
                ui.spacing_mut().item_spacing.x = 2.0;
                for tab in workspace.tabs() {
                    let (response, closes) =
                        show_tab(ui, tab, tab.id == active, pair.is_some_and(|pair| pair.contains(&tab.id)));
                    if is_new && tab.id == active {
                        response.scroll_to_me(None);
                    }
                    shown.push((tab.id, response, closes));
                }
                egui::Popup::menu(&widgets::icon_button(ui, Icon::Plus, "New tab")).show(|ui| {
                    menu::restyle(ui);
                    for command in [
                        Command::New(Kind::Finite),
                        Command::New(Kind::Mealy),
                        Command::New(Kind::Moore),
                        Command::New(Kind::Pushdown),
                        Command::New(Kind::Turing),
                        Command::NewCounterMachine,
                        Command::New(Kind::Regex),
                        Command::New(Kind::Grammar),
                        Command::New(Kind::Pcp),
                        Command::Gallery,
                        Command::Open,
                    ] {
                        menu::item(ui, command, command.title(), None, None);
                    }
                });
            });
        },
    );
    for (id, response, closes) in &shown {
        if response.clicked() || response.drag_started() || *closes {
            workspace.activate(ui.ctx(), *id);
        }
        if *closes {
            Command::Close.send(ui.ctx());
        }
        // It changes places only where it would still be under the pointer, or it would flicker back.
        let takes_over = |other: &Response, x: f32| match other.rect.left() < response.rect.left() {
            true => x < other.rect.left() + response.rect.width().min(other.rect.width()),
            false => x > other.rect.right() - response.rect.width().min(other.rect.width()),
        };
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged())
            && let Some((other, ..)) = shown.iter().find(|(other, tab, _)| {
                other != id && tab.rect.x_range().contains(pointer.x) && takes_over(tab, pointer.x)
            })
        {
            workspace.move_active_to(*other);
        }
    }
}

/// Returns the tab, and whether it is to be closed.
fn show_tab(ui: &mut Ui, tab: &Tab, is_active: bool, is_on_show: bool) -> (Response, bool) {
    let palette = Palette::of(ui.ctx());
    let color = if is_active { palette.text } else { palette.muted };
    let mut job = LayoutJob::simple_singleline(tab.title.clone(), FontId::proportional(BODY_SIZE - 0.5), color);
    job.wrap = TextWrapping::truncate_at_width(WIDEST_TITLE);
    let galley = ui.painter().layout_job(job);
    let (_, rect) = ui.allocate_space(vec2(galley.size().x + 46.0, HEIGHT));
    let response = ui.interact(rect, egui::Id::new(tab.id), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::selected(WidgetType::SelectableLabel, true, is_active, &tab.title));
    let is_hovered = response.contains_pointer() || response.has_focus();
    let corners = CornerRadius { nw: 8, ne: 8, sw: 0, se: 0 };
    if is_active || is_on_show {
        ui.painter().rect(rect, corners, palette.canvas, Stroke::new(1.0, palette.border), egui::StrokeKind::Inside);
    } else if is_hovered {
        ui.painter().rect_filled(rect, corners, palette.hover);
    }
    if is_active {
        ui.painter().rect_filled(rect.with_min_y(rect.bottom() - 2.0), 0.0, palette.accent);
    }
    ui.painter().galley(rect.left_center() + vec2(13.0, -galley.size().y / 2.0), galley, color);
    let cross = Rect::from_center_size(rect.right_center() - vec2(17.0, 0.0), Vec2::splat(20.0));
    let close = ui.interact(cross, response.id.with("close"), Sense::click());
    close.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Close {}", tab.title)));
    widgets::backdrop(ui, &close, false);
    if tab.is_unsaved() && !is_hovered {
        ui.painter().circle_filled(cross.center(), 3.5, palette.muted);
    } else if is_hovered || is_active {
        Icon::Close.paint(ui.painter(), cross.center(), palette.muted);
    }
    let closes = close.clicked() || response.middle_clicked();
    let place = tab.path.as_ref().map_or("Not saved to a file".to_owned(), |path| path.display().to_string());
    (response.on_hover_text(place), closes)
}
