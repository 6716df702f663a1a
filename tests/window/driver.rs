//! A user of the window, who has a mouse, a keyboard and a clipboard.

use std::path::{Path, PathBuf};
use std::time::Duration;

use deltapad::window::App;
use deltapad_engine::diagram::{Item, Point};
use deltapad_engine::run::Run;
use deltapad_engine::{Budget, Document, EdgeId, StateId};
use egui::{ColorImage, Event, Key, Modifiers, OutputCommand, PointerButton, Pos2, Rect, Vec2, ViewportCommand, pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

pub const CTRL: Modifiers = Modifiers::COMMAND;
pub const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Places on the canvas, a comfortable distance apart.
pub const LEFT: Pos2 = pos2(200.0, 300.0);
pub const MIDDLE: Pos2 = pos2(400.0, 300.0);
pub const RIGHT: Pos2 = pos2(600.0, 300.0);
pub const BELOW: Pos2 = pos2(400.0, 500.0);

/// Frames to wait for work on another thread. It only bounds a test that fails.
const PATIENCE: usize = 6000;

pub const ENDS_IN_AB: &str = "start: p\nfinal: r\nδ(p, a) = {p, q}\nδ(p, b) = p\nδ(q, b) = r";

pub struct User {
    pub harness: Harness<'static, App>,
    pub clipboard: String,
    pub copied_image: Option<ColorImage>,
    pub has_quit: bool,
    held: Modifiers,
}

impl User {
    pub fn opening(files: &[&Path]) -> Self {
        Self::keeping_tabs(files, None)
    }

    /// Of a window that keeps its tabs in `folder`.
    pub fn keeping_tabs(files: &[&Path], folder: Option<&Path>) -> Self {
        let files: Vec<PathBuf> = files.iter().map(|&file| file.to_owned()).collect();
        let builder = Harness::builder().with_size([1280.0, 800.0]).with_step_dt(0.05).with_max_steps(PATIENCE as u64);
        let harness = builder.build_eframe(|creation| App::keeping_tabs(creation, files, folder.map(Path::to_owned)));
        let mut user =
            Self { harness, clipboard: String::new(), copied_image: None, has_quit: false, held: Modifiers::NONE };
        user.wait();
        user
    }

    pub fn new() -> Self {
        Self::opening(&[])
    }

    /// With the states q0, q1, … at `places`.
    pub fn with_states(places: &[Pos2]) -> Self {
        let mut user = Self::new();
        places.iter().for_each(|&place| user.double_click(place));
        user
    }

    /// With an edge on `a` from q0 on the left to q1 in the middle, and q2 on the right.
    pub fn with_edge() -> Self {
        let mut user = Self::with_states(&[LEFT, MIDDLE, RIGHT]);
        user.connect(LEFT, MIDDLE, "a");
        user.key(Key::Escape);
        user
    }

    pub fn with_pasted(text: &str) -> Self {
        let mut user = Self::new();
        user.paste(text);
        user
    }

    pub fn step(&mut self) {
        self.harness.step();
        let output = self.harness.output();
        for command in &output.platform_output.commands {
            match command {
                OutputCommand::CopyText(text) => self.clipboard.clone_from(text),
                OutputCommand::CopyImage(image) => self.copied_image = Some(image.clone()),
                OutputCommand::OpenUrl(_) => {}
            }
        }
        self.has_quit |=
            output.viewport_output.values().any(|viewport| viewport.commands.contains(&ViewportCommand::Close));
    }

    pub fn steps(&mut self, count: usize) {
        (0..count).for_each(|_| self.step());
    }

    pub fn send(&mut self, event: Event) {
        self.harness.input_mut().events.push(event);
        self.step();
    }

    pub fn wait_until(&mut self, what: &str, is_so: impl Fn(&Self) -> bool) {
        for _ in 0..PATIENCE {
            if is_so(self) {
                return;
            }
            std::thread::sleep(Duration::from_millis(2));
            self.step();
        }
        panic!("never saw {what}; on show: {:#?}", self.names());
    }

    /// Until all that was asked for is done and drawn.
    pub fn wait(&mut self) {
        self.steps(2);
        self.wait_until("the end of the work", |user| !user.harness.state().is_busy());
        self.steps(2);
    }

    /// The names of all that is on show.
    pub fn names(&self) -> Vec<String> {
        let nodes = self.harness.root().children_recursive().map(|node| node.accesskit_node());
        let own_text = |node: &egui_kittest::kittest::AccessKitNode<'_>| {
            node.value().filter(|_| node.role() == egui::accesskit::Role::Label)
        };
        nodes.filter_map(|node| node.label().or_else(|| own_text(&node))).collect()
    }

    pub fn sees(&self, text: &str) -> bool {
        self.names().iter().any(|name| name.contains(text))
    }

    /// Waits for something whose name contains `text`.
    pub fn see(&mut self, text: &str) {
        self.wait_until(text, |user| user.sees(text));
    }

    pub fn rect(&mut self, name: &str) -> Rect {
        self.wait_until(name, |user| user.harness.query_all_by_label(name).next().is_some());
        self.harness.query_all_by_label(name).last().expect("it was just seen").rect()
    }

    pub fn at(&mut self, name: &str) -> Pos2 {
        self.rect(name).center()
    }

    pub fn value(&mut self, name: &str) -> String {
        self.rect(name);
        self.harness.get_by_label(name).value().unwrap_or_default()
    }

    pub fn hold(&mut self, modifiers: Modifiers) {
        self.held = modifiers;
        self.send(Event::ModifiersChanged(modifiers));
    }

    pub fn point(&mut self, at: Pos2) {
        self.send(Event::PointerMoved(at));
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.send(Event::PointerButton { pos, button, pressed, modifiers: self.held });
    }

    fn tap(&mut self, at: Pos2, button: PointerButton) {
        self.point(at);
        self.button(at, button, true);
        self.button(at, button, false);
    }

    /// A single click: it is followed by a pause too long for a double-click.
    pub fn click(&mut self, at: Pos2) {
        self.tap(at, PointerButton::Primary);
        self.steps(11);
    }

    pub fn right_click(&mut self, at: Pos2) {
        self.tap(at, PointerButton::Secondary);
        self.steps(3);
    }

    pub fn double_click(&mut self, at: Pos2) {
        self.tap(at, PointerButton::Primary);
        self.tap(at, PointerButton::Primary);
        self.steps(2);
    }

    pub fn press(&mut self, name: &str) {
        let at = self.at(name);
        self.click(at);
        self.wait();
    }

    /// Presses at `from` and moves to `to`, without letting go.
    pub fn pull(&mut self, from: Pos2, to: Pos2) {
        self.point(from);
        self.button(from, PointerButton::Primary, true);
        self.point(from.lerp(to, 0.5));
        self.point(to);
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.pull(from, to);
        self.button(to, PointerButton::Primary, false);
        self.steps(2);
    }

    pub fn drag_with(&mut self, modifiers: Modifiers, from: Pos2, to: Pos2) {
        self.hold(modifiers);
        self.drag(from, to);
        self.hold(Modifiers::NONE);
    }

    pub fn connect(&mut self, from: Pos2, to: Pos2, label: &str) {
        self.drag_with(Modifiers::SHIFT, from, if from == to { to + Vec2::splat(10.0) } else { to });
        self.enter(label);
    }

    pub fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.hold(modifiers);
        for pressed in [true, false] {
            self.send(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers });
        }
        self.hold(Modifiers::NONE);
        self.step();
    }

    pub fn key(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    pub fn write(&mut self, text: &str) {
        text.chars().for_each(|character| self.send(Event::Text(character.to_string())));
    }

    pub fn enter(&mut self, text: &str) {
        self.write(text);
        self.key(Key::Enter);
    }

    pub fn paste(&mut self, text: &str) {
        self.send(Event::Paste(text.to_owned()));
        self.wait();
    }

    /// Starts the best match for `query` in the palette.
    pub fn start(&mut self, query: &str) {
        self.chord(CTRL, Key::K);
        self.enter(query);
    }

    pub fn command(&mut self, query: &str) {
        self.start(query);
        self.wait();
    }

    pub fn run(&mut self, word: &str) {
        self.chord(CTRL, Key::R);
        self.write(word);
        self.steps(2);
    }

    pub fn document(&self) -> &Document {
        self.harness.state().document()
    }

    pub fn state_names(&self) -> Vec<&str> {
        self.document().states().iter().map(|state| state.name.as_str()).collect()
    }

    pub fn state(&self, name: &str) -> StateId {
        self.document().find_state(name).unwrap_or_else(|| panic!("no state {name} among {:?}", self.state_names()))
    }

    pub fn place(&self, name: &str) -> Point {
        self.document().diagram().positions()[self.state(name).index()]
    }

    pub fn edge(&self, from: &str, to: &str) -> EdgeId {
        EdgeId { from: self.state(from), to: self.state(to) }
    }

    pub fn label(&self, from: &str, to: &str) -> Option<String> {
        Some(Item::Edge(self.edge(from, to)))
            .filter(|&edge| self.document().has(edge))
            .map(|edge| self.document().spelling(edge))
    }

    pub fn bend(&self, from: &str, to: &str) -> Option<f64> {
        self.document().diagram().bend(self.edge(from, to))
    }

    pub fn selected(&self) -> Vec<String> {
        let nodes =
            self.harness.query_all_by_role(egui::accesskit::Role::GraphicsObject).map(|node| node.accesskit_node());
        let mut names: Vec<String> =
            nodes.filter(|node| node.is_selected() == Some(true)).filter_map(|node| node.label()).collect();
        names.sort();
        names
    }

    pub fn result(&self, word: &str) -> Run {
        let runner = self.document().runner().expect("it has a start");
        runner.run(&runner.alphabet().read_word(word), &Budget::default()).expect("it runs")
    }
}
