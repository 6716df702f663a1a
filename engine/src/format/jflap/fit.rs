//! Makes a document one that JFLAP 7.1 can hold with the same meaning, and says what that took.

use rustc_hash::FxHashMap;

use super::xml::can_hold;
use crate::machine::names::Names;
use crate::machine::{State, Transition};
use crate::regex::{Regex, Shape as Form};
use crate::symbol::{Alphabet, Symbol};
use crate::turing::{Act, Scan, Shape, Storage, TapeMove, Tm};
use crate::{Acceptance, Error, Result};

const MOST_TAPES: usize = 5;
const MOST_MOVES: usize = 1_000_000;
const MOST_NAMED: usize = 12;

/// How symbols are written in a file in which each character is a symbol.
#[derive(Default)]
pub struct Spelling(FxHashMap<Symbol, String>);

pub fn cannot(what: &str) -> Error {
    Error::input(format!("JFLAP has no {what}, so this cannot be written for it"))
}

impl Spelling {
    /// A character for each of `symbols`, which `suits` and no other has. Those of `fixed` are given.
    pub fn of(
        symbols: &[Symbol],
        fixed: &[(Symbol, &str)],
        suits: impl Fn(char) -> bool,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let suits = |c: char| {
            suits(c) && can_hold(c) && c != '\n' && c.len_utf16() == 1 && fixed.iter().all(|given| !given.1.contains(c))
        };
        let mut spelling = Self(fixed.iter().map(|&(symbol, text)| (symbol, text.to_owned())).collect());
        let (kept, others): (Vec<Symbol>, Vec<Symbol>) = symbols
            .iter()
            .filter(|symbol| !spelling.0.contains_key(symbol))
            .partition(|symbol| symbol.as_char().is_some_and(suits));
        let mut taken: rustc_hash::FxHashSet<char> = kept.iter().filter_map(|symbol| symbol.as_char()).collect();
        let mut spare = ('A'..='Z')
            .chain('a'..='z')
            .chain('0'..='9')
            .chain('À'..='\u{d7ff}')
            .filter(|&c| c.is_alphanumeric() && suits(c));
        for &symbol in &others {
            let own = symbol
                .as_str()
                .chars()
                .flat_map(|c| [c, c.to_ascii_uppercase(), c.to_ascii_lowercase()])
                .filter(|&c| c.is_alphanumeric() && suits(c));
            let character =
                own.chain(&mut spare).find(|&c| taken.insert(c)).ok_or_else(|| cannot("room for so many symbols"))?;
            spelling.0.insert(symbol, character.to_string());
        }
        let changed = fixed
            .iter()
            .filter(|(symbol, text)| !text.is_empty() && symbol.as_str() != *text)
            .map(|given| given.0)
            .chain(others);
        let mut list: Vec<String> =
            changed.map(|symbol| format!("{symbol} as {}", spelling.word(&[symbol]))).take(MOST_NAMED + 1).collect();
        list.iter_mut().skip(MOST_NAMED).for_each(|more| "and so on".clone_into(more));
        notes.extend(
            (!list.is_empty())
                .then(|| format!("JFLAP needs other names for some symbols, so it gets {}.", list.join(", "))),
        );
        Ok(spelling)
    }

    /// Input symbols of several characters are spelled out, so that words are typed as before, unless one starts another.
    pub fn of_inputs(alphabet: &Alphabet, suits: impl Fn(char) -> bool, notes: &mut Vec<String>) -> Result<Self> {
        let mut texts: Vec<&str> = alphabet.iter().map(Symbol::as_str).collect();
        texts.sort_unstable();
        let is_plain =
            |text: &&str| text.chars().all(|c| suits(c) && can_hold(c) && !c.is_whitespace() && c.len_utf16() == 1);
        match alphabet.iter().find(|symbol| symbol.as_char().is_none()) {
            Some(long) if texts.iter().all(is_plain) && texts.windows(2).all(|pair| !pair[1].starts_with(pair[0])) => {
                notes.push(format!(
                    "JFLAP reads a symbol such as {long} letter by letter, so type words there without spaces."
                ));
                Ok(Self::default())
            }
            _ => Self::of(alphabet.symbols(), &[], suits, notes),
        }
    }

    pub fn word(&self, word: &[Symbol]) -> String {
        word.iter().map(|symbol| self.0.get(symbol).map_or(symbol.as_str(), String::as_str)).collect()
    }

    /// With union, concatenation and star alone; `None` for the empty language. The number is how tightly it binds.
    pub fn expression(&self, regex: &Regex) -> Option<(String, u8)> {
        let within =
            |(text, tightness): (String, u8), wanted: u8| if tightness < wanted { format!("({text})") } else { text };
        let (empty, parts) = (("!".to_owned(), 3), || regex.parts().iter().map(|part| self.expression(part)));
        Some(match regex.shape() {
            Form::Empty => return None,
            Form::Epsilon => empty,
            Form::Symbol(symbol) => {
                Some(self.word(&[*symbol])).map(|text| (text.clone(), if text.chars().count() == 1 { 3 } else { 1 }))?
            }
            Form::Union(_) => parts().flatten().reduce(|one, other| (format!("{}+{}", one.0, other.0), 0))?,
            Form::Concat(_) => {
                let factors = parts().collect::<Option<Vec<_>>>()?.into_iter().filter(|factor| *factor != empty);
                factors.reduce(|one, other| (within(one, 1) + &within(other, 1), 1)).unwrap_or(empty)
            }
            Form::Star(_) => {
                parts().flatten().find(|inner| *inner != empty).map_or(empty, |inner| (within(inner, 3) + "*", 2))
            }
            Form::Plus(inner) => self.expression(&Regex::concat([inner.clone(), inner.star()]))?,
            Form::Optional(inner) => self.expression(&Regex::union([inner.clone(), Regex::epsilon()]))?,
            Form::Power(..) => self.expression(&regex.written_out())?,
        })
    }
}

