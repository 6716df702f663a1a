//! The pictures of a step: the source with the states concerned lit, and the result growing beside it.

use std::collections::BTreeSet;

use deltapad_engine::StateId;
use deltapad_engine::diagram::Item;
use deltapad_engine::operation::Solution;
use deltapad_engine::steps::{Section, Step};
use egui::{Align2, FontId, Rect, Stroke, Ui, vec2};

use crate::window::canvas::paint::{self, Stress};
use crate::window::look::{Palette, theme};

/// While the step is `asked`, they show what is known before it, with the states of the question lit.
pub fn pictures(ui: &mut Ui, solution: &Solution, section: &Section, step: usize, asked: Option<&[StateId]>) {
    let (palette, (_, room)) = (Palette::of(ui.ctx()), ui.allocate_space(ui.available_size()));
    let nothing = Step::default();
    let (now, done) = if asked.is_some() {
        (&nothing, &section.steps[..step])
    } else {
        (&section.steps[step], &section.steps[..=step])
    };
    let is_last = done.len() == section.steps.len();
    let changing = done.iter().rev().find_map(|step| step.sketch);
    let result = match asked {
        Some(_) => section.result.filter(|_| changing.is_none()),
        None if is_last => section.result.or(changing),
        None => changing.or(section.result),
    };
    // A machine that changes is shown before and after the step.
    let before = done[..step]
        .iter()
        .rev()
        .find_map(|step| step.sketch)
        .filter(|&before| Some(before) != result)
        .or(section.source);
    let shows_trees = result
        .map(|result| &solution.scenes[result])
        .is_some_and(|scene| scene.states.iter().any(|state| state.bare) && !scene.edges.is_empty());
    let rooms = if before.is_some() && result.is_some() {
        room.split_left_right_at_fraction(if shows_trees { 0.3 } else { 0.5 })
    } else {
        (room, room)
    };
    let title = |rect: Rect, text: &str| {
        ui.painter().text(
            rect.min + vec2(14.0, 10.0),
            Align2::LEFT_TOP,
            text,
            FontId::proportional(theme::SMALL_SIZE),
            palette.muted,
        );
    };
    let lit_if = |is_lit: bool| Stress { lit: is_lit.then_some(palette.accent), ..Stress::default() };
    if let Some(source) = before {
        title(rooms.0, if result.is_some() && !shows_trees { "From" } else { "" });
        paint::explorable(ui, ui.id().with("from"), rooms.0, &solution.scenes[source], |item| {
            lit_if(item.state().is_some_and(|state| asked.unwrap_or(&now.lit).contains(&state)))
        });
    }
    let Some(result) = result else { return };
    let gather = |part: fn(&Step) -> &Vec<StateId>| done.iter().flat_map(part).copied().collect::<BTreeSet<_>>();
    let finished = gather(|step| &step.finished);
    let mut found = &gather(|step| &step.found) | &finished;
    let scene = &solution.scenes[result];
    found.extend(scene.edges.iter().filter(|edge| finished.contains(&edge.id.from)).map(|edge| edge.id.to));
    let is_whole = is_last || Some(result) == changing;
    title(rooms.1, if shows_trees { "Parse trees" } else { "To" });
    ui.painter().vline(rooms.1.left(), room.y_range(), Stroke::new(1.0, palette.border));
    paint::explorable(ui, ui.id().with("to"), rooms.1, scene, |item| match item {
        Item::State(state) => {
            Stress { hidden: !is_whole && !found.contains(&state), ..lit_if(now.finished.contains(&state)) }
        }
        Item::Edge(edge) => {
            Stress { hidden: !is_whole && !finished.contains(&edge.from), ..lit_if(now.finished.contains(&edge.from)) }
        }
        _ => Stress::default(),
    });
}
