//! Asks a student for a set of variables, or for a variable's rules.

use super::cfg::{Body, rule_line};
use super::{variable_set, variable_text};
use crate::steps::Blank;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};

/// `hints` say where to look for a missing member, and why a stray one does not belong.
pub fn variables(prompt: Text, variables: impl IntoIterator<Item = Symbol>, hints: [&str; 2]) -> Blank {
    Blank::set(prompt, variable_set(variables), prose!(hints[0]), prose!(hints[1]))
}

pub fn rules<'a>(variable: Symbol, bodies: impl IntoIterator<Item = &'a Body>, hints: [&str; 2]) -> Blank {
    let answer = rule_line(variable, bodies).around(" → ").map(|(_, right)| right).unwrap_or_default();
    Blank::alternatives(math!("{} →", variable_text(variable)), answer, prose!(hints[0]), prose!(hints[1]))
}
