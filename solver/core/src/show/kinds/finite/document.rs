//! A quotient as a document, whole or abridged to what fits a few screens.

use super::abridge::Abridger;
use super::{View, figures, pictures, pretending, structure};
use crate::algebra::Growth;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::presentation::{Relations, THOROUGH};
use crate::control::Budget;
use crate::proof::Kind;
use crate::search::strategy::Exceptions;
use crate::show::document::Formula;
use crate::show::document::Player;
use crate::show::kinds::strategy;
use crate::show::phrases::counted;
use crate::show::{Block, Document, Medium, Prose, Request, Span};

// What an abridged text shows at most.
const MAX_RULES: usize = 100;
const MAX_FURTHER_RULES: usize = 40;
const MAX_GENERATORS: usize = 12;

/// The steps that an abridged or hurried document spends on dropping redundant relations: some milliseconds.
const HURRIED: u64 = 12_000_000;

/// The work for the exceptions to normal play: a few tenths of a second.
const STRATEGY_STEPS: u64 = 10_000_000;

/// What a reader is told when the relations could not be made irredundant.
const NOT_IRREDUNDANT: &str =
    "These are all the rewriting rules: there are too many to drop those that follow from others.";

/// What a reader is told before the rewriting rules.
const RULES: &str = "These relations imply the rules that rewrite any word to the form used here:";

/// `pretending` takes the place of the quotient's own pretending function.
pub(super) fn of(view: &View, request: Request, pretending: Option<Vec<Block>>) -> Document {
    let abridger = Abridger::new(request.abridged);
    let analysis = view.analysis(request.analyze);
    let is_page = request.medium == Medium::Page;

    let mut blocks = presentation(view, request, &abridger);
    blocks.push(Block::PageHeading("Pretending function"));
    blocks.extend(pretending.unwrap_or_else(|| pretending::section(view, request, &abridger)));
    if !request.abridged && view.has_its_heaps {
        blocks.extend(growth(view, request.medium));
        blocks.extend(how_to_win(view, request));
    }
    if let Some(analysis) = &analysis {
        blocks.extend(structure::sections(view, analysis, request.medium, &abridger));
    }
    Document {
        title: format!("Misère quotient of {}", request.medium.subject(view.certificate.game())),
        statement: statement(view),
        scope: Some(view.scope()),
        meaning: meaning(view),
        blocks,
        is_abridged: abridger.has_cut(),
        player: view.quotient.period().map(|_| Player { example: "5 8 1000000".into() }),
        pictures: analysis.filter(|_| is_page).map(|analysis| pictures::data(view, &analysis)),
        shades: if is_page { pretending::shades(view) } else { Vec::new() },
        ..Document::default()
    }
}

/// Normal play and its exceptions, if they are found soon.
fn how_to_win(view: &View, request: Request) -> Vec<Block> {
    let (game, steps) = (view.certificate.game(), if request.hurried { STRATEGY_STEPS / 20 } else { STRATEGY_STEPS });
    let Ok(exceptions) = Exceptions::of(game, view.quotient, &mut Budget::unwatched().share(steps)) else {
        return Vec::new();
    };
    let scope = (exceptions.period.is_none() && view.quotient.period().is_some())
        .then(|| format!(" with the {}", view.names.up_to(exceptions.last)));
    let note = Block::Note("This section is worked out from the quotient, and the checker has not seen it.".into());
    let heading = Block::Heading(format!("How to win{}", scope.unwrap_or_default()));
    [heading].into_iter().chain(strategy::blocks(game, &exceptions, request)).chain([note]).collect()
}

fn statement(view: &View) -> Prose {
    let size = Prose::from(view.size());
    match view.quotient.name() {
        Some(name) => size.then(" (").then(Span::QuotientName(name)).then(")"),
        None => size,
    }
}

fn meaning(view: &View) -> Prose {
    let positions = if view.quotient.period().is_some() || !view.has_its_heaps {
        "every position".into()
    } else if view.certificate.is_complete() {
        "every sum of these heaps".into()
    } else if let Some(size) = view.certificate.game().size_of(view.certificate.last_heap()) {
        let among = if view.names.are_own() { " of these heaps" } else { "" };
        format!("every position{among} with no heap above {size}")
    } else {
        format!("every sum of the {}", view.names.up_to(view.certificate.last_heap()))
    };
    Prose::marked(&format!(
        "Who wins {positions}. Each heap $n$ pretends to be an element $Φ(n)$ of the quotient $Q$, a monoid of {}. \
         Multiply the elements of a position’s heaps: the player to move loses exactly when the product is in the set \
         $P$. No smaller monoid does this.",
        counted(view.quotient.order(), "element")
    ))
}

