//! How one game inherits an infinite quotient from another, whose heaps are among its own.
//!
//! A position's outcome depends only on its game tree. So the positions that a proof tells apart are positions of the
//! larger game too, and the same sums tell them apart there.

use super::Proof;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Game, Heap, Leaving, Options};

impl Proof {
    /// The same proof of infinity as a certificate about a larger game, which has all the trees of this one's heaps.
    /// The checker then vouches for the larger game itself.
    ///
    /// # Errors
    /// [`Error::Input`] unless this proves a listed game infinite, and `game` holds that.
    pub fn carried_to(&self, game: &Game) -> Result<Proof, Error> {
        if self.infinite_at().is_none() {
            return Err(Error::Input(format!(
                "only a proof of infinity can be carried over, not {}",
                self.description()
            )));
        }
        let lacking = || Error::Input(format!("{game} does not list every heap of {}", self.game()));
        let twins = twins(self.game(), game).ok_or_else(lacking)?;
        self.kind().renumbered(game, &|heap| twins[heap.index()], &Control::unwatched())
    }

    /// The heap of `game` from which this makes its quotient infinite, if it holds all the heaps of this one's game.
    #[doc(hidden)]
    pub fn inherited_by(&self, game: &Game) -> Option<Heap> {
        let twins = twins(self.game(), game)?;
        twins[..=self.infinite_at()?.index()].iter().copied().max()
    }
}

/// For each heap of `part`, the first heap of `whole` with the same game tree. Both are given by their options.
fn twins(part: &Game, whole: &Game) -> Option<Vec<Heap>> {
    let whole = whole.listed_options()?;
    let mut twins: Vec<Heap> = Vec::new();
    for options in part.listed_options()? {
        let translated = |option: &Leaving| {
            let mut parts: Leaving = option.iter().map(|part| twins[part.index()]).collect();
            parts.sort_unstable();
            parts
        };
        let mut options: Options = options.iter().map(translated).collect();
        options.sort_unstable();
        twins.push(Heap(whole.iter().position(|other| *other == options)? as u64));
    }
    Some(twins)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels_of_twins(part: &str, whole: &str) -> Option<Vec<String>> {
        let whole: Game = whole.parse().unwrap();
        let labels = whole.heap_labels().unwrap();
        Some(twins(&part.parse().unwrap(), &whole)?.iter().map(|heap| labels[heap.index()].clone()).collect())
    }

    #[test]
    fn a_twin_is_the_same_tree_under_another_number() {
        let part = "*2#0, *3";
        assert_eq!(labels_of_twins(part, "*(2#0)2##4"), part.parse::<Game>().unwrap().heap_labels());
    }

    #[test]
    fn a_tree_with_more_or_fewer_options_is_no_twin() {
        assert_eq!(labels_of_twins("*2#0", "*(2#20)2##4"), None);
        assert_eq!(labels_of_twins("*2#20", "*(2#0)2##4"), None);
    }
}
