//! Which format is written: the one asked for, or else the one that the file's ending names.

use std::borrow::Cow;
use std::path::Path;

use clap::ValueEnum;

use super::is_gzip;
use crate::{Error, Format, Proof, RenderOptions, in_file};

/// The endings that name a format in some command. Where it cannot be written, they are refused, not given another.
const ENDINGS: [&str; 10] = ["csv", "g", "htm", "html", "json", "jsonl", "msv", "smt2", "tex", "txt"];

/// The format among a command's own that was asked for or that the path names, if there is either.
pub(crate) fn chosen<F: ValueEnum>(asked: Option<F>, path: &Path) -> Result<Option<F>, Error> {
    let Some(ending) = ending(path).filter(|_| asked.is_none()) else { return Ok(asked) };
    match F::from_str(&ending, true) {
        Err(_) if ENDINGS.contains(&ending.as_str()) => {
            let values = F::value_variants().iter().filter_map(F::to_possible_value);
            let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
            let advice = format!("choose another name, or one of the formats {}", names.join(", "));
            Err(in_file(path, Error::Input(format!("this command writes no .{ending} file; {advice}"))))
        }
        named => Ok(named.ok()),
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
}

impl ProofFormat {
    /// Whether the certificate can be read back from it.
    pub fn is_certificate(self) -> bool {
        matches!(self, ProofFormat::Json | ProofFormat::Msv)
    }

    pub(super) fn write<'a>(self, proof: &'a Proof, options: &RenderOptions) -> Result<Cow<'a, [u8]>, Error> {
        let render = |format| proof.render(format, options).map(|text| Cow::from(text.into_bytes()));
        match self {
            ProofFormat::Text => render(Format::Text),
            ProofFormat::Summary => render(Format::Summary),
            ProofFormat::Latex => render(Format::Latex),
            ProofFormat::Gap => render(Format::Gap),
            ProofFormat::Html => render(Format::Html),
            ProofFormat::Json => Ok(proof.as_bytes().into()),
            ProofFormat::Smt => render(Format::Smt),
            ProofFormat::Msv => proof.to_msv().map(Cow::from),
        }
    }
}
