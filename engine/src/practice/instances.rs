//! Draws small machines and grammars by chance, and keeps those that make a good exercise.

use super::{Instance, Topic};
use crate::content::Content;
use crate::document::{Class, Parts, PlainMove};
use crate::grammar::{Grammar, Letter, Rule};
use crate::machine::{Naming, Read, State, StateId};
use crate::random::Random;
use crate::run::Verdict;
use crate::symbol::Symbol;
use crate::{Budget, Document, Kind, Result};

const VARIABLES: [&str; 5] = ["S", "A", "B", "C", "D"];

/// `None` if what was drawn is too dull, or too much work.
pub fn attempt(topic: Topic, random: &mut Random, budget: &Budget) -> Result<Option<Instance>> {
    let document = match topic {
        Topic::EpsilonRemoval => machine(Kind::Finite, 4, &[0, 0, 1, 1], 2 + random.below(2), random),
        Topic::Subsets => machine(Kind::Finite, 3, &[0, 1, 1, 2], 0, random),
        Topic::Partition => machine(Kind::Finite, 6, &[1], 0, random),
        Topic::PairTable => machine(Kind::Finite, 5, &[1], 0, random),
        Topic::MealyToMoore => machine(Kind::Mealy, 3, &[1], 0, random),
        Topic::Elimination | Topic::Arden => machine(Kind::Finite, 3, &[0, 1, 1, 1], 0, random),
        Topic::Simplification => grammar(4, &["", "V", "t", "tV", "Vt", "VV", "tVt", "tVV"], random),
        Topic::Cyk => grammar(3, &["t", "VV", "VV"], random),
    };
    let is_tidy = |problem: &crate::document::Problem| problem.severity == crate::document::Severity::Remark;
    let review = document.review();
    if document.alphabet().len() < 2 || topic != Topic::Simplification && !review.problems.iter().all(is_tidy) {
        return Ok(None);
    }
    let (result, mut word) = (topic.apply(&document, false, budget)?.document, Vec::new());
    let (states, fewer) = (result.states().len(), document.states().len().saturating_sub(result.states().len()));
    let is_good = match topic {
        Topic::EpsilonRemoval => {
            document.moves(false).iter().filter(|step| step.read == Read::Epsilon).count() > 1
                && (8..=14).contains(&result.move_count())
        }
        Topic::Subsets => review.class == Class::Nfa && (4..=6).contains(&states),
        Topic::Partition => (2..=3).contains(&fewer),
        Topic::PairTable => (1..=2).contains(&fewer),
        Topic::MealyToMoore => (5..=6).contains(&states),
        Topic::Elimination | Topic::Arden => (11..=20).contains(&result.text().chars().count()),
        Topic::Simplification => {
            has_all_faults(&document.grammar()?) && (4..=9).contains(&result.grammar()?.rules.len())
        }
        Topic::Cyk => {
            word = (0..5).map(|_| Symbol::new(random.pick(&["a", "b"]))).collect();
            let is_derived = document.runner()?.run(&word, budget)?.verdict == Verdict::Accept;
            document.grammar()?.rules.len() > 5
                && word.windows(2).any(|pair| pair[0] != pair[1])
                && (is_derived || random.below(12) == 0)
        }
    };
    Ok(is_good.then_some(Instance { document, word }))
}

/// Each state has, for each symbol, a number of moves that is picked from `counts`.
fn machine(kind: Kind, size: usize, counts: &[usize], epsilon_moves: usize, random: &mut Random) -> Document {
    let mut moves = Vec::new();
    for (from, symbol) in (0..size).flat_map(|from| ["a", "b"].map(|symbol| (from, Symbol::new(symbol)))) {
        for _ in 0..random.pick(counts) {
            let output = kind.has_output().then(|| Symbol::new(random.pick(&["0", "1"])));
            moves.push(PlainMove::new(
                StateId::new(from),
                StateId::new(random.below(size)),
                Read::Symbol(symbol),
                output,
            ));
        }
    }
    for _ in 0..epsilon_moves {
        let from = random.below(size);
        moves.push(PlainMove::new(
            StateId::new(from),
            StateId::new((from + 1 + random.below(size - 1)) % size),
            Read::Epsilon,
            None,
        ));
    }
    let state = |at: usize| State {
        accepting: !kind.has_output() && (at + 1 == size || random.below(5) == 0),
        ..State::named(Naming::Letters.nth(at))
    };
    Parts { states: (0..size).map(state).collect(), start: Some(StateId::new(0)), moves, ..Parts::default() }
        .into_document(kind)
}

/// In `shapes`, `V` is any variable and `t` any terminal.
fn grammar(size: usize, shapes: &[&str], random: &mut Random) -> Document {
    let mut rules = Vec::new();
    for variable in &VARIABLES[..size] {
        for _ in 0..2 + random.below(2) {
            let right = random.pick(shapes).chars().map(|sort| match sort {
                'V' => Letter::Variable(Symbol::new(random.pick(&VARIABLES[..size]))),
                _ => Letter::Terminal(Symbol::new(random.pick(&["a", "b"]))),
            });
            let rule = Rule { left: vec![Letter::Variable(Symbol::new(variable))], right: right.collect() };
            rules.extend((rule.left != rule.right && !rules.contains(&rule)).then_some(rule));
        }
    }
    let grammar = Grammar { start: Symbol::new(VARIABLES[0]), rules };
    Document::holding(Content::of_grammar(&grammar, &grammar.terminals()))
}

/// Whether each stage of the simplification has something to remove.
fn has_all_faults(grammar: &Grammar) -> bool {
    let (nullable, count) = (grammar.nullable(), grammar.variables().len());
    (1..=2).contains(&nullable.len())
        && !nullable.contains_key(&grammar.start)
        && grammar.grouped().len() == count
        && grammar.rules.iter().any(|rule| matches!(rule.right[..], [Letter::Variable(_)]))
        && grammar.generating().len().min(grammar.reachable().len()) < count
}
