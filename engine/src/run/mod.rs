//! Running words. Each kind has one engine, which serves stepping, test words and the command line, so they cannot
//! disagree.

mod finite;
mod grammar;
mod pushdown;
mod simulation;
mod table;
mod trace;
mod tree;
mod turing;

use std::sync::Arc;

#[doc(hidden)]
pub use crate::turing::numbers::Unary;
#[doc(hidden)]
pub use simulation::{Simulation, Snapshot, SpaceTime, Strip};
#[doc(hidden)]
pub use trace::{Branch, Choice, Frame, Stack, Trace};
#[doc(hidden)]
pub use tree::{Fate, Tree, TreeNode};

use self::finite::Finite;
use self::grammar::Parser;
use self::pushdown::Pushdown;
use self::turing::Turing;
use crate::grammar::Grammar;
use crate::machine::{Kind, Machine, Move};
use crate::pcp::Instance;
use crate::pushdown::Pda;
use crate::symbol::{Alphabet, Symbol, joined};
use crate::text::{Text, grouped, prose};
use crate::turing::{Tm, course::Goal};
use crate::{Budget, Result};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The word is in the language.
    Accept,
    /// It is not.
    Reject,
    /// A machine with output read the whole word, or an enumerator has printed all that it ever will.
    Done,
    /// A machine with output had no move for the next symbol.
    Stuck,
    /// A limit stopped the run.
    Unknown,
}

impl Verdict {
    /// The word for it in JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Done => "done",
            Self::Stuck => "stuck",
            Self::Unknown => "unknown",
        }
    }
}

/// The result of running one word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// How it ended.
    pub verdict: Verdict,
    /// Why, in a sentence.
    pub reason: Text,
    /// What a Mealy or Moore machine wrote, or the first tape of a Turing machine without the blanks at its ends.
    /// For a counter machine it is its counters, as in `3,0`.
    pub output: Vec<Symbol>,
    /// How many steps a Turing machine made; `None` for other kinds.
    pub steps: Option<usize>,
    /// Whether a Turing machine came to a configuration for the second time, and so never halts.
    pub loops: bool,
    /// The first symbol of the word that is not in the alphabet.
    pub foreign: Option<Symbol>,
    /// The place, counted from 0, of a symbol that nothing gets past.
    pub failed_at: Option<usize>,
    /// How many steps it took to find out.
    pub(crate) effort: usize,
}

impl Run {
    fn new(verdict: Verdict, reason: Text, effort: usize) -> Self {
        Self { verdict, reason, output: Vec::new(), steps: None, loops: false, foreign: None, failed_at: None, effort }
    }

    /// The rejection of a word that has a symbol outside `alphabet`.
    fn of_foreign(word: &[Symbol], alphabet: &Alphabet) -> Option<Self> {
        let at = word.iter().position(|&symbol| alphabet.position(symbol).is_none())?;
        let reason = prose!(
            "Symbol {} of the word, {}, is not in the alphabet.",
            Text::plain(grouped(at + 1)),
            Text::symbol(word[at])
        );
        Some(Self { foreign: Some(word[at]), failed_at: Some(at), ..Self::new(Verdict::Reject, reason, 0) })
    }

    /// Whether it came to an end with an output.
    #[doc(hidden)]
    pub fn has_result(&self) -> bool {
        self.verdict == Verdict::Done
            || self.steps.is_some() && self.verdict != Verdict::Unknown && !self.loops && self.foreign.is_none()
    }

    /// The output symbols, joined.
    pub fn output_text(&self) -> String {
        joined(&self.output)
    }
}

/// What a test word should give.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    /// It is accepted.
    Accept,
    /// It is rejected.
    Reject,
    /// It is read to the end, or a Turing machine halts, with this output.
    Output(String),
}

/// A word and what it should give.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestCase {
    /// As typed.
    pub word: String,
    /// What it should give.
    pub expected: Expected,
}

impl TestCase {
    /// A test of `word`.
    pub fn new(word: impl Into<String>, expected: Expected) -> Self {
        Self { word: word.into(), expected }
    }

