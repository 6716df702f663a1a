//! The open tabs, and which of them are on show. There is always at least one.

use deltapad_engine::{Document, Kind};
use egui::Context;

use super::tab::{Tab, TabId};

pub struct Workspace {
    tabs: Vec<Tab>,
    active: usize,
    /// The left and the right tab, which stand side by side whenever one of them is active.
    pair: Option<[TabId; 2]>,
}

fn blank() -> Tab {
    Tab::new("Untitled", Document::new(Kind::Finite))
}

impl Default for Workspace {
    fn default() -> Self {
        Self { tabs: vec![blank()], active: 0, pair: None }
    }
}

impl Workspace {
    pub fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    pub fn tabs_mut(&mut self) -> impl Iterator<Item = &mut Tab> {
        self.tabs.iter_mut()
    }

    pub fn active(&self) -> &Tab {
        &self.tabs[self.active]
    }

    pub fn active_mut(&mut self) -> &mut Tab {
        &mut self.tabs[self.active]
    }

    pub fn get(&self, id: TabId) -> Option<&Tab> {
        self.tabs.iter().find(|tab| tab.id == id)
    }

    pub fn get_mut(&mut self, id: TabId) -> Option<&mut Tab> {
        self.tabs.iter_mut().find(|tab| tab.id == id)
    }

    pub fn activate(&mut self, ctx: &Context, id: TabId) {
        if id != self.active().id {
            self.active_mut().surface(false).settle(ctx);
            self.active = self.tabs.iter().position(|tab| tab.id == id).unwrap_or(self.active);
            ctx.request_repaint();
        }
    }

    pub fn cycle(&mut self, forwards: bool) {
        self.active = (self.active + if forwards { 1 } else { self.tabs.len() - 1 }) % self.tabs.len();
    }

    /// Adds a tab after the active one. A result that was made side by side stands beside its source too.
    pub fn add(&mut self, tab: Tab) {
        if let (Some(_), Some(source)) = (self.pair(), tab.source) {
            self.pair = Some([source, tab.id]);
        }
        self.active += 1;
        self.tabs.insert(self.active, tab);
    }

    pub fn add_in_place_of_blank(&mut self, tab: Tab) {
        if self.active().is_untouched() {
            *self.active_mut() = tab;
        } else {
            self.add(tab);
        }
    }

    pub fn remove_active(&mut self) {
        self.tabs.remove(self.active);
        if self.tabs.is_empty() {
            self.tabs.push(blank());
        }
        self.active = self.active.saturating_sub(1);
    }

    /// Moves the active tab to the place of `other`.
    pub fn move_active_to(&mut self, other: TabId) {
        if let Some(place) = self.tabs.iter().position(|tab| tab.id == other) {
            let tab = self.tabs.remove(self.active);
            self.tabs.insert(place, tab);
            self.active = place;
        }
    }

    pub fn unused_title(&self, wanted: &str) -> String {
        let mut titles = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} {number}")));
        titles.find(|title| self.tabs.iter().all(|tab| tab.title != *title)).unwrap_or_default()
    }

    /// The two tabs on show, if two are.
    pub fn pair(&self) -> Option<[TabId; 2]> {
        self.pair.filter(|pair| pair.contains(&self.active().id) && pair.iter().all(|&id| self.get(id).is_some()))
    }

    /// The tab to set the active one beside: its source, or else its result, or else its neighbour.
    pub fn partner(&self) -> Option<[TabId; 2]> {
        let (active, id) = (self.active(), self.active().id);
        let source = active.source.and_then(|source| self.get(source)).map(|source| [source.id, id]);
        let result = || self.tabs.iter().find(|tab| tab.source == Some(id)).map(|result| [id, result.id]);
        let neighbours = || self.tabs.windows(2).map(|pair| [pair[0].id, pair[1].id]).find(|pair| pair.contains(&id));
        source.or_else(result).or_else(neighbours)
    }

    /// Makes the first of one or two tabs the active one, with the second beside it.
    pub fn set_on_show(&mut self, ctx: &Context, ids: &[TabId]) {
        self.activate(ctx, ids[0]);
        self.pair = <[TabId; 2]>::try_from(ids).ok().filter(|pair| pair[0] != pair[1]).or(self.pair);
        self.refit(ids);
    }

    fn refit(&mut self, ids: &[TabId]) {
        for tab in self.tabs.iter_mut().filter(|tab| ids.contains(&tab.id)) {
            tab.canvas.keeps_fitted = true;
            tab.hide_working();
        }
    }

    pub fn toggle_pair(&mut self) {
        let before = self.pair();
        self.pair = if before.is_some() { None } else { self.partner() };
        before.or(self.pair).into_iter().for_each(|pair| self.refit(&pair));
    }
}
