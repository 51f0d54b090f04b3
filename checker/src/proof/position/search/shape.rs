//! The shape that a search must have before any condition makes sense.

use super::evidence::{Form, Search};
use super::forms::{STAR, ZERO};
use crate::error::{Error, require};
use crate::proof::game::Listed;

/// After this, every form and heap named exists, forms are finite games, and each P-position is in normal form.
pub(super) fn check(search: &Search, game: &Listed) -> Result<(), Error> {
    check_forms(search)?;
    check_sums(search)?;
    check_equals(search, game)?;
    check_p_positions(search)
}

fn check_forms(Search { forms, .. }: &Search) -> Result<(), Error> {
    let starts_well = forms.len() >= 2 && forms[ZERO as usize].is_empty() && forms[STAR as usize] == [ZERO];
    require!(starts_well, Malformed, "\"forms\" must start with [] and [0]");
    for (form, options) in forms.iter().enumerate() {
        require!(options.is_sorted_by(Form::lt), Malformed, "the options of form {form} do not strictly increase");
        let are_earlier = options.iter().all(|&option| (option as usize) < form);
        require!(are_earlier, Malformed, "an option of form {form} is not an earlier form");
    }
    Ok(())
}

fn check_sums(Search { forms, sums, .. }: &Search) -> Result<(), Error> {
    for (entry, &[a, b, c]) in sums.iter().enumerate() {
        require!(1 <= a && a <= b, Malformed, "sum {entry} does not have 1 ≤ a ≤ b");
        require!((b.max(c) as usize) < forms.len(), Malformed, "sum {entry} names a form past the last");
    }
    Ok(())
}

fn check_equals(Search { forms, equals, .. }: &Search, game: &Listed) -> Result<(), Error> {
    let (entries, heaps) = (equals.len(), game.listing.heaps());
    require!(
        entries == heaps,
        Malformed,
        "\"equals\" has {entries} entries, but there are {heaps} heaps with the empty one"
    );
    require!(equals[0] == Some(ZERO), Malformed, "\"equals\" must start with 0, for the empty heap");
    let exist = equals.iter().flatten().all(|&form| (form as usize) < forms.len());
    require!(exist, Malformed, "\"equals\" names a form past the last");
    Ok(())
}

fn check_p_positions(search: &Search) -> Result<(), Error> {
    for (entry, (heaps, forms)) in search.p_positions.iter().enumerate() {
        require!(
            heaps.is_sorted() && forms.is_sorted(),
            Malformed,
            "P-position {entry} is not in non-decreasing order"
        );
        let exist = heaps.iter().all(|&heap| (heap as usize) < search.equals.len())
            && forms.iter().all(|&form| (form as usize) < search.forms.len());
        require!(exist, Malformed, "P-position {entry} names a heap or a form past the last");
        let is_replaced = heaps.iter().all(|&heap| search.equals[heap as usize].is_none());
        require!(is_replaced, Malformed, "P-position {entry} is not in normal form: one of its heaps has a form");
        let is_cancelled = !matches!(forms, [ZERO, ..] | [STAR, STAR, ..]);
        require!(is_cancelled, Malformed, "P-position {entry} is not in normal form: it has form 0, or form 1 twice");
    }
    Ok(())
}
