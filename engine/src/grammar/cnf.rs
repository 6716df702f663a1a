//! Chomsky normal form: every rule is A → BC or A → a, but for an ε-rule of the start.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Letter;
use super::cfg::{Bodies, Body, Cfg, Fresh, rule_line};
use super::stage::Stage;
use super::unit::simplify;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Budget, Result};

pub fn is_in_cnf(cfg: &Cfg) -> bool {
    cfg.all().all(|(variable, body)| match body[..] {
        [Letter::Terminal(_)] | [Letter::Variable(_), Letter::Variable(_)] => true,
        [] => variable == cfg.start && !cfg.grammar().is_on_a_right_side(variable),
        _ => false,
    })
}

pub fn cnf(cfg: &Cfg, budget: &Budget, steps: &mut Steps) -> Result<Cfg> {
    let cfg = lift_terminals(&simplify(cfg, budget, steps)?, 0, steps);
    let mut stage = Stage::begin("Splitting long rules", &cfg, steps);
    let is_long = |body: &Body| body.len() > 2;
    stage.say(|| match cfg.all().any(|(_, body)| is_long(body)) {
        true => prose!("A right side of three or more variables keeps its first, and a new variable derives the rest."),
        false => prose!("No right side has more than two variables."),
    });
    let result = split_rules(&cfg, is_long, &mut stage);
    Ok(stage.end(result))
}

/// In right sides of several symbols, puts a variable for each terminal but the first `kept`.
pub fn lift_terminals(cfg: &Cfg, kept: usize, steps: &mut Steps) -> Cfg {
    let (mut stage, mut result, mut fresh) =
        (Stage::begin("A variable for each terminal", cfg, steps), cfg.clone(), Fresh::beside([cfg]));
    let only_terminal =
        |bodies: &Bodies| bodies.first().filter(|body| bodies.len() == 1 && body.len() == 1)?[0].terminal();
    let ready: FxHashMap<Symbol, Symbol> = cfg
        .rules
        .iter()
        .skip(1)
        .rev()
        .filter_map(|(&variable, bodies)| Some((only_terminal(bodies)?, variable)))
        .collect();
    let mut lifted: IndexMap<Symbol, Symbol> = IndexMap::new();
    for terminal in
        cfg.all().filter(|(_, body)| body.len() > 1).flat_map(|(_, body)| &body[kept..]).filter_map(Letter::terminal)
    {
        let variable = *lifted
            .entry(terminal)
            .or_insert_with(|| ready.get(&terminal).copied().unwrap_or_else(|| fresh.for_terminal(terminal)));
        result.add(variable, vec![Letter::Terminal(terminal)]);
    }
    stage.step(&lifted.values().copied().collect::<Vec<_>>(), |step| {
        let place = prose!(if kept == 0 { "beside other symbols" } else { "after the first symbol of a right side" });
        step.say(prose!(
            if lifted.is_empty() {
                "No terminal stands {}."
            } else {
                "A terminal that stands {} is replaced by a variable for it:"
            },
            place
        ));
        lifted.values().take(60).for_each(|&variable| _ = step.equation(result.line(variable)));
    });
    let lift = |body: &Body| -> Body {
        let letter = |(at, letter): (usize, &Letter)| match letter {
            Letter::Terminal(terminal) if at >= kept && body.len() > 1 => Letter::Variable(lifted[terminal]),
            _ => *letter,
        };
        body.iter().enumerate().map(letter).collect()
    };
    for (&variable, bodies) in &cfg.rules {
        result.rules[&variable] = bodies.iter().map(lift).collect();
        if result.rules[&variable] != *bodies {
            stage.step(&[variable], |step| _ = step.equation(result.line(variable)));
        }
    }
    stage.end(result)
}

/// Turns each rule for which `is_long` holds into a chain of rules of two symbols. Equal tails share their variable.
pub fn split_rules(cfg: &Cfg, is_long: impl Fn(&Body) -> bool, stage: &mut Stage<'_>) -> Cfg {
    let (mut result, mut fresh) = (cfg.clone(), Fresh::beside([cfg]));
    let mut pairs: FxHashMap<[Letter; 2], Symbol> = FxHashMap::default();
    for (&variable, bodies) in &cfg.rules {
        let mut split = Bodies::default();
        for body in bodies {
            if !is_long(body) {
                split.insert(body.clone());
                continue;
            }
            // From the right, as far as the tail has a variable already. The new ones are then numbered from the left.
            let (mut at, mut tail) = (body.len() - 2, body[body.len() - 1]);
            while let Some(&known) = pairs.get(&[body[at], tail]).filter(|_| at > 0) {
                (at, tail) = (at - 1, Letter::Variable(known));
            }
            let new: Vec<Symbol> = (0..at).map(|_| fresh.numbered("Y")).collect();
            let pair = |at: usize| [body[at], new.get(at).map_or(tail, |&next| Letter::Variable(next))];
            split.insert(pair(0).to_vec());
            for (at, &link) in (1..).zip(&new) {
                pairs.insert(pair(at), link);
                result.add(link, pair(at).to_vec());
            }
            stage.step(&[&[variable], &new[..]].concat(), |step| {
                let chain = std::iter::once(rule_line(variable, [&pair(0).to_vec()]))
                    .chain(new.iter().map(|&link| result.line(link)));
                step.equation(prose!("{} becomes {}", rule_line(variable, [body]), Text::list(chain)));
            });
        }
        result.rules[&variable] = split;
    }
    result
}
