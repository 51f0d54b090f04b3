//! The answer for one position, for people and for programs.

pub(crate) mod named;
mod replies;
pub(crate) mod statement;

use named::{Classes, Named};
use statement::Statement;

use super::Shown;
use crate::game::Play;
use crate::proof::position::PositionCertificate;
use crate::proof::{Kind, Proof};
use crate::show::{Block, Document, Medium, Request};

/// The most winning moves that a rendering lists.
const MOVES_SHOWN: usize = 1000;

impl Shown for PositionCertificate {
    fn document(&self, request: Request) -> Document {
        self.document_of(None, request)
    }

    fn json(&self, _analyze: bool) -> String {
        self.state(None, |statement| statement.json())
    }
}

impl PositionCertificate {
    /// Its document, for the position as it lies if that is known. The certificate may have another that plays alike.
    pub(super) fn document_of(&self, named: Option<&Named>, request: Request) -> Document {
        let mut document = self.state(named, |statement| statement.document(request.medium));
        if request.medium == Medium::Page {
            // The heaps of boards are named after positions that only play alike.
            let replies = || replies::table(&self.game, &self.position, |heaps| self.advise(heaps, 1).ok());
            document.blocks.insert(0, Block::PageHeading("How to win"));
            document.blocks.extend((named.is_none() && self.game.setup().is_none()).then(replies).flatten());
        }
        document
    }

    /// Writes out the answer for its own position.
    fn state<T>(&self, named: Option<&Named>, write: impl Fn(&Statement) -> T) -> T {
        let advice = self.advise(&self.position, MOVES_SHOWN).expect("a certificate covers its own position");
        let class = |inner: &Proof| Classes::new(inner)?.of(&self.position);
        write(&Statement {
            game: &self.game,
            position: &self.position,
            advice: &advice,
            method: self.method(),
            play: Play::Misere,
            is_checked: true,
            sha256: Some(self.file().sha256()),
            value: self.value(),
            class: self.embedded().and_then(class).as_ref(),
            named,
        })
    }
}
