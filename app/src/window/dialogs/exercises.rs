//! The list of the exercises that are built in.

use egui::{Context, RichText, ScrollArea};

use crate::window::commands::Command;
use crate::window::exercises::EXERCISES;
use crate::window::look::{theme, widgets};

pub fn show(ctx: &Context) -> bool {
    super::modal(ctx, "Exercises", 900.0, |ui| {
        let (height, mut chosen) = (super::room(ctx, 560.0), None);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            for group in Vec::from_iter(EXERCISES.iter().enumerate()).chunk_by(|a, b| a.1.topic == b.1.topic) {
                ui.label(RichText::new(group[0].1.topic).font(theme::strong(theme::BODY_SIZE)));
                ui.columns(3, |columns| {
                    for (place, (at, exercise)) in group.iter().enumerate() {
                        columns[place % 3].spacing_mut().item_spacing.y = 0.0;
                        let row = widgets::choice(&mut columns[place % 3], exercise.title, "", false);
                        row.gained_focus().then(|| row.scroll_to_me(None));
                        chosen = chosen.or(row.clicked().then_some(*at));
                    }
                });
            }
        });
        chosen.map(|at| Command::OpenExercise(at).send(ctx)).is_none()
    })
}
