//! The reduction of the modified problem to the plain one. Stars between the symbols let only one tile start.

use super::{Instance, Tile, tile_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Error, Result};

/// Makes the tiles the table of the current section.
pub fn tabulate(instance: &Instance, steps: &mut Steps) {
    let mut rows = instance.table().into_iter();
    steps.table(|| rows.next().unwrap_or_default());
    rows.for_each(|row| steps.row(|| row));
}

pub fn to_pcp(source: &Instance, steps: &mut Steps) -> Result<Instance> {
    let Some(first) = source.tiles.first().filter(|_| source.is_modified) else {
        return Err(Error::input("this takes a modified problem, with a first tile that every solution starts with"));
    };
    let taken = source.alphabet();
    let [star, end, begin] = ["*", "$", "¢"].map(|wanted| {
        let mut names = std::iter::successors(Some(wanted.to_owned()), |name| Some(format!("{name}′")));
        Symbol::new(&names.find(|name| !taken.has(name)).unwrap_or_default())
    });
    let starred = |[top, bottom]: &Tile| -> Tile {
        [
            top.iter().flat_map(|&symbol| [symbol, star]).collect(),
            bottom.iter().flat_map(|&symbol| [star, symbol]).collect(),
        ]
    };
    steps.section("The modified problem");
    steps.say(|| prose!("A solution must start with tile 1."));
    tabulate(source, steps);
    steps.section("A plain problem that has a solution just if the modified one has");
    let (mut result, [shown_star, shown_end]) = (Instance::default(), [star, end].map(Text::symbol));
    steps.table(|| result.table().remove(0));
    let mut add = |tile: Tile, why: Text| {
        steps.step(|step| _ = step.say(why).equation(tile_text(&tile)));
        steps.row(|| vec![Text::plain(result.tiles.len() + 1), Text::word(&tile[0]), Text::word(&tile[1])]);
        result.tiles.push(tile);
    };
    // A tile with nothing at the top could start a row too, unless the first tile has a mark of its own.
    let mark = Vec::from_iter(source.tiles.iter().any(|[top, _]| top.is_empty()).then_some(begin));
    let ([top, bottom], aside) = (
        starred(first),
        prose!(if mark.is_empty() { "" } else { " Some top is empty, so it gets a first mark as well." }),
    );
    let why = prose!(
        "Put {} after each symbol at the top, and before each at the bottom. A copy of tile 1 with one more in front is the only tile that can start.{}",
        shown_star,
        aside
    );
    add([[&mark[..], &[star], &top].concat(), [mark, bottom].concat()], why);
    // A tile with nothing on it would be a solution by itself.
    for (tile, number) in source.tiles.iter().zip(1..).filter(|(tile, _)| tile.iter().any(|word| !word.is_empty())) {
        add(starred(tile), prose!("Tile {}, {}, becomes", Text::plain(number), tile_text(tile)));
    }
    add(
        [vec![end], vec![star, end]],
        prose!(
            "The top is always one {} ahead. A last tile lets the bottom catch up, and ends both with {}.",
            shown_star,
            shown_end
        ),
    );
    Ok(result)
}
