//! One stage of a construction on a grammar, as its working shows it: the rules before, and the rules after.
//!
//! A step names the variables that it is about. Their lines light up in the source, and appear in the result.

use super::cfg::Cfg;
use super::{Grammar, Letter};
use crate::machine::{Sketch, StateId};
use crate::steps::{Step, Steps};
use crate::symbol::Symbol;
use crate::text::{Text, counted, prose};

/// A line of a listing has room for about this many rules.
const RULES_PER_LINE: usize = 8;

impl Grammar {
    /// Its rules as a picture, with a line for each left side.
    pub fn listing(&self) -> Sketch {
        Sketch::listing(self.lines())
    }

    /// About how many lines its listing takes.
    pub fn listing_size(&self) -> usize {
        self.grouped().len().max(self.rules.len() / RULES_PER_LINE)
    }

    /// The lines of its listing that belong to `variables`.
    pub fn lines_of(&self, variables: &[Symbol]) -> Vec<StateId> {
        let groups = self.grouped();
        variables
            .iter()
            .filter_map(|&variable| groups.get_index_of(&[Letter::Variable(variable)][..]))
            .map(StateId::new)
            .collect()
    }
}

pub struct Stage<'a> {
    pub steps: &'a mut Steps,
    /// If it is shown.
    source: Option<Grammar>,
    /// For each step, its variables.
    about: Vec<Vec<Symbol>>,
}

impl<'a> Stage<'a> {
    pub fn begin(heading: &str, source: &Cfg, steps: &'a mut Steps) -> Self {
        steps.section(heading);
        let source = steps.is_recording().then(|| source.grammar());
        let source = source.filter(|grammar| steps.source(grammar.listing_size(), || grammar.listing()));
        Self { steps, source, about: Vec::new() }
    }

    /// For a section that has been opened already, and starts from something else than a grammar.
    pub fn within(steps: &'a mut Steps) -> Self {
        Self { steps, source: None, about: Vec::new() }
    }

    pub fn step(&mut self, about: &[Symbol], write: impl FnOnce(&mut Step)) {
        self.steps.step(|step| {
            step.lit = self.source.as_ref().map_or_else(Vec::new, |source| source.lines_of(about));
            self.about.push(about.to_vec());
            write(step);
        });
    }

    pub fn say(&mut self, sentence: impl FnOnce() -> Text) {
        self.step(&[], |step| _ = step.say(sentence()));
    }

    pub fn end(self, result: Cfg) -> Cfg {
        if !self.steps.is_recording() {
            return result;
        }
        let grammar = result.grammar();
        if !self.steps.result(grammar.listing_size(), || grammar.listing()) {
            let size = Text::plain(counted(grammar.rules.len(), "rule"));
            self.steps.conclude(|step| _ = step.say(prose!("The grammar now has {}, too many to list here.", size)));
            return result;
        }
        self.steps.revise(|steps| {
            for (variable, line) in
                result.rules.keys().flat_map(|&variable| Some(variable).zip(grammar.lines_of(&[variable]).pop()))
            {
                match self.about.iter().rposition(|about| about.contains(&variable)) {
                    Some(last) => steps[last].finished.push(line),
                    None => steps.iter_mut().take(1).for_each(|first| first.found.push(line)),
                }
            }
        });
        result
    }
}
