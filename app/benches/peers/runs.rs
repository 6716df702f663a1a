//! Equality and runs, timed once the machine is loaded. `automata-lib` makes the same runs, where it has the time.

use std::path::Path;

use deltapad_engine::question::{Question, Truth};
use deltapad_engine::run::Verdict;
use deltapad_engine::text::grouped;
use deltapad_engine::{Budget, Document, format};

use crate::machines::{Nfa, Random};
use crate::{Result, cost, heading, timed};

/// It crosses off pairs, in 2n² + 2n + 1 steps for n of each symbol.
const PAIRS: &str = "kind: tm\nstart: s\nfinal: f\nδ(s, a) = (r, X, R)\nδ(r, a) = (r, a, R)\nδ(r, Y) = (r, Y, R)\nδ(r, b) = (l, Y, L)\n\
δ(l, a) = (l, a, L)\nδ(l, Y) = (l, Y, L)\nδ(l, X) = (s, X, R)\nδ(s, Y) = (e, Y, R)\nδ(e, Y) = (e, Y, R)\nδ(e, B) = (f, B, R)";
const STACK: &str = "kind: pda\nstart: p\nstack: Z\nfinal: f\nδ(p, a, Z) = (p, AZ)\nδ(p, a, A) = (p, AA)\nδ(p, b, A) = (q, ε)\n\
δ(q, b, A) = (q, ε)\nδ(q, ε, Z) = (f, Z)";

fn read(text: &str) -> Result<Document> {
    Ok(format::read_text(text)?.document)
}

fn equality(states: usize) -> Result<()> {
    let first = Nfa::random_dfa(states);
    // The same machine with its states in reverse order, but for the start.
    let mirrored = |state: usize| (states - state) % states;
    let row = |state: usize| first.moves[mirrored(state)].iter().map(|&(symbol, to)| (symbol, mirrored(to))).collect();
    let same = Nfa {
        symbols: 2,
        accepting: (0..states).map(|state| first.accepting[mirrored(state)]).collect(),
        moves: (0..states).map(row).collect(),
    };
    let mut other = same.clone();
    let near = (0..8).fold(0, |state, _| other.moves[state][1].1);
    other.accepting[near] ^= true;
    let first = read(&first.notation())?;
    for (name, second, truth) in [("equal", same, Truth::Yes), ("a short difference", other, Truth::No)] {
        let second = read(&second.notation())?;
        let (seconds, answer) = timed(|| Ok(Question::Equal.ask(&[&first, &second], false, &Budget::default())?))?;
        assert_eq!(answer.truth, truth);
        println!("| Two DFAs of {} states, {name} | {:.1} ms | | | |", grouped(states), seconds * 1e3);
    }
    Ok(())
}

/// The seconds that the run takes, and its steps.
fn run(document: &Document, word: &str, verdicts: &[Verdict]) -> Result<(f64, usize)> {
    let word = document.alphabet().read_word(word);
    let (seconds, run) = timed(|| Ok(document.runner()?.run(&word, &Budget::default())?))?;
    assert!(verdicts.contains(&run.verdict) && run.failed_at.is_none());
    Ok((seconds, run.steps.unwrap_or(word.len())))
}

pub fn report(folder: &Path) -> Result<()> {
    heading(&["Once loaded", "Deltapad", "Rate", "automata-lib", "Peer ÷ Deltapad"]);
    [100_000, 10_000].into_iter().try_for_each(equality)?;
    let (dfa, mut random) = (read(&Nfa::random_dfa(100).notation())?, Random(2));
    for length in [10_000_000, 1_000_000] {
        let word: String = (0..length).map(|_| ['a', 'b'][random.below(2)]).collect();
        let (seconds, _) = run(&dfa, &word, &[Verdict::Accept, Verdict::Reject])?;
        println!(
            "| {} symbols on a DFA of 100 states | {:.1} ms | {:.0} million a second | | |",
            grouped(length),
            seconds * 1e3,
            length as f64 / seconds / 1e6
        );
    }
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peers/automata_lib.py");
    for (kind, source, pairs, is_shared) in [
        ("tm", PAIRS, 5000, false),
        ("tm", PAIRS, 1580, false),
        ("tm", PAIRS, 300, true),
        ("pda", STACK, 10_000, true),
        ("pda", STACK, 1000, true),
    ] {
        let (seconds, steps) = run(&read(source)?, &("a".repeat(pairs) + &"b".repeat(pairs)), &[Verdict::Accept])?;
        let mut peer = " | ".to_owned();
        if is_shared {
            let theirs: f64 =
                cost(folder, &format!("python3 '{}' {kind} {pairs}", script.display()))?.printed.trim().parse()?;
            peer = format!("{:.0} ms | {:.0}", theirs * 1e3, theirs / seconds);
        }
        let name = if kind == "tm" {
            format!("Turing machine, {} steps", grouped(steps))
        } else {
            format!("Pushdown automaton, {} symbols", grouped(steps))
        };
        println!(
            "| {name} | {:.1} ms | {:.0} million a second | {peer} |",
            seconds * 1e3,
            steps as f64 / seconds / 1e6
        );
    }
    Ok(())
}
