//! Scratch sets of small numbers, for quick tests of inclusion.

/// A summary of a set, with bit e mod 64 for each member e. It serves only to pass over sets that are no subsets.
#[derive(Clone, Copy)]
pub(crate) struct Signature(u64);

impl Signature {
    /// A signature that rules no subset out.
    pub(crate) const ANY: Self = Self(u64::MAX);

    pub(crate) fn of(members: &[u32]) -> Self {
        Self(members.iter().fold(0, |bits, &e| bits | signature_bit(e)))
    }

    /// If not, a set with this signature is no subset of one with the other.
    pub(crate) fn may_be_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

fn signature_bit(e: u32) -> u64 {
    1 << (e % 64)
}

/// A set that is emptied in one step: its members are those whose mark is `current`.
pub(crate) struct MarkSet {
    marks: Vec<u64>,
    current: u64,
    signature: Signature,
}

impl MarkSet {
    /// The empty set, with room for the numbers below `bound`.
    pub(crate) fn new(bound: usize) -> Self {
        Self { marks: vec![0; bound], current: 1, signature: Signature(0) }
    }

    pub(crate) fn signature(&self) -> Signature {
        self.signature
    }

    pub(crate) fn contains(&self, e: u32) -> bool {
        self.marks[e as usize] == self.current
    }

    /// Makes `members` the only members.
    pub(crate) fn set_to(&mut self, members: impl Iterator<Item = u32>) {
        self.current += 1;
        let current = self.current;
        let marks = self.marks.as_mut_slice();
        let mut bits = 0;
        // Over a chain of iterators, `for_each` is two plain loops, and `for` is one with a test at every step.
        members.for_each(|e| {
            marks[e as usize] = current;
            bits |= signature_bit(e);
        });
        self.signature = Signature(bits);
    }

    /// Whether two lists hold the same numbers, repeats aside. This set serves as scratch space.
    pub(crate) fn same_members(
        &mut self,
        a: impl Iterator<Item = u32> + Clone,
        b: impl Iterator<Item = u32> + Clone,
    ) -> bool {
        self.includes(a.clone(), b.clone()) && self.includes(b, a)
    }

    fn includes(&mut self, whole: impl Iterator<Item = u32>, mut part: impl Iterator<Item = u32>) -> bool {
        self.set_to(whole);
        part.all(|e| self.contains(e))
    }
}
