//! JFLAP's Turing machines. Building blocks and variables are flattened into states.
//!
//! In JFLAP every edge that matches can be taken, and those of a block only when none inside it matches. Here a
//! wildcard gives way to a more exact move. So where edges overlap, each case that they tell apart gets its own moves.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::Warnings;
use super::graph::{Graph, add_notes};
use super::xml::Element;
use crate::document::{Parts, PlainMove};
use crate::machine::names::Names;
use crate::machine::{Kind, State, StateId};
use crate::symbol::Symbol;
use crate::text::grouped;
use crate::turing::{Act, Scan, Shift, TapeMove, Tapes};
use crate::{Document, Error, Result};

/// Of the states, and of the cases of all states, that flattening makes.
const MOST_STATES: usize = 200_000;
const MOST_CASES: usize = 5_000_000;
const DEEPEST: usize = 50;

struct Edge {
    to: StateId,
    acts: Vec<Act>,
    /// The variable that takes the scanned symbol.
    stores: Option<Symbol>,
}

/// The whole machine, or that inside a block.
struct Level<'a> {
    graph: Graph<'a>,
    /// For each state.
    edges: Vec<Vec<Edge>>,
}

/// A state, as the level and the state of each block that it lies in, from the outside; and what its variables hold.
type Place = (Vec<(usize, StateId)>, BTreeMap<Symbol, Symbol>);

struct Flattener<'a, 'w> {
    tapes: Tapes,
    /// The first element of each name, which is what a block's tag refers to.
    tagged: FxHashMap<&'a str, Element<'a>>,
    levels: Vec<Rc<Level<'a>>>,
    level_of: FxHashMap<String, usize>,
    places: IndexSet<Place>,
    cases: usize,
    warnings: &'w mut Warnings,
}

/// The read, the write or the move of each tape. JFLAP 7 numbers them by an attribute, and JFLAP 8 in their names.
fn fields(edge: Element<'_>, name: &str, tapes: usize) -> Vec<String> {
    let lowest = usize::from(edge.child(&format!("{name}0")).is_none());
    let field = |tape: usize| {
        let own = edge.children(name).rfind(|field| {
            field.attribute("tape").map_or(Some(1), |number| number.trim().parse().ok()) == Some(tape + 1)
        });
        own.or_else(|| edge.child(&format!("{name}{}", tape + lowest))).map(Element::text).unwrap_or_default()
    };
    (0..tapes).map(field).collect()
}

