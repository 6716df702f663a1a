//! The label of an edge: reading what is typed on it, and writing its moves back.

use super::{Kind, Move, Read};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::text::{Text, math};
use crate::{Error, Result};

/// A range such as `a-z` may stand for this many symbols.
pub(crate) const LONGEST_RANGE: usize = 1000;
/// A declared alphabet may list this many symbols, with its ranges written out.
const LONGEST_ALPHABET: usize = 2_000_000;
/// This many consecutive symbols are written as a range.
const SHORTEST_RANGE: usize = 5;
/// A drawn label breaks between moves once a line has this many characters.
const LINE_WIDTH: usize = 14;

/// Reads `a, b`, `0-9` or `other`; in a Mealy machine `a/0, b/1` or `a, b / 0`. An empty label is ε.
pub fn parse<M: Move>(text: &str, known: &Alphabet) -> Result<Vec<M>> {
    let mut items = list_items(text);
    if items.is_empty() {
        items.push("");
    }
    let mut moves = Vec::new();
    let mut output = None;
    // Backwards, because an input without an output takes the next one.
    for item in items.into_iter().rev() {
        let mut input = item;
        if M::KIND == Kind::Mealy {
            match spelling::split_symbols(item, '/')[..] {
                [_] => {}
                [read, written] => (input, output) = (read, parse_output(written)),
                _ => return Err(Error::input(format!("{item} has more than one /; write the symbol as \"/\""))),
            }
        }
        moves.extend(parse_reads(input, known)?.into_iter().map(|read| M::new(read, output)));
    }
    Ok(moves)
}

fn list_items(text: &str) -> Vec<&str> {
    match text.trim() {
        "," => vec![","],
        text => spelling::split_symbols(text, ',').into_iter().filter(|item| !item.is_empty()).collect(),
    }
}

/// Reads one output symbol; ε or nothing is no output.
pub fn parse_output(text: &str) -> Option<Symbol> {
    let text = text.trim();
    (!text.is_empty() && !spelling::is_empty_word(text)).then(|| Symbol::new(&spelling::literal(text)))
}

/// Reads one item of a label.
pub fn parse_reads(item: &str, known: &Alphabet) -> Result<Vec<Read>> {
    if item.is_empty() || spelling::is_empty_word(item) {
        return Ok(vec![Read::Epsilon]);
    }
    if item == "other" {
        return Ok(vec![Read::Other]);
    }
    Ok(match range(item)? {
        Some(symbols) => symbols.into_iter().map(Read::Symbol).collect(),
        None => {
            // Spaces in a label only ever separate; a space that is a symbol is quoted.
            let parts = spelling::split_symbols(item, ' ');
            let word: Vec<Symbol> = parts.into_iter().flat_map(|part| known.split_with(part, true)).collect();
            vec![Read::word(&word)]
        }
    })
}

/// Reads a declared alphabet: `{a, b}`, `coin push`, `0-9`. Each item is one symbol, however long.
pub fn parse_alphabet(text: &str) -> Result<Alphabet> {
    let text = text.trim();
    let text = text.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(text);
    let mut symbols = Vec::new();
    for item in list_items(text).into_iter().flat_map(|item| spelling::split_symbols(item, ' ')) {
        match range(item)? {
            Some(range) => symbols.extend(range),
            None if item == "∅" => {}
            None => symbols.extend(parse_output(item)),
        }
        if symbols.len() > LONGEST_ALPHABET {
            let limit = crate::text::grouped(LONGEST_ALPHABET);
            return Err(Error::limit(format!("the alphabet lists more than the limit of {limit} symbols")));
        }
    }
    Ok(symbols.into_iter().collect())
}

/// The symbols of `0-9` or `[a-z_]`, if `item` is such a range.
pub fn range(item: &str) -> Result<Option<Vec<Symbol>>> {
    let class = item.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).filter(|inner| !inner.is_empty());
    let characters: Vec<char> = class.unwrap_or(item).chars().collect();
    if class.is_none() && !matches!(characters[..], [low, '-', high] if same_class(low, high)) {
        return Ok(None);
    }
    let mut symbols = Vec::new();
    let mut rest = &characters[..];
    while let [low, tail @ ..] = rest {
        let (high, tail) = if let ['-', high, tail @ ..] = tail { (high, tail) } else { (low, tail) };
        if low > high {
            return Err(Error::input(format!("the range {low}-{high} runs backwards; write {high}-{low}")));
        }
        if symbols.len() + (*low..=*high).count() > LONGEST_RANGE {
            return Err(Error::limit(format!("the range {item} has more than {LONGEST_RANGE} symbols")));
        }
        symbols.extend((*low..=*high).map(Symbol::of_char));
        rest = tail;
    }
    Ok(Some(symbols))
}

