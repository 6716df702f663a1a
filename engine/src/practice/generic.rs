//! The blanks of a section. Where its construction asks nothing itself, its cells, rules and δ equations are hidden.

use crate::steps::{Blank, Line, Section, Step, Table};
use crate::text::{Style, Text, math, prose};

/// For each step.
pub fn blanks(section: &Section) -> Vec<Vec<Blank>> {
    let is_asked = section.steps.iter().any(|step| !step.blanks.is_empty());
    let of_step = |(at, step): (usize, &Step)| {
        let mut made = Step::default();
        let blanks = match &section.table {
            _ if is_asked => return step.blanks.clone(),
            // The first step states the method, in general terms.
            _ if at == 0 => Vec::new(),
            Some(table) => of_cells(table, at),
            None => of_equations(step),
        };
        blanks.into_iter().for_each(|blank| _ = made.ask(blank.about(&step.lit)));
        made.blanks
    };
    section.steps.iter().enumerate().map(of_step).collect()
}

fn value(prompt: Text, answer: Text) -> Blank {
    match answer.to_string().starts_with(['{', '∅']) {
        true => Blank::set(prompt, answer, prose!("Go through the method once more."), Text::default()),
        false => Blank::exact(prompt, answer, prose!("That is not it. Go through the method once more.")),
    }
}

fn of_cells(table: &Table, step: usize) -> Vec<Blank> {
    let mut blanks = Vec::new();
    for (row, cells) in table.rows.iter().enumerate() {
        for (column, cell) in
            cells.iter().enumerate().skip(1).filter(|(_, cell)| cell.step == step && !cell.text.is_empty())
        {
            let blank = value(prose!("{}:", table.header[column]), cell.text.clone());
            blanks.push(blank.in_cell(row, column).task(prose!("Fill the row of {}.", cells[0].text)));
        }
    }
    blanks
}

fn of_equations(step: &Step) -> Vec<Blank> {
    let sentences = step.lines.iter().filter(|line| matches!(line, Line::Sentence(_))).map(|line| line.text().clone());
    let task = Some(Text::join(sentences, &prose!(" ")))
        .filter(|task| !task.is_empty())
        .unwrap_or(prose!("Complete the next line."));
    let blank = |line: &Line| {
        let Line::Equation(text) = line else { return None };
        let plain = Some(text.to_string()).filter(|_| text.spans().iter().all(|span| span.style != Style::Prose))?;
        if plain.starts_with('δ') {
            return text.around(" = ").map(|(left, right)| value(math!("{} =", left), right));
        }
        let (left, right) = text.around(" → ").filter(|_| plain.matches('→').count() == 1)?;
        Some(Blank::alternatives(
            math!("{} →", left),
            right,
            prose!("Write them all, with | between."),
            Text::default(),
        ))
    };
    let blanks: Vec<Blank> = step.lines.iter().filter_map(blank).map(|blank| blank.task(task.clone())).collect();
    // Nobody could know which of two lines with the same left side is meant.
    let is_alone = |blank: &&Blank| blanks.iter().filter(|other| other.prompt == blank.prompt).count() == 1;
    blanks.iter().filter(is_alone).cloned().collect()
}
