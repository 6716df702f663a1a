//! Documents that are typed and not drawn: regular expressions and grammars. They keep their text as it was typed,
//! so one that is half written is still a document.

use std::sync::Arc;

use super::{Class, Document, Problem, Review, Severity};
use crate::content::{Content, Written};
use crate::diagram::Diagram;

use crate::grammar::{self, Grammar, parse::Reading};
use crate::machine::{Kind, Sketch};
use crate::regex::{self, Dialect, Regex, thompson::thompson};
use crate::steps::Steps;
use crate::symbol::Alphabet;
use crate::text::Text;
use crate::{Error, Result};

impl Content {
    /// Text that reads back as `regex`, over `alphabet`.
    pub(crate) fn of_regex(regex: &Regex, alphabet: &Alphabet) -> Self {
        let declared = (regex.alphabet() != *alphabet).then(|| alphabet.clone());
        let text = regex.spelling(declared.as_ref().unwrap_or(&Alphabet::default()));
        Self::Regex(Written::new(text, declared))
    }

    pub(crate) fn of_grammar(grammar: &Grammar, alphabet: &Alphabet) -> Self {
        let has_long_symbols = alphabet.iter().any(|symbol| symbol.as_char().is_none());
        let declared = (has_long_symbols || grammar.terminals() != *alphabet).then(|| alphabet.clone());
        Self::Grammar(Written::new(grammar.spelling("→", declared.as_ref().unwrap_or(&Alphabet::default())), declared))
    }
}

impl Written {
    fn declared(&self) -> Alphabet {
        self.blank.alphabet()
    }

    pub(crate) fn regex(&self) -> Result<(Regex, Alphabet)> {
        regex::parse::parse(&self.text, self.dialect, &self.declared())
    }

    pub(crate) fn reading(&self) -> Reading {
        grammar::parse::read(&self.text, &self.declared())
    }
}

#[doc(hidden)]
impl Document {
    fn written(&self) -> Option<&Written> {
        if let Content::Regex(written) | Content::Grammar(written) = &*self.content { Some(written) } else { None }
    }

    fn written_mut(&mut self) -> Option<&mut Written> {
        self.written()?;
        if let Content::Regex(written) | Content::Grammar(written) = Arc::make_mut(&mut self.content) {
            Some(written)
        } else {
            None
        }
    }

    /// The expression or the rules, as they were typed; empty for a machine.
    pub fn text(&self) -> &str {
        self.written().map_or("", |written| &written.text)
    }

    /// Replaces the expression or the rules. [`text_error`](Self::text_error) says what is wrong with them, if
    /// anything. A machine does not change.
    pub fn set_text(&mut self, text: &str) {
        self.written_mut().into_iter().for_each(|written| text.clone_into(&mut written.text));
    }

    /// Why the expression or the rules cannot be read, with the character or the line.
    pub fn text_error(&self) -> Option<Error> {
        match &*self.content {
            Content::Regex(written) => written.regex().err(),
            Content::Grammar(written) => written.reading().grammar.err(),
            _ => None,
        }
    }

    /// What `+` means in its regular expression.
    pub fn dialect(&self) -> Dialect {
        self.written().map_or(Dialect::Course, |written| written.dialect)
    }

    /// Changes how its regular expression is read. Other kinds do not change.
    pub fn set_dialect(&mut self, dialect: Dialect) {
        if self.kind() == Kind::Regex {
            self.written_mut().into_iter().for_each(|written| written.dialect = dialect);
        }
    }

    /// The symbols that the expression, the rules or the tiles name, if they can be read.
    pub(super) fn written_alphabet(&self) -> Option<Alphabet> {
        match &*self.content {
            Content::Regex(written) => written.regex().ok().map(|(_, alphabet)| alphabet),
            Content::Grammar(written) => {
                written.reading().grammar.ok().map(|grammar| grammar.terminals().union(&written.declared()))
            }
            Content::Pcp(instance) => Some(instance.alphabet()),
            _ => None,
        }
    }

    /// Thompson's automaton for its regular expression, in its nested shape.
    pub(crate) fn thompson_picture(&self) -> Option<(Sketch, Diagram)> {
        let Content::Regex(written) = &*self.content else { return None };
        let (machine, whole) = thompson(&written.regex().ok()?.0, &mut Steps::default());
        Some((machine.sketch(), Diagram::nested(&whole)))
    }

    /// The class and the problems of an expression or a grammar.
    pub(super) fn review_text(&self) -> Review {
        let error = self.text_error().filter(|_| !self.text().trim().is_empty());
        let problems = error.map(|error| Problem::new(Severity::Error, Text::plain(error), None));
        let mut review = Review { class: Class::Other(self.kind()), problems: problems.into_iter().collect() };
        self.review_rules(&mut review);
        review
    }

    /// What it is meant to be equal to.
    pub fn target(&self) -> Option<Self> {
        self.target.clone().map(|content| Self { content, ..Self::new(Kind::Finite) })
    }

    /// Keeps the machine, expression or grammar of `target` as what this document is meant to be equal to.
    /// With no target, it is no longer an exercise.
    pub fn set_target(&mut self, target: Option<&Self>) {
        self.target = target.map(|target| target.content.clone());
        self.exercise.take_if(|_| target.is_none());
    }
}
