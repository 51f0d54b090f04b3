//! The monoid that generators and relations define.

use rustc_hash::FxHashMap;

use super::completion::{Exhausted, Fuel, Order, Rewriting};
use super::word::{Relation, Word};
use crate::algebra::monoid::{Element, Monoid};

/// The most elements times generators that a presented monoid may have.
const MAX_EDGES: usize = 4_000_000;

/// The steps allowed for completing the relations and listing the elements: some seconds.
const STEPS: u64 = 6_000_000_000;

/// Why a presentation gave no monoid.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unbuilt {
    /// The powers of this generator are all different.
    Infinite(usize),
    /// The monoid is finite, with more elements than this.
    TooLarge(usize),
    /// The completion did not end within its budget.
    TooHard,
}

impl From<Exhausted> for Unbuilt {
    fn from(_: Exhausted) -> Unbuilt {
        Unbuilt::TooHard
    }
}

/// A finite monoid, with the value of each generator of its presentation.
pub(crate) struct Presented {
    pub(crate) monoid: Monoid,
    generators: Vec<Element>,
}

impl Presented {
    pub(crate) fn new(generators: usize, relations: &[Relation]) -> Result<Presented, Unbuilt> {
        let budget = &mut Fuel(STEPS);
        let mut complete = |order| {
            let mut rewriting = Rewriting::new(generators, order);
            rewriting.extend(relations.iter().cloned(), budget).map(|()| rewriting)
        };
        // Printed relations are nearly complete in the first order. In others its exponents may soon overflow.
        let rewriting = complete(Order::Lexicographic).or_else(|_| complete(Order::Graded))?;
        let mut has_finite_order = vec![false; generators];
        for word in rewriting.reducible_words().filter(|word| word.factors().count() == 1) {
            word.factors().for_each(|(generator, _)| has_finite_order[generator] = true);
        }
        if let Some(generator) = has_finite_order.iter().position(|finite| !finite) {
            return Err(Unbuilt::Infinite(generator));
        }
        let rows = cayley_graph(generators, &rewriting, budget)?;
        let (monoid, points) = Monoid::generate(rows.first().map_or(1, Vec::len), Element::IDENTITY, &rows);
        let value = |row: &Vec<Element>| monoid.elements().find(|x| points[x.index()] == row[0]);
        let generators = rows.iter().map(|row| value(row).expect("every generator is reached")).collect();
        Ok(Presented { monoid, generators })
    }

    /// The element that a word stands for.
    pub(crate) fn value(&self, word: &Word) -> Element {
        let powers =
            word.factors().map(|(generator, exponent)| self.monoid.power(self.generators[generator], exponent));
        powers.fold(Element::IDENTITY, |product, power| self.monoid.product(product, power))
    }

    /// The least word for an element.
    pub(crate) fn word(&self, x: Element) -> Word {
        let rows = self.monoid.generator_rows();
        let factors = self.monoid.word(x).filter_map(|g| self.generators.iter().position(|&named| named == rows[g][0]));
        factors.fold(Word::one(self.generators.len()), Word::times)
    }
}

/// Each generator's action on the irreducible words, numbered from the empty word as they are met.
fn cayley_graph(generators: usize, rewriting: &Rewriting, budget: &mut Fuel) -> Result<Vec<Vec<Element>>, Unbuilt> {
    let max_order = MAX_EDGES / generators.max(8);
    let mut words = vec![Word::one(generators)];
    let mut numbers = FxHashMap::from_iter([(Word::one(generators), Element::IDENTITY)]);
    let mut rows = vec![Vec::new(); generators];
    let mut next = 0;
    while next < words.len() {
        for (generator, row) in rows.iter_mut().enumerate() {
            let product = rewriting.reduce(words[next].clone().times(generator), budget)?;
            row.push(*numbers.entry(product).or_insert_with_key(|product| {
                words.push(product.clone());
                Element(words.len() as u32 - 1)
            }));
        }
        if words.len() > max_order {
            return Err(Unbuilt::TooLarge(max_order));
        }
        next += 1;
    }
    Ok(rows)
}
