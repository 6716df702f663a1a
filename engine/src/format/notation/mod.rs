//! Reads what lecture notes hold: transition tables, δ equations, expressions and rules, under optional header lines.
//!
//! Where a text is ambiguous, one rule decides and a warning says what was assumed, or it is refused with its line.

mod builder;
mod cells;
mod clean;
mod equations;
mod headers;
mod plain;
mod pushdown;
mod table;
mod tiles;
mod turing;
mod words;
mod wrapping;
mod written;

use builder::Builder;
use headers::Headers;
pub use pushdown::titles as move_titles;
pub use turing::titles as tape_titles;
pub use words::read_words;
pub use written::write as write_written;

use crate::text::grouped;
use crate::{Document, Error, Kind, Result};

/// In bytes. Some of the reading takes time in the square of a line's length.
const LONGEST_LINE: usize = 50_000;
/// For a header line with no escapes in it, which may list every state of a large machine.
const LONGEST_LIST: usize = 4_000_000;

/// A line of the source that is not blank or a comment.
#[derive(Clone, Debug)]
struct Line {
    /// Counted from 1.
    number: usize,
    text: String,
}

impl Line {
    fn cleaned(number: usize, text: &str) -> Result<Self> {
        let is_list = || {
            ["final:", "states:", "alphabet:", "regex:"].iter().any(|key| text.starts_with(key))
                && !text.contains(['\\', '$', '<'])
        };
        if text.len() > LONGEST_LINE && !(text.len() <= LONGEST_LIST && is_list()) {
            return Err(Error::limit(format!("this line is longer than the limit of {} bytes", grouped(LONGEST_LINE)))
                .on_line(number));
        }
        let text = clean::line(text);
        Ok(Self {
            number,
            text: if clean::is_ignored(&text) { String::new() } else { wrapping::unwrapped(&text).unwrap_or(text) },
        })
    }

    fn as_title(&self) -> String {
        format!("Line {}: “{}” was taken as a title.", self.number, self.text.trim())
    }

    fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).on_line(self.number)
    }
}

/// The document in `text`, and what was assumed.
pub fn read(text: &str) -> Result<(Document, Vec<String>)> {
    if text.trim_start().starts_with('{') && text.contains("\":") {
        return Err(Error::input("this is JSON, which Deltapad writes but does not read"));
    }
    if let Some(read) = plain::read(text) {
        return read;
    }
    let mut headers = Headers::default();
    let mut body = Vec::new();
    for (at, text) in text.lines().enumerate() {
        let line = Line::cleaned(at + 1, text)?;
        if !line.text.is_empty() && (written::is_rule(&line.text) || !headers.take(&line)?) {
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
