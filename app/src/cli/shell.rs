//! `deltapad completions` and `deltapad man`, both made from the arguments' own definitions.

use std::path::PathBuf;

use clap::CommandFactory;

use super::io::{self, Failure, Outcome, Status};

#[derive(clap::Args)]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
pub struct Man {
    /// The folder to write them to
    folder: PathBuf,
}

pub fn completions(arguments: &Completions) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut super::Arguments::command(), "deltapad", &mut script);
    io::print(script)?;
    Ok(Status::Done)
}

pub fn man(arguments: &Man) -> Outcome {
    clap_mangen::generate_to(super::Arguments::command(), &arguments.folder)
        .map_err(|error| Failure::usage(format!("{}: cannot be written to: {error}", arguments.folder.display())))?;
    Ok(Status::Done)
}
