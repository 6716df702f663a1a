//! Builders: machines for the languages that every course asks for, made from a few typed values.

mod circuit;
mod lexer;
mod patterns;

pub use lexer::{Lexer, Token};

use crate::machine::label;
use crate::symbol::{Alphabet, Symbol};
use crate::{Budget, Document, Error, Result};

/// A way to make a machine.
#[derive(Debug)]
#[non_exhaustive]
pub struct Builder {
    /// What identifies it.
    pub name: &'static str,
    /// Its name in menus.
    pub title: &'static str,
    /// What it makes, in a sentence or two.
    pub help: &'static str,
    /// What it asks for.
    pub fields: &'static [Field],
    run: fn(&Values<'_>) -> Result<Document>,
}

/// A value that a [`Builder`] asks for.
#[derive(Debug)]
#[non_exhaustive]
pub struct Field {
    /// What it is.
    pub title: &'static str,
    /// A value to start from. If it has several lines, so may the value.
    pub example: &'static str,
}

const fn field(title: &'static str, example: &'static str) -> Field {
    Field { title, example }
}

const ALPHABET: Field = field("Alphabet", "a, b");

/// Every builder, in the order of the menus.
pub static BUILDERS: &[Builder] = &[
    Builder {
        name: "starts-with",
        title: "Starts with",
        help: "A DFA for the words that start with this one.",
        fields: &[ALPHABET, field("Word", "ab")],
        run: |values| patterns::starts_with(values).map(Document::holding),
    },
    Builder {
        name: "ends-with",
        title: "Ends with",
        help: "A DFA for the words that end with this one. State n has just seen its first n symbols.",
        fields: &[ALPHABET, field("Word", "abb")],
        run: |values| patterns::ends_with(values).map(Document::holding),
    },
    Builder {
        name: "contains",
        title: "Contains",
        help: "A DFA for the words that have this one in them.",
        fields: &[ALPHABET, field("Word", "aba")],
        run: |values| patterns::contains(values).map(Document::holding),
    },
    Builder {
        name: "length",
        title: "Length modulo n",
        help: "A DFA for the words whose length leaves one of these remainders.",
        fields: &[ALPHABET, field("Modulus", "3"), field("Remainders", "0")],
        run: |values| patterns::length(values).map(Document::holding),
    },
    Builder {
        name: "count",
        title: "Count modulo n",
        help: "A DFA for the words in which the number of these symbols leaves one of these remainders.",
        fields: &[ALPHABET, field("Modulus", "2"), field("Remainders", "1"), field("Symbols to count", "a")],
        run: |values| patterns::count(values).map(Document::holding),
    },
    Builder {
        name: "from-end",
        title: "n-th symbol from the end",
        help: "An NFA that guesses where the end is near. Its DFA has 2ⁿ states.",
        fields: &[ALPHABET, field("Place from the end", "3"), field("Symbol", "a")],
        run: |values| patterns::from_end(values).map(Document::holding),
    },
    Builder {
        name: "divisible",
        title: "Divisible by n",
        help: "A DFA for the numerals, highest digit first, of the multiples of a number. The empty word counts as 0.",
        fields: &[field("Divisor", "3"), field("Base", "2")],
        run: |values| patterns::divisible(values).map(Document::holding),
    },
    Builder {
        name: "words",
        title: "A finite set of words",
        help: "The smallest partial DFA for just these words, parted by commas or lines.",
        fields: &[field("Words", "tap, taps\ntop, tops")],
        run: |values| patterns::words(values).map(Document::holding),
    },
    Builder {
        name: "keywords",
        title: "Keyword search",
        help: "A DFA that accepts whenever one of the keywords has just been read. Each state is named for the longest beginning of a keyword that it has seen.",
        fields: &[field("Alphabet", "a-z"), field("Keywords", "he, she\nhis")],
        run: |values| patterns::keywords(values).map(Document::holding),
    },
    Builder {
        name: "lexer",
        title: "Lexer",
        help: "One DFA from token rules, each as name = expression in the programmer’s dialect. The longest match wins, and then the earlier rule.",
        fields: &[field("Token rules", "if = if\nname = [a-z]+\nnumber = [0-9]+\nspace = \" \"+")],
        run: |values| Ok(Document::holding(Lexer::new(values.text(0), values.budget)?.content())),
    },
    Builder {
        name: "circuit",
        title: "Sequential circuit",
        help: "A Mealy machine from Boolean equations. “next A” is a flip-flop’s next value, any other left side is an output, and the other names are inputs. Write NOT as ! or ′, AND as nothing or &, XOR as ^ and OR as +. All flip-flops start at 0.",
        fields: &[field("Equations", "next A = Ax + Bx\nnext B = A'x\ny = (A + B)x'")],
        run: |values| circuit::circuit(values.text(0)).map(Document::holding),
    },
    Builder {
        name: "binary-code",
        title: "Binary code",
        help: "The Turing machine of a code: 111, moves joined by 11, 111, and then a word, which becomes a test. Spaces mean nothing.",
        fields: &[field("Code", "111 0100100010100 11 0001010100100 11\n00010010010100 11 0001000100010010 111 1011")],
        run: |values| Document::decode(values.text(0)),
    },
];

impl Builder {
    /// Makes the machine, from one value for each field. It is not laid out.
    ///
    /// # Errors
    /// If a value does not suit its field, which the error names; or if a limit is passed.
    pub fn build(&self, values: &[&str], budget: &Budget) -> Result<Document> {
        if values.len() != self.fields.len() {
            return Err(Error::input(format!(
                "{} takes {}",
                self.name,
                crate::text::counted(self.fields.len(), "value")
            )));
        }
        (self.run)(&Values { fields: self.fields, values, budget })
    }
}

/// The typed values, read as what their fields ask for.
struct Values<'a> {
    fields: &'a [Field],
    values: &'a [&'a str],
    budget: &'a Budget,
}

