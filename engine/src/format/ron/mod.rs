//! The native format: RON with a version, one line for each state and move, in a fixed order.

mod mend;
mod read;
mod schema;
mod settings;
mod write;

pub use mend::{read_or_mend, unfenced};
pub use read::looks_like;
pub use write::write;

/// The version of the native format that this release writes, and the newest that it reads.
pub const FORMAT_VERSION: u32 = 1;
