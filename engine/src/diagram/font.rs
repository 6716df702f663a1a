//! The typefaces of diagrams and workings. They are built in, so a picture is the same on every machine.

use std::sync::LazyLock;

use kurbo::{Affine, BezPath, Point};

/// A typeface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Face {
    /// STIX, for prose, digits and operators.
    Upright,
    /// STIX Italic, for letters in mathematics.
    Italic,
    /// STIX Bold, for headings.
    Bold,
    /// DejaVu Sans, for what STIX lacks.
    Fallback,
}

impl Face {
    /// Every face.
    pub const ALL: &'static [Self] = &[Self::Upright, Self::Italic, Self::Bold, Self::Fallback];

    /// The font file.
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Upright => include_bytes!("../../../assets/fonts/STIXGeneral-Regular.otf"),
            Self::Italic => include_bytes!("../../../assets/fonts/STIXGeneral-Italic.otf"),
            Self::Bold => include_bytes!("../../../assets/fonts/STIXGeneral-Bold.otf"),
            Self::Fallback => dejavu::sans::regular(),
        }
    }

    /// The face in which mathematics sets `character`: letters are italic, but for capital Greek.
    pub fn for_math(character: char) -> Self {
        let italic = character.is_alphabetic() && !('Α'..='Ω').contains(&character);
        if italic { Self::Italic } else { Self::Upright }.or_fallback(character)
    }

    /// This face if it has `character`, or else the next one that does.
    pub(crate) fn or_fallback(self, character: char) -> Self {
        // Panels ask this of every character in every frame.
        if matches!(character, ' '..='~') {
            return self;
        }
        let has = |face: &Self| face.parsed().glyph_index(character).is_some();
        [self, Self::Upright].into_iter().find(has).unwrap_or(Self::Fallback)
    }

    /// Whether some face can draw `character`.
    pub(crate) fn can_draw(character: char) -> bool {
        Self::Upright.or_fallback(character).parsed().glyph_index(character).is_some()
    }

    fn parsed(self) -> &'static ttf_parser::Face<'static> {
        static FACES: LazyLock<Vec<ttf_parser::Face<'static>>> = LazyLock::new(|| {
            Face::ALL
                .iter()
                .map(|face| ttf_parser::Face::parse(face.data(), 0).expect("built-in fonts are valid"))
                .collect()
        });
        &FACES[self as usize]
    }

    /// The number of the glyph for `character`; 0 is the box for a missing one.
    pub(crate) fn glyph(self, character: char) -> u16 {
        self.parsed().glyph_index(character).unwrap_or_default().0
    }

    /// The width of `character`, as a fraction of the font size.
    pub(crate) fn advance(self, character: char) -> f64 {
        let face = self.parsed();
        let units = face.glyph_hor_advance(ttf_parser::GlyphId(self.glyph(character))).unwrap_or_default();
        f64::from(units) / f64::from(face.units_per_em())
    }

    /// The outlines of `text` set with its baseline starting at `origin`.
    pub(crate) fn outline(self, text: &str, size: f64, mut origin: Point) -> BezPath {
        let scale = size / f64::from(self.parsed().units_per_em());
        let mut path = BezPath::new();
        for character in text.chars() {
            let mut glyph = Outline(BezPath::new());
            self.parsed().outline_glyph(ttf_parser::GlyphId(self.glyph(character)), &mut glyph);
            path.extend(Affine::translate(origin.to_vec2()) * Affine::scale_non_uniform(scale, -scale) * glyph.0);
            origin.x += self.advance(character) * size;
        }
        path
    }
}

struct Outline(BezPath);

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

impl ttf_parser::OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(point(x1, y1), point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to(point(x1, y1), point(x2, y2), point(x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_face_has_the_printable_characters_of_ascii() {
        assert!(
            Face::ALL.iter().all(|face| (' '..='~').all(|character| face.parsed().glyph_index(character).is_some()))
        );
    }
}
