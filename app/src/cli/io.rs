//! What the subcommands share: reading files, printing, and turning errors into a message and an exit status.

use std::fmt::Display;
use std::io::{ErrorKind as IoErrorKind, Write};
use std::path::Path;

use deltapad_engine::format::{self, Format, Loaded, Options};
use deltapad_engine::operation::Solution;
use deltapad_engine::{Budget, Document, Error, ErrorKind};

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    No = 1,
    BadInput = 2,
    Limit = 3,
}

pub type Outcome<T = Status> = Result<T, Failure>;

pub struct Failure {
    status: Status,
    /// `None` ends the program silently, as when the reader of its output has gone.
    message: Option<String>,
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self { status: Status::BadInput, message: Some(message.to_string()) }
    }

    /// Makes an error into a failure that names the file which it is about.
    pub fn in_file(path: &Path) -> impl Fn(Error) -> Self {
        move |error| Self { message: Some(format!("{}: {error}", name(path))), ..error.into() }
    }

    pub fn report(self) -> Status {
        if let Some(message) = self.message {
            tell("error", message);
        }
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self {
            status: if error.kind == ErrorKind::Limit { Status::Limit } else { Status::BadInput },
            message: Some(error.to_string()),
        }
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Writes a line to standard error. There is nowhere to report that this failed.
pub fn tell(level: &str, message: impl Display) {
    _ = writeln!(std::io::stderr(), "{level}: {message}");
}

pub fn print(text: impl AsRef<[u8]>) -> Outcome<()> {
    let mut output = std::io::stdout().lock();
    output.write_all(text.as_ref()).and_then(|()| output.flush()).map_err(|error| match error.kind() {
        IoErrorKind::BrokenPipe => Failure { status: Status::Done, message: None },
        _ => Failure::usage(format!("standard output cannot be written: {error}")),
    })
}

pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = if is_standard_stream(path) { format::read_stream(std::io::stdin()) } else { format::read_bytes(path) };
    bytes.map_err(Failure::in_file(path))
}

/// Reads a document and prints what was assumed in reading it.
pub fn load(path: &Path) -> Outcome<Loaded> {
    let loaded = format::read(&read_bytes(path)?).map_err(Failure::in_file(path))?;
    for warning in &loaded.warnings {
        tell("warning", format_args!("{}: {warning}", name(path)));
    }
    Ok(loaded)
}

pub fn save(mut document: Document, path: &Path, format: Format, options: &Options) -> Outcome<()> {
    if format == Format::Ron && !document.is_too_large_to_draw() {
        document.lay_out(&Budget::default())?;
    }
    let bytes = format::write(&document, format, options).map_err(Failure::in_file(path))?;
    if let Some(caveat) = format::caveat(&document, format) {
        tell("warning", caveat);
    }
    write(path, &bytes)
}

/// The format for an output path; standard output takes text.
pub fn format_of(path: &Path) -> Outcome<Format> {
    if is_standard_stream(path) { Ok(Format::Text) } else { Format::of_path(path).map_err(Failure::in_file(path)) }
}

/// A path for a working, with its format. It is checked before any work is done.
pub fn solution_target(path: &Path) -> Outcome<(&Path, Format)> {
    let format = if is_standard_stream(path) { Some(Format::Markdown) } else { Format::of_path(path).ok() };
    let format = format.filter(|format| format::SOLUTION_FORMATS.contains(format));
    Ok((path, format.ok_or_else(|| Failure::usage(format!("{}: a working is written as pdf, tex or md", name(path))))?))
}

pub fn save_solution(solution: Option<Solution>, target: Option<(&Path, Format)>) -> Outcome<()> {
    let Some((solution, (path, format))) = solution.zip(target) else { return Ok(()) };
    write(path, &format::write_solution(&solution, format).map_err(Failure::in_file(path))?)
}

pub fn write(path: &Path, bytes: &[u8]) -> Outcome<()> {
    if is_standard_stream(path) {
        print(bytes)
    } else {
        format::write_atomically(path, bytes).map_err(Failure::in_file(path))
    }
}
