//! Makes an exercise of the active document, which becomes its reference answer.

use deltapad_engine::document::{Exercise, Restriction};
use deltapad_engine::{Document, Kind};
use egui::{Context, DragValue, TextEdit, Ui};

use crate::window::App;
use crate::window::look::{Palette, widgets};
use crate::window::tab::Tab;
use crate::window::toasts;

const KINDS: [Kind; 7] =
    [Kind::Finite, Kind::Regex, Kind::Grammar, Kind::Pushdown, Kind::Turing, Kind::Mealy, Kind::Moore];

pub struct SetExercise {
    reference: Document,
    kind: Kind,
    exercise: Exercise,
    /// The limits that the reference itself breaks, for the exercise that they were found for.
    broken: Option<(Exercise, Vec<String>)>,
    wants_focus: bool,
}

impl SetExercise {
    /// An answer to an exercise starts with that exercise's statement and limits.
    pub fn new(reference: &Document) -> Self {
        let exercise = reference.exercise().cloned().unwrap_or_default();
        Self { reference: reference.clone(), kind: reference.kind(), exercise, broken: None, wants_focus: true }
    }

    pub fn show(&mut self, ctx: &Context, app: &mut App) -> bool {
        super::modal(ctx, "Make an exercise", 560.0, |ui| {
            widgets::muted(
                ui,
                "This document becomes the reference answer. The file holds it, so a student who looks can read it.",
            );
            let statement =
                TextEdit::multiline(&mut self.exercise.statement).hint_text("The statement").margin(8).desired_rows(4);
            let field = egui::ScrollArea::vertical()
                .max_height(160.0)
                .show(ui, |ui| ui.add(statement.desired_width(f32::INFINITY)))
                .inner;
            widgets::name(&field, "Statement");
            if super::is_in_front(ui) && std::mem::take(&mut self.wants_focus) {
                field.request_focus();
            }
            self.show_limits(ui);
            super::buttons(ui, |ui| {
                let make = ui
                    .add_enabled_ui(!self.exercise.statement.trim().is_empty(), |ui| widgets::primary(ui, "Make it"))
                    .inner;
                if !make.on_disabled_hover_text("Write the statement first").clicked() {
                    return !ui.button("Cancel").clicked();
                }
                let made = self.exercise.clone().set(&self.reference, self.kind);
                let title = app.workspace.unused_title(&format!("{} exercise", app.workspace.active().title));
                made.map(|document| {
                    app.workspace.add(Tab::unsaved(title, document));
                    toasts::info(ctx, "Save this tab, and hand the file out.");
                })
                .map_err(|error| toasts::error(ctx, toasts::sentence(&error.to_string())))
                .is_err()
            })
        })
    }

    fn show_limits(&mut self, ui: &mut Ui) {
        let (exercise, own) = (&mut self.exercise, self.reference.kind());
        ui.horizontal(|ui| {
            ui.label("The answer is a");
            let kinds = KINDS.into_iter().filter(|kind| kind.has_output() == own.has_output());
            self.kind = widgets::picker(
                ui,
                "Kind of answer",
                self.kind,
                &Vec::from_iter(kinds.map(|kind| (kind, kind.noun()))),
            )
            .unwrap_or(self.kind);
        });
        let forms = Restriction::ALL.iter().copied().filter(|form| form.suits(self.kind));
        let is_ticked = |form: &Restriction| {
            let mut is_on = exercise.restrictions.contains(form);
            ui.checkbox(&mut is_on, format!("It {}", form.wording()));
            is_on
        };
        exercise.restrictions = forms.filter(is_ticked).collect();
        let (mut is_limited, mut most) =
            (exercise.max_states.is_some(), exercise.max_states.unwrap_or(self.reference.states().len().max(1)));
        if self.kind.is_machine() {
            ui.horizontal(|ui| {
                ui.checkbox(&mut is_limited, "It must have at most");
                widgets::name(
                    &ui.add_enabled(is_limited, DragValue::new(&mut most).speed(0.1).range(1..=10_000)),
                    "Most states",
                );
                ui.label("states");
            });
        }
        exercise.max_states = Some(most).filter(|_| is_limited && self.kind.is_machine());
        exercise.checks_output &= [own, self.kind] == [Kind::Turing; 2];
        if [own, self.kind] == [Kind::Turing; 2] {
            ui.checkbox(&mut exercise.checks_output, "It must leave the same output on the tape");
        }
        self.broken.take_if(|known| known.0 != *exercise);
        let broken =
            || exercise.limits(&self.reference).into_iter().filter(|limit| !limit.1).map(|limit| limit.0).collect();
        if let Some(limit) =
            self.broken.get_or_insert_with(|| (exercise.clone(), broken())).1.first().filter(|_| own == self.kind)
        {
            ui.colored_label(
                Palette::of(ui.ctx()).warning,
                format!("Your own answer breaks “{limit}”. Make sure that some answer keeps it."),
            );
        }
    }
}
