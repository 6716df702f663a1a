//! What is drawn over the diagram while it is edited: handles, previews, guides and the marks of problems.

use std::collections::BTreeMap;

use deltapad_engine::StateId;
use deltapad_engine::diagram::{Arrow, Curve, Item, Point, Selection, Vec2};
use deltapad_engine::document::{Problem, Severity};
use egui::{Align2, CursorIcon, Id, Pos2, Rect, Sense, Shape, Stroke, StrokeKind, Ui, vec2};

use super::editor::Subject;
use super::gesture::{End, Gesture, Target};
use super::paint::{Brush, Stress};
use super::{Highlight, Surface};
use crate::window::look::{Palette, rich, theme};

const NEW_STATE_RADIUS: f64 = 26.0;
/// Problems are not marked on a diagram that is zoomed out further.
const SMALLEST_MARKED_ZOOM: f64 = 0.35;

impl Surface<'_> {
    pub(super) fn paint(&self, ui: &Ui, highlight: &Highlight) {
        let canvas = &*self.canvas;
        let painter = ui.painter_at(canvas.view.rect);
        let brush = Brush::new(&painter, &canvas.view);
        painter.rect_filled(canvas.view.rect, 0.0, brush.palette.canvas);
        brush.grid();
        if let Gesture::Moving { guides, .. } = &canvas.gesture {
            self.guides(&brush, guides);
        }
        let proposed = canvas.proposed_edge();
        let hovered =
            canvas.hover.and_then(Target::item).or(canvas.gesture.proposed_edge().map(|edge| Item::State(edge.to)));
        let edited = canvas.editor.as_ref().map(|editor| editor.subject);
        let lifted = if let Gesture::Reconnecting { edge, .. } = canvas.gesture { Some(edge) } else { None };
        brush.scene(&canvas.scene, |item| Stress {
            hidden: lifted.is_some() && item.edge() == lifted && lifted != proposed,
            mute: edited == Some(Subject::Item(item)),
            hovered: hovered == Some(item) || proposed.map(Item::Edge) == Some(item),
            selected: canvas.selection.contains(&item),
            lit: highlight.get(&item).copied(),
        });
        if canvas.view.zoom >= SMALLEST_MARKED_ZOOM {
            self.problem_marks(ui, &brush);
        }
        self.breakpoints(ui, &brush);
        self.handles(&brush);
        self.preview(ui, &brush);
        if let Some(cursor) = self.cursor() {
            ui.ctx().set_cursor_icon(cursor);
        }
    }

    fn cursor(&self) -> Option<CursorIcon> {
        Some(match (&self.canvas.gesture, self.canvas.hover) {
            (Gesture::Connecting { .. } | Gesture::Choosing { .. }, _) | (_, Some(Target::Rim(_))) => {
                CursorIcon::Crosshair
            }
            (Gesture::Idle, Some(Target::Item(_) | Target::End(..))) => CursorIcon::Grab,
            (Gesture::Idle | Gesture::Pressed { .. } | Gesture::Banding { .. }, _) => return None,
            _ => CursorIcon::Grabbing,
        })
    }

    fn guides(&self, brush: &Brush<'_>, guides: &[(Point, Point)]) {
        for &(from, to) in guides {
            let (from, to) = (brush.view.screen(from), brush.view.screen(to));
            let beyond = (to - from).normalized() * 70.0;
            let stroke = Stroke::new(1.0, brush.palette.accent.gamma_multiply(0.7));
            brush.painter.extend(Shape::dashed_line(&[from - beyond, to + beyond], stroke, 4.0, 4.0));
        }
    }

    /// A pause sign on the rim of each.
    fn breakpoints(&self, ui: &Ui, brush: &Brush<'_>) {
        let document = self.history.document();
        for state in self.canvas.breakpoints(document).into_iter().filter_map(|state| self.canvas.scene.state(state)) {
            let at = brush.view.screen(state.center) - vec2(0.72, 0.72) * brush.view.scaled(state.radius);
            brush.painter.circle(at, 7.5, brush.palette.bad, Stroke::new(1.5, brush.palette.canvas));
            [-2.0, 2.0].into_iter().for_each(|x| {
                _ = brush.painter.vline(at.x + x, at.y - 3.5..=at.y + 3.5, Stroke::new(1.8, brush.palette.canvas))
            });
            let name = || {
                egui::WidgetInfo::labeled(
                    egui::WidgetType::Other,
                    true,
                    format!("Breakpoint on {}", document.states()[state.id.index()].name),
                )
            };
            ui.interact(
                Rect::from_center_size(at, vec2(15.0, 15.0)),
                ui.id().with(("breakpoint", state.id)),
                Sense::hover(),
            )
            .widget_info(name);
        }
    }

    fn handles(&self, brush: &Brush<'_>) {
        let canvas = &*self.canvas;
        let Palette { accent, surface, on_accent, .. } = brush.palette;
        let grip = |at: Point| brush.painter.circle(brush.view.screen(at), 3.5, surface, Stroke::new(1.5, accent));
        let selected =
            canvas.only_selected().and_then(Item::edge).filter(|_| canvas.gesture.is_idle() && canvas.editor.is_none());
        let hovered = if let Some(Target::End(edge, _)) = canvas.hover { Some(edge) } else { None };
        for edge in selected.into_iter().chain(hovered).filter_map(|edge| canvas.scene.edge(edge)) {
            grip(edge.arrow.curve.at(0.0));
            grip(edge.arrow.curve.at(1.0));
        }
        // The handle rides the rim on the pointer's side, so it is always the nearest thing to reach for.
        if let Some(state) =
            canvas.hover.and_then(Target::item).and_then(Item::state).and_then(|id| canvas.scene.state(id))
        {
            let center = brush.view.screen(state.center);
            let outwards = Some(canvas.pointer - center).filter(|way| way.length() > 3.0).unwrap_or(vec2(1.0, 0.0));
            let at = center + outwards.normalized() * (brush.view.scaled(state.radius) + 1.0);
            let radius = if canvas.hover == Some(Target::Rim(state.id)) { 8.0 } else { 6.0 };
            brush.painter.circle(at, radius, accent, Stroke::new(1.5, surface));
            for arm in [vec2(radius * 0.5, 0.0), vec2(0.0, radius * 0.5)] {
                brush.painter.line_segment([at - arm, at + arm], Stroke::new(1.4, on_accent));
            }
        }
    }

    fn preview(&self, ui: &Ui, brush: &Brush<'_>) {
        let canvas = &*self.canvas;
        let (pointer, accent) = (canvas.view.world(canvas.pointer), brush.palette.accent);
        let circle = |id: StateId| canvas.scene.state(id).map_or((pointer, 0.0), |state| (state.center, state.radius));
        let arrow = |from, to| brush.arrow(&Arrow::new(Curve::between(from, to, 0.0)), Stroke::new(1.6, accent));
        match canvas.gesture {
            Gesture::Connecting { from, onto: None } => {
                let (at, guides) = self.placed(pointer, &Selection::new(), ui.input(|input| input.modifiers.alt));
                self.guides(brush, &guides);
                arrow(circle(from), (at, NEW_STATE_RADIUS));
                let rim = (0..=48).map(|step| {
                    at + Vec2::from_angle(f64::from(step) / 48.0 * std::f64::consts::TAU) * NEW_STATE_RADIUS
                });
                let rim: Vec<Pos2> = rim.map(|point| canvas.view.screen(point)).collect();
                brush.painter.extend(Shape::dashed_line(&rim, Stroke::new(1.2, accent.gamma_multiply(0.7)), 5.0, 4.0));
            }
            Gesture::Reconnecting { edge, end: End::Head, onto: None } => arrow(circle(edge.from), (pointer, 0.0)),
            Gesture::Reconnecting { edge, end: End::Tail, onto: None } => arrow((pointer, 0.0), circle(edge.to)),
            Gesture::Banding { from, .. } => {
                let band = Rect::from_two_pos(canvas.view.screen(from), canvas.pointer);
                brush.painter.rect(
                    band,
                    2.0,
                    accent.gamma_multiply(0.08),
                    Stroke::new(1.0, accent),
                    StrokeKind::Middle,
                );
            }
            _ => {}
        }
    }

    fn problem_marks(&self, ui: &Ui, brush: &Brush<'_>) {
        let mut marked: BTreeMap<Item, Vec<&Problem>> = BTreeMap::new();
        let is_shown = |problem: &&Problem| problem.severity != Severity::Remark || !brush.palette.is_projected;
        for problem in self.analysis.review.problems.iter().filter(is_shown) {
            let is_in_view = |&&item: &&Item| {
                self.canvas.scene.rect_of(item).is_some_and(|rect| rect.overlaps(brush.view.visible()))
            };
            problem.items.iter().filter(is_in_view).for_each(|&item| marked.entry(item).or_default().push(problem));
        }
        for (item, problems) in marked {
            let Some(room) = self.canvas.scene.rect_of(item).map(|rect| brush.view.screen_rect(rect)) else { continue };
            let at = match item {
                Item::State(_) => room.center() + vec2(0.72, -0.72) * room.width() / 2.0,
                // At the top right of a label, a dot would pass for a superscript.
                _ => room.left_center() - vec2(11.0, 0.0),
            };
            if !brush.view.rect.contains(at) {
                continue;
            }
            let (severity, palette) = (problems[0].severity, brush.palette);
            if severity == Severity::Remark {
                brush.painter.circle(
                    at,
                    3.0,
                    palette.muted.lerp_to_gamma(palette.canvas, 0.3),
                    Stroke::new(1.5, palette.canvas),
                );
            } else {
                brush.painter.circle(at, 6.5, palette.of_severity(severity), Stroke::new(1.5, palette.canvas));
                brush.painter.text(at, Align2::CENTER_CENTER, "!", theme::strong(10.5), palette.canvas);
            }
            let area = Rect::from_center_size(at, egui::Vec2::splat(14.0));
            ui.interact(area, Id::new((ui.id(), "mark", item)), Sense::hover()).on_hover_ui(|ui| {
                problems.iter().for_each(|problem| _ = rich::label(ui, &problem.message, palette.text));
            });
        }
    }
}
