//! Words in commuting generators, and relations between them.

use std::cmp::Ordering;

use crate::algebra::monoid::{Element, Monoid};

/// A product of generators, as the exponent of each. Words are ordered lexicographically, last generator first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Word(pub(crate) Vec<u32>);

/// Two words that are declared equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Relation {
    pub(crate) left: Word,
    pub(crate) right: Word,
}

impl Word {
    /// The word's value in a monoid that has the same generators.
    pub(crate) fn value_in(&self, monoid: &Monoid) -> Element {
        let factors = self.factors().flat_map(|(generator, exponent)| (0..exponent).map(move |_| generator));
        factors.fold(Element::IDENTITY, |x, generator| monoid.generator_rows()[generator][x.index()])
    }

    /// The empty product of so many generators.
    pub(crate) fn one(generators: usize) -> Word {
        Word(vec![0; generators])
    }

    /// This word times one generator.
    pub(crate) fn times(mut self, generator: usize) -> Word {
        self.0[generator] += 1;
        self
    }

    /// Each generator that occurs, with its exponent.
    pub(crate) fn factors(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> {
        self.0.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
    }

    /// One bit for each generator that occurs; past 64 generators the bits are shared.
    pub(crate) fn support(&self) -> u64 {
        let bits_of = |run: &[u32]| run.iter().rfold(0, |bits, &exponent| 2 * bits + u64::from(exponent > 0));
        self.0.chunks(64).fold(0, |bits, run| bits | bits_of(run))
    }

    pub(crate) fn divides(&self, other: &Word) -> bool {
        self.0.iter().zip(&other.0).all(|(mine, theirs)| mine <= theirs)
    }

    /// The least word that both divide.
    pub(crate) fn lcm(&self, other: &Word) -> Word {
        Word(self.0.iter().zip(&other.0).map(|(mine, theirs)| *mine.max(theirs)).collect())
    }

    /// The degree of that word.
    pub(crate) fn degree_of_lcm(&self, other: &Word) -> u64 {
        self.0.iter().zip(&other.0).map(|(mine, theirs)| u64::from(*mine.max(theirs))).sum()
    }

    /// The number of factors.
    pub(crate) fn degree(&self) -> u64 {
        self.0.iter().map(|&exponent| u64::from(exponent)).sum()
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Word) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Word) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
