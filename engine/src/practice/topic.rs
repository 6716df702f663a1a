//! The constructions that come with instances of their own.

use super::instances;
use crate::operation::{self, Options, Outcome, Solution};
use crate::random::Random;
use crate::symbol::Symbol;
use crate::{Budget, Document, Error, Kind, Result, parsing};

/// A construction to practise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// ε-closures, and the removal of ε-moves.
    EpsilonRemoval,
    /// The subset construction.
    Subsets,
    /// Minimisation by refining a partition.
    Partition,
    /// Minimisation by the table of pairs.
    PairTable,
    /// From a Mealy to a Moore machine.
    MealyToMoore,
    /// State elimination.
    Elimination,
    /// Arden's equations.
    Arden,
    /// Removing a grammar's ε-rules, unit rules and useless variables.
    Simplification,
    /// The CYK table.
    Cyk,
}

/// What a [`Topic`] is practised on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// It is not laid out.
    pub document: Document,
    /// For CYK; else empty.
    pub word: Vec<Symbol>,
}

impl Topic {
    /// Every topic, in the order of a course.
    pub const ALL: &'static [Self] = &[
        Self::EpsilonRemoval,
        Self::Subsets,
        Self::Partition,
        Self::PairTable,
        Self::MealyToMoore,
        Self::Elimination,
        Self::Arden,
        Self::Simplification,
        Self::Cyk,
    ];

    /// Its title, the kind that it takes, its operation and its method.
    fn facts(self) -> (&'static str, Kind, &'static str, Option<&'static str>) {
        match self {
            Self::EpsilonRemoval => ("ε-closures and ε-removal", Kind::Finite, "remove-epsilon", None),
            Self::Subsets => ("Subset construction", Kind::Finite, "determinise", None),
            Self::Partition => ("Minimising by partition", Kind::Finite, "minimise", None),
            Self::PairTable => ("Minimising by pairs", Kind::Finite, "minimise", Some("table")),
            Self::MealyToMoore => ("Mealy to Moore", Kind::Mealy, "to-moore", None),
            Self::Elimination => ("State elimination", Kind::Finite, "to-regex", None),
            Self::Arden => ("Arden’s equations", Kind::Finite, "to-regex", Some("arden")),
            Self::Simplification => ("Simplifying a grammar", Kind::Grammar, "simplify", None),
            Self::Cyk => ("CYK", Kind::Grammar, "cnf", None),
        }
    }

    /// Its name in menus.
    pub fn title(self) -> &'static str {
        self.facts().0
    }

    /// The kind of document that it is practised on.
    pub fn kind(self) -> Kind {
        self.facts().1
    }

    /// A small instance on which the construction has something to do. The same seed gives the same one.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn instance(self, seed: u64, budget: &Budget) -> Result<Instance> {
        let mut random = Random(seed.wrapping_mul(Self::ALL.len() as u64).wrapping_add(self as u64));
        loop {
            budget.check()?;
            if let Some(instance) = instances::attempt(self, &mut random, budget)? {
                return Ok(instance);
            }
        }
    }

    /// The working on `document`. Only CYK looks at `word`.
    ///
    /// # Errors
    /// As for [`Operation::apply`](operation::Operation::apply).
    pub fn solve(self, document: &Document, word: &[Symbol], budget: &Budget) -> Result<Solution> {
        match self {
            Self::Cyk => Ok(parsing::cyk(document, word, budget)?.1),
            _ => self.apply(document, true, budget)?.solution.ok_or_else(|| Error::input("this has no working")),
        }
    }

    pub(super) fn apply(self, document: &Document, steps: bool, budget: &Budget) -> Result<Outcome> {
        let (_, _, name, method) = self.facts();
        operation::find(name)?.apply(
            &[document],
            &Options { method: method.map(str::to_owned), steps, ..Options::default() },
            budget,
        )
    }
}
