//! The files in which open tabs are kept. Each running copy has a journal, and holds the lock file beside it.
//!
//! The system lets go of a lock when its process ends, however it ends. So a journal whose lock can be taken is one
//! that no running copy will miss.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use deltapad_engine::{Error, ErrorKind, Result, format};
use serde::{Deserialize, Serialize};

/// A tab, as it is kept.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Kept {
    pub title: String,
    pub path: Option<PathBuf>,
    /// Of the file at `path`, as the tab last read or wrote it.
    pub fingerprint: Option<u64>,
    pub is_unsaved: bool,
    pub is_active: bool,
    /// In the native format, which is what keeps a journal readable by later releases.
    pub document: String,
}

/// A journal that this process holds the lock of.
pub struct Journal {
    path: PathBuf,
    lock: File,
}

impl Journal {
    fn take(path: PathBuf) -> std::io::Result<Self> {
        // Windows does not lock a file that is opened only for appending.
        let lock = File::options().create(true).write(true).truncate(false).open(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, lock })
    }

    pub fn create(folder: &Path) -> Result<Self> {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
        let journal = fs::create_dir_all(folder)
            .and_then(|()| Self::take(folder.join(format!("{}-{}.json", now.as_nanos(), std::process::id()))));
        journal.map_err(|error| Error::new(ErrorKind::File, format!("cannot be written: {error}")))
    }

    /// Those that copies which have ended left in `folder`, the oldest first.
    pub fn orphans(folder: &Path) -> Vec<Self> {
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut paths: Vec<PathBuf> =
            paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect();
        paths.sort();
        // Another copy may have taken one over between the listing and the lock.
        paths.into_iter().filter_map(|path| Self::take(path).ok()).filter(|journal| journal.path.exists()).collect()
    }

    pub fn read(&self) -> Result<Vec<Kept>> {
        serde_json::from_slice(&format::read_bytes(&self.path)?)
            .map_err(|error| Error::new(ErrorKind::Input, error.to_string()))
    }

    pub fn write(&self, tabs: &[Kept]) -> Result<()> {
        let bytes = serde_json::to_vec(tabs)
            .map_err(|error| Error::new(ErrorKind::File, format!("cannot be written: {error}")))?;
        format::write_atomically(&self.path, &bytes)
    }

    /// One that cannot be read is kept under another name, so that it is neither lost nor tried at every start.
    pub fn set_aside(self) -> PathBuf {
        let aside = self.path.with_extension("unread");
        if fs::rename(&self.path, &aside).is_ok() { (self.remove(), aside).1 } else { self.path }
    }

    pub fn remove(self) {
        _ = fs::remove_file(&self.path);
        drop(self.lock);
        _ = fs::remove_file(self.path.with_extension("lock"));
    }
}
