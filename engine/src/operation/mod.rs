//! Operations on documents. One table of them feeds the menus, the palette, the command line and the manual.

mod solution;
mod table;
mod task;

pub use solution::Solution;
pub use table::OPERATIONS;

use crate::content::Content;
use crate::diagram::Diagram;
use crate::machine::Kind;
use crate::machine::index::Index;
use crate::steps::Steps;
use crate::{Budget, Document, Error, Result, finite};

/// A conversion of one or two documents into a new one.
#[derive(Debug)]
#[non_exhaustive]
pub struct Operation {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name in menus.
    pub title: &'static str,
    /// Operations of one group stand together in menus.
    pub group: Group,
    /// What it does, in a sentence.
    pub help: &'static str,
    /// What its result is called after the name of its source, as in "even (minimal)".
    pub result: &'static str,
    /// The kinds that it takes.
    pub inputs: &'static [Kind],
    /// How many documents it takes.
    pub operands: usize,
    /// The ways to do it, the default first; empty if there is only one.
    pub methods: &'static [Method],
    run: fn(&mut Task<'_>) -> Result<Content>,
}

/// What an operation changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// It gives a better one of the same kind.
    Improve,
    /// It gives another kind that does the same.
    Translate,
    /// It gives another language.
    Combine,
}

/// One way to do an operation.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Method {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name in menus.
    pub title: &'static str,
}

/// How to do an operation.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The name of a method; `None` for the default.
    pub method: Option<String>,
    /// Leave the trap state out of a DFA.
    pub partial: bool,
    /// For `to-regex`: the names of the states to eliminate, or solve for, first. The others follow by themselves.
    pub order: Vec<String>,
    /// Record the working.
    pub steps: bool,
}

/// What an operation gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The result. It is laid out only if there is a solution that draws it.
    pub document: Document,
    /// The working, if it was asked for.
    pub solution: Option<Solution>,
    /// What the user should know about the result, in sentences.
    pub notes: Vec<String>,
}

/// An operation under way.
struct Task<'a> {
    inputs: &'a [&'a Document],
    method: &'static str,
    options: &'a Options,
    budget: &'a Budget,
    steps: Steps,
    /// Whether every word gives the same as it did, so that the source's test words still hold.
    keeps_meaning: bool,
    /// Where the result stands, if the construction has a shape of its own.
    diagram: Option<Diagram>,
}

/// The operation with this name. `-ize` spellings work too.
///
/// # Errors
/// If there is none.
pub fn find(name: &str) -> Result<&'static Operation> {
    let spelled = name.to_lowercase().replace("ize", "ise").replace('_', "-");
    OPERATIONS.iter().find(|operation| operation.name == spelled).ok_or_else(|| {
        let names: Vec<&str> = OPERATIONS.iter().map(|operation| operation.name).collect();
        Error::input(format!("there is no operation “{name}”; the operations are {}", names.join(", ")))
    })
}

impl Operation {
    /// Applies it.
    ///
    /// # Errors
    /// If the inputs or the method do not suit it, a limit is passed, or `budget` is cancelled.
    pub fn apply(&self, inputs: &[&Document], options: &Options, budget: &Budget) -> Result<Outcome> {
        self.check(inputs)?;
        let method = self.method(options.method.as_deref())?;
        let steps = if options.steps { Steps::recording() } else { Steps::default() };
        let mut task = Task {
            inputs,
            method: method.map_or("", |method| method.name),
            options,
            budget,
            steps,
            keeps_meaning: self.operands == 1,
            diagram: None,
        };
        let mut document = Document::holding((self.run)(&mut task)?);
        document.diagram = task.diagram.unwrap_or_default();
        if task.keeps_meaning {
            document.target.clone_from(&inputs[0].target);
            document.tests.clone_from(&inputs[0].tests);
        }
        let mut notes = Vec::new();
        let is_empty = match &*document.content {
            Content::Finite(machine) => finite::is_empty(&Index::new(machine)),
            _ => document.automaton(&mut Steps::default()).is_ok_and(|machine| finite::is_empty(&Index::new(&machine))),
        };
        if is_empty {
            notes.push("The language is empty.".to_owned());
        }
        let title = method.map_or(self.title.to_owned(), |method| format!("{}: {}", self.title, method.title));
        let solution = task
            .steps
            .finish()
            .map(|working| Solution::new(title, working, inputs, Some(&mut document), budget))
            .transpose()?;
        Ok(Outcome { document, solution, notes })
    }

    fn check(&self, inputs: &[&Document]) -> Result<()> {
        if inputs.len() != self.operands {
            return Err(Error::input(format!("{} takes {}", self.name, ["one file", "two files"][self.operands - 1])));
        }
        match inputs.iter().find(|input| !self.inputs.contains(&input.kind())) {
            Some(input) => {
                let kinds: Vec<&str> = self.inputs.iter().map(|kind| kind.noun()).collect();
                Err(Error::input(format!(
                    "{} takes a {}, not a {}",
                    self.name,
                    kinds.join(" or a "),
                    input.kind().noun()
                )))
            }
            None => Ok(()),
        }
    }

    fn method(&self, name: Option<&str>) -> Result<Option<&'static Method>> {
        let Some(name) = name else { return Ok(self.methods.first()) };
        let names: Vec<&str> = self.methods.iter().map(|method| method.name).collect();
        let choice =
            if names.is_empty() { "it has only one".to_owned() } else { format!("choose {}", names.join(" or ")) };
        let found = self.methods.iter().find(|method| method.name == name);
        found.map(Some).ok_or_else(|| Error::input(format!("{} has no method “{name}”; {choice}", self.name)))
    }
}
