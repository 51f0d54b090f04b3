//! Prose in HTML.

use maud::{Markup, Render, html};

use super::drawing::drawing;
use crate::show::prose::{Prose, Span};

impl Render for Prose {
    fn render(&self) -> Markup {
        html! { @for span in &self.0 { (span) } }
    }
}

impl Render for Span {
    fn render(&self) -> Markup {
        match self {
            Span::Text(text) | Span::QuotientName(text) => html! { (text) },
            Span::Heap { name, drawing: Some(drawn) } => drawing(name, drawn),
            Span::Heap { name, drawing: None } => html! { (name) },
            Span::Strong(text) => html! { strong { (text) } },
            Span::Code(text) => html! { code { (text) } },
            Span::Math(formula) => html! { span.math { (formula) } },
            Span::Raised(formula) => {
                let (base, above) = formula.split_once('^').unwrap_or((formula, ""));
                html! { (base) sup { (above) } }
            }
            Span::Link { text, address } => html! { a href=(address) download[address.contains(".json")] { (text) } },
            Span::Badge { symbol, class } => html! { span class={ "mark " (class) } { (symbol) } },
            Span::Folded { summary, formula } => html! { details { summary { (summary) } (formula) } },
        }
    }
}
