//! Finite commutative monoids, with their divisibility, isomorphisms and presentations; and quotients, which are such
//! monoids with a P-set and a value for each heap.

pub(crate) mod bitset;
pub(crate) mod divisibility;
pub(crate) mod isomorphism;
pub(crate) mod monoid;
pub(crate) mod partition;
mod periods;
pub(crate) mod preimages;
pub(crate) mod presentation;
pub mod quotient;

pub(crate) use bitset::Bitset;
pub use monoid::{Element, Monoid};
pub use quotient::{Growth, Period, Quotient};
