//! What class a machine is in, what is wrong with it, and how to mend that.

use std::cell::OnceCell;

use super::slips::{Slip, may_have_slips};
use super::{Class, Document};
use crate::content::{Content, with_machine};
use crate::diagram::Item;
use crate::finite::complete::complete;
use crate::finite::dfa::Dfa;
use crate::machine::index::{EPSILON, Index};
use crate::machine::{Kind, Machine, Move, Read, StateId, Transition, label};
use crate::pushdown::Acceptance;
use crate::steps::Steps;
use crate::symbol::{Symbol, joined};
use crate::text::{Text, counted, prose};

/// This many problems of one sort are listed one by one.
pub(super) const MOST_LISTED: usize = 6;

/// How much a problem matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The machine cannot run, or not on every word.
    Error,
    /// It is probably not what was meant.
    Warning,
    /// It is often meant.
    Remark,
}

/// Something to know about a machine.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// What it is.
    pub message: Text,
    /// Where it is.
    pub items: Vec<Item>,
    /// What would mend it.
    pub fix: Option<Fix>,
}

/// An edit that mends a problem. It holds only for the document that was reviewed.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix(pub(super) Mend);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Mend {
    MakeStart,
    Remove(Vec<StateId>),
    Complete,
    Declare,
    JoinSymbols(Read),
    DeclareWords(Vec<Symbol>),
    Accept(Acceptance),
    Reread(Slip),
}

impl Problem {
    /// One that is not about any item.
    pub(super) fn new(severity: Severity, message: Text, fix: Option<Mend>) -> Self {
        Self { severity, message, items: Vec::new(), fix: fix.map(Fix) }
    }
}

impl Fix {
    /// What its button says.
    pub fn title(&self) -> &'static str {
        match &self.0 {
            Mend::Reread(slip) => slip.title(),
            Mend::MakeStart => "Start at the first state",
            Mend::Remove(states) if states.len() == 1 => "Remove it",
            Mend::Remove(_) => "Remove them",
            Mend::Complete => "Send them to a trap state",
            Mend::Declare => "Add to the alphabet",
            Mend::DeclareWords(words) if words.len() > 1 => "Make each one symbol",
            Mend::JoinSymbols(_) | Mend::DeclareWords(_) => "Make it one symbol",
            Mend::Accept(Acceptance::EmptyStack) => "Accept by empty stack",
            Mend::Accept(Acceptance::Halting) => "Accept by halting",
            Mend::Accept(Acceptance::FinalState) => "Accept by final state",
        }
    }
}

/// All that can be said of a machine without running it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Review {
    /// Its class.
    pub class: Class,
    /// The gravest first.
    pub problems: Vec<Problem>,
}

#[doc(hidden)]
impl Document {
    /// Finds the machine's class and its problems.
    pub fn review(&self) -> Review {
        let table = if let Content::Finite(machine) = &*self.content { Dfa::of_complete(machine) } else { None };
        let slips = if table.as_ref().is_some_and(|table| !may_have_slips(&table.alphabet)) {
            Vec::new()
        } else {
            self.symbol_slips()
        };
        let mut review = match self.kind() {
            Kind::Pcp => self.review_tiles(),
            kind if kind.is_text() => self.review_text(),
            _ => {
                with_machine!(&*self.content, machine => Reviewer { machine, table, index: OnceCell::new(), problems: Vec::new() }.review())
            }
        };
        review.problems.splice(0..0, slips);
        self.pda().into_iter().for_each(|pda| super::stack_problems::review(pda, &mut review));
        self.tm().into_iter().for_each(|tm| super::tape_problems::review(tm, &mut review));
        review.problems.sort_by_key(|problem| problem.severity);
        review
    }

    /// Applies a fix from [`review`](Self::review).
    pub fn apply_fix(&mut self, fix: &Fix) {
        match &fix.0 {
            Mend::Reread(slip) => self.reread(slip),
            Mend::MakeStart => self.set_start(Some(StateId::new(0))),
            Mend::Remove(states) => self.remove(&states.iter().copied().map(Item::State).collect()),
            Mend::Declare => with_machine!(self.content_mut(), machine => machine.declared = Some(machine.alphabet())),
            Mend::JoinSymbols(word) => with_machine!(self.content_mut(), machine => join_symbols(machine, word)),
            Mend::Accept(acceptance) => self.set_acceptance(*acceptance),
            Mend::DeclareWords(words) => {
                let declared = self
                    .declared_alphabet()
                    .into_iter()
                    .flat_map(|declared| declared.iter())
                    .chain(words.iter().copied())
                    .collect();
                with_machine!(self.content_mut(), machine => machine.declared = Some(declared));
            }
            Mend::Complete => {
                if let Content::Finite(machine) = self.content_mut() {
                    *machine = complete(machine, &mut Steps::default());
                }
                while self.diagram.positions.len() < self.states().len() {
                    let room = crate::diagram::around(
                        self.diagram.positions.iter().map(|&at| crate::diagram::square(at, 0.0)),
                    );
                    self.diagram.positions.push((room.center().x.round(), room.y1 + 140.0).into());
                }
            }
        }
    }
}

