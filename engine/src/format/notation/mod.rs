//! Reads what lecture notes hold: transition tables, δ equations, expressions and rules, under optional header lines.
//!
//! Where a text is ambiguous, one rule decides and a warning says what was assumed, or it is refused with its line.

mod builder;
mod cells;
mod clean;
mod equations;
mod headers;
mod pushdown;
mod table;
mod tiles;
mod turing;
mod written;

use builder::Builder;
use headers::Headers;
pub use pushdown::titles as move_titles;
pub use turing::titles as tape_titles;
pub use written::write as write_written;

use crate::{Document, Error, Kind, Result};

/// A line of the source that is not blank or a comment.
#[derive(Clone, Debug)]
struct Line {
    /// Counted from 1.
    number: usize,
    text: String,
}

impl Line {
    fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).on_line(self.number)
    }
}

/// The document in `text`, and what was assumed.
pub fn read(text: &str) -> Result<(Document, Vec<String>)> {
    if text.trim_start().starts_with('{') && text.contains("\":") {
        return Err(Error::input("this is JSON, which Deltapad writes but does not read"));
    }
    let mut headers = Headers::default();
    let mut body = Vec::new();
    for (at, text) in text.lines().enumerate() {
        let line = Line { number: at + 1, text: clean::line(text) };
        if !clean::is_ignored(&line.text) && (written::is_rule(&line.text) || !headers.take(&line)?) {
            body.push(line);
        }
    }
    if body.is_empty() && headers.is_empty() {
        return Err(Error::input("there is no machine in it: it has no table and no δ equations"));
    }
    let is_turing = turing::is_turing(&headers, &body)?;
    match headers.kind {
        _ if is_turing => {}
        Some(Kind::Pcp) => return tiles::read(&headers, &body),
        None | Some(Kind::Regex) if headers.regex.is_some() || headers.kind.is_some() => {
            return written::regex(&headers, &body);
        }
        Some(Kind::Grammar) => return written::grammar(&headers, &body),
        None if body.iter().any(|line| written::is_rule(&line.text) && !equations::is_equation(&line.text)) => {
            return written::grammar(&headers, &body);
        }
        _ => {}
    }
    if let Some((line, _)) = &headers.regex {
        return Err(line.error("a machine has no regular expression; remove this line, or the kind"));
    }
    let mut builder = Builder::new(&headers);
    if is_turing {
        turing::read(&body, &mut builder)?;
    } else if pushdown::is_pushdown(&headers, &body) {
        pushdown::read(&body, &mut builder)?;
    } else if body.is_empty() || body.iter().any(|line| equations::is_equation(&line.text)) {
        equations::read(&body, &mut builder)?;
    } else {
        table::read(&body, &mut builder)?;
    }
    builder.finish()
}
