//! Prose in lines as wide as the terminal, or of the standard width.

use crate::show::prose::{Prose, Span};
use crate::show::wrap::{STANDARD_WIDTH, width_of};
use crate::show::{escape, wrap};

/// A narrower terminal is left to break lines itself.
const NARROWEST: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Lines {
    terminal: Option<usize>,
}

impl Lines {
    pub(super) fn new(terminal: Option<usize>) -> Lines {
        Lines { terminal: terminal.map(|columns| columns.max(NARROWEST)) }
    }

    pub(super) fn width(self) -> usize {
        self.terminal.unwrap_or(STANDARD_WIDTH)
    }

    /// Wrapped prose, its later lines indented as far as `head` reaches.
    pub(super) fn paragraph(self, head: &str, prose: &Prose) -> String {
        wrap::words(head, &words(prose), width_of(head), self.width())
    }

    /// One line, unless it is too long for the terminal.
    pub(super) fn line(self, prose: &Prose) -> String {
        self.line_after("", prose)
    }

    /// The same, after `head`.
    pub(super) fn line_after(self, head: &str, prose: &Prose) -> String {
        let whole = head.to_owned() + &plain(prose);
        if self.terminal.is_some_and(|columns| width_of(&whole) > columns) {
            return self.paragraph(head, prose);
        }
        whole + "\n"
    }
}

/// The prose as a terminal may be given it.
pub(super) fn plain(prose: &Prose) -> String {
    escape::terminal(&prose.plain())
}

/// The pieces between which a line may break. A formula breaks only after a comma, and a name not at all.
fn words(prose: &Prose) -> Vec<String> {
    let with_breaks = |span: &Span| {
        let text = escape::terminal(span.plain());
        match span {
            Span::Math(_) => text.replace(", ", ",\n"),
            Span::Heap { .. } => text,
            _ => text.replace(' ', "\n"),
        }
    };
    prose.0.iter().map(with_breaks).collect::<String>().lines().map(String::from).collect()
}
