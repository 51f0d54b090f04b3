//! Rules by formula, as they are written: the kinds of heap and the lines of moves.

use smallvec::SmallVec;

use crate::logic::{Condition, Relation, Term};

/// A heap of a game that is given by rules, such as `bar(2, 1)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Piece {
    pub(crate) kind: usize,
    pub(crate) numbers: SmallVec<[u64; 3]>,
}

impl Piece {
    /// The heap with these numbers, if they fit.
    pub(crate) fn new(kind: usize, numbers: &[i128]) -> Option<Piece> {
        Some(Piece { kind, numbers: numbers.iter().map(|&number| number.try_into().ok()).collect::<Option<_>>()? })
    }

    /// Its numbers, as the values of its kind's parameters.
    pub(crate) fn variables(&self) -> SmallVec<[i128; 4]> {
        self.numbers.iter().map(|&number| number.into()).collect()
    }

    pub(crate) fn largest(&self) -> u64 {
        self.numbers.iter().copied().fold(0, u64::max)
    }
}

#[derive(Debug)]
pub(crate) struct HeapKind {
    pub(crate) name: String,
    /// The names in its first line.
    pub(crate) parameters: Vec<String>,
    pub(crate) exists: Condition,
}

/// A line with an arrow.
#[derive(Debug)]
pub(crate) struct MoveLine {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) kind: usize,
    /// The variables on the left, and then the unknowns.
    pub(crate) names: Vec<String>,
    /// The kind and the numbers of each heap that is left.
    pub(crate) parts: Vec<(usize, Vec<Term>)>,
    pub(crate) condition: Condition,
}

#[derive(Debug, Default)]
pub(crate) struct Rulebook {
    /// As a certificate holds them: with their comments, and otherwise in ASCII.
    pub(crate) lines: Vec<String>,
    pub(crate) kinds: Vec<HeapKind>,
    pub(crate) moves: Vec<MoveLine>,
    /// The largest number that is written anywhere.
    pub(crate) largest_number: i64,
    pub(crate) has_xor: bool,
}

impl Rulebook {
    pub(crate) fn arity(&self, kind: usize) -> usize {
        self.kinds[kind].parameters.len()
    }

    /// Whether a line leaves several heaps.
    pub(crate) fn splits(&self) -> bool {
        self.moves.iter().any(|line| line.parts.len() > 1)
    }

    pub(crate) fn has(&self, piece: &Piece) -> bool {
        self.kinds
            .get(piece.kind)
            .is_some_and(|kind| kind.parameters.len() == piece.numbers.len() && kind.exists.holds(&piece.variables()))
    }

    /// What the variables of a line must meet to make a move.
    pub(crate) fn legality(&self, line: &MoveLine) -> Condition {
        let exists = |(kind, terms): &(usize, Vec<Term>)| {
            let compound = terms.iter().filter(|term| !matches!(term, Term::Variable(_)));
            let natural = compound.map(|term| term.clone().is(Relation::AtLeast, Term::Number(0)));
            Condition::All(natural.collect()).and(self.kinds[*kind].exists.at(terms))
        };
        let own = self.kinds[line.kind].exists.clone().and(line.condition.clone());
        Condition::All([own].into_iter().chain(line.parts.iter().map(exists)).collect())
    }

    /// A heap with its kind, such as `row(5)`.
    pub(crate) fn spell(&self, kind: usize, numbers: impl IntoIterator<Item: ToString>) -> String {
        let numbers: Vec<String> = numbers.into_iter().map(|number| number.to_string()).collect();
        format!("{}({})", self.kinds[kind].name, numbers.join(", "))
    }

    /// The lines that say something, without their comments.
    pub(crate) fn statements(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| without_comment(line).trim()).filter(|line| !line.is_empty())
    }

    /// The comment that comes before all else, if there is one.
    pub(super) fn heading(&self) -> Option<&str> {
        let comment = self.lines.iter().map(|line| line.trim()).find(|line| !line.is_empty())?.strip_prefix('#')?;
        Some(comment.trim_start_matches(['#', ' ']))
    }
}

pub(super) fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default()
}
