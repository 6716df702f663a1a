//! A context-free grammar in the form that its constructions work on, with their size limit and their new names.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Grammar, Letter, Rule, line};
use crate::symbol::Symbol;
use crate::text::{Text, grouped};
use crate::{Budget, Error, Result};

pub const MOST_RULES: usize = 100_000;
const MOST_LETTERS: usize = 3_000_000;

/// The right side of a rule.
pub type Body = Vec<Letter>;
pub type Bodies = IndexSet<Body, FxBuildHasher>;

#[derive(Clone, Debug, PartialEq)]
pub struct Cfg {
    pub start: Symbol,
    /// Every variable that occurs has an entry, the start first.
    pub rules: IndexMap<Symbol, Bodies, FxBuildHasher>,
}

pub fn first_variable(body: &[Letter]) -> Option<Symbol> {
    body.first()?.variable()
}

/// `A → α | β`.
pub fn rule_line<'a>(variable: Symbol, bodies: impl IntoIterator<Item = &'a Body>) -> Text {
    line(&[Letter::Variable(variable)], bodies)
}

impl Cfg {
    pub fn starting_at(start: Symbol) -> Self {
        Self { start, rules: [(start, Bodies::default())].into_iter().collect() }
    }

    /// # Errors
    /// If it is not context-free; the error names the rule.
    pub fn of(grammar: &Grammar) -> Result<Self> {
        if let Some(rule) = grammar.first_rule_with_context() {
            return Err(Error::input(format!(
                "this takes a context-free grammar, and {} has several symbols on its left",
                rule.text()
            )));
        }
        let mut rules: IndexMap<_, _, _> =
            grammar.variables().into_iter().map(|variable| (variable, Bodies::default())).collect();
        grammar.rules.iter().for_each(|rule| _ = rules[&rule.head()].insert(rule.right.clone()));
        Ok(Self { start: grammar.start, rules })
    }

    pub fn grammar(&self) -> Grammar {
        let rule =
            |(variable, body): (Symbol, &Body)| Rule { left: vec![Letter::Variable(variable)], right: body.clone() };
        Grammar { start: self.start, rules: self.all().map(rule).collect() }
    }

    pub fn all(&self) -> impl Iterator<Item = (Symbol, &Body)> {
        self.rules.iter().flat_map(|(&variable, bodies)| bodies.iter().map(move |body| (variable, body)))
    }

    pub fn variables(&self) -> Vec<Symbol> {
        self.rules.keys().copied().collect()
    }

    pub fn line(&self, variable: Symbol) -> Text {
        rule_line(variable, &self.rules[&variable])
    }

    pub fn add(&mut self, variable: Symbol, body: Body) {
        body.iter().filter_map(Letter::variable).for_each(|used| _ = self.rules.entry(used).or_default());
        self.rules.entry(variable).or_default().insert(body);
    }

    /// Adds a new variable right after the one that it was made for.
    pub fn add_after(&mut self, owner: Symbol, variable: Symbol, bodies: Bodies) {
        self.rules.shift_insert(self.rules.get_index_of(&owner).map_or(0, |at| at + 1), variable, bodies);
    }

    pub fn add_start(&mut self, start: Symbol, bodies: impl IntoIterator<Item = Body>) {
        self.rules.shift_insert(0, start, bodies.into_iter().collect());
        self.start = start;
    }

    /// Removes the variables for which `is_gone` holds, with every rule that has one of them. The start stays.
    pub fn remove_variables(&mut self, is_gone: impl Fn(Symbol) -> bool) {
        let start = self.start;
        self.rules.retain(|&variable, _| variable == start || !is_gone(variable));
        for bodies in self.rules.values_mut() {
            bodies.retain(|body| !body.iter().filter_map(Letter::variable).any(&is_gone));
        }
    }
}

/// Counts the rules that a construction makes, and stops it at the limit.
pub struct Tally<'a> {
    construction: &'static str,
    budget: &'a Budget,
    rules: usize,
    letters: usize,
}

impl<'a> Tally<'a> {
    pub fn new(construction: &'static str, budget: &'a Budget) -> Self {
        Self { construction, budget, rules: 0, letters: 0 }
    }

