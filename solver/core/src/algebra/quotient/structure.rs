//! The structure of a quotient: idempotents, maximal subgroups, archimedean components and the kernel.

use super::Quotient;
use super::presentation::Presentation;
use crate::algebra::divisibility::Divisibility;
use crate::algebra::monoid::{Element, Monoid};
use crate::game::Heap;

/// Every list of elements here is in the order of their words.
pub(crate) struct Analysis {
    /// One for each idempotent, each after all that divide it. The last holds the kernel.
    pub(crate) components: Vec<Component>,
    /// The classes of mutual divisibility, each after all that divide it.
    pub(crate) classes: Vec<Vec<Element>>,
    pub(crate) outside_kernel: OutsideKernel,
}

/// An archimedean component: the elements that have one idempotent as a power.
pub(crate) struct Component {
    pub(crate) idempotent: Element,
    pub(crate) members: Vec<Element>,
    /// The greatest idempotents that this one divides strictly.
    pub(crate) lower_covers: Vec<Element>,
    /// The maximal subgroup whose identity is the idempotent.
    pub(crate) group: Vec<Element>,
    /// The orders of that group's cyclic factors: prime powers, in increasing order.
    pub(crate) cyclic_factors: Vec<usize>,
}

/// Which heaps, from heap 1, pretend to be elements outside the kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutsideKernel {
    None,
    /// This one, and no later heap that the quotient covers.
    Last(Heap),
    /// Some in every period.
    InfinitelyMany,
}

impl Analysis {
    pub(crate) fn of(quotient: &Quotient, presentation: &Presentation) -> Analysis {
        let monoid = quotient.monoid();
        let mut divisibility = Divisibility::of(monoid);
        divisibility.classes.iter_mut().for_each(|class| class.sort_by_key(|&x| presentation.place(x)));
        let powers = monoid.idempotent_powers();
        let mut members = vec![Vec::new(); monoid.order()];
        presentation.elements().iter().for_each(|&x| members[powers[x.index()].index()].push(x));
        let components = divisibility.classes.iter().filter_map(|class| {
            let idempotent = powers[class[0].index()];
            class.contains(&idempotent).then(|| {
                let mut lower_covers = lower_covers(monoid, &powers, idempotent);
                lower_covers.sort_by_key(|&x| presentation.place(x));
                let members = std::mem::take(&mut members[idempotent.index()]);
                let cyclic_factors = cyclic_factors(monoid, class, idempotent);
                Component { idempotent, members, lower_covers, group: class.clone(), cyclic_factors }
            })
        });
        let components = components.collect();
        let outside_kernel = outside_kernel(quotient, &divisibility);
        Analysis { components, classes: divisibility.classes, outside_kernel }
    }

    /// The component whose group is the kernel.
    pub(crate) fn lowest(&self) -> &Component {
        &self.components[self.components.len() - 1]
    }
}

/// Every lower idempotent lies at or below this one times some generator's idempotent power.
fn lower_covers(monoid: &Monoid, powers: &[Element], idempotent: Element) -> Vec<Element> {
    let products = monoid.generator_rows().iter().map(|row| powers[row[idempotent.index()].index()]);
    let mut lower: Vec<Element> = products.filter(|&e| e != idempotent).collect();
    lower.sort_unstable();
    lower.dedup();
    lower.iter().copied().filter(|&e| lower.iter().all(|&f| f == e || monoid.product(e, f) != e)).collect()
}

/// If pⁿ times as many elements have order dividing pᵏ as pᵏ⁻¹, then n cyclic factors have order at least pᵏ.
fn cyclic_factors(monoid: &Monoid, group: &[Element], identity: Element) -> Vec<usize> {
    let mut factors = Vec::new();
    let mut unexplained = group.len();
    while let Some(prime) = (2..=unexplained).find(|&divisor| unexplained.is_multiple_of(divisor)) {
        let first = factors.len();
        let mut powers = group.to_vec();
        let mut killed = 1;
        while unexplained.is_multiple_of(prime) {
            powers.iter_mut().for_each(|x| *x = monoid.power(*x, prime as u32));
            let ratio = powers.iter().filter(|&&x| x == identity).count() / killed;
            let reaching = first + ratio.ilog(prime) as usize;
            factors.resize(factors.len().max(reaching), 1);
            factors[first..reaching].iter_mut().for_each(|order| *order *= prime);
            killed *= ratio;
            unexplained /= ratio;
        }
    }
    factors.sort_unstable();
    factors
}

fn outside_kernel(quotient: &Quotient, divisibility: &Divisibility) -> OutsideKernel {
    let is_outside = |x: &Element| divisibility.class_of[x.index()] + 1 != divisibility.classes.len();
    match quotient.pretending().iter().rposition(is_outside).map(|heap| Heap(heap as u64)) {
        None | Some(Heap(0)) => OutsideKernel::None,
        Some(heap) if quotient.period().is_some_and(|period| heap >= period.start) => OutsideKernel::InfinitelyMany,
        Some(heap) => OutsideKernel::Last(heap),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::quotient::names::bipartite;

    #[test]
    fn groups_are_split_into_cyclic_factors() {
        let monoid = bipartite("a b c", "a12=1 b2=1 c45=1", "").0.monoid;
        let group: Vec<Element> = monoid.elements().collect();
        assert_eq!(cyclic_factors(&monoid, &group, Element::IDENTITY), [2, 3, 4, 5, 9]);
    }
}
