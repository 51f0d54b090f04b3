//! From one search to the row and the certificate of each game that it settles.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::normal_play::periodic_values;
use crate::error::Error;
use crate::finite::Certificate;
use crate::game::Game;
use crate::infinite::Effort;
use crate::limits::Stop;
use crate::proof::Proof;
use crate::quotient::{Period, Quotient};
use crate::solve::Solver;
use crate::survey::allowance::Budget;
use crate::survey::families::cousins::StandardForm;
use crate::survey::storage::row::{Row, Status};

/// What is known of a standard form, in both kinds of play.
pub(super) struct Findings {
    certificate: Certificate,
    /// The certificate that settles the game, if no finite quotient was found to.
    beyond_quotient: Option<Proof>,
    /// What all of the cousins' rows have in common.
    shared: Row,
    /// The Grundy values to the end of their first period, if one is proven.
    normal_play: Option<(Vec<u32>, Period)>,
    max_memory: u64,
}

impl Findings {
    /// Searches a game. `None` if that was interrupted.
    pub(super) fn of(game: &Game, budget: Budget, interrupt: &Arc<AtomicBool>) -> Result<Option<Findings>, Error> {
        let solver = Solver::new(game).limits(budget.limits()).interrupt(interrupt.clone());
        let solver = match budget.infinite {
            true => solver.infinity(Effort::Thorough).proof_steps(budget.proof_steps()),
            false => solver,
        };
        let solution = if budget.algebraic { solver.run_algebraic() } else { solver.run() }?;
        let normal_play = normal_play(&solution.certificate, budget, interrupt);
        if matches!(solution.stop, Some(Stop::Interrupted)) || interrupt.load(Ordering::Relaxed) {
            return Ok(None);
        }
        let beyond_quotient = solution.beyond_quotient();
        let finite = Row::of_quotient(solution.certificate.quotient(), solution.certificate.is_complete());
        let stop = solution.stop.as_ref();
        let shared = match beyond_quotient.as_ref().map(Proof::infinite_at) {
            None => Row {
                stop: stop.map(|stop| stop.word().to_owned()),
                budget: stop.map(|stop| budget.spent(Some(stop))),
                ..finite
            },
            Some(None) => Row { status: Status::Solved, order: None, p_count: None, ..finite },
            Some(Some(heap)) => {
                Row { growth: finite.growth, budget: Some(budget.spent(None)), ..Row::infinite_from(heap) }
            }
        };
        let max_memory = budget.max_memory.unwrap_or_else(crate::limits::memory::default_limit);
        Ok(Some(Findings { certificate: solution.certificate, beyond_quotient, shared, normal_play, max_memory }))
    }

    /// The row of a game with this standard form, and a certificate of that very game, which the checker has accepted.
    pub(super) fn for_game(&self, index: u32, name: &str) -> Result<(Row, Proof), Error> {
        let form = StandardForm::of(name);
        let certificate = match form.delay {
            0 => self.certificate.clone(),
            _ => self.prove(&name.parse()?, form.delayed_quotient(self.certificate.quotient()))?,
        };
        // The name of a file cannot be parsed, but such a game has no cousin.
        let delayed = |proof: &Proof| match form.delay {
            0 => Ok(proof.clone()),
            delay => proof.delayed(&name.parse()?, delay),
        };
        let beyond = self.beyond_quotient.as_ref().map(delayed).transpose()?;
        let period = certificate.quotient().period();
        let last_heap = certificate.last_heap();
        let proof = beyond.unwrap_or_else(|| certificate.into());
        let normal_period = self.normal_play.as_ref().map(|(values, period)| form.delayed_period(values, *period));
        let mut row = Row {
            index,
            game: name.to_owned(),
            heap: Some(last_heap.0),
            period: period.map(|period| period.length),
            period_start: period.map(|period| period.start.0),
            infinite_at: proof.infinite_at().map(|heap| heap.0),
            sha256: Some(proof.sha256().to_owned()),
            normal_period: normal_period.map(|period| period.length),
            normal_period_start: normal_period.map(|period| period.start.0),
            standard_form: (form.delay > 0).then_some(form.game),
            ..self.shared.clone()
        };
        row.growth.iter_mut().for_each(|(heap, ..)| *heap += form.delay);
        Ok((row, proof))
    }

    /// The proof is the standard form's over again, so it needs no budget but one core and the same memory.
    fn prove(&self, game: &Game, quotient: Quotient) -> Result<Certificate, Error> {
        let mut work = crate::limits::budget::Budget::new(u64::MAX, self.max_memory, Arc::default());
        let proof = Certificate::prove_within(game, quotient, None, 1, &mut work)?;
        proof.map_err(|stop| Error::Input(format!("no certificate was made from that of its cousin: {stop}")))
    }
}

/// A solved game is never searched again, so whatever the steps it gets enough work to go as far as misère play did.
fn normal_play(certificate: &Certificate, budget: Budget, interrupt: &AtomicBool) -> Option<(Vec<u32>, Period)> {
    let began = Instant::now();
    let go_on = || !interrupt.load(Ordering::Relaxed) && budget.timeout.is_none_or(|most| began.elapsed() < most);
    let as_far = if certificate.is_complete() { (certificate.last_heap().0 + 256).saturating_pow(2) } else { 0 };
    let max_memory = budget.max_memory.unwrap_or_else(crate::limits::memory::default_limit);
    let mut work = crate::limits::budget::Budget::new(budget.max_steps.max(as_far), max_memory, Arc::default());
    periodic_values(certificate.game(), &mut work, go_on)
}
