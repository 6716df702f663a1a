//! JFLAP's files: what is written keeps its words, and what is read means what it means there.

use deltapad_engine::diagram::{Item, Point};
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::run::Verdict;
use deltapad_engine::{Budget, Document, EdgeId, StateId};
use proptest::prelude::*;

use crate::plain::{convert, language, nfa, those, words};
use crate::plain_context_free::{context_free, pda, read};
use crate::plain_turing::machine;

fn through_jflap(document: &Document) -> Document {
    format::read(&format::write(document, Format::Jflap, &Options::default()).expect("it is written"))
        .expect("it is read")
        .document
}

fn verdict(document: &Document, word: &str) -> Verdict {
    let runner = document.runner().expect("it has a start").with_max_steps(300);
    runner.run(&runner.alphabet().read_word(word), &Budget::default()).expect("it runs").verdict
}

/// States 0, 1 and so on; the first is initial and the last is final. Each edge has its ends and its other elements.
fn file(kind: &str, states: usize, edges: &[(usize, usize, &str)]) -> String {
    let marks = |id: usize| {
        [(id == 0, "<initial/>"), (id + 1 == states, "<final/>")].map(|(is, mark)| if is { mark } else { "" }).concat()
    };
    let states: String = (0..states)
        .map(|id| format!("<state id=\"{id}\"><x>{}</x><y>50.0</y>{}</state>\n", 100 * id, marks(id)))
        .collect();
    let edges: String = edges
        .iter()
        .map(|(from, to, rest)| format!("<transition><from>{from}</from><to>{to}</to>{rest}</transition>\n"))
        .collect();
    format!("<structure><type>{kind}</type><automaton>\n{states}{edges}</automaton></structure>")
}

