//! Reading and writing documents: the native RON format, JFLAP's files, the text notation, tables and pictures.

mod decode;
mod dot;
mod file;
mod jflap;
mod json;
mod latex;
mod moves;
mod notation;
mod pdf;
mod png;
mod ron;
mod solution;
mod svg;
mod table;
mod tapes;
mod tikz;
mod tiles;

use std::path::Path;

#[doc(hidden)]
pub use decode::decode;
pub use file::{read_bytes, read_stream, write_atomically};
#[doc(hidden)]
pub use notation::read_words;
#[doc(hidden)]
pub use png::{Image, render, render_scene};
pub use ron::FORMAT_VERSION;
pub use solution::write_solution;
#[doc(hidden)]
pub use solution::{SOLUTION_FORMATS, render_solution};

use crate::diagram::picture::{self, Color, Picture};
use crate::diagram::{Face, Scene, Selection};
use crate::{Document, Error, Kind, Result};

/// A document that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// It is laid out only if its source had positions.
    pub document: Document,
    /// What was assumed where the source was unclear.
    pub warnings: Vec<String>,
    /// Whether the source was in the native format, so that saving over it loses nothing.
    #[doc(hidden)]
    pub is_native: bool,
}

/// Reads a document in any format, which is told from the content.
///
/// # Errors
/// If the bytes are no document; the error has the place and the cause.
pub fn read(bytes: &[u8]) -> Result<Loaded> {
    let (text, warning) = decode(bytes)?;
    // A wrong guess at the encoding may well be the cause of an error.
    let hinted = |error: Error| match &warning {
        Some(warning) => Error { cause: format!("{} (t{})", error.cause, warning[1..].trim_end_matches('.')), ..error },
        None => error,
    };
    let mut loaded = read_text(&text).map_err(hinted)?;
    loaded.warnings.splice(0..0, warning);
    Ok(loaded)
}

/// As [`read`], for text that is decoded already.
///
/// # Errors
/// As for [`read`].
pub fn read_text(text: &str) -> Result<Loaded> {
    let text = text.trim_start_matches('\u{feff}');
    let native = ron::unfenced(text);
    let is_native = ron::looks_like(native);
    let (document, warnings) = match () {
        () if is_native => ron::read_or_mend(native)?,
        () if jflap::looks_like(text) => jflap::read(text)?,
        () => notation::read(text)?,
    };
    check_moves(document.most_moves())?;
    Ok(Loaded { document, warnings, is_native })
}

/// Ranges and `other` let a short text stand for very many moves.
fn check_moves(count: usize) -> Result<()> {
    const MOST_MOVES: usize = 10_000_000;
    if count > MOST_MOVES {
        Err(Error::limit(format!("it has more than the limit of {} moves", crate::text::grouped(MOST_MOVES))))
    } else {
        Ok(())
    }
}

/// A way to write a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The native format, which keeps everything.
    Ron,
    /// The text notation: a transition table.
    Text,
    /// The definition, for programs.
    Json,
    /// A picture that needs no fonts.
    Svg,
    /// A picture in pixels.
    Png,
    /// A vector picture with its fonts embedded.
    Pdf,
    /// A picture for LaTeX, with the `automata` library.
    Tikz,
    /// A graph for Graphviz.
    Dot,
    /// The transition table as Markdown.
    Markdown,
    /// The transition table as CSV.
    Csv,
    /// The transition table as a LaTeX `tabular`.
    LatexTable,
    /// A file for JFLAP 7.1.
    Jflap,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Svg,
        Self::Png,
        Self::Pdf,
        Self::Tikz,
        Self::Dot,
        Self::Markdown,
        Self::Csv,
        Self::LatexTable,
        Self::Text,
        Self::Json,
        Self::Jflap,
        Self::Ron,
    ];

    /// The extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Ron => "ron",
            Self::Text => "txt",
            Self::Json => "json",
            Self::Jflap => "jff",
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Tikz | Self::LatexTable => "tex",
            Self::Dot => "dot",
            Self::Markdown => "md",
            Self::Csv => "csv",
        }
    }

    /// The format that a path's extension stands for; `.tex` is the picture.
    ///
    /// # Errors
    /// If it stands for none.
    pub fn of_path(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Self::ALL.iter().copied().find(|format| format.extension() == extension).ok_or_else(|| {
            let known: Vec<&str> = Self::ALL
                .iter()
                .filter(|&&format| format != Self::LatexTable)
                .map(|format| format.extension())
                .collect();
            Error::input(format!("the extension must be one of {}", known.join(", ")))
        })
    }

    /// Whether a document of `kind` can be written in it. The picture of a regular expression is its syntax tree,
    /// and that of a grammar is its rules.
    pub fn suits(self, kind: Kind) -> bool {
        match self {
            Self::Dot => kind.is_machine(),
            Self::Jflap => kind != Kind::Pcp,
            Self::Csv => !kind.is_text(),
            Self::Markdown | Self::LatexTable => kind != Kind::Regex,
            _ => true,
        }
    }

    /// Whether it draws the diagram as it stands.
    #[doc(hidden)]
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf | Self::Tikz)
    }
}

/// The colours of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Background {
    /// Black on white.
    #[default]
    White,
    /// Black on nothing.
    Transparent,
    /// White on near black, for slides.
    Dark,
}

