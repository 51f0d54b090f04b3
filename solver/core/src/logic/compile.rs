//! From a condition to its automaton.

use super::arithmetic::{Linear, well_written, xor_is_zero};
use super::automaton::{Automaton, Tracks, first_tracks};
use super::digits::Digits;
use super::expression::{Condition, Operation, Term};
use crate::control::{Budget, Stop};

/// The most variables in a condition. The tracks after theirs hold the values of its terms.
pub(crate) const MAX_VARIABLES: usize = 13;

/// The most cases of one term.
const MAX_CASES: usize = 4096;

/// Where `guard` holds, a term is `linear` plus the output of `offset`.
///
/// All three may have further tracks than the variables'. For any values of the variables, some case has numbers for
/// those tracks, and all such numbers give the term's value.
#[derive(Clone)]
struct Case {
    guard: Automaton,
    linear: Linear,
    offset: Automaton,
}

impl Case {
    fn of(linear: Linear, offset: Automaton) -> Case {
        Case { guard: Automaton::constant(1), linear, offset }
    }

    fn number(number: i64) -> Case {
        Case::of(Linear::default(), Automaton::constant(number))
    }

    fn variable(track: usize) -> Case {
        Case::of(Linear::variable(track), Automaton::constant(0))
    }
}

pub(crate) struct Compiler<'a> {
    digits: Digits,
    pub(crate) budget: &'a mut Budget,
    /// The first track that no term of the present comparison has taken.
    free_track: usize,
}

