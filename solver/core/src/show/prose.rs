//! Running text with formulas in it, in no format yet.

use super::drawing::Drawing;
use super::phrases::capitalised;

/// A phrase, or some sentences. A string becomes plain text, whatever it holds; writers escape every span.
#[derive(Clone, Debug, Default)]
pub struct Prose(pub Vec<Span>);

/// A stretch of one sort.
#[derive(Clone, Debug)]
pub enum Span {
    Text(String),
    Strong(String),
    /// A formula as a terminal shows it, such as `ab²c₁ ≥ Φ(n)`. LaTeX sets `Q`, `P` and `N` in script, and `Z` as ℤ.
    Math(String),
    /// A formula whose end is raised, written as in `4^146`.
    Raised(String),
    /// The name of a quotient, such as `S12'`.
    QuotientName(String),
    /// A heap by its name, which a page and print replace by its drawing if it has one.
    Heap {
        name: String,
        drawing: Option<Box<Drawing>>,
    },
    /// Something to type.
    Code(String),
    /// Text that on a page leads elsewhere.
    Link {
        text: String,
        address: String,
    },
    /// A symbol that a page sets off with the colours of a class of its style sheet.
    Badge {
        symbol: String,
        class: &'static str,
    },
    /// A long formula, of which a page shows only the summary until it is clicked.
    Folded {
        summary: String,
        formula: String,
    },
}

impl Span {
    /// The span without its styling.
    pub(super) fn plain(&self) -> &str {
        match self {
            Span::Text(text) | Span::Strong(text) | Span::QuotientName(text) | Span::Code(text) => text,
            Span::Math(formula) | Span::Raised(formula) | Span::Folded { formula, .. } => formula,
            Span::Link { text, .. } | Span::Heap { name: text, .. } => text,
            Span::Badge { symbol, .. } => symbol,
        }
    }
}

impl Prose {
    /// Sentences of our own, with formulas between dollar signs. Users' text is added with [`then`](Self::then).
    pub fn marked(sentences: &str) -> Prose {
        let span = |(place, piece): (usize, &str)| match place % 2 {
            0 => Span::Text(piece.to_owned()),
            _ => Span::Math(piece.to_owned()),
        };
        Prose(sentences.split('$').enumerate().map(span).collect())
    }

    /// One formula.
    pub fn math(formula: impl Into<String>) -> Prose {
        Span::Math(formula.into()).into()
    }

    /// This, and more after it.
    pub fn then(mut self, more: impl Into<Prose>) -> Prose {
        self.0.extend(more.into().0);
        self
    }

    /// The pieces, with some text between each two.
    pub fn joined(pieces: impl IntoIterator<Item = impl Into<Prose>>, separator: &str) -> Prose {
        pieces
            .into_iter()
            .map(Into::into)
            .reduce(|all: Prose, piece| all.then(separator).then(piece))
            .unwrap_or_default()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(|span| span.plain().is_empty())
    }

    /// The prose without its styling.
    pub fn plain(&self) -> String {
        self.0.iter().map(Span::plain).collect()
    }

    /// The same with a capital first letter, unless it opens with a formula.
    pub(super) fn capitalised(&self) -> Prose {
        let mut prose = self.clone();
        if let Some(Span::Text(text)) = prose.0.first_mut() {
            *text = capitalised(text);
        }
        prose
    }
}

impl From<Span> for Prose {
    fn from(span: Span) -> Prose {
        Prose(vec![span])
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Prose {
        Span::Text(text).into()
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Prose {
        text.to_owned().into()
    }
}
