//! Writes the tiles of a correspondence problem, as lines and as a table. Both read back.

use super::table::inert_word;
use crate::pcp::{Instance, Tile, spell_word};

pub fn header(instance: &Instance) -> String {
    format!("kind: {}", if instance.is_modified { "mpcp" } else { "pcp" })
}

pub fn lines(instance: &Instance) -> String {
    let tiles = instance.tiles.iter().map(|[top, bottom]| format!("{} / {}", spell_word(top), spell_word(bottom)));
    std::iter::once(header(instance)).chain(tiles).map(|line| line + "\n").collect()
}

/// The header, and the rows as they are typed. `is_inert` keeps a spreadsheet from taking words for numbers.
pub fn spelled(instance: &Instance, is_inert: bool) -> Vec<Vec<String>> {
    let word = |word: &Vec<_>| if is_inert { inert_word(word, spell_word(word)) } else { spell_word(word) };
    let row = |([top, bottom], number): (&Tile, usize)| vec![number.to_string(), word(top), word(bottom)];
    std::iter::once(["Tile", "Top", "Bottom"].map(String::from).to_vec())
        .chain(instance.tiles.iter().zip(1..).map(row))
        .collect()
}
