//! The pages of the manual, which are the Markdown files of `docs`, read into blocks.

use std::sync::LazyLock;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

macro_rules! pages {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../../../docs/", $name, ".md")))),*]
    };
}

const SOURCES: &[(&str, &str)] = pages![
    "first-machine",
    "drawing",
    "shortcuts",
    "running",
    "conversions",
    "operations",
    "regular-languages",
    "grammars",
    "pushdown-automata",
    "turing-machines",
    "correspondence",
    "practice",
    "teachers",
    "export",
    "saving",
    "jflap",
    "notation",
    "file-format",
    "command-line",
    "limits",
    "performance",
    "installing",
    "library",
    "architecture",
];

const LICENCES: [(&str, &str); 5] = [
    ("MIT", include_str!("../../../../LICENSE-MIT")),
    ("Apache-2.0", include_str!("../../../../LICENSE-APACHE")),
    ("Inter", include_str!("../../../../assets/fonts/LICENSE-Inter.txt")),
    ("STIX", include_str!("../../../../assets/fonts/LICENSE-STIX.txt")),
    ("DejaVu", include_str!("../../../../assets/fonts/LICENSE-DejaVu.txt")),
];

pub const CONTENTS: &str = "contents";
pub const FIRST_MACHINE: &str = "first-machine";
pub const ABOUT: &str = "about";

pub static PAGES: LazyLock<Vec<Page>> = LazyLock::new(|| {
    let docs = SOURCES.iter().map(|(name, source)| Page::read(name, source));
    [contents()].into_iter().chain(docs).chain([about()]).collect()
});

/// The README's table of pages.
fn contents() -> Page {
    let mut blocks = Page::read(CONTENTS, include_str!("../../../../README.md")).blocks;
    blocks.drain(..blocks.iter().position(|block| block.anchor().as_deref() == Some("manual")).unwrap_or(0));
    blocks.retain(|block| matches!(block, Block::Table(_)));
    Page { name: CONTENTS, blocks: [Block::Heading(1, "Contents".to_owned())].into_iter().chain(blocks).collect() }
}

fn about() -> Page {
    let introduction = format!(
        "# Deltapad {}\n\nIt is free software, under the [MIT](#mit) or the [Apache-2.0](#apache-20) licence as you \
         choose, and it never uses the network. Its text is set in [Inter](#inter), [STIX](#stix) and \
         [DejaVu](#dejavu). The licences of the crates that it is built from are in `THIRD-PARTY-LICENCES.txt`, which \
         comes with each package.",
        env!("CARGO_PKG_VERSION")
    );
    let mut page = Page::read(ABOUT, &introduction);
    for (title, text) in LICENCES {
        page.blocks.push(Block::Heading(2, title.to_owned()));
        let flowing = text.split("\n\n").map(|lines| Vec::from_iter(lines.split_whitespace()).join(" "));
        let spans = flowing.filter(|text| !text.is_empty()).map(|text| Span { text, ..Span::default() });
        page.blocks.extend(spans.map(|span| Block::Paragraph(vec![span])));
    }
    page
}

pub struct Page {
    /// Its file's name, without `.md`.
    pub name: &'static str,
    /// The first is its title.
    pub blocks: Vec<Block>,
}

pub enum Block {
    /// With its level, from 1.
    Heading(usize, String),
    Paragraph(Line),
    /// With its number or bullet.
    Item(String, Line),
    Code(String),
    /// The first row is the header.
    Table(Vec<Vec<Line>>),
}

pub type Line = Vec<Span>;

#[derive(Clone, Default)]
pub struct Span {
    pub text: String,
    pub is_strong: bool,
    pub is_code: bool,
    pub link: Option<String>,
}

pub fn plain(line: &Line) -> String {
    line.iter().map(|span| span.text.as_str()).collect()
}

impl Block {
    /// What a link to it ends in, as GitHub spells that.
    fn anchor(&self) -> Option<String> {
        let Self::Heading(_, title) = self else { return None };
        Some(title.to_lowercase().replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-', ""))
    }

    /// Its text, with a string for each row of a table.
    pub fn texts(&self) -> Vec<String> {
        match self {
            Self::Heading(_, text) | Self::Code(text) => vec![text.clone()],
            Self::Paragraph(line) | Self::Item(_, line) => vec![plain(line)],
            Self::Table(rows) => rows.iter().map(|row| Vec::from_iter(row.iter().map(plain)).join(" · ")).collect(),
        }
    }
}

/// A block of a page, and a row of it if it is a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub page: usize,
    pub block: usize,
    pub row: usize,
}

impl Place {
    /// Where `link` leads from here, if that is in the manual.
    pub fn follow(self, link: &str) -> Option<Self> {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let name = file.trim_start_matches("docs/").trim_end_matches(".md");
        let page = if name.is_empty() { self.page } else { PAGES.iter().position(|page| page.name == name)? };
        let is_meant = |block: &Block| anchor.is_empty() || block.anchor().as_deref() == Some(anchor);
        Some(Self { page, block: PAGES[page].blocks.iter().position(is_meant)?, row: 0 })
    }
}

impl Page {
    pub fn title(&self) -> String {
        self.blocks[0].texts().concat()
    }

    fn read(name: &'static str, source: &str) -> Self {
        let (mut blocks, mut line, mut style) = (Vec::new(), Line::new(), Span::default());
        let (mut rows, mut row, mut number) = (Vec::new(), Vec::new(), None);
        for event in Parser::new_ext(source, Options::ENABLE_TABLES) {
            let mut ended = || std::mem::take(&mut line);
            match event {
                Event::Text(text) => line.push(Span { text: text.into_string(), ..style.clone() }),
                Event::Code(text) => line.push(Span { text: text.into_string(), is_code: true, ..style.clone() }),
                Event::SoftBreak => line.push(Span { text: " ".to_owned(), ..style.clone() }),
                Event::Start(Tag::Strong | Tag::Emphasis) => style.is_strong = true,
                Event::End(TagEnd::Strong | TagEnd::Emphasis) => style.is_strong = false,
                Event::Start(Tag::Link { dest_url, .. }) => style.link = Some(dest_url.into_string()),
                Event::End(TagEnd::Link) => style.link = None,
                Event::Start(Tag::List(first)) => number = first,
                Event::End(TagEnd::Item) => {
                    blocks.push(Block::Item(number.map_or("•".to_owned(), |number| format!("{number}.")), ended()));
                    number = number.map(|number| number + 1);
                }
                Event::End(TagEnd::Heading(level)) => blocks.push(Block::Heading(level as usize, plain(&ended()))),
                Event::End(TagEnd::Paragraph) => blocks.push(Block::Paragraph(ended())),
                Event::End(TagEnd::CodeBlock) => blocks.push(Block::Code(plain(&ended()).trim_end().to_owned())),
                Event::End(TagEnd::TableCell) => row.push(ended()),
                Event::End(TagEnd::TableHead | TagEnd::TableRow) => rows.push(std::mem::take(&mut row)),
                Event::End(TagEnd::Table) => blocks.push(Block::Table(std::mem::take(&mut rows))),
                _ => {}
            }
        }
        Self { name, blocks }
    }
}