impl<'a> Compiler<'a> {
    /// Its methods end in [`Stop::Memory`] if an automaton is too large, as that of an exclusive or always is in
    /// Fibonacci's digits.
    pub(crate) fn new(digits: Digits, budget: &'a mut Budget) -> Compiler<'a> {
        Compiler { digits, budget, free_track: MAX_VARIABLES }
    }

    /// The set of values of the variables at which a condition holds.
    pub(crate) fn set(&mut self, condition: &Condition) -> Result<Automaton, Stop> {
        match condition {
            Condition::Chain(first, rest) => {
                let (mut set, mut left) = (Automaton::constant(1), first);
                for (relation, right) in rest {
                    let holds = |difference: i64| relation.holds(difference.into());
                    set = self.test(&left.clone().minus(right.clone()), (0, 0), &holds)?.and(&set, self.budget)?;
                    left = right;
                }
                Ok(set)
            }
            Condition::Among(term, members) => {
                let range = members.iter().fold((0, 0), |(low, high), &member| (member.min(low), member.max(high)));
                self.test(term, range, &|value| members.contains(&value))
            }
            Condition::Not(condition) => self.set(condition)?.map(|output| 1 - output, self.budget),
            Condition::All(all) => all.iter().try_fold(Automaton::constant(1), |set, next| self.both(&set, next)),
            Condition::Any(any) => {
                any.iter().try_fold(Automaton::constant(0), |set, next| set.or(&self.set(next)?, self.budget))
            }
        }
    }

    /// The part of a set in which a condition holds.
    pub(crate) fn both(&mut self, set: &Automaton, condition: &Condition) -> Result<Automaton, Stop> {
        set.and(&self.set(condition)?, self.budget)
    }

    /// The greatest output for any numbers on the hidden tracks. For a set, that is whether there are such numbers.
    pub(crate) fn hiding(&mut self, function: &Automaton, hidden: Tracks) -> Result<Automaton, Stop> {
        if function.tracks & hidden == 0 {
            return Ok(function.clone());
        }
        well_written(function, function.tracks, self.digits, self.budget)?.without(hidden, self.budget)
    }

    /// The same function on these tracks too, and 0 for digits that are no number's.
    pub(crate) fn on(&mut self, function: &Automaton, tracks: Tracks) -> Result<Automaton, Stop> {
        well_written(&function.widened(tracks, self.budget)?, tracks | function.tracks, self.digits, self.budget)
    }

    /// A function with no negative output, at a term for each of its tracks. Where one of those is negative, it is −1.
    pub(crate) fn applied(&mut self, function: &Automaton, terms: &[Term]) -> Result<Automaton, Stop> {
        let first_taken = self.free_track;
        let mut places = Vec::new();
        for term in terms {
            let cases = self.cases(term)?;
            places.push(self.on_a_track(&cases)?);
        }
        let targets: Vec<usize> = places.iter().map(|&(track, _)| track).collect();
        let mut raised = function.moved(&targets, 0, self.budget)?.map(|output| output + 1, self.budget)?;
        for (track, guard) in &places {
            let guarded = raised.zip(guard, |output, holds| output * holds, self.budget)?;
            raised = self.hiding(&guarded, 1 << track & !first_tracks(first_taken))?;
        }
        self.free_track = first_taken;
        raised.map(|output| output - 1, self.budget)
    }

    /// The set in which a term passes a test, which is the same for all values below a range, and for all above it.
    fn test(&mut self, term: &Term, range: (i64, i64), passes: &dyn Fn(i64) -> bool) -> Result<Automaton, Stop> {
        let (first_taken, mut set) = (self.free_track, Automaton::constant(0));
        for case in self.cases(term)? {
            let passing = self.narrowed(&case, range, passes)?;
            set = self.hiding(&passing, !first_tracks(first_taken))?.or(&set, self.budget)?;
        }
        self.free_track = first_taken;
        Ok(set)
    }

    /// The part of a case's guard in which its value passes such a test.
    fn narrowed(
        &mut self,
        case: &Case,
        (low, high): (i64, i64),
        passes: &dyn Fn(i64) -> bool,
    ) -> Result<Automaton, Stop> {
        let offsets = &case.offset.outputs;
        let (least, most) =
            offsets.iter().fold((offsets[0], offsets[0]), |(x, y), &offset| (offset.min(x), offset.max(y)));
        let range = (low - most, high - least);
        let set = if least == most {
            case.linear.value(range, |value| passes(value + least).into(), self.digits, self.budget)?
        } else {
            let values = case.linear.value(range, |value| value, self.digits, self.budget)?;
            values.zip(&case.offset, |value, offset| passes(value + offset).into(), self.budget)?
        };
        if case.guard.tracks == 0 && case.guard.outputs == [1] { Ok(set) } else { set.and(&case.guard, self.budget) }
    }

    fn is_zero(&mut self, case: &Case) -> Result<Automaton, Stop> {
        self.narrowed(case, (0, 0), &|value| value == 0)
    }

    /// A case as two, in which its value is negative and in which it is not. One that never holds is left out.
    fn by_sign(&mut self, case: &Case) -> Result<Vec<(bool, Case)>, Stop> {
        let mut signed = Vec::new();
        for is_negative in [false, true] {
            let guard = self.narrowed(case, (0, 0), &|value| (value < 0) == is_negative)?;
            signed.extend((guard.as_constant() != Some(0)).then(|| (is_negative, Case { guard, ..case.clone() })));
        }
        Ok(signed)
    }

    fn take_track(&mut self) -> Result<usize, Stop> {
        self.free_track += 1;
        if self.free_track < Tracks::BITS as usize { Ok(self.free_track - 1) } else { Err(Stop::Memory) }
    }

    /// A track, and the set in which it holds the value of a term. That has no other track than it and the variables'.
    fn on_a_track(&mut self, cases: &[Case]) -> Result<(usize, Automaton), Stop> {
        if let [case] = cases
            && let track @ ..MAX_VARIABLES = case.linear.tracks().trailing_zeros() as usize
            && case.linear == Linear::variable(track)
            && (case.offset.as_constant(), case.guard.as_constant()) == (Some(0), Some(1))
        {
            return Ok((track, Automaton::constant(1)));
        }
        let (track, mut set) = (self.take_track()?, Automaton::constant(0));
        for case in cases {
            let equal =
                self.is_zero(&Case { linear: case.linear.plus(-1, Linear::variable(track)), ..case.clone() })?;
            set = self.hiding(&equal, !first_tracks(MAX_VARIABLES) & !(1 << track))?.or(&set, self.budget)?;
        }
        Ok((track, set))
    }

    /// The first case, and a multiple of the second.
    fn added(&mut self, one: &Case, factor: i64, two: &Case) -> Result<Case, Stop> {
        Ok(Case {
            guard: one.guard.and(&two.guard, self.budget)?,
            linear: one.linear.plus(factor, two.linear),
            offset: one.offset.zip(&two.offset, |x, y| x + factor * y, self.budget)?,
        })
    }

    /// The cases that `more` makes of each of some others.
    fn each(
        &mut self,
        cases: &[Case],
        mut more: impl FnMut(&mut Self, &Case) -> Result<Vec<Case>, Stop>,
    ) -> Result<Vec<Case>, Stop> {
        let mut all = Vec::new();
        for case in cases {
            all.extend(more(self, case)?.into_iter().filter(|case| case.guard.as_constant() != Some(0)));
            if all.len() > MAX_CASES {
                return Err(Stop::Memory);
            }
        }
        Ok(all)
    }

    fn cases(&mut self, term: &Term) -> Result<Vec<Case>, Stop> {
        match term {
            Term::Number(number) => Ok(vec![Case::number(*number)]),
            Term::Variable(track) => Ok(vec![Case::variable(*track)]),
            Term::Sum(terms) => terms.iter().try_fold(vec![Case::number(0)], |sums, (factor, term)| {
                let cases = self.cases(term)?;
                self.each(&sums, |this, sum| cases.iter().map(|case| this.added(sum, *factor, case)).collect())
            }),
            Term::Remainder(term, modulus) => {
                let cases = self.cases(term)?;
                cases.iter().map(|case| self.remainder(case, *modulus)).collect()
            }
            Term::Quotient(term, divisor) => {
                let (cases, track) = (self.cases(term)?, self.take_track()?);
                self.each(&cases, |this, case| this.quotient(case, *divisor, track))
            }
            Term::Absolute(term) => {
                let cases = self.cases(term)?;
                self.each(&cases, |this, case| {
                    let signed = this.by_sign(case)?;
                    let sign = |is_negative: bool| if is_negative { -1 } else { 1 };
                    signed
                        .iter()
                        .map(|(is_negative, case)| this.added(&Case::number(0), sign(*is_negative), case))
                        .collect()
                })
            }
            Term::Fold(operation, terms) => {
                let mut terms = terms.iter();
                let first = terms.next().map_or(Ok(vec![Case::number(0)]), |term| self.cases(term))?;
                terms.try_fold(first, |so_far, term| {
                    let cases = self.cases(term)?;
                    self.each(&so_far, |this, one| this.each(&cases, |this, two| this.combined(*operation, one, two)))
                })
            }
            Term::Output(automaton, _, terms) => Ok(vec![Case::of(Linear::default(), self.applied(automaton, terms)?)]),
        }
    }

    fn remainder(&mut self, case: &Case, modulus: i64) -> Result<Case, Stop> {
        let of_linear = case.linear.remainder(modulus, self.digits, self.budget)?;
        let offset = of_linear.zip(&case.offset, |x, y| (x + y).rem_euclid(modulus), self.budget)?;
        Ok(Case { guard: case.guard.clone(), linear: Linear::default(), offset })
    }

    /// The quotient, whose absolute value goes on a track.
    fn quotient(&mut self, case: &Case, divisor: i64, track: usize) -> Result<Vec<Case>, Stop> {
        let mut cases = Vec::new();
        for (is_negative, case) in self.by_sign(case)? {
            let linear = Linear::default().plus(if is_negative { -1 } else { 1 }, Linear::variable(track));
            let rest = Case { linear: case.linear.plus(-divisor, linear), ..case };
            let guard = self.narrowed(&rest, (0, divisor), &|rest| (0..divisor).contains(&rest))?;
            cases.push(Case { guard, linear, offset: Automaton::constant(0) });
        }
        Ok(cases)
    }

    fn combined(&mut self, operation: Operation, one: &Case, two: &Case) -> Result<Vec<Case>, Stop> {
        if one.linear.tracks() | two.linear.tracks() == 0 {
            let offset = one.offset.zip(&two.offset, |x, y| operation.apply(x.into(), y.into()) as i64, self.budget)?;
            return Ok(vec![Case { guard: one.guard.and(&two.guard, self.budget)?, linear: one.linear, offset }]);
        }
        if operation == Operation::Xor {
            return self.exclusive_or(one, two);
        }
        let difference = self.added(one, -1, two)?;
        let chosen = |(is_less, Case { guard, .. })| Case {
            guard,
            ..(if is_less == (operation == Operation::Min) { one } else { two }).clone()
        };
        Ok(self.by_sign(&difference)?.into_iter().map(chosen).collect())
    }

    /// A negative number has the bits of −1 less itself, all flipped.
    fn exclusive_or(&mut self, one: &Case, two: &Case) -> Result<Vec<Case>, Stop> {
        if self.digits != Digits::Binary {
            return Err(Stop::Memory);
        }
        let flipped = |this: &mut Self, is_flipped: bool, case: Case| {
            if is_flipped { this.added(&Case::number(-1), -1, &case) } else { Ok(case) }
        };
        let (result, mut cases) = (self.take_track()?, Vec::new());
        for (is_negative, one) in self.by_sign(one)? {
            for (is_also_negative, two) in self.by_sign(two)? {
                let bits = [flipped(self, is_negative, one.clone())?, flipped(self, is_also_negative, two)?];
                let ((x, has_x), (y, has_y)) = (self.on_a_track(&bits[..1])?, self.on_a_track(&bits[1..])?);
                let mut guard = xor_is_zero(1 << x ^ 1 << y ^ 1 << result, self.budget)?;
                for (track, has) in [(x, has_x), (y, has_y)] {
                    let with_value = guard.and(&has, self.budget)?;
                    guard = self.hiding(&with_value, 1 << track & !first_tracks(MAX_VARIABLES))?;
                }
                self.free_track = result + 1;
                cases.push(flipped(self, is_negative != is_also_negative, Case { guard, ..Case::variable(result) })?);
            }
        }
        Ok(cases)
    }
}
