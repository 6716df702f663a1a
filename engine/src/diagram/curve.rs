//! The line of an edge: a segment or an arc of a circle. Distances and crossings are exact and need no sampling.

use std::f64::consts::{PI, TAU};

use kurbo::{BezPath, Shape};

use super::{Point, Rect, Vec2, square};

const HEAD_LENGTH: f64 = 12.0;
const HEAD_HALF_WIDTH: f64 = 4.4;
/// How far behind the tip the notch of an arrowhead lies.
const HEAD_NOTCH: f64 = 9.0;
/// A smaller bend, in degrees, is straight.
const SMALLEST_BEND: f64 = 0.05;

/// A segment or an arc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub(crate) start: Point,
    pub(crate) end: Point,
    pub(crate) middle: Point,
    pub(crate) bounds: Rect,
    arc: Option<Arc>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Arc {
    center: Point,
    radius: f64,
    /// In radians, clockwise on the screen.
    from: f64,
    sweep: f64,
}

impl Arc {
    fn at(self, t: f64) -> Point {
        self.center + Vec2::from_angle(self.from + self.sweep * t) * self.radius
    }
}

/// A curve with its arrowhead.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrow {
    /// From rim to rim.
    pub curve: Curve,
    /// The tip, one barb, the notch and the other barb.
    pub head: [Point; 4],
}

/// The unit vector to the left of `direction`, as seen on the screen.
pub fn left_of(direction: Vec2) -> Vec2 {
    let unit = unit(direction);
    Vec2::new(unit.y, -unit.x)
}

/// Layout asks this of millions of pairs, so it has no branches to mispredict.
fn overlap(a: Rect, b: Rect) -> bool {
    (a.x0 <= b.x1) & (b.x0 <= a.x1) & (a.y0 <= b.y1) & (b.y0 <= a.y1)
}

pub fn unit(vector: Vec2) -> Vec2 {
    let length = vector.length();
    if length > 1e-9 { vector / length } else { Vec2::new(1.0, 0.0) }
}

/// The unit vector `degrees` anticlockwise from the right, as seen on the screen.
pub fn direction(degrees: f64) -> Vec2 {
    Vec2::from_angle(-degrees.to_radians())
}

/// The bend, in degrees, of the arc from `from` to `to` that passes through `point`.
pub fn bend_through(from: Point, point: Point, to: Point) -> f64 {
    let (before, after) = (point - from, to - point);
    before.cross(after).atan2(before.dot(after)).to_degrees()
}

impl Curve {
    /// A straight segment.
    pub fn line(start: Point, end: Point) -> Self {
        Self { start, end, middle: start.midpoint(end), bounds: Rect::from_points(start, end), arc: None }
    }

