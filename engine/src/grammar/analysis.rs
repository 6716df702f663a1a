//! What can be told of the variables of a context-free grammar. Each answer takes time linear in its size.

use indexmap::{IndexMap, IndexSet};
use petgraph::Graph;
use petgraph::algo::kosaraju_scc;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Grammar, Letter, Rule};
use crate::symbol::Symbol;

/// Variables in the order in which they are found, each with the place of the rule that shows it.
pub type Found = IndexMap<Symbol, usize, FxBuildHasher>;

fn variables_in(rule: &Rule) -> impl Iterator<Item = Symbol> + '_ {
    rule.right.iter().filter_map(Letter::variable)
}

impl Grammar {
    /// The variables that derive ε.
    pub fn nullable(&self) -> Found {
        self.deriving(|rule| rule.right.iter().all(|letter| letter.variable().is_some()))
    }

    /// The variables that derive some word.
    pub fn generating(&self) -> Found {
        self.deriving(|_| true)
    }

    /// A rule counts down the variables of its right side as they are found.
    fn deriving(&self, may_use: impl Fn(&Rule) -> bool) -> Found {
        let mut waiting: Vec<usize> = self.rules.iter().map(|rule| variables_in(rule).count()).collect();
        let (mut users, mut found) = (FxHashMap::<Symbol, Vec<usize>>::default(), Found::default());
        for (at, rule) in self.rules.iter().enumerate().filter(|(_, rule)| may_use(rule)) {
            variables_in(rule).for_each(|variable| users.entry(variable).or_default().push(at));
            if waiting[at] == 0 {
                found.entry(rule.head()).or_insert(at);
            }
        }
        let mut next = 0;
        while let Some((variable, _)) = found.get_index(next) {
            for at in users.remove(variable).unwrap_or_default() {
                waiting[at] -= 1;
                if waiting[at] == 0 {
                    found.entry(self.rules[at].head()).or_insert(at);
                }
            }
            next += 1;
        }
        found
    }

    /// The variables that occur in some form derived from the start, breadth first.
    pub fn reachable(&self) -> IndexSet<Symbol, FxBuildHasher> {
        let mut used: FxHashMap<Symbol, Vec<Symbol>> = FxHashMap::default();
        self.rules.iter().for_each(|rule| used.entry(rule.head()).or_default().extend(variables_in(rule)));
        let (mut found, mut next) = (IndexSet::from_iter([self.start]), 0);
        while let Some(variable) = found.get_index(next) {
            found.extend(used.remove(variable).unwrap_or_default());
            next += 1;
        }
        found
    }

    /// The rules that some derivation of a word uses.
    pub fn useful(&self) -> Self {
        let generating = self.generating();
        let rules =
            self.rules.iter().filter(|rule| variables_in(rule).all(|variable| generating.contains_key(&variable)));
        let mut useful = Self { start: self.start, rules: rules.cloned().collect() };
        let reachable = useful.reachable();
        useful.rules.retain(|rule| reachable.contains(&rule.head()));
        useful
    }

    /// A useful rule by which a variable comes to derive itself with more beside it. There is one just if the
    /// language is infinite.
    pub fn pumping_rule(&self) -> Option<Rule> {
        let useful = self.useful();
        let uses = || useful.rules.iter().flat_map(|rule| variables_in(rule).map(|variable| (rule.head(), variable)));
        let components = components(&useful.variables(), uses());
        let component = numbered(&components);
        let mut rules_of: FxHashMap<usize, Vec<&Rule>> = FxHashMap::default();
        useful.rules.iter().for_each(|rule| rules_of.entry(component[&rule.head()]).or_default().push(rule));
        // The components that derive more than ε. Those that a component uses come before it.
        let mut solid: FxHashSet<usize> = FxHashSet::default();
        let is_solid = |solid: &FxHashSet<usize>, letter: &Letter| {
            letter.variable().is_none_or(|variable| solid.contains(&component[&variable]))
        };
        for at in 0..components.len() {
            if rules_of
                .get(&at)
                .into_iter()
                .flatten()
                .flat_map(|rule| &rule.right)
                .any(|letter| is_solid(&solid, letter))
            {
                solid.insert(at);
            }
        }
        let pumps = |rule: &&Rule| {
            variables_in(rule).any(|variable| component[&variable] == component[&rule.head()])
                && rule.right.iter().filter(|letter| is_solid(&solid, letter)).count() > 1
        };
        useful.rules.iter().find(pumps).cloned()
    }
}

/// The strongly connected components of a graph on `variables`. Each comes after all that it leads to.
pub fn components(variables: &[Symbol], edges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Vec<Vec<Symbol>> {
    let mut graph: Graph<Symbol, ()> = Graph::new();
    let nodes: FxHashMap<Symbol, _> = variables.iter().map(|&variable| (variable, graph.add_node(variable))).collect();
    edges.into_iter().for_each(|(from, to)| _ = graph.add_edge(nodes[&from], nodes[&to], ()));
    let members = |mut nodes: Vec<_>| {
        nodes.sort_unstable();
        nodes.into_iter().map(|node| graph[node]).collect()
    };
    kosaraju_scc(&graph).into_iter().map(members).collect()
}

/// For each variable, the place of its component.
pub fn numbered(components: &[Vec<Symbol>]) -> FxHashMap<Symbol, usize> {
    components
        .iter()
        .enumerate()
        .flat_map(|(at, members)| members.iter().map(move |&variable| (variable, at)))
        .collect()
}
