//! Every format keeps the user's text as text. Each is compiled, parsed or rendered by a tool that is not ours.

use serde_json::Value;

use crate::{Folder, data};

const AWKWARD: [&str; 14] = ["$", "_", "%", "#", "\\", "{q0,q1}", "<b>&\"", "=1+1", "é", "ε", "^~", "\\N", "]|[", "@x"];

/// A chain in which each awkward text is a state, a symbol, an output if there are any, and a line of a note.
fn awkward(kind: &str) -> Folder {
    let quoted = |text: &str| Value::from(text).to_string();
    let output =
        |owner: &str, text: &str| if kind == owner { format!(", output: {}", quoted(text)) } else { String::new() };
    let states = AWKWARD.map(|text| format!("(name: {}{})", quoted(text), output("moore", text))).join(", ");
    let step = |at: usize| {
        let (from, to) = (quoted(AWKWARD[at]), quoted(AWKWARD[(at + 1) % AWKWARD.len()]));
        if kind == "tm" {
            return format!("(from: {from}, to: {to}, heads: [(read: {from}, write: {to}, go: R)])");
        }
        let stack = if kind == "pda" { format!(", pop: [{from}], push: [{to}, {from}]") } else { String::new() };
        format!("(from: {from}, to: {to}, read: [{from}]{}{stack})", output("mealy", AWKWARD[at]))
    };
    let moves = (0..AWKWARD.len()).map(step).collect::<Vec<_>>().join(", ");
    let (folder, note) = (Folder::new(), quoted(&AWKWARD.join("\n")));
    let rest = format!("start: \"$\", states: [{states}], moves: [{moves}], notes: [(at: (-200, 300), text: {note})]");
    folder.write("m.ron", format!("(version: 1, kind: {kind}, {rest})"));
    folder
}

fn assert_shows_all(text: &str, format: &str) {
    let packed: String = text
        .split_whitespace()
        .collect::<String>()
        .replace("e\u{301}", "é")
        .replace("´e", "é")
        .replace('ˆ', "^")
        .replace(['˜', '∼'], "~");
    for awkward in AWKWARD {
        assert!(packed.contains(awkward), "{format} lacks {awkward}:\n{text}");
    }
}

fn xml_text(svg: &str) -> String {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let tree = roxmltree::Document::parse_with_options(svg, options).expect("well-formed XML");
    assert!(tree.descendants().all(|node| !node.has_tag_name("b")));
    tree.descendants().filter(roxmltree::Node::is_text).filter_map(|node| node.text()).collect()
}

