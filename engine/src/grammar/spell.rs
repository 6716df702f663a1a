//! Writes a grammar as text that reads back as the same rules: as a person would where that is safe, and else with
//! every doubtful terminal in quotes and every doubtful variable in angle brackets.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, Letter, Rule, parse};
use crate::symbol::{Alphabet, Symbol, spelling};

/// Of alternatives. The lines of a text file have a limit.
const MOST_ON_A_LINE: usize = 50;

fn is_capital(variable: Symbol) -> bool {
    matches!(variable.as_str().trim_end_matches('′').as_bytes(), [b'A'..=b'Z'])
}

impl Grammar {
    /// The text, with `arrow` in each rule, for a document whose declared alphabet is `declared`.
    pub fn spelling(&self, arrow: &str, declared: &Alphabet) -> String {
        let variables = self.variables();
        let is_tight =
            variables.iter().copied().all(is_capital) && self.terminals().iter().all(|t| t.as_char().is_some());
        let plain = self.spelled(arrow, if is_tight { "" } else { " " }, |letter| match letter {
            Letter::Terminal(symbol) if !is_bare(symbol, declared) => spelling::quote(symbol.as_str()),
            _ => letter.symbol().to_string(),
        });
        let rules: FxHashSet<&Rule> = self.rules.iter().collect();
        let is_same = |read: Self| {
            read.start == self.start
                && read.rules.len() == rules.len()
                && read.rules.iter().all(|rule| rules.contains(rule))
        };
        if parse::read(&plain, declared).grammar.is_ok_and(is_same) {
            return plain;
        }
        let names = safe_names(&variables, declared);
        self.spelled(arrow, " ", |letter| match letter {
            Letter::Variable(variable) => names[&variable].clone(),
            Letter::Terminal(symbol) if matches!(symbol.as_str().as_bytes(), [b'a'..=b'z' | b'0'..=b'9']) => {
                symbol.to_string()
            }
            Letter::Terminal(symbol) => spelling::quote(symbol.as_str()),
        })
    }

    fn spelled(&self, arrow: &str, gap: &str, spell: impl Fn(Letter) -> String) -> String {
        let side = |side: &Vec<Letter>| match side.is_empty() {
            true => "ε".to_owned(),
            false => side.iter().copied().map(&spell).collect::<Vec<_>>().join(gap),
        };
        let line = |(left, rights): (Vec<Letter>, Vec<&Vec<Letter>>)| {
            let rights: Vec<String> = rights.into_iter().map(side).collect();
            let part = |rights: &[String]| format!("{} {arrow} {}", side(&left), rights.join(" | "));
            if rights.is_empty() {
                part(&["∅".to_owned()])
            } else {
                rights.chunks(MOST_ON_A_LINE).map(part).collect::<Vec<_>>().join("\n")
            }
        };
        self.grouped().into_iter().map(line).collect::<Vec<_>>().join("\n")
    }
}

/// Whether neither the rules' reader nor the cleaning of a text file would take a terminal for something else.
fn is_bare(terminal: Symbol, declared: &Alphabet) -> bool {
    match terminal.as_char() {
        Some(c) => {
            c.is_lowercase() && !spelling::is_empty_word(terminal.as_str())
                || c.is_ascii_digit()
                || "+-*()[]{}.,!?@%^~#=".contains(c)
        }
        None => {
            declared.position(terminal).is_some() && terminal.as_str().bytes().all(|byte| byte.is_ascii_lowercase())
        }
    }
}

fn safe_names(variables: &[Symbol], declared: &Alphabet) -> FxHashMap<Symbol, String> {
    let mut taken = FxHashSet::default();
    let name = |&variable: &Symbol| {
        if is_capital(variable) && !declared.has(&variable.as_str()[..1]) {
            return (variable, variable.to_string());
        }
        let mut inner: String = variable.as_str().chars().filter(|&c| c.is_alphanumeric() || c == '′').collect();
        if !inner.starts_with(char::is_alphabetic) {
            inner.insert(0, 'V');
        }
        inner = spelling::canonical(&inner);
        while !taken.insert(inner.clone()) {
            inner.push('′');
        }
        (variable, format!("<{inner}>"))
    };
    variables.iter().map(name).collect()
}
