//! The stage of a machine that is too large to draw: a table of its states to search, and the neighbours of one.

use deltapad_engine::diagram::{Item, TextBlock};
use deltapad_engine::document::Neighbourhood;
use deltapad_engine::text::{Style, Text, counted, grouped};
use deltapad_engine::{Document, StateId};
use egui::{Align2, Rect, Sense, Stroke, Ui, UiBuilder, Vec2, WidgetInfo, WidgetType, pos2, vec2};

use super::graph::{self, Branch, Knot, KnotGraph, ROW, width_of};
use crate::window::canvas::Turn;
use crate::window::commands::Command;
use crate::window::job::Latest;
use crate::window::look::grid::{self, Grid};
use crate::window::look::{Icon, Palette, widgets};
use crate::window::tab::Tab;

/// Rows to a page. Scrolling through millions would lose its precision.
const PAGE: usize = 1000;
/// On each side.
const MOST_NEIGHBOURS: usize = 12;

#[derive(Default)]
pub struct Overview {
    query: String,
    only_accepting: bool,
    found: Latest<(u64, String, bool), Vec<StateId>>,
    page: usize,
    chosen: Option<StateId>,
    /// Whether the table has yet to turn to the chosen state.
    seeks: bool,
    /// The state that the run was last seen in.
    running: Option<StateId>,
    neighbours: Latest<(u64, StateId), Neighbourhood>,
    graph: Option<((u64, StateId), Vec2, KnotGraph)>,
}

/// The states whose names hold `query`, an exact match first.
fn search(document: &Document, query: &str, only_accepting: bool) -> Vec<StateId> {
    let states = document
        .states()
        .iter()
        .enumerate()
        .filter(|(_, state)| state.name.contains(query) && (state.accepting || !only_accepting));
    let mut found: Vec<StateId> = states.map(|(at, _)| StateId::new(at)).collect();
    found.sort_by_key(|state| document.states()[state.index()].name != query);
    found
}

fn build(document: &Document, chosen: StateId, neighbours: &Neighbourhood, view: Vec2) -> KnotGraph {
    let knot = |id: StateId| {
        let state = &document.states()[id.index()];
        let name = TextBlock::centered(vec![Text::name(&state.name)], 17.0);
        Knot { name, tag: id.index(), is_ringed: state.accepting, is_current: id == chosen, ..Knot::default() }
    };
    let mut graph = KnotGraph::new();
    let (middle, mut room) = (graph.add_node_with_location(knot(chosen), pos2(0.0, 0.0)), Rect::ZERO);
    for (side, listed) in [(-1.0, &neighbours.sources), (1.0, &neighbours.targets)] {
        let reach = |(state, label): &(StateId, Text)| {
            width_of(&knot(*state).name) / 2.0 + width_of(&TextBlock::centered(vec![label.clone()], 15.0))
        };
        let across = width_of(&knot(chosen).name) / 2.0 + listed.iter().map(reach).fold(0.0, f32::max) + 44.0;
        for (row, (state, label)) in listed.iter().enumerate() {
            let (place, own) =
                (pos2(side * across, (row as f32 - (listed.len() - 1) as f32 / 2.0) * ROW), knot(*state));
            room |= Rect::from_center_size(place, vec2(width_of(&own.name) + 24.0, ROW + 16.0));
            let node = graph.add_node_with_location(own, place);
            let (from, to) = if side < 0.0 { (node, middle) } else { (middle, node) };
            graph.add_edge(from, to, Branch::new(label, side < 0.0));
        }
    }
    graph::keep_room(&mut graph, room, view);
    graph
}

