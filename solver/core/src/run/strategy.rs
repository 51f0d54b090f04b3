//! How to win a game: as in normal play, but for some families of positions.

use serde_json::{Value, json};

use super::solve::{Goal, Solver};
use crate::control::{Budget, Control, Limits, Stop};
use crate::error::Error;
use crate::game::{Game, Heap, Outcome, Play};
use crate::proof::{Proof, Scope};
use crate::search::rules::first_side;
use crate::search::rules::sets::members;
use crate::search::strategy::{Count, Exceptions, Family};
use crate::show::document::Seal;
use crate::show::kinds::strategy;
use crate::show::{Document, Format, RenderOptions, Request};

/// The work for the families, past which they are taken to be too many: a few seconds.
const STEPS: u64 = 100_000_000;

/// The heaps of each kind that are listed, of rules whose heaps do not come in one sequence.
const LISTED_HEAPS: usize = 64;

/// A game's values in normal play, and the positions whose outcome is another in misère play.
///
/// The families are compared exactly with a quotient that the checker has accepted. It has not seen them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Strategy {
    /// What it rests on. The families have the heaps of its game.
    pub proof: Proof,
    /// Why the game is not solved for all heaps, if it was solved here and is not.
    pub stop: Option<Stop>,
    /// A theorem that a game is tame, or about its single heaps, has none and speaks for itself.
    exceptions: Option<Exceptions>,
}

impl Strategy {
    /// Solves a game, as far as the limits allow, and finds its strategy.
    ///
    /// # Errors
    /// As for [`Solver::run`] and [`of_proof`](Self::of_proof).
    pub fn of(game: &Game, control: &Control) -> Result<Strategy, Error> {
        let goal = if control.limits.max_heap.is_some() {
            Some(Goal::Finite)
        } else {
            (!game.is_written()).then_some(Goal::Algebraic)
        };
        let solution = goal.into_iter().fold(Solver::new(game), Solver::goal).run(&control.with_half_the_time())?;
        let (proof, stop) = match solution.proof.of_rules() {
            Some(_) => (solution.proof, solution.stop),
            None if solution.proof.quotient().is_some() => (solution.proof, solution.stop),
            None => (solution.finite, solution.stop.or(Some(Stop::NoPattern))),
        };
        let strategy = Strategy::of_proof(&proof, control)?;
        Ok(Strategy { stop: stop.or(strategy.stop.clone()), ..strategy })
    }

    /// The strategy by a certificate.
    ///
    /// # Errors
    /// [`Error::Input`] unless that is of a finite quotient or about rules, and [`Error::Stopped`] at a limit.
    pub fn of_proof(proof: &Proof, control: &Control) -> Result<Strategy, Error> {
        let exceptions = match (proof.quotient(), proof.last_verified(), proof.of_rules()) {
            (Some(quotient), Some(_), _) => {
                Some(Exceptions::of(proof.game(), quotient, &mut Budget::new(&control.within_steps(STEPS)))?)
            }
            (Some(_), None, Some(theorem)) => {
                let max_heap = Some(Heap(first_side(&theorem.rules, LISTED_HEAPS, &mut Budget::unwatched())? - 1));
                return Strategy::of(proof.game(), &control.with_limits(Limits { max_heap, ..control.limits.clone() }));
            }
            (None, _, Some(_)) => None,
            _ => {
                return Err(Error::Input(format!(
                    "a strategy is made from a finite quotient, and this is {}",
                    proof.description()
                )));
            }
        };
        Ok(Strategy { proof: proof.clone(), stop: None, exceptions })
    }

    /// Whether it holds for all the heaps of its game.
    pub fn is_for_all_heaps(&self) -> bool {
        let is_past_a_period = |own: &Exceptions| own.period.is_none() && self.proof.game().last_heap().is_none();
        self.proof.scope() == Scope::AllHeaps && !self.exceptions.as_ref().is_some_and(is_past_a_period)
    }

    /// All the exceptions, unless they take too many families, or families of heaps that cannot be listed.
    pub fn families(&self) -> Option<Vec<Family>> {
        let (mut families, idle) = match &self.exceptions {
            Some(exceptions) => (exceptions.families.clone()?, exceptions.idle.clone()),
            None => self.of_tame_game()?,
        };
        let idle = (!idle.is_empty()).then_some(Count { heaps: idle, least: 0, step: 1 });
        families.iter_mut().for_each(|family| family.counts.extend(idle.clone()));
        Some(families)
    }

