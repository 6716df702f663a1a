//! The working of a construction, as data: sentences, equations, tables that fill up, and what to light.
//!
//! One viewer and one exporter for each format serve every construction.

mod blank;
mod meaning;
mod sink;

use crate::machine::{Sketch, StateId};
use crate::text::Text;

pub use blank::Blank;
pub(crate) use sink::Steps;

/// All that a construction reported.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Working {
    /// The stages, in order.
    pub sections: Vec<Section>,
    /// The machines that sections and steps refer to by index.
    pub sketches: Vec<Sketch>,
}

/// One stage of a construction, from one machine to the next.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// What the stage does.
    pub heading: String,
    /// The machine that it starts from, if that is small enough to draw.
    pub source: Option<usize>,
    /// The machine that it ends in, if that is small enough to draw.
    pub result: Option<usize>,
    /// Never empty.
    pub steps: Vec<Step>,
    /// The table that the steps fill.
    pub table: Option<Table>,
    /// Whether steps were left out because the working grew too long. A step then says so.
    pub cut: bool,
}

/// What is written down at one time.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// Its sentences and equations.
    pub lines: Vec<Line>,
    /// The states that it is about: those of the source or, once a machine is changing, of its last picture.
    pub lit: Vec<StateId>,
    /// The states of the result that now exist.
    pub found: Vec<StateId>,
    /// The states of the result whose moves are now known.
    pub finished: Vec<StateId>,
    /// The machine as it stands after this step, where a construction changes one machine bit by bit.
    pub sketch: Option<usize>,
    /// What a student is asked before it is shown.
    pub(crate) blanks: Vec<Blank>,
}

/// A line of a [`Step`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Line {
    /// Running text.
    Sentence(Text),
    /// A formula on a line of its own.
    Equation(Text),
}

impl Line {
    /// What it says.
    pub fn text(&self) -> &Text {
        match self {
            Self::Sentence(text) | Self::Equation(text) => text,
        }
    }
}

/// A table whose cells appear as the steps go by.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The column titles.
    pub header: Vec<Text>,
    /// The first cell of a row is its title. Rows of a triangular table are shorter than the header.
    pub rows: Vec<Vec<Cell>>,
}

/// A cell of a [`Table`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// What it holds in the end.
    pub text: Text,
    /// The step of its section that fills it.
    pub step: usize,
}

impl Step {
    /// An answer that is shown cut is not asked for.
    pub(crate) fn ask(&mut self, blank: Blank) -> &mut Self {
        self.blanks.extend(Some(blank).filter(|blank| !blank.answer.to_string().contains('…')));
        self
    }

    pub(crate) fn say(&mut self, sentence: Text) -> &mut Self {
        self.lines.push(Line::Sentence(sentence));
        self
    }

    pub(crate) fn equation(&mut self, equation: Text) -> &mut Self {
        self.lines.push(Line::Equation(equation));
        self
    }
}
