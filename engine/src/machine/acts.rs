//! What a move does on a tape. The graph stores it, and `turing` gives it its meaning.

use std::sync::Arc;

use crate::symbol::Symbol;

/// What a head must see. The more exact comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scan {
    Symbol(Symbol),
    Except(Symbol),
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shift {
    Left,
    Right,
    Stay,
    Up,
    Down,
}

/// What a move asks of one head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Act {
    pub scan: Scan,
    /// `None` keeps the cell. So does writing the symbol that is scanned, which is always stored as `None`.
    pub write: Option<Symbol>,
    pub shift: Shift,
}

pub type Acts = Arc<[Act]>;
