//! The drawing surface. [`Canvas`] is what a tab remembers of it; [`Surface`] joins that to the document for a frame.

mod access;
mod coarse;
mod editor;
mod feedback;
mod gesture;
mod guides;
mod input;
mod keyboard;
mod overlay;
pub mod paint;
pub mod view;

use std::collections::{BTreeMap, BTreeSet};

use deltapad_engine::diagram::{Diagram, Figure, Item, Point, Scene, Selection};
use deltapad_engine::document::History;
use deltapad_engine::{Document, EdgeId, StateId};
use egui::{Color32, Context, EventFilter, Id, Pos2, Rect, Sense, Ui};

use editor::Editor;
pub use editor::Subject;
use gesture::{Gesture, Target};
use view::View;

use super::analysis::{Analysis, is_large};
use super::look::{Palette, theme};

/// In seconds.
const ANIMATION_TIME: f64 = 0.35;

/// The items that a run lights, and their colours.
pub type Highlight = BTreeMap<Item, Color32>;

/// An arrangement on its way. The document has the end result already.
struct Animation {
    from: Diagram,
    view: View,
    started: Option<f64>,
    revision: u64,
}

#[derive(Default)]
pub struct Canvas {
    pub view: View,
    pub selection: Selection,
    pub scene: Scene,
    /// The names of the states on which a Turing machine pauses. They are not saved.
    pub breakpoint_names: BTreeSet<String>,
    /// Whether the view goes on fitting the diagram as its room changes. Any touch ends that.
    pub keeps_fitted: bool,
    /// The point of the diagram where the open context menu was called up.
    pub menu_at: Option<Point>,
    /// The revision and the proposed edge that `scene` was made for, and whether that was in the middle of a gesture.
    drawn: Option<(u64, Option<EdgeId>, bool)>,
    /// The diagram that it was made from.
    drawn_from: Diagram,
    gesture: Gesture,
    editor: Option<Editor>,
    animation: Option<Animation>,
    pointer: Pos2,
    /// `None` while the pointer is elsewhere, or busy.
    hover: Option<Target>,
    last_click: Option<(Pos2, f64)>,
    /// The controls that floated over it in the last frame.
    covered: Vec<Rect>,
    had_keyboard: bool,
}

impl Canvas {
    pub fn only_selected(&self) -> Option<Item> {
        self.selection.first().copied().filter(|_| self.selection.len() == 1)
    }

    pub fn selected_states(&self) -> Vec<StateId> {
        self.selection.iter().filter_map(|item| item.state()).collect()
    }

    pub fn breakpoints(&self, document: &Document) -> Vec<StateId> {
        self.breakpoint_names.iter().filter_map(|name| document.find_state(name)).collect()
    }

    pub fn select(&mut self, item: Item) {
        self.selection = Selection::from([item]);
    }

    pub fn reveal(&mut self, items: impl IntoIterator<Item = Item>) {
        let rects = items.into_iter().filter_map(|item| self.scene.rect_of(item));
        if let Some(rect) = rects.reduce(|a, b| a.union(b)).filter(|_| !self.keeps_fitted) {
            self.view.reveal(rect);
        }
    }

    pub fn zoom_by(&mut self, factor: f64) {
        self.view.zoom_by(factor, self.view.rect.center());
        self.keeps_fitted = false;
    }

    /// Whether Escape has something to do on it.
    pub fn is_in_use(&self) -> bool {
        !self.selection.is_empty() || !self.gesture.is_idle() || self.editor.is_some()
    }

    /// Starts an edge whose target is chosen with the keyboard or one more click.
    pub fn choose_target(&mut self, from: StateId) {
        self.gesture = Gesture::Choosing { from, onto: from };
    }

    /// Shows the states gliding from where `from` has them to where the document now does.
    pub fn animate(&mut self, from: Diagram, history: &History) {
        self.animation = Some(Animation { from, view: self.view, started: None, revision: history.revision() });
    }

    fn redraw(&mut self, figure: &Figure, diagram: Diagram, is_passing: bool) {
        self.scene = self.scene.after(&self.drawn_from, figure, &diagram, is_passing);
        self.drawn_from = diagram;
    }

    fn proposed_edge(&self) -> Option<EdgeId> {
        match self.editor.as_ref().map(|editor| editor.subject) {
            Some(Subject::NewEdge(edge)) => Some(edge),
            _ => self.gesture.proposed_edge(),
        }
    }
}

/// How a canvas takes part in a frame.
pub struct Turn<'a> {
    pub id: Id,
    /// Whether it is the one that keys go to.
    pub is_active: bool,
    /// False under a dialog or a menu.
    pub takes_input: bool,
    pub highlight: &'a Highlight,
}

pub struct Surface<'a> {
    pub canvas: &'a mut Canvas,
    pub history: &'a mut History,
    pub analysis: &'a mut Analysis,
    pub snap_to_grid: bool,
}

