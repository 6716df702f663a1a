//! The operations on regular languages, and on machines with output.

use super::task::wrong_kind;
use super::{Group, Operation, method};
use crate::content::Content;
use crate::finite::combine;
use crate::finite::determinise::{Subsets, determinise};
use crate::finite::minimise::{Equivalence, minimise, minimise_transducer};
use crate::finite::product::{Rule, complement};
use crate::finite::remove_epsilon::{Removal, remove_epsilon};
use crate::finite::trim::trim;
use crate::machine::Kind;
use crate::transducer::to_mealy::to_mealy;
use crate::transducer::to_moore::{Start, to_moore};

const REGULAR: &[Kind] = &[Kind::Finite, Kind::Regex, Kind::Grammar];
const AUTOMATA: &[Kind] = &[Kind::Finite, Kind::Regex];

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "remove-epsilon",
        group: Group::Improve,
        title: "Remove ε-moves",
        help: "An automaton on the same states with no ε-moves.",
        result: "no ε",
        inputs: &[Kind::Finite, Kind::Regex],
        also: &[],
        operands: 1,
        methods: &[method("closure", "Closure before and after"), method("copy-edges", "Copy edges")],
        run: |task| {
            let removal = if task.method == "closure" { Removal::Closure } else { Removal::CopyEdges };
            Ok(Content::Finite(remove_epsilon(&task.automaton(0)?, removal, task.budget, &mut task.steps)?))
        },
    },
    Operation {
        name: "determinise",
        group: Group::Improve,
        title: "Determinise",
        help: "A complete DFA, by the subset construction.",
        result: "DFA",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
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
        group: Group::Improve,
        title: "Minimise",
        help: "The smallest complete DFA, or the smallest Mealy or Moore machine, that does the same.",
        result: "minimal",
        inputs: &[Kind::Finite, Kind::Regex, Kind::Mealy, Kind::Moore],
        also: &[Kind::Grammar],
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
                _ => {
                    let dfa = minimise(&task.automaton(0)?, method, task.budget, &mut task.steps)?.to_machine();
                    task.dfa(dfa, |_| true)
                }
            })
        },
    },
    Operation {
        name: "complete",
        group: Group::Improve,
        title: "Complete",
        help: "Sends every missing move to a trap state.",
        result: "complete",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
        operands: 1,
        methods: &[],
        run: |task| task.complete(),
    },
    Operation {
        name: "trim",
        group: Group::Improve,
        title: "Trim",
        help: "Removes unreachable states, and those of an automaton from which no word is accepted.",
        result: "trimmed",
        inputs: &[Kind::Finite, Kind::Regex, Kind::Mealy, Kind::Moore],
        also: &[Kind::Grammar],
        operands: 1,
        methods: &[],
        run: |task| {
            Ok(match &*task.inputs[0].content {
                Content::Mealy(machine) => Content::Mealy(trim(machine, &mut task.steps)?),
                Content::Moore(machine) => Content::Moore(trim(machine, &mut task.steps)?),
                _ => Content::Finite(trim(&task.automaton(0)?, &mut task.steps)?),
            })
        },
    },
    Operation {
        name: "simplify",
        group: Group::Improve,
        title: "Simplify",
        help: "A shorter expression, with the law named at each step.",
        result: "simplified",
        inputs: &[Kind::Regex],
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| task.simplify(),
    },
    Operation {
        name: "to-nfa",
        group: Group::Translate,
        title: "To automaton",
        help: "An NFA from a regular expression, or from a right- or left-linear grammar, for which both methods are the same.",
        result: "NFA",
        inputs: &[Kind::Regex, Kind::Grammar],
        also: &[],
        operands: 1,
        methods: &[method("thompson", "Thompson’s construction"), method("top-down", "Top-down splitting")],
        run: |task| task.nfa(),
    },
    Operation {
        name: "to-regex",
        group: Group::Translate,
        title: "To regular expression",
        help: "A simplified expression for the same language.",
        result: "expression",
        inputs: REGULAR,
        also: &[],
        operands: 1,
        methods: &[
            method("elimination", "State elimination"),
            method("arden", "Arden’s equations"),
            method("kleene", "R(i,j,k) table"),
        ],
        run: |task| task.regex(),
    },
    Operation {
        name: "to-grammar",
        group: Group::Translate,
        title: "To grammar",
        help: "A regular grammar for the same language.",
        result: "grammar",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
        operands: 1,
        methods: &[method("right-linear", "Right-linear"), method("left-linear", "Left-linear")],
        run: |task| task.grammar(),
    },
    Operation {
        name: "to-moore",
        group: Group::Translate,
        title: "To Moore machine",
        help: "Splits each state by the outputs with which it is entered.",
        result: "Moore",
        inputs: &[Kind::Mealy],
        also: &[],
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
        group: Group::Translate,
        title: "To Mealy machine",
        help: "Puts each state's output on the moves that enter it. The start state's first output is not given.",
        result: "Mealy",
        inputs: &[Kind::Moore],
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| {
            let Content::Moore(machine) = &*task.inputs[0].content else { return Err(wrong_kind()) };
            task.keeps_meaning = machine.start.is_some_and(|start| machine.state(start).output.is_none());
            Ok(Content::Mealy(to_mealy(machine, &mut task.steps)?))
        },
    },
    Operation {
        name: "union",
        group: Group::Combine,
        title: "Union",
        help: "The words of either.",
        result: "union",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
        operands: 2,
        methods: &[method("product", "Product DFA"), method("new-start", "NFA with a new start")],
        run: |task| if task.method == "product" { task.product(Rule::Either) } else { task.join(combine::union) },
    },
    Operation {
        name: "intersect",
        group: Group::Combine,
        title: "Intersection",
        help: "The words of both, by the product construction. One of the two must be regular.",
        result: "intersection",
        inputs: &[Kind::Finite, Kind::Regex, Kind::Grammar, Kind::Pushdown],
        also: &[],
        operands: 2,
        methods: &[],
        run: |task| task.intersection(),
    },
    Operation {
        name: "difference",
        group: Group::Combine,
        title: "Difference",
        help: "The words of the first that the second lacks, by the product construction.",
        result: "difference",
        inputs: REGULAR,
        also: &[],
        operands: 2,
        methods: &[],
        run: |task| task.product(Rule::OnlyFirst),
    },
    Operation {
        name: "concat",
        group: Group::Combine,
        title: "Concatenation",
        help: "A word of the first followed by a word of the second.",
        result: "concatenation",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
        operands: 2,
        methods: &[],
        run: |task| task.join(combine::concat),
    },
    Operation {
        name: "complement",
        group: Group::Combine,
        title: "Complement",
        help: "All other words over its alphabet.",
        result: "complement",
        inputs: REGULAR,
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| {
            let budget = task.budget;
            task.change(|machine, steps| Ok(complement(machine, budget, steps)?.to_machine()))
        },
    },
    Operation {
        name: "star",
        group: Group::Combine,
        title: "Star",
        help: "Any number of its words in a row.",
        result: "star",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
        operands: 1,
        methods: &[],
        run: |task| task.change(combine::star),
    },
    Operation {
        name: "reverse",
        group: Group::Combine,
        title: "Reversal",
        help: "Its words backwards.",
        result: "reversed",
        inputs: AUTOMATA,
        also: &[Kind::Grammar],
        operands: 1,
        methods: &[],
        run: |task| task.change(combine::reverse),
    },
    Operation {
        name: "prefixes",
        group: Group::Combine,
        title: "Prefixes",
        help: "Every beginning of a word of it.",
        result: "prefixes",
        inputs: REGULAR,
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| task.change(|machine, steps| combine::pieces(machine, false, true, steps)),
    },
    Operation {
        name: "suffixes",
        group: Group::Combine,
        title: "Suffixes",
        help: "Every end of a word of it.",
        result: "suffixes",
        inputs: REGULAR,
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| task.change(|machine, steps| combine::pieces(machine, true, false, steps)),
    },
    Operation {
        name: "substrings",
        group: Group::Combine,
        title: "Substrings",
        help: "Every stretch of a word of it.",
        result: "substrings",
        inputs: REGULAR,
        also: &[],
        operands: 1,
        methods: &[],
        run: |task| task.change(|machine, steps| combine::pieces(machine, true, true, steps)),
    },
];
