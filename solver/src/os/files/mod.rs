//! Files: reading them as people save them, and writing them so that nothing is lost.

mod locking;
mod place;
mod reading;
mod replacing;
mod support;
mod writing;

pub(crate) use locking::Lock;
pub(crate) use place::Place;
pub use reading::Disk;
pub(crate) use reading::{Stamp, stamp};
pub(crate) use replacing::sync;
pub(crate) use writing::{check_writable, gzip, write_atomically, write_one_of_many};
