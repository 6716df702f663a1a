//! Limits, progress and cancellation for work that may take long.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::text::grouped;
use crate::{Error, ErrorKind, Result};

/// Shared between a job and whoever watches it: clones see the same progress and the same Cancel.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    states: AtomicUsize,
    steps: AtomicUsize,
}

impl Default for Budget {
    fn default() -> Self {
        Self::with_max_states(Self::DEFAULT_MAX_STATES)
    }
}

impl Budget {
    /// How many states a construction may build unless told otherwise.
    pub const DEFAULT_MAX_STATES: usize = 2_000_000;

    /// A budget that stops any construction which needs more than `max_states` states.
    pub fn with_max_states(max_states: usize) -> Self {
        Self { max_states, shared: Arc::default() }
    }

    /// The same job, with a lower limit for one part of it.
    #[must_use]
    #[doc(hidden)]
    pub fn within(&self, max_states: usize) -> Self {
        Self { max_states: max_states.min(self.max_states), ..self.clone() }
    }

    /// Makes the job return [`ErrorKind::Cancelled`] at its next check.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// How many states the running construction has built.
    pub fn states_built(&self) -> usize {
        self.shared.states.load(Relaxed)
    }

    /// How many steps the running Turing machine has made.
    pub fn steps_made(&self) -> usize {
        self.shared.steps.load(Relaxed)
    }

    /// Long loops call this often.
    ///
    /// # Errors
    /// If the work has been cancelled.
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        if self.shared.cancelled.load(Relaxed) { Err(Error::new(ErrorKind::Cancelled, "cancelled")) } else { Ok(()) }
    }

    /// Its number of states. Work that makes rules or words, and not states, holds those to it.
    pub(crate) fn limit(&self) -> usize {
        self.max_states
    }

    /// Reports that a Turing machine has now made `count` steps.
    pub(crate) fn report(&self, count: usize) -> Result<()> {
        self.shared.steps.store(count, Relaxed);
        self.check()
    }

    /// Reports that `construction` has now built `states` states.
    pub(crate) fn built(&self, states: usize, construction: &str) -> Result<()> {
        self.shared.states.store(states, Relaxed);
        if states > self.max_states {
            let limit = grouped(self.max_states);
            return Err(Error::limit(format!("{construction} stopped at the limit of {limit} states")));
        }
        self.check()
    }
}
