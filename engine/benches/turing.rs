//! Times the five-state busy beaver, with its checkpoints kept, and going back to a step in the middle of it.

use std::time::Instant;

use deltapad_engine::text::grouped;
use deltapad_engine::{Budget, Result, format};

const RUNS: usize = 11;
const STEPS: usize = 47_176_870;

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

fn main() -> Result<()> {
    let (document, budget) = (format::read_text("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA")?.document, Budget::default());
    let (mut runs, mut seeks) = (Vec::new(), Vec::new());
    for at in 1..=RUNS {
        let started = Instant::now();
        let trace = document.runner()?.trace(&[], &budget)?;
        runs.push(started.elapsed().as_secs_f64());
        assert_eq!((trace.run.steps, trace.run.output_text().matches('1').count()), (Some(STEPS), 4098));
        let (started, step) = (Instant::now(), STEPS / RUNS * at);
        trace.simulation().map(|simulation| simulation.replay(step..=step, &budget, |_| {})).transpose()?;
        seeks.push(started.elapsed().as_secs_f64());
    }
    let (run, status) = (median(runs), std::fs::read_to_string("/proc/self/status").unwrap_or_default());
    println!("{} steps: {run:.3} s, {:.0} million steps a second", grouped(STEPS), STEPS as f64 / run / 1e6);
    println!("Going to any step: {:.1} ms", median(seeks) * 1000.0);
    println!(
        "Peak memory: {}",
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("not known", str::trim)
    );
    Ok(())
}
