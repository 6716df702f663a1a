//! The label of a Turing machine's edge: `a / X, R`, with `|` between heads and `;` between moves.

use super::fields::{self, Source};
use super::{Act, Storage, TapeMove, Tapes};
use crate::machine::label;
use crate::symbol::spelling::{self, split_symbols};
use crate::text::{Text, math};
use crate::{Error, Result};

impl Tapes {
    /// A label that a machine with these settings could have.
    pub fn example_label(&self) -> String {
        let counters = |field: &str| vec![field; self.heads.saturating_sub(1)].join(", ");
        match self.storage {
            Storage::Counters => format!("a, {} / {}", counters("=0"), counters("+1")),
            _ => vec!["a / X, R"; self.heads].join(" | "),
        }
    }

    pub(crate) fn example_equation(&self) -> String {
        let each = |field: &str, skipped: usize| vec![field; self.heads - skipped].join(", ");
        match self.storage {
            Storage::Counters => format!("δ(q0, a, {}) = (q1, {})", each("=0", 1), each("+1", 1)),
            _ => format!("δ(q0, {}) = (q1, {}, {})", each("a", 0), each("X", 0), each("R", 0)),
        }
    }
}

/// The fields before and after the first `/` or arrow, if there is one.
fn halves(text: &str) -> Option<[Vec<&str>; 2]> {
    let cut = |(at, _): (usize, char)| {
        ["/", "→", "-->", "->", ";"].iter().find_map(|sign| Some([&text[..at], text[at..].strip_prefix(sign)?]))
    };
    let halves = spelling::top_level(text, false).into_iter().find_map(cut);
    // An arrow at the very end is a direction.
    halves.filter(|[_, after]| !after.trim().is_empty()).map(|halves| halves.map(|half| split_symbols(half, ',')))
}

/// The scans and the deeds for `heads` heads. Where only directions are given, nothing is written.
fn sides(text: &str, heads: usize, is_counting: bool) -> [Vec<&str>; 2] {
    let [scans, deeds] = halves(text).unwrap_or_else(|| {
        let mut scans = split_symbols(text, ',');
        let deeds = scans.split_off(heads.min(scans.len()));
        [scans, deeds]
    });
    let kept = if deeds.len() == heads && !is_counting { heads } else { 0 };
    [scans, [vec!["~"; kept], deeds].concat()]
}

fn parse_move(tapes: &Tapes, text: &str) -> Result<Vec<TapeMove>> {
    let misshapen = || Error::input(format!("write a move as {}, with ; between moves", tapes.example_label()));
    let groups = split_symbols(text, '|');
    let [scans, deeds] = if groups.len() > 1 {
        let group = |text| match sides(text, 1, false) {
            _ if matches!(text, "" | "~") => Ok(["~", "~", "S"]),
            [scans, deeds] => <[&str; 3]>::try_from([&scans[..], &deeds].concat())
                .ok()
                .filter(|_| scans.len() == 1)
                .ok_or_else(misshapen),
        };
        let groups: Vec<[&str; 3]> = groups.into_iter().map(group).collect::<Result<_>>()?;
        let column = |at: usize| groups.iter().map(move |group| group[at]);
        [column(0).collect(), column(1).chain(column(2)).collect()]
    } else {
        sides(text, tapes.heads, tapes.storage == Storage::Counters)
    };
    if deeds.len() != fields::deed_count(tapes) || tapes.heads > 1 && scans.len() != tapes.heads {
        return Err(misshapen());
    }
    if tapes.heads > 1 {
        return Ok(vec![fields::parse(tapes, &scans, &deeds, Source::Window)?]);
    }
    // With one head, a list or a range of symbols is a move for each.
    let mut symbols = Vec::new();
    for scan in scans {
        let spelled =
            |range: Vec<crate::Symbol>| range.into_iter().map(|symbol| spelling::quote(symbol.as_str())).collect();
        symbols.extend(label::range(scan)?.map_or_else(|| vec![scan.to_owned()], spelled));
    }
    symbols.iter().map(|scan| fields::parse(tapes, &[scan], &deeds, Source::Window)).collect()
}

pub fn parse(tapes: &Tapes, text: &str) -> Result<Vec<TapeMove>> {
    let mut items = split_symbols(text, ';');
    // JFLAP writes one move as a ; X , R.
    if items.len() == 1 || halves(items[0]).is_none() && split_symbols(items[0], ',').len() == 1 {
        return parse_move(tapes, text);
    }
    items.retain(|item| !item.is_empty());
    Ok(items.into_iter().map(|item| parse_move(tapes, item)).collect::<Result<Vec<_>>>()?.concat())
}

/// The scans and the deeds of each head; `None` for one of several that does nothing. Counters stand in one group.
fn groups<T: Clone>(tapes: &Tapes, step: &TapeMove, [scans, deeds]: [Vec<T>; 2]) -> Vec<Option<[Vec<T>; 2]>> {
    if tapes.heads == 1 || tapes.storage == Storage::Counters {
        return vec![Some([scans, deeds])];
    }
    let group = |head: usize| [vec![scans[head].clone()], vec![deeds[head].clone(), deeds[tapes.heads + head].clone()]];
    (0..tapes.heads).map(|head| (step.0[head] != Act::IDLE).then(|| group(head))).collect()
}

pub fn spell(tapes: &Tapes, moves: &[TapeMove]) -> String {
    let group = |group: Option<[Vec<String>; 2]>| {
        group.map_or("~".to_owned(), |sides| sides.map(|side| side.join(", ")).join(" / "))
    };
    let item =
        |step| groups(tapes, step, fields::spelled(tapes, step)).into_iter().map(group).collect::<Vec<_>>().join(" | ");
    moves.iter().map(item).collect::<Vec<_>>().join("; ")
}

pub fn text(tapes: &Tapes, step: &TapeMove) -> Text {
    let group = |group: Option<[Vec<Text>; 2]>| {
        group.map_or_else(|| math!("~"), |sides| Text::join(sides.map(Text::list), &math!(" / ")))
    };
    Text::join(groups(tapes, step, fields::shown(tapes, step)).into_iter().map(group), &math!("  |  "))
}
