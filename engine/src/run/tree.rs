//! The computation tree of an NFA, a pushdown automaton or a Turing machine: every way in which it can read a word.

use std::collections::VecDeque;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::finite::Finite;
use super::pushdown::Pushdown;
use super::{Engine, Runner, Verdict};
use crate::machine::StateId;
use crate::machine::index::EPSILON;
use crate::pushdown::configuration::{Configuration, Space};
use crate::symbol::Symbol;
use crate::text::Text;
use crate::turing::course::{Course, Goal};
use crate::turing::{self, fields};
use crate::{Budget, Result};

/// A tree up to this size is shown in full. In a larger one, equal branches are followed only once.
const MOST_NODES_IN_FULL: usize = 120;
const MOST_NODES: usize = 1000;
/// Where ε-moves push without end, the tree has no end either, and a large part of it shows no more than a small one.
const MOST_NODES_IF_ENDLESS: usize = 40;

/// What becomes of a branch at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It goes on.
    Continues,
    /// The word is read, and the machine accepts.
    Accepts,
    /// It has no move, and does not accept.
    Dies,
    /// Another node is the same at the same place in the word, and the branch is shown there.
    Repeats,
    /// The tree is too large to follow it.
    Cut,
}

/// A state that the machine can be in after some of the word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeNode {
    /// The state's name, or the whole configuration.
    pub name: Text,
    /// How many symbols have been read or, by a Turing machine, how many steps have been made.
    pub read: usize,
    /// The node before it, which comes earlier in the list, and what the move from there reads.
    pub parent: Option<(usize, Text)>,
    /// What becomes of it.
    pub fate: Fate,
    /// Whether an accepting branch passes through it.
    pub on_accepting_path: bool,
}

/// A computation tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tree {
    /// Breadth first from the root.
    pub nodes: Vec<TreeNode>,
}

/// A machine on one word.
trait Branching {
    type Node: Copy + Eq + Hash;

    /// Its name, how many symbols it has read, and whether it accepts.
    fn describe(&self, node: Self::Node) -> (Text, usize, bool);

    /// What each move from it reads, and where that leads.
    fn children(&mut self, node: Self::Node) -> Vec<(Text, Self::Node)>;
}

impl Branching for (&Finite, &[Symbol]) {
    type Node = (StateId, usize);

    fn describe(&self, (state, read): Self::Node) -> (Text, usize, bool) {
        (self.0.index.name(state), read, read == self.1.len() && self.0.index.state(state).accepting)
    }

    fn children(&mut self, (state, read): Self::Node) -> Vec<(Text, Self::Node)> {
        let index = &self.0.index;
        let on_symbol = self
            .1
            .get(read)
            .and_then(|&symbol| index.column(symbol))
            .map_or(&[][..], |column| index.arcs_on(state, column));
        let mut moves: Vec<_> =
            on_symbol.iter().chain(index.arcs_on(state, EPSILON)).map(|arc| (arc.column, arc.to)).collect();
        moves.dedup();
        moves
            .into_iter()
            .map(|(column, to)| (index.read(column).text(), (to, read + usize::from(column != EPSILON))))
            .collect()
    }
}

impl Branching for Space {
    type Node = Configuration;

    fn describe(&self, node: Configuration) -> (Text, usize, bool) {
        (self.text(node, 8), node.read, self.accepts(node))
    }

    fn children(&mut self, node: Configuration) -> Vec<(Text, Configuration)> {
        self.moves(node)
            .into_iter()
            .map(|step| (self.pda.moves()[step].label.read.text(), self.after(node, step)))
            .collect()
    }
}

/// The configurations of a Turing machine that have been met.
struct Met {
    course: Course,
    configurations: IndexSet<turing::configuration::Configuration>,
}

/// A configuration by its place among those met. It is the same node however many steps led to it.
#[derive(Clone, Copy, Eq)]
struct Reached {
    place: usize,
    steps: usize,
}

impl PartialEq for Reached {
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place
    }
}

impl Hash for Reached {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.place.hash(state);
    }
}

impl Met {
    fn reach(&mut self, configuration: turing::configuration::Configuration, steps: usize) -> Reached {
        Reached { place: self.configurations.insert_full(configuration).0, steps }
    }
}

impl Branching for Met {
    type Node = Reached;

    fn describe(&self, node: Reached) -> (Text, usize, bool) {
        let (program, now) = (&self.course.program, &self.configurations[node.place]);
        (program.describe(now, 8), node.steps, program.accepts(now))
    }

    fn children(&mut self, node: Reached) -> Vec<(Text, Reached)> {
        let (program, now) = (self.course.program.clone(), &self.configurations[node.place]);
        let successors = if program.accepts(now) { Vec::new() } else { program.successors(now, self.course.length) };
        let scanned = |step: usize| fields::shown(program.tapes(), &program.tm.moves()[step].label)[0][0].clone();
        successors.into_iter().map(|(step, next)| (scanned(step), self.reach(next, node.steps + 1))).collect()
    }
}

