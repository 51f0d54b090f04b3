//! A certified quotient, described for people and written out for other programs.

mod abridge;
mod document;
mod figures;
mod gap;
mod heap_table;
mod json;
mod pictures;
mod pretending;
mod products;
mod structure;

use super::Shown;
use crate::algebra::presentation::{Name, Relation, Style};
use crate::algebra::quotient::presentation::Presentation;
use crate::algebra::quotient::structure::{Analysis, Component, OutsideKernel};
use crate::algebra::{Element, Quotient};
use crate::proof::Kind;
use crate::proof::finite::FiniteCertificate;
use crate::show::phrases::counted;
use crate::show::{Block, Document, Medium, Names, Prose, Request};

impl Shown for FiniteCertificate {
    fn document(&self, request: Request) -> Document {
        document::of(&View::of(self, request.medium), request, None)
    }

    fn json(&self, analyze: bool) -> String {
        let view = View::of(self, Medium::Text);
        json::write(&view, view.analysis(analyze).as_ref())
    }

    fn gap(&self, analyze: bool) -> Option<String> {
        let view = View::of(self, Medium::Text);
        Some(gap::write(&view, view.analysis(analyze).as_ref()))
    }
}

/// The document of a quotient for all heaps that do not come in one sequence. `pretending` shows their values, given
/// the word of each element.
pub(super) fn document_with(
    table: &FiniteCertificate,
    request: Request,
    pretending: impl FnOnce(&[String]) -> Vec<Block>,
) -> Document {
    let view = View { has_its_heaps: false, ..View::of(table, request.medium) };
    document::of(&view, request, Some(pretending(&view.heap_words(Style::Unicode))))
}

/// A certificate with its presentation, and the phrases that every format shares.
struct View<'a> {
    certificate: &'a FiniteCertificate,
    quotient: &'a Quotient,
    presentation: Presentation,
    names: Names<'a>,
    /// Whether the quotient's own pretending function is the whole of what is proved about heaps.
    has_its_heaps: bool,
}

impl View<'_> {
    fn of(certificate: &FiniteCertificate, medium: Medium) -> View<'_> {
        let quotient = certificate.quotient();
        View {
            certificate,
            quotient,
            presentation: Presentation::of(quotient),
            names: Names::new(certificate.game(), medium),
            has_its_heaps: true,
        }
    }

    fn analysis(&self, is_wanted: bool) -> Option<Analysis> {
        is_wanted.then(|| Analysis::of(self.quotient, &self.presentation))
    }

    /// How far the certificate goes.
    fn scope(&self) -> String {
        match self.quotient.period() {
            Some(period) => format!("solved for all heaps, with period {} from heap {}", period.length, period.start.0),
            None if !self.has_its_heaps => "solved for all heaps".into(),
            None if self.certificate.is_complete() => "solved for all sums of these heaps".into(),
            None => {
                let (game, last) = (self.certificate.game(), self.certificate.last_heap());
                format!(
                    "partial, for {}{}",
                    if game.size_of(last).is_some() { "" } else { "the " },
                    game.heaps_up_to(last)
                )
            }
        }
    }

    fn tameness(&self) -> &'static str {
        if self.quotient.is_tame() { "tame" } else { "wild" }
    }

    /// The order, the size of the P-set, and tame or wild.
    fn size(&self) -> String {
        let p_elements = counted(self.quotient.p_set().count(), "P-element");
        format!("order {}, {p_elements}, {}", self.quotient.order(), self.tameness())
    }

    fn generators(&self, style: Style) -> Vec<String> {
        self.presentation.names.iter().map(|name| style.name(name)).collect()
    }

    fn relations(&self, relations: &[Relation], style: Style) -> Vec<String> {
        relations.iter().map(|relation| style.relation(relation, &self.presentation.names)).collect()
    }

    fn words(&self, elements: &[Element], style: Style) -> Vec<String> {
        elements.iter().map(|&x| self.presentation.spell(x, style)).collect()
    }

    /// The P-elements among some elements.
    fn p_among(&self, elements: &[Element]) -> Vec<Element> {
        elements.iter().copied().filter(|&x| self.quotient.is_p(x)).collect()
    }

    fn p_set(&self) -> Vec<Element> {
        self.p_among(self.presentation.elements())
    }

    /// For each element, its word if some heap pretends to be it, and otherwise nothing.
    fn heap_words(&self, style: Style) -> Vec<String> {
        let mut words = vec![String::new(); self.quotient.order()];
        for &x in self.quotient.pretending() {
            if words[x.index()].is_empty() {
                words[x.index()] = self.presentation.spell(x, style);
            }
        }
        words
    }

    fn outside_kernel(&self, analysis: &Analysis) -> Prose {
        let covered = if self.certificate.is_complete() { "" } else { " covered" };
        match analysis.outside_kernel {
            _ if !self.has_its_heaps => Prose::default(),
            OutsideKernel::None => format!("Every{covered} heap lies in the kernel.").into(),
            OutsideKernel::Last(heap) => Prose::from(format!("The last{covered} heap outside the kernel is "))
                .then(self.names.heap(heap))
                .then("."),
            OutsideKernel::InfinitelyMany => "Infinitely many heaps lie outside the kernel.".into(),
        }
    }
}

/// A maximal subgroup by its cyclic factors, such as `Z₂³ × Z₃`.
fn group_name(component: &Component) -> String {
    let cyclic = |order: usize| Name { letters: "Z".into(), subscript: Some(order as u32) };
    let power = |equal: &[usize]| Style::Unicode.power(&cyclic(equal[0]), equal.len() as u32);
    let powers: Vec<String> = component.cyclic_factors.chunk_by(usize::eq).map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join(" × ") }
}
