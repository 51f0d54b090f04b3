//! A game in a few words, and written out as the first part of a statement.

use std::fmt;

use super::labels::quoted;
use super::sums::{as_terms, write_list};
use crate::proof::Theorem;
use crate::proof::game::{Game, Listed};

const MISERE_PLAY: &str = "\
A position is a sum of heaps. A move replaces one heap by one of its options. Whoever moves last loses.
A position is P if the player to move loses, and N if that player wins. One with no move is N.";

const CODE: &str = "\
Its digit j, counting from digit 0 before the point, gives the numbers of heaps that may be left of a heap when j tokens
are taken from it. The notation is that of CGSuite.";

const PARTIAL: &str = "\
The game is listed only in part. What follows holds for every finite impartial game that has positions of these names,
in which each has the options listed, and no other unless its line ends in \"and perhaps more\".
That the game you mean is such a game has not been checked.";

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => f.write_str(code),
            Self::Listed(listed) if listed.names.differ_from_places => {
                write!(f, "the listed game of {}", listed.extent())
            }
            Self::Listed(listed) => write!(f, "the listed game on {}", listed.extent()),
            Self::Written(written) => written.fmt(f),
        }
    }
}

impl Listed {
    /// Its heaps, as `heaps 0 to 30`, or as `30 heaps` if they have names of their own. The empty one is not counted.
    pub(super) fn extent(&self) -> String {
        match (self.names.differ_from_places, self.listing.heaps() - 1) {
            (false, last) => format!("heaps 0 to {last}"),
            (true, 1) => "1 heap".into(),
            (true, count) => format!("{count} heaps"),
        }
    }
}

/// Displays the game, and then what is proven of it.
pub(crate) struct InFull(pub(crate) Box<dyn Theorem>);

impl fmt::Display for InFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{MISERE_PLAY}\n")?;
        match self.0.game() {
            Game::Code(code) => writeln!(f, "The game is the take-and-break code {code}.\n{CODE}")?,
            Game::Listed(listed) => write_listed(listed, f)?,
            Game::Written(written) => written.write_in_full(f)?,
        }
        write!(f, "\n{}", self.0)
    }
}

fn write_listed(game: &Listed, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if let Some(title) = &game.title {
        writeln!(f, "The file labels the game {}. That label has not been checked.", quoted(title))?;
    }
    if game.partial.is_some() {
        writeln!(f, "{PARTIAL}")?;
    }
    writeln!(
        f,
        "The heaps, in order, have these options. The first heap is the empty one, and 0 is the empty position."
    )?;
    for heap in 0..game.listing.heaps() {
        let in_words = |parts: &[u32]| match parts {
            [] => "0".into(),
            _ => as_terms(parts.iter().copied(), 3, |part| game.names.of(part)),
        };
        let none = if game.is_partial(heap) { "none listed" } else { "none" };
        write!(f, "  {}: ", game.names.of(heap))?;
        write_list(f, game.listing.options(heap).map(in_words), none)?;
        writeln!(f, "{}", if game.is_partial(heap) { ", and perhaps more" } else { "" })?;
    }
    write_aliases(game, f)
}

/// They stand apart from the options, since the statement of a partial listing rests on the names that are there.
fn write_aliases(game: &Listed, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let Some(aliases) = &game.aliases else { return Ok(()) };
    for (line, heap) in (0..game.listing.heaps()).filter(|&heap| aliases.of(heap).len() > 0).enumerate() {
        if line == 0 {
            writeln!(
                f,
                "The file gives some heaps further names. They have not been checked, and nothing is stated of them."
            )?;
        }
        write!(f, "  {}: also ", game.names.of(heap))?;
        write_list(f, aliases.of(heap).map(quoted), "")?;
        writeln!(f)?;
    }
    Ok(())
}
