//! Games that no finite quotient describes, but a finite rule does. `docs/formats/algebraic.md` gives the mathematics.

mod advice;
mod kind;
pub(crate) mod rule;

use rule::{AlgebraicRule, Measure, Progression, Weight};
use serde::Deserialize;
use serde_json::Value;

use super::{CheckedFile, game_line, key_line, key_lines};
use crate::algebra::{Element, Monoid};
use crate::control::Control;
use crate::error::Error;
use crate::game::Game;
use crate::text;

/// A finite rule for the outcome of every position of a game, as a file that the independent checker has accepted.
///
/// It does not say what the game's quotient is. Its verdict says so if the rule proves that quotient infinite.
#[derive(Clone, Debug)]
pub(crate) struct AlgebraicCertificate {
    game: Game,
    pub(crate) rule: AlgebraicRule,
    pub(super) file: CheckedFile,
}

#[derive(Deserialize)]
struct RuleFile {
    game: Value,
    table: Vec<Vec<u32>>,
    values: Vec<u32>,
    weights: Vec<Weight>,
    reaches: Vec<Weight>,
    period: Progression,
    p_sets: Vec<Vec<u32>>,
}

impl AlgebraicCertificate {
    pub(super) const FORMAT: &str = "misere-algebraic";

    pub(super) fn stated_in(file: CheckedFile) -> Result<AlgebraicCertificate, Error> {
        let statement: RuleFile = serde_json::from_slice(file.bytes()).map_err(text::json_error)?;
        Ok(AlgebraicCertificate { game: Game::from_unchecked_json(&statement.game)?, rule: statement.rule(), file })
    }

    /// Asks the checker about a guess.
    pub(crate) fn prove(game: &Game, rule: AlgebraicRule, control: &Control) -> Result<Self, misere_check::Error> {
        let file = CheckedFile::guess(write(game, &rule).into_bytes(), control)?;
        Ok(AlgebraicCertificate { game: game.clone(), rule, file })
    }
}

impl RuleFile {
    /// The rule that a valid file states, its elements numbered by their lex-least positions.
    fn rule(&self) -> AlgebraicRule {
        let row = |&x: &u32| self.table[x as usize].iter().copied().map(Element).collect::<Vec<_>>();
        let (monoid, old_numbers) = Monoid::generate(self.table.len(), Element::IDENTITY, self.values.iter().map(row));
        let mut new_numbers = vec![Element::IDENTITY; self.table.len()];
        monoid.elements().zip(&old_numbers).for_each(|(new, old)| new_numbers[old.index()] = new);
        let values = self.values.iter().map(|&x| new_numbers[x as usize]).collect();
        let measures = self.weights.iter().zip(&self.reaches).map(|(&weight, &reach)| Measure { weight, reach });
        let p_sets = self.p_sets.iter().map(|p_set| old_numbers.iter().map(|old| p_set.contains(&old.0)).collect());
        AlgebraicRule::new(monoid, values, measures.collect(), self.period, p_sets.collect())
    }
}

/// The file for a rule, a key to a line.
fn write(game: &Game, rule: &AlgebraicRule) -> String {
    let p_sets: Vec<Vec<u32>> = (0..rule.p_sets.len()).map(|row| rule.p_set(row).map(|x| x.0).collect()).collect();
    key_lines(&[
        key_line("format", AlgebraicCertificate::FORMAT),
        key_line("version", 1),
        game_line(game),
        key_line("table", rule.table()),
        key_line("values", rule.values.iter().map(|x| x.0).collect::<Vec<_>>()),
        key_line("weights", rule.weights()),
        key_line("reaches", rule.reaches()),
        key_line("period", rule.period),
        key_line("p_sets", p_sets),
    ])
}
