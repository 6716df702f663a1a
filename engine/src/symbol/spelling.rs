//! The spelling rules that labels, tables, equations and words share: ε, subscripts, quotes and lists.

const EMPTY_WORD: [&str; 14] =
    ["ε", "ϵ", "ɛ", "є", "Є", "∈", "λ", "Λ", "eps", "epsilon", "\\e", "\\epsilon", "\\varepsilon", "\\lambda"];
const NOTHING: [&str; 14] = ["", "-", "--", "---", "–", "—", "−", "∅", "Ø", "ø", "Φ", "φ", "ϕ", "{}"];

/// Whether no rule of spelling applies to `text`. Nearly every name in a large file is like that.
pub fn is_bare(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Whether `text` spells the empty word.
pub fn is_empty_word(text: &str) -> bool {
    EMPTY_WORD.contains(&text) || text.eq_ignore_ascii_case("epsilon") || text.eq_ignore_ascii_case("eps")
}

/// Whether `text` spells the empty set, or a cell with no move.
pub fn is_nothing(text: &str) -> bool {
    NOTHING.contains(&text)
}

/// The plain digit for a subscript one.
pub fn lowered_digit(character: char) -> Option<char> {
    char::from_digit(u32::from(character).checked_sub('₀'.into())?, 10)
}

/// Digits written as a subscript at the start of `text` (`_1`, `_{10}`, `₁₀`), and the rest.
pub fn subscript_digits(text: &str) -> Option<(String, &str)> {
    let (digits, rest): (String, &str) = if let Some(inner) = text.strip_prefix("_{") {
        let end = inner.find(|c: char| !c.is_ascii_digit())?;
        (inner[..end].to_owned(), inner[end..].strip_prefix('}')?)
    } else if let Some(inner) = text.strip_prefix('_') {
        let rest = inner.trim_start_matches(|c: char| c.is_ascii_digit());
        (inner[..inner.len() - rest.len()].to_owned(), rest)
    } else {
        let rest = text.trim_start_matches(|c| lowered_digit(c).is_some());
        (text.chars().map_while(lowered_digit).collect(), rest)
    };
    (!digits.is_empty()).then_some((digits, rest))
}

/// The stored form of a name: `q_0`, `q_{0}` and `q₀` all become `q0`.
pub fn canonical(name: &str) -> String {
    let mut result = String::with_capacity(name.len());
    let mut rest = name;
    while let Some(character) = rest.chars().next() {
        result.push(character);
        rest = &rest[character.len_utf8()..];
        if character.is_alphabetic()
            && let Some((digits, after)) = subscript_digits(rest)
        {
            result.push_str(&digits);
            rest = after;
        }
    }
    result
}

/// The literal text between quotes at the start of `text`, and the rest. `\"` and `\\` are escapes.
pub fn quoted(text: &str) -> Option<(String, &str)> {
    let inner = text.strip_prefix('"')?;
    let mut literal = String::new();
    let mut characters = inner.char_indices().peekable();
    while let Some((at, character)) = characters.next() {
        match character {
            '"' => return (!literal.is_empty()).then(|| (literal, &inner[at + 1..])),
            '\\' => literal.push(characters.next_if(|&(_, next)| matches!(next, '"' | '\\')).map_or('\\', |(_, c)| c)),
            _ => literal.push(character),
        }
    }
    // A quoted backslash, typed without its escape.
    inner.strip_prefix("\\\"").map(|rest| ("\\".to_owned(), rest))
}

/// `text` between quotes, as [`quoted`] reads it.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// A name or single symbol as typed: literal if all of it is quoted, else in canonical form.
pub fn literal(text: &str) -> String {
    match quoted(text) {
        Some((literal, "")) => literal,
        _ => canonical(text),
    }
}

/// The characters of `text` that stand outside quotes and outside matched brackets, with their byte offsets.
/// A bracket with no partner is an ordinary character, so `(` can be a symbol.
pub fn top_level(text: &str, brackets: bool) -> Vec<(usize, char)> {
    let mut outside: Vec<(usize, char)> = Vec::new();
    let mut open: Vec<(char, usize)> = Vec::new();
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        if let Some((_, rest)) = quoted(&text[at..]) {
            at = text.len() - rest.len();
            continue;
        }
        match (character, open.last()) {
            ('}', Some(&('{', from))) | (']', Some(&('[', from))) | (')', Some(&('(', from))) => {
                open.pop();
                outside.truncate(from);
            }
            _ => {
                if brackets && matches!(character, '{' | '[' | '(') {
                    open.push((character, outside.len()));
                }
                outside.push((at, character));
            }
        }
        at += character.len_utf8();
    }
    outside
}

fn split_where(text: &str, brackets: bool, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    if !text.bytes().any(|byte| byte == b'"' || brackets && matches!(byte, b'{' | b'[' | b'(')) {
        return text.split(is_separator).map(str::trim).collect();
    }
    let mut parts = Vec::new();
    let mut from = 0;
    for (at, character) in top_level(text, brackets).into_iter().filter(|&(_, c)| is_separator(c)) {
        parts.push(text[from..at].trim());
        from = at + character.len_utf8();
    }
    parts.push(text[from..].trim());
    parts
}

/// The trimmed parts of a list of names, in which brackets group: `{a,b}, c` has two.
pub fn split_names(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    split_where(text, true, is_separator)
}

/// The trimmed parts of a list of symbols, in which brackets are symbols: `(, )` has two.
pub fn split_symbols(text: &str, separator: char) -> Vec<&str> {
    split_where(text, false, |character| character == separator)
}

/// What stands between `open` and `close` when that one pair encloses all of `text`.
pub fn enclosed(text: &str, open: char, close: char) -> Option<&str> {
    let inner = text.strip_prefix(open)?.strip_suffix(close)?;
    let stray = top_level(inner, true).iter().any(|&(_, character)| character == close);
    (!stray).then(|| inner.trim())
}

/// A state's name as a table or list must write it to read it back.
pub fn spell_name(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_'′·∅".contains(c);
    let inner = enclosed(name, '{', '}').or_else(|| enclosed(name, '[', ']')).filter(|inner| !inner.is_empty());
    let plain = match inner {
        Some(_) => name.chars().all(|c| is_plain(c) || ",{}[]".contains(c)) && top_level(name, true).is_empty(),
        None => name.chars().all(is_plain) && (!is_nothing(name) || name == "∅"),
    };
    if plain && canonical(name) == name { name.to_owned() } else { quote(name) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subscripts_have_one_stored_form() {
        for name in ["q10", "q_10", "q_{10}", "q₁₀"] {
            assert_eq!(canonical(name), "q10");
        }
        assert_eq!(canonical("{q_0,q₁}"), "{q0,q1}");
        assert_eq!(canonical("even_a"), "even_a");
    }

    #[test]
    fn quotes_round_trip() {
        for text in [",", "\"", "\\", "a\\\"b", " "] {
            assert_eq!(literal(&quote(text)), text);
        }
        assert_eq!(literal(r#""\""#), "\\");
    }

    #[test]
    fn only_matched_brackets_group() {
        assert_eq!(split_names("{a,b}, c", |c| c == ','), ["{a,b}", "c"]);
        assert_eq!(split_names("q, (, \",\"", |c| c == ','), ["q", "(", "\",\""]);
        assert_eq!(enclosed("{a},{b}", '{', '}'), None);
    }
}
