//! Writes an expression with no more brackets than it needs: as mathematics, or as text that reads back.

use super::{Dialect, Regex, Shape, parse};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::text::{Style, Text, math};

/// This many consecutive symbols are written as a range.
const SHORTEST_RANGE: usize = 5;
/// Mathematics that is longer than this many characters is cut.
const LONGEST_SHOWN: usize = 600;

/// How tightly the place of an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Term,
    Factor,
    Repeated,
}

#[derive(Clone, Copy, PartialEq)]
enum Manner {
    Shown,
    Typed,
    /// With every symbol in quotes.
    Quoted,
}

struct Printer {
    text: Text,
    manner: Manner,
    /// Pieces that may still be written.
    room: usize,
}

impl Regex {
    pub fn text(&self) -> Text {
        self.printed(Manner::Shown, Place::Term)
    }

    /// As [`text`](Self::text), in brackets if it could not stand beside another factor.
    pub fn factor_text(&self) -> Text {
        self.printed(Manner::Shown, Place::Factor)
    }

    /// In the course's dialect, for a document whose declared symbols are `declared`.
    pub fn spelling(&self, declared: &Alphabet) -> String {
        let typed = self.printed(Manner::Typed, Place::Term).to_string();
        // Symbols in a row may spell `eps`, or a longer symbol.
        let reads_back = parse::parse(&typed, Dialect::Course, declared).is_ok_and(|(regex, _)| regex == *self);
        if reads_back { typed } else { self.printed(Manner::Quoted, Place::Term).to_string() }
    }

    fn printed(&self, manner: Manner, place: Place) -> Text {
        let room = if manner == Manner::Shown { LONGEST_SHOWN } else { usize::MAX };
        let mut printer = Printer { text: Text::default(), manner, room };
        printer.write(self, place);
        printer.text
    }
}

fn character(regex: &Regex) -> Option<char> {
    if let Shape::Symbol(symbol) = regex.shape() { symbol.as_char().filter(char::is_ascii_alphanumeric) } else { None }
}

/// The terms of a union in runs; a run of more than one is a range.
fn runs(terms: &[Regex]) -> Vec<&[Regex]> {
    let follows =
        |a: &Regex, b: &Regex| character(a).zip(character(b)).is_some_and(|(a, b)| u32::from(a) + 1 == u32::from(b));
    terms
        .chunk_by(follows)
        .flat_map(|run| run.chunks(if run.len() >= SHORTEST_RANGE { run.len() } else { 1 }))
        .collect()
}

impl Printer {
    fn push(&mut self, text: &str, style: Style) {
        match self.room {
            0 => return,
            1 => self.text.push("…", Style::Math),
            _ => self.text.push(text, style),
        }
        self.room -= 1;
    }

    fn symbol(&mut self, symbol: Symbol) {
        let is_plain = |c: char| {
            c.is_alphanumeric() && (c.is_ascii() || c.is_alphabetic() && !('Α'..='ϵ').contains(&c) && !"Øɛ".contains(c))
        };
        let is_operator = |c: char| "+*?()[]|∅ελ".contains(c);
        match (self.manner, symbol.as_char()) {
            (Manner::Shown, Some(character)) if is_operator(character) => {
                self.push(&format!("“{character}”"), Style::Math)
            }
            (Manner::Shown, _) => {
                Text::symbol(symbol).spans().iter().for_each(|span| self.push(&span.text, span.style))
            }
            (Manner::Typed, Some(character)) if is_plain(character) => self.push(symbol.as_str(), Style::Math),
            _ => self.push(&spelling::quote(symbol.as_str()), Style::Math),
        }
    }

    fn write(&mut self, regex: &Regex, place: Place) {
        let is_shown = self.manner == Manner::Shown;
        let needs_brackets = match regex.shape() {
            _ if self.room == 0 => return,
            Shape::Union(terms) => place > Place::Term && runs(terms).len() > 1,
            Shape::Concat(_) => place > Place::Factor,
            // TeX refuses two superscripts in a row, and two numbers would run together.
            Shape::Star(_) | Shape::Plus(_) | Shape::Power(..) => place == Place::Repeated,
            _ => false,
        };
        if needs_brackets {
            self.push("(", Style::Math);
        }
        if matches!(regex.shape(), Shape::Star(_) | Shape::Plus(_) | Shape::Optional(_) | Shape::Power(..)) {
            self.write(&regex.parts()[0], Place::Repeated);
        }
        match regex.shape() {
            Shape::Empty => self.push("∅", Style::Math),
            Shape::Epsilon => self.push(if is_shown { crate::text::empty_word() } else { "ε" }, Style::Math),
            Shape::Symbol(symbol) => self.symbol(*symbol),
            Shape::Union(terms) => self.union(terms),
            Shape::Concat(factors) => self.concat(factors),
            Shape::Star(_) => self.push("*", Style::Superscript),
            Shape::Optional(_) => self.push("?", Style::Math),
            Shape::Plus(_) if is_shown => self.push("+", Style::Superscript),
            Shape::Power(_, times) if is_shown => self.push(&times.to_string(), Style::Superscript),
            Shape::Plus(_) => self.push("⁺", Style::Math),
            Shape::Power(_, times) => {
                let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
                self.push(&times.to_string().bytes().filter_map(raised).collect::<String>(), Style::Math);
            }
        }
        if needs_brackets {
            self.push(")", Style::Math);
        }
    }

    fn union(&mut self, terms: &[Regex]) {
        for (at, run) in runs(terms).into_iter().enumerate() {
            if at > 0 {
                self.push(if self.manner == Manner::Shown { " + " } else { "+" }, Style::Math);
            }
            match run {
                [first, .., last] => self.push(&math!("[{}-{}]", first.text(), last.text()).to_string(), Style::Math),
                _ => self.write(&run[0], Place::Term),
            }
        }
    }

    fn concat(&mut self, factors: &[Regex]) {
        let is_long = |factor: &Regex| matches!(factor.parts().first().unwrap_or(factor).shape(), Shape::Symbol(symbol) if symbol.as_char().is_none());
        for (at, factor) in factors.iter().enumerate() {
            if at > 0 && self.manner == Manner::Shown && (is_long(factor) || is_long(&factors[at - 1])) {
                self.push(" ", Style::Math);
            }
            self.write(factor, Place::Factor);
        }
    }
}
