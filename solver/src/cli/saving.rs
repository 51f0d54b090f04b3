//! What `-o` does, in every command.

use std::path::{Path, PathBuf};

use crate::cli::output;
use crate::{Destination, Disk, DocumentOutput, Error, Format, Proof, ProofFormat, ProofOutput, RenderOptions};

/// How to render a result for a destination.
pub fn options_for(destination: &Destination) -> RenderOptions {
    if destination.is_stdout() { output::for_stdout() } else { RenderOptions::default() }
}

/// Saves a result in the format of its output.
pub fn save_document(
    to: DocumentOutput,
    render: impl FnOnce(Format, &RenderOptions) -> Result<String, Error>,
) -> Result<(), Error> {
    let text = render(to.format, &options_for(&to.destination))?;
    save(to.destination, text)
}

/// Saves a result that is no certificate.
pub fn save(destination: Destination, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    destination.finish(bytes.as_ref(), None).map(|remark| remark.iter().for_each(|remark| output::note(remark)))
}

/// Opens the output for a certificate. This comes after all the inputs are read.
pub fn open(
    path: &Path,
    asked: Option<ProofFormat>,
    otherwise: ProofFormat,
    inputs: &Disk,
) -> Result<ProofOutput, Error> {
    let mut to = ProofOutput::open(path, asked, otherwise, inputs)?;
    to.options = options_for(&to.destination);
    Ok(to)
}

pub fn save_proof(to: ProofOutput, proof: &Proof) -> Result<(), Error> {
    to.save(proof).map(|remarks| remarks.iter().for_each(|remark| output::note(remark)))
}

/// The flags of a command that makes a certificate.
#[derive(clap::Args, Default)]
pub struct ProofArgs {
    /// Save the result here, in the format that the ending names; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What -o writes, or else standard output [default: by the ending of -o]
    #[arg(long, ignore_case = true)]
    format: Option<ProofFormat>,
}

impl ProofArgs {
    pub fn is_given(&self) -> bool {
        self.output.is_some() || self.format.is_some()
    }

    /// The output that was asked for, if any.
    pub fn open(&self, inputs: &Disk) -> Result<Option<ProofOutput>, Error> {
        self.is_given().then(|| open(self.path(), self.format, ProofFormat::Json, inputs)).transpose()
    }

    /// The output for a result that is no certificate.
    pub fn open_document(&self, for_programs: ProofFormat, inputs: &Disk) -> Result<DocumentOutput, Error> {
        DocumentOutput::open(self.path(), self.format, for_programs, inputs)
    }

    fn path(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }
}

/// The flags of a command whose result is no certificate.
#[derive(clap::Args)]
pub struct DocumentArgs {
    /// Write text, json, latex, fragment or html [default: by the ending of -o, else text]
    #[arg(short, long, ignore_case = true, hide_possible_values = true)]
    format: Option<ProofFormat>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl DocumentArgs {
    pub fn open(&self, inputs: &Disk) -> Result<DocumentOutput, Error> {
        let asked = self.format.or(self.json.then_some(ProofFormat::Json));
        DocumentOutput::open(self.path(), asked, ProofFormat::Json, inputs)
    }

    pub fn path(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }
}

/// Saves a command's certificate, if it has one and was asked to, and prints its report even if that fails.
///
/// The report goes to standard error if standard output is for the certificate.
pub fn conclude(to: Option<ProofOutput>, proof: Option<&Proof>, report: &str) -> Result<(), Error> {
    let is_stdout_taken = to.as_ref().is_some_and(|to| to.destination.is_stdout());
    let saved = to.zip(proof).map_or(Ok(()), |(to, proof)| save_proof(to, proof));
    if is_stdout_taken {
        output::note(report.trim_end());
    } else {
        output::print(report)?;
    }
    saved
}
