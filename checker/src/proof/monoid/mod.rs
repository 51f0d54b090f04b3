//! Finite commutative monoids that the values of the heaps generate. Lemmas are those of `docs/formats/soundness.md`.

mod element;
mod generated;
mod reduced;
mod table;

pub(crate) use element::{Element, IDENTITY};
pub(crate) use generated::Monoid;
pub(crate) use reduced::check_reduced;
pub(crate) use table::Table;
