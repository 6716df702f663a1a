//! Writes the native format. It is laid out by hand so that an edit changes as few lines as it can.

use super::FORMAT_VERSION;
use crate::machine::Read;
use crate::run::Expected;
use crate::turing::{Act, Scan, Storage, Tapes};
use crate::{Dialect, Document, LabelStyle, Symbol};

/// A RON string. Only what must be escaped is, so that names stay readable in any script.
fn string(text: &str) -> String {
    if !text.contains(|c: char| c.is_control() || c == '"' || c == '\\') {
        return ["\"", text, "\""].concat();
    }
    let escaped =
        |c: char| if c.is_control() || c == '"' || c == '\\' { c.escape_default().to_string() } else { c.to_string() };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

fn symbols(symbols: &[Symbol]) -> String {
    format!("[{}]", symbols.iter().map(|symbol| string(symbol.as_str())).collect::<Vec<_>>().join(", "))
}

fn output(output: Option<Symbol>) -> String {
    output.map(|symbol| format!(", output: {}", string(symbol.as_str()))).unwrap_or_default()
}

fn list(text: &mut String, name: &str, entries: impl Iterator<Item = String>) {
    let entries: String = entries.map(|entry| format!("        ({entry}),\n")).collect();
    if !entries.is_empty() {
        text.push_str(&format!("    {name}: [\n{entries}    ],\n"));
    }
}

fn identifier(code: &str) -> String {
    code.replace([' ', '-'], "_")
}

fn tape_settings(tapes: &Tapes) -> impl Iterator<Item = String> {
    let (usual, [left, right]) = (Tapes::default(), tapes.markers.map(|marker| string(marker.as_str())));
    let storage = if tapes.storage == Storage::Counters { "counters" } else { "one_tape" };
    let fields = [
        Some(format!("blank: {}", string(tapes.blank.as_str()))),
        Some(format!("tape: {}", identifier(tapes.shape.code()))),
        (tapes.markers != usual.markers).then(|| format!("markers: ({left}, {right})")),
        (tapes.heads != usual.heads).then(|| format!("heads: {}", tapes.heads)),
        (tapes.storage != usual.storage).then(|| format!("storage: {storage}")),
        Some(format!("accept_by: {}", identifier(tapes.acceptance.code()))),
        tapes.is_enumerator.then(|| "enumerator: true".to_owned()),
        tapes.numbers.as_deref().map(|pattern| format!("numbers: {}", string(pattern))),
    ];
    fields.into_iter().flatten()
}

fn act(act: &Act) -> String {
    let field = |name: &str, symbol: Option<Symbol>| {
        symbol.map(|symbol| format!("{name}: {}, ", string(symbol.as_str()))).unwrap_or_default()
    };
    let scan = field(if matches!(act.scan, Scan::Except(_)) { "except" } else { "read" }, act.scan.symbol());
    format!("({scan}{}go: {})", field("write", act.write), act.shift.letter())
}

pub fn write(document: &Document) -> String {
    let mut text = format!("// Deltapad document\n(\n    version: {FORMAT_VERSION},\n{}", fields(document));
    if let Some(exercise) = document.exercise() {
        let forms: Vec<String> = exercise.restrictions.iter().map(|form| string(form.code())).collect();
        let fields = [
            Some(format!("statement: {}", string(&exercise.statement))),
            (!forms.is_empty()).then(|| format!("must_be: [{}]", forms.join(", "))),
            exercise.max_states.map(|most| format!("max_states: {most}")),
            exercise.checks_output.then(|| "checks_output: true".to_owned()),
        ];
        let fields: String = fields.into_iter().flatten().map(|field| format!("        {field},\n")).collect();
        text.push_str(&format!("    exercise: (\n{fields}    ),\n"));
    }
    if let Some(target) = document.target() {
        let fields: String = fields(&target).lines().map(|line| format!("    {line}\n")).collect();
        text.push_str(&format!("    target: (\n{fields}    ),\n"));
    }
    text + ")\n"
}

fn fields(document: &Document) -> String {
    let diagram = document.diagram();
    let ends = |from, to| format!("from: {}, to: {}", string(document.name(from)), string(document.name(to)));
    let mut text = format!("    kind: {},\n", document.kind().code());
    if let Some(alphabet) = document.declared_alphabet() {
        text.push_str(&format!("    alphabet: {},\n", symbols(alphabet.symbols())));
    }
    if document.dialect() == Dialect::Programmer {
        text.push_str("    dialect: programmer,\n");
    }
    if document.kind().is_text() {
        let lines: String = document.text().split('\n').map(|line| format!("        {},\n", string(line))).collect();
        text.push_str(&format!("    text: [\n{lines}    ],\n"));
    }
    if let Some(pda) = document.pda() {
        let bottoms: Vec<String> =
            pda.settings.bottoms.iter().map(|bottom| string(bottom.map_or("", Symbol::as_str))).collect();
        let acceptance = identifier(document.acceptance().code());
        text.push_str(&format!("    stack: [{}],\n    accept_by: {acceptance},\n", bottoms.join(", ")));
        text.push_str(if document.label_style() == LabelStyle::Arrow { "    labels: arrow,\n" } else { "" });
    }
    text.extend(document.tapes().into_iter().flat_map(tape_settings).map(|field| format!("    {field},\n")));
    text.push_str(if document.is_modified_problem() { "    modified: true,\n" } else { "" });
    list(
        &mut text,
        "tiles",
        document.tiles().iter().map(|[top, bottom]| format!("top: {}, bottom: {}", symbols(top), symbols(bottom))),
    );
    if let Some(start) = document.start() {
        text.push_str(&format!("    start: {},\n", string(document.name(start))));
    }
    let states = document.states().iter().enumerate().map(|(at, state)| {
        let place =
            diagram.positions().get(at).map(|point| format!(", at: ({}, {})", point.x, point.y)).unwrap_or_default();
        let accepting = if state.accepting { ", accepting: true" } else { "" };
        format!("name: {}{place}{accepting}{}", string(&state.name), output(state.output))
    });
    list(&mut text, "states", states);
    let moves = document.moves(false).into_iter().map(|step| {
        if let Some(acts) = &step.acts {
            return format!(
                "{}, heads: [{}]",
                ends(step.from, step.to),
                acts.iter().map(act).collect::<Vec<_>>().join(", ")
            );
        }
        let read = if step.read == Read::Other {
            "other: true".to_owned()
        } else {
            format!("read: {}", symbols(step.read.symbols()))
        };
        let swaps = step.swaps.iter().flat_map(|swaps| &swaps[..document.stack_count()]).zip(["", "2"]);
        let swaps: String = swaps
            .map(|(swap, n)| format!(", pop{n}: {}, push{n}: {}", symbols(&swap.pop), symbols(&swap.push)))
            .collect();
        format!("{}, {read}{}{swaps}", ends(step.from, step.to), output(step.output))
    });
    list(&mut text, "moves", moves);
    list(
        &mut text,
        "bends",
        diagram.bends.iter().map(|(edge, angle)| format!("{}, angle: {angle}", ends(edge.from, edge.to))),
    );
    let notes =
        diagram.notes().iter().map(|note| format!("at: ({}, {}), text: {}", note.at.x, note.at.y, string(&note.text)));
    list(&mut text, "notes", notes);
    let tests = document.tests().iter().map(|test| {
        let expected = match &test.expected {
            Expected::Accept => "accept".to_owned(),
            Expected::Reject => "reject".to_owned(),
            Expected::Output(output) => format!("output({})", string(output)),
        };
        format!("word: {}, expect: {expected}", string(&test.word))
    });
    list(&mut text, "tests", tests);
    text
}
