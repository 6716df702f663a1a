//! Machines with output: Mealy and Moore.

pub mod compare;
pub mod to_mealy;
pub mod to_moore;

use crate::machine::{Kind, Machine, Move, Read};
use crate::symbol::Symbol;

pub type Mealy = Machine<MealyMove>;
/// Its outputs are in its states.
pub type Moore = Machine<MooreMove>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MealyMove {
    read: Read,
    output: Option<Symbol>,
}

impl Move for MealyMove {
    const KIND: Kind = Kind::Mealy;
    type Settings = ();

    fn new(read: Read, output: Option<Symbol>) -> Self {
        Self { read, output }
    }

    fn read(&self) -> &Read {
        &self.read
    }

    fn output(&self) -> Option<Symbol> {
        self.output
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MooreMove(Read);

impl Move for MooreMove {
    const KIND: Kind = Kind::Moore;
    type Settings = ();

    fn new(read: Read, _: Option<Symbol>) -> Self {
        Self(read)
    }

    fn read(&self) -> &Read {
        &self.0
    }
}
