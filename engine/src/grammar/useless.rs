//! Removes the variables that no derivation of a word uses: first those that generate nothing, and then those that
//! cannot be reached. The other order would leave some behind.

use super::cfg::Cfg;
use super::stage::Stage;
use super::{ask, variable_set, variable_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};

pub fn remove_useless(cfg: &Cfg, steps: &mut Steps) -> Cfg {
    let (mut stage, mut result, grammar) =
        (Stage::begin("Removing useless variables", cfg, steps), cfg.clone(), cfg.grammar());
    let generating = grammar.generating();
    stage.step(&[], |step| {
        let hints = [
            "Start with the rules of terminals alone, and go on until nothing is added.",
            "Every derivation from it keeps a variable.",
        ];
        step.ask(
            ask::variables(prose!("Generating:"), generating.keys().copied(), hints)
                .task(prose!("Which variables derive a word of terminals?")),
        );
        step.say(prose!("A variable is generating if one of its rules has only terminals and generating variables."));
        for (&variable, &rule) in generating.iter().take(60) {
            step.equation(prose!("{}, by {}", variable_text(variable), grammar.rules[rule].text()));
        }
    });
    let all = prose!("Every variable is generating.");
    remove(&mut result, |variable| !generating.contains_key(&variable), "No word is derived from {}.", all, &mut stage);
    let reachable = result.grammar().reachable();
    stage.step(&[], |step| {
        let hints = ["The start is one of them; follow its rules.", "No rule that is left leads there."];
        step.ask(
            ask::variables(prose!("Reachable:"), reachable.iter().copied(), hints)
                .task(prose!("Which variables do the rules that are left reach from the start?")),
        );
        step.say(prose!(
            "The rules that are left lead from {} to {}.",
            variable_text(cfg.start),
            variable_set(reachable.iter().copied())
        ));
    });
    let all = prose!("Every variable is reachable.");
    remove(&mut result, |variable| !reachable.contains(&variable), "{} cannot be reached.", all, &mut stage);
    if result.rules[&result.start].is_empty() {
        stage.say(|| prose!("The start has no rule left, so the language is empty."));
    }
    stage.end(result)
}

fn remove(cfg: &mut Cfg, is_gone: impl Fn(Symbol) -> bool, why: &str, if_none: Text, stage: &mut Stage<'_>) {
    let gone: Vec<Symbol> = cfg.variables().into_iter().filter(|&variable| is_gone(variable)).collect();
    stage.step(&gone, |step| {
        let why = prose!(why, Text::list(gone.iter().copied().map(variable_text)));
        step.say(if gone.is_empty() {
            if_none
        } else {
            prose!(
                "{} Drop every rule in which {} occurs.",
                why,
                prose!(if gone.len() == 1 { "it" } else { "one of them" })
            )
        });
    });
    cfg.remove_variables(is_gone);
}
