//! What `html/pictures.js` needs to draw a quotient.

use serde_json::{Value, json};

use super::products::PICTURE_SIDE;
use super::{View, products};
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::structure::Analysis;

/// Elements go by their numbers in the quotient.
pub(super) fn data(view: &View, analysis: &Analysis) -> Value {
    let quotient = view.quotient;
    let numbers = |elements: &[Element]| elements.iter().map(|x| x.0).collect::<Vec<_>>();
    json!({
        "rows": view.presentation.generators().map(|g| numbers(&quotient.monoid().row(g))).collect::<Vec<_>>(),
        "words": view.words(&quotient.monoid().elements().collect::<Vec<_>>(), Style::Unicode),
        "pSet": numbers(&view.p_set()),
        "components": products::components(view, analysis).iter().map(|members| numbers(members)).collect::<Vec<_>>(),
        "pictureSide": PICTURE_SIDE,
        "pretending": numbers(quotient.pretending()),
        "period": quotient.period().map(|period| period.length),
    })
}
