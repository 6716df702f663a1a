//! `deltapad encode` and `deltapad decode`

use std::path::PathBuf;

use deltapad_engine::{Budget, Document, format};

use super::io::{self, Outcome, Status};

#[derive(clap::Args)]
pub struct Encode {
    file: PathBuf,
    /// The word that follows the code of the machine
    #[arg(default_value = "")]
    word: String,
    /// Write the working here, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Decode {
    /// The digits, or - to read them from standard input
    code: String,
    /// Write the machine here, in the format of the extension
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

pub fn encode(arguments: &Encode) -> Outcome {
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let document = io::load(&arguments.file)?.document;
    let code = document.encode(&document.alphabet().read_word(&arguments.word), &Budget::default())?;
    io::save_solution(Some(code.solution), steps)?;
    io::print(code.digits + "\n")?;
    Ok(Status::Done)
}

pub fn decode(arguments: &Decode) -> Outcome {
    let format = io::format_of(&arguments.output)?;
    let digits =
        if arguments.code == "-" { format::decode(&io::read_bytes("-".as_ref())?)?.0 } else { arguments.code.clone() };
    let document = Document::decode(&digits)?;
    document.tests().iter().for_each(|test| io::tell("note", format_args!("the word is {}", test.word)));
    io::save(document, &arguments.output, format, &format::Options::default())?;
    Ok(Status::Done)
}
