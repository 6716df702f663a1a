//! Everything that the user can ask for by name. One table feeds the menus, the palette, the keys and their sheet.

pub mod menu;
mod perform;
mod status;
mod table;

use deltapad_engine::diagram::Alignment;
use deltapad_engine::operation::OPERATIONS;
use deltapad_engine::practice::Topic;
use deltapad_engine::question::Question;
use deltapad_engine::{Kind, Naming};
use egui::{Context, Event, Id, Key, KeyboardShortcut, Response, ThemePreference, Ui};

pub use super::actions::arrange::Method;
use super::look::{Icon, widgets};
pub use status::misfit;
pub use table::{ENTRIES, Entry, MENUS};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    New(Kind),
    NewCounterMachine,
    Open,
    /// By its place in the list of recent files.
    OpenRecent(usize),
    Gallery,
    /// By its place in the table of builders.
    Build(usize),
    OpenExample(usize),
    Save,
    SaveAs,
    Export,
    Close,
    Quit,
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,
    CopyImage,
    CopyTikz,
    AddState,
    AddNote,
    Connect,
    AddLoop,
    Rename,
    ToggleAccepting,
    MakeStart,
    Straighten,
    ResetShape,
    Reverse,
    RenameAll(Naming),
    ShowProblems,
    Arrange(Method),
    Align(Alignment),
    ToggleSnap,
    DrawAnyway,
    TypeWord,
    StepBack,
    StepForward,
    Play,
    Tree,
    AddTest,
    DeriveByHand,
    Cyk,
    Ambiguity,
    ExportTree,
    ExportDerivation,
    ExportRun,
    ToggleBreakpoint,
    SpaceTime,
    ShowCode,
    CopyCode,
    RunOnUniversal,
    Solve,
    /// By their places in the table of operations, and among that operation's methods.
    Convert {
        operation: usize,
        method: usize,
    },
    ChooseOrder,
    Ask(Question),
    ShowLanguage,
    ExportWorking,
    TogglePartial,
    Working,
    SideBySide,
    Present,
    TogglePointer,
    ToggleMotion,
    LetMeTry,
    /// On a fresh instance.
    Practise(Topic),
    PractiseHere(Topic),
    PumpingGame,
    PumpWord,
    Exercises,
    OpenExercise(usize),
    SetExercise,
    Grade,
    LastGrades,
    ZoomIn,
    ZoomOut,
    ActualSize,
    Fit,
    ToggleInspector,
    NextTab,
    PreviousTab,
    Theme(ThemePreference),
    ToggleLambda,
    Palette,
    Shortcuts,
    Manual,
    /// A page of the manual, by its name.
    Read(&'static str),
}

fn mailbox() -> Id {
    Id::new("commands")
}

impl Command {
    /// The operation with this name, by its default method.
    pub fn conversion(name: &str) -> Option<Self> {
        OPERATIONS
            .iter()
            .position(|operation| operation.name == name)
            .map(|operation| Self::Convert { operation, method: 0 })
    }

    fn entry(self) -> Option<&'static Entry> {
        ENTRIES.iter().find(|entry| entry.command == self)
    }

    pub fn title(self) -> &'static str {
        self.entry().map_or("", |entry| &entry.title)
    }

    /// Its first shortcut as this system writes it; empty if it has none.
    pub fn keys(self, ctx: &Context) -> String {
        self.entry().and_then(|entry| entry.keys.first()).map(|keys| spell(ctx, keys)).unwrap_or_default()
    }

    /// Has it carried out at the end of the frame, when every field has handed in its text.
    pub fn send(self, ctx: &Context) {
        ctx.data_mut(|data| data.get_temp_mut_or_default::<Vec<Self>>(mailbox()).push(self));
    }

    pub fn take_sent(ctx: &Context) -> Vec<Self> {
        ctx.data_mut(|data| data.remove_temp(mailbox())).unwrap_or_default()
    }

    pub fn icon_button(self, ui: &mut Ui, icon: Icon) {
        self.icon_toggle(ui, icon, false);
    }

    pub fn icon_toggle(self, ui: &mut Ui, icon: Icon, on: bool) -> Response {
        let response = widgets::icon_toggle(ui, icon, self.title(), on);
        let keys = self.keys(ui.ctx());
        if response.clicked() {
            self.send(ui.ctx());
        }
        if keys.is_empty() { response } else { response.on_hover_text(egui::RichText::new(keys).weak()) }
    }

    /// Whether a text field that has the keyboard uses the same keys.
    fn belongs_to_fields(self) -> bool {
        matches!(self, Self::Undo | Self::Redo | Self::Cut | Self::Copy | Self::Paste | Self::Delete | Self::SelectAll)
    }

    /// Whether one can go on typing after it.
    fn leaves_typing_alone(self) -> bool {
        matches!(
            self,
            Self::StepBack
                | Self::StepForward
                | Self::Play
                | Self::Tree
                | Self::SpaceTime
                | Self::AddTest
                | Self::TypeWord
        )
    }
}

pub fn spell(ctx: &Context, keys: &KeyboardShortcut) -> String {
    tidy_keys(&ctx.format_shortcut(keys))
}

/// A sentence that names keys, with the names that they have on this system.
pub fn in_local_keys(ctx: &Context, text: &str) -> String {
    if ctx.os().is_mac() { text.replace("Ctrl", "Cmd").replace("Alt", "Option") } else { text.to_owned() }
}

/// With keys named as a keyboard labels them.
pub fn tidy_keys(text: &str) -> String {
    text.replace("Plus", "+")
        .replace("Minus", "−")
        .replace("Slash", "/")
        .replace("Equals", "=")
        .replace("Page", "Page ")
}

/// Takes the shortcuts out of this frame's input, and sends their commands.
pub fn send_shortcuts(ctx: &Context) {
    let (is_typing, is_writing) = (ctx.text_edit_focused(), super::panels::writing::has_keyboard(ctx));
    let meaning = |event: &Event| match *event {
        Event::Cut => Some(Command::Cut),
        Event::Copy => Some(Command::Copy),
        Event::Key { key, pressed: true, modifiers, .. } => {
            // Some keyboards need Shift to reach these.
            let is_shifted = matches!(key, Key::Plus | Key::Equals | Key::Slash | Key::Num0);
            let matches = |keys: &KeyboardShortcut| {
                keys.logical_key == key
                    && if is_shifted {
                        modifiers.matches_logically(keys.modifiers)
                    } else {
                        modifiers.matches_exact(keys.modifiers)
                    }
            };
            ENTRIES.iter().find(|entry| entry.keys.iter().any(matches)).map(|entry| entry.command)
        }
        _ => None,
    };
    let mut commands = Vec::new();
    ctx.input_mut(|input| {
        input.events.retain(|event| {
            let command = meaning(event).filter(|command| {
                !is_typing
                    || !command.belongs_to_fields()
                    || is_writing && matches!(command, Command::Undo | Command::Redo)
            });
            commands.extend(command);
            command.is_none()
        });
    });
    for command in commands {
        if is_typing && !command.leaves_typing_alone() {
            ctx.memory_mut(egui::Memory::stop_text_input);
        }
        egui::Popup::close_all(ctx);
        command.send(ctx);
    }
}
