//! The table-filling method: mark every pair of states that some word tells apart.
//!
//! Marks spread backwards along the moves, one round for each length of word, so each pair gets a shortest word.
//! Time and memory are O(k·n²), hence the limit.

use std::sync::Arc;

use super::dfa::Dfa;
use super::minimise::{Classes, first_classes, numbered};
use crate::machine::{Kind, StateId};
use crate::steps::{Blank, Steps};
use crate::symbol::Symbol;
use crate::text::{Text, grouped, math, prose};
use crate::{Budget, Error, Result};

const MOST_STATES: usize = 4000;
/// A larger triangle would not fit on a page.
const MOST_STATES_EXPLAINED: usize = 24;

/// The lower state first.
type Pair = (StateId, StateId);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    /// The states differ before any move is followed.
    AtOnce,
    /// This column leads them to a pair marked in the round before.
    Through(u32),
}

struct Triangle<'a> {
    dfa: &'a Dfa,
    marks: Vec<Mark>,
}

pub fn classes(dfa: &Dfa, kind: Kind, budget: &Budget, steps: &mut Steps) -> Result<Classes> {
    let count = dfa.states.len();
    if count > MOST_STATES {
        let (limit, count) = (grouped(MOST_STATES), grouped(count));
        return Err(Error::limit(format!(
            "the table method has a limit of {limit} states, and this machine has {count}; use the partition method"
        )));
    }
    if count > MOST_STATES_EXPLAINED {
        steps.cut();
    }
    let mut sources = vec![Vec::new(); dfa.next.len()];
    for from in dfa.ids() {
        for (column, to) in dfa.row(from).iter().enumerate() {
            if let Some(to) = to {
                sources[to.index() * dfa.width() + column].push(from);
            }
        }
    }
    let first = first_classes(dfa);
    let mut triangle = Triangle { dfa, marks: vec![Mark::None; count * count / 2] };
    let mut marked: Vec<Pair> = pairs(dfa).filter(|(p, q)| first[p.index()] != first[q.index()]).collect();
    for &pair in &marked {
        triangle.marks[cell(pair)] = Mark::AtOnce;
    }
    triangle.explain_start(kind, &marked, steps);
    while !marked.is_empty() {
        let mut next = Vec::new();
        for column in 0..dfa.width() {
            let into = |state: StateId| &sources[state.index() * dfa.width() + column];
            for &(r, s) in &marked {
                budget.check()?;
                for pair in into(r).iter().flat_map(|&p| into(s).iter().map(move |&q| ordered(p, q))) {
                    if triangle.marks[cell(pair)] == Mark::None {
                        triangle.marks[cell(pair)] = Mark::Through(column as u32);
                        next.push(pair);
                    }
                }
            }
        }
        if steps.wanted() {
            next.sort_unstable();
            next.iter().for_each(|&pair| triangle.explain_mark(pair, steps));
        }
        marked = next;
    }
    triangle.ask(steps);
    triangle.explain_end(steps);
    let equivalent = |p: StateId, q: StateId| p == q || triangle.marks[cell(ordered(p, q))] == Mark::None;
    Ok(numbered(dfa.ids().map(|state| dfa.ids().find(|&other| equivalent(other, state)))))
}

/// Any word that tells the states apart is right, and not only a shortest one.
fn judge(dfa: &Dfa, (p, q): Pair, is_marked: bool, typed: &str) -> Option<Text> {
    if typed == "≡" || typed == "=" && !dfa.alphabet.has("=") {
        return is_marked
            .then(|| prose!("Some word does tell them apart. Does a symbol take them to a pair that is marked?"));
    }
    let word = dfa.alphabet.read_word(typed);
    let Some(columns) = word.iter().map(|&symbol| dfa.alphabet.position(symbol)).collect::<Option<Vec<usize>>>() else {
        return Some(prose!("Give a word over {}, or =.", Text::set(dfa.alphabet.iter().map(Text::symbol))));
    };
    let run = |start: StateId| {
        let (mut state, mut outputs) = (Some(start), vec![dfa.state(start).output]);
        for &column in &columns {
            let Some(from) = state else { break };
            state = dfa.row(from)[column];
            outputs.extend(state.map(|to| dfa.output(from, column).or(dfa.state(to).output)));
        }
        (state.map(|state| dfa.state(state).accepting), outputs)
    };
    (run(p) == run(q))
        .then(|| prose!("{} gives the same from {} as from {}.", Text::word(&word), dfa.name(p), dfa.name(q)))
}

fn pairs(dfa: &Dfa) -> impl Iterator<Item = Pair> + use<> {
    let count = dfa.states.len();
    (0..count).flat_map(move |p| (p + 1..count).map(move |q| (StateId::new(p), StateId::new(q))))
}

fn ordered(p: StateId, q: StateId) -> Pair {
    (p.min(q), p.max(q))
}

fn cell((p, q): Pair) -> usize {
    q.index() * (q.index() - 1) / 2 + p.index()
}

