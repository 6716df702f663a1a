//! A list of words, one on each line, as it is typed, pasted or saved by a spreadsheet.

use super::{cells, clean};
use crate::symbol::{Alphabet, Symbol, spelling};

/// The words in `text`, as they would be typed for a machine over `alphabet`, and what was assumed.
///
/// A line that is a word of the alphabet is taken as it is. Any other loses what was put round it.
pub fn read_words(text: &str, alphabet: &Alphabet) -> (Vec<String>, Vec<String>) {
    let is_word =
        |text: &str| alphabet.read_word(text).iter().all(|&symbol: &Symbol| alphabet.position(symbol).is_some());
    let (mut words, mut has_gap, mut has_columns) = (Vec::new(), false, false);
    for line in
        text.trim_end_matches(['\n', '\t']).lines().map(|line| if alphabet.has(" ") { line } else { line.trim() })
    {
        if line.is_empty() || is_word(line) {
            has_gap |= line.is_empty();
            words.extend((!line.is_empty()).then(|| line.to_owned()));
            continue;
        }
        let cleaned = clean::line(line);
        let sign =
            ['\t', ';', ','].into_iter().find(|&sign| cleaned.contains(sign) && !alphabet.has(&sign.to_string()));
        let cells = if cleaned.starts_with('|') {
            cells::by_bars(&cleaned)
        } else {
            cells::as_csv(&cleaned, sign.unwrap_or('\t'))
        };
        let first = cells.first().map_or("", |cell| super::wrapping::unlisted(cell).unwrap_or(cell).trim_matches('`'));
        if is_word(first) && !first.is_empty() || spelling::is_empty_word(first) {
            has_columns |= cells[1..].iter().any(|cell| !cell.is_empty());
            words.push(first.to_owned());
        } else if !clean::is_ignored(&cleaned) {
            words.push(line.to_owned());
        }
    }
    let warnings = [
        (has_gap, "empty lines in the list were skipped; write ε for the empty word"),
        (has_columns, "only the first column of the list was read"),
    ];
    (words, warnings.into_iter().filter(|warning| warning.0).map(|warning| warning.1.to_owned()).collect())
}