impl Background {
    fn ink(self) -> Color {
        if self == Self::Dark { picture::WHITE } else { picture::BLACK }
    }

    fn paper(self) -> Option<Color> {
        match self {
            Self::White => Some(picture::WHITE),
            Self::Transparent => None,
            Self::Dark => Some([0x18, 0x1a, 0x20]),
        }
    }
}

/// How to write a document. A format ignores what does not concern it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Pixels of a PNG for each unit of the canvas.
    pub scale: f64,
    /// The colours of SVG, PNG and PDF.
    pub background: Background,
    /// Write LaTeX to paste into a document, not a whole one.
    pub snippet: bool,
    /// Write only these items, if there are any.
    #[doc(hidden)]
    pub selection: Selection,
}

impl Default for Options {
    fn default() -> Self {
        Self { scale: 2.0, background: Background::White, snippet: false, selection: Selection::new() }
    }
}

/// The bytes of `document` in `format`. All but PNG and PDF are UTF-8 text.
///
/// # Errors
/// If the format does not suit the document, or a picture would be empty or too large.
pub fn write(document: &Document, format: Format, options: &Options) -> Result<Vec<u8>> {
    if !format.suits(document.kind()) {
        let suited: Vec<&str> = Format::ALL
            .iter()
            .filter(|format| format.suits(document.kind()))
            .map(|format| format.extension())
            .collect();
        return Err(Error::input(format!("a {} is written as {}", document.kind().noun(), suited.join(", "))));
    }
    let part = || if options.selection.is_empty() { document.clone() } else { document.extract(&options.selection) };
    let text = match format {
        Format::Png | Format::Pdf | Format::Svg | Format::Tikz => {
            return write_scene(&scene(document, options)?, format, options);
        }
        Format::Markdown if document.kind().is_text() => {
            format!("````\n{}````\n", notation::write_written(document)?)
        }
        Format::Ron => ron::write(&part()),
        Format::Text if document.kind().is_text() => notation::write_written(document)?,
        Format::Text => table::text(&part()),
        Format::Json => json::write(&part())?,
        Format::Jflap => jflap::write(&part())?.0,
        Format::Dot => dot::write(&part()),
        Format::Markdown => table::markdown(&part()),
        Format::Csv => table::csv(&part())?,
        Format::LatexTable => table::latex(&part(), options.snippet)?,
    };
    Ok(text.into_bytes())
}

/// The bytes of a picture that is not a document's own, such as a parse tree.
///
/// # Errors
/// If `format` is not one for [pictures](Format::is_picture), or the picture would be too large.
#[doc(hidden)]
pub fn write_scene(scene: &Scene, format: Format, options: &Options) -> Result<Vec<u8>> {
    match format {
        Format::Png => png::write(&Picture::of(scene), options),
        Format::Pdf => pdf::write(&[Picture::of(scene)], options.background),
        Format::Svg => Ok(svg::write(&Picture::of(scene), options.background).into_bytes()),
        Format::Tikz => Ok(tikz::write(scene, options.snippet).into_bytes()),
        _ => Err(Error::input("a picture is written as svg, png, pdf or tex")),
    }
}

/// What `format` cannot show of `document` or must change in it, in sentences, if anything.
pub fn caveat(document: &Document, format: Format) -> Option<String> {
    let can_show: fn(char) -> bool = match format {
        Format::Svg | Format::Png | Format::Pdf => Face::can_draw,
        Format::Tikz | Format::LatexTable => latex::can_set,
        Format::Jflap => {
            return jflap::write(document).ok().map(|(_, notes)| notes.join(" ")).filter(|notes| !notes.is_empty());
        }
        _ => return None,
    };
    let written = document
        .pda()
        .map(|pda| pda.stack_alphabet())
        .or(document.tm().map(|tm| tm.tape_alphabet().into_iter().collect()));
    let alphabet = document.alphabet().union(&written.unwrap_or_else(|| document.output_alphabet()));
    let names = document.states().iter().map(|state| state.name.as_str());
    let notes = document.diagram().notes().iter().map(|note| note.text.as_str());
    let texts = names.chain(alphabet.iter().map(|symbol| symbol.as_str())).chain(notes);
    let lacking: std::collections::BTreeSet<char> =
        texts.flat_map(str::chars).filter(|&c| !c.is_control() && !can_show(c)).collect();
    let lacking: String = lacking.into_iter().take(20).collect();
    (!lacking.is_empty()).then(|| format!("The fonts of this format lack {lacking}; a stand-in is drawn for each."))
}

fn scene(document: &Document, options: &Options) -> Result<Scene> {
    document.text_error().map_or(Ok(()), Err)?;
    if document.states().len() > Document::MAX_STATES_DRAWN {
        return Err(Error::limit(format!(
            "a picture has a limit of {} states; write it as a table",
            crate::text::grouped(Document::MAX_STATES_DRAWN)
        )));
    }
    let scene = if options.selection.is_empty() { document.scene() } else { document.scene().part(&options.selection) };
    if scene.states.is_empty() && scene.notes.is_empty() {
        return Err(Error::input("there is nothing to draw: the document has no states"));
    }
    Ok(scene)
}
