//! From an automaton to an expression by the table of R(i, j, k). It makes n³ expressions, hence the limit.

use super::Regex;
use super::ask::ask;
use super::eliminate::Graph;
use super::simplify::{Simplifier, equality};
use crate::finite::{Automaton, trim::useful_part};
use crate::machine::StateId;
use crate::steps::Steps;
use crate::text::{Text, math, prose};
use crate::{Budget, Error, Result};

const MOST_STATES: usize = 60;

/// States are numbered from 1.
fn entry(i: usize, j: usize, k: usize) -> Text {
    math!(&format!("R({}, {}, {k})", i + 1, j + 1))
}

fn write_table(table: &[Vec<Regex>], steps: &mut Steps) {
    let number = |state: usize| math!(&(state + 1).to_string());
    steps.table(|| std::iter::once(math!("i \\ j")).chain((0..table.len()).map(number)).collect());
    for (i, row) in table.iter().enumerate() {
        steps.row(|| std::iter::once(number(i)).chain(row.iter().map(Regex::text)).collect());
    }
}

pub fn kleene(machine: &Automaton, budget: &Budget, steps: &mut Steps) -> Result<Regex> {
    let machine = useful_part(machine, steps)?;
    let count = machine.states.len();
    if count > MOST_STATES {
        return Err(Error::limit(format!(
            "the R(i,j,k) table has a limit of {MOST_STATES} states, and this machine has {count}; use state elimination"
        )));
    }
    let (graph, mut simplifier) = (Graph::of(&machine)?, Simplifier::new(budget));
    let direct = |i: usize, j: usize| {
        Regex::union((i == j).then(Regex::epsilon).into_iter().chain(graph.edges.get(&(i, j)).cloned()))
    };
    let row = |i: usize| (0..count).map(|j| simplifier.simplified(direct(i, j))).collect::<Result<Vec<Regex>>>();
    let mut table = (0..count).map(row).collect::<Result<Vec<_>>>()?;
    steps.start_from("The direct moves, k = 0", &machine);
    steps.step(|step| {
        let numbers = Text::list((0..count).map(|state| prose!("{} as {}", graph.name(state), Text::plain(state + 1))));
        step.say(prose!("Number the states: {}.", numbers));
        let (general, from, to, through) = (math!("R(i, j, k)"), math!("i"), math!("j"), math!("k"));
        step.say(prose!(
            "{} matches the words that lead from {} to {} through no state above {}.",
            general,
            from,
            to,
            through
        ));
        let task = prose!("Number the states: {}. Which words lead from one to another in at most one move?", numbers);
        for (i, j) in (0..count.min(8)).flat_map(|i| (0..count).map(move |j| (i, j))) {
            step.ask(
                ask(math!("{} =", entry(i, j, 0)), table[i][j].text(), &table[i][j])
                    .in_cell(i, j + 1)
                    .task(task.clone()),
            );
        }
        step.equation(math!("R(i, j, k) = R(i, j, k−1) + R(i, k, k−1) R(k, k, k−1)* R(k, j, k−1)"));
    });
    write_table(&table, steps);
    let accepting: Vec<usize> = (0..count).filter(|&state| machine.states[state].accepting).collect();
    for k in 0..count {
        let (before, is_last) = (table.clone(), k + 1 == count);
        if steps.wanted() {
            steps.start_from(&format!("Through state {0}, k = {0}", k + 1), &machine);
        }
        steps.say(|| {
            prose!(if is_last {
                "Only the entries from the start to an accepting state are needed now."
            } else {
                "An entry with no way through this state stays as it is."
            })
        });
        let is_wanted = |&(i, j): &(usize, usize)| match is_last {
            true => i == graph.start && accepting.contains(&j),
            false => !before[i][k].is_empty() && !before[k][j].is_empty(),
        };
        for (i, j) in (0..count).flat_map(|i| (0..count).map(move |j| (i, j))).filter(is_wanted) {
            budget.check()?;
            let raw = Regex::union([
                before[i][j].clone(),
                Regex::concat([before[i][k].clone(), before[k][k].star(), before[k][j].clone()]),
            ]);
            table[i][j] = simplifier.simplified(raw.clone())?;
            steps.step(|step| {
                let parts = [(i, j), (i, k), (k, k), (k, j)]
                    .map(|(i, j)| math!("{} = {}", entry(i, j, k), before[i][j].text()));
                step.ask(
                    ask(math!("{} =", entry(i, j, k + 1)), table[i][j].text(), &table[i][j])
                        .task(prose!("Use {}.", Text::list(parts))),
                );
                step.equation(math!("{} = {}", entry(i, j, k + 1), equality(&raw, &table[i][j]))).lit =
                    [i, k, j].map(StateId::new).to_vec()
            });
        }
        if !is_last {
            write_table(&table, steps);
        }
    }
    let raw = Regex::union(accepting.iter().map(|&j| table[graph.start][j].clone()));
    let regex = simplifier.simplified(raw.clone())?;
    steps.conclude(|step| {
        let entries = Text::join(accepting.iter().map(|&j| entry(graph.start, j, count)), &math!(" + "));
        step.say(prose!("The language is their union:"));
        step.equation(Text::join(
            [math!("L"), entries, equality(&raw, &regex)].into_iter().filter(|side| !side.is_empty()),
            &math!(" = "),
        ));
    });
    Ok(regex)
}
