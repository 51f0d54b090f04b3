//! Terms and conditions, which mean what they do in Python.

use std::sync::Arc;

use super::automaton::Automaton;
use super::digits::Digits;

/// A whole number that depends on some variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Number(i64),
    Variable(usize),
    /// Terms, each with its factor.
    Sum(Vec<(i64, Term)>),
    /// Rounded down. The divisor is positive.
    Quotient(Box<Term>, i64),
    Remainder(Box<Term>, i64),
    Absolute(Box<Term>),
    Fold(Operation, Vec<Term>),
    /// An automaton's output, which is not negative, at a natural number for each of its tracks. Nobody writes this one.
    Output(Arc<Automaton>, Digits, Vec<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Min,
    Max,
    Xor,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// As `a < b <= c`.
    Chain(Term, Vec<(Relation, Term)>),
    Among(Term, Vec<i64>),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Less,
    Greater,
}

impl Operation {
    pub(crate) const NAMES: [(&str, Operation); 3] =
        [("min", Operation::Min), ("max", Operation::Max), ("xor", Operation::Xor)];

    pub(super) fn apply(self, x: i128, y: i128) -> i128 {
        match self {
            Operation::Min => x.min(y),
            Operation::Max => x.max(y),
            Operation::Xor => x ^ y,
        }
    }
}

impl Relation {
    /// Each in Python and in print. None comes after another that begins it.
    pub(crate) const SIGNS: [(Relation, &str, &str); 6] = [
        (Relation::Equal, "==", "="),
        (Relation::Unequal, "!=", "≠"),
        (Relation::AtMost, "<=", "≤"),
        (Relation::AtLeast, ">=", "≥"),
        (Relation::Less, "<", "<"),
        (Relation::Greater, ">", ">"),
    ];

    /// Whether it holds of two numbers, of which the first is so much greater.
    pub(super) fn holds(self, difference: i128) -> bool {
        match self {
            Relation::Equal => difference == 0,
            Relation::Unequal => difference != 0,
            Relation::AtMost => difference <= 0,
            Relation::AtLeast => difference >= 0,
            Relation::Less => difference < 0,
            Relation::Greater => difference > 0,
        }
    }
}

impl Term {
    pub(crate) fn variables(count: usize) -> Vec<Term> {
        (0..count).map(Term::Variable).collect()
    }

    /// The sum of terms, of which there is one at least.
    pub(crate) fn total(terms: &[Term]) -> Term {
        if let [only] = terms { only.clone() } else { Term::Sum(terms.iter().map(|term| (1, term.clone())).collect()) }
    }

    pub(crate) fn minus(self, other: Term) -> Term {
        Term::Sum(vec![(1, self), (-1, other)])
    }

    pub(crate) fn plus(self, number: i64) -> Term {
        if number == 0 { self } else { Term::Sum(vec![(1, self), (number.signum(), Term::Number(number.abs()))]) }
    }

    pub(crate) fn modulo(self, modulus: i64) -> Term {
        Term::Remainder(Box::new(self), modulus)
    }

    pub(crate) fn over(self, divisor: i64) -> Term {
        if divisor == 1 { self } else { Term::Quotient(Box::new(self), divisor) }
    }

    pub(crate) fn is(self, relation: Relation, other: Term) -> Condition {
        Condition::Chain(self, vec![(relation, other)])
    }

    pub(crate) fn equals(self, number: i64) -> Condition {
        self.is(Relation::Equal, Term::Number(number))
    }

    #[inline]
    pub(crate) fn value(&self, variables: &[i128]) -> i128 {
        match self {
            Term::Variable(variable) => variables[*variable],
            _ => self.worked_out(variables),
        }
    }

    /// The same, apart from the commonest case so that that takes no call.
    fn worked_out(&self, variables: &[i128]) -> i128 {
        match self {
            Term::Number(number) => (*number).into(),
            Term::Variable(variable) => variables[*variable],
            Term::Sum(terms) => terms.iter().map(|(factor, term)| i128::from(*factor) * term.value(variables)).sum(),
            Term::Quotient(term, divisor) => term.value(variables).div_euclid((*divisor).into()),
            Term::Remainder(term, modulus) => term.value(variables).rem_euclid((*modulus).into()),
            Term::Absolute(term) => term.value(variables).abs(),
            Term::Fold(operation, terms) => {
                terms.iter().map(|term| term.value(variables)).reduce(|x, y| operation.apply(x, y)).unwrap_or(0)
            }
            Term::Output(automaton, digits, terms) => {
                automaton.run(*digits, terms.iter().map(|term| term.value(variables))).into()
            }
        }
    }

