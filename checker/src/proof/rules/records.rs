//! Tests the record of every heap: its own label and the set of the labels of its options (Lemma 6).

use super::automata::{Automata, Automaton, HIDDEN, Point, Track, Value};
use super::moves::{Heaps, Move};
use crate::error::Error;
use crate::proof::hasher::QuickMap;
use crate::wording::{at_heap, heap_at, option_at};

/// A track that a heap's label may read beside its arguments. The test is then made for every number on it.
pub(super) const EXTRA: Track = HIDDEN - 4;

/// A test of a label beside another. It fails with [`Error::False`].
type Test<'t> = &'t dyn Fn(Value, Value) -> Result<(), Error>;
/// The same beside a set of labels, in increasing order.
type SetTest<'t> = &'t dyn Fn(Value, &[Value]) -> Result<(), Error>;

/// What a condition asks of the heaps of one kind.
pub(super) struct Records<'a, 't> {
    /// A heap's label. Where there is none, nothing is asked.
    pub(super) own: &'t Automaton<'a>,
    /// An option's label, which is defined only where the move is legal. An option that has none is left out.
    pub(super) option: &'t dyn Fn(&Move<'a>) -> Result<Automaton<'a>, Error>,
    /// What must hold of a heap and each of its options.
    pub(super) each: Test<'t>,
    /// What must hold of a heap and all of them together.
    pub(super) all: SetTest<'t>,
}

impl<'a> Records<'a, '_> {
    pub(super) fn check(&self, heaps: &Heaps<'a>) -> Result<(), Error> {
        let automata = heaps.exist.automata;
        let mut sets = Sets { automata, listed: vec![Vec::new()], numbers: QuickMap::default(), members: 0 };
        let is_of_heap = |track| track == EXTRA || heaps.exist.tracks.contains(&track);
        // For each heap, the number of the set of the labels of its options.
        let mut options = automata.constant(Some(0))?;
        for line in &heaps.moves {
            let more = (self.option)(line)?.collect(is_of_heap, |labels| sets.number(labels))?;
            options = options.merge(&more, |x, y| sets.union(x, y))?;
        }
        let options = options.and(&heaps.exist)?;

        let faults = self.own.try_with(&options, |own, set| {
            let set = &sets.listed[set as usize];
            automata.budget.spend(20 * set.len())?;
            let holds = set.iter().all(|&label| (self.each)(own, label).is_ok()) && (self.all)(own, set).is_ok();
            Ok((!holds).then_some(0))
        })?;
        let Some(point) = least_fault(&faults)? else { return Ok(()) };

        // The certificate is false. The rest finds the words.
        let here = automata.only(&point)?;
        let value_here = |function: &Automaton<'a>| Ok(function.and(&here)?.values().next().unwrap_or_default());
        let (own, set) = (value_here(self.own)?, &sets.listed[value_here(&options)? as usize]);
        let heap = heap_at(heaps.kind, &heaps.exist.tracks, &point);
        for line in &heaps.moves {
            let wrong =
                (self.option)(line)?.with(&here, |label, _| (self.each)(own, label).is_err().then_some(label))?;
            if let Some((option, label)) = wrong.least() {
                let option = option_at(line.parts.iter().map(|part| (part.kind, &part.arguments[..])), &option);
                let subject = format!("{heap} moves to {option},");
                (self.each)(own, label).map_err(|error| at_heap(error, &subject, &point.number(EXTRA)))?;
            }
        }
        let fault = (self.all)(own, set).expect_err("the record fails one of the two tests");
        Err(at_heap(fault, &heap, &point.number(EXTRA)))
    }
}

/// Tests the two values that every heap has under two functions.
pub(super) fn check_pairs<'a>(heaps: &Heaps<'a>, [f, g]: [&Automaton<'a>; 2], test: Test) -> Result<(), Error> {
    let faults = f.with(g, |x, y| test(x, y).is_err().then_some(x))?.and(&heaps.exist)?;
    let Some((point, x)) = faults.least() else { return Ok(()) };
    let y = g.and(&heaps.exist.automata.only(&point)?)?.values().next().unwrap_or_default();
    let fault = test(x, y).expect_err("the pair fails the test");
    Err(at_heap(fault, &heap_at(heaps.kind, &heaps.exist.tracks, &point), ""))
}

/// The least heap in a set, with the least number on the extra track.
fn least_fault(faults: &Automaton) -> Result<Option<Point>, Error> {
    let Some((heap, _)) = faults.map(Some)?.project(|track| track != EXTRA)?.least() else { return Ok(None) };
    Ok(Some(faults.and(&faults.automata.only(&heap)?)?.least().map_or(heap, |(point, _)| point)))
}

/// Numbers for sets of labels. The empty set is 0.
struct Sets<'a> {
    automata: &'a Automata<'a>,
    listed: Vec<Vec<Value>>,
    numbers: QuickMap<Vec<Value>, Value>,
    members: usize,
}

impl Sets<'_> {
    /// The labels increase, and there is one at least.
    fn number(&mut self, labels: Vec<Value>) -> Result<Value, Error> {
        self.automata.budget.spend(50 + 20 * labels.len())?;
        self.automata.fit(self.members, 2 * size_of::<Value>())?;
        Ok(*self.numbers.entry(labels).or_insert_with_key(|labels| {
            self.members += labels.len() + 4;
            self.listed.push(labels.clone());
            self.listed.len() as Value - 1
        }))
    }

    fn union(&mut self, x: Value, y: Value) -> Result<Value, Error> {
        let mut labels = [&self.listed[x as usize][..], &self.listed[y as usize]].concat();
        labels.sort();
        labels.dedup();
        self.number(labels)
    }
}
