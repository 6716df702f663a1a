//! Laying the active diagram out anew, as one animated step that can be undone.

use deltapad_engine::diagram::{Alignment, Arrangement, Diagram, Point, Vec2};
use deltapad_engine::{Budget, Error, ErrorKind, Result, Sketch, StateId};
use egui::{Context, Pos2, Rect};
use egui_graphs::{ForceAlgorithm, FruchtermanReingold, FruchtermanReingoldState, Graph};

use crate::window::tab::Tab;
use crate::window::tasks::finish;
use crate::window::{App, toasts};

/// Each step of the forces takes time in the square of the states.
const MOST_STATES_UNDER_FORCES: usize = 2_000;
/// The length that the forces give an edge.
const SPRING: f32 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Automatic,
    Layered,
    Circular,
    Forces,
    TidyEdges,
}

impl App {
    /// Lays out a machine that has opened as a table.
    pub(in crate::window) fn draw_anyway(&mut self, ctx: &Context) {
        let (id, mut document) = (self.workspace.active().id, self.document().clone());
        self.tasks.start(ctx, "Arranging", move |budget| {
            document.lay_out(budget)?;
            finish(move |app, _| {
                if let Some(tab) = app.workspace.get_mut(id).filter(|tab| tab.document().shares_content_with(&document))
                {
                    tab.history.edit("Arrange", |own| own.set_layout(document.diagram()));
                    tab.canvas.keeps_fitted = true;
                }
            })
        });
    }

    /// Arranges the selected states if there are several, or else all.
    pub(in crate::window) fn arrange(&mut self, ctx: &Context, method: Method) {
        let tab = self.workspace.active();
        let selected = Some(tab.canvas.selected_states()).filter(|states| states.len() > 1);
        let is_whole = selected.is_none() && method != Method::TidyEdges;
        let states = selected.unwrap_or_else(|| (0..tab.document().states().len()).map(StateId::new).collect());
        let (id, document, figure) = (tab.id, tab.document().clone(), tab.analysis.figure.clone());
        self.tasks.start(ctx, "Arranging", move |budget| {
            let arrangement = match method {
                Method::Automatic => Arrangement::Automatic,
                Method::Layered => Arrangement::Layered,
                Method::Circular => Arrangement::Circular,
                Method::Forces => Arrangement::Like(by_forces(figure.sketch(), &states, budget)?),
                Method::TidyEdges => Arrangement::TidyEdges,
            };
            let diagram = document.diagram().arranged(&figure, &states, &arrangement, budget)?;
            finish(move |app, ctx| match app.workspace.get_mut(id) {
                Some(tab) if tab.document().shares_content_with(&document) => {
                    glide(tab, "Arrange", &diagram);
                    tab.canvas.keeps_fitted |= is_whole;
                }
                Some(_) => toasts::info(ctx, "The machine was edited meanwhile, so it was not arranged."),
                None => {}
            })
        });
    }

    pub(in crate::window) fn align(&mut self, alignment: Alignment) {
        let tab = self.workspace.active_mut();
        let selected = Some(tab.canvas.selected_states()).filter(|states| !states.is_empty());
        let states = selected.unwrap_or_else(|| (0..tab.document().states().len()).map(StateId::new).collect());
        glide(tab, "Align", &tab.document().diagram().aligned(&states, alignment));
    }
}

fn glide(tab: &mut Tab, name: &'static str, to: &Diagram) {
    let from = tab.document().diagram().clone();
    tab.hide_working();
    tab.history.edit(name, |document| document.set_layout(to));
    tab.canvas.animate(from, &tab.history);
}

/// Fruchterman and Reingold's layout of `states`, which are sorted, turned so that the start is on the left.
fn by_forces(sketch: &Sketch, states: &[StateId], budget: &Budget) -> Result<Vec<Point>> {
    if states.len() > MOST_STATES_UNDER_FORCES {
        let cause = format!("forces arrange up to {MOST_STATES_UNDER_FORCES} states; layers have no limit");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    let mut graph: Graph = Graph::new();
    // A sunflower's spiral keeps the seeds apart, and is the same every time.
    let seed =
        |at: usize| Pos2::ZERO + egui::Vec2::angled(at as f32 * 2.399_963) * SPRING * (at as f32 + 0.5).sqrt() * 0.6;
    let nodes: Vec<_> = (0..states.len()).map(|at| graph.add_node_with_location((), seed(at))).collect();
    let place = |state: StateId| states.binary_search(&state).ok();
    let mut links: Vec<(usize, usize)> = sketch
        .edges
        .iter()
        .filter_map(|edge| {
            let (from, to) = (place(edge.id.from)?, place(edge.id.to)?);
            (from != to).then_some((from.min(to), from.max(to)))
        })
        .collect();
    links.sort_unstable();
    links.dedup();
    links.into_iter().for_each(|(a, b)| _ = graph.add_edge(nodes[a], nodes[b], ()));
    let room = Rect::from_center_size(Pos2::ZERO, egui::Vec2::splat(SPRING * (states.len() as f32).sqrt()));
    let steps = (40_000_000 / states.len().pow(2).max(1)).clamp(60, 600);
    for step in 0..steps {
        budget.check()?;
        let max_step = SPRING * 0.4 * (1.0 - step as f32 / steps as f32).powi(2) + 0.1;
        let state = FruchtermanReingoldState { dt: 0.4, max_step, ..FruchtermanReingoldState::default() };
        FruchtermanReingold::from_state(state).step(&mut graph, room);
        // A slight pull to the middle, or parts that are not joined would drift off for ever.
        graph
            .g_mut()
            .node_weights_mut()
            .for_each(|node| node.set_location(node.location() * (1.0 - max_step / SPRING / 20.0)));
    }
    let points: Vec<Vec2> =
        graph.nodes_iter().map(|(_, node)| Vec2::new(node.location().x.into(), node.location().y.into())).collect();
    let middle = points.iter().fold(Vec2::ZERO, |sum, &point| sum + point) / points.len().max(1) as f64;
    let start = points.get(sketch.start.and_then(place).unwrap_or(0)).copied().unwrap_or(middle);
    let turn = (middle - start).atan2();
    Ok(points.into_iter().map(|point| (Vec2::from_angle(point.atan2() - turn) * point.length()).to_point()).collect())
}
