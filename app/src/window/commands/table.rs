//! The table of commands: their titles, their keys and their places in the menus.

use std::sync::LazyLock;

use deltapad_engine::build::BUILDERS;
use deltapad_engine::diagram::Alignment;
use deltapad_engine::operation::{Group, OPERATIONS};
use deltapad_engine::practice::Topic;
use deltapad_engine::question::Question;
use deltapad_engine::{Kind, Naming};
use egui::{Key, KeyboardShortcut, Modifiers, ThemePreference};

use super::{Command, Method};
use crate::window::manual;

pub const MENUS: [&str; 10] =
    ["File", "Edit", "Machine", "Run", "Convert", "Language", "Arrange", "Class", "View", "Help"];

pub struct Entry {
    pub command: Command,
    pub title: String,
    pub keys: Vec<KeyboardShortcut>,
    pub menu: &'static str,
    pub submenu: Option<&'static str>,
    /// Entries of one group stand together, between two rules.
    pub group: usize,
}

impl Entry {
    /// The title that makes sense outside its menu.
    pub fn full_title(&self) -> String {
        self.submenu.map_or(self.title.clone(), |submenu| format!("{submenu}: {}", self.title))
    }
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    menu: &'static str,
    submenu: Option<&'static str>,
    group: usize,
}

impl Table {
    fn group(&mut self, menu: &'static str) -> &mut Self {
        (self.menu, self.submenu, self.group) = (menu, None, self.group + 1);
        self
    }

    fn under(&mut self, submenu: Option<&'static str>) -> &mut Self {
        self.submenu = submenu;
        self
    }

    fn add(&mut self, command: Command, title: &str, keys: &[KeyboardShortcut]) -> &mut Self {
        let Self { menu, submenu, group, .. } = *self;
        self.entries.push(Entry { command, title: title.to_owned(), keys: keys.to_vec(), menu, submenu, group });
        self
    }
}

fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

fn shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::SHIFT, key)
}

/// With Ctrl, or with Cmd on macOS.
fn ctrl(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

fn ctrl_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, key)
}

pub static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let mut table = Table::default();
    for menu in [file, edit, machine, run, convert, language, arrange, class, view] {
        menu(&mut table);
    }
    table.entries
});

fn file(table: &mut Table) {
    table
        .group("File")
        .add(Command::New(Kind::Finite), "New finite automaton", &[ctrl(Key::N)])
        .add(Command::New(Kind::Mealy), "New Mealy machine", &[])
        .add(Command::New(Kind::Moore), "New Moore machine", &[])
        .add(Command::New(Kind::Pushdown), "New pushdown automaton", &[])
        .add(Command::New(Kind::Turing), "New Turing machine", &[])
        .add(Command::NewCounterMachine, "New counter machine", &[])
        .add(Command::New(Kind::Regex), "New regular expression", &[])
        .add(Command::New(Kind::Grammar), "New grammar", &[])
        .add(Command::New(Kind::Pcp), "New correspondence problem", &[])
        .under(Some("New from…"));
    BUILDERS.iter().enumerate().for_each(|(at, builder)| _ = table.add(Command::Build(at), builder.title, &[]));
    table
        .group("File")
        .add(Command::Gallery, "Examples…", &[ctrl(Key::G)])
        .add(Command::Open, "Open…", &[ctrl(Key::O)])
        .group("File")
        .add(Command::Save, "Save", &[ctrl(Key::S)])
        .add(Command::SaveAs, "Save as…", &[ctrl_shift(Key::S)])
        .add(Command::Export, "Export…", &[ctrl(Key::E)])
        .add(Command::ExportWorking, "Export the working…", &[])
        .add(Command::ExportRun, "Export the run…", &[])
        .add(Command::ExportTree, "Export the parse tree…", &[])
        .add(Command::ExportDerivation, "Export the derivation…", &[])
        .group("File")
        .add(Command::Close, "Close tab", &[ctrl(Key::W)])
        .add(Command::Quit, "Quit", &[ctrl(Key::Q)]);
}

