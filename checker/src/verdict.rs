//! What an accepted certificate proves, as data and as one sentence that a paper can quote.

use std::fmt;

use serde::Serialize;

use crate::game::{Game, Names, quoted};
use crate::period::Period;
use crate::wording::{as_multiples, heaps_up_to, the_position};

/// The statement that a certificate proves. Its `Display` is one sentence, ending in the fingerprint.
///
/// In every field, a heap of a listed game is its place in the list, whatever its name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The game's code as the file spells it, or a description of a game given by its options.
    pub game: String,
    /// What the file calls a listed game. It is a label: nothing is proven of it.
    pub title: Option<String>,
    /// The number of elements of the quotient; `None` when the certificate is not of a finite quotient.
    pub order: Option<usize>,
    /// The number of elements in the P-set; `None` when `order` is.
    pub p_count: Option<usize>,
    /// The heaps that the statement covers.
    pub scope: Scope,
    /// The least period of the pretending function, when one is proven.
    pub period: Option<usize>,
    /// The least heap, 1 or more, from which `period` holds.
    pub period_start: Option<usize>,
    /// Whether the quotient of the whole game is proven infinite. `false` does not say that it is finite.
    pub infinite: bool,
    /// A heap n such that the quotient of the heaps up to n is proven infinite. It need not be the least.
    pub infinite_at: Option<usize>,
    /// Why the quotient of the heaps up to `infinite_at` is infinite.
    pub witness: Option<Witness>,
    /// Beside `infinite_at`: a heap m such that the rule is proven for every position with no heap above m.
    pub rule_up_to: Option<usize>,
    /// For the certificate of one position, each of its heaps with its number of copies, in increasing order.
    pub position: Option<Vec<(u64, u64)>>,
    /// The outcome of `position`.
    pub outcome: Option<Outcome>,
    /// The misère Grundy value of `position`, if the certificate states it.
    pub misere_value: Option<u64>,
    /// Whether the game is listed only in part. The statement is then about every game that agrees with the listing.
    pub listing_is_partial: bool,
    /// The fingerprint: the SHA-256 of the statement's canonical encoding, in lower-case hexadecimal.
    pub sha256: String,
    /// The scope, with a heap called as the sentence calls it.
    pub(crate) scope_in_words: String,
    /// The sentence, up to the fingerprint.
    words: String,
}

/// Which sentence a verdict is: one variant for each kind of certificate.
pub(crate) enum Statement {
    /// The quotient is the stated one.
    Quotient { order: usize, p_count: usize, period: Option<Period> },
    /// The stated rule gives every outcome.
    Rule { infinite: bool },
    /// The quotient of the heaps up to `heap` is infinite, and the stated rule gives every outcome in its own scope,
    /// which `covered` gives in words.
    Infinite { heap: usize, witness: Witness, rule_up_to: Option<usize>, covered: String },
    /// One position has this outcome, and perhaps this misère Grundy value.
    Position { position: Vec<(u64, u64)>, outcome: Outcome, value: Option<u64> },
}

/// Who wins a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Outcome {
    /// The player to move loses.
    P,
    /// The player to move wins.
    N,
}

/// Three positions such that, for all i ≥ j ≥ 0, `base` + i·`step` + j·`against` has `outcome` exactly when i = j.
///
/// So no two of the positions `base` + i·`step` are the same element of the quotient.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// The heaps that every position of the family has.
    pub base: Vec<usize>,
    /// The heaps that each position of the family adds to the one before.
    pub step: Vec<usize>,
    /// The heaps whose multiples tell the positions of the family apart.
    pub against: Vec<usize>,
    /// The outcome when there are as many copies of `step` as of `against`.
    pub outcome: Outcome,
}

/// The heaps that a statement covers: it is about every position made of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Every heap of the game.
    AllHeaps,
    /// The heaps up to and including this one. Nothing is claimed about larger heaps.
    UpToHeap(usize),
    /// Only [`Verdict::position`].
    OnePosition,
}

impl Verdict {
    /// A verdict whose other public fields follow from the statement.
    pub(crate) fn new(statement: Statement, game: &Game, scope: Scope, sha256: String) -> Self {
        let mut verdict = Self {
            game: game.to_string(),
            title: game.listed().and_then(|listed| listed.title.clone()),
            order: None,
            p_count: None,
            scope,
            period: None,
            period_start: None,
            infinite: false,
            infinite_at: None,
            witness: None,
            rule_up_to: None,
            position: None,
            outcome: None,
            misere_value: None,
            listing_is_partial: game.is_partial(),
            sha256,
            scope_in_words: scope.in_words(game.names()),
            words: statement.in_words(game, scope),
        };
        match statement {
            Statement::Quotient { order, p_count, period } => {
                verdict.order = Some(order);
                verdict.p_count = Some(p_count);
                verdict.period = period.map(|period| period.length);
                verdict.period_start = period.map(|period| period.start);
            }
            Statement::Rule { infinite } => verdict.infinite = infinite,
            Statement::Infinite { heap, witness, rule_up_to, .. } => {
                verdict.infinite = true;
                verdict.infinite_at = Some(heap);
                verdict.witness = Some(witness);
                verdict.rule_up_to = rule_up_to;
            }
            Statement::Position { position, outcome, value } => {
                verdict.position = Some(position);
                verdict.outcome = Some(outcome);
                verdict.misere_value = value;
            }
        }
        verdict
    }
}

impl Scope {
    fn in_words(self, names: &Names) -> String {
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
    fn in_words(&self, game: &Game, scope: Scope) -> String {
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
        }
    }
}

fn game_in_words(game: &Game) -> String {
    let Some(listed) = game.listed() else { return game.to_string() };
    let label = listed.title.as_ref().map(|title| format!(" (which the file labels {})", quoted(title)));
    let game = match listed.partial {
        Some(_) => format!("every game that agrees with the partial listing of {}", listed.extent()),
        None => game.to_string(),
    };
    game + &label.unwrap_or_default()
}
