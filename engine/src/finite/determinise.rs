//! The subset construction, with its names and its working.
//!
//! The cost is that of the result, which can have 2ⁿ states; the budget stops it.

use super::closure::{Stepper, ask_targets, closure};
use super::dfa::Dfa;
use super::subsets::{self, CONSTRUCTION, Store};
use super::{Automaton, FiniteMove, announce_index, row_title, table_header};
use crate::machine::index::Index;
use crate::machine::names::{MOST_STATES_NAMED, Names, Naming, set_name};
use crate::machine::{State, StateId};
use crate::steps::{Blank, Step, Steps};
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// If a subset is larger than this, all states are named by letters: its name would not fit in a circle.
const LARGEST_NAMED_SUBSET: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subsets {
    Reachable,
    All,
}

/// A complete DFA for the language of `machine`. The empty set, where it occurs, is the trap state.
pub fn determinise(machine: &Automaton, which: Subsets, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    determinise_indexed(machine, Index::new(machine), which, budget, steps)
}

pub fn determinise_indexed(
    machine: &Automaton,
    index: Index,
    which: Subsets,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Dfa> {
    announce_index("Subset construction", machine, &index, steps);
    let mut builder = Builder { index: &index, stepper: Stepper::new(&index), subsets: subsets::store(&index) };
    if which == Subsets::All {
        builder.add_all_subsets(budget)?;
    }
    let start = builder.subsets.add(&builder.stepper.closure_of(index.require_start()?));
    let (next, count) = (builder.subsets.explore(budget)?, builder.subsets.len());
    let lettered = count > MOST_STATES_NAMED
        || (0..count).any(|subset| builder.subsets.members(subset).len() > LARGEST_NAMED_SUBSET);
    let dfa = Dfa {
        alphabet: index.alphabet.clone(),
        states: builder.states(lettered).into(),
        start,
        next,
        outputs: Vec::new(),
    };
    if steps.wanted() {
        builder.explain(&dfa, which, lettered, steps);
    }
    steps.result(dfa.states.len(), || dfa.to_machine::<FiniteMove>().sketch());
    Ok(dfa)
}

struct Builder<'a> {
    index: &'a Index,
    stepper: Stepper<'a>,
    subsets: Box<dyn Store + 'a>,
}

