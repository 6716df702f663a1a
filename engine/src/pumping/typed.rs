//! Reads a word as students write it in a proof: `aabb`, `a^5 b^5`, `a^p b^{2p}`, `(ab)^(p+1)`, `a^{p^2}`.

use crate::{Error, Result};

/// Trying every split of a longer word would be felt.
pub const LONGEST_WORD: usize = 120;

pub fn read(text: &str, p: usize) -> Result<Vec<u8>> {
    let plain = |character: char| match "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == character) {
        Some(digit) => format!("^{digit}"),
        None => character.to_string().replace('−', "-"),
    };
    let text: String = text.chars().map(plain).collect();
    // For each open bracket, where its group starts; and where the last symbol or group did.
    let (mut word, mut groups, mut last, mut rest) = (Vec::new(), Vec::new(), None, text.trim());
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            '(' => (groups.push(word.len()), last = None).1,
            ')' => last = Some(groups.pop().ok_or_else(|| Error::input("a ) has no ( before it"))?),
            '^' => {
                let (start, times);
                (start, (times, rest)) =
                    (last.ok_or_else(|| Error::input("a ^ must follow a symbol or a bracket"))?, exponent(rest, p)?);
                let part = word.split_off(start).repeat(times.min(LONGEST_WORD + 1));
                word.extend(part);
            }
            'a'..='z' => (last = Some(word.len()), word.push(character as u8)).1,
            _ if character.is_whitespace() => {}
            _ => {
                return Err(Error::input(format!(
                    "{character} is not a symbol here; write a word like aabb or a^p b^p"
                )));
            }
        }
        if word.len() > LONGEST_WORD {
            return Err(Error::limit(format!("a word in the game has at most {LONGEST_WORD} symbols")));
        }
    }
    if groups.is_empty() { Ok(word) } else { Err(Error::input("a ( is not closed")) }
}

/// The number after a `^`, and the rest.
fn exponent(text: &str, p: usize) -> Result<(usize, &str)> {
    let bracketed = text.strip_prefix(['{', '(']).and_then(|inner| inner.split_once(['}', ')']));
    let (formula, rest) = bracketed.unwrap_or_else(|| {
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !"p+-^*".contains(c)).unwrap_or(text.len()))
    });
    let term = |term: &str| {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (-1, term));
        let factors = term.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = if factors.starts_with('p') && factors == term {
            1
        } else {
            term[..term.len() - factors.len()].parse::<i16>().ok()?
        };
        let power = ["", "p", "pp"].iter().position(|known| *known == factors.replace("^2", "p").replace('*', ""))?;
        Some(sign * i64::from(number) * (p as i64).pow(power as u32))
    };
    let value: Option<i64> = formula.replace(' ', "").replace('-', "+-").split('+').map(term).sum();
    let value = value.and_then(|value| usize::try_from(value).ok());
    Ok((value.ok_or_else(|| Error::input("an exponent is a number, or is written like p, 2p+1 or p^2"))?, rest))
}
