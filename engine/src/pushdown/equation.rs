//! The δ equations of a pushdown automaton: `δ(q0, a, Z0) = {(q0, aZ0), (q1, ε)}`.

use indexmap::IndexMap;

use super::label::{spell_word, words_text};
use super::{Pda, StackMove};
use crate::machine::equation::Typed;
use crate::machine::{Swap, Transition, label};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::text::{Text, math};

/// In a file these could be taken for the notation's own signs, or for LaTeX.
const UNSAFE_SIGNS: &str = ",;\"\\(){}[]$=|`&";

/// `None` if it is not an equation with as many pushes in each move as it has pops.
pub fn parse(text: &str) -> Option<Typed<'_>> {
    crate::machine::equation::parse(text, |pops| (1..=2).contains(&pops).then_some(pops))
}

/// The moves that share a left side, in the order of the states.
pub fn groups(pda: &Pda) -> Vec<Vec<&Transition<StackMove>>> {
    let mut groups: IndexMap<_, Vec<_>> = IndexMap::new();
    for step in pda.moves() {
        groups
            .entry((step.from, &step.label.read, step.label.swaps.each_ref().map(|swap| &swap.pop)))
            .or_default()
            .push(step);
    }
    groups.sort_keys();
    groups.into_values().collect()
}

fn sides(pda: &Pda, group: &[&Transition<StackMove>]) -> (Text, Text) {
    let (first, name) = (group[0], |state| pda.state(state).text());
    let target =
        |step: &&Transition<StackMove>| math!("({}, {})", name(step.to), words_text(&pda.settings, &step.label, false));
    let left = math!(
        "δ({}, {}, {})",
        name(first.from),
        first.label.read.text(),
        words_text(&pda.settings, &first.label, true)
    );
    (left, if let [only] = group { target(only) } else { Text::set(group.iter().map(target)) })
}

/// The equation of moves that share a left side.
pub fn text(pda: &Pda, group: &[&Transition<StackMove>]) -> Text {
    let (left, right) = sides(pda, group);
    math!("{} = {}", left, right)
}

/// One move, which may not be the only one on its left side.
pub fn move_text(pda: &Pda, step: &Transition<StackMove>) -> Text {
    let (left, right) = sides(pda, &[step]);
    math!("{} ∋ {}", left, right)
}

/// Spells moves so that they read back, both in a file and in the document that they are from.
pub struct Speller<'a> {
    pda: &'a Pda,
    inputs: Alphabet,
    /// All symbols, and those that the reader of a file learns before it splits stack words.
    known: [Alphabet; 2],
}

impl<'a> Speller<'a> {
    pub fn new(pda: &'a Pda) -> Self {
        let (inputs, bottoms) = (pda.alphabet(), pda.settings.bottoms.iter().flatten());
        let popped = pda.moves().iter().flat_map(|step| step.label.swaps.iter()).filter(|swap| swap.pop.len() == 1);
        let learnt = popped.flat_map(|swap| &swap.pop).chain(bottoms).copied().chain(inputs.iter()).collect();
        Self { pda, known: [super::label::known_symbols(pda), learnt], inputs }
    }

    pub fn word(&self, word: &[Symbol], is_popped: bool) -> String {
        let spellings = self.known.each_ref().map(|known| spell_word(word, known, is_popped, UNSAFE_SIGNS));
        let could_be_word =
            is_popped && word.len() == 1 && word[0].as_char().is_none() && !super::label::is_indexed(word[0].as_str());
        match spellings {
            [one, other] if one == other && !could_be_word => one,
            _ => word.iter().map(|symbol| spelling::quote(symbol.as_str())).collect::<Vec<_>>().join(" "),
        }
    }

    /// The state, the input and each pop; and the next state and each push.
    pub fn fields(&self, step: &Transition<StackMove>) -> [Vec<String>; 2] {
        let name = |state| spelling::spell_name(&self.pda.state(state).name);
        let swaps = || step.label.swaps[..self.pda.stack_count()].iter();
        let (pop, push) = (|swap: &Swap| self.word(&swap.pop, true), |swap: &Swap| self.word(&swap.push, false));
        let left =
            [name(step.from), label::spell_read(&step.label.read, &self.inputs)].into_iter().chain(swaps().map(pop));
        [left.collect(), std::iter::once(name(step.to)).chain(swaps().map(push)).collect()]
    }

    pub fn equation(&self, group: &[&Transition<StackMove>]) -> String {
        let targets: Vec<String> = group.iter().map(|step| format!("({})", self.fields(step)[1].join(", "))).collect();
        let value = if let [only] = &targets[..] { only.clone() } else { format!("{{{}}}", targets.join(", ")) };
        format!("δ({}) = {value}", self.fields(group[0])[0].join(", "))
    }
}