impl<'a> Flattener<'a, '_> {
    fn symbol(&self, edge: Element<'_>, text: &str) -> Result<Symbol> {
        match text.chars().count() {
            0 => Ok(self.tapes.blank),
            1 => Ok(Symbol::new(text)),
            _ => Err(edge.error(format!("a cell of JFLAP’s tape holds one character, and “{text}” is several"))),
        }
    }

    /// One element is several edges if it reads a list into a variable, as `a,b}w` does.
    fn edges(&self, element: Element<'_>, to: StateId) -> Result<Vec<Edge>> {
        let [reads, writes, moves] = ["read", "write", "move"].map(|name| fields(element, name, self.tapes.heads));
        let (is_test, is_single) = (element.attribute("block") == Some("true"), self.tapes.heads == 1);
        let act = |tape: usize, read: &str| {
            let scan = match read.strip_prefix('!').filter(|_| is_single) {
                _ if read == "~" => Scan::Any,
                Some(rest) => Scan::Except(rest.chars().next().map_or(self.tapes.blank, Symbol::of_char)),
                None => Scan::Symbol(self.symbol(element, read)?),
            };
            let shift = match moves[tape].trim() {
                _ if is_test => Shift::Stay,
                "" | "R" => Shift::Right,
                "L" => Shift::Left,
                "S" => Shift::Stay,
                other => return Err(element.error(format!("“{other}” is not a direction; JFLAP has L, R and S"))),
            };
            // A write is kept as it is written, since it may be the name of a variable.
            Ok(Act {
                scan,
                write: (writes[tape] != "~" && !is_test).then(|| self.symbol(element, &writes[tape])).transpose()?,
                shift,
            })
        };
        match reads[0]
            .split_once('}')
            .filter(|(list, name)| is_single && !list.is_empty() && *list != "!" && !name.is_empty())
        {
            Some((list, name)) => list
                .split(',')
                .map(|read| {
                    let read = self.symbol(element, read).map(Scan::Symbol)?;
                    Ok(Edge {
                        to,
                        acts: vec![Act { scan: read, ..act(0, "~")? }],
                        stores: Some(self.symbol(element, name)?),
                    })
                })
                .collect(),
            None => Ok(vec![Edge {
                to,
                acts: reads.iter().enumerate().map(|(tape, read)| act(tape, read)).collect::<Result<_>>()?,
                stores: None,
            }]),
        }
    }

    fn add_level(&mut self, machine: Element<'a>) -> Result<usize> {
        let graph = Graph::of(machine, self.warnings);
        let mut edges: Vec<Vec<Edge>> = graph.states.iter().map(|_| Vec::new()).collect();
        for &(edge, element) in &graph.edges {
            edges[edge.from.index()].extend(self.edges(element, edge.to)?);
        }
        self.levels.push(Level { graph, edges }.into());
        Ok(self.levels.len() - 1)
    }

    /// The level inside the last block of `path`, if that runs one. An accepting block at the top is not run.
    fn inside(&mut self, path: &[(usize, StateId)]) -> Result<Option<usize>> {
        let Some(&(level, state)) = path.last() else { return Ok(Some(0)) };
        let (graph, is_top) = (&self.levels[level].graph, path.len() == 1);
        let tag = graph.elements[state.index()].value("tag");
        let Some(&machine) = self.tagged.get(tag.trim()).filter(|_| !(is_top && graph.states[state.index()].accepting))
        else {
            return Ok(None);
        };
        let inner = match self.level_of.get(&tag) {
            Some(&inner) => inner,
            None => self.add_level(machine)?,
        };
        self.level_of.insert(tag, inner);
        if path.len() > DEEPEST {
            return Err(Error::limit(format!("the building blocks are nested past the limit of {DEEPEST} levels")));
        }
        Ok(Some(inner)
            .filter(|&inner| self.levels[inner].graph.start.is_some() && path.iter().all(|outer| outer.0 != inner)))
    }

    fn add_place(&mut self, place: Place) -> Result<StateId> {
        match self.places.insert_full(place).0 {
            MOST_STATES.. => Err(Error::limit(format!(
                "its building blocks and variables make more than {} states",
                grouped(MOST_STATES)
            ))),
            at => Ok(StateId::new(at)),
        }
    }

    /// Adds every state within `path`, whether it can be reached or not.
    fn add_states(&mut self, path: &[(usize, StateId)]) -> Result<()> {
        let Some(level) = self.inside(path)? else { return self.add_place((path.to_vec(), BTreeMap::new())).map(drop) };
        (0..self.levels[level].edges.len())
            .try_for_each(|state| self.add_states(&[path, &[(level, StateId::new(state))]].concat()))
    }

    fn enter(&mut self, (mut path, variables): Place) -> Result<StateId> {
        while let Some(level) = self.inside(&path)?
            && let Some(start) = self.levels[level].graph.start
        {
            path.push((level, start));
        }
        self.add_place((path, variables))
    }

    fn moves_from(&mut self, from: StateId) -> Result<Vec<PlainMove>> {
        let (path, variables) = self.places[from.index()].clone();
        let levels: Vec<Rc<Level<'a>>> = path.iter().map(|&(level, _)| self.levels[level].clone()).collect();
        let edges: Vec<(usize, &Edge)> = (0..path.len())
            .rev()
            .flat_map(|depth| levels[depth].edges[path[depth].1.index()].iter().map(move |edge| (depth, edge)))
            .collect();
        let mut moves = Vec::new();
        for (scans, taken) in self.cases(&edges)? {
            for (depth, edge) in taken.into_iter().map(|at| edges[at]) {
                let mut variables = variables.clone();
                variables.extend(edge.stores.zip(scans[0].symbol()));
                let act = |(act, &scan): (&Act, &Scan)| {
                    Act::new(scan, act.write.map(|write| variables.get(&write).copied().unwrap_or(write)), act.shift)
                };
                let acts = edge.acts.iter().zip(&scans).map(act).collect();
                moves.push(PlainMove::on_tapes(
                    from,
                    self.enter(([&path[..depth], &[(path[depth].0, edge.to)]].concat(), variables))?,
                    acts,
                ));
            }
        }
        Ok(moves)
    }

    /// What may be scanned, and the edges that are then taken. `edges` have their depths, the innermost first.
    fn cases(&mut self, edges: &[(usize, &Edge)]) -> Result<Vec<(Vec<Scan>, Vec<usize>)>> {
        let labels: Vec<TapeMove> = edges.iter().map(|(_, edge)| TapeMove(edge.acts[..].into())).collect();
        let scans = |label: &TapeMove| label.0.iter().map(|act| act.scan).collect::<Vec<_>>();
        self.spend(edges.len().saturating_mul(1 + edges.len() / 100))?;
        let is_disputed = |one: usize, other: usize| {
            labels[one].overlaps(&labels[other])
                && (edges[one].0 != edges[other].0 || scans(&labels[one]) != scans(&labels[other]))
        };
        if !(0..edges.len()).any(|one| (0..one).any(|other| is_disputed(one, other))) {
            return Ok(labels.iter().enumerate().map(|(at, label)| (scans(label), vec![at])).collect());
        }
        // On each tape, the symbols that are named, and `None` for all others.
        let mut cases: Vec<Vec<Option<Symbol>>> = vec![Vec::new()];
        for tape in 0..self.tapes.heads {
            let seen: IndexSet<Option<Symbol>> =
                std::iter::once(None).chain(labels.iter().map(|label| label.0[tape].scan.symbol())).collect();
            self.spend(cases.len().saturating_mul(seen.len()).saturating_mul(1 + edges.len() / 10))?;
            cases =
                cases.iter().flat_map(|case| seen.iter().map(move |&symbol| [&case[..], &[symbol]].concat())).collect();
        }
        let taken = |case: &[Option<Symbol>]| {
            let matches = |(act, &seen): (&Act, &Option<Symbol>)| {
                matches!(act.scan, Scan::Symbol(_)) == (seen.is_some() && act.scan.symbol() == seen)
            };
            let matching: Vec<usize> =
                (0..edges.len()).filter(|&at| labels[at].0.iter().zip(case).all(matches)).collect();
            matching.iter().copied().filter(|&at| edges[at].0 == edges[matching[0]].0).collect::<Vec<usize>>()
        };
        // Only `!` can leave a named symbol with no edge where the others have one, and then just that symbol.
        let blocked =
            cases[1..].iter().find(|case| self.tapes.heads == 1 && taken(case).is_empty()).and_then(|case| case[0]);
        let (others, is_single) = (taken(&cases[0]), self.tapes.heads == 1);
        let scan = |&seen: &Option<Symbol>| seen.map_or(blocked.map_or(Scan::Any, Scan::Except), Scan::Symbol);
        let all = cases.iter().map(|case| (case.iter().map(scan).collect(), taken(case))).enumerate();
        Ok(all.filter(|(at, (_, taken))| *at == 0 || !is_single || *taken != others).map(|(_, case)| case).collect())
    }

    fn spend(&mut self, cases: usize) -> Result<()> {
        self.cases = self.cases.saturating_add(cases);
        if self.cases > MOST_CASES {
            Err(Error::limit(format!("its overlapping edges make more than {} cases", grouped(MOST_CASES))))
        } else {
            Ok(())
        }
    }

    fn state(&self, (path, variables): &Place, names: &mut Names) -> State {
        let own = |&(level, state): &(usize, StateId)| &self.levels[level].graph.states[state.index()];
        let values = variables.iter().map(|(name, value)| format!("{name}={value}"));
        let name = path.iter().map(|step| own(step).name.to_string()).chain(values).collect::<Vec<_>>().join("·");
        State { accepting: own(&path[0]).accepting, ..State::named(names.fresh(name)) }
    }
}

