//! JFLAP's finite and pushdown automata, and its Mealy and Moore machines. Each character of a label is a symbol.

use super::Warnings;
use super::graph::{Graph, add_notes};
use super::xml::Element;
use crate::document::{Parts, PlainMove};
use crate::machine::label::LONGEST_RANGE;
use crate::machine::{Kind, Read, Swap};
use crate::symbol::Symbol;
use crate::{Document, Error, Result};

/// In JFLAP 8's other mode, spaces part symbols of any length.
pub fn word(machine: Element<'_>, text: &str) -> Vec<Symbol> {
    match machine.attribute("mode") {
        Some(mode) if !mode.starts_with("Default") => text.split_whitespace().map(Symbol::new).collect(),
        _ => text.chars().map(Symbol::of_char).collect(),
    }
}

fn output(text: &str) -> Option<Symbol> {
    (!text.is_empty()).then(|| Symbol::new(text))
}

/// Any label with a `[` is one range, from the character after it to the third. `None` if it is too short for that.
fn range(edge: Element<'_>, label: &str, warnings: &mut Warnings) -> Result<Option<Vec<Read>>> {
    let Some((_, after)) = label.split_once('[') else { return Ok(None) };
    let [low, _, high] = after.chars().take(3).collect::<Vec<char>>()[..] else {
        warnings.add(edge, || {
            format!("JFLAP cannot run the label {label}, which it takes for a range; it was read as it is written")
        });
        return Ok(None);
    };
    if (low..=high).nth(LONGEST_RANGE).is_some() {
        return Err(
            Error::limit(format!("the range {label} has more than {LONGEST_RANGE} symbols")).on_line(edge.line())
        );
    }
    if low > high || label != format!("[{low}-{high}]") {
        warnings.add(edge, || format!("as in JFLAP, the label {label} means just the characters from {low} to {high}"));
    }
    Ok(Some((low..=high).map(|character| Read::Symbol(Symbol::of_char(character))).collect()))
}

/// `machine` is `root` itself, but in the files of JFLAP 8.
pub fn read<'a>(root: Element<'a>, machine: Element<'a>, kind: Kind, warnings: &mut Warnings) -> Result<Document> {
    let graph = Graph::of(machine, warnings);
    let mut parts = Parts { states: graph.states.clone(), start: graph.start, ..Parts::default() };
    for (state, element) in parts.states.iter_mut().zip(&graph.elements) {
        state.accepting &= !kind.has_output();
        state.output = output(&element.value("output")).filter(|_| kind == Kind::Moore);
    }
    for &(edge, element) in &graph.edges {
        let (label, written) = (
            element.value("read") + &element.value("input"),
            output(&(element.value("transout") + &element.value("output"))),
        );
        let reads = if kind == Kind::Finite && machine.attribute("type").is_none() {
            range(element, &label, warnings)?
        } else {
            None
        };
        let [pop, push] = ["pop", "push"].map(|name| word(machine, &element.value(name)));
        let swaps = (kind == Kind::Pushdown).then(|| [Swap { pop, push }, Swap::default()].into());
        // An edge of a Moore machine repeats the output of its target, and JFLAP believes the edge.
        if kind == Kind::Moore && written.is_some() {
            parts.states[edge.to.index()].output = written;
        }
        let step = |read: Read| PlainMove {
            swaps: swaps.clone(),
            ..PlainMove::new(edge.from, edge.to, read, written.filter(|_| kind == Kind::Mealy))
        };
        parts.moves.extend(reads.unwrap_or_else(|| vec![Read::word(&word(machine, &label))]).into_iter().map(step));
        crate::format::check_moves(parts.moves.len())?;
    }
    let has_outputs =
        parts.states.iter().any(|state| state.output.is_some()) || parts.moves.iter().any(|step| step.output.is_some());
    if kind.has_output() && !has_outputs && !parts.moves.is_empty() {
        warnings
            .add(machine, || "no outputs were found on the states or the edges; add them before running it".to_owned());
    }
    parts.stacks.bottoms =
        vec![Some(Symbol::new(machine.part("BOS_symbol").and_then(Element::first_word).unwrap_or("Z")))];
    let mut document = parts.into_document(kind);
    graph.place(root, &mut document, warnings);
    add_notes(root, &mut document, warnings);
    Ok(document)
}
