//! Earley's parser, for any context-free grammar as it is written.
//!
//! Nullable variables are stepped over as Aycock and Horspool do, so ε-rules need no special pass. An item is kept only
//! if the next symbol can follow it, which makes right recursion linear in the grammars that courses use. The worst
//! case is cubic. Each item remembers how it was first made, and those links form a tree even among unit cycles.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Grammar, Letter};
use crate::symbol::{Alphabet, Symbol};
use crate::{Budget, Result};

/// This bounds memory, at 16 bytes for each.
pub const MOST_ITEMS: usize = 30_000_000;
const NONE: u32 = u32::MAX;
/// The slots of the added rule that derives the start.
const BEGIN: u32 = 0;
const ACCEPT: u32 = 1;

/// What follows the dot of an item.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Slot {
    Variable(u32),
    Terminal(Symbol),
    /// The end of the grammar's rule at this place, which replaces this variable.
    End {
        rule: u32,
        variable: u32,
    },
}

#[derive(Clone, Debug, Default)]
struct Variable {
    /// The first and the last slot of each of its rules.
    rules: Vec<(u32, u32)>,
    /// The slots that stand before it.
    uses: Vec<u32>,
    /// The first slots of the rules by which it derives ε. The first gives the lowest tree.
    empty: Vec<u32>,
}

#[derive(Debug)]
pub struct Earley {
    slots: Vec<Slot>,
    variables: Vec<Variable>,
    terminals: Alphabet,
    /// For each terminal, and then for the end of the word: the slots from which it can come next.
    viable: Vec<OnceLock<Vec<bool>>>,
}

/// The item before the dot moved, and the finished item that moved it; `NONE` for a terminal, or for ε.
type Link = [u32; 2];

#[derive(Clone, Copy)]
struct Item {
    slot: u32,
    origin: u32,
    link: Link,
}

pub enum Parse<'a> {
    Accepted(Chart<'a>),
    /// The first `read` symbols begin a word of the language, but no more do.
    Rejected {
        read: usize,
        expected: Vec<Symbol>,
        may_end: bool,
    },
    TooLarge,
}

pub struct Chart<'a> {
    parser: &'a Earley,
    items: Vec<Item>,
    /// The items of the set that is being filled, by slot and origin.
    current: FxHashMap<(u32, u32), u32>,
    /// For each finished set, its items that wait for a variable, sorted by that.
    waiting: Vec<(u32, u32)>,
    sets: Vec<usize>,
    /// A second way to make an item, if those are kept.
    others: Option<FxHashMap<u32, Link>>,
}

impl Earley {
    pub fn new(grammar: &Grammar) -> Self {
        let (generating, nullable) = (grammar.generating(), grammar.nullable());
        let ids: FxHashMap<Symbol, u32> = grammar.variables().into_iter().zip(0..).collect();
        let mut variables = vec![Variable::default(); ids.len()];
        let mut slots = vec![Slot::Variable(0), Slot::End { rule: NONE, variable: NONE }];
        variables[0].uses.push(BEGIN);
        // Without the rules that cannot end, whatever has been read so far begins a word of the language.
        let can_end = |right: &[Letter]| right.iter().filter_map(Letter::variable).all(|v| generating.contains_key(&v));
        for (at, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| can_end(&rule.right)) {
            let (variable, first) = (ids[&rule.head()], slots.len() as u32);
            for letter in &rule.right {
                letter
                    .variable()
                    .into_iter()
                    .for_each(|used| variables[ids[&used] as usize].uses.push(slots.len() as u32));
                slots
                    .push(letter.variable().map_or(Slot::Terminal(letter.symbol()), |used| Slot::Variable(ids[&used])));
            }
            let own = &mut variables[variable as usize];
            own.rules.push((first, slots.len() as u32));
            slots.push(Slot::End { rule: at as u32, variable });
            if rule.right.iter().all(|letter| letter.variable().is_some_and(|v| nullable.contains_key(&v))) {
                own.empty.insert(if nullable[&rule.head()] == at { 0 } else { own.empty.len() }, first);
            }
        }
        let terminals = grammar.terminals();
        Self { slots, variables, viable: vec![OnceLock::new(); terminals.len() + 1], terminals }
    }

    pub fn has_no_words(&self) -> bool {
        self.variables[0].rules.is_empty()
    }

