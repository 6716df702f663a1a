//! The operations that give Turing machines and correspondence problems.

use super::{Group, Operation, Task, method};
use crate::Result;
use crate::content::Content;
use crate::finite::minimise::{Equivalence, minimise};
use crate::finite::trim::useful_part;
use crate::machine::index::Index;
use crate::machine::{Kind, Naming, StateId};
use crate::pcp::reduce::to_pcp;
use crate::text::{Text, math};
use crate::turing::from_automaton::from_automaton;

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "to-tm",
        group: Group::Translate,
        title: "To Turing machine",
        help: "A machine that reads the word once, and accepts on the blank after it.",
        result: "TM",
        inputs: &[Kind::Finite, Kind::Regex],
        also: &[Kind::Grammar],
        operands: 1,
        methods: &[method("deterministic", "A deterministic one"), method("direct", "Move for move")],
        run: to_tm,
    },
    Operation {
        name: "to-pcp",
        group: Group::Translate,
        title: "To the plain problem",
        help: "Tiles with no given first one, which have a solution just if the modified problem has.",
        result: "PCP",
        inputs: &[Kind::Pcp],
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| {
            task.keeps_meaning = false;
            to_pcp(task.inputs[0].instance()?, &mut task.steps).map(Content::Pcp)
        },
    },
];

fn to_tm(task: &mut Task<'_>) -> Result<Content> {
    let mut automaton = task.automaton(0)?;
    if task.method == "deterministic" && !Index::new(&automaton).is_deterministic() {
        let minimal = minimise(&automaton, Equivalence::Partition, task.budget, &mut task.steps)?.to_machine();
        automaton = useful_part(&minimal, &mut task.steps)?.over(&automaton.alphabet());
        task.steps.start_from("Short names", &automaton);
        for (at, state) in automaton.states.iter_mut().enumerate() {
            let old = Text::name(&std::mem::replace(&mut state.name, Naming::Numbered.nth(at)));
            task.steps.step(|step| step.equation(math!("{} = {}", state.text(), old)).lit = vec![StateId::new(at)]);
        }
        task.steps.end_in(&automaton);
    }
    from_automaton(&automaton, &mut task.steps).map(Content::Turing)
}