impl Tab {
    /// Returns whether a button was pressed on it.
    pub(super) fn show_overview(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        turn: &Turn<'_>,
        tools: impl FnOnce(&mut Ui),
    ) -> bool {
        let (palette, document) = (Palette::of(ui.ctx()), self.history.document());
        ui.painter().rect_filled(rect, 0.0, palette.canvas);
        let ui = &mut ui.new_child(UiBuilder::new().id(turn.id.with("ui")).max_rect(rect.shrink(12.0)));
        ui.set_clip_rect(rect);
        ui.horizontal_wrapped(|ui| {
            widgets::pill(ui, None, &self.analysis.review.class.to_string(), palette.accent, Sense::hover());
            tools(ui);
            widgets::muted(
                ui,
                format!("{} are too many to draw, or to edit.", counted(document.states().len(), "state")),
            );
            if document.states().len() <= Document::MAX_STATES_DRAWN && widgets::link(ui, "Draw it anyway").clicked() {
                Command::DrawAnyway.send(ui.ctx());
            }
        });
        let overview = &mut self.overview;
        let running = turn.highlight.keys().find_map(|item| item.state());
        if std::mem::replace(&mut overview.running, running) != running && running.is_some() {
            (overview.chosen, overview.seeks) = (running, true);
        }
        let chosen = overview
            .chosen
            .or(document.start())
            .filter(|&state| document.has(Item::State(state)))
            .unwrap_or(StateId::new(0));
        let (left, right) = ui.available_rect_before_wrap().split_left_right_at_fraction(0.5);
        ui.painter().vline(right.left() + 6.0, right.y_range(), Stroke::new(1.0, palette.border));
        self.show_found(&mut ui.new_child(UiBuilder::new().max_rect(left.with_max_x(left.right() - 4.0))), chosen);
        self.show_neighbours(
            &mut ui.new_child(UiBuilder::new().max_rect(right.with_min_x(right.left() + 18.0))),
            chosen,
        );
        turn.takes_input && ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed())
    }

    fn show_found(&mut self, ui: &mut Ui, chosen: StateId) {
        let (palette, document, overview, table) =
            (Palette::of(ui.ctx()), self.history.document(), &mut self.overview, &self.analysis.table);
        let search_row = ui.horizontal(|ui| {
            let field = widgets::field(
                ui,
                ui.id().with("query"),
                "Find a state",
                &mut overview.query,
                "Find a state",
                (ui.available_width() - 110.0).clamp(80.0, 220.0),
            );
            (!document.kind().has_output()).then(|| ui.checkbox(&mut overview.only_accepting, "Accepting"));
            widgets::entered(&field)
        });
        let key = (self.analysis.stamp, overview.query.trim().to_owned(), overview.only_accepting);
        overview.page *= usize::from(overview.found.key() == Some(&key));
        overview.found.update(ui.ctx(), key.clone(), || {
            let document = document.clone();
            move |_| Ok(search(&document, &key.1, key.2))
        });
        let Some(Ok(found)) = overview.found.get() else { return };
        overview.chosen = found.first().copied().filter(|_| search_row.inner).or(overview.chosen);
        let sought =
            std::mem::take(&mut overview.seeks).then(|| found.iter().position(|&state| state == chosen)).flatten();
        overview.page = sought.map_or(overview.page, |at| at / PAGE);
        let rows = found.chunks(PAGE).nth(overview.page).unwrap_or_default();
        ui.horizontal(|ui| {
            let (first, turns) = (overview.page * PAGE, |ui: &mut Ui, is_on, icon, name| {
                ui.add_enabled_ui(is_on, |ui| widgets::icon_button(ui, icon, name)).inner.clicked()
            });
            overview.page -= usize::from(turns(ui, first > 0, Icon::Back, "Earlier states"));
            overview.page += usize::from(turns(ui, first + PAGE < found.len(), Icon::Forward, "Later states"));
            widgets::muted(
                ui,
                if rows.is_empty() {
                    "No state matches.".to_owned()
                } else {
                    format!("{} to {} of {}", grouped(first + 1), grouped(first + rows.len()), grouped(found.len()))
                },
            );
        });
        let title = |id: StateId| {
            let state = &document.states()[id.index()];
            let marks = [(document.start() == Some(id), "→"), (state.accepting, "*")]
                .map(|(has, mark)| if has { mark } else { "" });
            Text::name(&format!(
                "{}{}{}",
                marks.concat(),
                state.name,
                state.output.map(|output| format!("/{output}")).unwrap_or_default()
            ))
        };
        let header: Vec<Text> = std::iter::once(Text::styled("δ", Style::Math))
            .chain(table.columns().iter().map(|column| column.title()))
            .collect();
        let width = grid::width_for(ui, rows.iter().rev().take(8).copied().map(title), 200.0) + 16.0;
        let grid = Grid {
            id: "states",
            header: &header,
            widths: vec![width; header.len()],
            rows: rows.len(),
            max_height: ui.available_height(),
            reveal: sought.map(|at| at % PAGE),
        };
        grid.show(ui, |ui, row, column, rect| {
            let (state, response) = (rows[row], ui.interact(rect, ui.id().with((row, column)), Sense::CLICK));
            let text = column
                .checked_sub(1)
                .map_or_else(|| title(state), |column| table.text(state, &table.columns()[column]));
            widgets::backdrop(ui, &response, state == chosen);
            grid::text(ui, rect, &text, Align2::CENTER_CENTER, palette.text);
            response.widget_info(|| {
                WidgetInfo::labeled(
                    WidgetType::Button,
                    true,
                    if column == 0 { format!("Row of {text}") } else { text.to_string() },
                )
            });
            overview.chosen = response.clicked().then_some(state).or(overview.chosen);
        });
    }

    fn show_neighbours(&mut self, ui: &mut Ui, chosen: StateId) {
        let (document, overview, key) = (self.history.document(), &mut self.overview, (self.analysis.stamp, chosen));
        overview.neighbours.update(ui.ctx(), key, || {
            let document = document.clone();
            move |_| Ok(document.neighbourhood(chosen, MOST_NEIGHBOURS))
        });
        let Some(Ok(neighbours)) = overview.neighbours.get() else { return };
        let ([ins, outs], name) = (neighbours.counts, &document.states()[chosen.index()].name);
        let summary = format!("{name} is entered from {}, and moves to {}", counted(ins, "state"), grouped(outs));
        let cut = if ins.max(outs) > MOST_NEIGHBOURS {
            format!(" The first {MOST_NEIGHBOURS} are shown.")
        } else {
            String::new()
        };
        widgets::muted(ui, format!("{summary}.{cut} Click one to go there."));
        let room = ui.available_rect_before_wrap();
        let inner = &mut ui.new_child(UiBuilder::new().max_rect(room));
        inner.set_clip_rect(room);
        let kept = overview.graph.take().filter(|(old, size, _)| (*old, *size) == (key, room.size()));
        let is_new = kept.is_none();
        let graph = &mut overview
            .graph
            .insert(kept.unwrap_or_else(|| (key, room.size(), build(document, chosen, neighbours, room.size()))))
            .2;
        if let Some(state) = graph::show(inner, graph, is_new, "Neighbourhood") {
            (overview.chosen, overview.seeks) = (Some(StateId::new(state)), true);
        }
    }
}