    fn arc(arc: Arc) -> Self {
        let mut curve = Self { middle: arc.at(0.5), arc: Some(arc), ..Self::line(arc.at(0.0), arc.at(1.0)) };
        for (x, y) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
            let extreme = arc.center + Vec2::new(x, y) * arc.radius;
            if curve.spans(extreme) {
                curve.bounds = curve.bounds.union_pt(extreme);
            }
        }
        curve
    }

    /// The part outside both circles of the arc that joins their centres with a bend of `degrees`.
    pub fn between((from, from_radius): (Point, f64), (to, to_radius): (Point, f64), degrees: f64) -> Self {
        let chord = to - from;
        let length = chord.length();
        if degrees.abs() < SMALLEST_BEND || length < 1.0 {
            let reach = (length - to_radius).max(from_radius + 1.0);
            return Self::line(from + unit(chord) * from_radius, from + unit(chord) * reach);
        }
        let bend = degrees.to_radians();
        let radius = length / (2.0 * bend.sin().abs());
        let center = from.midpoint(to) - left_of(chord) * (radius * bend.cos() * bend.signum());
        let inside = |rim: f64| 2.0 * (rim / (2.0 * radius)).min(1.0).asin();
        let sweep = (2.0 * bend.abs() - inside(from_radius) - inside(to_radius)).max(1.0 / radius);
        let from = (from - center).atan2() + inside(from_radius) * bend.signum();
        Self::arc(Arc { center, radius, from, sweep: sweep * bend.signum() })
    }

    /// A loop on the circle, pointing `degrees` anticlockwise from the right.
    pub(crate) fn looped(state: Point, state_radius: f64, degrees: f64) -> Self {
        let radius = (state_radius * 0.56).clamp(15.0, 21.0);
        let distance = state_radius + radius * 0.66;
        let gap = ((distance.powi(2) + radius.powi(2) - state_radius.powi(2)) / (2.0 * distance * radius)).acos();
        let from = PI - degrees.to_radians() + gap;
        Self::arc(Arc { center: state + direction(degrees) * distance, radius, from, sweep: TAU - 2.0 * gap })
    }

    /// The point a fraction `t` of the way along.
    pub fn at(&self, t: f64) -> Point {
        self.arc.map_or_else(|| self.start.lerp(self.end, t), |arc| arc.at(t))
    }

    /// The unit vector to the left of the direction of travel at `t`.
    pub(crate) fn left_at(&self, t: f64) -> Vec2 {
        match self.arc {
            Some(arc) => Vec2::from_angle(arc.from + arc.sweep * t) * arc.sweep.signum(),
            None => left_of(self.end - self.start),
        }
    }

    pub(crate) fn length(&self) -> f64 {
        self.arc.map_or_else(|| (self.end - self.start).length(), |arc| arc.radius * arc.sweep.abs())
    }

    /// Whether `point`, which lies on the curve's line or circle, lies between its ends.
    fn spans(&self, point: Point) -> bool {
        let chord = self.end - self.start;
        match self.arc {
            Some(_) => chord.cross(point - self.start) * chord.cross(self.middle - self.start) >= 0.0,
            None => (0.0..=chord.hypot2()).contains(&chord.dot(point - self.start)),
        }
    }

    /// How far `point` is from the nearest point of the curve.
    pub fn distance(&self, point: Point) -> f64 {
        let foot = match self.arc {
            Some(arc) => arc.center + unit(point - arc.center) * arc.radius,
            None => {
                let along = unit(self.end - self.start);
                self.start + along * along.dot(point - self.start)
            }
        };
        let squared = |other: Point| (point - other).hypot2();
        if self.spans(foot) { squared(foot) } else { squared(self.start).min(squared(self.end)) }.sqrt()
    }

    /// How many times the two curves cross.
    #[inline]
    pub(crate) fn crossings(&self, other: &Self) -> usize {
        if overlap(self.bounds, other.bounds) { self.crossings_nearby(other) } else { 0 }
    }

    fn crossings_nearby(&self, other: &Self) -> usize {
        // Two circles meet where either meets their radical line, so every case is a line against something.
        let (origin, along, circle) = match (self.arc, other.arc) {
            (None, None) => {
                let straddles = |a: &Self, b: &Self| {
                    let side = |point: Point| (a.end - a.start).cross(point - a.start);
                    side(b.start) * side(b.end) < 0.0
                };
                return usize::from(straddles(self, other) && straddles(other, self));
            }
            (None, Some(arc)) => (self.start, unit(self.end - self.start), arc),
            (Some(arc), None) => (other.start, unit(other.end - other.start), arc),
            (Some(a), Some(b)) => {
                let apart = b.center - a.center;
                if apart.hypot2() < 1e-9 {
                    return 0;
                }
                let t = 0.5 + (a.radius.powi(2) - b.radius.powi(2)) / (2.0 * apart.hypot2());
                (a.center + apart * t, left_of(apart), a)
            }
        };
        let foot = origin + along * along.dot(circle.center - origin);
        let squared = circle.radius.powi(2) - (foot - circle.center).hypot2();
        if squared <= 0.0 {
            return 0;
        }
        let half = along * squared.sqrt();
        [foot - half, foot + half].into_iter().filter(|&point| self.spans(point) && other.spans(point)).count()
    }

    /// Whether some of the curve lies in `rect`.
    #[inline]
    pub(crate) fn touches(&self, rect: Rect) -> bool {
        overlap(self.bounds, rect) && self.carrier_touches(rect) && self.touches_nearby(rect)
    }

    /// Whether the whole line or circle of which the curve is a part meets `rect`. That needs no roots.
    #[inline]
    fn carrier_touches(&self, rect: Rect) -> bool {
        let half = rect.size().to_vec2() / 2.0;
        let Some(arc) = self.arc else {
            let chord = self.end - self.start;
            return chord.cross(rect.center() - self.start).abs() <= chord.x.abs() * half.y + chord.y.abs() * half.x;
        };
        let (x, y) = ((rect.center().x - arc.center.x).abs(), (rect.center().y - arc.center.y).abs());
        let nearest = Vec2::new((x - half.x).max(0.0), (y - half.y).max(0.0));
        (nearest.hypot2()..=(Vec2::new(x, y) + half).hypot2()).contains(&arc.radius.powi(2))
    }

    fn touches_nearby(&self, rect: Rect) -> bool {
        let corners = [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)].map(Point::from);
        rect.contains(self.start)
            || (0..4).any(|side| self.crossings(&Self::line(corners[side], corners[(side + 1) % 4])) > 0)
    }

    /// How deep the curve cuts into a circle; 0 if it stays outside.
    #[inline]
    pub(crate) fn intrusion(&self, center: Point, radius: f64) -> f64 {
        let room = square(center, radius);
        if overlap(self.bounds, room) && self.carrier_touches(room) {
            (radius - self.distance(center)).max(0.0)
        } else {
            0.0
        }
    }

    fn shortened(&self, by: f64) -> Self {
        let kept = (1.0 - by / self.length().max(1e-9)).max(0.01);
        self.arc.map_or_else(
            || Self::line(self.start, self.at(kept)),
            |arc| Self::arc(Arc { sweep: arc.sweep * kept, ..arc }),
        )
    }

    /// The rectangle around it.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// How many equal straight pieces it takes to stray from the curve by no more than `tolerance`.
    pub fn pieces(&self, tolerance: f64) -> usize {
        self.arc.map_or(1.0, |arc| arc.sweep.abs() * (arc.radius / (8.0 * tolerance)).sqrt()).ceil().clamp(1.0, 200.0)
            as usize
    }

    /// Points along the curve that stray from it by no more than `tolerance`.
    pub fn points(&self, tolerance: f64) -> Vec<Point> {
        let count = self.pieces(tolerance);
        (0..=count).map(|step| self.at(step as f64 / count as f64)).collect()
    }

    pub(crate) fn path(&self) -> BezPath {
        match self.arc {
            Some(arc) => kurbo::Arc::new(arc.center, (arc.radius, arc.radius), arc.from, arc.sweep, 0.0).to_path(0.05),
            None => kurbo::Line::new(self.start, self.end).to_path(0.05),
        }
    }
}

