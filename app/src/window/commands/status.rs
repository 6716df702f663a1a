//! Whether a command can be used now, and whether it is switched on.

use deltapad_engine::Kind;
use deltapad_engine::diagram::{Alignment, Item};
use deltapad_engine::format::Format;
use deltapad_engine::operation::OPERATIONS;
use deltapad_engine::question::Question;

use super::Command;
use crate::window::App;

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
            AddState | AddNote | SelectAll | RenameAll(_) | Arrange(_) | Align(_) | ShowProblems | StepBack
            | StepForward | Play
                if !document.kind().is_machine() =>
            {
                "This is for a machine"
            }
            CopyImage | CopyTikz if !Format::Png.suits(document.kind()) => "A grammar has no picture",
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
            ToggleAccepting if states == 0 => "Select a state first",
            Straighten | Reverse if edges().all(|edge| edge.is_loop()) => "Select an edge between two states first",
            ResetShape if edges().next().is_none() => "Select an edge first",
            Align(Alignment::Row | Alignment::Column) if states < 2 => "Select two or more states first",
            Align(Alignment::SpreadAcross | Alignment::SpreadDown) if states < 3 => "Select three or more states first",
            Tree if document.kind() != Kind::Finite => "Only a finite automaton has a computation tree",
            Working | ExportWorking if tab.viewer.is_none() && tab.answer.is_none() => {
                "Only the result of a conversion has a working"
            }
            SideBySide if self.workspace.partner().is_none() => "It takes two tabs",
            Convert { operation, .. } if !OPERATIONS[operation].inputs.contains(&document.kind()) => {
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
                if document.states().is_empty() && document.text().trim().is_empty() =>
            {
                if document.kind().is_machine() { "Add a state first" } else { "Type something first" }
            }
            _ => return None,
        };
        Some(reason.to_owned())
    }

    /// For a switch, whether it is on.
    pub(in crate::window) fn is_on(&self, command: Command) -> Option<bool> {
        let (settings, tab) = (&self.settings, self.workspace.active());
        Some(match command {
            Command::ToggleSnap => settings.snap_to_grid,
            Command::TogglePartial => settings.partial,
            Command::ToggleInspector => settings.inspector,
            Command::ToggleLambda => settings.lambda,
            Command::Theme(theme) => settings.theme == theme,
            Command::Tree => tab.run_bar.shows_tree,
            Command::Working => tab.working().is_some(),
            Command::SideBySide => self.workspace.pair().is_some(),
            _ => return None,
        })
    }
}
