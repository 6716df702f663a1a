//! Seeded property tests. Each holds the engine against a plain definition that shares no code with it.

mod builders;
mod conversions;
mod documents;
mod expressions;
mod fuzz;
mod grammars;
mod jflap;
mod languages;
mod large;
mod plain;
mod plain_context_free;
mod plain_turing;
mod practice;
mod pumping;
mod pushdown;
mod tiles;
mod turing;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
