//! The values of all ways to split a heap in two, without trying them all.
//!
//! The splits with a small part are tried one by one, which finds most products. Only pairs of values whose product is
//! still missing are then looked for: by the list of its heaps if one of the values is rare, and otherwise by
//! intersecting one value's bitset of heaps with the other's read backwards, 64 splits to a word.

use crate::bitset::Bitset;
use crate::monoid::{Element, Monoid};

/// Splits whose smaller part is at most this are tried one by one.
const SMALL: usize = 256;

/// The heaps that pretend to be one element.
struct Class {
    value: Element,
    /// The product of `value` with each class's value.
    products: Vec<Element>,
    /// The heaps above [`SMALL`], in increasing order.
    large: Vec<u32>,
    /// Bit i of word w says whether heap 64w + i is in `large`.
    forwards: Vec<u64>,
    /// The same bits, with heap 0 last.
    backwards: Vec<u64>,
    /// The last total for which every heap in `large` has been tried.
    tried_for: usize,
}

/// A sequence of heap values, indexed for splitting.
pub(crate) struct Pairs<'a> {
    monoid: &'a Monoid,
    class_of_heap: Vec<u32>,
    class_of_value: Vec<Option<u32>>,
    classes: Vec<Class>,
    /// Every product of two classes that have large heaps, and the pairs of classes that make it.
    makers: Vec<(Element, Vec<(u32, u32)>)>,
    /// The words in each `forwards` and `backwards` that is in use.
    words: usize,
}

impl<'a> Pairs<'a> {
    pub(crate) fn new(monoid: &'a Monoid) -> Pairs<'a> {
        let class_of_value = vec![None; monoid.order()];
        Pairs { monoid, class_of_heap: Vec::new(), class_of_value, classes: Vec::new(), makers: Vec::new(), words: 0 }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.class_of_heap.len() * 16 + self.classes.len() * (self.words * 16 + self.classes.len() * 16)
    }

    /// Appends the next heap's value.
    pub(crate) fn push(&mut self, value: Element) {
        let heap = self.class_of_heap.len();
        let class = self.class_of_value[value.index()].unwrap_or_else(|| self.add_class(value));
        self.class_of_heap.push(class);
        if heap <= SMALL {
            return;
        }
        if heap / 64 + 2 >= self.words {
            self.widen(2 * (heap / 64 + 2));
        }
        if self.classes[class as usize].large.is_empty() {
            self.add_makers(class);
        }
        let class = &mut self.classes[class as usize];
        class.large.push(heap as u32);
        class.forwards[heap / 64] |= 1 << (heap % 64);
        class.backwards[self.words - 1 - heap / 64] |= 1 << (63 - heap % 64);
    }

    fn add_class(&mut self, value: Element) -> u32 {
        let mut products: Vec<Element> = self.classes.iter().map(|c| self.monoid.product(c.value, value)).collect();
        self.classes.iter_mut().zip(&products).for_each(|(class, &product)| class.products.push(product));
        products.push(self.monoid.product(value, value));
        let (large, forwards, backwards) = Default::default();
        self.classes.push(Class { value, products, large, forwards, backwards, tried_for: 0 });
        *self.class_of_value[value.index()].insert(self.classes.len() as u32 - 1)
    }

    fn widen(&mut self, words: usize) {
        for class in self.classes.iter_mut().filter(|class| !class.large.is_empty()) {
            class.forwards.resize(words, 0);
            class.backwards.splice(..0, std::iter::repeat_n(0, words - self.words));
        }
        self.words = words;
    }

    /// Prepares a class for its first large heap.
    fn add_makers(&mut self, new: u32) {
        self.classes[new as usize].forwards = vec![0; self.words];
        self.classes[new as usize].backwards = vec![0; self.words];
        for (other, class) in (0..).zip(&self.classes).filter(|(_, class)| !class.forwards.is_empty()) {
            let product = class.products[new as usize];
            match self.makers.binary_search_by_key(&product, |maker| maker.0) {
                Ok(place) => self.makers[place].1.push((other, new)),
                Err(place) => self.makers.insert(place, (product, vec![(other, new)])),
            }
        }
    }

    /// Adds to `found`, which is empty, Φ(i)Φ(j) for all i + j = `total` with 0 < i < j. Returns the steps taken.
    pub(crate) fn unequal_splits(&mut self, total: usize, found: &mut Bitset) -> usize {
        let Pairs { class_of_heap, classes, makers, .. } = self;
        let last_smaller = (total - 1) / 2;
        let direct = last_smaller.min(SMALL);
        for (&i, &j) in class_of_heap[1..=direct].iter().zip(class_of_heap[..total].iter().rev()) {
            found.insert(classes[i as usize].products[j as usize]);
        }
        let mut work = direct;
        for (product, pairs) in makers.iter().filter(|_| last_smaller > SMALL) {
            for &(a, b) in pairs {
                if found.contains(*product) {
                    break;
                }
                work += 1;
                let (a, b) = (a as usize, b as usize);
                let (rare, other) = if classes[a].large.len() <= classes[b].large.len() { (a, b) } else { (b, a) };
                if classes[rare].tried_for == total || classes[other].tried_for == total {
                    continue;
                }
                if classes[rare].large.len() <= total / 64 {
                    work += classes[rare].try_each_heap(total, class_of_heap, found);
                } else if classes[rare].meets(&classes[other], total, &mut work) {
                    found.insert(*product);
                }
            }
        }
        1 + work / 16
    }
}

impl Class {
    fn try_each_heap(&mut self, total: usize, class_of_heap: &[u32], found: &mut Bitset) -> usize {
        self.tried_for = total;
        let parts = self.large.iter().map(|&part| part as usize).take_while(|&part| part < total);
        for part in parts.filter(|&part| 2 * part != total) {
            found.insert(self.products[class_of_heap[total - part] as usize]);
        }
        self.large.len()
    }

    /// Whether a large heap of this class and a different large heap of `other` make up `total`.
    fn meets(&self, other: &Class, total: usize, work: &mut usize) -> bool {
        // Heap `total - i` is bit `origin + i` of `backwards`.
        let origin = 64 * other.backwards.len() - 1 - total;
        let (mine, theirs, shift) = (&self.forwards[..total / 64], &other.backwards[origin / 64..], origin % 64);
        let mut words = mine.iter().zip(theirs.iter().zip(&theirs[1..])).enumerate();
        let halves = if total.is_multiple_of(2) { 1 << (total / 2 % 64) } else { 0 };
        let met = words.position(|(place, (mine, (low, high)))| {
            let shared = mine & (low >> shift | high << 1 << (63 - shift));
            shared != 0 && (place != total / 128 || shared != halves)
        });
        *work += met.unwrap_or(mine.len());
        met.is_some()
    }
}
