//! The widgets that panels and dialogs share. Each has a name for screen readers and tests.

use deltapad_engine::text::Text;
use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Button, Color32, Context, FontId, Frame, Id, Key, Layout, Margin, Rect, Response, RichText, Sense, Stroke,
    StrokeKind, TextEdit, Ui, UiBuilder, Vec2, WidgetInfo, WidgetType, vec2,
};

use super::theme::{self, BODY_SIZE, CONTROL_HEIGHT, SMALL_SIZE};
use super::{Icon, Palette, rich};

/// Gives a widget the name by which screen readers announce it.
pub fn name(response: &Response, name: impl Into<String>) {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name.into()));
}

/// The background of something that can be clicked: lit under the pointer, and ringed when it has the keyboard.
pub fn backdrop(ui: &Ui, response: &Response, selected: bool) {
    let palette = Palette::of(ui.ctx());
    if selected || response.hovered() {
        ui.painter().rect_filled(
            response.rect,
            6.0,
            if selected { palette.tint(palette.accent) } else { palette.hover },
        );
    }
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, 6.0, Stroke::new(1.5, palette.accent), StrokeKind::Inside);
    }
}

pub fn icon_toggle(ui: &mut Ui, icon: Icon, label: &str, on: bool) -> Response {
    let palette = Palette::of(ui.ctx());
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(CONTROL_HEIGHT), Sense::click());
    backdrop(ui, &response, on);
    icon.paint(ui.painter(), rect.center(), if on { palette.accent } else { palette.text });
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, ui.is_enabled(), label));
    response.on_hover_text(label)
}

pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str) -> Response {
    icon_toggle(ui, icon, label, false)
}

pub fn icon(ui: &mut Ui, icon: Icon, color: Color32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(16.0, 20.0), Sense::hover());
    icon.paint(ui.painter(), rect.center(), color);
    response
}

/// The button that a dialog is for.
pub fn primary(ui: &mut Ui, label: &str) -> Response {
    let palette = Palette::of(ui.ctx());
    let text = RichText::new(label).font(theme::strong(BODY_SIZE)).color(palette.on_accent);
    ui.add(Button::new(text).fill(palette.accent).stroke(Stroke::NONE))
}

/// A button that looks like a link.
pub fn link(ui: &mut Ui, label: &str) -> Response {
    let color = Palette::of(ui.ctx()).accent;
    let galley = ui.painter().layout_no_wrap(label.to_owned(), FontId::proportional(SMALL_SIZE + 0.5), color);
    let (rect, response) = ui.allocate_exact_size(galley.size() + vec2(12.0, 7.0), Sense::click());
    backdrop(ui, &response, false);
    ui.painter().galley(rect.center() - galley.size() / 2.0, galley, color);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, ui.is_enabled(), label));
    response
}

/// A rounded, tinted label.
pub fn pill(ui: &mut Ui, icon: Option<Icon>, label: &str, color: Color32, sense: Sense) -> Response {
    let galley = ui.painter().layout_no_wrap(label.to_owned(), theme::strong(SMALL_SIZE + 0.5), color);
    let indent = if icon.is_some() { 28.0 } else { 11.0 };
    let (rect, response) = ui.allocate_exact_size(vec2(indent + galley.size().x + 11.0, 26.0), sense);
    ui.painter().rect_filled(rect, 13.0, Palette::of(ui.ctx()).tint(color));
    if let Some(icon) = icon {
        icon.paint(ui.painter(), rect.left_center() + vec2(15.0, 0.0), color);
    }
    ui.painter().galley(rect.left_center() + vec2(indent, -galley.size().y / 2.0), galley, color);
    let kind = if sense.senses_click() { WidgetType::Button } else { WidgetType::Label };
    response.widget_info(|| WidgetInfo::labeled(kind, true, label));
    response
}

/// The title of a part of a panel, with `controls` at its right.
pub fn heading(ui: &mut Ui, title: &str, controls: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.label(RichText::new(title).font(theme::strong(BODY_SIZE)));
        ui.with_layout(Layout::right_to_left(Align::Center), controls);
    });
}

pub fn muted(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(egui::Label::new(RichText::new(text).size(SMALL_SIZE + 0.5).weak()).wrap())
}

