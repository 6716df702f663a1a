//! The window, driven by real gestures. Things are found by the names that screen readers get.

mod classroom;
mod context_free;
mod converting;
mod drawing;
mod driver;
mod files;
mod keyboard;
mod languages;
mod manual;
mod menus;
mod panels;
mod pictures;
#[cfg(target_os = "linux")]
mod real_window;
mod recovery;
mod running;
mod turing;
