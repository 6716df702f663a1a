//! Collects the states and moves that a table or equations name, and applies the headers to them.

use rustc_hash::FxHashMap;

use super::headers::Headers;
use crate::document::{Parts, PlainMove};
use crate::machine::names::{Names, number_in};
use crate::machine::{Kind, Name, Read, State, StateId, cell};
use crate::symbol::Alphabet;
use crate::{Document, Error, Result};

pub struct Builder<'a> {
    pub headers: &'a Headers,
    pub kind: Kind,
    pub parts: Parts,
    /// The states that are marked as the start, each with its line.
    pub starts: Vec<(StateId, usize)>,
    /// The symbols that the source lists, even where no move reads them.
    pub listed: Alphabet,
    pub warnings: Vec<String>,
    ids: FxHashMap<Name, StateId>,
    /// The states q0, q1, … by their numbers, as far as it reaches. In a large file that is far faster than `ids`.
    numbered: Vec<Option<StateId>>,
    /// Whether some name has one, so that a name without it may mean that state.
    has_underscores: bool,
}

/// `q_f` and `qf` look the same on paper, so they are one state.
fn without_underscore(name: &str) -> Option<String> {
    let rest = name.strip_prefix("q_")?;
    (rest.chars().count() == 1 && rest.chars().all(char::is_alphabetic)).then(|| format!("q{rest}"))
}

impl<'a> Builder<'a> {
    pub fn new(headers: &'a Headers) -> Self {
        Self {
            headers,
            kind: headers.kind.unwrap_or(Kind::Finite),
            parts: Parts::default(),
            starts: Vec::new(),
            listed: Alphabet::default(),
            warnings: Vec::new(),
            ids: FxHashMap::default(),
            numbered: Vec::new(),
            has_underscores: false,
        }
    }

    fn place_in_numbered(&self, name: &str) -> Option<usize> {
        number_in(name).filter(|&number| number < self.numbered.len())
    }

    fn exactly(&self, name: &str) -> Option<StateId> {
        self.place_in_numbered(name).map_or_else(|| self.ids.get(name).copied(), |place| self.numbered[place])
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        let with_underscore = || self.has_underscores.then(|| name.replacen('q', "q_", 1));
        let named = |name: &str| self.exactly(name);
        named(name).or_else(|| named(&without_underscore(name)?)).or_else(|| named(&with_underscore()?))
    }

    /// To be called before any state is added.
    pub fn reserve(&mut self, states: usize, moves: usize) {
        self.numbered = vec![None; 2 * states];
        self.parts.states.reserve(states);
        self.parts.moves.reserve(moves);
    }

    pub fn has_exactly(&self, name: &str) -> bool {
        self.exactly(name).is_some()
    }

    pub fn add(&mut self, name: &str) -> StateId {
        let id = StateId::new(self.parts.states.len());
        self.parts.states.push(State::named(name));
        match self.place_in_numbered(name) {
            Some(place) => self.numbered[place] = Some(id),
            None => _ = self.ids.insert(name.into(), id),
        }
        self.has_underscores |= name.contains('_');
        id
    }

    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    pub fn names_in(&self, text: &str) -> Vec<String> {
        let is_state = |name: &str| self.find(name).is_some();
        cell::parse_names(text, &is_state)
    }

    /// Refuses the line if `more` moves would be too many.
    pub fn make_room(&self, more: usize, line: &super::Line) -> Result<()> {
        crate::format::check_moves(self.parts.moves.len() + more).map_err(|error| error.on_line(line.number))
    }

    /// Refuses the first line at which the moves, added up, would be too many. No move need be kept to find that out.
    pub fn make_room_for_all<'l>(&self, mut lines: impl Iterator<Item = (&'l super::Line, usize)>) -> Result<()> {
        let mut count = 0;
        lines.try_for_each(|(line, more)| {
            count += more;
            self.make_room(count, line)
        })
    }

    pub fn warn(&mut self, line: usize, warning: impl std::fmt::Display) {
        const MOST_WARNINGS: usize = 20;
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(format!("Line {line}: {warning}."));
        }
    }

    /// The states that a header lists. One that occurs nowhere else is probably a slip, and gets a warning.
    fn listed_in(&mut self, header: Option<&super::Line>) -> Vec<(StateId, usize)> {
        let Some(line) = header else { return Vec::new() };
        let names = self.names_in(&line.text);
        let mut state = |name: &String| {
            if self.find(name).is_none() && !self.parts.moves.is_empty() {
                self.warn(line.number, format!("{name} has no moves into it or out of it"));
            }
            (self.state(name), line.number)
        };
        names.iter().map(&mut state).collect()
    }

    pub fn finish(mut self) -> Result<(Document, Vec<String>)> {
        let headers = self.headers;
        for name in headers.states.iter().flat_map(|line| self.names_in(&line.text)).collect::<Vec<_>>() {
            self.state(&name);
        }
        let stated = self.listed_in(headers.start.as_ref());
        if let Some(&(state, line)) =
            self.starts.iter().find(|start| !stated.is_empty() && stated.iter().all(|s| s.0 != start.0))
        {
            let name = &self.parts.states[state.index()].name;
            return Err(Error::input(format!(
                "{name} is marked as the start, but the “start:” line names another state"
            ))
            .on_line(line));
        }
        if !stated.is_empty() {
            self.starts = stated;
        }
        for (state, _) in self.listed_in(headers.accepting.as_ref()) {
            self.parts.states[state.index()].accepting = true;
        }
        if self.kind.has_output() && self.parts.states.iter().any(|state| state.accepting) {
            self.parts.states.iter_mut().for_each(|state| state.accepting = false);
            self.warnings.push(format!("A {} has no accepting states, so those marks were ignored.", self.kind.noun()));
        }
        self.choose_start()?;
        if self.kind == Kind::Turing {
            return Ok((self.parts.into_document(self.kind), self.warnings));
        }
        let used: Alphabet = self.parts.moves.iter().flat_map(|step| step.read.symbols()).copied().collect();
        let stated = headers.alphabet.as_ref().map_or(self.listed.clone(), |alphabet| alphabet.union(&self.listed));
        self.parts.declared = (stated.union(&used) != used || headers.alphabet.is_some()).then_some(stated);
        Ok((self.parts.into_document(self.kind), self.warnings))
    }

    fn choose_start(&mut self) -> Result<()> {
        self.parts.start = match self.starts[..] {
            // An empty “start:” line says that there is none.
            [] if self.headers.start.is_some() || self.parts.states.is_empty() => None,
            [] => {
                self.warnings
                    .push(format!("No start state is marked, so the first, {}, was taken.", self.parts.states[0].name));
                Some(StateId::new(0))
            }
            [(start, _)] => Some(start),
            [_, (_, line), ..] if self.kind.has_output() || self.kind == Kind::Turing => {
                return Err(Error::input(format!("a {} has one start state", self.kind.noun())).on_line(line));
            }
            [_, (_, line), ..] => {
                let name = Names::of(&self.parts.states).fresh("start");
                self.warn(
                    line,
                    format!("there are several start states, so the new state {name} leads to each by an ε-move"),
                );
                let from = self.add(&name);
                self.parts
                    .moves
                    .extend(self.starts.iter().map(|&(to, _)| PlainMove::new(from, to, Read::Epsilon, None)));
                Some(from)
            }
        };
        Ok(())
    }
}
