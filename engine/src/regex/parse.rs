//! Reads a regular expression. Every error has the character that it is about.

use super::{DEEPEST, Dialect, LARGEST_READ, Regex, Shape, too_deep, too_large};
use crate::machine::label;
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::{Error, Result};

const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Atom(Regex),
    /// Any one symbol of the alphabet.
    Any,
    Open,
    Close,
    Union(char),
    Dot,
    /// A `+` that is union or repetition, according to what follows.
    Either,
    Star,
    Plus,
    Optional,
    Power(usize),
}

impl Token {
    fn starts_operand(&self) -> bool {
        matches!(self, Self::Atom(_) | Self::Any | Self::Open)
    }
}

/// The expression, and its alphabet: the declared symbols and those that it names.
pub fn parse(text: &str, dialect: Dialect, declared: &Alphabet) -> Result<(Regex, Alphabet)> {
    let tokens = tokens(text, dialect, declared)?;
    let named = tokens.iter().filter_map(|(token, _)| {
        if let Token::Atom(atom) = token { Some(atom.parts().iter().chain([atom])) } else { None }
    });
    let named =
        named.flatten().filter_map(|atom| if let Shape::Symbol(symbol) = atom.shape() { Some(*symbol) } else { None });
    let alphabet: Alphabet = named.chain(declared.iter()).collect();
    let is_between =
        |at: usize| tokens[at].0 == Token::Either && tokens.get(at + 1).is_some_and(|next| next.0.starts_operand());
    let read = |as_union: bool| {
        let settle = |(at, (token, column)): (usize, &(Token, usize))| match token {
            Token::Either if as_union && is_between(at) => (Token::Union('+'), *column),
            Token::Either => (Token::Plus, *column),
            _ => (token.clone(), *column),
        };
        let tokens: Vec<(Token, usize)> = tokens.iter().enumerate().map(settle).collect();
        Parser { tokens: &tokens, at: 0, any: Regex::any_of(&alphabet) }.whole()
    };
    let regex = read(true)?;
    if let Some(at) = (0..tokens.len()).find(|&at| is_between(at))
        && tokens.iter().any(|(token, _)| *token == Token::Union('|'))
    {
        let (union, repeated) = (regex.text(), read(false)?.text());
        let cause = format!(
            "beside |, this + could mean “or”, as in {union}, or “one or more”, as in {repeated}; write | or ^+ in its place, or choose the programmer’s dialect"
        );
        return Err(Error::input(cause).in_column(tokens[at].1));
    }
    Ok((regex, alphabet))
}

/// Each with its column, counted from 1.
fn tokens(text: &str, dialect: Dialect, declared: &Alphabet) -> Result<Vec<(Token, usize)>> {
    let (mut tokens, mut rest, mut column, mut follows_letter) = (Vec::new(), text, 1, false);
    let mut letters: [Option<Token>; 128] = [const { None }; 128];
    // A class is written out as it is read, so a short text could fill the memory before the parser measures it.
    let mut in_classes = 0;
    while let Some(first) = rest.chars().next() {
        let mut after = &rest[first.len_utf8()..];
        // A letter inside a word is always that symbol, and a long list of words is nearly all such letters.
        let is_inside = follows_letter && after.starts_with(|next: char| next.is_ascii_alphabetic() || next == '+');
        if is_inside && first.is_ascii_alphabetic() && declared.len() == 0 {
            let atom = || Token::Atom(Shape::Symbol(Symbol::of_char(first)).into());
            tokens.push((letters[first as usize].get_or_insert_with(atom).clone(), column));
        } else if !first.is_whitespace() {
            let token;
            (token, after) =
                next_token(rest, dialect, declared, follows_letter).map_err(|error| error.in_column(column))?;
            if rest[..rest.len() - after.len()].contains(char::is_control) {
                return Err(Error::input("a line break or a tab cannot be a symbol").in_column(column));
            }
            if let Token::Atom(atom) = &token {
                in_classes += atom.parts().len();
            }
            if in_classes > LARGEST_READ {
                return Err(too_large(LARGEST_READ).in_column(column));
            }
            tokens.push((token, column));
        }
        column += rest[..rest.len() - after.len()].chars().count();
        (rest, follows_letter) = (after, first.is_ascii_alphabetic());
    }
    Ok(tokens)
}

