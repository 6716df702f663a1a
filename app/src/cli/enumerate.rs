//! `deltapad enumerate`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use deltapad_engine::Budget;
use deltapad_engine::run::{Runner, Verdict};

use super::io::{self, Failure, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// Stop when it has printed this many words
    #[arg(long, value_name = "N", default_value = "20")]
    count: NonZeroUsize,
    /// Stop after this many steps
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let in_file = Failure::in_file(&arguments.file);
    let runner = arguments
        .max_steps
        .into_iter()
        .fold(io::load(&arguments.file)?.document.runner().map_err(&in_file)?, Runner::with_max_steps);
    let trace = runner.enumerate(arguments.count.get(), &Budget::default()).map_err(&in_file)?;
    let printed = trace.simulation().map_or(&[][..], |simulation| simulation.printed());
    for (_, word) in printed {
        io::print(if word.is_empty() { "ε".to_owned() } else { runner.alphabet().spell_word(word) } + "\n")?;
    }
    io::tell("note", &trace.run.reason);
    Ok(if trace.run.verdict == Verdict::Unknown && printed.len() < arguments.count.get() {
        Status::Limit
    } else {
        Status::Done
    })
}
