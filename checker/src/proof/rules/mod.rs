//! Certificates of theorems about every heap of a game that is given by rules. Lemmas are those of
//! `docs/formats/rules.md`.

pub(crate) mod automata;
pub(crate) mod certificate;
mod conditions;
mod fingerprint;
mod meaning;
pub(crate) mod model;
mod moves;
pub(crate) mod notation;
mod number;
mod records;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub(crate) use certificate::FORMAT;

use crate::error::Error;
use crate::limits::{Budget, Limits};
use crate::proof::Proven;
use crate::proof::Theorem;
use crate::proof::game::{Game, Written};
use crate::reading;
use crate::verdict::{Scope, Statement, Verdict};
use automata::{Automata, Automaton};
use certificate::{Certificate, Claim};
use model::{Model, Unchecked};
use moves::Heaps;
use number::Number;

/// A few lines of rules can need large automata, so a file is allowed the work and the memory of one so much longer.
const EXTRA_BYTES: (usize, usize) = (100_000, 1_000_000);

/// All that a valid certificate states.
pub(crate) struct Theorems {
    game: Game,
    pub(crate) certificate: Certificate,
    pub(crate) model: Option<Model>,
}

impl Theorem for Theorems {
    fn game(&self) -> &Game {
        &self.game
    }

    /// No position's certificate can name a heap of this game.
    fn is_p(&self, _: &[(u64, u64)]) -> Option<bool> {
        None
    }
}

pub(crate) fn check(text: &[u8], limits: &Limits) -> Result<Proven, Error> {
    let (file, title, model) = reading::rules::read(text, limits)?;
    let certificate = Certificate::new(file, model.as_ref().map_or(Ok(0), Model::check_shape)?)?;
    let [work, memory] = [EXTRA_BYTES.0, EXTRA_BYTES.1].map(|extra| text.len().saturating_add(extra));
    let model = prove(&certificate, model, &Budget::for_sizes(limits, work, memory))?;

    let sha256 = fingerprint::fingerprint(&certificate, model.as_ref());
    let game = Game::Written(Written { lines: certificate.rules.lines.clone(), title });
    let theorems = Theorems { game, certificate, model };
    let verdict = Verdict::new(Statement::AllSizes(theorems.summary()), &theorems.game, Scope::AllHeaps, sha256);
    Ok(Proven { verdict, theorem: Box::new(theorems) })
}

/// Checks the seven conditions, which together prove every claim (the Theorem). Returns the model, if there is one.
fn prove(certificate: &Certificate, model: Option<Unchecked>, budget: &Budget) -> Result<Option<Model>, Error> {
    let automata = Automata::new(certificate.rules.digits, budget);
    let game = moves::all_heaps(&certificate.rules, &automata)?;

    let ranks = certificate.ranks.iter().map(|list| list.iter().map(|rank| automata.term(&rank.meaning)).collect());
    let ranks = ranks.collect::<Result<Vec<_>, _>>()?;
    game.iter().try_for_each(|heaps| conditions::check_ranks(heaps, &ranks))?;

    let model = model.map(|model| Model::new(model, budget)).transpose()?;
    let functions = functions(certificate, &game)?;
    let values = functions.get(&Claim::Values);
    let [pretending, firm, misere, normal, differ] =
        [Claim::Quotient, Claim::Firm, Claim::Misere, Claim::Normal, Claim::Differ]
            .map(|claim| labels(&functions, claim));
    let quotient = pretending.zip(model.as_ref());
    let tame = values.zip(firm);

    if let Some((pretending, model)) = &quotient {
        game.iter().try_for_each(|heaps| conditions::check_records(heaps, pretending, model))?;
        conditions::check_generators(pretending, model)?;
    }
    if let Some(values) = values {
        game.iter().try_for_each(|heaps| conditions::check_values(heaps, values))?;
    }
    if let Some((values, firm)) = &tame {
        game.iter().try_for_each(|heaps| conditions::check_firm(heaps, values, firm))?;
    }
    if let Some(set) = &misere {
        game.iter().zip(0..).try_for_each(|(heaps, k)| match (&quotient, &tame) {
            (Some((pretending, model)), _) => {
                conditions::check_misere_by(heaps, set[k], pretending[k], |x| model.is_p(x))
            }
            (None, Some((values, firm))) => {
                let standing = conditions::standing(&values[k], firm[k])?;
                conditions::check_misere_by(heaps, set[k], &standing, |own| conditions::loses_beside(own, 0))
            }
            (None, None) => conditions::check_misere(heaps, set),
        })?;
    }
    if let Some(set) = &normal {
        game.iter().zip(0..).try_for_each(|(heaps, k)| match values {
            Some(values) => conditions::check_normal_by(heaps, set[k], &values[k]),
            None => conditions::check_normal(heaps, set),
        })?;
    }
    if let Some(((set, misere), normal)) = differ.zip(misere).zip(normal) {
        game.iter()
            .zip(0..)
            .try_for_each(|(heaps, k)| conditions::check_differ(heaps, [set[k], misere[k], normal[k]]))?;
    }
    Ok(model)
}

type Functions<'a> = BTreeMap<Claim, Vec<Number<'a>>>;

/// The functions of each claim. Each is defined on the heaps of its kind that exist.
fn functions<'a>(certificate: &Certificate, game: &[Heaps<'a>]) -> Result<Functions<'a>, Error> {
    let function = |(function, Heaps { kind, exist, .. }): (_, &Heaps<'a>)| {
        exist.automata.function(function, kind.parameters.len())?.on(exist)
    };
    let claims = certificate.claims.iter();
    claims.map(|(&claim, all)| Ok((claim, all.iter().zip(game).map(function).collect::<Result<_, _>>()?))).collect()
}

/// The functions of a claim other than `values`, if it is made.
fn labels<'f, 'a>(functions: &'f Functions<'a>, claim: Claim) -> Option<Vec<&'f Automaton<'a>>> {
    let labels = |function: &'f Number<'a>| function.bounded().expect("a set or a pretending function is an automaton");
    Some(functions.get(&claim)?.iter().map(labels).collect())
}
