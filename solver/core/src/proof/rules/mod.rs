//! Theorems for all the heaps of a game that is given by rules. `docs/formats/rules.md` gives the mathematics.

mod claims;
mod function;
mod kind;
mod play;
mod quotient;
mod winning;

use std::sync::Arc;

use claims::RulesFile;
pub(crate) use claims::{Claims, Functions};
pub(crate) use function::{Function, Periodic, formulas_json};
use play::Player;

use super::CheckedFile;
use super::finite::FiniteCertificate;
use crate::control::{Budget, Control};
use crate::error::Error;
use crate::game::written::Written;
use crate::game::{Game, Play};
use crate::text;

/// Rules and claims about them, as a file that the independent checker has accepted.
#[derive(Debug)]
pub(crate) struct RulesCertificate {
    /// It is given by the rules, or by the code that they spell out.
    game: Game,
    pub(crate) rules: Arc<Written>,
    /// A pretending function has the elements of `table`.
    pub(crate) claims: Claims,
    /// The quotient, laid out as a finite certificate's is. With a period, that is of this very game. Without, only its
    /// monoid and its P-set say anything.
    pub(crate) table: Option<FiniteCertificate>,
    /// For misère and for normal play.
    players: [Player; 2],
    file: CheckedFile,
}

impl RulesCertificate {
    pub(super) const FORMAT: &str = claims::FORMAT;

    pub(super) fn stated_in(file: CheckedFile) -> Result<RulesCertificate, Error> {
        let statement: RulesFile = serde_json::from_slice(file.bytes()).map_err(text::json_error)?;
        let (text, title) = (statement.rules.join("\n"), statement.title.as_deref());
        let (game, rules) = Game::of_stated_rules(&text, title, &|book| statement.ranks(book))?;
        let claims = statement.claims(&rules.book)?;
        RulesCertificate::new(game, rules, claims, file)
    }

    /// Asks the checker about a guess. It is `None` if that is false, or past the limits that a reviewer has.
    pub(crate) fn prove(
        game: &Game,
        rules: &Arc<Written>,
        claims: Claims,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        match CheckedFile::guess(claims.write(game, rules).into_bytes(), control) {
            Ok(file) => RulesCertificate::new(game.clone(), Arc::clone(rules), claims, file).map(Some),
            Err(error @ misere_check::Error::Malformed(_)) => {
                Err(Error::Internal(format!("the checker refused a certificate: {error}")))
            }
            Err(_) => Ok(None),
        }
    }

    /// Its claims as its file has them, for another certificate to build on.
    pub(crate) fn stated_claims(&self) -> Result<Claims, Error> {
        serde_json::from_slice::<RulesFile>(self.file.bytes()).map_err(text::json_error)?.claims(&self.rules.book)
    }

    fn new(game: Game, rules: Arc<Written>, mut claims: Claims, file: CheckedFile) -> Result<RulesCertificate, Error> {
        let budget = &mut Budget::unwatched();
        let digits = claims.digits;
        let quotient = claims
            .quotient
            .as_mut()
            .map(|(pretending, model)| quotient::renumber(&rules, pretending, model, digits, budget));
        let table =
            quotient.transpose()?.map(|quotient| FiniteCertificate::within(game.clone(), quotient, file.clone()));
        let players = [Player::new(&claims, Play::Misere, budget)?, Player::new(&claims, Play::Normal, budget)?];
        Ok(RulesCertificate { players, game, rules, claims, table, file })
    }
}
