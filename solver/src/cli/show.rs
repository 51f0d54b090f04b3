//! `misere show`: checks a certificate, or solves a game, and writes out what is proved.

use std::path::{Path, PathBuf};

use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, output, saving, solve};
use crate::{Disk, Error, Format, Limits, ProofFormat};

/// Write out what is proved of a game, or by a certificate, as text, LaTeX, JSON, GAP input or a web page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere show 0.123
  misere show kayles.json --analyze
  misere show kayles.json --format latex > kayles.tex
  misere show kayles.json -o kayles.html")]
pub struct Args {
    /// A certificate, which is checked first (- is standard input), or a game, solved as by `misere solve`
    #[arg(value_name = "GAME|FILE")]
    file: PathBuf,
    /// What to write [default: by the ending of -o, else text]
    #[arg(short, long, ignore_case = true)]
    format: Option<ProofFormat>,
    /// Add the idempotents, maximal subgroups, archimedean components, divisibility classes and kernel
    #[arg(short, long, alias = "analyse")]
    analyze: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    let disk = Disk::default();
    let source = Source::read(&args.file, Likely::Certificate, &disk, &crate::control(Limits::default()))?;
    let mut to = saving::open(path, args.format, ProofFormat::Text, &disk)?;
    let is_saved = matches!(source, Source::Proven(_));
    let (proof, exit) = match source {
        Source::Proven(proof) => (proof, Exit::Done),
        Source::Unsolved(game) => solve::best_result(&game)?,
    };
    if args.analyze && proof.quotient().is_none() {
        let (initial, rest) = proof.description().split_at(1);
        let kind = initial.to_uppercase() + rest;
        output::note(&format!("{kind} states outcomes, not a quotient, so there is nothing to analyze."));
    }
    (to.options.analyze, to.options.is_saved) = (args.analyze, is_saved);
    let in_file = |error| crate::in_file(&args.file, error);
    if to.format != ProofFormat::Json {
        return saving::save_proof(to, &proof).map(|()| exit).map_err(in_file);
    }
    let is_file = to.destination.file().is_some();
    saving::save(to.destination, proof.render(Format::Json, &to.options).map_err(in_file)?)?;
    if is_file {
        let how = if is_saved {
            "The certificate is the file that was read"
        } else {
            "`misere solve GAME -o FILE` saves that"
        };
        output::note(&format!(
            "This JSON is a claim of what is proved, and not the certificate that `check` takes. {how}."
        ));
    }
    Ok(exit)
}
