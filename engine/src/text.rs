//! Prose mixed with mathematics, as plain data that the window and every format can set.
//!
//! Users' names and symbols enter as spans, never as markup, so no format can mistake them for its own syntax.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::symbol::{Symbol, spelling};

/// Sets and words longer than this are shown cut, with an ellipsis.
const MOST_SHOWN: usize = 60;

static LAMBDA: AtomicBool = AtomicBool::new(false);

/// Chooses λ or ε as the glyph shown for the empty word, in the whole process. Saved files are not affected.
pub fn show_empty_word_as_lambda(lambda: bool) {
    LAMBDA.store(lambda, Relaxed);
}

/// The glyph shown for the empty word.
pub fn empty_word() -> &'static str {
    if LAMBDA.load(Relaxed) { "λ" } else { "ε" }
}

/// How a span is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Running text.
    Prose,
    /// Mathematics: letters are italic.
    Math,
    /// Mathematics, lowered.
    Subscript,
    /// Mathematics, raised.
    Superscript,
}

/// A stretch of text in one style.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span {
    /// Never empty.
    pub text: String,
    /// How it is set.
    pub style: Style,
}

/// A line of styled spans. It displays as plain text, with subscripts on the line.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Text(Vec<Span>);

/// A sentence whose `{}` holes take [`Text`]s.
macro_rules! prose {
    ($pattern:expr $(, $part:expr)* $(,)?) => {
        $crate::text::Text::fill($crate::text::Style::Prose, $pattern, &[$(&$part),*])
    };
}

/// A formula whose `{}` holes take [`Text`]s.
macro_rules! math {
    ($pattern:expr $(, $part:expr)* $(,)?) => {
        $crate::text::Text::fill($crate::text::Style::Math, $pattern, &[$(&$part),*])
    };
}

pub(crate) use {math, prose};

#[doc(hidden)]
impl Text {
    /// `text`, all in one style.
    pub fn styled(text: impl AsRef<str>, style: Style) -> Self {
        let mut result = Self::default();
        result.push(text.as_ref(), style);
        result
    }

    /// Its spans; neighbours differ in style.
    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// Whether it shows nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A state's name with real subscripts: the digits of `q10`, the `f` of `qf`, the `acc` of `q_acc`.
    pub fn name(name: &str) -> Self {
        let mut text = Self::default();
        let mut rest = name;
        while let Some(first) = rest.chars().next() {
            let letters = rest.len() - rest.trim_start_matches(char::is_alphabetic).len();
            let (base, after) = rest.split_at(letters.max(first.len_utf8()));
            let (base, lowered, after) = if letters > 0 { subscripted(base, after) } else { (base, "", after) };
            text.push(base, Style::Math);
            text.push(lowered, Style::Subscript);
            rest = after;
        }
        text
    }

    /// A symbol, with a space made visible.
    pub fn symbol(symbol: Symbol) -> Self {
        match symbol.as_char() {
            Some(' ') => math!("␣"),
            Some(_) => Self::styled(symbol.as_str(), Style::Math),
            None => Self::name(symbol.as_str()),
        }
    }

    /// A word, or ε. Of a long one, only the end is shown.
    pub fn word(word: &[Symbol]) -> Self {
        let shown = &word[word.len().saturating_sub(MOST_SHOWN)..];
        let symbols = Self::beginning(shown, MOST_SHOWN);
        if shown.len() < word.len() { math!("…{}", symbols) } else { symbols }
    }

    /// The first `most` symbols of a word, or ε.
    pub(crate) fn beginning(word: &[Symbol], most: usize) -> Self {
        let shown = word.iter().copied().take(most);
        let symbols = Self::join(shown.clone().map(Self::symbol), &Self::gap(shown));
        match word.len() {
            0 => Self::epsilon(),
            length if length > most => math!("{}…", symbols),
            _ => symbols,
        }
    }

    /// A word on a stack, from the top.
    pub(crate) fn stack(word: &[Symbol]) -> Self {
        Self::beginning(word, MOST_SHOWN)
    }

    /// What stands between these symbols in a word: a space, unless the eye can tell them apart without one.
    pub(crate) fn gap(mut symbols: impl Iterator<Item = Symbol>) -> Self {
        let is_one_sign = |symbol: Symbol| {
            let is_lowered = |spans: &[Span]| matches!(spans, [base, low] if base.text.chars().count() == 1 && low.style == Style::Subscript);
            let text = symbol.as_str().trim_end_matches('′');
            text.chars().count() <= 1
                || text.starts_with('[') && text.ends_with(']')
                || is_lowered(Self::name(text).spans())
        };
        math!(if symbols.all(is_one_sign) { "" } else { " " })
    }

    pub(crate) fn plain(text: impl fmt::Display) -> Self {
        Self::styled(text.to_string(), Style::Prose)
    }

    pub(crate) fn lowered(text: impl fmt::Display) -> Self {
        Self::styled(text.to_string(), Style::Subscript)
    }

    pub(crate) fn epsilon() -> Self {
        math!(empty_word())
    }

