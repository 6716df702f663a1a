//! Sets [`Text`] as positioned runs of one face and size, and breaks it into lines.

use super::{Face, Point, Rect, Size, Vec2};
use crate::text::{Style, Text};

/// These are fractions of the font size.
const SCRIPT_SIZE: f64 = 0.7;
const SUBSCRIPT_DROP: f64 = 0.2;
const SUPERSCRIPT_RISE: f64 = 0.36;
const LINE_HEIGHT: f64 = 1.1;
/// From the middle of a line down to its baseline.
const BASELINE: f64 = 0.26;

/// Characters in one face and size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// The characters.
    pub text: String,
    /// The typeface.
    pub face: Face,
    /// The font size.
    pub size: f64,
    /// Where its baseline starts, from the middle of its block.
    pub offset: Vec2,
    /// How far it extends.
    pub width: f64,
}

/// Lines of set text, placed about the origin.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TextBlock {
    /// What it says, line by line.
    pub lines: Vec<Text>,
    /// How it is drawn.
    pub runs: Vec<Run>,
    /// The room that it takes.
    pub size: Size,
}

impl TextBlock {
    /// Centred lines.
    pub fn centered(lines: Vec<Text>, size: f64) -> Self {
        Self::set(lines, size, LINE_HEIGHT, 0.5)
    }

    /// `align` is 0 for lines flush left and 0.5 for centred ones; `line_height` is a multiple of `size`.
    pub(crate) fn set(lines: Vec<Text>, size: f64, line_height: f64, align: f64) -> Self {
        let set: Vec<Vec<Run>> = lines.iter().map(|line| set_line(line, size, Face::Upright)).collect();
        let width = set.iter().map(|runs| width_of(runs)).fold(0.0, f64::max);
        let height = lines.len() as f64 * line_height * size;
        let mut runs = Vec::new();
        for (row, line) in set.into_iter().enumerate() {
            let x = (width - width_of(&line)) * align - width / 2.0;
            let y = ((row as f64 + 0.5) * line_height + BASELINE) * size - height / 2.0;
            runs.extend(line.into_iter().map(|run| Run { offset: run.offset + Vec2::new(x, y), ..run }));
        }
        Self { lines, runs, size: Size::new(width, height) }
    }

    /// The room that it takes with its middle at `center`.
    pub fn rect(&self, center: Point) -> Rect {
        Rect::from_center_size(center, self.size)
    }
}

/// Sets one line from the origin of its baseline, with its prose in the face `prose`.
pub fn set_line(text: &Text, size: f64, prose: Face) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut x = 0.0;
    // Where the subscript just set began: a superscript that follows stands over it.
    let mut subscript_start = None;
    for span in text.spans() {
        let (size, y) = match span.style {
            Style::Subscript => (size * SCRIPT_SIZE, size * SUBSCRIPT_DROP),
            // The asterisk of a text face is raised already.
            Style::Superscript if span.text != "*" => (size * SCRIPT_SIZE, -size * SUPERSCRIPT_RISE),
            _ => (size, 0.0),
        };
        let end = x;
        x = subscript_start.filter(|_| y < 0.0).unwrap_or(x);
        subscript_start = (span.style == Style::Subscript).then_some(x);
        let first_run = runs.len();
        for character in span.text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
            let face =
                if span.style == Style::Prose { prose.or_fallback(character) } else { Face::for_math(character) };
            let advance = face.advance(character) * size;
            match runs[first_run..].last_mut() {
                Some(run) if run.face == face => {
                    run.text.push(character);
                    run.width += advance;
                }
                last => {
                    // Italic letters lean into what follows them.
                    x += if last.is_some_and(|run| run.face == Face::Italic) && !",. ".contains(character) {
                        size * 0.04
                    } else {
                        0.0
                    };
                    runs.push(Run { text: character.to_string(), face, size, offset: Vec2::new(x, y), width: advance });
                }
            }
            x += advance;
        }
        x = x.max(end);
    }
    runs
}

pub fn width_of(runs: &[Run]) -> f64 {
    runs.iter().map(|run| run.offset.x + run.width).fold(0.0, f64::max)
}

pub fn measure(text: &Text, size: f64) -> f64 {
    width_of(&set_line(text, size, Face::Upright))
}

/// Breaks `text` into lines no wider than `width`, after characters for which `may_break` holds.
/// A piece that is wider by itself gets a line of its own.
pub fn wrap(text: &Text, size: f64, width: f64, may_break: impl Fn(char) -> bool) -> Vec<Text> {
    let mut pieces = vec![Text::default()];
    for span in text.spans() {
        for part in span.text.split_inclusive(&may_break) {
            if let Some(piece) = pieces.last_mut() {
                piece.push(part, span.style);
            }
            if part.ends_with(&may_break) && matches!(span.style, Style::Prose | Style::Math) {
                pieces.push(Text::default());
            }
        }
    }
    let mut lines: Vec<Text> = Vec::new();
    let mut used = 0.0;
    for piece in pieces {
        let needed = measure(&piece, size);
        match lines.last_mut() {
            Some(line) if used + needed <= width || piece.is_empty() => line.append(&piece),
            _ => {
                lines.push(piece);
                used = 0.0;
            }
        }
        used += needed;
    }
    lines
}
