//! Reads the rules of a grammar.
//!
//! A variable is whatever stands alone on a left side, a `<name>`, or a capital with its subscript and primes.
//! `/` divides alternatives only in a grammar that has no `|` and in which it never stands at an end of a right side.

use super::{Grammar, Letter, Rule};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::{Error, Result};

const ARROWS: [&str; 5] = ["-->", "->", "→", "⟶", "::="];

/// What stands before and after the first arrow outside quotes.
pub fn split_rule(text: &str) -> Option<(&str, &str)> {
    let arrow_at =
        |(at, _): (usize, char)| ARROWS.iter().find_map(|arrow| Some((&text[..at], text[at..].strip_prefix(arrow)?)));
    spelling::top_level(text, false).into_iter().find_map(arrow_at)
}

/// A rule as it was typed: its line, its left side and all its alternatives.
struct Written<'a> {
    line: usize,
    left: &'a str,
    right: &'a str,
}

fn written(text: &str) -> Result<Vec<Written<'_>>> {
    let mut rules: Vec<Written<'_>> = Vec::new();
    for (line, text) in
        (1..).zip(text.lines()).filter(|(_, text)| !text.trim().is_empty() && !text.trim_start().starts_with("# "))
    {
        let (mut left, mut right) = match (split_rule(text), text.trim_start().strip_prefix('|'), rules.last()) {
            (_, Some(more), Some(before)) => (before.left, more),
            (Some((left, right)), ..) if !left.trim().is_empty() => (left.trim(), right),
            (Some(_), ..) => return Err(Error::input("a variable must stand before the arrow").on_line(line)),
            _ => return Err(Error::input("this is not a rule; write one as S -> aS | b").on_line(line)),
        };
        // Several rules on one line are parted by the last comma or semicolon before each further arrow.
        while let Some((before, after)) = split_rule(right) {
            let Some((own, next)) = before.rsplit_once([',', ';']).filter(|(_, next)| !next.trim().is_empty()) else {
                return Err(Error::input(
                    "this line has a second arrow; part rules by commas, or put an arrow that is a symbol in quotes",
                )
                .on_line(line));
            };
            rules.push(Written { line, left, right: own });
            (left, right) = (next.trim(), after);
        }
        rules.push(Written { line, left, right });
    }
    Ok(rules)
}

/// The grammar, and what was assumed in reading it.
pub fn parse(text: &str, declared: &Alphabet) -> Result<(Grammar, Option<String>)> {
    let written = written(text)?;
    let has = |separator: char| written.iter().any(|rule| spelling::split_symbols(rule.right, separator).len() > 1);
    let slashes_divide = !has('|')
        && has('/')
        && !declared.has("/")
        && written.iter().all(|rule| !spelling::split_symbols(rule.right, '/').contains(&""));
    let alone = written.iter().map(|rule| name(rule.left)).filter(|left| is_one_name(left));
    let reader = Reader { variables: alone.map(|left| Symbol::new(&left)).collect(), declared };
    let mut rules: indexmap::IndexSet<Rule> = indexmap::IndexSet::new();
    let mut start = None;
    for rule in &written {
        let left = reader.letters(rule.left);
        let variable = left.iter().find_map(Letter::variable);
        start =
            start.or(Some(variable.ok_or_else(|| {
                Error::input(format!("the left side {} has no variable", rule.left)).on_line(rule.line)
            })?));
        for right in spelling::split_symbols(rule.right, if slashes_divide { '/' } else { '|' }) {
            if right.is_empty() {
                return Err(Error::input("an alternative is empty; write ε for the empty word").on_line(rule.line));
            }
            rules.extend((right != "∅").then(|| Rule { left: left.clone(), right: reader.letters(right) }));
        }
    }
    let start = start.ok_or_else(|| Error::input("the grammar has no rules; write one as S -> aS | b"))?;
    let assumed =
        slashes_divide.then(|| "The slashes were taken to divide alternatives; write \"/\" for a terminal.".to_owned());
    Ok((Grammar { start, rules: rules.into_iter().collect() }, assumed))
}

