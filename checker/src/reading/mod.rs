//! From bytes to lists of numbers. A fault here could misread a file, but not make a false statement pass.

pub(crate) mod finite;
mod game;
mod header;
pub(crate) mod infinite;
mod json;
mod object;
pub(crate) mod position;
pub(crate) mod rules;
mod saved;

pub(crate) use game::read_game;
pub(crate) use header::header;
pub(crate) use json::Json;
pub(crate) use object::{Object, read_object};
pub(crate) use saved::decode;
