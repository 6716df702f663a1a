//! Reads the rules of a grammar, and notes what each stretch of the text is, for the editor to colour.
//!
//! A variable is whatever stands alone on a left side, a `<name>`, or a capital with its subscript and primes.
//! `/` divides alternatives only in a grammar that has no `|` and in which it never stands at an end of a right side.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::{Grammar, Letter, Rule};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::{Error, Result};

const ARROWS: [&str; 5] = ["-->", "->", "→", "⟶", "::="];
const PRIMES: [char; 3] = ['\'', '’', '′'];

/// What a stretch of a grammar's text is. Arrows, bars and spaces have no role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A variable.
    Variable,
    /// A variable that stands on no left side.
    Undefined,
    /// A terminal.
    Terminal,
    /// A line that is not read.
    Comment,
    /// What cannot be read.
    Error,
}

/// All that is learnt from a text.
pub struct Reading {
    /// The error is the first one.
    pub grammar: Result<Grammar>,
    /// What was assumed where the text was unclear, in sentences.
    pub assumed: Vec<String>,
    /// Runs of small letters that were split, though they stand between spaces as if each were one terminal.
    pub split_words: Vec<Symbol>,
    /// Byte ranges, in order and apart.
    pub marks: Vec<(Range<usize>, Role)>,
}

/// What stands before and after the first arrow outside quotes.
pub fn split_rule(text: &str) -> Option<(&str, &str)> {
    let arrow_at =
        |(at, _): (usize, char)| ARROWS.iter().find_map(|arrow| Some((&text[..at], text[at..].strip_prefix(arrow)?)));
    spelling::top_level(text, false).into_iter().find_map(arrow_at)
}

/// A left side and all its alternatives, as slices of the text.
#[derive(Clone, Copy)]
struct Typed<'a> {
    left: &'a str,
    right: &'a str,
}

struct Reader<'a> {
    text: &'a str,
    declared: &'a Alphabet,
    variables: Alphabet,
    letters: Vec<(Range<usize>, Letter)>,
    marks: Vec<(Range<usize>, Role)>,
    /// The first, with the byte at which it starts.
    error: Option<(usize, String)>,
    assumed: Vec<String>,
}

pub fn read(text: &str, declared: &Alphabet) -> Reading {
    let mut reader = Reader {
        text,
        declared,
        variables: Alphabet::default(),
        letters: Vec::new(),
        marks: Vec::new(),
        error: None,
        assumed: Vec::new(),
    };
    let typed = reader.lines();
    let divider = reader.divider(&typed);
    reader.find_variables(&typed);
    let grammar = reader.rules(&typed, divider);
    let split_words = reader.split_words(&typed, divider);
    reader.finish(grammar, split_words)
}

fn name(text: &str) -> String {
    spelling::canonical(text).replace(PRIMES, "′")
}

/// `S`, `A1`, `Expr`, `<a b>` and `[p,X,q]` can each be one name; `aB` and `AB` are two letters.
fn is_one_name(text: &str) -> bool {
    let is_between = |open: char, close: char| {
        let inner = text.trim_end_matches('′').strip_prefix(open).and_then(|inner| inner.strip_suffix(close));
        inner.is_some_and(|inner| !inner.contains(close) && (open == '<' || inner.contains(',')))
    };
    let mut characters = text.chars();
    is_between('<', '>')
        || is_between('[', ']')
        || characters.next().is_some_and(char::is_alphabetic)
            && characters.all(|c| c.is_lowercase() || c.is_numeric() || "_′".contains(c))
}

impl<'a> Reader<'a> {
    /// Where a slice of the text lies in it.
    fn place(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr() as usize - self.text.as_ptr() as usize;
        start..start + part.len()
    }

    fn fail(&mut self, place: Range<usize>, cause: impl Into<String>) {
        if self.error.as_ref().is_none_or(|first| place.start < first.0) {
            self.error = Some((place.start, cause.into()));
        }
        self.marks.push((place, Role::Error));
    }