fn next_token<'a>(
    text: &'a str,
    dialect: Dialect,
    declared: &Alphabet,
    follows_letter: bool,
) -> Result<(Token, &'a str)> {
    let symbol = |symbol: Symbol| Token::Atom(Shape::Symbol(symbol).into());
    let mut characters = text.chars();
    let (first, after) = (characters.next().unwrap_or(' '), characters.as_str());
    let is_course = dialect == Dialect::Course;
    if let Some((literal, rest)) = spelling::quoted(text) {
        return Ok((symbol(Symbol::new(&literal)), rest));
    }
    if let Some(found) = spelled_out(text).filter(|_| first == '\\' || !follows_letter && !declared.has("e")) {
        return Ok(found);
    }
    let token = match first {
        '(' | '（' => Token::Open,
        ')' | '）' => Token::Close,
        '|' | '∣' => Token::Union('|'),
        '∪' => Token::Union('∪'),
        '/' if is_course => Token::Union('/'),
        '+' if is_course => Token::Either,
        '+' | '⁺' => Token::Plus,
        '.' if !is_course => Token::Any,
        '.' | '·' | '⋅' | '∘' | '•' => Token::Dot,
        '*' | '∗' | '⋆' => Token::Star,
        '?' => Token::Optional,
        '^' => return exponent(after),
        '[' => return class(text),
        ']' => return Err(Error::input("this ] has no [ before it")),
        '"' => return Err(Error::input("this quote is not closed")),
        '\\' => {
            let escaped = characters.next().ok_or_else(|| Error::input("a character must follow this \\"))?;
            return Ok((symbol(Symbol::of_char(escaped)), characters.as_str()));
        }
        '{' | '}' if !declared.has(&first.to_string()) => {
            return Err(Error::input(
                "braces are not operators: group with ( ), repeat with ^3, or write the symbol in quotes",
            ));
        }
        'Σ' if !declared.has("Σ") => Token::Any,
        '∅' | 'Ø' | 'Φ' | 'φ' | 'ϕ' | '⌀' if !declared.has(&first.to_string()) => Token::Atom(Regex::empty()),
        _ if spelling::is_empty_word(&text[..first.len_utf8()]) => Token::Atom(Regex::epsilon()),
        _ if SUPERSCRIPT_DIGITS.contains(first) => {
            let digits = text.chars().map_while(|raised| SUPERSCRIPT_DIGITS.chars().position(|digit| digit == raised));
            let times = digits.fold(0, |number: usize, digit| number.saturating_mul(10).saturating_add(digit));
            return Ok((Token::Power(times), text.trim_start_matches(|raised| SUPERSCRIPT_DIGITS.contains(raised))));
        }
        _ => {
            let (found, rest) = declared.first_symbol(text, false);
            return Ok((symbol(found.unwrap_or_else(|| Symbol::of_char(first))), rest));
        }
    };
    Ok((token, after))
}

/// `eps` and its like as a word by itself, or one of LaTeX's commands.
fn spelled_out(text: &str) -> Option<(Token, &str)> {
    let rest = text.strip_prefix('\\').unwrap_or(text).trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let token = match &text[..text.len() - rest.len()] {
        "\\emptyset" | "\\varnothing" | "\\phi" => Token::Atom(Regex::empty()),
        "\\cup" => Token::Union('∪'),
        "\\mid" => Token::Union('|'),
        "\\cdot" | "\\circ" => Token::Dot,
        "\\ast" | "\\star" => Token::Star,
        "\\Sigma" => Token::Any,
        word if spelling::is_empty_word(word) => Token::Atom(Regex::epsilon()),
        _ => return None,
    };
    Some((token, rest))
}

/// What follows a `^`: `*`, `+` or a number, perhaps in braces.
fn exponent(text: &str) -> Result<(Token, &str)> {
    let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let unbraced = text.split_at(digits.max(text.chars().next().map_or(0, char::len_utf8)));
    let (exponent, rest) = text.strip_prefix('{').and_then(|inner| inner.split_once('}')).unwrap_or(unbraced);
    let token = match exponent.trim() {
        "*" | "∗" | "\\ast" => Token::Star,
        "+" => Token::Plus,
        number if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()) => {
            Token::Power(number.parse().unwrap_or(usize::MAX))
        }
        _ => return Err(Error::input("a ^ must be followed by *, + or a number")),
    };
    Ok((token, rest))
}

fn class(text: &str) -> Result<(Token, &str)> {
    let end = text.find(']').ok_or_else(|| Error::input("this [ is not closed"))?;
    if text.starts_with("[^") {
        return Err(Error::input("[^…] is not supported; list the symbols that are wanted"));
    }
    let symbols = label::range(&text[..=end])?.ok_or_else(|| Error::input("there are no symbols between [ and ]"))?;
    Ok((Token::Atom(Regex::any_of(&symbols.into_iter().collect())), &text[end + 1..]))
}

struct Parser<'a> {
    tokens: &'a [(Token, usize)],
    at: usize,
    any: Regex,
}

