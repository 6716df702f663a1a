//! What people write in JFLAP that does not mean there what they think, and the fix for each.

use super::edit::add_plain_moves;
use super::problems::{MOST_LISTED, Mend};
use super::{Document, PlainMove, Problem, Severity};
use crate::content::with_machine;
use crate::diagram::Item;
use crate::machine::{EdgeId, Kind, Read, Swap};
use crate::symbol::{Symbol, spelling};
use crate::text::{Text, prose};
use crate::{Acceptance, Dialect};

/// A way to read the moves or the text anew.
#[derive(Clone, Debug, PartialEq)]
pub enum Slip {
    /// The commas of this word part choices.
    List(Read),
    EmptyWord(Symbol),
    /// A bar parts alternatives.
    Bar,
    /// The first of these stack symbols is the second.
    Bottom(Symbol, Symbol),
}

impl Slip {
    pub fn title(&self) -> &'static str {
        match self {
            Self::List(_) | Self::Bar => "Make it a choice",
            Self::EmptyWord(_) => "Make it the empty word",
            Self::Bottom(..) => "Read it as the first stack symbol",
        }
    }
}

fn symbols_of(step: &PlainMove) -> impl Iterator<Item = Symbol> {
    let on_stacks = step.swaps.iter().flat_map(|swaps| swaps.iter()).flat_map(|swap| swap.pop.iter().chain(&swap.push));
    step.read.symbols().iter().chain(on_stacks).copied().chain(step.output)
}

/// The items of `a,b` or `a, b`, if it is such a list.
fn choices(read: &Read) -> Option<Vec<Read>> {
    let items = read
        .symbols()
        .split(|symbol| symbol.as_str() == ",")
        .map(|item| Vec::from_iter(item.iter().copied().filter(|symbol| symbol.as_str() != " ")));
    Some(items.map(|item| Read::word(&item)).collect::<Vec<_>>())
        .filter(|items| items.len() > 1 && !items.contains(&Read::Epsilon))
}

#[doc(hidden)]
impl Document {
    /// A declared alphabet says that its symbols are meant, so there are then none.
    pub(super) fn symbol_slips(&self) -> Vec<Problem> {
        let problem = |message: Text, slip: Slip, items: Vec<Item>| Problem {
            items,
            ..Problem::new(Severity::Warning, message, Some(Mend::Reread(slip)))
        };
        if self.declared_alphabet().is_some() || self.kind() == Kind::Turing {
            return Vec::new();
        }
        // A large automaton is not copied to find that it has no such symbol.
        let is_plain = self.kind() == Kind::Finite && !may_have_slips(&self.alphabet());
        let (moves, mut problems) = (if is_plain { Vec::new() } else { self.moves(false) }, Vec::new());
        let edges = |is_it: &dyn Fn(&PlainMove) -> bool| {
            moves
                .iter()
                .filter(|step| is_it(step))
                .map(|step| Item::Edge(EdgeId { from: step.from, to: step.to }))
                .collect::<Vec<_>>()
        };
        let lists: std::collections::BTreeSet<&Read> = moves
            .iter()
            .map(|step| &step.read)
            .filter(|read| matches!(read, Read::Word(_)) && choices(read).is_some())
            .collect();
        for read in lists.into_iter().take(MOST_LISTED) {
            problems.push(problem(
                prose!("The move {} reads all of that in a row, with its commas.", read.text()),
                Slip::List(read.clone()),
                edges(&|step| step.read == *read),
            ));
        }
        let is_written = |symbol: Symbol| self.text().contains(&spelling::quote(symbol.as_str()));
        for symbol in ["λ", "ε", "ϵ"].map(Symbol::new) {
            let items = edges(&|step| symbols_of(step).any(|own| own == symbol));
            if !items.is_empty() || is_written(symbol) {
                problems.push(problem(
                    prose!("A typed {} is an ordinary symbol here, and not the empty word.", Text::symbol(symbol)),
                    Slip::EmptyWord(symbol),
                    items,
                ));
            }
        }
        problems
            .extend(is_written(Symbol::new("|")).then(|| {
                problem(prose!("The | is an ordinary symbol here, and not a choice."), Slip::Bar, Vec::new())
            }));
        problems
    }

    /// The problems that a file from JFLAP should be warned of as it is opened.
    pub(crate) fn slips(&self) -> Vec<Problem> {
        let is_slip = |problem: &Problem| {
            problem
                .fix
                .as_ref()
                .is_some_and(|fix| matches!(fix.0, Mend::Reread(_) | Mend::Accept(Acceptance::EmptyStack)))
        };
        if self.kind() == Kind::Pushdown {
            self.review().problems.into_iter().filter(is_slip).collect()
        } else {
            self.symbol_slips()
        }
    }

    pub(super) fn reread(&mut self, slip: &Slip) {
        let union = if self.kind() == Kind::Regex && self.dialect() == Dialect::Course { "+" } else { " | " };
        let text = match slip {
            Slip::EmptyWord(symbol) => self.text().replace(&spelling::quote(symbol.as_str()), "ε"),
            _ => self.text().replace("\"|\"", union),
        };
        self.set_text(&text);
        let anew = |word: &[Symbol], is_stacked: bool| {
            let symbol = |&symbol: &Symbol| match *slip {
                Slip::EmptyWord(empty) if symbol == empty => None,
                Slip::Bottom(typed, meant) if symbol == typed && is_stacked => Some(meant),
                _ => Some(symbol),
            };
            word.iter().filter_map(symbol).collect::<Vec<Symbol>>()
        };
        let mut moves = Vec::new();
        for step in self.moves(false) {
            let own =
                if step.read == Read::Other { Read::Other } else { Read::word(&anew(step.read.symbols(), false)) };
            let swaps = step.swaps.as_ref().map(|swaps| {
                swaps.each_ref().map(|swap| Swap { pop: anew(&swap.pop, true), push: anew(&swap.push, true) }).into()
            });
            let reads = choices(&own).filter(|_| *slip == Slip::List(own.clone())).unwrap_or(vec![own]);
            moves.extend(reads.into_iter().map(|read| PlainMove {
                swaps: swaps.clone(),
                ..PlainMove::new(step.from, step.to, read, anew(step.output.as_slice(), false).pop())
            }));
        }
        with_machine!(self.content_mut(), machine => {
            machine.retain_moves(|_| false);
            add_plain_moves(machine, moves);
        });
    }
}

/// Whether a finite automaton over `alphabet` has a symbol that is probably meant as something else.
pub(super) fn may_have_slips(alphabet: &crate::Alphabet) -> bool {
    ["λ", "ε", "ϵ", ","].into_iter().any(|sign| alphabet.has(sign))
}
