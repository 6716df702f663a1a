//! What the commands do.

pub mod arrange;
mod classroom;
pub mod clipboard;
mod convert;
pub mod edit;
pub mod files;
mod grammar;
mod runs;

use deltapad_engine::text::grouped;
use deltapad_engine::{Budget, Document, Error, ErrorKind, Result};

const MOST_TEXT: usize = 150_000;

/// Makes `document` fit for a tab; `what` names it if it is too large.
pub fn prepared(mut document: Document, what: &str, budget: &Budget) -> Result<Document> {
    if document.text().len() > MOST_TEXT {
        let (size, limit) = (grouped(document.text().len()), grouped(MOST_TEXT));
        let cause =
            format!("{what} has {size} bytes of text, and the window opens up to {limit}; the command line takes more");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    if !document.is_too_large_to_draw() {
        document.lay_out(budget)?;
    }
    Ok(document)
}
