//! The searches. Nothing in them has to be trusted: each in misère play ends in a certificate,
//! which the checker must accept.

pub(crate) mod algebraic;
pub mod diagram;
pub mod finite;
pub mod infinite;
pub mod normal_play;
pub(crate) mod regions;
pub(crate) mod root;
pub(crate) mod rules;
pub mod strategy;
