//! The values of all ways to split a heap in two, without trying them one by one.
//!
//! Only the splits with a small part are tried so. The others are found for a block of 64 totals at once: a heap of one
//! value picks a word out of the bitset of another value's heaps, and that word says which of the totals the two make.
//! A product that most splits could make soon has its word full, and needs no more work. A product that some totals
//! lack is as a rule made only with a rare value, whose heaps are few.

use crate::algebra::{Bitset, Element, Monoid};

/// The totals in a block. A heap of this size or more is *large*: two that make a total both come before its block.
const BLOCK: usize = 64;

/// The large heaps that pretend to be one element.
struct Class {
    value: Element,
    /// In increasing order.
    heaps: Vec<u32>,
    /// Bit i of word w says whether heap 64w + i is among them. The last word is empty.
    bits: Vec<u64>,
}

/// Two classes whose sums are still to be looked at.
struct Pending<'a> {
    /// The heaps of the smaller class that have not been tried.
    heaps: &'a [u32],
    other: &'a Class,
    is_same_class: bool,
    product: Element,
}

/// A sequence of heap values, indexed for splitting.
pub(crate) struct Pairs<'a> {
    monoid: &'a Monoid,
    class_of_heap: Vec<u32>,
    class_of_value: Vec<Option<u32>>,
    classes: Vec<Class>,
    /// The product of classes a and b, at a · `stride` + b.
    products: Vec<Element>,
    stride: usize,
    /// Each product of two large heaps in the current block, with a bit for each total at which it is made.
    /// `None` if it is quicker to try every split of the block.
    block: Option<Vec<(Element, u64)>>,
    /// 1 for each product found for the current total. Bytes are quicker to set than bits.
    found: Vec<u8>,
}

