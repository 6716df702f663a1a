//! What a document holds, of whichever kind.

use crate::finite::Automaton;
use crate::machine::{Kind, Machine};
use crate::pcp::Instance;
use crate::pushdown::Pda;
use crate::regex::Dialect;
use crate::symbol::Alphabet;
use crate::transducer::{Mealy, Moore};
use crate::turing::Tm;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Finite(Automaton),
    Mealy(Mealy),
    Moore(Moore),
    Regex(Written),
    Grammar(Written),
    Pushdown(Pda),
    Turing(Tm),
    Pcp(Instance),
}

/// An expression or a grammar, as it was typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    pub dialect: Dialect,
    /// It never has states. It holds the declared alphabet, and answers what is asked of any document's machine.
    pub blank: Automaton,
}

impl Written {
    pub fn new(text: String, declared: Option<Alphabet>) -> Self {
        let mut written = Self { text, ..Self::default() };
        written.blank.declared = declared;
        written
    }
}

/// Runs generic code on the machine in a `&Content` or `&mut Content`.
macro_rules! with_machine {
    ($content:expr, $machine:ident => $body:expr) => {
        match $content {
            $crate::content::Content::Finite($machine)
            | $crate::content::Content::Regex($crate::content::Written { blank: $machine, .. })
            | $crate::content::Content::Pcp($crate::pcp::Instance { blank: $machine, .. })
            | $crate::content::Content::Grammar($crate::content::Written { blank: $machine, .. }) => $body,
            $crate::content::Content::Mealy($machine) => $body,
            $crate::content::Content::Moore($machine) => $body,
            $crate::content::Content::Pushdown($machine) => $body,
            $crate::content::Content::Turing($machine) => $body,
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
            Kind::Pushdown => Self::Pushdown(Machine::default()),
            Kind::Turing => Self::Turing(Machine::default()),
            Kind::Pcp => Self::Pcp(Instance::default()),
            Kind::Regex => Self::Regex(Written::default()),
            Kind::Grammar => Self::Grammar(Written::default()),
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Finite(_) => Kind::Finite,
            Self::Mealy(_) => Kind::Mealy,
            Self::Moore(_) => Kind::Moore,
            Self::Pushdown(_) => Kind::Pushdown,
            Self::Turing(_) => Kind::Turing,
            Self::Pcp(_) => Kind::Pcp,
            Self::Regex(_) => Kind::Regex,
            Self::Grammar(_) => Kind::Grammar,
        }
    }
}
