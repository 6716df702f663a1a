//! Vector PDF with embedded fonts and selectable text, one page for each picture.

use krilla::color::rgb;
use krilla::geom::{Path, PathBuilder, Point, Transform};
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use kurbo::{BezPath, PathEl, Shape};

use super::Background;
use crate::diagram::picture::{Color, Mark, Picture};
use crate::diagram::{Face, Run};
use crate::{Error, Result};

/// Points for each unit of the canvas, which makes the names of states twelve-point type.
pub const POINTS_PER_UNIT: f64 = 0.6;
/// Viewers refuse a page with a longer side.
const LONGEST_SIDE: f64 = 14_400.0;

fn failure(cause: impl std::fmt::Debug) -> Error {
    Error::input(format!("the PDF cannot be made: {cause:?}"))
}

pub fn write(pages: &[Picture], background: Background) -> Result<Vec<u8>> {
    let fonts: Option<Vec<Font>> = Face::ALL.iter().map(|face| Font::new(face.data().into(), 0)).collect();
    let fonts = fonts.ok_or_else(|| failure("a built-in font is unreadable"))?;
    let mut document = krilla::Document::new();
    for picture in pages {
        let scale = POINTS_PER_UNIT.min(LONGEST_SIDE / picture.size.max_side());
        let size = picture.size * scale;
        let settings =
            PageSettings::from_wh(size.width as f32, size.height as f32).ok_or_else(|| failure("the page is empty"))?;
        let mut page = document.start_page_with(settings);
        let mut surface = page.surface();
        surface.push_transform(&Transform::from_scale(scale as f32, scale as f32));
        if let Some(paper) = background.paper() {
            fill_with(&mut surface, paper);
            draw(&mut surface, &picture.size.to_rect().to_path(1.0));
        }
        for mark in &picture.marks {
            fill_with(&mut surface, background.ink());
            match mark {
                Mark::Stroke(path, width) => {
                    let [red, green, blue] = background.ink();
                    surface.set_fill(None);
                    surface.set_stroke(Some(Stroke {
                        paint: rgb::Color::new(red, green, blue).into(),
                        width: *width as f32,
                        ..Stroke::default()
                    }));
                    draw(&mut surface, path);
                }
                Mark::Fill(path) => draw(&mut surface, path),
                Mark::Text(runs) => runs.iter().for_each(|run| write_run(&mut surface, &fonts[run.face as usize], run)),
            }
        }
        surface.pop();
        surface.finish();
        page.finish();
    }
    document.finish().map_err(failure)
}

fn fill_with(surface: &mut Surface<'_>, [red, green, blue]: Color) {
    surface.set_stroke(None);
    surface.set_fill(Some(Fill { paint: rgb::Color::new(red, green, blue).into(), ..Fill::default() }));
}

/// Glyph by glyph, with the advances that the scene was measured with.
fn write_run(surface: &mut Surface<'_>, font: &Font, run: &Run) {
    let glyph = |(at, character): (usize, char)| {
        let id = GlyphId::new(run.face.glyph(character).into());
        KrillaGlyph::new(id, run.face.advance(character) as f32, 0.0, 0.0, 0.0, at..at + character.len_utf8(), None)
    };
    let glyphs: Vec<KrillaGlyph> = run.text.char_indices().map(glyph).collect();
    surface.draw_glyphs(
        Point::from_xy(run.offset.x as f32, run.offset.y as f32),
        &glyphs,
        font.clone(),
        &run.text,
        run.size as f32,
        false,
    );
}

fn draw(surface: &mut Surface<'_>, path: &BezPath) {
    if let Some(path) = converted(path) {
        surface.draw_path(&path);
    }
}

fn converted(path: &BezPath) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for element in path.iter() {
        match element {
            PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => builder.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32),
            PathEl::CurveTo(a, b, to) => {
                builder.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, to.x as f32, to.y as f32)
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}
