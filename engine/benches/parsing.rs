//! Times long words on context-free grammars and pushdown automata.

use std::time::Instant;

use deltapad_engine::run::Verdict;
use deltapad_engine::{Budget, Result, format};

const RUNS: usize = 11;
const LEFT_RECURSIVE: &str = "E -> E+T | T\nT -> T*F | F\nF -> (E) | a";
const RIGHT_RECURSIVE: &str = "E -> TA\nA -> +TA | ε\nT -> FB\nB -> *FB | ε\nF -> (E) | a";
const COUNTER: &str = "start: p\nfinal: f\nstack: Z\nδ(p, a, Z) = (p, aZ)\nδ(p, a, a) = (p, aa)\nδ(p, b, a) = (q, ε)\n\
                       δ(q, b, a) = (q, ε)\nδ(q, ε, Z) = (f, Z)";

fn main() -> Result<()> {
    let (expression, counted) = ("(a+a)*a*a+".repeat(1000) + "a", "a".repeat(5000) + &"b".repeat(5000));
    println!("| Work | Symbols | Median time | Longest |\n|---|---|---|---|");
    for (title, source, text) in [
        ("The expression grammar", LEFT_RECURSIVE, &expression),
        ("The same without left recursion", RIGHT_RECURSIVE, &expression),
        ("aⁿbⁿ on its automaton, with the run kept", COUNTER, &counted),
    ] {
        let (document, mut times) = (format::read_text(source)?.document, Vec::new());
        for _ in 0..RUNS {
            let started = Instant::now();
            let runner = document.runner()?;
            let trace = runner.trace(&runner.alphabet().read_word(text), &Budget::default())?;
            times.push(started.elapsed().as_secs_f64() * 1000.0);
            assert_eq!(trace.run.verdict, Verdict::Accept);
        }
        times.sort_by(f64::total_cmp);
        println!("| {title} | {} | {:.1} ms | {:.1} ms |", text.len(), times[RUNS / 2], times[RUNS - 1]);
    }
    Ok(())
}
