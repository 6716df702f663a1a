//! What all of JFLAP's machines have: states, edges and notes, and where they stand.

use rustc_hash::FxHashMap;

use super::Warnings;
use super::xml::Element;
use crate::Document;
use crate::diagram::{Diagram, EXTENT, Item, Point, Vec2, bend_through};
use crate::machine::names::Names;
use crate::machine::{EdgeId, State, StateId};

/// From the centre of a state to the corner of its caption.
const CAPTION: Vec2 = Vec2::new(-30.0, 36.0);

pub struct Graph<'a> {
    /// Their names are unique.
    pub states: Vec<State>,
    pub elements: Vec<Element<'a>>,
    pub start: Option<StateId>,
    pub edges: Vec<(EdgeId, Element<'a>)>,
    ids: FxHashMap<String, StateId>,
}

/// JFLAP 8 has it as a child, and JFLAP 7 as an attribute.
fn property(element: Element<'_>, name: &str) -> String {
    element.attribute(name).map_or_else(|| element.value(name), str::to_owned)
}

fn id_of(element: Element<'_>) -> String {
    let id = Some(property(element, "id")).filter(|id| !id.is_empty()).unwrap_or_else(|| element.text());
    id.trim().parse::<i64>().map_or_else(|_| id.trim().to_owned(), |number| number.to_string())
}

fn point(element: Element<'_>, [x, y]: [&str; 2], warnings: &mut Warnings) -> Option<Point> {
    let element = element.child("point").unwrap_or(element);
    let number = |name: &str| {
        element.value(name).trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.abs() <= EXTENT)
    };
    let point = number(x).zip(number(y)).map(Point::from);
    if point.is_none() && [x, y].iter().all(|name| !element.value(name).trim().is_empty()) {
        warnings.add(element, || "these coordinates are not usable numbers, and were left out".to_owned());
    }
    point
}

impl<'a> Graph<'a> {
    pub fn of(machine: Element<'a>, warnings: &mut Warnings) -> Self {
        let within = |part: &str| machine.part(part).or(machine.child("automaton")).unwrap_or(machine).elements();
        let elements: Vec<Element<'a>> =
            within("state_set").filter(|element| matches!(element.name(), "state" | "block")).collect();
        let (mut graph, mut names) = (
            Self { states: Vec::new(), elements, start: None, edges: Vec::new(), ids: FxHashMap::default() },
            Names::default(),
        );
        let mut highest = None;
        for (at, &element) in graph.elements.iter().enumerate() {
            let (id, given) = (id_of(element), property(element, "name").replace(char::is_control, " "));
            let wanted = if given.trim().is_empty() { format!("q{id}") } else { given };
            let name =
                if names.has(&wanted) { names.fresh(format!("{wanted}·{at}")) } else { names.fresh(wanted.as_str()) };
            if name != wanted {
                warnings.add(element, || format!("two states are named {wanted}, so this one is now {name}"));
            }
            if graph.ids.insert(id.clone(), StateId::new(at)).is_some() {
                warnings
                    .add(element, || format!("two states have the id {id}; the edges were given to this one, {name}"));
            }
            if element.child("initial").is_some() && Some(id.parse::<i64>().ok()) >= highest {
                (graph.start, highest) = (Some(StateId::new(at)), Some(id.parse().ok()));
            }
            graph.states.push(State { accepting: element.child("final").is_some(), ..State::named(name) });
        }
        let listed = |part: &str| {
            Vec::from_iter(
                machine
                    .part(part)
                    .into_iter()
                    .flat_map(|part| part.children("state"))
                    .filter_map(|state| graph.find(state)),
            )
        };
        let (starts, finals) = (listed("start_state"), listed("final_states"));
        graph.start = starts.last().copied().or(graph.start);
        finals.into_iter().for_each(|state| graph.states[state.index()].accepting = true);
        for element in within("transition_set")
            .filter(|element| element.name() == "transition" || element.name().ends_with("_trans"))
        {
            match graph.edge_of(element) {
                Some(edge) => graph.edges.push((edge, element)),
                None => warnings.add(element, || {
                    "this edge has an end at a state that does not exist, and was left out".to_owned()
                }),
            }
        }
        graph
    }

    pub fn find(&self, reference: Element<'_>) -> Option<StateId> {
        self.ids.get(&id_of(reference)).copied()
    }

    fn edge_of(&self, element: Element<'_>) -> Option<EdgeId> {
        Some(EdgeId { from: self.find(element.child("from")?)?, to: self.find(element.child("to")?)? })
    }

    /// Gives `document`, whose states are these, the positions and bends of the file, and its captions as notes.
    pub fn place(&self, root: Element<'a>, document: &mut Document, warnings: &mut Warnings) {
        let mapped = |name: &'static str| {
            root.descendants(name).filter_map(|entry| Some((self.find(entry.child("state")?)?, entry)))
        };
        let mut places: Vec<Option<Point>> =
            self.elements.iter().map(|&element| point(element, ["x", "y"], warnings)).collect();
        mapped("state_point").for_each(|(state, entry)| places[state.index()] = point(entry, ["x", "y"], warnings));
        let own = self.elements.iter().enumerate().map(|(at, element)| (StateId::new(at), element.value("label")));
        let captions: Vec<(StateId, String)> = own
            .chain(mapped("state_label").map(|(state, entry)| (state, entry.value("label") + &entry.value("value"))))
            .filter(|caption| !caption.1.trim().is_empty())
            .collect();
        // Programs that write such files often put every state in one place.
        let is_placed =
            places.iter().all(Option::is_some) && (places.len() < 2 || places.iter().any(|place| *place != places[0]));
        if is_placed {
            document.diagram = Diagram::placed_at(places.into_iter().flatten());
            self.bend(root, document, warnings);
        } else if !captions.is_empty() {
            *document = document.laid_out();
        }
        for (state, caption) in captions {
            document.add_note(document.diagram.positions[state.index()] + CAPTION, &caption);
        }
    }

    /// JFLAP bends an edge as a quadratic curve, which passes halfway to its control point.
    fn bend(&self, root: Element<'a>, document: &mut Document, warnings: &mut Warnings) {
        const STRAIGHT: f64 = 2.0;
        let own = self.edges.iter().map(|&(edge, element)| (edge, element, ["controlx", "controly"]));
        for (edge, element, names) in own.chain(
            root.descendants("control_point").filter_map(|entry| Some((self.edge_of(entry)?, entry, ["x", "y"]))),
        ) {
            let Some(control) = point(element, names, warnings).filter(|_| document.has(Item::Edge(edge))) else {
                continue;
            };
            let [from, to] = [edge.from, edge.to].map(|state| document.diagram.positions[state.index()]);
            let degrees = if edge.is_loop() {
                -(control - from).atan2().to_degrees()
            } else {
                bend_through(from, from.midpoint(to).midpoint(control), to)
            };
            document.diagram.set_bend(edge, Some(degrees).filter(|degrees| edge.is_loop() || degrees.abs() > STRAIGHT));
        }
    }
}

/// Those of building blocks are not among them.
pub fn add_notes(root: Element<'_>, document: &mut Document, warnings: &mut Warnings) {
    for note in [Some(root), root.child("automaton"), root.child("note_map")]
        .into_iter()
        .flatten()
        .flat_map(|holder| holder.children("note"))
    {
        let text = (note.value("text") + &note.value("value")).replace('\r', "");
        if !text.trim().is_empty() {
            document.add_note(point(note, ["x", "y"], warnings).unwrap_or_default(), text.trim_end());
        }
    }
}
