//! Header lines, such as `kind:`, `start:`, `final:`, `alphabet:`, `stack:` and `blank:`.

use super::Line;
use crate::machine::{Kind, label};
use crate::symbol::Alphabet;
use crate::{Acceptance, Dialect, Result};

/// The lists of states are kept as lines, since they can be read only once the states are known.
#[derive(Default)]
pub struct Headers {
    pub kind: Option<Kind>,
    pub alphabet: Option<Alphabet>,
    pub start: Option<Line>,
    pub accepting: Option<Line>,
    pub states: Option<Line>,
    /// The expression, and how many characters stand before it.
    pub regex: Option<(Line, usize)>,
    pub dialect: Option<Dialect>,
    pub stack: Option<Line>,
    pub acceptance: Option<Acceptance>,
    /// The kind as it was named, in small letters. Some names choose a variant too.
    pub variant: String,
    /// The settings of a Turing machine, by their keys.
    pub tapes: Vec<(String, Line)>,
}

impl Headers {
    pub fn is_empty(&self) -> bool {
        self.kind.is_none()
            && self.start.is_none()
            && self.states.is_none()
            && self.regex.is_none()
            && self.stack.is_none()
            && self.tapes.is_empty()
    }

    /// Takes `line` if it is a header.
    pub fn take(&mut self, line: &Line) -> Result<bool> {
        // A spreadsheet quotes a header that has commas, and pads it with empty cells.
        let text = line.text.trim().trim_end_matches([',', ';', '\t', ' ']);
        let unquoted =
            text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).map(|inner| inner.replace("\"\"", "\""));
        let Some((key, value)) = unquoted.as_deref().unwrap_or(text).split_once([':', '=']) else { return Ok(false) };
        let value = Line { number: line.number, text: value.trim_start_matches([';', '\t', ' ']).to_owned() };
        let key =
            if matches!(key.trim(), "Q" | "F" | "Σ") { key.trim().to_owned() } else { key.trim().to_lowercase() };
        let twice = match key.trim_end_matches(" states").trim_end_matches(" state") {
            "kind" | "type" => {
                self.variant =
                    value.text.to_lowercase().trim_end_matches(" machine").trim_end_matches(" automaton").to_owned();
                self.kind.replace(kind(&self.variant, &value)?).is_some()
            }
            "start" | "initial" => self.start.replace(value).is_some(),
            "final" | "finals" | "accept" | "accepting" | "F" => self.accepting.replace(value).is_some(),
            "states" | "Q" => self.states.replace(value).is_some(),
            "alphabet" | "input alphabet" | "Σ" => {
                let alphabet = label::parse_alphabet(&value.text).map_err(|error| error.on_line(line.number))?;
                self.alphabet.replace(alphabet).is_some()
            }
            "stack" | "stacks" | "initial stack" | "start stack" | "initial stack symbol" | "start stack symbol" => {
                self.stack.replace(value).is_some()
            }
            "accept by" | "accepts by" | "acceptance" => self.acceptance.replace(acceptance(&value)?).is_some(),
            "blank" | "blank symbol" | "tape" | "tapes" | "heads" | "counters" | "markers" | "numbers" => {
                let key = key.trim_end_matches(" symbol");
                self.tapes.push((key.to_owned(), value));
                self.tapes.iter().filter(|(other, _)| other == key).count() > 1
            }
            "regex" | "regular expression" | "expression" => {
                let indent = line.text.find(&value.text).map_or(0, |at| line.text[..at].chars().count());
                self.regex.replace((value, indent)).is_some()
            }
            "dialect" => self.dialect.replace(dialect(&value)?).is_some(),
            _ => return Ok(false),
        };
        if twice { Err(line.error(format!("“{key}” is given twice"))) } else { Ok(true) }
    }
}

fn kind(name: &str, value: &Line) -> Result<Kind> {
    match name {
        "fa" | "dfa" | "nfa" | "enfa" | "ε-nfa" | "λ-nfa" | "finite" => Ok(Kind::Finite),
        "mealy" => Ok(Kind::Mealy),
        "moore" => Ok(Kind::Moore),
        "regex" | "re" | "regular expression" => Ok(Kind::Regex),
        "grammar" | "cfg" | "csg" => Ok(Kind::Grammar),
        "pda" | "dpda" | "npda" | "pushdown" => Ok(Kind::Pushdown),
        "tm" | "turing" | "dtm" | "ntm" | "lba" | "linear bounded" | "enumerator" | "counter" => Ok(Kind::Turing),
        "pcp" | "mpcp" => Ok(Kind::Pcp),
        _ => Err(value.error(format!(
            "the kinds are fa, mealy, moore, pda, tm, regex, grammar, pcp and mpcp, and “{}” is none of them",
            value.text
        ))),
    }
}

fn dialect(value: &Line) -> Result<Dialect> {
    match value.text.to_lowercase().trim_end_matches(['s', '\'', '’']) {
        "course" => Ok(Dialect::Course),
        "programmer" => Ok(Dialect::Programmer),
        _ => Err(value.error("the dialect is course or programmer")),
    }
}

fn acceptance(value: &Line) -> Result<Acceptance> {
    match value.text.to_lowercase().replace(['-', '_'], " ").trim_end_matches('s') {
        "final state" | "final" | "accepting state" => Ok(Acceptance::FinalState),
        "empty stack" | "null stack" | "empty" => Ok(Acceptance::EmptyStack),
        "halting" | "halt" => Ok(Acceptance::Halting),
        _ => Err(value.error("a machine accepts by final state, by empty stack or by halting")),
    }
}
