//! Random terms and conditions, which are evaluated at one point at a time, with no automaton.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub const VARIABLES: [&str; 3] = ["a", "b", "k"];

/// A term, or a condition, whose value is 0 or 1.
#[derive(Clone, Debug)]
pub enum Expression {
    Number(i128),
    Variable(usize),
    Prefix(&'static str, Box<Self>),
    Infix(Box<Self>, &'static str, Box<Self>),
    Call(&'static str, Vec<Self>),
    Comparisons(Box<Self>, Vec<(&'static str, Self)>),
    Among(Box<Self>, &'static str, Vec<Self>),
}

use Expression::{Among, Call, Comparisons, Infix, Number, Prefix, Variable};

pub fn infix(x: Expression, sign: &'static str, y: Expression) -> Expression {
    Infix(x.into(), sign, y.into())
}

pub fn compare(x: Expression, relation: &'static str, y: Expression) -> Expression {
    Comparisons(x.into(), vec![(relation, y)])
}

impl Expression {
    pub fn at(&self, point: &[i128]) -> i128 {
        match self {
            Number(number) => *number,
            Variable(variable) => point[*variable],
            Prefix("-", x) => -x.at(point),
            Prefix(_, x) => 1 - x.at(point),
            Infix(x, sign, y) => apply(x.at(point), sign, y.at(point)),
            Call("abs", x) => x[0].at(point).abs(),
            Call(name, all) => all.iter().map(|x| x.at(point)).reduce(|x, y| apply(x, name, y)).unwrap(),
            Comparisons(first, others) => {
                let lefts = [&**first].into_iter().chain(others.iter().map(|(_, x)| x));
                lefts.zip(others).map(|(x, (relation, y))| apply(x.at(point), relation, y.at(point))).product()
            }
            Among(x, word, all) => (all.iter().any(|y| y.at(point) == x.at(point)) == (*word == "in")).into(),
        }
    }

    pub fn holds(&self, point: &[i128]) -> bool {
        self.at(point) == 1
    }

    /// How tightly it binds in Python.
    fn precedence(&self) -> u8 {
        match self {
            Infix(_, "or", _) => 0,
            Infix(_, "and", _) => 1,
            Prefix("not", _) => 2,
            Comparisons(..) | Among(..) => 3,
            Infix(_, "+" | "-", _) => 4,
            Infix(..) => 5,
            _ => 6,
        }
    }

    fn operand(&self, precedence: u8) -> String {
        if self.precedence() < precedence { format!("({self})") } else { self.to_string() }
    }
}

fn apply(x: i128, operation: &str, y: i128) -> i128 {
    match operation {
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "%" => (x % y + y) % y,
        "//" => (x - apply(x, "%", y)) / y,
        "min" | "and" => x.min(y),
        "max" | "or" => x.max(y),
        "xor" => x ^ y,
        "==" => (x == y).into(),
        "!=" => (x != y).into(),
        "<" => (x < y).into(),
        "<=" => (x <= y).into(),
        ">" => (x > y).into(),
        ">=" => (x >= y).into(),
        _ => unreachable!("{operation}"),
    }
}

/// With only the brackets that Python needs.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = self.precedence();
        match self {
            Number(number) => write!(f, "{number}"),
            Variable(variable) => f.write_str(VARIABLES[*variable]),
            Prefix(sign, x) => write!(f, "{sign} {}", x.operand(own)),
            Infix(x, sign, y) => write!(f, "{} {sign} {}", x.operand(own), y.operand(own + 1)),
            Call(name, all) => write!(f, "{name}({})", listed(all)),
            Comparisons(first, others) => {
                write!(f, "{first}")?;
                others.iter().try_for_each(|(relation, x)| write!(f, " {relation} {x}"))
            }
            Among(x, word, all) => write!(f, "{x} {word} {{{}}}", listed(all)),
        }
    }
}

pub fn listed(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// What may stand in a random expression.
#[derive(Clone, Copy, Debug)]
pub struct Grammar {
    /// So many of [`VARIABLES`].
    pub variables: usize,
    pub depth: u32,
    pub is_binary: bool,
}

impl Grammar {
    pub fn terms(self) -> BoxedStrategy<Expression> {
        let variables = (0..self.variables).prop_map(Variable);
        let leaves =
            prop_oneof![12 => variables, 5 => (-3..6i128).prop_map(Number), 1 => (30..70i128).prop_map(Number)];
        if self.depth == 0 {
            return leaves.boxed();
        }
        let inner = Self { depth: self.depth - 1, ..self }.terms();
        let names = if self.is_binary { vec!["min", "max", "xor"] } else { vec!["min", "max"] };
        prop_oneof![
            2 => leaves,
            3 => (inner.clone(), select(vec!["+", "-"]), inner.clone()).prop_map(|(x, sign, y)| infix(x, sign, y)),
            3 => (inner.clone(), select(vec!["*", "//", "%"]), 1..4i128).prop_map(|(x, sign, y)| infix(x, sign, Number(y))),
            1 => (-2..3i128, inner.clone()).prop_map(|(x, y)| infix(Number(x), "*", y)),
            1 => inner.clone().prop_map(|x| Prefix("-", x.into())),
            1 => inner.clone().prop_map(|x| Call("abs", vec![x])),
            2 => (select(names), vec(inner, 2..4)).prop_map(|(name, all)| Call(name, all)),
        ]
        .boxed()
    }

    pub fn conditions(self) -> BoxedStrategy<Expression> {
        let (terms, relations) = (self.terms(), select(vec!["==", "!=", "<", "<=", ">", ">="]));
        let atoms = prop_oneof![
            3 => (terms.clone(), vec((relations, terms.clone()), 1..3)).prop_map(|(x, rest)| Comparisons(x.into(), rest)),
            1 => (terms.clone(), select(vec!["in", "not in"]), vec(terms, 1..3))
                .prop_map(|(x, word, all)| Among(x.into(), word, all)),
        ];
        let joined = |inner: BoxedStrategy<Expression>| {
            prop_oneof![
                1 => inner.clone().prop_map(|x| Prefix("not", x.into())),
                3 => (inner.clone(), select(vec!["and", "or"]), inner).prop_map(|(x, word, y)| infix(x, word, y)),
            ]
        };
        atoms.prop_recursive(2, 4, 2, joined).boxed()
    }
}
