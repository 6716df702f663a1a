//! Deltapad's window and command line, both thin over the engine.
//!
//! This is a library only so that tests can drive the window. Programs should use `deltapad-engine`.

mod cli;

pub use cli::main;
mod window {
    pub fn open(_: Vec<std::path::PathBuf>) -> Result<(), String> {
        Ok(())
    }
}
