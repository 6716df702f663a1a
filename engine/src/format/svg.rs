//! SVG. Glyphs are drawn as outlines, so no font is needed; invisible text lies over them to select and search.

use kurbo::{BezPath, PathEl, Point};

use super::Background;
use crate::diagram::Run;
use crate::diagram::picture::{Color, Mark, Picture};

fn number(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

fn color([red, green, blue]: Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn data(path: &BezPath) -> String {
    let points = |command: char, points: &[Point]| {
        let pairs: Vec<String> =
            points.iter().map(|point| format!("{} {}", number(point.x), number(point.y))).collect();
        format!("{command}{}", pairs.join(" "))
    };
    let element = |element: PathEl| match element {
        PathEl::MoveTo(to) => points('M', &[to]),
        PathEl::LineTo(to) => points('L', &[to]),
        PathEl::QuadTo(control, to) => points('Q', &[control, to]),
        PathEl::CurveTo(first, second, to) => points('C', &[first, second, to]),
        PathEl::ClosePath => "Z".to_owned(),
    };
    path.iter().map(element).collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn text(runs: &[Run]) -> String {
    let outlines: BezPath =
        runs.iter().flat_map(|run| run.face.outline(&run.text, run.size, run.offset.to_point())).collect();
    let mut svg = format!("<path d=\"{}\"/>\n", data(&outlines));
    // A new line begins where a run starts left of the one before it and lower down.
    for line in runs.chunk_by(|a, b| b.offset.x > a.offset.x && b.offset.y - a.offset.y < a.size * 0.6) {
        let (first, words) = (&line[0], line.iter().map(|run| run.text.as_str()).collect::<String>());
        svg += &format!(
            "<text x=\"{}\" y=\"{}\" font-size=\"{}\" font-family=\"serif\" textLength=\"{}\" opacity=\"0\">{}</text>\n",
            number(first.offset.x),
            number(first.offset.y),
            number(first.size),
            number(line.iter().map(|run| run.width).sum()),
            escaped(&words)
        );
    }
    svg
}

pub fn write(picture: &Picture, background: Background) -> String {
    let (width, height, ink) = (picture.size.width, picture.size.height, color(background.ink()));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" fill=\"{ink}\">\n"
    );
    if let Some(paper) = background.paper() {
        svg += &format!("<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n", color(paper));
    }
    for mark in &picture.marks {
        svg += &match mark {
            Mark::Stroke(path, width) => {
                format!(
                    "<path d=\"{}\" fill=\"none\" stroke=\"{ink}\" stroke-width=\"{}\"/>\n",
                    data(path),
                    number(*width)
                )
            }
            Mark::Fill(path) => format!("<path d=\"{}\"/>\n", data(path)),
            Mark::Text(runs) => text(runs),
        };
    }
    svg + "</svg>\n"
}
