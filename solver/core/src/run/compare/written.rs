//! Compares two positions of a game that is given by rules: by its theorem, or among its smaller heaps.

use std::sync::Arc;

use super::within::SOLVING_STEPS;
use super::{Comparer, Comparison, Context, Likeness, Subject};
use crate::control::{Budget, Limits};
use crate::error::Error;
use crate::game::written::{Piece, Table, Written};
use crate::game::{Game, Heap, Play};
use crate::proof::{Proof, Scope};
use crate::run::solve::{Goal, Solver};
use crate::search::rules::first_side;
use crate::show::kinds::position::named::Classes;

/// The heaps of each kind among which a context is sought.
const HEAPS: usize = 64;

impl Comparer {
    pub(super) fn within_written(
        self,
        game: &Game,
        rules: &Arc<Written>,
        positions: [&[Heap]; 2],
    ) -> Result<Comparison, Error> {
        let proof = self.theorem(game)?;
        let theorem = proof.of_rules().filter(|_| proof.scope() == Scope::AllHeaps);
        let label = |position: &[Heap]| theorem?.in_play(Play::Misere).label(position).ok();
        let classes = Classes::new(&proof).filter(|_| theorem.is_some());
        let classes = classes.and_then(|names| Some([names.of(positions[0])?, names.of(positions[1])?]));
        let sorted = positions.map(|position| {
            let mut position = position.to_vec();
            position.sort_unstable();
            position
        });
        let subject =
            |are_equal_games| Subject::Positions { game: game.clone(), positions: sorted, classes, are_equal_games };
        if theorem.is_some() && label(positions[0]) == label(positions[1]) {
            return Ok(Comparison { likeness: Likeness::Same { up_to: None }, subject: subject(false) });
        }

        let budget = &mut Budget::new(&self.control);
        let side = self
            .control
            .limits
            .max_heap
            .map_or_else(|| first_side(rules, HEAPS, budget), |heap| Ok(heap.0.saturating_add(1)))?;
        // By the theorem, a small heap may stand for a large one.
        let small = Table::<()>::new(rules, side, budget)?.heaps;
        let stand_in = |piece: Piece| {
            let own = label(&[rules.heap(&piece)]).filter(|_| piece.largest() >= side);
            own.and_then(|own| small.iter().find(|other| label(&[rules.heap(other)]) == Some(own)))
                .cloned()
                .unwrap_or(piece)
        };
        let [x, y] =
            positions.map(|position| rules.pieces(position).into_iter().flatten().map(stand_in).collect::<Vec<_>>());
        let Ok(listing) = rules.listing(&game.title(), side, &[&x[..], &y].concat(), budget) else {
            let likeness = Likeness::Unknown("the heaps are too large to list".into());
            return Ok(Comparison { likeness, subject: subject(false) });
        };
        let limits =
            Limits { max_heap: Some(listing.last), max_steps: Some(SOLVING_STEPS), ..self.control.limits.clone() };
        let listed = Comparer::new(&self.control.with_limits(limits)).within(
            &listing.game,
            &listing.position(&x),
            &listing.position(&y),
        )?;
        let own = |place: Heap| rules.heap_named(&listing.game.heap_name(place)).unwrap_or(Heap(0));
        let likeness = match listed.likeness {
            Likeness::Same { up_to } => Likeness::Same { up_to: up_to.map(own) },
            Likeness::Different { context: Context::Heaps(places), outcomes, is_smallest } => Likeness::Different {
                context: Context::Heaps(places.into_iter().map(own).collect()),
                outcomes,
                is_smallest,
            },
            other => other,
        };
        Ok(Comparison {
            likeness,
            subject: subject(matches!(listed.subject, Subject::Positions { are_equal_games: true, .. })),
        })
    }

    /// The certificate that is known, or else the strongest that is found soon.
    fn theorem(&self, game: &Game) -> Result<Proof, Error> {
        match self.known.clone() {
            Some(proof) if proof.game() != game => Err(Error::Input("the certificate is of another game".into())),
            Some(proof) => Ok(proof),
            None => {
                let control = self.control.with_limits(Limits { max_heap: None, ..self.control.limits.clone() });
                Ok(Solver::new(game)
                    .goal(Goal::Algebraic)
                    .run(&control.within_steps(SOLVING_STEPS / 4).with_half_the_time())?
                    .proof)
            }
        }
    }
}
