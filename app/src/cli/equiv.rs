//! `deltapad equiv`

use std::path::PathBuf;

use deltapad_engine::question::Question;
use deltapad_engine::{Budget, ErrorKind};
use serde_json::json;

use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "A")]
    first: PathBuf,
    #[arg(value_name = "B")]
    second: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the working here, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
    /// Give the verdict "unknown" after this many pairs of states
    #[arg(long, value_name = "N", default_value_t = Budget::DEFAULT_MAX_STATES)]
    max_states: usize,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let (first, second) = (io::load(&arguments.first)?.document, io::load(&arguments.second)?.document);
    let answer =
        Question::Equal.ask(&[&first, &second], steps.is_some(), &Budget::with_max_states(arguments.max_states));
    let (verdict, witness, reason, status) = match &answer {
        Ok(answer) => match answer.witness.as_ref().map(|word| answer.alphabet.spell_word(word)) {
            None => ("equal", None, answer.reason.to_string(), Status::Done),
            witness => ("different", witness, answer.reason.to_string(), Status::No),
        },
        Err(error) if error.kind == ErrorKind::Limit => ("unknown", None, error.to_string(), Status::Limit),
        Err(error) => return Err(error.clone().into()),
    };
    io::save_solution(answer.ok().and_then(|answer| answer.solution), steps)?;
    if arguments.json && status == Status::Limit {
        io::tell("warning", &reason);
    }
    io::print(if arguments.json {
        format!("{}\n", json!({"verdict": verdict, "witness": witness}))
    } else {
        format!("{verdict}\n{reason}\n")
    })?;
    Ok(status)
}
