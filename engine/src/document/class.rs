//! The classes of machines and grammars, which the badge shows.

use crate::machine::Kind;
use crate::text::empty_word;

/// The narrowest class that a machine belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// Exactly one move for each state and symbol.
    Dfa,
    /// At most one move for each state and symbol, and some are missing.
    PartialDfa,
    /// Some state has a choice of moves, or a move reads several symbols.
    Nfa,
    /// Some move reads nothing.
    EpsilonNfa,
    /// A grammar in which a variable stands only at the right end of a rule.
    RightLinear,
    /// A grammar in which a variable stands only at the left end of a rule.
    LeftLinear,
    /// A grammar whose left sides are single variables.
    ContextFree,
    /// A grammar in which no rule makes a form shorter.
    ContextSensitive,
    /// Any other grammar.
    Unrestricted,
    /// A pushdown automaton that never has a choice of moves.
    Dpda,
    /// A pushdown automaton that may have one.
    Npda,
    /// A Turing machine that never has a choice of moves.
    Dtm,
    /// A Turing machine that may have one.
    Ntm,
    /// A Turing machine whose tapes are bounded.
    Lba,
    /// A Turing machine that prints its language.
    Enumerator,
    /// A machine with counters in place of tapes.
    CounterMachine,
    /// A correspondence problem whose first tile is given.
    Mpcp,
    /// Anything else.
    Other(Kind),
}

impl std::fmt::Display for Class {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Dfa => f.write_str("DFA"),
            Self::PartialDfa => f.write_str("partial DFA"),
            Self::Nfa => f.write_str("NFA"),
            Self::EpsilonNfa => write!(f, "{}-NFA", empty_word()),
            Self::RightLinear => f.write_str("right-linear grammar"),
            Self::LeftLinear => f.write_str("left-linear grammar"),
            Self::ContextFree => f.write_str("context-free grammar"),
            Self::ContextSensitive => f.write_str("context-sensitive grammar"),
            Self::Unrestricted => f.write_str("unrestricted grammar"),
            Self::Dpda => f.write_str("deterministic PDA"),
            Self::Npda => f.write_str("nondeterministic PDA"),
            Self::Dtm => f.write_str("Turing machine"),
            Self::Ntm => f.write_str("nondeterministic Turing machine"),
            Self::Lba => f.write_str("linear bounded automaton"),
            Self::Enumerator => f.write_str("enumerator"),
            Self::CounterMachine => f.write_str("counter machine"),
            Self::Mpcp => f.write_str("modified correspondence problem"),
            Self::Other(kind) => f.write_str(kind.noun()),
        }
    }
}
