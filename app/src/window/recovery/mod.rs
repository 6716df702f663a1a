//! Keeps the open tabs on disk, so that they come back after an exit or a crash. The writing has a thread of its own.

mod store;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::{Budget, Document, Result};
use egui::Context;

use self::store::{Journal, Kept};
use super::actions::files::load;
use super::tab::{Tab, TabId};
use super::tasks::finish;
use super::workspace::Workspace;
use super::{App, toasts};

/// A stream of edits, such as a drag, is written this often.
const INTERVAL: Duration = Duration::from_millis(400);

/// A tab with its document not yet written out, and the revision of that.
type Snapshot = (Kept, (TabId, u64), Document);

pub struct Recovery {
    sender: Sender<Vec<Snapshot>>,
    writer: JoinHandle<()>,
    /// What was last sent: for each tab, its id, its revision, and what saving changes.
    sent: Vec<(TabId, u64, Option<u64>, bool)>,
    sent_at: Instant,
}

/// `orphans` are the journals whose tabs were taken over. They go only once those tabs are in the new one.
fn keep_writing(ctx: &Context, folder: &Path, mut orphans: Vec<Journal>, receiver: &Receiver<Vec<Snapshot>>) {
    let (mut journal, mut texts, mut has_failed) = (None, HashMap::new(), false);
    while let Ok(first) = receiver.recv() {
        let (latest, mut old) = (receiver.try_iter().last().unwrap_or(first), std::mem::take(&mut texts));
        let written = |(kept, key, document): Snapshot| {
            let text = || {
                format::write(&document, Format::Ron, &Options::default())
                    .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
            };
            let document: String = old.remove(&key).map_or_else(text, Ok)?;
            texts.insert(key, document.clone());
            Ok(Kept { document, ..kept })
        };
        let result = latest.into_iter().map(written).collect::<Result<Vec<Kept>>>().and_then(|tabs| {
            if tabs.is_empty() {
                journal.take().into_iter().for_each(Journal::remove);
                return Ok(());
            }
            let own = journal.take().map_or_else(|| Journal::create(folder), Ok)?;
            journal.insert(own).write(&tabs)
        });
        match &result {
            Ok(()) => orphans.drain(..).for_each(Journal::remove),
            Err(error) if !has_failed => toasts::error(
                ctx,
                format!(
                    "Unsaved work would not survive a crash, so save often. The folder {} {error}.",
                    folder.display()
                ),
            ),
            Err(_) => {}
        }
        has_failed = result.is_err();
    }
}

impl Recovery {
    fn start(ctx: &Context, folder: PathBuf, orphans: Vec<Journal>) -> Self {
        let ((sender, receiver), ctx) = (channel(), ctx.clone());
        let writer = std::thread::spawn(move || keep_writing(&ctx, &folder, orphans, &receiver));
        Self { sender, writer, sent: Vec::new(), sent_at: Instant::now() }
    }

    /// Has the tabs written if they have changed, or asks for a frame in which to do so.
    pub fn keep(&mut self, ctx: &Context, workspace: &Workspace) {
        let now: Vec<_> = workspace
            .tabs()
            .iter()
            .map(|tab| (tab.id, tab.history.revision(), tab.fingerprint, tab.id == workspace.active().id))
            .collect();
        match INTERVAL.checked_sub(self.sent_at.elapsed()) {
            _ if now == self.sent => {}
            Some(rest) => ctx.request_repaint_after(rest),
            None => {
                self.send(workspace);
                (self.sent, self.sent_at) = (now, Instant::now());
            }
        }
    }

