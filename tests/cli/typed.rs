//! Text as people type, paste and save it gives the result of the clean file; and text past a limit is refused.

use deltapad_engine::format::{self, Format, Options};

use crate::{Folder, PROGRAM, data};

fn written(bytes: &[u8], format: Format) -> Result<String, String> {
    let bytes = format::read(bytes).and_then(|loaded| format::write(&loaded.document, format, &Options::default()));
    bytes.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).map_err(|error| error.to_string())
}

fn assert_all_read_as(clean: &str, forms: &[&str]) {
    for form in forms {
        assert_eq!(
            written(form.as_bytes(), Format::Text),
            Ok(written(clean.as_bytes(), Format::Text).expect("it is read")),
            "{form}"
        );
    }
}

#[test]
fn a_grammar_is_the_same_in_every_form() {
    assert_all_read_as(
        "S -> aSb | A\nA -> a | ε\n",
        &[
            "S\t->\taSb\t|\tA\nA\t->\ta\t|\tε",
            "S;->;aSb|A\nA;->;a|ε",
            "S,->,aSb | A\nA,->,a | ε",
            "S -> aSb | A;;\nA -> a | ε;;",
            "S -> aSb | A,,\n,,\nA -> a | ε,,",
            "\"S -> aSb | A\"\n\"A -> a | ε\"",
            "\"S\",\"->\",\"aSb | A\"\n\"A\",\"->\",\"a | ε\"",
            "| S | → | aSb \\| A |\n|---|---|---|\n| A | → | a \\| ε |",
            "| Variable | Rules |\n|---|---|\n| S | → aSb \\| A |\n| A | → a \\| ε |",
            "- S -> aSb | A\n- A -> a | ε",
            "* `S -> aSb | A`\n* `A -> a | ε`",
            "1. S → aSb | A\n2. A → a | ε",
            "(1) S → aSb | A\n(2) A → a | ε",
            "\\begin{align*}\nS &\\to aSb \\mid A \\\\\nA &\\to a \\mid \\varepsilon\n\\end{align*}",
            "$S \\rightarrow aSb \\ | \\ A$\n$A \\rightarrow a \\,|\\, \\epsilon$",
            "S –> aSb ∣ A\nA —> a │ ϵ",
            "S\u{a0}→\u{a0}aSb\u{a0}|\u{a0}A\nA → a | λ",
            "## Grammar\n\nS -> aSb | A\n\nA -> a | ε",
            "Grammar G:\nS => aSb | A\nA => a | ε",
            "S -> aSb | A;\nA -> a | ε;",
            "𝑆 → 𝑎𝑆𝑏 | 𝐴\n𝐴 → 𝑎 | 𝜀",
            "**S** -> aSb | A\n**A** -> a | ε",
            "S -> aSb | A\nA -> a | є",
            "> S -> aSb | A\n> A -> a | ε",
            "S -> aSb | A\nA -> a | ∈",
        ],
    );
}

#[test]
fn an_automaton_is_the_same_in_every_form() {
    assert_all_read_as(
        "start: q0\nfinal: q1\nδ(q0, a) = q1\nδ(q1, ε) = q0\n",
        &[
            "start: q0\nfinal: q1\n- δ(q0, a) = q1\n- δ(q1, ε) = q0",
            "start: q₀\nfinal: {q₁}\n𝛿(𝑞₀, 𝑎) = 𝑞₁\n𝛿(𝑞₁, 𝜀) = 𝑞₀",
            "\"start: q0\"\n\"final: q1\"\n\"δ(q0, a) = q1\"\n\"δ(q1, ε) = q0\"",
            "**start:** q0\n**final:** q1\n`δ(q0, a) = q1`\n`δ(q1, ε) = q0`",
            "start:,q0\nfinal:,q1\nδ(q0, a) = q1\nδ(q1, ε) = q0",
            "\\begin{tabular}{c|cc}\n & $a$ & $\\varepsilon$ \\\\ \\hline\n$\\to q_0$ & $q_1$ & $\\emptyset$ \\\\\n$*q_1$ & $\\emptyset$ & $q_0$\n\\end{tabular}",
            "sep=;\n;a;ε\n→q0;q1;\n*q1;;q0",
            "| | a | ε |\n|:-:|:-:|:-:|\n| → q<sub>0</sub> | q<sub>1</sub> | ∅ |\n| \\*q<sub>1</sub> | ∅ | q<sub>0</sub> |",
        ],
    );
}

#[test]
fn a_turing_machine_is_the_same_in_every_form() {
    assert_all_read_as(
        "blank: B\nstart: q0\nfinal: q1\nδ(q0, a) = (q1, X, R)\nδ(q0, B) = (q0, B, L)\n",
        &[
            "blank: B\n;a;B\n→q0;(q1, X, R);(q0, B, L)\n*q1;;",
            "blank: B\n,a,B\n→q0,\"(q1, X, R)\",\"(q0, B, L)\"\n*q1,,",
            "blank: B\n,a,B\n→q0,(q1,X,R),(q0,B,L)\n*q1,-,-",
            "blank: B\n| | a | B |\n|-|-|-|\n| → q0 | q1, X, R | q0, B, L |\n| *q1 | | |",
            "blank: B\n a B\n→q0 (q1, X, R) (q0, B, L)\n*q1 — —",
            "blank: B\nstart: q0\nfinal: q1\n$\\delta(q_0, a) = (q_1, X, R)$\n$\\delta(q_0, B) = (q_0, B, L)$",
            "blank: B\nstart: q0\nfinal: q1\nMove,State,Read,Remarks,Next state,Write\nR,q0,a,first,q1,X\nL,q0,B,,q0,B",
        ],
    );
}

