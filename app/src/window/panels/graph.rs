//! Named nodes and labelled branches that run from left to right, in an egui_graphs view that pans and zooms.
//!
//! That view repaints without pause, so it runs only while the pointer works on it. In between, the same nodes are
//! painted where it left them.

use deltapad_engine::diagram::{Point, TextBlock};
use deltapad_engine::run::Fate;
use deltapad_engine::text::Text;
use egui::emath::TSTransform;
use egui::{
    Align2, Color32, FontId, Id, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, WidgetType, pos2,
    vec2,
};
use egui_graphs::{
    DisplayEdge, DisplayNode, DrawContext, EdgeProps, Graph, GraphView, Layout, LayoutState, Node, NodeProps,
    SettingsInteraction, SettingsNavigation,
};
use petgraph::stable_graph::{DefaultIx, IndexType};
use petgraph::{Directed, EdgeType};
use serde::{Deserialize, Serialize};

use crate::window::canvas::paint::Brush;
use crate::window::canvas::view::View;
use crate::window::look::Palette;

/// From one node to the one below it.
pub const ROW: f32 = 44.0;
const NODE_HEIGHT: f32 = 30.0;

pub type KnotGraph = Graph<Knot, Branch, Directed, DefaultIx, KnotShape, Branch>;

#[derive(Clone, Default)]
pub struct Knot {
    pub name: TextBlock,
    /// How a branch of a computation ends here.
    pub fate: Option<Fate>,
    /// What it stands for, to whoever made it.
    pub tag: usize,
    pub is_ringed: bool,
    pub is_on_path: bool,
    pub is_current: bool,
}

#[derive(Clone)]
pub struct KnotShape {
    knot: Knot,
    at: Pos2,
}

#[derive(Clone, Default)]
pub struct Branch {
    label: TextBlock,
    /// Whether several end in one node, so that the label stands at the start.
    joins: bool,
    /// Set on a blank loop: the room to fit, which keeps a small graph from being blown up.
    room: Option<Rect>,
}

/// Has `graph` fitted as if it took `room`, and no less than `view`.
pub fn keep_room(graph: &mut KnotGraph, room: Rect, view: Vec2) {
    let (first, room) = (
        graph.nodes_iter().next().map(|(first, _)| first),
        Some(Rect::from_center_size(room.center(), room.size().max(view))),
    );
    first.into_iter().for_each(|first| _ = graph.add_edge(first, first, Branch { room, ..Branch::default() }));
}

/// Under this key stands where the view in `rect` left its graph on the screen.
fn transform_id(rect: Rect) -> Id {
    Id::new(("graph", rect.min.x as i32, rect.min.y as i32))
}

/// Fills `ui`, and returns the tag of a node that was clicked. `summary` is for screen readers.
pub fn show(ui: &mut Ui, graph: &mut KnotGraph, is_new: bool, summary: &str) -> Option<usize> {
    let rect = ui.clip_rect();
    let is_stirred =
        ui.input(|input| input.pointer.is_moving() || input.pointer.any_down() || input.zoom_delta() != 1.0);
    let resting =
        ui.data(|data| data.get_temp::<(Rect, TSTransform)>(transform_id(rect))).filter(|last| last.0 == rect);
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
    ui.interact(rect, ui.id().with("summary"), Sense::hover())
        .widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, summary));
    let click = ui
        .input(|input| input.pointer.interact_pos().filter(|_| input.pointer.primary_clicked()))
        .filter(|_| ui.rect_contains_pointer(rect))?;
    let place = resting?.1.inverse() * click;
    graph
        .nodes_iter()
        .find(|(_, node)| node.payload().rect(node.location()).contains(place))
        .map(|(_, node)| node.payload().tag)
}

pub fn width_of(name: &TextBlock) -> f32 {
    (name.size.width as f32 + 14.0).max(NODE_HEIGHT)
}

fn text(painter: &Painter, to_screen: TSTransform, block: &TextBlock, at: Pos2, color: Color32) {
    let mut view = View::default();
    (view.rect, view.zoom) = (Rect::from_pos(to_screen * at), to_screen.scaling.into());
    Brush::new(painter, &view).text(block, Point::ZERO, color);
}

