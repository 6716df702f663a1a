//! “New from…”: a builder, its values, and the machine as they are typed.

use deltapad_engine::build::{BUILDERS, Lexer, Token};
use deltapad_engine::diagram::Scene;
use deltapad_engine::text::counted;
use deltapad_engine::{Budget, Document, Result};
use egui::{Align, Context, Id, Layout, Margin, RichText, ScrollArea, Sense, TextEdit, Ui, vec2};

use crate::window::actions::prepared;
use crate::window::canvas::paint::{self, Stress};
use crate::window::job::Latest;
use crate::window::look::{Palette, theme, widgets};
use crate::window::tab::Tab;
use crate::window::{App, toasts};

/// Tokens past these are not shown.
const MOST_TOKENS: usize = 40;

struct Built {
    document: Document,
    scene: Scene,
    tokens: Vec<Token>,
}

pub struct Build {
    chosen: usize,
    /// For each builder, the value of each field.
    values: Vec<Vec<String>>,
    /// The text that a lexer splits.
    sample: String,
    built: Latest<(usize, Vec<String>, String), Built>,
}

fn build(builder: usize, values: &[String], sample: &str, budget: &Budget) -> Result<Built> {
    let values: Vec<&str> = values.iter().map(String::as_str).collect();
    let mut document = prepared(BUILDERS[builder].build(&values, budget)?, "the machine", budget)?;
    let scene = document.scene();
    let tokens =
        if BUILDERS[builder].name == "lexer" { Lexer::new(values[0], budget)?.split(sample) } else { Vec::new() };
    if !tokens.is_empty() {
        let split: Vec<String> = tokens.iter().take(MOST_TOKENS).map(describe).collect();
        document.add_note(
            (scene.bounds().x0, scene.bounds().y1 + 30.0).into(),
            &format!("{}\n\n{}", values[0].trim(), split.join(", ")),
        );
    }
    Ok(Built { document, scene, tokens })
}

fn describe(token: &Token) -> String {
    format!("{} “{}”", token.name.unwrap_or("no token"), token.text)
}

impl Build {
    pub fn new(chosen: usize) -> Self {
        let values =
            BUILDERS.iter().map(|builder| builder.fields.iter().map(|field| field.example.to_owned()).collect());
        Self { chosen, values: values.collect(), sample: "if iffy 42".to_owned(), built: Latest::default() }
    }

    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        super::modal(ctx, "New from a description", 940.0, |ui| {
            let height = super::room(ctx, 520.0);
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(vec2(210.0, height), Layout::top_down(Align::Min), |ui| {
                    ui.spacing_mut().item_spacing.y = 2.0;
                    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                        for (at, builder) in BUILDERS.iter().enumerate() {
                            self.chosen = if widgets::choice(ui, builder.title, "", at == self.chosen).clicked() {
                                at
                            } else {
                                self.chosen
                            };
                        }
                    });
                });
                ui.allocate_ui_with_layout(vec2(ui.available_width(), height), Layout::top_down(Align::Min), |ui| {
                    ScrollArea::vertical()
                        .id_salt("fields")
                        .max_height(height * 0.55)
                        .show(ui, |ui| self.show_fields(ui));
                    self.show_preview(ui);
                });
            });
            let document = self.built.get().and_then(|built| built.as_ref().ok()).map(|built| &built.document);
            super::buttons(ui, |ui| {
                let is_confirmed = ui.add_enabled_ui(document.is_some(), |ui| super::confirm(ui, "Create")).inner;
                if let Some(document) = document.filter(|_| is_confirmed) {
                    app.workspace.add_in_place_of_blank(Tab::unsaved(
                        app.workspace.unused_title(BUILDERS[self.chosen].title),
                        document.clone(),
                    ));
                    return false;
                }
                !ui.button("Cancel").clicked()
            })
        })
    }

    fn show_fields(&mut self, ui: &mut Ui) {
        let builder = &BUILDERS[self.chosen];
        widgets::muted(ui, builder.help);
        let fields = builder
            .fields
            .iter()
            .map(|field| (field.title, field.example.contains('\n')))
            .zip(&mut self.values[self.chosen]);
        for ((title, is_long), value) in
            fields.chain((builder.name == "lexer").then_some((("Sample text", false), &mut self.sample)))
        {
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(
                    vec2(135.0, theme::CONTROL_HEIGHT),
                    Layout::left_to_right(Align::Center),
                    |ui| {
                        ui.set_min_width(135.0);
                        ui.label(RichText::new(title).font(theme::strong(theme::BODY_SIZE)));
                    },
                );
                let edit =
                    if is_long { TextEdit::multiline(value).desired_rows(3) } else { TextEdit::singleline(value) };
                let edit = edit
                    .id(Id::new((builder.name, title)))
                    .margin(Margin::symmetric(9, 6))
                    .desired_width(f32::INFINITY);
                widgets::name(&ui.add(edit), title);
            });
        }
    }

    fn show_preview(&mut self, ui: &mut Ui) {
        let (palette, key) =
            (Palette::of(ui.ctx()), (self.chosen, self.values[self.chosen].clone(), self.sample.clone()));
        self.built.update(ui.ctx(), key.clone(), || move |budget| build(key.0, &key.1, &key.2, budget));
        if let Some(Ok(built)) =
            self.built.get().filter(|built| built.as_ref().is_ok_and(|built| !built.tokens.is_empty()))
        {
            ui.horizontal_wrapped(|ui| {
                for token in built.tokens.iter().take(MOST_TOKENS) {
                    widgets::pill(
                        ui,
                        None,
                        &describe(token),
                        if token.name.is_some() { palette.accent } else { palette.bad },
                        Sense::hover(),
                    );
                }
            });
        }
        let (_, rect) = ui.allocate_space(ui.available_size().max(vec2(0.0, 60.0)));
        ui.painter().rect_filled(rect, 8.0, palette.panel);
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect.shrink(10.0)));
        match self.built.get() {
            None => _ = ui.spinner(),
            Some(Err(error)) => _ = ui.colored_label(palette.bad, toasts::sentence(&error.to_string())),
            Some(Ok(built)) => {
                paint::fitted(ui.painter(), rect, &built.scene, |_| Stress::default());
                widgets::muted(ui, counted(built.document.states().len(), "state"));
            }
        }
    }
}
