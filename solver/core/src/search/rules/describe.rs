//! A short formula for a set of heaps, from a sample.
//!
//! A formula is a pattern in one feature, or a few cases that have one each, and perhaps some exceptions.

use rustc_hash::FxHashMap;

use super::features::{Feature, cost, features, term_cost};
use super::sample::Sample;
use super::sequence;
use crate::control::{Budget, Stop};
use crate::logic::{Condition, Operation, Relation, Term};

/// No formula is longer than this, nor than the heaps that bear it out can justify.
const MAX_COST: usize = 400;

/// A formula this short is not improved on by further means.
const SHORT: usize = 8;
const FAIR: usize = 40;

/// The most values of a feature that each get a case, and the most heaps that are listed as exceptions.
const MAX_CASES: i64 = 8;
const MAX_EXCEPTIONS: usize = 8;

/// Some heaps of the sample, by their places.
type Places = Vec<u32>;

struct Describer<'a> {
    sample: &'a Sample<bool>,
    features: Vec<Feature>,
    /// The value of each feature at each heap.
    columns: Vec<Vec<i64>>,
    /// What is known of each value of one feature.
    marks: Vec<Option<bool>>,
    budget: &'a mut Budget,
}

fn shorter(one: Option<Condition>, other: Option<Condition>) -> Option<Condition> {
    one.into_iter().chain(other).min_by_key(cost)
}

fn is_within(condition: &Option<Condition>, most: usize) -> bool {
    condition.as_ref().is_some_and(|condition| cost(condition) <= most)
}

/// A formula that is true of just the marked heaps, if a short one is found.
pub(crate) fn describe(sample: &Sample<bool>, budget: &mut Budget) -> Result<Option<Condition>, Stop> {
    let (numbers, all) = (Term::variables(sample.arity), (0..sample.heaps.len() as u32).collect::<Places>());
    let mut describer = Describer::new(sample, &numbers, budget)?;
    let mut best = describer.search(&all, 0)?;
    if sample.arity > 1 && !is_within(&best, SHORT) {
        best = shorter(describer.with_exceptions(&all)?, describer.search(&all, 1)?)
            .into_iter()
            .chain(best)
            .min_by_key(cost);
    }
    let residues: Vec<Term> = (0..sample.arity).map(|place| period_along(sample, place)).collect();
    if sample.arity > 1 && !is_within(&best, FAIR / 2) && residues != numbers {
        best = shorter(best, Describer::new(sample, &residues, describer.budget)?.search(&all, 1)?);
    }
    if sample.arity > 1 && !is_within(&best, 2 * FAIR) {
        best = shorter(best, describer.search(&all, 2)?);
    }
    Ok(best.filter(|condition| cost(condition) <= MAX_COST.min(FAIR + sample.heaps.len() / 2)))
}

/// The same, if it is a pattern in one feature.
pub(super) fn describe_plainly(sample: &Sample<bool>, budget: &mut Budget) -> Result<Option<Condition>, Stop> {
    let all: Places = (0..sample.heaps.len() as u32).collect();
    let best = Describer::new(sample, &Term::variables(sample.arity), budget)?.search(&all, 0)?;
    Ok(best.filter(|condition| cost(condition) <= FAIR))
}

/// One of a heap's numbers, or its remainder if the marks repeat along it.
fn period_along(sample: &Sample<bool>, place: usize) -> Term {
    let extent = sample.extents[place];
    let repeats = |&period: &i128| {
        sample.heaps.iter().zip(&sample.labels).rev().all(|(heap, mark)| {
            let mut earlier = heap.clone();
            earlier[place] -= period;
            sample.label(earlier.into_iter()).is_none_or(|other| other == *mark)
        })
    };
    let period = (2..=extent / 2).filter(|_| extent > i128::from(MAX_CASES)).find(repeats);
    period.map_or(Term::Variable(place), |period| Term::Variable(place).modulo(period as i64))
}

