//! What an accepted certificate proves, as data.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::proof::game::Game;
use crate::proof::period::Period;

/// The statement that a certificate proves. Its `Display` is one sentence, ending in the fingerprint.
///
/// In every field, a heap of a listed game is its place in the list, whatever its name. It serializes as `--json` has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The game's code as the file spells it, or a description of a game given by its options or its rules.
    pub game: String,
    /// What the file calls a game that is not a code. It is a label: nothing is proven of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The number of elements of the quotient; `None` when the certificate is not of a finite quotient.
    pub order: Option<usize>,
    /// The number of elements in the P-set; `None` when `order` is.
    pub p_count: Option<usize>,
    /// The heaps that the statement covers.
    #[serde(skip)]
    pub scope: Scope,
    #[serde(rename = "scope")]
    scope_in_words: String,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Vec<(u64, u64)>>,
    /// The outcome of `position`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    /// The misère Grundy value of `position`, if the certificate states it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub misere_value: Option<u64>,
    /// Whether the game is listed only in part. The statement is then about every game that agrees with the listing.
    #[serde(skip)]
    pub listing_is_partial: bool,
    #[serde(rename = "listing_is_partial", skip_serializing_if = "Option::is_none")]
    listing_of_position_is_partial: Option<bool>,
    /// For a game given by rules, the keys of the claims that are proven, such as `"misere"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claims: Option<Vec<&'static str>>,
    /// Beside `claims`: whether the game is proven tame. `false` does not say that it is wild.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tame: Option<bool>,
    /// Beside `claims`: the functions that are formulas, by the key of the claim and then by the kind of heap.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formulas: Option<Formulas>,
    /// The fingerprint: the SHA-256 of the statement's canonical encoding, in lower-case hexadecimal.
    pub sha256: String,
    /// The sentence, up to the fingerprint.
    #[serde(skip)]
    pub(crate) words: String,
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
    /// Some claims hold of every heap of a game given by rules.
    AllSizes(Summary),
}

type Formulas = BTreeMap<&'static str, BTreeMap<String, String>>;

/// The claims about a game given by rules.
pub(crate) struct Summary {
    /// The order of the quotient and the size of its P-set, if that is among them.
    pub(crate) sizes: Option<(usize, usize)>,
    pub(crate) tame: bool,
    pub(crate) claims: Vec<&'static str>,
    pub(crate) formulas: Formulas,
    /// All of them in words.
    pub(crate) clauses: String,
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
            title: game.title().cloned(),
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
            listing_of_position_is_partial: (scope == Scope::OnePosition).then(|| game.is_partial()),
            claims: None,
            tame: None,
            formulas: None,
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
            Statement::AllSizes(Summary { sizes, tame, claims, formulas, .. }) => {
                (verdict.order, verdict.p_count) = sizes.unzip();
                verdict.tame = Some(tame);
                verdict.claims = Some(claims);
                verdict.formulas = Some(formulas);
            }
        }
        verdict
    }
}
