//! The search for a solution of a correspondence problem, with its working.

use crate::operation::Solution;
use crate::pcp::{Outcome, reduce::tabulate, search::decide};
use crate::steps::Steps;
use crate::text::{Text, prose};
use crate::{Budget, Document, Result};

/// The answer of [`solve`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Solved, unsolvable or unknown.
    pub outcome: Outcome,
    /// Why, in a sentence.
    pub reason: Text,
    /// The working.
    pub solution: Solution,
}

/// Searches for a shortest solution, through as many overhangs as `budget` allows states.
///
/// # Errors
/// If `document` is not a correspondence problem, or `budget` is cancelled.
pub fn solve(document: &Document, budget: &Budget) -> Result<Finding> {
    let (instance, mut steps) = (document.instance()?, Steps::recording());
    steps.section("The tiles");
    steps.say(|| {
        prose!(if instance.is_modified {
            "A solution starts with tile 1, and spells the same at the top and at the bottom."
        } else {
            "A solution is a row of tiles that spells the same at the top and at the bottom."
        })
    });
    tabulate(instance, &mut steps);
    let (outcome, reason) = decide(instance, budget, &mut steps)?;
    steps.conclude(|step| _ = step.say(reason.clone()));
    let solution = Solution::new(
        "Post’s correspondence problem".to_owned(),
        steps.finish().unwrap_or_default(),
        &[],
        None,
        budget,
    )?;
    Ok(Finding { outcome, reason, solution })
}
