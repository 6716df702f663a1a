//! A derivation beside its growing parse tree: that of the word in the run bar, or one that the user makes by hand.

use std::ops::Range;
use std::sync::Arc;

use deltapad_engine::diagram::{Item, Scene};
use deltapad_engine::parsing::{Derivation, Order};
use deltapad_engine::run::Trace;
use deltapad_engine::text::Text;
use deltapad_engine::{Document, StateId, Symbol};
use egui::{Align, Layout, Rect, ScrollArea, Sense, Stroke, Ui, UiBuilder, WidgetInfo, WidgetType, vec2};

use super::tape;
use super::transport::{Motion, Transport};
use crate::window::canvas::paint::{self, Stress};
use crate::window::commands::Command;
use crate::window::commands::menu;
use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, widgets};

const LINE_HEIGHT: f32 = 27.0;
/// Of the symbols and of the rules that are offered.
const MOST_CHIPS: usize = 80;

/// The stamp of the grammar, and the word.
type Key = (u64, String);

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Automatic(Order),
    ByHand,
}

impl Default for Mode {
    fn default() -> Self {
        Self::Automatic(Order::Leftmost)
    }
}

/// A derivation with what is drawn of it.
struct Drawn {
    derivation: Derivation,
    tree: Option<Arc<Scene>>,
    /// For each form, the nodes that it adds.
    nodes: Vec<Range<StateId>>,
}

impl Drawn {
    fn new(derivation: Derivation) -> Self {
        Self { tree: derivation.tree().map(Arc::new), nodes: derivation.new_nodes(), derivation }
    }
}

#[derive(Default)]
pub struct DerivationView {
    mode: Mode,
    automatic: Option<((Key, Order), Drawn)>,
    /// With the stamp of its grammar.
    by_hand: Option<(u64, Drawn)>,
    /// The symbol of the last form whose rules are offered, if it is not the first that has any.
    picked: Option<usize>,
    can_reach: Latest<(Derivation, Vec<Symbol>), Option<bool>>,
    /// How many forms the list had, so that it scrolls to a new one.
    listed: usize,
}

impl DerivationView {
    pub fn is_by_hand(&self) -> bool {
        self.mode == Mode::ByHand
    }

    pub fn toggle_by_hand(&mut self) {
        self.mode = if self.is_by_hand() { Mode::default() } else { Mode::ByHand };
    }

    /// There is no run, so there is nothing to export.
    pub fn forget(&mut self) {
        self.automatic = None;
    }

    fn drawn(&self) -> Option<&Drawn> {
        if self.is_by_hand() {
            self.by_hand.as_ref().map(|own| &own.1)
        } else {
            self.automatic.as_ref().map(|found| &found.1)
        }
    }

    pub fn shown(&self) -> Option<&Derivation> {
        Some(&self.drawn()?.derivation)
    }

    pub fn tree(&self) -> Option<&Arc<Scene>> {
        self.drawn()?.tree.as_ref()
    }

