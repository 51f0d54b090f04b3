//! Conway's simplest forms of misère games.
//!
//! Two games have the same outcome in every misère sum exactly when their simplest forms are the same tree (*On Numbers
//! and Games*, chapter 12).

mod difference;
mod distinguish;
mod forms;
mod heaps;
mod tree;

pub(super) use difference::Differences;
pub(crate) use forms::{Form, Forms};
pub(crate) use heaps::HeapForms;
pub use tree::Simplest;
pub(crate) use tree::side_by_side;
