//! Writes what is particular to a Turing machine: its header lines, and its moves where no table of symbols suits them.

use super::notation::tape_titles;
use crate::Acceptance;
use crate::machine::{Transition, label};
use crate::symbol::spelling;
use crate::text::Text;
use crate::turing::{Shape, Storage, TapeMove, Tapes, Tm, equation, fields};

pub fn headers(tm: &Tm) -> Vec<String> {
    let (tapes, usual) = (&tm.settings, Tapes::default());
    let count = match tapes.storage {
        Storage::Counters => Some(format!("counters: {}", tapes.heads - 1)),
        Storage::OneTape => Some(format!("heads: {}", tapes.heads)),
        Storage::Tapes => (tapes.heads > 1).then(|| format!("tapes: {}", tapes.heads)),
    };
    let lines = [
        Some(format!("kind: {}", if tapes.is_enumerator { "enumerator" } else { "tm" })),
        count,
        (tapes.shape != usual.shape).then(|| format!("tape: {}", tapes.shape.code())),
        (tapes.shape == Shape::Bounded).then(|| {
            format!("markers: {}", tapes.markers.map(|marker| fields::spell_symbol(tapes, marker)).join(", "))
        }),
        Some(format!("blank: {}", fields::spell_symbol(tapes, tapes.blank))),
        (tapes.acceptance == Acceptance::Halting).then(|| format!("accept by: {}", tapes.acceptance.code())),
        tapes.numbers.as_deref().map(|pattern| {
            format!(
                "numbers: {}",
                if pattern.chars().all(char::is_alphanumeric) { pattern.to_owned() } else { spelling::quote(pattern) }
            )
        }),
        tm.declared.as_ref().map(|declared| format!("alphabet: {}", label::spell_alphabet(declared))),
    ];
    let states = if tm.has_table() {
        Vec::from_iter(tm.start.is_none().then(|| "start:".to_owned()))
    } else {
        super::moves::state_headers(tm)
    };
    lines.into_iter().flatten().chain(states).collect()
}

pub fn equations(tm: &Tm) -> String {
    let equations = equation::groups(tm).into_iter().map(|group| equation::spelling(tm, &group));
    headers(tm).into_iter().chain(equations).map(|line| line + "\n").collect()
}

fn rows<T: Clone>(
    tm: &Tm,
    title: fn(String) -> T,
    name: fn(&str) -> T,
    fields: fn(&Tapes, &TapeMove) -> [Vec<T>; 2],
) -> Vec<Vec<T>> {
    let row = |step: &Transition<TapeMove>| {
        let [scans, deeds] = fields(&tm.settings, &step.label);
        [vec![name(&tm.state(step.from).name)], scans, vec![name(&tm.state(step.to).name)], deeds].concat()
    };
    let header = tape_titles(&tm.settings).into_iter().map(title).collect();
    std::iter::once(header).chain(equation::groups(tm).into_iter().flatten().map(row)).collect()
}

/// The header, and a row for each move as it is typed.
pub fn spelled(tm: &Tm) -> Vec<Vec<String>> {
    rows(tm, |title| title, spelling::spell_name, fields::spelled)
}

/// The header, and a row for each move as it is shown.
pub fn shown(tm: &Tm) -> Vec<Vec<Text>> {
    rows(tm, Text::plain, Text::name, fields::shown)
}
