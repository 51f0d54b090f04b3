//! What `page.js` needs to play from a quotient, and `pictures.js` to draw it.

use serde_json::{Value, json};

use super::products::PICTURE_SIDE;
use super::{View, products};
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::structure::Analysis;
use crate::game::Heap;
use crate::show::document::Player;

pub(super) fn of(view: &View, analysis: &Analysis) -> Player {
    let last = view.quotient.last_listed();
    let example = if view.quotient.period().is_some() {
        "5 8 1000000".into()
    } else {
        view.names.typed(&[Heap(last.0 / 2), last])
    };
    Player {
        compares: true,
        example,
        data: data(view, analysis),
        script: concat!(include_str!("page.js"), include_str!("compare.js"), include_str!("pictures.js")),
    }
}

/// Elements go by their numbers in the quotient.
fn data(view: &View, analysis: &Analysis) -> Value {
    let quotient = view.quotient;
    let numbers = |elements: &[Element]| elements.iter().map(|x| x.0).collect::<Vec<_>>();
    json!({
        "rows": view.presentation.generators().map(|g| numbers(&quotient.monoid().row(g))).collect::<Vec<_>>(),
        "words": view.words(&quotient.monoid().elements().collect::<Vec<_>>(), Style::Unicode),
        "pSet": numbers(&view.p_set()),
        "components": products::components(view, analysis).iter().map(|members| numbers(members)).collect::<Vec<_>>(),
        "pictureSide": PICTURE_SIDE,
        "pretending": numbers(quotient.pretending()),
        "scope": view.names.up_to(quotient.last_listed()),
        "period": quotient.period().map(|period| period.length),
    })
}
