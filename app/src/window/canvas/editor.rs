//! Typing a name, a label or a note in the place where it stands.

use deltapad_engine::diagram::{Face, Item, Point};
use deltapad_engine::text::empty_word;
use deltapad_engine::{Document, EdgeId, Kind, Shape, Tapes};
use egui::{
    Align, Align2, Context, Event, Frame, Id, Key, Margin, Modifiers, Rect, Stroke, TextEdit, Ui, UiBuilder, vec2,
};

use super::Surface;
use crate::window::look::theme::{self, Level};
use crate::window::look::{Palette, widgets};
use crate::window::toasts;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Item(Item),
    /// Moves to add to this edge. A state that was made for it is in the open transaction.
    NewEdge(EdgeId),
    NewNote(Point),
}

pub struct Editor {
    pub subject: Subject,
    text: String,
    /// Why the text was refused.
    error: Option<String>,
    /// Where it was last drawn; `None` before its first frame.
    rect: Option<Rect>,
}

pub fn id() -> Id {
    Id::new("canvas editor")
}

impl Editor {
    fn is_note(&self) -> bool {
        matches!(self.subject, Subject::NewNote(_) | Subject::Item(Item::Note(_)))
    }

    pub fn hint(&self, document: &Document) -> String {
        let (empty, kind) = (empty_word(), document.kind());
        match (self.subject, kind) {
            _ if self.is_note() => "Enter finishes  ·  Shift+Enter starts a new line".to_owned(),
            (Subject::Item(Item::State(_)), Kind::Moore) => "Type name/output, or only /output, then Enter".to_owned(),
            (Subject::Item(Item::State(_)), _) => "Type a name, then Enter  ·  q1 and q_acc get subscripts".to_owned(),
            (_, Kind::Pushdown) => stack_hint(&self.text, document.stack_count()),
            (_, Kind::Turing) => document.tapes().map(tape_hint).unwrap_or_default(),
            (_, Kind::Mealy) => "Type input/output, as in a/0, b/1, then Enter  ·  Esc cancels".to_owned(),
            (_, Kind::Moore) => "Type symbols, as in a, b or 0-9, then Enter  ·  Esc cancels".to_owned(),
            _ => format!("Type symbols, as in a, b or 0-9, then Enter  ·  Nothing, or \\e, is {empty}  ·  Esc cancels"),
        }
    }
}

/// What to type next in the label of a pushdown automaton.
fn stack_hint(typed: &str, stacks: usize) -> String {
    let (step, empty) = (typed.rsplit(';').next().unwrap_or_default(), empty_word());
    let example = if stacks == 1 { "a, Z0 / aZ0" } else { "a, X, Y / aX, Y" };
    let next = match (step.contains(['/', '→']) || step.contains("->"), step.matches(',').count()) {
        (true, _) => "Now what is pushed, top first  ·  ; starts another move, and Enter ends",
        (_, 0) => "First the input symbol, then a comma",
        (_, commas) if commas < stacks => "Now what is popped from the first stack, then a comma",
        _ => "Now what is popped, then / or ->",
    };
    format!("{example}  ·  {next}  ·  Nothing, or \\e, is {empty}")
}

fn tape_hint(tapes: &Tapes) -> String {
    let (example, ways) =
        (tapes.example_label(), if tapes.shape == Shape::Grid { "L, R, U, D or S" } else { "L, R or S" });
    match tapes.is_counter(1) {
        true => format!(
            "{example}  ·  Input or \\e, then =0, >0 or ~ for each counter / +1, -1 or 0  ·  ; starts another move"
        ),
        false => format!(
            "{example}  ·  Read / write, then {ways}  ·  _ is the blank, and ~ any other symbol  ·  ; starts another move"
        ),
    }
}

