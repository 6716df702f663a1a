//! What can be said of a grammar while it is typed: its type, its variables, its problems and the colours of its text.

use std::ops::Range;

use super::problems::Mend;
use super::{Class, Document, Problem, Review, Role, Severity};
use crate::content::Content;
use crate::grammar::chomsky::Type;
use crate::grammar::linear::Side;
use crate::grammar::parse::{Reading, read};
use crate::grammar::{Grammar, Letter, variable_text};
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Error, Result};

/// The place of a grammar in Chomsky's hierarchy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chomsky {
    /// From 3, regular, to 0, unrestricted. Type 1 is taken to be the non-contracting grammars.
    pub number: u8,
    /// Why it has that type and no higher one, with the rule that decides it.
    pub reason: Text,
    /// What its variables do, if it is context-free.
    pub variables: Option<Variables>,
}

/// What the variables of a context-free grammar do. Lists are in the grammar's order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variables {
    /// Those that derive ε.
    pub nullable: Vec<Symbol>,
    /// Those that derive some word.
    pub generating: Vec<Symbol>,
    /// Those that occur in some form derived from the start.
    pub reachable: Vec<Symbol>,
    /// Whether the start derives no word.
    pub is_empty: bool,
    /// Whether it derives finitely many.
    pub is_finite: bool,
}

impl Variables {
    fn of(grammar: &Grammar) -> Self {
        let (all, nullable, generating, reachable) =
            (grammar.variables(), grammar.nullable(), grammar.generating(), grammar.reachable());
        let those = |has: &dyn Fn(&Symbol) -> bool| all.iter().copied().filter(has).collect();
        Self {
            nullable: those(&|variable| nullable.contains_key(variable)),
            generating: those(&|variable| generating.contains_key(variable)),
            reachable: those(&|variable| reachable.contains(variable)),
            is_empty: !generating.contains_key(&grammar.start),
            is_finite: grammar.pumping_rule().is_none(),
        }
    }
}

#[doc(hidden)]
impl Document {
    fn reading(&self) -> Option<Reading> {
        if let Content::Grammar(written) = &*self.content { Some(written.reading()) } else { None }
    }

    pub(crate) fn grammar(&self) -> Result<Grammar> {
        self.reading()
            .ok_or_else(|| Error::input(format!("this takes a grammar, not a {}", self.kind().noun())))?
            .grammar
    }

    /// Its type and its variables, if it is a grammar that can be read.
    pub fn chomsky(&self) -> Option<Chomsky> {
        let grammar = self.grammar().ok()?;
        let (kind, reason) = grammar.chomsky_type();
        let number = match kind {
            Type::Regular(_) => 3,
            Type::ContextFree => 2,
            Type::NonContracting => 1,
            Type::Unrestricted => 0,
        };
        Some(Chomsky { number, reason, variables: kind.is_context_free().then(|| Variables::of(&grammar)) })
    }

    /// What each stretch of `text` would be as the rules of this document. The byte ranges are in order, and apart.
    pub fn roles(&self, text: &str) -> Vec<(Range<usize>, Role)> {
        read(text, &self.declared_alphabet().cloned().unwrap_or_default()).marks
    }

    /// Adds the class and the problems of a grammar that can be read.
    pub(super) fn review_rules(&self, review: &mut Review) {
        let Some(Reading { grammar: Ok(grammar), assumed, split_words, .. }) = self.reading() else { return };
        let kind = grammar.chomsky_type().0;
        review.class = match kind {
            Type::Regular(Side::Right) => Class::RightLinear,
            Type::Regular(Side::Left) => Class::LeftLinear,
            Type::ContextFree => Class::ContextFree,
            Type::NonContracting => Class::ContextSensitive,
            Type::Unrestricted => Class::Unrestricted,
        };
        review
            .problems
            .extend(useless(&grammar, kind).into_iter().map(|message| Problem::new(Severity::Warning, message, None)));
        review
            .problems
            .extend(assumed.iter().map(|assumed| Problem::new(Severity::Remark, Text::plain(assumed), None)));
        if !split_words.is_empty() {
            let sentence =
                if split_words.len() == 1 { "{} is read letter by letter." } else { "{} are read letter by letter." };
            let message = prose!(sentence, Text::list(split_words.iter().copied().map(Text::symbol)));
            review.problems.push(Problem::new(Severity::Remark, message, Some(Mend::DeclareWords(split_words))));
        }
    }
}

/// Each variable is named once, for the first reason that it has.
fn useless(grammar: &Grammar, kind: Type) -> Vec<Text> {
    let (mut left, mut messages) = (grammar.variables(), Vec::new());
    let mut report = |is_so: &dyn Fn(&Symbol) -> bool, [one, several]: [&str; 2]| {
        let found: Vec<Symbol> = left.extract_if(.., |variable| is_so(variable)).collect();
        let names = Text::list(found.iter().copied().map(variable_text));
        messages.extend((!found.is_empty()).then(|| prose!(if found.len() == 1 { one } else { several }, names)));
    };
    let defined: rustc_hash::FxHashSet<Symbol> =
        grammar.rules.iter().flat_map(|rule| &rule.left).filter_map(Letter::variable).collect();
    report(
        &|variable| !defined.contains(variable) && *variable != grammar.start,
        ["{} has no rule.", "{} have no rules."],
    );
    if kind.is_context_free() {
        let (generating, reachable) = (grammar.generating(), grammar.reachable());
        report(
            &|variable| *variable == grammar.start && !generating.contains_key(variable),
            ["{} derives no word, so the language is empty."; 2],
        );
        report(&|variable| !generating.contains_key(variable), ["{} derives no word.", "{} derive no word."]);
        report(&|variable| !reachable.contains(variable), ["{} cannot be reached from the start."; 2]);
    }
    messages
}
