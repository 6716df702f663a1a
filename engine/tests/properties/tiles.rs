//! Post's correspondence problem, against trying every row.

use deltapad_engine::explain::solve;
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::pcp::{Outcome, parse_word};
use deltapad_engine::{Budget, Document, Kind};
use proptest::prelude::*;

use crate::plain::convert;
use crate::plain_context_free::read;

const LONGEST_ROW: usize = 6;

fn tiles(symbols: &'static str) -> impl Strategy<Value = Vec<[String; 2]>> {
    let word = || {
        prop::collection::vec(prop::sample::select(symbols.chars().collect::<Vec<_>>()), 0..=3)
            .prop_map(String::from_iter)
    };
    prop::collection::vec([word(), word()], 1..=3)
}

fn document(tiles: &[[String; 2]], is_modified: bool) -> Document {
    let mut document = Document::new(Kind::Pcp);
    document.set_tiles(tiles.iter().map(|tile| tile.each_ref().map(|word| parse_word(word))).collect());
    document.set_modified_problem(is_modified);
    document
}

fn is_solution(tiles: &[[String; 2]], row: &[usize], is_modified: bool) -> bool {
    let string = |side: usize| row.iter().map(|&tile| tiles[tile][side].as_str()).collect::<String>();
    string(0) == string(1) && (row[0] == 0 || !is_modified)
}

/// The first of the shortest.
fn by_trying(tiles: &[[String; 2]], is_modified: bool) -> Option<Vec<usize>> {
    let longer = |rows: &Vec<Vec<usize>>| {
        Some(rows.iter().flat_map(|row| (0..tiles.len()).map(move |tile| [&row[..], &[tile]].concat())).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer)
        .skip(1)
        .take(LONGEST_ROW)
        .flatten()
        .find(|row| is_solution(tiles, row, is_modified))
}

fn outcome(document: &Document) -> Outcome {
    solve(document, &Budget::with_max_states(2000)).expect("it is searched").outcome
}

proptest! {
    #![proptest_config(crate::seeded(600))]

    #[test]
    fn the_search_gives_the_first_shortest_solution_and_is_never_wrong(tiles in tiles("aab"), is_modified: bool) {
        let document = document(&tiles, is_modified);
        match (outcome(&document), by_trying(&tiles, is_modified)) {
            (Outcome::Solved(row), None) => prop_assert!(row.len() > LONGEST_ROW && is_solution(&tiles, &row, is_modified)),
            (found, Some(row)) => {
                prop_assert!(document.lay(&row.iter().map(|tile| format!("{} ", tile + 1)).collect::<String>())?.is_solution(), "it cannot be laid");
                prop_assert_eq!(found, Outcome::Solved(row));
            }
            (_, None) => {}
        }
    }

    #[test]
    fn the_reduction_has_a_solution_just_if_the_modified_problem_has(tiles in tiles("aa*")) {
        let source = document(&tiles, true);
        match [outcome(&source), outcome(&convert("to-pcp", &source))] {
            [Outcome::Solved(row), Outcome::Solved(longer)] => prop_assert_eq!(row.len() + 1, longer.len()),
            [Outcome::Solved(row), Outcome::Unknown] => prop_assert!(row.len() > LONGEST_ROW),
            outcomes => prop_assert!(!outcomes.iter().any(|outcome| matches!(outcome, Outcome::Solved(_))), "{:?}", outcomes),
        }
    }

    #[test]
    fn tiles_read_back_from_every_format(tiles in tiles("01a/,$#*-=.|\\é:"), is_modified: bool) {
        let document = document(&tiles, is_modified);
        for format in [Format::Ron, Format::Text, Format::Csv, Format::Markdown] {
            let text = String::from_utf8(format::write(&document, format, &Options::default())?)?;
            prop_assert_eq!(format::read_text(&text).map(|loaded| loaded.document), Ok(document.clone()), "\n{}", text);
        }
    }
}

#[test]
fn each_simple_reason_for_having_no_solution_is_named() {
    for (tiles, reason) in [
        ("ab / b\nba / a", "no tile can start"),
        ("ab / a\nba / b", "no tile can end"),
        ("aa / a\nbab / b", "the lengths can never meet"),
        ("aab / aa\na / bba", "every row comes to a mismatch"),
    ] {
        let found = solve(&read(&format!("kind: pcp\n{tiles}")), &Budget::default()).expect("it is searched");
        assert!(found.outcome == Outcome::Unsolvable && found.reason.to_string().contains(reason), "{}", found.reason);
    }
}
