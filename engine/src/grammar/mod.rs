//! Grammars, and the conversions between the regular ones and automata.

pub mod linear;
pub mod parse;

use crate::machine::label;
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::text::{Text, math};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    Variable(Symbol),
    Terminal(Symbol),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// Never empty.
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub start: Symbol,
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

    fn spelling(self) -> String {
        match self {
            Self::Terminal(symbol) if symbol.as_char().is_none_or(|c| c.is_uppercase() || "<>:=".contains(c)) => {
                spelling::quote(symbol.as_str())
            }
            Self::Terminal(symbol) => label::spell_symbol(symbol),
            Self::Variable(symbol) => symbol.as_str().to_owned(),
        }
    }
}

pub fn side_text(side: &[Letter]) -> Text {
    let symbols: Vec<Symbol> = side.iter().map(|letter| letter.symbol()).collect();
    Text::word(&symbols)
}

impl Rule {
    pub fn text(&self) -> Text {
        math!("{} → {}", side_text(&self.left), side_text(&self.right))
    }
}

impl Grammar {
    fn letters(&self) -> impl Iterator<Item = &Letter> {
        self.rules.iter().flat_map(|rule| rule.left.iter().chain(&rule.right))
    }

    /// The start first, and then in the order in which they occur.
    pub fn variables(&self) -> Vec<Symbol> {
        let all: indexmap::IndexSet<Symbol> =
            std::iter::once(self.start).chain(self.letters().filter_map(Letter::variable)).collect();
        all.into_iter().collect()
    }

    pub fn terminals(&self) -> Alphabet {
        self.letters().filter_map(Letter::terminal).collect()
    }

    /// The rules with each left side once, the start's first. A start with no rules has the alternative ∅.
    fn grouped(&self) -> indexmap::IndexMap<Vec<Letter>, Vec<&[Letter]>> {
        let mut groups: indexmap::IndexMap<_, Vec<&[Letter]>> =
            [(vec![Letter::Variable(self.start)], Vec::new())].into();
        self.rules.iter().for_each(|rule| groups.entry(rule.left.clone()).or_default().push(&rule.right));
        groups
    }

    /// A line for each left side.
    pub fn lines(&self) -> Vec<Text> {
        let line = |(left, rights): (Vec<Letter>, Vec<&[Letter]>)| {
            let rights = Text::join(rights.into_iter().map(side_text), &math!(" | "));
            math!("{} → {}", side_text(&left), if rights.is_empty() { math!("∅") } else { rights })
        };
        self.grouped().into_iter().map(line).collect()
    }

    /// Text that reads back as these rules.
    pub fn spelling(&self) -> String {
        let gap = if self.variables().iter().all(|variable| variable.as_str().trim_end_matches('′').len() == 1) {
            ""
        } else {
            " "
        };
        let side = |side: &[Letter]| {
            if side.is_empty() {
                "ε".to_owned()
            } else {
                side.iter().map(|letter| letter.spelling()).collect::<Vec<_>>().join(gap)
            }
        };
        let line = |(left, rights): (Vec<Letter>, Vec<&[Letter]>)| {
            let rights: Vec<String> = rights.into_iter().map(side).collect();
            format!("{} -> {}", side(&left), if rights.is_empty() { "∅".to_owned() } else { rights.join(" | ") })
        };
        self.grouped().into_iter().map(line).collect::<Vec<_>>().join("\n")
    }
}