fn same_class(a: char, b: char) -> bool {
    [char::is_numeric, char::is_lowercase, char::is_uppercase].iter().any(|is| is(a) && is(b))
}

/// One symbol as a list of symbols must write it to read it back.
pub fn spell_symbol(symbol: Symbol) -> String {
    let text = symbol.as_str();
    let plain = match symbol.as_char() {
        Some(character) => character.is_alphanumeric() || "+.!?@%^~:<>=".contains(character),
        None => text.chars().all(char::is_alphanumeric) && spelling::canonical(text) == text && text != "other",
    };
    if plain && !spelling::is_empty_word(text) && !spelling::is_nothing(text) {
        text.to_owned()
    } else {
        spelling::quote(text)
    }
}

pub fn spell_output(output: Option<Symbol>) -> String {
    output.map_or_else(|| "ε".to_owned(), spell_symbol)
}

pub fn spell_alphabet(alphabet: &Alphabet) -> String {
    alphabet.iter().map(spell_symbol).collect::<Vec<_>>().join(", ")
}

/// What a move reads, so that [`parse_reads`] gives it back. It has no spaces outside quotes.
pub fn spell_read(read: &Read, known: &Alphabet) -> String {
    match read {
        Read::Epsilon => "ε".to_owned(),
        Read::Other => "other".to_owned(),
        _ => {
            let plain: String = read.symbols().iter().map(|&symbol| spell_symbol(symbol)).collect();
            if parse_reads(&plain, known).is_ok_and(|reads| reads == std::slice::from_ref(read)) {
                return plain;
            }
            read.symbols().iter().map(|symbol| spelling::quote(symbol.as_str())).collect()
        }
    }
}

/// The moves of an edge in runs, each as its first move and, for a range, its last symbol.
fn runs<M: Move>(moves: &[M]) -> Vec<(&M, Option<char>)> {
    let character = |step: &M| if let Read::Symbol(symbol) = step.read() { symbol.as_char() } else { None };
    let follows = |a: &M, b: &M| match (character(a), character(b)) {
        (Some(low), Some(high)) => {
            u32::from(low) + 1 == u32::from(high) && same_class(low, high) && a.output() == b.output()
        }
        _ => false,
    };
    let mut runs = Vec::new();
    for run in moves.chunk_by(follows) {
        match run {
            [first, .., last] if run.len() >= SHORTEST_RANGE => runs.push((first, character(last))),
            _ => runs.extend(run.iter().map(|step| (step, None))),
        }
    }
    runs
}

/// The text to edit for an edge with these moves.
pub fn spell<M: Move>(moves: &[M], known: &Alphabet) -> String {
    let item = |(step, last): (&M, Option<char>)| {
        let read = match last {
            Some(last) => format!("{}-{last}", step.read().symbols()[0]),
            None => spell_read(step.read(), known),
        };
        if M::KIND == Kind::Mealy { format!("{read}/{}", spell_output(step.output())) } else { read }
    };
    runs(moves).into_iter().map(item).collect::<Vec<_>>().join(", ")
}

/// The lines drawn beside an edge with these moves.
pub fn lines<M: Move>(moves: &[M]) -> Vec<Text> {
    let mut lines: Vec<Text> = Vec::new();
    for (step, last) in runs(moves) {
        let mut item = match step.read() {
            // Bare, these two would read as punctuation and as the empty word.
            Read::Symbol(symbol) if matches!(symbol.as_str(), "," | "ε" | "λ") => {
                math!("“{}”", Text::symbol(*symbol))
            }
            read => read.text(),
        };
        if let Some(last) = last {
            item = math!("{}–{}", item, Text::symbol(Symbol::of_char(last)));
        }
        if M::KIND == Kind::Mealy {
            item = math!("{}/{}", item, Text::output(step.output()));
        }
        match lines.last_mut() {
            Some(line) if line.width() + item.width() <= LINE_WIDTH => line.append(&math!(", {}", item)),
            _ => lines.push(item),
        }
    }
    lines
}

/// A line for each move, for kinds whose moves are too long to stand side by side.
pub fn stacked<M>(moves: &[M], line: impl Fn(&M) -> Text) -> Vec<Text> {
    const MOST_LINES: usize = 40;
    let more = (moves.len() > MOST_LINES).then(|| Text::plain(format!("and {} more", moves.len() - MOST_LINES)));
    moves.iter().take(MOST_LINES).map(line).chain(more).collect()
}
