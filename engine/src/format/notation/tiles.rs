//! The tiles of a correspondence problem: `top / bottom` on each line, or a table under `Top` and `Bottom`.

use super::headers::Headers;
use super::{Line, cells};
use crate::content::Content;
use crate::pcp::{Instance, Tile, parse_word};
use crate::symbol::spelling;
use crate::{Document, Result};

/// A number and a stop or a colon may stand before it.
fn of_line(line: &Line) -> Result<Tile> {
    let text = line.text.trim().trim_end_matches([',', ';']);
    let unnumbered = [". ", ": ", ") "]
        .iter()
        .find_map(|sign| text.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(sign));
    let text = unnumbered.unwrap_or(text).trim();
    let inner = spelling::enclosed(text, '[', ']').or_else(|| spelling::enclosed(text, '(', ')')).unwrap_or(text);
    let halves = ['/', ',', ';', '\t', '|']
        .into_iter()
        .map(|sign| spelling::split_symbols(inner, sign))
        .find(|parts| parts.len() > 1);
    match halves.as_deref() {
        Some(&[top, bottom]) => Ok([top, bottom].map(parse_word)),
        _ => Err(line.error(format!("“{text}” is not a tile; write its top, a / and its bottom"))),
    }
}

pub fn read(headers: &Headers, body: &[Line]) -> Result<(Document, Vec<String>)> {
    let rows = cells::rows(body).0;
    let column = |title: &str| rows.first()?.cells.iter().position(|cell| cell.eq_ignore_ascii_case(title));
    let tiles = match column("top").zip(column("bottom")) {
        Some((top, bottom)) => rows[1..]
            .iter()
            .map(|row| [top, bottom].map(|at| parse_word(row.cells.get(at).map_or("", String::as_str))))
            .collect(),
        None => body.iter().map(of_line).collect::<Result<_>>()?,
    };
    let instance = Instance { tiles, is_modified: headers.variant == "mpcp", ..Instance::default() };
    Ok((Document::holding(Content::Pcp(instance)), Vec::new()))
}
