//! Small line icons, drawn as vectors so that they are sharp at any scale.

use egui::{Color32, Painter, Pos2, Shape, Stroke, vec2};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    First,
    Back,
    Play,
    Pause,
    Forward,
    Last,
    Close,
    Check,
    Plus,
    Minus,
    Fit,
    Undo,
    Redo,
    Panel,
    Split,
    Search,
    Warning,
    Info,
    Folder,
    Ring,
    Screen,
}

/// Points in a square from -8 to 8.
type Line = &'static [(f32, f32)];

const FRAME: Line = &[(0.0, -5.5), (7.0, -5.5), (7.0, 5.5), (-7.0, 5.5), (-7.0, -5.5), (0.0, -5.5)];

impl Icon {
    /// Its strokes, and whether they are mirrored.
    fn lines(self) -> (&'static [Line], bool) {
        let lines: &[Line] = match self {
            Self::First | Self::Last => &[&[(-4.0, -5.0), (1.0, 0.0), (-4.0, 5.0)], &[(4.5, -5.0), (4.5, 5.0)]],
            Self::Back | Self::Forward => &[&[(-2.0, -5.0), (3.0, 0.0), (-2.0, 5.0)]],
            Self::Play | Self::Ring => &[],
            Self::Screen => &[
                &[(0.0, -6.0), (7.0, -6.0), (7.0, 3.0), (-7.0, 3.0), (-7.0, -6.0), (0.0, -6.0)],
                &[(-3.5, 7.0), (0.0, 3.0), (3.5, 7.0)],
            ],
            Self::Pause => &[&[(-2.5, -5.0), (-2.5, 5.0)], &[(2.5, -5.0), (2.5, 5.0)]],
            Self::Close => &[&[(-4.0, -4.0), (4.0, 4.0)], &[(4.0, -4.0), (-4.0, 4.0)]],
            Self::Check => &[&[(-5.0, 0.5), (-1.5, 4.0), (5.0, -4.0)]],
            Self::Plus => &[&[(-5.0, 0.0), (5.0, 0.0)], &[(0.0, -5.0), (0.0, 5.0)]],
            Self::Minus => &[&[(-5.0, 0.0), (5.0, 0.0)]],
            Self::Fit => &[
                &[(-6.0, -2.0), (-6.0, -5.5), (-2.0, -5.5)],
                &[(6.0, -2.0), (6.0, -5.5), (2.0, -5.5)],
                &[(-6.0, 2.0), (-6.0, 5.5), (-2.0, 5.5)],
                &[(6.0, 2.0), (6.0, 5.5), (2.0, 5.5)],
            ],
            Self::Undo | Self::Redo => &[
                &[(2.5, -6.0), (6.0, -2.5), (2.5, 1.0)],
                &[(6.0, -2.5), (-2.0, -2.5), (-4.8, -1.4), (-6.0, 1.5), (-4.8, 4.4), (-2.0, 5.5), (1.0, 5.5)],
            ],
            Self::Panel => &[FRAME, &[(2.5, -5.5), (2.5, 5.5)]],
            Self::Split => &[FRAME, &[(0.0, -5.5), (0.0, 5.5)]],
            Self::Search => &[&[(2.2, 2.2), (6.0, 6.0)]],
            Self::Warning => &[
                &[(0.0, 5.5), (-6.5, 5.5), (0.0, -6.0), (6.5, 5.5), (0.0, 5.5)],
                &[(0.0, -1.5), (0.0, 1.5)],
                &[(0.0, 2.6), (0.0, 3.8)],
            ],
            Self::Info => &[&[(0.0, -0.8), (0.0, 3.4)], &[(0.0, -3.4), (0.0, -2.0)]],
            Self::Folder => &[&[
                (0.0, 5.0),
                (-6.5, 5.0),
                (-6.5, -5.0),
                (-2.0, -5.0),
                (0.0, -3.0),
                (6.5, -3.0),
                (6.5, 5.0),
                (0.0, 5.0),
            ]],
        };
        (lines, matches!(self, Self::First | Self::Back | Self::Undo))
    }

    pub fn paint(self, painter: &Painter, center: Pos2, color: Color32) {
        let (lines, mirrored) = self.lines();
        let stroke = Stroke::new(if self == Self::Pause { 2.4 } else { 1.4 }, color);
        let points = |line: Line| line.iter().map(|&(x, y)| center + vec2(if mirrored { -x } else { x }, y)).collect();
        painter.extend(lines.iter().map(|line| Shape::line(points(line), stroke)));
        match self {
            Self::Play => {
                _ = painter.add(Shape::convex_polygon(
                    points(&[(-3.5, -5.5), (5.5, 0.0), (-3.5, 5.5)]),
                    color,
                    Stroke::NONE,
                ))
            }
            Self::Search => _ = painter.circle_stroke(center - vec2(1.2, 1.2), 4.4, stroke),
            Self::Info | Self::Ring => _ = painter.circle_stroke(center, 6.2, stroke),
            _ => {}
        }
    }
}
