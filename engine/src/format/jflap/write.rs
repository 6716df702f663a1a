//! Writes a `.jff` file for JFLAP 7.1.

use super::fit::{self, Spelling, cannot};
use super::xml::escaped;
use crate::content::Content;
use crate::diagram::{Point, Vec2};
use crate::document::PlainMove;
use crate::grammar::{Grammar, Letter, Rule};
use crate::machine::{EdgeId, Kind};
use crate::pushdown::acceptance::to_final_state;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::turing::{Act, Scan};
use crate::{Acceptance, Document, Error, Result};

/// JFLAP shows nothing left of zero or above it.
const MARGIN: f64 = 60.0;
const LONGEST_EXPRESSION: usize = 1_000_000;

fn element(name: &str, value: &str) -> String {
    if value.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escaped(value)) }
}

/// The file, and what had to be changed for it, in sentences.
pub fn write(document: &Document) -> Result<(String, Vec<String>)> {
    let mut notes = Vec::new();
    let (name, body) = match &*document.content {
        Content::Pcp(_) => return Err(cannot("correspondence problems")),
        Content::Regex(written) => {
            let (regex, alphabet) = written.regex()?;
            if fit::size_with_stars(&regex) > LONGEST_EXPRESSION {
                return Err(Error::limit(
                    "with only stars, as JFLAP needs, the expression would have more than 1,000,000 symbols",
                ));
            }
            let spelling = Spelling::of_inputs(&alphabet, |c| !"+*()!λ[".contains(c), &mut notes)?;
            (
                "re",
                format!(
                    "\t{}\n",
                    element(
                        "expression",
                        &spelling.expression(&regex).ok_or_else(|| cannot("expression for the empty language"))?.0
                    )
                ),
            )
        }
        Content::Grammar(_) => ("grammar", productions(&document.grammar()?, &mut notes)?),
        _ => (
            if document.kind() == Kind::Turing { "turing" } else { document.kind().code() },
            machine(document, &mut notes)?,
        ),
    };
    Ok((
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Written by Deltapad for JFLAP 7.1.-->\n<structure>\n\t<type>{name}</type>\n{body}</structure>\n"
        ),
        notes,
    ))
}

fn productions(grammar: &Grammar, notes: &mut Vec<String>) -> Result<String> {
    let terminals = Spelling::of_inputs(&grammar.terminals(), |c| !c.is_uppercase(), notes)?;
    let variables = Spelling::of(&grammar.variables(), &[], char::is_uppercase, notes)?;
    let side = |side: &[Letter]| {
        side.iter()
            .map(|letter| if letter.variable().is_some() { &variables } else { &terminals }.word(&[letter.symbol()]))
            .collect::<String>()
    };
    // The first left side is the start, so it needs a rule even if it has none.
    let (start, mut rules) = (vec![Letter::Variable(grammar.start)], grammar.rules.clone());
    rules.extend(
        rules.iter().all(|rule| rule.left != start).then(|| Rule { left: start.clone(), right: start.clone() }),
    );
    rules.sort_by_key(|rule| rule.left != start);
    Ok(rules
        .iter()
        .map(|rule| {
            format!(
                "\t<production>{}{}</production>\n",
                element("left", &side(&rule.left)),
                element("right", &side(&rule.right))
            )
        })
        .collect())
}

/// The same machine in a form that JFLAP has. It keeps its picture unless it gains states.
fn fitted(document: &Document, notes: &mut Vec<String>) -> Result<Document> {
    let content = match &*document.content {
        Content::Turing(tm) => Content::Turing(fit::turing(tm, notes)?),
        Content::Pushdown(pda) if pda.stack_count() > 1 => return Err(cannot("automata with two stacks")),
        Content::Pushdown(pda) if pda.settings.acceptance == Acceptance::EmptyStack => {
            notes.push(
                "JFLAP’s files cannot accept by empty stack, so it is first converted to accept by final state."
                    .to_owned(),
            );
            Content::Pushdown(to_final_state(pda, &mut Steps::default())?)
        }
        _ => return Ok(document.laid_out()),
    };
    Ok(Document { content: content.into(), ..document.clone() }.laid_out())
}

/// Writes the fields of a move.
type Labeller<'a> = Box<dyn Fn(&PlainMove) -> String + 'a>;

