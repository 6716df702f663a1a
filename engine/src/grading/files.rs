//! Finds the files in folders, and grades them on all cores.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Grade, Key, Mark, Report, Row};
use crate::text::{Text, prose};
use crate::{Budget, Error, Result, format};

/// `path` itself, or the files under it by name. Hidden files and links to folders are left out.
fn collect(path: &Path, files: &mut Vec<PathBuf>) {
    let Ok(entries) = path.read_dir() else { return files.push(path.to_owned()) };
    let entries = entries.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    // A pipe or a device could keep a reader waiting for ever.
    let is_wanted =
        |entry: &std::fs::DirEntry| entry.path().is_file() || entry.file_type().is_ok_and(|sort| sort.is_dir());
    let mut paths: Vec<PathBuf> = entries.filter(is_wanted).map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().for_each(|path| collect(path, files));
}

impl Key {
    /// Grades each file, and each file under each folder, but those in `except`. A bad file costs only its own row.
    ///
    /// # Errors
    /// If there is no file, or `budget` is cancelled.
    pub fn grade_files(&self, paths: &[PathBuf], except: &[PathBuf], budget: &Budget) -> Result<Report> {
        let (mut files, except): (_, Vec<PathBuf>) =
            (Vec::new(), except.iter().filter_map(|path| path.canonicalize().ok()).collect());
        paths.iter().for_each(|path| collect(path, &mut files));
        files.retain(|file| paths.contains(file) || !file.canonicalize().is_ok_and(|file| except.contains(&file)));
        if files.is_empty() {
            return Err(Error::input("there are no files to grade"));
        }
        let next = AtomicUsize::new(0);
        let work = || {
            let taken =
                std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).map_while(|at| Some((at, files.get(at)?)));
            taken
                .map_while(|(at, path)| {
                    Some((at, Row { path: path.clone(), grade: self.grade_file(path, budget).ok()? }))
                })
                .collect::<Vec<_>>()
        };
        let mut rows: Vec<(usize, Row)> = std::thread::scope(|scope| {
            let cores = std::thread::available_parallelism().map_or(1, usize::from);
            Vec::from_iter((0..cores).map(|_| scope.spawn(work)))
                .into_iter()
                .flat_map(|worker| worker.join().unwrap_or_default())
                .collect()
        });
        budget.check()?;
        rows.sort_by_key(|row| row.0);
        Ok(Report { rows: rows.into_iter().map(|row| row.1).collect() })
    }

    fn grade_file(&self, path: &Path, budget: &Budget) -> Result<Grade> {
        budget.check()?;
        let grade = || match format::read_bytes(path).and_then(|bytes| format::read(&bytes)) {
            Err(error) => Ok(Grade::new(Mark::Broken, prose!("It cannot be read: {}.", Text::plain(error)))),
            Ok(loaded) => self.grade(&loaded.document, budget).map(|mut grade| {
                loaded
                    .warnings
                    .iter()
                    .take(3)
                    .for_each(|warning| grade.reason.append(&prose!(" {}", Text::plain(warning))));
                grade
            }),
        };
        catch_unwind(AssertUnwindSafe(grade)).unwrap_or_else(|_| {
            Ok(Grade::new(Mark::Unknown, prose!("Checking it failed through a fault in Deltapad.")))
        })
    }
}
