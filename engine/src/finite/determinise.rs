//! The subset construction.
//!
//! Subsets are sorted slices kept in insertion order, so the set of found subsets is also the work queue.
//! The cost is that of the result, which can have 2ⁿ states; the budget stops it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::closure::{Stepper, any_accepting, ask_targets, closure};
use super::dfa::Dfa;
use super::{Automaton, FiniteMove, begin, row_title, table_header};
use crate::machine::index::Index;
use crate::machine::names::{Names, Naming, set_name};
use crate::machine::{State, StateId};
use crate::steps::{Blank, Step, Steps};
use crate::text::{Text, grouped, math, prose};
use crate::{Budget, Error, Result};

const CONSTRUCTION: &str = "the subset construction";
/// If a subset is larger than this, all states are named by letters: its name would not fit in a circle.
const LARGEST_NAMED_SUBSET: usize = 8;
/// Members of subsets and cells of the table together. This bounds memory where the limit on states does not.
const MOST_ENTRIES: usize = 200_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subsets {
    Reachable,
    All,
}

/// A complete DFA for the language of `machine`. The empty set, where it occurs, is the trap state.
pub fn determinise(machine: &Automaton, which: Subsets, budget: &Budget, steps: &mut Steps) -> Result<Dfa> {
    let index = begin("Subset construction", machine, steps);
    let mut builder =
        Builder { index: &index, stepper: Stepper::new(&index), subsets: IndexSet::default(), entries: 0 };
    if which == Subsets::All {
        builder.add_all_subsets(budget)?;
    }
    let first = builder.stepper.closure_of(index.require_start()?);
    let start = builder.id_of(&first);
    let next = builder.fill_table(budget)?;
    let lettered = builder.subsets.iter().any(|subset| subset.len() > LARGEST_NAMED_SUBSET);
    let dfa =
        Dfa { alphabet: index.alphabet.clone(), states: builder.states(lettered), start, next, outputs: Vec::new() };
    if steps.wanted() {
        builder.explain(&dfa, which, lettered, steps);
    }
    steps.result(dfa.states.len(), || dfa.to_machine::<FiniteMove>().sketch());
    Ok(dfa)
}

struct Builder<'a> {
    index: &'a Index,
    stepper: Stepper<'a>,
    subsets: IndexSet<Box<[StateId]>, FxBuildHasher>,
    entries: usize,
}

impl Builder<'_> {
    fn id_of(&mut self, subset: &[StateId]) -> StateId {
        StateId::new(self.subsets.get_index_of(subset).unwrap_or_else(|| {
            self.entries += subset.len() + self.index.alphabet.len();
            self.subsets.insert_full(subset.into()).0
        }))
    }

    /// Adds every subset, smallest first, as textbooks list them.
    fn add_all_subsets(&mut self, budget: &Budget) -> Result<()> {
        let count = self.index.states.len();
        budget.built(1usize.checked_shl(count.min(64) as u32).unwrap_or(usize::MAX), CONSTRUCTION)?;
        self.id_of(&[]);
        let mut next = 0;
        while let Some(subset) = self.subsets.get_index(next).cloned() {
            for member in subset.last().map_or(0, |last| last.index() + 1)..count {
                self.id_of(&[&subset[..], &[StateId::new(member)]].concat());
            }
            budget.check()?;
            next += 1;
        }
        Ok(())
    }

    fn fill_table(&mut self, budget: &Budget) -> Result<Vec<Option<StateId>>> {
        let mut next = Vec::new();
        let (mut subset, mut target) = (Vec::new(), Vec::new());
        let mut row = 0;
        while let Some(members) = self.subsets.get_index(row) {
            subset.clear();
            subset.extend_from_slice(members);
            for column in self.index.columns() {
                self.stepper.follow(&subset, column, &mut target, |_| {});
                self.stepper.close(&mut target, |_| {});
                next.push(Some(self.id_of(&target)));
            }
            budget.built(self.subsets.len(), CONSTRUCTION)?;
            if self.entries > MOST_ENTRIES {
                let limit = grouped(MOST_ENTRIES);
                return Err(Error::limit(format!("{CONSTRUCTION} stopped at the limit of {limit} table entries")));
            }
            row += 1;
        }
        Ok(next)
    }

    fn states(&self, lettered: bool) -> Vec<State> {
        let mut names = Names::default();
        let state = |(position, subset): (usize, &[StateId])| State {
            accepting: any_accepting(self.index, subset),
            ..State::named(if lettered && !subset.is_empty() {
                Naming::Letters.nth(position)
            } else {
                names.fresh(set_name(subset.iter().map(|&member| self.index.state(member))))
            })
        };
        self.subsets.iter().map(|subset| &**subset).enumerate().map(state).collect()
    }

    /// Writes out the finished table row by row, in the order in which it was filled.
    fn explain(&mut self, dfa: &Dfa, which: Subsets, lettered: bool, steps: &mut Steps) {
        let Self { index, stepper, subsets, .. } = self;
        let has_epsilon = index.has_epsilon();
        if has_epsilon {
            stepper.explain_closures(steps);
        }
        let members = |id: StateId| index.set(&subsets[id.index()]);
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
            step.lit = subsets[dfa.start.index()].to_vec();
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
                let subset = &subsets[id.index()];
                for (column, to) in index.columns().zip(row()) {
                    let symbol = dfa.symbol(column as usize);
                    let (prompt, direct) =
                        (math!("δ′({}, {}) =", members(id), symbol), stepper.targets(subset, column));
                    let blank = ask_targets(index, prompt, subset, column, [&direct, &subsets[to.index()]]);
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
