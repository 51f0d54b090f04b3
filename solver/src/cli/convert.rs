//! `misere convert`: between certificates and MisereSolver's `.msv` files.

use std::path::PathBuf;

use crate::cli::{Exit, games, output, saving};
use crate::{Disk, Error, Files, Limits, Proof, ProofFormat};

/// Convert between certificates and MisereSolver's .msv files, verifying what is read
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  misere convert q-0.77.msv kayles.json
  misere convert kayles.json q-0.77.msv
  misere convert set.json game.json --onto '*(2#21)(2#0)'")]
pub struct Args {
    /// An .msv file or a certificate; - is standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write; - is standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// What to write [default: by the ending of OUT, else whichever of msv and json IN is not]
    #[arg(long, ignore_case = true)]
    format: Option<ProofFormat>,
    /// Carry a proof of infinity over to a game that holds all its trees, as a game of a census does
    #[arg(long, value_name = "GAME")]
    onto: Option<String>,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let disk = Disk::default();
    let bytes = disk.read(&args.input)?;
    let onto = args.onto.map(|game| games::read(&[game], &disk, &crate::control(Limits::default()))).transpose()?;
    let otherwise = if onto.is_some() || Proof::is_msv(&bytes) { ProofFormat::Json } else { ProofFormat::Msv };
    let mut to = saving::open(&args.output, args.format, otherwise, &disk)?;
    to.options.is_saved = true;
    let proof = Proof::from_bytes(&bytes).map_err(|error| crate::in_file(&args.input, error))?;
    let proof = onto.map_or(Ok(proof.clone()), |game| proof.carried_to(&game))?;
    saving::save_proof(to, &proof)?;
    output::note(proof.verdict());
    Ok(Exit::Done)
}