impl<'a> Describer<'a> {
    fn new(sample: &'a Sample<bool>, numbers: &[Term], budget: &'a mut Budget) -> Result<Describer<'a>, Stop> {
        let features = features(numbers);
        budget.hold(8 * features.len() * sample.heaps.len())?;
        budget.spend(features.len() * sample.heaps.len())?;
        let column = |feature: &Feature| sample.heaps.iter().map(|heap| feature.term.value(heap) as i64).collect();
        Ok(Describer { sample, columns: features.iter().map(column).collect(), features, marks: Vec::new(), budget })
    }

    fn mark(&self, place: u32) -> bool {
        self.sample.labels[place as usize]
    }

    fn holds(&self, condition: &Condition, place: u32) -> bool {
        condition.holds(&self.sample.heaps[place as usize])
    }

    /// The shortest formula that is found for some heaps, with cases within cases to this depth.
    fn search(&mut self, places: &[u32], depth: usize) -> Result<Option<Condition>, Stop> {
        self.budget.spend(places.len())?;
        let first = places.first().map(|&place| &self.sample.heaps[place as usize]);
        let differs = |number: &usize| {
            places
                .iter()
                .any(|&place| Some(self.sample.heaps[place as usize][*number]) != first.map(|heap| heap[*number]))
        };
        let varying: u32 = (0..self.sample.arity).filter(differs).map(|number| 1 << number).sum();
        let useful: Vec<usize> =
            (0..self.features.len()).filter(|&feature| self.features[feature].numbers & !varying == 0).collect();
        let mut best = useful
            .is_empty()
            .then(|| if places.iter().any(|&place| self.mark(place)) { Condition::ALWAYS } else { Condition::NEVER });
        for &feature in &useful {
            if !is_within(&best, term_cost(&self.features[feature].term) + 2) {
                best = shorter(best, self.by_feature(places, feature)?);
            }
        }
        for &feature in useful.iter().filter(|_| depth > 0 && varying.count_ones() > 1) {
            for cases in self.splits(places, feature) {
                if !is_within(&best, SHORT) {
                    best = shorter(best, self.by_cases(&cases, feature, depth - 1)?);
                }
            }
        }
        Ok(best)
    }

    /// The pattern in a feature, if no two heaps with one value of it are marked differently.
    fn by_feature(&mut self, places: &[u32], feature: usize) -> Result<Option<Condition>, Stop> {
        let (column, lowest) = (&self.columns[feature], -3 * self.sample.side as i64);
        self.marks.clear();
        for (&place, looks) in places.iter().zip(1..) {
            let (at, mark) = ((column[place as usize] - lowest) as usize, self.sample.labels[place as usize]);
            self.marks.resize(self.marks.len().max(at + 1), None);
            if *self.marks[at].get_or_insert(mark) != mark {
                return self.budget.spend(looks / 8).map(|()| None);
            }
        }
        let values: Vec<(i64, bool)> =
            (lowest..).zip(&self.marks).filter_map(|(value, mark)| Some((value, (*mark)?))).collect();
        self.budget.spend(places.len() / 8 + 20 * values.len())?;
        Ok(Some(sequence::condition(&self.features[feature].term, &values)))
    }

    /// The ways to sort some heaps into cases by a feature. The case that is likeliest to have no formula is the last.
    fn splits(&self, places: &[u32], feature: usize) -> Vec<Vec<Places>> {
        let column = &self.columns[feature];
        let is_few = || places.iter().all(|&place| column[place as usize] < MAX_CASES);
        let keys: &[fn(i64) -> i64] = match &self.features[feature].term {
            Term::Variable(_) | Term::Remainder(..) if is_few() => &[|x| x, |x| x % 2],
            Term::Variable(_) | Term::Remainder(..) => {
                &[|x| x % 2, |x| x % 3, |x| x % 4, |x| x.min(2), |x| x.min(MAX_CASES - 2)]
            }
            Term::Fold(Operation::Min | Operation::Max, _) => &[|x| (x / 2).min(1), |x| x.min(4)],
            Term::Sum(terms) if terms.iter().map(|(factor, _)| factor).eq(&[1, -1]) => &[|x| x.signum() + 1],
            _ => &[],
        };
        let sorted = |key: &fn(i64) -> i64| {
            let mut cases = vec![Places::new(); MAX_CASES as usize];
            places.iter().for_each(|&place| cases[key(column[place as usize]) as usize].push(place));
            cases.retain(|case| !case.is_empty());
            cases
        };
        keys.iter().map(sorted).filter(|cases| cases.len() > 1).collect()
    }

    /// A formula for each case, under a condition on the feature. Cases share a formula where they can.
    fn by_cases(&mut self, cases: &[Places], feature: usize, depth: usize) -> Result<Option<Condition>, Stop> {
        let mut formulas: Vec<(Condition, Vec<usize>)> = Vec::new();
        for (number, case) in cases.iter().enumerate().rev() {
            if !case.iter().any(|&place| self.mark(place)) {
                continue;
            }
            self.budget.spend(case.len())?;
            let fits = |(formula, _): &(Condition, _)| {
                case.iter().all(|&place| self.holds(formula, place) == self.mark(place))
            };
            match formulas.iter().position(fits) {
                Some(shared) => formulas[shared].1.push(number),
                None => match self.search(case, depth)?.filter(|formula| cost(formula) <= MAX_COST) {
                    Some(formula) => formulas.push((formula, vec![number])),
                    None => return Ok(None),
                },
            }
        }
        let mut whole = Condition::NEVER;
        for (formula, own) in formulas.into_iter().rev() {
            // A case in which the formula marks nothing wrongly may be let in or kept out, whichever is shorter.
            let mut values = FxHashMap::default();
            for (number, case) in cases.iter().enumerate() {
                let is_own = own.contains(&number);
                if is_own || case.iter().any(|&place| !self.mark(place) && self.holds(&formula, place)) {
                    values.extend(case.iter().map(|&place| (self.columns[feature][place as usize], is_own)));
                }
            }
            let mut values: Vec<(i64, bool)> = values.into_iter().collect();
            values.sort_unstable();
            whole = whole.or(in_order(sequence::condition(&self.features[feature].term, &values), formula));
        }
        Ok(Some(whole))
    }

    /// A formula for the larger heaps, and a list of the few small ones that it gets wrong.
    fn with_exceptions(&mut self, places: &[u32]) -> Result<Option<Condition>, Stop> {
        let is_large = |place: &u32| {
            self.sample.heaps[*place as usize].iter().any(|&number| 3 * number >= self.sample.side.into())
        };
        let large: Places = places.iter().copied().filter(is_large).collect();
        let Some(rule) = self.search(&large, 1)? else { return Ok(None) };
        let wrong: Places =
            places.iter().copied().filter(|&place| self.holds(&rule, place) != self.mark(place)).collect();
        if wrong.len() > MAX_EXCEPTIONS {
            return Ok(None);
        }
        let listed = |mark: bool| {
            let heaps = wrong
                .iter()
                .filter(|&&place| self.mark(place) == mark)
                .map(|&place| &self.sample.heaps[place as usize]);
            heaps.map(|heap| just(heap)).fold(Condition::NEVER, Condition::or)
        };
        Ok(Some(listed(true).or(rule.and(listed(false).opposite()))))
    }
}

/// That a heap has these numbers.
fn just(heap: &[i128]) -> Condition {
    let numbers = Term::variables(heap.len());
    if heap.iter().all(|&number| number == heap[0]) {
        let rest = numbers[1..].iter().cloned().chain([Term::Number(heap[0] as i64)]);
        return Condition::Chain(numbers[0].clone(), rest.map(|term| (Relation::Equal, term)).collect());
    }
    Condition::All(numbers.into_iter().zip(heap).map(|(term, &number)| term.equals(number as i64)).collect())
}

/// Both conditions. Two that each fix one number stand in the order of the heap's numbers.
fn in_order(case: Condition, formula: Condition) -> Condition {
    let fixed = |condition: &Condition| match condition {
        Condition::Chain(Term::Variable(number), rest) if matches!(rest[..], [(Relation::Equal, Term::Number(_))]) => {
            Some(*number)
        }
        _ => None,
    };
    if fixed(&case).zip(fixed(&formula)).is_some_and(|(x, y)| x > y) { formula.and(case) } else { case.and(formula) }
}
