//! `deltapad grade`

use std::path::PathBuf;

use deltapad_engine::Budget;
use deltapad_engine::grading::{Key, Row};

use super::io::{self, Failure, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// An exercise, or any machine, expression or grammar
    key: PathBuf,
    /// Files, or folders of them
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    /// Write the rows here as CSV, and print only their summary; - prints the CSV
    #[arg(short, long, value_name = "REPORT.csv")]
    output: Option<PathBuf>,
}

fn line(Row { path, grade, .. }: &Row) -> String {
    let limits: String = grade.broken_limits.iter().map(|limit| format!(" It {limit}.")).collect();
    let line = format!("{}: {}. {}{limits}", path.display(), grade.mark.code(), grade.reason);
    // A student's names must not steer the teacher's terminal.
    line.replace(char::is_control, " ") + "\n"
}

pub fn run(arguments: &Arguments) -> Outcome {
    let key = Key::new(&io::load(&arguments.key)?.document).map_err(Failure::in_file(&arguments.key))?;
    let own: Vec<PathBuf> = arguments.output.iter().chain([&arguments.key]).cloned().collect();
    let report = key.grade_files(&arguments.submissions, &own, &Budget::default())?;
    match &arguments.output {
        Some(path) => io::write(path, &report.csv())?,
        None => io::print(report.rows.iter().map(line).collect::<String>())?,
    }
    if !arguments.output.as_deref().is_some_and(io::is_standard_stream) {
        io::print(report.summary() + "\n")?;
    }
    Ok(Status::Done)
}
