//! The terms that a person would try first on a heap's numbers, and what it costs to read a formula.

use crate::logic::{Condition, Operation, Relation, Term};

/// A term, and which of the heap's numbers it has, as bits.
pub(super) struct Feature {
    pub(super) term: Term,
    pub(super) numbers: u32,
}

/// The features of some numbers, the plainest first.
pub(super) fn features(numbers: &[Term]) -> Vec<Feature> {
    let mut all: Vec<Feature> =
        numbers.iter().zip(0..).map(|(term, place)| Feature { term: term.clone(), numbers: 1 << place }).collect();
    let mut add = |terms: Vec<Term>, numbers: u32| all.extend(terms.into_iter().map(|term| Feature { term, numbers }));
    let folds = |terms: &[Term]| {
        let folds = Operation::NAMES.map(|(_, operation)| Term::Fold(operation, terms.to_vec()));
        [&[Term::total(terms)][..], &folds].concat()
    };
    for (second, y) in numbers.iter().enumerate() {
        for (first, x) in numbers[..second].iter().enumerate() {
            let pair = 1 << first | 1 << second;
            let linear = |(p, q): (i64, i64)| {
                Term::Sum(if p > 0 {
                    vec![(p, x.clone()), (q, y.clone())]
                } else {
                    vec![(q, y.clone()), (p, x.clone())]
                })
            };
            add(folds(&[x.clone(), y.clone()]), pair);
            add(vec![linear((1, -1)), linear((-1, 1)), Term::Absolute(Box::new(linear((1, -1))))], pair);
            add([(1, 2), (2, 1), (1, -2), (-2, 1), (2, -1), (-1, 2), (1, -3), (-3, 1)].map(linear).into(), pair);
        }
    }
    if numbers.len() > 2 {
        add(folds(numbers), (1 << numbers.len()) - 1);
        let alternate =
            |start: usize| Term::Fold(Operation::Xor, numbers.iter().skip(start).step_by(2).cloned().collect());
        add((0..2).filter(|_| numbers.len() > 4).map(alternate).collect(), (1 << numbers.len()) - 1);
    }
    all.sort_by_key(|feature| term_cost(&feature.term));
    all
}

/// A comparison as a person writes it: `a > b` and `a == b + 2`, with no difference on the left.
pub(super) fn compared(term: &Term, relation: Relation, number: i64) -> Condition {
    match (term, relation, number) {
        (Term::Sum(terms), ..) if terms.len() == 2 && terms[1].0 < 0 => {
            let times = |(factor, term): &(i64, Term)| {
                if factor.abs() == 1 { term.clone() } else { Term::Sum(vec![(factor.abs(), term.clone())]) }
            };
            let (left, right) = (times(&terms[0]), times(&terms[1]));
            match (relation, number) {
                (Relation::AtLeast, 1) => left.is(Relation::Greater, right),
                (Relation::AtMost, -1) => left.is(Relation::Less, right),
                _ => left.is(relation, right.plus(number)),
            }
        }
        _ => term.clone().is(relation, Term::Number(number)),
    }
}

pub(super) fn term_cost(term: &Term) -> usize {
    match term {
        Term::Number(_) | Term::Variable(_) | Term::Output(..) => 1,
        Term::Sum(terms) => {
            terms.iter().map(|(factor, term)| term_cost(term) + 1 + 3 * usize::from(factor.abs() != 1)).sum::<usize>()
                - 1
        }
        Term::Quotient(term, _) | Term::Remainder(term, _) | Term::Absolute(term) => term_cost(term) + 2,
        Term::Fold(operation, terms) => {
            terms.iter().map(term_cost).sum::<usize>() + if *operation == Operation::Xor { 5 } else { 3 }
        }
    }
}

/// About its number of symbols.
pub(super) fn cost(condition: &Condition) -> usize {
    match condition {
        Condition::Chain(first, rest) => {
            term_cost(first) + rest.iter().map(|(_, term)| term_cost(term) + 1).sum::<usize>()
        }
        Condition::Among(term, members) => term_cost(term) + 1 + 2 * members.len(),
        Condition::Not(condition) => cost(condition) + 1,
        Condition::All(members) | Condition::Any(members) => members.iter().map(|member| cost(member) + 1).sum(),
    }
}
