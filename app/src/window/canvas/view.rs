//! Which part of the diagram is on the screen.

use deltapad_engine::diagram as world;
use egui::{Pos2, Rect, Vec2, pos2};

const ZOOMS: (f64, f64) = (0.02, 6.0);
/// A small machine is not blown up beyond this to fill the view.
const LARGEST_FIT: f64 = 1.25;
/// Screen room kept free around a fitted diagram, for the badge above and the hint below.
const FIT_MARGIN: Vec2 = Vec2::new(28.0, 52.0);

/// It is anchored at its top left corner, so that the diagram stays put when a panel opens.
#[derive(Clone, Copy)]
pub struct View {
    pub rect: Rect,
    /// The point of the diagram at the top left corner of `rect`.
    origin: world::Point,
    pub zoom: f64,
}

impl Default for View {
    fn default() -> Self {
        Self { rect: Rect::ZERO, origin: world::Point::ZERO, zoom: 1.0 }
    }
}

impl View {
    /// The view in `rect` that shows all of `bounds`.
    pub fn fitted(rect: Rect, bounds: world::Rect) -> Self {
        Self::fitted_within(rect, FIT_MARGIN, bounds)
    }

    /// No controls float over a projected diagram, and it may be larger.
    pub fn projected(rect: Rect, bounds: world::Rect) -> Self {
        Self::fitted_up_to(2.0, rect, Vec2::new(24.0, 16.0), bounds)
    }

    pub fn fitted_within(rect: Rect, margin: Vec2, bounds: world::Rect) -> Self {
        Self::fitted_up_to(LARGEST_FIT, rect, margin, bounds)
    }

    fn fitted_up_to(largest: f64, rect: Rect, margin: Vec2, bounds: world::Rect) -> Self {
        let room = (rect.size() - (margin * 2.0).min(rect.size() * 0.25)).max(Vec2::splat(1.0));
        let zoom = (f64::from(room.x) / bounds.width()).min(f64::from(room.y) / bounds.height());
        let mut view = Self { rect, zoom: zoom.clamp(ZOOMS.0, largest), ..Self::default() };
        view.origin += bounds.center() - view.world(rect.center());
        view
    }

    /// The view a fraction `t` of the way from this one to `end`.
    pub fn towards(&self, end: &Self, t: f64) -> Self {
        let zoom = 1.0 / egui::lerp(1.0 / self.zoom..=1.0 / end.zoom, t);
        Self { rect: end.rect, origin: self.origin.lerp(end.origin, t), zoom }
    }

    pub fn screen(&self, point: world::Point) -> Pos2 {
        let offset = (point - self.origin) * self.zoom;
        pos2(self.rect.left() + offset.x as f32, self.rect.top() + offset.y as f32)
    }

    pub fn screen_rect(&self, rect: world::Rect) -> Rect {
        Rect::from_two_pos(self.screen(rect.origin()), self.screen((rect.x1, rect.y1).into()))
    }

    /// A length of the diagram, on the screen.
    pub fn scaled(&self, length: f64) -> f32 {
        (length * self.zoom) as f32
    }

    pub fn world(&self, position: Pos2) -> world::Point {
        let offset = position - self.rect.min;
        self.origin + world::Vec2::new(offset.x.into(), offset.y.into()) / self.zoom
    }

    pub fn visible(&self) -> world::Rect {
        world::Rect::from_points(self.origin, self.world(self.rect.max))
    }

    pub fn pan(&mut self, by: Vec2) {
        self.origin -= world::Vec2::new(by.x.into(), by.y.into()) / self.zoom;
    }

    /// Zooms, and keeps what is at `about` where it is.
    pub fn zoom_by(&mut self, factor: f64, about: Pos2) {
        let before = self.world(about);
        self.zoom = (self.zoom * factor).clamp(ZOOMS.0, ZOOMS.1);
        self.origin += before - self.world(about);
    }

    /// Pans no further than it takes to bring `rect` into view.
    pub fn reveal(&mut self, rect: world::Rect) {
        let (wanted, room) = (self.screen_rect(rect), self.rect.shrink2(FIT_MARGIN.min(self.rect.size() * 0.25)));
        self.pan((room.max - wanted.max).min(Vec2::ZERO).max(room.min - wanted.min));
    }
}
