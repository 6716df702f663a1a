//! A run with every step kept, for stepping through it and writing it out: as δ̂, as a ⊢ chain, or as a derivation.

use std::sync::Arc;

use super::finite::Finite;
use super::{Engine, Run, Runner, Simulation, Snapshot, Verdict};
use crate::finite::closure::closure;
use crate::grammar::derivation::Derivation;
use crate::machine::{EdgeId, StateId};
use crate::pushdown::configuration::{Configuration, Space};
use crate::pushdown::label;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::turing::course::{Course, Goal};
use crate::{Budget, Error, Result};

/// Frames are kept until they hold this many states and edges in all. The verdict is still that of the whole word.
const MOST_ENTRIES: usize = 2_000_000;
/// Only the end of a longer prefix is written in an equation.
const LONGEST_PREFIX: usize = 12;
/// Of the input and of a stack, in a configuration.
const LONGEST_WORD: usize = 60;

/// Of a Turing machine. Its [`Simulation`] has all the others.
const MOST_TAPE_FRAMES: usize = 2000;

/// The machine after some steps. A step of a grammar applies a rule, and has no states.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The states that it is in, with their ε-closure.
    pub states: Vec<StateId>,
    /// The edges that it has just taken, ε-moves included.
    pub edges: Vec<EdgeId>,
    /// How many symbols of the word it has taken up.
    pub read: usize,
    /// How many symbols of the output it has written.
    pub written: usize,
}

/// A run that can be stepped through. Methods that take the number of a frame panic if there is no such frame.
///
/// That of a pushdown automaton is a shortest accepting run, or else one that reads as much as any does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The input.
    pub word: Vec<Symbol>,
    /// The result for the whole word.
    pub run: Run,
    /// The result of the runs that take the [`Branch`] that was chosen, if one was.
    pub branch: Option<Run>,
    /// Never empty. They end early where the machine has no move, or where the trace is cut.
    pub frames: Vec<Frame>,
    /// Whether frames were left out to bound memory.
    pub cut: bool,
    detail: Detail,
}

#[derive(Clone, Debug)]
enum Detail {
    Finite(Sets),
    Pushdown { space: Space, moves: Vec<usize>, configurations: Vec<Configuration> },
    Grammar(Option<Derivation>),
    Turing(Simulation),
}

#[derive(Clone, Debug)]
struct Sets {
    engine: Arc<Finite>,
    /// For each frame, the states before and after the ε-closure, with the helpers on edges that read several symbols.
    sets: Vec<[Vec<StateId>; 2]>,
    is_deterministic: bool,
    has_epsilon: bool,
}

/// The first moves of a run of a pushdown automaton, chosen by hand. The default leaves every choice to the runner.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Branch(Vec<usize>);

/// A move that a pushdown automaton can make next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// Its label, and where it leads.
    pub text: Text,
    /// Whether the trace goes on with it.
    pub is_taken: bool,
    frame: usize,
    step: usize,
}

/// What is on a stack.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stack {
    /// Its first 60 symbols, from the top.
    pub top: Vec<Symbol>,
    /// How many it has in all.
    pub height: usize,
    /// How many of them the last move pushed.
    pub pushed: usize,
}

