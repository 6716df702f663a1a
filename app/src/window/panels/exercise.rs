//! The banner over an exercise: its statement, its limits, and the shortest word that is still wrong.

use deltapad_engine::grading::{Grade, Key, Mark};
use egui::{Color32, Frame, Margin, Panel, RichText, ScrollArea, Sense, Ui};

use crate::window::job::Latest;
use crate::window::look::{Icon, Palette, rich, widgets};
use crate::window::tab::Tab;
use crate::window::toasts;

/// The grade of the document with this stamp, and each limit with whether it is kept.
pub type Checked = Latest<u64, (Grade, Vec<(String, bool)>)>;

pub fn mark_pill(mark: Mark, palette: &Palette) -> (Icon, &'static str, Color32) {
    match mark {
        Mark::Correct => (Icon::Check, "Correct", palette.good),
        Mark::Passed => (Icon::Check, "Passed", palette.good),
        Mark::BreaksLimit => (Icon::Warning, "Breaks a limit", palette.warning),
        Mark::Wrong => (Icon::Close, "Wrong", palette.bad),
        Mark::Broken => (Icon::Close, "Broken", palette.bad),
        _ => (Icon::Warning, "Unknown", palette.warning),
    }
}

impl Tab {
    pub(super) fn show_exercise(&mut self, ui: &mut Ui, frame: Frame) {
        let (document, palette) = (self.history.document(), Palette::of(ui.ctx()));
        let Some(exercise) = document.exercise() else { return };
        self.checked.update(ui.ctx(), self.analysis.stamp, || {
            let (document, exercise) = (document.clone(), exercise.clone());
            move |budget| Ok((Key::new(&document)?.grade(&document, budget)?, exercise.limits(&document)))
        });
        Panel::top("exercise")
            .frame(frame.fill(palette.surface).inner_margin(Margin::symmetric(14, 10)))
            .resizable(false)
            .show(ui, |ui| {
                ScrollArea::vertical()
                    .max_height(150.0)
                    .min_scrolled_height(150.0)
                    .show(ui, |ui| ui.label(RichText::new(&exercise.statement).size(15.0)));
                let checked = self.checked.get().and_then(|checked| checked.as_ref().ok());
                ui.horizontal_wrapped(|ui| {
                    ui.set_min_height(26.0);
                    let symbols = document.declared_alphabet().map_or(&[][..], |alphabet| alphabet.symbols());
                    let symbols: Vec<&str> = symbols.iter().take(20).map(|symbol| symbol.as_str()).collect();
                    widgets::pill(ui, None, &format!("Σ = {{{}}}", symbols.join(", ")), palette.muted, Sense::hover());
                    for (wording, is_kept) in checked.iter().flat_map(|checked| &checked.1) {
                        let (icon, color, state) = match is_kept {
                            _ if document.is_empty() => (None, palette.muted, "Limit"),
                            true => (Some(Icon::Check), palette.good, "Kept"),
                            false => (Some(Icon::Close), palette.bad, "Broken"),
                        };
                        widgets::name(
                            &widgets::pill(ui, icon, wording, color, Sense::hover()),
                            format!("{state}: {wording}"),
                        );
                    }
                });
                ui.horizontal(|ui| {
                    ui.set_min_height(26.0);
                    match self.checked.get() {
                        _ if document.is_empty() => {
                            _ = widgets::muted(
                                ui,
                                format!("Answer with a {}. It is checked as you go.", document.kind().noun()),
                            )
                        }
                        None => _ = ui.spinner(),
                        Some(Err(error)) => {
                            _ = ui.colored_label(
                                palette.bad,
                                toasts::sentence(&format!("the exercise is faulty: {error}")),
                            )
                        }
                        Some(Ok((grade, _))) => {
                            let (icon, label, color) = mark_pill(grade.mark, &palette);
                            widgets::pill(
                                ui,
                                Some(icon),
                                if matches!(grade.mark, Mark::Wrong | Mark::Broken) { "Not yet" } else { label },
                                color,
                                Sense::hover(),
                            );
                            if let Some(word) = grade.witness.as_ref().filter(|_| widgets::link(ui, "Run it").clicked())
                            {
                                self.run_bar.run(word);
                            }
                            rich::lines(ui, &grade.reason, palette.text, 2);
                        }
                    }
                });
            });
    }
}
