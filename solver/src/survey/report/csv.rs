//! A survey's rows as a table for programs and spreadsheets.

use std::io::Write;

use misere_core::show::csv::Writer;

use super::merge::Merged;
use crate::survey::storage::row::Row;
use crate::{Error, Setup};

pub(super) fn write(merged: &Merged, output: impl Write) -> Result<(), Error> {
    let failure = |source| Error::at("-")(source);
    let mut writer = Writer::new(output);
    let columns = |row: &Row| {
        let contains = merged.is_census.then(|| ("contains", optional(&row.contains)));
        let title = (!merged.family.files().is_empty()).then(|| ("title", optional(&row.title)));
        let periods = Vec::from_iter(row.element_periods.iter().flatten().map(u64::to_string)).join(" ");
        // A new column goes last, so that none moves.
        fields(row).into_iter().chain(contains).chain([("element_periods", periods)]).chain(title)
    };
    writer.row(columns(&Row::default()).map(|(heading, _)| heading)).map_err(failure)?;
    merged.each_row(|row, _, _| writer.row(columns(&row).map(|(_, field)| field)).map_err(failure))?;
    writer.finish().map_err(failure)
}

/// The heading of each of the first columns, and the row's entry in it.
fn fields(row: &Row) -> [(&'static str, String); 20] {
    [
        ("index", row.index.to_string()),
        ("game", row.game.clone()),
        ("status", row.status.word().to_owned()),
        ("heap", optional(&row.heap.map(|heap| row.heap_word(heap)))),
        ("order", optional(&row.order)),
        ("p_count", optional(&row.p_count)),
        ("period", optional(&row.period)),
        ("period_start", optional(&row.period_start)),
        ("tame", optional(&row.tame)),
        ("name", optional(&row.name)),
        ("class", optional(&row.class)),
        ("normal_period", optional(&row.normal_period)),
        ("normal_period_start", optional(&row.normal_period_start)),
        ("standard_form", optional(&row.standard_form)),
        ("stop", optional(&row.stop)),
        ("sha256", optional(&row.sha256)),
        ("error", optional(&row.error)),
        ("game_text", if row.title.is_some() { row.game.clone() } else { as_text(&row.game) }),
        ("standard_form_text", row.standard_form.as_deref().map(as_text).unwrap_or_default()),
        ("infinite_at", optional(&row.infinite_at.map(|heap| row.heap_word(heap)))),
    ]
}

/// A game in a spelling that a spreadsheet keeps, where it would take `0.10` or `4.1E2` for a number.
fn as_text(game: &str) -> String {
    let is_code = game.contains('.') && !Setup::is_meant(game);
    if is_code { format!("TakeAndBreak({game})") } else { game.to_owned() }
}

fn optional(value: &Option<impl ToString>) -> String {
    value.as_ref().map(ToString::to_string).unwrap_or_default()
}