fn name(text: &str) -> String {
    spelling::canonical(text).replace(['\'', '’'], "′")
}

/// `S`, `A1`, `Expr` and `<a b>` are one name each; `aB` and `AB` are two letters.
fn is_one_name(text: &str) -> bool {
    let is_bracketed =
        text.strip_prefix('<').and_then(|inner| inner.strip_suffix('>')).is_some_and(|inner| !inner.contains('>'));
    let mut characters = text.chars();
    is_bracketed
        || characters.next().is_some_and(char::is_alphabetic)
            && characters.all(|c| c.is_lowercase() || c.is_numeric() || "_′".contains(c))
}

struct Reader<'a> {
    variables: Alphabet,
    declared: &'a Alphabet,
}

impl Reader<'_> {
    fn letters(&self, text: &str) -> Vec<Letter> {
        let mut letters = Vec::new();
        let mut rest = if spelling::is_empty_word(text) { "" } else { text };
        while !rest.is_empty() {
            let letter;
            (letter, rest) = self.first_letter(rest);
            letters.extend(letter);
        }
        letters
    }

    fn first_letter<'t>(&self, text: &'t str) -> (Option<Letter>, &'t str) {
        if let Some((literal, rest)) = spelling::quoted(text) {
            return (Some(Letter::Terminal(Symbol::new(&literal))), rest);
        }
        let bracketed = text
            .strip_prefix('<')
            .filter(|inner| inner.starts_with(char::is_alphabetic))
            .and_then(|inner| inner.split_once('>'));
        if let Some((inner, rest)) = bracketed.filter(|(inner, _)| !inner.contains('<')) {
            return (Some(Letter::Variable(Symbol::new(&name(&format!("<{inner}>"))))), rest);
        }
        let ((variable, after_variable), (terminal, rest)) =
            (self.variables.first_symbol(text, false), self.declared.first_symbol(text, false));
        let is_declared = terminal.is_some_and(|terminal| self.declared.position(terminal).is_some());
        let is_variable = |symbol: &Symbol| match self.variables.position(*symbol) {
            Some(_) => !is_declared || after_variable.len() <= rest.len(),
            None => {
                !is_declared
                    && symbol.as_str().starts_with(char::is_uppercase)
                    && !spelling::is_empty_word(symbol.as_str())
            }
        };
        match variable.filter(is_variable) {
            Some(variable) => {
                let after = after_variable.trim_start_matches(['\'', '’', '′']);
                let primes = &after_variable[..after_variable.len() - after.len()];
                (Some(Letter::Variable(Symbol::new(&name(&format!("{variable}{primes}"))))), after)
            }
            None => {
                (terminal.filter(|terminal| !spelling::is_empty_word(terminal.as_str())).map(Letter::Terminal), rest)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String> {
        parse(text, &Alphabet::default()).map(|(grammar, _)| grammar.spelling())
    }

    #[test]
    fn every_spelling_gives_the_same_rules() {
        for (typed, meant) in [
            ("S → aB | b, B --> bS", "S -> aB | b\nB -> bS"),
            ("S → aS/b/ϵ", "S -> aS | b | ε"),
            ("S -> a/S | b", "S -> a\"/\"S | b"),
            ("S -> 0S1\n  | eps", "S -> 0S1 | ε"),
            ("S' -> a A_1\nA₁ -> bS'", "S′ -> a A1\nA1 -> b S′"),
            ("<list> ::= x <list> | \"if\"", "<list> -> x <list> | \"if\""),
            ("S -> ∅", "S -> ∅"),
        ] {
            assert_eq!(read(typed).as_deref(), Ok(meant));
        }
    }

    #[test]
    fn errors_name_their_line() {
        for (typed, cause) in [
            ("S -> a\nb", "not a rule"),
            ("\nS -> a |", "is empty"),
            ("\nS -> a A -> b", "second arrow"),
            ("\n-> a", "before the arrow"),
        ] {
            let error = read(typed).expect_err(typed);
            assert!(error.line == Some(2) && error.cause.contains(cause), "{typed}: {error}");
        }
    }
}
