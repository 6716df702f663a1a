//! Any run of edits, with any text in it, can be undone, saved and loaded.

use std::collections::BTreeSet;

use deltapad_engine::diagram::{Figure, Item, Point, Scene, Vec2};
use deltapad_engine::document::{History, Part, TransitionTable};
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::run::{Expected, TestCase};
use deltapad_engine::{Acceptance, Document, EdgeId, Kind, Naming, Result, StateId};
use proptest::prelude::*;

const TEXTS: &[&str] = &[
    "a", "b", "a, b", "", "ab", "0-9", "other", "a/0", "b/x", "/1", "\"coin\"", "\",\"", "\" \"", "\"ε\"", "q1", "q_2",
    "{q0,q1}", "[q0,1]", "∅", "$", "_", "%", "#", "\\", "<b>&\"", "=1+1", "é", "-", "->", "*", "x y", "|", ";", "(",
    "}", "δ", "start:", "output", "\"a\tb\"", "λ", "q0, q1",
];

/// Which edit, two numbers that pick items and places, and a text.
type Edit = (u8, usize, usize, &'static str);

fn history() -> impl Strategy<Value = (Kind, Vec<Edit>)> {
    let edit = (0..20u8, 0..500usize, 0..500usize, prop::sample::select(TEXTS));
    (
        prop::sample::select(vec![Kind::Finite, Kind::Mealy, Kind::Moore, Kind::Pushdown, Kind::Turing]),
        prop::collection::vec(edit, 0..30),
    )
}

fn edit(document: &mut Document, (which, m, n, text): Edit) -> Result<()> {
    let (count, place) = (document.states().len(), Point::new(m as f64 * 1.7 - 200.0, n as f64 * 0.9));
    if count == 0 || which < 2 {
        document.add_state(place);
        return Ok(());
    }
    let (from, to) = (StateId::new(m % count), StateId::new(n % count));
    let items = document.scene().items();
    let (edge, item) = (EdgeId { from, to }, items[m % items.len()]);
    match which {
        2..=4 | 19 if document.kind() == Kind::Pushdown => {
            let word = |at: usize| format!("{}{}", ["", "Z0", "X "][at % 3], TEXTS[at / 3 % TEXTS.len()]);
            document.add_moves(edge, &format!("{text}, {} / {}", word(m), word(n)))?;
        }
        5 if document.kind() == Kind::Pushdown && n % 2 == 0 => {
            document.set_acceptance([Acceptance::FinalState, Acceptance::EmptyStack][m % 2]);
            document.set_part(Part::FirstStackSymbol, text)?;
        }
        2..=4 if document.kind() == Kind::Turing => {
            document.add_moves(edge, &format!("{text} / {}, {}", TEXTS[m % TEXTS.len()], ["L", "R", "S"][n % 3]))?;
        }
        5 if document.kind() == Kind::Turing => document.set_part(Part::Blank, text)?,
        2..=5 => document.add_moves(edge, text)?,
        6 | 7 => document.respell(item, text)?,
        8 => document.remove(&[item].into()),
        9 => document.set_accepting(from, n % 3 > 0),
        10 => document.set_start(Some(from).filter(|_| n % 5 > 0)),
        11 => document.move_to(item, place),
        12 => item.edge().into_iter().for_each(|edge| document.set_bend(edge, Some(n as f64 / 1.3 - 190.0))),
        13 => item.edge().into_iter().for_each(|old| document.reconnect(old, edge)),
        14 => _ = document.add_note(place, &format!("{text}\nnote")),
        15 => {
            let expected =
                if document.kind().has_output() { Expected::Output(text.to_owned()) } else { Expected::Reject };
            document.tests_mut().push(TestCase::new(text, expected));
        }
        16 => _ = document.paste(&document.extract(&[item, Item::State(to)].into()), Vec2::new(40.0, 80.0))?,
        17 => document.set_part([Part::States, Part::Alphabet, Part::Start, Part::Accepting][n % 4], text)?,
        18 => match (document.review().problems.into_iter().find_map(|problem| problem.fix), n % 2) {
            (Some(fix), 0) => document.apply_fix(&fix),
            _ => document.rename_all(Naming::Letters),
        },
        _ => {
            let table = TransitionTable::new(document, true);
            table.columns().iter().skip(n % 3).take(1).try_for_each(|column| document.set_cell(from, column, text))?;
        }
    }
    Ok(())
}

fn edited(kind: Kind, edits: Vec<Edit>) -> Document {
    let mut document = Document::new(kind);
    edits.into_iter().for_each(|step| _ = edit(&mut document, step));
    document
}

/// All that defines the machine, whatever the order of its states.
fn definition(document: &Document) -> impl PartialEq + std::fmt::Debug + use<> {
    let name = |state: StateId| document.states()[state.index()].name.clone();
    let states: BTreeSet<_> =
        document.states().iter().map(|state| (state.name.clone(), state.accepting, state.output)).collect();
    let edges = document
        .sketch()
        .edges
        .into_iter()
        .map(|edge| (name(edge.id.from), name(edge.id.to), document.spelling(Item::Edge(edge.id))));
    (
        (
            document.kind(),
            document.acceptance(),
            document.part_spelling(Part::FirstStackSymbol),
            document.tapes().cloned(),
        ),
        document.start().map(name),
        document.alphabet().symbols().to_vec(),
        states,
        edges.collect::<BTreeSet<_>>(),
    )
}

proptest! {
    #![proptest_config(crate::seeded(600))]

    #[test]
    fn a_figure_that_is_updated_is_the_one_that_is_made_anew((kind, edits) in history()) {
        let mut document = Document::new(kind);
        let mut figure = Figure::new(document.sketch());
        for step in edits {
            let before = document.clone();
            _ = edit(&mut document, step);
            document.update_figure(&before, &mut figure);
            prop_assert_eq!(figure.sketch(), &document.sketch());
        }
        prop_assert_eq!(Scene::new(&figure, document.diagram()).bounds(), Scene::new(&Figure::new(document.sketch()), document.diagram()).bounds());
    }

    #[test]
    fn undoing_any_run_of_edits_restores_each_document_and_redoing_brings_it_back((kind, edits) in history()) {
        let mut history = History::new(Document::new(kind));
        let mut seen = vec![history.document().clone()];
        for step in edits {
            _ = history.try_edit("edit", |document| edit(document, step));
            seen.push(history.document().clone());
        }
        seen.dedup();
        for earlier in seen.iter().rev().skip(1) {
            history.undo();
            prop_assert_eq!(history.document(), earlier);
        }
        prop_assert_eq!(history.undo_name(), None);
        for later in &seen[1..] {
            history.redo();
            prop_assert_eq!(history.document(), later);
        }
    }

    #[test]
    fn saving_and_loading_changes_nothing((kind, edits) in history()) {
        let document = edited(kind, edits);
        let bytes = format::write(&document, Format::Ron, &Options::default())?;
        let loaded = format::read(&bytes)?.document;
        prop_assert_eq!(&loaded, &document);
        prop_assert_eq!(format::write(&loaded, Format::Ron, &Options::default())?, bytes);
    }

    #[test]
    fn the_text_notation_reads_back_as_the_same_machine((kind, edits) in history()) {
        let document = edited(kind, edits);
        prop_assume!(document.start().is_some());
        let bytes = format::write(&document, Format::Text, &Options::default())?;
        let text = String::from_utf8_lossy(&bytes);
        let loaded = format::read(&bytes).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
        prop_assert_eq!(definition(&loaded.document), definition(&document), "\n{}", text);
    }

    #[test]
    fn entering_the_text_that_is_offered_for_editing_changes_nothing((kind, edits) in history()) {
        let document = edited(kind, edits);
        let (mut retyped, table) = (document.clone(), TransitionTable::new(&document, false));
        for item in document.scene().items() {
            retyped.respell(item, &document.spelling(item))?;
        }
        for state in (0..document.states().len()).map(StateId::new) {
            table.columns().iter().try_for_each(|column| retyped.set_cell(state, column, &table.spelling(state, column)))?;
        }
        for equation in document.equations() {
            retyped.set_equation(Some(&equation), &equation.spelling(&document))?;
        }
        for part in [Part::States, Part::Start, Part::Accepting] {
            retyped.set_part(part, &document.part_spelling(part))?;
        }
        prop_assert_eq!(retyped, document);
    }

    #[test]
    fn damaged_text_never_panics((kind, edits) in history(), cuts in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, prop::sample::select(TEXTS)), 1..4)) {
        for format in [Format::Ron, Format::Text, Format::Csv, Format::Markdown] {
            let mut bytes = format::write(&edited(kind, edits.clone()), format, &Options::default())?;
            for (at, length, text) in &cuts {
                let at = at.index(bytes.len() + 1);
                bytes.splice(at..bytes.len().min(at + length), text.bytes());
            }
            match format::read(&bytes) {
                Ok(loaded) => prop_assert_eq!(loaded.document.sketch().states.len(), loaded.document.states().len()),
                Err(error) => prop_assert!(!error.cause.is_empty()),
            }
        }
    }
}
