//! For each element x, the contexts z that make xz a P-position.

use crate::algebra::{Bitset, Element, Quotient};

/// The sets P/x = { z : xz ∈ P }, each worked out when it is first needed.
pub(crate) struct Contexts<'a> {
    quotient: &'a Quotient,
    losing: Vec<Option<Bitset>>,
    /// Scratch space: a set with a byte for each element, which is quicker to look in.
    flags: Vec<u8>,
    /// And the prefixes of a word whose sets are still to be worked out, each with its last generator.
    missing: Vec<(Element, usize)>,
}

impl<'a> Contexts<'a> {
    pub(crate) fn new(quotient: &'a Quotient) -> Contexts<'a> {
        let mut losing = vec![None; quotient.order()];
        losing[Element::IDENTITY.index()] = Some(Bitset::matching(&quotient.in_p, |&is_p| is_p));
        Contexts { quotient, losing, flags: Vec::new(), missing: Vec::new() }
    }

    /// P/x.
    #[inline]
    pub(crate) fn losing(&mut self, x: Element) -> &Bitset {
        if self.losing[x.index()].is_none() {
            self.work_out(x);
        }
        self.losing[x.index()].as_ref().expect("just filled in")
    }

    /// Fills in P/x for x and the prefixes of its least word, by P/gy = { z : gz ∈ P/y }.
    fn work_out(&mut self, x: Element) {
        let (monoid, missing) = (&self.quotient.monoid, &mut self.missing);
        let mut known = x;
        while self.losing[known.index()].is_none() {
            let (generator, rest) = monoid.step(known).expect("P/1 is known");
            missing.push((known, generator));
            known = rest;
        }
        for (x, generator) in missing.drain(..).rev() {
            self.losing[known.index()].as_ref().expect("known").write_flags(&mut self.flags);
            self.losing[x.index()] = Some(Bitset::preimage(&monoid.generator_rows()[generator], &self.flags));
            known = x;
        }
    }

    /// Makes `winning` the contexts in which a move to one of `options` is a move to P.
    pub(crate) fn winning(&mut self, options: &Bitset, winning: &mut Bitset) {
        winning.clear();
        options.iter().for_each(|option| winning.unite(self.losing(option)));
    }
}