/// An edge of a Turing machine: its ends, what it reads and writes, and its direction.
type TapeEdge = (usize, usize, &'static str, &'static str, &'static str);

fn tape_edges(states: usize) -> impl Strategy<Value = Vec<TapeEdge>> {
    let pick = |options: &[&'static str]| prop::sample::select(options.to_vec());
    prop::collection::vec(
        (
            0..states,
            0..states,
            pick(&["a", "b", "", "~", "!a", "!", "a,b}w"]),
            pick(&["a", "b", "", "~", "w"]),
            pick(&["L", "R", "R", "S"]),
        ),
        0..7,
    )
}

fn tape_xml(edges: &[TapeEdge]) -> String {
    edges.iter().map(|(from, to, read, write, way)| format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>{write}</write><move>{way}</move></transition>")).collect()
}

/// JFLAP's own rules, for three states of which the second is a block and the last is final. `None` if it takes long.
fn accepts_in_jflap(outer: &[TapeEdge], inner: &[TapeEdge], word: &str) -> Option<bool> {
    let tape: std::collections::BTreeMap<i64, char> = (0..).zip(word.chars()).collect();
    let mut level = std::collections::BTreeSet::from([(0, 0, 0, tape, 'w')]);
    for _ in 0..8 {
        if level.is_empty() || level.iter().any(|now| now.0 == 2) {
            return Some(!level.is_empty());
        }
        let after = |(state, within, head, tape, variable): (
            usize,
            usize,
            i64,
            std::collections::BTreeMap<i64, char>,
            char,
        )| {
            let seen = tape.get(&head).copied().unwrap_or('□');
            let applies = |edge: &TapeEdge| match edge.2 {
                "~" => true,
                "!a" => seen != 'a',
                "!" => seen != '□',
                "a,b}w" => "ab".contains(seen),
                read => read.chars().next().unwrap_or('□') == seen,
            };
            let own: Vec<_> = inner
                .iter()
                .filter(|edge| state == 1 && edge.0 == within && applies(edge))
                .map(|edge| (1, edge.1, edge))
                .collect();
            let taken = if own.is_empty() {
                outer.iter().filter(|edge| edge.0 == state && applies(edge)).map(|edge| (edge.1, 0, edge)).collect()
            } else {
                own
            };
            let make = |(state, within, edge): (usize, usize, &TapeEdge)| {
                let (mut tape, variable) = (tape.clone(), if edge.2.contains('}') { seen } else { variable });
                tape.insert(
                    head,
                    match edge.3 {
                        "~" => seen,
                        "w" => variable,
                        write => write.chars().next().unwrap_or('□'),
                    },
                );
                (state, within, head + i64::from(edge.4 == "R") - i64::from(edge.4 == "L"), tape, variable)
            };
            taken.into_iter().map(make).collect::<Vec<_>>()
        };
        level = level.into_iter().flat_map(after).collect();
    }
    None
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn automata_expressions_and_grammars_keep_their_words(nfa in nfa(), grammar in context_free(), pda in pda(1)) {
        let (words, mut documents) = (words(4), vec![nfa.document(), grammar.document(), convert("cnf", &grammar.document()), pda.document()]);
        documents.extend(Some(convert("to-regex", &nfa.document())).filter(|regex| regex.text() != "∅"));
        for document in documents {
            prop_assert_eq!(language(&through_jflap(&document), &words), language(&document, &words));
        }
        prop_assert_eq!(language(&through_jflap(&nfa.document()), &words), those(&words, |word| nfa.accepts(word)));
    }

    #[test]
    fn turing_machines_keep_their_verdicts(plain in (1..3usize, any::<bool>()).prop_flat_map(|(tapes, is_deterministic)| machine("two-way", "tapes", tapes, is_deterministic))) {
        let copy = through_jflap(&plain.document());
        for word in words(3) {
            prop_assert!(plain.decide(&word, 40).is_none_or(|(accepts, _)| accepts == (verdict(&copy, &word) == Verdict::Accept)), "{}", word);
        }
    }

    #[test]
    fn blocks_wildcards_and_variables_mean_what_they_do_in_jflap(outer in tape_edges(3), inner in tape_edges(2)) {
        let document = read(&format!(
            "<structure><type>turing</type><block id='0'><initial/></block><block id='1'><tag>In</tag></block><state id='2'><final/></state>{}\
             <transition><from>2</from><to>2</to><read>a</read><write>b</write></transition><In><state id='0'><initial/></state><state id='1'><final/></state>{}</In></structure>",
            tape_xml(&outer), tape_xml(&inner)
        ));
        for (word, accepts) in words(3).into_iter().filter_map(|word| accepts_in_jflap(&outer, &inner, &word).map(|accepts| (word, accepts))) {
            let run = document.runner()?.run(&document.alphabet().read_word(&word), &Budget::default())?;
            prop_assert_eq!(accepts, run.verdict == Verdict::Accept, "{}", word);
        }
    }
}

#[test]
fn each_likely_slip_keeps_its_meaning_is_warned_of_and_has_a_fix() {
    let on_stack = |pop: &str| format!("<read>a</read><pop>{pop}</pop><push/>");
    for (text, warning, word) in [
        (file("fa", 2, &[(0, 1, "<read>a, b</read>")]), "with its commas", "b"),
        (file("fa", 2, &[(0, 1, "<read>λ</read>")]), "A typed λ", ""),
        (file("pda", 2, &[(0, 1, &on_stack("z"))]), "Some moves pop z", "a"),
        (file("pda", 2, &[(0, 1, &on_stack("Z"))]).replace("<final/>", ""), "No state is accepting", "a"),
        ("<structure><type>re</type><expression>a|b</expression></structure>".to_owned(), "not a choice", "b"),
        (
            "<structure><type>grammar</type><production><left>S</left><right>ε</right></production></structure>"
                .to_owned(),
            "A typed ε",
            "",
        ),
    ] {
        let format::Loaded { mut document, warnings, is_native, .. } = format::read_text(&text).expect("it opens");
        assert!(!is_native && warnings.len() == 1 && warnings[0].contains(warning), "{warnings:?}");
        assert_eq!(verdict(&document, word), Verdict::Reject, "{warning}");
        let fix = document
            .review()
            .problems
            .into_iter()
            .find(|problem| problem.message.to_string() == warnings[0])
            .and_then(|problem| problem.fix);
        document.apply_fix(&fix.expect("it has a fix"));
        assert_eq!(verdict(&document, word), Verdict::Accept, "{warning}");
    }
}

#[test]
fn places_bends_captions_and_notes_come_in_and_go_out_again() {
    let text = file("fa", 3, &[(0, 2, "<controlx>100</controlx><controly>-50</controly><read>[0-9]</read>")])
        .replace("<final/>", "<final/><label>done</label>")
        .replace("</automaton>", "<note><text>two&#13;\nlines &lt;b&gt;</text><x>5</x><y>200</y></note></automaton>");
    let (document, edge) = (read(&text), EdgeId { from: StateId::new(0), to: StateId::new(2) });
    assert_eq!(
        (document.diagram().positions()[2], document.spelling(Item::Edge(edge))),
        (Point::new(200.0, 50.0), "0-9".to_owned())
    );
    for copy in [through_jflap(&document), document] {
        let (middle, start) =
            (copy.scene().edge(edge).expect("it is there").arrow.curve.at(0.5), copy.diagram().positions()[0]);
        assert!(middle.distance(start + (100.0, -50.0)) < 2.0, "{middle:?}");
        assert_eq!(
            copy.diagram().notes().iter().map(|note| note.text.as_str()).collect::<Vec<_>>(),
            ["done", "two\nlines <b>"]
        );
    }
}

#[test]
fn a_moore_machine_believes_its_edges_only_where_they_say_something() {
    let text = file("moore", 3, &[(0, 1, "<read>a</read><transout>x</transout>"), (1, 2, "<read>b</read>")])
        .replace("</y>", "</y><output>s</output>");
    let runner = through_jflap(&read(&text)).runner().expect("it has a start");
    assert_eq!(
        runner.run(&runner.alphabet().read_word("ab"), &Budget::default()).map(|run| run.output_text()).as_deref(),
        Ok("sxs")
    );
}

#[test]
fn the_files_of_jflap_8_open() {
    let state = |id: usize| format!("<name>s{id}</name><id>{id}</id>");
    let machine = |kind: &str, rest: &str, fields: &str| {
        format!(
            "<structure type='editor_panel'><structure type='transition_graph'><structure mode='Default mode' type='{kind}'>{rest}\
         <structure type='state_set'><state>{0}</state><state>{1}</state></structure><structure type='start_state'><state>{0}</state></structure>\
         <structure type='final_states'><state>{1}</state></structure>\
         <structure type='transition_set'><transition><from>{0}</from><to>{1}</to>{fields}</transition></structure></structure></structure></structure>",
            state(4),
            state(7)
        )
    };
    for text in [
        machine("fsa", "", "<input>ab</input>"),
        machine("pda", "<structure type='BOS_symbol'><value>$</value></structure>", "<input>ab</input><pop>$</pop><push/>"),
        machine("turing", "", "<read0>a</read0><write0>b</write0><move0>R</move0>"),
        "<structure type='grammar'><structure type='start_var'><value>T</value></structure><structure type='production_set'>\
         <production><lhs>S</lhs><rhs>b</rhs></production><production><lhs>T</lhs><rhs>aS</rhs></production></structure></structure>".to_owned(),
    ] {
        assert_eq!(["ab", "b"].map(|word| verdict(&read(&text), word)), [Verdict::Accept, Verdict::Reject], "{text}");
    }
}

#[test]
fn a_damaged_file_opens_with_a_warning_or_is_refused_by_its_cause() {
    let good = file("fa", 2, &[(0, 1, "<read>a</read>")]);
    for (text, warning) in [
        (good.replace("<to>1", "<to>9"), "Line 4: this edge has an end at a state that does not exist"),
        (good.replace("<x>100", "<x>NaN"), "Line 3: these coordinates"),
        (good.replace("<x>100", "<x>1e300"), "Line 3: these coordinates"),
        (good.replace("id=\"1\"", "id=\"0\" name=\"p\""), "two states have the id 0"),
        (good.replace(">a<", ">[a-cx]<"), "just the characters from a to c"),
    ] {
        let loaded = format::read_text(&text).expect(warning);
        assert!(
            loaded.warnings[0].contains(warning) && loaded.document.scene().bounds().width() < 1000.0,
            "{:?}",
            loaded.warnings
        );
    }
    for (text, cause) in [
        (good.replace(">fa<", ">lsystem<"), "of the type “lsystem”"),
        (good.replace("</automaton>", ""), "line 5, column 1: the XML is damaged"),
        (good[..80].to_owned(), "cut off"),
        (
            format!("<!DOCTYPE s [<!ENTITY e SYSTEM \"other.txt\">]>{}", good.replace(">a<", ">&e;<")),
            "entities are not expanded",
        ),
        (format!("<structure>{}", "<a x='/>'><!--</a>-->".repeat(100_000)), "200 levels"),
        ("<html><p>a</p></html>".to_owned(), "not a JFLAP file"),
    ] {
        let error = format::read_text(&text).expect_err(cause).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn what_must_change_for_jflap_is_said_and_what_it_lacks_is_refused() {
    for (text, said) in [
        ("start: p\nstack: Z0\nfinal: p\nδ(p, a, Z0) = (p, Z Z0)", "it gets Z0 as Z, Z as z."),
        ("alphabet: a, ab\nstart: p\nδ(p, ab) = p", "ab as A"),
        ("<list> -> x <list> | y", "<list> as L"),
        ("blank: B\naccept by: halting\nδ(p, a) = (p, a, R)", "a new final state"),
    ] {
        let caveat = format::caveat(&read(text), Format::Jflap).unwrap_or_default();
        assert!(caveat.contains(said), "{caveat}");
    }
    for (text, lacking) in [
        ("regex: ∅", "empty language"),
        ("tape: one-way\nδ(p, a) = (p, a, R)", "one-way tapes"),
        ("stack: Z, Z", "two stacks"),
    ] {
        assert!(
            format::write(&read(text), Format::Jflap, &Options::default())
                .is_err_and(|error| error.cause.contains(lacking)),
            "{text}"
        );
    }
}