impl Builder<'_> {
    /// Adds every subset, smallest first, as textbooks list them.
    fn add_all_subsets(&mut self, budget: &Budget) -> Result<()> {
        let count = self.index.states.len();
        budget.built(1usize.checked_shl(count.min(64) as u32).unwrap_or(usize::MAX), CONSTRUCTION)?;
        self.subsets.add(&[]);
        for next in 0..1 << count {
            let subset = self.subsets.members(next);
            for member in subset.last().map_or(0, |last| last.index() + 1)..count {
                self.subsets.add(&[&subset[..], &[StateId::new(member)]].concat());
            }
            budget.check()?;
        }
        Ok(())
    }

    fn states(&self, lettered: bool) -> Vec<State> {
        let mut names = Names::default();
        let state = |subset: usize| State {
            accepting: self.subsets.is_accepting(subset),
            ..State::named(if lettered && !self.subsets.is_empty(subset) {
                Naming::Letters.nth(subset)
            } else {
                names.fresh(set_name(self.subsets.members(subset).into_iter().map(|member| self.index.state(member))))
            })
        };
        (0..self.subsets.len()).map(state).collect()
    }

    /// Writes out the finished table row by row, in the order in which it was filled.
    fn explain(&mut self, dfa: &Dfa, which: Subsets, lettered: bool, steps: &mut Steps) {
        let Self { index, stepper, subsets, .. } = self;
        let has_epsilon = index.has_epsilon();
        if has_epsilon {
            stepper.explain_closures(steps);
        }
        let members = |id: StateId| index.set(&subsets.members(id.index()));
        let name = |id: StateId| if lettered { dfa.name(id) } else { members(id) };
        let defined =
            |id: StateId| if name(id) == members(id) { members(id) } else { math!("{} = {}", members(id), name(id)) };
        let list_rows = |steps: &mut Steps, rows: std::ops::Range<usize>| {
            for id in rows.map(StateId::new) {
                steps.row(|| vec![row_title(&name(id), id == dfa.start, dfa.state(id).accepting)]);
            }
        };
        let mut listed = if which == Subsets::All { dfa.states.len() } else { 1 };
        if listed > 256 {
            return steps.cut();
        }
        steps.table(|| table_header(math!("δ′"), &dfa.alphabet));
        steps.step(|step| {
            let start = index.start.map(|start| index.name(start)).unwrap_or_default();
            let first =
                if has_epsilon { math!("{} = {}", closure(&start), defined(dfa.start)) } else { defined(dfa.start) };
            let states = if which == Subsets::All {
                "Every set of states is"
            } else {
                "Each set of states that can be reached is"
            };
            step.say(prose!("{} a state of the DFA. The start is {}.", prose!(states), first));
            let (lacking, stray) =
                (prose!("It is the closure of the start."), prose!("The machine cannot be there before it reads."));
            step.ask(
                Blank::set(prose!("Start:"), members(dfa.start), lacking, stray)
                    .task(prose!("Which set of states does the DFA start in?")),
            );
            step.lit = subsets.members(dfa.start.index());
            step.found = (0..listed).map(StateId::new).collect();
        });
        list_rows(steps, 0..listed);
        for id in dfa.ids() {
            if !steps.wanted() {
                return;
            }
            let row = || dfa.row(id).iter().flatten().copied();
            let found = row().map(|to| to.index() + 1).fold(listed, usize::max);
            steps.step(|step| {
                let subset = &subsets.members(id.index());
                for (column, to) in index.columns().zip(row()) {
                    let symbol = dfa.symbol(column as usize);
                    let (prompt, direct) =
                        (math!("δ′({}, {}) =", members(id), symbol), stepper.targets(subset, column));
                    let blank = ask_targets(index, prompt, subset, column, [&direct, &subsets.members(to.index())]);
                    step.ask(
                        blank.in_cell(id.index(), column as usize + 1).task(prose!("Fill the row of {}.", members(id))),
                    );
                    let mut equation = math!("δ′({}, {}) = ", name(id), symbol);
                    if has_epsilon && !subset.is_empty() {
                        equation.append(&math!("{} = ", closure(&index.set(&direct))));
                    } else if (2..=4).contains(&subset.len()) {
                        let part = |&state: &StateId| math!("δ({}, {})", index.name(state), symbol);
                        equation.append(&math!("{} = ", Text::join(subset.iter().map(part), &math!(" ∪ "))));
                    }
                    step.equation(math!("{}{}", equation, defined(to)));
                }
                announce(step, (listed..found).map(StateId::new).collect(), name);
                (step.lit, step.finished) = (subset.to_vec(), vec![id]);
            });
            steps.cells(id.index(), 1, || row().map(name).collect());
            list_rows(steps, listed..found);
            listed = found;
        }
        steps.step(|step| {
            step.lit = index.ids().filter(|&state| index.state(state).accepting).collect();
            step.say(prose!(
                "Every row is filled. A set is accepting if it has a member in {}.",
                math!("F = {}", index.set(&step.lit))
            ));
            step.equation(math!("F′ = {}", Text::set(dfa.ids().filter(|&id| dfa.state(id).accepting).map(name))));
        });
    }
}

/// Says which states a step has found for the first time.
pub fn announce(step: &mut Step, found: Vec<StateId>, name: impl Fn(StateId) -> Text) {
    let list = Text::list(found.iter().map(|&id| name(id)));
    match found.len() {
        0 => {}
        1 => _ = step.say(prose!("{} is new, and gets a row.", list)),
        _ => _ = step.say(prose!("{} are new, and get a row each.", list)),
    }
    step.found = found;
}
