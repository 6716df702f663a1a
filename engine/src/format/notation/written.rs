//! Texts that hold a regular expression or a grammar.

use super::Line;
use super::headers::Headers;
use crate::content::{Content, Written};
use crate::grammar::parse::split_rule;
use crate::{Document, Error, Result};

/// Whether the line is like `S -> aSb`: an arrow that follows a name.
pub fn is_rule(text: &str) -> bool {
    let before = split_rule(text).map_or("", |(before, _)| before.trim());
    let is_triple = before.starts_with('[') && before.contains(']') && !before.contains(['|', '\t']);
    let starts_well =
        before.starts_with(|c: char| c.is_alphanumeric() || c == '<') && before.contains(char::is_alphabetic);
    is_triple || starts_well && !before.contains(['|', ',', ';', '\t', '"', ':', '='])
}

fn refuse_machine_headers(headers: &Headers, what: &str) -> Result<()> {
    let stray = headers.accepting.iter().chain(&headers.states).next();
    stray.map_or(Ok(()), |line| Err(line.error(format!("{what} has no states"))))?;
    headers.stack.as_ref().map_or(Ok(()), |line| Err(line.error(format!("{what} has no stack"))))
}

/// The expression stands on the line `regex:`, or alone under `kind: regex`.
pub fn regex(headers: &Headers, body: &[Line]) -> Result<(Document, Vec<String>)> {
    refuse_machine_headers(headers, "a regular expression")?;
    let (line, indent, others) = match (&headers.regex, body) {
        (Some((line, indent)), _) => (line, *indent, body),
        (None, [line, others @ ..]) => (line, 0, others),
        (None, []) => {
            return Err(Error::input("the expression is missing; write it on a line that starts with regex:"));
        }
    };
    if let Some(other) = others.iter().find(|other| other.number > line.number) {
        return Err(other.error("this stands after the expression, which must be on one line"));
    }
    let written = Written {
        dialect: headers.dialect.unwrap_or_default(),
        ..Written::new(line.text.trim_end().to_owned(), headers.alphabet.clone())
    };
    written
        .regex()
        .map_err(|error| Error { column: error.column.map(|column| column + indent), ..error }.on_line(line.number))?;
    let titles = others.iter().map(Line::as_title);
    Ok((Document::holding(Content::Regex(written)), titles.collect()))
}

pub fn grammar(headers: &Headers, body: &[Line]) -> Result<(Document, Vec<String>)> {
    refuse_machine_headers(headers, "a grammar")?;
    let (titles, rules) = body.split_at(body.iter().position(|line| split_rule(&line.text).is_some()).unwrap_or(0));
    let mut rules = rules.to_vec();
    let padding = super::wrapping::strip_padding(&mut rules)
        .then(|| "The sign at the end of every line was left out; put it in quotes if it is a terminal.".to_owned());
    // The first left side is the start, so a start that is named must come first.
    if let Some(start) = &headers.start {
        let is_start = |line: &Line| split_rule(&line.text).is_some_and(|(left, _)| left.trim() == start.text.trim());
        let first = rules
            .iter()
            .position(is_start)
            .ok_or_else(|| start.error(format!("no line starts with a rule for {}", start.text)))?;
        rules.rotate_left(first);
    }
    let text = rules.iter().map(|line| line.text.trim()).collect::<Vec<_>>().join("\n");
    let written = Written::new(text, headers.alphabet.clone());
    let reading = written.reading();
    let placed = |error: Error| match error.line.map(|line| &rules[line - 1]) {
        Some(line) => {
            let indent = line.text.chars().take_while(|c| c.is_whitespace()).count();
            Error { line: Some(line.number), column: error.column.map(|column| column + indent), ..error }
        }
        None => error,
    };
    reading.grammar.map_err(placed)?;
    let titles = titles.iter().map(Line::as_title);
    Ok((Document::holding(Content::Grammar(written)), titles.chain(padding).chain(reading.assumed).collect()))
}

/// The text notation of an expression or a grammar. It is spelled anew, so that nothing in it reads as LaTeX.
pub fn write(document: &Document) -> Result<String> {
    let declared = document.declared_alphabet().cloned();
    let body = match &*document.content {
        Content::Regex(written) => {
            format!("regex: {}", written.regex()?.0.spelling(&declared.clone().unwrap_or_default()))
        }
        Content::Grammar(written) => written.reading().grammar?.spelling("->", &declared.clone().unwrap_or_default()),
        _ => String::new(),
    };
    let alphabet = declared.map(|alphabet| format!("alphabet: {}\n", crate::machine::label::spell_alphabet(&alphabet)));
    Ok(format!("{}{body}\n", alphabet.unwrap_or_default()))
}
