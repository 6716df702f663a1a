//! The class of a pushdown automaton, and the problems that only it can have.

use super::problems::{MOST_LISTED, Mend};
use super::slips::Slip;
use super::{Class, Problem, Review, Severity};
use crate::diagram::Item;
use crate::machine::Transition;
use crate::pushdown::determinism::clashes;
use crate::pushdown::{Acceptance, Pda, StackMove, label};
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, prose};

pub fn review(pda: &Pda, review: &mut Review) {
    let moves = pda.explicit_moves();
    let choices: Vec<[&Transition<StackMove>; 2]> = clashes(&moves).take(MOST_LISTED + 1).collect();
    review.class = if choices.is_empty() { Class::Dpda } else { Class::Npda };
    let mut report = |severity: Severity, message: Text, items: Vec<Item>, fix: Option<Mend>| {
        review.problems.push(Problem { items, ..Problem::new(severity, message, fix) });
    };
    let accepting: Vec<Item> = pda.ids().filter(|&state| pda.state(state).accepting).map(Item::State).collect();
    match (pda.settings.acceptance, accepting.is_empty()) {
        (Acceptance::FinalState, true) if !pda.states.is_empty() => {
            let message = prose!("No state is accepting, so the language is empty.");
            report(Severity::Warning, message, accepting, Some(Mend::Accept(Acceptance::EmptyStack)));
        }
        (Acceptance::EmptyStack, false) => {
            let message = prose!("It accepts by empty stack, so its accepting states do not count.");
            report(Severity::Remark, message, accepting, Some(Mend::Accept(Acceptance::FinalState)));
        }
        _ => {}
    }
    for (stack, bottom) in pda.settings.bottoms.iter().enumerate() {
        // A move that pops a symbol cannot be the one that first puts it there.
        let swaps = || moves.iter().map(|step| &step.label.swaps[stack]);
        let pushed = swaps().flat_map(|swap| swap.push.iter().filter(|symbol| !swap.pop.contains(symbol)));
        let present: Alphabet = pushed.chain(bottom).copied().collect();
        let is_absent = |symbol: &Symbol| present.position(*symbol).is_none();
        let absent: Alphabet = swaps().flat_map(|swap| swap.pop.clone()).filter(is_absent).collect();
        if absent.len() > 0 {
            let edges = moves
                .iter()
                .filter(|step| step.label.swaps[stack].pop.iter().any(is_absent))
                .map(|step| Item::Edge(step.edge()));
            let start = bottom.map_or_else(|| prose!("empty"), |bottom| prose!("with {}", Text::symbol(bottom)));
            let message = prose!(
                "Some moves pop {}, but nothing puts that on the stack, which starts {}.",
                Text::list(absent.iter().map(Text::symbol)),
                start
            );
            let fix = bottom.zip(absent.iter().next()).filter(|_| absent.len() == 1 && pda.stack_count() == 1);
            report(
                Severity::Warning,
                message,
                edges.collect(),
                fix.map(|(meant, typed)| Mend::Reread(Slip::Bottom(typed, meant))),
            );
        }
    }
    for [one, other] in choices.iter().take(MOST_LISTED) {
        let shown = |step: &Transition<StackMove>| {
            prose!("{} to {}", label::text(&pda.settings, &step.label), pda.state(step.to).text())
        };
        let message =
            prose!("{} has a choice between {} and {}.", pda.state(one.from).text(), shown(one), shown(other));
        report(Severity::Remark, message, vec![Item::Edge(one.edge()), Item::Edge(other.edge())], None);
    }
    if choices.len() > MOST_LISTED {
        report(Severity::Remark, prose!("It has further choices."), Vec::new(), None);
    }
}
