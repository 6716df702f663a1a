//! The words of a context-free language, one length after another.
//!
//! In Chomsky normal form, the words of a variable of one length are made of shorter ones, so a table of them fills
//! in order with no fixed point.

use super::Letter;
use super::cfg::Cfg;
use super::cnf::cnf;
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::{Budget, Result};

/// Symbols by their place in the alphabet, so words sort quickly.
type Word = Box<[u32]>;

pub struct Words {
    alphabet: Alphabet,
    /// A → BC, by the places of the variables.
    pairs: Vec<[usize; 3]>,
    /// By length and by variable, in alphabetical order.
    table: Vec<Vec<Vec<Word>>>,
    /// Only this many words of each length are kept.
    kept: usize,
    /// How many more words may be made.
    allowance: usize,
}

impl Words {
    pub fn new(cfg: &Cfg, kept: usize, allowance: usize, budget: &Budget) -> Result<Self> {
        let cfg = cnf(cfg, budget, &mut Steps::default())?;
        let (alphabet, mut pairs, mut table) =
            (cfg.grammar().terminals(), Vec::new(), vec![vec![Vec::new(); cfg.rules.len()]; 2]);
        let place = |letter: Letter| cfg.rules.get_index_of(&letter.symbol()).unwrap_or_default();
        for (variable, body) in cfg.all().map(|(variable, body)| (place(Letter::Variable(variable)), body)) {
            match body[..] {
                [first, second] => pairs.push([variable, place(first), place(second)]),
                _ => {
                    let word = body.iter().filter_map(|letter| Some(alphabet.position(letter.symbol())? as u32));
                    table[body.len()][variable].push(word.collect::<Word>());
                }
            }
        }
        for words in &mut table[1] {
            words.sort_unstable();
            words.truncate(kept);
        }
        Ok(Self { alphabet, pairs, table, kept, allowance })
    }

    /// The words of `length`, in alphabetical order; `None` if the allowance does not reach that far.
    pub fn of_length(&mut self, length: usize, budget: &Budget) -> Result<Option<Vec<Vec<Symbol>>>> {
        while self.table.len() <= length {
            let Some(row) = self.next_row(budget)? else { return Ok(None) };
            self.table.push(row);
        }
        let symbols = |word: &Word| word.iter().map(|&symbol| self.alphabet.symbols()[symbol as usize]).collect();
        Ok(Some(self.table[length][0].iter().map(symbols).collect()))
    }

    fn next_row(&mut self, budget: &Budget) -> Result<Option<Vec<Vec<Word>>>> {
        /// Looking at this many splits takes as long as making one word.
        const SPLITS_PER_WORD: usize = 16;
        let (table, length) = (&self.table, self.table.len());
        let splits = |&[_, first, second]: &[usize; 3]| {
            (1..length).map(move |at| (&table[at][first], &table[length - at][second]))
        };
        let cost = self
            .pairs
            .iter()
            .flat_map(splits)
            .map(|(fronts, backs)| fronts.len() * backs.len())
            .fold(0, usize::saturating_add);
        let Some(left) = self.allowance.checked_sub(cost.saturating_add(self.pairs.len() * length / SPLITS_PER_WORD))
        else {
            return Ok(None);
        };
        self.allowance = left;
        let mut row: Vec<Vec<Word>> = vec![Vec::new(); table[0].len()];
        for pair in &self.pairs {
            budget.check()?;
            for (fronts, backs) in splits(pair) {
                let words =
                    fronts.iter().flat_map(|front| backs.iter().map(move |back| [&front[..], back].concat().into()));
                row[pair[0]].extend(words.take(self.kept));
            }
        }
        for words in &mut row {
            words.sort();
            words.dedup();
            words.truncate(self.kept);
        }
        Ok(Some(row))
    }
}
