//! The time of a frame of the whole window, with its side panel and its journal, up to the finished triangles.

use std::path::Path;
use std::time::{Duration, Instant};

use deltapad::window::App;
use deltapad_engine::diagram::Point;
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::text::grouped;
use deltapad_engine::{Document, EdgeId, Kind, StateId};
use egui::{Context, Event, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2, vec2};

use crate::machines::Random;
use crate::{Result, heading, median};

const FRAMES: usize = 101;

/// States on a grid, each with an edge to a neighbour and one to a state up to four rows and columns away.
fn machine(states: usize) -> Result<Document> {
    let (mut document, mut random, across) = (Document::new(Kind::Finite), Random(3), (states * 3 / 2).isqrt());
    (0..states)
        .for_each(|at| _ = document.add_state(Point::new((at % across) as f64 * 140.0, (at / across) as f64 * 140.0)));
    for from in 0..states {
        let (next, far) = ((from + 1) % states, (from + (1 + random.below(4)) * across + random.below(5)) % states);
        for (to, label) in [(next, "a"), (far, "b")] {
            document.add_moves(EdgeId { from: StateId::new(from), to: StateId::new(to) }, label)?;
        }
        document.set_accepting(StateId::new(from), from.is_multiple_of(5));
    }
    Ok(document)
}

struct Window {
    ctx: Context,
    app: App,
    frames: u32,
}

impl Window {
    /// In milliseconds.
    fn frame(&mut self, events: impl IntoIterator<Item = Event>) -> f64 {
        self.frames += 1;
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1920.0, 1080.0)));
        let input = RawInput {
            screen_rect,
            time: Some(f64::from(self.frames) / 60.0),
            events: events.into_iter().collect(),
            ..RawInput::default()
        };
        let started = Instant::now();
        let mut output =
            self.ctx.run_ui(input, |ui| eframe::App::ui(&mut self.app, ui, &mut eframe::Frame::_new_kittest()));
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
        output.textures_delta.clear();
        started.elapsed().as_secs_f64() * 1e3
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) -> f64 {
        self.frame([
            Event::PointerMoved(pos),
            Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE },
        ])
    }

    fn key(&mut self, modifiers: Modifiers, key: Key) -> f64 {
        self.frame([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }))
    }

    /// Returns the median frame, and whether the document changed meanwhile.
    fn drag(&mut self, from: Pos2, button: PointerButton) -> (f64, bool) {
        let before = self.app.document().clone();
        self.button(from, button, true);
        let times = (1..=FRAMES)
            .map(|at| self.frame([Event::PointerMoved(from + egui::Vec2::angled(at as f32 * 0.2) * 24.0)]))
            .collect();
        let has_changed = *self.app.document() != before;
        self.key(Modifiers::NONE, Key::Escape);
        self.button(from, button, false);
        (median(times), has_changed)
    }
}

pub fn report(folder: &Path) -> Result<()> {
    heading(&["A frame, all in view", "Dragging a state", "Panning", "An edit", "Its undo"]);
    for states in [2000, 200, 30] {
        let (ctx, path) = (Context::default(), folder.join(format!("{states}.ron")));
        std::fs::write(&path, format::write(&machine(states)?, Format::Ron, &Options::default())?)?;
        let app = App::keeping_tabs(
            &eframe::CreationContext::_new_kittest(ctx.clone()),
            vec![path],
            Some(folder.join(format!("tabs {states}"))),
        );
        let mut window = Window { ctx, app, frames: 0 };
        while window.app.is_busy() || window.frames < 30 {
            window.frame([]);
            std::thread::sleep(Duration::from_millis(2));
        }
        // The first place on a line from the middle where a drag moves a state.
        let is_state = |&place: &Pos2| {
            let before = window.app.document().diagram().positions().to_vec();
            window.button(place, PointerButton::Primary, true);
            window.frame([Event::PointerMoved(place + vec2(30.0, 30.0))]);
            let has_moved = window.app.document().diagram().positions() != before;
            window.key(Modifiers::NONE, Key::Escape);
            window.button(place, PointerButton::Primary, false);
            has_moved
        };
        let place = (0..2000)
            .map(|at| pos2(700.0 + (at % 50) as f32 * 4.0, 480.0 + (at / 50) as f32 * 4.0))
            .find(is_state)
            .ok_or("no state was found")?;
        let (dragging, has_moved) = window.drag(place, PointerButton::Primary);
        let (mut edits, mut undos) = (Vec::new(), Vec::new());
        for _ in 0..FRAMES {
            let before = window.app.document().clone();
            edits.push(window.key(Modifiers::COMMAND, Key::F));
            assert!(has_moved && *window.app.document() != before);
            window.frame([]);
            undos.push(window.key(Modifiers::COMMAND, Key::Z));
            window.frame([]);
        }
        let (panning, _) = window.drag(place, PointerButton::Middle);
        println!(
            "| {} states, {} edges | {dragging:.2} ms | {panning:.2} ms | {:.2} ms | {:.2} ms |",
            grouped(states),
            grouped(2 * states),
            median(edits),
            median(undos)
        );
    }
    Ok(())
}