    pub fn count(&mut self, body: Body) -> Result<Body> {
        (self.rules, self.letters) = (self.rules + 1, self.letters + body.len());
        let (most, unit) = match MOST_RULES.min(self.budget.limit()) {
            most if self.rules > most => (most, "rules"),
            _ if self.letters > MOST_LETTERS => (MOST_LETTERS, "symbols"),
            _ => return self.budget.check().map(|()| body),
        };
        Err(Error::limit(format!("{} stopped at the limit of {} {unit}", self.construction, grouped(most))))
    }

    /// `bodies`, with a leading `variable` replaced by each of `its` bodies.
    pub fn substitute(&mut self, bodies: &Bodies, variable: Symbol, its: &Bodies) -> Result<Bodies> {
        let mut made = Bodies::default();
        for body in bodies {
            if first_variable(body) != Some(variable) {
                made.insert(body.clone());
                continue;
            }
            for front in its {
                made.insert(self.count([front, &body[1..]].concat())?);
            }
        }
        Ok(made)
    }
}

/// Hands out readable names for new variables.
#[derive(Default)]
pub struct Fresh {
    taken: FxHashSet<Symbol>,
    /// For each stem, the last number that was tried.
    numbers: FxHashMap<String, usize>,
}

impl Fresh {
    pub fn beside<'a>(grammars: impl IntoIterator<Item = &'a Cfg>) -> Self {
        let symbols =
            |cfg: &'a Cfg| cfg.all().flat_map(|(_, body)| body).map(|letter| letter.symbol()).chain(cfg.variables());
        Self { taken: grammars.into_iter().flat_map(symbols).collect(), ..Self::default() }
    }

    fn take(&mut self, name: &str) -> Option<Symbol> {
        Some(Symbol::new(name)).filter(|&symbol| self.taken.insert(symbol))
    }

    /// `wanted` if that is free, and else a name like it.
    pub fn named(&mut self, wanted: &str) -> Symbol {
        self.take(wanted).unwrap_or_else(|| self.like(Symbol::new(wanted)))
    }

    /// A′, A″, and then A1, A2, …
    pub fn like(&mut self, variable: Symbol) -> Symbol {
        let (stem, close) = variable.as_str().strip_suffix('>').map_or((variable.as_str(), ""), |stem| (stem, ">"));
        let stem = stem.trim_end_matches('′');
        let primed = ["′", "′′"].into_iter().find_map(|primes| self.take(&format!("{stem}{primes}{close}")));
        primed.unwrap_or_else(|| {
            self.counted(
                if stem.starts_with('[') { "Y" } else { stem.trim_end_matches(|c: char| c.is_ascii_digit()) },
                close,
            )
        })
    }

    pub fn numbered(&mut self, stem: &str) -> Symbol {
        self.counted(stem, "")
    }

    fn counted(&mut self, stem: &str, close: &str) -> Symbol {
        loop {
            let number = *self.numbers.entry(stem.to_owned()).and_modify(|number| *number += 1).or_insert(1);
            if let Some(symbol) = self.take(&format!("{stem}{number}{close}")) {
                return symbol;
            }
        }
    }

    /// X_a for `a`, X_plus for `+`.
    pub fn for_terminal(&mut self, terminal: Symbol) -> Symbol {
        const SIGNS: [(&str, &str); 10] = [
            ("+", "plus"),
            ("-", "minus"),
            ("*", "times"),
            ("/", "over"),
            ("(", "open"),
            (")", "close"),
            (",", "comma"),
            (".", "dot"),
            ("=", "is"),
            ("#", "hash"),
        ];
        let text = SIGNS.iter().find(|sign| sign.0 == terminal.as_str()).map_or(terminal.as_str(), |sign| sign.1);
        match text {
            _ if text.bytes().all(|byte| byte.is_ascii_digit()) => self.named(&format!("X{text}")),
            _ if text.chars().all(char::is_lowercase) => self.named(&format!("X_{text}")),
            _ => self.numbered("X"),
        }
    }
}
