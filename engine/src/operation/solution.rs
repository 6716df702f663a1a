//! A working with its machines laid out, ready to view and to export.

use crate::diagram::{Arrangement, Diagram, Faults, Figure, Point, Scene};
use crate::machine::{Form, Sketch};
use crate::steps::Working;
use crate::{Budget, Document, Result};

/// A picture that takes over the places of another is spread out by these factors until its labels fit.
const SPREADS: [f64; 3] = [1.0, 1.25, 1.6];

/// A worked solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The operation and its method.
    pub title: String,
    /// The steps.
    #[doc(hidden)]
    pub working: Working,
    /// The picture of each of the working's sketches.
    #[doc(hidden)]
    pub scenes: Vec<Scene>,
}

impl Solution {
    /// Sources are drawn as the user drew them, and `result` gets the layout in which the solution shows it.
    pub(crate) fn new(
        title: String,
        working: Working,
        inputs: &[&Document],
        result: Option<&mut Document>,
        budget: &Budget,
    ) -> Result<Self> {
        let is_drawn =
            |document: &Document| working.sketches.iter().any(|sketch| sketch.states.len() == document.states().len());
        let placed = inputs.iter().filter(|input| is_drawn(input) && !input.diagram.positions.is_empty());
        let mut known: Vec<_> =
            placed.map(|input| (input.sketch(), Diagram { notes: Vec::new(), ..input.diagram.clone() })).collect();
        known.extend(
            inputs.iter().filter(|_| !working.sketches.is_empty()).filter_map(|input| input.thompson_picture()),
        );
        if let Some(result) = result.filter(|result| is_drawn(result)) {
            result.lay_out(budget)?;
            known.push((result.sketch(), result.diagram.clone()));
        }
        // The largest come first, so that a machine which shrinks or grows can keep its states where they are.
        let mut order: Vec<usize> = (0..working.sketches.len()).collect();
        order.sort_by_key(|&at| std::cmp::Reverse(working.sketches[at].states.len()));
        let is_stage =
            |at: usize| working.sections.iter().flat_map(|section| &section.steps).any(|step| step.sketch == Some(at));
        let mut scenes = vec![Scene::default(); order.len()];
        for at in order {
            let sketch = &working.sketches[at];
            if sketch.form != Form::Machine {
                scenes[at] = if sketch.form == Form::Forest { Scene::forest(sketch) } else { Scene::listing(sketch) };
                continue;
            }
            let figure = Figure::new(sketch.clone());
            let same = known.iter().find(|known| known.0 == *sketch).map(|known| known.1.clone());
            let diagram = match same.or_else(|| {
                known
                    .iter()
                    .rev()
                    .filter(|_| is_stage(at))
                    .take(2)
                    .find_map(|known| in_places_of(&figure, known, budget))
            }) {
                Some(diagram) => diagram,
                None => Diagram::of(&figure, &Arrangement::Automatic, budget)?,
            };
            scenes[at] = Scene::new(&figure, &diagram);
            known.push((sketch.clone(), diagram));
        }
        Ok(Self { title, working, scenes })
    }
}

/// `figure` with each state where the one of its name stands in `other`, if that makes a clean picture.
fn in_places_of(figure: &Figure, (other, diagram): &(Sketch, Diagram), budget: &Budget) -> Option<Diagram> {
    let place =
        |name: &crate::text::Text| Some(diagram.positions[other.states.iter().position(|state| state.name == *name)?]);
    let places: Vec<Point> = figure.sketch.states.iter().map(|state| place(&state.name)).collect::<Option<_>>()?;
    let spread = |factor: f64| {
        let placed = Diagram::placed_at(places.iter().map(|place| (place.to_vec2() * factor).to_point()));
        placed.arranged(figure, &[], &Arrangement::TidyEdges, budget).ok()
    };
    let is_clean = |diagram: &Diagram| {
        let faults = Faults::of(&Scene::new(figure, diagram));
        faults.collisions() + faults.edges_through_labels == 0
    };
    // Two states far apart would only waste the page.
    SPREADS.into_iter().filter(|_| places.len() > 2).filter_map(spread).find(is_clean)
}
