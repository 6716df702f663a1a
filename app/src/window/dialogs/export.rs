//! The export dialog: a format, its few options, and a preview of just what will be written.

use std::sync::Arc;

use deltapad_engine::diagram::Scene;
use deltapad_engine::format::{self, Background, Format, Image, Options};
use deltapad_engine::operation::Solution;
use deltapad_engine::{Document, Result};
use egui::{Align2, Color32, Context, FontId, Rect, ScrollArea, TextureHandle, TextureOptions, Ui, Vec2, vec2};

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
    (Format::Text, "Text", "reads back"),
    (Format::Json, "JSON", "for programs"),
    (Format::Jflap, "JFLAP", "for version 7.1"),
];

const SOLUTION_FORMATS: &[(Format, &str, &str)] = &[
    (Format::Pdf, "PDF", "A4, to hand in"),
    (Format::Tikz, "LaTeX", "to go on editing"),
    (Format::Markdown, "Markdown", "one file"),
];

/// What is exported.
#[derive(Clone)]
pub enum Subject {
    Document(Document),
    Solution(Arc<Solution>),
    Tree(Arc<Scene>),
}

impl Subject {
    fn formats(&self) -> Vec<(Format, &'static str, &'static str)> {
        match self {
            Self::Document(document) => {
                let suits = |format: Format| {
                    format.suits(document.kind()) && !(format.is_picture() && document.is_too_large_to_draw())
                };
                FORMATS.iter().copied().filter(|&(format, ..)| suits(format)).collect()
            }
            Self::Solution(_) => SOLUTION_FORMATS.to_vec(),
            Self::Tree(_) => FORMATS.iter().copied().filter(|(format, ..)| format.is_picture()).collect(),
        }
    }

    pub fn bytes(&self, format: Format, options: &Options) -> Result<Vec<u8>> {
        match self {
            Self::Document(document) => format::write(document, format, options),
            Self::Solution(solution) => format::write_solution(solution, format),
            Self::Tree(scene) => format::write_scene(scene, format, options),
        }
    }

    pub fn image(&self, options: &Options) -> Result<Image> {
        match self {
            Self::Document(document) => format::render(document, options),
            Self::Solution(solution) => Ok(format::render_solution(solution, options.scale)?.0),
            Self::Tree(scene) => format::render_scene(scene, options),
        }
    }

    pub fn caveat(&self, format: Format) -> Option<String> {
        if let Self::Document(document) = self { format::caveat(document, format) } else { None }
    }

    /// The room that its picture takes.
    fn bounds(&self, options: &Options) -> deltapad_engine::diagram::Rect {
        match self {
            Self::Document(document) if options.selection.is_empty() => document.scene().bounds(),
            Self::Document(document) => document.scene().part(&options.selection).bounds(),
            Self::Solution(_) => Default::default(),
            Self::Tree(scene) => scene.bounds(),
        }
    }
}

enum Content {
    /// With its caption.
    Picture(TextureHandle, String),
    Text(String),
}

struct Preview {
    content: Content,
    caveat: Option<String>,
}

pub struct Export {
    subject: Subject,
    format: Format,
    options: Options,
    only_selection: bool,
    preview: Latest<(Format, Options), Preview>,
}

fn is_image(format: Format) -> bool {
    matches!(format, Format::Png | Format::Svg | Format::Pdf)
}

