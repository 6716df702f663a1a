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
    /// Set while the review, with no items and no fixes, the table's columns, the tuple and the equations are still
    /// those of an earlier machine.
    coming: Option<Latest<u64, Box<Self>>>,
    pub table: TransitionTable,
    pub tuple: Tuple,
    pub equations: Vec<Equation>,
    /// The machine that the equations are from.
    pub equations_of: Document,
    pub chomsky: Option<Chomsky>,
}

impl Analysis {
    pub fn of(document: &Document) -> Self {
        let figure = if document.is_too_large_to_draw() { Figure::default() } else { Figure::new(document.sketch()) };
        Self::with(document, figure)
    }

    fn with(document: &Document, figure: Figure) -> Self {
        Self {
            document: document.clone(),
            empty_word: empty_word(),
            stamp: unique(),
            figure,
            review: document.review(),
            coming: None,
            table: TransitionTable::new(document, !document.is_too_large_to_draw()),
            tuple: document.tuple(),
            equations: if document.has_table() { Vec::new() } else { document.equations() },
            equations_of: document.clone(),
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
        document.update_figure(&self.document, &mut self.figure);
        self.review.problems.iter_mut().for_each(|problem| (problem.items, problem.fix) = (Vec::new(), None));
        self.table.follow(document);
        (self.document, self.stamp, self.coming) = (document.clone(), unique(), Some(Latest::default()));
        true
    }

    /// Works out what the panels say of a large machine on another thread.
    pub fn catch_up(&mut self, ctx: &Context) {
        let Some(coming) = &mut self.coming else { return };
        coming.update(ctx, self.stamp, || {
            let document = self.document.clone();
            move |_| Ok(Box::new(Self::with(&document, Figure::default())))
        });
        if let Some(Ok(fresh)) = coming.take() {
            let figure = std::mem::take(&mut self.figure);
            *self = Self { stamp: self.stamp, empty_word: self.empty_word, figure, ..*fresh };
            ctx.request_repaint();
        }
    }
}
