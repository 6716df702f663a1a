//! From an automaton to an expression by state elimination, on a graph whose edges carry expressions.

use std::collections::{BTreeMap, BTreeSet};

use super::Regex;
use super::ask::ask;
use super::simplify::{Simplifier, equality};
use crate::finite::{Automaton, trim::useful_part};
use crate::machine::names::Names;
use crate::machine::{EdgeId, Move, Sketch, SketchEdge, SketchState, State, StateId};
use crate::steps::Steps;
use crate::text::{Text, grouped, math, prose};
use crate::{Budget, Error, Result};

/// Choosing each next state looks at all that are left.
const MOST_STATES: usize = 5_000;
/// A graph with more symbols and operators on its edges is not drawn.
const MOST_DRAWN: usize = 260;
/// A label breaks after a `+` once its line has this many characters.
const LINE_WIDTH: usize = 16;

/// A generalised NFA.
#[derive(Default)]
pub struct Graph {
    /// `None` for a state that has been eliminated.
    pub states: Vec<Option<State>>,
    pub start: usize,
    pub edges: BTreeMap<(usize, usize), Regex>,
    /// Each edge as (to, from).
    back: BTreeSet<(usize, usize)>,
}

impl Graph {
    pub fn of(machine: &Automaton) -> Result<Self> {
        if machine.states.len() > MOST_STATES {
            return Err(Error::limit(format!("an expression is made from up to {} states", grouped(MOST_STATES))));
        }
        let states = machine.states.iter().cloned().map(Some).collect();
        let mut graph = Self { states, start: machine.start.map_or(0, StateId::index), ..Self::default() };
        let mut moves = machine.explicit_moves();
        moves.sort();
        for moves in moves.chunk_by(|a, b| a.edge() == b.edge()) {
            graph.add(
                moves[0].from.index(),
                moves[0].to.index(),
                Regex::union(moves.iter().map(|step| Regex::reading(step.label.read()))),
            );
        }
        Ok(graph)
    }

    pub fn add_state(&mut self, state: State) -> usize {
        self.states.push(Some(state));
        self.states.len() - 1
    }

    /// Adds `label` to what the edge has, and returns the new label.
    pub fn add(&mut self, from: usize, to: usize, label: Regex) -> Regex {
        let label = Regex::union(self.edges.remove(&(from, to)).into_iter().chain([label]));
        self.edges.insert((from, to), label.clone());
        self.back.insert((to, from));
        label
    }

    pub fn remove(&mut self, from: usize, to: usize) -> Option<Regex> {
        self.back.remove(&(to, from));
        self.edges.remove(&(from, to))
    }

    /// The edges into `state`, its loop among them.
    pub fn sources(&self, state: usize) -> impl Iterator<Item = (usize, &Regex)> {
        self.back.range((state, 0)..(state + 1, 0)).map(move |&(_, from)| (from, &self.edges[&(from, state)]))
    }

    pub fn targets(&self, state: usize) -> impl Iterator<Item = (usize, &Regex)> {
        self.edges.range((state, 0)..(state + 1, 0)).map(|(&(_, to), label)| (to, label))
    }

    pub fn name(&self, state: usize) -> Text {
        self.states[state].as_ref().map(State::text).unwrap_or_default()
    }

    /// By how much the labels grow if `state` is eliminated: Delgado and Morais's weight.
    pub fn growth(&self, state: usize) -> usize {
        let sum = |edges: &mut dyn Iterator<Item = (usize, &Regex)>| {
            edges
                .filter(|edge| edge.0 != state)
                .fold((0usize, 0), |(count, size), edge| (count + 1, size + edge.1.size()))
        };
        let ((ins, in_size), (outs, out_size)) = (sum(&mut self.sources(state)), sum(&mut self.targets(state)));
        let loop_size = self.edges.get(&(state, state)).map_or(0, Regex::size);
        in_size * outs.saturating_sub(1) + out_size * ins.saturating_sub(1) + loop_size * (ins * outs).saturating_sub(1)
    }

    /// The id of a state in the sketch, which leaves the eliminated ones out.
    pub fn drawn_id(&self, state: usize) -> StateId {
        StateId::new(self.states[..state].iter().flatten().count())
    }

    /// Keeps a sketch of it in the working, if it is small enough to draw.
    pub fn draw(&self, steps: &mut Steps) -> Option<usize> {
        let count = self.states.iter().flatten().count();
        if !steps.may_draw(count) || self.edges.values().map(Regex::size).sum::<usize>() > MOST_DRAWN {
            return None;
        }
        steps.sketch(count, || {
            let state = |state: &State| SketchState { name: state.text(), accepting: state.accepting, output: None };
            let edge = |(&(from, to), label): (&(usize, usize), &Regex)| SketchEdge {
                id: EdgeId { from: self.drawn_id(from), to: self.drawn_id(to) },
                label: label_lines(label),
            };
            let states = self.states.iter().flatten().map(state).collect();
            Sketch {
                states,
                edges: self.edges.iter().map(edge).collect(),
                start: Some(self.drawn_id(self.start)),
                ..Sketch::default()
            }
        })
    }
}

