//! Whether a command can be used now, and whether it is switched on.

use deltapad_engine::Kind;
use deltapad_engine::diagram::{Alignment, Item};

use deltapad_engine::operation::{OPERATIONS, Operation};
use deltapad_engine::question::Question;

use super::Command;
use crate::window::App;
use crate::window::panels::run_bar::has_tree;

/// An operation that has a namesake leaves the other kinds to that.
fn is_possible(operation: &Operation, kind: Kind) -> bool {
    let is_for_kind = |other: &Operation| other.name == operation.name && other.inputs.contains(&kind);
    operation.inputs.contains(&kind) || operation.takes(kind) && !OPERATIONS.iter().any(is_for_kind)
}

impl App {
    /// Why `command` cannot be used now, if it cannot.
    pub(in crate::window) fn obstacle(&self, command: Command) -> Option<String> {
        use Command::*;
        let tab = self.workspace.active();
        let (document, canvas) = (tab.document(), &tab.canvas);
        let states = canvas.selected_states().len();
        let edges = || canvas.selection.iter().filter_map(|item| item.edge());
        let reason = match command {
            Undo if tab.history.undo_name().is_none() => "There is nothing to undo",
            Redo if tab.history.redo_name().is_none() => "There is nothing to redo",
            AddState | AddNote | SelectAll | RenameAll(_) | Arrange(_) | Align(_) if !document.kind().is_machine() => {
                "This is for a machine"
            }
            AddState | AddNote | SelectAll | RenameAll(_) | Arrange(_) | Align(_) | CopyImage | CopyTikz
            | ShowProblems | ChooseOrder
                if document.is_too_large_to_draw() =>
            {
                "This machine is too large to draw"
            }
            ShowProblems | StepBack | StepForward | Play
                if document.kind() == Kind::Regex && tab.working().is_none() =>
            {
                "This is for a machine or a grammar"
            }
            ToggleBreakpoint | SpaceTime | ShowCode | CopyCode | RunOnUniversal if document.kind() != Kind::Turing => {
                "This is for a Turing machine"
            }
            Solve if document.kind() != Kind::Pcp => "This is for a correspondence problem",
            Ask(_) | ShowLanguage if document.kind() == Kind::Pcp => "A correspondence problem has no language",
            ExportRun if !document.kind().is_machine() || tab.run_bar.trace().is_none() => {
                "Run a word on a machine first"
            }
            DeriveByHand | Cyk | Ambiguity if document.kind() != Kind::Grammar => "This is for a grammar",
            Cyk | Ambiguity if tab.analysis.chomsky.as_ref().is_some_and(|chomsky| chomsky.number < 2) => {
                "This takes a context-free grammar"
            }
            ExportTree if tab.run_bar.derivation.tree().is_none() => "Run a word in a context-free grammar first",
            ExportDerivation if tab.run_bar.derivation.shown().is_none() => "Run a word in a grammar first",
            ChooseOrder if document.kind() != Kind::Finite => "This takes a finite automaton",
            Ask(question) if question != Question::Equal && document.kind().has_output() => {
                "A machine with output has no language"
            }
            Cut | Copy | Duplicate | Delete if canvas.selection.is_empty() => "Select something first",
            Rename if canvas.only_selected().is_none() => "Select one state, edge or note first",
            Connect | AddLoop | MakeStart if canvas.only_selected().and_then(Item::state).is_none() => {
                "Select one state first"
            }
            ToggleAccepting if document.kind().has_output() => "A machine with output has no accepting states",
            ToggleAccepting | ToggleBreakpoint if states == 0 => "Select a state first",
            Straighten | Reverse if edges().all(|edge| edge.is_loop()) => "Select an edge between two states first",
            ResetShape if edges().next().is_none() => "Select an edge first",
            Align(Alignment::Row | Alignment::Column) if states < 2 => "Select two or more states first",
            Align(Alignment::SpreadAcross | Alignment::SpreadDown) if states < 3 => "Select three or more states first",
            Tree if !has_tree(document.kind()) => "Only a machine that accepts words has a computation tree",
            PractiseHere(topic) if topic.kind() != document.kind() => {
                return Some(format!("This takes a {}", topic.kind().noun()));
            }
            PumpWord if !document.kind().has_language() || document.kind() == Kind::Turing => {
                "This is for a regular or a context-free language"
            }
            SetExercise | Grade if document.kind() == Kind::Pcp => "A correspondence problem has no answer to compare",
            Grade if document.exercise().is_none() && document.is_empty() => {
                "Open the key first: an exercise, or any machine"
            }
            LastGrades if self.grades.is_none() => "No folder has been graded yet",
            Working | ExportWorking | LetMeTry if tab.viewer.is_none() && tab.answer.is_none() => {
                "Only the result of a conversion has a working"
            }
            SideBySide if self.workspace.partner().is_none() => "It takes two tabs",
            Convert { operation, .. } if !is_possible(&OPERATIONS[operation], document.kind()) => {
                let kinds: Vec<&str> = OPERATIONS[operation].inputs.iter().map(|kind| kind.noun()).collect();
                return Some(format!("This takes a {}", kinds.join(" or a ")));
            }
            Export
            | CopyImage
            | CopyTikz
            | RenameAll(_)
            | Arrange(_)
            | Align(_)
            | Convert { .. }
            | StepBack
            | StepForward
            | Play
            | Tree
            | AddTest
            | ChooseOrder
            | DeriveByHand
            | Cyk
            | Ambiguity
            | Solve
            | PractiseHere(_)
            | PumpWord
            | SetExercise
                if document.is_empty() =>
            {
                if document.kind().is_machine() {
                    "Add a state first"
                } else {
                    "Type something first"
                }
            }
            _ => return None,
        };
        Some(reason.to_owned())
    }

    /// For a switch, whether it is on.
    pub(in crate::window) fn is_on(&self, command: Command) -> Option<bool> {
        let (settings, tab) = (&self.settings, self.workspace.active());
        Some(match command {
            Command::Present => self.is_presenting(),
            Command::TogglePointer => settings.pointer,
            Command::ToggleMotion => settings.motion,
            Command::LetMeTry => tab.working().is_some_and(|viewer| viewer.is_being_tried()),
            Command::ToggleSnap => settings.snap_to_grid,
            Command::TogglePartial => settings.partial,
            Command::ToggleInspector => settings.inspector,
            Command::ToggleLambda => settings.lambda,
            Command::Theme(theme) => settings.theme == theme,
            Command::SpaceTime => tab.run_bar.shows_space_time,
            Command::Tree => tab.run_bar.shows_tree,
            Command::DeriveByHand => tab.run_bar.derivation.is_by_hand(),
            Command::Working => tab.working().is_some(),
            Command::SideBySide => self.workspace.pair().is_some(),
            _ => return None,
        })
    }
}
