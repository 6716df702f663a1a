//! The export dialog: a format, its few options, and a preview of just what will be written.

use deltapad_engine::format::{self, Background, Format, Options};
use deltapad_engine::{Document, Result};
use egui::{
    Align2, Color32, Context, FontId, Rect, ScrollArea, Sense, TextureHandle, TextureOptions, Ui, Vec2, WidgetInfo,
    WidgetType, vec2,
};

use super::chooser::Request;
use crate::window::actions::clipboard::color_image;
use crate::window::job::Latest;
use crate::window::look::{Palette, theme, widgets};
use crate::window::tasks::finish;
use crate::window::{App, toasts};

/// A longer text is cut in the preview.
const MOST_PREVIEW_CHARACTERS: usize = 12_000;

/// Each format with its name and what it is for.
const FORMATS: &[(Format, &str, &str)] = &[
    (Format::Png, "PNG", "for any document"),
    (Format::Svg, "SVG", "vector, needs no fonts"),
    (Format::Pdf, "PDF", "vector, cropped"),
    (Format::Tikz, "TikZ", "for LaTeX"),
    (Format::Dot, "DOT", "for Graphviz"),
    (Format::Markdown, "Markdown", "table"),
    (Format::Csv, "CSV", "table"),
    (Format::LatexTable, "LaTeX", "table"),
    (Format::Text, "Text", "table that reads back"),
    (Format::Json, "JSON", "for programs"),
];

enum Content {
    /// With the size of the picture at scale 1.
    Picture(TextureHandle, Vec2),
    Text(String),
}

struct Preview {
    content: Content,
    caveat: Option<String>,
}

pub struct Export {
    format: Format,
    options: Options,
    only_selection: bool,
    preview: Latest<(Format, Options), Preview>,
}

impl Default for Export {
    fn default() -> Self {
        Self { format: Format::Png, options: Options::default(), only_selection: false, preview: Latest::default() }
    }
}

fn is_image(format: Format) -> bool {
    matches!(format, Format::Png | Format::Svg | Format::Pdf)
}

/// `room` is in pixels.
fn preview(ctx: &Context, document: &Document, format: Format, mut options: Options, room: Vec2) -> Result<Preview> {
    let content = if is_image(format) {
        let scene =
            if options.selection.is_empty() { document.scene() } else { document.scene().part(&options.selection) };
        let bounds = scene.bounds().inflate(6.0, 6.0).expand();
        let size = vec2(bounds.width() as f32, bounds.height() as f32);
        options.scale = f64::from((room / size).min_elem().clamp(0.01, 1.5 * ctx.pixels_per_point()));
        Content::Picture(
            ctx.load_texture("preview", color_image(&format::render(document, &options)?), TextureOptions::LINEAR),
            size,
        )
    } else {
        let text = String::from_utf8_lossy(&format::write(document, format, &options)?).into_owned();
        Content::Text(
            text.char_indices()
                .nth(MOST_PREVIEW_CHARACTERS)
                .map_or(text.clone(), |(cut, _)| format!("{}\n…", &text[..cut])),
        )
    };
    Ok(Preview { content, caveat: format::caveat(document, format) })
}

