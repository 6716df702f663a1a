//! Mealy to Moore: a state is split into one copy for each output with which it is entered.

use std::collections::BTreeSet;

use super::{Mealy, Moore};
use crate::finite::dfa::Dfa;
use crate::finite::{begin, row_title, table_header};
use crate::machine::names::Names;
use crate::machine::{State, StateId};
use crate::steps::{Blank, Steps};
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// A copy of the start state with no output, so that the outputs are exactly the Mealy machine's.
    Silent,
    /// A copy that is needed anyway, whose output comes first in every run.
    Reused,
}

/// A Mealy state, and an output with which it is entered.
type Split = (StateId, Option<Symbol>);

pub fn to_moore(machine: &Mealy, start: Start, budget: &Budget, steps: &mut Steps) -> Result<Moore> {
    let mealy = Dfa::new(&begin("Splitting the states by output", machine, steps))?;
    let entered = |from: StateId, column: usize| Some((mealy.row(from)[column]?, mealy.output(from, column)));
    let moves = mealy.ids().flat_map(|from| (0..mealy.width()).map(move |column| (from, column)));
    let mut splits: BTreeSet<Split> = moves.filter_map(|(from, column)| entered(from, column)).collect();
    let first_output = match start {
        Start::Silent => None,
        Start::Reused => {
            let mut own = splits.iter().filter(|split| split.0 == mealy.start).map(|split| split.1).peekable();
            if own.peek().is_some() { own.flatten().next() } else { mealy.outputs.iter().flatten().min().copied() }
        }
    };
    splits.insert((mealy.start, first_output));
    for state in mealy.ids() {
        if splits.range((state, None)..).next().is_none_or(|split| split.0 != state) {
            splits.insert((state, None));
        }
    }
    budget.built(splits.len(), "splitting the states")?;
    let splits: Vec<Split> = splits.into_iter().collect();
    let id_of = |split: Split| StateId::new(splits.partition_point(|&other| other < split));
    let next = splits.iter().flat_map(|&(from, _)| (0..mealy.width()).map(move |column| (from, column)));
    let moore = Dfa {
        alphabet: mealy.alphabet.clone(),
        states: named(&mealy, &splits).into(),
        start: id_of((mealy.start, first_output)),
        next: next.map(|(from, column)| entered(from, column).map(id_of)).collect(),
        outputs: Vec::new(),
    };
    explain(&mealy, &splits, &moore, steps);
    let result = moore.to_machine();
    steps.end_in(&result);
    Ok(result)
}

/// A state that is not split keeps its name, and so does a silent copy; other copies are `[q,output]`.
fn named(mealy: &Dfa, splits: &[Split]) -> Vec<State> {
    let mut names = Names::of(&mealy.states);
    let mut states = Vec::new();
    for copies in splits.chunk_by(|a, b| a.0 == b.0) {
        for &(state, output) in copies {
            let own = &mealy.state(state).name;
            let name =
                output.filter(|_| copies.len() > 1).map_or(own.clone(), |out| names.fresh(format!("[{own},{out}]")));
            states.push(State { output, ..State::named(name) });
        }
    }
    states
}

fn explain(mealy: &Dfa, splits: &[Split], moore: &Dfa, steps: &mut Steps) {
    steps.table(|| [table_header(math!("δ′"), &moore.alphabet), vec![prose!("output")]].concat());
    steps.step(|step| {
        step.say(prose!(
            "A Moore state has one output, so each state gets a copy for each output with which it is entered."
        ));
        step.say(match moore.state(moore.start).output {
            None => prose!("The start is a copy with no output, so both machines write the same."),
            Some(first) => {
                prose!("The start is {}, so every run writes {} first.", moore.name(moore.start), Text::symbol(first))
            }
        });
    });
    let mut ids = moore.ids();
    for copies in splits.chunk_by(|a, b| a.0 == b.0) {
        let (state, copies): (StateId, Vec<StateId>) = (copies[0].0, ids.by_ref().take(copies.len()).collect());
        steps.step(|step| {
            let outputs = Text::list(copies.iter().map(|&copy| Text::output(moore.state(copy).output)));
            let names = Text::list(copies.iter().map(|&copy| moore.name(copy)));
            step.say(match copies[..] {
                [_] => prose!("{} needs only the output {}, and stays one state.", mealy.name(state), outputs),
                _ => prose!("{} needs the outputs {}, and splits into {}.", mealy.name(state), outputs, names),
            });
            step.ask(ask_outputs(mealy, state));
            (step.lit, step.found) = (vec![state], copies.clone());
        });
        for copy in copies {
            steps.row(|| vec![row_title(&moore.name(copy), copy == moore.start, false)]);
            steps.cells(copy.index(), moore.width() + 1, || vec![Text::output(moore.state(copy).output)]);
        }
    }
    for (copy, &(state, _)) in moore.ids().zip(splits) {
        steps.step(|step| {
            for (column, to) in moore.row(copy).iter().enumerate().filter_map(|(column, to)| Some((column, (*to)?))) {
                let (symbol, (target, output)) = (moore.symbol(column), splits[to.index()]);
                step.ask(ask_move(mealy, splits, moore, (copy, column, to)));
                let claim = math!("δ′({}, {}) = {}", moore.name(copy), symbol, moore.name(to));
                let reason = math!("δ({}, {}) = {}", mealy.name(state), symbol, mealy.name(target));
                step.equation(prose!("{}, as {} with output {}", claim, reason, Text::output(output)));
            }
            if step.lines.is_empty() {
                step.say(prose!("{} has no moves.", moore.name(copy)));
            }
            (step.lit, step.finished) = (vec![state], vec![copy]);
        });
        steps.cells(copy.index(), 1, || {
            moore.row(copy).iter().map(|to| to.map_or(math!("–"), |to| moore.name(to))).collect()
        });
    }
}

fn ask_outputs(mealy: &Dfa, state: StateId) -> Blank {
    let entering = (0..mealy.next.len()).filter(|&cell| mealy.next[cell] == Some(state));
    let outputs: BTreeSet<Option<Symbol>> = entering.map(|cell| mealy.outputs.get(cell).copied().flatten()).collect();
    let (name, answer) = (mealy.name(state), Text::set(outputs.into_iter().map(Text::output)));
    let (lacking, stray) =
        (prose!("Look at every arrow into {}, loops too.", name), prose!("No arrow into {} writes it.", name));
    Blank::set(prose!("Outputs:"), answer, lacking, stray)
        .about(&[state])
        .task(prose!("With which outputs is {} entered?", name))
}

fn ask_move(mealy: &Dfa, splits: &[Split], moore: &Dfa, (from, column, to): (StateId, usize, StateId)) -> Blank {
    let (state, (target, output), symbol) = (splits[from.index()].0, splits[to.index()], moore.symbol(column));
    let hint = prose!("Follow {} from {}, and take the copy for what that move writes.", symbol, mealy.name(state));
    Blank::exact(math!("δ′({}, {}) =", moore.name(from), symbol), moore.name(to), hint)
        .or(math!("[{},{}]", mealy.name(target), Text::output(output)))
        .near(mealy.name(target), prose!("That state is split. Which copy is it?"))
        .in_cell(from.index(), column + 1)
        .about(&[state])
        .task(prose!("Where does {} move? Write a copy as in {}.", moore.name(from), math!("[q,0]")))
}