    /// The positions with no firm heap, and apart from them the heaps that make no difference.
    fn of_tame_game(&self) -> Option<(Vec<Family>, Vec<Heap>)> {
        const MOST_FICKLE: usize = 1000;
        let theorem = self.proof.of_rules()?;
        let fickle = |value: i64| {
            let kinds = theorem.in_play(Play::Misere).fickle_heaps(value)?.into_iter().enumerate();
            let pieces: Option<Vec<_>> = kinds
                .map(|(kind, set)| members(&theorem.rules, kind, set, theorem.claims.digits, MOST_FICKLE))
                .collect();
            Some(
                pieces?
                    .concat()
                    .iter()
                    .map(|piece| theorem.rules.heap(piece))
                    .filter(|&heap| heap > Heap(0))
                    .collect::<Vec<Heap>>(),
            )
        };
        let (idle, ones) = (fickle(0)?, fickle(1)?);
        let family = |outcome, least| Family { outcome, counts: vec![Count { heaps: ones.clone(), least, step: 2 }] };
        Some((vec![family(Outcome::N, 0), family(Outcome::P, 1)], idle))
    }

    /// Writes it out. JSON is one object on one line.
    ///
    /// # Errors
    /// [`Error::Input`] for [`Format::Csv`], [`Format::Gap`] and [`Format::Smt`].
    pub fn render(&self, format: Format, options: &RenderOptions) -> Result<String, Error> {
        let (game, seal) = (
            self.proof.game(),
            Seal { verdict: self.proof.verdict().to_owned(), sha256: self.proof.sha256().to_owned() },
        );
        match &self.exceptions {
            _ if format == Format::Json => Ok(self.json().to_string() + "\n"),
            None => self.proof.render(if format == Format::Text { Format::Summary } else { format }, options),
            Some(exceptions) => format.write(options, |medium| Document {
                title: format!("How to win {} in misère play", medium.subject(game)),
                statement: "as in normal play, with exceptions".into(),
                scope: Some(if self.is_for_all_heaps() {
                    "for all heaps".into()
                } else {
                    format!("for the {}", game.heaps_up_to(exceptions.last))
                }),
                game: Some(game.clone()),
                blocks: strategy::blocks(
                    game,
                    exceptions,
                    Request { medium, abridged: format == Format::Summary, analyze: false, hurried: false },
                ),
                caveat: Some(
                    "The families were compared exactly with the quotient. The checker has seen only that.".into(),
                ),
                seal: Some(seal),
                ..Document::default()
            }),
        }
    }

    fn json(&self) -> Value {
        let (game, own) = (self.proof.game(), self.exceptions.as_ref());
        let count =
            |count: &Count| json!({ "heaps": game.heaps_json(&count.heaps), "least": count.least, "step": count.step });
        let listed = |families: &[Family]| -> Value {
            let family = |own: &Family| json!({ "outcome": own.outcome.to_string(), "counts": own.counts.iter().map(count).collect::<Value>() });
            families.iter().map(family).collect()
        };
        let period = own.and_then(|own| own.period);
        let values =
            own.map(|own| own.values.as_quotient().values_to(own.last).iter().map(|value| value.0).collect::<Vec<_>>());
        json!({
            "game": game.to_string(),
            "title": game.title(),
            "names": game.own_names(),
            "status": if self.is_for_all_heaps() { "solved" } else { "partial" },
            "heap": own.map(|own| game.heap_json(own.last)),
            "period": period.map(|period| period.length),
            "period_start": period.map(|period| period.start.0),
            "nim_values": values,
            "tame": own.map_or(self.proof.scope() == Scope::AllHeaps, |own| own.firm.is_some()),
            "firm": own.and_then(|own| own.firm.as_ref()).map(|firm| game.heaps_json(&firm.concat())),
            "exceptions": self.families().map(|families| listed(&families)),
            "smallest": own.map(|own| listed(&own.smallest)),
            "sha256": self.proof.sha256(),
            "stop": self.stop.as_ref().map(Stop::word),
        })
    }
}
