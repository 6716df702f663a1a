//! Greibach normal form: every rule is a terminal followed by variables, but for an ε-rule of the start.
//!
//! Once there is no left recursion, the variables have an order in which each needs only finished ones substituted.
//! The result can be exponentially larger than the source, so the construction stops at the limit of rules.

use indexmap::IndexSet;

use super::cfg::{Cfg, Tally, first_variable};
use super::cnf::lift_terminals;
use super::left_recursion::{Tail, leading_groups, paull};
use super::stage::Stage;
use super::unit::simplify;
use super::useless::remove_useless;
use super::variable_text;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Budget, Result};

pub fn is_in_gnf(cfg: &Cfg) -> bool {
    cfg.all().all(|(variable, body)| match body.split_first() {
        Some((first, rest)) => first.terminal().is_some() && rest.iter().all(|letter| letter.variable().is_some()),
        None => variable == cfg.start && !cfg.grammar().is_on_a_right_side(variable),
    })
}

pub fn gnf(cfg: &Cfg, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let mut cfg = paull(&simplify(cfg, budget, steps)?, Tail::Optional, budget, steps)?;
    let (mut stage, mut tally) =
        (Stage::begin("A terminal first in every rule", &cfg, steps), Tally::new("Greibach normal form", budget));
    stage.say(|| match cfg.all().any(|(_, body)| first_variable(body).is_some()) {
        true => prose!("A leading variable is replaced by its rules, once those all start with terminals."),
        false => prose!("Every rule starts with a terminal already."),
    });
    for variable in leading_groups(&cfg).into_iter().flatten() {
        let leading: IndexSet<Symbol> = cfg.rules[&variable].iter().filter_map(|body| first_variable(body)).collect();
        for &first in &leading {
            cfg.rules[&variable] = tally.substitute(&cfg.rules[&variable], first, &cfg.rules[&first])?;
        }
        if !leading.is_empty() {
            stage.step(&[variable], |step| {
                step.say(prose!("Substitute the leading {}:", Text::list(leading.into_iter().map(variable_text))));
                step.equation(cfg.line(variable));
            });
        }
    }
    cfg = stage.end(cfg);
    if cfg.grammar().reachable().len() < cfg.rules.len() {
        cfg = remove_useless(&cfg, steps);
    }
    Ok(lift_terminals(&cfg, 1, steps))
}
