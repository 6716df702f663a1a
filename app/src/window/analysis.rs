//! What follows from a machine alone. It is kept while states are only moved.

use deltapad_engine::Document;
use deltapad_engine::diagram::Figure;
use deltapad_engine::document::{Chomsky, Equation, Review, TransitionTable, Tuple};
use deltapad_engine::text::empty_word;
use egui::Context;

use super::job::Latest;
use super::tab::unique;

/// Whether an edit to it is drawn without waiting for what the panels say of it.
pub fn is_large(document: &Document) -> bool {
    document.states().len() > 300
}

pub struct Analysis {
    document: Document,
    /// The glyph that its texts were made with.
    empty_word: &'static str,
    /// Differs for each analysis, so it can key whatever else depends on the machine.
    pub stamp: u64,
    /// Empty if the machine is too large to draw.
    pub figure: Figure,
    pub review: Review,
    /// Set while `review` is still that of an earlier machine, with no items and no fixes.
    coming: Option<Latest<u64, Review>>,
    pub table: TransitionTable,
    pub tuple: Tuple,
    pub equations: Vec<Equation>,
    pub chomsky: Option<Chomsky>,
}

impl Analysis {
    pub fn of(document: &Document) -> Self {
        let figure = if document.is_too_large_to_draw() { Figure::default() } else { Figure::new(document.sketch()) };
        Self::with(document, figure, document.review())
    }

    fn with(document: &Document, figure: Figure, review: Review) -> Self {
        Self {
            document: document.clone(),
            empty_word: empty_word(),
            stamp: unique(),
            figure,
            review,
            coming: None,
            table: TransitionTable::new(document, !document.is_too_large_to_draw()),
            tuple: document.tuple(),
            equations: if document.has_table() { Vec::new() } else { document.equations() },
            chomsky: document.chomsky(),
        }
    }

    /// Returns whether it was out of date.
    pub fn refresh(&mut self, document: &Document) -> bool {
        let is_drawn_alike =
            self.empty_word == empty_word() && self.document.is_too_large_to_draw() == document.is_too_large_to_draw();
        if is_drawn_alike && self.document.shares_content_with(document) {
            return false;
        }
        if !is_drawn_alike || !is_large(document) || document.is_too_large_to_draw() {
            *self = Self::of(document);
            return true;
        }
        let mut figure = std::mem::take(&mut self.figure);
        document.update_figure(&self.document, &mut figure);
        self.review.problems.iter_mut().for_each(|problem| (problem.items, problem.fix) = (Vec::new(), None));
        *self = Self { coming: Some(Latest::default()), ..Self::with(document, figure, self.review.clone()) };
        true
    }

    /// Works out the review of a large machine on another thread.
    pub fn catch_up(&mut self, ctx: &Context) {
        let Some(coming) = &mut self.coming else { return };
        coming.update(ctx, self.stamp, || {
            let document = self.document.clone();
            move |_| Ok(document.review())
        });
        if let Some(Ok(review)) = coming.get() {
            (self.review, self.coming) = (review.clone(), None);
        }
    }
}
