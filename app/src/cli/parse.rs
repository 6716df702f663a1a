//! `deltapad parse`

use std::path::PathBuf;

use deltapad_engine::parsing::{self, Order};
use deltapad_engine::run::Verdict;
use deltapad_engine::{Budget, Error, ErrorKind, Kind, format};

use super::io::{self, Failure, Outcome, Status};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "GRAMMAR")]
    file: PathBuf,
    /// An empty argument is the empty word; so is ε or λ
    word: String,
    /// Replace the rightmost variable first, and not the leftmost
    #[arg(long)]
    rightmost: bool,
    /// Make the working the CYK table, and not the derivation
    #[arg(long, requires = "steps")]
    cyk: bool,
    /// Write the parse tree here, as svg, png, pdf or tex
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write the working here, as pdf, tex or md
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let steps = arguments.steps.as_deref().map(io::solution_target).transpose()?;
    let output =
        arguments.output.as_deref().map(|path| io::format_of(path).map(|format| (path, format))).transpose()?;
    let (document, budget) = (io::load(&arguments.file)?.document, Budget::default());
    if document.kind() != Kind::Grammar {
        return Err(Failure::usage(format!("parse takes a grammar, not a {}", document.kind().noun())));
    }
    let runner = document.runner()?;
    let trace = runner.trace(&runner.alphabet().read_word(&arguments.word), &budget)?;
    if arguments.cyk {
        io::save_solution(Some(parsing::cyk(&document, &trace.word, &budget)?.1), steps)?;
    }
    let Some(derivation) = trace.derivation() else {
        io::print(format!("{}\n{}\n", trace.run.verdict.code(), trace.run.reason))?;
        return match trace.run.verdict {
            Verdict::Reject => Ok(Status::No),
            Verdict::Accept => Err(Error::new(ErrorKind::Limit, "the derivation is too long to write out").into()),
            _ => Ok(Status::Limit),
        };
    };
    let derivation = derivation.in_order(if arguments.rightmost { Order::Rightmost } else { Order::Leftmost });
    if let Some((path, format)) = output {
        let tree = derivation
            .tree()
            .ok_or_else(|| Failure::usage("a parse tree takes a context-free grammar, and has up to 4,000 nodes"))?;
        io::write(
            path,
            &format::write_scene(&tree, format, &format::Options::default()).map_err(Failure::in_file(path))?,
        )?;
    }
    if steps.is_some() && !arguments.cyk {
        io::save_solution(Some(derivation.solution(&budget)?), steps)?;
    }
    io::print((0..=derivation.length()).map(|form| format!("{}\n", derivation.line(form))).collect::<String>())?;
    Ok(Status::Done)
}
