//! The gallery of examples, each shown by its diagram.

use deltapad_engine::diagram::Scene;
use egui::{Align2, Context, FontId, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, vec2};

use crate::window::canvas::paint::{self, Stress};
use crate::window::commands::Command;
use crate::window::examples::{EXAMPLES, Example};
use crate::window::job::Latest;
use crate::window::look::{Palette, theme};

const CARD_HEIGHT: f32 = 196.0;
const NARROWEST_CARD: f32 = 230.0;
const GAP: f32 = 10.0;

#[derive(Default)]
pub struct Gallery {
    scenes: Latest<(), Vec<Scene>>,
}

impl Gallery {
    pub fn show(&mut self, ctx: &Context) -> bool {
        self.scenes.update(ctx, (), || {
            |budget| EXAMPLES.iter().map(|example| Ok(example.document(budget)?.scene())).collect()
        });
        let scenes = self.scenes.get().and_then(|scenes| scenes.as_deref().ok()).unwrap_or_default();
        super::modal(ctx, "Examples", 1000.0, |ui| {
            let (height, mut stays) = (super::room(ctx, 620.0), true);
            ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                ui.spacing_mut().item_spacing = vec2(GAP, GAP);
                let across = ((ui.available_width() / (NARROWEST_CARD + GAP)) as usize).max(1);
                let width = (ui.available_width() + GAP) / across as f32 - GAP - 0.5;
                for (row, examples) in EXAMPLES.chunks(across).enumerate() {
                    ui.horizontal(|ui| {
                        for (at, example) in (row * across..).zip(examples) {
                            if card(ui, example, scenes.get(at), width) {
                                Command::OpenExample(at).send(ctx);
                                stays = false;
                            }
                        }
                    });
                }
            });
            stays
        })
    }
}

/// Returns whether it was clicked.
fn card(ui: &mut Ui, example: &Example, scene: Option<&Scene>, width: f32) -> bool {
    let palette = Palette::of(ui.ctx());
    let (rect, response) = ui.allocate_exact_size(vec2(width, CARD_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, example.title));
    let border = if response.hovered() || response.has_focus() {
        Stroke::new(1.5, palette.accent)
    } else {
        Stroke::new(1.0, palette.border)
    };
    ui.painter().rect(rect, 9.0, palette.canvas, border, StrokeKind::Inside);
    let (picture, caption) = rect.split_top_bottom_at_y(rect.bottom() - 50.0);
    if let Some(scene) = scene {
        paint::fitted(ui.painter(), picture.expand2(vec2(10.0, 8.0)).translate(vec2(0.0, 4.0)), scene, |_| {
            Stress::default()
        });
    }
    let painter = ui.painter_at(caption.shrink(2.0));
    painter.text(
        caption.min + vec2(12.0, 5.0),
        Align2::LEFT_TOP,
        example.title,
        theme::strong(theme::BODY_SIZE),
        palette.text,
    );
    painter.text(
        caption.min + vec2(12.0, 25.0),
        Align2::LEFT_TOP,
        example.caption,
        FontId::proportional(theme::SMALL_SIZE),
        palette.muted,
    );
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response.clicked()
}
