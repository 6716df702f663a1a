//! Looks for a shortest solution, breadth first. All that matters of a row is its overhang, so each is followed once.
//!
//! The problem is undecidable. It is shown to have no solution only by counting, or by a search that runs out.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Instance, Tile, tile_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, counted, grouped, prose};
use crate::{Budget, Result};

/// The overhangs that are kept may have this many symbols for each one that the budget allows.
const SYMBOLS_EACH: usize = 25;
/// The working follows the search through this many overhangs.
const MOST_SHOWN: usize = 60;

/// What a search comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The tiles of a shortest solution, by their places in the list; the first such in the order of the list.
    Solved(Vec<usize>),
    /// There is no solution.
    Unsolvable,
    /// None was found within the limit.
    Unknown,
}

/// The side that is ahead, and by what.
type Overhang = (usize, Box<[Symbol]>);

enum Search {
    Found(Vec<usize>),
    RanOut,
    /// No solution has up to this many tiles.
    Stopped(usize),
}

fn numbers(tiles: impl IntoIterator<Item = usize>) -> Text {
    Text::list(tiles.into_iter().map(|tile| Text::plain(tile + 1)))
}

pub(crate) fn decide(instance: &Instance, budget: &Budget, steps: &mut Steps) -> Result<(Outcome, Text)> {
    let (tiles, unsolvable) =
        (&instance.tiles, |why: Text| Ok((Outcome::Unsolvable, prose!("There is no solution: {}", why))));
    let firsts = if instance.is_modified { 1 } else { tiles.len() };
    if tiles.is_empty() {
        return unsolvable(prose!("there are no tiles."));
    }
    if !tiles[..firsts].iter().any(|[top, bottom]| top.starts_with(bottom) || bottom.starts_with(top)) {
        return unsolvable(prose!(if instance.is_modified {
            "the words of tile 1 do not begin alike."
        } else {
            "no tile can start one, since in none the words begin alike."
        }));
    }
    if !tiles.iter().any(|[top, bottom]| top.ends_with(bottom) || bottom.ends_with(top)) {
        return unsolvable(prose!("no tile can end one, since in none the words end alike."));
    }
    let usable = match balanced(instance, firsts, steps) {
        Ok(usable) => usable,
        Err(why) => return unsolvable(why),
    };
    steps.section("The search");
    let longest = match search(&usable, firsts, budget, steps)? {
        Search::Found(row) => {
            let spelled: Vec<Symbol> = row.iter().flat_map(|&tile| &tiles[tile][0]).copied().collect();
            let reason = prose!(
                "A shortest solution has {}: {}. Both strings are {}.",
                Text::plain(counted(row.len(), "tile")),
                numbers(row.clone()),
                Text::beginning(&spelled, 60)
            );
            return Ok((Outcome::Solved(row), reason));
        }
        Search::RanOut => {
            return unsolvable(prose!("every row comes to a mismatch, or to an overhang that a shorter one has."));
        }
        Search::Stopped(longest) => longest,
    };
    let backwards: Vec<(usize, Tile)> =
        usable.iter().map(|(at, tile)| (*at, tile.clone().map(|word| word.into_iter().rev().collect()))).collect();
    match search(&backwards, tiles.len(), &budget.within(budget.limit() / 10), &mut Steps::default())? {
        Search::RanOut => unsolvable(prose!(
            "laid from its end, every row comes to a mismatch, or to an overhang that a shorter one has."
        )),
        _ => Ok((
            Outcome::Unknown,
            prose!(
                "Unknown: no solution has up to {} tiles, but a longer one may exist.",
                Text::plain(grouped(longest))
            ),
        )),
    }
}

