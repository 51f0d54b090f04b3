//! Tests of algebraic rules that need no solver.

mod gallery;
mod lemmas;
mod periods;
