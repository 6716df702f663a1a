//! The theory, the formats and the pictures behind Deltapad. It has no windowing dependency.
//!
//! ```text
//! file or gesture → Document → operation → new Document + Solution
//!                      └→ layout → Scene → screen, SVG, PNG, PDF, TikZ
//! ```
//!
//! Read a [`Document`] with [`format::read_text`], run words on its [`Document::runner`], and convert it with an
//! [`operation`]. `docs/library.md` has a whole program. Later releases keep all that is shown here; the hidden items
//! serve the window, and may change.

pub mod format;
pub mod grading;
pub mod operation;
pub mod question;
pub mod run;

pub use budget::Budget;
#[doc(inline)]
pub use document::Document;
pub use error::{Error, ErrorKind, Result};
pub use machine::{Kind, Name, State, StateId};
pub use symbol::{Alphabet, Symbol};
#[doc(inline)]
pub use text::Text;

#[doc(hidden)]
pub mod build;
#[doc(hidden)]
pub mod diagram;
#[doc(hidden)]
pub mod document;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod parsing;
#[doc(hidden)]
pub mod pcp;
#[doc(hidden)]
pub mod practice;
#[doc(hidden)]
pub mod pumping;
#[doc(hidden)]
pub mod steps;
#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub use self::{
    machine::{Acceptance, EdgeId, Naming, Sketch, SketchEdge, SketchState},
    pushdown::LabelStyle,
    regex::Dialect,
    turing::{Shape, Storage, Tapes},
};

mod budget;
mod content;
mod error;
mod finite;
mod grammar;
mod machine;
mod pushdown;
mod random;
mod regex;
mod shared;
mod symbol;
mod transducer;
mod turing;

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
