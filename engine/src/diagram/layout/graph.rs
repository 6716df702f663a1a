//! A figure as layout sees it: undirected links, and each state's distance from the start.

use std::collections::VecDeque;

use crate::diagram::{Figure, Size};

/// The edges between two different states, in either direction.
pub struct Link {
    /// The end that is nearer to the start.
    pub near: usize,
    pub far: usize,
    pub both_ways: bool,
    /// The largest label on it.
    pub label: Size,
}

pub struct Graph<'a> {
    pub figure: &'a Figure,
    /// The start state, or the first if there is none.
    pub root: usize,
    pub links: Vec<Link>,
    /// The links at each state.
    pub incident: Vec<Vec<usize>>,
    pub successors: Vec<Vec<usize>>,
    /// The size of the label of each state's loop.
    pub loops: Vec<Option<Size>>,
    /// The distance from the root. What the root does not reach follows after all that it does.
    pub depth: Vec<usize>,
    /// The state from which each state is first reached.
    pub parent: Vec<Option<usize>>,
    /// All states in breadth-first order.
    pub order: Vec<usize>,
}

impl<'a> Graph<'a> {
    pub fn new(figure: &'a Figure) -> Self {
        let count = figure.len();
        let mut graph = Self {
            figure,
            root: figure.sketch.start.map_or(0, |start| start.index()),
            links: Vec::new(),
            incident: vec![Vec::new(); count],
            successors: vec![Vec::new(); count],
            loops: vec![None; count],
            depth: vec![usize::MAX; count],
            parent: vec![None; count],
            order: Vec::with_capacity(count),
        };
        for edge in figure.edges().filter(|edge| !edge.is_loop()) {
            graph.successors[edge.from.index()].push(edge.to.index());
        }
        graph.search();
        for (edge, label) in figure.edges().zip(&figure.labels) {
            let (from, to) = (edge.from.index(), edge.to.index());
            let back = figure.sketch.find(edge.reversed()).ok().map(|at| figure.labels[at].size);
            if edge.is_loop() {
                graph.loops[from] = Some(label.size);
            } else if back.is_none() || from < to {
                let (near, far) = if graph.depth[from] <= graph.depth[to] { (from, to) } else { (to, from) };
                graph.incident[near].push(graph.links.len());
                graph.incident[far].push(graph.links.len());
                graph.links.push(Link {
                    near,
                    far,
                    both_ways: back.is_some(),
                    label: label.size.max(back.unwrap_or_default()),
                });
            }
        }
        graph
    }

    fn search(&mut self) {
        let mut deepest = 0;
        for seed in std::iter::once(self.root).chain(0..self.len()) {
            if self.depth[seed] != usize::MAX {
                continue;
            }
            // An unreachable state stands near something that it leads to, and never left of the start.
            let beside =
                self.successors[seed].iter().map(|&to| self.depth[to]).filter(|&depth| depth != usize::MAX).max();
            self.depth[seed] = if seed == self.root { 0 } else { beside.unwrap_or(deepest) + 1 };
            let mut queue = VecDeque::from([seed]);
            while let Some(state) = queue.pop_front() {
                self.order.push(state);
                deepest = deepest.max(self.depth[state]);
                for &to in &self.successors[state] {
                    if self.depth[to] == usize::MAX {
                        (self.depth[to], self.parent[to]) = (self.depth[state] + 1, Some(state));
                        queue.push_back(to);
                    }
                }
            }
        }
    }

    pub fn len(&self) -> usize {
        self.depth.len()
    }

    pub fn neighbours(&self, state: usize) -> impl Iterator<Item = usize> + '_ {
        self.incident[state].iter().map(move |&link| self.links[link].near + self.links[link].far - state)
    }

    pub fn largest_radius(&self) -> f64 {
        self.figure.radii.iter().copied().fold(0.0, f64::max)
    }

    /// The length that an edge needs between its rims to carry a label of this width.
    pub fn edge_length(label_width: f64) -> f64 {
        (label_width + 44.0).max(78.0)
    }
}
