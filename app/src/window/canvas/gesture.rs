//! What the pointer does: a small state machine that commits one undo step, or is cancelled.

use deltapad_engine::diagram::{self as world, Item, Point, Selection, Vec2};
use deltapad_engine::{EdgeId, StateId};
use egui::{Modifiers, Pos2};

use super::editor::Subject;
use super::{Surface, guides};

/// These are in screen pixels.
const DRAG_THRESHOLD: f32 = 4.0;
const DOUBLE_CLICK_REACH: f32 = 7.0;
const EDGE_REACH: f64 = 7.0;
const END_REACH: f64 = 8.0;
/// How far inside and outside a rim its handle can be taken.
const RIM_REACH: (f64, f64) = (5.0, 12.0);
/// An edge dropped this near to a state lands on it.
const DROP_REACH: f64 = 16.0;
const GUIDE_REACH: f64 = 7.0;
const STRAIGHT_REACH: f64 = 7.0;
/// In seconds.
const DOUBLE_CLICK_TIME: f64 = 0.5;
/// A loop this many degrees from a multiple of 45 snaps to it.
const LOOP_SNAP: f64 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Tail,
    Head,
}

/// What lies under the pointer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Target {
    #[default]
    Nothing,
    Item(Item),
    Rim(StateId),
    End(EdgeId, End),
}