pub fn card(ctx: &Context) -> Frame {
    let palette = Palette::of(ctx);
    Frame::new().fill(palette.surface).stroke(Stroke::new(1.0, palette.border)).corner_radius(8).inner_margin(8)
}

/// A choice of one among a few, side by side. Returns whether it changed.
pub fn segmented<T: PartialEq + Copy>(ui: &mut Ui, value: &mut T, options: &[(T, &str)]) -> bool {
    let palette = Palette::of(ui.ctx());
    let font = FontId::proportional(BODY_SIZE - 0.5);
    let galleys: Vec<_> = options
        .iter()
        .map(|(_, label)| ui.painter().layout_no_wrap((*label).to_owned(), font.clone(), Color32::PLACEHOLDER))
        .collect();
    let width = galleys.iter().map(|galley| galley.size().x + 22.0).sum::<f32>() + 4.0;
    let (all, whole) = ui.allocate_exact_size(vec2(width, CONTROL_HEIGHT), Sense::hover());
    ui.painter().rect_filled(all, 8.0, palette.hover);
    let (mut left, before) = (all.min + Vec2::splat(2.0), *value);
    for (at, (&(option, label), galley)) in options.iter().zip(galleys).enumerate() {
        let rect = Rect::from_min_size(left, vec2(galley.size().x + 22.0, CONTROL_HEIGHT - 4.0));
        let response = ui.interact(rect, whole.id.with(at), Sense::click());
        if response.clicked() {
            *value = option;
        }
        backdrop(ui, &response, false);
        if option == *value {
            ui.painter().rect_filled(rect.shrink(if response.has_focus() { 1.5 } else { 0.0 }), 6.0, palette.surface);
        }
        let color = if option == *value || response.hovered() { palette.text } else { palette.muted };
        ui.painter().galley(rect.center() - galley.size() / 2.0, galley, color);
        response.widget_info(|| WidgetInfo::selected(WidgetType::RadioButton, true, option == *value, label));
        left.x = rect.right();
    }
    *value != before
}

/// A one-line text field.
pub fn field(ui: &mut Ui, id: Id, label: &str, text: &mut String, hint: &str, width: f32) -> Response {
    let edit = TextEdit::singleline(text).id(id).hint_text(hint.to_owned()).margin(Margin::symmetric(9, 6));
    let response = ui.add_sized(vec2(width, CONTROL_HEIGHT), edit);
    name(&response, label);
    if response.changed() {
        expand_epsilon(ui.ctx(), id, text);
    }
    response
}

/// Whether Enter was pressed in a field.
pub fn entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Selects characters of the text field `id`, or puts its cursor there if the range is empty.
pub fn select(ctx: &Context, id: Id, range: std::ops::Range<usize>) {
    let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(range.start), CCursor::new(range.end))));
    TextEdit::store_state(ctx, id, state);
}

/// Turns `\e` into ε as it is typed, and swallows the rest of `\epsilon`.
pub fn expand_epsilon(ctx: &Context, id: Id, text: &mut String) {
    for typed in ["\\e", "εpsilon"] {
        while let Some(at) = text.find(typed).filter(|&at| text[..at].matches('"').count().is_multiple_of(2)) {
            text.replace_range(at..at + typed.len(), "ε");
            let after = text[..at].chars().count() + 1;
            select(ctx, id, after..after);
        }
    }
}

/// Mathematics that turns into a text field when it is clicked or tabbed to.
pub struct Editable<'a> {
    pub id: Id,
    pub name: &'a str,
    pub shown: &'a Text,
    pub align: Align,
}

