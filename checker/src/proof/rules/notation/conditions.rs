//! The grammar of conditions.

use super::terms::Term;
use super::tokens::Parser;
use crate::error::Error;
use crate::proof::rules::automata::Value;

pub(crate) enum Condition {
    /// The sign of the first term less the second is one of these.
    Compare(Term, &'static [Value], Term),
    Among(Term, Vec<Term>),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Parser<'_> {
    pub(super) fn condition(&mut self) -> Result<Condition, Error> {
        let all = |parser: &mut Self| Ok(joined(Condition::All, parser.separated("and", Self::single)?));
        Ok(joined(Condition::Any, self.separated("or", all)?))
    }

    fn single(&mut self) -> Result<Condition, Error> {
        if self.accept("not") {
            return Ok(Condition::Not(self.nested(Self::single)?.into()));
        }
        if self.opens_a_condition() {
            return self.bracketed(["(", ")"], Self::condition);
        }
        let mut left = self.term()?;
        if signs(self.peek()).is_none() {
            let is_negated = self.accept("not");
            self.expect("in").map_err(|_| self.expected("a comparison or \"in\""))?;
            let among = Condition::Among(left, self.terms(["{", "}"])?);
            return Ok(if is_negated { Condition::Not(among.into()) } else { among });
        }
        let mut chain = Vec::new();
        while let Some(signs) = signs(self.peek()) {
            self.take();
            let right = self.term()?;
            chain.push(Condition::Compare(left, signs, right.clone()));
            left = right;
        }
        Ok(joined(Condition::All, chain))
    }

    /// Whether a bracket opens here with a relation or `in` inside it. Every condition has one, and no term does.
    fn opens_a_condition(&self) -> bool {
        let mut depth = 0;
        let is_inside = |token: &&&str| {
            depth += i64::from(**token == "(") - i64::from(**token == ")");
            depth > 0
        };
        self.rest.iter().take_while(is_inside).any(|&token| token == "in" || signs(token).is_some())
    }
}

/// The signs of x − y for which a relation holds between x and y.
fn signs(relation: &str) -> Option<&'static [Value]> {
    match relation {
        "==" => Some(&[0]),
        "!=" => Some(&[-1, 1]),
        "<" => Some(&[-1]),
        "<=" => Some(&[-1, 0]),
        ">" => Some(&[1]),
        ">=" => Some(&[0, 1]),
        _ => None,
    }
}

fn joined(join: fn(Vec<Condition>) -> Condition, mut conditions: Vec<Condition>) -> Condition {
    if conditions.len() == 1 { conditions.remove(0) } else { join(conditions) }
}
