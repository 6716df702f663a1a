//! Pushdown automata with one stack or two, and their constructions.

pub mod acceptance;
pub mod configuration;
pub mod determinism;
pub mod equation;
pub mod from_grammar;
pub mod intersect;
pub mod label;
pub mod saturation;
pub mod to_grammar;

use std::sync::Arc;

pub use crate::machine::Acceptance;
use crate::machine::{Kind, Machine, Move, Read, StateId, Swap, Swaps, Transition};
use crate::symbol::{Alphabet, Symbol};
use crate::text::Text;
use crate::{Error, Result};

pub type Pda = Machine<StackMove>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackMove {
    pub read: Read,
    /// With one stack, the second does nothing.
    pub swaps: Swaps,
}

/// How labels are shown. Both are always read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LabelStyle {
    /// `a, X / Y`
    #[default]
    Slash,
    /// `a, X → Y`
    Arrow,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stacks {
    /// For each of one or two stacks, the symbol that it starts with, unless it starts empty.
    pub bottoms: Vec<Option<Symbol>>,
    pub acceptance: Acceptance,
    pub style: LabelStyle,
}

impl Default for Stacks {
    fn default() -> Self {
        Self { bottoms: vec![Some(Symbol::new("Z0"))], acceptance: Acceptance::default(), style: LabelStyle::default() }
    }
}

impl Move for StackMove {
    const KIND: Kind = Kind::Pushdown;
    type Settings = Stacks;

    fn new(read: Read, _: Option<Symbol>) -> Self {
        Self { read, swaps: Swaps::default() }
    }

    fn read(&self) -> &Read {
        &self.read
    }

    fn swaps(&self) -> Option<&Swaps> {
        Some(&self.swaps)
    }

    fn with_swaps(self, swaps: Option<Swaps>) -> Self {
        Self { swaps: swaps.unwrap_or_default(), ..self }
    }

    fn parse_label(pda: &Pda, text: &str) -> Result<Vec<Self>> {
        label::parse(pda, text)
    }

    fn spell_label(pda: &Pda, moves: &[Self]) -> String {
        label::spell(pda, moves)
    }

    fn label_lines(stacks: &Stacks, moves: &[Self]) -> Vec<Text> {
        crate::machine::label::stacked(moves, |step| label::text(stacks, step))
    }
}

pub fn swap(pop: &[Symbol], push: &[Symbol]) -> Swap {
    Swap { pop: pop.to_vec(), push: push.to_vec() }
}

/// A move with what it does to the first stacks; it leaves the others alone.
pub fn stack_move(
    from: StateId,
    read: Read,
    swaps: impl IntoIterator<Item = Swap>,
    to: StateId,
) -> Transition<StackMove> {
    let mut swaps = swaps.into_iter();
    Transition {
        from,
        to,
        label: StackMove { read, swaps: Arc::new([(); 2].map(|()| swaps.next().unwrap_or_default())) },
    }
}

impl Pda {
    pub fn stack_count(&self) -> usize {
        self.settings.bottoms.len()
    }

    /// Γ: the first symbols, and all that is popped or pushed.
    pub fn stack_alphabet(&self) -> Alphabet {
        let used = self
            .moves()
            .iter()
            .flat_map(|step| step.label.swaps.iter())
            .flat_map(|swap| swap.pop.iter().chain(&swap.push));
        used.chain(self.settings.bottoms.iter().flatten()).copied().collect()
    }

    pub fn uses_second_stack(&self) -> bool {
        self.moves().iter().any(|step| step.label.swaps[1] != Swap::default())
    }

    /// The same automaton with `other` written out, and its start.
    pub fn explicit(&self) -> Result<(Self, StateId)> {
        let start = self.start.ok_or_else(|| Error::input("the machine has no start state"))?;
        let mut pda = Self::new(self.states.clone(), self.start, self.explicit_moves().to_vec()).over(&self.alphabet());
        pda.settings = self.settings.clone();
        Ok((pda, start))
    }

    /// `wanted`, with as many primes as it takes to be neither a stack symbol nor an input symbol.
    pub fn fresh_symbol(&self, wanted: &str) -> Symbol {
        let (taken, mut name) = (self.stack_alphabet().union(&self.alphabet()), wanted.to_owned());
        while taken.has(&name) {
            name.push('′');
        }
        Symbol::new(&name)
    }
}
