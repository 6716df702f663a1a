//! A derivation: the sentential forms from the start on, with the rule and the place of each step.

use std::ops::Range;
use std::sync::Arc;

use super::{Grammar, Letter, side_text};
use crate::machine::{Sketch, StateId};
use crate::symbol::Symbol;
use crate::text::{Text, math};

/// A longer derivation is not written out.
pub const MOST_STEPS: usize = 1000;
/// Of all its forms together.
const MOST_LETTERS: usize = 2_000_000;
/// Of a long form, only this many symbols on each side of the change are shown.
const CONTEXT: usize = 40;

/// Which variable is replaced first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The one furthest left.
    #[default]
    Leftmost,
    /// The one furthest right.
    Rightmost,
}

/// A rule at a place in a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Application {
    pub(crate) at: usize,
    pub(crate) rule: usize,
}

/// A derivation, which need not have reached a word. Form 0 is the start, and step n leads to form n.
///
/// Methods that take the number of a form panic if there is no such form.
#[derive(Clone, Debug, PartialEq)]
pub struct Derivation {
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) forms: Vec<Vec<Letter>>,
    steps: Vec<Application>,
}

/// The nodes of a parse tree in the order in which they come to be, so children lie together and after their parent.
pub(crate) struct Nodes {
    /// `None` for an ε.
    pub letters: Vec<Option<Letter>>,
    /// For each step, the node that it replaces and its children.
    pub steps: Vec<(usize, Range<usize>)>,
}

impl Derivation {
    pub(crate) fn new(grammar: Arc<Grammar>) -> Self {
        Self { forms: vec![vec![Letter::Variable(grammar.start)]], steps: Vec::new(), grammar }
    }

    /// `None` if it would be too long. A step with no place replaces the leftmost variable.
    pub(crate) fn replayed(
        grammar: Arc<Grammar>,
        steps: impl IntoIterator<Item = (Option<usize>, usize)>,
    ) -> Option<Self> {
        let (mut derivation, mut letters) = (Self::new(grammar), 0);
        for (at, rule) in steps {
            letters += derivation.last().len();
            let at = at.or_else(|| derivation.next_variable(Order::Leftmost));
            derivation.apply(Application {
                at: at.filter(|_| derivation.length() < MOST_STEPS && letters < MOST_LETTERS)?,
                rule,
            });
        }
        Some(derivation)
    }

    pub(crate) fn last(&self) -> &[Letter] {
        &self.forms[self.steps.len()]
    }

    /// How many steps it has.
    pub fn length(&self) -> usize {
        self.steps.len()
    }

    /// The word that it ends in, if its last form has no variable.
    pub fn word(&self) -> Option<Vec<Symbol>> {
        self.last().iter().map(Letter::terminal).collect()
    }

    /// A form, in three parts: the middle one is what its step wrote.
    pub fn parts(&self, form: usize) -> [Text; 3] {
        let letters = &self.forms[form];
        let new = self
            .steps
            .get(form.wrapping_sub(1))
            .map_or(0..1, |step| step.at..step.at + self.grammar.rules[step.rule].right.len());
        if letters.is_empty() {
            return [Text::default(), Text::epsilon(), Text::default()];
        }
        let shown = new.start.saturating_sub(CONTEXT)..letters.len().min(new.end + CONTEXT);
        let gap = Text::gap(letters[shown.clone()].iter().map(|letter| letter.symbol()));
        let spaced =
            |at: usize| math!("{}{}", if at > shown.start { gap.clone() } else { Text::default() }, letters[at].text());
        let [front, new, back] = [shown.start..new.start, new.clone(), new.end..shown.end]
            .map(|part| Text::join(part.map(spaced), &Text::default()));
        let dots = |is_cut: bool| math!(if is_cut { "…" } else { "" });
        [math!("{}{}", dots(shown.start > 0), front), new, math!("{}{}", back, dots(shown.end < letters.len()))]
    }

    /// A form as a line of the derivation: `S`, or `⇒ aSb`.
    pub fn line(&self, form: usize) -> Text {
        math!(if form == 0 { "{}" } else { "⇒ {}" }, Text::join(self.parts(form), &Text::default()))
    }

    /// The rule that leads to a form; `None` for the start.
    pub fn rule(&self, form: usize) -> Option<Text> {
        Some(self.rule_of(self.steps[form.checked_sub(1)?]))
    }

