//! The automata of random conditions against plain arithmetic.

use std::ops::ControlFlow;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::control::Budget;

fn term(operations: usize) -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![(-6..9i64).prop_map(Term::Number), (0..2usize).prop_map(Term::Variable)];
    leaf.prop_recursive(3, 6, 2, move |inner| {
        prop_oneof![
            prop::collection::vec((-2..3i64, inner.clone()), 1..3).prop_map(Term::Sum),
            (inner.clone(), 2..5i64).prop_map(|(term, divisor)| term.over(divisor)),
            (inner.clone(), 1..5i64).prop_map(|(term, modulus)| term.modulo(modulus)),
            inner.clone().prop_map(|term| Term::Absolute(Box::new(term))),
            (0..operations, prop::collection::vec(inner, 2..4))
                .prop_map(|(operation, terms)| Term::Fold(Operation::NAMES[operation].1, terms)),
        ]
    })
}

fn condition(operations: usize) -> impl Strategy<Value = Condition> {
    let comparison = (term(operations), 0..6usize, term(operations));
    let comparison = comparison.prop_map(|(x, sign, y)| x.is(Relation::SIGNS[sign].0, y)).boxed();
    let among = (term(operations), prop::collection::vec(-3..9i64, 1..4));
    prop_oneof![
        among.prop_map(|(term, members)| Condition::Among(term, members)),
        (comparison.clone(), comparison.clone()).prop_map(|(x, y)| x.or(y).opposite()),
        comparison.prop_map(Condition::opposite),
    ]
}

fn agrees(condition: &Condition, digits: Digits) {
    let mut budget = Budget::unwatched();
    let mut compiler = Compiler::new(digits, &mut budget);
    let set = compiler.set(condition).and_then(|set| compiler.on(&set, 0b11)).unwrap();
    let numbers = || (0..14).chain([1000, (1 << 63) + 5]);
    let pairs = || numbers().flat_map(|x| numbers().map(move |y| [x, y]));
    for pair in pairs() {
        assert_eq!(set.run(digits, pair.into_iter()) == 1, condition.holds(&pair), "{pair:?}");
    }
    if let Some(first) =
        pairs().filter(|pair| pair[0] + pair[1] < 14 && condition.holds(pair)).min_by_key(|&[x, y]| (x + y, x))
    {
        assert_eq!(least(&set, digits), Some(first.to_vec()));
    }

    let bounded = Term::Variable(1).is(Relation::AtMost, Term::Sum(vec![(3, Term::Variable(0))]).plus(5));
    let solutions = Solutions::new(&compiler.both(&set, &bounded).unwrap(), 1, digits).unwrap().unwrap();
    for x in 0..14 {
        let mut listed = Vec::new();
        let _ = solutions.each(&[x], |pair| {
            listed.push(pair[1]);
            ControlFlow::<()>::Continue(())
        });
        assert_eq!(listed, (0..=3 * x + 5).filter(|&y| condition.holds(&[x, y])).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn binary_automata_agree_with_arithmetic(condition in condition(3)) {
        agrees(&condition, Digits::Binary);
    }

    #[test]
    fn fibonacci_automata_agree_with_arithmetic(condition in condition(2)) {
        agrees(&condition, Digits::Fibonacci);
    }
}

#[test]
fn endlessly_many_solutions_are_noticed_wherever_they_begin() {
    let late = Term::Variable(0).is(Relation::Greater, Term::Number(1000));
    let condition = late.and(Term::Variable(1).modulo(7).equals(3));
    let set = Compiler::new(Digits::Binary, &mut Budget::unwatched()).set(&condition).unwrap();
    assert!(Solutions::new(&set, 1, Digits::Binary).unwrap().is_none());
}
