//! The command line. With no subcommand it opens the window; the subcommands need no display.

mod ambiguity;
mod code;
mod convert;
mod enumerate;
mod equiv;
mod export;
mod grade;
mod info;
mod io;
mod ops;
mod parse;
mod run;
mod shell;
mod solve;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use io::{Failure, Status};

/// Draw automata, run them, convert them and hand in the pictures.
#[derive(Parser)]
#[command(name = "deltapad", version, args_conflicts_with_subcommands = true, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Files to open in tabs. A .ron file that does not exist yet starts empty and is saved there.
    files: Vec<PathBuf>,
}

const AFTER_HELP: &str = "A FILE may be in any format that Deltapad reads; - is standard input.\n\
    Exit status: 0 done, 1 the answer of equiv, parse or solve is no, 2 bad input or usage, 3 a limit stopped it.";

#[derive(Subcommand)]
enum Command {
    /// Run words on a machine, an expression or a grammar
    Run(run::Arguments),
    /// Apply an operation, such as determinise or minimise
    Convert(convert::Arguments),
    /// Compare two languages, or two machines with output
    Equiv(equiv::Arguments),
    /// Derive a word in a grammar, and write its parse tree or its CYK table
    Parse(parse::Arguments),
    /// Look for a shortest word with two parse trees
    Ambiguity(ambiguity::Arguments),
    /// Search for a shortest solution of a correspondence problem
    Solve(solve::Arguments),
    /// List the words that an enumerator prints
    Enumerate(enumerate::Arguments),
    /// Print the binary code of a Turing machine and a word
    Encode(code::Encode),
    /// Print the Turing machine of a binary code
    Decode(code::Decode),
    /// Print the kind, sizes, alphabet, properties and warnings
    Info(info::Arguments),
    /// Write a document as a picture, a table or another format
    Export(export::Arguments),
    /// Hold files or folders against a key
    Grade(grade::Arguments),
    /// List the operations, what each takes and its methods
    Ops,
    /// Print the script that completes these commands in a shell
    Completions(shell::Completions),
    /// Write the man pages
    Man(shell::Man),
}

/// Runs the program with the arguments of the process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = match arguments.command {
        None => crate::window::open(arguments.files).map(|()| Status::Done).map_err(Failure::usage),
        Some(Command::Run(arguments)) => run::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Equiv(arguments)) => equiv::run(&arguments),
        Some(Command::Parse(arguments)) => parse::run(&arguments),
        Some(Command::Ambiguity(arguments)) => ambiguity::run(&arguments),
        Some(Command::Solve(arguments)) => solve::run(&arguments),
        Some(Command::Enumerate(arguments)) => enumerate::run(&arguments),
        Some(Command::Encode(arguments)) => code::encode(&arguments),
        Some(Command::Decode(arguments)) => code::decode(&arguments),
        Some(Command::Info(arguments)) => info::run(&arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Grade(arguments)) => grade::run(&arguments),
        Some(Command::Ops) => ops::run(),
        Some(Command::Completions(arguments)) => shell::completions(&arguments),
        Some(Command::Man(arguments)) => shell::man(&arguments),
    };
    ExitCode::from(result.unwrap_or_else(Failure::report) as u8)
}
