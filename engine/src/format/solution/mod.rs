//! A worked solution as a document to hand in. One outline feeds every format.

mod latex;
mod markdown;
mod pages;

use super::{Background, Format, pdf};
use crate::diagram::Scene;
use crate::machine::Form;
use crate::operation::Solution;
use crate::steps::{Line, Table};
use crate::text::Text;
use crate::{Error, Result};

enum Block<'a> {
    Heading(String),
    /// The lines of one step.
    Step(&'a [Line]),
    /// The first row is the header. All rows are equally long.
    Table(Vec<Vec<Text>>),
    Picture(&'a Scene),
    /// The rules of a grammar, which stay text.
    Listing(Vec<Text>),
}

fn filled(table: &Table) -> Vec<Vec<Text>> {
    let row = |cells: &Vec<crate::steps::Cell>| {
        (0..table.header.len()).map(|at| cells.get(at).map(|cell| cell.text.clone()).unwrap_or_default()).collect()
    };
    std::iter::once(table.header.clone()).chain(table.rows.iter().map(row)).collect()
}

/// No picture is shown twice in a row.
fn outline(solution: &Solution) -> Vec<Block<'_>> {
    let (mut blocks, mut last) = (Vec::new(), None);
    let mut picture = |sketch: Option<usize>| {
        let sketch = sketch.filter(|&sketch| last.replace(sketch) != Some(sketch))?;
        let drawn = &solution.working.sketches[sketch];
        Some(match drawn.form {
            Form::Listing => Block::Listing(drawn.states.iter().map(|line| line.name.clone()).collect()),
            _ => Block::Picture(&solution.scenes[sketch]),
        })
    };
    let sections = &solution.working.sections;
    for (number, section) in (1..).zip(sections) {
        if sections.len() > 1 {
            blocks.push(Block::Heading(format!("{number}. {}", section.heading)));
        } else if !solution.title.to_lowercase().contains(&section.heading.to_lowercase()) {
            blocks.push(Block::Heading(section.heading.clone()));
        }
        blocks.extend(picture(section.source));
        let (last_step, steps) =
            section.steps.split_last().map_or((None, &[][..]), |(last, steps)| (Some(last), steps));
        // A conclusion that is drawn from the table follows it.
        let is_conclusion =
            section.table.iter().flat_map(|table| table.rows.iter().flatten()).all(|cell| cell.step < steps.len());
        let (before, after) = if is_conclusion { (steps, last_step) } else { (&section.steps[..], None) };
        for step in before {
            blocks.push(Block::Step(&step.lines));
            blocks.extend(picture(step.sketch));
        }
        blocks.extend(
            section.table.iter().filter(|table| !table.rows.is_empty()).map(|table| Block::Table(filled(table))),
        );
        blocks.extend(after.map(|step| Block::Step(&step.lines)));
        blocks.extend(picture(after.and_then(|step| step.sketch)));
        blocks.extend(picture(section.result));
    }
    blocks
}

/// The formats in which a solution can be written: a paged PDF, a LaTeX document and Markdown.
pub const SOLUTION_FORMATS: &[Format] = &[Format::Pdf, Format::Tikz, Format::Markdown];

/// The bytes of `solution`, with its diagrams and tables, in one of [`SOLUTION_FORMATS`].
///
/// # Errors
/// If `format` is another one.
pub fn write_solution(solution: &Solution, format: Format) -> Result<Vec<u8>> {
    let blocks = outline(solution);
    match format {
        Format::Pdf => pdf::write(&pages::set(&solution.title, &blocks), Background::White),
        Format::Tikz => Ok(latex::write(&solution.title, &blocks).into_bytes()),
        Format::Markdown => Ok(markdown::write(&solution.title, &blocks).into_bytes()),
        _ => Err(Error::input("a working is written as pdf, tex or md")),
    }
}

/// The first page of the PDF of `solution`, with `scale` pixels for each unit of the canvas, and the number of pages.
///
/// # Errors
/// If the picture would be too large.
pub fn render_solution(solution: &Solution, scale: f64) -> Result<(super::Image, usize)> {
    let pages = pages::set(&solution.title, &outline(solution));
    Ok((super::png::image(&pages[0], &super::Options { scale, ..super::Options::default() })?, pages.len()))
}
