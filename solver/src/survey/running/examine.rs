//! From one search to the row and the certificate of each game that it settles.

use misere_core::algebra::quotient::cousins::StandardForm;
use misere_core::control::Budget;
use misere_core::proof::finite::FiniteCertificate;
use misere_core::search::normal_play::periodic_values;

use crate::survey::allowance::Allowance;
use crate::survey::storage::row::{Row, Status};
use crate::{Control, Error, Game, Limits, Period, Proof, Quotient, Scope, Solution, Solver, Stop};

/// What is known of a standard form, in both kinds of play.
pub(super) struct Findings {
    solution: Solution,
    /// What all of the cousins' rows have in common.
    shared: Row,
    /// The Grundy values to the end of their first period, if one is proven.
    normal_play: Option<(Vec<u32>, Period)>,
    /// A cousin's proof is this one over again, so it needs no limit but one core and the same memory.
    for_cousins: Control,
}

impl Findings {
    /// Searches a game. `None` if that was interrupted.
    pub(super) fn of(game: &Game, budget: Allowance, survey: &Control) -> Result<Option<Findings>, Error> {
        let control = survey.apart(budget.limits());
        let mut solution = Solver::new(game).goal(budget.goal).proof_steps(budget.proof_steps()).run(&control)?;
        // A row has no place for a theorem about single heaps.
        if solution.stop.is_some() {
            solution.proof = solution.finite.clone();
        } else if solution.proof.quotient().is_some() {
            solution.finite = solution.proof.clone();
        }
        let normal_play = normal_play(&solution, &control.afresh());
        if survey.stop().is_some() {
            return Ok(None);
        }
        let beyond_quotient = Some(&solution.proof).filter(|proof| proof.quotient().is_none());
        let finite = Row::of_proof(&solution.finite);
        let stop = solution.stop.as_ref();
        let shared = match beyond_quotient.map(Proof::infinite_at) {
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
        let mut limits = Limits::default();
        (limits.max_memory, limits.threads) = (budget.max_memory, 1);
        Ok(Some(Findings { solution, shared, normal_play, for_cousins: crate::control(limits) }))
    }

    /// The row of a game with this standard form, and a certificate of that very game, which the checker has accepted.
    pub(super) fn for_game(&self, index: u32, name: &str) -> Result<(Row, Proof), Error> {
        let form = StandardForm::of(name);
        let Solution { mut finite, mut proof, .. } = self.solution.clone();
        // The name of a file cannot be parsed, but such a game has no cousin.
        if form.delay > 0 {
            let cousin = name.parse()?;
            finite = self.prove(&cousin, form.delayed_quotient(self.solution.quotient()))?;
            let is_finite = proof.quotient().is_some();
            proof = if is_finite { finite.clone() } else { proof.delayed(&cousin, form.delay, &self.for_cousins)? };
        }
        let period = finite.quotient().and_then(Quotient::period);
        let normal_period = self.normal_play.as_ref().map(|(values, period)| form.delayed_period(values, *period));
        let mut row = Row {
            index,
            game: name.to_owned(),
            heap: finite.last_verified().map(|heap| heap.0),
            period: period.map(|period| period.length),
            period_start: period.map(|period| period.start.0),
            infinite_at: proof.infinite_at().map(|heap| heap.0),
            sha256: Some(proof.sha256().to_owned()),
            normal_period: normal_period.map(|period| period.length),
            normal_period_start: normal_period.map(|period| period.start.0),
            standard_form: (form.delay > 0).then_some(form.game),
            names: Row::names_of(proof.game()),
            ..self.shared.clone()
        };
        row.growth.iter_mut().for_each(|(heap, ..)| *heap += form.delay);
        Ok((row, proof))
    }

    fn prove(&self, game: &Game, quotient: Quotient) -> Result<Proof, Error> {
        let proof = FiniteCertificate::prove(game, quotient, None, &mut Budget::new(&self.for_cousins))?;
        let refused = |stop: Stop| Error::Input(format!("no certificate was made from that of its cousin: {stop}"));
        proof.map(Proof::from).map_err(refused)
    }
}

/// A solved game is never searched again, so whatever the steps it gets enough work to go as far as misère play did.
fn normal_play(solution: &Solution, control: &Control) -> Option<(Vec<u32>, Period)> {
    let last = solution.finite.last_verified().filter(|_| solution.finite.scope() == Scope::AllHeaps);
    let mut control = control.clone();
    control.limits.max_steps = control.limits.max_steps.max(last.map(|last| (last.0 + 256).saturating_pow(2)));
    periodic_values(solution.proof.game(), &mut Budget::new(&control)).and_then(|own| Some((own.values, own.period?)))
}
