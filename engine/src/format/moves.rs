//! Writes the moves of a pushdown automaton: as δ equations, and as a table with a row for each. Both read back.

use super::notation::move_titles;
use super::table::inert_word;
use crate::machine::{Machine, Move, State, Transition, label};
use crate::pushdown::equation::{Speller, groups};
use crate::pushdown::label::spell_bottoms;
use crate::pushdown::{Pda, StackMove};
use crate::symbol::spelling;
use crate::text::Text;

/// Of the moves of one equation. The lines of a text file have a limit.
const MOST_ON_A_LINE: usize = 50;

/// The header lines that say what a list of moves does not: the start, the accepting states, and states with no moves.
pub fn state_headers<M: Move>(machine: &Machine<M>) -> Vec<String> {
    let names = |states: &mut dyn Iterator<Item = &State>| {
        states.map(|state| spelling::spell_name(&state.name)).collect::<Vec<_>>().join(", ")
    };
    let (accepting, mut has_moves) =
        (names(&mut machine.states.iter().filter(|state| state.accepting)), vec![false; machine.states.len()]);
    machine.moves().iter().flat_map(|step| [step.from, step.to]).for_each(|state| has_moves[state.index()] = true);
    let lines = [
        has_moves.contains(&false).then(|| format!("states: {{{}}}", names(&mut machine.states.iter()))),
        Some(format!("start: {}", names(&mut machine.start.iter().map(|&start| machine.state(start))))),
        (!accepting.is_empty()).then(|| format!("final: {accepting}")),
    ];
    lines.into_iter().flatten().collect()
}

pub fn headers(pda: &Pda) -> Vec<String> {
    let (alphabet, mut lines) = (pda.alphabet(), state_headers(pda));
    let must_declare = pda.declared.is_some()
        || alphabet.iter().any(|symbol| symbol.as_char().is_none())
        || pda.moves().iter().any(|step| step.label.read.symbols().len() > 1);
    lines.extend(must_declare.then(|| format!("alphabet: {}", label::spell_alphabet(&alphabet))));
    lines.extend([
        format!("stack: {}", spell_bottoms(&pda.settings.bottoms)),
        format!("accept by: {}", pda.settings.acceptance.code()),
    ]);
    lines
}

pub fn equations(pda: &Pda) -> String {
    let speller = Speller::new(pda);
    headers(pda)
        .into_iter()
        .chain(groups(pda).iter().flat_map(|group| group.chunks(MOST_ON_A_LINE)).map(|group| speller.equation(group)))
        .map(|line| line + "\n")
        .collect()
}

/// The header, and the rows as they are typed.
pub fn spelled(pda: &Pda) -> Vec<Vec<String>> {
    let (speller, titles) = (Speller::new(pda), move_titles(pda.stack_count()).iter().map(|&title| title.to_owned()));
    let row = |step: &Transition<StackMove>| {
        let swaps = || step.label.swaps[..pda.stack_count()].iter();
        let left = [&[][..], step.label.read.symbols()].into_iter().chain(swaps().map(|swap| &swap.pop[..]));
        let words = left.chain([&[][..]]).chain(swaps().map(|swap| &swap.push[..]));
        words.zip(speller.fields(step).concat()).map(|(word, spelled)| inert_word(word, spelled)).collect()
    };
    std::iter::once(titles.collect()).chain(groups(pda).into_iter().flatten().map(row)).collect()
}

/// The header, and the rows as they are shown.
pub fn shown(pda: &Pda) -> Vec<Vec<Text>> {
    let row = |step: &Transition<StackMove>| {
        let swaps = || step.label.swaps[..pda.stack_count()].iter();
        let left = [pda.state(step.from).text(), step.label.read.text()]
            .into_iter()
            .chain(swaps().map(|swap| Text::stack(&swap.pop)));
        left.chain([pda.state(step.to).text()]).chain(swaps().map(|swap| Text::stack(&swap.push))).collect()
    };
    std::iter::once(move_titles(pda.stack_count()).iter().map(Text::plain).collect())
        .chain(groups(pda).into_iter().flatten().map(row))
        .collect()
}