#[doc(hidden)]
impl Runner {
    /// Runs `word` and keeps every step.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn trace(&self, word: &[Symbol], budget: &Budget) -> Result<Trace> {
        self.trace_along(word, &Branch::default(), budget)
    }

    /// Runs an enumerator until it has printed `count` words. The verdict is [`Verdict::Done`] if it prints no others.
    ///
    /// # Errors
    /// If it is not an enumerator, or `budget` is cancelled.
    pub fn enumerate(&self, count: usize, budget: &Budget) -> Result<Trace> {
        match &self.engine {
            Engine::Turing(turing) if turing.program.tapes().is_enumerator => {
                Trace::of_course(&[], turing.follow(Goal::Words(count), self.max_steps, budget)?, budget)
            }
            _ => Err(Error::input("only an enumerator prints words")),
        }
    }

    /// As [`trace`](Self::trace), but a pushdown automaton first makes the moves of `branch`.
    ///
    /// # Errors
    /// As for [`run`](Self::run), or if `branch` is from another automaton or word.
    pub fn trace_along(&self, word: &[Symbol], branch: &Branch, budget: &Budget) -> Result<Trace> {
        let trace = |run, frames, cut, detail| Trace { word: word.to_vec(), run, branch: None, frames, cut, detail };
        match &self.engine {
            Engine::Finite(engine) => {
                let (index, mut frames, mut sets, mut entries, mut cut) =
                    (&engine.index, Vec::new(), Vec::new(), 0, false);
                let run = engine.observe(word, self.max_steps.unwrap_or(usize::MAX), budget, |moment| {
                    cut = entries > MOST_ENTRIES;
                    if !cut {
                        entries += moment.active.len() + moment.taken.len();
                        let states =
                            moment.active.iter().copied().filter(|state| state.index() < index.own_states).collect();
                        let edges = moment.taken.iter().map(|arc| arc.edge).collect();
                        frames.push(Frame { states, edges, read: frames.len(), written: moment.written });
                        sets.push([moment.direct.to_vec(), moment.active.to_vec()]);
                    }
                })?;
                let is_deterministic = engine.kind.has_output() || index.is_deterministic();
                let has_epsilon = !is_deterministic && index.has_epsilon();
                Ok(trace(
                    run,
                    frames,
                    cut,
                    Detail::Finite(Sets { engine: engine.clone(), sets, is_deterministic, has_epsilon }),
                ))
            }
            Engine::Turing(turing) => {
                Trace::of_course(word, turing.follow(Goal::Word(word), self.max_steps, budget)?, budget)
            }
            Engine::Tiles(_) => {
                Ok(trace(self.run(word, budget)?, vec![Frame::default()], false, Detail::Grammar(None)))
            }
            Engine::Grammar(parser) => {
                let (run, derivation) = parser.parse(word, self.max_steps, true, budget)?;
                let frame = Frame { read: run.failed_at.unwrap_or(word.len()), ..Frame::default() };
                let frames = vec![frame; derivation.as_ref().map_or(0, Derivation::length) + 1];
                let cut = run.verdict == Verdict::Accept && derivation.is_none();
                Ok(trace(run, frames, cut, Detail::Grammar(derivation)))
            }
            Engine::Pushdown(engine) => {
                let path = engine.follow(word, &branch.0, self.max_steps, budget)?;
                let frame = |(at, now): (usize, &Configuration)| {
                    let edges = path.moves.get(at.wrapping_sub(1)).map(|&step| engine.pda.moves()[step].edge());
                    Frame { states: vec![now.state], edges: edges.into_iter().collect(), read: now.read, written: 0 }
                };
                let frames = path.configurations.iter().enumerate().map(frame).collect();
                let detail =
                    Detail::Pushdown { space: path.space, moves: path.moves, configurations: path.configurations };
                let mut trace = trace(path.run, frames, path.is_cut, detail);
                if !branch.0.is_empty() {
                    trace.branch = Some(std::mem::replace(&mut trace.run, self.run(word, budget)?));
                }
                Ok(trace)
            }
        }
    }
}

impl Trace {
    fn of_course(word: &[Symbol], (run, course): (Run, Course), budget: &Budget) -> Result<Self> {
        let (simulation, mut frames) = (Simulation(course.into()), Vec::new());
        let frame =
            |now: &Snapshot| Frame { states: vec![now.state()], edges: Vec::from_iter(now.edge()), ..Frame::default() };
        simulation.replay(0..=MOST_TAPE_FRAMES, budget, |now| frames.push(frame(now)))?;
        let cut = simulation.steps() > MOST_TAPE_FRAMES;
        Ok(Self { word: word.to_vec(), run, branch: None, frames, cut, detail: Detail::Turing(simulation) })
    }

    /// Every step of a Turing machine, however many; `None` for other kinds.
    pub fn simulation(&self) -> Option<&Simulation> {
        if let Detail::Turing(simulation) = &self.detail { Some(simulation) } else { None }
    }

    /// The line for a frame, such as `δ̂(q0, ab) = δ(q1, b) = q2`, `⊢ (q1, b, aZ0)` or `⇒ aSb`.
    /// It is empty for a grammar that has no derivation to show.
    pub fn equation(&self, frame: usize) -> Text {
        self.line(frame, false)
    }

    /// As [`equation`](Self::equation), for where there is little room.
    pub fn brief_equation(&self, frame: usize) -> Text {
        self.line(frame, true)
    }

