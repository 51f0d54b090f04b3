//! Certificates built by brute force, and the six conditions read literally, at cubic cost and with no short cut.

use std::collections::{BTreeSet, HashMap};

use serde_json::{Value, json};

use super::search::{Moves, NaiveCode, Position, Search, positions, sum};
use crate::Condition;

#[derive(Clone, Debug)]
pub struct Claim {
    pub game: Value,
    /// The options of every heap that has to be verified.
    pub moves: Moves,
    pub table: Vec<Vec<usize>>,
    pub p_set: BTreeSet<usize>,
    pub pretending: Vec<usize>,
    /// Start and length.
    pub period: Option<(usize, usize)>,
    pub records: Vec<Record>,
}

#[derive(Clone, Debug)]
pub struct Record {
    pub parent: Option<usize>,
    pub heap: usize,
    pub value: usize,
    pub options: BTreeSet<usize>,
}

impl Claim {
    /// The quotient of a code's heaps up to `last_heap`.
    pub fn partial(code: &str, last_heap: usize) -> Self {
        Self::search(json!({"code": code}), NaiveCode::read(code).moves(last_heap))
    }

    /// The quotient of a code, with a period that is to be verified up to heap `bound`.
    pub fn periodic(code: &str, (start, length): (usize, usize), bound: usize) -> Self {
        let moves = NaiveCode::read(code).moves(bound);
        Self { moves, period: Some((start, length)), ..Self::partial(code, start + length - 1) }.with_records()
    }

    pub fn listed(moves: Moves) -> Self {
        Self::search(json!({"options": moves}), moves)
    }

    /// Takes two positions for the same element when no sum of up to four heaps tells them apart.
    fn search(game: Value, moves: Moves) -> Self {
        let (mut search, tests) = (Search::new(&moves), positions(moves.len() - 1, 4));
        let (mut elements, mut numbers) = (Vec::<Position>::new(), HashMap::<Vec<bool>, usize>::new());
        let mut number = |position: Position, elements: &mut Vec<Position>| {
            let outcomes = tests.iter().map(|test| search.is_p(&sum(&position, test))).collect();
            *numbers.entry(outcomes).or_insert_with(|| {
                elements.push(position);
                elements.len() - 1
            })
        };
        number(Vec::new(), &mut elements);
        let mut plus_heap: Vec<Vec<usize>> = Vec::new();
        while let Some(position) = elements.get(plus_heap.len()).cloned() {
            plus_heap.push((0..moves.len()).map(|heap| number(sum(&position, &[heap]), &mut elements)).collect());
        }
        let row = |x| elements.iter().map(|y| y.iter().fold(x, |z: usize, &heap| plus_heap[z][heap])).collect();
        let table = (0..elements.len()).map(row).collect();
        let p_set = (0..elements.len()).filter(|&x| search.is_p(&elements[x])).collect();
        let pretending = plus_heap[0].clone();
        Self { game, moves, table, p_set, pretending, period: None, records: Vec::new() }.with_records()
    }

    pub fn heap_value(&self, heap: usize) -> usize {
        match self.period {
            Some((start, length)) if heap >= start => self.pretending[start + (heap - start) % length],
            _ => self.pretending[heap],
        }
    }

    pub fn value(&self, position: &[usize]) -> usize {
        position.iter().fold(0, |x, &heap| self.table[self.heap_value(heap)][x])
    }

    /// The true record of a parent's position plus a heap.
    pub fn product(&self, parent: Option<usize>, heap: usize) -> Record {
        let (x, y) = (parent.map_or(0, |at| self.records[at].value), self.heap_value(heap));
        let in_heap = self.moves[heap].iter().map(|option| self.table[self.value(option)][x]);
        let in_parent = parent.iter().flat_map(|&at| &self.records[at].options).map(|&d| self.table[y][d]);
        Record { parent, heap, value: self.table[y][x], options: in_heap.chain(in_parent).collect() }
    }

    fn subsumes(&self, record: &Record) -> bool {
        self.records.iter().any(|own| own.value == record.value && own.options.is_subset(&record.options))
    }

    pub fn is_failure(&self, record: &Record) -> bool {
        !self.p_set.contains(&record.value) && record.options.is_disjoint(&self.p_set)
    }

    fn movable_heaps(&self) -> Vec<usize> {
        (0..self.moves.len()).filter(|&heap| !self.moves[heap].is_empty()).collect()
    }

    /// Rebuilds the records honestly, so that they subsume every position whether or not the claim is true.
    pub fn with_records(self) -> Self {
        self.with_records_but(|_, _| false)
    }

