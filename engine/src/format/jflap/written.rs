//! JFLAP's grammars and regular expressions.

use indexmap::IndexSet;

use super::Warnings;
use super::machines::word;
use super::xml::Element;
use crate::content::{Content, Written};
use crate::grammar::{Grammar, Letter, Rule};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::{Document, ErrorKind, Kind, Result};

/// A capital is a variable, and so is whatever JFLAP 8 lists as one. Every other character is a terminal.
pub fn grammar(structure: Element<'_>, warnings: &mut Warnings) -> Result<Document> {
    let listed = |part: &str| {
        structure
            .part(part)
            .into_iter()
            .flat_map(Element::elements)
            .filter_map(Element::first_word)
            .map(Symbol::new)
            .collect::<Alphabet>()
    };
    let (variables, terminals) = (listed("variable_alph"), listed("terminal_alph"));
    let letter = |symbol: Symbol| match variables.position(symbol).is_some()
        || terminals.position(symbol).is_none() && symbol.as_char().is_some_and(char::is_uppercase)
    {
        true => Letter::Variable(symbol),
        false => Letter::Terminal(symbol),
    };
    let mut rules = IndexSet::new();
    for production in structure
        .part("production_set")
        .unwrap_or(structure)
        .elements()
        .filter(|element| element.child("left").or(element.child("lhs")).is_some())
    {
        let side = |[old, new]: [&str; 2]| {
            word(structure, &(production.value(old) + &production.value(new)))
                .into_iter()
                .map(letter)
                .collect::<Vec<_>>()
        };
        let rule = Rule { left: side(["left", "lhs"]), right: side(["right", "rhs"]) };
        if rule.left.iter().any(|letter| letter.variable().is_some()) {
            if rules.is_empty() && rule.left.len() > 1 {
                warnings.add(production, || {
                    "the first left side is not one variable, so its first variable was taken as the start".to_owned()
                });
            }
            rules.insert(rule);
        } else if !rule.left.is_empty() {
            warnings
                .add(production, || format!("the rule {} has no variable on its left, and was left out", rule.text()));
        }
    }
    let stated = structure.part("start_var").and_then(Element::first_word).map(Symbol::new);
    let Some(start) = stated.or_else(|| rules.first()?.left.iter().find_map(Letter::variable)) else {
        return Ok(Document::new(Kind::Grammar));
    };
    let grammar = Grammar { start, rules: rules.into_iter().collect() };
    Ok(Document::holding(Content::of_grammar(&grammar, &grammar.terminals())))
}

/// It has `+`, `*`, brackets, and `!` or `λ` for the empty word. All else is literal.
pub fn expression(structure: Element<'_>, warnings: &mut Warnings) -> Result<Document> {
    let element = structure.child("expression").or(structure.part("expression")).unwrap_or(structure);
    let typed = if element.elements().next().is_some() {
        element.first_word().unwrap_or_default().to_owned()
    } else {
        element.text()
    };
    let spell = |character: char| match character {
        '+' | '*' | '(' | ')' => character.to_string(),
        '!' | 'λ' => "ε".to_owned(),
        _ => spelling::quote(&character.to_string()),
    };
    if element == structure || typed.is_empty() {
        warnings.add(structure, || "the expression is empty".to_owned());
        return Ok(Document::new(Kind::Regex));
    }
    if typed.contains('[') {
        warnings.add(element, || {
            "JFLAP’s expressions have no ranges, so the square brackets were read as symbols".to_owned()
        });
    }
    if typed.ends_with('+') || ["+)", "++", "+*"].iter().any(|sign| typed.contains(sign)) {
        warnings
            .add(element, || "a + has nothing after it, which JFLAP refuses; it was read as one or more".to_owned());
    }
    let written = Written::new(typed.chars().map(spell).collect(), None);
    Ok(Document::holding(match written.regex() {
        Ok((regex, alphabet)) => Content::of_regex(&regex, &alphabet),
        Err(error) if error.kind == ErrorKind::Limit => return Err(error),
        Err(error) => {
            warnings.add(element, || {
                format!("the expression cannot be read, and is shown for you to mend: {}", error.cause)
            });
            Content::Regex(written)
        }
    }))
}
