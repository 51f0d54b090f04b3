//! A rule as JSON: the keys of its certificate, with a presentation for the table and words for the elements.

use serde_json::json;

use super::View;
use crate::algebra::presentation::Style;
use crate::proof::summary;

pub(super) fn write(view: &View) -> String {
    let (rule, mut object) = (view.rule, summary(view.certificate));
    object["rule"] = json!({
        "generators": view.generators(Style::Ascii),
        "relations": view.relations(Style::Ascii),
        "values": view.values(Style::Ascii),
        "weights": rule.weights(),
        "reaches": rule.reaches(),
        "period": rule.period,
        "p_sets": (0..rule.p_sets.len()).map(|row| view.p_set(row, Style::Ascii)).collect::<Vec<_>>(),
    });
    format!("{object}\n")
}
