//! The side panel: a document's formal definition, its moves or its variables, and its problems; its language; or its test words.

mod definition;
mod equations;
mod grammar;
pub mod language;
mod problems;
mod pushdown;
mod table;
pub mod tests;
mod turing;

use deltapad_engine::Kind;
use deltapad_engine::diagram::Item;
use egui::{Align, Frame, Layout, Margin, ScrollArea, Ui};

use super::look::widgets;
use super::tab::Tab;

const ABOUT_TILES: &str = "A solution is a row of one or more tiles whose tops spell the same as their bottoms. No method decides \
    for all tiles whether there is one, so a search can end as unknown.";

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Page {
    #[default]
    Machine,
    Language,
    Tests,
}

#[derive(Default)]
pub struct Inspector {
    pub page: Page,
    /// What the problem under the pointer is about. The canvas takes it and lights it.
    pub pointed: Vec<Item>,
    /// Whether the panel has yet to scroll to the problems.
    pub seeks_problems: bool,
    /// Why the last edit in the table or the tuple was refused.
    refusal: Option<String>,
    new_symbols: String,
    tests: tests::Tests,
    language: language::Language,
}

/// A row of a card: a title in a column of its own, and then `value`.
fn titled_row<T>(ui: &mut Ui, title: &str, help: &str, value: impl FnOnce(&mut Ui) -> T) -> T {
    const TITLE_WIDTH: f32 = 78.0;
    let row = ui.horizontal(|ui| {
        let title = ui.label(egui::RichText::new(title).weak()).on_hover_text(help);
        ui.add_space((TITLE_WIDTH - title.rect.width()).max(0.0));
        value(ui)
    });
    row.inner
}

impl Tab {
    pub(super) fn show_inspector(&mut self, ui: &mut Ui, candidates: &[language::Candidate]) {
        let kind = self.document().kind();
        let pages = [
            (
                Page::Machine,
                if kind.is_machine() {
                    "Machine"
                } else if kind.is_text() {
                    "Grammar"
                } else {
                    "Problem"
                },
            ),
            (Page::Language, if kind.has_output() { "Target" } else { "Language" }),
            (Page::Tests, "Tests"),
        ];
        let lacking = match kind {
            Kind::Regex => Some(Page::Machine),
            _ if self.document().is_too_large_to_draw() => Some(Page::Machine),
            Kind::Pcp => Some(Page::Language),
            _ => None,
        };
        let pages = &Vec::from_iter(pages.into_iter().filter(|page| Some(page.0) != lacking));
        if pages.iter().all(|(page, _)| *page != self.inspector.page) {
            self.inspector.page = pages[0].0;
        }
        self.inspector.tests.rerun(ui.ctx(), self.history.document(), &self.analysis);
        let margin = Margin::symmetric(14, 0);
        ui.add_space(10.0);
        Frame::new().inner_margin(margin).show(ui, |ui| {
            ui.horizontal(|ui| {
                widgets::segmented(ui, &mut self.inspector.page, pages);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.show_test_summary(ui));
            });
        });
        ScrollArea::vertical().id_salt(self.id).auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(Margin { bottom: 14, ..margin }).show(ui, |ui| {
                ui.push_id(self.id, |ui| match self.inspector.page {
                    Page::Machine if kind == Kind::Pcp => {
                        widgets::muted(ui, ABOUT_TILES);
                        self.show_problems(ui);
                    }
                    Page::Machine => {
                        self.show_definition(ui);
                        self.refresh();
                        match kind {
                            Kind::Grammar => self.show_grammar(ui),
                            Kind::Pushdown => self.show_pushdown(ui),
                            Kind::Turing => self.show_turing(ui),
                            _ => {}
                        }
                        self.refresh();
                        if self.document().has_table() {
                            self.show_table(ui);
                        } else if kind.is_machine() {
                            self.show_equations(ui);
                        }
                        self.refresh();
                        self.show_problems(ui);
                    }
                    Page::Language => self.show_language(ui, candidates),
                    Page::Tests => self.show_tests(ui),
                });
            });
        });
    }

    /// Makes a typed edit. If it is refused, its field opens again with the text, and the panel says why.
    fn apply_typed(
        &mut self,
        ui: &Ui,
        field: &widgets::Editable<'_>,
        text: String,
        edit: impl FnOnce(&mut deltapad_engine::Document, &str) -> deltapad_engine::Result<()>,
    ) {
        let states = self.document().states().len();
        let refusal = self.history.try_edit("Edit definition", |document| edit(document, &text)).err();
        self.inspector.refusal =
            refusal.map(|error| format!("“{text}” was not applied. {}", super::toasts::sentence(&error.cause)));
        if self.inspector.refusal.is_some() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
            field.reopen(ui.ctx(), text);
        }
        if self.document().states().len() != states {
            self.canvas.selection.clear();
            self.refresh();
            self.canvas.keeps_fitted |= !self.canvas.view.visible().contains_rect(self.canvas.scene.bounds());
        }
        ui.ctx().request_repaint();
    }
}