/// The size of an expression once each `x^+` is `xx*`.
pub fn size_with_stars(regex: &Regex) -> usize {
    let times = match regex.shape() {
        Form::Plus(_) => 2,
        Form::Power(_, times) => *times,
        _ => 1,
    };
    regex.parts().iter().map(size_with_stars).fold(1, usize::saturating_add).saturating_mul(times)
}

/// One that accepts by final state, has no moves out of such a state, and has wildcards only where they never overlap.
pub fn turing(source: &Tm, notes: &mut Vec<String>) -> Result<Tm> {
    let (mut tm, tapes) = (source.clone(), &source.settings);
    match (tapes.shape, tapes.storage) {
        _ if tapes.is_enumerator => return Err(cannot("enumerators")),
        (_, Storage::Counters) => return Err(cannot("counter machines")),
        (_, Storage::OneTape) if tapes.heads > 1 => return Err(cannot("machines with several heads on one tape")),
        (Shape::TwoWay, _) if tapes.heads > MOST_TAPES => return Err(cannot("machines with more than five tapes")),
        (Shape::TwoWay, _) => {}
        (shape, _) => return Err(cannot(&format!("{} tapes", shape.code()))),
    }
    if tapes.acceptance == Acceptance::Halting {
        let (name, otherwise) = (Names::of(&tm.states).fresh("halt"), TapeMove(vec![Act::IDLE; tapes.heads].into()));
        notes.push(format!("JFLAP’s files cannot accept by halting, so it gets a new final state, {name}, to go to where it would halt."));
        tm.states.iter_mut().for_each(|state| state.accepting = false);
        let to = tm.add_state(State { accepting: true, ..State::named(name) });
        let may_halt =
            |&from: &_| source.moves_from(from).iter().all(|step| step.label.0.iter().any(|act| act.scan != Scan::Any));
        tm.add_moves(source.ids().filter(may_halt).map(|from| Transition { from, to, label: otherwise.clone() }));
    }
    let (states, count) = (tm.states.clone(), tm.moves().len());
    tm.retain_moves(|step| !states[step.from.index()].accepting);
    notes.extend(
        (tm.moves().len() < count)
            .then(|| "The moves out of final states are never made, and are left out.".to_owned()),
    );
    notes.extend(
        (tapes.heads > 1).then(|| {
            "JFLAP 7.1 can give wrong verdicts on machines with several tapes, whoever wrote them.".to_owned()
        }),
    );
    let overlaps = |row: &[Transition<TapeMove>]| {
        row.iter().enumerate().any(|(at, one)| row[..at].iter().any(|other| one.label.overlaps(&other.label)))
    };
    let has_except =
        tm.moves().iter().flat_map(|step| step.label.0.iter()).any(|act| matches!(act.scan, Scan::Except(_)));
    if !tm.has_wildcard()
        || !(tapes.heads > 1 && has_except || tm.moves().chunk_by(|a, b| a.from == b.from).any(overlaps))
    {
        return Ok(tm);
    }
    notes.push(
        "JFLAP’s wildcards work in another way, so each is written out as the symbols of the tape alphabet.".to_owned(),
    );
    written_out(&tm)
}

fn written_out(tm: &Tm) -> Result<Tm> {
    let (symbols, mut moves) = (tm.tape_alphabet(), Vec::new());
    for step in tm.moves() {
        let mut cases: Vec<Vec<Act>> = vec![Vec::new()];
        for act in step.label.0.iter() {
            let own: Vec<Act> = symbols
                .iter()
                .map(|&symbol| Act::new(Scan::Symbol(symbol), act.write, act.shift))
                .filter(|own| own.scan.overlaps(act.scan))
                .collect();
            if moves.len() + cases.len() * own.len() > MOST_MOVES {
                return Err(Error::limit("written out for JFLAP, its wildcards would be more than 1,000,000 moves"));
            }
            cases = cases.iter().flat_map(|case| own.iter().map(move |&act| [&case[..], &[act]].concat())).collect();
        }
        let holds = |case: &TapeMove| {
            !tm.moves_from(step.from)
                .iter()
                .any(|other| other.label.overrides(&step.label) && other.label.overlaps(case))
        };
        moves.extend(
            cases
                .into_iter()
                .map(|case| TapeMove(case.into()))
                .filter(holds)
                .map(|label| Transition { label, ..*step }),
        );
    }
    let mut plain = Tm::new(tm.states.clone(), tm.start, moves);
    plain.settings = tm.settings.clone();
    Ok(plain)
}
