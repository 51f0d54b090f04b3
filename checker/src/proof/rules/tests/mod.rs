//! Tests of certificates for all sizes. Their certificates come from the literature and from plain search.

mod files;
mod gallery;
mod malformed;