#[test]
fn svg_keeps_text_and_draws_it_as_outlines() {
    let folder = awkward("fa");
    folder.deltapad("export m.ron -o m.svg");
    assert_shows_all(&xml_text(&folder.read("m.svg")), "SVG");
    let svg = folder.read("m.svg");
    let tree = roxmltree::Document::parse(&svg).expect("well-formed XML");
    let is_unseen = |text: roxmltree::Node<'_, '_>| text.ancestors().any(|node| node.attribute("opacity") == Some("0"));
    assert!(tree.descendants().filter(|node| node.has_tag_name("text")).all(is_unseen), "no font is needed to see it");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs the tools that scripts/test installs")]
fn pdf_is_one_cropped_page_with_embedded_fonts_and_selectable_text() {
    let folder = awkward("fa");
    folder.deltapad("export m.ron -o m.pdf");
    assert_shows_all(&folder.tool("pdftotext", &["-raw", "m.pdf", "-"]), "PDF");
    let fonts = folder.tool("pdffonts", &["m.pdf"]);
    assert!(fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")), "{fonts}");
    assert_eq!(folder.tool("pdfimages", &["-list", "m.pdf"]).lines().count(), 2, "there is no bitmap in it");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs the tools that scripts/test installs")]
fn tikz_and_the_latex_table_compile() {
    for (kind, option) in [
        ("fa", ""),
        ("mealy", ""),
        ("moore", ""),
        ("fa", " --table"),
        ("mealy", " --table"),
        ("pda", ""),
        ("pda", " --table"),
        ("tm", ""),
        ("tm", " --table"),
    ] {
        let folder = awkward(kind);
        folder.deltapad(&format!("export m.ron -o m.tex{option}"));
        folder.tool("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "m.tex"]);
        assert_shows_all(&folder.tool("pdftotext", &["-raw", "m.pdf", "-"]), "LaTeX");
        assert!(folder.tool("pdfinfo", &["m.pdf"]).lines().any(|line| line.split_whitespace().eq(["Pages:", "1"])));
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs the tools that scripts/test installs")]
fn workings_compile_and_keep_every_name() {
    for (kind, conversion) in [
        ("fa", "determinise m.ron"),
        ("mealy", "minimise m.ron --method table"),
        ("mealy", "to-moore m.ron"),
        ("pda", "to-empty-stack m.ron"),
    ] {
        let folder = awkward(kind);
        for working in ["direct.pdf", "set.tex", "plain.md"] {
            folder.deltapad(&format!("convert {conversion} --steps {working}"));
        }
        folder.tool("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "set.tex"]);
        for pdf in ["direct.pdf", "set.pdf"] {
            assert_shows_all(&folder.tool("pdftotext", &["-raw", pdf, "-"]), pdf);
            assert!(folder.tool("pdfinfo", &[pdf]).contains("(A4)"));
        }
        assert!(!folder.read("plain.md").contains("<b>"));
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs the tools that scripts/test installs")]
fn graphviz_draws_every_name() {
    let folder = awkward("mealy");
    folder.deltapad("export m.ron -o m.dot");
    assert_shows_all(&xml_text(&folder.tool("dot", &["-Tsvg", "m.dot"])), "DOT");
}

#[test]
fn tables_read_back_as_the_same_machine() {
    for kind in ["fa", "mealy", "moore", "pda", "tm"] {
        let folder = awkward(kind);
        let moves = folder.definition("m.ron")["moves"].clone();
        for table in ["m.txt", "m.csv", "m.md"] {
            folder.deltapad(&format!("export m.ron -o {table}"));
            assert_eq!(folder.definition(table)["moves"], moves, "{}", folder.read(table));
        }
    }
}

#[test]
fn no_csv_cell_is_a_formula_and_no_markdown_is_markup() {
    let folder = awkward("moore");
    folder.deltapad("export m.ron -o m.csv");
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_path(folder.0.path().join("m.csv"))
        .expect("it is read");
    assert!(reader.records().all(|row| row.expect("a row").iter().all(|cell| !cell.starts_with(['=', '+', '-', '@']))));
    folder.deltapad("export m.ron -o m.md");
    assert!(folder.read("m.md").contains("\\<b\\>\\&") && !folder.read("m.md").contains("<b>"));
}

#[test]
fn png_takes_a_scale_and_a_background() {
    let folder = awkward("fa");
    let picture = |options: &str| {
        folder.deltapad(&format!("export m.ron -o m.png {options}"));
        eframe::icon_data::from_png_bytes(&std::fs::read(folder.0.path().join("m.png")).expect("it is read"))
            .expect("a PNG")
    };
    let (small, large) = (picture("--scale 0.5"), picture("--scale 1 --background transparent"));
    assert!(large.width.abs_diff(2 * small.width) <= 1);
    assert_eq!((&small.rgba[..4], large.rgba[3]), (&[255; 4][..], 0));
}

/// Set `UPDATE_SNAPSHOTS` to write them anew, and look at the pictures before committing them.
#[test]
fn pictures_match_their_snapshots() {
    for name in ["dfa-even-even", "nfa-ends-in-01", "moore-remainder-of-3"] {
        let folder = Folder::with(&format!("course/{name}.txt"), "m.txt");
        for file in [format!("{name}.svg"), format!("{name}.tex")] {
            folder.deltapad(&format!("export m.txt -o {file}"));
            let snapshot = data("snapshots").join(&file);
            if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
                std::fs::write(&snapshot, folder.read(&file)).expect("it is written");
            }
            assert!(
                std::fs::read_to_string(snapshot).is_ok_and(|text| text == folder.read(&file)),
                "{file} has changed"
            );
        }
    }
}

#[test]
fn a_word_that_looks_like_a_number_or_a_formula_stays_several_symbols_in_csv() {
    for text in ["alphabet: 0, 1\nstart: p\nδ(p, 01) = p", "start: p\nstack: a\nδ(p, +, a) = {(p, +a), (p, 01)}"] {
        let folder = Folder::new();
        folder.write("m.txt", text);
        folder.deltapad("export m.txt -o m.csv");
        assert_eq!(folder.definition("m.csv")["moves"], folder.definition("m.txt")["moves"]);
    }
}