fn edit(table: &mut Table) {
    table
        .group("Edit")
        .add(Command::Undo, "Undo", &[ctrl(Key::Z)])
        .add(Command::Redo, "Redo", &[ctrl_shift(Key::Z), ctrl(Key::Y)])
        .group("Edit")
        .add(Command::Cut, "Cut", &[ctrl(Key::X)])
        .add(Command::Copy, "Copy", &[ctrl(Key::C)])
        .add(Command::Paste, "Paste", &[ctrl(Key::V)])
        .add(Command::Duplicate, "Duplicate", &[ctrl(Key::D)])
        .add(Command::Delete, "Delete", &[plain(Key::Delete), plain(Key::Backspace)])
        .add(Command::SelectAll, "Select all", &[ctrl(Key::A)])
        .group("Edit")
        .add(Command::CopyImage, "Copy as image", &[ctrl_shift(Key::I)])
        .add(Command::CopyTikz, "Copy as TikZ", &[ctrl_shift(Key::T)]);
}

fn machine(table: &mut Table) {
    table
        .group("Machine")
        .add(Command::AddState, "Add state", &[ctrl(Key::Enter)])
        .add(Command::Connect, "Add edge from here", &[ctrl(Key::L)])
        .add(Command::AddLoop, "Add loop", &[ctrl_shift(Key::L)])
        .add(Command::AddNote, "Add note", &[ctrl_shift(Key::N)])
        .group("Machine")
        .add(Command::Rename, "Rename or relabel", &[plain(Key::F2)])
        .add(Command::ToggleAccepting, "Toggle accepting", &[ctrl(Key::F)])
        .add(Command::MakeStart, "Make start state", &[ctrl(Key::I)])
        .group("Machine")
        .add(Command::Straighten, "Straighten edge", &[])
        .add(Command::ResetShape, "Let edge shape itself", &[])
        .add(Command::Reverse, "Reverse edge", &[])
        .group("Machine")
        .add(Command::RenameAll(Naming::Letters), "Rename states A, B, C", &[])
        .add(Command::RenameAll(Naming::Numbered), "Rename states q0, q1, q2", &[])
        .group("Machine")
        .add(Command::ShowProblems, "Show problems", &[]);
}

fn run(table: &mut Table) {
    table
        .group("Run")
        .add(Command::TypeWord, "Type a word", &[ctrl(Key::R), plain(Key::F6)])
        .add(Command::AddTest, "Keep word as a test", &[ctrl(Key::T)])
        .group("Run")
        .add(Command::Play, "Play or pause", &[plain(Key::F5)])
        .add(Command::StepForward, "Step forward", &[plain(Key::PageDown)])
        .add(Command::StepBack, "Step back", &[plain(Key::PageUp)])
        .group("Run")
        .add(Command::Tree, "Computation tree", &[])
        .add(Command::SpaceTime, "Space-time picture", &[])
        .add(Command::ToggleBreakpoint, "Toggle breakpoint", &[plain(Key::F8)])
        .add(Command::RunOnUniversal, "Run it on the universal machine", &[])
        .add(Command::Solve, "Find a shortest solution", &[])
        .group("Run")
        .add(Command::DeriveByHand, "Derive by hand", &[])
        .add(Command::Cyk, "CYK table of the word", &[])
        .add(Command::Ambiguity, "Search for ambiguity", &[]);
}

fn operations(table: &mut Table, menu: &'static str, group: Group) {
    table.group(menu);
    for (at, operation) in OPERATIONS.iter().enumerate().filter(|(_, operation)| operation.group == group) {
        let title = |title: &str| format!("{title}{}", if operation.operands > 1 { "…" } else { "" });
        if operation.methods.is_empty() {
            table.under(None).add(Command::Convert { operation: at, method: 0 }, &title(operation.title), &[]);
        }
        for (method, how) in operation.methods.iter().enumerate() {
            table.under(Some(operation.title)).add(Command::Convert { operation: at, method }, &title(how.title), &[]);
        }
        if operation.name == "to-regex" {
            table.add(Command::ChooseOrder, "Elimination in my own order…", &[]);
        }
    }
}

fn language(table: &mut Table) {
    table.group("Language").add(Command::ShowLanguage, "Show its words and its target", &[]).group("Language");
    Question::ALL.iter().for_each(|&question| _ = table.add(Command::Ask(question), question.title(), &[]));
    operations(table, "Language", Group::Combine);
}

fn convert(table: &mut Table) {
    operations(table, "Convert", Group::Improve);
    operations(table, "Convert", Group::Translate);
    table
        .group("Convert")
        .add(Command::ShowCode, "Show the binary code", &[])
        .add(Command::CopyCode, "Copy the binary code", &[])
        .add(Command::TogglePartial, "Leave the trap state out", &[])
        .group("Convert")
        .add(Command::Working, "Show the working", &[ctrl(Key::J)])
        .add(Command::SideBySide, "Side by side with the source", &[ctrl(Key::B)]);
}

