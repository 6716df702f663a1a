//! Running words. One loop serves stepping, test words and the command line, so they cannot disagree.
//!
//! The machine is in a set of states, so nondeterminism costs O(moves) for each symbol and ε-cycles are harmless.

mod trace;
mod tree;

pub use trace::{Frame, Trace};
pub use tree::{Fate, Tree, TreeNode};

use crate::finite::closure::{Stepper, any_accepting};
use crate::machine::index::{Arc, EPSILON, Index, clash};
use crate::machine::{Kind, Machine, Move, StateId};
use crate::symbol::{Alphabet, Symbol, joined};
use crate::text::{Text, grouped, prose};
use crate::{Budget, Error, Result};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The word is in the language.
    Accept,
    /// It is not.
    Reject,
    /// A machine with output read the whole word.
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
    /// What a Mealy or Moore machine wrote.
    pub output: Vec<Symbol>,
    /// The first symbol of the word that is not in the alphabet.
    pub foreign: Option<Symbol>,
}

impl Run {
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
    /// It is read to the end with this output.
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
            Expected::Output(_) if run.verdict != Verdict::Done => false,
            Expected::Output(output) => {
                packed(output) == packed(&run.output_text())
                    || run.output.is_empty() && crate::symbol::spelling::is_empty_word(output)
            }
        }
    }
}

/// A machine that is ready to run words.
#[derive(Clone, Debug)]
pub struct Runner {
    kind: Kind,
    index: std::sync::Arc<Index>,
    start: StateId,
    max_steps: usize,
}

/// The machine after a step, as the loop shows it to an observer.
struct Moment<'a> {
    /// The states that the symbol led to, before the ε-closure.
    direct: &'a [StateId],
    active: &'a [StateId],
    taken: &'a [Arc],
    written: usize,
}

impl Runner {
    pub(crate) fn new<M: Move>(machine: &Machine<M>) -> Result<Self> {
        let mut index = Index::new(machine);
        let start = index.require_start()?;
        // The user never sees helper states, so each is named for how far along its edge it lies.
        for from in index.ids() {
            for arc in index.arcs(from).to_vec().into_iter().filter(|arc| arc.to.index() >= machine.states.len()) {
                index.states[arc.to.index()].name =
                    format!("{}·{}", index.state(from).name, index.read(arc.column).text());
            }
        }
        Ok(Self { kind: M::KIND, index: index.into(), start, max_steps: usize::MAX })
    }

    /// For the automaton of an expression or a grammar, whose states the user never sees. All must be useful.
    pub(crate) fn standing_for(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// Makes a run that needs more than `max_steps` steps end as [`Verdict::Unknown`]. A step reads one symbol.
    #[must_use]
    pub fn with_max_steps(self, max_steps: usize) -> Self {
        Self { max_steps, ..self }
    }

    /// The input symbols, which also split typed text into a word.
    pub fn alphabet(&self) -> &Alphabet {
        &self.index.alphabet
    }

    /// Runs `word` at full speed.
    ///
    /// # Errors
    /// If a Mealy or Moore machine comes to a choice of moves, or `budget` is cancelled.
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Result<Run> {
        self.observe(word, budget, |_| {})
    }

    fn observe(&self, word: &[Symbol], budget: &Budget, mut observer: impl FnMut(Moment<'_>)) -> Result<Run> {
        let index = &*self.index;
        let mut stepper = Stepper::new(index);
        let (mut direct, mut active, mut taken) = (vec![self.start], Vec::new(), Vec::new());
        let mut output: Vec<Symbol> = Vec::new();
        let mut read = 0;
        let (verdict, reason) = loop {
            output.extend(taken.first().and_then(|arc: &Arc| arc.output));
            output.extend(index.state(direct[0]).output);
            active.clone_from(&direct);
            stepper.close(&mut active, |arc| taken.push(*arc));
            if self.kind.has_output() && taken.last().is_some_and(|arc| arc.column == EPSILON) {
                return Err(Error::input(format!(
                    "{} has a move that reads nothing; give it a symbol",
                    index.name(direct[0])
                )));
            }
            observer(Moment { direct: &direct, active: &active, taken: &taken, written: output.len() });
            let Some(&symbol) = word.get(read) else { break self.at_end(&active) };
            if read == self.max_steps {
                break (
                    Verdict::Unknown,
                    prose!("The run was stopped at the limit of {} steps.", Text::plain(grouped(read))),
                );
            }
            budget.check()?;
            read += 1;
            taken.clear();
            direct.clear();
            if let Some(column) = index.column(symbol) {
                stepper.follow(&active, column, &mut direct, |arc| taken.push(*arc));
            }
            if direct.is_empty() {
                observer(Moment { direct: &[], active: &[], taken: &[], written: output.len() });
                break self.without_move(&active, symbol, read);
            }
            if self.kind.has_output() && clash(&taken) {
                let name = index.name(taken[0].edge.from);
                return Err(Error::input(format!("{name} has clashing moves on {symbol}; keep one of them")));
            }
        };
        let foreign = word[read.saturating_sub(1)..].iter().copied().find(|&symbol| index.column(symbol).is_none());
        Ok(Run { verdict, reason, output, foreign })
    }

    fn names(&self, states: &[StateId]) -> Text {
        if let [state] = states { self.index.name(*state) } else { self.index.set(states) }
    }

    fn at_end(&self, active: &[StateId]) -> (Verdict, Text) {
        let index = &*self.index;
        let failure = if self.kind.has_output() { Verdict::Stuck } else { Verdict::Reject };
        let names = self.names(active);
        if !self.kind.is_machine() {
            match any_accepting(index, active) {
                true if self.kind == Kind::Regex => (Verdict::Accept, prose!("The expression matches the word.")),
                true => (Verdict::Accept, prose!("The grammar derives the word.")),
                false if crate::finite::is_empty(index) => (failure, prose!("The language is empty.")),
                false => (failure, prose!("The word is only the beginning of a word of the language.")),
            }
        } else if active.iter().all(|state| state.index() >= index.own_states) {
            (failure, prose!("The word ends part of the way along a move that reads several symbols."))
        } else if self.kind.has_output() {
            (Verdict::Done, prose!("The whole word is read, and the machine is in {}.", names))
        } else if active.len() == 1 && any_accepting(index, active) {
            (Verdict::Accept, prose!("The word ends in {}, which is accepting.", names))
        } else if let Some(&state) = active.iter().find(|&&state| index.state(state).accepting) {
            (Verdict::Accept, prose!("The word can end in {}, which is accepting.", index.name(state)))
        } else if active.len() == 1 {
            (failure, prose!("The word ends in {}, which is not accepting.", names))
        } else {
            (failure, prose!("The word ends in {}, and none of these is accepting.", names))
        }
    }

    fn without_move(&self, active: &[StateId], symbol: Symbol, position: usize) -> (Verdict, Text) {
        let (shown, place) = (Text::symbol(symbol), Text::plain(grouped(position)));
        let reason = if self.index.column(symbol).is_none() {
            prose!("Symbol {} of the word, {}, is not in the alphabet.", place, shown)
        } else if !self.kind.is_machine() {
            prose!("No word of the language goes on with {} at symbol {}.", shown, place)
        } else if active.len() == 1 {
            prose!("{} has no move on {}, symbol {} of the word.", self.names(active), shown, place)
        } else {
            prose!("None of {} has a move on {}, symbol {} of the word.", self.names(active), shown, place)
        };
        (if self.kind.has_output() { Verdict::Stuck } else { Verdict::Reject }, reason)
    }
}
