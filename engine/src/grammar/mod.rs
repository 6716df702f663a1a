//! Grammars of every Chomsky type: reading them, deciding membership, and the context-free constructions.

pub mod analysis;
mod ask;
pub mod cfg;
pub mod chomsky;
pub mod cnf;
pub mod combine;
pub mod cyk;
pub mod derivation;
pub mod earley;
pub mod epsilon;
pub mod gnf;
pub mod left_factor;
pub mod left_recursion;
pub mod linear;
pub mod parse;
pub mod search;
mod spell;
pub mod stage;
pub mod unit;
pub mod useless;
pub mod words;

use indexmap::{IndexMap, IndexSet};

use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, math};

/// A line is cut after this many alternatives.
const MOST_ALTERNATIVES_SHOWN: usize = 200;
/// A longer side of a rule, or sentential form, is cut.
const MOST_LETTERS_SHOWN: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    Variable(Symbol),
    Terminal(Symbol),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// It has at least one variable.
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub start: Symbol,
    /// No two are the same.
    pub rules: Vec<Rule>,
}

impl Letter {
    pub fn symbol(self) -> Symbol {
        let (Self::Variable(symbol) | Self::Terminal(symbol)) = self;
        symbol
    }

    pub fn variable(&self) -> Option<Symbol> {
        if let Self::Variable(symbol) = self { Some(*symbol) } else { None }
    }

    pub fn terminal(&self) -> Option<Symbol> {
        if let Self::Terminal(symbol) = self { Some(*symbol) } else { None }
    }

    pub fn text(self) -> Text {
        match self {
            Self::Variable(variable) => variable_text(variable),
            // Bare, these would read as the rule's own signs.
            Self::Terminal(symbol) if matches!(symbol.as_str(), "|" | "→" | "ε" | "λ") => {
                math!("“{}”", Text::symbol(symbol))
            }
            Self::Terminal(symbol) => Text::symbol(symbol),
        }
    }
}

/// `<expr>` is set as ⟨expr⟩.
pub fn variable_text(variable: Symbol) -> Text {
    match variable.as_str().strip_prefix('<').and_then(|inner| inner.strip_suffix('>')) {
        Some(inner) => math!("⟨{}⟩", Text::name(inner)),
        None => Text::symbol(variable),
    }
}

pub fn variable_set(variables: impl IntoIterator<Item = Symbol>) -> Text {
    Text::set(variables.into_iter().map(variable_text))
}

pub fn side_text(side: &[Letter]) -> Text {
    if side.is_empty() {
        return Text::epsilon();
    }
    let shown = &side[..side.len().min(MOST_LETTERS_SHOWN)];
    let gap = Text::gap(shown.iter().map(|letter| letter.symbol()));
    Text::join(shown.iter().map(|letter| letter.text()).chain((shown.len() < side.len()).then(|| math!("…"))), &gap)
}

/// `A → α | β`, or `A → ∅` if there are no right sides.
pub fn line<'a>(left: &[Letter], rights: impl IntoIterator<Item = &'a Vec<Letter>>) -> Text {
    let mut rights = rights.into_iter();
    let mut shown: Vec<Text> = rights.by_ref().take(MOST_ALTERNATIVES_SHOWN).map(|right| side_text(right)).collect();
    shown.extend(rights.next().map(|_| math!("…")));
    math!("{} → {}", side_text(left), if shown.is_empty() { math!("∅") } else { Text::join(shown, &math!(" | ")) })
}

impl Rule {
    pub fn text(&self) -> Text {
        line(&self.left, [&self.right])
    }

    /// The variable that it replaces, if it is context-free.
    pub fn head(&self) -> Symbol {
        self.left[0].symbol()
    }
}

impl Grammar {
    fn letters(&self) -> impl Iterator<Item = &Letter> {
        self.rules.iter().flat_map(|rule| rule.left.iter().chain(&rule.right))
    }

    /// The start first, then those on left sides, and then the rest.
    pub fn variables(&self) -> Vec<Symbol> {
        let lefts = self.rules.iter().flat_map(|rule| &rule.left);
        let others = lefts.chain(self.letters()).filter_map(Letter::variable);
        std::iter::once(self.start).chain(others).collect::<IndexSet<Symbol>>().into_iter().collect()
    }

    pub fn terminals(&self) -> Alphabet {
        self.letters().filter_map(Letter::terminal).collect()
    }

    pub fn is_on_a_right_side(&self, variable: Symbol) -> bool {
        self.rules.iter().any(|rule| rule.right.contains(&Letter::Variable(variable)))
    }

    /// The rules with each left side once, the start's first even if it has none.
    pub fn grouped(&self) -> IndexMap<Vec<Letter>, Vec<&Vec<Letter>>> {
        let mut groups: IndexMap<_, Vec<_>> = [(vec![Letter::Variable(self.start)], Vec::new())].into();
        self.rules.iter().for_each(|rule| groups.entry(rule.left.clone()).or_default().push(&rule.right));
        groups
    }

    /// A line for each left side.
    pub fn lines(&self) -> Vec<Text> {
        self.grouped().into_iter().map(|(left, rights)| line(&left, rights)).collect()
    }
}

#[doc(hidden)]
impl Text {
    /// A set of a grammar's variables.
    pub fn variables(variables: &[Symbol]) -> Self {
        variable_set(variables.iter().copied())
    }
}