    fn line(&self, frame: usize, is_brief: bool) -> Text {
        match &self.detail {
            Detail::Turing(simulation) => {
                let now = simulation.replay(frame..=frame, &Budget::default(), |_| {});
                now.map(|now| now.line(if is_brief { LONGEST_PREFIX } else { LONGEST_WORD })).unwrap_or_default()
            }
            Detail::Finite(sets) => self.extended_move(sets, frame, is_brief),
            Detail::Grammar(derivation) => {
                derivation.as_ref().map(|derivation| derivation.line(frame)).unwrap_or_default()
            }
            Detail::Pushdown { space, configurations, .. } => {
                math!(
                    if frame == 0 { "{}" } else { "⊢ {}" },
                    space.text(configurations[frame], if is_brief { LONGEST_PREFIX } else { LONGEST_WORD })
                )
            }
        }
    }

    fn extended_move(
        &self,
        Sets { engine, sets, is_deterministic, has_epsilon }: &Sets,
        frame: usize,
        is_brief: bool,
    ) -> Text {
        let shown = |states: &[StateId]| match states {
            [state] if *is_deterministic => engine.index.name(*state),
            [] if *is_deterministic => prose!("undefined"),
            _ => engine.index.set(states),
        };
        let ([direct, active], before) = (&sets[frame], frame.checked_sub(1));
        let prefix = Text::word(&self.word[frame.saturating_sub(LONGEST_PREFIX)..frame]);
        let mut sides = vec![math!(
            if frame > LONGEST_PREFIX { "δ̂({}, …{})" } else { "δ̂({}, {})" },
            engine.index.name(engine.start),
            prefix
        )];
        if let Some(before) = before.filter(|_| !is_brief) {
            let step = math!("δ({}, {})", shown(&sets[before][1]), Text::symbol(self.word[before]));
            sides.push(if *has_epsilon { closure(&step) } else { step });
        }
        if *has_epsilon && !is_brief && (direct != active || frame == 0) {
            sides.push(closure(&shown(direct)));
        }
        sides.push(shown(active));
        let equation = Text::join(sides, &math!(" = "));
        match self.run.output[before.map_or(0, |before| self.frames[before].written)..self.frames[frame].written] {
            [] => equation,
            ref written => prose!("{}, with output {}", equation, Text::word(written)),
        }
    }

    /// How a grammar derives the word, if it does so in at most 1,000 steps. It is leftmost if it is context-free.
    pub fn derivation(&self) -> Option<&Derivation> {
        if let Detail::Grammar(derivation) = &self.detail { derivation.as_ref() } else { None }
    }

    /// The stacks of a pushdown automaton in a frame; none for other kinds.
    pub fn stacks(&self, frame: usize) -> Vec<Stack> {
        let Detail::Pushdown { space, moves, configurations } = &self.detail else { return Vec::new() };
        let (now, last) =
            (configurations[frame], moves.get(frame.wrapping_sub(1)).map(|&step| &space.pda.moves()[step].label));
        let stack = |at: usize| Stack {
            top: space.stack(now, at).take(LONGEST_WORD).collect(),
            height: space.height(now, at),
            pushed: last.map_or(0, |last| last.swaps[at].push.len()),
        };
        (0..space.pda.stack_count()).map(stack).collect()
    }

    /// The moves that a pushdown automaton can make from a frame; none for other kinds.
    pub fn choices(&self, frame: usize) -> Vec<Choice> {
        let Detail::Pushdown { space, moves, configurations } = &self.detail else { return Vec::new() };
        let choice = |step: usize| {
            let (pda, made) = (&space.pda, &space.pda.moves()[step]);
            let label = label::text(&pda.settings, &made.label);
            let text = if made.edge().is_loop() { label } else { prose!("{} to {}", label, pda.state(made.to).text()) };
            Choice { text, is_taken: moves.get(frame) == Some(&step), frame, step }
        };
        space.moves(configurations[frame]).into_iter().map(choice).collect()
    }

    /// The branch that follows this trace as far as `choice`, which must be one of its own, and then takes it.
    pub fn taking(&self, choice: &Choice) -> Branch {
        let Detail::Pushdown { moves, .. } = &self.detail else { return Branch::default() };
        Branch([&moves[..choice.frame], &[choice.step]].concat())
    }
}
