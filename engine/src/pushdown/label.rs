//! The label of a pushdown automaton's edge: `a, Z0 / aZ0`, with `;` between moves.
//!
//! With two stacks it is `a, X, Y / α, β`. The leftmost symbol of a stack word is the top.

use super::{LabelStyle, Pda, StackMove, Stacks};
use crate::machine::{Read, Swap, Swaps, label};
use crate::symbol::{Alphabet, Symbol, spelling};
use crate::text::{Text, math};
use crate::{Error, Result};

/// A capital and digits, as in `Z0`. Where it is popped, it is one symbol.
pub fn is_indexed(text: &str) -> bool {
    let digits = text.strip_prefix(char::is_uppercase).unwrap_or_default();
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads what is popped or pushed, by longest match against `known`.
pub fn parse_word(text: &str, known: &Alphabet, is_popped: bool) -> Vec<Symbol> {
    if spelling::is_empty_word(text) {
        return Vec::new();
    }
    if is_popped && is_indexed(text) {
        return vec![Symbol::new(text)];
    }
    spelling::split_symbols(text, ' ').into_iter().flat_map(|part| known.split_with(part, true)).collect()
}

/// Writes a stack word so that [`parse_word`] gives it back. Characters in `unsafe_signs` are always quoted.
pub fn spell_word(word: &[Symbol], known: &Alphabet, is_popped: bool, unsafe_signs: &str) -> String {
    let is_bare = |symbol: Symbol| {
        let is_safe =
            |c: char| c.is_ascii_alphanumeric() || c == '′' || c.is_ascii_punctuation() && !unsafe_signs.contains(c);
        symbol.as_str().chars().all(is_safe)
            && parse_word(symbol.as_str(), known, is_popped && word.len() == 1) == [symbol]
    };
    let spell = |&symbol: &Symbol| if is_bare(symbol) { symbol.to_string() } else { spelling::quote(symbol.as_str()) };
    let parts: Vec<String> = word.iter().map(spell).collect();
    match parts.concat() {
        _ if word.is_empty() => "ε".to_owned(),
        tight
            if !is_popped && Text::gap(word.iter().copied()).is_empty() && parse_word(&tight, known, false) == word =>
        {
            tight
        }
        _ => parts.join(" "),
    }
}

/// What is popped and pushed on each stack. A symbol that is popped is known when the pushes are read.
pub fn parse_swaps(pops: &[&str], pushes: &[&str], known: &Alphabet) -> Swaps {
    let pops = [0, 1].map(|at| pops.get(at).map_or_else(Vec::new, |text| parse_word(text, known, true)));
    let is_new = pops.iter().flatten().any(|&symbol| known.position(symbol).is_none());
    let wider = is_new.then(|| known.iter().chain(pops.iter().flatten().copied()).collect());
    let push = |at: usize| {
        pushes.get(at).map_or_else(Vec::new, |text| parse_word(text, wider.as_ref().unwrap_or(known), false))
    };
    [0, 1].map(|at| Swap { pop: pops[at].clone(), push: push(at) }).into()
}

/// Reads the first symbol of each stack: `Z0`, `Z1, Z2`, or ε for a stack that starts empty.
pub fn parse_bottoms(text: &str) -> Result<Vec<Option<Symbol>>> {
    let items = spelling::split_symbols(text, ',');
    if items.len() > 2 || items.iter().any(|item| spelling::split_symbols(item, ' ').len() > 1) {
        return Err(Error::input("give the one symbol that the stack starts with, or two with a comma for two stacks"));
    }
    Ok(items.into_iter().map(label::parse_output).collect())
}

pub fn spell_bottoms(bottoms: &[Option<Symbol>]) -> String {
    bottoms.iter().copied().map(label::spell_output).collect::<Vec<_>>().join(", ")
}

pub fn known_symbols(pda: &Pda) -> Alphabet {
    pda.stack_alphabet().union(&pda.alphabet())
}

/// What stands before and after the first `/` or arrow that follows a comma.
fn halves(item: &str) -> Option<(&str, &str)> {
    let mut signs = spelling::top_level(item, false).into_iter().skip_while(|sign| sign.1 != ',');
    signs.find_map(|(at, _)| {
        ["/", "→", "-->", "->"].iter().find_map(|sign| Some((&item[..at], item[at..].strip_prefix(sign)?)))
    })
}

/// An input alone leaves the stack as it is, and an empty label does nothing at all.
pub fn parse(pda: &Pda, text: &str) -> Result<Vec<StackMove>> {
    let (inputs, mut known, mut moves) = (pda.alphabet(), known_symbols(pda), Vec::new());
    let example = if pda.stack_count() == 1 { "a, Z0 / aZ0" } else { "a, X, Y / aX, Y" };
    let items = spelling::split_symbols(text, ';');
    let is_listed = |item: &str| spelling::split_symbols(item, ',').len() > 1;
    let parts: Vec<(&str, Option<&str>)> = match items[..] {
        // JFLAP's way to write one move.
        [before, after] if is_listed(before) && halves(before).is_none() && !is_listed(after) => {
            vec![(before, Some(after))]
        }
        _ => (items.iter().filter(|item| !item.is_empty() || items.len() == 1))
            .map(|&item| halves(item).map_or((item, None), |(before, after)| (before, Some(after))))
            .collect(),
    };
    for (before, after) in parts {
        let fields = spelling::split_symbols(before, ',');
        let (pops, pushes) = (&fields[1..], after.map_or_else(Vec::new, |after| spelling::split_symbols(after, ',')));
        if after.is_none() && (!pops.is_empty() || before.len() > 1 && spelling::split_symbols(before, '/').len() > 1) {
            return Err(Error::input(format!("write input, pop / push, as in {example}")));
        }
        if pops.len() != pushes.len() || pops.len() > pda.stack_count() {
            let stacks = if pda.stack_count() == 1 { "there is one stack" } else { "there are two stacks" };
            return Err(Error::input(format!("{stacks}, so write {example}, with ; between moves")));
        }
        let swaps = parse_swaps(pops, &pushes, &known);
        known = known.iter().chain(swaps.iter().flat_map(|swap| swap.pop.clone())).collect();
        moves.extend(
            label::parse_reads(fields[0], &inputs)?.into_iter().map(|read| StackMove { read, swaps: swaps.clone() }),
        );
    }
    if moves.is_empty() { Err(Error::input(format!("write a move, as in {example}"))) } else { Ok(moves) }
}

pub fn spell(pda: &Pda, moves: &[StackMove]) -> String {
    let (inputs, known) = (pda.alphabet(), known_symbols(pda));
    let item = |step: &StackMove| {
        let words = |is_popped: bool| {
            let spell =
                |swap: &Swap| spell_word(if is_popped { &swap.pop } else { &swap.push }, &known, is_popped, ",;/\"\\>");
            step.swaps[..pda.stack_count()].iter().map(spell).collect::<Vec<_>>().join(", ")
        };
        let read = match &step.read {
            Read::Symbol(symbol) if symbol.as_char().is_some_and(|c| "()[]{}*#$-&".contains(c)) => symbol.to_string(),
            read => label::spell_read(read, &inputs),
        };
        format!("{read}, {} {} {}", words(true), sign(&pda.settings), words(false))
    };
    moves.iter().map(item).collect::<Vec<_>>().join("; ")
}

fn sign(stacks: &Stacks) -> &'static str {
    if stacks.style == LabelStyle::Arrow { "→" } else { "/" }
}

/// What a move pops, or else what it pushes, on each stack.
pub fn words_text(stacks: &Stacks, step: &StackMove, is_popped: bool) -> Text {
    Text::list(
        step.swaps[..stacks.bottoms.len()]
            .iter()
            .map(|swap| Text::stack(if is_popped { &swap.pop } else { &swap.push })),
    )
}

pub fn text(stacks: &Stacks, step: &StackMove) -> Text {
    math!(
        "{}, {} {} {}",
        step.read.text(),
        words_text(stacks, step, true),
        math!(sign(stacks)),
        words_text(stacks, step, false)
    )
}
