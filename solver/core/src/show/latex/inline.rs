//! Prose in LaTeX.

use super::drawing::drawing;
use crate::show::escape::{latex, latex_breakable, latex_formula, latex_name};
use crate::show::prose::{Prose, Span};

/// So many of the widest letters fit the narrowest column.
const NAME_LETTERS: usize = 12;

pub(super) fn prose(prose: &Prose) -> String {
    prose.0.iter().filter(|span| !span.plain().is_empty()).map(span).collect()
}

fn span(span: &Span) -> String {
    match span {
        Span::Text(text) | Span::Link { text, .. } | Span::Badge { symbol: text, .. } => latex(text),
        Span::Heap { name, drawing: drawn } => {
            drawn.as_deref().map_or_else(|| latex_breakable(name, NAME_LETTERS), drawing)
        }
        Span::Strong(text) => format!("\\textbf{{{}}}", latex(text)),
        Span::Code(text) => format!("\\texttt{{{}}}", latex(text)),
        Span::Math(formula) | Span::Folded { formula, .. } => {
            format!("${}$", latex_formula(formula).replace(", ", ",\\allowbreak\\ "))
        }
        Span::Raised(formula) => {
            let (base, above) = formula.split_once('^').unwrap_or((formula, ""));
            format!("${}^{{{}}}$", latex_formula(base), latex_formula(above))
        }
        Span::QuotientName(name) => format!("${}$", latex_name(name)),
    }
}
