//! A rule, described for people and written out for other programs.

mod gap;
mod json;
mod smt;
mod theorem;

use super::Shown;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::presentation::{Presentation, THOROUGH};
use crate::proof::algebraic::AlgebraicCertificate;
use crate::proof::algebraic::rule::AlgebraicRule;
use crate::show::{Document, Request};

impl Shown for AlgebraicCertificate {
    fn document(&self, request: Request) -> Document {
        theorem::document(&View::of(self), request)
    }

    fn json(&self, _analyze: bool) -> String {
        json::write(&View::of(self))
    }

    fn gap(&self, _analyze: bool) -> Option<String> {
        Some(gap::write(&View::of(self)))
    }

    fn smt(&self) -> Option<String> {
        Some(self.to_smt())
    }
}

/// A rule with a presentation of its monoid.
struct View<'a> {
    certificate: &'a AlgebraicCertificate,
    rule: &'a AlgebraicRule,
    presentation: Presentation,
}

impl View<'_> {
    fn of(certificate: &AlgebraicCertificate) -> View<'_> {
        let rule = &certificate.rule;
        View { certificate, rule, presentation: Presentation::of(&rule.bipartite_monoid()) }
    }

    fn generators(&self, style: Style) -> Vec<String> {
        self.presentation.names.iter().map(|name| style.name(name)).collect()
    }

    fn relations(&self, style: Style) -> Vec<String> {
        let relations = self.presentation.relations(THOROUGH).defining().to_vec();
        relations.iter().map(|relation| style.relation(relation, &self.presentation.names)).collect()
    }

    /// The words that are P in one of the rule's rows.
    fn p_set(&self, row: usize, style: Style) -> Vec<String> {
        let members = self.presentation.elements().iter().filter(|x| self.rule.p_sets[row][x.index()]);
        members.map(|&x| self.presentation.spell(x, style)).collect()
    }

    /// The words of the listed heaps, from heap 0.
    fn values(&self, style: Style) -> Vec<String> {
        self.rule.values.iter().map(|&x| self.presentation.spell(x, style)).collect()
    }
}
