//! Grades a folder of 500 finite automata in three formats, with the reading of the files and the writing of the CSV.

use std::time::Instant;

use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::grading::Key;
use deltapad_engine::{Budget, Document, Result};

/// Binary numbers that five divides, by their remainders modulo `states`. With a `slip`, one move goes astray.
fn answer(states: usize, slip: Option<usize>) -> Result<Document> {
    let row = |state: usize| {
        let marks = ["->*", "*", ""][usize::from(state > 0) + usize::from(!state.is_multiple_of(5))];
        format!(
            "{marks}q{state} q{} q{}\n",
            2 * state % states,
            (2 * state + 1 + usize::from(slip == Some(state))) % states
        )
    };
    Ok(format::read_text(&format!("δ 0 1\n{}", (0..states).map(row).collect::<String>()))?.document)
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    for at in 0..500 {
        let (states, format) = (5 * (1 + at % 4), [Format::Ron, Format::Jflap, Format::Text][at % 3]);
        let bytes = format::write(&answer(states, (at % 7 < 3).then_some(at % states))?, format, &Options::default())?;
        std::fs::write(folder.path().join(format!("{at}.{}", format.extension())), bytes)?;
    }
    let started = Instant::now();
    let report = Key::new(&answer(5, None)?)?.grade_files(&[folder.path().to_owned()], &[], &Budget::default())?;
    let size = report.csv().len();
    println!("{} in {:.1?}; {size} bytes of CSV", report.summary(), started.elapsed());
    Ok(())
}
