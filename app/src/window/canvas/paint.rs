//! Paints a scene. The editor, the working and the gallery differ only in how each item is stressed.

use deltapad_engine::diagram::{
    self as world, Arrow, EdgeShape, GRID_STEP, Item, Point, RING_GAP, STROKE_WIDTH, Scene, StateShape, TextBlock, Vec2,
};
use egui::{Color32, Id, Painter, Pos2, Rect, Response, Sense, Shape, Stroke, StrokeKind, Ui, vec2};

use super::view::View;
use crate::window::look::Palette;
use crate::window::look::theme::{self, Level};

/// Smaller text is not legible, and is left out.
const SMALLEST_TEXT: f32 = 4.0;
/// With more edges in view than this, a diagram is drawn coarsely once its text is this small.
const MOST_EDGES_IN_DETAIL: usize = 1000;
const COARSE_ZOOM: f64 = 0.45;
/// The dots of the grid are at least this far apart on the screen.
const CLOSEST_DOTS: f64 = 18.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Stress {
    pub hidden: bool,
    /// Its text is being typed, and is not drawn.
    pub mute: bool,
    pub hovered: bool,
    pub selected: bool,
    /// Drawn bold in this colour, as in a run.
    pub lit: Option<Color32>,
}

pub struct Brush<'a> {
    pub painter: &'a Painter,
    pub view: &'a View,
    pub palette: Palette,
}

impl<'a> Brush<'a> {
    pub fn new(painter: &'a Painter, view: &'a View) -> Self {
        Self { painter, view, palette: Palette::of(painter.ctx()) }
    }

    pub fn scene(&self, scene: &Scene, stress: impl Fn(Item) -> Stress) {
        let visible = self.view.visible().inflate(10.0, 10.0);
        for (at, note) in scene.notes.iter().enumerate() {
            let (stress, rect) = (stress(Item::Note(at)), self.view.screen_rect(note.rect));
            if !stress.mute && note.rect.overlaps(visible) {
                let border = if stress.selected || stress.hovered { self.palette.accent } else { self.palette.border };
                let border = Stroke::new(if stress.selected { 1.5 } else { 1.0 }, border);
                self.painter.rect(rect, self.view.scaled(5.0), self.palette.note, border, StrokeKind::Middle);
                self.text(&note.text, note.rect.center(), self.palette.text);
            }
        }
        if let Some((_, arrow)) = scene.start.filter(|start| !stress(Item::State(start.0)).hidden) {
            self.arrow(&arrow, self.stroke(Stress::default()));
        }
        let edges: Vec<&EdgeShape> = scene
            .edges
            .iter()
            .filter(|edge| edge.arrow.curve.bounds().overlaps(visible) || edge.label_rect().overlaps(visible))
            .collect();
        if edges.len() > MOST_EDGES_IN_DETAIL && self.view.zoom < COARSE_ZOOM && !scene.states[0].bare {
            return self.coarse(scene, stress);
        }
        for edge in edges {
            self.edge(edge, stress(Item::Edge(edge.id)));
        }
        for state in scene.states.iter().filter(|state| state.rect().overlaps(visible)) {
            self.state(state, stress(Item::State(state.id)));
        }
    }

    fn stroke(&self, stress: Stress) -> Stroke {
        let width = if self.palette.is_projected {
            self.view.scaled(STROKE_WIDTH * 1.4).max(1.2)
        } else {
            self.view.scaled(STROKE_WIDTH).max(0.6)
        };
        match stress.lit {
            Some(color) => Stroke::new(width * 1.9, color),
            None if stress.selected || stress.hovered => Stroke::new(width * 1.15, self.palette.accent),
            None => Stroke::new(width, self.palette.text),
        }
    }

    /// The glow around what is selected or hovered.
    fn halo(&self, stress: Stress) -> Option<Color32> {
        let strength = if stress.selected { 0.24 } else { 0.1 };
        (stress.selected || stress.hovered).then(|| self.palette.accent.gamma_multiply(strength))
    }

    fn state(&self, state: &StateShape, stress: Stress) {
        if stress.hidden {
            return;
        }
        if state.bare {
            let room = self.view.screen_rect(state.rect().inflate(5.0, -1.0));
            stress
                .lit
                .into_iter()
                .for_each(|color| _ = self.painter.rect_filled(room, self.view.scaled(6.0), self.palette.tint(color)));
            return self.text(&state.text, state.center, self.palette.text);
        }
        let (center, radius) = (self.view.screen(state.center), self.view.scaled(state.radius));
        let stroke = self.stroke(stress);
        if let Some(halo) = self.halo(stress) {
            self.painter.circle_filled(center, radius + 5.5, halo);
        }
        // From the back of a room, a ring is easier to find than a colour.
        if let Some(color) = stress.lit.filter(|_| self.palette.is_projected) {
            self.painter.circle_filled(center, radius + stroke.width * 2.2, color.gamma_multiply(0.3));
        }
        let fill = stress.lit.map_or(self.palette.surface, |color| self.palette.surface.lerp_to_gamma(color, 0.2));
        // egui strokes outside a circle, and the scene means the middle of the line.
        self.painter.circle(center, radius - stroke.width / 2.0, fill, stroke);
        let thin = Stroke::new(self.stroke(Stress::default()).width, stroke.color);
        if state.accepting {
            self.painter.circle_stroke(center, self.view.scaled(state.radius - RING_GAP) - thin.width / 2.0, thin);
        }
        if state.divided {
            let half = vec2(radius, 0.0);
            self.painter.line_segment([center - half, center + half], Stroke::new(thin.width * 0.6, thin.color));
        }
        if !stress.mute {
            self.text(&state.text, state.center, self.palette.text);
        }
    }

