//! Moore to Mealy: each move takes the output of the state that it enters.

use super::{Mealy, Moore};
use crate::Result;
use crate::finite::dfa::Dfa;
use crate::finite::{begin, row_title, table_header};
use crate::steps::Steps;
use crate::text::{Text, math, prose};

/// The result gives the Moore machine's output without its first symbol, which belongs to no move.
pub fn to_mealy(machine: &Moore, steps: &mut Steps) -> Result<Mealy> {
    let moore = Dfa::new(&begin("Moving the outputs onto the moves", machine, steps))?;
    let mut mealy = moore.clone();
    mealy.outputs = moore.next.iter().map(|to| to.and_then(|to| moore.state(to).output)).collect();
    mealy.states.iter_mut().for_each(|state| state.output = None);
    steps.table(|| table_header(math!("δ/λ′"), &moore.alphabet));
    steps.step(|step| {
        step.say(prose!("The states and moves stay. Each move gives the output of the state that it enters:"));
        step.equation(math!("λ′(q, a) = λ(δ(q, a))")).found = moore.ids().collect();
        if let Some(first) = moore.state(moore.start).output {
            step.say(prose!("The first output, {}, belongs to no move and is not given.", Text::symbol(first)));
        }
    });
    for from in moore.ids() {
        let output = |column: usize| Text::output(mealy.output(from, column));
        steps.step(|step| {
            for (column, to) in moore.row(from).iter().enumerate().filter_map(|(column, to)| Some((column, (*to)?))) {
                step.equation(math!(
                    "λ′({}, {}) = λ({}) = {}",
                    moore.name(from),
                    moore.symbol(column),
                    moore.name(to),
                    output(column)
                ));
            }
            if step.lines.is_empty() {
                step.say(prose!("{} has no moves.", moore.name(from)));
            }
            (step.lit, step.finished) = (vec![from], vec![from]);
        });
        steps.row(|| {
            let cell = |(column, to): (usize, &Option<_>)| {
                to.map_or(math!("–"), |to| math!("{}/{}", moore.name(to), output(column)))
            };
            let title = row_title(&moore.name(from), from == moore.start, false);
            std::iter::once(title).chain(moore.row(from).iter().enumerate().map(cell)).collect()
        });
    }
    let result = mealy.to_machine();
    steps.end_in(&result);
    Ok(result)
}
