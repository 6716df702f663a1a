//! Tells screen readers what is on the canvas: each state, edge and note in view is a named node.

use deltapad_engine::diagram::Item;
use deltapad_engine::{Document, StateId};
use egui::accesskit::Role;
use egui::{Response, Sense, Ui};

use super::Surface;

/// More nodes than this would slow every frame down. What is selected is always among them.
const MOST_NODES: usize = 500;

/// The name of an item, and what else there is to say of it.
fn describe(document: &Document, item: Item) -> (String, String) {
    let name = |state: StateId| &document.states()[state.index()].name;
    match item {
        Item::State(id) => {
            let state = &document.states()[id.index()];
            let traits = [(document.start() == Some(id), "start"), (state.accepting, "accepting")];
            let traits = traits.into_iter().filter(|(has, _)| *has).map(|(_, word)| word.to_owned());
            let traits: Vec<String> = traits.chain(state.output.map(|output| format!("output {output}"))).collect();
            (format!("State {}", state.name), traits.join(", "))
        }
        Item::Edge(edge) => (format!("Edge from {} to {}", name(edge.from), name(edge.to)), document.spelling(item)),
        _ => (format!("Note: {}", document.spelling(item)), String::new()),
    }
}

impl Surface<'_> {
    pub(super) fn describe_items(&self, ui: &Ui, response: &Response) {
        let (ctx, canvas, document) = (ui.ctx(), &*self.canvas, self.history.document());
        let is_heard = ctx.accesskit_node_builder(response.id, |node| {
            node.set_role(Role::Canvas);
            node.set_label("Canvas");
        });
        if is_heard.is_none() {
            return;
        }
        let room = |item: Item| Some(canvas.view.screen_rect(canvas.scene.rect_of(item)?));
        let current = canvas.only_selected();
        let in_view = canvas
            .scene
            .items()
            .into_iter()
            .filter(|&item| room(item).is_some_and(|room| room.intersects(canvas.view.rect)));
        let others = in_view.filter(|&item| Some(item) != current).take(MOST_NODES);
        for item in others.chain(current).filter(|&item| document.has(item)) {
            let Some(room) = room(item) else { continue };
            let id = ui.interact(room, response.id.with(item), Sense::hover()).id;
            let (name, description) = describe(document, item);
            ctx.accesskit_node_builder(id, |node| {
                node.set_role(Role::GraphicsObject);
                node.set_label(name);
                node.set_description(description);
                node.set_selected(canvas.selection.contains(&item));
                let (min, max) = (room.min, room.max);
                node.set_bounds(egui::accesskit::Rect::new(min.x.into(), min.y.into(), max.x.into(), max.y.into()));
            });
            if current == Some(item) {
                ctx.accesskit_node_builder(response.id, |node| node.set_active_descendant(id.accesskit_id()));
            }
        }
    }
}
