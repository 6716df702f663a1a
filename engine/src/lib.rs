//! The theory, the formats and the pictures behind Deltapad. It has no windowing dependency.
//!
//! ```text
//! file or gesture → Document → operation → new Document + Solution
//!                      └→ layout → Scene → screen, SVG, PNG, PDF, TikZ
//! ```
//!
//! ```
//! use deltapad_engine::{Budget, format, operation, run::Verdict};
//!
//! let nfa = format::read_text("start: p\nfinal: q\nδ(p, a) = {p, q}")?.document;
//! let budget = Budget::default();
//! let dfa = operation::find("minimise")?.apply(&[&nfa], &operation::Options::default(), &budget)?.document;
//! let runner = dfa.runner()?;
//! assert_eq!(runner.run(&runner.alphabet().read_word("aa"), &budget)?.verdict, Verdict::Accept);
//! # Ok::<(), deltapad_engine::Error>(())
//! ```

mod budget;
pub mod build;
mod content;
pub mod diagram;
pub mod document;
mod error;
mod finite;
pub mod format;
pub mod grading;
mod grammar;
mod machine;
pub mod operation;
pub mod parsing;
pub mod pcp;
pub mod practice;
pub mod pumping;
mod pushdown;
pub mod question;
mod random;
mod regex;
pub mod run;
mod shared;
pub mod steps;
mod symbol;
pub mod text;
mod transducer;
mod turing;

pub use budget::Budget;
pub use document::Document;
pub use error::{Error, ErrorKind, Result};
pub use machine::{Acceptance, EdgeId, Kind, Name, Naming, Sketch, SketchEdge, SketchState, State, StateId};
pub use pushdown::LabelStyle;
pub use regex::Dialect;
pub use symbol::{Alphabet, Symbol};
pub use turing::{Shape, Storage, Tapes};
