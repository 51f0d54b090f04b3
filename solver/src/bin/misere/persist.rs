//! `solve --persist`: keeps a game's quotient in the current folder, in the file that MisereSolver would read.

use std::path::{Path, PathBuf};

use misere::{Certificate, Error, Game};

use crate::output;

/// A game's `q-CODE.msv`, and the furthest quotient that the folder held when the run began.
pub struct Persisted {
    path: PathBuf,
    found: Option<Certificate>,
}

impl Persisted {
    /// Verifies what the folder holds for the game. A false or damaged file is an error, so that it is not written over.
    pub fn open(game: &Game) -> Result<Persisted, Error> {
        let code = game.miseresolver_code().ok_or_else(|| {
            let advice = "keep another game's result with -o";
            Error::Input(format!("--persist needs a take-and-break code that MisereSolver plays alike; {advice}"))
        })?;
        let path = PathBuf::from(format!("q-{code}.msv"));
        misere::check_writable(&path)?;
        let saved: Vec<Certificate> = files_of(game)?.iter().map(|path| load(path, game)).collect::<Result<_, _>>()?;
        Ok(Persisted { path, found: saved.into_iter().max_by_key(reach) })
    }

    pub fn found(&self) -> Option<&Certificate> {
        self.found.as_ref()
    }

    /// Writes the file, unless the folder held a quotient that goes further.
    pub fn save(&self, certificate: &Certificate) -> Result<(), Error> {
        if self.found.as_ref().is_some_and(|found| reach(found) > reach(certificate)) {
            return Ok(());
        }
        misere::write_atomically(&self.path, &certificate.to_msv()?)
    }
}

/// Orders certificates by the heaps that they cover.
fn reach(certificate: &Certificate) -> (bool, misere::Heap) {
    (certificate.is_complete(), certificate.last_heap())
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

fn load(path: &Path, game: &Game) -> Result<Certificate, Error> {
    let certificate = Certificate::read(path)?;
    if certificate.game() != game {
        return Err(misere::in_file(
            path,
            Error::Input(format!("it holds {}, not {}", certificate.game().title(), game.title())),
        ));
    }
    let name = path.to_string_lossy();
    output::note(&format!("Verified {} to heap {}.", name.escape_debug(), game.heap_word(certificate.last_heap())));
    Ok(certificate)
}
