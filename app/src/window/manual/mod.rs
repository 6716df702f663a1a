//! The manual, in a panel beside the canvas so that a page can be followed while drawing.

mod pages;
mod reading;
#[cfg(test)]
mod tests;

use egui::{Align, Id, Layout, ScrollArea, Ui};

pub use self::pages::{ABOUT, FIRST_MACHINE};
use self::pages::{Block, CONTENTS, PAGES, Place};
use self::reading::Reading;
use super::look::{Icon, widgets};

const MOST_HITS: usize = 30;

#[derive(Default)]
pub struct Manual {
    /// The places that were opened, the one on show last. The manual is closed when there are none.
    trail: Vec<Place>,
    seeks: bool,
    query: String,
    wants_keyboard: bool,
}

/// Where all words of `query` stand together, with that text. Headings come first.
fn search(query: &str) -> Vec<(Place, String)> {
    let (query, mut hits) = (query.to_lowercase(), Vec::new());
    for (page, blocks) in PAGES.iter().map(|page| &page.blocks).enumerate().filter(|(at, _)| PAGES[*at].name != ABOUT) {
        for (block, texts) in blocks.iter().map(Block::texts).enumerate() {
            let has_all = |text: &String| query.split_whitespace().all(|word| text.to_lowercase().contains(word));
            let found = texts.into_iter().enumerate().filter(|(_, text)| has_all(text));
            hits.extend(found.map(|(row, text)| (Place { page, block, row }, text)));
        }
    }
    hits.sort_by_key(|(place, _)| !matches!(PAGES[place.page].blocks[place.block], Block::Heading(..)));
    hits
}

/// About two lines of `text`, from a little before the first word of `query`.
fn excerpt(text: &str, query: &str) -> String {
    let (words, first) = (Vec::from_iter(text.split_whitespace()), query.split_whitespace().next().unwrap_or_default());
    let hit = words.iter().position(|word| word.to_lowercase().contains(&first.to_lowercase())).unwrap_or(0);
    let shown = hit.saturating_sub(6)..words.len().min(hit + 14);
    let [before, after] = [shown.start > 0, shown.end < words.len()].map(|is_cut| if is_cut { "…" } else { "" });
    format!("{before}{}{after}", words[shown].join(" "))
}

impl Manual {
    pub fn is_open(&self) -> bool {
        !self.trail.is_empty()
    }

    /// Opens it at the contents, ready for a search, or closes it.
    pub fn toggle(&mut self) {
        if self.is_open() {
            *self = Self::default();
        } else {
            self.open(CONTENTS);
            self.wants_keyboard = true;
        }
    }

    pub fn open(&mut self, page: &str) {
        Place::default().follow(page).into_iter().for_each(|place| self.go(place));
    }

    fn go(&mut self, place: Place) {
        self.trail.push(place);
        self.trail.dedup();
        (self.seeks, self.query) = (true, String::new());
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let is_entered = ui.horizontal(|ui| self.show_tools(ui)).inner;
        let Some(&place) = self.trail.last() else { return ui.ctx().request_repaint() };
        let is_searching = !self.query.trim().is_empty();
        let area = ScrollArea::vertical().id_salt((place.page, is_searching)).auto_shrink(false).animated(false);
        let followed = area.show(ui, |ui| {
            ui.set_max_width(ui.available_width() - 8.0);
            if is_searching {
                return self.show_hits(ui, is_entered);
            }
            let mut reading = Reading { place, seeks: std::mem::take(&mut self.seeks), followed: None };
            reading.show(ui);
            // Room to scroll into, so that a place near the end of a page comes to the top too.
            (place.block > 0).then(|| ui.add_space(ui.clip_rect().height() - 60.0));
            reading.followed
        });
        if let Some(place) = followed.inner {
            self.go(place);
            ui.ctx().request_repaint();
        }
    }

    /// Returns whether Enter was pressed in the search field.
    fn show_tools(&mut self, ui: &mut Ui) -> bool {
        ui.spacing_mut().item_spacing.x = 4.0;
        let back = ui.add_enabled_ui(self.trail.len() > 1, |ui| widgets::icon_button(ui, Icon::Back, "Page before"));
        if back.inner.clicked() {
            self.trail.pop();
            self.query.clear();
        }
        widgets::link(ui, "Contents").clicked().then(|| self.open(CONTENTS));
        let (title, width) = ("Search the manual", ui.available_width() - 36.0);
        let field = widgets::field(ui, Id::new("manual query"), title, &mut self.query, title, width);
        std::mem::take(&mut self.wants_keyboard).then(|| field.request_focus());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(ui, Icon::Close, "Close the manual").clicked().then(|| self.toggle());
        });
        widgets::entered(&field)
    }

    fn show_hits(&self, ui: &mut Ui, is_entered: bool) -> Option<Place> {
        let hits = search(&self.query);
        let mut chosen = hits.first().filter(|_| is_entered).map(|hit| hit.0);
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (2.0, 18.0);
        for (place, text) in hits.iter().take(MOST_HITS) {
            ui.add_space(8.0);
            chosen = ui.link(PAGES[place.page].title()).clicked().then_some(*place).or(chosen);
            widgets::muted(ui, excerpt(text, &self.query));
        }
        ui.add_space(8.0);
        match hits.len() {
            0 => _ = widgets::muted(ui, "No page has those words."),
            count if count > MOST_HITS => _ = widgets::muted(ui, "There are more. Another word narrows them down."),
            _ => {}
        }
        chosen
    }
}