/// `room` is in pixels.
fn preview(ctx: &Context, subject: &Subject, format: Format, mut options: Options, room: Vec2) -> Result<Preview> {
    /// The height of an A4 page, in units of the canvas.
    const PAGE_HEIGHT: f32 = 1403.0;
    let picture = |image, caption| {
        Content::Picture(ctx.load_texture("preview", color_image(&image), TextureOptions::LINEAR), caption)
    };
    let content = match subject {
        Subject::Solution(solution) if format == Format::Pdf => {
            let (image, pages) = format::render_solution(solution, (room.y / PAGE_HEIGHT).into())?;
            picture(image, format!("Page 1 of {pages}"))
        }
        _ if is_image(format) => {
            let size = subject.bounds(&options).inflate(6.0, 6.0).expand().size();
            let pixels = (size * options.scale).ceil();
            let caption = if format == Format::Png {
                format!("{} × {} pixels", pixels.width, pixels.height)
            } else {
                String::new()
            };
            let fitting = (room / vec2(size.width as f32, size.height as f32)).min_elem();
            options.scale = fitting.clamp(0.01, 1.5 * ctx.pixels_per_point()).into();
            picture(subject.image(&options)?, caption)
        }
        _ => {
            let text = String::from_utf8_lossy(&subject.bytes(format, &options)?).into_owned();
            let cut = text.char_indices().nth(MOST_PREVIEW_CHARACTERS);
            Content::Text(cut.map_or(text.clone(), |(cut, _)| format!("{}\n…", &text[..cut])))
        }
    };
    Ok(Preview { content, caveat: subject.caveat(format) })
}

impl Export {
    pub fn new(subject: Subject) -> Self {
        let format = subject.formats()[0].0;
        Self { subject, format, options: Options::default(), only_selection: false, preview: Latest::default() }
    }

    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        let is_working = matches!(self.subject, Subject::Solution(_));
        let (title, suffix) = match self.subject {
            Subject::Document(_) => ("Export", ""),
            Subject::Solution(_) => ("Export the working", " working"),
            Subject::Tree(_) => ("Export the parse tree", " tree"),
        };
        super::modal(ctx, title, 900.0, |ui| {
            let tab = app.workspace.active();
            let (name, has_selection) = (format!("{}{suffix}", tab.title), !tab.canvas.selection.is_empty());
            self.options.selection =
                if self.only_selection { tab.canvas.selection.clone() } else { Default::default() };
            let height = super::room(ctx, if is_working { 600.0 } else { 440.0 });
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(vec2(215.0, height), egui::Layout::top_down(egui::Align::Min), |ui| {
                    ScrollArea::vertical()
                        .max_height(height)
                        .min_scrolled_height(height)
                        .show(ui, |ui| self.show_formats(ui));
                });
                let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
                self.show_preview(ui, rect);
            });
            if let Some(Ok(Preview { caveat: Some(caveat), .. })) = self.preview.get() {
                ui.colored_label(Palette::of(ctx).warning, caveat);
            }
            super::buttons(ui, |ui| {
                let (subject, format, options) = (self.subject.clone(), self.format, self.options.clone());
                let save = super::confirm(ui, "Save as…");
                let copy = !is_working && ui.add_enabled(format != Format::Pdf, egui::Button::new("Copy")).clicked();
                if !is_working {
                    ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                        self.show_options(ui, has_selection)
                    });
                }
                if copy {
                    app.copy_as(ctx, subject, format, options);
                } else if save {
                    app.export(ctx, &name, format, move || subject.bytes(format, &options));
                }
                !copy && !save
            })
        })
    }

    fn show_formats(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (format, name, purpose) in self.subject.formats() {
            if widgets::choice(ui, name, purpose, format == self.format).clicked() {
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

    fn show_preview(&mut self, ui: &mut Ui, rect: Rect) {
        let (palette, pixels) = (Palette::of(ui.ctx()), ui.pixels_per_point());
        self.preview.update(ui.ctx(), (self.format, self.options.clone()), || {
            let (ctx, subject, format, options) =
                (ui.ctx().clone(), self.subject.clone(), self.format, self.options.clone());
            move |_| preview(&ctx, &subject, format, options, rect.shrink(26.0).size() * pixels)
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
            Some(Ok(Content::Picture(texture, caption))) => {
                let shown = texture.size_vec2() / pixels;
                let place = Rect::from_min_size(((rect.center() - shown / 2.0) * pixels).round() / pixels, shown);
                if self.options.background == Background::Transparent {
                    chequer(ui, place);
                }
                egui::Image::new((texture.id(), shown)).paint_at(ui, place);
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
