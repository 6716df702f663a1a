//! Files on disk: reading with a size limit, and writing so that a failure leaves the old file whole.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::{Error, ErrorKind, Result};

const MAX_FILE_BYTES: u64 = 512 << 20;

fn failure(doing: &str, error: &io::Error) -> Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        kind @ (io::ErrorKind::PermissionDenied | io::ErrorKind::IsADirectory | io::ErrorKind::NotADirectory) => {
            kind.to_string()
        }
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ => error.to_string(),
    };
    Error::new(ErrorKind::File, format!("cannot be {doing}: {cause}"))
}

/// The bytes of a file.
///
/// # Errors
/// If it cannot be read, or is larger than 512 MiB.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    read_stream(File::open(path).map_err(|error| failure("read", &error))?)
}

/// As [`read_bytes`], for any source.
///
/// # Errors
/// As for [`read_bytes`].
pub fn read_stream(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| failure("read", &error))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Error::limit(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// Writes beside `path` and then renames, so that the file is always either the old one or the whole new one.
/// A link is followed, and an existing file keeps its permissions.
///
/// # Errors
/// If it cannot be written. Nothing is left behind then.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|error| failure("written", &error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    match &existing {
        // Renaming would put a plain file in the place of a device or a pipe.
        Some(metadata) if !metadata.is_file() => return fs::write(&path, bytes),
        Some(metadata) if metadata.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened as any new file is, so that it gets the usual permissions and not those of a secret.
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".deltapad-").make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}
