//! The controls that float over the canvas: the badge, the zoom, the hint line and the context menu.

use deltapad_engine::diagram::Item;
use deltapad_engine::document::{Part, Severity};
use deltapad_engine::text::counted;
use deltapad_engine::{Document, Kind, Storage};
use egui::{Align, Align2, FontId, Layout, Rect, Response, RichText, Sense, Ui, UiBuilder, vec2};

use super::Surface;
use super::gesture::Target;
use crate::window::commands::menu;
use crate::window::commands::{Command, Method, in_local_keys};
use crate::window::look::theme::{self, SMALL_SIZE};
use crate::window::look::{Icon, Palette, widgets};

const MARGIN: f32 = 12.0;

/// The settings that change what a diagram means, if its kind has any.
fn settings(document: &Document) -> Option<String> {
    let acceptance = format!("by {}", document.acceptance().code());
    let Some(tapes) = document.tapes() else {
        let stacks = ["stack", "stacks"].get(document.stack_count().checked_sub(1)?)?;
        return Some(format!("{acceptance}  ·  {stacks} {}", document.part_spelling(Part::FirstStackSymbol)));
    };
    let (shape, blank) = (tapes.shape.code(), tapes.blank);
    let storage = match (tapes.storage, tapes.heads) {
        (Storage::Counters, heads) => return Some(format!("{acceptance}  ·  {}", counted(heads - 1, "counter"))),
        (_, 1) => format!("{shape} tape"),
        (Storage::OneTape, heads) => format!("{heads} heads on a {shape} tape"),
        (_, heads) => format!("{heads} {shape} tapes"),
    };
    Some(format!(
        "{}  ·  {storage}  ·  blank {blank}",
        if tapes.is_enumerator { "prints in ringed states" } else { &acceptance }
    ))
}

