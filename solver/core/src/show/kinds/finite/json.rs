//! A quotient as JSON, under the keys of a claim and some more.

use serde::Serialize;
use serde_json::{Value, json};

use super::View;
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::presentation::THOROUGH;
use crate::algebra::quotient::structure::{Analysis, Component, OutsideKernel};
use crate::proof::{Kind, summary};

#[derive(Serialize)]
struct Table<'a> {
    #[serde(flatten)]
    summary: Value,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    aliases: &'a [Vec<String>],
    tame: bool,
    quotient_name: Option<String>,
    generators: Vec<String>,
    generator_heaps: Value,
    relations: Vec<String>,
    irredundant: bool,
    rewriting_rules: Vec<String>,
    p_set: Vec<String>,
    pretending: Vec<&'a str>,
    elements: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    analysis: Option<Value>,
}

pub(super) fn write(view: &View, analysis: Option<&Analysis>) -> String {
    let View { certificate, quotient, presentation, .. } = view;
    let game = certificate.game();
    let relations = presentation.relations(THOROUGH);
    let heap_words = view.heap_words(Style::Ascii);
    let mut summary = summary(*certificate);
    if game.listed_options().is_some() {
        summary["game"] = game.rules_json();
    }
    let table = Table {
        summary,
        aliases: game.aliases(),
        tame: quotient.is_tame(),
        quotient_name: quotient.name(),
        generators: view.generators(Style::Ascii),
        generator_heaps: game.heaps_json(&presentation.heaps),
        relations: view.relations(relations.defining(), Style::Ascii),
        irredundant: relations.irredundant.is_some(),
        rewriting_rules: view.relations(&relations.rules, Style::Ascii),
        p_set: view.words(&view.p_set(), Style::Ascii),
        pretending: quotient.pretending()[1..].iter().map(|x| heap_words[x.index()].as_str()).collect(),
        elements: view.words(&quotient.monoid().elements().collect::<Vec<_>>(), Style::Ascii),
        analysis: analysis.map(|analysis| structure(view, analysis)),
    };
    serde_json::to_string(&table).expect("every key is a string") + "\n"
}

fn structure(view: &View, analysis: &Analysis) -> Value {
    let words = |elements: &[Element]| view.words(elements, Style::Ascii);
    let idempotent = |component: &Component| {
        json!({
            "element": view.presentation.spell(component.idempotent, Style::Ascii),
            "lower_covers": words(&component.lower_covers),
            "subgroup": words(&component.group),
            "cyclic_factors": component.cyclic_factors,
            "p_elements": words(&view.p_among(&component.group)),
            "archimedean_component": words(&component.members),
        })
    };
    let last_outside = match analysis.outside_kernel {
        OutsideKernel::Last(heap) => Some(view.certificate.game().heap_json(heap)),
        _ => None,
    };
    json!({
        "idempotents": analysis.components.iter().map(idempotent).collect::<Vec<_>>(),
        "divisibility_classes": analysis.classes.iter().map(|class| words(class)).collect::<Vec<_>>(),
        "kernel": words(&analysis.lowest().group),
        "last_heap_outside_kernel": last_outside,
        "infinitely_many_outside_kernel": analysis.outside_kernel == OutsideKernel::InfinitelyMany,
    })
}
