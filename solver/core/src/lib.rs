//! The mathematics of `misere`: games, their quotients, the searches for them, and certificates.
//!
//! Nothing here starts a thread, reads a clock, opens a file or hears a signal. Those come from outside, through
//! [`control::Host`] and [`text::Files`], so the same code serves the command, Python and a browser.
//!
//! Programs should use the crate `misere`, which passes on what is meant for them. The modules here are public for its
//! sake, and may change in any release. Each uses only those that stand before it in this table.
//!
//! | module | job |
//! | --- | --- |
//! | [`control`] | limits, cancelling and progress |
//! | [`text`] | from bytes to text |
//! | `logic` | arithmetic, decided by automata |
//! | [`game`] | codes, lists, rules, boards, rulesets, and how they and their positions are written |
//! | [`algebra`] | monoids, presentations and quotients |
//! | [`proof`] | the door to the checker, and each kind's certificate and play |
//! | [`search`] | the searches, whose results the checker must accept |
//! | [`show`] | documents, each kind's, and the writers |
//! | [`import`] | certificates, claims and `.msv` files |
//! | [`run`] | the choice of method: solving, answering, comparing |

pub mod algebra;
pub mod control;
pub mod error;
pub mod game;
mod heap;
pub mod import;
mod logic;
mod numbering;
pub mod proof;
pub mod run;
pub mod search;
pub mod show;
pub mod text;
