//! The machine in a document, of whichever kind.

use crate::finite::Automaton;
use crate::machine::{Kind, Machine};
use crate::transducer::{Mealy, Moore};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Finite(Automaton),
    Mealy(Mealy),
    Moore(Moore),
}

/// Runs generic code on the machine in a `&Content` or `&mut Content`.
macro_rules! with_machine {
    ($content:expr, $machine:ident => $body:expr) => {
        match $content {
            $crate::content::Content::Finite($machine) => $body,
            $crate::content::Content::Mealy($machine) => $body,
            $crate::content::Content::Moore($machine) => $body,
        }
    };
}

pub(crate) use with_machine;

impl Content {
    pub fn empty(kind: Kind) -> Self {
        match kind {
            Kind::Finite => Self::Finite(Machine::default()),
            Kind::Mealy => Self::Mealy(Machine::default()),
            Kind::Moore => Self::Moore(Machine::default()),
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Finite(_) => Kind::Finite,
            Self::Mealy(_) => Kind::Mealy,
            Self::Moore(_) => Kind::Moore,
        }
    }
}
