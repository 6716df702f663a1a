//! `deltapad run`

use std::path::PathBuf;

use deltapad_engine::run::{Run, Runner, Verdict};
use deltapad_engine::text::counted;
use deltapad_engine::{Alphabet, Budget, format};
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
    /// For a Turing machine: take each word as numbers, such as 3,4, and read the result back from unary
    #[arg(long)]
    numbers: bool,
    /// Write the run of the one word here, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
    /// A file with one word on each line, which are run after the others
    #[arg(long = "words", value_name = "LIST")]
    list: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let in_file = Failure::in_file(&arguments.file);
    let document = io::load(&arguments.file)?.document;

    let runner = arguments.max_steps.into_iter().fold(document.runner().map_err(&in_file)?, Runner::with_max_steps);
    let words = words(arguments, runner.alphabet())?;
    let (has_output, budget) = (document.kind().has_output() || document.tapes().is_some(), Budget::default());
    let (steps, unary) =
        (arguments.steps.as_deref().map(io::solution_target).transpose()?, arguments.numbers.then(|| document.unary()));
    if steps.is_some() && words.len() != 1 {
        return Err(Failure::usage("--steps takes one word"));
    }
    if unary.is_some() && document.tapes().is_none() {
        return Err(Failure::usage("--numbers takes a Turing machine"));
    }
    let mut status = Status::Done;
    for text in &words {
        let word =
            runner.alphabet().read_word(&unary.as_ref().map_or_else(|| Ok(text.clone()), |unary| unary.encode(text))?);
        if steps.is_some() {
            io::save_solution(Some(runner.trace(&word, &budget)?.solution(&document, &budget)?), steps)?;
        }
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
        let result = (unary.is_some() && run.has_result()).then(|| document.numbers_in(&run.output));
        let report = Report { word: text, run: &run, has_output, result, equations };
        io::print(if arguments.json { report.into_json() } else { report.into_text() })?;
    }
    Ok(status)
}

fn words(arguments: &Arguments, alphabet: &Alphabet) -> Outcome<Vec<String>> {
    let mut words = arguments.words.clone();
    match &arguments.list {
        Some(list) if io::is_standard_stream(list) && io::is_standard_stream(&arguments.file) => {
            return Err(Failure::usage("the machine and the words cannot both come from standard input"));
        }
        Some(list) => {
            let (text, warning) = format::decode(&io::read_bytes(list)?).map_err(Failure::in_file(list))?;
            warning.into_iter().for_each(|warning| io::tell("warning", warning));
            // Numbers are not words of the alphabet, and their commas are not those of a spreadsheet.
            let (listed, warnings) = if arguments.numbers {
                (text.lines().filter(|line| !line.trim().is_empty()).map(str::to_owned).collect(), Vec::new())
            } else {
                format::read_words(&text, alphabet)
            };
            warnings.into_iter().for_each(|warning| io::tell("warning", warning));
            words.extend(listed);
        }
        None if words.is_empty() => {
            return Err(Failure::usage("there are no words to run; give them after the file, or with --words"));
        }
        None => {}
    }
    Ok(words)
}

/// What is printed of one word.
struct Report<'a> {
    word: &'a str,
    run: &'a Run,
    has_output: bool,
    /// The output, read as numbers.
    result: Option<Vec<usize>>,
    equations: Option<Vec<String>>,
}

impl Report<'_> {
    fn into_json(self) -> String {
        let Self { word, run, has_output, result, equations } = self;
        let mut object = json!({"word": word, "verdict": run.verdict.code()});
        if has_output {
            object["output"] = run.output_text().into();
        }
        if let Some(steps) = run.steps {
            (object["steps"], object["loops"]) = (steps.into(), run.loops.into());
        }
        if let Some(result) = result {
            object["result"] = result.into();
        }
        if let Some(equations) = equations {
            object["trace"] = equations.into();
            object["reason"] = run.reason.to_string().into();
        }
        format!("{object}\n")
    }

    fn into_text(self) -> String {
        let Self { word, run, has_output, result, equations } = self;
        let or_epsilon = |text: &str| if text.is_empty() { "ε".to_owned() } else { text.to_owned() };
        let parts = [
            Some(run.verdict.code().to_owned()),
            run.loops.then(|| "loops for ever".to_owned()),
            (has_output && (run.steps.is_none() || run.has_result()))
                .then(|| format!("output {}", or_epsilon(&run.output_text()))),
            result.map(|numbers| {
                format!("result {}", numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
            }),
            run.steps.map(|steps| counted(steps, "step")),
        ];
        let mut text =
            format!("{}: {}\n", or_epsilon(word), parts.into_iter().flatten().collect::<Vec<_>>().join(", "));
        for line in equations.into_iter().flat_map(|equations| equations.into_iter().chain([run.reason.to_string()])) {
            text += &format!("  {line}\n");
        }
        text
    }
}
