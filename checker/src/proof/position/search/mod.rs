//! The evidence `search`: small heaps equal simple games, and a list of P-positions settles the rest.
//! Lemmas are those of `docs/formats/search.md`.

pub(crate) mod evidence;
mod forms;
mod normal;
mod p_positions;
mod shape;
mod table;

pub(crate) use evidence::Search;

use crate::error::Error;
use crate::limits::Budget;
use crate::proof::game::Listed;
use forms::Forms;
use normal::NormalGame;
use p_positions::PPositions;
use table::Table;

/// Checks the three tables in turn, and then looks the position up (the Theorem).
pub(super) fn is_p(search: Search, position: &[(u64, u64)], game: &Listed, budget: &Budget) -> Result<bool, Error> {
    shape::check(&search, game)?;
    let Search { forms, sums, equals, p_positions } = search;
    let forms = Forms::new(forms, &sums)?;
    let normal = NormalGame::new(game, &forms, &equals)?;
    let p_positions = PPositions { game: &normal, table: Table::new(p_positions, &normal)? };

    forms.check_sums(&sums, budget)?;
    forms.check_equals(&equals, game, budget)?;
    p_positions.check(budget)?;
    p_positions.is_p(&normal.position(position, budget)?)
}