/// The tiles that counting does not rule out, or why it rules out all of the `firsts`. Where no tile has more of
/// something at the bottom, one that has more of it at the top can never be made up for; and the other way round.
fn balanced(instance: &Instance, firsts: usize, steps: &mut Steps) -> std::result::Result<Vec<(usize, Tile)>, Text> {
    let mut usable: Vec<(usize, Tile)> = instance.tiles.iter().cloned().enumerate().collect();
    let measures: Vec<Option<Symbol>> = std::iter::once(None).chain(instance.alphabet().iter().map(Some)).collect();
    let heavier = |tile: &Tile, measure: Option<Symbol>| {
        let [top, bottom] =
            tile.each_ref().map(|word| word.iter().filter(|&&symbol| measure.is_none_or(|own| own == symbol)).count());
        (top != bottom).then_some(usize::from(bottom > top))
    };
    let one_sided = |usable: &[(usize, Tile)], measure: Option<Symbol>| {
        let mut sides = usable.iter().filter_map(|(_, tile)| heavier(tile, measure));
        sides.next().filter(|&side| sides.all(|other| other == side)).map(|side| (measure, side))
    };
    steps.section("Counting");
    while let Some((measure, side)) = measures.iter().find_map(|&measure| one_sided(&usable, measure)) {
        let gone: Vec<usize> =
            usable.extract_if(.., |(_, tile)| heavier(tile, measure).is_some()).map(|(at, _)| at).collect();
        let [own, other] = [side, 1 - side].map(|side| prose!(["top", "bottom"][side]));
        let what = measure.map_or_else(|| prose!("symbols"), |symbol| prose!("of {}", Text::symbol(symbol)));
        let subject = prose!(if gone.len() == 1 { "tile {} has" } else { "tiles {} have" }, numbers(gone));
        let why =
            prose!("{} more {} at the {}, and no tile that can be used has more at the {}", subject, what, own, other);
        steps.say(|| prose!("Since {}, a solution must do without.", why));
        if usable.first().is_none_or(|first| first.0 >= firsts) {
            return Err(prose!(
                "{}, so the {} can never meet.",
                why,
                prose!(if measure.is_none() { "lengths" } else { "counts" })
            ));
        }
    }
    Ok(usable)
}

/// The overhang after `tile`, unless it does not fit.
fn laid((ahead, rest): &Overhang, tile: &Tile) -> Option<Overhang> {
    let (long, short) = (rest.iter().chain(&tile[*ahead]), &tile[1 - ahead]);
    let length = rest.len() + tile[*ahead].len();
    long.clone().zip(short).all(|(a, b)| a == b).then(|| match short.get(length..) {
        Some(beyond) => (1 - ahead, beyond.into()),
        None => (*ahead, long.skip(short.len()).copied().collect()),
    })
}

fn overhang_text((ahead, rest): &Overhang) -> Text {
    if rest.is_empty() {
        prose!("a match")
    } else {
        prose!(["the top ahead by {}", "the bottom ahead by {}"][*ahead], Text::word(rest))
    }
}

/// A row starts with a tile whose place is below `firsts`.
fn search(tiles: &[(usize, Tile)], firsts: usize, budget: &Budget, steps: &mut Steps) -> Result<Search> {
    // For each overhang, the one before it and the tile in between. Their order is that of the queue.
    let mut seen: IndexMap<Overhang, (usize, usize), FxBuildHasher> =
        [(Overhang::default(), (0, 0))].into_iter().collect();
    let row_to = |seen: &IndexMap<Overhang, (usize, usize), FxBuildHasher>, at: usize| {
        let back: Vec<usize> = std::iter::successors(Some(at), |&at| Some(seen[at].0))
            .take_while(|&at| at > 0)
            .map(|at| seen[at].1)
            .collect();
        back.into_iter().rev().collect::<Vec<usize>>()
    };
    let (mut at, mut symbols) = (0, 0);
    while let Some((now, _)) = seen.get_index(at) {
        budget.check()?;
        if seen.len() > budget.limit() || symbols / SYMBOLS_EACH > budget.limit() {
            return Ok(Search::Stopped(row_to(&seen, at).len()));
        }
        let allowed = tiles.iter().filter(|(place, _)| at > 0 || *place < firsts);
        let fitting: Vec<(&(usize, Tile), Overhang)> =
            allowed.filter_map(|tile| Some((tile, laid(now, &tile.1)?))).collect();
        match at {
            0..MOST_SHOWN => steps.step(|step| {
                let after = prose!(
                    if fitting.is_empty() { "After {}, with {}, no tile fits." } else { "After {}, with {}:" },
                    numbers(row_to(&seen, at)),
                    overhang_text(now)
                );
                step.say(if at == 0 {
                    prose!("Shorter rows go first, and each overhang is followed once. At the start:")
                } else {
                    after
                });
                for ((place, tile), next) in &fitting {
                    let again = prose!(if !next.1.is_empty() && seen.contains_key(next) { ", as before" } else { "" });
                    step.equation(prose!(
                        "tile {}, {}, leaves {}{}",
                        numbers([*place]),
                        tile_text(tile),
                        overhang_text(next),
                        again
                    ));
                }
            }),
            MOST_SHOWN => steps.say(|| prose!("The search goes on in the same way.")),
            _ => {}
        }
        for (&(place, _), next) in fitting {
            if next.1.is_empty() {
                return Ok(Search::Found([row_to(&seen, at), vec![place]].concat()));
            }
            symbols += next.1.len();
            seen.entry(next).or_insert((at, place));
        }
        at += 1;
    }
    Ok(Search::RanOut)
}
