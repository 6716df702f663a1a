//! Regular expressions and their constructions.
//!
//! An expression is an immutable tree whose nodes are shared, so the conversions that repeat a part many times do not
//! copy it. Each node knows its size and depth, which lets every construction refuse in time: all recursion over an
//! expression is bounded by [`DEEPEST`].

pub mod arden;
mod ask;
pub mod eliminate;
mod inclusion;
pub mod kleene;
mod laws;
pub mod parse;
mod print;
pub mod shorten;
pub mod simplify;
pub mod thompson;
pub mod top_down;

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use crate::machine::Read;
use crate::symbol::{Alphabet, Symbol};
use crate::text::grouped;
use crate::{Error, Result};

/// Levels of nesting.
pub const DEEPEST: usize = 200;
/// Symbols and operators, with powers written out.
const LARGEST: usize = 50_000;
/// One that is only read may be larger, such as a list of words.
const LARGEST_READ: usize = 500_000;

/// What `+` means in a regular expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `+` between two operands is union.
    #[default]
    Course,
    /// `+` always repeats, `|` is union, and `.` is any symbol.
    Programmer,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Empty,
    Epsilon,
    Symbol(Symbol),
    /// Of two or more, none of which is a union.
    Union(Vec<Regex>),
    /// Of two or more, none of which is a concatenation.
    Concat(Vec<Regex>),
    Star(Regex),
    Plus(Regex),
    Optional(Regex),
    Power(Regex, usize),
}

#[derive(Debug)]
struct Node {
    shape: Shape,
    size: usize,
    symbols: usize,
    depth: usize,
    is_nullable: bool,
    hash: u64,
}

#[derive(Clone, Debug)]
pub struct Regex(Arc<Node>);

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.hash == other.0.hash && self.0.shape == other.0.shape
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Shape {
    fn parts(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
            Self::Union(parts) | Self::Concat(parts) => parts,
            Self::Star(part) | Self::Plus(part) | Self::Optional(part) | Self::Power(part, _) => {
                std::slice::from_ref(part)
            }
        }
    }
}

impl From<Shape> for Regex {
    fn from(shape: Shape) -> Self {
        let parts = shape.parts();
        let times = if let Shape::Power(_, times) = shape { times.max(1) } else { 1 };
        let total = |of: fn(&Self) -> usize| parts.iter().map(of).fold(0, usize::saturating_add).saturating_mul(times);
        let is_nullable = match shape {
            Shape::Empty | Shape::Symbol(_) => false,
            Shape::Epsilon | Shape::Star(_) | Shape::Optional(_) | Shape::Power(_, 0) => true,
            Shape::Union(_) => parts.iter().any(Self::is_nullable),
            Shape::Concat(_) | Shape::Plus(_) | Shape::Power(..) => parts.iter().all(Self::is_nullable),
        };
        let operators = match shape {
            Shape::Concat(_) => 0,
            Shape::Union(_) => parts.len() - 1,
            _ => 1,
        };
        Self(Arc::new(Node {
            size: total(Self::size).saturating_add(operators),
            symbols: total(Self::symbols).max(usize::from(matches!(shape, Shape::Symbol(_)))),
            depth: 1 + parts.iter().map(|part| part.0.depth).max().unwrap_or(0),
            is_nullable,
            hash: rustc_hash::FxBuildHasher.hash_one(&shape),
            shape,
        }))
    }
}

impl Regex {
    pub fn empty() -> Self {
        Shape::Empty.into()
    }

    pub fn epsilon() -> Self {
        Shape::Epsilon.into()
    }

    pub fn word(word: &[Symbol]) -> Self {
        Self::concat(word.iter().map(|&symbol| Shape::Symbol(symbol).into()))
    }

    pub fn reading(read: &Read) -> Self {
        Self::word(read.symbols())
    }

    pub fn any_of(alphabet: &Alphabet) -> Self {
        Self::union(alphabet.iter().map(|symbol| Shape::Symbol(symbol).into()))
    }