    fn update(&mut self, document: &Document, key: &Key, trace: Option<&Trace>) {
        match self.mode {
            Mode::ByHand if self.by_hand.as_ref().is_none_or(|own| own.0 != key.0) => {
                (self.by_hand, self.picked) =
                    (Derivation::begin(document).ok().map(|start| (key.0, Drawn::new(start))), None);
            }
            Mode::Automatic(order)
                if self.automatic.as_ref().is_none_or(|(old, _)| (&old.0, old.1) != (key, order)) =>
            {
                self.automatic = trace
                    .and_then(Trace::derivation)
                    .map(|found| ((key.clone(), order), Drawn::new(found.in_order(order))));
            }
            _ => {}
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        key: Key,
        trace: Option<&Trace>,
        transport: &mut Transport,
    ) {
        let (rect, palette) = (ui.available_rect_before_wrap(), Palette::of(ui.ctx()));
        ui.painter().rect_filled(rect, 0.0, palette.canvas);
        let (header, body) = rect.split_top_bottom_at_y(rect.top() + 46.0);
        self.show_header(
            &mut ui.new_child(
                UiBuilder::new().max_rect(header.shrink2(vec2(12.0, 8.0))).layout(Layout::left_to_right(Align::Center)),
            ),
            transport,
        );
        self.update(document, &key, trace);
        let has_tree = self.tree().is_some();
        let (list, picture) = body.split_left_right_at_fraction(if has_tree { 0.48 } else { 1.0 });
        let inner = &mut ui.new_child(UiBuilder::new().max_rect(list.shrink2(vec2(12.0, 4.0))));
        inner.set_clip_rect(list);
        if self.is_by_hand() {
            self.show_by_hand(inner, trace.map(|trace| &trace.word[..]).filter(|_| !key.1.is_empty()));
        } else if let Some((_, drawn)) = &self.automatic {
            let clicked = show_forms(
                inner,
                &drawn.derivation,
                transport.position().min(drawn.derivation.length()),
                &mut self.listed,
            );
            clicked.into_iter().for_each(|form| transport.apply(Motion::To(form)));
        } else if let Some(trace) = trace {
            tape::show(inner, trace, 0, false);
            let too_long = "The derivation is too long to write out: it has over 1,000 steps.";
            if trace.cut {
                widgets::muted(inner, too_long)
            } else {
                rich::label(inner, &trace.run.reason, palette.text)
            };
        }
        if let Some(drawn) = self.drawn().filter(|_| has_tree) {
            ui.painter().vline(picture.left(), picture.y_range(), Stroke::new(1.0, palette.border));
            show_tree(ui, picture, drawn, if self.is_by_hand() { usize::MAX } else { transport.position() });
        }
        ui.advance_cursor_after_rect(rect);
    }

    fn show_header(&mut self, ui: &mut Ui, transport: &mut Transport) {
        // Only a context-free derivation has an order to choose.
        let is_ordered = self.drawn().is_none_or(|drawn| !drawn.nodes.is_empty());
        let [leftmost, rightmost] = [Order::Leftmost, Order::Rightmost].map(Mode::Automatic);
        let modes: &[_] = match is_ordered {
            true => &[(leftmost, "Leftmost"), (rightmost, "Rightmost"), (Mode::ByHand, "By hand")],
            false => &[(leftmost, "Found"), (Mode::ByHand, "By hand")],
        };
        widgets::segmented(ui, &mut self.mode, modes);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if self.drawn().is_some() {
                egui::Popup::menu(&widgets::link(ui, "Export…")).show(|ui| {
                    menu::restyle(ui);
                    let offers = [(Command::ExportTree, self.tree().is_some()), (Command::ExportDerivation, true)];
                    offers
                        .into_iter()
                        .filter(|offer| offer.1)
                        .for_each(|(command, _)| _ = menu::item(ui, command, command.title(), None, None));
                });
            }
            if is_ordered && widgets::link(ui, "CYK table").clicked() {
                Command::Cyk.send(ui.ctx());
            }
            if !self.is_by_hand() && self.automatic.is_some() && ui.available_width() > 260.0 {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.spacing_mut().item_spacing.x = 8.0;
                    transport.show(ui, (ui.available_width() - 225.0).min(200.0), 0);
                });
            }
        });
    }

    fn show_by_hand(&mut self, ui: &mut Ui, goal: Option<&[Symbol]>) {
        let Some((stamp, drawn)) = &self.by_hand else {
            widgets::muted(ui, "Write rules that can be read, and then derive here.");
            return;
        };
        let (stamp, mut derivation) = (*stamp, drawn.derivation.clone());
        let (palette, length, room) = (Palette::of(ui.ctx()), derivation.length(), ui.available_rect_before_wrap());
        let height = ((length + 1) as f32 * LINE_HEIGHT).min((room.height() - 120.0).max(LINE_HEIGHT));
        let back_to = ui
            .allocate_ui(vec2(room.width(), height), |ui| show_forms(ui, &derivation, length, &mut self.listed))
            .inner;
        back_to.into_iter().for_each(|form| derivation.truncate(form));
        ScrollArea::vertical().id_salt("offers").show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                if let Some((icon, label, color)) = self.status(ui, &derivation, goal, &palette) {
                    widgets::pill(ui, Some(icon), label, color, Sense::hover());
                }
                if length > 0 && widgets::link(ui, "Take back the step").clicked() {
                    derivation.truncate(length - 1);
                }
            });
            self.show_offers(ui, &mut derivation);
        });
        if derivation.length() != length {
            (self.by_hand, self.picked) = (Some((stamp, Drawn::new(derivation))), None);
            ui.ctx().request_repaint();
        }
    }

    fn status(
        &mut self,
        ui: &Ui,
        derivation: &Derivation,
        goal: Option<&[Symbol]>,
        palette: &Palette,
    ) -> Option<(Icon, &'static str, egui::Color32)> {
        let goal = match (derivation.word(), goal) {
            (Some(word), Some(goal)) if word != goal => {
                return Some((Icon::Close, "That is another word", palette.bad));
            }
            (Some(_), _) => return Some((Icon::Check, "The word is derived", palette.good)),
            (None, _) if derivation.symbols().all(|symbol| !symbol.1) => {
                return Some((Icon::Close, "No rule applies", palette.bad));
            }
            (None, goal) => goal?,
        };
        self.can_reach.update(ui.ctx(), (derivation.clone(), goal.to_vec()), || {
            let (derivation, goal) = (derivation.clone(), goal.to_vec());
            move |budget| derivation.can_reach(&goal, budget)
        });
        Some(match (*self.can_reach.get()?.as_ref().ok()?)? {
            true => (Icon::Info, "This can lead to the word", palette.muted),
            false => (Icon::Warning, "This cannot lead to the word", palette.warning),
        })
    }

    /// The symbols of the last form to pick from, and the rules for the one that is picked.
    fn show_offers(&mut self, ui: &mut Ui, derivation: &mut Derivation) {
        let (palette, symbols): (_, Vec<(Text, bool)>) = (Palette::of(ui.ctx()), derivation.symbols().collect());
        let Some(picked) = self.picked.or_else(|| symbols.iter().position(|symbol| symbol.1)) else { return };
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        if symbols.iter().filter(|symbol| symbol.1).count() > 1 {
            ui.horizontal_wrapped(|ui| {
                widgets::muted(ui, "Replace ");
                for (at, (text, has_rules)) in
                    symbols.iter().enumerate().skip(picked.saturating_sub(MOST_CHIPS / 2)).take(MOST_CHIPS)
                {
                    let color = if at == picked { palette.accent } else { palette.muted };
                    if !has_rules {
                        rich::label(ui, text, palette.text);
                    } else if widgets::chip(ui, text, color, &format!("Replace symbol {}, {text}", at + 1)).clicked() {
                        self.picked = Some(at);
                    }
                }
            });
        }
        let offers = ui.horizontal_wrapped(|ui| {
            widgets::muted(ui, "Apply ");
            let is_clicked = |application: &_| {
                let rule = derivation.rule_of(*application);
                widgets::chip(ui, &rule, palette.accent, &format!("Apply {rule}")).clicked()
            };
            derivation.applications(picked).take(MOST_CHIPS).filter(is_clicked).last()
        });
        offers.inner.into_iter().for_each(|application| derivation.apply(application));
    }
}

