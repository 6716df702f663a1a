//! `deltapad info`

use std::path::PathBuf;

use deltapad_engine::document::{Review, Severity};
use deltapad_engine::{Alphabet, Document};
use serde_json::json;

use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let loaded = io::load(&arguments.file)?;
    io::print(if arguments.json { as_json(&loaded.document, &loaded.warnings) } else { as_text(&loaded.document) })?;
    Ok(Status::Done)
}

fn symbols(alphabet: &Alphabet) -> Vec<&'static str> {
    alphabet.symbols().iter().map(|symbol| symbol.as_str()).collect()
}

/// The messages of the problems that are, or are not, mere remarks.
fn messages(review: &Review, remarks: bool) -> impl Iterator<Item = String> {
    let chosen = review.problems.iter().filter(move |problem| (problem.severity == Severity::Remark) == remarks);
    chosen.map(|problem| problem.message.to_string())
}

/// `assumed` is what was assumed in reading the document.
pub fn as_json(document: &Document, assumed: &[String]) -> String {
    let review = document.review();
    let mut object = json!({
        "kind": document.kind().code(),
        "class": review.class.to_string(),
        "states": document.states().len(),
        "moves": document.move_count(),
        "alphabet": symbols(&document.alphabet()),
        "warnings": assumed.iter().cloned().chain(messages(&review, false)).collect::<Vec<_>>(),
        "remarks": messages(&review, true).collect::<Vec<_>>(),
    });
    if document.kind().has_output() {
        object["outputs"] = symbols(&document.output_alphabet()).into();
    }
    format!("{object}\n")
}

fn as_text(document: &Document) -> String {
    let review = document.review();
    let mut lines = vec![
        ("kind", document.kind().code().to_owned()),
        ("class", review.class.to_string()),
        ("states", document.states().len().to_string()),
        ("moves", document.move_count().to_string()),
        ("alphabet", symbols(&document.alphabet()).join(", ")),
    ];
    lines.extend(document.kind().has_output().then(|| ("outputs", symbols(&document.output_alphabet()).join(", "))));
    lines.extend(messages(&review, false).map(|message| ("warning", message)));
    lines.extend(messages(&review, true).map(|message| ("remark", message)));
    lines.into_iter().map(|(name, value)| format!("{:<10}{value}\n", format!("{name}:"))).collect()
}
