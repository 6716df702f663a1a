//! The machine graph, generic over its move type.
//!
//! A kind of machine brings its [`Move`]; editing, drawing and saving are written once, over any of them.
//! Ids are dense indices, so algorithms use plain vectors; removing states renumbers those after them.

pub(crate) mod acts;
pub(crate) mod buckets;
pub(crate) mod cell;
pub(crate) mod equation;
pub(crate) mod index;
mod kind;
pub(crate) mod label;
pub(crate) mod names;
mod sketch;

use std::fmt::Debug;
use std::num::NonZeroU32;
use std::sync::Arc;

use crate::Result;
use crate::shared::Shared;
use crate::symbol::{Alphabet, Symbol};
use crate::text::Text;
use acts::Acts;

pub use kind::{Acceptance, Kind};
pub use names::{Name, Naming};
pub(crate) use sketch::Form;
pub use sketch::{Sketch, SketchEdge, SketchState};

/// A state, by its place in the machine's list. Removing states renumbers those after them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
// One more than the place, so that a table of optional states takes four bytes a cell.
pub struct StateId(NonZeroU32);

impl Debug for StateId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "StateId({})", self.index())
    }
}

impl StateId {
    /// The state at this place in the list.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(u32::try_from(index).unwrap_or(u32::MAX)))
    }

    /// Its place in the list.
    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// The one arrow that carries all moves from one state to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId {
    /// Where it starts.
    pub from: StateId,
    /// Where it points.
    pub to: StateId,
}

impl EdgeId {
    /// Whether it returns to its own state.
    pub fn is_loop(self) -> bool {
        self.from == self.to
    }

    /// The arrow in the other direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

/// A state of any kind of machine.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// Not empty, and unique within its machine.
    pub name: Name,
    /// Always false in machines with output.
    pub accepting: bool,
    /// Set only in Moore machines.
    pub output: Option<Symbol>,
}

impl State {
    pub(crate) fn named(name: impl Into<Name>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub(crate) fn text(&self) -> Text {
        Text::name(&self.name)
    }
}

/// What a move takes from the input. The order is that of a table's columns.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Read {
    Symbol(Symbol),
    /// Two or more symbols in a row. The pointer is thin, since every move has room for one.
    Word(Arc<Vec<Symbol>>),
    /// Every symbol of the alphabet that has no other move from the state.
    Other,
    Epsilon,
}

impl Read {
    pub fn word(word: &[Symbol]) -> Self {
        match word {
            [] => Self::Epsilon,
            [symbol] => Self::Symbol(*symbol),
            _ => Self::Word(word.to_vec().into()),
        }
    }

    /// The symbols that are written out in it.
    pub fn symbols(&self) -> &[Symbol] {
        match self {
            Self::Symbol(symbol) => std::slice::from_ref(symbol),
            Self::Word(word) => word,
            Self::Other | Self::Epsilon => &[],
        }
    }

    pub fn text(&self) -> Text {
        if *self == Self::Other { Text::plain("other") } else { Text::word(self.symbols()) }
    }
}

/// What a move does to one stack. Both words start with the top.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Swap {
    pub pop: Vec<Symbol>,
    pub push: Vec<Symbol>,
}

pub(crate) type Swaps = Arc<[Swap; 2]>;

/// The label of one move. A kind ignores the parts that its moves lack.
pub(crate) trait Move: Clone + Debug + Ord {
    const KIND: Kind;
    /// What a machine of this kind has besides its states and moves.
    type Settings: Clone + Debug + Default + Eq;

    fn new(read: Read, output: Option<Symbol>) -> Self;

    fn read(&self) -> &Read;

    fn output(&self) -> Option<Symbol> {
        None
    }

    fn swaps(&self) -> Option<&Swaps> {
        None
    }

    fn with_swaps(self, _: Option<Swaps>) -> Self {
        self
    }

    fn acts(&self) -> Option<&Acts> {
        None
    }

    fn with_acts(self, _: Option<Acts>) -> Self {
        self
    }

    /// The declared symbols, and any others that the moves read.
    fn alphabet(machine: &Machine<Self>) -> Alphabet {
        let used = machine.used_symbols();
        machine.declared.as_ref().map_or_else(|| used.clone(), |declared| declared.union(&used))
    }

    /// The same move on another input.
    fn reading(&self, read: Read) -> Self {
        Self::new(read, self.output()).with_swaps(self.swaps().cloned())
    }

    /// The moves of a typed label.
    fn parse_label(machine: &Machine<Self>, text: &str) -> Result<Vec<Self>> {
        label::parse(text, &machine.alphabet())
    }

    /// The text to edit for an edge with these moves.
    fn spell_label(machine: &Machine<Self>, moves: &[Self]) -> String {
        label::spell(moves, &machine.alphabet())
    }

