//! Condition 5: the records subsume every position that has a move, and those outside P have a move into P.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Element;
use super::bits::Bits;
use super::certificate::{Object, Record};
use super::monoid::Monoid;
use super::moves::Heaps;
use crate::Error;
use crate::error::require;
use crate::limits::Budget;

/// The fewest records that are worth a thread.
const RECORDS_FOR_A_THREAD: usize = 1000;

/// A heap that some record names, with the rows of its value and of its options' values.
struct Live<'a> {
    heap: u32,
    value: &'a [Element],
    options: Vec<&'a [Element]>,
}

struct Proof<'a> {
    records: &'a [Object<Record>],
    /// For each value, the signature and the options of each record that has it.
    by_value: Vec<Vec<(u64, &'a [Element])>>,
    /// The heaps named most often come first, which leaves `check_record` the fewest products.
    live: Vec<Live<'a>>,
    p_set: &'a Bits,
    budget: &'a Budget<'a>,
}

/// Condition 5 (Lemma 10).
pub(super) fn check_n_condition(
    records: &[Object<Record>],
    heaps: &Heaps,
    monoid: &Monoid,
    p_set: &Bits,
    budget: &Budget,
) -> Result<(), Error> {
    let (mut by_value, mut uses) = (vec![Vec::new(); monoid.order()], BTreeMap::new());
    for (index, Object(Record { parent, heap, value, options })) in records.iter().enumerate() {
        require!(parent.is_none_or(|parent| (parent as usize) < index), N, "record {index} has no earlier parent");
        require!((*heap as usize) < heaps.values.len(), N, "record {index} names heap {heap}, which is not verified");
        by_value[*value as usize].push((options.iter().fold(0, |all, &e| all | signature(e)), options.as_slice()));
        *uses.entry(*heap).or_insert(0usize) += 1;
    }
    budget.reserve(uses.len(), heaps.with_option.len() * size_of::<&[Element]>())?;
    let rows = |n: usize| (monoid.row(heaps.values[n]), heaps.options(n).map(|e| monoid.row(e)).collect());
    let live = uses.keys().map(|&heap| (heap, rows(heap as usize)));
    let mut live: Vec<Live> = live.map(|(heap, (value, options))| Live { heap, value, options }).collect();
    live.sort_by_key(|live| Reverse(uses[&live.heap]));
    let proof = Proof { records, by_value, live, p_set, budget };

    let threads = budget.limits.threads.min(records.len() / RECORDS_FOR_A_THREAD).max(1);
    let share = |thread| proof.check_share(thread, threads);
    let failures = std::thread::scope(|scope| {
        let others: Vec<_> = (1..threads).map(|thread| scope.spawn(move || share(thread))).collect();
        let own = share(0);
        others.into_iter().filter_map(|other| other.join().expect("no thread panics")).chain(own).collect::<Vec<_>>()
    });
    failures.into_iter().min_by_key(|&(index, _)| index).map_or(Ok(()), |(_, error)| Err(error))?;

    for (heap, &value) in heaps.values.iter().enumerate().filter(|&(heap, _)| heaps.options(heap).next().is_some()) {
        let is_option = |e| heaps.with_option.get(&e).is_some_and(|movers| movers.contains(heap));
        require!(proof.subsumes(value, u64::MAX, is_option, &mut 0), N, "no record subsumes heap {heap}");
    }
    Ok(())
}

impl Proof<'_> {
    /// Checks every `threads`-th record from `first` on, and returns the first that fails.
    fn check_share(&self, first: usize, threads: usize) -> Option<(usize, Error)> {
        let mut set = Marks { marks: vec![0; self.by_value.len()], current: 0, count: 0, signature: 0 };
        let mut share = (first..self.records.len()).step_by(threads);
        share.find_map(|index| Some((index, self.check_record(index, &mut set).err()?)))
    }

    fn check_record(&self, index: usize, set: &mut Marks) -> Result<(), Error> {
        let Object(Record { parent, heap, value, options }) = &self.records[index];
        let rank = self.live.iter().take_while(|live| live.heap != *heap).count();
        let parent = parent.map(|parent| &self.records[parent as usize].0);
        let (x, parent_options) = parent.map_or((0, &[][..]), |parent| (parent.value, &parent.options));
        let real_value = set.multiply(x, parent_options, &self.live[rank]);
        let (real_count, real) = (set.count, options.iter().all(|&e| set.contains(e)));
        set.clear();
        options.iter().for_each(|&e| set.insert(e));
        let real = real && set.count == real_count && *value == real_value;
        require!(real, N, "record {index} is not the record of its position, {}", self.position(index));
        let wins = self.p_set.contains(*value as usize) || options.iter().any(|&e| self.p_set.contains(e as usize));
        require!(wins, N, "position {} (record {index}) is not in P and has no move into P", self.position(index));
        let mut steps = parent_options.len();
        for live in &self.live[..=rank] {
            let product = set.multiply(*value, options, live);
            let subsumed = self.subsumes(product, set.signature, |e| set.contains(e), &mut steps);
            require!(subsumed, N, "no record subsumes position {} + {}", self.position(index), live.heap);
            steps += options.len() + live.options.len();
        }
        self.budget.spend(steps, 2)
    }

    /// Whether a record of this value has only options for which `is_option` holds. All of those are in `signature`.
    fn subsumes(&self, value: Element, signature: u64, is_option: impl Fn(Element) -> bool, steps: &mut usize) -> bool {
        let candidates = &self.by_value[value as usize];
        *steps += candidates.len();
        candidates.iter().any(|&(own, options)| own & !signature == 0 && options.iter().all(|&e| is_option(e)))
    }

    /// The heaps of a record's position, for a message.
    fn position(&self, index: usize) -> String {
        let record = |index: usize| &self.records[index].0;
        let chain = std::iter::successors(Some(record(index)), |child| Some(record(child.parent? as usize)));
        chain.map(|record| record.heap.to_string()).collect::<Vec<_>>().join(" + ")
    }
}

/// One bit for each element. A set with a bit that another set lacks is not a subset of it.
fn signature(e: Element) -> u64 {
    1 << (e % 64)
}

/// A set of elements that is emptied in one step: its members are those whose mark is `current`.
struct Marks {
    marks: Vec<u64>,
    current: u64,
    count: usize,
    signature: u64,
}

impl Marks {
    fn clear(&mut self) {
        (self.current, self.count, self.signature) = (self.current + 1, 0, 0);
    }

    fn contains(&self, e: Element) -> bool {
        self.marks[e as usize] == self.current
    }

    fn insert(&mut self, e: Element) {
        self.count += usize::from(!self.contains(e));
        self.marks[e as usize] = self.current;
        self.signature |= signature(e);
    }

    /// Multiplies (x, D) by a heap's record (y, E): becomes xE ∪ yD and returns xy.
    fn multiply(&mut self, x: Element, options: &[Element], heap: &Live) -> Element {
        self.clear();
        heap.options.iter().for_each(|by_e| self.insert(by_e[x as usize]));
        options.iter().for_each(|&d| self.insert(heap.value[d as usize]));
        heap.value[x as usize]
    }
}
