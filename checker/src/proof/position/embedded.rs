//! A certificate inside the position's own, from which its outcome is read.

use crate::error::{Condition, Error, require};
use crate::limits::Limits;
use crate::proof::game::Rules;
use crate::proof::{algebraic, finite, infinite};
use crate::reading;
use crate::wording::said_of_the_embedded;

/// Checks the certificate as it would be checked alone, and then asks it about the position.
pub(super) fn is_p(text: &[u8], position: &[(u64, u64)], rules: &Rules, limits: &Limits) -> Result<bool, Error> {
    let (format, _) = reading::header(text)?;
    let check = match format.as_str() {
        finite::FORMAT => finite::check,
        algebraic::FORMAT => algebraic::check,
        infinite::FORMAT => infinite::check,
        other => return Err(Error::Malformed(format!("a certificate of the format {other:?} cannot be embedded"))),
    };
    let theorem = check(text, limits).map_err(|error| said_of_the_embedded(error, rules.names()))?.theorem;
    let game = theorem.game();
    require!(game.rules()?.is_same(rules), Scope, "the embedded certificate is of another game, {game}");
    theorem
        .is_p(position)
        .ok_or_else(|| Condition::Scope.fails("the embedded certificate does not cover the position".into()))
}
