//! The real program in a real X window, driven from outside by xdotool.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const PROGRAM: &str = env!("CARGO_BIN_EXE_deltapad");

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// A display of the test's own, and its name.
fn display() -> (Running, String) {
    let mut command = Command::new("Xvfb");
    command.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x800x24"]).stdout(Stdio::piped());
    let mut server = Running(command.spawn().expect("Xvfb is installed; scripts/test installs it"));
    let mut number = String::new();
    BufReader::new(server.0.stdout.take().expect("it is piped"))
        .read_line(&mut number)
        .expect("Xvfb names its display");
    (server, format!(":{}", number.trim()))
}

fn eventually<T>(what: &str, attempt: impl Fn() -> Option<T>) -> T {
    let attempts =
        (0..1200).find_map(|_| attempt().or_else(|| (std::thread::sleep(Duration::from_millis(100)), None).1));
    attempts.unwrap_or_else(|| panic!("never saw {what}"))
}

#[test]
fn a_machine_drawn_with_the_mouse_is_saved_and_accepts_its_word() {
    let (folder, (_server, display)) = (tempfile::tempdir().expect("a folder"), display());
    let mut window = Command::new(PROGRAM);
    window.arg("new.ron").current_dir(&folder).env("DISPLAY", &display).env("XDG_DATA_HOME", folder.path());
    let _window =
        Running(window.env_remove("WAYLAND_DISPLAY").env("WINIT_X11_SCALE_FACTOR", "1").spawn().expect("it starts"));
    let xdotool = |arguments: &str| {
        let output = Command::new("xdotool").args(arguments.split(' ')).env("DISPLAY", &display).output();
        let output = output.expect("xdotool is installed; scripts/test installs it");
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    // The title names the file once the first frame is drawn.
    let id = eventually("the window", || xdotool("search --onlyvisible --name ^new"));
    let to = |x: u32| format!("mousemove --window {id} {x} 350");
    let double_click = "click --repeat 2 --delay 40 1";
    for gesture in [
        format!("windowfocus --sync {id} sleep 0.5"),
        format!("{} {double_click}", to(250)),
        format!("{} {double_click}", to(500)),
        format!("{} keydown shift mousedown 1 {} mouseup 1 keyup shift", to(250), to(500)),
        "key a Return".to_owned(),
        format!("{} {double_click}", to(500)),
        "key ctrl+s".to_owned(),
    ] {
        assert!(xdotool(&gesture).is_some(), "{gesture}");
    }
    eventually("the saved file", || folder.path().join("new.ron").exists().then_some(()));
    let run = Command::new(PROGRAM).args(["run", "new.ron", "a", "aa"]).current_dir(&folder).output().expect("it runs");
    assert_eq!(String::from_utf8_lossy(&run.stdout), "a: accept\naa: reject\n");
}
