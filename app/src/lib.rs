//! Deltapad's window and command line, both thin over the engine.
//!
//! This is a library only so that tests can drive the window. Programs should use `deltapad-engine`.

mod cli;
#[doc(hidden)]
pub mod window;

pub use cli::main;
