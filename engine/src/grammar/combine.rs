//! The closure operations on context-free grammars.

use indexmap::IndexMap;

use super::cfg::{Body, Cfg, Fresh};
use super::stage::Stage;
use super::{Letter, variable_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};

pub fn union(first: &Cfg, second: &Cfg, steps: &mut Steps) -> Cfg {
    join([first, second], "A new start chooses one of the two:", |one, other| vec![vec![one], vec![other]], steps)
}

pub fn concat(first: &Cfg, second: &Cfg, steps: &mut Steps) -> Cfg {
    join([first, second], "A new start derives one after the other:", |one, other| vec![vec![one, other]], steps)
}

fn join([first, second]: [&Cfg; 2], sentence: &str, bodies: fn(Letter, Letter) -> Vec<Body>, steps: &mut Steps) -> Cfg {
    Stage::begin("The first grammar", first, steps).say(|| prose!("Its start is {}.", variable_text(first.start)));
    let (mut stage, mut fresh) =
        (Stage::begin("Joining it with the second", second, steps), Fresh::beside([first, second]));
    let shared = second.variables().into_iter().filter(|variable| first.rules.contains_key(variable));
    let renamed: IndexMap<Symbol, Symbol> = shared.map(|variable| (variable, fresh.like(variable))).collect();
    let own = |variable: Symbol| renamed.get(&variable).copied().unwrap_or(variable);
    stage.say(|| {
        let changes =
            Text::list(renamed.iter().map(|(&old, &new)| prose!("{} to {}", variable_text(old), variable_text(new))));
        if changes.is_empty() {
            prose!("The two share no variable.")
        } else {
            prose!("The two must share no variable, so in the second, rename {}.", changes)
        }
    });
    let mut result = first.clone();
    for (&variable, bodies) in &second.rules {
        let letter = |letter: &Letter| letter.variable().map_or(*letter, |variable| Letter::Variable(own(variable)));
        result.rules.insert(own(variable), bodies.iter().map(|body| body.iter().map(letter).collect()).collect());
    }
    let bodies = bodies(Letter::Variable(first.start), Letter::Variable(own(second.start)));
    result.add_start(new_start(&mut fresh, &result), bodies);
    stage.step(&[result.start], |step| _ = step.say(prose!(sentence)).equation(result.line(result.start)));
    stage.end(result)
}

fn new_start(fresh: &mut Fresh, cfg: &Cfg) -> Symbol {
    fresh.named(if cfg.rules.contains_key(&Symbol::new("S")) { "S0" } else { "S" })
}

pub fn star(cfg: &Cfg, steps: &mut Steps) -> Cfg {
    let (mut stage, mut result, mut fresh) =
        (Stage::begin("A start that repeats", cfg, steps), cfg.clone(), Fresh::beside([cfg]));
    let (start, more) = (new_start(&mut fresh, cfg), fresh.like(cfg.start));
    let [once, again] = [cfg.start, more].map(Letter::Variable);
    result.add_start(more, [vec![once, again], vec![once]]);
    result.add_start(start, [vec![again], Vec::new()]);
    stage.step(&[start, more], |step| {
        step.say(prose!(
            "{} derives one or more words of the language, and the new start adds the empty word:",
            variable_text(more)
        ));
        step.equation(result.line(start)).equation(result.line(more));
    });
    stage.end(result)
}

pub fn reverse(cfg: &Cfg, steps: &mut Steps) -> Cfg {
    let (mut stage, mut result) = (Stage::begin("Reversing every right side", cfg, steps), cfg.clone());
    stage.say(|| prose!("With every right side written backwards, each parse tree becomes its mirror image."));
    for (&variable, bodies) in cfg.rules.iter().filter(|(_, bodies)| !bodies.is_empty()) {
        result.rules[&variable] = bodies.iter().map(|body| body.iter().rev().copied().collect()).collect();
        stage.step(&[variable], |step| _ = step.equation(result.line(variable)));
    }
    stage.end(result)
}
