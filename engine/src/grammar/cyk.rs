//! The Cocke–Younger–Kasami table, for its working. Earley's parser is what decides membership everywhere else.

use super::cfg::{Body, Cfg, rule_line};
use super::cnf::{cnf, is_in_cnf};
use super::stage::Stage;
use super::{Letter, ask, variable_set, variable_text};
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Text, math, prose};
use crate::{Budget, Error, Result};

const LONGEST_WORD: usize = 200;

/// `X(i,j)`, for the symbols from `first` to `last`, counted from 0.
fn cell_name(first: usize, last: usize) -> Text {
    math!("X{}", Text::lowered(format!("{},{}", first + 1, last + 1)))
}

/// Whether the grammar derives `word`. One that is not in Chomsky normal form is brought to it first.
pub fn cyk(cfg: &Cfg, word: &[Symbol], budget: &Budget, steps: &mut Steps) -> Result<bool> {
    if word.len() > LONGEST_WORD {
        return Err(Error::limit(format!("a CYK table is made for up to {LONGEST_WORD} symbols")));
    }
    let cfg = if is_in_cnf(cfg) { cfg.clone() } else { cnf(cfg, budget, steps)? };
    let mut stage = Stage::begin("The CYK table", &cfg, steps);
    let start = variable_text(cfg.start);
    if word.is_empty() {
        let is_derived = cfg.rules[&cfg.start].contains(&Body::new());
        let sentence = if is_derived {
            "The empty word needs no table: {} is a rule."
        } else {
            "The empty word needs no table: {} is not a rule, so it is not derived."
        };
        stage.say(|| prose!(sentence, math!("{} → {}", start, Text::epsilon())));
        return Ok(is_derived);
    }
    stage.steps.table(|| std::iter::once(prose!("Length")).chain(word.iter().copied().map(Text::symbol)).collect());
    stage.say(|| {
        let sentence = "{} holds the variables that derive symbols {} to {} of {}. It stands under symbol {}, in the row of its length.";
        prose!(sentence, math!("X{}", Text::lowered("i,j")), math!("i"), math!("j"), Text::word(word), math!("i"))
    });
    // By length less one, by first symbol, and by the place of the variable.
    let mut table: Vec<Vec<Vec<bool>>> = Vec::new();
    for length in 1..=word.len() {
        let row = (0..=word.len() - length)
            .map(|first| fill(&cfg, &table, &word[first..first + length], first, budget, &mut stage));
        table.push(row.collect::<Result<_>>()?);
    }
    let is_derived = table[word.len() - 1][0][0];
    steps.conclude(|step| {
        let sentence =
            if is_derived { "{}, so the grammar derives {}." } else { "{}, so the grammar does not derive {}." };
        let fact = math!(if is_derived { "{} ∈ {}" } else { "{} ∉ {}" }, start, cell_name(0, word.len() - 1));
        step.say(prose!(sentence, fact, Text::word(word)));
    });
    Ok(is_derived)
}

/// The cell for `part`, which starts at `first` in the word.
fn fill(
    cfg: &Cfg,
    table: &[Vec<Vec<bool>>],
    part: &[Symbol],
    first: usize,
    budget: &Budget,
    stage: &mut Stage<'_>,
) -> Result<Vec<bool>> {
    budget.check()?;
    let (length, last) = (part.len(), first + part.len() - 1);
    let place = |variable: Symbol| cfg.rules.get_index_of(&variable).unwrap_or_default();
    let (mut cell, mut reasons) = (vec![false; cfg.rules.len()], Vec::new());
    for (variable, body) in cfg.all() {
        let split = match body[..] {
            [Letter::Terminal(terminal)] => (part == [terminal]).then_some(None),
            [front, back] => {
                let (front, back) = (place(front.symbol()), place(back.symbol()));
                (1..length)
                    .find(|&at| table[at - 1][first][front] && table[length - at - 1][first + at][back])
                    .map(Some)
            }
            _ => None,
        };
        if let Some(split) = split.filter(|_| !cell[place(variable)]) {
            cell[place(variable)] = true;
            reasons.push((variable, body, split));
        }
    }
    let variables: Vec<Symbol> = reasons.iter().map(|reason| reason.0).collect();
    stage.step(&variables, |step| {
        let reason = |&(variable, body, split): &(Symbol, &Body, Option<usize>)| match split {
            None => rule_line(variable, [body]),
            Some(at) => {
                let (front, back) = (cell_name(first, first + at - 1), cell_name(first + at, last));
                prose!("{} from {} and {}", rule_line(variable, [body]), front, back)
            }
        };
        let hints = match length {
            1 => ["Look for every rule that gives this terminal.", "It has no rule that gives this terminal."],
            _ => [
                "Try every split into a front and a back, and every rule A → BC on each.",
                "None of its rules fits any split.",
            ],
        };
        let blank = ask::variables(math!("{} =", cell_name(first, last)), variables.iter().copied(), hints);
        step.ask(blank.in_cell(length - 1, first + 1).task(prose!("Which variables derive {}?", Text::word(part))));
        let reasons = Text::join(reasons.iter().take(20).map(reason), &prose!("; "));
        let why = if reasons.is_empty() { prose!("as no rule fits") } else { prose!("by {}", reasons) };
        step.equation(prose!(
            "{} for {}, {}",
            math!("{} = {}", cell_name(first, last), variable_set(variables.iter().copied())),
            Text::word(part),
            why
        ));
    });
    if first == 0 {
        stage.steps.row(|| vec![Text::plain(length)]);
    }
    stage.steps.cells(length - 1, first + 1, || vec![variable_set(variables)]);
    Ok(cell)
}
