//! Condition 5: the records subsume every position that has a move, and those outside P have a move into P.

use std::{cmp::Reverse, collections::BTreeMap, thread};

use super::{Bits, Budget, Element, Error, Heaps, Monoid, certificate::Record, require};

/// The fewest records that are worth a thread.
const RECORDS_FOR_A_THREAD: usize = 1000;

/// A heap that some record names, with the rows of its value and of its options' values.
struct Live<'a> {
    heap: usize,
    value: &'a [Element],
    options: Vec<&'a [Element]>,
}

struct Replay<'a> {
    records: &'a [Record],
    /// For each value, the signature and the options of each record that has it.
    by_value: Vec<Vec<(u64, &'a [Element])>>,
    /// Any order is sound. The heaps named most often come first, which leaves `check_record` the fewest products.
    live: Vec<Live<'a>>,
    p_set: &'a Bits,
    budget: &'a Budget<'a>,
}

/// Condition 5 (Lemma 10).
pub(crate) fn check_n(records: &[Record], heaps: &Heaps, q: &Monoid, p: &Bits, budget: &Budget) -> Result<(), Error> {
    let (mut by_value, mut uses) = (vec![Vec::new(); q.order()], BTreeMap::new());
    for (index, Record { parent, heap, value, options }) in records.iter().enumerate() {
        require!(parent.is_none_or(|parent| parent < index), N, "the parent of record {index} is not an earlier one");
        require!(*heap < heaps.values.len(), N, "record {index} names heap {heap}, past the last that is verified");
        by_value[*value as usize].push((options.iter().fold(0, |all, &e| all | signature(e)), options.as_slice()));
        *uses.entry(*heap).or_insert(0usize) += 1;
    }
    budget.fit(uses.len(), heaps.with_option.len() * size_of::<&[Element]>())?;
    let rows = |heap| heaps.options(heap).map(|e| q.row(e)).collect();
    let live = uses.keys().map(|&heap| Live { heap, value: q.row(heaps.values[heap]), options: rows(heap) });
    let mut replay = Replay { records, by_value, live: live.collect(), p_set: p, budget };
    replay.live.sort_by_key(|live| Reverse(uses[&live.heap]));
    replay.check_records()?;
    let movers: Vec<_> = (0..q.order() as Element).map(|e| heaps.with_option.get(&e)).collect();
    for heap in heaps.movable.iter() {
        let is_option = |e| movers[e as usize].is_some_and(|movers| movers.contains(heap));
        let mut steps = 0;
        let subsumed = replay.subsumes(heaps.values[heap], u64::MAX, is_option, &mut steps);
        require!(subsumed, N, "no record subsumes heap {heap}");
        budget.spend(steps)?;
    }
    Ok(())
}

impl Replay<'_> {
    /// Deals the records out to threads, and reports the first that fails.
    fn check_records(&self) -> Result<(), Error> {
        let threads = self.budget.limits.threads.min(self.records.len() / RECORDS_FOR_A_THREAD).max(1);
        let first_failure = |first: usize| {
            let mut set = Marks { marks: vec![0; self.by_value.len()], ..Marks::default() };
            let mut share = (first..self.records.len()).step_by(threads);
            share.find_map(|index| Some((index, self.check_record(index, &mut set).err()?)))
        };
        let failure = thread::scope(|scope| {
            let others: Vec<_> = (1..threads).map(|first| scope.spawn(move || first_failure(first))).collect();
            let others = others.into_iter().filter_map(|other| other.join().expect("a thread has panicked"));
            first_failure(0).into_iter().chain(others).min_by_key(|&(index, _)| index)
        });
        failure.map_or(Ok(()), |(_, error)| Err(error))
    }

    /// The record is its parent's times its heap's, it is no failure, and its products with live heaps are subsumed.
    fn check_record(&self, index: usize, set: &mut Marks) -> Result<(), Error> {
        let Record { parent, heap, value, options } = &self.records[index];
        let rank = self.live.iter().take_while(|live| live.heap != *heap).count();
        let (x, before) = parent.map_or((0, &[][..]), |at| (self.records[at].value, &self.records[at].options));
        let real_value = set.multiply(x, before, &self.live[rank]);
        let (real_count, all_real) = (set.count, options.iter().all(|&e| set.contains(e)));
        set.reset(options.iter().copied());
        let real = all_real && set.count == real_count && *value == real_value;
        require!(real, N, "record {index} is not the record of its position, {}", self.position(index));
        let fine = self.p_set.contains(*value as usize) || options.iter().any(|&e| self.p_set.contains(e as usize));
        require!(fine, N, "position {} (record {index}) is not in P and has no move into P", self.position(index));
        let mut steps = before.len();
        for live in &self.live[..=rank] {
            let product = set.multiply(*value, options, live);
            let subsumed = self.subsumes(product, set.signature, |e| set.contains(e), &mut steps);
            require!(subsumed, N, "no record subsumes position {} + {}", self.position(index), live.heap);
            steps += options.len() + live.options.len();
        }
        self.budget.spend(steps)
    }

    /// Whether some record of this value has only options that pass `is_option`, whose signatures lie in `signature`.
    fn subsumes(&self, value: Element, signature: u64, is_option: impl Fn(Element) -> bool, steps: &mut usize) -> bool {
        self.by_value[value as usize].iter().any(|&(own, options)| {
            *steps += 1;
            own & !signature == 0 && options.iter().inspect(|_| *steps += 1).all(|&e| is_option(e))
        })
    }

    /// The heaps of a record's position, for a message.
    fn position(&self, index: usize) -> String {
        let chain = std::iter::successors(Some(index), |&at| self.records[at].parent);
        chain.map(|at| self.records[at].heap.to_string()).collect::<Vec<_>>().join(" + ")
    }
}

/// One bit for each element. A set with a bit that another set lacks is not a subset of it.
fn signature(e: Element) -> u64 {
    1 << (e % 64)
}

/// A set of elements that is emptied in one step: its members are those whose mark is `current`.
#[derive(Default)]
struct Marks {
    marks: Vec<u64>,
    current: u64,
    count: usize,
    signature: u64,
}

impl Marks {
    fn contains(&self, e: Element) -> bool {
        self.marks[e as usize] == self.current
    }

    fn reset(&mut self, members: impl Iterator<Item = Element>) {
        let (marks, current) = (self.marks.as_mut_slice(), self.current + 1);
        let mut is_new = |e: Element| usize::from(std::mem::replace(&mut marks[e as usize], current) != current);
        (self.count, self.signature) = members.fold((0, 0), |(n, all), e| (n + is_new(e), all | signature(e)));
        self.current = current;
    }

    /// Multiplies (x, D) by a heap's record (y, E): becomes xE ∪ yD and returns xy.
    fn multiply(&mut self, x: Element, options: &[Element], heap: &Live) -> Element {
        let moves_in_heap = heap.options.iter().map(|by_e| by_e[x as usize]);
        self.reset(moves_in_heap.chain(options.iter().map(|&d| heap.value[d as usize])));
        heap.value[x as usize]
    }
}
