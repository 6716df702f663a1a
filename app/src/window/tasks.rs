//! Jobs that the user has asked for. One that takes a while shows its progress, and can be cancelled.

use std::time::Duration;

use deltapad_engine::text::counted;
use deltapad_engine::{Budget, Result};
use egui::{Align2, Area, Context, Id, Order, RichText, vec2};

use super::job::Job;
use super::look::{theme, widgets};
use super::{App, toasts};

/// In seconds. Quicker tasks show nothing.
const DELAY: f64 = 0.15;

/// What a task does to the window when its work is done.
pub type Finish = Box<dyn FnOnce(&mut App, &Context) + Send>;

pub fn finish(then: impl FnOnce(&mut App, &Context) + Send + 'static) -> Result<Finish> {
    Ok(Box::new(then))
}

struct Task {
    title: String,
    started: f64,
    job: Job<Finish>,
}

#[derive(Default)]
pub struct Tasks(Vec<Task>);

impl Tasks {
    pub fn start(&mut self, ctx: &Context, title: &str, work: impl FnOnce(&Budget) -> Result<Finish> + Send + 'static) {
        self.0.push(Task {
            title: title.to_owned(),
            started: ctx.input(|input| input.time),
            job: Job::start(ctx, work),
        });
    }

    pub fn is_busy(&self) -> bool {
        !self.0.is_empty()
    }

    /// Removes the tasks that have ended, reports those that failed, and returns what the others leave to do.
    pub fn collect(&mut self, ctx: &Context) -> Vec<Finish> {
        let mut finished = Vec::new();
        self.0.retain_mut(|task| {
            match task.job.poll() {
                None => return true,
                Some(Ok(finish)) => finished.push(finish),
                Some(Err(error)) => toasts::error(ctx, format!("{}: {error}.", task.title)),
            }
            false
        });
        finished
    }

    pub fn show(&mut self, ctx: &Context) {
        let Some(oldest) = self.0.first() else { return };
        ctx.request_repaint_after(Duration::from_secs_f64(DELAY));
        if ctx.input(|input| input.time) - oldest.started < DELAY {
            return;
        }
        Area::new(Id::new("tasks")).order(Order::Foreground).anchor(Align2::CENTER_TOP, vec2(0.0, 96.0)).show(
            ctx,
            |ui| {
                egui::Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| {
                    self.0.retain(|task| {
                        let row = ui.horizontal(|ui| {
                            ui.add(egui::Spinner::new().size(18.0));
                            ui.label(RichText::new(&task.title).font(theme::strong(theme::BODY_SIZE)));
                            if task.job.states_built() > 0 {
                                let progress =
                                    RichText::new(format!("{} so far", counted(task.job.states_built(), "state")));
                                ui.add_sized(vec2(170.0, theme::CONTROL_HEIGHT), egui::Label::new(progress.weak()));
                            }
                            !widgets::link(ui, "Cancel").clicked()
                        });
                        row.inner
                    });
                });
            },
        );
    }
}
