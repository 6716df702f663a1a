//! The closure properties that need only new ε-moves: union, concatenation, star, reversal, prefixes and their like.

use super::trim::useful_part;
use super::{Automaton, FiniteMove, begin};
use crate::Result;
use crate::machine::index::Index;
use crate::machine::names::Names;
use crate::machine::{Machine, Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::symbol::Alphabet;
use crate::text::{Text, prose};

/// An automaton that is being put together from others.
#[derive(Default)]
struct Assembly {
    states: Vec<State>,
    moves: Vec<Transition<FiniteMove>>,
    names: Names,
    alphabet: Alphabet,
}

/// An automaton within an [`Assembly`].
struct Member {
    start: StateId,
    accepting: Vec<StateId>,
}

impl Assembly {
    /// A state whose name is taken gets a prime. `other` is written out, since the alphabet may grow.
    fn add(&mut self, machine: &Automaton) -> Result<Member> {
        let (first, start) = (self.states.len(), Index::new(machine).require_start()?);
        let moved = |state: StateId| StateId::new(first + state.index());
        self.states.extend(
            machine.states.iter().map(|state| State { name: self.names.fresh(state.name.clone()), ..state.clone() }),
        );
        self.moves.extend(machine.explicit_moves().iter().cloned().map(|step| Transition {
            from: moved(step.from),
            to: moved(step.to),
            ..step
        }));
        self.alphabet = self.alphabet.union(&machine.alphabet());
        Ok(Member {
            start: moved(start),
            accepting: machine.ids().filter(|&state| machine.state(state).accepting).map(moved).collect(),
        })
    }

    fn add_start(&mut self) -> StateId {
        self.states.push(State::named(self.names.fresh("s")));
        StateId::new(self.states.len() - 1)
    }

    fn link(&mut self, from: &[StateId], to: &[StateId]) {
        let pairs = from.iter().flat_map(|&from| to.iter().map(move |&to| (from, to)));
        self.moves.extend(pairs.map(|(from, to)| Transition { from, to, label: FiniteMove(Read::Epsilon) }));
    }

    fn set_accepting(&mut self, states: &[StateId], accepting: bool) {
        states.iter().for_each(|state| self.states[state.index()].accepting = accepting);
    }

    fn names(&self, states: &[StateId]) -> Text {
        match states {
            [state] => self.states[state.index()].text(),
            _ => Text::set(states.iter().map(|state| self.states[state.index()].text())),
        }
    }

    fn finish(self, start: StateId, steps: &mut Steps) -> Automaton {
        let machine = Machine::new(self.states, Some(start), self.moves).over(&self.alphabet);
        steps.end_in(&machine);
        machine
    }
}

/// Shows the two operands, and opens the section that joins them.
pub fn show_operands(heading: &str, operands: [&Automaton; 2], steps: &mut Steps) {
    for (machine, (title, name)) in
        operands.into_iter().zip([("The first automaton", "M1"), ("The second automaton", "M2")])
    {
        steps.start_from(title, machine);
        steps.say(|| prose!("Call it {}.", Text::name(name)));
    }
    steps.section(heading);
}

pub fn union(first: &Automaton, second: &Automaton, steps: &mut Steps) -> Result<Automaton> {
    show_operands("A new start for both", [first, second], steps);
    let mut assembly = Assembly::default();
    let starts = [assembly.add(first)?.start, assembly.add(second)?.start];
    let start = assembly.add_start();
    assembly.link(&[start], &starts);
    steps.say(|| {
        prose!(
            "The new start {} has {}-moves to the old ones, {}.",
            assembly.names(&[start]),
            Text::epsilon(),
            assembly.names(&starts)
        )
    });
    Ok(assembly.finish(start, steps))
}

pub fn concat(first: &Automaton, second: &Automaton, steps: &mut Steps) -> Result<Automaton> {
    show_operands("One after the other", [first, second], steps);
    let mut assembly = Assembly::default();
    let (first, second) = (assembly.add(first)?, assembly.add(second)?);
    assembly.link(&first.accepting, &[second.start]);
    assembly.set_accepting(&first.accepting, false);
    let (ends, start) = (assembly.names(&first.accepting), assembly.names(&[second.start]));
    steps.say(|| {
        prose!(
            "Where the first accepted, at {}, an {}-move now leads to the start of the second, {}.",
            ends,
            Text::epsilon(),
            start
        )
    });
    steps.say(|| {
        prose!("Only the accepting states of the second, {}, stay accepting.", assembly.names(&second.accepting))
    });
    Ok(assembly.finish(first.start, steps))
}

pub fn star(machine: &Automaton, steps: &mut Steps) -> Result<Automaton> {
    steps.start_from("Repeating", machine);
    let mut assembly = Assembly::default();
    let (member, start) = (assembly.add(machine)?, assembly.add_start());
    let returning: Vec<StateId> =
        member.accepting.iter().copied().filter(|&state| state != member.start).chain([start]).collect();
    assembly.link(&returning, &[member.start]);
    assembly.set_accepting(&[start], true);
    let (empty, old) = (Text::epsilon(), assembly.names(&[member.start]));
    steps.step(|step| {
        step.say(prose!("From each accepting state, an {}-move leads back to {}.", empty, old)).lit =
            member.accepting.clone()
    });
    steps.say(|| {
        prose!(
            "The new start {} accepts {}. Making {} accept instead could let in other words that return to it.",
            assembly.names(&[start]),
            empty,
            old
        )
    });
    Ok(assembly.finish(start, steps))
}

pub fn reverse(machine: &Automaton, steps: &mut Steps) -> Result<Automaton> {
    steps.start_from("Reversing", machine);
    let mut assembly = Assembly::default();
    let member = assembly.add(machine)?;
    for step in &mut assembly.moves {
        let word: Vec<_> = step.label.0.symbols().iter().rev().copied().collect();
        *step = Transition { from: step.to, to: step.from, label: FiniteMove(Read::word(&word)) };
    }
    assembly.set_accepting(&member.accepting, false);
    assembly.set_accepting(&[member.start], true);
    steps.step(|step| {
        step.say(prose!(
            "Turn every move round. The old start, {}, is the only accepting state.",
            assembly.names(&[member.start])
        ))
        .lit = vec![member.start]
    });
    let start = if let [only] = member.accepting[..] { only } else { assembly.add_start() };
    steps.step(|step| {
        let (new, old) = (assembly.names(&[start]), assembly.names(&member.accepting));
        step.lit = member.accepting.clone();
        step.say(match step.lit.len() {
            1 => prose!("The old accepting state, {}, is the start.", new),
            _ => prose!("The new start {} has {}-moves to the old accepting states, {}.", new, Text::epsilon(), old),
        });
    });
    if member.accepting.len() != 1 {
        assembly.link(&[start], &member.accepting);
    }
    Ok(assembly.finish(start, steps))
}

/// The words of the language with anything cut off the front, if `front`, and off the back, if `back`.
pub fn pieces(machine: &Automaton, front: bool, back: bool, steps: &mut Steps) -> Result<Automaton> {
    let machine = useful_part(machine, steps)?;
    let index = begin("Starting later and ending sooner", &machine, steps);
    let mut assembly = Assembly::default();
    let member = assembly.add(&index.to_machine())?;
    let (all, mut start) = (index.ids().collect::<Vec<_>>(), member.start);
    if member.accepting.is_empty() {
        steps.say(|| prose!("The language is empty, so it has no pieces."));
        return Ok(assembly.finish(start, steps));
    }
    if back {
        assembly.set_accepting(&all, true);
        steps.say(|| prose!("A word can be completed from every state, so every state becomes accepting."));
    }
    if front {
        start = assembly.add_start();
        assembly.link(&[start], &all);
        steps.say(|| {
            prose!(
                "Some word leads to every state, so the new start {} has an {}-move to each.",
                assembly.names(&[start]),
                Text::epsilon()
            )
        });
    }
    Ok(assembly.finish(start, steps))
}
