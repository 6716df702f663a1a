//! Removes left recursion by Paull's algorithm. It substitutes only among variables that lead back to each other,
//! which keeps the rest of the grammar as it was written.

use rustc_hash::FxHashSet;

use super::analysis::{components, numbered};
use super::cfg::{Bodies, Body, Cfg, Fresh, Tally, first_variable};
use super::stage::Stage;
use super::unit::simplify;
use super::{Letter, variable_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// How the new variable of A → Aα | β ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tail {
    /// A → βA′ and A′ → αA′ | ε.
    Epsilon,
    /// A → β | βA′ and A′ → α | αA′.
    Optional,
}

/// The variables with A ⇒⁺ Aα, also where nullable variables hide that.
pub fn left_recursive(cfg: &Cfg) -> Vec<Symbol> {
    let nullable = cfg.grammar().nullable();
    let mut corners = Vec::new();
    for (variable, body) in cfg.all() {
        let hidden =
            body.iter().take_while(|letter| letter.variable().is_some_and(|v| nullable.contains_key(&v))).count();
        corners.extend(body.iter().take(hidden + 1).filter_map(Letter::variable).map(|corner| (variable, corner)));
    }
    let component = numbered(&components(&cfg.variables(), corners.iter().copied()));
    let on_cycles: FxHashSet<Symbol> =
        corners.into_iter().filter(|(from, to)| component[from] == component[to]).map(|edge| edge.0).collect();
    cfg.variables().into_iter().filter(|variable| on_cycles.contains(variable)).collect()
}

/// The groups of variables that begin each other's rules. Each comes after those that its rules begin with.
pub fn leading_groups(cfg: &Cfg) -> Vec<Vec<Symbol>> {
    components(&cfg.variables(), cfg.all().filter_map(|(variable, body)| Some((variable, first_variable(body)?))))
}

pub fn remove_left_recursion(cfg: &Cfg, tail: Tail, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let left = paull(cfg, tail, budget, &mut Steps::default()).map(|direct| left_recursive(&direct));
    if left.is_ok_and(|left| left.is_empty()) {
        return paull(cfg, tail, budget, steps);
    }
    let mut stage = Stage::begin("Hidden left recursion", cfg, steps);
    stage.step(&left_recursive(cfg), |step| {
        step.say(prose!("Substituting is not enough here, because a nullable variable hides the recursion or a variable derives itself. So the grammar is simplified first."));
    });
    paull(&simplify(&stage.end(cfg.clone()), budget, steps)?, tail, budget, steps)
}

/// It removes all left recursion from a grammar that has no ε-rules and no cycles, and keeps the language of any.
pub fn paull(cfg: &Cfg, tail: Tail, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let (mut stage, mut result, recursive) =
        (Stage::begin("Removing left recursion", cfg, steps), cfg.clone(), left_recursive(cfg));
    stage.step(&[], |step| {
        if recursive.is_empty() {
            step.say(prose!("No variable is left-recursive."));
            return;
        }
        let names = Text::list(recursive.iter().copied().map(variable_text));
        step.say(prose!("Take the left-recursive variables in the order {}. Where a rule starts with an earlier one that leads back to it, substitute. Then", names));
        let [first, second] = if tail == Tail::Epsilon { ["A → βA′", "A′ → αA′ | {}"] } else { ["A → β | βA′", "A′ → α | αA′{}"] };
        let end = if tail == Tail::Epsilon { Text::epsilon() } else { Text::default() };
        step.equation(prose!("{} becomes {} and {}", math!("A → Aα | β"), math!(first), math!(second, end)));
    });
    let (mut fresh, mut tally, groups) =
        (Fresh::beside([cfg]), Tally::new("removing left recursion", budget), leading_groups(cfg));
    let group = numbered(&groups);
    for variable in recursive {
        for &earlier in groups[group[&variable]].iter().take_while(|&&other| other != variable) {
            if result.rules[&variable].iter().any(|body| first_variable(body) == Some(earlier)) {
                result.rules[&variable] =
                    tally.substitute(&result.rules[&variable], earlier, &result.rules[&earlier])?;
                stage.step(&[variable], |step| {
                    step.say(prose!("Substitute the leading {}:", variable_text(earlier)))
                        .equation(result.line(variable));
                });
            }
        }
        remove_immediate(&mut result, variable, tail, &mut fresh, &mut stage);
    }
    Ok(stage.end(result))
}

fn remove_immediate(cfg: &mut Cfg, variable: Symbol, tail: Tail, fresh: &mut Fresh, stage: &mut Stage<'_>) {
    let (recursive, others): (Vec<Body>, Vec<Body>) =
        cfg.rules[&variable].iter().cloned().partition(|body| first_variable(body) == Some(variable));
    if recursive.is_empty() {
        return;
    }
    let repeated: Vec<Body> = recursive.iter().map(|body| body[1..].to_vec()).filter(|rest| !rest.is_empty()).collect();
    if others.is_empty() || repeated.is_empty() {
        let why = if others.is_empty() {
            "Every rule of {} starts with it, so it derives no word and they go."
        } else {
            "A rule from {} to itself adds nothing, and goes."
        };
        stage.step(&[variable], |step| _ = step.say(prose!(why, variable_text(variable))));
        cfg.rules[&variable] = others.into_iter().collect();
        return;
    }
    let new = fresh.like(variable);
    let followed = |bodies: Vec<Body>| -> Bodies {
        let longer: Vec<Body> = bodies.iter().map(|body| [&body[..], &[Letter::Variable(new)]].concat()).collect();
        bodies.into_iter().filter(|_| tail == Tail::Optional).chain(longer).collect()
    };
    let mut repeats = followed(repeated);
    repeats.extend((tail == Tail::Epsilon).then(Vec::new));
    cfg.rules[&variable] = followed(others);
    cfg.add_after(variable, new, repeats);
    stage.step(&[variable, new], |step| {
        step.say(prose!("Remove the immediate left recursion of {}:", variable_text(variable)));
        step.equation(cfg.line(variable)).equation(cfg.line(new));
    });
}