fn join_symbols<M: Move>(machine: &mut Machine<M>, word: &Read) {
    let symbol = Read::Symbol(Symbol::new(&joined(word.symbols())));
    let old = machine.moves().iter().filter(|step| step.label.read() == word);
    let new: Vec<_> = old.map(|step| Transition { label: step.label.reading(symbol.clone()), ..*step }).collect();
    machine.retain_moves(|step| step.label.read() != word);
    machine.add_moves(new);
}

struct Reviewer<'a, M: Move> {
    machine: &'a Machine<M>,
    /// Of a complete DFA, which then needs no index. Large results are such.
    table: Option<Dfa>,
    index: OnceCell<Index>,
    problems: Vec<Problem>,
}

impl<M: Move> Reviewer<'_, M> {
    fn review(mut self) -> Review {
        let class = self.class();
        if !self.machine.states.is_empty() {
            self.start_and_end(class);
            if M::KIND.has_output() {
                self.clashes();
            }
            if !matches!(
                class,
                Class::Dfa | Class::Nfa | Class::EpsilonNfa | Class::Other(Kind::Pushdown | Kind::Turing)
            ) {
                self.missing_moves();
            }
            self.symbols();
        }

        Review { class, problems: self.problems }
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.machine))
    }

    fn live(&self) -> Vec<bool> {
        let Some(table) = &self.table else { return self.index().live() };
        let sources = table.entering(table.ids().find(|&state| table.is_trap(state)), |from, _| from);
        table.live(|state| sources.get(state.index()).iter().copied())
    }

    fn class(&self) -> Class {
        if self.table.is_some() {
            return Class::Dfa;
        }
        let index = self.index();
        if M::KIND != Kind::Finite {
            Class::Other(M::KIND)
        } else if index.has_epsilon() {
            Class::EpsilonNfa
        } else if !index.is_deterministic() || index.own_states < index.states.len() {
            Class::Nfa
        } else if index.ids().any(|state| index.missing(state).next().is_some()) {
            Class::PartialDfa
        } else {
            Class::Dfa
        }
    }

    fn report(&mut self, severity: Severity, message: Text, items: impl IntoIterator<Item = Item>, fix: Option<Mend>) {
        self.problems.push(Problem { severity, message, items: items.into_iter().collect(), fix: fix.map(Fix) });
    }

    /// Reports `states`, if there are any, with the sentence for one or for several.
    fn report_states(&mut self, severity: Severity, states: &[StateId], [one, several]: [&str; 2], fix: Option<Mend>) {
        let mut names = Text::list(states.iter().take(MOST_LISTED).map(|&state| self.machine.state(state).text()));
        if states.len() > MOST_LISTED {
            names = prose!("{} and {}", names, Text::plain(counted(states.len() - MOST_LISTED, "other")));
        }
        if !states.is_empty() {
            let message = prose!(if states.len() == 1 { one } else { several }, names);
            self.report(severity, message, states.iter().copied().map(Item::State), fix);
        }
    }

    fn start_and_end(&mut self, class: Class) {
        let Some(start) = self.machine.start else {
            return self.report(Severity::Error, prose!("There is no start state."), [], Some(Mend::MakeStart));
        };
        let reachable = self.table.as_ref().map_or_else(|| self.index().reachable(), Dfa::reachable);
        let lost: Vec<StateId> = self.machine.ids().filter(|state| !reachable[state.index()]).collect();
        self.report_states(
            Severity::Warning,
            &lost,
            ["{} cannot be reached from the start."; 2],
            Some(Mend::Remove(lost.clone())),
        );
        if M::KIND != Kind::Finite {
            return;
        }
        let live = self.live();
        if !live[start.index()] {
            let has_accepting = live.contains(&true);
            let cause = if has_accepting { "No accepting state can be reached" } else { "No state is accepting" };
            return self.report(Severity::Warning, prose!("{}, so the language is empty.", prose!(cause)), [], None);
        }
        let dead: Vec<StateId> =
            self.machine.ids().filter(|state| reachable[state.index()] && !live[state.index()]).collect();
        let fix = Some(Mend::Remove(dead.clone()));
        if class == Class::Dfa && dead.len() == 1 {
            self.report_states(Severity::Remark, &dead, ["{} is the trap state: no word is accepted from it."; 2], fix);
        } else {
            let sentences = ["{} is dead: no word is accepted from it.", "{} are dead: no word is accepted from them."];
            self.report_states(Severity::Warning, &dead, sentences, fix);
        }
    }

    fn clashes(&mut self) {
        let index = self.index();
        let mut found: Vec<(Text, Vec<Item>)> = Vec::new();
        for state in index.ids() {
            let edges = |arcs: &[crate::machine::index::Arc]| arcs.iter().map(|arc| Item::Edge(arc.edge)).collect();
            for arcs in index.clashes(state) {
                let (name, symbol) = (index.name(arcs[0].edge.from), index.read(arcs[0].column).text());
                found.push((prose!("{} has clashing moves on {}. Keep one of them.", name, symbol), edges(arcs)));
            }
            if let arcs @ [_, ..] = index.arcs_on(state, EPSILON) {
                found.push((
                    prose!("{} has a move that reads nothing. Give it a symbol.", index.name(state)),
                    edges(arcs),
                ));
            }
            if found.len() >= MOST_LISTED {
                break;
            }
        }
        for (message, items) in found {
            self.report(Severity::Error, message, items, None);
        }
        if M::KIND == Kind::Moore {
            let is_silent =
                |&state: &StateId| self.machine.state(state).output.is_none() && self.machine.start != Some(state);
            let silent: Vec<StateId> = self.machine.ids().filter(is_silent).collect();
            self.report_states(Severity::Remark, &silent, ["{} has no output.", "{} have no output."], None);
        }
    }

    fn missing_moves(&mut self) {
        let index = self.index();
        let lacking: Vec<StateId> = self.machine.ids().filter(|&state| index.missing(state).next().is_some()).collect();
        let gap = |&state: &StateId| {
            let symbols = index.missing(state).take(MOST_LISTED).map(|column| index.read(column).text());
            let more = index.missing(state).nth(MOST_LISTED).map(|_| prose!("…"));
            prose!("{} on {}", index.name(state), Text::list(symbols.chain(more)))
        };
        let more = lacking.get(MOST_LISTED).map(|_| prose!("and more"));
        let gaps = Text::join(lacking.iter().take(MOST_LISTED).map(gap).chain(more), &prose!("; "));
        // A missing move rejects in an automaton, but leaves a machine with output stuck.
        let (severity, fix) =
            if M::KIND.has_output() { (Severity::Warning, None) } else { (Severity::Remark, Some(Mend::Complete)) };
        if !lacking.is_empty() {
            self.report(severity, prose!("Moves are missing: {}.", gaps), lacking.into_iter().map(Item::State), fix);
        }
    }

    fn symbols(&mut self) {
        let machine = self.machine;
        let edges_reading = |is_it: &dyn Fn(&Read) -> bool| -> Vec<Item> {
            machine.moves().iter().filter(|step| is_it(step.label.read())).map(|step| Item::Edge(step.edge())).collect()
        };
        if let Some(declared) = &machine.declared {
            let is_foreign = |symbol: &Symbol| declared.position(*symbol).is_none();
            let foreign = Text::list(machine.alphabet().iter().filter(is_foreign).map(Text::symbol));
            if !foreign.is_empty() {
                let edges = edges_reading(&|read| read.symbols().iter().any(is_foreign));
                self.report(
                    Severity::Warning,
                    prose!("The declared alphabet lacks {}.", foreign),
                    edges,
                    Some(Mend::Declare),
                );
            }
        }
        if self.table.is_some() {
            return;
        }
        let words: std::collections::BTreeSet<&Read> =
            machine.moves().iter().map(|step| step.label.read()).filter(|read| matches!(read, Read::Word(_))).collect();
        for word in words.into_iter().take(MOST_LISTED) {
            let symbols = Text::plain(
                word.symbols().iter().map(|&symbol| label::spell_symbol(symbol)).collect::<Vec<_>>().join(", then "),
            );
            let message = prose!("The move {} reads {}.", word.text(), symbols);
            self.report(
                Severity::Remark,
                message,
                edges_reading(&|read| read == word),
                Some(Mend::JoinSymbols(word.clone())),
            );
        }
    }
}