    /// The lines drawn beside an edge with these moves.
    fn label_lines(_: &Self::Settings, moves: &[Self]) -> Vec<Text> {
        label::lines(moves)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Transition<M> {
    pub from: StateId,
    pub to: StateId,
    pub label: M,
}

impl<M> Transition<M> {
    pub fn edge(&self) -> EdgeId {
        EdgeId { from: self.from, to: self.to }
    }
}

/// A machine, possibly half drawn: it may lack a start, or have no states at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Machine<M: Move> {
    pub states: Shared<State>,
    pub start: Option<StateId>,
    /// The alphabet, if it is declared and not inferred from the moves.
    pub declared: Option<Alphabet>,
    pub settings: M::Settings,
    /// Sorted and distinct, so the moves of a state, and of an edge, lie together.
    moves: Shared<Transition<M>>,
}

impl<M: Move> Default for Machine<M> {
    fn default() -> Self {
        Self {
            states: Shared::default(),
            start: None,
            declared: None,
            settings: M::Settings::default(),
            moves: Shared::default(),
        }
    }
}

impl<M: Move> Machine<M> {
    pub fn new(states: impl Into<Shared<State>>, start: Option<StateId>, moves: Vec<Transition<M>>) -> Self {
        let mut machine = Self { states: states.into(), start, moves: moves.into(), ..Self::default() };
        machine.add_moves([]);
        machine
    }

    /// As [`new`](Self::new), for moves that are sorted and distinct already.
    pub fn of_sorted(states: Shared<State>, start: Option<StateId>, moves: Vec<Transition<M>>) -> Self {
        debug_assert!(moves.is_sorted_by(|a, b| a < b));
        Self { states, start, moves: moves.into(), ..Self::default() }
    }

    /// Gives the machine `alphabet`, declaring it only if the moves do not imply it.
    pub fn over(mut self, alphabet: &Alphabet) -> Self {
        self.declared = (self.used_symbols() != *alphabet).then(|| alphabet.clone());
        self
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<M> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn moves(&self) -> &[Transition<M>] {
        &self.moves
    }

    /// Where the moves of `state` lie among all.
    pub fn places_from(&self, state: StateId) -> std::ops::Range<usize> {
        self.moves.partition_point(|step| step.from < state)..self.moves.partition_point(|step| step.from <= state)
    }

    pub fn moves_from(&self, state: StateId) -> &[Transition<M>] {
        &self.moves[self.places_from(state)]
    }

    pub fn labels_on(&self, edge: EdgeId) -> Vec<M> {
        self.moves_from(edge.from).iter().filter(|step| step.to == edge.to).map(|step| step.label.clone()).collect()
    }

    pub fn used_symbols(&self) -> Alphabet {
        self.moves.iter().flat_map(|step| step.label.read().symbols()).copied().collect()
    }

    pub fn alphabet(&self) -> Alphabet {
        M::alphabet(self)
    }

    pub fn output_alphabet(&self) -> Alphabet {
        let of_states = self.states.iter().map(|state| state.output);
        of_states.chain(self.moves.iter().map(|step| step.label.output())).flatten().collect()
    }

    pub fn add_state(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId::new(self.states.len() - 1)
    }

    pub fn add_moves(&mut self, moves: impl IntoIterator<Item = Transition<M>>) {
        let all = &mut *self.moves;
        all.extend(moves);
        // Constructions and tables give their moves state by state.
        if all.is_sorted_by_key(|step| step.from) {
            all.chunk_by_mut(|a, b| a.from == b.from).for_each(<[_]>::sort);
        } else {
            all.sort();
        }
        all.dedup();
    }

    pub fn add_labels(&mut self, edge: EdgeId, labels: impl IntoIterator<Item = M>) {
        self.add_moves(labels.into_iter().map(|label| Transition { from: edge.from, to: edge.to, label }));
    }

    pub fn retain_moves(&mut self, keep: impl FnMut(&Transition<M>) -> bool) {
        self.moves.retain(keep);
    }

    /// Removes the states for which `keep` is false, with their moves. Returns the new id of each old state.
    pub fn retain_states(&mut self, keep: &[bool]) -> Vec<Option<StateId>> {
        let mut next = (0..).map(StateId::new);
        let renumbered: Vec<Option<StateId>> = keep.iter().map(|&kept| if kept { next.next() } else { None }).collect();
        let mut kept = keep.iter();
        self.states.retain(|_| kept.next() == Some(&true));
        self.start = self.start.and_then(|start| renumbered[start.index()]);
        self.moves.retain_mut(|step| match (renumbered[step.from.index()], renumbered[step.to.index()]) {
            (Some(from), Some(to)) => {
                (step.from, step.to) = (from, to);
                true
            }
            _ => false,
        });
        renumbered
    }

    /// Every move with `other` written out as the symbols that it stands for.
    pub fn explicit_moves(&self) -> Shared<Transition<M>> {
        if self.moves.iter().all(|step| *step.label.read() != Read::Other) {
            return self.moves.clone();
        }
        let alphabet = self.alphabet();
        let mut explicit = Vec::with_capacity(self.moves.len());
        for row in self.moves.chunk_by(|a, b| a.from == b.from) {
            for step in row {
                if *step.label.read() != Read::Other {
                    explicit.push(step.clone());
                    continue;
                }
                let is_free = |symbol: &Symbol| row.iter().all(|s| s.label.read().symbols().first() != Some(symbol));
                explicit.extend(
                    alphabet
                        .iter()
                        .filter(is_free)
                        .map(|symbol| Transition { label: step.label.reading(Read::Symbol(symbol)), ..*step }),
                );
            }
        }
        explicit.into()
    }
}
