//! Text as LaTeX that pdflatex sets with no packages. Every character is translated, so none can act as a command.

use super::table::aligned;
use crate::text::{Style, Text};

/// Characters with a command in mathematics.
#[rustfmt::skip]
const MATH: [(char, &str); 72] = [
    ('⊣', "\\dashv"), ('⊔', "\\sqcup"), ('□', "\\fbox{}"),
    ('∋', "\\ni"), ('⟨', "\\langle"), ('⟩', "\\rangle"),
    ('α', "\\alpha"), ('β', "\\beta"), ('γ', "\\gamma"), ('δ', "\\delta"), ('ε', "\\varepsilon"), ('ϵ', "\\epsilon"),
    ('ζ', "\\zeta"), ('η', "\\eta"), ('θ', "\\theta"), ('ι', "\\iota"), ('κ', "\\kappa"), ('λ', "\\lambda"),
    ('μ', "\\mu"), ('ν', "\\nu"), ('ξ', "\\xi"), ('π', "\\pi"), ('ρ', "\\rho"), ('σ', "\\sigma"), ('τ', "\\tau"),
    ('υ', "\\upsilon"), ('φ', "\\varphi"), ('ϕ', "\\phi"), ('χ', "\\chi"), ('ψ', "\\psi"), ('ω', "\\omega"),
    ('Γ', "\\Gamma"), ('Δ', "\\Delta"), ('Θ', "\\Theta"), ('Λ', "\\Lambda"), ('Ξ', "\\Xi"), ('Π', "\\Pi"),
    ('Σ', "\\Sigma"), ('Φ', "\\Phi"), ('Ψ', "\\Psi"), ('Ω', "\\Omega"), ('∅', "\\emptyset"), ('∪', "\\cup"),
    ('∩', "\\cap"), ('∈', "\\in"), ('∉', "\\notin"), ('⊆', "\\subseteq"), ('→', "\\rightarrow"), ('←', "\\leftarrow"),
    ('⇒', "\\Rightarrow"), ('⊢', "\\vdash"), ('≡', "\\equiv"), ('≠', "\\neq"), ('≤', "\\leq"), ('≥', "\\geq"),
    ('·', "\\cdot"), ('×', "\\times"), ('…', "\\ldots"), ('¬', "\\neg"), ('∧', "\\wedge"), ('∨', "\\vee"),
    ('⊕', "\\oplus"), ('⊥', "\\bot"), ('∞', "\\infty"), ('␣', "\\sqcup"), ('∗', "\\ast"), ('−', "-"),
    ('\\', "\\backslash"), ('<', "<"), ('>', ">"), ('|', "|"), ('′', "{}'"),
];

/// Characters with a spelling in text.
#[rustfmt::skip]
const TEXT: [(char, &str); 26] = [
    ('¢', "\\rlap/c"),
    ('$', "{\\char36}"), ('%', "\\%"), ('#', "\\#"), ('&', "\\&"), ('_', "\\texttt{\\char95}"), ('^', "\\^{}"), ('~', "\\~{}"),
    ('"', "\\texttt{\\char34}"), ('`', "{}`"), ('–', "--"), ('—', "---"), ('“', "``"), ('”', "''"), ('‘', "`"), ('’', "'"),
    ('ß', "{\\ss}"), ('æ', "{\\ae}"), ('Æ', "{\\AE}"), ('œ', "{\\oe}"), ('ø', "{\\o}"), ('Ø', "{\\O}"), ('å', "{\\aa}"),
    ('Å', "{\\AA}"), ('ł', "{\\l}"), ('Ł', "{\\L}"),
];

/// An accent, the letters that have it, and the same letters without it.
const ACCENTS: [(&str, &str, &str); 8] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşÇŞ", "csCS"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ("H", "őűŐŰ", "ouOU"),
];

fn in_math(character: char) -> Option<&'static str> {
    MATH.iter().find(|known| known.0 == character).map(|known| known.1).or(match character {
        '{' => Some("\\{"),
        '}' => Some("\\}"),
        _ => None,
    })
}

fn in_text(character: char) -> Option<String> {
    let accented = ACCENTS.iter().find_map(|(accent, with, without)| {
        let letter = without.chars().nth(with.chars().position(|known| known == character)?)?;
        Some(format!("\\{accent}{{{}}}", if letter == 'i' { "\\i".to_owned() } else { letter.to_string() }))
    });
    accented.or_else(|| TEXT.iter().find(|known| known.0 == character).map(|known| known.1.to_owned()))
}

pub fn can_set(character: char) -> bool {
    character.is_ascii() || in_math(character).is_some() || in_text(character).is_some()
}

fn stand_in(character: char) -> String {
    if character.is_control() { " ".to_owned() } else { format!("[U+{:04X}]", u32::from(character)) }
}

fn is_ordinary(character: char) -> bool {
    character == ' ' || character.is_ascii_graphic()
}

