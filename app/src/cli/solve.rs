//! `deltapad solve`

use std::path::PathBuf;

use deltapad_engine::{Budget, pcp};
use serde_json::json;

use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the working here, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
    /// Give the verdict "unknown" after this many different overhangs
    #[arg(long, value_name = "N", default_value_t = Budget::DEFAULT_MAX_STATES)]
    max_states: usize,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let found = deltapad_engine::explain::solve(
        &io::load(&arguments.file)?.document,
        &Budget::with_max_states(arguments.max_states),
    )?;
    let (verdict, indices, status) = match found.outcome {
        pcp::Outcome::Solved(tiles) => {
            ("solved", Some(tiles.iter().map(|tile| tile + 1).collect::<Vec<_>>()), Status::Done)
        }
        pcp::Outcome::Unsolvable => ("unsolvable", None, Status::No),
        _ => ("unknown", None, Status::Limit),
    };
    io::save_solution(Some(found.solution), steps)?;
    let object = json!({"verdict": verdict, "indices": indices, "reason": found.reason.to_string()});
    io::print(if arguments.json { format!("{object}\n") } else { format!("{verdict}\n{}\n", found.reason) })?;
    Ok(status)
}