impl Surface<'_> {
    /// Brings the analysis, the scene and the selection up to date with the document.
    pub fn refresh(&mut self) {
        let (canvas, document) = (&mut *self.canvas, self.history.document());
        if self.analysis.refresh(document) {
            canvas.drawn = None;
        }
        let is_passing = matches!(canvas.gesture, Gesture::Moving { .. } | Gesture::Bending { .. });
        let wanted = (self.history.revision(), canvas.proposed_edge(), is_passing);
        if canvas.drawn != Some(wanted) {
            canvas.selection.retain(|&item| document.has(item));
            let preview = wanted.1.map(|edge| self.analysis.figure.with_edge(edge));
            canvas.redraw(preview.as_ref().unwrap_or(&self.analysis.figure), document.diagram().clone(), is_passing);
            canvas.drawn = Some(wanted);
        }
    }

    /// Ends whatever is half done, so that a command finds the document at rest.
    pub fn settle(&mut self, ctx: &Context) {
        self.cancel_gesture();
        self.close_editor(ctx);
        self.history.commit("Typing");
    }

    /// Whether nothing is half done, so that the result of a job may change the document.
    pub fn is_at_rest(&self) -> bool {
        self.canvas.gesture.is_idle() && self.canvas.editor.is_none()
    }

    /// Fills `rect`. `tools` adds controls beside the badge. Returns whether a button was pressed on it.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, turn: &Turn<'_>, tools: impl FnOnce(&mut Ui)) -> bool {
        let ui = &mut ui.new_child(egui::UiBuilder::new().id(turn.id.with("ui")).max_rect(rect));
        ui.set_clip_rect(rect);
        let response = ui.interact(rect, turn.id, Sense::click_and_drag());
        self.refresh();
        self.resize(rect);
        let was_pressed = turn.takes_input && self.follow_pointer(ui, &response);
        if turn.takes_input && turn.is_active && self.canvas.had_keyboard {
            self.follow_keys(ui);
        }
        self.refresh();
        if self.canvas.keeps_fitted && !self.canvas.scene.states.is_empty() {
            let bounds = self.canvas.scene.bounds();
            self.canvas.view = if Palette::of(ui.ctx()).is_projected {
                View::projected(rect, bounds)
            } else {
                View::fitted(rect, bounds)
            };
        }
        let view = self.canvas.view;
        self.advance_animation(ui.ctx());
        self.paint(ui, turn.highlight);
        self.canvas.view = view;
        self.describe_items(ui, &response);
        self.canvas.covered.clear();
        self.show_overlay(ui, &response, turn.is_active, tools);
        self.show_editor(ui);
        self.hold_keyboard(ui, turn, was_pressed);
        was_pressed
    }

    /// A diagram that was all in view stays so when a panel takes room from it.
    fn resize(&mut self, rect: Rect) {
        let is_whole = |canvas: &Canvas| canvas.view.visible().contains_rect(canvas.scene.bounds().inflate(0.0, 20.0));
        if self.canvas.view.rect != rect {
            let was_whole = is_whole(self.canvas) && !self.canvas.scene.states.is_empty();
            self.canvas.view.rect = rect;
            self.canvas.keeps_fitted |= was_whole && !is_whole(self.canvas) && self.is_at_rest();
        }
    }

    /// The active canvas has the keyboard whenever nothing else does.
    fn hold_keyboard(&mut self, ui: &Ui, turn: &Turn<'_>, was_pressed: bool) {
        let wants = turn.takes_input && turn.is_active && self.canvas.editor.is_none();
        self.canvas.had_keyboard = ui.memory_mut(|memory| {
            let is_free = memory.focused().is_none_or(|id| id == editor::id()) || was_pressed;
            if wants && is_free && !memory.has_focus(turn.id) {
                memory.request_focus(turn.id);
            } else if !wants {
                memory.surrender_focus(turn.id);
            }
            let filter = EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };
            memory.set_focus_lock_filter(turn.id, filter);
            memory.has_focus(turn.id)
        });
    }

    fn advance_animation(&mut self, ctx: &Context) {
        let canvas = &mut *self.canvas;
        let Some(animation) = &mut canvas.animation else { return };
        let now = ctx.input(|input| input.time);
        let t = (now - *animation.started.get_or_insert(now)) / ANIMATION_TIME;
        if t >= 1.0
            || animation.revision != self.history.revision()
            || !theme::has_motion(ctx)
            || is_large(self.history.document())
        {
            canvas.animation = None;
            return;
        }
        let t = egui::emath::easing::cubic_in_out(t as f32).into();
        let between = animation.from.towards(self.history.document().diagram(), t);
        (canvas.view, canvas.drawn) = (animation.view.towards(&canvas.view, t), None);
        canvas.redraw(&self.analysis.figure, between, true);
        ctx.request_repaint();
    }
}