pub fn prose(text: &str) -> String {
    let set = |c: char| match (in_text(c), in_math(c)) {
        (Some(text), _) => text,
        (None, Some(math)) => format!("${math}$"),
        // After a line break, a bare bracket would start an optional argument.
        (None, None) if c == '[' || c == ']' => format!("{{{c}}}"),
        (None, None) if is_ordinary(c) => c.to_string(),
        (None, None) => format!("{{{}}}", stand_in(c)),
    };
    text.chars().map(set).collect::<String>().replace("$$", "${}$")
}

fn math(text: &str) -> String {
    let mut latex = String::new();
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        let word = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len();
        let length = if rest.starts_with("δ̂") { "δ̂".len() } else { word.max(character.len_utf8()) };
        let piece = match (character, in_math(character), in_text(character)) {
            ('δ', ..) if length > 'δ'.len_utf8() => "\\hat\\delta".to_owned(),
            _ if word > 2 => format!("\\mathit{{{}}}", &rest[..word]),
            _ if word > 0 => rest[..word].to_owned(),
            ('%' | '#' | '&', ..) => format!("\\{character}"),
            ('\'', ..) => "{}'".to_owned(),
            ('|', ..) if latex.ends_with(' ') && rest[1..].starts_with(' ') => "\\mid".to_owned(),
            ('~', ..) => "{\\sim}".to_owned(),
            // A space that parts two symbols must show; one beside an operator or a comma is TeX's to choose.
            (' ', ..) if latex.ends_with(char::is_alphanumeric) && rest[1..].starts_with(char::is_alphanumeric) => {
                "\\ ".to_owned()
            }
            (_, Some(command), _) => command.to_owned(),
            (_, _, Some(text)) if character.is_alphabetic() => format!("\\textit{{{text}}}"),
            (_, _, Some(text)) => format!("\\mbox{{{text}}}"),
            _ if is_ordinary(character) => character.to_string(),
            _ => format!("\\mbox{{{}}}", stand_in(character)),
        };
        let after_command =
            latex.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\') && !latex.ends_with(['\\', ' ']);
        if after_command && piece.starts_with(|c: char| c.is_ascii_alphabetic()) {
            latex.push(' ');
        }
        latex.push_str(&piece);
        rest = &rest[length..];
    }
    latex
}

/// `text` for LaTeX's text mode, with its mathematics between dollars.
pub fn set(text: &Text) -> String {
    let script = |sign: char, text: &str| match math(text) {
        short if short.len() == 1 => format!("{sign}{short}"),
        long => format!("{sign}{{{long}}}"),
    };
    let mut latex = String::new();
    for group in text.spans().chunk_by(|a, b| a.style != Style::Prose && b.style != Style::Prose) {
        if group[0].style == Style::Prose {
            latex.push_str(&prose(&group[0].text));
            continue;
        }
        latex.push_str(if latex.ends_with('$') { "{}$" } else { "$" });
        for span in group {
            // A script needs something to stand on, as it may not at the start of a broken line.
            latex.push_str(if span.style != Style::Math && latex.ends_with('$') { "{}" } else { "" });
            latex.push_str(&match span.style {
                Style::Subscript => script('_', &span.text),
                Style::Superscript => script('^', &span.text),
                _ => math(&span.text),
            });
        }
        latex.push('$');
    }
    latex
}

/// A table whose first row and column are titles, from cells that are LaTeX already.
pub fn tabular(rows: &[Vec<String>]) -> String {
    let columns = "c".repeat(rows.first().map_or(1, Vec::len) - 1);
    // After the end of a row, a bracket or a star would be taken for an option of it.
    let guard = |row: &[String]| if row[0].starts_with(['[', '*']) { "{}" } else { "" };
    let mut lines: Vec<String> =
        aligned(rows).into_iter().map(|row| format!("  {}{} \\\\", guard(&row), row.join(" & "))).collect();
    lines.insert(1, "  \\hline".to_owned());
    format!("\\begin{{tabular}}{{r|{columns}}}\n{}\n\\end{{tabular}}\n", lines.join("\n"))
}

/// A whole document of one page that is as large as `body`. It does by hand what `standalone` would, because a basic
/// TeX installation lacks that class.
pub fn cropped_document(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n{preamble}\\newsavebox{{\\content}}\n\\begin{{document}}\n\\begin{{lrbox}}{{\\content}}\n\n\
         {body}\n\\end{{lrbox}}\n\
         % The page is cropped to what stands above.\n\
         \\pdfpagewidth=\\dimexpr\\wd\\content+8pt\\relax\n\
         \\pdfpageheight=\\dimexpr\\ht\\content+\\dp\\content+8pt\\relax\n\
         \\hoffset=\\dimexpr4pt-1in\\relax \\voffset=\\hoffset\n\
         \\shipout\\box\\content\n\\end{{document}}\n"
    )
}