impl<'a> Pairs<'a> {
    pub(crate) fn new(monoid: &'a Monoid) -> Pairs<'a> {
        let (class_of_value, found) = (vec![None; monoid.order()], vec![0; monoid.order()]);
        let (class_of_heap, classes, products) = Default::default();
        Pairs { monoid, class_of_heap, class_of_value, classes, products, stride: 0, block: None, found }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.class_of_heap.len() * (24 + self.classes.len() / 4) + self.products.len() * 12
    }

    /// Appends the next heap's value.
    pub(crate) fn push(&mut self, value: Element) {
        let heap = self.class_of_heap.len();
        let class = self.class_of_value[value.index()].unwrap_or_else(|| self.add_class(value));
        self.class_of_heap.push(class);
        if heap >= BLOCK {
            let class = &mut self.classes[class as usize];
            class.heaps.push(heap as u32);
            class.bits.resize(heap / 64 + 2, 0);
            class.bits[heap / 64] |= 1 << (heap % 64);
        }
    }

    fn add_class(&mut self, value: Element) -> u32 {
        let new = self.classes.len();
        if new == self.stride {
            let stride = (2 * new).max(16);
            let mut products = vec![Element::IDENTITY; stride * stride];
            (0..new).for_each(|a| products[a * stride..][..new].copy_from_slice(&self.products[a * new..][..new]));
            (self.products, self.stride) = (products, stride);
        }
        self.classes.push(Class { value, heaps: Vec::new(), bits: Vec::new() });
        for (other, class) in self.classes.iter().enumerate() {
            let product = self.monoid.product(class.value, value);
            (self.products[other * self.stride + new], self.products[new * self.stride + other]) = (product, product);
        }
        *self.class_of_value[value.index()].insert(new as u32)
    }

    /// Makes `splits` the set of Φ(i)Φ(j) for i + j = `total` and 0 < i < j, and returns the steps taken.
    ///
    /// The totals must come one after another, and the heaps pushed so far must be those below `total`.
    pub(crate) fn unequal_splits(&mut self, total: usize, splits: &mut Bitset) -> usize {
        let mut work = self.found.len() / 8;
        if total.is_multiple_of(BLOCK) {
            self.block = self.large_splits(total, &mut work);
        }
        self.found.fill(0);
        for (product, totals) in self.block.iter().flatten() {
            self.found[product.index()] = (totals >> (total % BLOCK) & 1) as u8;
        }
        let last = if self.block.is_some() { BLOCK - 1 } else { (total - 1) / 2 };
        self.try_parts(last, total);
        splits.assign_flags(&self.found);
        1 + (work + last + self.block.as_ref().map_or(0, Vec::len)) / 32
    }

    /// Tries the splits whose smaller part is at most `last`.
    fn try_parts(&mut self, last: usize, total: usize) {
        let (products, stride, found) = (&self.products[..], self.stride, &mut self.found[..]);
        for (&a, &b) in self.class_of_heap[1..=last].iter().zip(self.class_of_heap[total - last..total].iter().rev()) {
            found[products[a as usize * stride + b as usize].index()] = 1;
        }
    }

    /// What two large heaps make in the block that begins at `first`, unless that is more work than trying every split.
    fn large_splits(&self, first: usize, work: &mut usize) -> Option<Vec<(Element, u64)>> {
        if first < 4 * BLOCK || self.classes.len().pow(2) > 2 * first {
            return None;
        }
        let mut totals = vec![0; self.monoid.order()];
        // One pair may never fill its word where another does so at once, so they take turns, of ever more heaps.
        let mut turn = 4;
        let mut pending = Vec::new();
        self.each_pair_of_classes(first, |mut pair| {
            *work += 8;
            if pair.take_turn(turn, first, &mut totals, work) {
                pending.push(pair);
            }
        });
        while !pending.is_empty() {
            if *work > first * BLOCK / 2 {
                return None;
            }
            turn += turn / 2;
            pending.retain_mut(|pair| pair.take_turn(turn, first, &mut totals, work));
        }
        Some(self.monoid.elements().zip(totals).filter(|&(_, totals)| totals != 0).collect())
    }

    fn each_pair_of_classes<'s>(&'s self, first: usize, mut visit: impl FnMut(Pending<'s>)) {
        let mut by_size: Vec<_> =
            self.classes.iter().enumerate().filter(|(_, class)| !class.heaps.is_empty()).collect();
        by_size.sort_by_key(|(_, class)| std::cmp::Reverse(class.heaps.len()));
        for (place, &(b, other)) in by_size.iter().enumerate() {
            // A smaller heap than this falls short of the block even with the other's largest.
            let least = first as u32 - other.heaps[other.heaps.len() - 1];
            for &(a, class) in &by_size[place..] {
                let short = if class.heaps[0] < least { class.heaps.partition_point(|&heap| heap < least) } else { 0 };
                let (heaps, product) = (&class.heaps[short..], self.products[a * self.stride + b]);
                visit(Pending { heaps, other, is_same_class: a == b, product });
            }
        }
    }
}

impl Pending<'_> {
    /// Adds to `totals` what so many more heaps make in the block from `first`, and says if any are still worth trying.
    #[inline]
    fn take_turn(&mut self, turn: usize, first: usize, totals: &mut [u64], work: &mut usize) -> bool {
        let made = &mut totals[self.product.index()];
        if *made != u64::MAX {
            let (heaps, later) = self.heaps.split_at(turn.min(self.heaps.len()));
            *made = heaps.iter().fold(*made, |made, &heap| made | self.totals_with(heap as usize, first));
            *work += 2 * heaps.len();
            self.heaps = later;
        }
        *made != u64::MAX && !self.heaps.is_empty()
    }

    /// A bit for each total from `first` that this heap makes with a different heap of the other class.
    fn totals_with(&self, heap: usize, first: usize) -> u64 {
        let (word, shift) = ((first - heap) / 64, (first - heap) % 64);
        let both = u128::from(self.other.bits[word + 1]) << 64 | u128::from(self.other.bits[word]);
        let twice = (2 * heap).wrapping_sub(first);
        let itself = if self.is_same_class && twice < BLOCK { 1 << twice } else { 0 };
        (both >> shift) as u64 & !itself
    }
}
