//! From an expression to an NFA from the top down: one edge carries it all, and edges are split until each reads one
//! symbol or nothing.

use std::collections::VecDeque;

use super::eliminate::Graph;
use super::{Regex, Shape};
use crate::finite::{Automaton, FiniteMove};
use crate::machine::{Machine, Naming, Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::text::{Text, prose};

type Edge = (usize, Regex, usize);

/// State 0 is the start and state 1 the accepting state.
struct Builder {
    states: Vec<State>,
    /// The edges that read one symbol or nothing.
    done: Vec<Edge>,
    pending: VecDeque<Edge>,
}

pub fn top_down(regex: &Regex, steps: &mut Steps) -> Automaton {
    steps.section("Splitting edges");
    let states = vec![State::named("q0"), State { accepting: true, ..State::named("qf") }];
    let mut builder = Builder { states, done: Vec::new(), pending: VecDeque::new() };
    builder.add((0, regex.clone(), 1));
    let sketch = builder.draw(steps);
    steps.step(|step| {
        step.say(prose!(
            "Start with one edge that carries {}. A union is a set of parallel edges, drawn as one.",
            regex.text()
        ))
        .sketch = sketch;
    });
    while let Some(edge) = builder.pending.pop_front() {
        let first_new = builder.states.len();
        let how = builder.split(&edge);
        let sketch = builder.draw(steps);
        steps.step(|step| {
            let (from, to) = (builder.states[edge.0].text(), builder.states[edge.2].text());
            let new = Text::list(builder.states[first_new..].iter().map(State::text));
            step.say(prose!("{}, from {} to {}, {}{}.", edge.1.text(), from, to, prose!(how), new));
            (step.lit, step.sketch) = (vec![StateId::new(edge.0), StateId::new(edge.2)], sketch);
        });
    }
    let step = |(from, label, to): &Edge| {
        let read = if let Shape::Symbol(symbol) = label.shape() { Read::Symbol(*symbol) } else { Read::Epsilon };
        Transition { from: StateId::new(*from), to: StateId::new(*to), label: FiniteMove(read) }
    };
    let machine = Machine::new(builder.states, Some(StateId::new(0)), builder.done.iter().map(step).collect());
    steps.say(|| prose!("Every edge now reads one symbol or nothing."));
    steps.end_in(&machine);
    machine
}

impl Builder {
    fn add(&mut self, (from, label, to): Edge) {
        for term in label.written_out().terms() {
            match term.shape() {
                Shape::Symbol(_) | Shape::Epsilon => self.done.push((from, term.clone(), to)),
                Shape::Power(..) => self.add((from, term.clone(), to)),
                _ => self.pending.push_back((from, term.clone(), to)),
            }
        }
    }

    fn add_state(&mut self) -> usize {
        self.states.push(State::named(Naming::Numbered.nth(self.states.len() - 1)));
        self.states.len() - 1
    }

    /// Returns what was done, in words that lead up to the new states.
    fn split(&mut self, (from, label, to): &Edge) -> &'static str {
        let (from, to, nothing) = (*from, *to, Regex::epsilon);
        let (edges, how) = match label.shape() {
            Shape::Concat(factors) => {
                let stops: Vec<usize> =
                    std::iter::once(from).chain((1..factors.len()).map(|_| self.add_state())).chain([to]).collect();
                (
                    stops.windows(2).zip(factors).map(|(ends, factor)| (ends[0], factor.clone(), ends[1])).collect(),
                    "becomes a chain through ",
                )
            }
            Shape::Star(part) => {
                let middle = self.add_state();
                (
                    vec![(from, nothing(), middle), (middle, part.clone(), middle), (middle, nothing(), to)],
                    "becomes a loop at ",
                )
            }
            Shape::Plus(part) => {
                let (first, second) = (self.add_state(), self.add_state());
                let edges = vec![
                    (from, nothing(), first),
                    (first, part.clone(), second),
                    (second, nothing(), first),
                    (second, nothing(), to),
                ];
                (edges, "becomes a cycle through ")
            }
            Shape::Optional(part) => {
                (vec![(from, part.clone(), to), (from, nothing(), to)], "gets a parallel edge that reads nothing")
            }
            _ => (Vec::new(), "matches nothing, and is removed"),
        };
        edges.into_iter().for_each(|edge| self.add(edge));
        how
    }

    fn draw(&self, steps: &mut Steps) -> Option<usize> {
        // Once nothing is pending, the picture is that of the result.
        if !steps.may_draw(self.states.len()) || self.pending.is_empty() {
            return None;
        }
        let mut graph = Graph::default();
        self.states.iter().for_each(|state| _ = graph.add_state(state.clone()));
        self.done.iter().chain(&self.pending).for_each(|(from, label, to)| _ = graph.add(*from, *to, label.clone()));
        graph.draw(steps)
    }
}
