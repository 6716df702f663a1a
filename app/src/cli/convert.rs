//! `deltapad convert`

use std::path::{Path, PathBuf};

use deltapad_engine::{Budget, Document, format, operation};

use super::info;
use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// See `deltapad ops`
    #[arg(value_name = "OP")]
    operation: String,
    file: PathBuf,
    /// The second operand, for operations that take two
    file2: Option<PathBuf>,
    /// How to do it; the first method in `deltapad ops` is the default
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// Write the result here, in the format of the extension, and do not print it
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write the working here, with its diagrams and tables, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
    /// For to-regex: eliminate this state next; give it once for each state
    #[arg(long, value_name = "STATE")]
    order: Vec<String>,
    /// Print only what `info --json` would say of the result
    #[arg(long)]
    info: bool,
    /// Leave the trap state out of a DFA
    #[arg(long)]
    partial: bool,
    /// Stop a construction that needs more states, or rules, than this
    #[arg(long, value_name = "N", default_value_t = Budget::DEFAULT_MAX_STATES)]
    max_states: usize,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let operation = operation::find(&arguments.operation)?;
    let output = arguments.output.as_deref().or((!arguments.info).then_some(Path::new("-")));
    let output = output.map(|path| io::format_of(path).map(|format| (path, format))).transpose()?;
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let files = std::iter::once(&arguments.file).chain(&arguments.file2);
    let inputs: Vec<Document> =
        files.map(|file| io::load(file).map(|loaded| loaded.document)).collect::<Outcome<_>>()?;
    let mut options = operation::Options::default();
    (options.method, options.partial) = (arguments.method.clone(), arguments.partial);
    (options.steps, options.order) = (steps.is_some(), arguments.order.clone());
    let outcome = operation.apply(
        &inputs.iter().collect::<Vec<_>>(),
        &options,
        &Budget::with_max_states(arguments.max_states),
    )?;
    outcome.notes.iter().for_each(|note| io::tell("note", note));
    io::save_solution(outcome.solution, steps)?;
    if arguments.info {
        io::print(info::as_json(&outcome.document, &[]))?;
    }
    if let Some((path, format)) = output {
        io::save(outcome.document, path, format, &format::Options::default())?;
    } else {
        // The process ends here, which frees a large machine faster than dropping it move by move.
        std::mem::forget((inputs, outcome.document));
    }
    Ok(Status::Done)
}