impl Editable<'_> {
    /// Returns the new text once an edit that changed it has ended. Escape discards an edit.
    pub fn show(&self, ui: &mut Ui, rect: Rect, spelling: impl Fn() -> String) -> Option<String> {
        let (ctx, id) = (ui.ctx().clone(), self.id);
        let has_focus = || ctx.memory(|memory| memory.has_focus(id));
        let mut draft: Option<String> = ctx.data_mut(|data| data.remove_temp(id));
        if has_focus() {
            let text = draft.get_or_insert_with(|| {
                select(&ctx, id, 0..spelling().chars().count());
                spelling()
            });
            let edit = TextEdit::singleline(text).id(id).horizontal_align(self.align).vertical_align(Align::Center);
            let response = ui.new_child(UiBuilder::new().max_rect(rect)).add_sized(rect.size(), edit);
            name(&response, self.name);
            expand_epsilon(&ctx, id, text);
            if has_focus() {
                ctx.data_mut(|data| data.insert_temp(id, text.clone()));
                return None;
            }
        } else {
            self.show_value(ui, rect);
        }
        draft.filter(|text| *text != spelling() && !ctx.input(|input| input.key_pressed(Key::Escape)))
    }

    fn show_value(&self, ui: &mut Ui, rect: Rect) {
        let response = ui.interact(rect, self.id, Sense::click()).on_hover_cursor(egui::CursorIcon::Text);
        backdrop(ui, &response, false);
        let galley = rich::line(ui, self.shown, Palette::of(ui.ctx()).text, rect.width() - 8.0);
        let place = egui::Align2([self.align, Align::Center])
            .align_size_within_rect(galley.size(), rect.shrink2(vec2(4.0, 0.0)));
        let is_cut = galley.elided;
        ui.painter().galley(place.min, galley, Color32::PLACEHOLDER);
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(self.shown.to_string()),
            ..WidgetInfo::labeled(WidgetType::Button, true, self.name)
        });
        if response.clicked() || response.gained_focus() {
            response.request_focus();
            ui.ctx().request_repaint();
        }
        if is_cut {
            response.on_hover_ui(|ui| _ = rich::label(ui, self.shown, Palette::of(ui.ctx()).text));
        }
    }

    /// Opens the field again with text that was refused, so that it can be mended and not retyped.
    pub fn reopen(&self, ctx: &Context, text: String) {
        ctx.data_mut(|data| data.insert_temp(self.id, text));
        ctx.memory_mut(|memory| memory.request_focus(self.id));
    }
}

/// A row of a list from which one is chosen, with a note at its right.
pub fn choice(ui: &mut Ui, title: &str, note: &str, is_chosen: bool) -> Response {
    let palette = Palette::of(ui.ctx());
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 32.0), Sense::click());
    backdrop(ui, &response, is_chosen);
    response.widget_info(|| WidgetInfo::selected(WidgetType::RadioButton, true, is_chosen, title));
    let room = rect.shrink2(vec2(10.0, 0.0));
    let note = ui.painter().text(
        room.right_center(),
        egui::Align2::RIGHT_CENTER,
        note,
        FontId::proportional(SMALL_SIZE),
        palette.muted,
    );
    let mut job = egui::text::LayoutJob::simple_singleline(
        title.to_owned(),
        if is_chosen { theme::strong(BODY_SIZE) } else { FontId::proportional(BODY_SIZE) },
        palette.text,
    );
    job.wrap = egui::text::TextWrapping::truncate_at_width(note.left() - room.left() - 4.0);
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(room.left_center() - vec2(0.0, galley.size().y / 2.0), galley, palette.text);
    response
}

/// A small button that shows mathematics.
pub fn chip(ui: &mut Ui, text: &Text, color: Color32, name: &str) -> Response {
    let palette = Palette::of(ui.ctx());
    let galley = rich::line(ui, text, palette.text, ui.max_rect().width() - 16.0);
    let (rect, response) = ui.allocate_exact_size(vec2(galley.size().x + 16.0, 26.0), Sense::click());
    let border = if response.hovered() || response.has_focus() { Stroke::new(1.2, color) } else { Stroke::NONE };
    ui.painter().rect(rect, 6.0, palette.tint(color), border, StrokeKind::Inside);
    ui.painter().galley(rect.center() - galley.size() / 2.0, galley, color);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
    response
}

/// A choice of one among several that have no room side by side. Returns another one, if it was picked.
pub fn picker<T: PartialEq + Copy>(ui: &mut Ui, title: &str, value: T, options: &[(T, &str)]) -> Option<T> {
    let label = options.iter().find(|option| option.0 == value).map_or("", |option| option.1);
    let button = link(ui, &format!("{label}  ▾"));
    name(&button, format!("{title}: {label}"));
    let menu = egui::Popup::menu(&button).show(|ui| {
        ui.set_width(220.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        options
            .iter()
            .filter(|option| choice(ui, option.1, "", option.0 == value).clicked())
            .last()
            .map(|option| option.0)
    });
    menu?.inner.filter(|&picked| picked != value)
}
