//! Output formats. A certificate or a report describes itself as a [`Document`], and one writer for
//! each format sets that out. Only `kinds` knows the kinds of certificate.

pub mod csv;
pub mod document;
pub(crate) mod drawing;
pub(crate) mod escape;
pub(crate) mod grid;
pub mod html;
pub(crate) mod kinds;
pub mod latex;
mod letters;
pub(crate) mod names;
pub(crate) mod phrases;
pub mod prose;
pub mod table;
#[cfg(test)]
mod tests;
pub mod text;
pub(crate) mod wrap;

pub use document::{Block, Document, Medium, Request};
pub(crate) use names::Names;
pub use prose::{Prose, Span};
pub use table::{Column, Content, Table};

use crate::error::Error;

/// A form in which a result can be written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text that fits a few screens: whatever is longer is cut, and says so.
    Summary,
    /// Text, with nothing left out.
    Text,
    /// A LaTeX document.
    Latex,
    /// LaTeX to `\input`, with the theorem first and whatever is bulky left to the certificate.
    Fragment,
    /// A row for each position of a table.
    Csv,
    /// One line of JSON. That of a finite quotient is also a claim that [`audit`](crate::import::claims::audit) reads.
    Json,
    /// Input for GAP that builds the monoid.
    Gap,
    /// One HTML page that needs no other file. It always includes the analysis.
    Html,
    /// An SMT-LIB script that asks for a counterexample to a rule, for a second opinion.
    Smt,
}

impl Format {
    /// Writes out a document that is no certificate's, if this is a format for people.
    pub(crate) fn write(
        self,
        options: &RenderOptions,
        document: impl FnOnce(Medium) -> Document,
    ) -> Result<String, Error> {
        match self {
            Format::Summary | Format::Text => Ok(text::write(&document(Medium::Text), options.width)),
            Format::Latex => Ok(latex::write(&document(Medium::Print))),
            Format::Fragment => Ok(latex::fragment(&document(Medium::Print))),
            Format::Html => Ok(html::write(&document(Medium::Page), None)),
            Format::Csv | Format::Json | Format::Gap | Format::Smt => {
                Err(Error::Input(format!("this result cannot be written as {self:?}")))
            }
        }
    }
}

/// What to add to a rendering, and where it will be read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RenderOptions {
    /// Add a quotient's idempotents, maximal subgroups, archimedean components, divisibility classes and kernel.
    pub analyze: bool,
    /// The columns of the terminal that text is for. Without one, text is wrapped at 100 columns, and its title, its
    /// verdict and the rows of its tables each stay on one line.
    pub width: Option<usize>,
    /// The reader has the certificate as a file, so a [`Format::Summary`] does not advise saving it.
    pub is_saved: bool,
    /// For the certificate of a position: that position [as it was asked](crate::run::answer::Answer::as_asked).
    pub asked: Option<Asked>,
}

/// A ruleset's position and its winning moves as they lie, where a certificate may have others that play alike.
#[derive(Clone, Debug)]
pub struct Asked(pub(crate) kinds::position::named::Named);