    /// The union of nothing is ∅.
    pub fn union(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut terms: Vec<Self> = terms.into_iter().flat_map(|term| term.terms().to_vec()).collect();
        if terms.len() > 1 { Shape::Union(terms).into() } else { terms.pop().unwrap_or_else(Self::empty) }
    }

    /// The concatenation of nothing is ε.
    pub fn concat(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut factors: Vec<Self> = factors.into_iter().flat_map(|factor| factor.factors().to_vec()).collect();
        if factors.len() > 1 { Shape::Concat(factors).into() } else { factors.pop().unwrap_or_else(Self::epsilon) }
    }

    pub fn star(&self) -> Self {
        Shape::Star(self.clone()).into()
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn parts(&self) -> &[Self] {
        self.shape().parts()
    }

    /// The same operator over other parts.
    pub fn with_parts(&self, mut parts: Vec<Self>) -> Self {
        match self.shape() {
            Shape::Union(_) => Self::union(parts),
            Shape::Concat(_) => Self::concat(parts),
            Shape::Star(_) => Shape::Star(parts.remove(0)).into(),
            Shape::Plus(_) => Shape::Plus(parts.remove(0)).into(),
            Shape::Optional(_) => Shape::Optional(parts.remove(0)).into(),
            Shape::Power(_, times) => Shape::Power(parts.remove(0), *times).into(),
            Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => self.clone(),
        }
    }

    /// Its parts if it is a union, or else itself.
    pub fn terms(&self) -> &[Self] {
        if let Shape::Union(terms) = self.shape() { terms } else { std::slice::from_ref(self) }
    }

    /// Its parts if it is a concatenation, or else itself.
    pub fn factors(&self) -> &[Self] {
        if let Shape::Concat(factors) = self.shape() { factors } else { std::slice::from_ref(self) }
    }

    /// What is starred, if it is a star.
    pub fn starred(&self) -> Option<&Self> {
        if let Shape::Star(inner) = self.shape() { Some(inner) } else { None }
    }

    /// A power as the concatenation that it stands for; anything else as it is.
    pub fn written_out(&self) -> Self {
        match self.shape() {
            Shape::Power(part, times) => Self::concat(vec![part.clone(); *times]).written_out(),
            _ => self.clone(),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self.shape() == Shape::Empty
    }

    pub fn is_epsilon(&self) -> bool {
        *self.shape() == Shape::Epsilon
    }

    /// Whether it matches the empty word.
    pub fn is_nullable(&self) -> bool {
        self.0.is_nullable
    }

    /// Its symbols and operators.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// How many times a symbol occurs in it.
    pub fn symbols(&self) -> usize {
        self.0.symbols
    }

    pub fn alphabet(&self) -> Alphabet {
        let (mut symbols, mut pending) = (Vec::new(), vec![self]);
        while let Some(regex) = pending.pop() {
            symbols.extend(if let Shape::Symbol(symbol) = regex.shape() { Some(*symbol) } else { None });
            pending.extend(regex.parts());
        }
        symbols.into_iter().collect()
    }

    /// With each symbol of several characters made the word of those characters.
    pub fn in_characters(&self) -> Self {
        match self.shape() {
            Shape::Symbol(symbol) => Self::word(&symbol.as_str().chars().map(Symbol::of_char).collect::<Vec<_>>()),
            _ => self.with_parts(self.parts().iter().map(Self::in_characters).collect()),
        }
    }

    pub fn reversed(&self) -> Self {
        let parts = self.parts().iter().map(Self::reversed);
        self.with_parts(if self.factors().len() > 1 { parts.rev().collect() } else { parts.collect() })
    }

    /// Itself, unless it is past the limits.
    pub fn checked(self) -> Result<Self> {
        self.within(LARGEST)
    }

    fn within(self, largest: usize) -> Result<Self> {
        if self.0.depth > DEEPEST {
            Err(too_deep())
        } else if self.size() > largest {
            Err(too_large(largest))
        } else {
            Ok(self)
        }
    }
}

fn too_large(largest: usize) -> Error {
    Error::limit(format!("the expression grows past the limit of {} symbols and operators", grouped(largest)))
}

fn too_deep() -> Error {
    Error::limit(format!("the expression is nested past the limit of {DEEPEST} levels"))
}