    /// Rebuilds the records, but leaves out those that `hide` picks.
    pub fn with_records_but(mut self, hide: impl Fn(&Self, &Record) -> bool) -> Self {
        self.records.clear();
        let mut heaps = self.movable_heaps();
        for parent in [None].into_iter().chain((0..).map(Some)) {
            if parent == Some(self.records.len()) {
                break;
            }
            for &heap in &heaps {
                let record = self.product(parent, heap);
                if !self.subsumes(&record) && !hide(&self, &record) {
                    self.records.push(record);
                }
            }
            heaps.retain(|&heap| self.records.iter().any(|record| record.heap == heap));
        }
        self
    }

    /// The same claim with element x renamed `names[x]`.
    pub fn renumbered(&self, names: &[usize]) -> Self {
        let mut claim = self.clone();
        for (x, row) in self.table.iter().enumerate() {
            for (y, &xy) in row.iter().enumerate() {
                claim.table[names[x]][names[y]] = names[xy];
            }
        }
        claim.p_set = self.p_set.iter().map(|&x| names[x]).collect();
        claim.pretending = self.pretending.iter().map(|&x| names[x]).collect();
        claim.with_records()
    }

    /// Those of conditions 1 to 5 that fail.
    pub fn faults(&self) -> Vec<Condition> {
        let conditions = [
            (Condition::Monoid, self.is_generated_monoid()),
            (Condition::Reduced, self.is_reduced()),
            (Condition::Ends, self.ends_hold()),
            (Condition::P, self.p_condition_holds()),
            (Condition::N, self.n_condition_holds()),
        ];
        conditions.into_iter().filter(|(_, holds)| !holds).map(|(condition, _)| condition).collect()
    }

    fn is_generated_monoid(&self) -> bool {
        let (table, all) = (&self.table, || 0..self.table.len());
        let mut reached = BTreeSet::from([0]);
        for _ in all() {
            reached.extend(reached.clone().iter().flat_map(|&x| self.pretending.iter().map(move |&g| table[g][x])));
        }
        let associative = |x: usize, y: usize| all().all(|z| table[table[x][y]][z] == table[x][table[y][z]]);
        let laws = all().all(|x| table[0][x] == x && all().all(|y| table[x][y] == table[y][x] && associative(x, y)));
        laws && reached.len() == table.len()
    }

    fn contexts(&self, x: usize) -> BTreeSet<usize> {
        (0..self.table.len()).filter(|&z| self.p_set.contains(&self.table[x][z])).collect()
    }

    fn is_reduced(&self) -> bool {
        (0..self.table.len()).map(|x| self.contexts(x)).collect::<BTreeSet<_>>().len() == self.table.len()
    }

    fn ends_hold(&self) -> bool {
        let fine = |heap: usize| !self.moves[heap].is_empty() || self.heap_value(heap) == 0;
        !self.p_set.contains(&0) && (0..self.moves.len()).all(fine)
    }

    fn p_condition_holds(&self) -> bool {
        let heaps = self.movable_heaps().into_iter().map(|heap| self.product(None, heap));
        heaps
            .into_iter()
            .all(|heap| heap.options.iter().all(|&e| self.contexts(e).is_disjoint(&self.contexts(heap.value))))
    }

    fn n_condition_holds(&self) -> bool {
        let is_real = |(index, record): (usize, &Record)| {
            record.heap < self.moves.len() && record.parent.is_none_or(|parent| parent < index) && {
                let real = self.product(record.parent, record.heap);
                real.value == record.value && real.options == record.options
            }
        };
        let live: BTreeSet<usize> = self.records.iter().map(|record| record.heap).collect();
        self.records.iter().enumerate().all(is_real)
            && !self.records.iter().any(|record| self.is_failure(record))
            && self.movable_heaps().into_iter().all(|heap| self.subsumes(&self.product(None, heap)))
            && (0..self.records.len()).all(|at| live.iter().all(|&heap| self.subsumes(&self.product(Some(at), heap))))
    }

    /// A position of at most `count` heaps up to `largest` whose outcome the claim gets wrong.
    pub fn counterexample(&self, largest: usize, count: usize) -> Option<Position> {
        let mut search = Search::new(&self.moves);
        let mut positions = positions(largest, count).into_iter();
        positions.find(|position| search.is_p(position) != self.p_set.contains(&self.value(position)))
    }

    pub fn json(&self) -> Value {
        let record = |r: &Record| json!({"parent": r.parent, "heap": r.heap, "value": r.value, "options": r.options});
        json!({
            "format": "misere-quotient", "version": 1, "game": self.game,
            "table": self.table, "p_set": self.p_set, "pretending": self.pretending,
            "period": self.period.map(|(start, length)| json!({"start": start, "length": length})),
            "records": self.records.iter().map(record).collect::<Vec<_>>(),
        })
    }
}
