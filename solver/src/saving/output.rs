//! Saving a certificate, in the format that was asked for or that the file's name calls for.

use std::fs;
use std::path::Path;

use clap::ValueEnum;

use super::Destination;
use super::format::{ProofFormat, chosen_among};
use crate::os::files::{Disk, write_atomically};
use crate::{Error, Format, Proof, RenderOptions};

/// Where and how a certificate is to be saved.
#[derive(Debug)]
#[non_exhaustive]
pub struct ProofOutput {
    /// Where.
    pub destination: Destination,
    /// In which format.
    pub format: ProofFormat,
    /// How that is rendered.
    pub options: RenderOptions,
}

impl ProofOutput {
    /// Makes sure, before long work, of the [`Destination`]. The format is the one asked for, or else the one that the
    /// path's ending names, or else `otherwise`.
    ///
    /// # Errors
    /// As for [`Destination::new`], and if the ending names a format that no certificate has.
    pub fn open(path: &Path, asked: Option<ProofFormat>, otherwise: ProofFormat, inputs: &Disk) -> Result<Self, Error> {
        let destination = Destination::new(path, inputs)?;
        let own: Vec<ProofFormat> =
            ProofFormat::value_variants().iter().copied().filter(|&own| own != ProofFormat::Csv).collect();
        Ok(ProofOutput {
            destination,
            format: chosen_among(&own, asked, path)?.unwrap_or(otherwise),
            options: RenderOptions::default(),
        })
    }

    /// Saves a certificate on the way, if a search could be resumed from it there.
    ///
    /// # Errors
    /// As for [`Destination::checkpoint`].
    pub fn checkpoint(&mut self, proof: &Proof) -> Result<(), Error> {
        if !self.format.is_certificate() || self.destination.file().is_none() {
            return Ok(());
        }
        self.destination.checkpoint(&self.format.write(proof, &self.options)?, proof)
    }

    /// Saves the result, and returns a sentence for each thing that the user should know.
    ///
    /// # Errors
    /// As for [`Destination::finish`], and if the certificate lacks the format. Unless [`RenderOptions::is_saved`], it is
    /// then saved beside the file as it is, and the error says where.
    pub fn save(self, proof: &Proof) -> Result<Vec<String>, Error> {
        let bytes = match (self.format.write(proof, &self.options), self.destination.file()) {
            (Err(error), Some(file)) if !self.options.is_saved => return Err(rescue(proof, file, &error)?),
            (bytes, _) => bytes?,
        };
        let mut remarks = if matches!(self.format, ProofFormat::Latex | ProofFormat::Fragment) {
            warnings(&bytes)
        } else {
            Vec::new()
        };
        remarks.extend(self.destination.finish(&bytes, self.format.is_certificate().then_some(proof))?);
        Ok(remarks)
    }
}

/// Where and how a result that is no certificate is to be saved.
#[derive(Debug)]
#[non_exhaustive]
pub struct DocumentOutput {
    /// Where.
    pub destination: Destination,
    /// In which format.
    pub format: Format,
}

impl DocumentOutput {
    /// As [`ProofOutput::open`], with text unless another format is named. Beside those for people it has one for programs.
    ///
    /// # Errors
    /// As for [`Destination::new`], and if any other format is named.
    pub fn open(
        path: &Path,
        asked: Option<ProofFormat>,
        for_programs: ProofFormat,
        inputs: &Disk,
    ) -> Result<Self, Error> {
        let own = [ProofFormat::Text, for_programs, ProofFormat::Latex, ProofFormat::Fragment, ProofFormat::Html];
        let (destination, format) = (Destination::new(path, inputs)?, chosen_among(&own, asked, path)?);
        Ok(DocumentOutput { destination, format: format.and_then(ProofFormat::shown).unwrap_or(Format::Text) })
    }
}

/// The comments in which a LaTeX document warns of what it cannot show.
fn warnings(latex: &[u8]) -> Vec<String> {
    let latex = String::from_utf8_lossy(latex);
    latex.lines().filter(|line| line.starts_with("% warning: ")).map(|line| line["% ".len()..].to_owned()).collect()
}

/// Saves a certificate beside the file that was meant for it, with `.json` added to the name, and says so in the error.
fn rescue(proof: &Proof, file: &Path, error: &Error) -> Result<Error, Error> {
    let mut path = file.to_owned();
    loop {
        path.as_mut_os_string().push(".json");
        if !path.exists() || fs::read(&path).is_ok_and(|held| held == proof.as_bytes()) {
            break;
        }
    }
    write_atomically(&path, proof.as_bytes())?;
    Ok(Error::Input(format!("{error}. The certificate is saved as {path:?} instead")))
}
