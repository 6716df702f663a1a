//! The canvas without a mouse: walking over its items, nudging them, and typing on them.

use deltapad_engine::EdgeId;
use deltapad_engine::diagram::{GRID_STEP, Item, Vec2};
use egui::{Event, Key, Modifiers, Ui};

use super::Surface;
use super::editor::Subject;
use super::gesture::Gesture;

/// Of an edge, and of a loop, in degrees.
const BEND_STEPS: (f64, f64) = (10.0, 45.0);

fn direction(key: Key) -> Option<Vec2> {
    Some(match key {
        Key::ArrowLeft => Vec2::new(-1.0, 0.0),
        Key::ArrowRight => Vec2::new(1.0, 0.0),
        Key::ArrowUp => Vec2::new(0.0, -1.0),
        Key::ArrowDown => Vec2::new(0.0, 1.0),
        _ => return None,
    })
}

impl Surface<'_> {
    /// Takes keys from the frame until one opens the editor, which then gets the rest.
    pub(super) fn follow_keys(&mut self, ui: &Ui) {
        let mut events = ui.input_mut(|input| std::mem::take(&mut input.events));
        events.retain(|event| match event {
            _ if self.canvas.editor.is_some() => true,
            Event::Key { key, pressed: true, modifiers, .. } => !self.key(*key, *modifiers),
            Event::Text(text) if text != " " && self.canvas.gesture.is_idle() => {
                if let Some(item) = self.canvas.only_selected() {
                    self.open_editor(Subject::Item(item));
                }
                true
            }
            _ => true,
        });
        ui.input_mut(|input| input.events = events);
    }

    /// Returns whether the key meant something.
    fn key(&mut self, key: Key, modifiers: Modifiers) -> bool {
        match (key, direction(key), &self.canvas.gesture) {
            (Key::Escape, _, Gesture::Idle) => self.canvas.selection.clear(),
            (Key::Escape, ..) => self.cancel_gesture(),
            (Key::Enter, _, &Gesture::Choosing { from, onto }) => {
                self.canvas.gesture = Gesture::Idle;
                self.open_editor(Subject::NewEdge(EdgeId { from, to: onto }));
            }
            (Key::Enter, _, Gesture::Idle) => match self.canvas.only_selected() {
                Some(item) => self.open_editor(Subject::Item(item)),
                None => return false,
            },
            (_, Some(direction), Gesture::Idle) if modifiers.shift => self.nudge(direction),
            (Key::Tab, _, Gesture::Idle | Gesture::Choosing { .. }) => self.walk(None, modifiers.shift),
            (_, direction @ Some(_), Gesture::Idle | Gesture::Choosing { .. }) => self.walk(direction, false),
            _ => return false,
        }
        true
    }

    /// Goes to the nearest item in `direction`, or else to the next in order.
    fn walk(&mut self, direction: Option<Vec2>, backwards: bool) {
        let scene = &self.canvas.scene;
        let mut items = scene.items();
        let mut current = self.canvas.selection.first().copied();
        if let Gesture::Choosing { onto, .. } = self.canvas.gesture {
            items.retain(|item| item.state().is_some());
            current = Some(Item::State(onto));
        }
        if backwards {
            items.reverse();
        }
        let center = |item: Item| scene.rect_of(item).map(|rect| rect.center());
        let next = match (direction, current.and_then(center)) {
            (Some(direction), Some(here)) => {
                let ahead = items.iter().filter_map(|&item| {
                    let way = center(item)? - here;
                    let (along, aside) = (way.dot(direction), way.cross(direction).abs());
                    (along > 1.0 && aside < along * 2.5).then_some((along + 2.0 * aside, item))
                });
                ahead.min_by(|a, b| a.0.total_cmp(&b.0)).map(|nearest| nearest.1)
            }
            _ => items.iter().skip_while(|&&item| Some(item) != current).nth(1).or(items.first()).copied(),
        };
        match (next, &mut self.canvas.gesture) {
            (None, _) => return,
            (Some(Item::State(state)), Gesture::Choosing { onto, .. }) => *onto = state,
            (Some(item), _) => self.canvas.select(item),
        }
        self.canvas.reveal(next);
    }

    /// Moves the selection one step of the grid, or bends an edge that way.
    fn nudge(&mut self, direction: Vec2) {
        let scene = &self.canvas.scene;
        if let Some(edge) = self.canvas.only_selected().and_then(Item::edge).and_then(|edge| scene.edge(edge)) {
            let (curve, is_loop) = (edge.arrow.curve, edge.id.is_loop());
            let degrees = match direction.cross(curve.at(1.0) - curve.at(0.0)) {
                _ if is_loop => edge.bend + BEND_STEPS.1 * if direction.x - direction.y < 0.0 { 1.0 } else { -1.0 },
                leftwards => edge.bend + BEND_STEPS.0 * leftwards.signum(),
            };
            return self.history.edit("Bend edge", |document| document.set_bend(edge.id, Some(degrees)));
        }
        self.history.edit("Move", |document| {
            for &item in &self.canvas.selection {
                if let Some(place) = document.place_of(item) {
                    document.move_to(item, place + direction * GRID_STEP);
                }
            }
        });
        self.canvas.keeps_fitted = false;
    }
}
