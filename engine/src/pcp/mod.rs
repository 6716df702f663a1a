//! Post's correspondence problem: tiles with a word at the top and a word at the bottom, to be laid so that the two match.

pub(crate) mod reduce;
pub(crate) mod search;

pub use search::Outcome;

use crate::finite::Automaton;
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::text::{Text, math, prose};
use crate::{Error, Result};

/// The word at the top, and the word at the bottom.
pub type Tile = [Vec<Symbol>; 2];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Instance {
    pub tiles: Vec<Tile>,
    /// Whether a solution must start with the first tile.
    pub is_modified: bool,
    /// It never has states. It answers what is asked of any document's machine.
    pub blank: Automaton,
}

/// Each character is a symbol, and so is whatever stands in quotes.
pub fn parse_word(text: &str) -> Vec<Symbol> {
    Alphabet::default().read_word(text)
}

/// The text that [`parse_word`] reads as `word`.
pub fn spell_word(word: &[Symbol]) -> String {
    let is_bare = |symbol: Symbol| symbol.as_char().is_some_and(|c| c.is_ascii_alphanumeric() || "*$#¢".contains(c));
    let spell = |quotes_all: bool| {
        word.iter()
            .map(
                |&symbol| {
                    if is_bare(symbol) && !quotes_all { symbol.to_string() } else { spelling::quote(symbol.as_str()) }
                },
            )
            .collect::<String>()
    };
    match spell(false) {
        _ if word.is_empty() => "ε".to_owned(),
        // A dollar before a letter could open LaTeX's mathematics.
        plain if parse_word(&plain) == word && !plain.trim_end_matches('$').contains('$') && plain != "#" => plain,
        _ => spell(true),
    }
}

pub(crate) fn tile_text([top, bottom]: &Tile) -> Text {
    math!("{} / {}", Text::word(top), Text::word(bottom))
}

/// Tiles in a row, and the two strings that they spell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The tiles, by their places in the list.
    pub tiles: Vec<usize>,
    /// The top string and the bottom string.
    pub strings: Tile,
    /// For how many symbols they agree.
    pub matched: usize,
    /// Whether it starts with another tile than the one that it must.
    pub has_wrong_start: bool,
}

impl Row {
    /// Whether the strings differ in a place that both have reached.
    pub fn has_mismatch(&self) -> bool {
        self.strings.iter().all(|string| string.len() > self.matched)
    }

    /// Whether it is a solution, or could be the start of one for all that the strings show.
    pub fn is_sound(&self) -> bool {
        !self.has_wrong_start && !self.has_mismatch()
    }

    /// Whether it is a solution.
    pub fn is_solution(&self) -> bool {
        self.is_sound() && !self.tiles.is_empty() && self.strings[0].len() == self.strings[1].len()
    }

    /// How it stands, in a sentence.
    pub fn reason(&self) -> Text {
        let [top, bottom] = [0, 1].map(|side| &self.strings[side][self.matched..]);
        match (top.first(), bottom.first()) {
            _ if self.tiles.is_empty() => prose!("A solution has at least one tile."),
            _ if self.has_wrong_start => prose!("A solution of the modified problem starts with tile 1."),
            (Some(&top), Some(&bottom)) => prose!(
                "Symbol {} is {} at the top, but {} at the bottom.",
                Text::plain(self.matched + 1),
                Text::symbol(top),
                Text::symbol(bottom)
            ),
            (Some(_), None) => prose!("The top is ahead by {}.", Text::word(top)),
            (None, Some(_)) => prose!("The bottom is ahead by {}.", Text::word(bottom)),
            (None, None) => prose!("Both strings are {}.", Text::word(&self.strings[0])),
        }
    }
}

impl Instance {
    /// The numbers of the tiles, which are the symbols of the words that are run on it.
    pub fn numbers(&self) -> Alphabet {
        (1..=self.tiles.len()).map(|number| Symbol::new(&number.to_string())).collect()
    }

    pub fn alphabet(&self) -> Alphabet {
        self.tiles.iter().flatten().flatten().copied().collect()
    }

    /// The row of the tiles whose numbers are the symbols of `word`. Commas between them mean nothing.
    pub fn row(&self, word: &[Symbol]) -> Result<Row> {
        let place = |symbol: &Symbol| {
            let number = symbol.as_str().parse::<usize>().ok().filter(|number| (1..=self.tiles.len()).contains(number));
            Ok(number.ok_or_else(|| Error::input(format!("there is no tile {symbol}")))? - 1)
        };
        let tiles: Vec<usize> =
            word.iter().filter(|symbol| symbol.as_str() != ",").map(place).collect::<Result<_>>()?;
        let strings: Tile =
            [0, 1].map(|side| tiles.iter().flat_map(|&tile| &self.tiles[tile][side]).copied().collect());
        let matched = strings[0].iter().zip(&strings[1]).take_while(|(top, bottom)| top == bottom).count();
        Ok(Row {
            has_wrong_start: self.is_modified && tiles.first().is_some_and(|&first| first > 0),
            tiles,
            strings,
            matched,
        })
    }

    /// A header, and the number and the words of each tile.
    pub fn table(&self) -> Vec<Vec<Text>> {
        let row = |([top, bottom], number): (&Tile, usize)| {
            vec![Text::plain(number), Text::beginning(top, usize::MAX), Text::beginning(bottom, usize::MAX)]
        };
        std::iter::once(["Tile", "Top", "Bottom"].map(Text::plain).to_vec())
            .chain(self.tiles.iter().zip(1..).map(row))
            .collect()
    }
}
