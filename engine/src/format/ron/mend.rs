//! Reads a native file that has been through a word processor, a mail or a chat.

use super::read::read;
use crate::{Document, Result};

/// The text without the frame of a Markdown code block, or the end-of-file mark of old editors.
pub fn unfenced(text: &str) -> &str {
    let text = text.trim_end().trim_end_matches('\u{1a}');
    let inner = text.trim_start().strip_prefix("```").and_then(|inner| inner.split_once('\n')?.1.strip_suffix("```"));
    inner.unwrap_or(text)
}

/// Curly quotes become straight ones, and odd spaces plain ones; but only outside strings.
fn mended(text: &str) -> String {
    let (mut closer, mut is_escaped) = (None, false);
    let plain = |character: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        match (closer, character) {
            (Some(_), _) if was_escaped => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(end), _) if character == end => return (closer.take(), '"').1,
            (None, '"' | '“') => return (closer.replace(if character == '"' { '"' } else { '”' }), '"').1,
            (None, _) if character.is_whitespace() && !character.is_ascii() => return ' ',
            _ => {}
        }
        character
    };
    text.chars().map(plain).collect()
}

pub fn read_or_mend(text: &str) -> Result<(Document, Vec<String>)> {
    let error = match read(text) {
        Ok(document) => return Ok((document, Vec::new())),
        Err(error) => error,
    };
    let mended = Some(mended(text)).filter(|mended| mended != text).ok_or(error)?;
    Ok((
        read(&mended)?,
        vec!["Curly quotes or odd spaces, as a word processor leaves them, were read as plain ones.".to_owned()],
    ))
}
