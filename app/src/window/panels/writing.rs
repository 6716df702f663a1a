//! The stage of a document that is typed: a regular expression over its syntax tree, or the rules of a grammar.

use std::ops::Range;

use deltapad_engine::diagram::{Face, Scene};
use deltapad_engine::document::{Part, Role};
use deltapad_engine::text::empty_word;
use deltapad_engine::{Dialect, Document, Error, Kind, format};
use egui::text::{LayoutJob, TextFormat};
use egui::{
    Align, Align2, Color32, Context, Event, FontId, Id, Layout, Margin, Rect, ScrollArea, Sense, Stroke, TextEdit, Ui,
    UiBuilder, vec2,
};

use crate::window::canvas::Turn;
use crate::window::canvas::paint::{self, Stress};
use crate::window::look::theme::{self, Level};
use crate::window::look::widgets::Editable;
use crate::window::look::{Icon, Palette, widgets};
use crate::window::tab::Tab;
use crate::window::toasts;

/// In seconds. After a longer pause, typing starts a new undo step.
const PAUSE: f64 = 1.0;
const COURSE_HELP: &str = "a + b  either  ·  ab  one after the other  ·  a*  any number  ·  a^+  one or more  ·  a?  ·  a^3  ·  [a-z]  ·  Σ  any symbol";
const PROGRAMMER_HELP: &str =
    "a|b  either  ·  ab  one after the other  ·  a*  any number  ·  a+  one or more  ·  a?  ·  [a-z]  ·  .  any symbol";
const GRAMMAR_HELP: &str =
    "One line for each variable, as in  S -> aS | bA | ε.  The first is the start, and capitals are variables.";

#[derive(Default)]
pub struct Writing {
    last_typed: f64,
    /// For the analysis with this stamp: what is wrong, and the last syntax tree that there was.
    stamp: Option<u64>,
    error: Option<Error>,
    tree: Scene,
    /// The text that was last coloured, and how.
    roles: Option<(String, Roles)>,
}

type Roles = Vec<(Range<usize>, Role)>;

/// Whether a document's own text has the keyboard. Undo is then the document's, and not the field's.
pub fn has_keyboard(ctx: &Context) -> bool {
    ctx.memory(|memory| memory.focused())
        .is_some_and(|focused| ctx.data(|data| data.get_temp(Id::new("writing"))) == Some(focused))
}

/// The character of an expression that `error` is about.
fn culprit(text: &str, error: &Error) -> Option<(Range<usize>, Role)> {
    text.char_indices().nth(error.column? - 1).map(|(at, character)| (at..at + character.len_utf8(), Role::Error))
}

/// `text` with the stretches of `roles` in their colours, and the rest in `color`.
fn coloured(text: &str, roles: &[(Range<usize>, Role)], size: f32, color: Color32, palette: &Palette) -> LayoutJob {
    let format = |face: Face, color: Color32| TextFormat::simple(theme::math(face, Level::Free, size), color);
    let marked = |face: Face, color: Color32| TextFormat {
        background: palette.tint(color),
        underline: Stroke::new(2.0, color),
        ..format(face, color)
    };
    let (mut job, mut end) = (LayoutJob::default(), 0);
    for (range, role) in roles {
        job.append(&text[end..range.start], 0.0, format(Face::Upright, color));
        // Variables are bold as well, so that colour is not all that tells them from terminals.
        let format = match role {
            Role::Variable => format(Face::Bold, palette.accent),
            Role::Undefined => marked(Face::Bold, palette.warning),
            Role::Error => marked(Face::Upright, palette.bad),
            Role::Comment => format(Face::Italic, palette.muted),
            _ => format(Face::Upright, palette.text),
        };
        job.append(&text[range.clone()], 0.0, format);
        end = range.end;
    }
    job.append(&text[end..], 0.0, format(Face::Upright, color));
    job
}

/// Pasted rules that have header lines or LaTeX in them go in as the plain rules that they stand for.
fn clean_pasted(ui: &Ui, document: &Document) {
    ui.input_mut(|input| {
        for event in &mut input.events {
            if let Event::Paste(text) = event
                && (text.contains('\\') || document.roles(text).iter().any(|(_, role)| *role == Role::Error))
                && let Ok(loaded) = format::read_text(text)
                && loaded.document.kind() == Kind::Grammar
            {
                loaded.document.text().clone_into(text);
            }
        }
    });
}

