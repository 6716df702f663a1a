//! The tiles of a correspondence problem: `top / bottom` on each line, or a table under `Top` and `Bottom`.

use super::headers::Headers;
use super::{Line, cells};
use crate::content::Content;
use crate::pcp::{Instance, Tile, parse_word};
use crate::symbol::spelling;
use crate::{Document, Result};

/// Titles are looked for in this many lines at the top.
const MOST_TITLES: usize = 12;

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
    let table = (0..rows.len().min(MOST_TITLES))
        .find_map(|at| Some((rows[at].line.number, cells::selected(&rows[at], &rows[at + 1..], &["top", "bottom"])?)));
    let first = table.as_ref().map_or_else(
        || {
            body.iter()
                .take(MOST_TITLES)
                .find(|line| line.text.contains('/') || of_line(line).is_ok())
                .map_or(0, |line| line.number)
        },
        |table| table.0,
    );
    let (titles, lines) = body.split_at(body.partition_point(|line| line.number < first));
    let tiles = match (table, lines.first()) {
        (Some((_, rows)), _) => rows.iter().map(|row| [0, 1].map(|side| parse_word(&row.cells[side]))).collect(),
        (None, Some(line)) if line.text.to_lowercase().starts_with("tile,") => {
            return Err(line.error("a table of tiles has the columns Top and Bottom"));
        }
        (None, _) => lines.iter().map(of_line).collect::<Result<_>>()?,
    };
    let instance = Instance { tiles, is_modified: headers.variant == "mpcp", ..Instance::default() };
    Ok((Document::holding(Content::Pcp(instance)), titles.iter().map(Line::as_title).collect()))
}
