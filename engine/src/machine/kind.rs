//! The kinds of document, and the ways to accept.

/// What a document holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A DFA, NFA or ε-NFA.
    Finite,
    /// A machine whose moves have outputs.
    Mealy,
    /// A machine whose states have outputs.
    Moore,
    /// A regular expression.
    Regex,
    /// A grammar.
    Grammar,
    /// A pushdown automaton, with one stack or two.
    Pushdown,
    /// A Turing machine of any variant, or a counter machine.
    Turing,
    /// The tiles of Post's correspondence problem, plain or modified.
    Pcp,
}

impl Kind {
    /// The short name used in files and JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::Finite => "fa",
            Self::Mealy => "mealy",
            Self::Moore => "moore",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
            Self::Pushdown => "pda",
            Self::Turing => "tm",
            Self::Pcp => "pcp",
        }
    }

    /// The name used in sentences.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Finite => "finite automaton",
            Self::Mealy => "Mealy machine",
            Self::Moore => "Moore machine",
            Self::Regex => "regular expression",
            Self::Grammar => "grammar",
            Self::Pushdown => "pushdown automaton",
            Self::Turing => "Turing machine",
            Self::Pcp => "correspondence problem",
        }
    }

    /// Whether it has states and moves, and is drawn.
    pub fn is_machine(self) -> bool {
        !self.is_text() && self != Self::Pcp
    }

    /// Whether it is typed as text.
    #[doc(hidden)]
    pub fn is_text(self) -> bool {
        matches!(self, Self::Regex | Self::Grammar)
    }

    /// Whether it stands for a set of words.
    pub fn has_language(self) -> bool {
        !self.has_output() && self != Self::Pcp
    }

    /// Whether a run gives an output, and not a verdict on the word.
    pub fn has_output(self) -> bool {
        matches!(self, Self::Mealy | Self::Moore)
    }
}

/// When a machine accepts its word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Acceptance {
    /// In an accepting state: a Turing machine on entering it, and others once they have read the word.
    #[default]
    FinalState,
    /// For a pushdown automaton: when it has read the word, and its stacks are empty.
    EmptyStack,
    /// For a Turing machine: when no move applies.
    Halting,
}

impl Acceptance {
    /// Its name in the text notation and in JSON.
    pub fn code(self) -> &'static str {
        ["final state", "empty stack", "halting"][self as usize]
    }
}
