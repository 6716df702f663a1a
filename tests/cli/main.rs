//! The command line, run as a process.

mod commands;
mod context_free;
mod course;
mod exports;
mod grading;
mod languages;
mod manual;
mod saved_files;
mod turing;
mod typed;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// What a process printed, and how it ended.
struct Printed {
    status: i32,
    out: String,
    err: String,
}

fn data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/data").join(path)
}

/// A scratch folder in which programs are run.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().expect("a folder"))
    }

    /// With a copy of a file of the test data, under `name`.
    fn with(source: &str, name: &str) -> Self {
        let folder = Self::new();
        std::fs::copy(data(source), folder.0.path().join(name)).expect("it is copied");
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), bytes).expect("it is written");
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).expect("it is read")
    }

    fn call(&self, program: &str, arguments: &[&str], input: &str) -> Printed {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.0).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child =
            child.unwrap_or_else(|error| panic!("{program} cannot be started ({error}); scripts/test installs it"));
        child.stdin.take().expect("it is piped").write_all(input.as_bytes()).expect("the input is read");
        let output = child.wait_with_output().expect("it ends");
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Printed { status: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
    }

    /// The output of a program that must succeed.
    fn tool(&self, program: &str, arguments: &[&str]) -> String {
        let printed = self.call(program, arguments, "");
        assert_eq!(
            printed.status,
            0,
            "{program} {arguments:?}\n{}\n{}",
            printed.out.split_once("\n!").map_or(&printed.out[..], |latex| latex.1),
            printed.err
        );
        printed.out
    }

    /// Runs Deltapad with the words of `line` as its arguments.
    fn try_deltapad(&self, line: &str, input: &str) -> Printed {
        self.call(PROGRAM, &line.split(' ').collect::<Vec<_>>(), input)
    }

    fn deltapad(&self, line: &str) -> String {
        self.tool(PROGRAM, &line.split(' ').collect::<Vec<_>>())
    }

    /// The JSON definition of a file.
    fn definition(&self, name: &str) -> Value {
        self.deltapad(&format!("export {name} -o definition.json"));
        json(&self.read("definition.json"))
    }
}

const PROGRAM: &str = env!("CARGO_BIN_EXE_deltapad");

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}
