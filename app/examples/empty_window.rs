//! An eframe window with nothing in it. The benchmark holds Deltapad's start against this one's.

fn main() -> eframe::Result {
    let viewport = egui::ViewportBuilder::default().with_inner_size([1280.0, 800.0]);
    eframe::run_ui_native("Empty", eframe::NativeOptions { viewport, ..Default::default() }, |_, _| {})
}