impl Parser<'_> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.at).map(|(token, _)| token)
    }

    fn take_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> bool {
        let is_taken = self.peek().is_some_and(is_wanted);
        self.at += usize::from(is_taken);
        is_taken
    }

    /// Places an error at a token, or at the last one if that is past the end.
    fn placed(&self, error: Error, at: usize) -> Error {
        error.in_column(self.tokens.get(at).or(self.tokens.last()).map_or(1, |(_, column)| *column))
    }

    fn whole(mut self) -> Result<Regex> {
        if self.tokens.is_empty() {
            return Err(Error::input("the expression is empty; ε is the empty word, and ∅ the empty language"));
        }
        let regex = self.union(0)?;
        if self.peek().is_some() {
            Err(self.placed(Error::input("this ) has no ( before it"), self.at))
        } else {
            Ok(regex)
        }
    }

    fn union(&mut self, depth: usize) -> Result<Regex> {
        let mut terms = Vec::new();
        while terms.is_empty() || self.take_if(|token| matches!(token, Token::Union(_))) {
            let mut factors = vec![self.repetition(depth)?];
            while self.take_if(|token| *token == Token::Dot) || self.peek().is_some_and(Token::starts_operand) {
                factors.push(self.repetition(depth)?);
            }
            terms.push(Regex::concat(factors));
        }
        Regex::union(terms).within(LARGEST_READ).map_err(|error| self.placed(error, self.at))
    }

    fn repetition(&mut self, depth: usize) -> Result<Regex> {
        let mut regex = self.operand(depth)?;
        loop {
            let shape = match self.peek() {
                Some(Token::Star) => Shape::Star(regex),
                Some(Token::Plus) => Shape::Plus(regex),
                Some(Token::Optional) => Shape::Optional(regex),
                Some(&Token::Power(times)) => Shape::Power(regex, times),
                _ => return Ok(regex),
            };
            regex = Regex::from(shape).within(LARGEST_READ).map_err(|error| self.placed(error, self.at))?;
            self.at += 1;
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Regex> {
        let (at, token) = (self.at, self.peek().cloned());
        self.at += 1;
        let before = at.checked_sub(1).map(|before| &self.tokens[before].0);
        let (cause, place) = match (token, before) {
            (Some(Token::Atom(atom)), _) => return Ok(atom),
            (Some(Token::Any), _) if !self.any.is_empty() => return Ok(self.any.clone()),
            (Some(Token::Any), _) => ("this stands for any symbol, but there are none yet; give the alphabet", at),
            (Some(Token::Open), _) if depth >= DEEPEST => return Err(self.placed(too_deep(), at)),
            (Some(Token::Open), _) => match self.union(depth + 1)? {
                inner if self.take_if(|token| *token == Token::Close) => return Ok(inner),
                _ => ("this ( is not closed", at),
            },
            (None, Some(Token::Open)) => ("this ( is not closed", at - 1),
            (Some(Token::Close), Some(Token::Open)) => {
                ("there is nothing between these brackets; ε is the empty word", at - 1)
            }
            (Some(Token::Close), None) => ("this ) has no ( before it", at),
            (None | Some(Token::Close), _) => ("an expression must follow this operator", at - 1),
            _ => ("an expression must stand before this operator", at),
        };
        Err(self.placed(Error::input(cause), place))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, dialect: Dialect) -> Result<String> {
        parse(text, dialect, &Alphabet::default()).map(|(regex, _)| regex.spelling(&Alphabet::default()))
    }

    #[test]
    fn every_spelling_gives_the_same_expression() {
        for (typed, meant) in [
            ("(0 ∪ 1)∗ · 011", "(0+1)*011"),
            ("(0/1)^*.0", "(0+1)*0"),
            ("ba*|a", "ba*+a"),
            ("(ab)+", "(ab)⁺"),
            ("a++b", "a⁺+b"),
            ("a+|b^{+}", "a⁺+b⁺"),
            ("eps + λ + \\epsilon + steps", "ε+ε+ε+steps"),
            ("a^{2}1b³?", "a²1(b³)?"),
            ("[a-c]Σ", "(a+b+c)(a+b+c)"),
            ("[0-9]\\.\"if\"", "[0-9]\".\"\"if\""),
        ] {
            assert_eq!(read(typed, Dialect::Course).as_deref(), Ok(meant));
        }
        assert_eq!(read("a+b|/.", Dialect::Programmer).as_deref(), Ok("a⁺b+\"/\"(\"/\"+a+b)"));
    }

    #[test]
    fn errors_name_their_character() {
        for (typed, column, cause) in [
            ("a(b+c", 2, "not closed"),
            ("é)b", 2, "no ( before it"),
            ("a|", 2, "must follow"),
            ("a(*b)", 3, "must stand before"),
            ("a()", 2, "nothing between"),
            ("a^b", 2, "must be followed by"),
            ("a[z-a]", 2, "runs backwards"),
            ("a+b|c", 2, "as in a + b + c, or “one or more”, as in a^+b + c"),
        ] {
            let error = read(typed, Dialect::Course).expect_err(typed);
            assert!(error.column == Some(column) && error.cause.contains(cause), "{typed}: {error}");
        }
    }

    #[test]
    fn what_is_too_deep_or_too_large_is_refused() {
        let nested = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
        for typed in [
            nested,
            format!("a{}", "*".repeat(100_000)),
            "((a^1000)^1000)^1000".to_owned(),
            "a^99999999999999999999999".to_owned(),
        ] {
            assert_eq!(read(&typed, Dialect::Course).map_err(|error| error.kind), Err(crate::ErrorKind::Limit));
        }
    }

    #[test]
    fn classes_are_refused_at_the_one_that_passes_the_limit() {
        // Each class has five characters and a thousand symbols.
        let error = read(&"[一-凧]".repeat(2000), Dialect::Course).expect_err("too large");
        assert_eq!((error.kind, error.column), (crate::ErrorKind::Limit, Some(5 * 500 + 1)));
    }
}
