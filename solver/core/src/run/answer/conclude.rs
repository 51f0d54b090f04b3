//! Reads the answers off their sources, and has those checked where that is called for.

use std::sync::Arc;

use super::asking::{Asking, Moves};
use super::race::Source;
use super::result::{Answer, Reply, Unanswered};
use super::rooted;
use super::rooted::Rooted;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::Method;
use crate::proof::position::PositionCertificate;
use crate::proof::position::evidence::Evidence;
use crate::show::kinds::position::named::Classes;

/// The positions that have one source. One certificate serves them all, since the checker examines all its evidence.
struct Group {
    source: Source,
    places: Vec<usize>,
    /// The positions that a search from the root settled.
    rooted: Vec<Arc<Rooted>>,
}

/// One reply for each position.
pub(super) fn conclude(
    game: &Game,
    positions: &[Vec<Heap>],
    sources: Vec<Result<Source, Unanswered>>,
    asking: &Asking,
) -> Result<Vec<Reply>, Error> {
    let mut replies: Vec<Option<Reply>> = sources.iter().map(|source| source.clone().err().map(Err)).collect();
    let (groups, certify) = (groups(sources), asking.certifies());
    // The certificate of a position cannot hold a theorem about rules, which then serves as it is.
    let is_wanted = |group: &Group| match &group.source {
        Source::Proof(proof) => certify && proof.of_rules().is_none(),
        _ => asking.checks(),
    };
    let jobs = groups.iter().filter(|group| is_wanted(group)).map(|group| group.job(game, positions, certify));
    let mut checks = asking.check(jobs)?.into_iter();

    for group in &groups {
        let certificate = match is_wanted(group).then(|| checks.next()).flatten().transpose() {
            Ok(certificate) => certificate,
            Err(stop) => {
                for (member, &place) in group.places.iter().enumerate() {
                    let outcome = group.outcome(member, game, &positions[place])?;
                    replies[place] = Some(Err(Unanswered::unchecked(outcome, stop.clone())));
                }
                continue;
            }
        };
        let (evidence, classes) = (group.evidence(certificate.as_ref().filter(|_| certify)), group.classes());
        for (member, &place) in group.places.iter().enumerate() {
            let position = &positions[place];
            let advice = match (&evidence, &group.source) {
                _ if asking.moves == Moves::None => {
                    Some(Advice::of_outcome_alone(group.outcome(member, game, position)?))
                }
                (Some(evidence), _) => evidence.advise(game, position, asking.max_moves)?,
                (None, Source::Root(search, _)) => rooted::advise(search, game, position, |heap| heap.0 as _, asking),
                (None, _) => None,
            };
            let advice =
                advice.ok_or_else(|| Error::Internal("an answer was lost on its way to the checker".into()))?;
            let is_checked = certificate.is_some() || matches!(group.source, Source::Proof(_));
            let method = evidence.as_ref().map_or(Method::Search, Evidence::method);
            let mut answer = Answer::new(game, position, advice, method, is_checked);
            answer.class = classes.as_ref().and_then(|classes| classes.of(position));
            answer.solution = if let Source::Proof(proof) = &group.source { Some(proof.clone()) } else { None };
            answer.certificate = certificate.clone().map(Into::into).or(answer.solution.clone()).filter(|_| certify);
            answer.evidence = evidence.clone().filter(|_| certify && certificate.is_some());
            replies[place] = Some(Ok(answer));
        }
    }
    Ok(replies.into_iter().flatten().collect())
}

fn groups(sources: Vec<Result<Source, Unanswered>>) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (place, source) in sources.into_iter().enumerate().filter_map(|(place, source)| Some((place, source.ok()?))) {
        let is_same = |group: &Group| match (&group.source, &source) {
            (Source::Proof(one), Source::Proof(other)) => one.is(other),
            (Source::Strategy(one), Source::Strategy(other)) => Arc::ptr_eq(one, other),
            (Source::Root(..), Source::Root(..)) => true,
            _ => false,
        };
        // The checker applies Bouton's theorem to one position at a time.
        let shared = if let Source::Bouton = source { None } else { groups.iter().rposition(is_same) };
        let index = shared.unwrap_or(groups.len());
        if index == groups.len() {
            groups.push(Group { source: source.clone(), places: Vec::new(), rooted: Vec::new() });
        }
        groups[index].places.push(place);
        if let Source::Root(_, rooted) = source {
            groups[index].rooted.push(rooted);
        }
    }
    groups
}

impl Group {
    /// The outcome of the position at this one of its places.
    fn outcome(&self, member: usize, game: &Game, position: &[Heap]) -> Result<Outcome, Error> {
        self.rooted.get(member).map_or_else(|| self.source.outcome(game, position), |rooted| Ok(rooted.outcome))
    }

    /// The evidence for its answers: a certificate's if there is one. A search from the root has no other.
    fn evidence(&self, certificate: Option<&PositionCertificate>) -> Option<Evidence> {
        certificate.map(|certificate| certificate.evidence().clone()).or(match &self.source {
            Source::Bouton => Some(Evidence::Bouton),
            Source::Proof(proof) => Some(Evidence::Embedded(proof.clone())),
            Source::Strategy(found) => Some(Evidence::Strategy(Arc::clone(&found.strategy))),
            Source::Root(..) => None,
        })
    }

    fn classes(&self) -> Option<Classes<'_>> {
        let Source::Proof(proof) = &self.source else { return None };
        Classes::new(proof)
    }

    /// The making of its certificate.
    fn job(
        &self,
        game: &Game,
        positions: &[Vec<Heap>],
        certify: bool,
    ) -> impl FnOnce(&Control) -> Result<PositionCertificate, Error> + Send + use<> {
        let (game, source, evidence, rooted) =
            (game.clone(), self.source.clone(), self.evidence(None), self.rooted.clone());
        let position = match &self.source {
            Source::Strategy(found) => found.position.clone(),
            _ => positions[self.places[0]].clone(),
        };
        move |control| {
            let evidence = match (evidence, source) {
                (Some(evidence), _) => evidence,
                // The part of the game that the proof touches is far quicker to write out and to check.
                (None, Source::Root(search, _)) if !certify => return rooted::check_excerpt(&search, &rooted, control),
                (None, Source::Root(search, _)) => rooted::evidence(&search, &game, &rooted, control)?,
                (None, _) => unreachable!("every other source is evidence as it stands"),
            };
            let advice = evidence.advise(&game, &position, 0)?;
            let lost = || Error::Internal("the evidence does not cover its own position".into());
            PositionCertificate::prove(game, position, advice.ok_or_else(lost)?.outcome, None, evidence, control)
        }
    }
}
