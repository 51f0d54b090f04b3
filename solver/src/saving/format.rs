//! Which format is written: the one asked for, or else the one that the file's ending names.

use std::borrow::Cow;
use std::path::Path;
use std::str::FromStr;

use clap::ValueEnum;

use super::is_gzip;
use crate::{Error, Format, Proof, RenderOptions, in_file};

/// The endings that name a format in some command. Where it cannot be written, they are refused, not given another.
const ENDINGS: [&str; 10] = ["csv", "g", "htm", "html", "json", "jsonl", "msv", "smt2", "tex", "txt"];

/// The format among a command's own that was asked for or that the path names, if there is either.
pub(crate) fn chosen<F: ValueEnum>(asked: Option<F>, path: &Path) -> Result<Option<F>, Error> {
    chosen_among(F::value_variants(), asked, path)
}

/// The same, among only some of them.
pub(super) fn chosen_among<F: ValueEnum>(own: &[F], asked: Option<F>, path: &Path) -> Result<Option<F>, Error> {
    let name = |format: &F| format.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
    let refusal = |what: String| {
        let names: Vec<String> = own.iter().map(name).collect();
        in_file(
            path,
            Error::Input(format!(
                "this command writes no {what}; choose another name, or one of the formats {}",
                names.join(", ")
            )),
        )
    };
    let is_own = |format: &F| own.iter().any(|other| name(other) == name(format));
    match (asked, ending(path).unwrap_or_default()) {
        (Some(asked), _) if !is_own(&asked) => Err(refusal(name(&asked))),
        (Some(asked), _) => Ok(Some(asked)),
        (None, ending) => match F::from_str(&ending, true).ok().filter(is_own) {
            None if ENDINGS.contains(&ending.as_str()) => Err(refusal(format!(".{ending} file"))),
            named => Ok(named),
        },
    }
}

/// The ending that names a file's format, in lower case: `json` for `a.json` and for `a.JSON.gz`.
fn ending(path: &Path) -> Option<String> {
    let unpacked = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    Some(unpacked.extension()?.to_str()?.to_ascii_lowercase())
}

/// The formats in which a certificate can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ProofFormat {
    /// Everything, for a terminal
    #[value(alias = "txt")]
    Text,
    /// What `misere solve` prints: long lists are cut
    Summary,
    /// A document for pdflatex
    #[value(alias = "tex")]
    Latex,
    /// LaTeX to \input, with the theorem first
    Fragment,
    /// The certificate; from `misere show`, one object that `misere audit` reads as a claim
    Json,
    /// Input for GAP that builds the monoid
    #[value(alias = "g")]
    Gap,
    /// One page that needs no other file, the analysis included
    #[value(alias = "htm")]
    Html,
    /// The conditions on an algebraic rule in SMT-LIB, for z3
    #[value(alias = "smt2")]
    Smt,
    /// MisereSolver's saved file
    Msv,
    /// A row for each position of a table, which no certificate is
    #[value(hide = true)]
    Csv,
}

/// Reads the name that `--format` has for it.
impl FromStr for ProofFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<ProofFormat, Error> {
        ValueEnum::from_str(name, true).map_err(Error::Input)
    }
}

impl ProofFormat {
    /// Whether the certificate can be read back from it.
    pub fn is_certificate(self) -> bool {
        matches!(self, ProofFormat::Json | ProofFormat::Msv)
    }

    /// The format of that name for a result that is shown.
    pub fn shown(self) -> Option<Format> {
        Some(match self {
            ProofFormat::Text => Format::Text,
            ProofFormat::Summary => Format::Summary,
            ProofFormat::Latex => Format::Latex,
            ProofFormat::Fragment => Format::Fragment,
            ProofFormat::Json => Format::Json,
            ProofFormat::Gap => Format::Gap,
            ProofFormat::Html => Format::Html,
            ProofFormat::Smt => Format::Smt,
            ProofFormat::Csv => Format::Csv,
            ProofFormat::Msv => return None,
        })
    }

    pub(super) fn write<'a>(self, proof: &'a Proof, options: &RenderOptions) -> Result<Cow<'a, [u8]>, Error> {
        match self.shown() {
            Some(Format::Json) => Ok(proof.as_bytes().into()),
            Some(format) => proof.render(format, options).map(|text| text.into_bytes().into()),
            None => proof.to_msv().map(Cow::from),
        }
    }
}
