//! The definition of a document as JSON, for other programs.

use serde_json::{Value, json};

use crate::content::Content;
use crate::diagram::Figure;
use crate::grammar::Letter;
use crate::machine::Kind;
use crate::turing::{Act, Scan, Storage, TapeMove, Tapes, fields};
use crate::{Document, Result, Symbol};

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
        Content::Pcp(instance) => {
            definition["modified"] = instance.is_modified.into();
            definition["tiles"] = instance
                .tiles
                .iter()
                .map(|[top, bottom]| json!({"top": symbols(top), "bottom": symbols(bottom)}))
                .collect();
        }
        _ => (definition["states"], definition["moves"]) = states_and_moves(document),
    }
    if let Some(pda) = document.pda() {
        definition["stack"] = pda.settings.bottoms.iter().map(|bottom| bottom.map(Symbol::as_str)).collect();
        definition["accept_by"] = document.acceptance().code().into();
    }
    if let Some(tapes) = document.tapes() {
        let counters = (0..tapes.heads).filter(|&head| tapes.is_counter(head)).count();
        (definition["blank"], definition["tape"]) = (tapes.blank.as_str().into(), tapes.shape.code().into());
        (definition["tapes"], definition["heads"]) =
            ((tapes.tape_count() - counters).into(), (tapes.heads - counters).into());
        (definition["counters"], definition["enumerator"]) = (counters.into(), tapes.is_enumerator.into());
        definition["accept_by"] = tapes.acceptance.code().into();
    }
    Ok(format!("{definition:#}\n"))
}

fn states_and_moves(document: &Document) -> (Value, Value) {
    let document = document.laid_out();
    let (kind, radii) = (document.kind(), Figure::new(document.sketch()).radii);
    let states = document.states().iter().zip(document.diagram().positions()).enumerate().map(|(at, (state, point))| {
        let start = document.start().is_some_and(|start| start.index() == at);
        let mut entry =
            json!({"name": state.name.as_str(), "start": start, "final": state.accepting, "x": point.x, "y": point.y, "radius": radii[at]});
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
        if let Some((tapes, acts)) = document.tapes().zip(step.acts) { add_acts(&mut entry, tapes, &TapeMove(acts)); }
if kind == Kind::Mealy {
            entry["output"] = step.output.map_or("", Symbol::as_str).into();
        }
        entry
    });
    (states.collect(), moves.collect())
}

/// A list with an item for each head, or for each counter. A wildcard reads null, and writing null keeps the cell.
fn add_acts(entry: &mut Value, tapes: &Tapes, step: &TapeMove) {
    if tapes.storage == Storage::Counters {
        entry["read"] = symbols(step.0[0].scan.symbol().as_slice());
        entry["test"] = fields::spelled(tapes, step)[0][1..].into();
        entry["change"] = step.0[1..].iter().map(|act| act.shift.offset().0).collect();
        return;
    }
    let each = |symbol: fn(&Act) -> Option<Symbol>| step.0.iter().map(|act| symbol(act).map(Symbol::as_str)).collect();
    entry["read"] = each(|act| act.scan.symbol().filter(|&symbol| act.scan == Scan::Symbol(symbol)));
    entry["except"] = each(|act| act.scan.symbol().filter(|&symbol| act.scan == Scan::Except(symbol)));
    entry["write"] = each(|act| act.written());
    entry["move"] = step.0.iter().map(|act| act.shift.letter()).collect();
}
