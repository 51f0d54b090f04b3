//! The seven conditions of `docs/formats/rules.md`. Each function of a claim is given for every kind, in order.

use std::collections::BTreeSet;

use super::automata::{Automaton, Value};
use super::model::Model;
use super::moves::{Heaps, Move};
use super::number::Number;
use super::records::{EXTRA, Records, check_pairs};
use crate::error::{Error, require};

type Checked = Result<(), Error>;

/// Condition 1: play ends (Lemma 7). `ranks` has a list for each kind.
pub(super) fn check_ranks<'a>(heaps: &Heaps<'a>, ranks: &[Vec<Number<'a>>]) -> Checked {
    let own = &ranks[heaps.number];
    // A heap's label is −1 if it has a negative rank, and otherwise 0.
    let least =
        |least: Automaton<'a>, rank: &Number<'a>| least.with(&rank.clamped((-1, 0), Some)?, |x, y| Some(x.min(y)));
    // Only an option with a part that is not lower has a label.
    let option = |line: &Move<'a>| {
        line.parts.iter().try_fold(line.legal.automata.constant(None)?, |wrong, part| {
            // The sign of the first difference so far, unless that is −1.
            let mut sign = line.legal.map(Some)?;
            for (lower, upper) in ranks[part.number].iter().zip(own) {
                let next = part.value(lower)?.plus(-1, upper)?.clamped((-1, 1), Some)?;
                sign = sign.with(&next, |sign, next| Some(if sign == 0 { next } else { sign }).filter(|&s| s >= 0))?;
            }
            wrong.or(&sign)
        })
    };
    let each = |_, sign| {
        require!(sign < 0, Ranks, "which has a heap whose ranks are not less");
        Ok(())
    };
    let all = |least, _: &[Value]| {
        require!(least == 0, Ranks, "has a negative rank");
        Ok(())
    };
    Records { own: &own.iter().try_fold(heaps.exist.map(Some)?, least)?, option: &option, each: &each, all: &all }
        .check(heaps)
}

/// Condition 2, for one kind: every record is one of the model's (Lemma 8).
pub(super) fn check_records<'a>(heaps: &Heaps<'a>, pretending: &[&Automaton<'a>], model: &Model) -> Checked {
    let option = |line: &Move<'a>| product_of_parts(line, pretending, |x, y| model.times(x, y));
    let all = |x, options: &[Value]| {
        let is_known = model.records.contains(&(x, options.to_vec()));
        require!(
            is_known,
            Quotient,
            "has the value {x} and options of the values {options:?}, as no heap of the model has"
        );
        Ok(())
    };
    Records { own: pretending[heaps.number], option: &option, each: &|_, _| Ok(()), all: &all }.check(heaps)
}

/// The rest of condition 2: the heaps that exist generate the model's monoid.
pub(super) fn check_generators(pretending: &[&Automaton], model: &Model) -> Checked {
    let values: BTreeSet<Value> = pretending.iter().flat_map(|function| function.values()).collect();
    for &(x, _) in &model.records {
        require!(
            x == 0 || values.contains(&x),
            Quotient,
            "a heap of the model has the value {x}, and no heap of the game"
        );
    }
    Ok(())
}

/// Condition 3: each value is the least that no option has (Lemma 9).
pub(super) fn check_values<'a>(heaps: &Heaps<'a>, values: &[Number<'a>]) -> Checked {
    if let Some(values) = values.iter().map(Number::bounded).collect::<Option<Vec<_>>>() {
        return check_bounded_values(heaps, &values);
    }
    // For each w on the extra track, a heap's label is the sign of its value less w, or −1 only if its value is negative.
    let (value, w) = (&values[heaps.number], Number::track(heaps.exist.automata, EXTRA)?);
    let own = value.plus(-1, &w)?.clamped((-1, 1), |sign| (sign >= 0).then_some(sign))?;
    let own = own.or(&value.clamped((-1, 0), |sign| (sign < 0).then_some(sign))?)?;
    // Only an option of value w has a label.
    let option = |line: &Move<'a>| value_of_option(line, values)?.compare(&w, |sign| sign == 0);
    let each = |sign, _| {
        require!(sign != 0, Values, "which has the same value, {{w}}");
        Ok(())
    };
    let all = |sign, options: &[Value]| {
        require!(sign >= 0, Values, "has a negative value");
        require!(sign == 0 || !options.is_empty(), Values, "has no option of the smaller value {{w}}");
        Ok(())
    };
    Records { own: &own, option: &option, each: &each, all: &all }.check(heaps)
}

/// The same, more quickly, where the values themselves can be the labels.
fn check_bounded_values<'a>(heaps: &Heaps<'a>, values: &[&Automaton<'a>]) -> Checked {
    let option = |line: &Move<'a>| product_of_parts(line, values, |x, y| x ^ y);
    let each = |value, option| {
        require!(option != value, Values, "which has the same value, {value}");
        Ok(())
    };
    let all = |value, options: &[Value]| {
        require!(value >= 0, Values, "has a negative value");
        for w in 0..value {
            require!(options.binary_search(&w).is_ok(), Values, "has no option of the smaller value {w}");
        }
        Ok(())
    };
    Records { own: values[heaps.number], option: &option, each: &each, all: &all }.check(heaps)
}

