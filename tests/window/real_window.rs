//! The real program in a real X window, driven from outside by xdotool.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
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
    command
        .args(["-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1280x800x24"])
        .stdout(Stdio::piped());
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

/// The program on a display, with its files and its settings in one folder. Dropping it is `kill -9`.
struct Window<'a> {
    display: &'a str,
    id: String,
    _process: Running,
}

fn xdotool(display: &str, arguments: &str) -> Option<String> {
    let output = Command::new("xdotool").args(arguments.split(' ')).env("DISPLAY", display).output();
    let output = output.expect("xdotool is installed; scripts/test installs it");
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

impl<'a> Window<'a> {
    /// Waits until its title matches `title`, which names the file once the first frame is drawn.
    fn open(display: &'a str, folder: &Path, files: &[&str], title: &str) -> Self {
        eventually("the last window go", || {
            xdotool(display, "search --onlyvisible --name Deltapad").is_none().then_some(())
        });
        let mut command = Command::new(PROGRAM);
        command.args(files).current_dir(folder).env("DISPLAY", display).env("XDG_DATA_HOME", folder);
        // With no bus there is no desktop portal, so a `zenity` in the folder is the system's file dialog.
        command.env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}/no-bus", folder.display()));
        command.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap_or_default()));
        let process = Running(
            command.env_remove("WAYLAND_DISPLAY").env("WINIT_X11_SCALE_FACTOR", "1").spawn().expect("it starts"),
        );
        let id = eventually("the window", || xdotool(display, &format!("search --onlyvisible --name {title}")));
        let window = Self { display, id, _process: process };
        window.perform(&format!("windowfocus --sync {} sleep 0.5", window.id));
        window
    }

    fn perform(&self, gesture: &str) {
        assert!(xdotool(self.display, gesture).is_some(), "{gesture}");
    }

    fn to(&self, x: u32) -> String {
        format!("mousemove --window {} {x} 350", self.id)
    }

    fn double_click(&self, x: u32) {
        self.perform(&format!("{} click --repeat 2 --delay 40 1", self.to(x)));
    }
}

fn printed(folder: &Path, arguments: &[&str]) -> String {
    String::from_utf8_lossy(
        &Command::new(PROGRAM).args(arguments).current_dir(folder).output().expect("it runs").stdout,
    )
    .into_owned()
}

#[test]
fn a_machine_drawn_with_the_mouse_is_saved_and_accepts_its_word() {
    let (folder, (_server, display)) = (tempfile::tempdir().expect("a folder"), display());
    let window = Window::open(&display, folder.path(), &["new.ron"], "^new");
    [250, 500].into_iter().for_each(|x| window.double_click(x));
    window.perform(&format!("{} keydown shift mousedown 1 {} mouseup 1 keyup shift", window.to(250), window.to(500)));
    window.perform("key a Return");
    window.double_click(500);
    window.perform("key ctrl+s");
    eventually("the saved file", || folder.path().join("new.ron").exists().then_some(()));
    assert_eq!(printed(folder.path(), &["run", "new.ron", "a", "aa"]), "a: accept\naa: reject\n");
}

#[test]
fn the_file_chosen_in_the_systems_dialog_is_saved_even_after_a_click_on_the_window() {
    let (folder, (_server, display)) = (tempfile::tempdir().expect("a folder"), display());
    let (folder, dialog) = (folder.path(), folder.path().join("zenity"));
    // It stays open until its file `open` goes, which the end of the test sees to as well.
    let script = "#!/bin/sh\n: >open\nwhile [ -e open ]; do sleep 0.1; done\necho \"$PWD/chosen.ron\"\n";
    std::fs::write(&dialog, script).expect("it is written");
    std::fs::set_permissions(&dialog, PermissionsExt::from_mode(0o755)).expect("it can be run");
    std::fs::write(folder.join("typed.txt"), "start: p\nfinal: q\nδ(p, a) = q\n").expect("it is written");
    let window = Window::open(&display, folder, &["typed.txt"], "^typed");
    window.perform("key ctrl+s");
    eventually("the dialog", || folder.join("open").exists().then_some(()));
    window.perform(&format!("sleep 0.5 {} click 1 sleep 1", window.to(50)));
    std::fs::remove_file(folder.join("open")).expect("the dialog is open");
    eventually("the saved file", || folder.join("chosen.ron").exists().then_some(()));
    assert_eq!(printed(folder, &["run", "chosen.ron", "a"]), "a: accept\n");
}

#[test]
fn work_is_found_again_after_a_kill_in_the_middle_of_editing_and_of_saving() {
    let (folder, (_server, display)) = (tempfile::tempdir().expect("a folder"), display());
    let (folder, file) = (folder.path(), folder.path().join("new.ron"));
    let is_kept = |state: &str| {
        let mut journals = folder
            .join("deltapad/tabs")
            .read_dir()
            .ok()?
            .flatten()
            .filter(|entry| entry.path().extension().is_some_and(|extension| extension == "json"));
        journals.any(|entry| std::fs::read_to_string(entry.path()).is_ok_and(|text| text.contains(state))).then_some(())
    };
    let window = Window::open(&display, folder, &["new.ron"], "^new");
    window.double_click(250);
    window.double_click(500);
    window.perform(&format!("{} mousedown 1 {}", window.to(500), window.to(560)));
    eventually("the journal", || is_kept("q1"));
    drop(window);
    assert!(xdotool(&display, "mouseup 1").is_some());

    let window = Window::open(&display, folder, &[], ".new");
    window.perform("key ctrl+Return");
    eventually("the journal", || is_kept("q2"));
    // Saving into a pipe that nobody reads stops halfway, for as long as it takes to kill the program there.
    assert!(Command::new("mkfifo").arg(&file).status().is_ok_and(|status| status.success()));
    window.perform("key ctrl+s sleep 0.5");
    drop(window);
    std::fs::remove_file(&file).expect("it is removed");

    let window = Window::open(&display, folder, &[], ".new");
    window.perform("key ctrl+s");
    eventually("the saved file", || file.exists().then_some(()));
    assert!(printed(folder, &["info", "new.ron", "--json"]).contains("\"states\":3"));
}
