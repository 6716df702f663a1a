//! Seeded fuzzing of the parsers. Whatever the text, nothing panics, and what is read can be used and saved.
//!
//! `FUZZ_SECONDS=600` keeps each test going for that long, from the seed in `FUZZ_SEED`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::{Duration, Instant};

use deltapad_engine::diagram::Item;
use deltapad_engine::document::{Part, TransitionTable};
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::{Budget, Dialect, Document, EdgeId, Kind, StateId};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

const QUICK_CASES: usize = 1500;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "0", "1", "S", "Z0", "q1", "q_", "_{", "₀", "ε", "λ", "∅", "é", "𝛿", "□", "\u{a0}", "\u{301}", " ", "\t", "\n", ",", ";", ":", "|", "/", "\\", "\"", "“", "'",
    "(", ")", "[", "]", "{", "}", "<", ">", "->", "→", "=", "*", "+", "^", "^+", "^9", "?", ".", "-", "~", "!", "$", "#", "&", "a-z", "other", "δ(", ") = (", ", R", ", U",
    "99999999999999999999", "-1", "NaN", "1e308", "\\delta", "\\mathit{", "kind: ", "start: ", "final: ", "stack: ", "blank: ", "tapes: 2\n", "heads: 2\n", "counters: 1\n",
    "tape: bounded\n", "alphabet: ", "regex: ", "output", "<initial/>", "<final/>", "<tapes>2</tapes>", "<tag>M</tag>", "&#13;", "&amp;", "}w", "<read>", "</read>", " block=\"true\"",
];

const BLOCKS: &str = "<structure><type>turing</type><block id=\"0\" name=\"b\"><tag>M</tag><initial/><label>l</label></block><state id=\"1\"><final/></state>\
    <transition><from>0</from><to>1</to><read>!a</read><write>~</write><move>S</move></transition><note><text>n</text><x>1</x><y>2</y></note>\
    <M><block id=\"0\"><tag>M</tag><initial/></block><transition><from>0</from><to>0</to><read>a,b}w</read><write>w</write></transition></M></structure>";

/// The course's files, and the same machines in `formats`.
fn samples(formats: &[Format]) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/data");
    let mut paths: Vec<_> = ["course", "format-v1"]
        .iter()
        .flat_map(|set| folder.join(set).read_dir().expect("a folder"))
        .map(|entry| entry.expect("an entry").path())
        .collect();
    paths.sort();
    let documents =
        paths.iter().filter_map(|path| format::read(&std::fs::read(path).ok()?).ok()).map(|loaded| loaded.document);
    let written = |document: Document| {
        formats.iter().filter_map(move |&format| {
            String::from_utf8(format::write(&document, format, &Options::default()).ok()?).ok()
        })
    };
    documents.flat_map(written).collect()
}

fn damaged(samples: &[String], random: &mut TestRng) -> String {
    let mut text: Vec<char> = samples[random.random_range(0..samples.len())].chars().collect();
    for _ in 0..random.random_range(1..5) {
        let at = random.random_range(0..=text.len());
        // In XML, only a change just after a tag leaves it well formed.
        let at = if random.random_bool(0.7) && text.starts_with(&['<']) {
            text[..at].iter().rposition(|&c| c == '>').map_or(at, |end| end + 1)
        } else {
            at
        };
        let new: Vec<char> = match random.random_range(0..6) {
            0 => Vec::new(),
            1 => samples[random.random_range(0..samples.len())]
                .chars()
                .skip(random.random_range(0..200))
                .take(random.random_range(1..60))
                .collect(),
            _ => PIECES[random.random_range(0..PIECES.len())].chars().collect(),
        };
        text.splice(at..text.len().min(at + [0, 0, 0, 1, 1, 2, 9][random.random_range(0..7)]), new);
    }
    text.into_iter().collect()
}

fn fuzz(samples: &[String], try_it: impl Fn(&str)) {
    let number = |name: &str| std::env::var(name).ok().and_then(|value| value.parse::<u64>().ok()).unwrap_or(0);
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &number("FUZZ_SEED").to_le_bytes().repeat(4));
    let (end, mut cases) = (Instant::now() + Duration::from_secs(number("FUZZ_SECONDS")), 0);
    while cases < QUICK_CASES || Instant::now() < end {
        let text = damaged(samples, &mut random);
        assert!(catch_unwind(AssertUnwindSafe(|| try_it(&text))).is_ok(), "after {cases} cases: {text:?}");
        cases += 1;
    }
    println!("{cases} cases");
}

