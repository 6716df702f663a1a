//! From a finite automaton to a Turing machine that reads its word once and writes nothing.

use super::{Act, Scan, Shift, Tm, label, tape_move};
use crate::Result;
use crate::finite::Automaton;
use crate::machine::index::Index;
use crate::machine::names::Names;
use crate::machine::{Read, State, StateId};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};

/// It is deterministic if the automaton is. An ε-move stays, on every symbol and on the blank.
pub fn from_automaton(automaton: &Automaton, steps: &mut Steps) -> Result<Tm> {
    let index = Index::new(automaton);
    let (start, alphabet) = (index.require_start()?, &index.alphabet);
    steps.start_from("From reading a word to scanning a tape", automaton);
    let mut tm = Tm::new(
        Vec::from_iter(index.states.iter().map(|state| State::named(state.name.clone()))),
        Some(start),
        Vec::new(),
    );
    let mut blanks = ["B", "□"].map(String::from).into_iter().chain((1..).map(|number| format!("B{number}")));
    tm.settings.blank = Symbol::new(&blanks.find(|blank| !alphabet.has(blank)).unwrap_or_default());
    let (blank, last) = (
        tm.settings.blank,
        tm.add_state(State { accepting: true, ..State::named(Names::of(&index.states).fresh("q_acc")) }),
    );
    steps.step(|step| {
        step.say(prose!("The head moves right over the word. On the blank {} after it, a state that was accepting goes to the new state {}.", Text::symbol(blank), tm.state(last).text()));
        step.found = vec![start, last];
    });
    let mut all = Vec::new();
    for from in index.ids() {
        let step = |symbol: Symbol, shift: Shift, to: StateId| {
            tape_move(from, Act::new(Scan::Symbol(symbol), None, shift), to)
        };
        let mut moves: Vec<_> =
            index.state(from).accepting.then(|| step(blank, Shift::Stay, last)).into_iter().collect();
        for arc in index.arcs(from) {
            match index.read(arc.column) {
                Read::Symbol(symbol) => moves.push(step(symbol, Shift::Right, arc.to)),
                _ => moves.extend(alphabet.iter().chain([blank]).map(|symbol| step(symbol, Shift::Stay, arc.to))),
            }
        }
        steps.step(|step| {
            step.say(prose!(if moves.is_empty() { "{} has no moves." } else { "The moves of {}:" }, index.name(from)));
            moves.iter().take(60).for_each(|new| {
                _ = step.equation(prose!("{} to {}", label::text(&tm.settings, &new.label), tm.state(new.to).text()))
            });
            step.lit.extend((from.index() < index.own_states).then_some(from));
            (step.found, step.finished) = (moves.iter().map(|new| new.to).chain([from]).collect(), vec![from]);
        });
        all.extend(moves);
    }
    tm.add_moves(all);
    tm.declared = (tm.likely_inputs() != *alphabet).then(|| alphabet.clone());
    steps.end_in(&tm);
    Ok(tm)
}
