//! Dialogs. One at most is open, and it has all the input.

pub mod ask;
pub mod build;
pub mod chooser;
mod exercises;
pub mod export;
mod folder;
mod gallery;
pub mod grades;
pub mod operands;
mod order;
mod palette;
mod pumping;
pub mod set_exercise;
mod shortcuts;
mod split;

use egui::{Align, Context, Frame, Id, Key, Layout, Modal, ModalResponse, Ui};

use super::App;
use super::actions::files::{Saving, Then};
use super::look::{Icon, widgets};

pub enum Dialog {
    Palette(palette::Palette),
    Shortcuts,
    Gallery(gallery::Gallery),
    Export(Box<export::Export>),
    Chooser(chooser::Chooser),
    Operands(operands::Operands),
    Order(order::Order),
    Ask(ask::Ask),
    Build(Box<build::Build>),
    Pumping(Box<pumping::Pumping>),
    Exercises,
    SetExercise(Box<set_exercise::SetExercise>),
    Grades(grades::Grades),
    /// The active tab is being saved, but another program has changed its file.
    Changed(Option<Then>),
    /// The active tab is being closed with unsaved work. When `quitting`, the other tabs follow.
    Unsaved {
        quitting: bool,
    },
}

/// Shows a dialog with a title and a cross. Returns whether it stays open, which `contents` has a say in.
fn modal(ctx: &Context, title: &str, width: f32, contents: impl FnOnce(&mut Ui) -> bool) -> bool {
    let shown = framed(ctx, title, width, contents);
    !shown.should_close() && shown.inner
}

/// A [`modal`] that only its cross or its contents close, and not Escape or a click beside it.
fn framed(ctx: &Context, title: &str, width: f32, contents: impl FnOnce(&mut Ui) -> bool) -> ModalResponse<bool> {
    let frame = Frame::window(&ctx.global_style()).inner_margin(18);
    Modal::new(Id::new(title)).frame(frame).backdrop_color(egui::Color32::from_black_alpha(70)).show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 70.0));
        let header = ui.horizontal(|ui| {
            ui.heading(title);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                widgets::icon_button(ui, Icon::Close, "Close the dialog")
            })
            .inner
        });
        ui.add_space(4.0);
        contents(ui) && !header.inner.clicked()
    })
}

/// Whether a field of the dialog can take the keyboard. In its first frame a dialog is measured unseen, or still
/// stands behind the one before it.
fn is_in_front(ui: &Ui) -> bool {
    let is_so = !ui.is_sizing_pass() && ui.memory(|memory| memory.top_modal_layer()) == Some(ui.layer_id());
    (!is_so).then(|| ui.ctx().request_repaint());
    is_so
}

/// The row of buttons at the foot of a dialog, from the right.
fn buttons<T>(ui: &mut Ui, row: impl FnOnce(&mut Ui) -> T) -> T {
    ui.add_space(8.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row).inner).inner
}

/// The main button. Returns whether it was clicked, or Enter was pressed with no other control in focus.
fn confirm(ui: &mut Ui, label: &str) -> bool {
    let is_entered = ui.input(|input| input.key_pressed(Key::Enter)) && ui.memory(|memory| memory.focused().is_none());
    widgets::primary(ui, label).clicked() || is_entered && ui.is_enabled()
}

/// How tall the body of a dialog may be.
fn room(ctx: &Context, wanted: f32) -> f32 {
    wanted.min(ctx.content_rect().height() - 190.0).max(100.0)
}

impl App {
    pub(super) fn show_dialog(&mut self, ctx: &Context) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let stays = match &mut dialog {
            Dialog::Palette(palette) => palette.show(ctx, self),
            Dialog::Shortcuts => shortcuts::show(ctx),
            Dialog::Gallery(gallery) => gallery.show(ctx),
            Dialog::Export(export) => export.show(ctx, self),
            Dialog::Chooser(chooser) => chooser.show(ctx, self),
            Dialog::Operands(operands) => operands.show(ctx, self),
            Dialog::Order(order) => order.show(ctx, self),
            Dialog::Ask(ask) => ask.show(ctx, self),
            Dialog::Build(build) => build.show(ctx, self),
            Dialog::Pumping(pumping) => pumping.show(ctx),
            Dialog::Exercises => exercises::show(ctx),
            Dialog::SetExercise(set) => set.show(ctx, self),
            Dialog::Grades(grades) => grades.show(ctx, self),
            Dialog::Changed(then) => self.ask_about_change(ctx, then),
            Dialog::Unsaved { quitting } => self.ask_about_unsaved(ctx, *quitting),
        };
        if !stays {
            ctx.request_repaint();
        } else if self.dialog.is_none() {
            self.dialog = Some(dialog);
        }
    }

    fn ask_about_change(&mut self, ctx: &Context, then: &mut Option<Then>) -> bool {
        modal(ctx, "The file has changed", 460.0, |ui| {
            ui.label(format!("Another program has changed “{}” since it was opened or saved here. Overwriting it loses those changes.", self.workspace.active().title));
            buttons(ui, |ui| {
                let (elsewhere, cancel, overwrite) =
                    (confirm(ui, "Save as…"), ui.button("Cancel").clicked(), ui.button("Overwrite").clicked());
                if let Some(then) = then.take_if(|_| elsewhere || overwrite) {
                    self.save(ctx, if overwrite { Saving::Overwriting } else { Saving::Elsewhere }, then);
                }
                !(elsewhere || cancel || overwrite)
            })
        })
    }

    fn ask_about_unsaved(&mut self, ctx: &Context, quitting: bool) -> bool {
        // A tab that is saved on the way out stays open, to come back at the next start.
        let close = move |app: &mut Self, ctx: &Context| {
            if !quitting || app.workspace.active().is_unsaved() {
                app.workspace.remove_active();
            }
            if quitting {
                app.quit(ctx);
            }
        };
        modal(ctx, "Save before closing?", 420.0, |ui| {
            ui.label(format!("“{}” has work that is not saved.", self.workspace.active().title));
            buttons(ui, |ui| {
                let (save, cancel, discard) = (confirm(ui, "Save"), ui.button("Cancel"), ui.button("Don’t save"));
                if save {
                    self.save(ctx, Saving::InPlace, Box::new(close));
                } else if discard.clicked() {
                    close(self, ctx);
                } else {
                    return !cancel.clicked();
                }
                false
            })
        })
    }
}