impl Knot {
    fn rect(&self, at: Pos2) -> Rect {
        Rect::from_center_size(at, vec2(width_of(&self.name), NODE_HEIGHT))
    }

    fn paint(&self, painter: &Painter, to_screen: TSTransform, at: Pos2) {
        let (palette, zoom) = (Palette::of(painter.ctx()), to_screen.scaling);
        let rect = to_screen * self.rect(at);
        let color = if self.is_on_path { palette.good } else { palette.muted };
        let fill = if self.is_current { palette.surface.lerp_to_gamma(palette.accent, 0.22) } else { palette.surface };
        let rim = Stroke::new(zoom * if self.is_on_path { 2.0 } else { 1.1 }, color);
        painter.rect(rect, rect.height() / 2.0, fill, rim, egui::StrokeKind::Inside);
        self.is_ringed
            .then(|| painter.rect_stroke(rect.shrink(3.0 * zoom), rect.height() / 2.0, rim, egui::StrokeKind::Inside));
        text(painter, to_screen, &self.name, at, palette.text);
        let (mark, color) = match self.fate {
            Some(Fate::Accepts) => ("✓", palette.good),
            Some(Fate::Dies) => ("✗", palette.bad),
            Some(Fate::Repeats) => ("=", palette.muted),
            Some(Fate::Cut) => ("…", palette.muted),
            _ => return,
        };
        let font = FontId::proportional((14.0 * zoom).round().clamp(4.0, 80.0));
        painter.text(rect.right_center() + vec2(4.0 * zoom, 0.0), Align2::LEFT_CENTER, mark, font, color);
    }
}

type KnotNode = Node<Knot, Branch, Directed, DefaultIx, KnotShape>;

impl Branch {
    pub fn new(label: &Text, joins: bool) -> Self {
        Self { label: TextBlock::centered(vec![label.clone()], 15.0), joins, room: None }
    }

    fn paint(&self, painter: &Painter, to_screen: TSTransform, from: &KnotNode, to: &KnotNode) {
        if self.room.is_some() {
            return;
        }
        let palette = Palette::of(painter.ctx());
        let (width, color) = if to.payload().is_on_path { (2.0, palette.good) } else { (1.1, palette.muted) };
        let start = from.location() + vec2(width_of(&from.payload().name) / 2.0, 0.0);
        let end = to.location() - vec2(width_of(&to.payload().name) / 2.0, 0.0);
        // Branches that join are the mirror image of those that fork.
        let (start, end, way) = if self.joins { (end, start, -1.0) } else { (start, end, 1.0) };
        let fork = start.x + 16.0 * way;
        let points = [start, pos2(fork, start.y), pos2(start.x + 4.0 * way, end.y), pos2(fork + 12.0 * way, end.y)]
            .map(|point| to_screen * point);
        let stroke = Stroke::new(width * to_screen.scaling, color);
        painter.add(egui::epaint::CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke));
        painter.line_segment([points[3], to_screen * end], stroke);
        text(
            painter,
            to_screen,
            &self.label,
            end - vec2(way * (8.0 + self.label.size.width as f32 / 2.0), 10.0),
            palette.text,
        );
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
        ctx.ctx.data_mut(|data| {
            data.insert_temp(transform_id(ctx.painter.clip_rect()), (ctx.painter.clip_rect(), to_screen(ctx)))
        });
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
    fn shapes(&mut self, from: &KnotNode, to: &KnotNode, ctx: &DrawContext<'_>) -> Vec<Shape> {
        self.paint(ctx.painter, to_screen(ctx), from, to);
        Vec::new()
    }

    fn update(&mut self, _: &EdgeProps<Self>) {}

    fn is_inside(&self, _: &KnotNode, _: &KnotNode, _: Pos2) -> bool {
        false
    }

    fn extra_bounds(&self, _: &KnotNode, _: &KnotNode) -> Option<(Pos2, Pos2)> {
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
