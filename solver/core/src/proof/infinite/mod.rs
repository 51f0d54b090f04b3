//! Proofs that a quotient is infinite: a rule for a set of positions closed under moves, and a witness read off it.
//!
//! `docs/reference/infinite.md` explains the method.

mod advice;
mod kind;
pub(crate) mod rule;

use rule::Rule;
use serde::Deserialize;

use super::{CheckedFile, game_line, key_line, key_lines};
use crate::control::Control;
use crate::error::Error;
use crate::game::{Game, Stored};
use crate::text;

/// A proof that the quotient of a game's heaps up to some heap is infinite.
#[derive(Clone, Debug)]
pub struct InfiniteCertificate {
    pub(crate) game: Game,
    pub(crate) rule: Rule,
    pub(crate) file: CheckedFile,
}

impl InfiniteCertificate {
    pub(super) const FORMAT: &str = "misere-infinite";

    pub(super) fn stated_in(file: CheckedFile) -> Result<InfiniteCertificate, Error> {
        #[derive(Deserialize)]
        struct Subject {
            game: Stored,
        }
        let Subject { game } = serde_json::from_slice(file.bytes()).map_err(text::json_error)?;
        let rule = serde_json::from_slice(file.bytes()).map_err(text::json_error)?;
        Ok(InfiniteCertificate { game: game.into_game()?, rule, file })
    }

    /// Asks the checker about a guess.
    pub(crate) fn prove(game: &Game, rule: Rule, control: &Control) -> Result<Self, misere_check::Error> {
        let file = CheckedFile::guess(write(game, &rule).into_bytes(), control)?;
        Ok(InfiniteCertificate { game: game.clone(), rule, file })
    }
}

/// The file for a rule, with what a reader looks for first.
fn write(game: &Game, rule: &Rule) -> String {
    let mut lines = vec![
        key_line("format", InfiniteCertificate::FORMAT),
        key_line("version", 1),
        game_line(game),
        key_line("witness", &rule.witness),
    ];
    lines.extend(rule.cancellations.iter().map(|cancellations| key_line("cancellations", cancellations)));
    lines.extend([
        key_line("heaps", &rule.heaps),
        key_line("contexts", &rule.contexts),
        key_line("window", rule.window),
        key_line("outcomes", &rule.outcomes),
        key_line("maps", &rule.maps),
    ]);
    key_lines(&lines)
}
