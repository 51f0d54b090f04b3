//! An argument that may be a game or a certificate.

use std::path::Path;

use crate::cli::games;
use crate::{Claim, Control, Disk, Error, Files, Game, Heap, Proof};

pub enum Source {
    Proven(Proof),
    Unsolved(Game),
}

/// What a file that is neither a game nor a certificate was probably meant as, which decides how it is refused.
#[derive(Clone, Copy)]
pub enum Likely {
    Game,
    Certificate,
}

impl Source {
    /// Reads a game, or checks a certificate.
    pub fn read(path: &Path, likely: Likely, disk: &Disk, control: &Control) -> Result<Source, Error> {
        if let Some(text) = path.to_str()
            && text != "-"
            && (!path.exists() || (text.parse::<Game>().is_ok() && !has_ending(path)))
        {
            return games::read(&[text.to_owned()], disk, control).map(Source::Unsolved);
        }
        let (path, disk) = (path.to_owned(), disk.clone());
        games::reading(control, move |_| {
            match Source::from_bytes(&disk.read(&path)?, likely).map_err(|error| crate::in_file(&path, error))? {
                Source::Unsolved(game) => Ok(Source::Unsolved(game.in_file(&path))),
                proven => Ok(proven),
            }
        })
    }

    pub fn game(&self) -> &Game {
        match self {
            Source::Proven(proof) => proof.game(),
            Source::Unsolved(game) => game,
        }
    }

    /// The position that a certificate is of, if it is of one.
    pub fn position(&self) -> Option<&[Heap]> {
        if let Source::Proven(proof) = self { proof.position() } else { None }
    }

    /// The position that some words name or, if there are none, that the source stands for. It was typed as `typed`.
    pub fn position_or_start(&self, words: &[String], typed: &str) -> Result<Vec<Heap>, Error> {
        match (words, self.position()) {
            ([], Some(position)) => Ok(position.to_vec()),
            ([], None) => self.game().read_position(&games::start(self.game(), typed)),
            _ => self.game().read_position(&words.join(" ")),
        }
    }

    fn from_bytes(bytes: &[u8], likely: Likely) -> Result<Source, Error> {
        if Proof::is_meant(bytes) {
            return Proof::from_bytes(bytes).map(Source::Proven);
        }
        // A claim names its game, and a large list of options that does not is spared a second reading.
        let may_be_claim = str::from_utf8(bytes).map_or(true, |text| text.contains("game"));
        if may_be_claim && Claim::all_from_bytes(bytes).is_ok() {
            return Err(Claim::is_no_certificate());
        }
        match (Game::from_bytes(bytes), likely) {
            (Err(_), Likely::Certificate) => Proof::from_bytes(bytes).map(Source::Proven),
            (game, _) => game.map(Source::Unsolved),
        }
    }
}

/// Whether a name ends as a file's does, though `c.json` also spells a code.
fn has_ending(path: &Path) -> bool {
    path.extension().and_then(|ending| ending.to_str()).is_some_and(|ending| ending.chars().all(char::is_lowercase))
}
