//! A run written out as a working, to hand in.

use crate::operation::Solution;
use crate::run::Trace;
use crate::steps::Steps;
use crate::text::{Text, prose};
use crate::{Budget, Document, Result};

impl Trace {
    /// Its δ̂ equations or its ⊢ chain, under the diagram of `document`, which must be the one that was run.
    ///
    /// # Errors
    /// If `budget` is cancelled.
    pub fn solution(&self, document: &Document, budget: &Budget) -> Result<Solution> {
        if let Some(derivation) = self.derivation() {
            return derivation.solution(budget);
        }
        let mut steps = Steps::recording();
        steps.section("The run");
        let is_drawn = document.kind().is_machine() && steps.source(document.states().len(), || document.sketch());
        for (at, frame) in self.frames.iter().enumerate().filter(|_| document.kind().is_machine()) {
            budget.check()?;
            steps.step(|step| step.equation(self.equation(at)).lit.extend(frame.states.iter().filter(|_| is_drawn)));
        }
        if self.cut {
            steps.cut();
        }
        let run = self.branch.as_ref().unwrap_or(&self.run);
        steps.conclude(|step| {
            step.say(run.reason.clone());
            (!run.output.is_empty()).then(|| step.say(prose!("The output is {}.", Text::word(&run.output))));
        });
        Solution::new(
            format!("The run on {}", Text::word(&self.word)),
            steps.finish().unwrap_or_default(),
            &[document],
            None,
            budget,
        )
    }
}