    fn edge(&self, edge: &EdgeShape, stress: Stress) {
        if stress.hidden {
            return;
        }
        let stroke = self.stroke(stress);
        if let Some(halo) = self.halo(stress) {
            self.painter.line(self.shaft(&edge.arrow), Stroke::new(stroke.width + 7.0, halo));
        }
        self.arrow(&edge.arrow, stroke);
        if !stress.mute && edge.label_rect().overlaps(self.view.visible()) {
            self.text(&edge.label, edge.label_at, stroke.color);
        }
    }

    pub fn shaft(&self, arrow: &Arrow) -> Vec<Pos2> {
        arrow.shaft().points(0.05 / self.view.zoom).into_iter().map(|point| self.view.screen(point)).collect()
    }

    pub fn arrow(&self, arrow: &Arrow, stroke: Stroke) {
        self.painter.line(self.shaft(arrow), stroke);
        // It is filled as a fan from the tip, which suits the notch.
        let head = arrow.head.map(|point| self.view.screen(point)).to_vec();
        self.painter.extend(arrow.has_head().then(|| Shape::convex_polygon(head, stroke.color, Stroke::NONE)));
    }

    pub fn text(&self, block: &TextBlock, center: Point, color: Color32) {
        for run in &block.runs {
            // Each size is rasterised anew, so zooming must not ask for endless ones.
            let size = (self.view.scaled(run.size) * 3.0).round() / 3.0;
            if size >= SMALLEST_TEXT {
                let font = theme::math(run.face, Level::Free, size);
                let galley = self.painter.layout_no_wrap(run.text.clone(), font, Color32::PLACEHOLDER);
                let glyph = galley.rows.first().and_then(|row| row.glyphs.first());
                let baseline = vec2(0.0, glyph.map_or(0.0, |glyph| glyph.pos.y));
                self.painter.galley(self.view.screen(center + run.offset) - baseline, galley, color);
            }
        }
    }

    pub fn grid(&self) {
        if self.palette.is_projected {
            return;
        }
        let mut step = GRID_STEP;
        while step * self.view.zoom < CLOSEST_DOTS {
            step *= 2.0;
        }
        let visible = self.view.visible();
        let first = ((visible.origin().to_vec2() / step).ceil() * step).to_point();
        let (pixel, color) = (self.painter.pixels_per_point(), self.palette.border);
        let mut dots = egui::Mesh::default();
        let [columns, rows] = [visible.width(), visible.height()].map(|length| (length / step) as u32 + 1);
        dots.reserve_vertices(4 * (rows * columns) as usize);
        dots.reserve_triangles(2 * (rows * columns) as usize);
        for row in 0..rows {
            for column in 0..columns {
                let at = self.view.screen(first + Vec2::new(column.into(), row.into()) * step);
                let size = egui::Vec2::splat((1.4 * pixel).round() / pixel);
                dots.add_colored_rect(Rect::from_min_size((at * pixel).floor() / pixel, size), color);
            }
        }
        self.painter.add(dots);
    }
}

/// Paints all of `scene` into `rect`, for looking at only.
pub fn fitted(painter: &Painter, rect: Rect, scene: &Scene, stress: impl Fn(Item) -> Stress) {
    Brush::new(&painter.with_clip_rect(rect), &View::fitted(rect, scene.bounds())).scene(scene, stress);
}

/// As [`fitted`], until it is zoomed or dragged. A double-click, or another scene, fits it again.
pub fn explorable(ui: &Ui, id: Id, rect: Rect, scene: &Scene, stress: impl Fn(Item) -> Stress) -> Response {
    let (bounds, response) = (scene.bounds(), ui.interact(rect, id, Sense::CLICK | Sense::DRAG));
    let kept =
        ui.data(|data| data.get_temp::<(world::Rect, View)>(id)).filter(|kept| kept.0 == bounds && kept.1.rect == rect);
    // No controls float over it, so it needs less of a margin than the canvas does.
    let fitted = || View::fitted_within(rect, egui::Vec2::splat(14.0), bounds);
    let mut view = kept.filter(|_| !response.double_clicked()).map_or_else(fitted, |kept| kept.1);
    if let Some(pointer) = response.hover_pos() {
        let (zoom, scroll) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta));
        view.zoom_by(zoom.into(), pointer);
        view.pan(scroll + response.drag_delta());
    }
    Brush::new(&ui.painter().with_clip_rect(rect), &view).scene(scene, stress);
    ui.data_mut(|data| data.insert_temp(id, (bounds, view)));
    response
}
