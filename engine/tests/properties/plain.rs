//! Machines as the textbook defines them, with the slowest and plainest way to run them.

use std::collections::BTreeSet;

use deltapad_engine::diagram::Point;
use deltapad_engine::operation::{self, Options, Outcome};
use deltapad_engine::run::{Run, Verdict};
use deltapad_engine::{Budget, Document, EdgeId, Kind, StateId};
use proptest::prelude::*;

/// A language, as the test for being in it.
pub type Definition<'a> = &'a dyn Fn(&str) -> bool;

/// Every word over {a, b} of up to `longest` symbols, the shortest first and then in alphabetical order.
pub fn words(longest: usize) -> Vec<String> {
    let spell =
        |length: usize, bits: u32| (0..length).rev().map(|bit| if bits >> bit & 1 == 0 { 'a' } else { 'b' }).collect();
    (0..=longest).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

fn with_states(kind: Kind, count: usize) -> Document {
    let mut document = Document::new(kind);
    (0..count).for_each(|at| _ = document.add_state(Point::new(at as f64 * 150.0, 0.0)));
    document.add_symbols("a, b").expect("a list of symbols");
    document
}

fn add(document: &mut Document, from: usize, to: usize, label: &str) {
    document.add_moves(EdgeId { from: StateId::new(from), to: StateId::new(to) }, label).expect("a label");
}

/// An ε-NFA whose moves read words. State 0 is the start.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub accepting: Vec<bool>,
    pub moves: Vec<(usize, &'static str, usize)>,
}

pub fn nfa() -> impl Strategy<Value = Nfa> {
    (1..=5usize).prop_flat_map(|states| {
        let read = prop::sample::select(vec!["a", "a", "a", "b", "b", "b", "", "", "ab"]);
        let moves = prop::collection::vec((0..states, read, 0..states), 0..=3 * states);
        (prop::collection::vec(prop::bool::weighted(0.4), states), moves)
            .prop_map(|(accepting, moves)| Nfa { accepting, moves })
    })
}

impl Nfa {
    /// Whether some path from the start spells `word` and ends in an accepting state.
    pub fn accepts(&self, word: &str) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![(0, word)]);
        while let Some((state, rest)) = pending.pop() {
            if seen.insert((state, rest)) {
                let moves = self.moves.iter().filter(|step| step.0 == state);
                pending.extend(moves.filter_map(|&(_, read, to)| Some((to, rest.strip_prefix(read)?))));
            }
        }
        seen.iter().any(|&(state, rest)| rest.is_empty() && self.accepting[state])
    }

    pub fn document(&self) -> Document {
        let mut document = with_states(Kind::Finite, self.accepting.len());
        self.accepting
            .iter()
            .enumerate()
            .for_each(|(at, &accepting)| document.set_accepting(StateId::new(at), accepting));
        self.moves.iter().for_each(|&(from, read, to)| add(&mut document, from, to, read));
        document
    }
}

/// A complete DFA over {a, b}. State 0 is the start.
#[derive(Clone, Debug)]
pub struct Dfa(pub Vec<(bool, [usize; 2])>);

pub fn dfa() -> impl Strategy<Value = Dfa> {
    (1..=7usize)
        .prop_flat_map(|states| prop::collection::vec((any::<bool>(), [0..states, 0..states]), states).prop_map(Dfa))
}

impl Dfa {
    pub fn nfa(&self) -> Nfa {
        let moves = self.0.iter().enumerate().flat_map(|(from, row)| [(from, "a", row.1[0]), (from, "b", row.1[1])]);
        Nfa { accepting: self.0.iter().map(|row| row.0).collect(), moves: moves.collect() }
    }

    /// The number of Myhill–Nerode classes. Words shorter than the number of states reach and separate them all.
    pub fn classes(&self) -> usize {
        let after = |state: usize, word: &str| {
            word.bytes().fold(state, |state, symbol| self.0[state].1[usize::from(symbol - b'a')])
        };
        let words = words(self.0.len() - 1);
        let reached: BTreeSet<usize> = words.iter().map(|word| after(0, word)).collect();
        let future = |&state: &usize| words.iter().map(|word| self.0[after(state, word)].0).collect::<Vec<bool>>();
        reached.iter().map(future).collect::<BTreeSet<_>>().len()
    }
}

/// A target and a Mealy output, unless the move is missing.
type Move = Option<(usize, u8)>;

/// For each state: its Moore output, and its moves on `a` and on `b`.
#[derive(Clone, Debug)]
pub struct Transducer(pub Vec<(u8, [Move; 2])>);

pub fn transducer() -> impl Strategy<Value = Transducer> {
    (1..=5usize).prop_flat_map(|states| {
        let step = || prop::option::weighted(0.9, (0..states, 0..2u8));
        prop::collection::vec((0..2u8, [step(), step()]), states).prop_map(Transducer)
    })
}

impl Transducer {
    /// What is written, and whether the whole word is read.
    pub fn output(&self, kind: Kind, word: &str) -> (String, bool) {
        let (mut state, mut output) = (0, if kind == Kind::Moore { self.0[0].0.to_string() } else { String::new() });
        for symbol in word.bytes() {
            let Some((to, written)) = self.0[state].1[usize::from(symbol - b'a')] else { return (output, false) };
            output += &if kind == Kind::Moore { self.0[to].0 } else { written }.to_string();
            state = to;
        }
        (output, true)
    }

    pub fn document(&self, kind: Kind) -> Document {
        let mut document = with_states(kind, self.0.len());
        for (from, (output, steps)) in self.0.iter().enumerate() {
            document.set_output(StateId::new(from), &output.to_string());
            for (read, &(to, written)) in
                ["a", "b"].iter().zip(steps).filter_map(|(read, step)| Some((read, step.as_ref()?)))
            {
                add(
                    &mut document,
                    from,
                    to,
                    &if kind == Kind::Mealy { format!("{read}/{written}") } else { (*read).to_owned() },
                );
            }
        }
        document
    }
}

pub fn runs(document: &Document, words: &[String]) -> Vec<Run> {
    let runner = document.runner().expect("it has a start");
    words
        .iter()
        .map(|word| runner.run(&runner.alphabet().read_word(word), &Budget::default()).expect("it runs"))
        .collect()
}

/// Those of `words` that the engine accepts.
pub fn language<'a>(document: &Document, words: &'a [String]) -> Vec<&'a str> {
    words
        .iter()
        .zip(runs(document, words))
        .filter(|(_, run)| run.verdict == Verdict::Accept)
        .map(|(word, _)| word.as_str())
        .collect()
}

/// Those of `words` for which `is_in` holds.
pub fn those(words: &[String], is_in: impl Fn(&str) -> bool) -> Vec<&str> {
    words.iter().map(String::as_str).filter(|word| is_in(word)).collect()
}

/// `how` is an operation, perhaps followed by a space and a method.
pub fn apply(how: &str, inputs: &[&Document], adjust: impl FnOnce(&mut Options)) -> Outcome {
    let (name, method) = how.split_once(' ').map_or((how, None), |(name, method)| (name, Some(method.to_owned())));
    let mut options = Options::default();
    options.method = method;
    adjust(&mut options);
    operation::find(name)
        .and_then(|operation| operation.apply(inputs, &options, &Budget::default()))
        .unwrap_or_else(|error| panic!("{how}: {error}"))
}

pub fn convert(how: &str, input: &Document) -> Document {
    apply(how, &[input], |_| {}).document
}
