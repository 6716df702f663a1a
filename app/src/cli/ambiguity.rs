//! `deltapad ambiguity`

use std::path::PathBuf;

use deltapad_engine::Budget;
use deltapad_engine::parsing::{Ambiguity, Derivation};
use serde_json::json;

use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "GRAMMAR")]
    file: PathBuf,
    /// Try no word longer than this
    #[arg(long, value_name = "N", default_value_t = Ambiguity::USUAL_LENGTH)]
    max_length: usize,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the two trees and their derivations here, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let document = io::load(&arguments.file)?.document;
    let found = Ambiguity::search(&document, arguments.max_length, &Budget::default())?;
    let (verdict, status) = if found.word.is_some() { ("ambiguous", Status::Done) } else { ("unknown", Status::Limit) };
    let chain = |derivation: &Derivation| {
        (0..=derivation.length()).map(|form| derivation.line(form).to_string()).collect::<Vec<_>>().join(" ")
    };
    let (chains, witness): (Vec<String>, _) =
        (found.derivations.iter().map(chain).collect(), found.word.map(|word| document.alphabet().spell_word(&word)));
    io::save_solution(Some(found.solution), steps)?;
    io::print(match arguments.json {
        true => format!(
            "{}\n",
            json!({"verdict": verdict, "witness": witness, "derivations": chains, "length": found.clear_below.checked_sub(1)})
        ),
        false => {
            [verdict.to_owned(), found.reason.to_string()].into_iter().chain(chains).map(|line| line + "\n").collect()
        }
    })?;
    Ok(status)
}