fn labeller<'a>(document: &'a Document, notes: &mut Vec<String>) -> Result<Labeller<'a>> {
    if let Some(tm) = document.tm() {
        let spelling = Spelling::of(&tm.tape_alphabet(), &[(tm.settings.blank, "")], |c| !"~!□}".contains(c), notes)?;
        let act = move |(act, tape): (&Act, usize)| {
            let read = match act.scan {
                Scan::Symbol(symbol) => spelling.word(&[symbol]),
                Scan::Except(symbol) => format!("!{}", spelling.word(&[symbol])),
                Scan::Any => "~".to_owned(),
            };
            let fields = [
                ("read", read),
                ("write", act.written().map_or("~".to_owned(), |symbol| spelling.word(&[symbol]))),
                ("move", act.shift.letter().to_owned()),
            ];
            let numbered = |(name, value): (&str, String)| {
                element(name, &value).replacen(
                    name,
                    &format!("{name} tape=\"{tape}\""),
                    usize::from(tm.settings.heads > 1),
                )
            };
            fields.map(numbered).concat()
        };
        return Ok(Box::new(move |step| step.acts.iter().flat_map(|acts| acts.iter().zip(1..)).map(&act).collect()));
    }
    let inputs = Spelling::of_inputs(&document.alphabet(), |c| c != '[' || document.kind() != Kind::Finite, notes)?;
    let stack = match document.pda() {
        Some(pda) => {
            let bottom = Vec::from_iter(pda.settings.bottoms[0].map(|bottom| (bottom, "Z")));
            Spelling::of(pda.stack_alphabet().symbols(), &bottom, |c| c != 'Z', notes)?
        }
        None => Spelling::default(),
    };
    Ok(Box::new(move |step| {
        let output = step.output.or(document.states()[step.to.index()].output).map_or("", Symbol::as_str);
        let rest = match &step.swaps {
            Some(swaps) => element("pop", &stack.word(&swaps[0].pop)) + &element("push", &stack.word(&swaps[0].push)),
            None if document.kind().has_output() => element("transout", output),
            None => String::new(),
        };
        element("read", &inputs.word(step.read.symbols())) + &rest
    }))
}

fn machine(source: &Document, notes: &mut Vec<String>) -> Result<String> {
    let document = fitted(source, notes)?;
    let (label, scene, diagram) = (labeller(&document, notes)?, document.scene(), document.diagram());
    let lowest = diagram
        .positions()
        .iter()
        .chain(diagram.notes().iter().map(|note| &note.at))
        .fold(Point::ZERO, |low, at| Point::new(low.x.min(at.x - 1.0), low.y.min(at.y - 1.0)));
    let shift = Vec2::new(
        if lowest.x < 0.0 { MARGIN - lowest.x } else { 0.0 },
        if lowest.y < 0.0 { MARGIN - lowest.y } else { 0.0 },
    );
    let place = |at: Point| format!("<x>{:.1}</x><y>{:.1}</y>", at.x + shift.x, at.y + shift.y);
    let mut lines = Vec::new();
    for (id, (state, &at)) in document.states().iter().zip(diagram.positions()).enumerate() {
        let marks =
            [(document.start().is_some_and(|start| start.index() == id), "<initial/>"), (state.accepting, "<final/>")]
                .map(|(is, mark)| if is { mark } else { "" });
        let output = if document.kind() == Kind::Moore {
            element("output", state.output.map_or("", Symbol::as_str))
        } else {
            String::new()
        };
        lines.push(format!(
            "<state id=\"{id}\" name=\"{}\">{}{}{output}</state>",
            escaped(&state.name),
            place(at),
            marks.concat()
        ));
    }
    for step in document.moves(true) {
        let (edge, [from, to]) = (
            EdgeId { from: step.from, to: step.to },
            [step.from, step.to].map(|state| diagram.positions()[state.index()]),
        );
        // JFLAP draws a loop above its state by itself.
        let bent = scene.edge(edge).filter(|shape| shape.bend != if edge.is_loop() { 90.0 } else { 0.0 });
        let control = bent.map(|shape| {
            from.midpoint(to).lerp(shape.arrow.curve.middle, if edge.is_loop() { 1.0 } else { 2.0 }) + shift
        });
        let control = control
            .map(|at| format!("<controlx>{}</controlx><controly>{}</controly>", at.x.round() + 0.0, at.y.round() + 0.0))
            .unwrap_or_default();
        lines.push(format!(
            "<transition><from>{}</from><to>{}</to>{control}{}</transition>",
            step.from.index(),
            step.to.index(),
            label(&step)
        ));
    }
    lines.extend(
        diagram.notes().iter().map(|note| format!("<note>{}{}</note>", element("text", &note.text), place(note.at))),
    );
    let tapes = document
        .tapes()
        .filter(|tapes| tapes.heads > 1)
        .map(|tapes| format!("\t<tapes>{}</tapes>\n", tapes.heads))
        .unwrap_or_default();
    Ok(format!(
        "{tapes}\t<automaton>\n{}\t</automaton>\n",
        lines.iter().map(|line| format!("\t\t{line}\n")).collect::<String>()
    ))
}
