//! Turing machines as the textbook defines them, with a map for each tape and a set for all that was seen.

use std::collections::{BTreeMap, BTreeSet};

use deltapad_engine::Document;
use proptest::prelude::*;

use crate::plain_context_free::read;

/// State 0 is the start.
pub const ACCEPTING: usize = 3;

/// What one head scans, writes and does. `~` is the wildcard, and `!` scans all but `a`. For a counter, the scan is
/// `0`, `+` or `~`.
type Act = (char, char, char);

#[derive(Clone, Debug)]
pub struct Tm {
    pub shape: &'static str,
    /// `tapes`, `heads` or `counters`.
    pub storage: &'static str,
    pub heads: usize,
    pub by_halting: bool,
    pub moves: Vec<(usize, Vec<Act>, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Description {
    pub state: usize,
    pub heads: Vec<(i64, i64)>,
    /// By tape, row and column. Blanks are left out.
    pub cells: BTreeMap<(usize, i64, i64), char>,
}

fn one_of(characters: &str) -> impl Strategy<Value = char> + use<> {
    prop::sample::select(characters.chars().collect::<Vec<_>>())
}

/// With `is_deterministic`, no two moves of a state scan the same, and only one head has wildcards.
pub fn machine(
    shape: &'static str,
    storage: &'static str,
    heads: usize,
    is_deterministic: bool,
) -> impl Strategy<Value = Tm> {
    let act = |head: usize| match (storage, head) {
        ("counters", 0) => (one_of(if is_deterministic { "abB" } else { "abB~" }), one_of("~"), one_of("S")),
        ("counters", _) => (one_of(if is_deterministic { "0+" } else { "0+~" }), one_of("~"), one_of("LRRS")),
        _ => (
            one_of(match (shape, is_deterministic && head > 0) {
                ("bounded", false) => "aabB<>~!",
                ("bounded", true) => "abB<>",
                (_, false) => "aabbBB~!",
                (_, true) => "abBB",
            }),
            one_of("abB~~"),
            one_of(if shape == "grid" { "LRUDS" } else { "LLRRRS" }),
        ),
    };
    let step = (
        0..ACCEPTING,
        (0..heads).map(act).collect::<Vec<_>>(),
        prop::sample::select(vec![0, 0, 1, 1, 2, 2, ACCEPTING]),
    );
    (prop::collection::vec(step, 1..=12 * heads), prop::bool::weighted(0.2)).prop_map(move |(mut moves, by_halting)| {
        let mut taken = BTreeSet::new();
        moves.retain(|(from, acts, _)| {
            taken.insert((*from, acts.iter().map(|act| act.0).collect::<String>())) || !is_deterministic
        });
        Tm { shape, storage, heads, by_halting, moves }
    })
}

pub fn any_variant() -> impl Strategy<Value = Tm> {
    let shapes = ["two-way", "one-way", "bounded", "grid"].into_iter();
    let variants = shapes
        .flat_map(|shape| [(shape, "tapes", 1), (shape, "tapes", 2), (shape, "heads", 2)])
        .chain([2, 3].map(|heads| ("two-way", "counters", heads)));
    (prop::sample::select(variants.collect::<Vec<_>>()), prop::bool::weighted(0.7))
        .prop_flat_map(|((shape, storage, heads), is_deterministic)| machine(shape, storage, heads, is_deterministic))
}

impl Tm {
    pub fn is_counting(&self) -> bool {
        self.storage == "counters"
    }

    pub fn document(&self) -> Document {
        let equation = |(from, acts, to): &(usize, Vec<Act>, usize)| {
            let field = |character: char, spellings: &[(char, &str)]| {
                spellings
                    .iter()
                    .find(|pair| pair.0 == character)
                    .map_or(character.to_string(), |pair| pair.1.to_owned())
            };
            let scans = acts.iter().enumerate().map(|(head, act)| {
                field(
                    act.0,
                    if self.is_counting() && head == 0 {
                        &[('~', "ε")]
                    } else {
                        &[('!', "!a"), ('0', "=0"), ('+', ">0")]
                    },
                )
            });
            let deeds: Vec<String> = match self.is_counting() {
                true => acts[1..].iter().map(|act| field(act.2, &[('L', "-1"), ('R', "+1"), ('S', "0")])).collect(),
                false => acts.iter().map(|act| act.1).chain(acts.iter().map(|act| act.2)).map(String::from).collect(),
            };
            format!("δ(q{from}, {}) = (q{to}, {})\n", scans.collect::<Vec<_>>().join(", "), deeds.join(", "))
        };
        let (count, acceptance) =
            (self.heads - usize::from(self.is_counting()), if self.by_halting { "halting" } else { "final state" });
        let moves: String = self.moves.iter().map(equation).collect();
        read(&format!(
            "{}: {count}\ntape: {}\nblank: B\nalphabet: a, b\naccept by: {acceptance}\nstates: q0, q1, q2, q3\nstart: q0\nfinal: q3\n{moves}",
            self.storage, self.shape
        ))
    }

    fn tape(&self, head: usize) -> usize {
        if self.storage == "heads" { 0 } else { head }
    }

    pub fn first(&self, word: &str) -> Description {
        let mut cells: BTreeMap<_, _> = word.chars().zip(0..).map(|(symbol, x)| ((0, 0, x), symbol)).collect();
        for tape in (0..self.heads).map(|head| self.tape(head)).filter(|_| self.shape == "bounded") {
            cells.extend([((tape, 0, -1), '<'), ((tape, 0, word.len() as i64), '>')]);
        }
        Description { state: 0, heads: vec![(0, 0); self.heads], cells }
    }

    fn seen(&self, now: &Description, head: usize) -> char {
        match now.heads[head] {
            (value, _) if self.is_counting() && head > 0 => {
                if value == 0 {
                    '0'
                } else {
                    '+'
                }
            }
            (x, y) => now.cells.get(&(self.tape(head), y, x)).copied().unwrap_or('B'),
        }
    }

    fn applicable(&self, now: &Description) -> Vec<&(usize, Vec<Act>, usize)> {
        let matches = |(head, act): (usize, &Act)| {
            act.0 == '~' || act.0 == self.seen(now, head) || act.0 == '!' && self.seen(now, head) != 'a'
        };
        let all: Vec<_> =
            self.moves.iter().filter(|step| step.0 == now.state && step.1.iter().enumerate().all(matches)).collect();
        let vagueness =
            |acts: &[Act]| acts.iter().map(|act| "!~".find(act.0).map_or(0, |at| at + 1)).collect::<Vec<_>>();
        let is_more_exact = |one: Vec<usize>, other: Vec<usize>| {
            one != other && one.iter().zip(&other).all(|(one, other)| one <= other)
        };
        all.iter()
            .copied()
            .filter(|step| {
                self.is_counting() || !all.iter().any(|other| is_more_exact(vagueness(&other.1), vagueness(&step.1)))
            })
            .collect()
    }

    pub fn after(&self, now: &Description) -> BTreeSet<Description> {
        let make = |(_, acts, to): &(usize, Vec<Act>, usize)| {
            let (mut next, mut changed) = (Description { state: *to, ..now.clone() }, BTreeSet::new());
            for (head, &(scan, write, way)) in acts.iter().enumerate() {
                let ((x, y), seen) = (now.heads[head], self.seen(now, head));
                let way = if self.is_counting() && head == 0 && "ab".contains(scan) { 'R' } else { way };
                let (changes, cell) = (write != '~' && write != seen, (self.tape(head), y, x));
                if changes && changed.insert(cell) {
                    next.cells.insert(cell, write);
                }
                next.heads[head] = (
                    x + i64::from(way == 'R') - i64::from(way == 'L'),
                    y + i64::from(way == 'D') - i64::from(way == 'U'),
                );
                let falls = next.heads[head].0 < 0 && (self.shape == "one-way" || self.is_counting());
                if falls || "<>".contains(seen) && changes || matches!((seen, way), ('<', 'L') | ('>', 'R')) {
                    return None;
                }
            }
            next.cells.retain(|_, symbol| *symbol != 'B');
            Some(next)
        };
        self.applicable(now).into_iter().filter_map(make).collect()
    }

    pub fn accepts(&self, now: &Description) -> bool {
        (if self.by_halting { self.applicable(now).is_empty() } else { now.state == ACCEPTING })
            && (!self.is_counting() || self.seen(now, 0) == 'B')
    }

    /// Whether it accepts, and after how many steps that is known; `None` if `most` descriptions do not tell.
    pub fn decide(&self, word: &str, most: usize) -> Option<(bool, usize)> {
        let (mut level, mut steps) = (BTreeSet::from([self.first(word)]), 0);
        let mut seen = level.clone();
        while !level.iter().any(|now| self.accepts(now)) {
            level = level.iter().flat_map(|now| self.after(now)).filter(|next| seen.insert(next.clone())).collect();
            if level.is_empty() || seen.len() > most {
                return level.is_empty().then_some((false, steps));
            }
            steps += 1;
        }
        Some((true, steps))
    }

    pub fn output(&self, now: &Description) -> String {
        if self.is_counting() {
            return now.heads[1..].iter().map(|head| head.0.to_string()).collect::<Vec<_>>().join(",");
        }
        let cells = || {
            now.cells.iter().filter(|(place, symbol)| place.0 == 0 && !"<>".contains(**symbol)).map(|(place, _)| place)
        };
        let span = |numbers: Vec<i64>| {
            numbers.iter().min().zip(numbers.iter().max()).map_or(Vec::new(), |(&low, &high)| (low..=high).collect())
        };
        let row = |y: i64| {
            span(cells().filter(|place| place.1 == y).map(|place| place.2).collect())
                .into_iter()
                .map(|x| now.cells.get(&(0, y, x)).unwrap_or(&'B'))
                .collect::<String>()
        };
        span(cells().map(|place| place.1).collect()).into_iter().map(row).collect::<Vec<_>>().join("/")
    }
}