/// `machine` is `root` itself, but in the files of JFLAP 8.
pub fn read<'a>(root: Element<'a>, machine: Element<'a>, warnings: &mut Warnings) -> Result<Document> {
    let stated = root.descendants("tapes").next().and_then(Element::first_word).map(|count| count.parse().unwrap_or(0));
    let numbered = || {
        (0..Tapes::MOST_HEADS + 1).filter(|at| root.descendants(&format!("read{at}")).next().is_some()).count().max(1)
    };
    let blank = Symbol::new(machine.part("blank_symbol").and_then(Element::first_word).unwrap_or("□"));
    let tapes = Tapes { blank, heads: stated.unwrap_or_else(numbered), ..Tapes::default() };
    tapes.check().map_err(|_| machine.error(format!("the number of tapes must be from 1 to {}", Tapes::MOST_HEADS)))?;
    let mut tagged = FxHashMap::default();
    root.all().skip(1).for_each(|element| _ = tagged.entry(element.name()).or_insert(element));
    let mut flat = Flattener {
        tapes,
        tagged,
        levels: Vec::new(),
        level_of: FxHashMap::default(),
        places: IndexSet::new(),
        cases: 0,
        warnings,
    };
    flat.add_level(machine)?;
    flat.add_states(&[])?;
    let top = flat.levels[0].clone();
    let mut parts = Parts {
        start: top.graph.start.map(|_| flat.enter(Place::default())).transpose()?,
        tapes: flat.tapes.clone(),
        ..Parts::default()
    };
    let mut names = Names::default();
    while let Some(place) = flat.places.get_index(parts.states.len()) {
        parts.states.push(flat.state(place, &mut names));
        parts.moves.extend(flat.moves_from(StateId::new(parts.states.len() - 1))?);
    }
    let (is_flat, mut document) = (parts.states == top.graph.states, parts.into_document(Kind::Turing));
    if is_flat {
        top.graph.place(root, &mut document, warnings);
    } else {
        warnings.0.push(
            "Its building blocks and variables were flattened into states named after them, and laid out anew."
                .to_owned(),
        );
    }
    add_notes(root, &mut document, warnings);
    Ok(document)
}
