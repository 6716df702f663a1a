//! Left factoring: afterwards no two rules of a variable start with the same symbol.

use indexmap::IndexMap;

use super::cfg::{Bodies, Body, Cfg, Fresh, rule_line};
use super::stage::Stage;
use super::{Letter, side_text};
use crate::steps::Steps;
use crate::text::prose;
use crate::{Budget, Result};

pub fn left_factor(cfg: &Cfg, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let (mut stage, mut result, mut fresh) =
        (Stage::begin("Left factoring", cfg, steps), cfg.clone(), Fresh::beside([cfg]));
    // A new variable stands after its owner, so it has its turn too.
    let mut next = 0;
    while let Some((&variable, bodies)) = result.rules.get_index(next) {
        budget.check()?;
        let mut groups: IndexMap<Option<Letter>, Vec<Body>> = IndexMap::new();
        bodies.iter().for_each(|body| groups.entry(body.first().copied()).or_default().push(body.clone()));
        let (mut factored, mut last) = (Bodies::default(), variable);
        for group in groups.into_values() {
            if let [only] = &group[..] {
                factored.insert(only.clone());
                continue;
            }
            let length =
                (0..group[0].len()).take_while(|&at| group.iter().all(|body| body.get(at) == group[0].get(at))).count();
            let (shared, new) = (&group[0][..length], fresh.like(variable));
            let body = [shared, &[Letter::Variable(new)]].concat();
            result.add_after(
                std::mem::replace(&mut last, new),
                new,
                group.iter().map(|body| body[length..].to_vec()).collect(),
            );
            stage.step(&[variable, new], |step| {
                step.say(prose!(
                    "The rules {} all start with {}. A new variable derives what follows:",
                    rule_line(variable, &group),
                    side_text(shared)
                ));
                step.equation(rule_line(variable, [&body])).equation(result.line(new));
            });
            factored.insert(body);
        }
        result.rules[&variable] = factored;
        next += 1;
    }
    stage.say(|| prose!("No two rules of a variable start with the same symbol."));
    Ok(stage.end(result))
}