/// The forms up to `current`, each with its new part lit and its rule. Returns one that was clicked.
fn show_forms(ui: &mut Ui, derivation: &Derivation, current: usize, listed: &mut usize) -> Option<usize> {
    let (palette, mut clicked) = (Palette::of(ui.ctx()), None);
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut area = ScrollArea::vertical().id_salt("forms").auto_shrink(false).min_scrolled_height(0.0);
    if std::mem::replace(listed, current + 1) != current + 1 {
        area = area.vertical_scroll_offset(((current + 1) as f32 * LINE_HEIGHT - ui.available_height()).max(0.0));
    }
    area.show_rows(ui, LINE_HEIGHT, current + 1, |ui, rows| {
        for form in rows {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), LINE_HEIGHT), Sense::CLICK);
            widgets::backdrop(ui, &response, form == current);
            let rule = rich::line(ui, &derivation.rule(form).unwrap_or_default(), palette.muted, rect.width() * 0.45);
            let arrow = Text::styled(if form == 0 { "" } else { "⇒" }, deltapad_engine::text::Style::Math);
            let [front, new, back] = derivation.parts(form);
            let written = rich::pieces(
                ui,
                &[(&front, palette.text), (&new, palette.accent), (&back, palette.text)],
                rect.width() - rule.size().x - 56.0,
            );
            let is_cut = written.elided;
            for (x, galley) in [
                (8.0, rich::line(ui, &arrow, palette.muted, 30.0)),
                (32.0, written),
                (rect.width() - rule.size().x - 10.0, rule),
            ] {
                ui.painter().galley(rect.left_center() + vec2(x, -galley.size().y / 2.0), galley, palette.text);
            }
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, derivation.line(form).to_string()));
            clicked = clicked.or(response.clicked().then_some(form));
            if is_cut {
                response.on_hover_ui(|ui| _ = rich::label(ui, &derivation.line(form), palette.text));
            }
        }
    });
    clicked
}

/// The tree as far as it has grown by `form`. The newest nodes are lit, until it is whole.
fn show_tree(ui: &Ui, rect: Rect, drawn: &Drawn, form: usize) {
    let (Some(tree), Some(new)) = (&drawn.tree, drawn.nodes.get(form).or(drawn.nodes.last())) else { return };
    let is_whole = form >= drawn.derivation.length() && drawn.derivation.word().is_some();
    let accent = Palette::of(ui.ctx()).accent;
    let stress = |node: StateId| Stress {
        hidden: node >= new.end,
        lit: (!is_whole && node >= new.start).then_some(accent),
        ..Stress::default()
    };
    let response = paint::explorable(ui, ui.id().with("parse tree"), rect, tree, |item| match item {
        Item::State(node) => stress(node),
        Item::Edge(edge) => stress(edge.to),
        _ => Stress::default(),
    });
    response.widget_info(|| {
        WidgetInfo::labeled(WidgetType::Other, true, format!("Parse tree of {} nodes", new.end.index()))
    });
}
