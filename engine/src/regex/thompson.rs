//! Thompson's construction. Each part has one start that no move enters and one end that no move leaves, so a
//! concatenation can share the state between two parts.

use super::{Regex, Shape};
use crate::finite::{Automaton, FiniteMove};
use crate::machine::{Machine, Naming, Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::text::{Text, prose};

/// How the automaton is put together, which is how it is drawn.
pub struct Part {
    pub start: StateId,
    pub end: StateId,
    pub inside: Inside,
}

pub enum Inside {
    /// At most one move.
    Move,
    Row(Vec<Part>),
    Branches(Vec<Part>),
    /// With a way round the part, a way back through it, or both.
    Repeat {
        part: Box<Part>,
        skips: bool,
        returns: bool,
    },
}

struct Builder<'a> {
    states: usize,
    moves: Vec<Transition<FiniteMove>>,
    steps: &'a mut Steps,
}

pub fn thompson(regex: &Regex, steps: &mut Steps) -> (Automaton, Part) {
    steps.section("Thompson’s construction");
    steps.say(|| {
        prose!("The automaton for {} is built from those of its parts. Each has one start and one end.", regex.text())
    });
    let mut builder = Builder { states: 1, moves: Vec::new(), steps };
    let whole = builder.build(regex, StateId::new(0));
    let state = |at: usize| State { accepting: at == whole.end.index(), ..State::named(Naming::Numbered.nth(at)) };
    let machine = Machine::new(Vec::from_iter((0..builder.states).map(state)), Some(whole.start), builder.moves);
    steps.say(|| prose!("{} is the start, and {} the only accepting state.", name(whole.start), name(whole.end)));
    steps.end_in(&machine);
    (machine, whole)
}

fn name(state: StateId) -> Text {
    Text::name(&Naming::Numbered.nth(state.index()))
}

impl Builder<'_> {
    fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    fn build_apart(&mut self, regex: &Regex) -> Part {
        let start = self.add_state();
        self.build(regex, start)
    }

    fn build(&mut self, regex: &Regex, start: StateId) -> Part {
        let regex = &regex.written_out();
        let mut inside = match regex.shape() {
            Shape::Concat(factors) => return self.row(regex, factors, start),
            Shape::Union(terms) => Inside::Branches(terms.iter().map(|term| self.build_apart(term)).collect()),
            Shape::Star(part) => Inside::Repeat { part: self.build_apart(part).into(), skips: true, returns: true },
            Shape::Plus(part) => Inside::Repeat { part: self.build_apart(part).into(), skips: false, returns: true },
            Shape::Optional(part) => {
                Inside::Repeat { part: self.build_apart(part).into(), skips: true, returns: false }
            }
            _ => Inside::Move,
        };
        let end = self.add_state();
        let (ends, how): (Vec<(StateId, StateId)>, &str) = match &mut inside {
            Inside::Branches(parts) => (
                parts.iter().flat_map(|part| [(start, part.start), (part.end, end)]).collect(),
                "branches into each alternative, and each leads to",
            ),
            Inside::Repeat { part, skips, returns } => {
                let optional = [skips.then_some((start, end)), returns.then_some((part.end, part.start))];
                let how = [
                    ["", "enters the part, which can be repeated and leads to"],
                    [
                        "enters or skips the part, which leads to",
                        "enters or skips the part, which can be repeated and leads to",
                    ],
                ];
                (
                    [(start, part.start), (part.end, end)].into_iter().chain(optional.into_iter().flatten()).collect(),
                    how[usize::from(*skips)][usize::from(*returns)],
                )
            }
            _ if regex.is_empty() => (Vec::new(), "has no move to"),
            _ => (vec![(start, end)], "has one move, to"),
        };
        let read = if let Shape::Symbol(symbol) = regex.shape() { Read::Symbol(*symbol) } else { Read::Epsilon };
        self.moves.extend(ends.iter().map(|&(from, to)| Transition { from, to, label: FiniteMove(read.clone()) }));
        self.steps.step(|step| {
            step.say(prose!("For {}: {} {} {}.", regex.text(), name(start), prose!(how), name(end)));
            (step.found, step.finished) = (vec![start, end], ends.iter().map(|ends| ends.0).collect());
        });
        Part { start, end, inside }
    }

    fn row(&mut self, whole: &Regex, factors: &[Regex], start: StateId) -> Part {
        let mut end = start;
        let parts = factors.iter().map(|factor| {
            let part = self.build(factor, end);
            end = part.end;
            part
        });
        let inside = Inside::Row(parts.collect());
        self.steps.say(|| {
            prose!(
                "For {}: each part starts where the one before it ends, from {} to {}.",
                whole.text(),
                name(start),
                name(end)
            )
        });
        Part { start, end, inside }
    }
}
