//! The pumping lemmas: as a game on classic languages, and worked out on the user's own automaton or grammar.

mod game;
mod languages;
mod own;
mod split;
mod typed;

pub use game::{Ending, Game, Side, Turn};
pub use languages::{LANGUAGES, Language};
pub use own::explain;

use crate::text::{Style, Text};

/// One of the two lemmas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lemma {
    /// w = xyz, and y is pumped.
    Regular,
    /// w = uvxyz, and v and y are pumped together.
    ContextFree,
}

impl Lemma {
    /// The names of the parts of a split. Every second one is pumped.
    pub fn parts(self) -> &'static [&'static str] {
        if self == Self::Regular { &["x", "y", "z"] } else { &["u", "v", "x", "y", "z"] }
    }

    /// What it says of every language of its class.
    pub fn statement(self) -> Text {
        marked(match self {
            Self::Regular => {
                "There is a $p$ such that every word $w$ of the language with $|w| ≥ p$ has a split $xyz$, with $|xy| ≤ p$ and $|y| ≥ 1$, for which every $xy^iz$ is in the language."
            }
            Self::ContextFree => {
                "There is a $p$ such that every word $w$ of the language with $|w| ≥ p$ has a split $uvxyz$, with $|vxy| ≤ p$ and $|vy| ≥ 1$, for which every $uv^ixy^iz$ is in the language."
            }
        })
    }

    /// `xy²z`.
    fn pumped_name(self, exponent: usize) -> Text {
        marked(&if self == Self::Regular {
            format!("$xy^{{{exponent}}}z$")
        } else {
            format!("$uv^{{{exponent}}}xy^{{{exponent}}}z$")
        })
    }
}

/// Sets the program's own wording, in which `$` encloses mathematics and `^` raises a character or a group in braces.
fn marked(source: &str) -> Text {
    let mut text = Text::default();
    for (at, mut rest) in source.split('$').enumerate() {
        while let Some((before, after)) = rest.split_once('^') {
            let raised;
            (raised, rest) = after
                .strip_prefix('{')
                .and_then(|inner| inner.split_once('}'))
                .unwrap_or_else(|| after.split_at(after.ceil_char_boundary(1)));
            text.push(before, Style::Math);
            text.push(raised, Style::Superscript);
        }
        text.push(rest, if at % 2 == 0 { Style::Prose } else { Style::Math });
    }
    text
}
