//! `deltapad equiv`

use std::path::PathBuf;

use deltapad_engine::question::{Question, Truth};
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
    /// Give the verdict "unknown" after this many pairs of states or, beyond regular languages, this many words
    #[arg(long, value_name = "N", default_value_t = Budget::DEFAULT_MAX_STATES)]
    max_states: usize,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let (first, second) = (io::load(&arguments.first)?.document, io::load(&arguments.second)?.document);
    let answer =
        Question::Equal.ask(&[&first, &second], steps.is_some(), &Budget::with_max_states(arguments.max_states));
    let (verdict, witness, reason, status) = match &answer {
        Ok(answer) => {
            let (verdict, status) = match answer.truth {
                Truth::Yes => ("equal", Status::Done),
                Truth::No => ("different", Status::No),
                _ => ("unknown", Status::Limit),
            };
            (
                verdict,
                answer.witness.as_ref().map(|word| answer.alphabet.spell_word(word)),
                answer.reason.to_string(),
                status,
            )
        }
        Err(error) if error.kind == ErrorKind::Limit => ("unknown", None, error.to_string(), Status::Limit),
        Err(error) => return Err(error.clone().into()),
    };
    let mut object = json!({"verdict": verdict, "witness": witness});
    if let Ok(Truth::Unknown { clear_below }) = answer.as_ref().map(|answer| answer.truth) {
        object["length"] = clear_below.checked_sub(1).into();
    }
    io::save_solution(answer.ok().and_then(|answer| answer.solution), steps)?;
    if arguments.json && status == Status::Limit {
        io::tell("warning", &reason);
    }
    io::print(if arguments.json { format!("{object}\n") } else { format!("{verdict}\n{reason}\n") })?;
    Ok(status)
}
