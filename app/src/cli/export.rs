//! `deltapad export`

use std::path::PathBuf;

use clap::ValueEnum;
use deltapad_engine::Budget;
use deltapad_engine::diagram::{Arrangement, Figure};
use deltapad_engine::format::{Background, Format, Options};

use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// The extension chooses the format: ron jff txt csv md json dot svg png pdf tex
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Pixels of a PNG for each unit of the canvas
    #[arg(long, default_value_t = Options::default().scale)]
    scale: f64,
    /// The colours of SVG, PNG and PDF
    #[arg(long, value_enum, default_value_t = Paper::White)]
    background: Paper,
    /// For .tex: write only what is pasted into a document
    #[arg(long)]
    snippet: bool,
    /// For .tex: write the transition table, not the picture
    #[arg(long)]
    table: bool,
    /// Arrange the states anew first
    #[arg(long, value_enum)]
    layout: Option<Layout>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Paper {
    White,
    Transparent,
    Dark,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Automatic,
    Layered,
    Circular,
    /// Keep the states, and reshape the edges
    Tidy,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let format = match io::format_of(&arguments.output)? {
        Format::Tikz if arguments.table => Format::LatexTable,
        format => format,
    };
    let mut options = Options::default();
    (options.scale, options.snippet) = (arguments.scale, arguments.snippet);
    options.background = match arguments.background {
        Paper::White => Background::White,
        Paper::Transparent => Background::Transparent,
        Paper::Dark => Background::Dark,
    };
    let mut document = io::load(&arguments.file)?.document;
    if let Some(layout) = arguments.layout {
        let arrangement = match layout {
            Layout::Automatic => Arrangement::Automatic,
            Layout::Layered => Arrangement::Layered,
            Layout::Circular => Arrangement::Circular,
            Layout::Tidy => Arrangement::TidyEdges,
        };
        let budget = Budget::default();
        document.lay_out(&budget)?;
        document.set_layout(&document.diagram().arranged(
            &Figure::new(document.sketch()),
            &[],
            &arrangement,
            &budget,
        )?);
    }
    io::save(document, &arguments.output, format, &options)?;
    Ok(Status::Done)
}
