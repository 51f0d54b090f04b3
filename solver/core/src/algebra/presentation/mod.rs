//! Words, relations, and the monoids that they define.

mod completion;
mod irredundant;
mod notation;
mod presented;
mod reading;
mod word;

pub(crate) use completion::Fuel;
pub(crate) use irredundant::irredundant;
pub(crate) use notation::{Name, Style};
pub(crate) use presented::{Presented, Unbuilt};
pub(crate) use reading::{Alphabet, Mistake};
pub(crate) use word::{Relation, Word};
