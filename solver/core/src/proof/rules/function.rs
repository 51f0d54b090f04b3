//! A number for each heap of a kind, in the three ways that a certificate can state one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::written::{HeapKind, Rulebook};
use crate::logic::{Automaton, Condition, Digits, Operation, Relation, Spelling, Term};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Function {
    /// 1 where a condition holds, and 0 elsewhere.
    Set(Condition),
    Term(Term),
    Periodic(Periodic),
    Automaton(Arc<Automaton>),
}

/// The values of 0, 1, 2, …. Past those, each is `step` more than it was one period before.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Periodic {
    pub(crate) listed: Vec<i64>,
    pub(crate) period: usize,
    pub(crate) step: i64,
}

/// A function as a file has it.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Stored {
    Formula(String),
    Periodic(Periodic),
    Automaton { next: Vec<Vec<u32>>, output: Vec<i64> },
}

impl Periodic {
    pub(crate) fn start(&self) -> usize {
        self.listed.len() - self.period
    }

    fn term(&self, budget: &mut Budget) -> Result<Term, Stop> {
        let (start, heap) = (self.start(), Term::Variable(0));
        let folded = |number: usize| if number < start { number } else { start + (number - start) % self.period };
        let automaton =
            Automaton::explore(1, 0, |&number, digit| folded(2 * number + digit), |&at| self.listed[at], budget)?;
        let listed = Term::Output(Arc::new(automaton), Digits::Binary, vec![heap.clone()]);
        let beyond = Term::Fold(Operation::Max, vec![heap.plus(-(start as i64)), Term::Number(0)]);
        Ok(if self.step == 0 {
            listed
        } else {
            Term::Sum(vec![(1, listed), (self.step, beyond.over(self.period as i64))])
        })
    }
}

impl Function {
    /// It as a term in the parameters of its kind, unless it is a [`Function::Set`].
    pub(crate) fn term(&self, digits: Digits, budget: &mut Budget) -> Result<Term, Stop> {
        match self {
            Function::Set(_) => unreachable!("a set is asked for its condition"),
            Function::Term(term) => Ok(term.clone()),
            Function::Periodic(table) => table.term(budget),
            Function::Automaton(automaton) => {
                Ok(Term::Output(Arc::clone(automaton), digits, Term::variables(automaton.tracks.count_ones() as usize)))
            }
        }
    }

    /// That it is not 0.
    pub(crate) fn condition(&self, digits: Digits, budget: &mut Budget) -> Result<Condition, Stop> {
        match self {
            Function::Set(condition) => Ok(condition.clone()),
            _ => Ok(self.term(digits, budget)?.is(Relation::Greater, Term::Number(0))),
        }
    }

    /// A table or an automaton, with other outputs.
    pub(crate) fn relabelled(&self, label: impl Fn(i64) -> i64) -> Function {
        let mut function = self.clone();
        let outputs = match &mut function {
            Function::Periodic(table) => &mut table.listed,
            Function::Automaton(automaton) => &mut Arc::make_mut(automaton).outputs,
            Function::Set(_) | Function::Term(_) => return function,
        };
        outputs.iter_mut().for_each(|output| *output = label(*output));
        function
    }

    pub(crate) fn is_formula(&self) -> bool {
        matches!(self, Function::Set(_) | Function::Term(_))
    }

    /// It in the notation of rules, if it is a formula.
    pub(crate) fn formula(&self, spelling: Spelling) -> Option<String> {
        match self {
            Function::Set(condition) => Some(spelling.condition(condition)),
            Function::Term(term) => Some(spelling.term(term)),
            Function::Periodic(_) | Function::Automaton(_) => None,
        }
    }

    pub(crate) fn stored(&self, parameters: &[String]) -> Stored {
        match self {
            Function::Periodic(table) => Stored::Periodic(table.clone()),
            Function::Automaton(automaton) => Stored::Automaton {
                next: automaton.rows().map(<[u32]>::to_vec).collect(),
                output: automaton.outputs.clone(),
            },
            _ => Stored::Formula(self.formula(Spelling::of_rules(parameters)).unwrap_or_default()),
        }
    }
}

/// An object with each kind's formula, or null where there is none.
pub(crate) fn formulas_json<'a>(book: &Rulebook, functions: impl Iterator<Item = Option<&'a Function>>) -> Value {
    let entry = |(kind, function): (&HeapKind, Option<&Function>)| {
        (kind.name.clone(), function.and_then(|function| function.formula(Spelling::of_rules(&kind.parameters))))
    };
    book.kinds.iter().zip(functions).map(entry).collect()
}

impl Stored {
    /// The function of a valid file.
    pub(super) fn function(&self, book: &Rulebook, kind: usize, is_set: bool) -> Result<Function, Error> {
        Ok(match self {
            Stored::Formula(text) if is_set => Function::Set(book.condition(kind, text)?),
            Stored::Formula(text) => Function::Term(book.term(kind, text)?),
            Stored::Periodic(table) => Function::Periodic(table.clone()),
            Stored::Automaton { next, output } => {
                Function::Automaton(Arc::new(Automaton::from_rows(next, output.clone())))
            }
        })
    }
}
