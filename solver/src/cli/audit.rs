//! `misere audit`: proves or refutes a table as a paper prints it.

use std::path::PathBuf;

use crate::cli::saving::{self, ProofArgs};
use crate::cli::{Exit, games, output};
use crate::{Claim, Disk, Error, Finding, Limits};

/// Prove or refute a table as a paper prints it: generators, relations, P-set and pretending function
#[derive(clap::Args)]
#[command(after_help = "Example:
  misere audit claim.toml -o certificate.json

where claim.toml holds
  game       = \"0.75\"
  generators = \"a b c\"
  relations  = \"a2=1, b3=b, bc=ab, c2=b2\"
  p_set      = \"a b2\"
  pretending = \"a b a b c b c b ab2 b\"   # from heap 1
  period     = 2                         # the last 2 entries repeat

Exits with 0 if the claim holds, 1 if it is false, and 2 if it cannot be read or decided.")]
pub struct Args {
    /// The claim, in JSON or TOML, or a JSON array of claims; - is standard input
    claim: PathBuf,
    #[command(flatten)]
    save: ProofArgs,
    /// Audit the table for this game instead of the one that it names, if any
    #[arg(long)]
    game: Option<String>,
    /// Audit the reduction of the table, which need not then be reduced itself
    #[arg(long)]
    reduce: bool,
    /// Print one JSON object for each claim
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let in_file = |error: Error| crate::in_file(&args.claim, error);
    let (disk, control) = (Disk::default(), crate::control(Limits::default()));
    let game = args.game.clone().map(|game| games::read(&[game], &disk, &control)).transpose()?;
    let claims = Claim::read_all(&args.claim, game.as_ref(), &disk)?;
    let mut to = args.save.open(&disk)?;
    if to.is_some() && claims.len() > 1 {
        return Err(Error::Input(format!("-o saves one certificate, and the file has {} claims", claims.len())));
    }
    let mut exit = Exit::Done;
    for claim in claims {
        let claim = if args.reduce { claim.reduced() } else { claim };
        let finding = crate::audit(&claim, &control).map_err(in_file)?;
        claim.remark().into_iter().for_each(output::note);
        let report = if args.json { claim.report_json(&finding).to_string() } else { claim.report(&finding) };
        let proof = match finding {
            Finding::Holds(proof) => Some(proof),
            _ => None,
        };
        if proof.is_none() {
            exit = Exit::False;
        }
        saving::conclude(to.take(), proof.as_ref(), &(report + "\n"))?;
    }
    Ok(exit)
}
