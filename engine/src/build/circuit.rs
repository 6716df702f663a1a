//! From the Boolean equations of a sequential circuit to its Mealy machine.
//!
//! A formula is evaluated as it is read, to its whole truth table: there are few enough variables for that.

use crate::content::Content;
use crate::finite::dfa::Dfa;
use crate::machine::{State, StateId};
use crate::symbol::{Alphabet, Symbol};
use crate::{Error, Result};

/// Flip-flops and inputs together.
const MOST_VARIABLES: usize = 12;
const DEEPEST: usize = 100;

/// The value for each assignment, in which the first variable is the highest bit.
type Truth = Vec<bool>;

struct Equation<'a> {
    line: usize,
    name: &'a str,
    is_next: bool,
    formula: &'a str,
    /// Characters on the line before the formula.
    indent: usize,
}

fn equation(line: usize, text: &str) -> Result<Equation<'_>> {
    let (left, formula) = text
        .split_once('=')
        .ok_or_else(|| Error::input("an equation is written next A = …, or y = …").on_line(line))?;
    let marked = left
        .trim()
        .strip_prefix("next ")
        .or_else(|| ["(t+1)", "+", "⁺", "'", "′"].iter().find_map(|mark| left.trim().strip_suffix(mark)));
    let name = marked.unwrap_or(left).trim();
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(char::is_alphanumeric) {
        return Err(Error::input(format!("“{name}” is not a name")).on_line(line));
    }
    Ok(Equation { line, name, is_next: marked.is_some(), formula, indent: left.chars().count() + 1 })
}

/// The name that `text` starts with: the longest of `known`, or else a letter with its digits.
fn name_at<'a>(text: &'a str, known: &[&str]) -> Option<&'a str> {
    let letter = text.chars().next().filter(|first| first.is_alphabetic())?.len_utf8();
    let plain = text.len() - text[letter..].trim_start_matches(|c: char| c.is_ascii_digit()).len();
    Some(&text[..known.iter().filter(|name| text.starts_with(**name)).map(|name| name.len()).fold(plain, usize::max)])
}

/// States and symbols are the bits of the flip-flops, the inputs and the outputs, in the order in which they are named.
pub fn circuit(text: &str) -> Result<Content> {
    let equations = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty())
        .map(|(number, line)| equation(number, line))
        .collect::<Result<Vec<_>>>()?;
    if let Some(twice) =
        equations.iter().find(|late| equations.iter().any(|early| early.line < late.line && early.name == late.name))
    {
        return Err(Error::input(format!("{} has an equation already", twice.name)).on_line(twice.line));
    }
    let (nexts, outputs): (Vec<&Equation<'_>>, Vec<_>) = equations.iter().partition(|equation| equation.is_next);
    let defined: Vec<&str> = equations.iter().map(|equation| equation.name).collect();
    let mut variables: Vec<&str> = nexts.iter().map(|equation| equation.name).collect();
    for equation in &equations {
        let mut rest = equation.formula;
        while let Some(first) = rest.chars().next() {
            let name = name_at(rest, &defined);
            if let Some(output) = name.filter(|&name| outputs.iter().any(|output| output.name == name)) {
                return Err(Error::input(format!("{output} is an output, and cannot stand on a right side"))
                    .on_line(equation.line));
            }
            variables.extend(name.filter(|name| !variables.contains(name)));
            rest = &rest[name.map_or(first.len_utf8(), str::len)..];
        }
    }
    if nexts.is_empty() || variables.len() > MOST_VARIABLES {
        return Err(Error::input(format!(
            "a circuit needs an equation such as next A = …, and has at most {MOST_VARIABLES} flip-flops and inputs"
        )));
    }
    let evaluate = |equations: &[&Equation<'_>]| {
        equations
            .iter()
            .map(|equation| Formula { rest: equation.formula, equation, variables: &variables }.whole())
            .collect::<Result<Vec<Truth>>>()
    };
    let (next, written, inputs) = (evaluate(&nexts)?, evaluate(&outputs)?, variables.len() - nexts.len());
    let bits = |value: usize, width: usize| format!("{value:0width$b}");
    // A circuit with no inputs moves on the ticks of its clock.
    let alphabet: Alphabet = (0..1 << inputs)
        .map(|value| Symbol::new(&if inputs == 0 { "t".to_owned() } else { bits(value, inputs) }))
        .collect();
    let rows = 0..1usize << variables.len();
    let output = |row: usize| {
        (!written.is_empty())
            .then(|| Symbol::new(&written.iter().map(|truth| if truth[row] { '1' } else { '0' }).collect::<String>()))
    };
    let dfa = Dfa {
        alphabet,
        states: (0..1 << next.len()).map(|value| State::named(bits(value, next.len()))).collect(),
        start: StateId::new(0),
        next: rows
            .clone()
            .map(|row| Some(StateId::new(next.iter().fold(0, |value, truth| 2 * value + usize::from(truth[row])))))
            .collect(),
        outputs: rows.map(output).collect(),
    };
    Ok(Content::Mealy(dfa.to_machine()))
}

