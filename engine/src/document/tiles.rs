//! The tiles of a correspondence problem, and their edits. Other kinds have none, and do not change.

use super::{Class, Document, Problem, Review, Severity};
use crate::content::Content;
use crate::pcp::{Instance, Row, Tile};
use crate::text::{Text, prose};
use crate::{Error, Result};

#[doc(hidden)]
impl Document {
    pub(crate) fn instance(&self) -> Result<&Instance> {
        match &*self.content {
            Content::Pcp(instance) => Ok(instance),
            _ => Err(Error::input(format!("this takes a correspondence problem, not a {}", self.kind().noun()))),
        }
    }

    /// The tiles, which are numbered from 1 in this order.
    pub fn tiles(&self) -> &[Tile] {
        self.instance().map_or(&[], |instance| &instance.tiles)
    }

    /// Replaces the tiles.
    pub fn set_tiles(&mut self, tiles: Vec<Tile>) {
        if let Content::Pcp(instance) = self.content_mut() {
            instance.tiles = tiles;
        }
    }

    /// Whether a solution must start with the first tile.
    pub fn is_modified_problem(&self) -> bool {
        self.instance().is_ok_and(|instance| instance.is_modified)
    }

    /// Changes whether a solution must start with the first tile.
    pub fn set_modified_problem(&mut self, is_modified: bool) {
        if let Content::Pcp(instance) = self.content_mut() {
            instance.is_modified = is_modified;
        }
    }

    /// Lays the tiles whose numbers are typed in `numbers`, as in `2 1 1 3`.
    ///
    /// # Errors
    /// If it has no tiles of those numbers.
    pub fn lay(&self, numbers: &str) -> Result<Row> {
        self.instance().and_then(|instance| instance.row(&instance.numbers().read_word(numbers)))
    }

    pub(super) fn review_tiles(&self) -> Review {
        let solves = |(tile, number): (&Tile, usize)| {
            let message =
                || prose!("Tile {} has the same word twice, so it is a solution by itself.", Text::plain(number));
            (tile[0] == tile[1] && (number == 1 || !self.is_modified_problem()))
                .then(|| Problem::new(Severity::Remark, message(), None))
        };
        let problems = self.tiles().iter().zip(1..).filter_map(solves).take(super::problems::MOST_LISTED).collect();
        Review { class: if self.is_modified_problem() { Class::Mpcp } else { Class::Other(self.kind()) }, problems }
    }
}
