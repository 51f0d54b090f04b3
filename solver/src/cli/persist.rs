//! `solve --persist`: keeps a game's quotient in the current folder, in the file that MisereSolver would read.

use std::path::{Path, PathBuf};

use crate::cli::output;
use crate::os::files::{check_writable, write_atomically};
use crate::{Disk, Error, Game, Heap, Proof, Scope};

/// A game's `q-CODE.msv`, and the furthest quotient that the folder held when the run began.
pub struct Persisted {
    path: PathBuf,
    found: Option<Proof>,
}

impl Persisted {
    /// Verifies what the folder holds for the game. A false or damaged file is an error, so that it is not written over.
    pub fn open(game: &Game) -> Result<Persisted, Error> {
        let code = game.miseresolver_code().ok_or_else(|| {
            let advice = "keep another game's result with -o";
            Error::Input(format!("--persist needs a take-and-break code that MisereSolver plays alike; {advice}"))
        })?;
        let path = PathBuf::from(format!("q-{code}.msv"));
        check_writable(&path)?;
        let saved: Vec<Proof> = files_of(game)?.iter().map(|path| load(path, game)).collect::<Result<_, _>>()?;
        Ok(Persisted { path, found: saved.into_iter().max_by_key(reach) })
    }

    pub fn found(&self) -> Option<&Proof> {
        self.found.as_ref()
    }

    /// Writes the file, unless the folder held a quotient that goes further.
    pub fn save(&self, certificate: &Proof) -> Result<(), Error> {
        if self.found.as_ref().is_some_and(|found| reach(found) > reach(certificate)) {
            return Ok(());
        }
        write_atomically(&self.path, &certificate.to_msv()?)
    }
}

/// Orders certificates by the heaps that they cover.
fn reach(certificate: &Proof) -> (bool, Option<Heap>) {
    (certificate.scope() == Scope::AllHeaps, certificate.last_verified())
}

/// The files named for the game in any spelling, such as the `q-TakeAndBreak(0.77).msv` of some MisereSolver versions.
fn files_of(game: &Game) -> Result<Vec<PathBuf>, Error> {
    let entries = std::fs::read_dir(".").map_err(|source| Error::Io { path: ".".into(), source })?;
    let is_named_for_game = |name: &String| {
        let code = name.strip_prefix("q-").and_then(|name| name.strip_suffix(".msv"));
        code.is_some_and(|code| code.parse::<Game>().is_ok_and(|named| named == *game))
    };
    let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let mut paths: Vec<PathBuf> = names.filter(is_named_for_game).map(PathBuf::from).collect();
    paths.sort();
    Ok(paths)
}

fn load(path: &Path, game: &Game) -> Result<Proof, Error> {
    let certificate = Proof::read(path, &Disk::default())?;
    let refusal = |reason| crate::in_file(path, Error::Input(reason));
    if certificate.game() != game {
        return Err(refusal(format!("it holds {}, not {}", certificate.game().title(), game.title())));
    }
    let last = certificate.last_verified().ok_or_else(|| refusal(format!("it holds {}", certificate.description())))?;
    let name = path.to_string_lossy();
    output::note(&format!("Verified {} to heap {}.", name.escape_debug(), game.heap_word(last)));
    Ok(certificate)
}
