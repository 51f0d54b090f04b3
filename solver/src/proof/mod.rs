//! One type for a checked certificate of any kind.

mod containment;
mod faces;
mod kinds;

use std::path::Path;
use std::sync::Arc;

use crate::error::Error;
use crate::files;
use crate::finite::Certificate;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::kind::{self, CheckedFile, Kind, Scope};
use crate::quotient::Quotient;
use crate::render::document::Download;
use crate::render::{Format, RenderOptions};
pub use faces::render;

/// A certificate of any kind that the independent checker has accepted. It is cheap to clone.
///
/// ```
/// use misere::{Format, Heap, Limits, Outcome, Proof, RenderOptions, Scope};
///
/// let solved = misere::solve(&"0.77".parse()?, &Limits::default())?.proof();
/// let proof = Proof::from_bytes(solved.as_bytes())?;
/// assert_eq!(proof.scope(), Scope::AllHeaps);
/// assert_eq!(proof.outcome(&[Heap(2), Heap(2)])?, Outcome::P);
/// assert!(proof.render(Format::Text, &RenderOptions::default())?.contains(proof.verdict()));
/// # Ok::<(), misere::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proof(Arc<dyn Kind>);

impl Proof {
    /// Whether a file is meant as a certificate, valid or not, rather than as the description of a game.
    pub fn is_meant(bytes: &[u8]) -> bool {
        let has_key = |text: &str, key| text.trim_start().starts_with('{') && text.contains(key);
        let keys = ["\"format\"", "\"table\"", "\"records\""];
        Certificate::is_msv(bytes) || files::decode(bytes).is_ok_and(|text| keys.iter().any(|key| has_key(&text, key)))
    }

    /// Has the checker examine a certificate file, plain or as people save it, and reads it if it is valid. An
    /// `.msv` file is verified, and gains its certificate.
    ///
    /// # Errors
    /// [`Error::False`] if the checker rejects it, and [`Error::Input`] if it is no certificate or past a limit.
    pub fn from_bytes(bytes: &[u8]) -> Result<Proof, Error> {
        if Certificate::is_msv(bytes) {
            return Certificate::from_msv(bytes).map(Proof::from);
        }
        kinds::open(CheckedFile::from_saved(bytes)?)
    }

    /// Does the same with the file at `path`, or with standard input for `-`.
    ///
    /// # Errors
    /// As for [`from_bytes`](Self::from_bytes), and if the file cannot be read.
    pub fn read(path: &Path) -> Result<Proof, Error> {
        Proof::from_bytes(&files::read_input(path)?).map_err(|error| files::in_file(path, error))
    }

    /// The certificate file: JSON in UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.file().bytes()
    }

    /// Saves the certificate file, atomically.
    ///
    /// # Errors
    /// [`Error::Io`] if it cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        files::write_atomically(path, self.as_bytes())
    }

    /// The checker's sentence.
    pub fn verdict(&self) -> &str {
        self.0.file().verdict()
    }

    /// The fingerprint of the statement, as the checker computed it.
    pub fn sha256(&self) -> &str {
        self.0.file().sha256()
    }

    /// What a message calls a certificate of this kind, such as "an algebraic certificate".
    pub fn description(&self) -> &'static str {
        self.0.description()
    }

    /// The game.
    pub fn game(&self) -> &Game {
        self.0.game()
    }

    /// The positions that it speaks of.
    pub fn scope(&self) -> Scope {
        self.0.scope()
    }

    /// The finite quotient, if it states one.
    pub fn quotient(&self) -> Option<&Quotient> {
        self.0.quotient()
    }

    /// Whether it proves that the game's quotient is infinite.
    pub fn is_infinite(&self) -> bool {
        self.0.file().is_infinite()
    }

    /// A heap n for which it proves that the quotient of the heaps up to n is infinite.
    pub fn infinite_at(&self) -> Option<Heap> {
        self.0.file().infinite_at()
    }

    /// Why the quotient is infinite at that heap, as JSON, or null.
    pub(crate) fn witness(&self) -> serde_json::Value {
        self.0.file().witness(self.game())
    }

    /// The heaps of the one position that it is about, in increasing order, if it is about one.
    pub fn position(&self) -> Option<&[Heap]> {
        self.0.position()
    }

    /// The outcome of a sum of heaps.
    ///
    /// # Errors
    /// [`Error::Input`] if the certificate does not cover the position.
    pub fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        self.0.outcome(position)
    }

    /// The outcome of a sum of heaps, with at most `max_moves` of its winning moves and the number of them all.
    ///
    /// # Errors
    /// As for [`outcome`](Self::outcome).
    pub fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        self.0.advise(position, max_moves)
    }

    /// Writes out what it proves.
    ///
    /// # Errors
    /// [`Error::Input`] if this kind of certificate lacks the format. Each has all but [`Format::Gap`].
    pub fn render(&self, format: Format, options: &RenderOptions) -> Result<String, Error> {
        kind::render(&*self.0, format, options)
    }

    /// An SMT-LIB script that asks for a counterexample, for a second opinion.
    ///
    /// # Errors
    /// [`Error::Input`] if this kind of certificate has none.
    pub fn to_smt(&self) -> Result<String, Error> {
        self.0.smt().ok_or_else(|| Error::Input("only an algebraic certificate can be shown as SMT-LIB".into()))
    }

    pub(crate) fn kind(&self) -> &Arc<dyn Kind> {
        &self.0
    }

    /// The quotient as an `.msv` file, from which MisereSolver can go on.
    ///
    /// # Errors
    /// [`Error::Input`] unless it states a finite quotient of a take-and-break code.
    pub fn to_msv(&self) -> Result<Vec<u8>, Error> {
        let no_quotient = || Error::Input(format!("an .msv file holds a finite quotient, not {}", self.description()));
        crate::msv::archive(self.game(), self.quotient().ok_or_else(no_quotient)?)
    }

    /// Its page in an atlas whose front page has this address, and which keeps its file beside it under this name.
    pub(crate) fn atlas_page(&self, atlas: &str, file_name: &str) -> String {
        let download = Download { name: file_name.into(), address: Some(file_name.into()) };
        kind::page(&*self.0, download, Some(atlas))
    }

    /// The certificate of a cousin, whose heap n + `delay` is this game's heap n and whose smaller heaps have no move.
    pub(crate) fn delayed(&self, cousin: &Game, delay: u64) -> Result<Proof, Error> {
        self.0.renumbered(cousin, &|heap| Heap(heap.0 + delay)).map(Proof)
    }
}
