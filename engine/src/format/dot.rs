//! A graph for Graphviz, which lays it out in its own way.

use crate::Document;
use crate::machine::names::Names;
use crate::text::Text;

/// A quoted DOT string. Graphviz would read `\N` as an escape and `&lt;` as an entity.
fn quoted(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let escaped = |line: &str| {
        line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
    };
    format!("\"{}\"", lines.into_iter().map(|line| escaped(line.as_ref())).collect::<Vec<_>>().join("\\n"))
}

pub fn write(document: &Document) -> String {
    let sketch = document.sketch();
    let node = |state| quoted([document.name(state).to_owned()]);
    let mut text = "digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n".to_owned();
    if let Some(start) = sketch.start {
        let tail = quoted([Names::of(document.states()).fresh("start arrow")]);
        text += &format!("  {tail} [shape=none, label=\"\", width=0, height=0];\n  {tail} -> {};\n", node(start));
    }
    for (state, drawn) in document.states().iter().zip(&sketch.states) {
        let label = drawn.output.as_ref().map_or(state.name.to_string(), |output| format!("{}/{output}", state.name));
        let shape = if state.accepting { ", shape=doublecircle" } else { "" };
        text += &format!("  {} [label={}{shape}];\n", quoted([state.name.clone()]), quoted([label]));
    }
    for edge in &sketch.edges {
        let label = quoted(edge.label.iter().map(Text::to_string));
        text += &format!("  {} -> {} [label={label}];\n", node(edge.id.from), node(edge.id.to));
    }
    text + "}\n"
}