/// Condition 4: the game is tame (Lemma 10).
pub(super) fn check_firm<'a>(heaps: &Heaps<'a>, values: &[Number<'a>], firm: &[&Automaton<'a>]) -> Checked {
    let option =
        |line: &Move<'a>| standing(&value_of_option(line, values)?, &product_of_parts(line, firm, Value::max)?);
    let each = |own, option| {
        for r in [0, 1] {
            require!(!(loses_beside(own, r) && loses_beside(option, r)), Firm, "and both lose beside {r}");
        }
        Ok(())
    };
    let all = |own, options: &[Value]| {
        require!(own != FICKLE + 2, Firm, "is fickle, and its value is more than 1");
        require!(own < FIRM || !options.is_empty(), Firm, "is firm, and has no option");
        for (r, is_excused) in [(0, options.is_empty()), (1, own == FIRM)] {
            let is_met = is_excused || loses_beside(own, r) || options.iter().any(|&option| loses_beside(option, r));
            require!(is_met, Firm, "does not lose beside {r}, and no option of it does");
        }
        Ok(())
    };
    let own = standing(&values[heaps.number], firm[heaps.number])?;
    Records { own: &own, option: &option, each: &each, all: &all }.check(heaps)
}

/// The standing of a sum is one of these, plus its value or 2, whichever is less.
const FICKLE: Value = 0;
const FIRM: Value = 3;

pub(super) fn standing<'a>(value: &Number<'a>, firm: &Automaton<'a>) -> Result<Automaton<'a>, Error> {
    value.clamped((0, 2), Some)?.with(firm, |value, firm| Some(value + if firm == 1 { FIRM } else { FICKLE }))
}

pub(super) fn loses_beside(standing: Value, r: Value) -> bool {
    standing == FIRM + r || standing == FICKLE + 1 - r
}

/// Condition 5, where an earlier claim gives each heap a label that shows its outcome.
pub(super) fn check_misere_by<'a>(
    heaps: &Heaps<'a>,
    set: &Automaton<'a>,
    labels: &Automaton<'a>,
    is_p: impl Fn(Value) -> bool,
) -> Checked {
    check_pairs(heaps, [set, labels], &|member, label| {
        require!((member == 1) == is_p(label), Misere, "is {}, but is {}", in_or_out(member), p_or_n(is_p(label)));
        Ok(())
    })
}

/// Condition 5, where no move splits (Lemma 11). The label of the option `0` is 0.
pub(super) fn check_misere<'a>(heaps: &Heaps<'a>, set: &[&Automaton<'a>]) -> Checked {
    let option = |line: &Move<'a>| product_of_parts(line, set, Value::max);
    let each = |member, option| {
        require!(member == 0 || option == 0, Misere, "and both are in the set");
        Ok(())
    };
    let all = |member, options: &[Value]| {
        require!(member == 0 || !options.is_empty(), Misere, "is in the set, but has no option");
        require!(member == 1 || options != [0], Misere, "has an option, and neither it nor any option is in the set");
        Ok(())
    };
    Records { own: set[heaps.number], option: &option, each: &each, all: &all }.check(heaps)
}

/// Condition 6, where the values are known.
pub(super) fn check_normal_by<'a>(heaps: &Heaps<'a>, set: &Automaton<'a>, value: &Number<'a>) -> Checked {
    check_pairs(heaps, [set, &value.clamped((0, 1), Some)?], &|member, value| {
        require!((member == 1) == (value == 0), Normal, "is {}, but is {}", in_or_out(member), p_or_n(value == 0));
        Ok(())
    })
}

/// Condition 6, where no move splits (Lemma 11). The label of the option `0` is 1.
pub(super) fn check_normal<'a>(heaps: &Heaps<'a>, set: &[&Automaton<'a>]) -> Checked {
    let option = |line: &Move<'a>| match line.parts[..] {
        [] => line.legal.select(Some(1), None),
        _ => product_of_parts(line, set, Value::max),
    };
    let each = |member, option| {
        require!(member == 0 || option == 0, Normal, "and both are called P");
        Ok(())
    };
    let all = |member, options: &[Value]| {
        require!(member == 1 || options.contains(&1), Normal, "is not in the set, and no option of it is called P");
        Ok(())
    };
    Records { own: set[heaps.number], option: &option, each: &each, all: &all }.check(heaps)
}

/// Condition 7.
pub(super) fn check_differ<'a>(heaps: &Heaps<'a>, [set, misere, normal]: [&Automaton<'a>; 3]) -> Checked {
    check_pairs(heaps, [set, &misere.with(normal, |x, y| Some(x ^ y))?], &|member, differs| {
        let outcomes = if differs == 1 { "different outcomes" } else { "the same outcome" };
        require!(member == differs, Differ, "is {}, but has {outcomes} in the two plays", in_or_out(member));
        Ok(())
    })
}

/// Where a move is legal, the product of the labels of its parts. The empty product is 0.
fn product_of_parts<'a>(
    line: &Move<'a>,
    labels: &[&Automaton<'a>],
    times: impl Fn(Value, Value) -> Value,
) -> Result<Automaton<'a>, Error> {
    line.parts.iter().try_fold(line.legal.map(Some)?, |product, part| {
        product.with(&part.automaton(labels[part.number])?, |x, y| Some(times(x, y)))
    })
}

/// Where a move is legal, the xor of the values of its parts.
fn value_of_option<'a>(line: &Move<'a>, values: &[Number<'a>]) -> Result<Number<'a>, Error> {
    let Some((first, others)) = line.parts.split_first() else { return line.legal.map(Some).map(Number::from) };
    let first = first.value(&values[first.number])?.on(&line.legal)?;
    others.iter().try_fold(first, |sum, part| sum.xor(&part.value(&values[part.number])?))
}

fn in_or_out(member: Value) -> &'static str {
    if member == 1 { "in the set" } else { "not in the set" }
}

fn p_or_n(is_p: bool) -> &'static str {
    if is_p { "P" } else { "N" }
}
