//! The quotient that a certificate of rules states, with its elements numbered as any other's are.

use rustc_hash::FxHashMap;

use super::claims::Functions;
use super::function::Function;
use crate::algebra::quotient::period::least_period;
use crate::algebra::{Element, Period, Quotient};
use crate::control::Budget;
use crate::error::Error;
use crate::game::Heap;
use crate::game::written::Written;
use crate::logic::{Compiler, Digits, least};
use crate::proof::finite::QuotientFile;
use crate::text;

/// Where heaps are plain numbers, each value must first occur below this one.
const MAX_FIRST_HEAP: i128 = 1 << 24;

/// Gives the quotient, and changes the pretending function to its numbers.
///
/// Where heaps are plain numbers, its own pretending function is true as far as it goes. Otherwise that is the model's,
/// whose places no heap of the game has.
pub(super) fn renumber(
    rules: &Written,
    pretending: &mut Functions,
    model: &str,
    digits: Digits,
    budget: &mut Budget,
) -> Result<Quotient, Error> {
    let model: QuotientFile = serde_json::from_str(model).map_err(text::json_error)?;
    let (mut values, mut period): (Vec<Element>, _) = (model.pretending.iter().copied().map(Element).collect(), None);
    if rules.is_numbered {
        let term = pretending[0].term(digits, budget)?;
        let end = if let Function::Periodic(table) = &pretending[0] {
            period = Some(Period { start: Heap(table.start().max(1) as u64), length: table.period as u64 });
            (table.start().max(1) + table.period) as i128
        } else {
            let mut compiler = Compiler::new(digits, budget);
            let mut end = 1;
            for value in &values {
                let heaps =
                    compiler.set(&rules.book.kinds[0].exists.clone().and(term.clone().equals(value.0.into())))?;
                end = least(&compiler.on(&heaps, 1)?, digits).map_or(end, |heap| end.max(heap[0] + 1));
            }
            Some(end)
                .filter(|&end| end <= MAX_FIRST_HEAP)
                .ok_or_else(|| Error::Input("only misere-check reads this certificate".into()))?
        };
        // A heap that does not exist may be given any element, even one whose row the file leaves out.
        let value = |heap: i128| Some(term.value(&[heap]) as u32).filter(|x| heap > 0 && model.pretending.contains(x));
        values = (0..end).map(|heap| value(heap).map_or(Element::IDENTITY, Element)).collect();
        period = period.map(|period| least_period(&mut values, period));
    }
    let quotient = model.generated(&values, period);
    let numbers: FxHashMap<i64, i64> =
        values.iter().zip(&quotient.pretending).map(|(old, new)| (old.0.into(), new.0.into())).collect();
    pretending
        .iter_mut()
        .for_each(|function| *function = function.relabelled(|old| numbers.get(&old).copied().unwrap_or(0)));
    Ok(quotient)
}
