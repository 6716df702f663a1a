//! The automata for patterns in words and for remainders.

use std::collections::BTreeSet;

use super::Values;
use crate::Result;
use crate::content::Content;
use crate::finite::complete::without_traps;
use crate::finite::dfa::Dfa;
use crate::finite::minimise::{Equivalence, minimise};
use crate::finite::{Automaton, FiniteMove};
use crate::machine::names::Names;
use crate::machine::{Machine, Naming, Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol, joined};

/// Of a modulus or a place, and of the symbols of all words together.
const LARGEST: usize = 5_000;

/// The complete DFA on `states`, starting at the first, whose moves `next` gives by state and column.
fn dfa(
    alphabet: &Alphabet,
    states: impl Iterator<Item = (String, bool)>,
    next: impl Fn(usize, usize) -> usize,
) -> Automaton {
    let mut names = Names::default();
    let states: Vec<State> =
        states.map(|(name, accepting)| State { accepting, ..State::named(names.fresh(name)) }).collect();
    let next = (0..states.len() * alphabet.len())
        .map(|cell| Some(StateId::new(next(cell / alphabet.len(), cell % alphabet.len()))))
        .collect();
    Dfa { alphabet: alphabet.clone(), states: states.into(), start: StateId::new(0), next, outputs: Vec::new() }
        .to_machine()
}

/// The beginnings of `words`, the shortest first.
fn prefixes(values: &Values<'_>, at: usize, words: &[Vec<Symbol>]) -> Result<indexmap::IndexSet<Vec<Symbol>>> {
    if words.iter().map(Vec::len).sum::<usize>() > LARGEST {
        return Err(values.error(at, format_args!("there is a limit of {LARGEST} symbols")));
    }
    let all: BTreeSet<(usize, &[Symbol])> =
        words.iter().flat_map(|word| (0..=word.len()).map(|length| (length, &word[..length]))).collect();
    Ok(all.into_iter().map(|(_, prefix)| prefix.to_vec()).collect())
}

/// Aho and Corasick's automaton: for each prefix, its moves to the longest prefix that has just been read, and whether
/// one of `words` has just been.
fn matcher(
    prefixes: &indexmap::IndexSet<Vec<Symbol>>,
    words: &[Vec<Symbol>],
    alphabet: &Alphabet,
) -> (Vec<Vec<usize>>, Vec<bool>) {
    let (mut next, mut accepting): (Vec<Vec<usize>>, Vec<bool>) = (Vec::new(), Vec::new());
    let mut fallback = vec![0; prefixes.len()];
    for (state, prefix) in prefixes.iter().enumerate() {
        let mut row = if state == 0 { vec![0; alphabet.len()] } else { next[fallback[state]].clone() };
        for (column, symbol) in alphabet.iter().enumerate() {
            if let Some(longer) = prefixes.get_index_of(&[&prefix[..], &[symbol]].concat()) {
                fallback[longer] = std::mem::replace(&mut row[column], longer);
            }
        }
        accepting.push(words.contains(prefix) || state > 0 && accepting[fallback[state]]);
        next.push(row);
    }
    (next, accepting)
}

fn numbered(accepting: impl IntoIterator<Item = bool>) -> impl Iterator<Item = (String, bool)> {
    accepting.into_iter().enumerate().map(|(at, accepting)| (Naming::Numbered.nth(at).to_string(), accepting))
}

pub fn starts_with(values: &Values<'_>) -> Result<Content> {
    let alphabet = values.alphabet(0)?;
    let word = values.word(1, &alphabet)?;
    let end = prefixes(values, 1, std::slice::from_ref(&word))?.len() - 1;
    let trap = (end > 0 && alphabet.len() > 1).then(|| ("trap".to_owned(), false));
    let next = |state: usize, column: usize| match word.get(state) {
        None => state,
        Some(&wanted) if wanted == alphabet.symbols()[column] => state + 1,
        Some(_) => end + 1,
    };
    Ok(Content::Finite(dfa(&alphabet, numbered((0..=end).map(|state| state == end)).chain(trap), next)))
}

fn search(values: &Values<'_>, stays_found: bool) -> Result<Content> {
    let alphabet = values.alphabet(0)?;
    let words = [values.word(1, &alphabet)?];
    let (next, accepting) = matcher(&prefixes(values, 1, &words)?, &words, &alphabet);
    let step = |state: usize, column: usize| if stays_found && accepting[state] { state } else { next[state][column] };
    Ok(Content::Finite(dfa(&alphabet, numbered(accepting.clone()), step)))
}

pub fn ends_with(values: &Values<'_>) -> Result<Content> {
    search(values, false)
}

pub fn contains(values: &Values<'_>) -> Result<Content> {
    search(values, true)
}

