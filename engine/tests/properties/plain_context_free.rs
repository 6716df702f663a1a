//! Grammars and pushdown automata as the textbook defines them. Capitals are variables, or stack symbols.

use std::collections::{BTreeMap, BTreeSet};

use deltapad_engine::Document;
use deltapad_engine::format::{self, Format, Options};
use proptest::prelude::*;
use serde_json::Value;

fn word_over(letters: &'static str, lengths: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(letters.chars().collect::<Vec<_>>()), lengths)
        .prop_map(String::from_iter)
}

fn or_epsilon(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

pub fn read(text: &str) -> Document {
    format::read_text(text).unwrap_or_else(|error| panic!("{error}\n{text}")).document
}

/// Left and right sides. The start is S.
#[derive(Clone, Debug)]
pub struct Grammar(pub BTreeSet<(String, String)>);

pub fn context_free() -> impl Strategy<Value = Grammar> {
    let rule = (word_over("SSAB", 1..=1), word_over("aabbSAB", 0..=3));
    prop::collection::btree_set(rule, 1..=7).prop_map(Grammar)
}

/// Some left side has two symbols. Unless it `may_contract`, no rule makes a form shorter.
pub fn with_context(may_contract: bool) -> impl Strategy<Value = Grammar> {
    let left = prop::sample::select(vec!["AB", "BA", "aA", "Ab", "bB", "AA", "SA"]).prop_map(str::to_owned);
    let long = prop::collection::btree_set((left, word_over("abAB", if may_contract { 0..=3 } else { 2..=3 })), 1..=3);
    let short = prop::collection::btree_set((word_over("SSAB", 1..=1), word_over("abSAAB", 1..=3)), 2..=5);
    (long, short).prop_map(|(long, short)| Grammar(&long | &short))
}

impl Grammar {
    pub fn document(&self) -> Document {
        let spaced = |side: &str| side.chars().map(String::from).collect::<Vec<_>>().join(" ");
        let rules: String =
            self.0.iter().map(|(left, right)| format!("{} -> {}\n", spaced(left), or_epsilon(right))).collect();
        read(&format!("alphabet: a, b\nS -> ∅\n{rules}"))
    }

    /// For each word of up to `longest` symbols, how many parse trees it has, counted up to 2.
    pub fn trees(&self, longest: usize) -> BTreeMap<String, u8> {
        let mut known: BTreeMap<String, BTreeMap<String, u8>> = BTreeMap::new();
        loop {
            let mut next: BTreeMap<String, BTreeMap<String, u8>> = BTreeMap::new();
            for (left, right) in &self.0 {
                let mut fronts = BTreeMap::from([(String::new(), 1)]);
                for letter in right.chars().map(String::from) {
                    let backs = if letter.contains(['a', 'b']) {
                        [(letter, 1)].into()
                    } else {
                        known.get(&letter).cloned().unwrap_or_default()
                    };
                    let pairs = std::mem::take(&mut fronts)
                        .into_iter()
                        .flat_map(|front| backs.iter().map(move |back| (front.clone(), back)));
                    for ((front, m), (back, n)) in
                        pairs.filter(|((front, _), (back, _))| front.len() + back.len() <= longest)
                    {
                        add(&mut fronts, front + back, m * n);
                    }
                }
                fronts.into_iter().for_each(|(word, count)| add(next.entry(left.clone()).or_default(), word, count));
            }
            if next == known {
                return known.remove("S").unwrap_or_default();
            }
            known = next;
        }
    }

    /// The forms that one step leads to.
    pub fn after(&self, form: &str) -> Vec<String> {
        let places = |(left, right): &(String, String)| {
            (0..form.len())
                .filter_map(|at| Some(format!("{}{right}{}", &form[..at], form[at..].strip_prefix(left)?)))
                .collect::<Vec<_>>()
        };
        self.0.iter().flat_map(places).collect()
    }

    /// All that is derived through forms of up to `longest` symbols.
    pub fn forms(&self, longest: usize) -> BTreeSet<String> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec!["S".to_owned()]);
        while let Some(form) = pending.pop() {
            if form.len() <= longest && seen.insert(form.clone()) {
                pending.extend(self.after(&form));
            }
        }
        seen
    }
}

fn add(counts: &mut BTreeMap<String, u8>, word: String, more: u8) {
    let count = counts.entry(word).or_default();
    *count = (*count + more).min(2);
}

/// A grammar as the engine's JSON gives it.
pub struct Rules {
    pub start: String,
    pub variables: Vec<String>,
    pub rules: Vec<(String, Vec<String>)>,
}

impl Rules {
    pub fn of(document: &Document) -> Self {
        let json: Value =
            serde_json::from_slice(&format::write(document, Format::Json, &Options::default()).expect("JSON"))
                .expect("JSON");
        let text = |value: &Value| value.as_str().expect("a string").to_owned();
        let list = |value: &Value| value.as_array().expect("a list").iter().map(text).collect::<Vec<_>>();
        let rules =
            json["rules"].as_array().expect("a list").iter().map(|rule| (text(&rule["left"][0]), list(&rule["right"])));
        Self { start: text(&json["start"]), variables: list(&json["variables"]), rules: rules.collect() }
    }

