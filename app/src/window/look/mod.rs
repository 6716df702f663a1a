//! How the window looks: colours, type, icons and the widgets that all panels share.

pub mod grid;
pub mod icons;
pub mod rich;
pub mod theme;
pub mod widgets;

pub use icons::Icon;
pub use theme::Palette;
