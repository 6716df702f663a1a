//! Runs Deltapad and its peers side by side, and prints times, ratios and peak memory. `scripts/bench` starts it.
//!
//! Any arguments choose parts: `minimise`, `runs`, `frames` and `start`.

mod frames;
mod machines;
mod minimise;
mod runs;
mod start;

use std::path::Path;
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// That of the program, since frames and runs are timed in this process.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const PROGRAM: &str = env!("CARGO_BIN_EXE_deltapad");
/// Each figure is the median of at least this many tries, and of as many as fill `SHORT_SECONDS`.
const TRIES: usize = 5;
const SHORT_SECONDS: f64 = 2.0;
/// Work that takes longer than this is tried once.
const LONG_SECONDS: f64 = 10.0;

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// In seconds.
fn timed<T>(mut work: impl FnMut() -> Result<T>) -> Result<(f64, T)> {
    let mut times = Vec::new();
    loop {
        let started = Instant::now();
        let result = work()?;
        times.push(started.elapsed().as_secs_f64());
        if times.len() >= TRIES && times.iter().sum::<f64>() > SHORT_SECONDS || times[0] > LONG_SECONDS {
            return Ok((median(times), result));
        }
    }
}

/// What a whole process took.
struct Cost {
    seconds: f64,
    mebibytes: f64,
    printed: String,
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.3} s, {:.0} MiB", self.seconds, self.mebibytes)
    }
}

/// Runs a line of shell in `folder`. The memory is the peak of its largest process.
fn cost(folder: &Path, line: &str) -> Result<Cost> {
    let mut command = Command::new("/usr/bin/time");
    command.args(["-f", "%M", "sh", "-c", line]).current_dir(folder).env("DELTAPAD", PROGRAM);
    let (seconds, output) = timed(|| Ok(command.output()?))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    let peak = errors.lines().last().and_then(|peak| peak.parse::<f64>().ok()).filter(|_| output.status.success());
    Ok(Cost {
        seconds,
        mebibytes: peak.ok_or(format!("{line}: {errors}"))? / 1024.0,
        printed: String::from_utf8(output.stdout)?,
    })
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn main() -> Result<()> {
    let (folder, chosen) =
        (tempfile::tempdir()?, Vec::from_iter(std::env::args().skip(1).filter(|argument| !argument.starts_with('-'))));
    type Part = fn(&Path) -> Result<()>;
    let parts: [(&str, Part); 4] =
        [("minimise", minimise::report), ("runs", runs::report), ("frames", frames::report), ("start", start::report)];
    parts
        .iter()
        .filter(|part| chosen.is_empty() || chosen.iter().any(|name| name == part.0))
        .try_for_each(|part| part.1(folder.path()))
}