fn presentation(view: &View, request: Request, abridger: &Abridger) -> Vec<Block> {
    let steps = if request.hurried { HURRIED } else { THOROUGH };
    let relations = if request.abridged { few_relations(view) } else { Some(view.presentation.relations(steps)) };
    let defining = match &relations {
        Some(relations) => view.relations(relations.defining(), Style::Unicode),
        None => abridger.omission(),
    };
    let monoid = Formula::Presentation { name: "Q", generators: view.generators(Style::Unicode), relations: defining };
    let p_set = Formula::Set(abridger.set(view, Prose::math("P = "), &view.p_set()));
    let mut blocks = vec![Block::PageHeading("Presentation"), Block::Formulas(vec![monoid, p_set])];
    if let Some(relations) = &relations {
        blocks.extend(remark(view, relations, request.medium));
        blocks.extend(rewriting_rules(view, relations, request));
    }
    blocks.extend(generator_heaps(view, abridger));
    blocks
}

/// The first heap of each generator, for a game whose heaps have names.
fn generator_heaps(view: &View, abridger: &Abridger) -> Option<Block> {
    let heaps = Some(&view.presentation.heaps).filter(|heaps| view.names.are_own() && !heaps.is_empty())?;
    let shown = abridger.shown(heaps.len(), MAX_GENERATORS);
    let equation =
        |(name, &heap)| Prose::math(format!("{name} = Φ(")).then(view.names.heap(heap)).then(Prose::math(")"));
    let equations = view.generators(Style::Unicode).into_iter().zip(&heaps[..shown]).map(equation);
    let end = if shown < heaps.len() { ", …" } else { "." };
    Some(Block::Paragraph(Prose::from("Generators: ").then(Prose::joined(equations, ", ")).then(end)))
}

/// The relations, unless there are too many for an abridged text.
fn few_relations(view: &View) -> Option<Relations> {
    if view.presentation.rules().nth(MAX_RULES).is_some() {
        return None;
    }
    Some(view.presentation.relations(HURRIED)).filter(|relations| relations.irredundant.is_some())
}

fn remark(view: &View, relations: &Relations, medium: Medium) -> Option<Block> {
    let Some(irredundant) = &relations.irredundant else { return Some(Block::Note(NOT_IRREDUNDANT.into())) };
    let generators = counted(view.presentation.names.len(), "generator");
    let remark = format!("{generators} and {}, none redundant.", counted(irredundant.len(), "relation"));
    (medium == Medium::Page).then(|| Block::Note(remark.into()))
}

fn rewriting_rules(view: &View, relations: &Relations, request: Request) -> Option<Block> {
    let rules = relations.further_rules().filter(|rules| !request.abridged || rules.len() <= MAX_FURTHER_RULES)?;
    let introduction = match request.medium {
        Medium::Page => format!("The {} rules that rewrite any word to the form used here", rules.len()),
        Medium::Text | Medium::Print => RULES.into(),
    };
    Some(Block::Supplement { introduction, formulas: view.relations(rules, Style::Unicode) })
}

fn growth(view: &View, medium: Medium) -> Vec<Block> {
    let growth = view.quotient.growth();
    let steps: Vec<String> =
        growth.iter().map(|step| format!("{} at heap {}", step.order, view.names.word(step.heap))).collect();
    let heading = Block::PageHeading("Growth of the order");
    match medium {
        Medium::Page if steps.is_empty() => vec![heading, Block::Paragraph("The order is 1 at every heap.".into())],
        Medium::Page => {
            let unbroken = |step: &Growth| {
                Prose::from(format!("{}\u{a0}at\u{a0}heap\u{a0}", step.order)).then(view.names.heap(step.heap))
            };
            let note =
                Block::Note(Prose::from("Order ").then(Prose::joined(growth.iter().map(unbroken), ", ")).then("."));
            vec![heading, Block::on_page(figures::growth(view, &growth)), note]
        }
        Medium::Text if !steps.is_empty() => {
            vec![Block::Formulas(vec![Formula::Series { label: "Order: ".into(), items: steps }])]
        }
        Medium::Text | Medium::Print => Vec::new(),
    }
}
