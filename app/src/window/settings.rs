//! What is remembered from one start to the next.

use std::path::{Path, PathBuf};

use egui::{Context, ThemePreference};
use serde::{Deserialize, Serialize};

const MOST_RECENT_FILES: usize = 10;

#[derive(Clone, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub theme: ThemePreference,
    /// Show the empty word as λ.
    pub lambda: bool,
    pub snap_to_grid: bool,
    pub inspector: bool,
    /// Leave the trap state out of converted DFAs.
    pub partial: bool,
    pub motion: bool,
    /// Ring the pointer while presenting.
    pub pointer: bool,
    /// The seed of the last instance that was practised.
    pub instance: u64,
    /// The newest first.
    pub recent: Vec<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: ThemePreference::System,
            lambda: false,
            snap_to_grid: false,
            inspector: true,
            partial: false,
            motion: true,
            pointer: true,
            instance: 0,
            recent: Vec::new(),
        }
    }
}

impl Settings {
    pub fn apply(&self, ctx: &Context) {
        ctx.options_mut(|options| options.fallback_theme = egui::Theme::Light);
        ctx.set_theme(self.theme);
        super::look::theme::set_motion(ctx, self.motion);
        deltapad_engine::text::show_empty_word_as_lambda(self.lambda);
    }

    pub fn remember(&mut self, path: &Path) {
        self.recent.retain(|recent| recent != path);
        self.recent.insert(0, path.to_owned());
        self.recent.truncate(MOST_RECENT_FILES);
    }
}
