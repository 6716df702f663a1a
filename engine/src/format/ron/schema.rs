//! The fields of the native format, as they stand in a file.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "document")]
pub struct File {
    /// A target has none.
    pub version: Option<u32>,
    pub kind: FileKind,
    pub alphabet: Option<Vec<String>>,
    pub dialect: Option<FileDialect>,
    #[serde(default)]
    pub text: Vec<String>,
    pub stack: Option<Vec<String>>,
    pub accept_by: Option<FileAcceptance>,
    pub labels: Option<FileLabels>,
    pub blank: Option<String>,
    pub tape: Option<FileShape>,
    pub markers: Option<(String, String)>,
    pub heads: Option<usize>,
    pub storage: Option<FileStorage>,
    pub enumerator: Option<bool>,
    pub numbers: Option<String>,
    pub modified: Option<bool>,
    pub tiles: Option<Vec<FileTile>>,
    pub start: Option<String>,
    #[serde(default)]
    pub states: Vec<FileState>,
    #[serde(default)]
    pub moves: Vec<FileMove>,
    #[serde(default)]
    pub bends: Vec<FileBend>,
    #[serde(default)]
    pub notes: Vec<FileNote>,
    #[serde(default)]
    pub tests: Vec<FileTest>,
    pub exercise: Option<FileExercise>,
    pub target: Option<Box<File>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "exercise")]
pub struct FileExercise {
    pub statement: String,
    #[serde(default)]
    pub must_be: Vec<String>,
    pub max_states: Option<usize>,
    #[serde(default)]
    pub checks_output: bool,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase", rename = "dialect")]
pub enum FileDialect {
    Course,
    Programmer,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase", rename = "kind")]
pub enum FileKind {
    Fa,
    Mealy,
    Moore,
    Regex,
    Grammar,
    Pda,
    Tm,
    Pcp,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "state")]
pub struct FileState {
    pub name: String,
    pub at: Option<(f64, f64)>,
    #[serde(default)]
    pub accepting: bool,
    pub output: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "move")]
pub struct FileMove {
    pub from: String,
    pub to: String,
    pub read: Option<Vec<String>>,
    #[serde(default)]
    pub other: bool,
    pub output: Option<String>,
    #[serde(default)]
    pub pop: Vec<String>,
    #[serde(default)]
    pub push: Vec<String>,
    #[serde(default)]
    pub pop2: Vec<String>,
    #[serde(default)]
    pub push2: Vec<String>,
    pub heads: Option<Vec<FileAct>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "bend")]
pub struct FileBend {
    pub from: String,
    pub to: String,
    pub angle: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "note")]
pub struct FileNote {
    pub at: (f64, f64),
    pub text: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "test")]
pub struct FileTest {
    pub word: String,
    pub expect: FileExpected,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase", rename = "expect")]
pub enum FileExpected {
    Accept,
    Reject,
    Output(String),
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case", rename = "accept_by")]
pub enum FileAcceptance {
    FinalState,
    EmptyStack,
    Halting,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase", rename = "labels")]
pub enum FileLabels {
    Slash,
    Arrow,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", rename = "tape")]
pub enum FileShape {
    TwoWay,
    OneWay,
    Bounded,
    Grid,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", rename = "storage")]
pub enum FileStorage {
    Tapes,
    OneTape,
    Counters,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "head")]
pub struct FileAct {
    pub read: Option<String>,
    pub except: Option<String>,
    pub write: Option<String>,
    pub go: Option<FileShift>,
}

#[derive(Deserialize)]
#[serde(rename = "go")]
pub enum FileShift {
    L,
    R,
    S,
    U,
    D,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "tile")]
pub struct FileTile {
    pub top: Vec<String>,
    pub bottom: Vec<String>,
}
