//! The class of a Turing machine, and the problems that only it can have.

use super::problems::{MOST_LISTED, Mend};
use super::{Class, Problem, Review, Severity};
use crate::Acceptance;
use crate::diagram::Item;
use crate::machine::Transition;
use crate::text::{Text, prose};
use crate::turing::{Act, Scan, Shape, Shift, Storage, TapeMove, Tm, label};

pub fn review(tm: &Tm, review: &mut Review) {
    let (tapes, choices) = (&tm.settings, Vec::from_iter(tm.clashes().take(MOST_LISTED)));
    review.class = match (tapes.storage, tapes.shape) {
        _ if tapes.is_enumerator => Class::Enumerator,
        (Storage::Counters, _) => Class::CounterMachine,
        (_, Shape::Bounded) => Class::Lba,
        _ if choices.is_empty() => Class::Dtm,
        _ => Class::Ntm,
    };
    let mut report = |severity: Severity, message: Text, items: Vec<Item>, fix: Option<Mend>| {
        review.problems.push(Problem { items, ..Problem::new(severity, message, fix) });
    };
    let accepting: Vec<Item> = tm.ids().filter(|&state| tm.state(state).accepting).map(Item::State).collect();
    let by_state = tapes.acceptance == Acceptance::FinalState;
    match accepting.is_empty() {
        _ if tm.states.is_empty() => {}
        true if tapes.is_enumerator => report(
            Severity::Warning,
            prose!("It prints on entering an accepting state, and it has none."),
            accepting,
            None,
        ),
        true if by_state => report(
            Severity::Warning,
            prose!("No state is accepting, so the language is empty."),
            accepting,
            Some(Mend::Accept(Acceptance::Halting)),
        ),
        false if !by_state && !tapes.is_enumerator => {
            let message = prose!("It accepts by halting, so its accepting states do not count.");
            report(Severity::Remark, message, accepting, Some(Mend::Accept(Acceptance::FinalState)));
        }
        _ => {}
    }
    let mut report_moves = |severity: Severity, message: Text, is_it: &dyn Fn(&Transition<TapeMove>) -> bool| {
        let edges: Vec<Item> =
            tm.moves().iter().filter(|step| is_it(step)).map(|step| Item::Edge(step.edge())).collect();
        (!edges.is_empty()).then(|| report(severity, message, edges, None));
    };
    if by_state && !tapes.is_enumerator && tapes.storage != Storage::Counters {
        let message = prose!("It stops on entering an accepting state, so the moves out of one are never made.");
        report_moves(Severity::Remark, message, &|step| tm.state(step.from).accepting);
    }
    for (marker, outwards) in
        tapes.markers.into_iter().zip([Shift::Left, Shift::Right]).filter(|_| tapes.shape == Shape::Bounded)
    {
        let breaches = |act: &Act| act.scan == Scan::Symbol(marker) && (act.shift == outwards || act.write.is_some());
        let message =
            prose!("A move would cross or overwrite the end marker {}, and so rejects.", Text::symbol(marker));
        report_moves(Severity::Warning, message, &|step| step.label.0.iter().any(breaches));
    }
    let goes_below = |(head, act): (usize, &Act)| {
        tapes.is_counter(head) && matches!(act.scan, Scan::Symbol(_)) && act.shift == Shift::Left
    };
    let message = prose!("A move takes one from a counter that is zero, and so rejects.");
    report_moves(Severity::Warning, message, &|step| step.label.0.iter().enumerate().any(goes_below));
    for [one, other] in choices {
        let shown =
            |step: &Transition<TapeMove>| prose!("{} to {}", label::text(tapes, &step.label), tm.state(step.to).text());
        let message = prose!("{} has a choice between {} and {}.", tm.state(one.from).text(), shown(one), shown(other));
        report(
            if tapes.is_enumerator { Severity::Error } else { Severity::Remark },
            message,
            vec![Item::Edge(one.edge()), Item::Edge(other.edge())],
            None,
        );
    }
}
