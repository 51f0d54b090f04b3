//! Tests of certificates of infinity, against a literal reading of the format (`claim`) and game-tree search.

mod cancellations;
mod claim;
mod closures;
mod damage;
mod fingerprints;
mod gallery;
mod limits;
