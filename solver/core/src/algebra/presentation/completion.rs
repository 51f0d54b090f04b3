//! Commutative Knuth-Bendix completion (Buchberger's algorithm for binomials), which decides equality of words.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::word::{Relation, Word};

/// Completion can take doubly exponential time, so all of it is paid for from a fixed number of steps.
pub(crate) struct Fuel(pub(crate) u64);

/// The budget ran out, or an exponent grew past what a word can hold.
#[derive(Debug)]
pub(crate) struct Exhausted;

impl Fuel {
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(steps as u64).ok_or(Exhausted)?;
        Ok(())
    }
}

/// What it costs to make one word, beside one step for each generator.
const WORD_STEPS: usize = 40;

/// The most overlaps that may wait to be resolved, which bounds the memory taken.
const MAX_OVERLAPS: usize = 1 << 23;

/// A relation whose left side is the greater, and so is replaced by the right.
struct Rewrite {
    support: u64,
    relation: Relation,
    /// The generators that occur on either side, those of the left side first, and how many those are.
    generators: Vec<usize>,
    on_the_left: usize,
}

impl Rewrite {
    fn new(relation: Relation) -> Rewrite {
        let Relation { left, right } = &relation;
        let only_right = right.factors().filter(|&(generator, _)| left.0[generator] == 0);
        let generators = left.factors().chain(only_right).map(|(generator, _)| generator).collect();
        Rewrite { support: left.support(), on_the_left: left.factors().count(), generators, relation }
    }

    fn applies_to(&self, word: &Word) -> bool {
        self.generators[..self.on_the_left].iter().all(|&g| self.relation.left.0[g] <= word.0[g])
    }

    /// Applies the rule as many times at once as its left side divides the word.
    fn apply(&self, word: &mut Word) -> Result<(), Exhausted> {
        let Relation { left, right } = &self.relation;
        let times = self.generators[..self.on_the_left].iter().map(|&g| word.0[g] / left.0[g]).min().unwrap_or(1);
        for &g in &self.generators {
            word.0[g] = rewritten(word.0[g], left.0[g], right.0[g], times)?;
        }
        Ok(())
    }
}

/// Rules that rewrite every word to the least word equal to it.
#[derive(Clone)]
pub(crate) struct Rewriting {
    /// Every rule made so far; `None` once a later one has superseded it.
    rules: Vec<Option<Rc<Rewrite>>>,
    /// For each generator, the rules in force whose left side ends with it, each after its support.
    ending_with: Vec<Vec<(u64, Rc<Rewrite>)>>,
    /// Whether an overlap that lengthens a new rule by this generator must be resolved.
    overlap_by: Vec<bool>,
    order: Order,
}

/// Which of two words is the greater.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    /// As [`Word`] has it, and as papers print their rules.
    Lexicographic,
    /// The longer, if one is. Rewriting then never lengthens a word.
    Graded,
}

impl Order {
    fn is_less(self, first: &Word, second: &Word) -> bool {
        match self {
            Order::Lexicographic => first < second,
            Order::Graded => (first.degree(), first) < (second.degree(), second),
        }
    }
}

/// Pairs of rules that apply to one word, the shortest words first.
type Overlaps = BinaryHeap<Reverse<(u64, usize, usize)>>;

impl Rewriting {
    /// The rules of the free commutative monoid: none.
    pub(crate) fn new(generators: usize, order: Order) -> Rewriting {
        let (ending_with, overlap_by) = (vec![Vec::new(); generators], vec![true; generators]);
        Rewriting { rules: Vec::new(), ending_with, overlap_by, order }
    }

    /// A copy that decides only the words which a later rule's left side reaches by the given generators.
    pub(crate) fn confined_to(&self, generators: Vec<bool>) -> Rewriting {
        Rewriting { overlap_by: generators, ..self.clone() }
    }

    /// The left sides of the rules in force.
    pub(crate) fn reducible_words(&self) -> impl Iterator<Item = &Word> {
        self.rules.iter().flatten().map(|rule| &rule.relation.left)
    }

    /// Takes a rule as it is. The caller answers for its overlaps with the others.
    pub(crate) fn assume(&mut self, relation: Relation) {
        let (last, _) = relation.left.factors().next_back().expect("the left side is greater than the right");
        let rule = Rc::new(Rewrite::new(relation));
        self.ending_with[last].push((rule.support, Rc::clone(&rule)));
        self.rules.push(Some(rule));
    }

    /// Takes more relations, and makes the rules complete again.
    pub(crate) fn extend(
        &mut self,
        relations: impl IntoIterator<Item = Relation>,
        budget: &mut Fuel,
    ) -> Result<(), Exhausted> {
        let mut overlaps = Overlaps::new();
        for relation in relations {
            self.orient(relation, &mut overlaps, budget)?;
        }
        while let Some(Reverse((_, first, second))) = overlaps.pop() {
            if let (Some(first), Some(second)) = (&self.rules[first], &self.rules[second]) {
                self.orient(critical_pair(&first.relation, &second.relation)?, &mut overlaps, budget)?;
            }
        }
        Ok(())
    }

