//! Tests of certificates for all sizes. Their certificates come from the literature and from plain search.

mod arithmetic;
mod expressions;
mod files;
mod gallery;
mod games;
mod limits;
mod malformed;
mod statements;
mod truth;
