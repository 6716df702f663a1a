//! Times the automatic layout of seeded random DFAs, and counts the faults of the pictures.

use std::time::Instant;

use deltapad_engine::diagram::Faults;
use deltapad_engine::{Budget, Document, Result, format};

/// A complete DFA over {a, b}. Each state is the target of a move of an earlier one, so all can be reached.
fn random_dfa(states: usize, seed: u64) -> Result<Document> {
    let mut random = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
    let mut below = |bound: usize| {
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (random >> 33) as usize % bound
    };
    let mut targets: Vec<usize> = (0..2 * states).map(|_| below(states)).collect();
    let mut free = vec![0, 1];
    for state in 1..states {
        targets[free.swap_remove(below(free.len()))] = state;
        free.extend([2 * state, 2 * state + 1]);
    }
    let row = |(state, to): (usize, &[usize])| format!("{}q{state} q{} q{}\n", ["", "", "*"][state % 3], to[0], to[1]);
    Ok(format::read_text(&format!("δ a b\n->{}", targets.chunks(2).enumerate().map(row).collect::<String>()))?.document)
}

fn main() -> Result<()> {
    println!("| States | Machines | Median time | Longest | Collisions | Edges through labels | Crossings |");
    println!("|---|---|---|---|---|---|---|");
    for (states, machines) in [(10, 20), (20, 20), (50, 20), (200, 5), (2000, 3)] {
        let (mut times, mut faults) = (Vec::new(), [0; 3]);
        for seed in 0..machines {
            let (mut document, started) = (random_dfa(states, seed)?, Instant::now());
            document.lay_out(&Budget::default())?;
            let scene = document.scene();
            times.push(started.elapsed().as_secs_f64() * 1000.0);
            let found = Faults::of(&scene);
            faults =
                [faults[0] + found.collisions(), faults[1] + found.edges_through_labels, faults[2] + found.crossings];
        }
        times.sort_by(f64::total_cmp);
        let [collisions, labels, crossings] = faults.map(|sum| sum as f64 / machines as f64);
        let (median, longest) = (times[times.len() / 2], times[times.len() - 1]);
        println!(
            "| {states} | {machines} | {median:.0} ms | {longest:.0} ms | {collisions:.2} | {labels:.1} | {crossings:.1} |"
        );
    }
    Ok(())
}
