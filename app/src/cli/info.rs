//! `deltapad info`

use std::path::PathBuf;

use deltapad_engine::document::{Review, Severity};
use deltapad_engine::{Alphabet, Document, Kind, Symbol};
use serde_json::{Value, json};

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

/// What only some kinds have.
fn particulars(document: &Document) -> Vec<(&'static str, Value)> {
    let names = |variables: &[Symbol]| variables.iter().map(|variable| variable.as_str()).collect::<Value>();
    let mut fields = Vec::new();
    if let Some(chomsky) = document.chomsky() {
        fields.extend([("type", chomsky.number.into()), ("because", chomsky.reason.to_string().into())]);
        if let Some(variables) = chomsky.variables {
            fields.extend([
                ("nullable", names(&variables.nullable)),
                ("generating", names(&variables.generating)),
                ("reachable", names(&variables.reachable)),
                ("empty", variables.is_empty.into()),
                ("finite", variables.is_finite.into()),
            ]);
        }
    }
    if document.stack_count() > 0 {
        fields.extend([("stacks", document.stack_count().into()), ("accept_by", document.acceptance().code().into())]);
    }
    if let Some(tapes) = document.tapes() {
        fields.extend([
            ("tape", tapes.shape.code().into()),
            ("blank", tapes.blank.as_str().into()),
            ("accept_by", tapes.acceptance.code().into()),
        ]);
    }
    fields.extend((document.kind() == Kind::Pcp).then(|| ("tiles", document.tiles().len().into())));
    fields
}

fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(", "),
        _ => value.to_string(),
    }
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
        "warnings": assumed.iter().cloned().chain(messages(&review, false).filter(|message| !assumed.contains(message))).collect::<Vec<_>>(),
        "remarks": messages(&review, true).collect::<Vec<_>>(),
    });
    if document.kind().has_output() {
        object["outputs"] = symbols(&document.output_alphabet()).into();
    }
    for (name, value) in particulars(document) {
        object[name] = value;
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
    lines.extend(particulars(document).iter().map(|(name, value)| (*name, plain(value))));
    lines.extend(messages(&review, false).map(|message| ("warning", message)));
    lines.extend(messages(&review, true).map(|message| ("remark", message)));
    lines.into_iter().map(|(name, value)| format!("{:<12}{value}\n", format!("{name}:"))).collect()
}