impl Target {
    pub fn item(self) -> Option<Item> {
        match self {
            Self::Nothing => None,
            Self::Item(item) => Some(item),
            Self::Rim(state) => Some(Item::State(state)),
            Self::End(edge, _) => Some(Item::Edge(edge)),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Gesture {
    #[default]
    Idle,
    /// A button is down, and it is not yet known whether this is a click or a drag.
    Pressed {
        at: Pos2,
        target: Target,
        shift: bool,
        is_second: bool,
    },
    /// The first of `origins` is the item under the pointer.
    Moving {
        grab: Point,
        origins: Vec<(Item, Point)>,
        guides: Vec<(Point, Point)>,
    },
    Connecting {
        from: StateId,
        onto: Option<StateId>,
    },
    /// As `Connecting`, with the keyboard or from a menu: no button is held.
    Choosing {
        from: StateId,
        onto: StateId,
    },
    /// `offset` leads from the pointer to the line, which may have been taken by its label.
    Bending {
        edge: EdgeId,
        offset: Vec2,
    },
    Reconnecting {
        edge: EdgeId,
        end: End,
        onto: Option<StateId>,
    },
    Banding {
        from: Point,
        before: Selection,
    },
    Panning,
}

impl Gesture {
    pub fn is_idle(&self) -> bool {
        matches!(self, Self::Idle)
    }

    /// The edge that letting go now would make.
    pub fn proposed_edge(&self) -> Option<EdgeId> {
        match *self {
            Self::Connecting { from, onto: Some(to) } | Self::Choosing { from, onto: to } => Some(EdgeId { from, to }),
            Self::Reconnecting { edge, end: End::Head, onto: Some(to) } => Some(EdgeId { to, ..edge }),
            Self::Reconnecting { edge, end: End::Tail, onto: Some(from) } => Some(EdgeId { from, ..edge }),
            _ => None,
        }
    }

    pub fn hint(&self) -> Option<&'static str> {
        Some(match self {
            Self::Idle | Self::Pressed { .. } | Self::Panning => return None,
            Self::Moving { .. } => "Alt turns the guides off  ·  Esc cancels",
            Self::Connecting { .. } => "Drop on a state, on itself for a loop, or on empty canvas for a new state",
            Self::Choosing { .. } => "Click the target, or choose it with Tab or the arrows and press Enter",
            Self::Bending { edge, .. } if edge.is_loop() => "Drag the loop around its state  ·  Esc cancels",
            Self::Bending { .. } => "It snaps straight  ·  Esc cancels",
            Self::Reconnecting { .. } => "Drop the end on another state  ·  Esc cancels",
            Self::Banding { .. } => "Shift adds to the selection",
        })
    }
}

impl Surface<'_> {
    pub(super) fn target_at(&self, position: Pos2) -> Target {
        let (scene, zoom) = (&self.canvas.scene, self.canvas.view.zoom);
        let point = self.canvas.view.world(position);
        let is_near = |other: Point| other.distance_squared(point) <= (END_REACH * zoom.min(1.0) / zoom).powi(2);
        let selected = self.canvas.only_selected();
        let end = scene.edges.iter().find_map(|edge| {
            let is_selected = selected == Some(Item::Edge(edge.id));
            if is_near(edge.arrow.head[2]) || is_selected && is_near(edge.arrow.head[0]) {
                return Some(Target::End(edge.id, End::Head));
            }
            (is_selected && is_near(edge.arrow.curve.at(0.0))).then_some(Target::End(edge.id, End::Tail))
        });
        let item = scene.item_at(point, EDGE_REACH / zoom);
        let rim = scene.states.iter().rev().find(|state| {
            let outside = (state.center.distance(point) - state.radius) * zoom / zoom.min(1.0);
            let is_covered = match item {
                Some(Item::State(other)) => other != state.id,
                Some(Item::Edge(edge)) => scene.edge(edge).is_some_and(|edge| edge.label_rect().contains(point)),
                _ => false,
            };
            (-RIM_REACH.0..=RIM_REACH.1).contains(&outside) && !is_covered
        });
        end.or(rim.map(|state| Target::Rim(state.id))).or(item.map(Target::Item)).unwrap_or_default()
    }

    fn state_near(&self, point: Point) -> Option<StateId> {
        let gaps = self.canvas.scene.states.iter().map(|state| (state.center.distance(point) - state.radius, state.id));
        let nearest = gaps.min_by(|a, b| a.0.total_cmp(&b.0));
        nearest.filter(|nearest| nearest.0 * self.canvas.view.zoom <= DROP_REACH).map(|nearest| nearest.1)
    }

    /// Where a state that is put or dragged at `point` comes to stand, and the guides that show why.
    pub(super) fn placed(&self, point: Point, moving: &Selection, free: bool) -> (Point, Vec<(Point, Point)>) {
        if free || self.snap_to_grid {
            return (if free { point } else { world::snapped(point) }, Vec::new());
        }
        let visible = self.canvas.view.visible();
        let staying = self.canvas.scene.states.iter().filter(|state| !moving.contains(&Item::State(state.id)));
        let others: Vec<Point> = staying.map(|state| state.center).filter(|&at| visible.contains(at)).collect();
        let (at, anchors) = guides::snap(point, &others, GUIDE_REACH / self.canvas.view.zoom);
        (at, anchors.into_iter().map(|anchor| (anchor, at)).collect())
    }

    pub(super) fn press(&mut self, at: Pos2, modifiers: Modifiers, time: f64) {
        if let Gesture::Choosing { from, .. } = self.canvas.gesture {
            self.canvas.gesture = Gesture::Connecting { from, onto: self.state_near(self.canvas.view.world(at)) };
            return;
        }
        let follows =
            |(place, then): (Pos2, f64)| place.distance(at) <= DOUBLE_CLICK_REACH && time - then <= DOUBLE_CLICK_TIME;
        let is_second = self.canvas.last_click.take().is_some_and(follows) && !modifiers.shift;
        self.canvas.gesture = Gesture::Pressed { at, target: self.target_at(at), shift: modifiers.shift, is_second };
    }

    pub(super) fn drag(&mut self, position: Pos2, modifiers: Modifiers) {
        if let Gesture::Pressed { at, target, shift, .. } = self.canvas.gesture
            && at.distance(position) > DRAG_THRESHOLD
        {
            self.canvas.gesture = self.begin(self.canvas.view.world(at), target, shift);
        }
        let point = self.canvas.view.world(position);
        let mut gesture = std::mem::take(&mut self.canvas.gesture);
        match &mut gesture {
            Gesture::Idle | Gesture::Pressed { .. } => {}
            Gesture::Panning => self.canvas.view.pan(position - self.canvas.pointer),
            Gesture::Connecting { onto, .. } | Gesture::Reconnecting { onto, .. } => *onto = self.state_near(point),
            Gesture::Choosing { onto, .. } => *onto = self.state_near(point).unwrap_or(*onto),
            Gesture::Bending { edge, offset } => self.bend(*edge, point + *offset, modifiers.alt),
            Gesture::Banding { from, before } => {
                self.canvas.selection = &*before | &self.canvas.scene.items_in(world::Rect::from_points(*from, point));
            }
            Gesture::Moving { grab, origins, guides } => {
                let (held, origin) = origins[0];
                let free = modifiers.alt || held.state().is_none();
                let at;
                (at, *guides) = self.placed(origin + (point - *grab), &self.canvas.selection, free);
                let document = self.history.change();
                origins.iter().for_each(|&(item, place)| document.move_to(item, place + (at - origin)));
            }
        }
        (self.canvas.gesture, self.canvas.pointer) = (gesture, position);
    }

    fn begin(&mut self, grab: Point, target: Target, shift: bool) -> Gesture {
        match target {
            Target::Rim(from) => Gesture::Connecting { from, onto: None },
            Target::Item(Item::State(from)) if shift => Gesture::Connecting { from, onto: None },
            Target::End(edge, end) => Gesture::Reconnecting { edge, end, onto: None },
            Target::Nothing => Gesture::Banding {
                from: grab,
                before: if shift { self.canvas.selection.clone() } else { Selection::new() },
            },
            Target::Item(Item::Edge(edge)) => {
                self.canvas.select(Item::Edge(edge));
                let line = self.canvas.scene.edge(edge).map_or(Vec::new(), |shape| {
                    (0..=60).map(|step| shape.arrow.curve.at(f64::from(step) / 60.0)).collect()
                });
                let nearest = line.into_iter().min_by(|a, b| a.distance(grab).total_cmp(&b.distance(grab)));
                Gesture::Bending { edge, offset: nearest.filter(|_| !edge.is_loop()).unwrap_or(grab) - grab }
            }
            Target::Item(held) => {
                if !self.canvas.selection.contains(&held) {
                    self.canvas.select(held);
                }
                let items = std::iter::once(&held).chain(&self.canvas.selection);
                let origins = items.filter_map(|&item| Some((item, self.history.document().place_of(item)?)));
                Gesture::Moving { grab, origins: origins.collect(), guides: Vec::new() }
            }
        }
    }

    fn bend(&mut self, edge: EdgeId, point: Point, free: bool) {
        let positions = self.history.document().diagram().positions();
        let (from, to) = (positions[edge.from.index()], positions[edge.to.index()]);
        let degrees = if edge.is_loop() {
            let degrees = -(point - from).atan2().to_degrees();
            let round = (degrees / 45.0).round() * 45.0;
            if (degrees - round).abs() <= LOOP_SNAP && !free { round } else { degrees }
        } else if world::Curve::line(from, to).distance(point) * self.canvas.view.zoom <= STRAIGHT_REACH && !free {
            0.0
        } else {
            world::bend_through(from, point, to)
        };
        self.history.change().set_bend(edge, Some(degrees));
    }

    pub(super) fn release(&mut self, position: Pos2, modifiers: Modifiers, time: f64) {
        let point = self.canvas.view.world(position);
        let gesture = std::mem::take(&mut self.canvas.gesture);
        match gesture {
            Gesture::Idle | Gesture::Panning | Gesture::Banding { .. } => {}
            Gesture::Choosing { .. } => self.canvas.gesture = gesture,
            Gesture::Pressed { target, is_second: true, .. } => self.double_click(target, point, modifiers.alt),
            Gesture::Pressed { target, shift, .. } => {
                self.canvas.last_click = (!shift).then_some((position, time));
                self.click(target, shift);
            }
            Gesture::Moving { .. } => self.history.commit("Move"),
            Gesture::Bending { .. } => self.history.commit("Bend edge"),
            Gesture::Connecting { from, onto: Some(to) } => self.open_editor(Subject::NewEdge(EdgeId { from, to })),
            Gesture::Connecting { from, onto: None } if self.canvas.view.rect.contains(position) => {
                let at = self.placed(point, &Selection::new(), modifiers.alt).0;
                let to = self.history.change().add_state(at);
                self.open_editor(Subject::NewEdge(EdgeId { from, to }));
            }
            Gesture::Connecting { .. } => {}
            Gesture::Reconnecting { edge, .. } => {
                let new = gesture.proposed_edge().unwrap_or(edge);
                self.history.edit("Reconnect edge", |document| document.reconnect(edge, new));
                self.canvas.select(Item::Edge(new));
            }
        }
    }

    fn click(&mut self, target: Target, shift: bool) {
        let selection = &mut self.canvas.selection;
        if !shift {
            selection.clear();
        }
        if let Some(item) = target.item()
            && !selection.remove(&item)
        {
            selection.insert(item);
        }
    }

    fn double_click(&mut self, target: Target, point: Point, free: bool) {
        match target.item() {
            None => self.add_state(self.placed(point, &Selection::new(), free).0),
            Some(Item::State(state)) if !self.history.document().kind().has_output() => {
                let accepting = !self.history.document().states()[state.index()].accepting;
                self.history.edit("Toggle accepting", |document| document.set_accepting(state, accepting));
            }
            Some(item) => self.open_editor(Subject::Item(item)),
        }
    }

    pub fn add_state(&mut self, at: Point) {
        let state = self.history.edit("Add state", |document| document.add_state(at));
        self.canvas.select(Item::State(state));
    }

    /// Ends the gesture under way, and takes back what it has done.
    pub fn cancel_gesture(&mut self) {
        match std::mem::take(&mut self.canvas.gesture) {
            Gesture::Moving { .. } | Gesture::Bending { .. } => self.history.cancel(),
            Gesture::Banding { before, .. } => self.canvas.selection = before,
            _ => {}
        }
    }
}
