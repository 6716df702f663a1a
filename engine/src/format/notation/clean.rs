//! Brings a line to one spelling: look-alike characters and LaTeX become the plain notation. Quoted text is kept.

use unicode_normalization::UnicodeNormalization;

use crate::symbol::spelling;

/// Longer commands stand before those that they start with.
const COMMANDS: [(&str, &str); 37] = [
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("\\lambda", "λ"),
    ("\\Lambda", "Λ"),
    ("\\delta", "δ"),
    ("\\Delta", "Δ"),
    ("\\Sigma", "Σ"),
    ("\\emptyset", "∅"),
    ("\\varnothing", "∅"),
    ("\\phi", "∅"),
    ("\\Phi", "∅"),
    ("\\longrightarrow", "→"),
    ("\\rightarrow", "→"),
    ("\\Rightarrow", "→"),
    ("\\toprule", ""),
    ("\\midrule", ""),
    ("\\bottomrule", ""),
    ("\\hline", ""),
    ("\\to", "→"),
    ("\\ast", "*"),
    ("\\star", "*"),
    ("\\cup", "∪"),
    ("\\cdot", "·"),
    ("\\mid", "|"),
    ("\\left", ""),
    ("\\right", ""),
    ("\\lbrace", "{"),
    ("\\rbrace", "}"),
    ("\\quad", " "),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\(", ""),
    ("\\)", ""),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("\\\\", ""),
];

/// Commands that only choose a font for their argument.
const FONTS: [&str; 7] = ["\\mathit{", "\\mathrm{", "\\mathtt{", "\\mathbf{", "\\texttt{", "\\textbf{", "\\text{"];

fn plain(character: char) -> Option<char> {
    Some(match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => return None,
        '\t' => '\t',
        '∗' | '⋆' | '✱' => '*',
        '⟶' | '➔' | '➝' | '⇒' | '⭢' => '→',
        '𝛿' | 'ẟ' => 'δ',
        '𝜀' | '𝜖' => 'ε',
        '∣' | '│' | '¦' | 'ǀ' => '|',
        '\u{1a}' => return None,
        // The italic and bold letters that a PDF or an equation editor gives.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => character.nfkc().next()?,
        '⌀' => '∅',
        // Full-width forms, from East Asian keyboards.
        '！'..='～' => char::from_u32(u32::from(character) - 0xfee0)?,
        _ if character.is_whitespace() => ' ',
        _ => character,
    })
}

/// What follows quoted text at the start of `text`. In a field of a CSV file, the notation's own quotes are doubled.
pub fn after_quotes(text: &str) -> Option<&str> {
    let mut rest = text;
    while let Some((_, after)) = rest.strip_prefix('"').and_then(|inner| inner.split_once('"')) {
        rest = after;
    }
    let is_field =
        text[..text.len() - rest.len()].contains("\"\"") && (rest.is_empty() || rest.starts_with([',', ';', '\t']));
    if is_field { Some(rest) } else { spelling::quoted(text).map(|(_, rest)| rest) }
}

/// `text` with a letter in the place of each quoted part.
pub fn masked(mut text: &str) -> String {
    let mut masked = String::new();
    while let Some(character) = text.chars().next() {
        let after = after_quotes(text);
        masked.push(if after.is_some() { 'x' } else { character });
        text = after.unwrap_or(&text[character.len_utf8()..]);
    }
    masked
}

pub fn line(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii() && !b"\"$\\<\x0b\x0c\x1a".contains(&byte)) {
        return text.to_owned();
    }
    // Some systems store an accent apart from its letter.
    let text = &if text.contains('"') { text.to_owned() } else { text.nfc().collect::<String>() };
    let curly = text.contains(['“', '”']) && !text.contains('"');
    let text = if curly { text.replace(['“', '”'], "\"") } else { text.to_owned() };
    let is_markdown = text.trim_start().starts_with('|');
    // In Markdown, a backslash before punctuation is Markdown's own escape, and the table reader undoes it.
    let is_latex = !is_markdown || text.contains('$') && !text.contains("\\$");
    let mut cleaned = String::with_capacity(text.len());
    let (mut rest, mut in_math, mut in_font) = (text.as_str(), false, false);
    while let Some(character) = rest.chars().next() {
        let mut after = &rest[character.len_utf8()..];
        if let Some(tail) = after_quotes(rest) {
            cleaned.push_str(&rest[..rest.len() - tail.len()]);
            after = tail;
        } else if !is_latex && let Some(tail) = rest.strip_prefix("\\$") {
            cleaned.push_str("\\$");
            after = tail;
        } else if character == '$' && (in_math || opens_math(after)) {
            in_math = !in_math;
            after = after.strip_prefix('$').unwrap_or(after);
        } else if let Some((lowered, tail)) = rest.strip_prefix("<sub>").and_then(|inner| inner.split_once("</sub>")) {
            cleaned.push_str(&format!("_{lowered}"));
            after = tail;
        } else if let Some(tail) = rest.strip_prefix(['–', '—', '−']).and_then(|tail| tail.strip_prefix('>')) {
            cleaned.push('→');
            after = tail;
        } else if character == '}' && in_font {
            in_font = false;
        } else if character == '\\'
            && is_latex
            && let Some(tail) = FONTS.iter().find_map(|font| rest.strip_prefix(font))
        {
            (after, in_font) = (tail, true);
        } else if character == '\\'
            && is_latex
            && let Some((command, meaning)) = COMMANDS.iter().find(|known| rest.starts_with(known.0))
        {
            cleaned.push_str(meaning);
            after = &rest[command.len()..];
        } else {
            cleaned.extend(plain(character));
        }
        rest = after;
    }
    cleaned
}

/// Whether a `$` with `after` behind it opens LaTeX mathematics. A `$` that is a symbol stands by itself.
fn opens_math(after: &str) -> bool {
    let after = after.strip_prefix('$').unwrap_or(after);
    let Some((inside, _)) = after.split_once('$') else { return false };
    inside.starts_with(|c: char| c.is_alphanumeric() || "\\{*(-".contains(c)) && !inside.ends_with([' ', ',', '\t'])
}

/// Whether a cleaned line is blank, a comment, a ruled line or the frame of a code block or LaTeX table.
pub fn is_ignored(line: &str) -> bool {
    let line = line.trim();
    let is_rule = line.chars().all(|c| "-=:|+─━┼│ \t".contains(c))
        && (line.contains("---") || line.contains("|-") || line.contains(['=', '─', '━', ':']));
    let is_frame =
        ["```", "sep=", "## ", "### ", "\\begin{", "\\end{", "\\centering"].iter().any(|frame| line.starts_with(frame));
    line == "#" || line.starts_with("# ") || is_rule || is_frame || line.chars().all(|c| ",;|\t ".contains(c))
}