#[test]
fn every_format_survives_what_editors_do_to_a_file() {
    let source = std::fs::read(data("course/nfa-ends-in-01.txt")).expect("it is read");
    for format in [Format::Text, Format::Csv, Format::Markdown, Format::Jflap, Format::Ron] {
        let text = written(&source, format).expect("it is written").replace('\u{feff}', "");
        let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let spaced = text.replace("  ", "\u{a0}\u{a0}").replace('\t', "\u{a0}");
        let texts = [
            format!("\u{feff}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\n\n{}", text.replace('\n', "\n\n")),
            spaced,
        ];
        for form in texts.map(String::into_bytes).into_iter().chain([
            wide(u16::to_le_bytes, "\u{feff}"),
            wide(u16::to_be_bytes, "\u{feff}"),
            wide(u16::to_le_bytes, ""),
        ]) {
            assert_eq!(
                written(&form, Format::Text),
                written(&source, Format::Text),
                "{}",
                String::from_utf8_lossy(&form)
            );
        }
    }
}

#[test]
fn a_native_file_survives_a_word_processor_and_a_chat() {
    let clean = "(version: 1, kind: fa, start: \"p\", states: [(name: \"p\", accepting: true)])";
    assert_all_read_as(
        clean,
        &[&clean.replace("\"p\"", "“p”"), &format!("```ron\n{clean}\n```\n"), &format!("{clean}\u{1a}")],
    );
}

#[test]
fn a_code_page_is_told_from_its_signs_or_its_declaration() {
    for (bytes, text) in [
        (&b"S -> a | \xe5"[..], "S -> a | ε\n"),
        (b"S \xa1\xfa a | \xa6\xc5", "S -> a | ε\n"),
        (b"S -> p\xe5", "S -> på\n"),
        (b"<?xml version='1.0' encoding='windows-1251'?><structure><type>re</type><expression>\xe6</expression></structure>", "regex: ж\n"),
    ] {
        assert_eq!(written(bytes, Format::Text).as_deref(), Ok(text));
    }
}

#[test]
fn a_word_list_is_the_same_in_every_form() {
    let folder = Folder::with("course/nfa-ends-in-01.txt", "m");
    for list in [
        "sep=;\n01;\nε;\n",
        "\"01\",good\n\"ε\",bad",
        "```\n- 01\n- $\\varepsilon$\n```",
        "| 01 |\n|---|\n| ε |",
        "# Words\n０１\u{a0}\nε",
    ] {
        assert_eq!(folder.try_deltapad("run m --words -", list).out, "01: accept\nε: reject\n", "{list}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn past_a_limit_the_refusal_is_clear_under_a_cap_on_memory_and_time() {
    let each = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    let block = |at: usize| {
        format!(
            "<M{at}><block id='0'><tag>M{0}</tag><initial/></block><block id='1'><tag>M{0}</tag></block></M{at}>",
            at + 1
        )
    };
    for (text, limit) in [
        ("(".repeat(2_000_000), "50,000 bytes"),
        (
            format!(
                "alphabet: {}\n{}",
                each(5000, |at| format!("x{at} ")),
                each(5000, |at| format!("δ(p{at}, other) = p\n"))
            ),
            "10,000,000 moves",
        ),
        (each(50_000, |at| format!("δ(p{at}, [一-凧]) = p\n")), "line 10001: it has more than the limit of 10,000,000"),
        (each(50_000, |at| format!("λ(p{at}, [一-凧]) = 1\n")), "line 10001: it has more than the limit of 10,000,000"),
        (each(50_000, |at| format!("δ(p{at}, [一-凧], Z) = (p, Z)\n")), "line 10001: it has more than the limit"),
        (format!("δ,[一-凧]\n{}", each(50_000, |at| format!("p{at},p0\n"))), "line 10002: it has more than the limit"),
        (format!("alphabet: {}\nδ(p, other) = p", "[一-凧] ".repeat(200_000)), "2,000,000 symbols"),
        (format!("(version: 1, kind: fa, target: {}", "(kind: fa, target: ".repeat(10_000)), "24 levels"),
        (
            format!("<structure><type>turing</type><block id='0'><tag>M0</tag></block>{}</structure>", each(40, block)),
            "200,000 states",
        ),
    ] {
        let folder = Folder::new();
        folder.write("large", text);
        let printed =
            folder.call("sh", &["-c", "ulimit -v 1500000; ulimit -t 60; exec \"$0\" info large", PROGRAM], "");
        assert!(printed.status == 3 && printed.err.contains(limit), "{}", printed.err);
    }
}
