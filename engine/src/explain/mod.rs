//! Workings of what is not an operation: a run, the search for a solution of tiles, and a machine's binary code.

mod code;
mod run;
mod tiles;

pub use code::BinaryCode;
pub use tiles::{Finding, solve};