    /// The same with a term in place of each variable.
    pub(crate) fn at(&self, terms: &[Term]) -> Term {
        let each = |own: &[Term]| own.iter().map(|term| term.at(terms)).collect();
        match self {
            Term::Number(_) => self.clone(),
            Term::Variable(variable) => terms[*variable].clone(),
            Term::Sum(own) => Term::Sum(own.iter().map(|(factor, term)| (*factor, term.at(terms))).collect()),
            Term::Quotient(term, divisor) => term.at(terms).over(*divisor),
            Term::Remainder(term, modulus) => term.at(terms).modulo(*modulus),
            Term::Absolute(term) => Term::Absolute(Box::new(term.at(terms))),
            Term::Fold(operation, own) => Term::Fold(*operation, each(own)),
            Term::Output(automaton, digits, own) => Term::Output(Arc::clone(automaton), *digits, each(own)),
        }
    }
}

impl Condition {
    pub(crate) const ALWAYS: Condition = Condition::All(Vec::new());
    pub(crate) const NEVER: Condition = Condition::Any(Vec::new());

    pub(crate) fn and(self, other: Condition) -> Condition {
        let members = |condition| if let Condition::All(members) = condition { members } else { vec![condition] };
        match [members(self), members(other)].concat() {
            all if all.contains(&Condition::NEVER) => Condition::NEVER,
            mut all if all.len() == 1 => all.remove(0),
            all => Condition::All(all),
        }
    }

    pub(crate) fn or(self, other: Condition) -> Condition {
        let members = |condition| if let Condition::Any(members) = condition { members } else { vec![condition] };
        match [members(self), members(other)].concat() {
            any if any.contains(&Condition::ALWAYS) => Condition::ALWAYS,
            mut any if any.len() == 1 => any.remove(0),
            any => Condition::Any(any),
        }
    }

    /// The opposite, with no `not` where another sign will do.
    pub(crate) fn opposite(self) -> Condition {
        use Relation::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        match self {
            Condition::Chain(first, mut rest) if rest.len() == 1 => {
                let (relation, second) = rest.remove(0);
                first.is([Unequal, Equal, Greater, Less, AtLeast, AtMost][relation as usize], second)
            }
            Condition::Not(condition) => *condition,
            _ if self == Condition::NEVER => Condition::ALWAYS,
            _ if self == Condition::ALWAYS => Condition::NEVER,
            _ => Condition::Not(Box::new(self)),
        }
    }

    pub(crate) fn holds(&self, variables: &[i128]) -> bool {
        match self {
            Condition::Chain(first, rest) => {
                let mut left = first.value(variables);
                rest.iter().all(|(relation, term)| {
                    let right = term.value(variables);
                    relation.holds(std::mem::replace(&mut left, right) - right)
                })
            }
            Condition::Among(term, members) => i64::try_from(term.value(variables)).is_ok_and(|x| members.contains(&x)),
            Condition::Not(condition) => !condition.holds(variables),
            Condition::All(conditions) => conditions.iter().all(|condition| condition.holds(variables)),
            Condition::Any(conditions) => conditions.iter().any(|condition| condition.holds(variables)),
        }
    }

    /// The same with a term in place of each variable.
    pub(crate) fn at(&self, terms: &[Term]) -> Condition {
        let each = |own: &[Condition]| own.iter().map(|condition| condition.at(terms)).collect();
        match self {
            Condition::Chain(first, rest) => Condition::Chain(
                first.at(terms),
                rest.iter().map(|(relation, term)| (*relation, term.at(terms))).collect(),
            ),
            Condition::Among(term, members) => Condition::Among(term.at(terms), members.clone()),
            Condition::Not(condition) => Condition::Not(Box::new(condition.at(terms))),
            Condition::All(conditions) => Condition::All(each(conditions)),
            Condition::Any(conditions) => Condition::Any(each(conditions)),
        }
    }
}
