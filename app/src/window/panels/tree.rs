//! The computation tree of an NFA or a pushdown automaton, in an egui_graphs view that pans and zooms.

use deltapad_engine::Document;
use deltapad_engine::diagram::TextBlock;
use deltapad_engine::run::{Fate, Tree};
use egui::{Rect, Ui, UiBuilder, Vec2, pos2, vec2};

use super::graph::{self, Branch, Knot, KnotGraph, ROW, width_of};
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, widgets};
use crate::window::toasts;

/// The length of a branch between two nodes.
const BRANCH: f32 = 52.0;
const LEGEND: &str = "✓ accepts    ✗ dies    = goes on at its twin    … too large to follow";

#[derive(Default)]
pub struct TreeView {
    tree: Latest<(u64, String), Tree>,
    /// With the key and the size of the view that it was made for.
    graph: Option<((u64, String), Vec2, KnotGraph)>,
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

fn show_graph(ui: &mut Ui, graph: &mut KnotGraph, position: usize, is_new: bool) {
    for node in graph.g_mut().node_weights_mut() {
        node.payload_mut().is_current = node.payload().tag == position;
    }
    let leaves = |fate: Fate| graph.nodes_iter().filter(|(_, node)| node.payload().fate == Some(fate)).count();
    let summary = format!("Tree: {} accepting and {} dying branches", leaves(Fate::Accepts), leaves(Fate::Dies));
    graph::show(ui, graph, is_new, &summary);
}

/// Leaves get a row each, and nodes that have read the same symbols start in the same column.
fn build(tree: &Tree, view: Vec2) -> KnotGraph {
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
    let (mut graph, mut room, mut ids) = (KnotGraph::new(), Rect::NOTHING, Vec::new());
    for (at, (node, name)) in nodes.iter().zip(names).enumerate() {
        let x = (widths[..node.read].iter().sum::<usize>() + silent_steps[at]) as f32 * column;
        let place = pos2(x, (top[at] + rows[at] / 2.0) * ROW);
        room |= Rect::from_center_size(place, vec2(column + 30.0, ROW + 16.0));
        let knot =
            Knot { name, fate: Some(node.fate), tag: node.read, is_on_path: node.on_accepting_path, ..Knot::default() };
        ids.push(graph.add_node_with_location(knot, place));
        if let Some((parent, read)) = &node.parent {
            graph.add_edge(ids[*parent], ids[at], Branch::new(read, false));
        }
    }
    graph::keep_room(&mut graph, room, view);
    graph
}