    fn send(&self, workspace: &Workspace) {
        let snapshot = |tab: &Tab| {
            // A path that is not Unicode cannot be written down, so its tab comes back as an unsaved one.
            let path = tab.path.clone().filter(|path| path.to_str().is_some());
            let is_unsaved = tab.is_unsaved() || path != tab.path;
            let kept = Kept {
                title: tab.title.clone(),
                path,
                fingerprint: tab.fingerprint,
                is_unsaved,
                is_active: tab.id == workspace.active().id,
                document: String::new(),
            };
            // Writing out a million states would hold up every other tab. It comes back from its file, if it has one.
            let is_too_large = tab.document().states().len() > Document::MAX_STATES_DRAWN;
            let document = if is_too_large { Document::new(tab.document().kind()) } else { tab.document().clone() };
            (!is_too_large || kept.path.is_some()).then_some((
                Kept { is_unsaved: is_unsaved && !is_too_large, ..kept },
                (tab.id, tab.history.revision()),
                document,
            ))
        };
        _ = self.sender.send(
            workspace
                .tabs()
                .iter()
                .filter(|tab| !tab.document().is_blank() || tab.fingerprint.is_some())
                .filter_map(snapshot)
                .collect(),
        );
    }

    /// Returns when the tabs are on disk.
    pub fn finish(self, workspace: &Workspace) {
        self.send(workspace);
        drop(self.sender);
        _ = self.writer.join();
    }
}

/// A saved tab is read from its file, which may be newer. If that has gone, the kept copy comes back as unsaved.
fn revive(kept: Kept, budget: &Budget) -> Result<Tab> {
    if let Some(Ok((tab, _))) = kept.path.as_ref().filter(|_| !kept.is_unsaved).map(|path| load(path, false, budget)) {
        return Ok(tab);
    }
    let mut document = format::read_text(&kept.document)?.document;
    if !document.is_too_large_to_draw() {
        document.lay_out(budget)?;
    }
    let mut tab = if kept.is_unsaved || kept.path.is_some() {
        Tab::unsaved(kept.title, document)
    } else {
        Tab::new(kept.title, document)
    };
    (tab.path, tab.fingerprint) = (kept.path, kept.fingerprint);
    Ok(tab)
}

impl App {
    /// Opens the tabs that were left in `folder`, then `files`; and from then on keeps the tabs there.
    pub(super) fn recover(&mut self, ctx: &Context, folder: PathBuf, files: Vec<PathBuf>) {
        self.tasks.start(ctx, "Opening the last tabs", move |_| {
            // It cannot be cancelled, or a whole journal would count as damaged.
            let (budget, mut tabs, mut orphans, mut warnings) = (Budget::default(), Vec::new(), Vec::new(), Vec::new());
            for journal in Journal::orphans(&folder) {
                let revived: Vec<Result<(bool, Tab)>> = match journal.read() {
                    Ok(all) => all.into_iter().map(|kept| Ok((kept.is_active, revive(kept, &budget)?))).collect(),
                    Err(error) => vec![Err(error)],
                };
                match revived.iter().find_map(|tab| tab.as_ref().err()) {
                    Some(error) => warnings.push(format!(
                        "Some of the last tabs cannot be opened ({error}). They are kept in {}.",
                        journal.set_aside().display()
                    )),
                    None => orphans.push(journal),
                }
                tabs.extend(revived.into_iter().flatten());
            }
            finish(move |app, ctx| {
                warnings.into_iter().for_each(|warning| toasts::warning(ctx, warning));
                app.put_back(ctx, tabs);
                app.recovery = Some(Recovery::start(ctx, folder, orphans));
                app.open_files(ctx, files, true);
            })
        });
    }

    fn put_back(&mut self, ctx: &Context, tabs: Vec<(bool, Tab)>) {
        let (unsaved, mut active) = (tabs.iter().filter(|(_, tab)| tab.is_unsaved()).count(), None);
        for (is_active, tab) in tabs {
            if tab.is_unsaved() || tab.path.is_none() || self.workspace.tabs().iter().all(|open| open.path != tab.path)
            {
                active = is_active.then_some(tab.id).or(active);
                self.workspace.add_in_place_of_blank(tab);
            }
        }
        active.into_iter().for_each(|id| self.workspace.activate(ctx, id));
        if unsaved > 0 {
            toasts::info(ctx, format!("Recovered {}.", deltapad_engine::text::counted(unsaved, "unsaved tab")));
        }
    }
}