impl Tab {
    /// Returns whether a button was pressed on it.
    pub(super) fn show_writing(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        turn: &Turn<'_>,
        tools: impl FnOnce(&mut Ui),
    ) -> bool {
        let (palette, is_regex) = (Palette::of(ui.ctx()), self.document().kind() == Kind::Regex);
        ui.painter().rect_filled(rect, 0.0, palette.canvas);
        let ui = &mut ui.new_child(UiBuilder::new().id(turn.id.with("ui")).max_rect(rect.shrink(12.0)));
        ui.set_clip_rect(rect);
        ui.horizontal_wrapped(|ui| {
            widgets::pill(ui, None, &self.analysis.review.class.to_string(), palette.accent, Sense::hover());
            tools(ui);
        });
        ui.add_space(6.0);
        if self.writing.stamp.replace(self.analysis.stamp) != Some(self.analysis.stamp) {
            self.writing.error = self.document().text_error().filter(|_| !self.document().text().trim().is_empty());
            self.writing.roles = None;
            if is_regex && self.writing.error.is_none() {
                self.writing.tree = self.document().scene();
            }
        }
        let height = if is_regex { ui.available_height() * 0.3 } else { (ui.available_height() - 72.0).max(60.0) };
        let rows = if is_regex { 1 } else { (((height - 24.0) / 33.0) as usize).clamp(1, 8) };
        ScrollArea::vertical().max_height(height).show(ui, |ui| self.show_text(ui, turn, rows));
        if !palette.is_projected {
            ui.horizontal_wrapped(|ui| self.show_text_tools(ui, turn.id));
        }
        self.show_remarks(ui);
        if is_regex && !self.writing.tree.states.is_empty() {
            let room = ui.available_rect_before_wrap();
            ui.painter().text(
                room.min + vec2(2.0, 8.0),
                Align2::LEFT_TOP,
                "Syntax tree",
                FontId::proportional(theme::SMALL_SIZE),
                palette.muted,
            );
            // While the text has an error, the last tree stays, faded.
            ui.multiply_opacity(if self.writing.error.is_some() { 0.25 } else { 1.0 });
            let response = paint::explorable(ui, turn.id.with("tree"), room, &self.writing.tree, |_| Stress::default());
            let nodes = self.writing.tree.states.len();
            response.widget_info(|| {
                egui::WidgetInfo::labeled(egui::WidgetType::Other, true, format!("Syntax tree of {nodes} nodes"))
            });
        }
        turn.takes_input && ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed())
    }

    fn show_text(&mut self, ui: &mut Ui, turn: &Turn<'_>, rows: usize) {
        let (palette, is_regex) = (Palette::of(ui.ctx()), self.document().kind() == Kind::Regex);
        let mut text = self.document().text().to_owned();
        let (font, error) =
            (theme::math(Face::Upright, Level::Free, if is_regex { 28.0 } else { 22.0 }), self.writing.error.clone());
        if !is_regex && ui.memory(|memory| memory.has_focus(turn.id)) {
            clean_pasted(ui, self.document());
        }
        let (document, known) = (self.history.document(), &mut self.writing.roles);
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, width: f32| {
            let text = text.as_str();
            known.take_if(|known| known.0 != text);
            let roles = || {
                if is_regex {
                    error.iter().filter_map(|error| culprit(text, error)).collect()
                } else {
                    document.roles(text)
                }
            };
            let roles = &known.get_or_insert_with(|| (text.to_owned(), roles())).1;
            let mut job =
                coloured(text, roles, font.size, if is_regex { palette.text } else { palette.muted }, &palette);
            (job.wrap.max_width, job.wrap.break_anywhere) = (width, is_regex);
            ui.painter().layout_job(job)
        };
        if turn.is_active {
            ui.data_mut(|data| data.insert_temp(Id::new("writing"), turn.id));
        }
        if !ui.memory(|memory| memory.had_focus_last_frame(turn.id))
            && TextEdit::load_state(ui.ctx(), turn.id).is_none()
        {
            widgets::select(ui.ctx(), turn.id, text.chars().count()..text.chars().count());
        }
        let hint = egui::RichText::new(if is_regex { "(a+b)*abb" } else { "S -> aSb | ε" })
            .font(font.clone())
            .color(palette.border);
        let edit = TextEdit::multiline(&mut text)
            .id(turn.id)
            .font(font.clone())
            .hint_text(hint)
            .layouter(&mut layouter)
            .margin(Margin::symmetric(14, 10));
        let edit = if is_regex { edit.return_key(None) } else { edit }.desired_rows(rows);
        let response = ui.add(edit.desired_width(f32::INFINITY));
        widgets::name(&response, if is_regex { "Expression" } else { "Rules" });
        if response.changed() {
            widgets::expand_epsilon(ui.ctx(), turn.id, &mut text);
            self.retype(ui.ctx(), &text);
        }
        // Like a canvas, it has the keyboard whenever nothing else does.
        if !(turn.is_active && turn.takes_input) {
            response.surrender_focus();
        } else if ui.memory(|memory| memory.focused().is_none()) && !palette.is_projected {
            response.request_focus();
            ui.ctx().request_repaint();
        }
    }

    fn retype(&mut self, ctx: &Context, text: &str) {
        let now = ctx.input(|input| input.time);
        if now - std::mem::replace(&mut self.writing.last_typed, now) > PAUSE {
            self.history.commit("Typing");
        }
        self.history.change().set_text(text);
    }

    fn show_text_tools(&mut self, ui: &mut Ui, id: Id) {
        let is_regex = self.document().kind() == Kind::Regex;
        for sign in [empty_word(), if is_regex { "∅" } else { "→" }, if is_regex { "Σ" } else { "|" }] {
            let button = ui.add(egui::Button::new(sign).min_size(vec2(34.0, 0.0)));
            widgets::name(&button, format!("Insert {sign}"));
            if button.clicked() {
                let mut text = self.document().text().to_owned();
                let cursor = TextEdit::load_state(ui.ctx(), id).and_then(|state| state.cursor.char_range());
                let at = cursor.map_or(usize::MAX, |range| range.primary.index.into()).min(text.chars().count());
                text.insert_str(text.char_indices().nth(at).map_or(text.len(), |(byte, _)| byte), sign);
                widgets::select(ui.ctx(), id, at + 1..at + 1);
                self.retype(ui.ctx(), &text);
            }
        }
        let mut dialect = self.document().dialect();
        if is_regex
            && widgets::segmented(
                ui,
                &mut dialect,
                &[(Dialect::Course, "+ is union"), (Dialect::Programmer, "+ repeats")],
            )
        {
            self.history.commit("Typing");
            self.history.edit("Change dialect", |document| document.set_dialect(dialect));
        }
        ui.allocate_ui_with_layout(
            vec2(ui.available_width().clamp(220.0, 320.0), theme::CONTROL_HEIGHT),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.weak("  Alphabet");
                let components = self.analysis.tuple.components.iter();
                let shown = components
                    .filter(|component| component.part == Some(Part::Alphabet))
                    .map(|component| component.value.clone())
                    .next()
                    .unwrap_or_default();
                let (id, rect) = ui.allocate_space(vec2(ui.available_width(), theme::CONTROL_HEIGHT));
                if let Some(text) =
                    (Editable { id, name: "Alphabet", shown: &shown, align: Align::Min })
                        .show(ui, rect, || self.document().part_spelling(Part::Alphabet))
                    && let Err(error) =
                        self.history.try_edit("Change alphabet", |document| document.declare_alphabet(&text))
                {
                    toasts::error(ui.ctx(), toasts::sentence(&error.cause));
                }
            },
        );
    }

    fn show_remarks(&mut self, ui: &mut Ui) {
        let palette = Palette::of(ui.ctx());
        // The side panel lists the others.
        if let Some(problem) = self.analysis.review.problems.first().cloned() {
            ui.horizontal_wrapped(|ui| {
                let color = palette.of_severity(problem.severity);
                widgets::icon(ui, Icon::Warning, color);
                ui.add(
                    egui::Label::new(egui::RichText::new(toasts::sentence(&problem.message.to_string())).color(color))
                        .wrap(),
                );
                if let Some(fix) = problem
                    .fix
                    .filter(|fix| self.document().kind() == Kind::Regex && widgets::link(ui, fix.title()).clicked())
                {
                    self.history.commit("Typing");
                    self.history.edit("Fix problem", |document| document.apply_fix(&fix));
                }
            });
        }
        if self.analysis.review.problems.is_empty() && !palette.is_projected {
            widgets::muted(
                ui,
                match (self.document().kind(), self.document().dialect()) {
                    (Kind::Grammar, _) => GRAMMAR_HELP,
                    (_, Dialect::Programmer) => PROGRAMMER_HELP,
                    _ => COURSE_HELP,
                },
            );
        }
    }
}
