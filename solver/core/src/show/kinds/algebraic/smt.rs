//! The conditions on a rule as an SMT-LIB script, with heap sizes and weights unbounded and no use of the cut-off.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use crate::algebra::Element;
use crate::game::{Game, Heap};
use crate::proof::Kind;
use crate::proof::algebraic::AlgebraicCertificate;
use crate::proof::algebraic::rule::{AlgebraicRule, Summary, Weight};

const LEGEND: &str = "\
; If every check below is unsat, the rule is consistent at every position, and so true.
; A heap is a pair n r, of size period*n + r. A position is its two largest heaps, with n = H and n = J, and a
; crowd of value z and weight y. The crowds' traces are listed by the program that wrote this, and not proved here.
(set-logic ALL)
";

const POSITIONS: &str = "\
(declare-const H Int) (declare-const J Int) (declare-const z Int) (declare-const y Int) (declare-const steps Int)
; The sizes of the two heaps, their value, and the reach of the first less the weight of the second.
(declare-const first Int) (declare-const second Int) (declare-const pair Int) (declare-const margin Int)
(declare-const crowd-moves Bool) (declare-const crowd-wins Bool)
(assert (>= first second 0))
(define-fun residues ((hr Int) (jr Int)) Bool
  (and (= first (size H hr)) (= second (size J jr)) (= pair (times (value H hr) (value J jr)))
       (= margin (- (reach H hr) (weight J jr)))))
(define-fun is-p-beside ((v Int) (w Int)) Bool (rule (times pair v) (- margin w)))
; Heaps a >= b are so many parts, and the rule calls their sum with heap c and the crowd P.
(define-fun wins ((parts Int) (a Int) (ar Int) (b Int) (br Int) (c Int) (cr Int)) Bool
  (and (>= (size a ar) (size b br) 0) (= (> (size a ar) 0) (> parts 0)) (= (> (size b br) 0) (> parts 1))
       (rule (times (times (times (value a ar) (value b br)) (value c cr)) z)
             (ite (>= (size a ar) (size c cr))
                  (- (reach a ar) (weight b br) (weight c cr) y)
                  (- (reach c cr) (weight a ar) (weight b br) y)))))
";

/// The value of a position and, for each of its options, that option's value and the weight lost in moving to it.
type Trace = (Element, BTreeSet<(Element, i128)>);

impl AlgebraicCertificate {
    /// An SMT-LIB script that asks for a position at which the rule is inconsistent, for a second opinion.
    ///
    /// It has two checks for each pair of residues of the two largest heaps, and all should come out `unsat`.
    pub(super) fn to_smt(&self) -> String {
        let (game, rule) = (self.game(), &self.rule);
        let mut script = format!("; Misere outcomes of {game}. Fingerprint: {}\n{LEGEND}", self.file().sha256());
        script.extend([heaps(rule), outcomes(rule), POSITIONS.into(), any_move(game), crowd(game, rule)]);
        for first in 0..rule.period.length {
            script.extend((0..rule.period.length).map(|second| checks(game, rule, first, second)));
        }
        script
    }
}

/// The term that is `terms[i]` when `variable` is i, and the last of them past that.
fn cases(variable: &str, terms: impl DoubleEndedIterator<Item = String> + ExactSizeIterator) -> String {
    let choose = |(_, rest), (index, term)| (index, format!("(ite (= {variable} {index}) {term} {rest})"));
    terms.enumerate().rev().reduce(choose).unwrap_or_default().1
}

fn any(terms: impl Iterator<Item = String>, separator: &str) -> String {
    match terms.collect::<Vec<_>>().as_slice() {
        [] => "false".into(),
        [only] => only.clone(),
        terms => format!("(or{separator}{})", terms.join(separator)),
    }
}

fn heaps(rule: &AlgebraicRule) -> String {
    let (start, length) = (rule.period.start as u64, rule.period.length as u64);
    let function = |name: &str, of: &dyn Fn(Heap) -> Weight| {
        let of_residue = |residue: usize| {
            let heap = |n: u64| Heap(n * length + residue as u64);
            let exceptions = start.saturating_sub(residue as u64).div_ceil(length);
            let (first, step) = (of(heap(exceptions)), of(heap(exceptions + 1)) - of(heap(exceptions)));
            let mut terms: Vec<String> = (0..exceptions).map(|n| of(heap(n)).to_string()).collect();
            terms.push(if step == 0 {
                first.to_string()
            } else {
                format!("(+ {first} (* {step} (- n {exceptions})))")
            });
            format!("\n    {}", cases("n", terms.into_iter()))
        };
        format!("(define-fun {name} ((n Int) (r Int)) Int {})\n", cases("r", (0..rule.period.length).map(of_residue)))
    };
    format!("(define-fun size ((n Int) (r Int)) Int (+ (* {length} n) r))\n")
        + &function("value", &|heap| rule.value(heap).0.into())
        + &function("weight", &|heap| rule.measure(heap).weight)
        + &function("reach", &|heap| rule.measure(heap).reach)
}

fn outcomes(rule: &AlgebraicRule) -> String {
    let row = |x| format!("\n    {}", cases("y", rule.monoid.row(x).iter().map(|product| product.0.to_string())));
    let p_set = |row| any(rule.p_set(row).map(|x| format!("(= x {})", x.0)), " ");
    let choose = |rest, row| format!("(ite (<= lead {row}) {} {rest})", p_set(row));
    let last = rule.p_sets.len() - 1;
    format!(
        "(define-fun times ((x Int) (y Int)) Int {})\n(define-fun rule ((x Int) (lead Int)) Bool {})\n",
        cases("x", rule.monoid.elements().map(row)),
        (0..last).rev().fold(p_set(last), choose),
    )
}

