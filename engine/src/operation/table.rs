//! The table of operations, and the glue from each entry to its construction.

use super::{Method, Operation, Task};
use crate::content::Content;
use crate::finite::Automaton;
use crate::finite::complete::{complete, without_traps};
use crate::finite::determinise::{Subsets, determinise};
use crate::finite::minimise::{Equivalence, minimise, minimise_transducer};
use crate::finite::remove_epsilon::{Removal, remove_epsilon};
use crate::finite::trim::trim;
use crate::machine::Kind;
use crate::transducer::to_mealy::to_mealy;
use crate::transducer::to_moore::{Start, to_moore};
use crate::{Error, Result};

const REGULAR: &[Kind] = &[Kind::Finite];
const ANY: &[Kind] = &[Kind::Finite, Kind::Mealy, Kind::Moore];

const fn method(name: &'static str, title: &'static str) -> Method {
    Method { name, title }
}

/// Every operation, in the order of the menus.
pub static OPERATIONS: &[Operation] = &[
    Operation {
        name: "remove-epsilon",
        title: "Remove ε-moves",
        help: "An automaton on the same states with no ε-moves.",
        result: "no ε",
        inputs: REGULAR,
        operands: 1,
        methods: &[method("closure", "Closure before and after"), method("copy-edges", "Copy edges")],
        run: |task| {
            let removal = if task.method == "closure" { Removal::Closure } else { Removal::CopyEdges };
            Ok(Content::Finite(remove_epsilon(&task.automaton(0)?, removal, task.budget, &mut task.steps)?))
        },
    },
    Operation {
        name: "determinise",
        title: "Determinise",
        help: "A complete DFA, by the subset construction.",
        result: "DFA",
        inputs: REGULAR,
        operands: 1,
        methods: &[method("reachable", "Reachable subsets"), method("all-subsets", "All subsets")],
        run: |task| {
            let subsets = if task.method == "reachable" { Subsets::Reachable } else { Subsets::All };
            let dfa = determinise(&task.automaton(0)?, subsets, task.budget, &mut task.steps)?.to_machine();
            Ok(task.dfa(dfa, |name| name == "∅"))
        },
    },
    Operation {
        name: "minimise",
        title: "Minimise",
        help: "The smallest complete DFA, or the smallest Mealy or Moore machine, that does the same.",
        result: "minimal",
        inputs: ANY,
        operands: 1,
        methods: &[method("partition", "Partitions"), method("table", "Table of pairs")],
        run: |task| {
            let method = if task.method == "partition" { Equivalence::Partition } else { Equivalence::PairTable };
            Ok(match &*task.inputs[0].content {
                Content::Mealy(machine) => {
                    Content::Mealy(minimise_transducer(machine, method, task.budget, &mut task.steps)?)
                }
                Content::Moore(machine) => {
                    Content::Moore(minimise_transducer(machine, method, task.budget, &mut task.steps)?)
                }
                Content::Finite(_) => {
                    let dfa = minimise(&task.automaton(0)?, method, task.budget, &mut task.steps)?.to_machine();
                    task.dfa(dfa, |_| true)
                }
            })
        },
    },
    Operation {
        name: "complete",
        title: "Complete",
        help: "Sends every missing move to a trap state.",
        result: "complete",
        inputs: REGULAR,
        operands: 1,
        methods: &[],
        run: |task| Ok(Content::Finite(complete(&task.automaton(0)?, &mut task.steps))),
    },
    Operation {
        name: "trim",
        title: "Trim",
        help: "Removes unreachable states, and those of an automaton from which no word is accepted.",
        result: "trimmed",
        inputs: ANY,
        operands: 1,
        methods: &[],
        run: |task| {
            Ok(match &*task.inputs[0].content {
                Content::Mealy(machine) => Content::Mealy(trim(machine, &mut task.steps)?),
                Content::Moore(machine) => Content::Moore(trim(machine, &mut task.steps)?),
                Content::Finite(_) => Content::Finite(trim(&task.automaton(0)?, &mut task.steps)?),
            })
        },
    },
    Operation {
        name: "to-moore",
        title: "To Moore machine",
        help: "Splits each state by the outputs with which it is entered.",
        result: "Moore",
        inputs: &[Kind::Mealy],
        operands: 1,
        methods: &[method("silent-start", "Silent start state"), method("reuse-start", "Reused start state")],
        run: |task| {
            let Content::Mealy(machine) = &*task.inputs[0].content else { return Err(wrong_kind()) };
            task.keeps_meaning = task.method == "silent-start";
            let start = if task.keeps_meaning { Start::Silent } else { Start::Reused };
            Ok(Content::Moore(to_moore(machine, start, task.budget, &mut task.steps)?))
        },
    },
    Operation {
        name: "to-mealy",
        title: "To Mealy machine",
        help: "Puts each state's output on the moves that enter it. The start state's first output is not given.",
        result: "Mealy",
        inputs: &[Kind::Moore],
        operands: 1,
        methods: &[],
        run: |task| {
            let Content::Moore(machine) = &*task.inputs[0].content else { return Err(wrong_kind()) };
            task.keeps_meaning = machine.start.is_some_and(|start| machine.state(start).output.is_none());
            Ok(Content::Mealy(to_mealy(machine, &mut task.steps)?))
        },
    },
];

fn wrong_kind() -> Error {
    Error::input("this operation does not take this kind of document")
}

impl Task<'_> {
    /// An operand as a finite automaton.
    fn automaton(&mut self, operand: usize) -> Result<Automaton> {
        match &*self.inputs[operand].content {
            Content::Finite(machine) => Ok(machine.clone()),
            _ => Err(wrong_kind()),
        }
    }

    /// A complete DFA as the result; if a partial one was asked for, without the traps that `is_trap` names.
    fn dfa(&mut self, dfa: Automaton, is_trap: fn(&str) -> bool) -> Content {
        Content::Finite(if self.options.partial {
            without_traps(dfa, |state| is_trap(&state.name), &mut self.steps)
        } else {
            dfa
        })
    }
}
