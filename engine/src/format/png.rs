//! Pictures in pixels. They are drawn from the SVG, so the two cannot differ.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;

use super::{Options, svg};
use crate::diagram::picture::Picture;
use crate::text::grouped;
use crate::{Document, Error, Result};

const MOST_PIXELS: usize = 100_000_000;
const SCALES: std::ops::RangeInclusive<f64> = 0.01..=16.0;

/// Pixels, for the clipboard and for previews.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// In pixels.
    pub width: usize,
    /// In pixels.
    pub height: usize,
    /// Red, green, blue and alpha of each pixel, row by row, with the colours premultiplied.
    pub rgba: Vec<u8>,
}

/// The picture that a PNG of `document` would hold.
///
/// # Errors
/// If it would be empty or too large.
pub fn render(document: &Document, options: &Options) -> Result<Image> {
    image(&Picture::of(&super::scene(document, options)?), options)
}

pub fn image(picture: &Picture, options: &Options) -> Result<Image> {
    let pixmap = draw(picture, options)?;
    Ok(Image { width: pixmap.width() as usize, height: pixmap.height() as usize, rgba: pixmap.take() })
}

pub fn write(picture: &Picture, options: &Options) -> Result<Vec<u8>> {
    draw(picture, options)?
        .encode_png()
        .map_err(|error| Error::input(format!("the picture cannot be encoded: {error}")))
}

fn draw(picture: &Picture, options: &Options) -> Result<Pixmap> {
    if !SCALES.contains(&options.scale) {
        return Err(Error::input(format!("the scale must be from {} to {}", SCALES.start(), SCALES.end())));
    }
    let size = (picture.size * options.scale).ceil();
    let pixmap =
        (size.area() <= MOST_PIXELS as f64).then(|| Pixmap::new(size.width as u32, size.height as u32)).flatten();
    let mut pixmap = pixmap.ok_or_else(|| {
        let limit = grouped(MOST_PIXELS);
        Error::limit(format!(
            "{} × {} is over the limit of {limit} pixels; choose a smaller scale, or SVG",
            size.width, size.height
        ))
    })?;
    let tree = usvg::Tree::from_str(&svg::write(picture, options.background), &usvg::Options::default());
    let tree = tree.map_err(|error| Error::input(format!("the picture cannot be drawn: {error}")))?;
    let stretch =
        Transform::from_scale((size.width / picture.size.width) as f32, (size.height / picture.size.height) as f32);
    resvg::render(&tree, stretch, &mut pixmap.as_mut());
    Ok(pixmap)
}

/// As [`render`], for a picture that is not a document's own.
///
/// # Errors
/// If the picture would be too large.
pub fn render_scene(scene: &crate::diagram::Scene, options: &Options) -> Result<Image> {
    image(&Picture::of(scene), options)
}
