//! Operations on documents. One table of them feeds the menus, the palette, the command line and the manual.

mod computable;
mod context_free;
mod regular;
mod solution;

mod task;

use indexmap::IndexSet;

pub use solution::Solution;

use crate::content::Content;
use crate::diagram::Diagram;
use crate::machine::Kind;

use crate::steps::Steps;
use crate::{Budget, Document, Error, Result};

/// Every operation, in the order of the menus.
pub static OPERATIONS: &[Operation] = &{
    const TABLES: [&[Operation]; 3] = [regular::OPERATIONS, context_free::OPERATIONS, computable::OPERATIONS];
    let mut all = [TABLES[0][0]; TABLES[0].len() + TABLES[1].len() + TABLES[2].len()];
    let (mut at, mut table, mut own) = (0, 0, 0);
    while at < all.len() {
        all[at] = TABLES[table][own];
        at += 1;
        (table, own) = if own + 1 == TABLES[table].len() { (table + 1, 0) } else { (table, own + 1) };
    }
    all
};

const fn method(name: &'static str, title: &'static str) -> Method {
    Method { name, title }
}

/// A conversion of one or two documents into a new one.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Operation {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name in menus.
    pub title: &'static str,
    /// Operations of one group stand together in menus.
    #[doc(hidden)]
    pub group: Group,
    /// What it does, in a sentence.
    pub help: &'static str,
    /// What its result is called after the name of its source, as in "even (minimal)".
    #[doc(hidden)]
    pub result: &'static str,
    /// The kinds that it is for. Operations for different kinds may share a name.
    pub inputs: &'static [Kind],
    /// Further kinds that it takes, by converting them first or as the other of two operands.
    pub also: &'static [Kind],
    /// How many documents it takes.
    pub operands: usize,
    /// The ways to do it, the default first; empty if there is only one.
    pub methods: &'static [Method],
    run: fn(&mut Task<'_>) -> Result<Content>,
}

/// What an operation changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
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

/// The first operation with this name. `-ize` spellings work too. It hands other kinds on to its namesakes.
///
/// # Errors
/// If there is none.
pub fn find(name: &str) -> Result<&'static Operation> {
    let spelled = name.to_lowercase().replace("ize", "ise").replace('_', "-");
    OPERATIONS.iter().find(|operation| operation.name == spelled).ok_or_else(|| {
        let names: IndexSet<&str> = OPERATIONS.iter().map(|operation| operation.name).collect();
        Error::input(format!("there is no operation “{name}”; the operations are {}", Vec::from_iter(names).join(", ")))
    })
}

impl Operation {
    /// Whether it takes a document of `kind` as an operand.
    pub fn takes(&self, kind: Kind) -> bool {
        self.inputs.contains(&kind) || self.also.contains(&kind)
    }

    /// Applies it, or the operation of the same name that suits the inputs and the method better.
    ///
    /// # Errors
    /// If the inputs or the method do not suit it, a limit is passed, or `budget` is cancelled.
    pub fn apply(&self, inputs: &[&Document], options: &Options, budget: &Budget) -> Result<Outcome> {
        self.namesake_for(inputs, options.method.as_deref())?.perform(inputs, options, budget)
    }

    fn perform(&self, inputs: &[&Document], options: &Options, budget: &Budget) -> Result<Outcome> {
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
            // The reference of an exercise is not put on show.
            document.target = inputs[0].target.clone().filter(|_| inputs[0].exercise.is_none());
            document.tests.clone_from(&inputs[0].tests);
        }
        let notes = document.has_no_words(budget).then(|| "The language is empty.".to_owned()).into_iter().collect();
        let title = method.map_or(self.title.to_owned(), |method| format!("{}: {}", self.title, method.title));
        let solution = task
            .steps
            .finish()
            .map(|working| Solution::new(title, working, inputs, Some(&mut document), budget))
            .transpose()?;
        Ok(Outcome { document, solution, notes })
    }

    /// Of those that take the inputs, the last one that has the method and is meant for one of them.
    fn namesake_for(&self, inputs: &[&Document], method: Option<&str>) -> Result<&'static Self> {
        if inputs.len() != self.operands {
            return Err(Error::input(format!("{} takes {}", self.name, ["one file", "two files"][self.operands - 1])));
        }
        let namesakes = || OPERATIONS.iter().filter(|other| other.name == self.name);
        let fitness = |other: &&Self| {
            (other.method(method).is_ok(), inputs.iter().any(|input| other.inputs.contains(&input.kind())))
        };
        let suited =
            namesakes().filter(|other| inputs.iter().all(|input| other.takes(input.kind()))).max_by_key(fitness);
        suited.ok_or_else(|| {
            let kinds: IndexSet<&str> = namesakes().flat_map(|other| other.inputs).map(|kind| kind.noun()).collect();
            let stray = inputs.iter().find(|input| !self.takes(input.kind())).unwrap_or(&inputs[0]);
            Error::input(format!(
                "{} takes a {}, not a {}",
                self.name,
                Vec::from_iter(kinds).join(" or a "),
                stray.kind().noun()
            ))
        })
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