#[doc(hidden)]
impl Runner {
    /// The computation tree for `word`, cut at a thousand nodes. That of a grammar has none.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn tree(&self, word: &[Symbol], budget: &Budget) -> Result<Tree> {
        let mut nodes = match &self.engine {
            Engine::Finite(finite) => grow_fitting(&mut (&**finite, word), (finite.start, 0), &[]),
            Engine::Pushdown(pushdown) => self.stack_tree(pushdown, word, budget)?,
            Engine::Turing(turing) => tape_tree(turing.follow(Goal::Word(word), self.max_steps, budget)?, budget)?,
            Engine::Grammar(_) | Engine::Tiles(_) => Vec::new(),
        };
        for at in (0..nodes.len()).rev() {
            nodes[at].on_accepting_path |= nodes[at].fate == Fate::Accepts;
            if let (true, Some((parent, _))) = (nodes[at].on_accepting_path, &nodes[at].parent) {
                let parent = *parent;
                nodes[parent].on_accepting_path = true;
            }
        }
        Ok(Tree { nodes })
    }

    fn stack_tree(&self, pushdown: &Pushdown, word: &[Symbol], budget: &Budget) -> Result<Vec<TreeNode>> {
        let mut path = pushdown.follow(word, &[], self.max_steps, budget)?;
        let is_shown = path.run.verdict == Verdict::Accept && path.configurations.len() <= MOST_NODES_IN_FULL;
        let (root, accepting) = (path.configurations[0], if is_shown { &path.configurations[..] } else { &[] });
        let nodes = grow_fitting(&mut path.space, root, accepting);
        let is_endless = nodes.iter().any(|node| node.fate == Fate::Cut) && word.len() < MOST_NODES_IF_ENDLESS;
        Ok(if is_endless { grow(&mut path.space, root, accepting, true, MOST_NODES_IF_ENDLESS) } else { nodes })
    }
}

fn tape_tree((run, course): (super::Run, Course), budget: &Budget) -> Result<Vec<TreeNode>> {
    let shown = if run.verdict == Verdict::Accept && course.steps <= MOST_NODES_IN_FULL { course.steps } else { 0 };
    let mut met = Met { course, configurations: IndexSet::new() };
    let path =
        (0..=shown).map(|steps| Ok(met.reach(met.course.at(steps, budget)?, steps))).collect::<Result<Vec<_>>>()?;
    Ok(grow(&mut met, path[0], &path, true, MOST_NODES_IN_FULL))
}

fn grow_fitting<B: Branching>(machine: &mut B, root: B::Node, accepting: &[B::Node]) -> Vec<TreeNode> {
    let nodes = grow(machine, root, accepting, false, MOST_NODES);
    if nodes.len() > MOST_NODES_IN_FULL { grow(machine, root, accepting, true, MOST_NODES) } else { nodes }
}

/// Breadth first, up to `most` nodes. Those of the `accepting` run are followed even past that.
fn grow<B: Branching>(
    machine: &mut B,
    root: B::Node,
    accepting: &[B::Node],
    merge: bool,
    most: usize,
) -> Vec<TreeNode> {
    let node = |(name, read, accepts): (Text, usize, bool), parent: Option<(usize, Text)>| TreeNode {
        name,
        read,
        parent,
        fate: if accepts { Fate::Accepts } else { Fate::Cut },
        on_accepting_path: false,
    };
    let (mut nodes, mut places) = (vec![node(machine.describe(root), None)], vec![root]);
    let (mut seen, mut queue) = (FxHashSet::default(), VecDeque::from([0]));
    while let Some(at) = queue.pop_front() {
        let ancestors = std::iter::successors(Some(at), |&node| nodes[node].parent.as_ref().map(|parent| parent.0));
        let is_cycle = ancestors
            .skip(1)
            .take_while(|&node| nodes[node].read == nodes[at].read)
            .any(|node| places[node] == places[at]);
        let is_new = seen.insert(places[at]);
        if is_cycle || merge && !is_new {
            nodes[at].fate = Fate::Repeats;
            continue;
        }
        let children = machine.children(places[at]);
        let has_room = nodes.len() + children.len() <= most || is_new && accepting.contains(&places[at]);
        nodes[at].fate = match nodes[at].fate {
            Fate::Accepts => Fate::Accepts,
            _ if children.is_empty() => Fate::Dies,
            _ if has_room => Fate::Continues,
            _ => Fate::Cut,
        };
        for (read, child) in children.into_iter().filter(|_| has_room) {
            queue.push_back(nodes.len());
            nodes.push(node(machine.describe(child), Some((at, read))));
            places.push(child);
        }
    }
    nodes
}
