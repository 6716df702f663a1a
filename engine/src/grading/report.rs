//! The grades of many files, and their table for a spreadsheet.

use std::path::PathBuf;

use super::{Grade, Mark};
use crate::text::{Text, counted};

/// The grade of one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// As it was given, or under the folder that was.
    pub path: PathBuf,
    /// What it comes to.
    pub grade: Grade,
}

/// The grades of many files.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// In the order of the paths, and by name within a folder.
    pub rows: Vec<Row>,
}

impl Report {
    /// As in “3 files: 2 correct, 1 wrong”.
    pub fn summary(&self) -> String {
        let mut marks: Vec<Mark> = self.rows.iter().map(|row| row.grade.mark).collect();
        marks.sort_by_key(|&mark| mark as usize);
        let counts: Vec<String> =
            marks.chunk_by(|a, b| a == b).map(|same| format!("{} {}", same.len(), same[0].code())).collect();
        format!("{}: {}", counted(self.rows.len(), "file"), counts.join(", "))
    }

    /// UTF-8 with a byte-order mark, without which some spreadsheets guess another encoding.
    ///
    /// No cell can be taken for a formula, a number or a date: a witness stands between “ and ”, and a file name
    /// that does not start with a letter gets `./` before it.
    pub fn csv(&self) -> Vec<u8> {
        let record =
            |cells: [String; 6]| cells.map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).join(",") + "\r\n";
        let mut text = "\u{feff}file,verdict,witness,broken limits,tested,detail\r\n".to_owned();
        for Row { path, grade } in &self.rows {
            let name = path.display().to_string();
            let is_plain = path.is_absolute()
                || name.starts_with("./")
                || name.starts_with(char::is_alphabetic) && path.extension().is_some();
            let witness = grade
                .witness
                .as_ref()
                .map(|word| if word.is_empty() { Text::epsilon().to_string() } else { format!("“{word}”") });
            let tested = match grade.tested_up_to {
                Some(length) => format!("up to length {length}"),
                None => if matches!(grade.mark, Mark::Correct | Mark::BreaksLimit) { "exactly" } else { "" }.to_owned(),
            };
            let file = if is_plain { name } else { format!("./{name}") };
            text += &record([
                file,
                grade.mark.code().to_owned(),
                witness.unwrap_or_default(),
                grade.broken_limits.join("; "),
                tested,
                grade.reason.to_string(),
            ]);
        }
        text.into_bytes()
    }
}