pub fn keywords(values: &Values<'_>) -> Result<Content> {
    let alphabet = values.alphabet(0)?;
    let words = values
        .items(1)?
        .into_iter()
        .map(|item| values.within(1, alphabet.read_word(item), &alphabet))
        .collect::<Result<Vec<_>>>()?;
    let prefixes = prefixes(values, 1, &words)?;
    let (next, accepting) = matcher(&prefixes, &words, &alphabet);
    let names = prefixes.iter().map(|prefix| if prefix.is_empty() { "ε".to_owned() } else { joined(prefix) });
    let full = dfa(&alphabet, names.zip(accepting), |state, column| next[state][column]);
    // Over a large alphabet most moves go back to the start, and read better as `other`.
    let shortened = |step: &Transition<FiniteMove>| {
        let is_usual = step.to.index() == 0 && next[step.from.index()].iter().filter(|&&to| to == 0).count() > 3;
        Transition { label: if is_usual { FiniteMove(Read::Other) } else { step.label.clone() }, ..*step }
    };
    Ok(Content::Finite(
        Machine::new(full.states.clone(), full.start, full.moves().iter().map(shortened).collect()).over(&alphabet),
    ))
}

fn remainders(
    alphabet: &Alphabet,
    modulus: usize,
    accepted: &[usize],
    next: impl Fn(usize, usize) -> usize,
) -> Content {
    let states = (0..modulus).map(|remainder| (format!("r{remainder}"), accepted.contains(&remainder)));
    Content::Finite(dfa(alphabet, states, |state, column| next(state, column) % modulus))
}

pub fn length(values: &Values<'_>) -> Result<Content> {
    let (alphabet, modulus) = (values.alphabet(0)?, values.number(1, 1..=LARGEST)?);
    Ok(remainders(&alphabet, modulus, &values.numbers(2, 0..=modulus - 1)?, |state, _| state + 1))
}

pub fn count(values: &Values<'_>) -> Result<Content> {
    let (alphabet, modulus) = (values.alphabet(0)?, values.number(1, 1..=LARGEST)?);
    let counted = values.within(3, values.alphabet(3)?.symbols().to_vec(), &alphabet)?;
    let next = |state: usize, column: usize| state + usize::from(counted.contains(&alphabet.symbols()[column]));
    Ok(remainders(&alphabet, modulus, &values.numbers(2, 0..=modulus - 1)?, next))
}

pub fn divisible(values: &Values<'_>) -> Result<Content> {
    let (divisor, base) = (values.number(0, 1..=LARGEST)?, values.number(1, 2..=36)?);
    let digits: Alphabet =
        (0..base as u32).filter_map(|digit| char::from_digit(digit, 36)).map(Symbol::of_char).collect();
    Ok(remainders(&digits, divisor, &[0], |state, digit| state * base + digit))
}

pub fn from_end(values: &Values<'_>) -> Result<Content> {
    let (alphabet, place) = (values.alphabet(0)?, values.number(1, 1..=LARGEST)?);
    let wanted = values.within(2, values.alphabet(2)?.symbols().to_vec(), &alphabet)?;
    let step = |from: usize, symbol: Symbol, to: usize| Transition {
        from: StateId::new(from),
        to: StateId::new(to),
        label: FiniteMove(Read::Symbol(symbol)),
    };
    let any = (0..place)
        .flat_map(|from| alphabet.iter().map(move |symbol| step(from, symbol, if from == 0 { 0 } else { from + 1 })));
    let states = numbered((0..=place).map(|state| state == place))
        .map(|(name, accepting)| State { accepting, ..State::named(name) });
    Ok(Content::Finite(Machine::new(
        Vec::from_iter(states),
        Some(StateId::new(0)),
        any.chain(wanted.into_iter().map(|symbol| step(0, symbol, 1))).collect(),
    )))
}

pub fn words(values: &Values<'_>) -> Result<Content> {
    let words: Vec<Vec<Symbol>> =
        values.items(0)?.into_iter().map(|item| Alphabet::default().read_word(item)).collect();
    let (prefixes, alphabet) = (prefixes(values, 0, &words)?, words.iter().flatten().copied().collect::<Alphabet>());
    let longer = |state: usize, column: usize| {
        prefixes.get_index_of(&[&prefixes.get_index(state)?[..], &[alphabet.symbols()[column]]].concat())
    };
    let states = numbered(prefixes.iter().map(|prefix| words.contains(prefix)).chain([false]));
    let trie = dfa(&alphabet, states, |state, column| longer(state, column).unwrap_or(prefixes.len()));
    let silent = &mut Steps::default();
    let mut machine =
        without_traps(minimise(&trie, Equivalence::Partition, values.budget, silent)?.to_machine(), |_| true, silent);
    machine.states.iter_mut().enumerate().for_each(|(at, state)| state.name = Naming::Numbered.nth(at));
    Ok(Content::Finite(machine))
}