    /// FIRST and FOLLOW for one lookahead, as two floods backwards over the slots.
    fn viable(&self, next: Option<Symbol>) -> &[bool] {
        let Some(column) = next.map_or(Some(self.terminals.len()), |symbol| self.terminals.position(symbol)) else {
            return &[];
        };
        self.viable[column].get_or_init(|| {
            let owners: FxHashMap<u32, &Variable> =
                self.variables.iter().flat_map(|v| v.rules.iter().map(move |rule| (rule.0, v))).collect();
            let is_seed =
                |&slot: &u32| next.map_or(slot == ACCEPT, |symbol| self.slots[slot as usize] == Slot::Terminal(symbol));
            let flood = |mut pending: Vec<u32>, follows: bool| {
                let mut marked = vec![false; self.slots.len()];
                while let Some(slot) = pending.pop() {
                    if std::mem::replace(&mut marked[slot as usize], true) {
                        continue;
                    }
                    pending.extend(owners.get(&slot).filter(|_| !follows).into_iter().flat_map(|owner| &owner.uses));
                    if let Some(&Slot::Variable(before)) = self.slots.get((slot as usize).wrapping_sub(1)) {
                        let before = &self.variables[before as usize];
                        pending.extend((!before.empty.is_empty()).then_some(slot - 1));
                        pending.extend(before.rules.iter().filter(|_| follows).map(|rule| rule.1));
                    }
                }
                marked
            };
            let all = 0..self.slots.len() as u32;
            let first = flood(all.clone().filter(is_seed).collect(), false);
            flood(all.filter(|&slot| first[slot as usize]).collect(), true)
        })
    }

    /// With `keeps_others`, the chart can give a second tree.
    pub fn parse(&self, word: &[Symbol], keeps_others: bool, budget: &Budget) -> Result<Parse<'_>> {
        let others = keeps_others.then(FxHashMap::default);
        let mut chart = Chart {
            parser: self,
            items: Vec::new(),
            current: FxHashMap::default(),
            waiting: Vec::new(),
            sets: vec![0],
            others,
        };
        let mut kernel = vec![Item { slot: BEGIN, origin: 0, link: [NONE; 2] }];
        for read in 0.. {
            budget.check()?;
            let (start, next) = (chart.items.len(), word.get(read).copied());
            if start > MOST_ITEMS {
                break;
            }
            chart.fill(&kernel, Some(self.viable(next)));
            let reads_next = |(item, _): &(&Item, u32)| {
                next.is_some_and(|next| self.slots[item.slot as usize] == Slot::Terminal(next))
            };
            let scanned = chart.items[start..].iter().zip(start as u32..).filter(reads_next);
            let scanned: Vec<Item> =
                scanned.map(|(item, at)| Item { slot: item.slot + 1, link: [at, NONE], ..*item }).collect();
            if next.is_none() && chart.root().is_some() {
                return Ok(Parse::Accepted(chart));
            }
            if scanned.is_empty() {
                chart.items.truncate(start);
                chart.fill(&kernel, None);
                let terminal = |item: &Item| {
                    if let Slot::Terminal(symbol) = self.slots[item.slot as usize] { Some(symbol) } else { None }
                };
                let expected: Alphabet = chart.items[start..].iter().filter_map(terminal).collect();
                return Ok(Parse::Rejected {
                    read,
                    expected: expected.symbols().to_vec(),
                    may_end: chart.root().is_some(),
                });
            }
            chart.finish_set(start);
            kernel = scanned;
        }
        Ok(Parse::TooLarge)
    }
}

