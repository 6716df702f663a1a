//! A lexer: ordered token rules as one DFA, which splits text by longest match.

use crate::content::Content;
use crate::finite::closure::Stepper;
use crate::finite::complete::without_traps;
use crate::finite::dfa::Dfa;
use crate::finite::minimise::{Equivalence, merge_equivalent};
use crate::finite::search::Search;
use crate::finite::{Automaton, FiniteMove};
use crate::machine::index::Index;
use crate::machine::names::Names;
use crate::machine::{State, StateId};
use crate::regex::{Dialect, parse::parse, thompson::thompson};
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::{Budget, Error, Result};

/// The minimal DFA of some token rules.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// The output of an accepting state is the name of its token.
    dfa: Dfa,
}

/// A piece of a split text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The name of its rule; `None` for a character at which no rule matches.
    pub name: Option<&'static str>,
    /// Its characters.
    pub text: String,
}

fn read_rules(text: &str) -> Result<Vec<(Symbol, Index)>> {
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with("# "));
    let split = |(number, line): (usize, &'_ str)| match line
        .split_once(['=', ':'])
        .filter(|(name, _)| !name.trim().is_empty())
    {
        Some((name, expression)) => Ok((number, name.to_owned(), expression.to_owned())),
        None => Err(Error::input("a token rule is written name = expression").on_line(number)),
    };
    let rules = lines.map(split).collect::<Result<Vec<_>>>()?;
    // A dot stands for any symbol of any rule.
    let named =
        rules.iter().filter_map(|(.., expression)| parse(expression, Dialect::Programmer, &Alphabet::default()).ok());
    let alphabet: Alphabet = named
        .flat_map(|(_, alphabet)| alphabet.symbols().to_vec())
        .filter(|symbol| symbol.as_char().is_some())
        .collect();
    let compile = |(number, name, expression): &(usize, String, String)| {
        let placed = |error: Error| {
            Error { column: error.column.map(|column| column + name.chars().count() + 1), ..error }.on_line(*number)
        };
        let regex = parse(expression, Dialect::Programmer, &alphabet).map_err(placed)?.0.in_characters();
        if regex.is_nullable() {
            return Err(
                Error::input(format!("{} matches the empty word, which is no token", name.trim())).on_line(*number)
            );
        }
        Ok((
            Symbol::new(name.trim()),
            Index::new(&thompson(&regex.checked().map_err(placed)?, &mut Steps::default()).0),
        ))
    };
    if rules.is_empty() { Err(Error::input("there are no token rules")) } else { rules.iter().map(compile).collect() }
}

impl Lexer {
    /// From a line `name = expression` for each token, in the programmer's dialect. An earlier rule wins a tie.
    ///
    /// # Errors
    /// If a rule cannot be read or matches the empty word, a limit is passed, or `budget` is cancelled.
    pub fn new(rules: &str, budget: &Budget) -> Result<Self> {
        let rules = read_rules(rules)?;
        let alphabet: Alphabet = rules.iter().flat_map(|(_, index)| index.alphabet.iter()).collect();
        let mut steppers: Vec<Stepper<'_>> = rules.iter().map(|(_, index)| Stepper::new(index)).collect();
        let mut search = Search::from(
            steppers.iter_mut().map(|stepper| stepper.closure_of(StateId::new(0))).collect::<Vec<_>>(),
            &alphabet,
        );
        let mut after = |sets: &Vec<Vec<StateId>>, column: usize| -> Vec<Vec<StateId>> {
            steppers.iter_mut().zip(sets).map(|(stepper, set)| stepper.after(set, alphabet.symbols()[column])).collect()
        };
        search.find(&mut after, |_| false, budget)?;
        let state = |sets: &Vec<Vec<StateId>>| {
            let mut matching = rules
                .iter()
                .zip(sets)
                .filter(|((_, index), set)| set.iter().any(|&state| index.state(state).accepting));
            let output = matching.next().map(|((name, _), _)| *name);
            State { accepting: output.is_some(), output, ..State::default() }
        };
        let cells = search.nodes.iter().flat_map(|sets| (0..alphabet.len()).map(move |column| (sets, column)));
        let next =
            cells.map(|(sets, column)| search.nodes.get_index_of(&after(sets, column)).map(StateId::new)).collect();
        let dfa = Dfa {
            alphabet: alphabet.clone(),
            states: search.nodes.iter().map(state).collect(),
            start: StateId::new(0),
            next,
            outputs: Vec::new(),
        };
        Ok(Self { dfa: merge_equivalent::<FiniteMove>(dfa, Equivalence::Partition, budget, &mut Steps::default())? })
    }

    /// The partial DFA, with its accepting states named for their tokens.
    pub(super) fn content(&self) -> Content {
        let (mut machine, mut names): (Automaton, _) =
            (without_traps(self.dfa.to_machine(), |_| true, &mut Steps::default()), Names::default());
        for state in machine.states.iter_mut() {
            state.name = match state.output.take() {
                Some(token) => names.fresh(token.as_str()),
                None => names.numbered(),
            };
        }
        Content::Finite(machine)
    }

    /// Splits `text` by longest match.
    pub fn split(&self, mut text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        while let Some(first) = text.chars().next() {
            let (mut state, mut longest) = (self.dfa.start, (None, first.len_utf8()));
            for (at, character) in text.char_indices() {
                let Some(next) = self
                    .dfa
                    .alphabet
                    .position(Symbol::of_char(character))
                    .and_then(|column| self.dfa.row(state)[column])
                else {
                    break;
                };
                state = next;
                match self.dfa.state(state).output {
                    Some(name) => longest = (Some(name.as_str()), at + character.len_utf8()),
                    None if self.dfa.row(state).iter().all(|&to| to == Some(state)) => break,
                    None => {}
                }
            }
            tokens.push(Token { name: longest.0, text: text[..longest.1].to_owned() });
            text = &text[longest.1..];
        }
        tokens
    }
}