impl Surface<'_> {
    pub(super) fn show_overlay(
        &mut self,
        ui: &mut Ui,
        response: &Response,
        is_active: bool,
        tools: impl FnOnce(&mut Ui),
    ) {
        if response.context_menu(|ui| self.context_menu(ui)).is_none()
            && !ui.input(|input| input.pointer.secondary_down())
        {
            self.canvas.menu_at = None;
        }
        if Palette::of(ui.ctx()).is_projected && !self.history.document().is_empty() {
            return;
        }
        let room = self.canvas.view.rect.shrink(MARGIN);
        let mut top = ui
            .new_child(UiBuilder::new().max_rect(room).layout(Layout::left_to_right(Align::Min).with_main_wrap(true)));
        self.badge(&mut top);
        tools(&mut top);
        self.canvas.covered.push(top.min_rect());
        if !is_active {
            return;
        }
        let zoom = Align2::RIGHT_BOTTOM.anchor_size(room.max, vec2(146.0, 34.0));
        self.zoom_controls(&mut ui.new_child(UiBuilder::new().max_rect(zoom)));
        self.canvas.covered.push(zoom);
        if self.history.document().is_empty() && self.canvas.scene.notes.is_empty() && self.canvas.editor.is_none() {
            self.welcome(ui);
        } else {
            self.hint_line(ui, room.with_max_x(zoom.left() - MARGIN));
        }
    }

    fn badge(&self, ui: &mut Ui) {
        let (review, palette) = (&self.analysis.review, Palette::of(ui.ctx()));
        let is_empty = self.history.document().states().is_empty();
        let class = if is_empty { self.history.document().kind().noun().to_owned() } else { review.class.to_string() };
        widgets::pill(ui, None, &class, palette.accent, Sense::hover());
        if let Some(label) = settings(self.history.document())
            && widgets::pill(ui, None, &label, palette.muted, Sense::click())
                .on_hover_text("Change these in the side panel")
                .clicked()
        {
            Command::ShowProblems.send(ui.ctx());
        }
        let grave = review.problems.iter().filter(|problem| problem.severity != Severity::Remark).count();
        if grave > 0 {
            let color = palette.of_severity(review.problems[0].severity);
            if widgets::pill(ui, Some(Icon::Warning), &counted(grave, "problem"), color, Sense::click()).clicked() {
                Command::ShowProblems.send(ui.ctx());
            }
        }
    }

    fn zoom_controls(&self, ui: &mut Ui) {
        widgets::card(ui.ctx()).inner_margin(2).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                ui.spacing_mut().button_padding.x = 0.0;
                Command::ZoomOut.icon_button(ui, Icon::Minus);
                let percent = RichText::new(format!("{:.0}%", self.canvas.view.zoom * 100.0)).size(SMALL_SIZE);
                let reset = ui.add_sized(vec2(56.0, theme::CONTROL_HEIGHT), egui::Button::new(percent).frame(false));
                if reset.on_hover_text("Actual size").clicked() {
                    Command::ActualSize.send(ui.ctx());
                }
                Command::ZoomIn.icon_button(ui, Icon::Plus);
                Command::Fit.icon_button(ui, Icon::Fit);
            });
        });
    }

    fn welcome(&mut self, ui: &mut Ui) {
        // Only words stand here: a button would be in the way of the first double-click.
        let (palette, center) = (Palette::of(ui.ctx()), self.canvas.view.rect.center());
        let title = "Double-click to add a state";
        ui.painter().text(center - vec2(0.0, 30.0), Align2::CENTER_CENTER, title, theme::strong(19.0), palette.muted);
        let [paste, gallery, commands, manual] =
            [Command::Paste, Command::Gallery, Command::Palette, Command::Manual].map(|command| command.keys(ui.ctx()));
        let lines = [
            format!("or paste a transition table or δ equations with {paste}"),
            format!("{gallery} examples  ·  {commands} any command  ·  {manual} manual"),
        ];
        for (line, down) in lines.into_iter().zip([2.0, 26.0]) {
            ui.painter().text(
                center + vec2(0.0, down),
                Align2::CENTER_CENTER,
                line,
                FontId::proportional(13.5),
                palette.muted,
            );
        }
    }

    fn hint(&self) -> String {
        let (canvas, kind) = (&*self.canvas, self.history.document().kind());
        if let Some(editor) = &canvas.editor {
            return editor.hint(self.history.document());
        }
        let about =
            canvas.hover.filter(|&target| target != Target::Nothing).or(canvas.only_selected().map(Target::Item));
        let is_selected = about.and_then(Target::item) == canvas.only_selected();
        let hint = canvas.gesture.hint().unwrap_or(match about {
            Some(Target::Rim(_)) => "Drag to another state to draw an edge, or back to this one for a loop",
            Some(Target::End(..)) => "Drag this end to another state",
            Some(Target::Item(Item::State(_))) => match (kind, is_selected) {
                (Kind::Finite | Kind::Pushdown | Kind::Turing, true) => {
                    "Drag from the rim for an edge  ·  Double-click for accepting  ·  Type to rename"
                }
                (Kind::Finite | Kind::Pushdown | Kind::Turing, false) => {
                    "Drag to move  ·  Drag from the rim for an edge  ·  Double-click for accepting"
                }
                (Kind::Moore, true) => "Drag from the rim for an edge  ·  Type /1 to give it the output 1",
                _ => "Drag to move  ·  Drag from the rim for an edge  ·  Double-click to rename",
            },
            Some(Target::Item(Item::Edge(_))) => {
                "Drag to bend  ·  Drag an end to another state  ·  Double-click to relabel"
            }
            Some(Target::Item(_)) => "Drag to move  ·  Double-click to edit",
            _ if canvas.selection.len() > 1 => "Drag to move them  ·  Right-click to align or arrange them",
            _ => "Double-click to add a state  ·  Drag from a rim to add an edge  ·  Right-click for more",
        });
        hint.to_owned()
    }

    fn hint_line(&self, ui: &Ui, room: Rect) {
        let palette = Palette::of(ui.ctx());
        let galley = ui.painter().layout(
            in_local_keys(ui.ctx(), &self.hint()),
            FontId::proportional(SMALL_SIZE + 0.5),
            palette.muted,
            room.width(),
        );
        let place = Align2::LEFT_BOTTOM.anchor_size(room.left_bottom() + vec2(4.0, -9.0), galley.size());
        ui.painter().rect_filled(place.expand2(vec2(6.0, 3.0)), 6.0, palette.canvas.gamma_multiply(0.9));
        ui.painter().galley(place.min, galley, palette.muted);
    }

    fn context_menu(&self, ui: &mut Ui) {
        use Command::*;
        use deltapad_engine::diagram::Alignment::{Column, Row, SpreadAcross, SpreadDown};
        let groups: &[&[Command]] = match self.canvas.only_selected() {
            Some(Item::State(_)) => &[
                &[Rename, ToggleAccepting, MakeStart, ToggleBreakpoint],
                &[Connect, AddLoop],
                &[Cut, Copy, Duplicate, Delete],
            ],
            Some(Item::Edge(_)) => &[&[Rename, Straighten, ResetShape, Reverse], &[Delete]],
            Some(_) => &[&[Rename], &[Cut, Copy, Duplicate, Delete]],
            None if self.canvas.selection.is_empty() => {
                &[&[AddState, AddNote, Paste], &[SelectAll, Arrange(Method::Automatic), Fit], &[CopyImage, CopyTikz]]
            }
            None => &[
                &[Align(Row), Align(Column), Align(SpreadAcross), Align(SpreadDown)],
                &[Arrange(Method::Automatic), Arrange(Method::Circular), Arrange(Method::TidyEdges)],
                &[ToggleAccepting, CopyImage, CopyTikz],
                &[Cut, Copy, Duplicate, Delete],
            ],
        };
        let kind = self.history.document().kind();
        let is_offered = |command: &&Command| match command {
            ToggleAccepting => !kind.has_output(),
            ToggleBreakpoint => kind == Kind::Turing,
            _ => true,
        };
        menu::restyle(ui);
        for (at, group) in groups.iter().enumerate() {
            if at > 0 {
                ui.separator();
            }
            for &command in group.iter().filter(is_offered) {
                menu::item(ui, command, command.title(), None, None);
            }
        }
    }
}
