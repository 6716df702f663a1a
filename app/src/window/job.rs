//! Work off the UI thread. Quick work is waited for, so that it shows in the same frame and nothing flickers.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use deltapad_engine::{Budget, Error, ErrorKind, Result};
use egui::Context;

/// How long a frame waits for a job that it has just started.
const PATIENCE: Duration = Duration::from_millis(10);

/// Has jobs that start from now on waited for, or not. Work on a large document is never quick.
pub fn set_patient(ctx: &Context, is_patient: bool) {
    ctx.data_mut(|data| data.insert_temp(egui::Id::new("patient"), is_patient));
}

/// Work on a thread of its own. Dropping the job cancels it.
pub struct Job<T> {
    budget: Budget,
    receiver: Receiver<Result<T>>,
    is_new: bool,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(ctx: &Context, work: impl FnOnce(&Budget) -> Result<T> + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let (budget, ctx) = (Budget::default(), ctx.clone());
        let (shared, is_new) =
            (budget.clone(), ctx.data(|data| data.get_temp(egui::Id::new("patient"))).unwrap_or(true));
        std::thread::spawn(move || {
            let crashed = |_| {
                Err(Error::new(ErrorKind::Input, "this failed through a fault in Deltapad; no document was changed"))
            };
            if sender.send(catch_unwind(AssertUnwindSafe(|| work(&shared))).unwrap_or_else(crashed)).is_ok() {
                ctx.request_repaint();
            }
        });
        Self { budget, receiver, is_new }
    }

    /// The result, once there is one.
    pub fn poll(&mut self) -> Option<Result<T>> {
        if std::mem::take(&mut self.is_new) {
            self.receiver.recv_timeout(PATIENCE).ok()
        } else {
            self.receiver.try_recv().ok()
        }
    }

    pub fn states_built(&self) -> usize {
        self.budget.states_built()
    }

    fn steps_made(&self) -> usize {
        self.budget.steps_made()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

/// A value that is worked out again whenever its key changes. Work for an earlier key is cancelled.
pub struct Latest<K, T> {
    key: Option<K>,
    job: Option<Job<T>>,
    value: Option<Result<T>>,
}

impl<K, T> Default for Latest<K, T> {
    fn default() -> Self {
        Self { key: None, job: None, value: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Latest<K, T> {
    /// Starts the work that `prepare` returns if `key` is new, and collects finished work.
    pub fn update<W>(&mut self, ctx: &Context, key: K, prepare: impl FnOnce() -> W)
    where
        W: FnOnce(&Budget) -> Result<T> + Send + 'static,
    {
        if self.key.as_ref() != Some(&key) {
            *self = Self { key: Some(key), job: Some(Job::start(ctx, prepare())), value: None };
        }
        if let Some(value) = self.job.as_mut().and_then(Job::poll) {
            (self.job, self.value) = (None, Some(value));
        }
    }

    pub fn key(&self) -> Option<&K> {
        self.key.as_ref()
    }

    /// The value for the last key; `None` while it is being worked out.
    pub fn get(&self) -> Option<&Result<T>> {
        self.value.as_ref()
    }

    /// The value, once it is there. It is not worked out again for the same key.
    pub fn take(&mut self) -> Option<Result<T>> {
        self.value.take()
    }

    /// By the Turing machine that is being run.
    pub fn steps_made(&self) -> usize {
        self.job.as_ref().map_or(0, Job::steps_made)
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_that_says_so() {
        let mut job: Job<()> = Job::start(&Context::default(), |_| panic!("a fault, on purpose"));
        let result = std::iter::repeat_with(|| job.poll()).flatten().next();
        assert!(
            result.is_some_and(|result| result.is_err_and(|error| error.cause.contains("no document was changed")))
        );
    }
}
