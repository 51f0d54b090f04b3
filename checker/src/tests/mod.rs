//! Tests of the library. Their certificates come from game-tree search (`search`, `claim`), never from the solver.

pub(crate) mod claim;
mod codes;
mod damage;
pub(crate) mod exhibits;
mod fingerprints;
mod gallery;
mod json;
mod large;
mod limits;
mod moves;
mod names;
mod position;
pub(crate) mod saved_files;
pub(crate) mod search;
pub(crate) mod statements;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::{Error, Limits, Verdict};

pub(crate) fn check(certificate: &Value) -> Result<Verdict, Error> {
    crate::check(certificate.to_string().as_bytes(), &Limits::default())
}

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2007), failure_persistence: None, ..Config::default() }
}