    fn lines(&mut self) -> Vec<Typed<'a>> {
        let mut rules: Vec<Typed<'a>> = Vec::new();
        for line in self.text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let first = match (split_rule(line), line.strip_prefix('|'), rules.last()) {
                _ if line == "#" || line.starts_with("# ") => {
                    self.marks.push((self.place(line), Role::Comment));
                    continue;
                }
                (_, Some(right), Some(before)) => Typed { left: before.left, right },
                (Some((left, right)), ..) if !left.trim().is_empty() => Typed { left: left.trim(), right },
                (Some((_, right)), ..) => {
                    self.fail(self.place(&line[..line.len() - right.len()]), "a variable must stand before the arrow");
                    continue;
                }
                _ => {
                    self.fail(self.place(line), "this is not a rule; write one as S -> aS | b");
                    continue;
                }
            };
            self.part_rules(first, &mut rules);
        }
        rules
    }

    /// Several rules on one line are parted by the last comma or semicolon before each further arrow.
    fn part_rules(&mut self, mut rule: Typed<'a>, rules: &mut Vec<Typed<'a>>) {
        while let Some((before, after)) = split_rule(rule.right) {
            let Some((own, next)) = before.rsplit_once([',', ';']).filter(|(_, next)| !next.trim().is_empty()) else {
                let cause = "this is a second arrow; part rules by commas, or put an arrow that is a symbol in quotes";
                self.fail(self.place(before).end..self.place(after).start, cause);
                rule.right = before;
                break;
            };
            rules.push(Typed { right: own, ..rule });
            rule = Typed { left: next.trim(), right: after };
        }
        rules.push(rule);
    }

    fn divider(&mut self, typed: &[Typed<'_>]) -> char {
        let parts = |sign: char| typed.iter().map(move |rule| spelling::split_symbols(rule.right, sign));
        let has = |sign: char| parts(sign).any(|parts| parts.len() > 1);
        if has('|') || !has('/') || self.declared.has("/") || parts('/').any(|parts| parts.contains(&"")) {
            return '|';
        }
        self.assumed.push("The slashes were taken to divide alternatives; write \"/\" for a terminal.".to_owned());
        '/'
    }

    /// A left side such as `Ab` is a variable and a terminal if both occur by themselves too, and either the capital
    /// has no rule of its own or the grammar has other long left sides. Otherwise it is one variable.
    fn find_variables(&mut self, typed: &[Typed<'a>]) {
        let lefts: IndexSet<String> = typed.iter().map(|rule| name(rule.left)).collect();
        self.variables = lefts.iter().filter(|left| is_one_name(left)).map(|left| Symbol::new(left)).collect();
        let is_doubtful = |left: &&String| {
            is_one_name(left)
                && left.starts_with(char::is_uppercase)
                && left.chars().count() > 1
                && left.chars().all(char::is_alphanumeric)
        };
        let doubtful: Vec<&String> = lefts.iter().skip(1).filter(is_doubtful).collect();
        if doubtful.is_empty() {
            return;
        }
        let sides = typed.iter().flat_map(|rule| [rule.left, rule.right]);
        let seen: FxHashSet<&str> =
            sides.flat_map(|side| self.split(side)).map(|(_, letter)| letter.symbol().as_str()).collect();
        let has_long_left = lefts.iter().any(|left| !is_one_name(left));
        let is_spaced = typed.iter().any(|rule| rule.right.split('|').any(|right| right.trim().contains(' ')));
        let mut several = FxHashSet::default();
        for left in doubtful.into_iter().filter(|left| left.chars().all(|c| seen.contains(c.encode_utf8(&mut [0; 4]))))
        {
            let spaced = left.chars().map(String::from).collect::<Vec<_>>();
            if has_long_left || !lefts.contains(&spaced[0]) {
                several.insert(left.as_str());
                self.assumed
                    .push(format!("{left} was read as {}; write <{left}> for one variable.", spaced.join(", then ")));
            } else if !is_spaced {
                self.assumed
                    .push(format!("{left} was read as one variable; write {} for several symbols.", spaced.join(" ")));
            }
        }
        self.variables = self.variables.iter().filter(|variable| !several.contains(variable.as_str())).collect();
    }

    fn rules(&mut self, typed: &[Typed<'a>], divider: char) -> Option<Grammar> {
        let (mut rules, mut start) = (IndexSet::new(), None);
        for rule in typed {
            let Some(variable) = self.split(rule.left).iter().find_map(|(_, letter)| letter.variable()) else {
                self.fail(self.place(rule.left), format!("the left side {} has no variable", rule.left));
                continue;
            };
            start.get_or_insert(variable);
            let left = self.side(rule.left);
            for right in spelling::split_symbols(rule.right, divider).into_iter().filter(|&right| right != "∅") {
                if right.is_empty() {
                    let before = self.text[..self.place(right).start].trim_end();
                    let sign = before.char_indices().next_back().map_or(0, |(at, _)| at);
                    self.fail(sign..before.len(), "an alternative is missing after this; write ε for the empty word");
                    continue;
                }
                rules.insert(Rule { left: left.clone(), right: self.side(right) });
            }
        }
        Some(Grammar { start: start?, rules: rules.into_iter().collect() })
    }

    fn side(&mut self, text: &'a str) -> Vec<Letter> {
        let split = self.split(text);
        for (part, letter) in &split {
            match *part {
                "\"" => self.fail(self.place(part), "this quote is not closed"),
                _ if part.contains(char::is_control) => {
                    self.fail(self.place(part), "a control character cannot be a symbol")
                }
                _ => self.letters.push((self.place(part), *letter)),
            }
        }
        split.into_iter().map(|(_, letter)| letter).collect()
    }

    /// Each letter with its spelling.
    fn split(&self, text: &'a str) -> Vec<(&'a str, Letter)> {
        let mut letters = Vec::new();
        let mut rest = if spelling::is_empty_word(text) { "" } else { text.trim_start() };
        while !rest.is_empty() {
            let (letter, after) = self.first_letter(rest);
            letters.extend(letter.map(|letter| (&rest[..rest.len() - after.len()], letter)));
            rest = after.trim_start();
        }
        letters
    }

    fn first_letter(&self, text: &'a str) -> (Option<Letter>, &'a str) {
        if let Some((literal, rest)) = spelling::quoted(text) {
            return (Some(Letter::Terminal(Symbol::new(&literal))), rest);
        }
        let opened = text.strip_prefix('<').filter(|inner| inner.starts_with(char::is_alphabetic));
        if let Some((inner, rest)) =
            opened.and_then(|inner| inner.split_once('>')).filter(|(inner, _)| !inner.contains('<'))
        {
            return (Some(Letter::Variable(Symbol::new(&name(&format!("<{inner}>"))))), rest);
        }
        let (variable, after_variable) = self.variables.first_symbol(text, false);
        let (terminal, rest) = self.declared.first_symbol(text, false);
        let is_declared = terminal.is_some_and(|terminal| self.declared.position(terminal).is_some());
        let is_variable = |symbol: &Symbol| match self.variables.position(*symbol) {
            Some(_) => !is_declared || after_variable.len() <= rest.len(),
            None => {
                !is_declared
                    && symbol.as_str().starts_with(char::is_uppercase)
                    && !spelling::is_empty_word(symbol.as_str())
            }
        };
        let Some(variable) = variable.filter(is_variable) else {
            return (
                terminal.filter(|terminal| !spelling::is_empty_word(terminal.as_str())).map(Letter::Terminal),
                rest,
            );
        };
        let after = after_variable.trim_start_matches(PRIMES);
        let primes = &after_variable[..after_variable.len() - after.len()];
        let variable = if primes.is_empty() { variable } else { Symbol::new(&name(&format!("{variable}{primes}"))) };
        (Some(Letter::Variable(variable)), after)
    }

    fn split_words(&self, typed: &[Typed<'a>], divider: char) -> Vec<Symbol> {
        let alternatives = || typed.iter().flat_map(|rule| spelling::split_symbols(rule.right, divider));
        if !alternatives().any(|right| right.contains(' ')) {
            return Vec::new();
        }
        let is_split =
            |word: &&'a str| word.bytes().all(|byte| byte.is_ascii_lowercase()) && self.split(word).len() > 1;
        let words: IndexSet<&str> =
            alternatives().flat_map(|right| spelling::split_symbols(right, ' ')).filter(is_split).collect();
        words.into_iter().map(Symbol::new).collect()
    }

    fn finish(mut self, grammar: Option<Grammar>, split_words: Vec<Symbol>) -> Reading {
        let defined: FxHashSet<Letter> =
            (grammar.iter().flat_map(|grammar| &grammar.rules).flat_map(|rule| &rule.left).copied())
                .chain(self.variables.iter().map(Letter::Variable))
                .collect();
        self.marks.extend(self.letters.into_iter().map(|(place, letter)| match letter {
            Letter::Terminal(_) => (place, Role::Terminal),
            _ => (place, if defined.contains(&letter) { Role::Variable } else { Role::Undefined }),
        }));
        // A left side that several lines share has been noted once for each.
        self.marks.sort_by_key(|(place, _)| place.start);
        self.marks.dedup_by(|later, earlier| later.0.start < earlier.0.end);
        let grammar = match self.error {
            Some((at, cause)) => {
                let before = &self.text[..at];
                let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
                Err(Error::input(cause).on_line(before.matches('\n').count() + 1).in_column(column))
            }
            None => grammar.ok_or_else(|| Error::input("the grammar has no rules; write one as S -> aS | b")),
        };
        Reading { grammar, assumed: self.assumed, split_words, marks: self.marks }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn respelled(text: &str) -> Result<String> {
        read(text, &Alphabet::default()).grammar.map(|grammar| grammar.spelling("->", &Alphabet::default()))
    }

    #[test]
    fn every_spelling_gives_the_same_rules() {
        for (typed, meant) in [
            ("S → aB | b, B --> bS", "S -> aB | b\nB -> bS"),
            ("S → aS/b/ϵ", "S -> aS | b | ε"),
            ("S -> a/S | (b)", "S -> a\"/\"S | (b)"),
            ("S -> 0S1\n  | eps", "S -> 0S1 | ε"),
            ("S' -> a A_1\nA₁ -> bS'", "S′ -> a A1\nA1 -> b S′"),
            ("<list> ::= x <list> | \"if\"", "<list> -> x <list> | \"if\""),
            ("S -> a[p,X,q]\n[p,X,q] -> b", "S -> a [p,X,q]\n[p,X,q] -> b"),
            ("S -> ∅", "S -> ∅"),
        ] {
            assert_eq!(respelled(typed).as_deref(), Ok(meant));
        }
    }

    #[test]
    fn a_doubtful_left_side_is_decided_and_the_choice_is_stated() {
        for (typed, letters, stated) in [
            ("S -> aAbc\nAb -> bA\nbA -> bb", 2, "Ab was read as A, then b"),
            ("S -> CaC\nCa -> a\nC -> c", 1, "Ca was read as one variable"),
        ] {
            let reading = read(typed, &Alphabet::default());
            assert_eq!(reading.grammar.map(|grammar| grammar.rules[1].left.len()), Ok(letters));
            assert!(reading.assumed[0].starts_with(stated), "{:?}", reading.assumed);
        }
    }

    #[test]
    fn errors_name_their_place() {
        for (typed, column, cause) in [
            ("S -> a\nb", 1, "not a rule"),
            ("\nS -> a |", 8, "is missing"),
            ("\nS -> a A -> b", 10, "second arrow"),
            ("\n-> a", 1, "before the arrow"),
            ("\nS → é\"a", 6, "not closed"),
        ] {
            let error = respelled(typed).expect_err(typed);
            assert!(
                (error.line, error.column) == (Some(2), Some(column)) && error.cause.contains(cause),
                "{typed}: {error}"
            );
        }
    }

    #[test]
    fn the_lines_around_an_error_keep_their_marks() {
        let text = "S -> aB\noops\n# note";
        let marks: Vec<_> =
            read(text, &Alphabet::default()).marks.into_iter().map(|(at, role)| (&text[at], role)).collect();
        use Role::*;
        assert_eq!(marks, [("S", Variable), ("a", Terminal), ("B", Undefined), ("oops", Error), ("# note", Comment)]);
    }
}
