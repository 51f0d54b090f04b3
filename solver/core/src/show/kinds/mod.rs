//! What each kind of certificate says, and the way from any of them to the writer of each format.

mod algebraic;
mod finite;
mod infinite;
pub(crate) mod position;
pub(crate) mod rules;
pub(crate) mod strategy;

use super::document::{Block, Document, Download, Medium, Player, Request, Seal};
use super::{Asked, Format, RenderOptions, html, latex, text};
use crate::error::Error;
use crate::game::ruleset::Setup;
use crate::game::{Game, abridged};
use crate::proof::{Certificate, Proof};

/// A kind of certificate, as it is written out.
trait Shown {
    /// What it says, for text, LaTeX and HTML alike.
    fn document(&self, request: Request) -> Document;

    /// What it says, as one line of JSON.
    fn json(&self, analyze: bool) -> String;

    /// Input for GAP, if the kind has that format.
    fn gap(&self, _analyze: bool) -> Option<String> {
        None
    }

    /// Its conditions in SMT-LIB, if the kind has that format.
    fn smt(&self) -> Option<String> {
        None
    }
}

impl Proof {
    /// Writes out what it proves.
    ///
    /// # Errors
    /// [`Error::Input`] if this kind of certificate lacks the format. Each has all but [`Format::Csv`], [`Format::Gap`]
    /// and [`Format::Smt`].
    pub fn render(&self, format: Format, options: &RenderOptions) -> Result<String, Error> {
        let analyze = options.analyze;
        let document = |medium| {
            let abridged = matches!(format, Format::Summary | Format::Fragment);
            self.sealed(Request { medium, abridged, analyze, hurried: false }, options)
        };
        let no_gap = || Error::Input(format!("{} cannot be shown as input for GAP", self.description()));
        let no_smt = || Error::Input("only an algebraic certificate can be shown as SMT-LIB".into());
        match format {
            Format::Summary | Format::Text => {
                Ok(text::write(&Document { is_saved: options.is_saved, ..document(Medium::Text) }, options.width))
            }
            Format::Latex => Ok(latex::write(&document(Medium::Print))),
            Format::Fragment => Ok(latex::fragment(&document(Medium::Print))),
            Format::Csv => Err(Error::Input("only a table of outcomes or a report can be written as CSV".into())),
            Format::Html => Ok(self.page(Download::enclosed(self.as_bytes()), None, options)),
            Format::Json => Ok(self.shown().json(analyze)),
            Format::Gap => self.shown().gap(analyze).ok_or_else(no_gap),
            Format::Smt => self.shown().smt().ok_or_else(no_smt),
        }
    }

    /// Its page in an atlas whose front page has this address, and which keeps its file beside it under this name.
    #[doc(hidden)]
    pub fn atlas_page(&self, atlas: &str, file_name: &str) -> String {
        self.page(
            Download { name: file_name.into(), address: Some(file_name.into()) },
            Some(atlas),
            &RenderOptions::default(),
        )
    }

    fn shown(&self) -> &dyn Shown {
        match self.certificate() {
            Certificate::Finite(certificate) => certificate,
            Certificate::Algebraic(certificate) => certificate,
            Certificate::Infinite(certificate) => certificate,
            Certificate::Position(certificate) => certificate,
            Certificate::Rules(certificate) => certificate,
        }
    }

    fn page(&self, download: Download, atlas: Option<&str>, options: &RenderOptions) -> String {
        let request = Request { medium: Medium::Page, abridged: false, analyze: true, hurried: atlas.is_some() };
        let (game, mut document) = (self.game(), self.sealed(request, options));
        let is_playable = game.is_whole() || game.setup().is_some() || game.rules_text().is_some();
        document.player = is_playable.then(|| document.player.take().unwrap_or_else(|| Player::of(game)));
        html::write(&Document { game: Some(game.clone()), download: Some(download), ..document }, atlas)
    }

    /// Its document, closed by the checker's own words.
    fn sealed(&self, request: Request, options: &RenderOptions) -> Document {
        let seal = Seal { verdict: self.verdict().to_owned(), sha256: self.sha256().to_owned() };
        let mut document = match (self.certificate(), &options.asked) {
            (Certificate::Position(certificate), Some(Asked(named))) => certificate.document_of(Some(named), request),
            _ => self.shown().document(request),
        };
        document.blocks.extend(comparison(self.game(), request).map(|remark| Block::Paragraph(remark.into())));
        Document { seal: Some(seal), ..document }
    }
}

/// Whether the moves that a certificate lists were compared with built-in rules, which its title may only seem to say.
///
/// A summary says so only where they were not, and the title names such rules.
fn comparison(game: &Game, request: Request) -> Option<String> {
    game.last_heap()?;
    if let Some(rules) = game.rules_text() {
        return (!request.abridged).then(|| format!("The moves listed were compared with these rules: {rules}"));
    }
    let (title, setup) = (game.own_title()?, game.setup());
    match setup.as_ref().and_then(Setup::in_full) {
        Some(rules) if rules == title => {
            (!request.abridged).then(|| format!("The moves listed were compared with the built-in rules of {rules}."))
        }
        Some(rules) => (!request.abridged || title.parse::<Setup>().is_ok()).then(|| {
            format!("The moves listed were compared with the built-in rules of {}. The title is only a label.", abridged(rules))
        }),
        None => (!request.abridged || Setup::is_meant(title) || title.parse::<Game>().is_ok()).then(|| {
            "The game is the certificate’s own list of moves. Its title is only a label, and was not compared with any rules.".into()
        }),
    }
}