    /// `V` for each variable of a right side, and `t` for each terminal.
    pub fn shape(&self, right: &[String]) -> String {
        right.iter().map(|symbol| if self.variables.contains(symbol) { 'V' } else { 't' }).collect()
    }

    /// The least set of variables that has a variable whenever `is_enough` holds for one of its right sides.
    pub fn least(&self, is_enough: impl Fn(&[String], &BTreeSet<&String>) -> bool) -> BTreeSet<&String> {
        self.rules.iter().fold(BTreeSet::new(), |known, _| {
            self.rules.iter().filter(|rule| is_enough(&rule.1, &known)).map(|rule| &rule.0).collect()
        })
    }

    /// What `from` leads to in one or more steps, where a rule leads to the symbols that `next` picks.
    pub fn reach<'a>(&'a self, from: &String, next: impl Fn(&'a [String]) -> &'a [String]) -> BTreeSet<&'a String> {
        self.variables.iter().fold(BTreeSet::new(), |known, _| {
            self.rules
                .iter()
                .filter(|rule| rule.0 == *from || known.contains(&rule.0))
                .flat_map(|rule| next(&rule.1))
                .collect()
        })
    }
}

/// A state, what is read, what is popped and pushed on each stack, and the next state.
type Move = (usize, String, Vec<(String, String)>, usize);
/// A state, the rest of the word, and the stacks.
pub type Description = (usize, String, Vec<String>);

#[derive(Clone, Debug)]
pub struct Pda {
    pub moves: Vec<Move>,
    pub bottoms: Vec<String>,
    /// `None` if it accepts by empty stack.
    pub accepting: Option<usize>,
}

pub fn pda(stacks: usize) -> impl Strategy<Value = Pda> {
    let pop = prop::sample::select(vec!["", "", "X", "X", "Z", "Z", "Z", "XZ"]).prop_map(str::to_owned);
    let push = prop_oneof![6 => word_over("XXZ", 0..=2), 3 => Just(String::new()), 1 => word_over("XZ", 3..=5)];
    let read = prop::sample::select(vec!["a", "a", "a", "b", "b", "b", "", "", "ab"]).prop_map(str::to_owned);
    let state = || prop::sample::select(vec![0, 0, 0, 1, 1, 2]);
    let moves = prop::collection::vec((state(), read, prop::collection::vec((pop, push), stacks), state()), 2..=8);
    let bottoms = prop::collection::vec(prop::sample::select(vec!["Z", "Z", "Z", ""]).prop_map(str::to_owned), stacks);
    (moves, bottoms, prop::option::of(0..3usize)).prop_map(|(moves, bottoms, accepting)| Pda {
        moves,
        bottoms,
        accepting,
    })
}

impl Pda {
    pub fn document(&self) -> Document {
        let list = |words: &mut dyn Iterator<Item = &String>| {
            words.map(|word| or_epsilon(word)).collect::<Vec<_>>().join(", ")
        };
        let equation = |(from, read, swaps, to): &Move| {
            let (pops, pushes) =
                (list(&mut swaps.iter().map(|swap| &swap.0)), list(&mut swaps.iter().map(|swap| &swap.1)));
            format!("δ(q{from}, {}, {}) = (q{to}, {pushes})\n", or_epsilon(read), pops.replace("XZ", "X Z"))
        };
        let accepts = self.accepting.map_or("accept by: empty stack".to_owned(), |state| format!("final: q{state}"));
        let moves: String = self.moves.iter().map(equation).collect();
        read(&format!("alphabet: a, b\nstart: q0\n{accepts}\nstack: {}\n{moves}", list(&mut self.bottoms.iter())))
    }

    pub fn first(&self, word: &str) -> Description {
        (0, word.to_owned(), self.bottoms.clone())
    }

    pub fn after(&self, (state, rest, stacks): &Description) -> Vec<Description> {
        let step = |(_, read, swaps, to): &Move| {
            let stacks = swaps
                .iter()
                .zip(stacks)
                .map(|((pop, push), stack)| Some(format!("{push}{}", stack.strip_prefix(pop)?)));
            Some((*to, rest.strip_prefix(read)?.to_owned(), stacks.collect::<Option<_>>()?))
        };
        self.moves.iter().filter(|step| step.0 == *state).filter_map(step).collect()
    }

    pub fn is_accepting(&self, (state, rest, stacks): &Description) -> bool {
        rest.is_empty() && self.accepting.map_or(stacks.concat().is_empty(), |accepting| *state == accepting)
    }

    /// The fewest moves that accept `word` while the stacks hold at most `tallest` symbols in all.
    pub fn shortest_run(&self, word: &str, tallest: usize) -> Option<usize> {
        let (mut seen, mut now) = (BTreeSet::new(), vec![self.first(word)]);
        (0..).find_map(|moves| {
            let answer = if now.is_empty() {
                Some(None)
            } else {
                now.iter().any(|now| self.is_accepting(now)).then_some(Some(moves))
            };
            now = now
                .iter()
                .flat_map(|now| self.after(now))
                .filter(|next| next.2.concat().len() <= tallest && seen.insert(next.clone()))
                .collect();
            answer
        })?
    }
}
