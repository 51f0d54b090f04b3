//! `misere web`: writes the solver for browsers.

use std::path::{Path, PathBuf};

use crate::cli::{Exit, saving};
use crate::{Disk, DocumentOutput, Error, Format, ProofFormat};

/// Write the whole solver as one web page, which works offline
#[derive(clap::Args)]
#[command(after_help = "Example:\n  misere web -o misere.html")]
pub struct Args {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    let asked = path.extension().is_none().then_some(ProofFormat::Html);
    let to = DocumentOutput::open(path, asked, ProofFormat::Html, &Disk::default())?;
    if to.format != Format::Html {
        return Err(Error::Input("the solver is a web page; give it a name that ends in .html".into()));
    }
    saving::save(to.destination, misere_web::page()).map(|()| Exit::Done)
}
