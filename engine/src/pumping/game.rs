//! The game. One side chooses p and then the split; the other chooses the word and then the exponent.
//!
//! The program's moves come from trying every split with every small exponent.

use super::split::{self, in_powers};
use super::{Language, marked, typed};
use crate::random::Random;
use crate::text::{Text, counted, grouped, math, prose};
use crate::{Error, Result};

/// What a player claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The language pumps. This side chooses p and the split.
    Pumps,
    /// It does not. This side chooses the word and the exponent.
    Fails,
}

/// What is chosen next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Turn {
    /// The pumping length p.
    Length,
    /// A word of the language with at least p symbols.
    Word,
    /// A split of that word.
    Split,
    /// How often to repeat the pumped parts.
    Exponent,
    /// Nothing: the game has its [`Ending`].
    Over,
}

/// How a game ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ending {
    /// Whether the student has won.
    pub is_won: bool,
    /// What one game shows, and what it does not.
    pub moral: Text,
    /// The outline of the proof for every p.
    pub outline: Text,
}

/// A game between the student and the program, which answers each move at once.
///
/// A move fails with an error if it breaks a rule or is not the one whose [`Turn`] it is. Nothing changes then.
#[derive(Clone, Debug)]
pub struct Game {
    language: &'static Language,
    side: Side,
    turn: Turn,
    p: usize,
    word: Vec<u8>,
    cuts: Vec<usize>,
    log: Vec<(Side, Text)>,
    ending: Option<Ending>,
}

impl Game {
    /// The largest pumping length that may be chosen.
    pub const MAX_LENGTH: usize = 10;
    /// The largest exponent that may be chosen.
    pub const MAX_EXPONENT: usize = 200;

    /// A game in which the student plays `side`. Where no p works, `seed` picks the program's.
    pub fn new(language: &'static Language, side: Side, seed: u64) -> Self {
        let mut game = Self {
            language,
            side,
            turn: Turn::Length,
            p: 0,
            word: Vec::new(),
            cuts: Vec::new(),
            log: Vec::new(),
            ending: None,
        };
        if side == Side::Fails {
            game.set_length(language.length.unwrap_or(0).max(3 + Random(seed).below(4)));
        }
        game
    }

    /// What the student is to choose.
    pub fn turn(&self) -> Turn {
        self.turn
    }

    /// The pumping length; 0 until it is chosen.
    pub fn length(&self) -> usize {
        self.p
    }

    /// The word, in ASCII letters; empty until it is chosen.
    pub fn word(&self) -> &[u8] {
        &self.word
    }

    /// Where each part of the split but the last ends; empty until it is chosen.
    pub fn cuts(&self) -> &[usize] {
        &self.cuts
    }

    /// The moves so far, each with the side that made it.
    pub fn log(&self) -> &[(Side, Text)] {
        &self.log
    }

