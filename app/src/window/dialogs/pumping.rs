//! The pumping game: the languages at the left, and the moves of both players at the right.

use deltapad_engine::pumping::{Game, LANGUAGES, Lemma, Side, Turn};
use deltapad_engine::text::{Style, Text};
use egui::{Align, Context, DragValue, Id, Layout, RichText, ScrollArea, Sense, Ui, vec2};

use super::split::SplitView;
use crate::window::look::{Icon, Palette, rich, theme, widgets};
use crate::window::toasts;

const LIST_WIDTH: f32 = 270.0;

pub struct Pumping {
    /// Its place in the table of languages.
    language: usize,
    side: Side,
    /// How many games have been started. It seeds the next.
    games: u64,
    game: Game,
    typed: String,
    split: SplitView,
    refusal: Option<String>,
    wants_focus: bool,
}

impl Default for Pumping {
    fn default() -> Self {
        Self::start(0, Side::Fails, 0)
    }
}

impl Pumping {
    fn start(language: usize, side: Side, games: u64) -> Self {
        let game = Game::new(&LANGUAGES[language], side, games);
        Self {
            language,
            side,
            games: games + 1,
            game,
            typed: String::new(),
            split: SplitView::default(),
            refusal: None,
            wants_focus: true,
        }
    }

    pub fn show(&mut self, ctx: &Context) -> bool {
        super::modal(ctx, "The pumping game", 1000.0, |ui| {
            let height = super::room(ctx, 560.0) + 40.0;
            ui.horizontal_top(|ui| {
                let column = Layout::top_down(Align::Min);
                ui.allocate_ui_with_layout(vec2(LIST_WIDTH.min(ui.available_width() * 0.35), height), column, |ui| {
                    self.show_languages(ui)
                });
                ui.add_space(8.0);
                ui.allocate_ui_with_layout(vec2(ui.available_width(), height), column, |ui| {
                    ScrollArea::vertical()
                        .id_salt("game")
                        .auto_shrink(false)
                        .stick_to_bottom(true)
                        .show(ui, |ui| self.show_game(ui));
                });
            });
            true
        })
    }

    fn show_languages(&mut self, ui: &mut Ui) {
        let (palette, mut lemma, mut chosen) = (Palette::of(ui.ctx()), LANGUAGES[self.language].lemma, None);
        if widgets::segmented(ui, &mut lemma, &[(Lemma::Regular, "Regular"), (Lemma::ContextFree, "Context-free")]) {
            chosen = LANGUAGES.iter().position(|language| language.lemma == lemma);
        }
        ScrollArea::vertical().id_salt("languages").auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (at, language) in LANGUAGES.iter().enumerate().filter(|(_, language)| language.lemma == lemma) {
                let row = widgets::choice(ui, "", "", at == self.language);
                let name = rich::line(ui, &language.definition(), palette.text, row.rect.width() - 16.0);
                ui.painter().galley(row.rect.left_center() + vec2(10.0, -name.size().y / 2.0), name, palette.text);
                widgets::name(&row, language.title);
                chosen = chosen.or(row.on_hover_text(language.title).clicked().then_some(at));
            }
        });
        if let Some(language) = chosen {
            *self = Self::start(language, self.side, self.games);
        }
    }

    fn show_game(&mut self, ui: &mut Ui) {
        let (palette, language) = (Palette::of(ui.ctx()), &LANGUAGES[self.language]);
        if widgets::segmented(
            ui,
            &mut self.side,
            &[(Side::Fails, "I say it cannot be pumped"), (Side::Pumps, "I say it can")],
        ) {
            *self = Self::start(self.language, self.side, self.games);
        }
        ui.horizontal(|ui| {
            ui.label(RichText::new(language.title).font(theme::strong(15.0)));
            rich::single_line(ui, &language.definition(), palette.text);
        });
        rich::label(ui, &language.lemma.statement(), palette.muted);
        ui.separator();
        for (side, line) in self.game.log() {
            ui.horizontal_top(|ui| {
                let (who, color) =
                    if *side == self.side { ("You", palette.accent) } else { ("Deltapad", palette.muted) };
                let name = rich::label(ui, &Text::styled(who, Style::Prose), color);
                ui.add_space(70.0 - name.rect.width());
                rich::label(ui, line, palette.text);
            });
        }
        if !self.game.word().is_empty() {
            self.split.show(ui, &self.game, language.lemma);
        }
        let Some(ending) = self.game.ending() else { return self.show_move(ui) };
        let (icon, label, color) = if ending.is_won {
            (Icon::Check, "You win", palette.good)
        } else {
            (Icon::Close, "Deltapad wins", palette.bad)
        };
        widgets::pill(ui, Some(icon), label, color, Sense::hover());
        rich::label(ui, &ending.moral, palette.text);
        widgets::card(ui.ctx()).fill(palette.panel).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.label(RichText::new("Outline of the proof").font(theme::strong(theme::BODY_SIZE)));
            rich::label(ui, &ending.outline, palette.text);
        });
        if super::confirm(ui, "Play again") {
            *self = Self::start(self.language, self.side, self.games);
        }
    }

    fn show_move(&mut self, ui: &mut Ui) {
        let (turn, id) = (self.game.turn(), Id::new("move"));
        let (task, hint) = match turn {
            Turn::Length => (format!("Choose the pumping length p, from 1 to {}.", Game::MAX_LENGTH), "p"),
            Turn::Word => (
                "Choose a word of the language with at least p symbols, one that no split can pump.".to_owned(),
                "As in aabb, a^4 b^4 or a^p b^2p",
            ),
            Turn::Split => ("Choose a split that stays in the language however it is pumped.".to_owned(), ""),
            _ => (
                "Choose how often to repeat what is marked, so that the word leaves the language.".to_owned(),
                "i, from 0 on",
            ),
        };
        ui.label(task);
        let row = ui.horizontal_wrapped(|ui| {
            if turn == Turn::Split {
                let names = LANGUAGES[self.language].lemma.parts();
                self.split.edit_lengths(|at, length| {
                    ui.label(format!("|{}|", names[at]));
                    widgets::name(
                        &ui.add(DragValue::new(length).speed(0.1).range(0..=self.game.word().len())),
                        format!("Length of {}", names[at]),
                    );
                });
                return super::confirm(ui, "Play");
            }
            let field = widgets::field(ui, id, "Your move", &mut self.typed, hint, 260.0);
            if super::is_in_front(ui) && std::mem::take(&mut self.wants_focus) {
                field.request_focus();
            }
            widgets::primary(ui, "Play").clicked() || widgets::entered(&field)
        });
        if row.inner {
            // What is no number is refused as one that is out of range.
            let number = self.typed.trim().parse().unwrap_or(usize::MAX);
            let played = match turn {
                Turn::Length => self.game.choose_length(number),
                Turn::Word => self.game.choose_word(&self.typed),
                Turn::Split => self.game.choose_split(self.split.cuts()),
                _ => self.game.choose_exponent(number),
            };
            (self.refusal, self.wants_focus) = (played.err().map(|error| toasts::sentence(&error.cause)), true);
            self.typed.retain(|_| self.refusal.is_some());
            ui.ctx().request_repaint();
        }
        let fault = self
            .game
            .fault(self.split.cuts())
            .filter(|_| turn == Turn::Split)
            .map(|fault| format!("Not allowed: {fault}."));
        if let Some(refusal) = if turn == Turn::Split { fault } else { self.refusal.clone() } {
            ui.colored_label(Palette::of(ui.ctx()).bad, refusal);
        }
    }
}
