//! The δ of a Turing machine, as equations and as the cells of a table.

use indexmap::IndexMap;

use super::{Scan, TapeMove, Tm, fields};
use crate::machine::Transition;
use crate::symbol::spelling;
use crate::text::{Text, math};

pub type Group<'a> = Vec<&'a Transition<TapeMove>>;

impl Tm {
    /// Whether a table with a column for each symbol can hold its moves.
    pub fn has_table(&self) -> bool {
        self.settings.heads == 1 && self.moves().iter().all(|step| !matches!(step.label.0[0].scan, Scan::Except(_)))
    }
}

/// The moves that share a left side, in the order of the states.
pub fn groups(tm: &Tm) -> Vec<Group<'_>> {
    let mut groups: IndexMap<_, Group<'_>> = IndexMap::new();
    for step in tm.moves() {
        groups
            .entry((step.from, step.label.0.iter().map(|act| act.scan).collect::<Vec<Scan>>()))
            .or_default()
            .push(step);
    }
    groups.sort_keys();
    groups.into_values().collect()
}

/// The right side for moves that share a left side, or a dash.
pub fn cell_text(tm: &Tm, group: &[&Transition<TapeMove>]) -> Text {
    let target = |step: &&Transition<TapeMove>| {
        let [_, deeds] = fields::shown(&tm.settings, &step.label);
        math!("({}, {})", tm.state(step.to).text(), Text::list(deeds))
    };
    match group {
        [] => math!("–"),
        [only] => target(only),
        _ => Text::set(group.iter().map(target)),
    }
}

/// As [`cell_text`], to be typed; `comma` parts the fields. It is empty if there is no move.
pub fn cell_spelling(tm: &Tm, group: &[&Transition<TapeMove>], comma: &str) -> String {
    let target = |step: &&Transition<TapeMove>| {
        format!(
            "({}{comma}{})",
            spelling::spell_name(&tm.state(step.to).name),
            fields::spelled(&tm.settings, &step.label)[1].join(comma)
        )
    };
    let targets = group.iter().map(target).collect::<Vec<_>>().join(comma);
    if group.len() > 1 { format!("{{{targets}}}") } else { targets }
}

pub fn text(tm: &Tm, group: &[&Transition<TapeMove>]) -> Text {
    let [scans, _] = fields::shown(&tm.settings, &group[0].label);
    math!("δ({}, {}) = {}", tm.state(group[0].from).text(), Text::list(scans), cell_text(tm, group))
}

pub fn spelling(tm: &Tm, group: &[&Transition<TapeMove>]) -> String {
    let (from, [scans, _]) =
        (spelling::spell_name(&tm.state(group[0].from).name), fields::spelled(&tm.settings, &group[0].label));
    format!("δ({from}, {}) = {}", scans.join(", "), cell_spelling(tm, group, ", "))
}
