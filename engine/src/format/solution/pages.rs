//! Sets a solution on numbered A4 pages. All is cut into strips, which are stacked until a page is full.

use kurbo::Line as Rule;

use super::Block;
use crate::diagram::picture::Picture;
use crate::diagram::typeset::{measure, set_line, width_of, wrap};
use crate::diagram::{Face, Point, Size, Vec2};
use crate::format::pdf::POINTS_PER_UNIT;
use crate::steps::Line;
use crate::text::{Text, prose};

/// These are in units of the canvas.
const PAGE: Size = Size::new(595.28 / POINTS_PER_UNIT, 841.89 / POINTS_PER_UNIT);
const MARGIN: f64 = 90.0;
const WIDTH: f64 = PAGE.width - 2.0 * MARGIN;
const HEIGHT: f64 = PAGE.height - 2.0 * MARGIN;
const TYPE: f64 = 18.0;
const LEADING: f64 = 1.4;
const INDENT: f64 = 36.0;
const CELL_PADDING: f64 = 14.0;
/// Diagrams are set a little smaller than on the canvas, so that their type matches the text.
const PICTURE_SCALE: f64 = 0.85;
const SMALLEST_SHRINK: f64 = 0.65;
/// A table with fewer rows stays on one page.
const ROWS_KEPT_TOGETHER: usize = 16;

/// Something as wide as the text, which is never split over pages.
#[derive(Clone, Default)]
struct Strip {
    picture: Picture,
    height: f64,
    /// Room above it, unless it starts a page.
    gap: f64,
    stays_with_next: bool,
    /// What to repeat above it if it starts a page: the header of its table.
    header: Option<Box<Strip>>,
    /// Whether it may be made smaller to stay on the page.
    may_shrink: bool,
}

impl Strip {
    /// A picture that nearly fits in `room` is made to fit, and does not take a page by itself.
    fn shrunk_to(&self, room: f64) -> Option<Self> {
        let scale = (room - self.gap - 1.0) / self.height;
        (self.may_shrink && (SMALLEST_SHRINK..1.0).contains(&scale)).then(|| {
            let mut strip = Self { height: self.height * scale, gap: self.gap, ..Self::default() };
            strip.picture.place(&self.picture, Vec2::new(WIDTH * (1.0 - scale) / 2.0, 0.0), scale);
            strip
        })
    }
}

/// Breaks at spaces where it can, and elsewhere where it must.
pub fn lines(text: &Text, size: f64, width: f64) -> Vec<Text> {
    let broken = |line: Text| {
        if measure(&line, size) > width * 1.02 {
            wrap(&line, size, width, |c| !"({[δ".contains(c))
        } else {
            vec![line]
        }
    };
    wrap(text, size, width, |c| c == ' ').into_iter().flat_map(broken).collect()
}

fn text_strip(text: &Text, size: f64, face: Face, left: f64) -> Strip {
    let mut strip = Strip { height: size * LEADING, ..Strip::default() };
    strip.picture.text(&set_line(text, size, face), Point::new(left, size));
    strip
}

fn paragraph(line: &Line) -> Vec<Strip> {
    let (indent, hanging) = if matches!(line, Line::Equation(_)) { (INDENT, INDENT) } else { (0.0, 0.0) };
    let strip =
        |(at, text): (usize, &Text)| text_strip(text, TYPE, Face::Upright, indent + if at > 0 { hanging } else { 0.0 });
    lines(line.text(), TYPE, WIDTH - indent - hanging).iter().enumerate().map(strip).collect()
}

/// A rule at the left sets a grammar apart from the equations about it.
fn listing(lines: &[Text]) -> Vec<Strip> {
    let mut strips: Vec<Strip> = lines.iter().flat_map(|line| paragraph(&Line::Equation(line.clone()))).collect();
    let count = strips.len();
    for (at, strip) in strips.iter_mut().enumerate() {
        strip.picture.stroke(&Rule::new((INDENT / 2.0, 0.0), (INDENT / 2.0, strip.height)), 1.6);
        strip.stays_with_next = at + 1 < count && count <= ROWS_KEPT_TOGETHER;
    }
    strips
}

