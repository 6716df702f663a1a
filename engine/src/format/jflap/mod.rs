//! JFLAP's files: `.jff` from version 4 to 7.1, which is also written, and the format of JFLAP 8.
//!
//! A file means what it means in JFLAP. Where that is probably a slip, the problems list offers to mend it.

mod blocks;
mod fit;
mod graph;
mod machines;
mod write;
mod written;
mod xml;

pub use write::write;

use self::xml::Element;
use crate::{Document, Error, Kind, Result};

const MOST_WARNINGS: usize = 20;

/// What was assumed, or left out, in reading a file.
#[derive(Default)]
struct Warnings(Vec<String>);

impl Warnings {
    fn add(&mut self, about: Element<'_>, warning: impl FnOnce() -> String) {
        if self.0.len() < MOST_WARNINGS {
            self.0.push(format!("Line {}: {}.", about.line(), warning()));
        }
    }
}

/// A grammar may start with `<name>` too, but has no closing tag.
pub fn looks_like(text: &str) -> bool {
    let text = text.trim_start();
    ["<?xml", "<!", "<structure"].iter().any(|start| text.starts_with(start))
        && !text.lines().next().is_some_and(|line| line.contains("::="))
        || text.starts_with('<') && text.contains("</") && crate::grammar::parse::split_rule(text).is_none()
}

pub fn read(text: &str) -> Result<(Document, Vec<String>)> {
    let text = xml::cleaned(text);
    let tree = xml::parse(&text)?;
    let (root, mut warnings) = (Element(tree.root_element()), Warnings::default());
    if root.name() != "structure" {
        return Err(root.error(format!(
            "this is XML, but not a JFLAP file: it starts with <{}>, and not <structure>",
            root.name()
        )));
    }
    // JFLAP 8 wraps a machine in the structures of its editor.
    let wrapped =
        |part: &Element<'_>| !matches!(part.attribute("type"), Some("editor_panel" | "transition_graph") | None);
    let structure =
        root.descendants("structure").find(wrapped).filter(|_| root.attribute("type").is_some()).unwrap_or(root);
    let name = structure.attribute("type").map_or_else(|| root.value("type").trim().to_owned(), str::to_owned);
    let document = match name.as_str() {
        "fa" | "fsa" => machines::read(root, structure, Kind::Finite, &mut warnings)?,
        "pda" => machines::read(root, structure, Kind::Pushdown, &mut warnings)?,
        "mealy" | "mealy_machine" => machines::read(root, structure, Kind::Mealy, &mut warnings)?,
        "moore" | "moore_machine" => machines::read(root, structure, Kind::Moore, &mut warnings)?,
        "turing" | "turingbb" => blocks::read(root, structure, &mut warnings)?,
        "grammar" => written::grammar(structure, &mut warnings)?,
        "re" | "regex" => written::expression(structure, &mut warnings)?,
        "" => return Err(Error::input("this JFLAP file does not say what it holds: it has no <type>")),
        _ => {
            let name: String = name.chars().take(60).collect();
            return Err(Error::input(format!(
                "this JFLAP file is of the type “{name}”; Deltapad opens fa, pda, turing, mealy, moore, grammar and re"
            )));
        }
    };
    warnings.0.extend(document.slips().iter().map(|problem| problem.message.to_string()));
    Ok((document, warnings.0))
}
