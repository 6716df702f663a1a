//! Seeded automata, in Deltapad's notation and in the AT&T format that the peers read.

use std::fmt::Write;

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// State 0 is the start, and symbol 0 is `a`.
#[derive(Clone)]
pub struct Nfa {
    pub symbols: usize,
    pub accepting: Vec<bool>,
    /// For each state, its moves as a symbol and a target.
    pub moves: Vec<Vec<(usize, usize)>>,
}

fn letter(symbol: usize) -> char {
    char::from(b'a' + symbol as u8)
}

impl Nfa {
    /// The words whose `place`th symbol from the end is a.
    pub fn from_the_end(place: usize) -> Self {
        let row = |state: usize| match state {
            0 => vec![(0, 0), (1, 0), (0, 1)],
            _ if state == place => Vec::new(),
            _ => vec![(0, state + 1), (1, state + 1)],
        };
        Self {
            symbols: 2,
            accepting: (0..=place).map(|state| state == place).collect(),
            moves: (0..=place).map(row).collect(),
        }
    }

    /// Each state has a move on each symbol and, three times in four, a second one. Only one state accepts: a subset
    /// accepts if any member does, so with more it would accept nearly every word.
    pub fn random(states: usize) -> Self {
        let mut random = Random(1);
        let mut row = |_| {
            let symbols = Vec::from_iter((0..2).flat_map(|symbol| vec![symbol; 1 + usize::from(random.below(4) > 0)]));
            symbols.into_iter().map(|symbol| (symbol, random.below(states))).collect()
        };
        let accepting = (0..states).map(|state| state == states / 2).collect();
        Self { symbols: 2, accepting, moves: (0..states).map(&mut row).collect() }
    }

    /// Its moves on a make one random cycle, so that every state can be reached. Half of the states accept.
    pub fn random_dfa(states: usize) -> Self {
        let (mut random, mut next) = (Random(1), Vec::from_iter(0..states));
        (1..states).rev().for_each(|state| next.swap(state, random.below(state)));
        let moves = next.iter().map(|&on_a| vec![(0, on_a), (1, random.below(states))]).collect();
        Self { symbols: 2, accepting: (0..states).map(|_| random.below(2) == 0).collect(), moves }
    }

    /// A chain of its own from the start for each of `count` words, of 5 to 10 of the 26 letters.
    pub fn words(count: usize) -> Self {
        let (mut random, mut nfa) = (Random(1), Self { symbols: 26, accepting: vec![false], moves: vec![Vec::new()] });
        for _ in 0..count {
            let (length, mut from) = (5 + random.below(6), 0);
            for at in 1..=length {
                let to = nfa.moves.len();
                nfa.moves[std::mem::replace(&mut from, to)].push((random.below(26), to));
                nfa.moves.push(Vec::new());
                nfa.accepting.push(at == length);
            }
        }
        nfa
    }

    /// A table if it is dense, and δ equations if most of its cells would be empty.
    pub fn notation(&self) -> String {
        let finals = (0..self.moves.len()).filter(|&state| self.accepting[state]).map(|state| format!("q{state}"));
        let mut text = if self.symbols == 2 {
            "δ a b\n".to_owned()
        } else {
            format!("start: q0\nfinal: {}\n", Vec::from_iter(finals).join(", "))
        };
        for (from, moves) in self.moves.iter().enumerate() {
            let cell = |symbol: usize| match &Vec::from_iter(
                moves.iter().filter(|step| step.0 == symbol).map(|step| format!("q{}", step.1)),
            )[..]
            {
                [] => "-".to_owned(),
                [only] => only.clone(),
                several => format!("{{{}}}", several.join(",")),
            };
            if self.symbols == 2 {
                _ = writeln!(
                    text,
                    "{}{}q{from} {} {}",
                    if from == 0 { "->" } else { "" },
                    if self.accepting[from] { "*" } else { "" },
                    cell(0),
                    cell(1)
                );
            } else {
                moves.iter().for_each(|&(symbol, to)| _ = writeln!(text, "δ(q{from}, {}) = q{to}", letter(symbol)));
            }
        }
        text
    }

    /// Symbols are numbered from 1, since 0 is ε.
    pub fn att(&self) -> String {
        let moves = self.moves.iter().enumerate().flat_map(|(from, moves)| {
            moves.iter().map(move |(symbol, to)| format!("{from}\t{to}\t{0}\t{0}\n", symbol + 1))
        });
        moves
            .chain((0..self.moves.len()).filter(|&state| self.accepting[state]).map(|state| format!("{state}\n")))
            .collect()
    }
}
