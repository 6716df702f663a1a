//! The real window on the X display: how long until it shows, and what it uses while nothing happens.
//!
//! eframe maps its window once the first frame is painted, and `xev` reports that.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::{PROGRAM, Result, heading, median};

const STARTS: usize = 15;

/// It ends with the benchmark, whatever goes wrong.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// The running program, and the milliseconds until it showed.
fn launch(program: &Path, folder: &Path) -> Result<(Process, f64)> {
    let mut watcher = Process(
        Command::new("timeout")
            .args(["20", "stdbuf", "-oL", "xev", "-root", "-event", "substructure"])
            .stdout(Stdio::piped())
            .spawn()?,
    );
    std::thread::sleep(Duration::from_millis(200));
    let started = Instant::now();
    let window = Process(Command::new(program).env("XDG_DATA_HOME", folder).env_remove("WAYLAND_DISPLAY").spawn()?);
    let mut lines =
        BufReader::new(watcher.0.stdout.take().ok_or("xev has no output")?).lines().map_while(|line| line.ok());
    lines.find(|line| line.starts_with("MapNotify")).ok_or("no window showed")?;
    Ok((window, started.elapsed().as_secs_f64() * 1e3))
}

/// A number in the status of the process's main thread.
fn status(process: &Process, key: &str) -> Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.0.id()))?;
    Ok(status
        .lines()
        .find_map(|line| line.strip_prefix(key)?.split_whitespace().next())
        .ok_or(key.to_owned())?
        .parse()?)
}

pub fn report(folder: &Path) -> Result<()> {
    let programs = [Path::new(PROGRAM).with_file_name("examples/empty_window"), PROGRAM.into()];
    let mut times = [Vec::new(), Vec::new()];
    // They take turns, so that a busy moment falls on both.
    for at in 0..2 * STARTS {
        times[at % 2].push(launch(&programs[at % 2], folder)?.1);
    }
    let times = times.map(median);
    heading(&["Window", "To the first frame", "÷ empty", "Wake-ups in 10 idle seconds", "Resident memory"]);
    for (at, name) in ["Empty eframe", "Deltapad"].into_iter().enumerate() {
        let (window, _) = launch(&programs[at], folder)?;
        std::thread::sleep(Duration::from_secs(3));
        let before = status(&window, "voluntary_ctxt_switches:")?;
        std::thread::sleep(Duration::from_secs(10));
        let (wakes, memory) =
            (status(&window, "voluntary_ctxt_switches:")? - before, status(&window, "VmRSS:")? / 1024.0);
        println!("| {name} | {:.0} ms | {:.2} | {wakes} | {memory:.0} MiB |", times[at], times[at] / times[0]);
    }
    Ok(())
}
