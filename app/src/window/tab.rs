//! An open document, with all that the window keeps about it.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use deltapad_engine::Document;
use deltapad_engine::document::History;

use super::analysis::Analysis;
use super::canvas::{Canvas, Surface};
use super::inspector::Inspector;
use super::panels::Checked;
use super::panels::overview::Overview;
use super::panels::run_bar::RunBar;
use super::panels::tiles::Tiles;
use super::panels::transport::Motion;
use super::panels::working::Viewer;
use super::panels::writing::Writing;

/// A number that no other call gives.
pub fn unique() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Relaxed)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TabId(u64);

pub struct Tab {
    pub id: TabId,
    pub title: String,
    /// Where Save writes. It is never a file of another format.
    pub path: Option<PathBuf>,
    /// Of the file at `path` as this tab last read or wrote it; `None` if there was no file.
    pub fingerprint: Option<u64>,
    /// The document as it can be had again without this tab, if it can.
    saved: Option<Document>,
    /// The tab that this one was converted from.
    pub source: Option<TabId>,
    pub history: History,
    pub analysis: Analysis,
    pub canvas: Canvas,
    pub inspector: Inspector,
    pub run_bar: RunBar,
    /// The working of the conversion that made it.
    pub viewer: Option<Viewer>,
    /// The working of a question, for as long as it is on show.
    pub answer: Option<Viewer>,
    pub writing: Writing,
    pub tiles: Tiles,
    pub checked: Checked,
    pub overview: Overview,
}

impl Tab {
    /// A tab that closes without a question until it is edited. `document` must be laid out, or too large for that.
    pub fn new(title: impl Into<String>, document: Document) -> Self {
        let mut tab = Self {
            id: TabId(unique()),
            title: title.into(),
            path: None,
            fingerprint: None,
            saved: Some(document.clone()),
            source: None,
            analysis: Analysis::of(&document),
            canvas: Canvas::default(),
            inspector: Inspector::default(),
            run_bar: RunBar::default(),
            viewer: None,
            answer: None,
            writing: Writing::default(),
            tiles: Tiles::default(),
            checked: Checked::default(),
            overview: Overview::default(),
            history: History::new(document),
        };
        tab.canvas.keeps_fitted = !tab.document().states().is_empty();
        tab.refresh();
        tab
    }

    /// A tab whose document exists nowhere else.
    pub fn unsaved(title: impl Into<String>, document: Document) -> Self {
        Self { saved: None, ..Self::new(title, document) }
    }

    pub fn document(&self) -> &Document {
        self.history.document()
    }

    pub fn is_unsaved(&self) -> bool {
        // Typing is work before it becomes an undo step; a drag that may yet be cancelled is not.
        self.saved.as_ref()
            != Some(if self.document().kind().is_machine() { self.history.committed() } else { self.document() })
    }

    /// Whether it is an empty tab that a file may take the place of.
    pub fn is_untouched(&self) -> bool {
        self.path.is_none()
            && self.document().is_blank()
            && self.history.undo_name().is_none()
            && self.history.redo_name().is_none()
    }

    pub fn mark_saved(&mut self, path: &Path, fingerprint: u64, document: Document) {
        self.fingerprint = Some(fingerprint);
        (self.title, self.path) = (title_of(path), Some(path.to_owned()));
        self.saved = Some(document);
    }

    pub fn mark_unsaved(&mut self) {
        (self.path, self.fingerprint, self.saved) = (None, None, None);
    }

    /// The working that is on show in place of the document, if one is.
    pub fn working(&self) -> Option<&Viewer> {
        self.answer.as_ref().or(self.viewer.as_ref().filter(|viewer| viewer.is_open))
    }

    pub fn working_mut(&mut self) -> Option<&mut Viewer> {
        self.answer.as_mut().or(self.viewer.as_mut().filter(|viewer| viewer.is_open))
    }

    pub fn hide_working(&mut self) {
        self.answer = None;
        self.viewer.iter_mut().for_each(|viewer| viewer.is_open = false);
    }

    pub fn toggle_working(&mut self) {
        match (self.working().is_some(), &mut self.viewer) {
            (false, Some(viewer)) => viewer.is_open = true,
            _ => self.hide_working(),
        }
    }

    /// Steps through the working if that is on show, and else through the run.
    pub fn step(&mut self, motion: Motion) {
        match self.working_mut() {
            Some(viewer) => viewer.transport.apply(motion),
            None => self.run_bar.step(motion),
        }
    }

    pub fn surface(&mut self, snap_to_grid: bool) -> Surface<'_> {
        Surface { canvas: &mut self.canvas, history: &mut self.history, analysis: &mut self.analysis, snap_to_grid }
    }

    /// Brings what is derived up to date, after the document has been changed from outside the canvas.
    pub fn refresh(&mut self) {
        self.surface(false).refresh();
    }
}

pub fn title_of(path: &Path) -> String {
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// FNV-1a. The standard hashers may change between releases, and a fingerprint is kept across them.
pub fn fingerprint(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
