//! The definition of a machine as JSON, for other programs.

use serde_json::{Value, json};

use crate::diagram::Figure;
use crate::machine::Kind;
use crate::{Document, Symbol};

fn symbols(symbols: &[Symbol]) -> Value {
    symbols.iter().map(|symbol| symbol.as_str()).collect()
}

pub fn write(document: &Document) -> String {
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
        if kind == Kind::Mealy {
            entry["output"] = step.output.map_or("", Symbol::as_str).into();
        }
        entry
    });
    let definition = json!({
        "kind": kind.code(),
        "alphabet": symbols(document.alphabet().symbols()),
        "states": states.collect::<Value>(),
        "moves": moves.collect::<Value>(),
    });
    format!("{definition:#}\n")
}
