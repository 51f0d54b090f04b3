//! Single positions: how they are written, the two searches that answer them, and the certificate of an answer.

pub(crate) mod arena;
pub(crate) mod bouton;
pub(crate) mod certificate;
pub(crate) mod evidence;
mod exits;
pub(crate) mod named;
pub(crate) mod notation;
mod replies;
pub(crate) mod root;
pub(crate) mod search;
pub(crate) mod sets;
pub(crate) mod statement;
pub(crate) mod strategy;
