//! The computation tree of an NFA or a pushdown automaton, in an egui_graphs view that pans and zooms.
//!
//! That view repaints without pause, so it runs only while the pointer works on it. In between, the same nodes are
//! painted where it left them.

use deltapad_engine::Document;
use deltapad_engine::diagram::{Point, TextBlock};
use deltapad_engine::run::{Fate, Tree};
use egui::emath::TSTransform;
use egui::{Align2, Color32, FontId, Id, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, UiBuilder, Vec2, pos2, vec2};
use egui_graphs::{
    DisplayEdge, DisplayNode, DrawContext, EdgeProps, Graph, GraphView, Layout, LayoutState, Node, NodeProps,
    SettingsInteraction, SettingsNavigation,
};
use petgraph::stable_graph::{DefaultIx, IndexType};
use petgraph::{Directed, EdgeType};
use serde::{Deserialize, Serialize};

use crate::window::canvas::paint::Brush;
use crate::window::canvas::view::View;
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, widgets};
use crate::window::toasts;

const ROW: f32 = 44.0;
/// The length of a branch between two nodes.
const BRANCH: f32 = 52.0;
const NODE_HEIGHT: f32 = 30.0;
const LEGEND: &str = "✓ accepts    ✗ dies    = goes on at its twin    … too large to follow";

type TreeGraph = Graph<Knot, Branch, Directed, DefaultIx, KnotShape, Branch>;

#[derive(Clone)]
struct Knot {
    name: TextBlock,
    fate: Fate,
    read: usize,
    on_accepting_path: bool,
    /// Whether the run has read just this far.
    is_current: bool,
}

#[derive(Clone)]
struct KnotShape {
    knot: Knot,
    at: Pos2,
}

#[derive(Clone)]
struct Branch {
    label: TextBlock,
    /// Set on a blank loop at the root: the room to fit, which keeps a small tree from being blown up.
    room: Option<Rect>,
}

#[derive(Default)]
pub struct TreeView {
    tree: Latest<(u64, String), Tree>,
    /// With the key and the size of the view that it was made for.
    graph: Option<((u64, String), Vec2, TreeGraph)>,
}

/// Where the view left the tree on the screen.
fn transform_id() -> Id {
    Id::new("tree transform")
}

impl TreeView {
    pub fn show(&mut self, ui: &mut Ui, document: &Document, key: (u64, String), position: usize) {
        let (rect, palette) = (ui.available_rect_before_wrap(), Palette::of(ui.ctx()));
        ui.painter().rect_filled(rect, 0.0, palette.canvas);
        let (header, body) = rect.split_top_bottom_at_y(rect.top() + 36.0);
        widgets::heading(
            &mut ui.new_child(UiBuilder::new().max_rect(header.shrink2(vec2(12.0, 4.0)))),
            "Computation tree",
            |ui| {
                if widgets::icon_button(ui, Icon::Close, "Close the tree").clicked() {
                    Command::Tree.send(ui.ctx());
                }
                if widgets::icon_button(ui, Icon::Fit, "Fit the tree").clicked() {
                    self.graph = None;
                }
                ui.add(egui::Label::new(egui::RichText::new(LEGEND).small().weak()).truncate());
            },
        );
        self.tree.update(ui.ctx(), key.clone(), || {
            let (document, word) = (document.clone(), key.1.clone());
            move |budget| document.runner().and_then(|runner| runner.tree(&runner.alphabet().read_word(&word), budget))
        });
        let inner = &mut ui.new_child(UiBuilder::new().max_rect(body));
        inner.set_clip_rect(body);
        match self.tree.get() {
            Some(Ok(tree)) => {
                let is_new = self.graph.as_ref().is_none_or(|(old, size, _)| *old != key || *size != body.size());
                let kept = self.graph.take().filter(|_| !is_new);
                let graph =
                    &mut self.graph.insert(kept.unwrap_or_else(|| (key, body.size(), build(tree, body.size())))).2;
                show_graph(inner, graph, position, is_new);
            }
            Some(Err(error)) => {
                _ = inner.centered_and_justified(|ui| widgets::muted(ui, toasts::sentence(&error.cause)))
            }
            None => {}
        }
        ui.advance_cursor_after_rect(rect);
    }
}

