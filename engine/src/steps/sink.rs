//! Where constructions report their steps. Reports are closures, so with no listener nothing is formatted.

use super::{Cell, Section, Step, Table, Working};
use crate::machine::{Machine, Move, Sketch};
use crate::text::{Text, prose};

/// A section is cut once it has this many lines and cells.
const MOST_ENTRIES: usize = 1500;
/// Larger machines are not drawn in a working.
const MOST_STATES_DRAWN: usize = 48;
/// Each picture has to be laid out. Past this many, the stages of a machine that changes are not drawn.
const MOST_STAGES_DRAWN: usize = 30;

#[derive(Default)]
pub struct Steps {
    working: Option<Working>,
    /// Lines and cells in the current section.
    entries: usize,
}

impl Steps {
    /// A sink that keeps what it is told; the default one keeps nothing.
    pub fn recording() -> Self {
        Self { working: Some(Working::default()), entries: 0 }
    }

    pub fn finish(self) -> Option<Working> {
        self.working.map(|mut working| {
            working.sections.retain(|section| !section.steps.is_empty());
            working
        })
    }

    pub fn is_recording(&self) -> bool {
        self.working.is_some()
    }

    /// Whether one more stage of a changing machine, with `states` states, would be drawn.
    pub fn may_draw(&self, states: usize) -> bool {
        self.wanted()
            && states <= MOST_STATES_DRAWN
            && self.working.as_ref().is_some_and(|working| working.sketches.len() < MOST_STAGES_DRAWN)
    }

    /// Adds a last step, even to a section that has been cut.
    pub fn conclude(&mut self, write: impl FnOnce(&mut Step)) {
        if let Some(section) = self.current() {
            let mut step = Step::default();
            write(&mut step);
            section.steps.push(step);
        }
    }

    /// Whether a report to the current section would be kept.
    pub fn wanted(&self) -> bool {
        self.working.as_ref().and_then(|working| working.sections.last()).is_some_and(|section| !section.cut)
    }

    fn current(&mut self) -> Option<&mut Section> {
        self.working.as_mut()?.sections.last_mut()
    }

    fn open(&mut self) -> Option<&mut Section> {
        self.current().filter(|section| !section.cut)
    }

    /// Starts a stage. Its source is the result of the stage before, unless [`source`](Self::source) gives one.
    pub fn section(&mut self, heading: &str) {
        if let Some(working) = &mut self.working {
            let source = working.sections.last().and_then(|section| section.result);
            working.sections.push(Section { heading: heading.to_owned(), source, ..Section::default() });
            self.entries = 0;
        }
    }

    /// Keeps the sketch of a machine with `states` states, if it is small enough to draw.
    pub fn sketch(&mut self, states: usize, make: impl FnOnce() -> Sketch) -> Option<usize> {
        let sketches = &mut self.working.as_mut().filter(|_| states <= MOST_STATES_DRAWN)?.sketches;
        let sketch = make();
        sketches.iter().position(|known| *known == sketch).or_else(|| {
            sketches.push(sketch);
            Some(sketches.len() - 1)
        })
    }

    /// Returns whether it is drawn.
    pub fn source(&mut self, states: usize, make: impl FnOnce() -> Sketch) -> bool {
        let sketch = self.sketch(states, make);
        self.current().into_iter().for_each(|section| section.source = sketch);
        sketch.is_some()
    }

    /// Returns whether it is drawn.
    pub fn result(&mut self, states: usize, make: impl FnOnce() -> Sketch) -> bool {
        let sketch = self.sketch(states, make);
        self.current().into_iter().for_each(|section| section.result = sketch);
        sketch.is_some()
    }

    /// Changes the steps of this section, with what is known only at its end.
    pub fn revise(&mut self, change: impl FnOnce(&mut [Step])) {
        if let Some(section) = self.current() {
            change(&mut section.steps);
        }
    }

    pub fn start_from<M: Move>(&mut self, heading: &str, machine: &Machine<M>) {
        self.section(heading);
        self.source(machine.states.len(), || machine.sketch());
    }

    pub fn end_in<M: Move>(&mut self, machine: &Machine<M>) {
        self.result(machine.states.len(), || machine.sketch());
    }

    pub fn step(&mut self, write: impl FnOnce(&mut Step)) {
        if self.entries > MOST_ENTRIES {
            return self.cut();
        }
        if let Some(section) = self.open() {
            let mut step = Step::default();
            write(&mut step);
            // Long formulas count for several lines.
            let entries: usize = step.lines.iter().map(|line| 1 + line.text().width() / 100).sum();
            section.steps.push(step);
            self.entries += entries;
        }
    }

    pub fn say(&mut self, sentence: impl FnOnce() -> Text) {
        self.step(|step| {
            step.say(sentence());
        });
    }

    /// Ends the reports of this section with a note that the rest is left out.
    pub fn cut(&mut self) {
        if let Some(section) = self.open() {
            let mut step = Step::default();
            step.say(prose!("The working is cut here because it is too long to write out. The result is complete."));
            section.steps.push(step);
            section.cut = true;
        }
    }

    pub fn table(&mut self, header: impl FnOnce() -> Vec<Text>) {
        if let Some(section) = self.open() {
            section.table = Some(Table { header: header(), rows: Vec::new() });
        }
    }

    /// Adds a row to the table, as part of the last step.
    pub fn row(&mut self, cells: impl FnOnce() -> Vec<Text>) {
        if let Some(row) = self.open().and_then(|section| section.table.as_ref()).map(|table| table.rows.len()) {
            self.cells(row, 0, cells);
        }
    }

    /// Fills cells of the table from `column` on, as part of the last step.
    pub fn cells(&mut self, row: usize, column: usize, cells: impl FnOnce() -> Vec<Text>) {
        let Some(section) = self.open() else { return };
        let step = section.steps.len().saturating_sub(1);
        let Some(table) = &mut section.table else { return };
        let cells = cells();
        let count = cells.len();
        table.rows.resize_with(table.rows.len().max(row + 1), Vec::new);
        let row = &mut table.rows[row];
        row.resize_with(row.len().max(column + count), Cell::default);
        for (cell, text) in row[column..].iter_mut().zip(cells) {
            *cell = Cell { text, step };
        }
        self.entries += count;
    }
}