    /// Whether `run` is what was expected. Spaces may part the symbols of an expected output.
    pub fn is_met_by(&self, run: &Run) -> bool {
        let packed = |text: &str| text.split_whitespace().collect::<String>();
        match &self.expected {
            Expected::Accept => run.verdict == Verdict::Accept,
            Expected::Reject => run.verdict == Verdict::Reject,
            Expected::Output(_) if !run.has_result() => false,
            Expected::Output(output) => {
                packed(output) == packed(&run.output_text())
                    || run.output.is_empty() && crate::symbol::spelling::is_empty_word(output)
            }
        }
    }
}

/// A document that is ready to run words.
#[derive(Clone, Debug)]
pub struct Runner {
    engine: Engine,
    max_steps: Option<usize>,
}

#[derive(Clone, Debug)]
enum Engine {
    Finite(Arc<Finite>),
    Grammar(Arc<Parser>),
    Pushdown(Arc<Pushdown>),
    Turing(Arc<Turing>),
    /// With the numbers of its tiles.
    Tiles(Arc<(Instance, Alphabet)>),
}

impl Runner {
    fn with(engine: Engine) -> Self {
        Self { engine, max_steps: None }
    }

    pub(crate) fn finite<M: Move>(machine: &Machine<M>, kind: Kind) -> Result<Self> {
        Ok(Self::with(Engine::Finite(Finite::new(machine, kind)?.into())))
    }

    pub(crate) fn grammar(grammar: Grammar, alphabet: Alphabet) -> Self {
        Self::with(Engine::Grammar(Parser::new(grammar, alphabet).into()))
    }

    pub(crate) fn pushdown(pda: &Pda) -> Result<Self> {
        Ok(Self::with(Engine::Pushdown(Pushdown::new(pda)?.into())))
    }

    pub(crate) fn turing(tm: &Tm) -> Result<Self> {
        Ok(Self::with(Engine::Turing(Turing::new(tm)?.into())))
    }

    pub(crate) fn tiles(instance: &Instance) -> Self {
        Self::with(Engine::Tiles((instance.clone(), instance.numbers()).into()))
    }

    /// Gives a Turing machine `factor` times the steps that it has. Other kinds do not change.
    #[must_use]
    #[doc(hidden)]
    pub fn with_more_steps(self, factor: usize) -> Self {
        let Engine::Turing(turing) = &self.engine else { return self };
        Self { max_steps: Some(self.max_steps.unwrap_or(turing.usual_limit()).saturating_mul(factor)), ..self }
    }

    /// Makes a run that needs more than `max_steps` steps end as [`Verdict::Unknown`].
    ///
    /// A step of a finite machine reads one symbol. For two stacks and for a nondeterministic Turing machine it is a
    /// configuration that is looked at, and for a
    /// grammar of type 0 or 1 a sentential form. One stack and context-free grammars are decided whatever the limit.
    #[must_use]
    pub fn with_max_steps(self, max_steps: usize) -> Self {
        Self { max_steps: Some(max_steps), ..self }
    }

    /// The input symbols, which also split typed text into a word. For tiles, a word is a row of their numbers.
    pub fn alphabet(&self) -> &Alphabet {
        match &self.engine {
            Engine::Finite(finite) => &finite.index.alphabet,
            Engine::Grammar(parser) => &parser.alphabet,
            Engine::Pushdown(pushdown) => &pushdown.alphabet,
            Engine::Turing(turing) => &turing.alphabet,
            Engine::Tiles(tiles) => &tiles.1,
        }
    }

    /// Runs `word` at full speed.
    ///
    /// # Errors
    /// If a Mealy or Moore machine comes to a choice of moves, a tile does not exist, or `budget` is cancelled.
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Result<Run> {
        match &self.engine {
            Engine::Finite(finite) => finite.run(word, self.max_steps.unwrap_or(usize::MAX), budget),
            Engine::Grammar(parser) => Ok(parser.parse(word, self.max_steps, false, budget)?.0),
            Engine::Pushdown(pushdown) => Ok(pushdown.follow(word, &[], self.max_steps, budget)?.run),
            Engine::Turing(turing) => Ok(turing.follow(Goal::Word(word), self.max_steps, budget)?.0),
            Engine::Tiles(tiles) => {
                let row = tiles.0.row(word)?;
                Ok(Run::new(
                    if row.is_solution() { Verdict::Accept } else { Verdict::Reject },
                    row.reason(),
                    word.len(),
                ))
            }
        }
    }
}
