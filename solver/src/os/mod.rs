//! What the operating system gives: files, threads, a clock and memory.

pub(crate) mod files;
pub(crate) mod machine;
mod memory;