fn label_lines(label: &Regex) -> Vec<Text> {
    let mut lines: Vec<Text> = Vec::new();
    let terms = if label.text().width() <= LINE_WIDTH { std::slice::from_ref(label) } else { label.terms() };
    for term in terms.iter().map(Regex::text) {
        match lines.last_mut() {
            Some(line) if line.width() + term.width() <= LINE_WIDTH => line.append(&math!(" + {}", term)),
            Some(_) => lines.push(math!("+ {}", term)),
            None => lines.push(term),
        }
    }
    lines
}

/// Eliminates the states named in `order` first, and then always the one that makes the labels grow least.
pub fn eliminate(machine: &Automaton, order: &[String], budget: &Budget, steps: &mut Steps) -> Result<Regex> {
    let machine = useful_part(machine, steps)?;
    steps.start_from("State elimination", &machine);
    let (mut graph, mut simplifier) = (Graph::of(&machine)?, Simplifier::new(budget));
    let end = add_ends(&mut graph, &machine, steps);
    let mut left: Vec<usize> = (0..machine.states.len()).collect();
    let rank = |state: usize| order.iter().position(|name| machine.states[state].name == *name).unwrap_or(usize::MAX);
    while let Some(at) =
        (0..left.len()).min_by_key(|&at| (rank(left[at]), graph.growth(left[at]), std::cmp::Reverse(at)))
    {
        budget.check()?;
        remove_state(&mut graph, left.remove(at), &mut simplifier, steps)?;
    }
    let regex = graph.remove(graph.start, end).unwrap_or_else(Regex::empty);
    steps.conclude(|step| {
        let sentence = if regex.is_empty() {
            "No edge is left from {} to {}, so"
        } else {
            "The one edge that is left, from {} to {}, has the expression:"
        };
        step.say(prose!(sentence, graph.name(graph.start), graph.name(end))).equation(math!("L = {}", regex.text()));
    });
    Ok(regex)
}

/// Adds a start that no edge enters and the only accepting state, which no edge leaves. Returns the latter.
fn add_ends(graph: &mut Graph, machine: &Automaton, steps: &mut Steps) -> usize {
    let mut names = Names::of(&machine.states);
    let start = graph.add_state(State::named(names.fresh("s")));
    let end = graph.add_state(State { accepting: true, ..State::named(names.fresh("f")) });
    graph.add(start, graph.start, Regex::epsilon());
    graph.start = start;
    for state in 0..machine.states.len() {
        if graph.states[state].as_mut().is_some_and(|state| std::mem::take(&mut state.accepting)) {
            graph.add(state, end, Regex::epsilon());
        }
    }
    let sketch = graph.draw(steps);
    steps.step(|step| {
        let (start, end, empty) = (graph.name(start), graph.name(end), Text::epsilon());
        step.say(prose!(
            "Add a new start {} and one new accepting state {}, joined to the old ones by {}-edges.",
            start,
            end,
            empty
        ));
        step.say(prose!(
            "To eliminate a state {}, each way through it is added to the edge that goes round it:",
            math!("k")
        ));
        step.equation(math!("R(i, j) ← R(i, j) + R(i, k) R(k, k)* R(k, j)")).sketch = sketch;
    });
    end
}

fn remove_state(graph: &mut Graph, state: usize, simplifier: &mut Simplifier<'_>, steps: &mut Steps) -> Result<()> {
    let (name, drawn) = (graph.name(state), graph.drawn_id(state));
    let around = graph.remove(state, state).map(|label| label.star());
    let owned = |(other, label): (usize, &Regex)| (other, label.clone());
    let (sources, targets): (Vec<_>, Vec<_>) =
        (graph.sources(state).map(owned).collect(), graph.targets(state).map(owned).collect());
    let (mut equations, mut blanks) = (Vec::new(), Vec::new());
    for ((from, into), (to, out)) in
        sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
    {
        let raw = graph.add(
            *from,
            *to,
            Regex::concat([Some(into.clone()), around.clone(), Some(out.clone())].into_iter().flatten()),
        );
        let label = simplifier.simplified(raw.clone())?;
        if steps.wanted() {
            let prompt = math!("R({}, {}) =", graph.name(*from), graph.name(*to));
            equations.push(math!("{} {}", prompt, equality(&raw, &label)));
            blanks.push(
                ask(prompt, label.text(), &label)
                    .task(prose!("Eliminate {}. What does each edge that goes round it become?", name)),
            );
        }
        graph.edges.insert((*from, *to), label);
    }
    sources.iter().for_each(|source| _ = graph.remove(source.0, state));
    targets.iter().for_each(|target| _ = graph.remove(state, target.0));
    graph.states[state] = None;
    let sketch = graph.draw(steps);
    steps.step(|step| {
        step.say(prose!("Eliminate {}.", name));
        equations.into_iter().for_each(|equation| _ = step.equation(equation));
        (step.lit, step.sketch) = (sketch.map(|_| drawn).into_iter().collect(), sketch);
        for blank in blanks {
            step.ask(blank.about(sketch.map(|_| drawn).as_slice()));
        }
    });
    Ok(())
}
