//! Searches the sentential forms of a grammar that is not context-free.
//!
//! In a non-contracting grammar no form longer than the word matters, so the search ends and its answer is exact. In
//! any other it may not end; the shortest forms go first, so that it finds every word in time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::chomsky::Type;
use super::{Grammar, Letter};
use crate::symbol::Symbol;
use crate::{Budget, Result};

/// Of all the forms that are kept. This bounds memory where forms are long.
const MOST_LETTERS: usize = 200_000_000;

/// Letters by number; the terminals come first.
type Form = Box<[u32]>;

#[derive(Debug)]
pub struct Rewriter {
    letters: IndexSet<Letter, FxBuildHasher>,
    terminals: u32,
    start: u32,
    rules: Vec<(Form, Form)>,
    /// The rules by the first letter of their left side.
    starting: FxHashMap<u32, Vec<usize>>,
    pub is_non_contracting: bool,
    /// The terminals of which no rule takes one away.
    lasting: Vec<bool>,
    /// Whether no rule changes the terminals before the first variable, and those after the last.
    keeps_ends: [bool; 2],
}

pub enum Outcome {
    /// Each step is the place in the form and the rule.
    Derived(Vec<(usize, usize)>),
    Exhausted,
    Stopped,
}

struct Forms {
    forms: IndexSet<Form, FxBuildHasher>,
    /// For each form but the first: the form, the place and the rule that made it.
    made: Vec<[u32; 3]>,
    is_exhausted: bool,
}

impl Rewriter {
    pub fn new(grammar: &Grammar) -> Self {
        let mut letters: IndexSet<Letter, _> = grammar.terminals().iter().map(Letter::Terminal).collect();
        let terminals = letters.len() as u32;
        let mut number =
            |side: &[Letter]| side.iter().map(|&letter| letters.insert_full(letter).0 as u32).collect::<Form>();
        let start = number(&[Letter::Variable(grammar.start)])[0];
        let rules: Vec<(Form, Form)> =
            grammar.rules.iter().map(|rule| (number(&rule.left), number(&rule.right))).collect();
        let (mut starting, mut lasting) = (FxHashMap::<u32, Vec<usize>>::default(), vec![true; terminals as usize]);
        let mut keeps_ends = [true; 2];
        for (at, (left, right)) in rules.iter().enumerate() {
            starting.entry(left[0]).or_default().push(at);
            let count = |side: &Form, letter: u32| side.iter().filter(|&&other| other == letter).count();
            left.iter()
                .filter(|&&letter| letter < terminals)
                .for_each(|&t| lasting[t as usize] &= count(left, t) <= count(right, t));
            let variables = || left.iter().map(|&letter| letter >= terminals);
            keeps_ends[0] &= right.starts_with(&left[..variables().position(|is| is).unwrap_or(0)]);
            keeps_ends[1] &= right.ends_with(&left[variables().rposition(|is| is).map_or(0, |at| at + 1)..]);
        }
        let is_non_contracting = grammar.chomsky_type().0 == Type::NonContracting;
        Self { letters, terminals, start, rules, starting, is_non_contracting, lasting, keeps_ends }
    }

