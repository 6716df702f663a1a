//! `deltapad run`

use std::path::PathBuf;

use deltapad_engine::run::{Run, Runner, Verdict};
use deltapad_engine::{Budget, format};
use serde_json::json;

use super::io::{self, Failure, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// An empty argument is the empty word; so is ε or λ, unless the machine has it as a symbol
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Print one JSON object for each word
    #[arg(long)]
    json: bool,
    /// Write out every step
    #[arg(long)]
    trace: bool,
    /// Give the verdict "unknown" after this many steps
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,
    /// A file with one word on each line, which are run after the others
    #[arg(long = "words", value_name = "LIST")]
    list: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let in_file = Failure::in_file(&arguments.file);
    let document = io::load(&arguments.file)?.document;
    let words = words(arguments, document.alphabet().symbols().iter().any(|symbol| symbol.as_str() == " "))?;
    let runner = arguments.max_steps.into_iter().fold(document.runner().map_err(&in_file)?, Runner::with_max_steps);
    let (has_output, budget) = (document.kind().has_output(), Budget::default());
    let mut status = Status::Done;
    for text in &words {
        let word = runner.alphabet().read_word(text);
        let (run, equations) = if arguments.trace {
            let trace = runner.trace(&word, &budget).map_err(&in_file)?;
            let mut equations: Vec<String> = (0..trace.frames.len())
                .map(|frame| trace.equation(frame).to_string())
                .filter(|line| !line.is_empty())
                .collect();
            equations.extend(trace.cut.then(|| "… (the trace is cut here)".to_owned()));
            (trace.run, Some(equations))
        } else {
            (runner.run(&word, &budget).map_err(&in_file)?, None)
        };
        if let Some(symbol) = run.foreign {
            io::tell("warning", format_args!("the symbol “{symbol}” is not in the alphabet"));
        }
        if run.verdict == Verdict::Unknown {
            io::tell("warning", &run.reason);
            status = Status::Limit;
        }
        let report = if arguments.json { as_json } else { as_text };
        io::print(report(text, &run, has_output, equations))?;
    }
    Ok(status)
}

/// Lines of a list are trimmed, unless a space is a symbol.
fn words(arguments: &Arguments, has_space: bool) -> Outcome<Vec<String>> {
    let mut words = arguments.words.clone();
    match &arguments.list {
        Some(list) if io::is_standard_stream(list) && io::is_standard_stream(&arguments.file) => {
            return Err(Failure::usage("the machine and the words cannot both come from standard input"));
        }
        Some(list) => {
            let (text, warning) = format::decode(&io::read_bytes(list)?).map_err(Failure::in_file(list))?;
            warning.into_iter().for_each(|warning| io::tell("warning", warning));
            let lines =
                text.trim_end_matches(['\n', '\t']).lines().map(|line| if has_space { line } else { line.trim() });
            if lines.clone().any(str::is_empty) {
                io::tell("warning", "empty lines in the list were skipped; write ε for the empty word");
            }
            words.extend(lines.filter(|line| !line.is_empty()).map(str::to_owned));
        }
        None if words.is_empty() => {
            return Err(Failure::usage("there are no words to run; give them after the file, or with --words"));
        }
        None => {}
    }
    Ok(words)
}

fn as_json(word: &str, run: &Run, has_output: bool, equations: Option<Vec<String>>) -> String {
    let mut object = json!({"word": word, "verdict": run.verdict.code()});
    if has_output {
        object["output"] = run.output_text().into();
    }
    if let Some(equations) = equations {
        object["trace"] = equations.into();
        object["reason"] = run.reason.to_string().into();
    }
    format!("{object}\n")
}

fn as_text(word: &str, run: &Run, has_output: bool, equations: Option<Vec<String>>) -> String {
    let or_epsilon = |text: &str| if text.is_empty() { "ε".to_owned() } else { text.to_owned() };
    let output = if has_output { format!(", output {}", or_epsilon(&run.output_text())) } else { String::new() };
    let mut text = format!("{}: {}{output}\n", or_epsilon(word), run.verdict.code());
    for line in equations.into_iter().flat_map(|equations| equations.into_iter().chain([run.reason.to_string()])) {
        text += &format!("  {line}\n");
    }
    text
}
