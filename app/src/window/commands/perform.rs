//! Carries commands out, by handing each to the part of the window that it is about.

use deltapad_engine::{Document, Kind, Tapes};
use egui::{Context, ViewportCommand};

use super::Command;
use crate::window::actions::{edit, files::Saving};
use crate::window::dialogs::export::{self, Subject};
use crate::window::dialogs::operands::likely_pair;
use crate::window::dialogs::{Dialog, ask, build, set_exercise};
use crate::window::inspector::Page;
use crate::window::panels::transport::Motion;
use crate::window::panels::working::Viewer;
use crate::window::tab::Tab;
use crate::window::{App, toasts};

const ZOOM_STEP: f64 = 1.25;

impl App {
    pub(in crate::window) fn perform(&mut self, ctx: &Context, command: Command) {
        use Command::*;
        self.workspace.active_mut().surface(false).settle(ctx);
        if let Some(obstacle) = self.obstacle(command) {
            // These keys are often pressed in passing.
            if !matches!(command, Delete | Undo | Redo) {
                toasts::info(ctx, toasts::sentence(&obstacle));
            }
            return;
        }
        let tab = self.workspace.active_mut();
        match command {
            New(kind) if tab.is_untouched() && tab.document().kind() != kind => {
                *tab = Tab::new(tab.title.clone(), Document::new(kind))
            }
            New(kind) => self.workspace.add(Tab::new(self.workspace.unused_title("Untitled"), Document::new(kind))),
            NewCounterMachine => {
                let mut document = Document::new(Kind::Turing);
                document.set_tapes(Tapes::of_counters(1)).expect("a machine with no moves takes any settings");
                self.workspace.add_in_place_of_blank(Tab::new(
                    if self.workspace.active().is_untouched() {
                        self.workspace.active().title.clone()
                    } else {
                        self.workspace.unused_title("Untitled")
                    },
                    document,
                ));
            }
            Open => self.choose_and_open(ctx),
            OpenRecent(at) => self.open_files(ctx, self.settings.recent.get(at).cloned().into_iter().collect(), false),
            Gallery => self.dialog = Some(Dialog::Gallery(Default::default())),
            OpenExample(at) => self.open_example(ctx, at),
            Save | SaveAs => {
                self.save(ctx, if command == Save { Saving::InPlace } else { Saving::Elsewhere }, Box::new(|_, _| {}))
            }
            Export | ExportWorking => {
                let working = tab.working().or(tab.viewer.as_ref().filter(|_| command == ExportWorking));
                let subject = working.map_or(Subject::Document(tab.document().clone()), |viewer| {
                    Subject::Solution(viewer.solution.clone())
                });
                self.dialog = Some(Dialog::Export(export::Export::new(subject).into()));
            }
            ExportTree => {
                let subject = tab.run_bar.derivation.tree().cloned().map(Subject::Tree);
                self.dialog = subject.map(|subject| Dialog::Export(export::Export::new(subject).into()));
            }
            ExportDerivation => self.export_derivation(ctx),
            ExportRun => self.export_run(ctx),
            SpaceTime => tab.run_bar.shows_space_time ^= true,
            ShowCode => self.show_code(ctx),
            CopyCode => self.copy_code(ctx),
            RunOnUniversal => self.run_on_universal(ctx),
            Solve => tab.tiles.asked = Some(tab.analysis.stamp),
            DeriveByHand => tab.run_bar.derivation.toggle_by_hand(),
            Cyk => self.show_cyk(ctx),
            Ambiguity => self.search_for_ambiguity(ctx),
            Build(at) => self.dialog = Some(Dialog::Build(build::Build::new(at).into())),
            ChooseOrder => self.dialog = Some(Dialog::Order(Default::default())),
            Ask(question) => {
                let has_output = tab.document().kind().has_output();
                let tabs = likely_pair(&self.workspace, |kind| kind.has_output() == has_output);
                self.dialog = Some(Dialog::Ask(ask::Ask::new(question, tabs)));
            }
            ShowLanguage => (self.settings.inspector, tab.inspector.page) = (true, Page::Language),
            Close => self.close_active(false),
            Quit => self.quit(ctx),
            Cut | Copy => edit::copy(ctx, tab, command == Cut),
            Paste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            CopyImage | CopyTikz => self.copy_picture(ctx, command == CopyImage),
            Undo | Redo | Duplicate | Delete | SelectAll | AddState | AddNote | Connect | AddLoop | Rename
            | ToggleAccepting | ToggleBreakpoint | MakeStart | Straighten | ResetShape | Reverse | RenameAll(_) => {
                edit::perform(tab, command)
            }
            ShowProblems => {
                (self.settings.inspector, tab.inspector.page) = (true, Page::Machine);
                tab.inspector.seeks_problems = true;
            }
            Arrange(method) => self.arrange(ctx, method),
            DrawAnyway => self.draw_anyway(ctx),
            Align(alignment) => self.align(alignment),
            TypeWord => {
                tab.hide_working();
                tab.run_bar.focus();
            }
            StepBack => tab.step(Motion::Back),
            // A clicker that is pressed once too often must not start the run again.
            StepForward
                if self.zoom_before_presenting.is_some() && tab.working().is_none() && tab.run_bar.is_at_end() => {}
            StepForward => tab.step(Motion::Forward),
            Play => tab.step(Motion::PlayOrPause),
            Tree => tab.run_bar.shows_tree ^= true,
            AddTest => {
                edit::keep_as_test(ctx, tab);
                (self.settings.inspector, tab.inspector.page) = (true, Page::Tests);
            }
            Convert { operation, method } => self.begin_conversion(ctx, operation, method),
            Working => tab.toggle_working(),
            SideBySide => self.workspace.toggle_pair(),
            Present => self.toggle_presenting(ctx),
            TogglePointer => self.settings.pointer ^= true,
            ToggleMotion => self.settings.motion ^= true,
            LetMeTry => {
                tab.working().is_none().then(|| tab.toggle_working());
                tab.working_mut().into_iter().for_each(Viewer::toggle_trying);
            }
            Practise(topic) => self.practise(ctx, topic),
            PractiseHere(topic) => self.practise_here(ctx, topic),
            PumpingGame => self.dialog = Some(Dialog::Pumping(Default::default())),
            PumpWord => self.pump_word(ctx),
            Exercises => self.dialog = Some(Dialog::Exercises),
            OpenExercise(at) => self.open_exercise(ctx, at),
            SetExercise => {
                self.dialog = Some(Dialog::SetExercise(set_exercise::SetExercise::new(tab.document()).into()))
            }
            Grade => self.grade(ctx),
            LastGrades => self.dialog = self.grades.clone().map(Dialog::Grades),
            ZoomIn => tab.canvas.zoom_by(ZOOM_STEP),
            ZoomOut => tab.canvas.zoom_by(1.0 / ZOOM_STEP),
            ActualSize => tab.canvas.zoom_by(1.0 / tab.canvas.view.zoom),
            Fit => tab.canvas.keeps_fitted = true,
            NextTab | PreviousTab => self.workspace.cycle(command == NextTab),
            ToggleSnap => self.settings.snap_to_grid ^= true,
            TogglePartial => self.settings.partial ^= true,
            ToggleInspector => self.settings.inspector ^= true,
            ToggleLambda => self.settings.lambda ^= true,
            Theme(theme) => self.settings.theme = theme,
            Palette => self.dialog = Some(Dialog::Palette(Default::default())),
            Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Manual => self.manual.toggle(),
            Read(page) => self.manual.open(page),
        }
        if matches!(command, Theme(_) | ToggleLambda | ToggleMotion) {
            self.settings.apply(ctx);
        }
        self.workspace.active_mut().refresh();
    }
}
