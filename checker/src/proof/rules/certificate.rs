//! The certificate as the file gives it, and the shape it must have before any condition makes sense.

use std::collections::BTreeMap;

use super::automata::Digits;
use super::notation::{Condition, Formula, Kind, Rules, Term};
use crate::error::{Error, require};

pub(crate) const FORMAT: &str = "misere-rules";

const MOST_RANKS: usize = 8;

/// In the order of the conditions, and of the fingerprint.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Claim {
    Quotient,
    Values,
    Firm,
    Misere,
    Normal,
    Differ,
}

impl Claim {
    pub(crate) fn key(self) -> &'static str {
        ["quotient", "values", "firm", "misere", "normal", "differ"][self as usize]
    }
}

/// An object whose keys should be the kinds.
pub(crate) type ByName<T> = BTreeMap<String, T>;

/// All but the model, with the texts not yet parsed.
pub(crate) struct File {
    pub(crate) rules: Vec<String>,
    pub(crate) digits: Digits,
    pub(crate) ranks: ByName<Vec<String>>,
    pub(crate) claims: BTreeMap<Claim, ByName<Spelling>>,
}

pub(crate) enum Spelling {
    Text(String),
    Numbers(Function),
}

pub(crate) enum Function {
    Condition(Formula<Condition>),
    Term(Formula<Term>),
    Table { listed: Vec<u32>, period: u32, step: u32 },
    Automaton { next: Vec<Vec<u32>>, output: Vec<u32> },
}

/// The ranks and each claim have an entry for every kind, in order.
pub(crate) struct Certificate {
    pub(crate) rules: Rules,
    pub(super) ranks: Vec<Vec<Formula<Term>>>,
    pub(crate) claims: BTreeMap<Claim, Vec<Function>>,
}

impl Certificate {
    /// `order` is that of the model's table, if there is one.
    pub(super) fn new(file: File, order: usize) -> Result<Self, Error> {
        let rules = Rules::parse(&file.rules, file.digits)?;
        let terms = |texts: Vec<String>, kind: &Kind| texts.iter().map(|text| rules.term(text, kind)).collect();
        let ranks: Vec<Vec<_>> = for_each_kind(&rules, "ranks", file.ranks, terms)?;
        let count = ranks[0].len();
        require!((1..=MOST_RANKS).contains(&count), Malformed, "a list of ranks has 1 to {MOST_RANKS} terms");
        require!(ranks.iter().all(|list| list.len() == count), Malformed, "the lists of ranks are not equally long");

        let mut claims = BTreeMap::new();
        for (claim, spellings) in file.claims {
            let function = |spelling, kind: &Kind| Function::new(spelling, claim, kind, &rules, order);
            claims.insert(claim, for_each_kind(&rules, claim.key(), spellings, function)?);
        }
        let certificate = Self { rules, ranks, claims };
        certificate.check_needs().map(|()| certificate)
    }

    pub(crate) fn has(&self, claim: Claim) -> bool {
        self.claims.contains_key(&claim)
    }

    fn check_needs(&self) -> Result<(), Error> {
        use Claim::{Differ, Firm, Misere, Normal, Quotient, Values};
        let (has, splits) = (|claim| self.has(claim), self.rules.has_a_split());
        require!(!self.claims.is_empty(), Malformed, "the file makes no claim");
        require!(!has(Firm) || has(Values), Malformed, "\"firm\" needs \"values\"");
        let is_met = !(has(Misere) && splits) || has(Quotient) || has(Firm);
        require!(is_met, Malformed, "\"misere\" needs \"quotient\" or \"firm\", since a move splits");
        require!(
            !(has(Normal) && splits) || has(Values),
            Malformed,
            "\"normal\" needs \"values\", since a move splits"
        );
        require!(!has(Differ) || has(Misere) && has(Normal), Malformed, "\"differ\" needs \"misere\" and \"normal\"");
        Ok(())
    }
}

/// Reads the entries of an object in the order of the kinds, which must be exactly its keys.
fn for_each_kind<T, U>(
    rules: &Rules,
    key: &str,
    mut object: ByName<T>,
    read: impl Fn(T, &Kind) -> Result<U, Error>,
) -> Result<Vec<U>, Error> {
    for name in object.keys() {
        require!(rules.numbers.contains_key(name), Malformed, "{key:?} has the key {name:?}, which is not a kind");
    }
    let entry = |kind: &Kind| {
        let entry = object.remove(&kind.name).ok_or_else(|| Error::Malformed("it is missing".into()));
        entry
            .and_then(|entry| read(entry, kind))
            .map_err(|error| error.within(|| format!("{key:?} of {:?}", kind.name)))
    };
    rules.kinds.iter().map(entry).collect()
}

impl Function {
    fn new(spelling: Spelling, claim: Claim, kind: &Kind, rules: &Rules, order: usize) -> Result<Self, Error> {
        match (spelling, claim) {
            (Spelling::Text(_), Claim::Quotient) => Err(Error::Malformed("a formula cannot give elements".into())),
            (Spelling::Text(text), Claim::Values) => rules.term(&text, kind).map(Self::Term),
            (Spelling::Text(text), _) => rules.condition(&text, kind).map(Self::Condition),
            (Spelling::Numbers(function), _) => {
                let values = function.check_shape(claim, kind.parameters.len(), rules.digits)?;
                let bound = if claim == Claim::Quotient { order } else { 2 };
                let fits = claim == Claim::Values || values.iter().all(|&value| (value as usize) < bound);
                require!(fits, Malformed, "its values must be below {bound}");
                Ok(function)
            }
        }
    }

    /// Returns the values that a table or an automaton lists.
    fn check_shape(&self, claim: Claim, arguments: usize, digits: Digits) -> Result<&[u32], Error> {
        match self {
            Self::Table { listed, period, step } => {
                require!(arguments == 1, Malformed, "a table needs a kind with one argument");
                require!(digits == Digits::Binary, Malformed, "a table needs binary digits");
                let fits = (1..=listed.len()).contains(&(*period as usize));
                require!(fits, Malformed, "the period must be from 1 to the length of the list");
                require!(*step == 0 || claim == Claim::Values, Malformed, "the step must be 0");
                Ok(listed)
            }
            Self::Automaton { next, output } => {
                let (states, letters) = (output.len(), 1 << arguments);
                require!(states > 0, Malformed, "the automaton has no state");
                require!(next.len() == states, Malformed, "the automaton must have a row for each output");
                require!(next.iter().all(|row| row.len() == letters), Malformed, "each row must have {letters} states");
                let are_states = next.iter().flatten().all(|&state| (state as usize) < states);
                require!(are_states, Malformed, "a row names a state past the automaton's {states}");
                require!(next[0][0] == 0, Malformed, "leading zeros must lead from state 0 to state 0");
                Ok(output)
            }
            Self::Condition(_) | Self::Term(_) => Ok(&[]),
        }
    }
}