impl Surface<'_> {
    pub fn open_editor(&mut self, subject: Subject) {
        let text = match subject {
            Subject::Item(item) => self.history.document().spelling(item),
            Subject::NewEdge(_) | Subject::NewNote(_) => String::new(),
        };
        self.canvas.selection = if let Subject::Item(item) = subject { [item].into() } else { [].into() };
        self.canvas.editor = Some(Editor { subject, text, error: None, rect: None });
    }

    /// Applies what was typed and closes the editor, unless the text is refused.
    fn apply_editor(&mut self) {
        let Some(mut editor) = self.canvas.editor.take() else { return };
        let text = &editor.text;
        let result = match editor.subject {
            Subject::NewNote(_) if text.trim().is_empty() => Ok(None),
            Subject::NewNote(at) => {
                Ok(Some(self.history.edit("Add note", |document| document.add_note(at, text.trim_end()))))
            }
            Subject::NewEdge(edge) => self
                .history
                .try_edit("Add edge", |document| document.add_moves(edge, text))
                .map(|()| Some(Item::Edge(edge))),
            Subject::Item(item) => {
                let name = if item.state().is_some() { "Rename" } else { "Edit text" };
                let remains = !(editor.is_note() && text.trim().is_empty());
                self.history.try_edit(name, |document| document.respell(item, text)).map(|()| remains.then_some(item))
            }
        };
        match result {
            Ok(item) => self.canvas.selection = item.into_iter().collect(),
            Err(error) => {
                editor.error = Some(toasts::sentence(&error.cause));
                self.canvas.editor = Some(editor);
            }
        }
    }

    /// Closes the editor because the user has turned to something else. Text that is refused is reported.
    pub fn close_editor(&mut self, ctx: &Context) {
        self.apply_editor();
        if let Some(editor) = self.canvas.editor.take() {
            self.history.cancel();
            toasts::error(ctx, format!("“{}” was not applied. {}", editor.text, editor.error.unwrap_or_default()));
        }
        self.refresh();
    }

    /// This runs before any panel, so that none acts on a document with an edit half made.
    pub fn close_editor_if_left(&mut self, ctx: &Context) {
        let Some(rect) = self.canvas.editor.as_ref().and_then(|editor| editor.rect) else { return };
        let leaves =
            |event: &Event| matches!(event, Event::PointerButton { pos, pressed: true, .. } if !rect.contains(*pos));
        if ctx.input(|input| input.events.iter().any(leaves)) {
            self.close_editor(ctx);
        }
    }

    fn editor_rect(&self, ui: &Ui, editor: &Editor, font: &egui::FontId) -> Rect {
        let (scene, view) = (&self.canvas.scene, &self.canvas.view);
        let text = ui.painter().layout_no_wrap(editor.text.clone(), font.clone(), egui::Color32::PLACEHOLDER).size();
        let size = vec2((text.x + 34.0).max(if editor.is_note() { 160.0 } else { 52.0 }), text.y + 2.0);
        let room = |item: Item| scene.rect_of(item).map_or(view.rect, |rect| view.screen_rect(rect));
        let rect = match editor.subject {
            Subject::NewNote(at) => Rect::from_min_size(view.screen(at), size),
            Subject::Item(note @ Item::Note(_)) => Rect::from_min_size(room(note).min, size),
            // The moves that the edge has already stay in sight.
            Subject::NewEdge(edge) if self.history.document().has(Item::Edge(edge)) => {
                Align2::CENTER_BOTTOM.anchor_size(room(Item::Edge(edge)).center_top(), size)
            }
            Subject::NewEdge(edge) => Rect::from_center_size(room(Item::Edge(edge)).center(), size),
            Subject::Item(item) => Rect::from_center_size(room(item).center(), size),
        };
        let inside = view.rect.shrink(6.0);
        rect.translate((inside.max - rect.max).min(egui::Vec2::ZERO).max(inside.min - rect.min))
    }

    pub(super) fn show_editor(&mut self, ui: &mut Ui) {
        let Some(mut editor) = self.canvas.editor.take() else { return };
        let (id, palette, is_note) = (id(), Palette::of(ui.ctx()), editor.is_note());
        let font = theme::math(Face::Upright, Level::Free, self.canvas.view.scaled(19.0).clamp(16.0, 30.0).round());
        if editor.rect.is_none() {
            let length = editor.text.chars().count();
            TextEdit::store_state(ui.ctx(), id, Default::default());
            widgets::select(ui.ctx(), id, if is_note { length } else { 0 }..length);
        }
        let (is_done, is_cancelled) = ui.input_mut(|input| {
            let is_enter = |event: &Event| matches!(event, Event::Key { key: Key::Enter, pressed: true, modifiers, .. } if !modifiers.shift || !is_note);
            let is_done = input.events.iter().any(is_enter);
            input.events.retain(|event| !is_enter(event));
            (is_done || input.consume_key(Modifiers::NONE, Key::Tab), input.consume_key(Modifiers::NONE, Key::Escape))
        });
        ui.memory_mut(|memory| {
            if !memory.has_focus(id) {
                memory.request_focus(id);
            }
        });
        let rect = self.editor_rect(ui, &editor, &font);
        let border = Stroke::new(1.5, if editor.error.is_some() { palette.bad } else { palette.accent });
        let fill = if is_note { palette.note } else { palette.surface };
        let frame = Frame::new().fill(fill).stroke(border).corner_radius(6).inner_margin(Margin::symmetric(6, 1));
        let (edit, name) = match editor.subject {
            _ if is_note => (TextEdit::multiline(&mut editor.text).desired_rows(1), "Note text"),
            Subject::Item(Item::State(_)) => (TextEdit::singleline(&mut editor.text), "State name"),
            _ => (TextEdit::singleline(&mut editor.text), "Edge label"),
        };
        let edit = edit.id(id).font(font).frame(frame).lock_focus(true).horizontal_align(if is_note {
            Align::Min
        } else {
            Align::Center
        });
        let response = ui.new_child(UiBuilder::new().max_rect(rect)).add_sized(rect.size(), edit);
        widgets::name(&response, name);
        if response.changed() {
            editor.error = None;
            widgets::expand_epsilon(ui.ctx(), id, &mut editor.text);
            ui.ctx().request_repaint();
        }
        if let Some(error) = &editor.error {
            let below = Rect::from_center_size(rect.center_bottom() + vec2(0.0, 20.0), vec2(600.0, 26.0));
            let mut below =
                ui.new_child(UiBuilder::new().max_rect(below).layout(egui::Layout::top_down(Align::Center)));
            widgets::pill(&mut below, None, error, palette.bad, egui::Sense::hover());
        }
        editor.rect = Some(response.rect);
        self.canvas.covered.push(response.rect);
        if is_cancelled {
            self.history.cancel();
        } else {
            self.canvas.editor = Some(editor);
        }
        if is_done {
            self.apply_editor();
        }
        if is_done || is_cancelled {
            ui.ctx().request_repaint();
        }
    }
}