    /// The rule of `application`.
    pub fn rule_of(&self, application: Application) -> Text {
        self.grammar.rules[application.rule].text()
    }

    /// Each symbol of the last form, and whether some rule applies from there on.
    pub fn symbols(&self) -> impl Iterator<Item = (Text, bool)> + '_ {
        self.last().iter().enumerate().map(|(at, letter)| (letter.text(), self.applications(at).next().is_some()))
    }

    /// The rules whose left side starts at symbol `at` of the last form.
    pub fn applications(&self, at: usize) -> impl Iterator<Item = Application> + '_ {
        let rest = self.last().get(at..).unwrap_or_default();
        (0..self.grammar.rules.len())
            .filter(move |&rule| rest.starts_with(&self.grammar.rules[rule].left))
            .map(move |rule| Application { at, rule })
    }

    /// Takes a step. It must be one of the [`applications`](Self::applications) of the last form.
    pub fn apply(&mut self, step: Application) {
        let (rule, form) = (&self.grammar.rules[step.rule], self.last());
        assert!(form[step.at..].starts_with(&rule.left), "the rule does not apply there");
        self.forms.push([&form[..step.at], &rule.right, &form[step.at + rule.left.len()..]].concat());
        self.steps.push(step);
    }

    /// Takes back the steps after `form`.
    pub fn truncate(&mut self, form: usize) {
        self.forms.truncate(form + 1);
        self.steps.truncate(form);
    }

    fn next_variable(&self, order: Order) -> Option<usize> {
        let mut variables = self.last().iter().map(|letter| letter.variable().is_some());
        if order == Order::Leftmost { variables.position(|is| is) } else { variables.rposition(|is| is) }
    }

    /// `None` if the grammar is not context-free.
    pub(crate) fn nodes(&self) -> Option<Nodes> {
        self.grammar.first_rule_with_context().is_none().then(|| {
            let (mut nodes, mut form) = (Nodes { letters: vec![Some(self.forms[0][0])], steps: Vec::new() }, vec![0]);
            for step in &self.steps {
                let (right, first) = (&self.grammar.rules[step.rule].right, nodes.letters.len());
                nodes.letters.extend(right.iter().copied().map(Some).chain(right.is_empty().then_some(None)));
                nodes.steps.push((form[step.at], first..nodes.letters.len()));
                form.splice(step.at..=step.at, first..first + right.len());
            }
            nodes
        })
    }

    /// The derivation with the same parse tree that replaces variables in `order`. One in a grammar that is not
    /// context-free has no such tree, and stays as it is.
    #[must_use]
    pub fn in_order(&self, order: Order) -> Self {
        let Some(nodes) = self.nodes().filter(|_| self.word().is_some()) else { return self.clone() };
        let (mut ordered, mut pending) = (Self::new(self.grammar.clone()), vec![0]);
        while let Some(node) = pending.pop() {
            if let Some((step, at)) =
                nodes.steps.iter().position(|step| step.0 == node).zip(ordered.next_variable(order))
            {
                ordered.apply(Application { at, rule: self.steps[step].rule });
                let children = nodes.steps[step].1.clone();
                if order == Order::Leftmost { pending.extend(children.rev()) } else { pending.extend(children) }
            }
        }
        ordered
    }

    /// For each form, the nodes that it adds to the parse tree. It is empty if there is no tree.
    pub fn new_nodes(&self) -> Vec<Range<StateId>> {
        let children = self
            .nodes()
            .into_iter()
            .flat_map(|nodes| std::iter::once(0..1).chain(nodes.steps.into_iter().map(|step| step.1)));
        children.map(|nodes| StateId::new(nodes.start)..StateId::new(nodes.end)).collect()
    }
}

/// The parse trees of `derivations`, side by side; `None` if they have none, or too many nodes to draw.
pub fn forest(derivations: &[&Derivation]) -> Option<Sketch> {
    const MOST_NODES: usize = 4000;
    let (mut labels, mut edges) = (Vec::new(), Vec::new());
    for derivation in derivations {
        let (nodes, first) = (derivation.nodes()?, labels.len());
        labels.extend(nodes.letters.iter().map(|letter| side_text(letter.as_slice())));
        edges.extend(
            nodes
                .steps
                .into_iter()
                .flat_map(|(parent, children)| children.map(move |child| (first + parent, first + child))),
        );
    }
    (labels.len() <= MOST_NODES).then(|| Sketch::forest(labels, edges))
}