impl Triangle<'_> {
    fn after(&self, (p, q): Pair, column: usize) -> Pair {
        (self.dfa.row(p)[column].unwrap_or(p), self.dfa.row(q)[column].unwrap_or(q))
    }

    /// A shortest word that tells a marked pair apart.
    fn witness(&self, mut pair: Pair) -> Text {
        let dfa = self.dfa;
        let mut word: Vec<Symbol> = Vec::new();
        while let Mark::Through(column) = self.marks[cell(pair)] {
            word.push(dfa.alphabet.symbols()[column as usize]);
            let (p, q) = self.after(pair, column as usize);
            pair = ordered(p, q);
        }
        let looks = |state: StateId| (dfa.state(state).accepting, dfa.state(state).output);
        if looks(pair.0) == looks(pair.1) {
            let does = |state: StateId, column: usize| (dfa.row(state)[column].is_some(), dfa.output(state, column));
            let column = (0..dfa.width()).find(|&column| does(pair.0, column) != does(pair.1, column));
            word.extend(column.map(|column| dfa.alphabet.symbols()[column]));
        }
        Text::word(&word)
    }

    fn text(&self, (p, q): Pair) -> Text {
        math!("({}, {})", self.dfa.name(p), self.dfa.name(q))
    }

    fn fill(&self, pair: Pair, steps: &mut Steps) {
        let unmarked = self.marks[cell(pair)] == Mark::None;
        steps.cells(pair.1.index() - 1, pair.0.index() + 1, || {
            vec![if unmarked { math!("≡") } else { self.witness(pair) }]
        });
    }

    fn explain_start(&self, kind: Kind, marked: &[Pair], steps: &mut Steps) {
        if !steps.wanted() {
            return;
        }
        let dfa = self.dfa;
        if dfa.states.len() > 1 {
            let names = dfa.ids().take(dfa.states.len() - 1).map(|state| dfa.name(state));
            steps.table(|| std::iter::once(Text::default()).chain(names).collect());
        }
        steps.say(|| prose!("The table has a cell for each pair of states. A pair is marked with a shortest word that tells its states apart."));
        for state in dfa.ids().skip(1) {
            steps.row(|| std::iter::once(dfa.name(state)).chain(vec![Text::default(); state.index()]).collect());
        }
        steps.step(|step| {
            step.say(match kind {
                Kind::Mealy => prose!("First mark each pair whose outputs differ on some symbol."),
                Kind::Moore => prose!("First mark each pair that differs in its output, or in which moves it has."),
                _ => prose!("First mark each pair of an accepting and a rejecting state, with {}.", Text::epsilon()),
            });
            step.lit = dfa.ids().filter(|&state| dfa.state(state).accepting).collect();
        });
        marked.iter().for_each(|&pair| self.fill(pair, steps));
    }

    fn explain_mark(&self, pair: Pair, steps: &mut Steps) {
        let Mark::Through(column) = self.marks[cell(pair)] else { return };
        steps.step(|step| {
            let (symbol, target) = (self.dfa.symbol(column as usize), self.text(self.after(pair, column as usize)));
            step.say(prose!(
                "On {}, {} moves to the marked pair {}: mark it with {}.",
                symbol,
                self.text(pair),
                target,
                self.witness(pair)
            ));
            step.lit = vec![pair.0, pair.1];
        });
        self.fill(pair, steps);
    }

    /// The order of the marks would give them away, so all cells are asked for before the first.
    fn ask(&self, steps: &mut Steps) {
        if !steps.wanted() {
            return;
        }
        let dfa = Arc::new(self.dfa.clone());
        let blank = |pair: Pair| {
            let (is_marked, dfa) = (self.marks[cell(pair)] != Mark::None, dfa.clone());
            let answer = if is_marked { self.witness(pair) } else { math!("≡") };
            Blank::judged(math!("{}:", self.text(pair)), answer, move |typed| judge(&dfa, pair, is_marked, typed))
                .in_cell(pair.1.index() - 1, pair.0.index() + 1)
                .about(&[pair.0, pair.1])
                .task(prose!("For each pair, give a word that tells its states apart, or = if there is none."))
        };
        steps.revise(|steps| steps[1].blanks = pairs(self.dfa).map(blank).collect());
    }

    fn explain_end(&self, steps: &mut Steps) {
        if !steps.wanted() {
            return;
        }
        let unmarked: Vec<Pair> = pairs(self.dfa).filter(|&pair| self.marks[cell(pair)] == Mark::None).collect();
        steps.step(|step| {
            if unmarked.is_empty() {
                step.say(prose!("Every pair is marked."));
                return;
            }
            step.say(prose!("No further pair moves to a marked one, so the unmarked pairs are equivalent:"));
            step.equation(Text::list(
                unmarked.iter().map(|&(p, q)| math!("{} ≡ {}", self.dfa.name(p), self.dfa.name(q))),
            ));
            step.lit = unmarked.iter().flat_map(|&(p, q)| [p, q]).collect();
        });
        unmarked.iter().for_each(|&pair| self.fill(pair, steps));
    }
}
