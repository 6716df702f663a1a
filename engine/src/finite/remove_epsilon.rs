//! Removal of ε-moves, on the same states. It costs one closure for each state and symbol.

use super::closure::{Stepper, any_accepting, ask_targets, closure};
use super::{Automaton, FiniteMove, begin, row_title, table_header};
use crate::machine::{Read, State, Transition};
use crate::steps::{Blank, Steps};
use crate::text::{Text, empty_word, grouped, math, prose};
use crate::{Budget, Error, Result};

/// A chain of n ε-moves can leave n² moves behind.
const MOST_MOVES: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Removal {
    /// δ′(q, a) = E(δ(E(q), a))
    Closure,
    /// δ′(q, a) = δ(E(q), a)
    CopyEdges,
}

pub fn remove_epsilon(machine: &Automaton, method: Removal, budget: &Budget, steps: &mut Steps) -> Result<Automaton> {
    let index = begin(&format!("Removing {}-moves", empty_word()), machine, steps);
    let mut stepper = Stepper::new(&index);
    stepper.explain_closures(steps);
    let close = |inner: Text| if method == Removal::Closure { closure(&inner) } else { inner };
    let formula = |state: &Text, symbol: &Text| {
        math!("δ′({}, {}) = {}", *state, *symbol, close(math!("δ({}, {})", closure(state), *symbol)))
    };
    steps.table(|| table_header(math!("δ′"), &index.alphabet));
    steps.step(|step| {
        let accepting: Vec<_> =
            index.ids().filter(|&state| any_accepting(&index, &stepper.closure_of(state))).collect();
        let (lacking, stray) =
            (prose!("Look for accepting states in each closure."), prose!("Its closure has no accepting state."));
        step.ask(
            Blank::set(math!("F′ ="), index.set(&accepting), lacking, stray)
                .task(prose!("Which states accept once the {}-moves are gone?", Text::epsilon())),
        );
        step.say(prose!("The states stay. Each takes over the moves of its closure:"));
        step.equation(formula(&math!("q"), &math!("a"))).found = index.ids().collect();
    });
    let (mut states, mut moves) = (Vec::new(), Vec::new());
    for from in index.ids() {
        budget.check()?;
        let (name, reach) = (index.name(from), stepper.closure_of(from));
        let accepting = any_accepting(&index, &reach);
        states.push(State { accepting, ..index.state(from).clone() });
        let mut blanks = Vec::new();
        let (mut equations, mut cells) = (Vec::new(), vec![row_title(&name, index.start == Some(from), accepting)]);
        for column in index.columns() {
            let direct = stepper.targets(&reach, column);
            let mut targets = direct.clone();
            if method == Removal::Closure {
                stepper.close(&mut targets, |_| {});
            }
            if steps.wanted() {
                let symbol = index.read(column).text();
                let between = match method {
                    Removal::Closure => closure(&index.set(&direct)),
                    Removal::CopyEdges => math!("δ({}, {})", index.set(&reach), symbol),
                };
                equations.push(math!("{} = {} = {}", formula(&name, &symbol), between, index.set(&targets)));
                let blank =
                    ask_targets(&index, math!("δ′({}, {}) =", name, symbol), &reach, column, [&direct, &targets]);
                blanks.push(
                    blank
                        .in_cell(from.index(), cells.len())
                        .task(prose!("Fill the row by {}.", formula(&math!("q"), &math!("a")))),
                );
                cells.push(index.set(&targets));
            }
            moves.extend(targets.into_iter().map(|to| Transition { from, to, label: FiniteMove(index.read(column)) }));
        }
        if moves.len() > MOST_MOVES {
            return Err(Error::limit(format!(
                "removing ε-moves stopped at the limit of {} moves",
                grouped(MOST_MOVES)
            )));
        }
        steps.step(|step| {
            for equation in equations {
                step.equation(equation);
            }
            blanks.into_iter().for_each(|blank| _ = step.ask(blank));
            (step.lit, step.finished) = (reach, vec![from]);
        });
        steps.row(|| cells);
    }
    steps.step(|step| {
        step.say(prose!("A state is accepting if its closure holds an accepting state."));
        step.equation(math!("F′ = {}", Text::set(states.iter().filter(|state| state.accepting).map(State::text))));
    });
    let result = Automaton::new(states, index.start, moves).over(&index.alphabet);
    steps.end_in(&result);
    Ok(result)
}

/// `machine` itself if it has no ε-moves, or else with as few new moves as removing them takes.
pub fn without_epsilon(machine: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Automaton> {
    let has_epsilon = machine.moves().iter().any(|step| step.label.0 == Read::Epsilon);
    if has_epsilon { remove_epsilon(machine, Removal::CopyEdges, budget, steps) } else { Ok(machine.clone()) }
}
