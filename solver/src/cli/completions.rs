//! `misere completions`: prints a shell's completion script.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Error;
use crate::cli::{Cli, Exit, output};

/// Print the script that completes misere's commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere completions bash > ~/.local/share/bash-completion/completions/misere
  misere completions zsh > ~/.zfunc/_misere
  misere completions fish > ~/.config/fish/completions/misere.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "misere", &mut script);
    output::print(script)?;
    Ok(Exit::Done)
}