impl Export {
    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        super::modal(ctx, "Export", 900.0, |ui| {
            let tab = app.workspace.active();
            let (document, title) = (tab.document().clone(), tab.title.clone());
            self.options.selection =
                if self.only_selection { tab.canvas.selection.clone() } else { Default::default() };
            let height = super::room(ctx, 440.0);
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(vec2(215.0, height), egui::Layout::top_down(egui::Align::Min), |ui| {
                    ScrollArea::vertical()
                        .max_height(height)
                        .min_scrolled_height(height)
                        .show(ui, |ui| self.show_formats(ui));
                });
                let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
                self.show_preview(ui, rect, &document);
            });
            if let Some(Ok(Preview { caveat: Some(caveat), .. })) = self.preview.get() {
                ui.colored_label(Palette::of(ctx).warning, caveat);
            }
            let has_selection = !tab.canvas.selection.is_empty();
            super::buttons(ui, |ui| {
                let (format, options) = (self.format, self.options.clone());
                let save = widgets::primary(ui, "Save as…").clicked();
                let copy = ui.add_enabled(format != Format::Pdf, egui::Button::new("Copy")).clicked();
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    self.show_options(ui, has_selection)
                });
                if copy {
                    app.copy_as(ctx, document, format, options);
                } else if save {
                    app.export(ctx, &title, format, move || format::write(&document, format, &options));
                }
                !(save || copy)
            })
        })
    }

    fn show_formats(&mut self, ui: &mut Ui) {
        let palette = Palette::of(ui.ctx());
        ui.spacing_mut().item_spacing.y = 2.0;
        for &(format, name, purpose) in FORMATS {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 32.0), Sense::click());
            widgets::backdrop(ui, &response, format == self.format);
            response.widget_info(|| WidgetInfo::selected(WidgetType::RadioButton, true, format == self.format, name));
            let room = rect.shrink2(vec2(10.0, 0.0));
            ui.painter().text(
                room.left_center(),
                Align2::LEFT_CENTER,
                name,
                theme::strong(theme::BODY_SIZE),
                palette.text,
            );
            ui.painter().text(
                room.right_center(),
                Align2::RIGHT_CENTER,
                purpose,
                FontId::proportional(theme::SMALL_SIZE),
                palette.muted,
            );
            if response.clicked() {
                self.format = format;
            }
        }
    }

    fn show_options(&mut self, ui: &mut Ui, has_selection: bool) {
        if is_image(self.format) {
            let backgrounds =
                [(Background::White, "White"), (Background::Transparent, "Transparent"), (Background::Dark, "Dark")];
            widgets::segmented(ui, &mut self.options.background, &backgrounds);
        }
        if self.format == Format::Png {
            widgets::segmented(ui, &mut self.options.scale, &[(1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (8.0, "8×")]);
        }
        if matches!(self.format, Format::Tikz | Format::LatexTable) {
            widgets::segmented(ui, &mut self.options.snippet, &[(false, "Whole document"), (true, "Snippet")]);
        }
        if has_selection {
            widgets::segmented(ui, &mut self.only_selection, &[(false, "All"), (true, "Selection")]);
        }
    }

    fn show_preview(&mut self, ui: &mut Ui, rect: Rect, document: &Document) {
        let (palette, pixels) = (Palette::of(ui.ctx()), ui.pixels_per_point());
        self.preview.update(ui.ctx(), (self.format, self.options.clone()), || {
            let (ctx, document, format, options) =
                (ui.ctx().clone(), document.clone(), self.format, self.options.clone());
            move |_| preview(&ctx, &document, format, options, rect.shrink(26.0).size() * pixels)
        });
        ui.painter().rect_filled(rect, 8.0, palette.panel);
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect.shrink(10.0)));
        match self.preview.get().map(|preview| preview.as_ref().map(|preview| &preview.content)) {
            None => _ = ui.centered_and_justified(Ui::spinner),
            Some(Err(error)) => _ = ui.colored_label(palette.bad, toasts::sentence(&error.cause)),
            Some(Ok(Content::Text(text))) => {
                let label = egui::Label::new(egui::RichText::new(text).monospace()).extend().selectable(true);
                ScrollArea::both()
                    .id_salt("text")
                    .auto_shrink(false)
                    .show(ui, |ui| ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| ui.add(label)));
            }
            Some(Ok(Content::Picture(texture, size))) => {
                let shown = texture.size_vec2() / pixels;
                let place = Rect::from_min_size(((rect.center() - shown / 2.0) * pixels).round() / pixels, shown);
                if self.options.background == Background::Transparent {
                    chequer(ui, place);
                }
                egui::Image::new((texture.id(), shown)).paint_at(ui, place);
                if self.format == Format::Png {
                    let size = (*size * self.options.scale as f32).ceil();
                    let caption = format!("{} × {} pixels", size.x, size.y);
                    ui.painter().text(
                        rect.max - vec2(10.0, 6.0),
                        Align2::RIGHT_BOTTOM,
                        caption,
                        FontId::proportional(theme::SMALL_SIZE),
                        palette.muted,
                    );
                }
            }
        }
    }
}

fn chequer(ui: &Ui, rect: Rect) {
    const SIDE: f32 = 10.0;
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 0.0, Color32::WHITE);
    for row in 0..=(rect.height() / SIDE) as u16 {
        for column in (row % 2..=(rect.width() / SIDE) as u16).step_by(2) {
            let corner = rect.min + vec2(column.into(), row.into()) * SIDE;
            painter.rect_filled(Rect::from_min_size(corner, Vec2::splat(SIDE)), 0.0, Color32::from_gray(232));
        }
    }
}

impl App {
    /// Asks where to, then writes what `make` gives, off the UI thread.
    pub(in crate::window) fn export(
        &mut self,
        ctx: &Context,
        name: &str,
        format: Format,
        make: impl FnOnce() -> Result<Vec<u8>> + Send + 'static,
    ) {
        self.choose(ctx, Request::save("Export", name, format.extension()), |app, ctx, paths| {
            let Some(path) = paths.into_iter().next() else { return };
            app.tasks.start(ctx, &format!("Export to {}", path.display()), move |budget| {
                let bytes = make()?;
                budget.check()?;
                format::write_atomically(&path, &bytes)?;
                finish(move |_, ctx| toasts::info(ctx, format!("Exported {}", path.display())))
            });
        });
    }
}
