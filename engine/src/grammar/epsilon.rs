//! Removes ε-rules. The empty word stays in the language, as one rule of a start that stands on no right side.

use rustc_hash::FxHashSet;

use super::analysis::Found;
use super::cfg::{Bodies, Body, Cfg, Fresh, Tally, rule_line};
use super::cnf::split_rules;
use super::stage::Stage;
use super::{Letter, ask, variable_set, variable_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Result};

/// A rule with n nullable variables gives 2ⁿ rules, so one with more than this many is split first.
const MOST_NULLABLE: usize = 6;

fn is_nullable(letter: &Letter, nullable: &Found) -> bool {
    letter.variable().is_some_and(|variable| nullable.contains_key(&variable))
}

pub fn remove_epsilon(cfg: &Cfg, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let cfg = &with_short_rules(cfg, steps);
    let (mut stage, grammar) =
        (Stage::begin(&format!("Removing {}-rules", Text::epsilon()), cfg, steps), cfg.grammar());
    let nullable = grammar.nullable();
    let ask_nullable = || {
        let hints =
            ["A rule of nothing but nullable variables makes one nullable too.", "It does not derive the empty word."];
        ask::variables(prose!("Nullable:"), nullable.keys().copied(), hints)
            .task(prose!("Which variables derive {}?", Text::epsilon()))
    };
    if nullable.keys().all(|&variable| variable == cfg.start && !grammar.is_on_a_right_side(variable)) {
        let only = "Only the start is nullable, and it stands on no right side, so nothing changes.";
        stage.step(&[], |step| {
            _ = step.ask(ask_nullable()).say(prose!(if nullable.is_empty() {
                "No variable is nullable, so nothing changes."
            } else {
                only
            }))
        });
        return Ok(stage.end(cfg.clone()));
    }
    stage.step(&[], |step| {
        step.ask(ask_nullable())
            .say(prose!("A variable is nullable if one of its rules has only nullable variables, or nothing."));
        for (&variable, &rule) in nullable.iter().take(60) {
            step.equation(prose!("{}, by {}", variable_text(variable), grammar.rules[rule].text()));
        }
        step.say(prose!(
            "Write each rule in every way of leaving out members of {}, and drop the empty ones.",
            variable_set(nullable.keys().copied())
        ));
    });
    let (mut result, mut tally) = (cfg.clone(), Tally::new("removing ε-rules", budget));
    for (&variable, bodies) in &cfg.rules {
        let made: Vec<Bodies> =
            bodies.iter().map(|body| versions(variable, body, &nullable, &mut tally)).collect::<Result<_>>()?;
        let changes: Vec<_> =
            bodies.iter().zip(&made).filter(|(body, made)| made.len() != 1 || made[0] != **body).collect();
        if !changes.is_empty() {
            stage.step(&[variable], |step| {
                let hints = [
                    "Leave the nullable variables out in every way, the way of leaving out none too.",
                    "Only nullable variables may be left out, and an empty rule or one like A → A is dropped.",
                ];
                let task = prose!(
                    "Write all rules of {} without {}-rules, as in {}.",
                    variable_text(variable),
                    Text::epsilon(),
                    math!("aB | a")
                );
                step.ask(
                    ask::rules(variable, &Bodies::from_iter(made.iter().flatten().cloned()), hints)
                        .task(task)
                        .about(&step.lit.clone()),
                );
                for (body, made) in changes {
                    let old = rule_line(variable, [body]);
                    step.equation(if made.is_empty() {
                        prose!("{} is dropped", old)
                    } else {
                        prose!("{} gives {}", old, rule_line(variable, made))
                    });
                }
            });
        }
        result.rules[&variable] = made.into_iter().flatten().collect();
    }
    drop_emptied(&mut result, &nullable, budget, &mut stage)?;
    if nullable.contains_key(&cfg.start) {
        keep_empty_word(&mut result, Fresh::beside([cfg]), &mut stage);
    }
    Ok(stage.end(result))
}

fn with_short_rules(cfg: &Cfg, steps: &mut Steps) -> Cfg {
    let nullable = cfg.grammar().nullable();
    let is_long = |body: &Body| body.iter().filter(|letter| is_nullable(letter, &nullable)).count() > MOST_NULLABLE;
    if !cfg.all().any(|(_, body)| is_long(body)) {
        return cfg.clone();
    }
    let mut stage = Stage::begin("Splitting rules with many nullable variables", cfg, steps);
    stage.say(|| {
        prose!("Each nullable variable doubles the rules that a rule gives, so these are split into chains first.")
    });
    let result = split_rules(cfg, is_long, &mut stage);
    stage.end(result)
}

/// `body` with each choice of nullable variables left out, but for ε and for `A → A`.
fn versions(variable: Symbol, body: &Body, nullable: &Found, tally: &mut Tally<'_>) -> Result<Bodies> {
    let mut versions: Vec<Body> = vec![Vec::new()];
    for letter in body {
        let without = if is_nullable(letter, nullable) { versions.clone() } else { Vec::new() };
        versions.iter_mut().for_each(|version| version.push(*letter));
        versions.extend(without);
    }
    let kept = versions.into_iter().filter(|version| !version.is_empty() && *version != [Letter::Variable(variable)]);
    kept.map(|version| tally.count(version)).collect()
}

/// A variable that derived only ε has no rule left, and neither may then those that use it.
fn drop_emptied(cfg: &mut Cfg, nullable: &Found, budget: &Budget, stage: &mut Stage<'_>) -> Result<()> {
    let mut gone: FxHashSet<Symbol> = FxHashSet::default();
    loop {
        let emptied: Vec<Symbol> =
            nullable.keys().copied().filter(|v| !gone.contains(v) && cfg.rules[v].is_empty()).collect();
        if emptied.is_empty() {
            return Ok(());
        }
        budget.check()?;
        stage.step(&emptied, |step| {
            step.say(prose!(
                "No rule is left for {}, so the rules that use it go too.",
                Text::join(emptied.iter().copied().map(variable_text), &prose!(" or "))
            ));
        });
        gone.extend(emptied);
        cfg.remove_variables(|variable| gone.contains(&variable));
    }
}

fn keep_empty_word(cfg: &mut Cfg, mut fresh: Fresh, stage: &mut Stage<'_>) {
    let old = cfg.start;
    if cfg.grammar().is_on_a_right_side(old) {
        let start = if old.as_char().is_some() { fresh.named(&format!("{old}0")) } else { fresh.like(old) };
        cfg.add_start(start, [vec![Letter::Variable(old)], Vec::new()]);
    } else {
        cfg.rules[&old].insert(Vec::new());
    }
    stage.step(&[cfg.start], |step| {
        let sentence = match cfg.start == old {
            true => "The language has {}, and {} stands on no right side, so it keeps that one rule:",
            false => "The language has {}, but {} stands on a right side. So a new start keeps the empty word:",
        };
        let rule = if cfg.start == old {
            math!("{} → {}", variable_text(old), Text::epsilon())
        } else {
            cfg.line(cfg.start)
        };
        step.say(prose!(sentence, Text::epsilon(), variable_text(old))).equation(rule);
    });
}