/// Each number of tokens that a move may take, with each number of parts that it may then leave.
fn kinds_of_move(game: &Game) -> Vec<(usize, u64)> {
    let digits = game.digits().0.into_iter().enumerate();
    digits.flat_map(|(taken, digit)| digit.into_iter().map(move |parts| (taken, parts.count))).collect()
}

fn any_move(game: &Game) -> String {
    let allowed = kinds_of_move(game).into_iter().map(|(taken, parts)| match parts {
        0 => format!("(= h {taken})"),
        _ => format!("(>= h (+ {taken} {parts}))"),
    });
    format!("(define-fun has-move ((h Int)) Bool {})\n", any(allowed, " "))
        + "(define-fun any-move () Bool (or (has-move first) (has-move second) crowd-moves))\n"
}

/// The checks of the P-condition and of the N-condition, for two largest heaps of these residues.
fn checks(game: &Game, rule: &AlgebraicRule, first: usize, second: usize) -> String {
    let length = rule.period.length;
    let mut moves = Vec::new();
    for (heap, residue, other) in [("H", first, format!("J {second}")), ("J", second, format!("H {first}"))] {
        for (taken, parts) in kinds_of_move(game) {
            for smaller in 0..if parts == 2 { length } else { 1 } {
                let borrowed = (taken + smaller).saturating_sub(residue).div_ceil(length);
                let larger = format!("(- {heap} b {borrowed}) {}", residue + borrowed * length - taken - smaller);
                moves.push(format!("(exists ((b Int)) (wins {parts} {larger} b {smaller} {other}))"));
            }
        }
    }
    let wins = any(moves.into_iter().chain(["crowd-wins".into()]), "\n  ");
    let check = |claim| format!("(push 1)\n(assert (residues {first} {second}))\n{claim}\n(check-sat)\n(pop 1)\n");
    check(format!("(assert (is-p-beside z y))\n(assert (=> any-move {wins}))"))
        + &check(format!("(assert (not (is-p-beside z y)))\n(assert any-move)\n(assert (not {wins}))"))
}

/// Asserts that z and y are those of a crowd with no heap above the second, and says what moves it has.
fn crowd(game: &Game, rule: &AlgebraicRule) -> String {
    let step = rule.period.step;
    let heavy = rule.measures.iter().map(|measure| measure.weight).fold(0, Weight::max) + step;
    let mut by_trace: BTreeMap<Trace, Vec<String>> = BTreeMap::new();
    for ((trace, weight), least_second) in crowds(game, rule, heavy) {
        let weight = if weight < heavy {
            format!("(= y {weight})")
        } else {
            format!("(>= steps 0) (= y (+ {weight} (* {step} steps)))")
        };
        by_trace.entry(trace).or_default().push(format!("(and (>= second {}) {weight})", least_second.0));
    }
    let terms = by_trace.into_iter().map(|((value, moves), weights)| {
        let is_p = |&(option, lost): &(Element, i128)| {
            format!("(is-p-beside {} ({} y {}))", option.0, if lost < 0 { '+' } else { '-' }, lost.abs())
        };
        let (weights, wins) = (any(weights.into_iter(), " "), any(moves.iter().map(is_p), " "));
        format!(
            "(and (= z {}) {weights}\n         (= crowd-moves {}) (= crowd-wins {wins}))",
            value.0,
            !moves.is_empty()
        )
    });
    format!("; The crowd, which has no heap above the second.\n(assert {})\n", any(terms, "\n    "))
}

/// The trace and weight of every position, with the least largest heap that it can have. Weights from `heavy` on are
/// lowered by whole steps.
fn crowds(game: &Game, rule: &AlgebraicRule, heavy: Weight) -> BTreeMap<(Trace, Weight), Heap> {
    let lowered = |weight: Weight| weight.min(heavy + weight.saturating_sub(heavy) % rule.period.step);
    // Past this heap, each has the trace and the lowered weight of the one a period before.
    let periods = 2 + heavy.div_ceil(rule.period.step) as usize;
    let last = 2 * rule.values.len() + game.digits().0.len() + periods * rule.period.length;
    let mut crowds = BTreeMap::from([(((Element::IDENTITY, BTreeSet::new()), 0), Heap(0))]);
    for heap in (1..=last as u64).map(Heap) {
        let (value, moves) = trace(game, rule, heap);
        let mut pending: Vec<(Trace, Weight)> = crowds.keys().cloned().collect();
        while let Some(((rest, rest_moves), weight)) = pending.pop() {
            let beside = |other| move |&(option, lost): &(Element, i128)| (rule.monoid.product(option, other), lost);
            let all_moves = rest_moves.iter().map(beside(value)).chain(moves.iter().map(beside(rest))).collect();
            let sum = ((rule.monoid.product(rest, value), all_moves), lowered(weight + rule.measure(heap).weight));
            if !crowds.contains_key(&sum) {
                crowds.insert(sum.clone(), heap);
                pending.push(sum);
            }
        }
    }
    crowds
}

fn trace(game: &Game, rule: &AlgebraicRule, heap: Heap) -> Trace {
    let mut moves = BTreeSet::new();
    let _ = game.each_option(heap, &mut |parts| {
        let option = rule.with(Summary::EMPTY, parts);
        moves.insert((option.value, rule.measure(heap).weight as i128 - option.weight as i128));
        ControlFlow::Continue(())
    });
    (rule.value(heap), moves)
}
