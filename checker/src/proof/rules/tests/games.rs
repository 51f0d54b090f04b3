//! Random rules with finitely many heaps, whose options are listed by trying every number for each unknown.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use super::expressions::Expression::{self, Number, Variable};
use super::expressions::{Grammar, VARIABLES, compare, infix, listed};
use super::files::{digits, file, finite_function};
use crate::tests::search::{Moves, sum};

/// The name of each kind, its left side and its largest argument. Kind i has i + 1 arguments.
const KINDS: [(&str, &str, i128); 2] = [("p", "p(a)", 6), ("q", "q(a, b)", 2)];
const LARGEST_UNKNOWN: i128 = 8;

/// Its arguments, whose number shows its kind.
pub type Heap = Vec<i128>;

#[derive(Clone, Debug)]
pub struct Game {
    pub is_binary: bool,
    /// For each kind, a further condition on its heaps.
    exists: Vec<Expression>,
    lines: Vec<Line>,
}

#[derive(Clone, Debug)]
struct Line {
    kind: usize,
    parts: Vec<Vec<Expression>>,
    condition: Expression,
}

/// Games with so many kinds, in which a move leaves at most so many parts. Play need not end.
pub fn games(kinds: usize, most_parts: usize) -> impl Strategy<Value = Game> {
    any::<bool>().prop_flat_map(move |is_binary| {
        let grammar = |variables| Grammar { variables, depth: 1, is_binary };
        let always = || Just(compare(Number(0), "==", Number(0)));
        let exists: Vec<_> = (1..=kinds).map(|n| prop_oneof![3 => always(), 1 => grammar(n).conditions()]).collect();
        let less = select(vec![Number(1), Number(2), Number(3), Variable(2)]).prop_map(|x| infix(Variable(0), "-", x));
        let part = vec(prop_oneof![less, grammar(3).terms()], 1..=kinds);
        let line = (0..kinds, vec(part, 0..=most_parts), prop_oneof![always(), grammar(3).conditions()]);
        let lines = vec(line.prop_map(|(kind, parts, condition)| Line { kind, parts, condition }), 2..6);
        (exists, lines).prop_map(move |(exists, lines)| Game { is_binary, exists, lines })
    })
}

pub fn name(heap: &[i128]) -> String {
    format!("{}({})", KINDS[heap.len() - 1].0, listed(heap))
}

impl Game {
    /// Keeps the moves in which the sum of each part's arguments is less than that of the heap's.
    pub fn descending(mut self) -> Self {
        let total = |terms: Vec<Expression>| terms.into_iter().reduce(|x, y| infix(x, "+", y)).unwrap();
        for Line { kind, parts, condition } in &mut self.lines {
            let own = total((0..=*kind).map(Variable).collect());
            for part in parts {
                *condition = infix(condition.clone(), "and", compare(total(part.clone()), "<", own.clone()));
            }
            *condition = infix(condition.clone(), "and", compare(own, ">", Number(0)));
        }
        self
    }

    /// Keeps the heaps whose first argument is at most this.
    pub fn up_to(mut self, largest: i128) -> Self {
        let is_small = compare(Variable(0), "<=", Number(largest));
        self.exists = self.exists.into_iter().map(|exists| infix(exists, "and", is_small.clone())).collect();
        self
    }

    pub fn splits(&self) -> bool {
        self.lines.iter().any(|line| line.parts.len() >= 2)
    }

    /// Those that exist, by the sum of their arguments.
    pub fn heaps(&self) -> Vec<Heap> {
        let pairs = (0..=KINDS[1].2).flat_map(|a| (0..=KINDS[1].2).map(move |b| vec![a, b]));
        let mut heaps: Vec<Heap> = (0..=KINDS[0].2).map(|a| vec![a]).chain(pairs).collect();
        heaps.retain(|heap| self.exists.get(heap.len() - 1).is_some_and(|exists| exists.holds(heap)));
        heaps.sort_by_key(|heap| heap.iter().sum::<i128>());
        heaps
    }

    /// Heap 0 is the empty sum, and the others are those of [`Self::heaps`].
    pub fn moves(&self) -> Moves {
        let heaps = self.heaps();
        let option = |line: &Line, point: &[i128]| {
            let number = |part: &Vec<Expression>| {
                let part: Heap = part.iter().map(|term| term.at(point)).collect();
                heaps.iter().position(|heap| *heap == part).map(|place| place + 1)
            };
            let parts: Vec<usize> = line.parts.iter().map(number).collect::<Option<_>>()?;
            line.condition.holds(point).then(|| sum(&parts, &[]))
        };
        let options = |heap: &Heap| {
            let points = (0..=LARGEST_UNKNOWN).flat_map(|b| (0..=LARGEST_UNKNOWN).map(move |k| [0, b, k]));
            let points = points.map(|point| [heap, &point[heap.len()..]].concat());
            let lines = || self.lines.iter().filter(|line| line.kind == heap.len() - 1);
            let options = points.flat_map(|point| lines().filter_map(move |line| option(line, &point)));
            BTreeSet::from_iter(options).into_iter().collect()
        };
        [Vec::new()].into_iter().chain(heaps.iter().map(options)).collect()
    }

    /// An object with an entry for each kind.
    pub fn by_kind(&self, entry: impl Fn(usize) -> Value) -> Value {
        (0..self.exists.len()).map(|kind| (KINDS[kind].0, entry(kind))).collect()
    }

    /// A claim's functions, given a value for each heap of [`Self::moves`].
    pub fn functions(&self, values: &[usize]) -> Value {
        self.by_kind(|kind| {
            let values = self.heaps().into_iter().zip(values[1..].iter().copied());
            let values: Vec<_> = values.filter(|(heap, _)| heap.len() == kind + 1).collect();
            finite_function(kind + 1, &values, self.is_binary)
        })
    }

    /// Unless the keys say otherwise, a heap's rank is the sum of its arguments.
    pub fn file(&self, mut keys: Value) -> Value {
        let exists = self.exists.iter().zip(KINDS).zip(["a", "max(a, b)"]);
        let exists =
            exists.map(|((exists, (_, left, most)), size)| format!("{left} where {size} <= {most} and ({exists})"));
        let lines = self.lines.iter().map(|Line { kind, parts, condition }| {
            let parts: Vec<_> =
                parts.iter().map(|part| format!("{}({})", KINDS[part.len() - 1].0, listed(part))).collect();
            let right = if parts.is_empty() { "0".into() } else { parts.join(" + ") };
            format!("{} -> {right} if b <= {LARGEST_UNKNOWN} >= k and ({condition})", KINDS[*kind].1)
        });
        let rules: Vec<String> = exists.chain(lines).collect();
        keys["digits"] = digits(self.is_binary).into();
        let ranks = self.by_kind(|kind| json!([VARIABLES[..=kind].join(" + ")]));
        file(&rules.iter().map(String::as_str).collect::<Vec<_>>(), ranks, keys)
    }
}
