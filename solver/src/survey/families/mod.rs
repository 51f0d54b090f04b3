//! Which games a survey covers: the families, their samples and shards, and the cousins that one search settles.

pub(super) mod birthday;
pub(super) mod family;
pub(super) mod game_file;
mod list;
pub(super) mod sample;
pub(super) mod shard;