    /// How it ended, if it has.
    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// Chooses p.
    ///
    /// # Errors
    /// Unless it is from 1 to [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn choose_length(&mut self, p: usize) -> Result<()> {
        self.expect(Turn::Length, (1..=Self::MAX_LENGTH).contains(&p), || {
            format!("p is a number from 1 to {} here", Self::MAX_LENGTH)
        })?;
        self.set_length(p);
        let is_lost = |word: &&Vec<u8>| self.best_split(word).1.is_some();
        let words = self.language.candidates(p);
        let word = words.iter().find(is_lost).unwrap_or(&words[0]).clone();
        self.set_word(word);
        Ok(())
    }

    /// Chooses the word, which may be written with powers, as in `a^p b^{2p}`.
    ///
    /// # Errors
    /// If it cannot be read, is not in the language or is too short.
    pub fn choose_word(&mut self, text: &str) -> Result<()> {
        let word = typed::read(text, self.p)?;
        let is_member =
            word.iter().all(|symbol| self.language.symbols.as_bytes().contains(symbol)) && (self.language.has)(&word);
        self.expect(Turn::Word, word.len() >= self.p, || {
            format!("the word has {}, and needs at least p = {}", counted(word.len(), "symbol"), self.p)
        })?;
        self.expect(Turn::Word, is_member, || "that word is not in the language".to_owned())?;
        let (cuts, escape) = self.best_split(&word);
        let count = Text::plain(grouped(split::all(self.language.lemma, word.len(), self.p).len()));
        self.set_word(word);
        let remark = if escape.is_some() {
            " That is the best of the {} splits."
        } else {
            " Of the {} splits, that one looks safe."
        };
        self.set_split(cuts, prose!(remark, count));
        Ok(())
    }

    /// Why the lemma does not allow this split, if it does not.
    pub fn fault(&self, cuts: &[usize]) -> Option<&'static str> {
        split::fault(self.language.lemma, self.word.len(), self.p, cuts)
    }

    /// Chooses the split, by its [`cuts`](Self::cuts).
    ///
    /// # Errors
    /// If it has a [`fault`](Self::fault).
    pub fn choose_split(&mut self, cuts: &[usize]) -> Result<()> {
        let fault = self.fault(cuts);
        self.expect(Turn::Split, fault.is_none(), || fault.unwrap_or_default().to_owned())?;
        self.set_split(cuts.to_vec(), Text::default());
        let escape = split::escape(self.language, &self.word, cuts);
        let tried =
            prose!(" So is every other up to {}.", math!("i = {}", Text::plain(split::highest_exponent(&self.word))));
        self.set_exponent(escape.unwrap_or(2), escape.map_or(tried, |_| Text::default()));
        Ok(())
    }

    /// Chooses the exponent i.
    ///
    /// # Errors
    /// If it is above [`MAX_EXPONENT`](Self::MAX_EXPONENT).
    pub fn choose_exponent(&mut self, exponent: usize) -> Result<()> {
        self.expect(Turn::Exponent, exponent <= Self::MAX_EXPONENT, || {
            format!("i is a number from 0 to {} here", Self::MAX_EXPONENT)
        })?;
        self.set_exponent(exponent, Text::default());
        Ok(())
    }

    fn expect(&self, turn: Turn, is_legal: bool, cause: impl FnOnce() -> String) -> Result<()> {
        match (self.turn == turn, is_legal) {
            (false, _) => Err(Error::input("it is not the turn for that")),
            (_, false) => Err(Error::input(cause())),
            _ => Ok(()),
        }
    }

    /// A split that no exponent defeats, or else the one that holds out longest, with the exponent that defeats it.
    fn best_split(&self, word: &[u8]) -> (Vec<usize>, Option<usize>) {
        let mut best = (Vec::new(), None);
        for cuts in split::all(self.language.lemma, word.len(), self.p) {
            let escape = split::escape(self.language, word, &cuts);
            let rank = |escape: Option<usize>| escape.map(|exponent| if exponent == 2 { 0 } else { exponent + 1 });
            if escape.is_none() {
                return (cuts, None);
            } else if rank(escape) >= rank(best.1) {
                best = (cuts, escape);
            }
        }
        best
    }

    fn set_length(&mut self, p: usize) {
        self.log.push((Side::Pumps, marked(&format!("$p = {p}$."))));
        (self.p, self.turn) = (p, Turn::Word);
    }

    fn set_word(&mut self, word: Vec<u8>) {
        self.log.push((
            Side::Fails,
            prose!("{}, of {}.", math!("w = {}", in_powers(&word)), Text::plain(counted(word.len(), "symbol"))),
        ));
        (self.word, self.turn) = (word, Turn::Split);
    }

    fn set_split(&mut self, cuts: Vec<usize>, remark: Text) {
        let named = |(name, part): (&&str, &[u8])| math!("{} = {}", math!(name), in_powers(part));
        let parts = Text::list(self.language.lemma.parts().iter().zip(split::parts(&self.word, &cuts)).map(named));
        self.log.push((Side::Pumps, prose!("{}.{}", parts, remark)));
        (self.cuts, self.turn) = (cuts, Turn::Exponent);
    }

    fn set_exponent(&mut self, exponent: usize, remark: Text) {
        let (language, pumped) = (self.language, split::pumped(&self.word, &self.cuts, exponent));
        let stays = (language.has)(&pumped);
        let equation = math!("{} = {}", language.lemma.pumped_name(exponent), in_powers(&pumped));
        let sentence = if stays { "{}, and {} is in the language.{}" } else { "{}, and {} is not in the language.{}" };
        self.log.push((Side::Fails, prose!(sentence, marked(&format!("$i = {exponent}$")), equation, remark)));
        let missed = split::escape(language, &self.word, &self.cuts).filter(|_| stays);
        let moral = match (stays, language.length, missed) {
            (_, _, Some(better)) => format!("$i = {better}$ would have won. But one game is not a proof: a proof must win for every $p$ and every split."),
            (true, None, _) => "That word can be pumped, but another cannot. One game is not a proof for every length.".to_owned(),
            (false, None, _) => "One game is not a proof: it has one $p$ and one split, and a proof must win for every length and every split.".to_owned(),
            (true, Some(_), _) => "One game is not a proof: it has one word, and a proof must split every word that is long enough.".to_owned(),
            (false, Some(_), _) => "Another $p$ or another split does better. One game is not a proof for every length.".to_owned(),
        };
        let is_won = stays == (self.side == Side::Pumps);
        (self.ending, self.turn) =
            (Some(Ending { is_won, moral: marked(&moral), outline: language.outline() }), Turn::Over);
    }
}