fn table(rows: &[Vec<Text>]) -> Vec<Strip> {
    let natural: Vec<f64> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| measure(&row[column], TYPE)).fold(TYPE, f64::max) + 2.0 * CELL_PADDING)
        .collect();
    // The widest columns wrap first, and what is then still too wide is set smaller.
    let mut caps = std::iter::successors(Some(WIDTH), |cap| Some(cap * 0.95).filter(|&cap| cap > 150.0));
    let cap = caps.find(|&cap| natural.iter().map(|width| width.min(cap)).sum::<f64>() <= WIDTH).unwrap_or(150.0);
    let widths: Vec<f64> = natural.iter().map(|width| width.min(cap)).collect();
    let total: f64 = widths.iter().sum();
    let scale = (WIDTH / total).min(1.0);
    let strip = |(at, row): (usize, &Vec<Text>)| {
        let (mut drawn, mut left, mut tallest) = (Picture::default(), 0.0, 1);
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            for (number, line) in lines(cell, TYPE, width - 2.0 * CELL_PADDING + 1.0).iter().enumerate() {
                let runs = set_line(line, TYPE, Face::Upright);
                let spare = width - width_of(&runs);
                drawn.text(
                    &runs,
                    Point::new(
                        left + if column == 0 { spare - CELL_PADDING } else { spare / 2.0 },
                        2.0 + TYPE * (1.0 + LEADING * number as f64),
                    ),
                );
                tallest = tallest.max(number + 1);
            }
            left += width;
        }
        let height = tallest as f64 * TYPE * LEADING + 4.0;
        drawn.stroke(&Rule::new((widths[0], 0.0), (widths[0], height)), 0.8);
        if at + 1 < rows.len() {
            drawn.stroke(&Rule::new((0.0, height), (total, height)), if at == 0 { 0.8 } else { 0.15 });
        }
        let mut strip = Strip {
            height: height * scale,
            stays_with_next: at + 1 < rows.len() && (at < 2 || rows.len() <= ROWS_KEPT_TOGETHER),
            ..Strip::default()
        };
        strip.picture.place(&drawn, Vec2::new((WIDTH - total * scale) / 2.0, 0.0), scale);
        strip
    };
    let mut strips: Vec<Strip> = rows.iter().enumerate().map(strip).collect();
    let header = Box::new(strips[0].clone());
    strips[1..].iter_mut().for_each(|strip| strip.header = Some(header.clone()));
    strips
}

fn strips(block: &Block<'_>) -> Vec<Strip> {
    let (gap, mut strips) = match block {
        Block::Heading(heading) => {
            (26.0, vec![Strip { stays_with_next: true, ..text_strip(&Text::plain(heading), 21.0, Face::Bold, 0.0) }])
        }
        Block::Table(rows) => (16.0, [table(rows), vec![Strip { height: 8.0, ..Strip::default() }]].concat()),
        Block::Step(lines) => {
            let mut strips: Vec<Strip> = lines.iter().flat_map(paragraph).collect();
            let count = strips.len();
            strips.iter_mut().take(3.min(count.saturating_sub(1))).for_each(|strip| strip.stays_with_next = true);
            (if count > 1 || matches!(lines, [Line::Sentence(_)]) { 8.0 } else { 2.0 }, strips)
        }
        Block::Listing(lines) => (10.0, listing(lines)),
        Block::Picture(scene) => {
            let picture = Picture::of(scene);
            let scale = PICTURE_SCALE.min(WIDTH / picture.size.width).min(0.7 * HEIGHT / picture.size.height);
            let mut strip =
                Strip { height: picture.size.height * scale + 4.0, may_shrink: scale > 0.7, ..Strip::default() };
            strip.picture.place(&picture, Vec2::new((WIDTH - picture.size.width * scale) / 2.0, 0.0), scale);
            (12.0, vec![strip])
        }
    };
    strips.first_mut().into_iter().for_each(|first| first.gap = gap);
    strips
}

/// There is always at least one page.
pub fn set(title: &str, blocks: &[Block<'_>]) -> Vec<Picture> {
    let all: Vec<Strip> = std::iter::once(text_strip(&Text::plain(title), 28.0, Face::Bold, 0.0))
        .chain(blocks.iter().flat_map(strips))
        .collect();
    let (mut pages, mut page, mut y) = (Vec::new(), Picture { size: PAGE, marks: Vec::new() }, 0.0);
    for group in all.split_inclusive(|strip| !strip.stays_with_next) {
        let height: f64 = group.iter().map(|strip| strip.gap + strip.height).sum();
        for (at, strip) in group.iter().enumerate() {
            let shrunk = strip.shrunk_to(HEIGHT - y);
            let strip = shrunk.as_ref().unwrap_or(strip);
            let needed =
                if at == 0 && height <= HEIGHT && shrunk.is_none() { height } else { strip.gap + strip.height };
            let starts_page = y > 0.0 && y + needed > HEIGHT && !strip.picture.marks.is_empty();
            if starts_page {
                pages.push(std::mem::replace(&mut page, Picture { size: PAGE, marks: Vec::new() }));
            }
            y = if starts_page { 0.0 } else { y + strip.gap };
            for strip in strip.header.as_deref().filter(|_| starts_page).into_iter().chain([strip]) {
                page.place(&strip.picture, Vec2::new(MARGIN, MARGIN + y), 1.0);
                y += strip.height;
            }
        }
    }
    pages.push(page);
    let count = pages.len();
    for (at, page) in pages.iter_mut().enumerate() {
        let runs = set_line(&prose!("{} of {}", Text::plain(at + 1), Text::plain(count)), 15.0, Face::Upright);
        page.text(&runs, Point::new((PAGE.width - width_of(&runs)) / 2.0, PAGE.height - MARGIN / 2.0));
    }
    pages
}