    /// Whether the relation follows from those taken.
    pub(crate) fn implies(&self, relation: &Relation, budget: &mut Fuel) -> Result<bool, Exhausted> {
        Ok(self.reduce(relation.left.clone(), budget)? == self.reduce(relation.right.clone(), budget)?)
    }

    /// Rewrites a word until no rule applies.
    pub(crate) fn reduce(&self, mut word: Word, budget: &mut Fuel) -> Result<Word, Exhausted> {
        loop {
            let (rule, tried) = self.first_that_applies(&word);
            budget.spend(WORD_STEPS + 2 * word.0.len() + tried)?;
            let Some(rule) = rule else { return Ok(word) };
            rule.apply(&mut word)?;
        }
    }

    /// A rule that applies to the word, from those that end with its last generator down, and how many were tried.
    fn first_that_applies(&self, word: &Word) -> (Option<&Rewrite>, usize) {
        let absent = !word.support();
        let mut tried = 0;
        for (&exponent, rules) in word.0.iter().zip(&self.ending_with).rev() {
            if exponent == 0 {
                continue;
            }
            match rules.iter().position(|(support, rule)| support & absent == 0 && rule.applies_to(word)) {
                Some(place) => return (Some(&rules[place].1), tried + place + 1),
                None => tried += rules.len(),
            }
        }
        (None, tried)
    }

    /// Makes a rule of a relation unless it follows already, and then of each rule that this supersedes.
    fn orient(&mut self, relation: Relation, overlaps: &mut Overlaps, budget: &mut Fuel) -> Result<(), Exhausted> {
        let mut pending = vec![relation];
        while let Some(Relation { left, right }) = pending.pop() {
            let (mut left, mut right) = (self.reduce(left, budget)?, self.reduce(right, budget)?);
            if left == right {
                continue;
            }
            if self.order.is_less(&left, &right) {
                std::mem::swap(&mut left, &mut right);
            }
            budget.spend(self.rules.len() * (left.0.len() / 4 + 4))?;
            pending.extend(self.retire_multiples(&left));
            overlaps.extend(self.overlaps_with(&left).map(|(degree, old)| Reverse((degree, old, self.rules.len()))));
            if overlaps.len() > MAX_OVERLAPS {
                return Err(Exhausted);
            }
            self.assume(Relation { left, right });
        }
        Ok(())
    }

    /// Takes out the rules whose left side `word` divides.
    fn retire_multiples(&mut self, word: &Word) -> Vec<Relation> {
        let support = word.support();
        let is_multiple = |rule: &Rewrite| support & !rule.support == 0 && word.divides(&rule.relation.left);
        let retired = self.rules.iter_mut().filter_map(|rule| rule.take_if(|rule| is_multiple(rule)));
        let retired: Vec<Relation> = retired.map(|rule| Relation::clone(&rule.relation)).collect();
        if !retired.is_empty() {
            self.ending_with.iter_mut().for_each(|rules| rules.retain(|(_, rule)| !is_multiple(rule)));
        }
        retired
    }

    /// The rules whose left side shares a generator with `word`, each with the degree of the common multiple.
    fn overlaps_with(&self, word: &Word) -> impl Iterator<Item = (u64, usize)> {
        let support = word.support();
        self.rules.iter().enumerate().filter_map(move |(number, rule)| {
            let other = &rule.as_ref().filter(|rule| rule.support & support != 0)?.relation.left;
            let matters = other.factors().all(|(g, exponent)| exponent <= word.0[g] || self.overlap_by[g]);
            matters.then(|| (word.degree_of_lcm(other), number))
        })
    }
}

/// The two ways of rewriting the least word that both rules apply to.
pub(super) fn critical_pair(first: &Relation, second: &Relation) -> Result<Relation, Exhausted> {
    let mut left = first.left.lcm(&second.left);
    let mut right = left.clone();
    rewrite(&mut left, first)?;
    rewrite(&mut right, second)?;
    Ok(Relation { left, right })
}

/// Applies a rule once; its left side divides the word.
fn rewrite(word: &mut Word, rule: &Relation) -> Result<(), Exhausted> {
    for (exponent, (&taken, &given)) in word.0.iter_mut().zip(rule.left.0.iter().zip(&rule.right.0)) {
        *exponent = rewritten(*exponent, taken, given, 1)?;
    }
    Ok(())
}

/// An exponent after a rule that takes and gives so many has been applied so many times.
fn rewritten(exponent: u32, taken: u32, given: u32, times: u32) -> Result<u32, Exhausted> {
    let new = u64::from(exponent - taken * times) + u64::from(given) * u64::from(times);
    u32::try_from(new).map_err(|_| Exhausted)
}