struct Formula<'a> {
    rest: &'a str,
    equation: &'a Equation<'a>,
    variables: &'a [&'a str],
}

impl Formula<'_> {
    fn error(&self, cause: &str) -> Error {
        let read = self.equation.formula.chars().count() - self.rest.trim_start().chars().count();
        Error::input(cause).on_line(self.equation.line).in_column(self.equation.indent + read + 1)
    }

    fn take(&mut self, signs: &str) -> bool {
        self.rest.trim_start().strip_prefix(|sign| signs.contains(sign)).map(|rest| self.rest = rest).is_some()
    }

    fn whole(mut self) -> Result<Truth> {
        let truth = self.operation(0, 0)?;
        if self.rest.trim().is_empty() { Ok(truth) } else { Err(self.error("this is not an operator")) }
    }

    /// OR, XOR and AND are the levels 0, 1 and 2.
    fn operation(&mut self, level: usize, depth: usize) -> Result<Truth> {
        let Some(signs) = ["+|∨", "^⊕", "&·*.∧"].get(level) else { return self.operand(depth) };
        let mut truth = self.operation(level + 1, depth)?;
        while self.take(signs)
            || level == 2 && self.rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || "(!~¬".contains(c))
        {
            let other = self.operation(level + 1, depth)?;
            truth
                .iter_mut()
                .zip(other)
                .for_each(|(value, other)| *value = [*value | other, *value ^ other, *value & other][level]);
        }
        Ok(truth)
    }

    fn operand(&mut self, depth: usize) -> Result<Truth> {
        let (count, mut is_negated) = (self.variables.len(), false);
        while self.take("!~¬") {
            is_negated ^= true;
        }
        self.rest = self.rest.trim_start();
        let variable =
            name_at(self.rest, self.variables).and_then(|name| self.variables.iter().position(|known| *known == name));
        let truth: Truth = if let Some(at) = variable {
            self.rest = &self.rest[self.variables[at].len()..];
            (0..1usize << count).map(|row| row >> (count - 1 - at) & 1 == 1).collect()
        } else if let Some(value) =
            [("0", false), ("1", true)].into_iter().find_map(|(digit, value)| self.take(digit).then_some(value))
        {
            vec![value; 1 << count]
        } else if depth < DEEPEST && self.take("(") {
            let inner = self.operation(0, depth + 1)?;
            self.take(")").then_some(inner).ok_or_else(|| self.error("a ) is missing here"))?
        } else {
            return Err(self.error(if depth < DEEPEST {
                "a name, 0, 1 or ( must stand here"
            } else {
                "the brackets are nested too deeply"
            }));
        };
        while self.take("'′’") {
            is_negated ^= true;
        }
        Ok(truth.into_iter().map(|value| value ^ is_negated).collect())
    }
}
