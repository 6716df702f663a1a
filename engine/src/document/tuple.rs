//! The formal definition of a machine, M = (Q, Σ, δ, q0, F), whose parts can be edited as text.

use super::Document;
use crate::diagram::Item;
use crate::grammar::variable_text;
use crate::machine::{Kind, State, StateId, cell, label};
use crate::pushdown::label::{parse_bottoms, spell_bottoms};
use crate::symbol::{Alphabet, spelling};
use crate::text::{Text, math, prose};
use crate::turing::{Storage, Tm, fields};
use crate::{Error, Result};

/// A part of the tuple that can be edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// Q
    States,
    /// Σ
    Alphabet,
    /// The start state.
    Start,
    /// F
    Accepting,
    /// The symbol that each stack starts with. A list of two gives two stacks.
    FirstStackSymbol,
    /// The blank of a Turing machine.
    Blank,
}

/// One line under the tuple.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Component {
    /// Its letter.
    pub letter: Text,
    /// What it is called in words.
    pub title: &'static str,
    /// What it equals.
    pub value: Text,
    /// How to edit it, if it can be.
    pub part: Option<Part>,
}

/// The formal definition, but for δ, which is the table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tuple {
    /// `M = (Q, Σ, δ, q0, F)`, or the like.
    pub formula: Text,
    /// What its letters stand for.
    pub components: Vec<Component>,
}

#[doc(hidden)]
impl Document {
    /// The formal definition.
    pub fn tuple(&self) -> Tuple {
        let symbols = |alphabet: Alphabet| Text::set(alphabet.iter().map(Text::symbol));
        let component = |letter: Text, title: &'static str, value: Text, part: Option<Part>| Component {
            letter,
            title,
            value,
            part,
        };
        if self.kind() == Kind::Grammar {
            let variables = self.grammar().map(|grammar| grammar.variables()).unwrap_or_default();
            let components = vec![
                component(math!("V"), "Variables", Text::variables(&variables), None),
                component(math!("Σ"), "Alphabet", symbols(self.alphabet()), Some(Part::Alphabet)),
                component(
                    math!("S"),
                    "Start variable",
                    variables.first().copied().map_or_else(|| prose!("none"), variable_text),
                    None,
                ),
            ];
            return Tuple { formula: math!("G = (V, Σ, R, S)"), components };
        }
        let start = self.start().map_or_else(|| prose!("none"), |start| Text::name(self.name(start)));
        let mut components = vec![
            component(math!("Q"), "States", Text::set(self.states().iter().map(State::text)), Some(Part::States)),
            component(math!("Σ"), "Alphabet", symbols(self.alphabet()), Some(Part::Alphabet)),
        ];
        if self.kind().has_output() {
            components.push(component(math!("Δ"), "Output alphabet", symbols(self.output_alphabet()), None));
        }
        components
            .extend(self.pda().map(|pda| component(math!("Γ"), "Stack alphabet", symbols(pda.stack_alphabet()), None)));
        let tape_alphabet = |tm: &Tm| Text::set(tm.tape_alphabet().into_iter().map(Text::symbol));
        let is_counting = self.tapes().is_some_and(|tapes| tapes.storage == Storage::Counters);
        components.extend(
            self.tm()
                .filter(|_| !is_counting)
                .map(|tm| component(math!("Γ"), "Tape alphabet", tape_alphabet(tm), None)),
        );
        components.push(component(math!("s"), "Start state", start, Some(Part::Start)));
        if let Some(pda) = self.pda() {
            let bottoms = Text::list(pda.settings.bottoms.iter().copied().map(Text::output));
            components.push(component(math!("Z"), "First stack symbol", bottoms, Some(Part::FirstStackSymbol)));
        }
        let (letter, title) = if is_counting { ("$", "End of the word") } else { ("B", "Blank") };
        components.extend(
            self.tapes().map(|tapes| component(math!(letter), title, Text::symbol(tapes.blank), Some(Part::Blank))),
        );
        if !self.kind().has_output() {
            let accepting = Text::set(self.states().iter().filter(|state| state.accepting).map(State::text));
            components.push(component(math!("F"), "Accepting states", accepting, Some(Part::Accepting)));
        }
        let formula = math!(match self.kind() {
            Kind::Pushdown => "M = (Q, Σ, Γ, δ, s, Z, F)",
            Kind::Turing if is_counting => "M = (Q, Σ, δ, s, $, F)",
            Kind::Turing => "M = (Q, Σ, Γ, δ, s, B, F)",
            kind if kind.has_output() => "M = (Q, Σ, Δ, δ, λ, s)",
            _ => "M = (Q, Σ, δ, s, F)",
        });
        Tuple { formula, components }
    }

    /// A part of the tuple, as it is typed.
    pub fn part_spelling(&self, part: Part) -> String {
        let is_listed = |&(at, state): &(usize, &State)| match part {
            Part::Start => self.start() == Some(StateId::new(at)),
            _ => part == Part::States || state.accepting,
        };
        if part == Part::FirstStackSymbol {
            return self.pda().map(|pda| spell_bottoms(&pda.settings.bottoms)).unwrap_or_default();
        }
        if part == Part::Blank {
            return self.tapes().map(|tapes| fields::spell_symbol(tapes, tapes.blank)).unwrap_or_default();
        }
        if part == Part::Alphabet {
            return label::spell_alphabet(&self.alphabet());
        }
        let names =
            self.states().iter().enumerate().filter(is_listed).map(|(_, state)| spelling::spell_name(&state.name));
        names.collect::<Vec<_>>().join(", ")
    }

    /// Sets a part of the tuple from a list. For Q, states are added and removed to match; one name put in place of
    /// another renames the state.
    ///
    /// # Errors
    /// If the list names a state that does not exist, or two start states.
    pub fn set_part(&mut self, part: Part, text: &str) -> Result<()> {
        let names = cell::parse_names(text, &|name| self.find_state(name).is_some());
        let find =
            |name: &String| self.find_state(name).ok_or_else(|| Error::input(format!("there is no state {name}")));
        let all = (0..self.states().len()).map(StateId::new);
        match part {
            Part::Alphabet => self.declare_alphabet(text)?,
            Part::Blank => self.set_blank(text)?,
            Part::FirstStackSymbol => self.set_bottoms(parse_bottoms(text)?)?,
            Part::Start if names.len() > 1 => return Err(Error::input("a machine has one start state")),
            Part::Start => self.set_start(names.first().map(find).transpose()?),
            Part::Accepting => {
                let accepting = names.iter().map(find).collect::<Result<Vec<StateId>>>()?;
                all.for_each(|state| self.set_accepting(state, accepting.contains(&state)));
            }
            Part::States => {
                let kept: Vec<StateId> = names.iter().filter_map(|name| self.find_state(name)).collect();
                let gone: Vec<StateId> = all.filter(|state| !kept.contains(state)).collect();
                let new: Vec<&String> = names.iter().filter(|name| self.find_state(name).is_none()).collect();
                if let ([state], [name]) = (&gone[..], &new[..]) {
                    return self.rename_state(*state, &spelling::quote(name));
                }
                self.remove(&gone.into_iter().map(Item::State).collect());
                for name in new {
                    self.state_named(name, None);
                }
            }
        }
        Ok(())
    }
}
