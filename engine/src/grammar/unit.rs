//! Removes unit rules, A → B, by giving each variable the other rules of all that it leads to through them.

use indexmap::IndexSet;

use super::cfg::{Bodies, Body, Cfg, Tally};
use super::epsilon::remove_epsilon;
use super::stage::Stage;
use super::useless::remove_useless;
use super::{Letter, ask, variable_set, variable_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{math, prose};
use crate::{Budget, Result};

fn unit(body: &Body) -> Option<Symbol> {
    if let [Letter::Variable(variable)] = body[..] { Some(variable) } else { None }
}

pub fn remove_unit(cfg: &Cfg, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let (mut stage, mut result) = (Stage::begin("Removing unit rules", cfg, steps), cfg.clone());
    let owners: Vec<Symbol> =
        cfg.variables().into_iter().filter(|v| cfg.rules[v].iter().any(|body| unit(body).is_some())).collect();
    stage.say(|| match owners.is_empty() {
        true => prose!("There are no unit rules."),
        false => prose!(
            "If {} by unit rules alone, {} takes the other rules of {}. Then the unit rules go.",
            math!("A ⇒* B"),
            math!("A"),
            math!("B")
        ),
    });
    let mut tally = Tally::new("removing unit rules", budget);
    for variable in owners {
        let (mut reached, mut bodies, mut next) = (IndexSet::from([variable]), Bodies::default(), 0);
        while let Some(other) = reached.get_index(next) {
            for body in &cfg.rules[other] {
                match unit(body) {
                    Some(further) => _ = reached.insert(further),
                    None => _ = bodies.insert(tally.count(body.clone())?),
                }
            }
            next += 1;
        }
        budget.check()?;
        result.rules[&variable] = bodies;
        stage.step(&[variable], |step| {
            step.say(prose!("{} leads to {}:", variable_text(variable), variable_set(reached.into_iter().skip(1))));
            let hints = [
                "Follow unit rules as far as they go, and keep the variable’s own rules too.",
                "It is a unit rule, or no chain of unit rules leads to it.",
            ];
            let task = prose!(
                "The grammar is now the one on show. Write all rules of {} without unit rules.",
                variable_text(variable)
            );
            step.ask(ask::rules(variable, &result.rules[&variable], hints).task(task).about(&step.lit.clone()));
            step.equation(result.line(variable));
        });
    }
    Ok(stage.end(result))
}

/// No ε-rules, unit rules or useless variables. In this order, no stage brings back what an earlier one removed.
pub fn simplify(cfg: &Cfg, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    Ok(remove_useless(&remove_unit(&remove_epsilon(cfg, budget, steps)?, budget, steps)?, steps))
}
