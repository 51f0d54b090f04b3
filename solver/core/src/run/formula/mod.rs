//! Which single heaps of a game are P, for all sizes: finding a formula for that, or testing one.

mod find;
mod show;
mod small;
mod test;

use std::sync::Arc;

use crate::control::{Control, Stop};
use crate::error::Error;
use crate::game::written::Written;
use crate::game::{Game, Outcome, Play};
use crate::proof::Proof;
use crate::proof::rules::Function;

/// What is known of which single heaps are P.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// Whether it is proved.
    pub standing: Standing,
    game: Game,
    rules: Arc<Written>,
    play: Play,
    /// For each kind, the set that is proved, was tested, or fits the small heaps.
    sets: Vec<Option<Function>>,
    is_test: bool,
    /// The least P-heaps, where nothing is proved.
    first_p_heaps: Vec<String>,
}

/// What came of a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Standing {
    /// It holds for all sizes.
    Proved(Proof),
    /// The formula that was tested is wrong.
    #[non_exhaustive]
    Wrong {
        /// The least heap that it gets wrong, such as `bar(2, 1)`: by the sum of its numbers, and then in their order.
        heap: String,
        /// That heap's true outcome.
        outcome: Outcome,
    },
    /// The search ended with no proof.
    Unproved(Stop),
}

impl Formula {
    /// Finds and proves which single heaps are P.
    ///
    /// # Errors
    /// [`Error::Input`] unless the game is given by rules, or by a code whose moves leave four heaps at most. Reaching
    /// a limit is no error.
    pub fn find(game: &Game, play: Play, control: &Control) -> Result<Formula, Error> {
        let mut formula = Formula::about(game, play)?;
        match find::theorem(&formula.game, &formula.rules, play, control)? {
            Ok(proof) => {
                let sets = proof.of_rules().and_then(|theorem| theorem.claims.p_heaps(play));
                formula.sets = sets.into_iter().flatten().cloned().map(Some).collect();
                formula.standing = Standing::Proved(proof);
            }
            Err(stop) => {
                formula.standing = Standing::Unproved(stop);
                formula.guess(control)?;
            }
        }
        Ok(formula)
    }

    /// Proves a condition in the notation of rules, or finds the least heap that it gets wrong.
    ///
    /// Where there are several kinds of heap, it is written as in `path: n % 2 == 0; cycle: n == 3`.
    ///
    /// # Errors
    /// As for [`find`](Self::find), and if the condition is not well written.
    pub fn test(game: &Game, play: Play, condition: &str, control: &Control) -> Result<Formula, Error> {
        let formula = Formula::about(game, play)?;
        let conditions = test::read(&formula.rules.book, condition)?;
        let standing = test::standing(&formula.game, &formula.rules, play, &conditions, control)?;
        let sets = conditions.into_iter().map(|condition| condition.map(Function::Set)).collect();
        Ok(Formula { standing, sets, is_test: true, ..formula })
    }

    fn about(game: &Game, play: Play) -> Result<Formula, Error> {
        let game = game.unlisted()?;
        let rules = game.as_written().ok_or_else(|| {
            let cause = if game.last_heap().is_some() {
                "has only so many heaps"
            } else {
                "has moves that leave too many heaps"
            };
            Error::Input(format!(
                "a formula is about all the heaps of a code or of rules, and {} {cause}",
                game.title()
            ))
        })?;
        let (standing, sets, first_p_heaps) = (Standing::Unproved(Stop::NoPattern), Vec::new(), Vec::new());
        Ok(Formula { standing, game, rules, play, sets, is_test: false, first_p_heaps })
    }

    /// The certificate, if it is proved.
    pub fn proof(&self) -> Option<&Proof> {
        if let Standing::Proved(proof) = &self.standing { Some(proof) } else { None }
    }
}
