//! A working with its machines laid out, ready to view and to export.

use crate::diagram::{Arrangement, Diagram, Figure, Scene};
use crate::steps::Working;
use crate::{Budget, Document, Result};

/// A worked solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The operation and its method.
    pub title: String,
    /// The steps.
    pub working: Working,
    /// The picture of each of the working's sketches.
    pub scenes: Vec<Scene>,
}

impl Solution {
    /// Sources are drawn as the user drew them, and `result` gets the layout in which the solution shows it.
    pub(super) fn new(
        title: String,
        working: Working,
        inputs: &[&Document],
        result: &mut Document,
        budget: &Budget,
    ) -> Result<Self> {
        let is_drawn =
            |document: &Document| working.sketches.iter().any(|sketch| sketch.states.len() == document.states().len());
        let placed = inputs.iter().filter(|input| is_drawn(input) && !input.diagram.positions.is_empty());
        let mut known: Vec<_> =
            placed.map(|input| (input.sketch(), Diagram { notes: Vec::new(), ..input.diagram.clone() })).collect();
        if is_drawn(result) {
            result.lay_out(budget)?;
            known.push((result.sketch(), result.diagram.clone()));
        }
        let mut scenes = Vec::new();
        for sketch in &working.sketches {
            let figure = Figure::new(sketch.clone());
            let diagram = match known.iter().find(|known| known.0 == *sketch) {
                Some(known) => known.1.clone(),
                None => Diagram::of(&figure, &Arrangement::Automatic, budget)?,
            };
            scenes.push(Scene::new(&figure, &diagram));
        }
        Ok(Self { title, working, scenes })
    }
}
