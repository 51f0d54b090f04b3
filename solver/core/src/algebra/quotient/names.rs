//! What a quotient is called: by a key, and by name if it is tame or a wild one of games born by day 4.

use std::sync::LazyLock;

use sha2::{Digest, Sha256};

use super::Quotient;
use crate::algebra::isomorphism::{canonical_form, canonical_table};
use crate::algebra::monoid::Element;
use crate::algebra::presentation::{Alphabet, Presented};

/// Each name with its order, relations in a, b and c, and P-set, as Plambeck and Siegel define them (arXiv:0705.2404).
const WILD: [(&str, usize, &str, &str); 4] = [
    ("R8", 8, "a2=1 b3=b bc=ab c2=b2", "a b2"),
    ("S12", 12, "a2=1 b4=b2 b2c=b3 c2=1", "a b2 ac"),
    ("S12'", 12, "a2=1 b3=b c2=1", "a b2 ac"),
    ("R14", 14, "a2=1 b3=b b2c=c c3=ac2", "a b2 bc c2"),
];

static WILD_TABLES: LazyLock<[Vec<u32>; 4]> = LazyLock::new(|| {
    WILD.map(|(_, _, relations, p_set)| {
        let (presented, in_p) = bipartite("a b c", relations, p_set);
        canonical_table(&presented.monoid, &in_p)
    })
});

impl Quotient {
    /// 64 hexadecimal digits that two quotients share exactly when they are isomorphic as bipartite monoids.
    ///
    /// It is the SHA-256 of a canonical table of the monoid and its P-set. The pretending map plays no part.
    pub fn isomorphism_key(&self) -> String {
        let mut hash = Sha256::new();
        canonical_table(&self.monoid, &self.in_p).iter().for_each(|entry| hash.update(entry.to_le_bytes()));
        format!("{:x}", hash.finalize())
    }

    /// The image of each element under an isomorphism to another that keeps the P-set, if there is one.
    pub fn isomorphism_to(&self, other: &Quotient) -> Option<Vec<Element>> {
        let forms =
            (self.order() == other.order()).then(|| [self, other].map(|own| canonical_form(&own.monoid, &own.in_p)));
        let [(_, own), (_, theirs)] = forms.filter(|[one, two]| one.0 == two.0)?;
        let mut images = vec![Element::IDENTITY; own.len()];
        own.into_iter().zip(theirs).for_each(|(x, y)| images[x.index()] = y);
        Some(images)
    }

    /// Whether it is isomorphic to a quotient of Nim, T_n. Any other is wild.
    pub fn is_tame(&self) -> bool {
        self.tame_rank().is_some()
    }

    /// `T0`, `T1`, `T2`, …, `R8`, `S12`, `S12'` or `R14`, if it is isomorphic to the bipartite monoid of that name.
    pub fn name(&self) -> Option<String> {
        if let Some(rank) = self.tame_rank() {
            return Some(format!("T{rank}"));
        }
        WILD.iter().find(|(_, order, ..)| *order == self.order())?;
        let table = canonical_table(&self.monoid, &self.in_p);
        WILD.iter().zip(&*WILD_TABLES).find(|(_, known)| **known == table).map(|((name, ..), _)| name.to_string())
    }

    /// Whether [`name`](Self::name) gives this to some quotient.
    pub(crate) fn is_name(name: &str) -> bool {
        let rank = name.strip_prefix('T').and_then(|rank| rank.parse::<u32>().ok());
        rank.is_some_and(|rank| name == format!("T{rank}")) || WILD.iter().any(|(wild, ..)| *wild == name)
    }

    /// The n for which this is T_n.
    ///
    /// From n = 2 on, T_n is {1, a} over a group of order 2ⁿ and exponent 2, with identity e, where a² = 1, ae ≠ e and
    /// P = {a, e}. Automorphisms of that group take ae to any element but e, so these facts fix it up to isomorphism.
    fn tame_rank(&self) -> Option<u32> {
        let product = |x, y| self.monoid.product(x, y);
        let is_involution = |a| a != Element::IDENTITY && product(a, a) == Element::IDENTITY;
        let over_a_group = |a, e| {
            let mut others = self.monoid.elements().skip(1).filter(|&x| x != a);
            let in_group = |x| product(x, x) == e && product(x, e) == x;
            is_involution(a) && e != Element::IDENTITY && product(a, e) != e && others.all(in_group)
        };
        match (self.order(), &self.p_set().take(3).collect::<Vec<_>>()[..]) {
            (1, []) => Some(0),
            (2, &[a]) if is_involution(a) => Some(1),
            (order @ 6.., &[x, y]) if over_a_group(x, y) || over_a_group(y, x) => Some((order - 2).ilog2()),
            _ => None,
        }
    }
}

/// The monoid and P-set of a finite presentation written in this source, its parts separated by spaces.
pub(crate) fn bipartite(generators: &str, relations: &str, p_set: &str) -> (Presented, Vec<bool>) {
    let mut alphabet = Alphabet::default();
    generators.split_whitespace().for_each(|name| alphabet.declare(name).expect("a name"));
    let relations = relations.split_whitespace().flat_map(|text| alphabet.relations(text).expect("a relation"));
    let presented = Presented::new(alphabet.names.len(), &relations.collect::<Vec<_>>()).expect("a finite monoid");
    let mut in_p = vec![false; presented.monoid.order()];
    for text in p_set.split_whitespace() {
        in_p[presented.value(&alphabet.word(text).expect("a word")).index()] = true;
    }
    (presented, in_p)
}
