//! Games that no finite quotient describes, but a finite rule does. `docs/algebraic.md` gives the mathematics.

mod advice;
mod certificate;
mod fit;
mod measure;
mod merge;
mod render;
mod rule;
mod search;

pub use certificate::AlgebraicCertificate;