fn show_graph(ui: &mut Ui, graph: &mut TreeGraph, position: usize, is_new: bool) {
    for node in graph.g_mut().node_weights_mut() {
        node.payload_mut().is_current = node.payload().read == position;
    }
    let rect = ui.max_rect();
    let is_stirred =
        ui.input(|input| input.pointer.is_moving() || input.pointer.any_down() || input.zoom_delta() != 1.0);
    let resting = ui.data(|data| data.get_temp::<(Rect, TSTransform)>(transform_id())).filter(|last| last.0 == rect);
    let id = Id::new("tree");
    match resting.filter(|_| !(is_new || is_stirred && ui.rect_contains_pointer(rect))) {
        Some((_, to_screen)) => {
            for (at, edge) in graph.edges_iter() {
                let ends = graph.edge_endpoints(at).and_then(|(from, to)| graph.node(from).zip(graph.node(to)));
                ends.into_iter().for_each(|(from, to)| edge.payload().paint(ui.painter(), to_screen, from, to));
            }
            graph.nodes_iter().for_each(|(_, node)| node.payload().paint(ui.painter(), to_screen, node.location()));
        }
        None => {
            let navigation =
                SettingsNavigation::new().with_zoom_and_pan_enabled(true).with_fit_to_screen_enabled(is_new);
            let interaction = SettingsInteraction::new().with_dragging_enabled(false).with_hover_enabled(false);
            let view = GraphView::<Given, Given>::new().with_navigations(&navigation.with_fit_to_screen_padding(0.0));
            view.with_interactions(&interaction).show(ui, graph);
        }
    }
    let leaves = |fate: Fate| graph.nodes_iter().filter(|(_, node)| node.payload().fate == fate).count();
    let summary = || format!("Tree: {} accepting and {} dying branches", leaves(Fate::Accepts), leaves(Fate::Dies));
    ui.interact(rect, id, Sense::hover())
        .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, summary()));
}

/// Leaves get a row each, and nodes that have read the same symbols start in the same column.
fn build(tree: &Tree, view: Vec2) -> TreeGraph {
    let nodes = &tree.nodes;
    let parent = |at: usize| nodes[at].parent.as_ref().map(|parent| parent.0);
    let (mut rows, mut silent_steps) = (vec![0.0f32; nodes.len()], vec![0; nodes.len()]);
    let mut widths = vec![1; nodes.iter().map(|node| node.read + 1).max().unwrap_or(0)];
    for at in (0..nodes.len()).rev() {
        rows[at] = rows[at].max(1.0);
        parent(at).into_iter().for_each(|parent| rows[parent] += rows[at]);
    }
    let (mut top, mut next_top) = (vec![0.0; nodes.len()], vec![0.0; nodes.len()]);
    for (at, parent) in (0..nodes.len()).filter_map(|at| Some((at, parent(at)?))) {
        (top[at], next_top[at]) = (next_top[parent], next_top[parent]);
        next_top[parent] += rows[at];
        silent_steps[at] = if nodes[parent].read == nodes[at].read { silent_steps[parent] + 1 } else { 0 };
        widths[nodes[at].read] = widths[nodes[at].read].max(silent_steps[at] + 1);
    }
    let names: Vec<TextBlock> = nodes.iter().map(|node| TextBlock::centered(vec![node.name.clone()], 17.0)).collect();
    let column = names.iter().map(width_of).fold(0.0, f32::max) + BRANCH;
    let (mut graph, mut room, mut ids) = (TreeGraph::new(), Rect::NOTHING, Vec::new());
    for (at, (node, name)) in nodes.iter().zip(names).enumerate() {
        let x = (widths[..node.read].iter().sum::<usize>() + silent_steps[at]) as f32 * column;
        let place = pos2(x, (top[at] + rows[at] / 2.0) * ROW);
        room |= Rect::from_center_size(place, vec2(column + 30.0, ROW + 16.0));
        let knot = Knot {
            name,
            fate: node.fate,
            read: node.read,
            on_accepting_path: node.on_accepting_path,
            is_current: false,
        };
        ids.push(graph.add_node_with_location(knot, place));
        if let Some((parent, read)) = &node.parent {
            graph.add_edge(
                ids[*parent],
                ids[at],
                Branch { label: TextBlock::centered(vec![read.clone()], 15.0), room: None },
            );
        }
    }
    let room = Some(Rect::from_center_size(room.center(), room.size().max(view)));
    ids.first()
        .into_iter()
        .for_each(|&root| _ = graph.add_edge(root, root, Branch { label: TextBlock::default(), room }));
    graph
}

fn width_of(name: &TextBlock) -> f32 {
    (name.size.width as f32 + 14.0).max(NODE_HEIGHT)
}

fn text(painter: &Painter, to_screen: TSTransform, block: &TextBlock, at: Pos2, color: Color32) {
    let mut view = View::default();
    (view.rect, view.zoom) = (Rect::from_pos(to_screen * at), to_screen.scaling.into());
    Brush::new(painter, &view).text(block, Point::ZERO, color);
}

