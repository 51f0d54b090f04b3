//! Games given by a function that lists a position's options.

mod catalogue;
mod confirm;
mod confirm_trees;
mod excerpt;
mod explore;
mod heaps;
mod lying;
mod mixture;
mod picture;
mod setup;
mod walk;

use std::hash::Hash;
use std::ops::ControlFlow;

pub(crate) use catalogue::{Catalogue, Id, Sums, catalogue};
pub(crate) use explore::Origin;
pub(crate) use lying::Lying;
pub(super) use mixture::Mixture;
pub use picture::Picture;
pub(crate) use picture::Shape;
pub use setup::Setup;

use crate::error::Error;

/// The rules of an impartial game of one's own. A [`Setup`] gives them a position to start from.
pub trait Ruleset: Send + Sync + 'static {
    /// A position, or a part of one that is played independently of the rest.
    type Position: Clone + Eq + Hash + Send + Sync + 'static;

    /// What each move leaves, as a sum of positions. The more finely it is split, the less there is to search.
    ///
    /// # Errors
    /// Any. It ends the work, and is passed on.
    fn options(&self, position: &Self::Position) -> Result<Vec<Vec<Self::Position>>, Error>;

    /// Shows the same options one by one, until `visit` has seen enough. A search mostly needs only the first few, so a
    /// ruleset that is to be fast can make them as they are asked for.
    ///
    /// # Errors
    /// As for [`options`](Self::options).
    fn each_option(
        &self,
        position: &Self::Position,
        mut visit: impl FnMut(&[Self::Position]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let _ = self.options(position)?.iter().try_for_each(|option| visit(option));
        Ok(())
    }

    /// What people call a position. Different positions should have different names.
    fn name(&self, position: &Self::Position) -> String;

    /// The sum of positions that someone has typed, if the text is one. It should read every [`name`](Self::name).
    fn read(&self, _text: &str) -> Option<Vec<Self::Position>> {
        None
    }

    /// One position to stand for all those that play alike, such as a board's turns and reflections. The options of
    /// two that are alike must in turn have the same standard parts.
    fn standard(&self, position: &Self::Position) -> Self::Position {
        position.clone()
    }

    /// About how many options a position has, if that is far quicker to tell than to list them. It guides a search.
    fn size(&self, _position: &Self::Position) -> Option<usize> {
        None
    }

    /// How a position looks, and where to click for each of its options.
    fn picture(&self, _position: &Self::Position) -> Option<Picture> {
        None
    }

    /// What a move does, in a sentence or two for a page.
    fn description(&self) -> Option<String> {
        None
    }
}
