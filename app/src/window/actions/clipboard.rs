//! Pasting machines, and copying pictures.

use deltapad_engine::Document;
use deltapad_engine::diagram::{Rect, Vec2};
use deltapad_engine::format::{self, Format, Image, Options};
use egui::{ColorImage, Context};

use super::edit::COPY_OFFSET;
use super::prepared;
use crate::window::dialogs::export::Subject;
use crate::window::tab::{Tab, TabId};
use crate::window::tasks::finish;
use crate::window::{App, toasts};

/// Between a pasted machine and what was there.
const GAP: f64 = 60.0;

pub fn color_image(image: &Image) -> ColorImage {
    ColorImage::from_rgba_premultiplied([image.width, image.height], &image.rgba)
}

impl App {
    /// Pastes copied states, or a table or δ equations in any notation.
    pub(in crate::window) fn paste(&mut self, ctx: &Context, text: String) {
        let target = self.workspace.active().id;
        self.tasks.start(ctx, "Reading the pasted text", move |budget| {
            let loaded = format::read_text(&text)?;
            let (document, is_copy, warnings) =
                (prepared(loaded.document, "it", budget)?, loaded.is_native, loaded.warnings);
            finish(move |app, ctx| {
                warnings.iter().for_each(|warning| toasts::warning(ctx, toasts::sentence(warning)));
                app.put(target, document, is_copy);
            })
        });
    }

    fn put(&mut self, target: TabId, pasted: Document, is_copy: bool) {
        let suits = |tab: &&mut Tab| {
            let (own, kind) = (tab.document(), pasted.kind());
            own.is_blank()
                || own.kind().is_machine()
                    && kind.is_machine()
                    && !own.is_too_large_to_draw()
                    && !pasted.is_too_large_to_draw()
                    && (own.kind() == kind && own.clone().paste(&pasted, Vec2::ZERO).is_ok()
                        || pasted.states().is_empty())
        };
        let Some(tab) = self.workspace.get_mut(target).filter(suits) else {
            return self.workspace.add(Tab::unsaved(self.workspace.unused_title("Pasted"), pasted));
        };
        tab.hide_working();
        if tab.document().is_blank() {
            tab.history.edit("Paste", |document| *document = pasted);
            tab.canvas.keeps_fitted = true;
            return;
        }
        let offset = offset(tab, &pasted, is_copy);
        tab.canvas.selection =
            tab.history.try_edit("Paste", |document| document.paste(&pasted, offset)).unwrap_or_default();
        tab.canvas.keeps_fitted |= !is_copy;
        tab.refresh();
        tab.canvas.reveal(tab.canvas.selection.clone());
    }

    /// Copies the parse tree that is on show, or the selection, or all, as it would be exported.
    pub(in crate::window) fn copy_picture(&mut self, ctx: &Context, as_image: bool) {
        let tab = self.workspace.active();
        let tree = tab.run_bar.derivation.tree().cloned().map(Subject::Tree);
        let (subject, mut options) =
            (tree.unwrap_or_else(|| Subject::Document(tab.document().clone())), Options::default());
        (options.selection, options.snippet) = (tab.canvas.selection.clone(), true);
        self.copy_as(ctx, subject, if as_image { Format::Png } else { Format::Tikz }, options);
    }

    /// Copies an image for a PNG, and the text of any other format.
    pub(in crate::window) fn copy_as(&mut self, ctx: &Context, subject: Subject, format: Format, options: Options) {
        self.tasks.start(ctx, "Copying", move |_| {
            let image = (format == Format::Png).then(|| subject.image(&options)).transpose()?;
            let text = if image.is_none() { subject.bytes(format, &options)? } else { Vec::new() };
            finish(move |_, ctx| {
                match image {
                    Some(image) => ctx.copy_image(color_image(&image)),
                    None => ctx.copy_text(String::from_utf8_lossy(&text).into_owned()),
                }
                toasts::info(ctx, if options.selection.is_empty() { "Copied." } else { "Copied the selection." });
                subject.caveat(format).into_iter().for_each(|caveat| toasts::warning(ctx, caveat));
            })
        });
    }
}

/// A copy lands near its original if that is in view, but never right on a state. A new machine goes below.
fn offset(tab: &Tab, pasted: &Document, is_copy: bool) -> Vec2 {
    let (room, there, visible): (Rect, Rect, Rect) =
        (pasted.scene().bounds(), tab.canvas.scene.bounds(), tab.canvas.view.visible());
    if !is_copy {
        return Vec2::new(there.x0 - room.x0, there.y1 + GAP - room.y0);
    }
    let first = if visible.contains(room.center()) { Vec2::ZERO } else { visible.center() - room.center() };
    let mine = tab.document().diagram().positions();
    let is_free = |offset: &Vec2| {
        pasted
            .diagram()
            .positions()
            .iter()
            .take(50)
            .all(|&at| mine.iter().all(|other| other.distance(at + *offset) > GAP))
    };
    (0..50).map(|step| first + COPY_OFFSET * f64::from(step)).find(is_free).unwrap_or(first)
}