impl Knot {
    fn paint(&self, painter: &Painter, to_screen: TSTransform, at: Pos2) {
        let (palette, zoom) = (Palette::of(painter.ctx()), to_screen.scaling);
        let rect = to_screen * Rect::from_center_size(at, vec2(width_of(&self.name), NODE_HEIGHT));
        let color = if self.on_accepting_path { palette.good } else { palette.muted };
        let fill = if self.is_current { palette.surface.lerp_to_gamma(palette.accent, 0.22) } else { palette.surface };
        let rim = Stroke::new(zoom * if self.on_accepting_path { 2.0 } else { 1.1 }, color);
        painter.rect(rect, rect.height() / 2.0, fill, rim, egui::StrokeKind::Inside);
        text(painter, to_screen, &self.name, at, palette.text);
        let (mark, color) = match self.fate {
            Fate::Accepts => ("✓", palette.good),
            Fate::Dies => ("✗", palette.bad),
            Fate::Repeats => ("=", palette.muted),
            Fate::Cut => ("…", palette.muted),
            _ => return,
        };
        let font = FontId::proportional((14.0 * zoom).round().clamp(4.0, 80.0));
        painter.text(rect.right_center() + vec2(4.0 * zoom, 0.0), Align2::LEFT_CENTER, mark, font, color);
    }
}

type TreeNode = Node<Knot, Branch, Directed, DefaultIx, KnotShape>;

impl Branch {
    fn paint(&self, painter: &Painter, to_screen: TSTransform, from: &TreeNode, to: &TreeNode) {
        if self.room.is_some() {
            return;
        }
        let palette = Palette::of(painter.ctx());
        let (width, color) = if to.payload().on_accepting_path { (2.0, palette.good) } else { (1.1, palette.muted) };
        let start = from.location() + vec2(width_of(&from.payload().name) / 2.0, 0.0);
        let end = to.location() - vec2(width_of(&to.payload().name) / 2.0, 0.0);
        let fork = start.x + 16.0;
        let points = [start, pos2(fork, start.y), pos2(start.x + 4.0, end.y), pos2(fork + 12.0, end.y)]
            .map(|point| to_screen * point);
        let stroke = Stroke::new(width * to_screen.scaling, color);
        painter.add(egui::epaint::CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke));
        painter.line_segment([points[3], to_screen * end], stroke);
        text(painter, to_screen, &self.label, end - vec2(8.0 + self.label.size.width as f32 / 2.0, 10.0), palette.text);
    }
}

fn to_screen(ctx: &DrawContext<'_>) -> TSTransform {
    TSTransform::new(ctx.meta.canvas_to_screen_pos(Pos2::ZERO).to_vec2(), ctx.meta.canvas_to_screen_size(1.0))
}

impl From<NodeProps<Knot>> for KnotShape {
    fn from(props: NodeProps<Knot>) -> Self {
        Self { at: props.location(), knot: props.payload }
    }
}

impl DisplayNode<Knot, Branch, Directed, DefaultIx> for KnotShape {
    fn closest_boundary_point(&self, direction: Vec2) -> Pos2 {
        self.at + direction.normalized() * NODE_HEIGHT / 2.0
    }

    fn shapes(&mut self, ctx: &DrawContext<'_>) -> Vec<Shape> {
        ctx.ctx.data_mut(|data| data.insert_temp(transform_id(), (ctx.painter.clip_rect(), to_screen(ctx))));
        self.knot.paint(ctx.painter, to_screen(ctx), self.at);
        Vec::new()
    }

    fn update(&mut self, props: &NodeProps<Knot>) {
        (self.at, self.knot.is_current) = (props.location(), props.payload.is_current);
    }

    fn is_inside(&self, _: Pos2) -> bool {
        false
    }
}

impl From<EdgeProps<Self>> for Branch {
    fn from(props: EdgeProps<Self>) -> Self {
        props.payload
    }
}

impl DisplayEdge<Knot, Self, Directed, DefaultIx, KnotShape> for Branch {
    fn shapes(&mut self, from: &TreeNode, to: &TreeNode, ctx: &DrawContext<'_>) -> Vec<Shape> {
        self.paint(ctx.painter, to_screen(ctx), from, to);
        Vec::new()
    }

    fn update(&mut self, _: &EdgeProps<Self>) {}

    fn is_inside(&self, _: &TreeNode, _: &TreeNode, _: Pos2) -> bool {
        false
    }

    fn extra_bounds(&self, _: &TreeNode, _: &TreeNode) -> Option<(Pos2, Pos2)> {
        self.room.map(|room| (room.min, room.max))
    }
}

/// The layout that leaves nodes where they were put.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Given;

impl LayoutState for Given {}

impl Layout<Self> for Given {
    fn from_state(state: Self) -> impl Layout<Self> {
        state
    }

    fn next<N: Clone, E: Clone, Ty: EdgeType, Ix: IndexType, Dn, De>(
        &mut self,
        _: &mut Graph<N, E, Ty, Ix, Dn, De>,
        _: &Ui,
    ) where
        Dn: DisplayNode<N, E, Ty, Ix>,
        De: DisplayEdge<N, E, Ty, Ix, Dn>,
    {
    }

    fn state(&self) -> Self {
        Self
    }
}
