//! The definition of a document as JSON, for other programs.

use serde_json::{Value, json};

use crate::content::Content;
use crate::diagram::Figure;
use crate::grammar::Letter;
use crate::machine::Kind;
use crate::{Acceptance, Document, Result, Symbol};

fn symbols(symbols: &[Symbol]) -> Value {
    symbols.iter().map(|symbol| symbol.as_str()).collect()
}

pub fn write(document: &Document) -> Result<String> {
    let mut definition = json!({"kind": document.kind().code(), "alphabet": symbols(document.alphabet().symbols())});
    match &*document.content {
        Content::Regex(written) => definition["expression"] = written.regex()?.0.spelling(&document.alphabet()).into(),
        Content::Grammar(_) => {
            let grammar = document.grammar()?;
            let alphabet = document.alphabet();
            // A reader tells variables from terminals by their names.
            let variable =
                |name: Symbol| if alphabet.position(name).is_some() { format!("<{name}>") } else { name.to_string() };
            let letter = |letter: &Letter| letter.variable().map_or_else(|| letter.symbol().to_string(), variable);
            let side = |side: &[Letter]| side.iter().map(letter).collect::<Value>();
            definition["start"] = variable(grammar.start).into();
            definition["variables"] = grammar.variables().into_iter().map(variable).collect();
            definition["rules"] = grammar
                .rules
                .iter()
                .map(|rule| json!({"left": side(&rule.left), "right": side(&rule.right)}))
                .collect();
        }
        _ => (definition["states"], definition["moves"]) = states_and_moves(document),
    }
    if let Some(pda) = document.pda() {
        definition["stack"] = pda.settings.bottoms.iter().map(|bottom| bottom.map(Symbol::as_str)).collect();
        definition["accept_by"] =
            if document.acceptance() == Acceptance::EmptyStack { "empty stack" } else { "final state" }.into();
    }
    Ok(format!("{definition:#}\n"))
}

fn states_and_moves(document: &Document) -> (Value, Value) {
    let document = document.laid_out();
    let (kind, radii) = (document.kind(), Figure::new(document.sketch()).radii);
    let states = document.states().iter().zip(document.diagram().positions()).enumerate().map(|(at, (state, point))| {
        let start = document.start().is_some_and(|start| start.index() == at);
        let mut entry =
            json!({"name": state.name, "start": start, "final": state.accepting, "x": point.x, "y": point.y, "radius": radii[at]});
        if kind == Kind::Moore {
            entry["output"] = state.output.map_or("", Symbol::as_str).into();
        }
        entry
    });
    let moves = document.moves(true).into_iter().map(|step| {
        let mut entry = json!({"from": document.name(step.from), "to": document.name(step.to), "read": symbols(step.read.symbols())});
        for (swap, number) in step.swaps.iter().flat_map(|swaps| &swaps[..document.stack_count()]).zip(["", "2"]) {
            (entry[format!("pop{number}")], entry[format!("push{number}")]) = (symbols(&swap.pop), symbols(&swap.push));
        }
        if kind == Kind::Mealy {
            entry["output"] = step.output.map_or("", Symbol::as_str).into();
        }
        entry
    });
    (states.collect(), moves.collect())
}