impl Arrow {
    /// Puts a head on the end of `curve`.
    pub fn new(curve: Curve) -> Self {
        let tip = curve.end;
        // Along the chord, so that the shaft of a tight loop enters the head in its middle.
        let back = unit(curve.shortened(HEAD_LENGTH).end - tip);
        let (base, side) = (tip + back * HEAD_LENGTH, left_of(back) * HEAD_HALF_WIDTH);
        Self { curve, head: [tip, base + side, tip + back * HEAD_NOTCH, base - side] }
    }

    /// A plain line, as in a tree.
    pub(crate) fn headless(curve: Curve) -> Self {
        Self { curve, head: [curve.end; 4] }
    }

    /// Whether there is a head to fill.
    pub fn has_head(&self) -> bool {
        self.head[0] != self.head[1]
    }

    /// The line to stroke. It ends inside the head, which leaves the tip sharp.
    pub fn shaft(&self) -> Curve {
        if self.has_head() { self.curve.shortened(HEAD_NOTCH - 1.5) } else { self.curve }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const A: Point = Point::new(0.0, 0.0);
    const B: Point = Point::new(200.0, 0.0);

    #[test]
    fn arcs_and_loops_end_on_the_rims() {
        for bend in [-120.0, -30.0, 0.0, 5.0, 90.0] {
            let curve = Curve::between((A, 26.0), (B, 40.0), bend);
            assert!((curve.start.distance(A) - 26.0).abs() < 1e-6 && (curve.end.distance(B) - 40.0).abs() < 1e-6);
        }
        let looped = Curve::looped(A, 30.0, 90.0);
        assert!((looped.start.distance(A) - 30.0).abs() < 1e-6 && (looped.end.distance(A) - 30.0).abs() < 1e-6);
        assert!(looped.middle.y < -50.0);
    }

    #[test]
    fn an_arc_passes_through_the_point_that_it_was_bent_to() {
        for point in [Point::new(60.0, -45.0), Point::new(150.0, 120.0)] {
            assert!(Curve::between((A, 26.0), (B, 26.0), bend_through(A, point, B)).distance(point) < 1e-6);
        }
    }

    #[test]
    fn a_curve_touches_the_rectangles_that_hold_one_of_its_points() {
        for bend in [-120.0, -30.0, 0.0, 5.0, 90.0] {
            let curve = Curve::between((A, 26.0), (Point::new(200.0, 70.0), 26.0), bend);
            for at in 0..900 {
                let center = Point::new(f64::from(at % 30) * 11.0 - 60.0, f64::from(at / 30) * 13.0 - 160.0);
                let rect = Rect::from_center_size(center, (40.0, 18.0));
                let holds = |rect: Rect| (0..=500).any(|step| rect.contains(curve.at(f64::from(step) / 500.0)));
                assert!(if curve.touches(rect) { holds(rect.inflate(1.0, 1.0)) } else { !holds(rect) }, "{bend} {at}");
            }
        }
    }

    #[test]
    fn crossings_are_counted_between_the_ends_only() {
        let over = Curve::between((A, 1.0), (B, 1.0), 60.0);
        assert_eq!(over.crossings(&Curve::line(Point::new(-50.0, -20.0), Point::new(250.0, -20.0))), 2);
        assert_eq!(over.crossings(&Curve::line(Point::new(-50.0, 20.0), Point::new(250.0, 20.0))), 0);
        assert_eq!(
            over.crossings(&Curve::between((Point::new(100.0, 0.0), 1.0), (Point::new(300.0, 0.0), 1.0), 60.0)),
            1
        );
    }
}