impl Values<'_> {
    fn text(&self, at: usize) -> &str {
        self.values[at]
    }

    fn error(&self, at: usize, cause: impl std::fmt::Display) -> Error {
        Error::input(format!("{}: {cause}", self.fields[at].title))
    }

    fn alphabet(&self, at: usize) -> Result<Alphabet> {
        let alphabet = label::parse_alphabet(self.text(at)).map_err(|error| self.error(at, error.cause))?;
        if alphabet.len() == 0 { Err(self.error(at, "list some symbols, as in a, b")) } else { Ok(alphabet) }
    }

    fn within(&self, at: usize, word: Vec<Symbol>, alphabet: &Alphabet) -> Result<Vec<Symbol>> {
        match word.iter().find(|&&symbol| alphabet.position(symbol).is_none()) {
            Some(symbol) => Err(self.error(at, format_args!("{symbol} is not in the alphabet"))),
            None => Ok(word),
        }
    }

    fn word(&self, at: usize, alphabet: &Alphabet) -> Result<Vec<Symbol>> {
        self.within(at, alphabet.read_word(self.text(at)), alphabet)
    }

    /// The items of a list that commas or lines divide; there is at least one.
    fn items(&self, at: usize) -> Result<Vec<&str>> {
        let items: Vec<&str> = self
            .text(at)
            .lines()
            .flat_map(|line| crate::symbol::spelling::split_symbols(line, ','))
            .filter(|item| !item.is_empty())
            .collect();
        if items.is_empty() { Err(self.error(at, "give at least one")) } else { Ok(items) }
    }

    fn parse_number(&self, at: usize, text: &str, range: &std::ops::RangeInclusive<usize>) -> Result<usize> {
        let number = text.trim().parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| {
            self.error(
                at,
                format_args!("give a whole number from {} to {}", range.start(), crate::text::grouped(*range.end())),
            )
        })
    }

    fn number(&self, at: usize, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
        self.parse_number(at, self.text(at), &range)
    }

    fn numbers(&self, at: usize, range: std::ops::RangeInclusive<usize>) -> Result<Vec<usize>> {
        self.items(at)?.into_iter().map(|item| self.parse_number(at, item, &range)).collect()
    }
}
