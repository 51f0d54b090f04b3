//! A verdict as one sentence that a paper can quote.

use std::fmt;

use super::labels::quoted;
use super::sums::{as_multiples, heaps_up_to, the_position};
use crate::proof::game::{Game, Names};
use crate::proof::period::Period;
use crate::verdict::{Outcome, Scope, Statement, Verdict, Witness};

impl Scope {
    pub(crate) fn in_words(self, names: &Names) -> String {
        match self {
            Self::AllHeaps => "all heaps".into(),
            Self::UpToHeap(last) => heaps_up_to(last, names),
            Self::OnePosition => "one position".into(),
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_words(Names::NONE))
    }
}

impl Witness {
    pub(crate) fn in_words(&self, names: &Names) -> String {
        let base = if self.base.is_empty() { String::new() } else { as_multiples(&self.base, names) + " + " };
        let (step, against) = (as_multiples(&self.step, names), as_multiples(&self.against, names));
        let outcome = if self.outcome == Outcome::P { "a P-position" } else { "an N-position" };
        format!("for all i ≥ j ≥ 0, {base}i·({step}) + j·({against}) is {outcome} exactly when i = j")
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_words(Names::NONE))
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (SHA-256 {}).", self.words, self.sha256)
    }
}

impl Statement {
    pub(crate) fn in_words(&self, game: &Game, scope: Scope) -> String {
        let names = game.names();
        let heaps = match scope {
            Scope::AllHeaps if game.listed().is_some() => "all sums of these heaps".into(),
            _ => scope.in_words(names),
        };
        let trust = if game.is_partial() { "; that the listing agrees with the rules is taken on trust" } else { "" };
        let game = game_in_words(game);
        match self {
            Self::Quotient { order, p_count, period } => {
                let partial = if scope == Scope::AllHeaps { "" } else { "partial " };
                let plural = if *p_count == 1 { "" } else { "s" };
                let period = period.map(|Period { start, length }| format!(", with period {length} from heap {start}"));
                let size = format!("order {order} and {p_count} P-element{plural}");
                format!("The {partial}misère quotient of {game}, for {heaps}, has {size}{}", period.unwrap_or_default())
            }
            Self::Rule { infinite } => {
                let more = if *infinite { ", and the game's misère quotient is infinite" } else { "" };
                format!("The stated rule gives the misère outcome of every position of {game}, for {heaps}{more}")
            }
            Self::Infinite { heap, witness, covered, .. } => {
                let rule = format!("the stated rule gives the misère outcome of every position {covered}");
                let quotient = if names.differ_from_places {
                    format!("of the {heaps}, in {game},")
                } else {
                    format!("Q{heap} of {game}")
                };
                format!("The misère quotient {quotient} is infinite: {}; {rule}", witness.in_words(names))
            }
            Self::Position { position, outcome, value } => {
                let verb = if *outcome == Outcome::P { "loses" } else { "wins" };
                let position = the_position(position, names);
                let value = value.map(|value| format!("has misère Grundy value {value} and ")).unwrap_or_default();
                format!("In misère play of {game}, {position} {value}is {outcome:?}: the player to move {verb}{trust}")
            }
            Self::AllSizes(summary) => format!("In {game}, for {heaps}: {}", summary.clauses),
        }
    }
}

fn game_in_words(game: &Game) -> String {
    let label = game.title().map(|title| format!(" (which the file labels {})", quoted(title)));
    let game = match game.listed().filter(|_| game.is_partial()) {
        Some(listed) => format!("every game that agrees with the partial listing of {}", listed.extent()),
        None => game.to_string(),
    };
    game + &label.unwrap_or_default()
}