    /// Looks at forms in the order of `rank`, which is `None` for a hopeless one, until `is_done` holds for the last.
    fn explore<R: Ord>(
        &self,
        most: usize,
        budget: &Budget,
        rank: impl Fn(&[u32]) -> Option<R>,
        mut is_done: impl FnMut(&[u32]) -> bool,
    ) -> Result<Forms> {
        let mut all =
            Forms { forms: [Form::from([self.start])].into_iter().collect(), made: Vec::new(), is_exhausted: false };
        let (mut queue, mut letters) = (BinaryHeap::from([Reverse((None, 0))]), 0);
        while let Some(Reverse((_, from))) = queue.pop() {
            budget.check()?;
            let form = all.forms[from].clone();
            for (at, letter) in form.iter().enumerate() {
                for &rule in self
                    .starting
                    .get(letter)
                    .into_iter()
                    .flatten()
                    .filter(|&&rule| form[at..].starts_with(&self.rules[rule].0))
                {
                    let (left, right) = &self.rules[rule];
                    let next: Form = [&form[..at], right, &form[at + left.len()..]].concat().into();
                    let Some(rank) = rank(&next).filter(|_| !all.forms.contains(&next)) else { continue };
                    if all.forms.len() > most || letters > MOST_LETTERS {
                        return Ok(all);
                    }
                    letters += next.len();
                    let (is_last, new) = (is_done(&next), all.forms.insert_full(next).0);
                    all.made.push([from, at, rule].map(|number| number as u32));
                    if is_last {
                        return Ok(all);
                    }
                    queue.push(Reverse((Some(rank), new)));
                }
            }
        }
        Ok(Forms { is_exhausted: true, ..all })
    }

    /// Looks for a derivation of `word` among `most` forms. Also returns how many it made.
    pub fn derive(&self, word: &[Symbol], most: usize, budget: &Budget) -> Result<(Outcome, usize)> {
        let number = |&symbol: &Symbol| Some(self.letters.get_index_of(&Letter::Terminal(symbol))? as u32);
        let Some(word) = word.iter().map(number).collect::<Option<Form>>() else { return Ok((Outcome::Exhausted, 0)) };
        let mut allowed = vec![0; self.terminals as usize];
        word.iter().for_each(|&letter| allowed[letter as usize] += 1);
        let rank = |form: &[u32]| {
            let mut left = allowed.clone();
            let mut lasting = form.iter().filter(|&&letter| self.lasting.get(letter as usize) == Some(&true));
            let has_too_many = lasting.any(|&letter| {
                left[letter as usize] -= 1;
                left[letter as usize] < 0
            });
            let front = form.iter().take_while(|&&letter| letter < self.terminals).count();
            let back = form.iter().rev().take_while(|&&letter| letter < self.terminals).count();
            let is_hopeless = has_too_many
                || self.is_non_contracting && form.len() > word.len()
                || self.keeps_ends[0] && !word.starts_with(&form[..front])
                || self.keeps_ends[1] && !word.ends_with(&form[form.len() - back..]);
            let matched = form.iter().zip(&word).take_while(|(a, b)| a == b).count();
            (!is_hopeless).then_some((form.len().max(word.len()), Reverse(matched)))
        };
        let all = self.explore(most, budget, rank, |form| *form == *word)?;
        let outcome = match all.forms.get_index_of(&word) {
            Some(last) => {
                let made = |form: usize| all.made.get(form.wrapping_sub(1));
                let back = std::iter::successors(made(last), |step| made(step[0] as usize));
                let steps: Vec<(usize, usize)> = back.map(|step| (step[1] as usize, step[2] as usize)).collect();
                Outcome::Derived(steps.into_iter().rev().collect())
            }
            None if all.is_exhausted => Outcome::Exhausted,
            None => Outcome::Stopped,
        };
        Ok((outcome, all.forms.len()))
    }

    /// The words among the `most` shortest forms, by length and then alphabetically; and whether there are no others.
    pub fn words(&self, most: usize, budget: &Budget) -> Result<(Vec<Vec<Symbol>>, bool)> {
        const LONGEST_FORM: usize = 200;
        let all = self.explore(most, budget, |form| Some(form.len()), |form| form.len() > LONGEST_FORM)?;
        let mut words: Vec<&Form> =
            all.forms.iter().filter(|form| form.iter().all(|&letter| letter < self.terminals)).collect();
        words.sort_by_key(|&word| (word.len(), word));
        let symbols = |word: &Form| word.iter().map(|&letter| self.letters[letter as usize].symbol()).collect();
        Ok((words.into_iter().map(symbols).collect(), all.is_exhausted))
    }
}
