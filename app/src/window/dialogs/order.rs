//! Choosing the order in which states are eliminated, by clicking them.

use deltapad_engine::StateId;
use deltapad_engine::diagram::Item;
use deltapad_engine::text::Text;
use egui::{Align2, Context, Sense, Ui, vec2};

use crate::window::App;
use crate::window::canvas::paint::{self, Stress};
use crate::window::canvas::view::View;
use crate::window::commands::Command;
use crate::window::look::{Palette, theme, widgets};
use crate::window::tab::Tab;

/// States past these are chosen in the picture only.
const MOST_LISTED: usize = 30;

#[derive(Default)]
pub struct Order(Vec<StateId>);

impl Order {
    fn toggle(&mut self, state: StateId) {
        match self.0.iter().position(|&chosen| chosen == state) {
            Some(at) => _ = self.0.remove(at),
            None => self.0.push(state),
        }
    }

    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        super::modal(ctx, "Order of elimination", 760.0, |ui| {
            let (tab, palette) = (app.workspace.active(), Palette::of(ctx));
            widgets::muted(
                ui,
                "Click the states in the order in which they should go. The rest follow in whatever order keeps the expression short.",
            );
            self.show_picture(ui, tab);
            let states = tab.document().states();
            ui.horizontal_wrapped(|ui| {
                for (state, id) in states.iter().zip((0..MOST_LISTED).map(StateId::new)) {
                    let color = if self.0.contains(&id) { palette.accent } else { palette.muted };
                    if widgets::chip(ui, &Text::name(&state.name), color, &format!("Eliminate {}", state.name))
                        .clicked()
                    {
                        self.toggle(id);
                    }
                }
            });
            let (source, order) = (tab.id, self.0.iter().map(|state| states[state.index()].name.to_string()).collect());
            super::buttons(ui, |ui| {
                let is_confirmed = super::confirm(ui, "Eliminate");
                if let Some(Command::Convert { operation, method }) =
                    Command::conversion("to-regex").filter(|_| is_confirmed)
                {
                    app.convert(ctx, operation, method, &[source], order);
                }
                !is_confirmed && !ui.button("Cancel").clicked()
            })
        })
    }

    fn show_picture(&mut self, ui: &mut Ui, tab: &Tab) {
        let (palette, scene) = (Palette::of(ui.ctx()), &tab.canvas.scene);
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), super::room(ui.ctx(), 440.0) - 90.0), Sense::CLICK);
        let view = View::fitted(rect, scene.bounds());
        let pointed = response.hover_pos().and_then(|at| scene.item_at(view.world(at), 0.0)).and_then(Item::state);
        pointed.filter(|_| response.clicked()).into_iter().for_each(|state| self.toggle(state));
        ui.painter().rect_filled(rect, 8.0, palette.panel);
        paint::fitted(ui.painter(), rect, scene, |item| Stress {
            hovered: pointed.map(Item::State) == Some(item),
            lit: item.state().filter(|state| self.0.contains(state)).map(|_| palette.accent),
            ..Stress::default()
        });
        for (number, state) in (1..).zip(self.0.iter().filter_map(|&state| scene.state(state))) {
            let at = view.screen(state.center) + vec2(0.75, -0.75) * view.scaled(state.radius);
            ui.painter().circle_filled(at, 10.0, palette.accent);
            ui.painter().text(
                at,
                Align2::CENTER_CENTER,
                format!("{number}"),
                theme::strong(theme::SMALL_SIZE),
                palette.on_accent,
            );
        }
    }
}