    /// An output symbol, or ε for none.
    pub(crate) fn output(output: Option<Symbol>) -> Self {
        output.map_or_else(Self::epsilon, Self::symbol)
    }

    /// `a, b, c`.
    pub(crate) fn list(members: impl IntoIterator<Item = Self>) -> Self {
        let mut members = members.into_iter();
        let mut shown: Vec<Self> = members.by_ref().take(MOST_SHOWN).collect();
        shown.extend(members.next().map(|_| math!("…")));
        Self::join(shown, &math!(", "))
    }

    /// `{a, b, c}`, or ∅.
    pub(crate) fn set(members: impl IntoIterator<Item = Self>) -> Self {
        let list = Self::list(members);
        if list.is_empty() { math!("∅") } else { math!("{{}}", list) }
    }

    pub(crate) fn join(parts: impl IntoIterator<Item = Self>, separator: &Self) -> Self {
        let mut text = Self::default();
        for (position, part) in parts.into_iter().enumerate() {
            if position > 0 {
                text.append(separator);
            }
            text.append(&part);
        }
        text
    }

    pub(crate) fn fill(style: Style, pattern: &str, parts: &[&Self]) -> Self {
        debug_assert_eq!(pattern.matches("{}").count(), parts.len(), "{pattern}");
        let mut text = Self::default();
        let mut parts = parts.iter();
        for piece in pattern.split("{}") {
            // In a formula that the program writes, a star is Kleene's.
            for (at, part) in piece.split('*').enumerate() {
                text.push(if at > 0 { "*" } else { "" }, if style == Style::Math { Style::Superscript } else { style });
                text.push(part, style);
            }
            if let Some(part) = parts.next() {
                text.append(part);
            }
        }
        text
    }

    pub(crate) fn append(&mut self, other: &Self) {
        for span in &other.0 {
            self.push(&span.text, span.style);
        }
    }

    pub(crate) fn push(&mut self, text: &str, style: Style) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.style == style => last.text.push_str(text),
            _ => self.0.push(Span { text: text.to_owned(), style }),
        }
    }

    /// What stands before the first `sign`, and what stands after the last.
    pub(crate) fn around(&self, sign: &str) -> Option<(Self, Self)> {
        let has_sign = |span: &Span| span.text.contains(sign);
        let (first, last) = (self.0.iter().position(has_sign)?, self.0.iter().rposition(has_sign)?);
        let (mut before, mut after) = (Self(self.0[..first].to_vec()), Self::default());
        before.push(self.0[first].text.split_once(sign)?.0, self.0[first].style);
        after.push(self.0[last].text.rsplit_once(sign)?.1, self.0[last].style);
        after.append(&Self(self.0[last + 1..].to_vec()));
        Some((before, after))
    }

    /// Its length in characters.
    pub(crate) fn width(&self) -> usize {
        self.0.iter().map(|span| span.text.chars().count()).sum()
    }
}

/// Divides a run of letters and what follows it into base, subscript and rest.
fn subscripted<'a>(letters: &'a str, after: &'a str) -> (&'a str, &'a str, &'a str) {
    let count = letters.chars().count();
    let digits = after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    if digits > 0 && count <= 2 {
        return (letters, &after[..digits], &after[digits..]);
    }
    if count == 2 && letters.starts_with('q') {
        return (&letters[..1], &letters[1..], after);
    }
    if count == 1
        && let Some(tail) = after.strip_prefix('_')
    {
        if let Some((inner, rest)) = tail.strip_prefix('{').and_then(|inner| inner.split_once('}')) {
            return (letters, inner, rest);
        }
        let rest = tail.trim_start_matches(|c: char| c.is_alphanumeric() && spelling::lowered_digit(c).is_none());
        if rest.len() < tail.len() {
            return (letters, &tail[..tail.len() - rest.len()], rest);
        }
    }
    (letters, "", after)
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for span in &self.0 {
            if span.style == Style::Superscript && span.text != "*" {
                f.write_str("^")?;
            }
            f.write_str(&span.text)?;
        }
        Ok(())
    }
}

/// A number with its thousands grouped: `2,000,000`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 state`, `2 states`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(name: &str) -> String {
        let mark =
            |span: &Span| if span.style == Style::Subscript { format!("<{}>", span.text) } else { span.text.clone() };
        Text::name(name).spans().iter().map(mark).collect()
    }

    #[test]
    fn names_get_subscripts_where_a_textbook_has_them() {
        assert_eq!(marked("{q0,q12}"), "{q<0>,q<12>}");
        assert_eq!(marked("qf"), "q<f>");
        assert_eq!(marked("q_acc"), "q<acc>");
        for plain in ["quit", "even_a", "saw01", "42", "_", "a_"] {
            assert_eq!(marked(plain), plain);
        }
    }

    #[test]
    fn holes_in_users_text_stay_text() {
        assert_eq!(prose!("{} and {}", Text::name("{}"), Text::set([math!("a")])).to_string(), "{} and {a}");
    }
}
