//! Messages that do not stand in the way. Errors stay until they are dismissed, and warnings until then or until
//! the user turns to another tab.

use std::time::Duration;

use egui::{Align2, Area, Context, Id, Label, Order, Rect, vec2};

use super::look::{Icon, Palette, widgets};

/// In seconds.
const INFO_TIME: f64 = 3.5;
const MOST_SHOWN: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Info,
    Warning,
    Error,
}

#[derive(Clone)]
struct Toast {
    level: Level,
    text: String,
    since: f64,
}

fn id() -> Id {
    Id::new("toasts")
}

fn add(ctx: &Context, level: Level, text: String) {
    let since = ctx.input(|input| input.time);
    ctx.data_mut(|data| {
        let toasts = data.get_temp_mut_or_default::<Vec<Toast>>(id());
        toasts.retain(|toast| toast.text != text);
        toasts.push(Toast { level, text, since });
    });
    ctx.request_repaint();
}

pub fn info(ctx: &Context, text: impl Into<String>) {
    add(ctx, Level::Info, text.into());
}

pub fn warning(ctx: &Context, text: impl Into<String>) {
    add(ctx, Level::Warning, text.into());
}

pub fn error(ctx: &Context, text: impl Into<String>) {
    add(ctx, Level::Error, text.into());
}

/// One of the engine's causes, with a full stop and, unless it begins with a name, a capital.
pub fn sentence(cause: &str) -> String {
    let word = cause.split(' ').next().unwrap_or_default();
    let is_word = word == "a" || word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    let text = if is_word { cause[..1].to_uppercase() + &cause[1..] } else { cause.to_owned() };
    if text.ends_with('.') { text } else { text + "." }
}

/// Drops the warnings that there has been time to read, since they are about the tab that was left.
pub fn leave_tab(ctx: &Context) {
    let now = ctx.input(|input| input.time);
    let is_kept = |toast: &Toast| toast.level != Level::Warning || now - toast.since < INFO_TIME;
    ctx.data_mut(|data| data.get_temp_mut_or_default::<Vec<Toast>>(id()).retain(is_kept));
}

/// Shows them at the foot of `stage`, the newest last.
pub fn show(ctx: &Context, stage: Rect) {
    let (now, palette) = (ctx.input(|input| input.time), Palette::of(ctx));
    let mut toasts: Vec<Toast> = ctx.data_mut(|data| data.remove_temp(id())).unwrap_or_default();
    toasts.retain(|toast| toast.level != Level::Info || now - toast.since < INFO_TIME);
    if let Some(toast) = toasts.iter().find(|toast| toast.level == Level::Info) {
        ctx.request_repaint_after(Duration::from_secs_f64(toast.since + INFO_TIME - now));
    }
    let mut foot = stage.center_bottom() - vec2(0.0, 56.0);
    for at in (0..toasts.len()).rev().take(MOST_SHOWN) {
        let Toast { level, text, .. } = toasts[at].clone();
        let area = Area::new(id().with(&text)).order(Order::Tooltip).pivot(Align2::CENTER_BOTTOM).fixed_pos(foot);
        let shown = area.interactable(level != Level::Info).show(ctx, |ui| {
            egui::Frame::popup(ui.style()).inner_margin(egui::Margin::symmetric(12, 5)).show(ui, |ui| {
                ui.set_max_width(600.0);
                ui.horizontal(|ui| {
                    match level {
                        Level::Info => widgets::icon(ui, Icon::Info, palette.accent),
                        Level::Warning => widgets::icon(ui, Icon::Warning, palette.warning),
                        Level::Error => widgets::icon(ui, Icon::Warning, palette.bad),
                    };
                    ui.add(Label::new(text).wrap());
                    if level != Level::Info && widgets::icon_button(ui, Icon::Close, "Dismiss").clicked() {
                        toasts.remove(at);
                    }
                });
            });
        });
        foot.y -= shown.response.rect.height() + 6.0;
    }
    ctx.data_mut(|data| data.insert_temp(id(), toasts));
}
