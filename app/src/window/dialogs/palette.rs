//! The command palette: type a few letters of any command, example or recent file.

use egui::{
    Align2, Area, Context, FontId, Frame, Id, Key, Modal, Modifiers, Order, ScrollArea, Sense, Ui, WidgetInfo,
    WidgetType, vec2,
};

use crate::window::App;
use crate::window::commands::{Command, ENTRIES};
use crate::window::examples::EXAMPLES;
use crate::window::exercises::EXERCISES;
use crate::window::look::{self, theme, widgets};

const ROW_HEIGHT: f32 = 30.0;

#[derive(Default)]
pub struct Palette {
    query: String,
    chosen: usize,
}

struct Choice {
    command: Command,
    title: String,
    /// The menu that it is in, or why it cannot be used.
    note: String,
    is_usable: bool,
}

fn folded(text: &str) -> String {
    text.to_lowercase().replace('z', "s").replace('ε', "epsilon")
}

/// How well `query` matches, the lower the better: each of its words must be in the title or the note.
fn rank(query: &str, choice: &Choice) -> Option<usize> {
    let (title, note) = (folded(&choice.title), folded(&choice.note));
    let of_word = |word: &str| match title.find(word) {
        Some(0) => Some(0),
        Some(_) if title.split([' ', '-']).any(|part| part.starts_with(word)) => Some(1),
        Some(_) => Some(3),
        None => (choice.is_usable && note.contains(word)).then_some(4),
    };
    folded(query).split_whitespace().map(of_word).sum()
}

fn choices(app: &App, query: &str) -> Vec<Choice> {
    let commands = ENTRIES.iter().map(|entry| (entry.command, entry.full_title(), entry.menu));
    let examples = EXAMPLES
        .iter()
        .enumerate()
        .map(|(at, example)| (Command::OpenExample(at), example.title.to_owned(), "Example"));
    let exercises = EXERCISES
        .iter()
        .enumerate()
        .map(|(at, exercise)| (Command::OpenExercise(at), format!("Exercise: {}", exercise.title), "Class"));
    let recent = app.settings.recent.iter().enumerate();
    let recent = recent.map(|(at, path)| {
        (Command::OpenRecent(at), path.file_name().unwrap_or_default().to_string_lossy().into_owned(), "Recent file")
    });
    let all = commands.filter(|entry| entry.0 != Command::Palette).chain(recent).chain(examples).chain(exercises).map(
        |(command, title, place)| {
            let obstacle = app.obstacle(command);
            Choice { command, title, is_usable: obstacle.is_none(), note: obstacle.unwrap_or(place.to_owned()) }
        },
    );
    let mut ranked: Vec<(usize, Choice)> = all.filter_map(|choice| Some((rank(query, &choice)?, choice))).collect();
    ranked.sort_by_key(|(rank, choice)| (!choice.is_usable, *rank));
    ranked.into_iter().map(|(_, choice)| choice).collect()
}

impl Palette {
    pub fn show(&mut self, ctx: &Context, app: &App) -> bool {
        let id = Id::new("palette");
        let area = Area::new(id).order(Order::Foreground).anchor(Align2::CENTER_TOP, vec2(0.0, 84.0));
        let frame = Frame::window(&ctx.global_style()).inner_margin(8);
        let shown = Modal::new(id).area(area).frame(frame).backdrop_color(egui::Color32::from_black_alpha(40)).show(
            ctx,
            |ui| {
                ui.set_width(560.0);
                let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
                    .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
                ui.memory_mut(|memory| memory.request_focus(id.with("query")));
                let is_changed = widgets::field(
                    ui,
                    id.with("query"),
                    "Command",
                    &mut self.query,
                    "Find a command, an example or a recent file",
                    560.0,
                )
                .changed();
                let choices = choices(app, &self.query);
                self.chosen = (if is_changed { 0 } else { self.chosen } + down)
                    .saturating_sub(up)
                    .min(choices.len().saturating_sub(1));
                let clicked = self.show_choices(ui, &choices, is_changed || up + down > 0);
                let picked = clicked.or((enter > 0).then_some(self.chosen)).and_then(|at| choices.get(at));
                picked.map(|choice| choice.command.send(ctx)).is_none()
            },
        );
        !shown.should_close() && shown.inner
    }

    fn show_choices(&self, ui: &mut Ui, choices: &[Choice], scroll: bool) -> Option<usize> {
        let (palette, mut clicked) = (look::Palette::of(ui.ctx()), None);
        if choices.is_empty() {
            widgets::muted(ui, "  Nothing has that name.");
        }
        let height =
            super::room(ui.ctx(), ROW_HEIGHT * choices.len().min(11) as f32).min(ROW_HEIGHT * choices.len() as f32);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).animated(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (at, choice) in choices.iter().enumerate() {
                let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
                widgets::backdrop(ui, &response, at == self.chosen);
                response.widget_info(|| {
                    WidgetInfo::selected(
                        WidgetType::SelectableLabel,
                        choice.is_usable,
                        at == self.chosen,
                        &choice.title,
                    )
                });
                let (room, small) = (rect.shrink2(vec2(10.0, 0.0)), FontId::proportional(theme::SMALL_SIZE));
                let color = if choice.is_usable { palette.text } else { palette.muted };
                let title = ui.painter().text(
                    room.left_center(),
                    Align2::LEFT_CENTER,
                    &choice.title,
                    FontId::proportional(theme::BODY_SIZE),
                    color,
                );
                ui.painter().text(
                    title.right_center() + vec2(10.0, 0.5),
                    Align2::LEFT_CENTER,
                    &choice.note,
                    small.clone(),
                    palette.muted,
                );
                ui.painter().text(
                    room.right_center(),
                    Align2::RIGHT_CENTER,
                    choice.command.keys(ui.ctx()),
                    small,
                    palette.muted,
                );
                if scroll && at == self.chosen {
                    response.scroll_to_me(None);
                }
                clicked = clicked.or(response.clicked().then_some(at));
            }
        });
        clicked
    }
}
