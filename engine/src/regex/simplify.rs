//! Simplifies an expression one law at a time, from the inside out.

use rustc_hash::FxHashSet;

use super::Regex;
use super::laws::{self, Rewrite};
use crate::steps::Steps;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// Remembers what no law applies to, so a conversion pays only for what is new in each of its expressions.
pub struct Simplifier<'a> {
    settled: FxHashSet<Regex>,
    budget: &'a Budget,
}

impl<'a> Simplifier<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { settled: FxHashSet::default(), budget }
    }

    /// Applies one law, at the first innermost place where one applies.
    fn step(&mut self, regex: &Regex) -> Rewrite {
        if regex.parts().is_empty() || self.settled.contains(regex) {
            return None;
        }
        if let Some((at, (part, law))) =
            regex.parts().iter().enumerate().find_map(|(at, part)| Some((at, self.step(part)?)))
        {
            let mut parts = regex.parts().to_vec();
            parts[at] = part;
            return Some((regex.with_parts(parts), law));
        }
        let rewrite = laws::rewrite(regex);
        if rewrite.is_none() {
            self.settled.insert(regex.clone());
        }
        rewrite
    }

    /// # Errors
    /// If the expression is past the limits, or the work is cancelled.
    pub fn simplified(&mut self, regex: Regex) -> Result<Regex> {
        self.explained(regex, &mut Steps::default())
    }

    fn explained(&mut self, regex: Regex, steps: &mut Steps) -> Result<Regex> {
        let mut regex = regex.checked()?;
        while let Some((shorter, (name, law))) = self.step(&regex) {
            self.budget.check()?;
            regex = shorter.checked()?;
            steps.step(|step| {
                _ = step.say(prose!("By {}, {}:", prose!(name), law_text(law))).equation(math!("= {}", regex.text()))
            });
        }
        Ok(regex)
    }
}

/// In a law, the words are prose and the rest is mathematics.
fn law_text(law: &str) -> Text {
    let is_word = |piece: &str| {
        piece.trim() == "a"
            || piece.trim().len() > 1
                && piece.trim().bytes().all(|byte| byte.is_ascii_lowercase())
                && piece.contains(|c| !"rst ".contains(c))
    };
    let piece = |piece: &str| {
        if is_word(piece) { Text::plain(piece) } else { math!(&piece.replace('ε', crate::text::empty_word())) }
    };
    Text::join(law.split_inclusive(' ').map(piece), &Text::default())
}

pub fn simplify(regex: &Regex, budget: &Budget, steps: &mut Steps) -> Result<Regex> {
    steps.section("Applying the laws");
    steps.step(|step| _ = step.say(prose!("The expression is")).equation(regex.text()));
    let simplified = Simplifier::new(budget).explained(regex.clone(), steps)?;
    if simplified == *regex {
        steps.say(|| prose!("No law shortens it."));
    }
    Ok(simplified)
}

/// `raw = simplified`, or only `raw` where simplifying changed nothing.
pub fn equality(raw: &Regex, simplified: &Regex) -> Text {
    if raw == simplified { raw.text() } else { math!("{} = {}", raw.text(), simplified.text()) }
}