impl Chart<'_> {
    pub fn size(&self) -> usize {
        self.items.len()
    }

    fn root(&self) -> Option<u32> {
        self.current.get(&(ACCEPT, 0)).copied()
    }

    fn add(&mut self, item: Item, viable: Option<&[bool]>) {
        if viable.is_some_and(|viable| viable.get(item.slot as usize) != Some(&true)) {
            return;
        }
        let new = self.items.len() as u32;
        match (*self.current.entry((item.slot, item.origin)).or_insert(new), &mut self.others) {
            (at, _) if at == new => self.items.push(item),
            (at, Some(others)) if item.link[0] != NONE => _ = others.entry(at).or_insert(item.link),
            _ => {}
        }
    }

    /// Predicts and completes, from the items that have just read a symbol.
    fn fill(&mut self, kernel: &[Item], viable: Option<&[bool]>) {
        let (parser, here, mut next) = (self.parser, self.sets.len() as u32 - 1, self.items.len());
        // How often each variable has been completed from each origin; here, how often it has been predicted.
        let mut times: FxHashMap<(u32, u32), usize> = FxHashMap::default();
        let mut count = |key: (u32, u32)| *times.entry(key).and_modify(|times| *times += 1).or_insert(1);
        let ways = if self.others.is_some() { 2 } else { 1 };
        self.current.clear();
        kernel.iter().for_each(|&item| self.add(item, viable));
        while let Some(&item) = self.items.get(next) {
            let at = next as u32;
            next += 1;
            match parser.slots[item.slot as usize] {
                Slot::Variable(id) => {
                    let variable = &parser.variables[id as usize];
                    if count((id, here)) == 1 {
                        variable
                            .rules
                            .iter()
                            .for_each(|rule| self.add(Item { slot: rule.0, origin: here, link: [NONE; 2] }, viable));
                    }
                    if !variable.empty.is_empty() {
                        self.add(Item { slot: item.slot + 1, link: [at, NONE], ..item }, viable);
                    }
                }
                Slot::End { variable, .. } if item.origin < here && count((variable, item.origin)) <= ways => {
                    let (start, end) = (self.sets[item.origin as usize], self.sets[item.origin as usize + 1]);
                    let place =
                        |variable: u32| start + self.waiting[start..end].partition_point(|entry| entry.0 < variable);
                    for entry in place(variable)..place(variable.saturating_add(1)) {
                        let before = self.waiting[entry].1;
                        let Item { slot, origin, .. } = self.items[before as usize];
                        self.add(Item { slot: slot + 1, origin, link: [before, at] }, viable);
                    }
                }
                _ => {}
            }
        }
    }

    fn finish_set(&mut self, start: usize) {
        let first = self.waiting.len();
        for (item, at) in self.items[start..].iter().zip(start as u32..) {
            if let Slot::Variable(variable) = self.parser.slots[item.slot as usize] {
                self.waiting.push((variable, at));
            }
        }
        self.waiting[first..].sort_unstable();
        self.sets.push(self.waiting.len());
    }

    /// Whether the word has a second tree, or the first is too large to tell.
    pub fn may_have_two_trees(&self, most: usize) -> bool {
        let (rules, has_differed) = self.walk(true, most);
        has_differed || rules.len() > most
    }

    /// The rules of a leftmost derivation, unless it takes more than `most`. With `detour`, it is one that differs from
    /// the first, and `None` if the word has no other.
    pub fn leftmost(&self, detour: bool, most: usize) -> Option<Vec<usize>> {
        let (rules, has_differed) = self.walk(detour, most);
        (has_differed == detour && rules.len() <= most).then_some(rules)
    }

    /// Follows the first links; but if it `may_differ`, the first second link that it meets. Returns whether it met one.
    fn walk(&self, may_differ: bool, most: usize) -> (Vec<usize>, bool) {
        enum Node {
            Finished(u32),
            Empty(u32),
        }
        let (slots, mut rules, mut detour) = (&self.parser.slots, Vec::new(), may_differ);
        let mut pending: Vec<Node> = self.root().map(Node::Finished).into_iter().collect();
        while let Some(node) = pending.pop().filter(|_| rules.len() <= most) {
            let end = match node {
                Node::Empty(variable) => {
                    let empty = &self.parser.variables[variable as usize].empty;
                    let first = *empty.get(1).filter(|_| std::mem::take(&mut detour)).unwrap_or(&empty[0]) as usize;
                    let variable = |slot: &Slot| {
                        if let Slot::Variable(variable) = slot { Some(Node::Empty(*variable)) } else { None }
                    };
                    let children: Vec<Node> = slots[first..].iter().map_while(variable).collect();
                    let end = first + children.len();
                    pending.extend(children.into_iter().rev());
                    end
                }
                Node::Finished(finished) => {
                    let mut at = finished;
                    while self.items[at as usize].link[0] != NONE {
                        let other = self
                            .others
                            .as_ref()
                            .and_then(|others| others.get(&at))
                            .filter(|_| std::mem::take(&mut detour));
                        let [before, child] = *other.unwrap_or(&self.items[at as usize].link);
                        if let Slot::Variable(variable) = slots[self.items[before as usize].slot as usize] {
                            pending.push(if child == NONE { Node::Empty(variable) } else { Node::Finished(child) });
                        }
                        at = before;
                    }
                    self.items[finished as usize].slot as usize
                }
            };
            if let Slot::End { rule, .. } = slots[end]
                && rule != NONE
            {
                rules.push(rule as usize);
            }
        }
        (rules, may_differ && !detour)
    }
}
