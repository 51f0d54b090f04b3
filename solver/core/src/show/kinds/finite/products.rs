//! The multiplication table on a quotient's page: in words if it is small, and as a picture of its blocks if not.

use maud::{Markup, html};

use super::View;
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::structure::Analysis;
use crate::show::html::tint;

/// The most rows and columns that the picture has.
pub(super) const PICTURE_SIDE: usize = 1024;

/// The greatest order whose table is shown in words at once.
const SMALL: usize = 24;

/// The greatest order whose table is there in words at all.
const MOST_IN_WORDS: usize = 48;

/// A band of the picture has room for its name if it holds one element in this many.
const NAMED_SHARE: usize = 16;

pub(super) fn figure(view: &View, analysis: &Analysis) -> Markup {
    let order = view.quotient.order();
    let components = components(view, analysis);
    html! {
        p.note {
            "Elements are grouped by the idempotent that is a power of them, from the units to the kernel. "
            "A cell has the colour of its product’s idempotent, as in the next section, or "
            span.swatch.p {} "if the product is in P."
            @if order > PICTURE_SIDE { " Evenly spaced rows and columns are drawn." }
        }
        @if order <= SMALL {
            (in_words(view, &components))
        } @else {
            (picture(view, analysis))
            @if order <= MOST_IN_WORDS { details { summary { "The table in words" } (in_words(view, &components)) } }
        }
    }
}

/// The members of each archimedean component, each after its divisors. The table's rows are in this order.
pub(super) fn components(view: &View, analysis: &Analysis) -> Vec<Vec<Element>> {
    let places = component_places(view, analysis.components.iter().map(|component| &component.members));
    let mut components = vec![Vec::new(); analysis.components.len()];
    for &x in analysis.classes.iter().flatten() {
        components[places[x.index()]].push(x);
    }
    components
}

/// For each element, the place of its component.
fn component_places<'a>(view: &View, components: impl Iterator<Item = &'a Vec<Element>>) -> Vec<usize> {
    let mut places = vec![0; view.quotient.order()];
    for (place, members) in components.enumerate() {
        members.iter().for_each(|x| places[x.index()] = place);
    }
    places
}

fn in_words(view: &View, components: &[Vec<Element>]) -> Markup {
    let elements = components.concat();
    let places = component_places(view, components.iter());
    let word = |x: Element| view.presentation.spell(x, Style::Unicode);
    let cell = |z: Element| {
        html! { @if view.quotient.is_p(z) { td.p { (word(z)) } } @else {
            td.tinted style=(tint(places[z.index()])) { (word(z)) }
        } }
    };
    html! {
        div.pan tabindex="0" { table #products .grid.math {
            thead { tr { th { "·" } @for &y in &elements { th { (word(y)) } } } }
            @for &x in &elements {
                tr { th { (word(x)) } @for &y in &elements { (cell(view.quotient.monoid().product(x, y))) } } "\n"
            }
        } }
    }
}

/// The canvas on which `pictures.js` draws, with a band beside the rows of each component.
fn picture(view: &View, analysis: &Analysis) -> Markup {
    html! {
        div.blocks {
            ol.bands.math {
                @for (place, component) in analysis.components.iter().enumerate() {
                    @let size = component.members.len();
                    @let name = view.presentation.spell(component.idempotent, Style::Unicode);
                    li.tinted style={ (tint(place)) ";flex:" (size) } title=(name) {
                        @if size * NAMED_SHARE >= view.quotient.order() { (name) }
                    }
                }
            }
            canvas #table role="img" aria-label="The multiplication table" {}
        }
        p #product .math { "Point at a cell, or tap it, to read it." }
    }
}
