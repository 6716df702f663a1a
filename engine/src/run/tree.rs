//! The computation tree of an NFA: every way in which it can read a word.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Runner;
use crate::machine::StateId;
use crate::machine::index::EPSILON;
use crate::symbol::Symbol;
use crate::text::Text;

/// A tree up to this size is shown in full. In a larger one, equal branches are followed only once.
const MOST_NODES_IN_FULL: usize = 120;
const MOST_NODES: usize = 1000;

/// What becomes of a branch at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It goes on.
    Continues,
    /// The word is read, and the state is accepting.
    Accepts,
    /// It has no move, or the word is read and the state is not accepting.
    Dies,
    /// Another node has the same state at the same place in the word, and the branch is shown there.
    Repeats,
    /// The tree is too large to follow it.
    Cut,
}

/// A state that the machine can be in after some of the word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeNode {
    /// The state's name.
    pub name: Text,
    /// How many symbols have been read.
    pub read: usize,
    /// The node before it, which comes earlier in the list, and what the move from there reads.
    pub parent: Option<(usize, Text)>,
    /// What becomes of it.
    pub fate: Fate,
    /// Whether an accepting branch passes through it.
    pub on_accepting_path: bool,
    state: StateId,
}

/// A computation tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tree {
    /// Breadth first from the root.
    pub nodes: Vec<TreeNode>,
}

impl Runner {
    /// The computation tree for `word`, cut at a thousand nodes.
    pub fn tree(&self, word: &[Symbol]) -> Tree {
        let mut nodes = self.grow(word, false);
        if nodes.len() > MOST_NODES_IN_FULL {
            nodes = self.grow(word, true);
        }
        for at in (0..nodes.len()).rev() {
            nodes[at].on_accepting_path |= nodes[at].fate == Fate::Accepts;
            if let (true, Some((parent, _))) = (nodes[at].on_accepting_path, &nodes[at].parent) {
                let parent = *parent;
                nodes[parent].on_accepting_path = true;
            }
        }
        Tree { nodes }
    }

    fn grow(&self, word: &[Symbol], merge: bool) -> Vec<TreeNode> {
        let index = &self.index;
        let node = |state: StateId, read: usize, parent: Option<(usize, Text)>| TreeNode {
            name: index.name(state),
            read,
            parent,
            fate: Fate::Cut,
            on_accepting_path: false,
            state,
        };
        let mut nodes = vec![node(self.start, 0, None)];
        let mut seen = FxHashSet::default();
        let mut queue = VecDeque::from([0]);
        while let Some(at) = queue.pop_front() {
            let TreeNode { state, read, .. } = nodes[at];
            let ancestors = std::iter::successors(Some(at), |&node| nodes[node].parent.as_ref().map(|parent| parent.0));
            let is_cycle =
                ancestors.skip(1).take_while(|&node| nodes[node].read == read).any(|node| nodes[node].state == state);
            if is_cycle || merge && !seen.insert((state, read)) {
                nodes[at].fate = Fate::Repeats;
                continue;
            }
            let column = word.get(read).and_then(|&symbol| index.column(symbol));
            let arcs = column
                .map_or(&[][..], |column| index.arcs_on(state, column))
                .iter()
                .chain(index.arcs_on(state, EPSILON));
            let mut moves: Vec<_> = arcs.map(|arc| (arc.column, arc.to)).collect();
            moves.dedup();
            let has_room = nodes.len() + moves.len() <= MOST_NODES;
            nodes[at].fate = match () {
                () if read == word.len() && index.state(state).accepting => Fate::Accepts,
                () if moves.is_empty() => Fate::Dies,
                () if has_room => Fate::Continues,
                () => Fate::Cut,
            };
            for (column, to) in moves.into_iter().filter(|_| has_room) {
                queue.push_back(nodes.len());
                nodes.push(node(to, read + usize::from(column != EPSILON), Some((at, index.read(column).text()))));
            }
        }
        nodes
    }
}
