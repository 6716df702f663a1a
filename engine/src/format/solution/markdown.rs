//! A solution as one Markdown file. Its diagrams are SVG images, kept at the end so that the text stays readable.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::Block;
use crate::diagram::picture::Picture;
use crate::format::table::{escape_markdown, markdown_table};
use crate::format::{Background, svg};
use crate::steps::Line;
use crate::text::{Style, Text};

fn set(text: &Text) -> String {
    let span = |span: &crate::text::Span| match (span.style, escape_markdown(&span.text)) {
        (Style::Subscript, text) => format!("<sub>{text}</sub>"),
        (Style::Superscript, text) if span.text != "*" => format!("<sup>{text}</sup>"),
        (_, text) => text,
    };
    text.spans().iter().map(span).collect()
}

/// At the start of a line, `-`, `+`, `=` or `1.` would begin a list or underline a heading.
fn at_line_start(line: String) -> String {
    let digits = line.len() - line.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let signs: &[char] = if digits == 0 { &['-', '+', '='] } else { &['.', ')'] };
    if line[digits..].starts_with(signs) { format!("{}\\{}", &line[..digits], &line[digits..]) } else { line }
}

pub fn write(title: &str, blocks: &[Block<'_>]) -> String {
    let (mut parts, mut images) = (vec![format!("# {}", escape_markdown(title))], Vec::new());
    for block in blocks {
        match block {
            Block::Heading(heading) => parts.push(format!("## {}", escape_markdown(heading))),
            Block::Table(rows) => {
                let rows: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(set).collect()).collect();
                parts.push(markdown_table(&rows).trim_end().to_owned());
            }
            Block::Listing(lines) => parts.push(
                lines.iter().map(|line| format!("- {}", at_line_start(set(line)))).collect::<Vec<_>>().join("\n"),
            ),
            Block::Picture(scene) => {
                let (number, data) =
                    (images.len() + 1, BASE64_STANDARD.encode(svg::write(&Picture::of(scene), Background::White)));
                parts.push(format!("![Diagram {number}][diagram-{number}]"));
                images.push(format!("[diagram-{number}]: data:image/svg+xml;base64,{data}"));
            }
            Block::Step(lines) => {
                for run in lines.chunk_by(|a, b| matches!((a, b), (Line::Equation(_), Line::Equation(_)))) {
                    let quote = if matches!(run[0], Line::Equation(_)) { "> " } else { "" };
                    parts.push(
                        run.iter()
                            .map(|line| format!("{quote}{}", at_line_start(set(line.text()))))
                            .collect::<Vec<_>>()
                            .join("  \n"),
                    );
                }
            }
        }
    }
    [parts, images].concat().join("\n\n") + "\n"
}
