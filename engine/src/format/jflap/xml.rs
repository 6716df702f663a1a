//! XML as JFLAP reads it, and as it is written for JFLAP. There are no entities and no outside files.

use std::borrow::Cow;

use roxmltree::Node;

use crate::{Error, Result};

/// The parser recurses, and a real file has under twenty levels.
const DEEPEST: usize = 200;

/// Undoes what an editor or a web page does to the markup: space before the declaration, and odd spaces between tags.
pub fn cleaned(text: &str) -> Cow<'_, str> {
    let text = text.trim_start();
    if !text.contains('\u{a0}') {
        return text.into();
    }
    // A value is never trimmed, so only indentation and the insides of tags are touched.
    let (mut in_tag, mut in_indent) = (false, true);
    let plain = |character: char| {
        (in_tag, in_indent) = (
            character == '<' || in_tag && character != '>',
            character == '\n' || in_indent && character.is_whitespace(),
        );
        if character == '\u{a0}' && (in_tag || in_indent) { ' ' } else { character }
    };
    text.chars().map(plain).collect::<String>().into()
}

fn check_depth(mut text: &str) -> Result<()> {
    let mut depth = 0usize;
    while let Some((_, rest)) = text.split_once('<') {
        let skipped =
            [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")].into_iter().find(|(start, _)| rest.starts_with(start));
        let mut quote = None;
        let closes = |character: char| {
            quote = if quote == Some(character) {
                None
            } else {
                quote.or(matches!(character, '"' | '\'').then_some(character))
            };
            character == '>' && quote.is_none()
        };
        let Some(end) = skipped
            .map_or_else(|| rest.find(closes), |(start, end)| rest[start.len()..].find(end).map(|at| at + start.len()))
        else {
            break;
        };
        match () {
            () if skipped.is_some() || rest[..end].ends_with('/') => {}
            () if rest.starts_with('/') => depth = depth.saturating_sub(1),
            () if depth == DEEPEST => {
                return Err(Error::limit(format!("the XML is nested past the limit of {DEEPEST} levels")));
            }
            () => depth += 1,
        }
        text = &rest[end..];
    }
    Ok(())
}

pub fn parse(text: &str) -> Result<roxmltree::Document<'_>> {
    const MOST_NODES: u32 = 20_000_000;
    check_depth(text)?;
    let options = roxmltree::ParsingOptions { allow_dtd: false, nodes_limit: MOST_NODES, ..Default::default() };
    roxmltree::Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::DtdDetected => Error::input(
            "the file has a DOCTYPE, which JFLAP never writes; its entities are not expanded, so remove it",
        ),
        roxmltree::Error::NodesLimitReached => Error::limit(format!(
            "the XML has more than the limit of {} nodes",
            crate::text::grouped(MOST_NODES as usize)
        )),
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::NoRootNode => {
            Error::input("the XML ends too early; the file may have been cut off")
        }
        _ => {
            let (place, cause) = (error.pos(), error.to_string());
            Error::input(format!("the XML is damaged: {}", cause.trim_end_matches(&format!(" at {place}"))))
                .on_line(place.row as usize)
                .in_column(place.col as usize)
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
pub struct Element<'a>(pub Node<'a, 'a>);

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.0.attribute(name)
    }

    /// It counts through the text, so it is for messages only.
    pub fn line(self) -> usize {
        self.0.document().text_pos_at(self.0.range().start).row as usize
    }

    pub fn error(self, cause: impl Into<String>) -> Error {
        Error::input(cause).on_line(self.line())
    }

    pub fn elements(self) -> impl DoubleEndedIterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }

    pub fn children(self, name: &str) -> impl DoubleEndedIterator<Item = Self> {
        self.elements().filter(move |child| child.name() == name)
    }

    /// Of two with one name, the last counts.
    pub fn child(self, name: &str) -> Option<Self> {
        self.children(name).next_back()
    }

    pub fn all(self) -> impl Iterator<Item = Self> {
        self.0.descendants().filter(Node::is_element).map(Self)
    }

    pub fn descendants(self, name: &str) -> impl Iterator<Item = Self> {
        self.all().filter(move |element| element.name() == name)
    }

    /// A structure of JFLAP 8, by its type.
    pub fn part(self, kind: &str) -> Option<Self> {
        self.children("structure").find(|part| part.attribute("type") == Some(kind))
    }

    /// It is never trimmed: a space is a symbol.
    pub fn text(self) -> String {
        self.0.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
    }

    /// The first text anywhere in it that is not only space.
    pub fn first_word(self) -> Option<&'a str> {
        self.0
            .descendants()
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .map(str::trim)
            .find(|text| !text.is_empty())
    }

    /// An absent child is as an empty one.
    pub fn value(self, name: &str) -> String {
        self.child(name).map(Self::text).unwrap_or_default()
    }
}

/// Whether XML can hold it, and gives it back as it was.
pub fn can_hold(character: char) -> bool {
    (!character.is_control() || character == '\n') && !matches!(character, '\u{fffe}' | '\u{ffff}')
}

pub fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '<' | '>' | '&' | '"' | '\n' | '\u{a0}' => format!("&#{};", u32::from(character)),
        _ if !can_hold(character) => " ".to_owned(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}
