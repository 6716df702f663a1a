//! From a context-free grammar to a pushdown automaton whose stack holds what is still to be derived.

use rustc_hash::FxHashMap;

use super::equation::move_text;
use super::{Pda, StackMove, stack_move, swap};
use crate::grammar::Letter;
use crate::grammar::cfg::{Cfg, Fresh, rule_line};
use crate::grammar::gnf::{gnf, is_in_gnf};
use crate::grammar::stage::Stage;
use crate::machine::{Read, State, StateId, Transition};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, prose};
use crate::{Budget, Result};

/// With `reads_first`, the grammar is brought to Greibach normal form and each rule reads its own terminal.
pub fn from_grammar(cfg: &Cfg, reads_first: bool, budget: &Budget, steps: &mut Steps) -> Result<Pda> {
    let cfg = &if reads_first && !is_in_gnf(cfg) { gnf(cfg, budget, steps)? } else { cfg.clone() };
    let (mut stage, mut fresh, terminals) =
        (Stage::begin("From rules to moves", cfg, steps), Fresh::beside([cfg]), cfg.grammar().terminals());
    // On the stack, a variable must not look like a terminal.
    let renamed: FxHashMap<Symbol, Symbol> = cfg
        .variables()
        .into_iter()
        .map(|v| (v, if terminals.position(v).is_some() { fresh.like(v) } else { v }))
        .collect();
    let stacked = |letters: &[Letter]| {
        letters.iter().map(|l| l.variable().map_or(l.symbol(), |v| renamed[&v])).collect::<Vec<_>>()
    };
    let ([first, main, last], bottom) = ([0, 1, 2].map(StateId::new), fresh.named("Z0"));
    let states = vec![State::named("q0"), State::named("q1"), State { accepting: true, ..State::named("qf") }];
    let mut pda = Pda::new(states, Some(first), Vec::new());
    pda.settings.bottoms = vec![Some(bottom)];
    let mut moves = Vec::new();
    let mut add = |about: &[Symbol], sentence: &dyn Fn() -> Text, new: Vec<Transition<StackMove>>| {
        stage.step(about, |step| {
            step.say(sentence()).finished = new.iter().map(|step| step.from).collect();
            new.iter().take(60).for_each(|added| _ = step.equation(move_text(&pda, added)));
        });
        moves.extend(new);
    };
    let begin = stack_move(first, Read::Epsilon, [swap(&[bottom], &[renamed[&cfg.start], bottom])], main);
    add(
        &[],
        &|| prose!("The stack holds what is still to be derived. At first that is the start variable:"),
        vec![begin],
    );
    for (&variable, bodies) in cfg.rules.iter().filter(|(_, bodies)| !bodies.is_empty()) {
        let expand = |body: &Vec<Letter>| {
            let (read, pushed) = body.split_at(usize::from(reads_first && !body.is_empty()));
            stack_move(main, Read::word(&stacked(read)), [swap(&[renamed[&variable]], &stacked(pushed))], main)
        };
        let how = if reads_first {
            "For {}, read the terminal and push the rest:"
        } else {
            "For {}, put a right side in the variable’s place:"
        };
        add(&[variable], &|| prose!(how, rule_line(variable, bodies)), bodies.iter().map(expand).collect());
    }
    if !reads_first && terminals.len() > 0 {
        let matching =
            terminals.iter().map(|terminal| stack_move(main, Read::Symbol(terminal), [swap(&[terminal], &[])], main));
        add(&[], &|| prose!("A terminal on top must match the input:"), matching.collect());
    }
    add(
        &[],
        &|| prose!("When nothing is left to derive, it accepts:"),
        vec![stack_move(main, Read::Epsilon, [swap(&[bottom], &[])], last)],
    );
    pda.add_moves(moves);
    steps.end_in(&pda);
    Ok(pda)
}