fn exercise(document: &Document) {
    let saved = format::write(document, Format::Ron, &Options::default()).expect("it is saved");
    assert_eq!(&format::read(&saved).expect("it opens again").document, document);
    let (review, table) = (document.review(), TransitionTable::new(document, true));
    assert!(review.problems.iter().all(|problem| !problem.message.is_empty()) && !document.tuple().formula.is_empty());
    (0..document.states().len())
        .for_each(|state| table.columns().iter().for_each(|column| _ = table.text(StateId::new(state), column)));
    for format in [Format::Text, Format::Csv, Format::LatexTable] {
        _ = format::write(document, format, &Options::default());
    }
    if let Ok(runner) = document.runner().map(|runner| runner.with_max_steps(100)) {
        let word: Vec<_> = runner.alphabet().symbols().iter().copied().cycle().take(3).collect();
        runner
            .trace(&word, &Budget::default())
            .into_iter()
            .for_each(|trace| _ = trace.equation(trace.frames.len() - 1));
    }
}

fn open(text: &str) {
    match format::read(text.as_bytes()) {
        Ok(loaded) => exercise(&loaded.document),
        Err(error) => assert!(!error.cause.is_empty()),
    }
}

#[test]
fn the_text_notation() {
    fuzz(&samples(&[Format::Text, Format::Text, Format::Csv, Format::Markdown, Format::Ron]), open);
}

#[test]
fn the_jflap_reader() {
    fuzz(&[samples(&[Format::Jflap]), vec![BLOCKS.to_owned(); 10]].concat(), open);
}

#[test]
fn expressions_and_rules() {
    let samples = ["(a+b)*abb", "a?[0-9]^3 | ε", "\"if\"∅·Σ⁺", "S -> aSb | <x> A'\nA' -> ε", "Ab -> bA / c", ""]
        .map(String::from);
    fuzz(&samples, |text| {
        for (kind, dialect) in
            [(Kind::Regex, Dialect::Course), (Kind::Regex, Dialect::Programmer), (Kind::Grammar, Dialect::Course)]
        {
            let mut document = Document::new(kind);
            document.set_text(text);
            document.set_dialect(dialect);
            assert!(document.roles(text).iter().all(|(range, _)| text.get(range.clone()).is_some()));
            exercise(&document);
        }
    });
}

#[test]
fn labels_cells_and_equations() {
    let samples = [
        "a, b, 0-9",
        "a/0, other/1",
        "a, Z0 / aZ0; ε, X → ε",
        "a / X, R | _ / ~, L",
        "a, =0 / +1",
        "(q1, X, R)",
        "δ(p, a, Z0) = {(p, ε)}",
        "{p, q}",
        "111010101010111",
        "",
    ];
    let machines =
        ["kind: fa", "kind: mealy", "kind: moore", "stack: Z0", "stack: Z, Z", "blank: B", "tapes: 2", "counters: 1"]
            .map(|header| {
                let mut document =
                    format::read_text(&format!("{header}\nstates: p\nstart: p")).expect("a machine").document;
                document.lay_out(&Budget::default()).expect("it is laid out");
                document
            });
    let state = StateId::new(0);
    fuzz(&samples.map(String::from), |text| {
        _ = Document::decode(text);
        for mut document in machines.clone() {
            let edge = EdgeId { from: state, to: state };
            if document.add_moves(edge, text).is_ok() && document.has(Item::Edge(edge)) {
                let mut retyped = document.clone();
                retyped
                    .respell(Item::Edge(edge), &document.spelling(Item::Edge(edge)))
                    .expect("what is offered for editing can be read");
                assert_eq!(retyped, document);
            }
            TransitionTable::new(&document, true)
                .columns()
                .iter()
                .take(1)
                .for_each(|column| _ = document.set_cell(state, column, text));
            _ = (document.set_equation(None, text), document.respell(Item::State(state), text));
            _ = document
                .set_part([Part::Alphabet, Part::FirstStackSymbol, Part::Blank, Part::Accepting][text.len() % 4], text);
            exercise(&document);
        }
    });
}
