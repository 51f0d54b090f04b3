//! `misere convert`: between certificates and MisereSolver's `.msv` files.

use std::path::{Path, PathBuf};

use misere::{Certificate, Error};

use crate::{Exit, output, same_file};

/// Convert between certificates and MisereSolver's .msv files, verifying what is read
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  misere convert q-0.77.msv kayles.json
  misere convert kayles.json q-0.77.msv")]
pub struct Args {
    /// An .msv file or a certificate; - is standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write: an .msv file if its name ends so, a certificate if in .json, and otherwise the kind that IN
    /// is not; - is standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    same_file::refuse_overwriting(&args.input, &args.output)?;
    let bytes = misere::read_input(&args.input)?;
    let from_msv = Certificate::is_msv(&bytes);
    let read = if from_msv { Certificate::from_msv } else { Certificate::from_bytes };
    let certificate = read(&bytes).map_err(|error| misere::in_file(&args.input, error))?;
    if has_extension(&args.output, "msv") || !(from_msv || has_extension(&args.output, "json")) {
        output::save(&args.output, certificate.to_msv()?)?;
    } else {
        output::save(&args.output, certificate.as_bytes())?;
    }
    output::note(certificate.verdict());
    Ok(Exit::Done)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
