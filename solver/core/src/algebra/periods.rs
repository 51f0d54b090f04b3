//! The periods of a monoid's elements.

use std::collections::BTreeSet;
use std::iter::successors;

use super::monoid::{Element, Monoid};

impl Monoid {
    /// The distinct periods of the elements, in increasing order. That of x is the least p ≥ 1 with xⁿ⁺ᵖ = xⁿ for some n.
    ///
    /// If e is the idempotent power of x, the period of x is the order of xe in the group whose identity is e. So only
    /// the elements of such groups, those with xe = x, need be looked at.
    #[doc(hidden)]
    pub fn element_periods(&self) -> Vec<u64> {
        let order_in_group = |x: Element, identity: Element| {
            successors(Some(x), |&power| (power != identity).then(|| self.product(power, x))).count() as u64
        };
        let in_groups = self.elements().zip(self.idempotent_powers()).filter(|&(x, e)| self.product(x, e) == x);
        let periods: BTreeSet<u64> = in_groups.map(|(x, e)| order_in_group(x, e)).collect();
        periods.into_iter().collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::quotient::names::bipartite;

    #[test]
    fn periods_combine_only_within_one_group() {
        let periods = |generators, relations| bipartite(generators, relations, "").0.monoid.element_periods();
        assert_eq!(periods("a", "a5=a4"), [1]);
        assert_eq!(periods("a", "a9=a3"), [1, 2, 3, 6]);
        assert_eq!(periods("a b", "a4=1 b5=b2"), [1, 2, 3, 4, 6, 12]);
        assert_eq!(periods("a b z", "a5=a b4=b ab=z az=z bz=z z2=z"), [1, 2, 3, 4]);
    }
}
