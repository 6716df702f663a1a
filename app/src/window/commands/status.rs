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

impl Command {
    fn needs_content(self) -> bool {
        use Command::*;
        matches!(self, Export | CopyImage | CopyTikz | RenameAll(_) | Arrange(_) | Align(_) | AddTest | SetExercise)
            || matches!(self, StepBack | StepForward | Play | Tree | DeriveByHand | Cyk | Ambiguity | Solve | PumpWord)
            || matches!(self, Convert { .. } | ChooseOrder | PractiseHere(_))
    }
}

/// Why `command` is of no use for any document of this kind. Menus leave such commands out.
pub fn misfit(command: Command, kind: Kind) -> Option<String> {
    use Command::*;
    let reason = match command {
        AddState | AddNote | Connect | AddLoop | Rename | ToggleAccepting | MakeStart | Straighten | ResetShape
        | Reverse | RenameAll(_) | Duplicate | Arrange(_) | Align(_) | ToggleSnap | ShowProblems | ExportRun
        | ZoomIn | ZoomOut | ActualSize | Fit | Cut | Copy | Delete | SelectAll
            if !kind.is_machine() =>
        {
            "This is for a machine"
        }
        ToggleBreakpoint | SpaceTime | ShowCode | CopyCode | RunOnUniversal if kind != Kind::Turing => {
            "This is for a Turing machine"
        }
        DeriveByHand | Cyk | Ambiguity | ExportTree | ExportDerivation if kind != Kind::Grammar => {
            "This is for a grammar"
        }
        Solve if kind != Kind::Pcp => "This is for a correspondence problem",
        Ask(_) | ShowLanguage if kind == Kind::Pcp => "A correspondence problem has no language",
        SetExercise | Grade if kind == Kind::Pcp => "A correspondence problem has no answer to compare",
        ChooseOrder if kind != Kind::Finite => "This takes a finite automaton",
        TogglePartial if !matches!(kind, Kind::Finite | Kind::Regex) => "This is for a regular language",
        Ask(question) if question != Question::Equal && kind.has_output() => "A machine with output has no language",
        ToggleAccepting if kind.has_output() => "A machine with output has no accepting states",
        Tree if !has_tree(kind) => "Only a machine that accepts words has a computation tree",
        PumpWord if !kind.has_language() || kind == Kind::Turing => "This is for a regular or a context-free language",
        PractiseHere(topic) if topic.kind() != kind => return Some(format!("This takes a {}", topic.kind().noun())),
        Convert { operation, .. } if !is_possible(&OPERATIONS[operation], kind) => {
            let kinds: Vec<&str> = OPERATIONS[operation].inputs.iter().map(|kind| kind.noun()).collect();
            return Some(format!("This takes a {}", kinds.join(" or a ")));
        }
        _ => return None,
    };
    Some(reason.to_owned())
}

impl App {
    /// Why `command` cannot be used now, if it cannot.
    pub(in crate::window) fn obstacle(&self, command: Command) -> Option<String> {
        misfit(command, self.document().kind()).or_else(|| self.lack(command).map(str::to_owned))
    }

    /// What must be done before a command that fits the document can be used.
    fn lack(&self, command: Command) -> Option<&'static str> {
        use Command::*;
        let tab = self.workspace.active();
        let (document, canvas) = (tab.document(), &tab.canvas);
        let states = canvas.selected_states().len();
        let edges = || canvas.selection.iter().filter_map(|item| item.edge());
        Some(match command {
            Undo if tab.history.undo_name().is_none() => "There is nothing to undo",
            Redo if tab.history.redo_name().is_none() => "There is nothing to redo",
            AddState | AddNote | SelectAll | RenameAll(_) | Arrange(_) | Align(_) | CopyImage | CopyTikz
            | ShowProblems | ChooseOrder
                if document.is_too_large_to_draw() =>
            {
                "This machine is too large to draw"
            }
            StepBack | StepForward | Play if document.kind() == Kind::Regex && tab.working().is_none() => {
                "An expression has no run to step through; open a working first"
            }
            ExportRun if tab.run_bar.trace().is_none() => "Run a word first",
            Cyk | Ambiguity if tab.analysis.chomsky.as_ref().is_some_and(|chomsky| chomsky.number < 2) => {
                "This takes a context-free grammar"
            }
            ExportTree if tab.run_bar.derivation.tree().is_none() => "Run a word in a context-free grammar first",
            ExportDerivation if tab.run_bar.derivation.shown().is_none() => "Run a word in a grammar first",
            Cut | Copy | Duplicate | Delete if canvas.selection.is_empty() => "Select something first",
            Rename if canvas.only_selected().is_none() => "Select one state, edge or note first",
            Connect | AddLoop | MakeStart if canvas.only_selected().and_then(Item::state).is_none() => {
                "Select one state first"
            }
            ToggleAccepting | ToggleBreakpoint if states == 0 => "Select a state first",
            Straighten | Reverse if edges().all(|edge| edge.is_loop()) => "Select an edge between two states first",
            ResetShape if edges().next().is_none() => "Select an edge first",
            Align(Alignment::Row | Alignment::Column) if states < 2 => "Select two or more states first",
            Align(Alignment::SpreadAcross | Alignment::SpreadDown) if states < 3 => "Select three or more states first",
            Grade if document.exercise().is_none() && document.is_empty() => {
                "Open the key first: an exercise, or any machine"
            }
            LastGrades if self.grades.is_none() => "No folder has been graded yet",
            Working | ExportWorking | LetMeTry if tab.viewer.is_none() && tab.answer.is_none() => {
                "Only the result of a conversion has a working"
            }
            SideBySide | NextTab | PreviousTab if self.workspace.partner().is_none() => "It takes two tabs",
            Manual | Read(_) if self.is_presenting() => "Leave the presentation first",
            _ if document.is_empty() && command.needs_content() => {
                if document.kind().is_machine() {
                    "Add a state first"
                } else {
                    "Type something first"
                }
            }
            _ => return None,
        })
    }

    /// For a switch, whether it is on.
    pub(in crate::window) fn is_on(&self, command: Command) -> Option<bool> {
        let (settings, tab) = (&self.settings, self.workspace.active());
        Some(match command {
            Command::Present => self.is_presenting(),
            Command::Manual => self.manual.is_open(),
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
