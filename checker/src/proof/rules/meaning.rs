//! What terms, conditions and the functions of claims mean. Variable i is read on track i.

use super::automata::{Automata, Automaton, Track, Value};
use super::certificate::Function;
use super::notation::{Condition, Operation, Scaling, Term};
use super::number::Number;
use crate::error::Error;

impl<'a> Automata<'a> {
    pub(super) fn term(&'a self, term: &Term) -> Result<Number<'a>, Error> {
        match term {
            Term::Constant(value) => Number::constant(self, *value),
            Term::Variable(variable) => Number::track(self, *variable as Track),
            Term::Abs(term) => self.term(term).and_then(|x| x.extreme(1, &x.renamed(|track| track)?.times(-1)?)),
            Term::Scaled(term, scalings) => {
                scalings.iter().try_fold(self.term(term)?, |x, &(scaling, by)| match scaling {
                    Scaling::Times => x.times(by),
                    Scaling::Quotient => x.quotient(by),
                    Scaling::Remainder => x.remainder(by),
                })
            }
            Term::Chain(first, others) => others.iter().try_fold(self.term(first)?, |x, (operation, term)| {
                let y = self.term(term)?;
                match operation {
                    Operation::Plus => x.plus(1, &y),
                    Operation::Minus => x.plus(-1, &y),
                    Operation::Min => x.extreme(-1, &y),
                    Operation::Max => x.extreme(1, &y),
                    Operation::Xor => x.xor(&y),
                }
            }),
        }
    }

    /// The set where a condition holds.
    pub(super) fn condition(&'a self, condition: &Condition) -> Result<Automaton<'a>, Error> {
        match condition {
            Condition::Compare(x, signs, y) => self.term(x)?.compare(&self.term(y)?, |sign| signs.contains(&sign)),
            Condition::Among(x, members) => {
                let x = self.term(x)?;
                let add = |set: Automaton<'a>, y| set.or(&x.compare(&self.term(y)?, |sign| sign == 0)?);
                members.iter().try_fold(self.constant(None)?, add)
            }
            Condition::Not(condition) => self.condition(condition)?.select(None, Some(0)),
            Condition::All(all) => all.iter().try_fold(self.constant(Some(0))?, |set, c| set.and(&self.condition(c)?)),
            Condition::Any(any) => any.iter().try_fold(self.constant(None)?, |set, c| set.or(&self.condition(c)?)),
        }
    }

    /// A function of the first so many tracks.
    pub(super) fn function(&'a self, function: &Function, arguments: usize) -> Result<Number<'a>, Error> {
        match function {
            Function::Condition(formula) => Ok(self.condition(&formula.meaning)?.select(Some(1), Some(0))?.into()),
            Function::Term(formula) => self.term(&formula.meaning),
            Function::Table { listed, period, step } => self.table(listed, *period as usize, Value::from(*step)),
            Function::Automaton { next, output } => {
                let step = |&state: &u32, letter: usize| Ok(Some(next[state as usize][letter]));
                let output = |&state: &u32| Ok(Some(output[state as usize].into()));
                Ok(self.explore((0..arguments as Track).collect(), 0, step, output)?.into())
            }
        }
    }

    /// The digits are binary, so the entry that stands for 2n + d follows from the one that stands for n.
    fn table(&'a self, listed: &[u32], period: usize, step: Value) -> Result<Number<'a>, Error> {
        let start = listed.len() - period;
        let entry = |n: usize| if n < start { n } else { start + (n - start) % period };
        let next = |&n: &usize, digit| Ok(Some(entry(2 * n + digit)));
        let entries = Number::from(self.explore(vec![0], 0, next, |&n| Ok(Some(listed[n].into())))?);
        if step == 0 {
            return Ok(entries);
        }
        let past_start = Number::track(self, 0)?.plus(-1, &Number::constant(self, start as Value)?)?;
        entries.plus(step, &past_start.extreme(1, &Number::constant(self, 0)?)?.quotient(period as Value)?)
    }
}
