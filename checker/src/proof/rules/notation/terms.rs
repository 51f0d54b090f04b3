//! The grammar of terms. Those without a variable are worked out as they are read.

use super::tokens::{Parser, is_name};
use crate::error::{Error, require};
use crate::proof::rules::automata::{Value, too_large};

/// Operations in a row are kept in a list, so that a term is no deeper than its brackets make it.
#[derive(Clone)]
pub(crate) enum Term {
    Constant(Value),
    Variable(usize),
    Abs(Box<Term>),
    /// From left to right. The constants are below 2³² in size, and positive but in a product.
    Scaled(Box<Term>, Vec<(Scaling, Value)>),
    /// From left to right.
    Chain(Box<Term>, Vec<(Operation, Term)>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scaling {
    Times,
    Quotient,
    Remainder,
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Plus,
    Minus,
    Min,
    Max,
    Xor,
}

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<Term, Error> {
        let mut term = self.product()?;
        while let sign @ ("+" | "-") = self.peek() {
            self.take();
            term = term.then(if sign == "+" { Operation::Plus } else { Operation::Minus }, self.product()?)?;
        }
        Ok(term)
    }

    /// Reads one term or more between brackets.
    pub(super) fn terms(&mut self, brackets: [&str; 2]) -> Result<Vec<Term>, Error> {
        self.bracketed(brackets, |parser| parser.separated(",", Self::term))
    }

    fn product(&mut self) -> Result<Term, Error> {
        let mut term = self.factor()?;
        while let sign @ ("*" | "//" | "%") = self.peek() {
            self.take();
            let other = self.factor()?;
            term = match (sign, term.as_factor(), other.as_factor()) {
                ("*", _, Some(by)) => term.scaled(Scaling::Times, by)?,
                ("*", Some(by), _) => other.scaled(Scaling::Times, by)?,
                ("//", _, Some(by @ 1..)) => term.scaled(Scaling::Quotient, by)?,
                ("%", _, Some(by @ 1..)) => term.scaled(Scaling::Remainder, by)?,
                ("*", ..) => return Err(Error::Malformed("one side of \"*\" must be a constant below 2³²".into())),
                _ => {
                    return Err(Error::Malformed(format!("{sign:?} needs a positive constant below 2³² on its right")));
                }
            };
        }
        Ok(term)
    }

    fn factor(&mut self) -> Result<Term, Error> {
        let operation = match self.peek() {
            "(" => return self.bracketed(["(", ")"], Self::term),
            "-" => return self.after_token(|parser| parser.nested(Self::factor))?.scaled(Scaling::Times, -1),
            "abs" => return self.after_token(|parser| parser.bracketed(["(", ")"], Self::term))?.abs(),
            "min" => Operation::Min,
            "max" => Operation::Max,
            "xor" => Operation::Xor,
            token if is_name(token) => return self.variable(),
            _ => return self.number(),
        };
        let name = self.take();
        let mut operands = self.terms(["(", ")"])?;
        require!(operands.len() >= 2, Malformed, "{name:?} needs two terms or more");
        let first = operands.remove(0);
        operands.into_iter().try_fold(first, |term, operand| term.then(operation, operand))
    }

    fn after_token(&mut self, read: impl FnOnce(&mut Self) -> Result<Term, Error>) -> Result<Term, Error> {
        self.take();
        read(self)
    }

    fn variable(&mut self) -> Result<Term, Error> {
        let (name, count) = (self.take(), self.variables.len());
        require!(!self.kinds.contains_key(name), Malformed, "{name:?} is both a kind and a variable");
        require!(self.has_unknowns || self.variables.contains_key(name), Malformed, "{name:?} is not a parameter");
        Ok(Term::Variable(*self.variables.entry(name).or_insert(count)))
    }

    fn number(&mut self) -> Result<Term, Error> {
        let number = self.peek().parse::<u32>().ok().filter(|_| self.peek() == "0" || !self.peek().starts_with('0'));
        let number = number.ok_or_else(|| self.expected("a name, or a number below 2³² with no 0 in front"))?;
        self.take();
        Ok(Term::Constant(number.into()))
    }
}

impl Term {
    /// Its value, if it is a constant that may multiply or divide.
    fn as_factor(&self) -> Option<Value> {
        if let Self::Constant(value) = *self { (value.unsigned_abs() < 1 << 32).then_some(value) } else { None }
    }

    fn abs(self) -> Result<Self, Error> {
        if let Self::Constant(x) = self { constant(x.checked_abs()) } else { Ok(Self::Abs(self.into())) }
    }

    fn scaled(self, scaling: Scaling, by: Value) -> Result<Self, Error> {
        match self {
            Self::Constant(x) => constant(match scaling {
                Scaling::Times => x.checked_mul(by),
                Scaling::Quotient => x.checked_div_euclid(by),
                Scaling::Remainder => x.checked_rem_euclid(by),
            }),
            Self::Scaled(first, mut scalings) => {
                scalings.push((scaling, by));
                Ok(Self::Scaled(first, scalings))
            }
            term => Ok(Self::Scaled(term.into(), vec![(scaling, by)])),
        }
    }

    fn then(self, operation: Operation, operand: Self) -> Result<Self, Error> {
        match (self, operand) {
            (Self::Constant(x), Self::Constant(y)) => constant(match operation {
                Operation::Plus => x.checked_add(y),
                Operation::Minus => x.checked_sub(y),
                Operation::Min => Some(x.min(y)),
                Operation::Max => Some(x.max(y)),
                Operation::Xor => Some(x ^ y),
            }),
            (Self::Chain(first, mut others), operand) => {
                others.push((operation, operand));
                Ok(Self::Chain(first, others))
            }
            (term, operand) => Ok(Self::Chain(term.into(), vec![(operation, operand)])),
        }
    }
}

fn constant(value: Option<Value>) -> Result<Term, Error> {
    value.map(Term::Constant).ok_or_else(|| too_large("a constant"))
}