fn arrange(table: &mut Table) {
    table
        .group("Arrange")
        .add(Command::Arrange(Method::Automatic), "Arrange automatically", &[ctrl_shift(Key::A)])
        .add(Command::Arrange(Method::Layered), "Arrange in layers", &[])
        .add(Command::Arrange(Method::Circular), "Arrange in a circle", &[])
        .add(Command::Arrange(Method::Forces), "Arrange by forces", &[])
        .add(Command::Arrange(Method::TidyEdges), "Tidy edges", &[ctrl_shift(Key::E)])
        .group("Arrange")
        .add(Command::Align(Alignment::Row), "Align in a row", &[])
        .add(Command::Align(Alignment::Column), "Align in a column", &[])
        .add(Command::Align(Alignment::SpreadAcross), "Distribute across", &[])
        .add(Command::Align(Alignment::SpreadDown), "Distribute down", &[])
        .group("Arrange")
        .add(Command::Align(Alignment::Grid), "Move onto the grid", &[])
        .add(Command::ToggleSnap, "Snap to the grid", &[]);
}

fn class(table: &mut Table) {
    table
        .group("Class")
        .add(Command::Present, "Present", &[plain(Key::F11), ctrl_shift(Key::F)])
        .add(Command::TogglePointer, "Highlight the pointer", &[])
        .group("Class")
        .under(Some("Practise"));
    Topic::ALL.iter().for_each(|&topic| _ = table.add(Command::Practise(topic), topic.title(), &[]));
    table.under(Some("Try on this document"));
    Topic::ALL.iter().for_each(|&topic| _ = table.add(Command::PractiseHere(topic), topic.title(), &[]));
    table
        .under(None)
        .add(Command::LetMeTry, "Let me try this working", &[])
        .group("Class")
        .add(Command::PumpingGame, "Pumping game…", &[])
        .add(Command::PumpWord, "Pump the word", &[])
        .group("Class")
        .add(Command::Exercises, "Exercises…", &[])
        .add(Command::SetExercise, "Make an exercise of this…", &[])
        .add(Command::Grade, "Grade a folder against this…", &[])
        .add(Command::LastGrades, "Show the last grades", &[]);
}

fn view(table: &mut Table) {
    let tab = |modifiers: Modifiers| KeyboardShortcut::new(modifiers, Key::Tab);
    table
        .group("View")
        .add(Command::ZoomIn, "Zoom in", &[ctrl(Key::Plus), ctrl(Key::Equals)])
        .add(Command::ZoomOut, "Zoom out", &[ctrl(Key::Minus)])
        .add(Command::ActualSize, "Actual size", &[ctrl(Key::Num1)])
        .add(Command::Fit, "Fit to window", &[ctrl(Key::Num0)])
        .group("View")
        .add(Command::ToggleInspector, "Side panel", &[plain(Key::F9)])
        .add(Command::NextTab, "Next tab", &[tab(Modifiers::CTRL), ctrl(Key::PageDown)])
        .add(Command::PreviousTab, "Previous tab", &[tab(Modifiers::CTRL | Modifiers::SHIFT), ctrl(Key::PageUp)])
        .group("View")
        .add(Command::Theme(ThemePreference::Light), "Light theme", &[])
        .add(Command::Theme(ThemePreference::Dark), "Dark theme", &[])
        .add(Command::Theme(ThemePreference::System), "Theme of the system", &[])
        .group("View")
        .add(Command::ToggleLambda, "Write the empty word as λ", &[])
        .add(Command::ToggleMotion, "Animate", &[])
        .group("Help")
        .add(Command::Palette, "Find a command…", &[ctrl(Key::K)])
        .add(Command::Shortcuts, "Gestures and shortcuts…", &[ctrl(Key::Slash), shift(Key::F1)])
        .group("Help")
        .add(Command::Read(manual::FIRST_MACHINE), "A first machine in five minutes", &[])
        .add(Command::Manual, "Manual", &[plain(Key::F1)])
        .add(Command::Read(manual::ABOUT), "About Deltapad", &[]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_share_a_shortcut_or_a_title() {
        for (at, entry) in ENTRIES.iter().enumerate() {
            assert!(MENUS.contains(&entry.menu));
            for other in &ENTRIES[..at] {
                assert_ne!(entry.full_title(), other.full_title());
                assert!(entry.keys.iter().all(|keys| !other.keys.contains(keys)), "{}", entry.title);
            }
        }
    }
}
